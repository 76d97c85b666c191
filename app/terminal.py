"""What the command line shows: progress on standard error, and the summary of a design."""

import json
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from rich.console import Console
from rich.table import Table

from drivewright.calc.core import tree
from drivewright.calc.core.checks import Check
from drivewright.calc.core.design import Design
from drivewright.calc.core.units import unit_of
from drivewright.progress import Progress

_QUIET_S = 5


def console(stderr: bool = False) -> Console:
    """A console that prints a user's text as it is."""
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


def print_json(data: Any) -> None:
    sys.stdout.write(json.dumps(data, indent=2, allow_nan=False) + "\n")


@contextmanager
def progress_display() -> Iterator[Progress]:
    """A bar for each stage on a terminal, and elsewhere a line for each, and more while it lasts."""
    from rich import progress

    errors, last_line = console(stderr=True), 0.0
    columns = (
        progress.SpinnerColumn(finished_text="✓"),
        progress.TextColumn("{task.description}"),
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
    )
    bars = progress.Progress(*columns, console=errors, disable=not errors.is_terminal, redirect_stdout=False)
    with bars:

        def finish() -> None:
            for task in bars.tasks[-1:]:
                bars.update(task.id, completed=1, total=1)

        def report(stage: str, done: int, total: int) -> None:
            nonlocal last_line
            if not bars.tasks or bars.tasks[-1].description != stage:
                finish()
                bars.add_task(stage)
                if not errors.is_terminal:
                    errors.print(stage)
                    last_line = time.monotonic()
            elif not errors.is_terminal and time.monotonic() > last_line + _QUIET_S:
                errors.print(f"{stage}: {100 * done // total} %")
                last_line = time.monotonic()
            bars.update(bars.tasks[-1].id, completed=done, total=total)

        try:
            yield report
        except KeyboardInterrupt:
            errors.print("Stopped.")
            raise
        finish()


def _figure(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e9 else f"{value:.5g}"
    return {True: "yes", False: "no"}[value] if isinstance(value, bool) else str(value)


def show_table(rows: Sequence[Mapping[str, Any]]) -> None:
    """A line for each row, however wide, so that no figure is cut short. The last column is text."""
    lines = [
        list(rows[0]),
        *(["" if cell is None else _figure(cell) for cell in row.values()] for row in rows),
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join([*map(str.rjust, line[:-1], widths), line[-1]]).rstrip())


def show_summary(design: Design, checks: Sequence[Check], extra: Sequence[tuple[str, str, str]] = ()) -> None:
    """The main dimensions, each failed check with its remedy, and the verdict."""
    out = console()
    out.print(design.name if design.name == design.kind else f"{design.name} ({design.kind})", style="bold")
    table = Table(box=None, show_header=False, padding=(0, 1, 0, 2))
    for justify in ("left", "right", "left"):
        table.add_column(justify=justify)
    results = dict(tree.leaves(design.results))
    for key, caption in design.headline.items():
        if results.get(key) is not None:
            table.add_row(caption, _figure(results[key]), unit_of(key))
    for row in extra:
        table.add_row(*row)
    out.print(table)
    _show_verdict(checks)


def _show_verdict(checks: Sequence[Check]) -> None:
    out = console()
    failed = [check for check in checks if not check.passed]
    for check in failed:
        unit = f" {check.unit}".rstrip()
        out.print(
            f"FAIL {check.id}: {_figure(check.value)}{unit}, limit {_figure(check.limit)}{unit}", style="red"
        )
        out.print(f"     {check.remedy}")
    if failed:
        out.print(f"FAILED: {len(failed)} of {len(checks)} checks do not hold.", style="bold red")
    else:
        out.print(f"PASSED: all {len(checks)} checks hold.", style="bold green")
