"""A plot as inline SVG. Its text stays text, and no plotting library has to load."""

import math
from dataclasses import dataclass
from html import escape

import numpy as np
import shapely

from drivewright.calc.core.plots import Plot, Series
from drivewright.export.report.figures import number
from drivewright.geometry.curves import Floats

COLOURS = ("#1f6fb2", "#d9692f", "#3d9970", "#a23b72", "#b08900", "#5b5f97", "#00939c", "#6b7280")
_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 560, 68, 18, 10, 44
_PLAIN_HEIGHT, _SCALED_HEIGHTS = 260, (160, 474)
_SAG_PX = 0.1
_INK_PX2 = 20_000
"""A long line is drawn thinner, so that it covers about this much and does not fill the plot."""


@dataclass(frozen=True)
class Chart:
    title: str
    svg: str
    legend: list[tuple[str, str, str]]
    """Label, colour and style."""


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    start_px: float
    end_px: float

    def pixels(self, values: Floats) -> Floats:
        return self.start_px + (values - self.low) / (self.high - self.low) * (self.end_px - self.start_px)

    def ticks(self) -> list[tuple[float, str]]:
        """Round values 40 to 100 pixels apart, each with its place."""
        rough = (self.high - self.low) * 42 / abs(self.end_px - self.start_px)
        decade = 10.0 ** math.floor(math.log10(rough))
        step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= rough)
        values = np.arange(math.ceil(self.low / step), math.floor(self.high / step) + 1) * step
        return [
            (place, number(value, 8))
            for place, value in zip(self.pixels(np.asarray(values)), values, strict=True)
        ]


def _range(columns: list[Floats], margin: float) -> tuple[float, float]:
    values = np.concatenate([np.zeros(0), *columns])
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    if high - low <= 1e-6 * max(abs(low), abs(high), 1e-6):
        return low - (abs(low) or 10) / 10, high + (abs(high) or 10) / 10
    return low - margin * (high - low), high + margin * (high - low)


def _axes(plot: Plot, xs: list[Floats], ys: list[Floats]) -> tuple[_Axis, _Axis]:
    width, height = _WIDTH - _LEFT - _RIGHT, float(_PLAIN_HEIGHT)
    (left, right), (bottom, top) = _range(xs, 0.03 if plot.to_scale else 0.01), _range(ys, 0.04)
    if plot.to_scale:
        height = float(np.clip(width * (top - bottom) / (right - left), *_SCALED_HEIGHTS))
        per_pixel = max((right - left) / width, (top - bottom) / height)
        left, right = ((left + right + side * per_pixel * width) / 2 for side in (-1, 1))
        bottom, top = ((bottom + top + side * per_pixel * height) / 2 for side in (-1, 1))
    return _Axis(left, right, _LEFT, _LEFT + width), _Axis(bottom, top, _TOP + height, _TOP)


def _path(points: Floats, series: Series, colour: str) -> str:
    finite = np.isfinite(points).all(axis=1)
    if series.style == "points":
        dots = "".join(f"M{x:g} {y:g}h0" for x, y in np.unique(points[finite].round(1), axis=0).tolist())
        size = 7 if len(points) < 100 else 3
        return f'<path d="{dots}" stroke="{colour}" stroke-width="{size}" stroke-linecap="round"/>'
    moves, length = [], 0.0
    for run in np.split(points, np.flatnonzero(~finite)):
        run = run[np.isfinite(run).all(axis=1)]
        if len(run) > 1:
            line = shapely.simplify(shapely.linestrings(run), _SAG_PX, preserve_topology=False)
            length += line.length
            moves.append(
                "M" + " ".join(f"{x:g} {y:g}" for x, y in shapely.get_coordinates(line).round(1).tolist())
            )
    look = {
        "line": f'fill="none" stroke-width="{np.clip(_INK_PX2 / max(length, 1), 0.15, 1.4):.2f}"',
        "dashed": 'fill="none" stroke-width="1.2" stroke-dasharray="6 4"',
        "fill": f'fill="{colour}" fill-opacity=".25" fill-rule="evenodd" stroke-width=".8"',
    }[series.style]
    return f'<path d="{"".join(moves)}" stroke="{colour}" stroke-linejoin="round" {look}/>'


def _frame(plot: Plot, across: _Axis, up: _Axis) -> str:
    grid = [f"M{x:.1f} {up.end_px}V{up.start_px:.1f}" for x, _ in across.ticks()]
    grid += [f"M{across.start_px} {y:.1f}H{across.end_px}" for y, _ in up.ticks()]
    middle, height = (across.start_px + across.end_px) / 2, up.start_px - up.end_px
    width, upright = across.end_px - _LEFT, f"translate(13 {_TOP + height / 2:.1f}) rotate(-90)"
    return "".join(
        [
            f'<path d="{"".join(grid)}" stroke="#e3e7eb"/>',
            f'<rect x="{_LEFT}" y="{_TOP}" width="{width}" height="{height:.1f}" class="box"/>',
            *(f'<text x="{x:.1f}" y="{up.start_px + 16:.1f}">{text}</text>' for x, text in across.ticks()),
            *(f'<text x="{_LEFT - 5}" y="{y + 4:.1f}" class="end">{text}</text>' for y, text in up.ticks()),
            f'<text x="{middle}" y="{up.start_px + 36:.1f}">{escape(plot.x_label)}</text>',
            f'<text transform="{upright}">{escape(plot.y_label)}</text>',
        ]
    )


def chart(plot: Plot) -> Chart:
    """Series that share a label share a colour. One without a label is grey, unless it is alone."""
    xs = [np.asarray(series.x, dtype=float).ravel() for series in plot.series]
    ys = [np.asarray(series.y, dtype=float).ravel() for series in plot.series]
    across, up = _axes(plot, xs, ys)
    styles = {series.label: series.style for series in plot.series if series.label}
    colours = {label: COLOURS[index % len(COLOURS)] for index, label in enumerate(styles)}
    plain = "#7b848e" if styles else COLOURS[0]
    paths = "".join(
        _path(np.column_stack([across.pixels(x), up.pixels(y)]), series, colours.get(series.label, plain))
        for series, x, y in zip(plot.series, xs, ys, strict=True)
    )
    box = f"0 0 {_WIDTH} {up.start_px + _BOTTOM:.0f}"
    body = _frame(plot, across, up) + paths
    svg = f'<svg viewBox="{box}" role="img" aria-label="{escape(plot.title)}">{body}</svg>'
    return Chart(plot.title, svg, [(label, colours[label], style) for label, style in styles.items()])
