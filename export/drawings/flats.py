"""A blank's flat pattern, dimensioned from the profile that it is cut to."""

import cmath
import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from drivewright.export.drawings.features import SAME_MM
from drivewright.export.drawings.holes import lines_of, on_circle
from drivewright.export.drawings.lettering import one_line, size_text
from drivewright.export.drawings.paper import Block, Box, Circle, Figure, Layer, Polyline
from drivewright.export.drawings.tables import scale_text
from drivewright.export.drawings.view import BOTTOM, LEFT, Callout, Size, View, along, dot
from drivewright.geometry.curves import Arc, Contour, Line, Segment
from drivewright.parts.part import Blank

_MOST_CORNERS = 12
_MOST_ORDINATES = 16
_MOST_RADII = 4
_CORNER_RAD = math.radians(5)


class Flat:
    """`holes` holds the centres of the round holes, by diameter."""

    def __init__(self, blank: Blank) -> None:
        self.blank, profile = blank, blank.profile
        self._points = profile.outline.points(5e-4)
        self.extent = Box.bounding(self._points)
        sag = abs(self.extent.size) / 1e4
        self.figure = Figure()
        self.holes: dict[float, list[complex]] = defaultdict(list)
        self._shaped: list[Contour] = []
        for contour in (profile.outline, *profile.holes):
            first = contour.segments[0]
            if isinstance(first, Arc) and len(contour.segments) == 1:
                self.figure.circles.append(Circle(first.centre, first.radius, Layer.OUTLINE))
                if contour is not profile.outline:
                    self.holes[round(2 * first.radius, 6)].append(first.centre)
            else:
                ring = contour.points(sag)
                self.figure.lines.append(Polyline(np.append(ring, ring[0]), Layer.OUTLINE))
                self._shaped.append(contour)
        for path in profile.marks:
            self.figure.lines.append(Polyline(np.concatenate([s.points(sag) for s in path]), Layer.CENTRE))

    def block(self, scale: float) -> Block:
        view, blank = View(self.figure, self.extent, scale), self.blank
        centres = [centre for alike in self.holes.values() for centre in alike]
        for diameter, alike in self.holes.items():
            for centre in alike:
                view.centre_mark(centre, diameter / 2)
        corners = [corner for contour in self._shaped for corner in _corners(contour)]
        if self._shaped:
            for side in (BOTTOM, LEFT):
                self._levels(view, side, centres, corners)
        else:
            rim = self.figure.circles[0]
            view.lengths(BOTTOM, [Size(rim.centre - rim.radius, rim.centre + rim.radius, "Ø<>")])
        view.callouts([*self._radii(), *self._hole_callouts()])
        facts = f"{blank.count} off, {size_text(blank.thickness_mm)} thick, scale {scale_text(scale)}"
        name = f"Flat pattern{',' * blank.label[:1].isalpha()} {blank.label.replace('_', ' ')}"
        view.caption(one_line(name)[:60], facts)
        return view.block

    def _levels(self, view: View, side: complex, centres: list[complex], corners: list[complex]) -> None:
        """Holes and corners from the first edge, if they are few; then the size over all."""
        run = along(side)
        levels, reach = (self._points / run).real, (self._points / side).real
        low, high = (
            level * run + reach[np.abs(levels - level) < 1e-6].max() * side
            for level in (levels.min(), levels.max())
        )
        for points in ([*centres, *corners], centres, []):
            nearest_last = sorted(points, key=lambda point: dot(point, side))
            inner = {round(dot(p, run), 2): p for p in nearest_last if _between(p, low, high, run)}
            if len(inner) <= _MOST_ORDINATES:
                break
        if inner:
            view.ordinates(side, low, [low, *inner.values()])
        view.lengths(side, [Size(low, high, decimals=2)])

    def _radii(self) -> list[Callout]:
        groups: dict[float, list[Arc]] = defaultdict(list)
        for contour in self._shaped:
            for arc in _arcs(contour):
                groups[round(arc.radius, 2)].append(arc)
        callouts = []
        for alike in groups.values() if len(groups) <= _MOST_RADII else []:
            spots = [
                (arc, replace(arc, sweep=arc.sweep * share).end) for arc in alike for share in (0.25, 0.75)
            ]
            arc, spot = max(spots, key=lambda entry: entry[1].real)
            sweep = f" over {size_text(abs(math.degrees(arc.sweep)), 2)}°"
            label = f"{len(alike)}× R<>" if len(alike) > 1 else f"R<>{sweep}"
            callouts.append(
                Callout("radius", arc.centre, round(arc.radius, 2), [label], (spot - arc.centre) / arc.radius)
            )
        return callouts

    def _hole_callouts(self) -> list[Callout]:
        """On a disc, the holes are placed by their circles."""
        callouts = []
        for size, alike in list(self.holes.items())[: 2 * _MOST_RADII]:
            place = None if self._shaped else on_circle([c - self.figure.circles[0].centre for c in alike])
            lines = lines_of(f"{len(alike)}× Ø<>" if len(alike) > 1 else "Ø<>", place)
            callouts.append(Callout("diameter", max(alike, key=lambda c: (c.real, c.imag)), size / 2, lines))
        return callouts


def _between(point: complex, low: complex, high: complex, run: complex) -> bool:
    return dot(low, run) + 0.01 < dot(point, run) < dot(high, run) - 0.01


def _heading(segment: Segment) -> complex:
    """The direction in which it starts."""
    if isinstance(segment, Line):
        return segment.end - segment.start
    if isinstance(segment, Arc):
        return (segment.start - segment.centre) * 1j * segment.sweep
    return complex(segment.at(np.zeros(1), 1)[0])


def _corners(contour: Contour) -> list[complex]:
    """Where it turns sharply, and the ends of its straight sides; none if it has many."""
    segments = contour.segments
    if len(segments) > 20 * _MOST_CORNERS:
        return []
    corners = [
        after.start
        for before, after in zip([segments[-1], *segments], segments, strict=False)
        if abs(cmath.phase(-_heading(after) * _heading(before.reversed()).conjugate())) > _CORNER_RAD
    ]
    corners += [s.start for s in segments if isinstance(s, Line) and not corners]
    return corners if len(corners) <= _MOST_CORNERS else []


def _arcs(contour: Contour) -> list[Arc]:
    """With those that run on into each other made one."""
    arcs: list[Arc] = []
    for arc in (segment for segment in contour.segments if isinstance(segment, Arc)):
        if arcs and max(abs(arcs[-1].centre - arc.centre), abs(arcs[-1].end - arc.start)) < SAME_MM:
            arcs[-1] = replace(arcs[-1], sweep=arcs[-1].sweep + arc.sweep)
        else:
            arcs.append(arc)
    return arcs
