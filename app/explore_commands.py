"""The `sweep` and `search` commands."""

from collections.abc import Sequence
from decimal import Decimal, DecimalException
from pathlib import Path
from typing import Annotated, Any

import typer

from drivewright import grids, searching, sweeping, terminal
from drivewright.calc.core.errors import Fault, InputError
from drivewright.design_file import parse_setting
from drivewright.export.folder import file_name
from drivewright.options import CHECK_FAILED, AsJson, Settings, SourceArgument, overrides

_RANGE = "KEY=FROM:TO:STEP"
_LIMITS_NAMED = 4

Vary = Annotated[
    list[str] | None, typer.Option(metavar=_RANGE, help="A key and its range, or KEY=A,B,C. Repeatable.")
]
Limits = list[str] | None


def sweep(
    source: SourceArgument,
    vary: Vary = None,
    show: Annotated[
        list[str] | None, typer.Option(metavar="RESULT", help="A result to list and plot.")
    ] = None,
    folder: Annotated[
        Path | None, typer.Option("-o", "--output", help="By default out/<name>-sweep.")
    ] = None,
    settings: Settings = None,
    as_json: AsJson = False,
) -> None:
    """Vary one or two keys, and write a table and a plot of the results."""
    with terminal.progress_display() as progress:
        swept = sweeping.sweep(source, _axes(vary), show or (), overrides(settings), progress=progress)
        progress("Writing the table and the plot", 0, 1)
        folder = folder or Path("out", file_name(f"{swept.name}-sweep"))
        swept.write_plot(folder / "sweep.png")
        swept.write_csv(folder / "sweep.csv")
    if as_json:
        terminal.print_json({"keys": swept.keys, "shown": swept.shown, "rows": swept.rows})
    else:
        terminal.show_table(swept.rows)
        print(f"sweep.csv and sweep.png are in {folder}")


def search(
    source: SourceArgument,
    minimise: Annotated[
        str | None, typer.Option("--minimise", "--minimize", help="mass (the default), size or a result.")
    ] = None,
    maximise: Annotated[
        str | None, typer.Option("--maximise", "--maximize", help="efficiency or a result.")
    ] = None,
    at_most: Annotated[Limits, typer.Option(metavar="RESULT=VALUE", help="An upper limit.")] = None,
    at_least: Annotated[Limits, typer.Option(metavar="RESULT=VALUE", help="A lower limit.")] = None,
    top: Annotated[int, typer.Option(help="The length of the shortlist.")] = 5,
    vary: Vary = None,
    folder: Annotated[
        Path | None, typer.Option("-o", "--output", help="By default out/<name>-search.")
    ] = None,
    settings: Settings = None,
    as_json: AsJson = False,
) -> None:
    """Rank the passing designs by mass, size or efficiency, and write each as a design file."""
    with terminal.progress_display() as progress:
        found = searching.search(
            source,
            minimise=minimise,
            maximise=maximise,
            at_most=_limits(at_most, "--at-most"),
            at_least=_limits(at_least, "--at-least"),
            top=top,
            vary=_axes(vary),
            overrides=overrides(settings),
            progress=progress,
        )
    rows = []
    if found.designs:
        files = found.write(folder or Path("out", file_name(f"{found.designs[0].name}-search")))
        shown = [key for key in (*searching.MAIN_RESULTS, "ratio") if key in found.designs[0].results]
        for rank, (sized, file) in enumerate(zip(found.designs, files, strict=True), 1):
            figures = {key: grids.figure(sized, key) for key in (found.objective, *shown, *found.keys)}
            rows.append({"rank": rank, **figures, "file": str(file)})
    if as_json:
        counts = {"screened": found.screened, "verified": found.verified, "ruled_out": found.ruled_out}
        terminal.print_json({"objective": found.objective, **counts, "designs": rows})
    else:
        _show_shortlist(found, rows)
    raise typer.Exit(0 if rows else CHECK_FAILED)


def _show_shortlist(found: searching.Shortlist, rows: Sequence[dict[str, Any]]) -> None:
    out = terminal.console()
    out.print(f"Candidates: {found.screened}. Worked out in full: {found.verified}.")
    if rows:
        terminal.show_table(rows)
        return
    worst = list(found.ruled_out.items())[:_LIMITS_NAMED]
    for name, count in worst:
        out.print(f"{count:9} ruled out by {name}")
    cause = f" The limit that rules out the most is {worst[0][0]}." if worst else ""
    out.print(f"No design passes.{cause}", style="bold red")


def _limits(options: Limits, option: str) -> dict[str, Any]:
    for text in (text for text in options or [] if not all(text.partition("="))):
        raise InputError(Fault(option, text, "this is not RESULT=VALUE", f"Write it as {option} mass_kg=40"))
    return overrides(options)


def _axes(options: list[str] | None) -> dict[str, list[Any]]:
    """The values of each key. They are counted before any is made, as a range may be vast."""
    ranges: dict[str, tuple[Decimal, Decimal, int]] = {}
    axes: dict[str, list[Any]] = {}
    for option in options or []:
        key, _, text = (part.strip() for part in option.partition("="))
        if not key or not text or key.casefold() in map(str.casefold, axes):
            problem = f"this is not {_RANGE}, or its key is given twice"
            raise InputError(Fault("--vary", option, problem, "Write it as --vary module_mm=2:5:0.5"))
        axes[key] = [] if ":" in text else [parse_setting(f"{key}={item}")[1] for item in text.split(",")]
        if ":" in text:
            ranges[key] = _range(key, text)
    grids.refuse_size({key: ranges[key][2] if key in ranges else len(axes[key]) for key in axes})
    for key, (start, step, count) in ranges.items():
        whole = start == start.to_integral() and step == step.to_integral()
        axes[key] = [(int if whole else float)(start + index * step) for index in range(count)]
    return axes


def _range(key: str, text: str) -> tuple[Decimal, Decimal, int]:
    """The start, the step and the count. In decimals, 1.25:1.67:0.01 ends on 1.67."""
    try:
        start, end, step = map(Decimal, text.split(":"))
        steps = (end - start) / step
        if 0 <= steps < 10**100 and max(abs(start), abs(end), abs(step)) < 10**100:
            return start, step, int(steps) + 1
    except (DecimalException, ValueError):
        pass
    remedy = "Give three numbers, as in 2:5:0.5, with a step that leads from the first to the second"
    raise InputError(Fault(key, text, "this is not FROM:TO:STEP", remedy))
