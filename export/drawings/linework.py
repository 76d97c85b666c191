"""Loose segments and cut areas, made into the few lines and circles of a figure."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import shapely

from drivewright.export.drawings.paper import Circle, Figure, Layer, Polyline
from drivewright.geometry.curves import Floats, Points

Area: TypeAlias = Any
"""Shapely polygons."""


def points_of(shape: Any) -> Points:
    """The coordinates of a Shapely shape."""
    return np.asarray(shapely.get_coordinates(shape) @ np.array([1, 1j]))


def coordinates(points: Sequence[complex] | Points) -> Floats:
    """Points as Shapely takes them."""
    return np.stack([np.real(points), np.imag(points)], axis=-1)


def rings_of(area: Area) -> list[Points]:
    return [points_of(ring) for ring in shapely.get_rings(shapely.get_parts(area))]


def segments_of(paths: Sequence[Points]) -> Points:
    return np.concatenate([np.zeros((0, 2), complex), *(np.column_stack([p[:-1], p[1:]]) for p in paths)])


def apart_from(drawn: Points, segments: Points, within: float) -> Points:
    """The segments that do not lie along the drawn ones."""
    if not len(drawn) or not len(segments):
        return segments
    probes = (segments[:, :1] + np.diff(segments) * (0.1, 0.5, 0.9)).ravel()
    tree = shapely.STRtree(shapely.linestrings(coordinates(drawn)))
    near = np.zeros(len(probes), dtype=bool)
    near[tree.query(shapely.points(probes.real, probes.imag), "dwithin", within)[0]] = True
    return segments[~near.reshape(-1, 3).all(axis=1)]


def add_segments(figure: Figure, segments: Points, layer: Layer, sag_mm: float) -> None:
    """Draw segments as few lines: overlaps joined, runs chained, and circles made circles."""
    segments = segments.round(4)
    run = segments[:, 1] - segments[:, 0]
    level, upright = np.abs(run.imag) < 1.5e-4, np.abs(run.real) < 1.5e-4
    joined = [_joined(segments[level]), _joined(segments[upright & ~level] * -1j) * 1j]
    segments = np.unique(np.sort(np.concatenate([*joined, segments[~level & ~upright]]), axis=1), axis=0)
    segments = segments[segments[:, 0] != segments[:, 1]]
    if not len(segments):
        return
    lines = shapely.multilinestrings(coordinates(segments))
    chains = shapely.get_parts(shapely.line_merge(lines))
    for chain, closed in zip(chains, shapely.is_closed(chains), strict=True):
        circle = _as_circle(points_of(chain)[:-1], layer) if closed else None
        if circle:
            figure.circles.append(circle)
        elif chain.length > 4 * sag_mm:
            points = points_of(shapely.simplify(chain, sag_mm, preserve_topology=False))
            figure.lines.append(Polyline(points, layer))


def _joined(level: Points) -> Points:
    """Level segments, with those that overlap made one."""
    if not len(level):
        return level
    level = np.sort(level, axis=1)
    row = np.unique(level[:, 0].imag.round(3), return_inverse=True)[1]
    shift = row * (np.ptp(level.real) + 1)
    order = np.argsort(level[:, 0].real + shift)
    level, shift = level[order], shift[order]
    reach = np.maximum.accumulate(level[:, 1].real + shift)
    first = np.flatnonzero(np.append(True, level[1:, 0].real + shift[1:] > reach[:-1] + 1e-3))
    ends = np.maximum.reduceat(level[:, 1].real, first)
    return np.column_stack([level[first, 0], ends + 1j * level[first, 0].imag])


def _as_circle(points: Points, layer: Layer) -> Circle | None:
    if len(points) < 12:
        return None
    near = points - points.mean()
    (x, y, _), *_ = np.linalg.lstsq(
        np.column_stack([2 * near.real, 2 * near.imag, np.ones(len(near))]), np.abs(near) ** 2
    )
    radii = np.abs(near - complex(x, y))
    if np.ptp(radii) > 1e-3 or np.abs(np.diff(near, append=near[0])).max() > 0.55 * radii[0]:
        return None
    return Circle(complex(np.round(points.mean() + complex(x, y), 4)), round(float(radii.mean()), 4), layer)
