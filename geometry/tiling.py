"""Dividing a flat plate that is larger than the sheet, and counting pieces that are alike."""

import cmath
import math
from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from drivewright.calc.drum.rolled import MAX_PIECES, SheetSize
from drivewright.geometry.curves import Arc, Contour, Profile, polygon, rectangle
from drivewright.geometry.overlay import as_points, as_shape, coordinates, overlay

_COARSE_MM = 0.05
_MOST_SECTORS = 24
Tile = tuple[Contour, complex]
"""A region to keep, and the turn that lays it square on the sheet."""


def _fits(shape: shapely.Geometry, turn: complex, sheet: SheetSize) -> bool:
    points = as_points(shape) * turn
    return not len(points) or sheet.holds(float(np.ptp(points.real)), float(np.ptp(points.imag)))


def _grids(shape: shapely.Geometry, pieces: int) -> Iterator[list[Tile]]:
    left, bottom, right, top = shape.buffer(2 * _COARSE_MM).bounds
    left, bottom, right, top = left - 1, bottom - 1, right + 1, top + 1
    for columns in (n for n in range(1, pieces + 1) if pieces % n == 0):
        length, width = (right - left) / columns, (top - bottom) / (pieces // columns)
        centres = (
            complex(left + (i + 0.5) * length, bottom + (j + 0.5) * width)
            for i in range(columns)
            for j in range(pieces // columns)
        )
        yield [(rectangle(length, width, centre), 1) for centre in centres]


def _sectors(outline: Contour, pieces: int) -> Iterator[list[Tile]]:
    """Equal sectors of a round plate, with their seams at several angles."""
    rim = outline.segments[0]
    if len(outline.segments) > 1 or not isinstance(rim, Arc) or not 1 < pieces <= _MOST_SECTORS:
        return
    pitch = math.tau / pieces
    fan = [0, *(cmath.rect(2 * rim.radius, math.pi / 2 + pitch * k / 4) for k in range(-2, 3))]
    for share in (0, 1 / 2, 1 / 4, 1 / 8, 1 / 3, 1 / 12, 1 / 16):
        turns = [cmath.rect(1, pitch * (index + share)) for index in range(pieces)]
        yield [(polygon(fan).moved(turn, rim.centre), 1 / turn) for turn in turns]


def tiles(profile: Profile, sheet: SheetSize) -> list[Profile]:
    """The plate in the fewest pieces that fit: equal sectors if it is round, or else equal strips.

    Among those, the seams cross the fewest holes.
    """
    shape = as_shape(profile, _COARSE_MM)
    if _fits(shape, 1, sheet):
        return [profile]
    corners = as_points(shapely.oriented_envelope(shape))
    square = complex(abs(corners[1] - corners[0]) / (corners[1] - corners[0]))
    if _fits(shape, square, sheet):
        return [profile.moved(square)]
    holes = [shapely.LinearRing(coordinates(hole.points(_COARSE_MM))) for hole in profile.holes]
    fewest = math.ceil(shape.area / (sheet.length_mm * sheet.width_mm))
    for pieces in range(max(fewest, 2), MAX_PIECES + 1):
        fitting = [
            layout
            for layout in (*_sectors(profile.outline, pieces), *_grids(shape, pieces))
            if all(_fits(shape.intersection(as_shape(tile)), turn, sheet) for tile, turn in layout)
        ]
        if fitting:
            best = min(
                fitting,
                key=lambda layout: sum(
                    shapely.intersects(as_shape(t).exterior, holes).sum() for t, _ in layout
                ),
            )
            return [piece.moved(turn) for tile, turn in best for piece in overlay(profile, within=tile)]
    raise sheet.too_small()


def _signature(profile: Profile) -> tuple[tuple[float, float], ...]:
    """The same for shapes that differ by a shift alone."""
    paths = [profile.outline.segments, *(hole.segments for hole in profile.holes), *profile.marks]
    points = [
        point
        for segment in (segment for path in paths for segment in path)
        for point in ([segment.centre] if isinstance(segment, Arc) else [])
        + ([] if abs(segment.start - segment.end) < 1e-6 else [segment.start, segment.end])
    ]
    middle = sum(points) / len(points)
    marks = [*(point - middle for point in points), complex(profile.area / 1e4)]
    return tuple(sorted((round(p.real, 2), round(p.imag, 2)) for p in marks))


def counted(profiles: Iterable[Profile]) -> list[tuple[Profile, int]]:
    """The different shapes among these, each with how often it occurs."""
    groups: dict[object, list[Profile]] = {}
    for profile in profiles:
        groups.setdefault(_signature(profile), []).append(profile)
    return [(group[0], len(group)) for group in groups.values()]
