"""Sweeps: one design worked out over a grid of one or two keys."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from drivewright.calc.core.errors import Fault, InputError
from drivewright.design_file import Source, listed_names, load
from drivewright.grids import figure, make_grid, require_figures, work_out
from drivewright.progress import Progress, unreported

PASSES, FAILS, INFEASIBLE = "passes", "fails", "infeasible"


@dataclass(frozen=True)
class Sweep:
    """Each row holds the varied `keys`, the `shown` results, a `verdict` and its `reason`.

    The verdict is `passes`, `fails` (a check does not hold) or `infeasible` (there are no results).
    """

    name: str
    keys: Sequence[str]
    shown: Sequence[str]
    rows: Sequence[dict[str, Any]]

    def write_csv(self, file: str | os.PathLike[str]) -> None:
        from drivewright.export.sweep_files import write_table

        write_table(self.rows, Path(file))

    def write_plot(self, file: str | os.PathLike[str]) -> None:
        """A chart of each result against the first key, as .png, .svg or .pdf. Failing points are hollow."""
        from drivewright.export.sweep_files import write_charts

        passing = [row["verdict"] == PASSES for row in self.rows]
        write_charts(self.name, self.keys, self.shown, self.rows, passing, Path(file))


def sweep(
    source: Source,
    vary: Mapping[str, Iterable[Any]],
    show: str | Sequence[str] = (),
    overrides: Mapping[str, Any] | None = None,
    *,
    progress: Progress | None = None,
) -> Sweep:
    """Work a design out for every combination of the values of one or two dotted keys.

    `show` names results, or keys that are chosen by sizing; by default, the kind's main figures.
    """
    if not 1 <= len(vary) <= 2:
        raise InputError(Fault("vary", list(vary), "a sweep varies one or two keys", "Give one or two"))
    grid, shown = make_grid(vary), listed_names(show)
    keys, name, rows = list(grid[0]), "", []
    for point, outcome in work_out(load(source, overrides), grid, progress or unreported):
        if isinstance(outcome, InputError):
            rows.append(point | {"verdict": INFEASIBLE, "reason": " ".join(map(str, outcome.faults))})
            continue
        if not name:
            main = [key for key in outcome.headline if key not in keys and figure(outcome, key) is not None]
            name, shown = outcome.name, shown or main[:4]
            require_figures(outcome, shown, "show")
        failed = ", ".join(check.id for check in outcome.checks if not check.passed)
        figures = {_column(key, keys): figure(outcome, key) for key in shown}
        rows.append(point | figures | {"verdict": FAILS if failed else PASSES, "reason": failed})
    shown = [_column(key, keys) for key in shown]
    columns = [*keys, *shown, "verdict", "reason"]
    return Sweep(name or "design", keys, shown, [{key: row.get(key) for key in columns} for row in rows])


def _column(result: str, keys: Sequence[str]) -> str:
    """The ratio that the teeth give is not the ratio that was asked for, so each has its column."""
    return f"results.{result}" if result in keys else result
