"""A sweep's table and its charts."""

import io
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from drivewright.calc.core.errors import Fault, InputError
from drivewright.export.csv_table import as_csv
from drivewright.export.single_file import write_whole

_FORMATS = ("png", "svg", "pdf")
_MOST_IN_LEGEND = 16

Row = Mapping[str, Any]


def write_table(rows: Sequence[Row], file: Path) -> None:
    write_whole(file, as_csv(list(rows[0]), rows))


def write_charts(
    title: str,
    keys: Sequence[str],
    shown: Sequence[str],
    rows: Sequence[Row],
    passing: Sequence[bool],
    file: Path,
) -> None:
    """A chart for each shown result against the first key, with a curve for each value of the second."""
    from matplotlib import colormaps, rc_context
    from matplotlib.figure import Figure

    kind = file.suffix.casefold()[1:]
    if kind not in _FORMATS:
        raise InputError(Fault("file", str(file), "this is no kind of plot", "End it in .png, .svg or .pdf"))
    curves: dict[str, list[int]] = {}
    for index, row in enumerate(rows):
        curves.setdefault(str(row[keys[-1]]) if len(keys) > 1 else "", []).append(index)
    across = [row[keys[0]] for row in rows]
    if not all(isinstance(value, int | float) for value in across):
        across = list(map(str, across))
    with rc_context({"text.parse_math": False, "svg.hashsalt": "drivewright"}):
        figure = Figure(figsize=(7.5, 1.2 + 3 * max(len(shown), 1)), layout="constrained")
        charts = figure.subplots(max(len(shown), 1), sharex=True, squeeze=False)[:, 0]
        for chart, result in zip(charts, shown, strict=False):
            up = [row[result] if isinstance(row[result], int | float) else math.nan for row in rows]
            for number, (label, indices) in enumerate(curves.items()):
                colour = colormaps["viridis"](0.9 * number / max(len(curves) - 1, 1))
                named = number % math.ceil(len(curves) / _MOST_IN_LEGEND) == 0
                x, y = [across[index] for index in indices], [up[index] for index in indices]
                chart.plot(x, y, color=colour, label=label if named else None)
                faces = [colour if passing[index] else "white" for index in indices]
                chart.scatter(x, y, s=14, facecolors=faces, edgecolors=[colour], zorder=3)
            chart.set_ylabel(result)
            chart.grid(alpha=0.3)
        charts[0].set_title(title + ("" if all(passing) else "  (hollow points fail a check)"))
        charts[-1].set_xlabel(keys[0])
        if len(keys) > 1 and shown:
            figure.legend(*charts[0].get_legend_handles_labels(), title=keys[1], loc="outside right upper")
        stream = io.BytesIO()
        figure.savefig(stream, format=kind, dpi=110)
    write_whole(file, stream.getvalue())
