"""The `check` command."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from drivewright import checking, terminal
from drivewright.calc.core.errors import Fault, InputError
from drivewright.designing import design
from drivewright.options import CHECK_FAILED, AsJson, Settings, overrides

if TYPE_CHECKING:
    from drivewright.assemblies.interference import Interference

_NEAREST_SHOWN = 10


def check(
    sources: Annotated[list[str], typer.Argument(help="A design, or STEP, STL, 3MF and GLB files.")],
    view: Annotated[
        Path | None, typer.Option("-o", "--output", help="Write an .html or .glb view, clashes in red.")
    ] = None,
    clearance: Annotated[float, typer.Option(metavar="MM", help="List the pairs that come nearer.")] = 0.0,
    tolerance: Annotated[
        float, typer.Option(metavar="MM", help="The mean thickness above which an overlap is a clash.")
    ] = checking.TOLERANCE_MM,
    unit: Annotated[
        str | None, typer.Option(help="Of STL (else mm) and GLB (else m): um, mm, cm, m, in or ft.")
    ] = None,
    settings: Settings = None,
    as_json: AsJson = False,
) -> None:
    """Look for clashes in a design through its motion, or in anyone's assembly."""
    files = checking.model_files(sources if len(sources) > 1 else sources[0])
    if files and settings:
        raise InputError(Fault("--set", settings[0], "only a design has keys", "Leave it out"))
    source = files or design(sources[0], overrides(settings))
    with terminal.progress_display() as progress:
        result = checking.check(
            source, tolerance_mm=tolerance, clearance_mm=clearance, unit=unit, view=view, progress=progress
        )
    if as_json:
        terminal.print_json(result.as_dict())
    else:
        _show(result, clearance)
    raise typer.Exit(0 if result.passed else CHECK_FAILED)


def _show(result: "Interference", clearance: float) -> None:
    out = terminal.console()
    for clash in result.clashes:
        out.print(f"CLASH {clash}", style="red")
    for name, reason in result.unchecked.items():
        out.print(f"UNCHECKED {name}: {reason}", style="red")
    for name in result.loose or []:
        out.print(f"LOOSE {name}: nothing holds it", style="red")
    for one, other in result.sampled:
        out.print(f"SAMPLED {one} and {other}: a clash between the poses tried is not ruled out", style="red")
    if clearance:
        near = [entry for entry in result.clearances if entry.clearance_mm < clearance]
        out.print(f"Pairs nearer than {clearance:g} mm: {len(near)}")
    else:
        near = [entry for entry in result.clearances if entry.clearance_mm > 0][:_NEAREST_SHOWN]
        if near:
            out.print("The nearest of the moving pairs that do not touch:")
    for entry in near:
        gap = f"{entry.clearance_mm:7.2f} mm" if entry.clearance_mm else "     touch"
        out.print(f"{gap}  {entry.pair[0]} and {entry.pair[1]}")
    counts = {
        "clashes": len(result.clashes),
        "unchecked": len(result.unchecked),
        "loose": len(result.loose or []),
        "only sampled": len(result.sampled),
    }
    found = ", ".join(f"{name}: {count}" for name, count in counts.items() if count) or "no clash"
    scope = f"pieces: {result.pieces}, poses: {result.poses}, tolerance: {result.tolerance_mm:g} mm"
    verdict, colour = ("PASSED", "green") if result.passed else ("FAILED", "red")
    out.print(f"{verdict}: {found} ({scope})", style=f"bold {colour}")
