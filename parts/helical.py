"""Helical walls, put together face by face from exact screw surfaces: no sweep, no sewing."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from OCP.Geom import Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_BezierCurve
from OCP.gp import gp_Ax1, gp_Ax3, gp_Dir, gp_Pnt, gp_Pnt2d, gp_Trsf
from OCP.TColgp import TColgp_Array1OfPnt2d
from OCP.TopLoc import TopLoc_Location

from drivewright.geometry.curves import JOIN_MM, Arc, Contour, Line, Segment, Spline
from drivewright.geometry.fitting import fit_spline
from drivewright.parts.kernel import (
    BUILDER,
    Loop,
    closed_loop,
    edge_between,
    face_on,
    spline_curve,
    spline_surface,
    surface_line,
    wire_of,
)
from drivewright.parts.walls import Wall

_TOLERANCE_MM = 3 * JOIN_MM


class _Screw:
    """A rise with a steady turn: the unit circle as a spline, whose heights are linear in its parameter."""

    def __init__(self, start: tuple[float, float], end: tuple[float, float], reach_mm: float) -> None:
        (self.bottom, self.first), (self.top, self.last) = start, end
        self.path = fit_spline(
            lambda angle: np.exp(1j * angle), self.first, self.last, JOIN_MM / reach_mm, degree=5
        )
        along = np.convolve(self.path.knots[1:-1], np.full(self.path.degree, 1 / self.path.degree), "valid")
        self.heights = self.bottom + (self.top - self.bottom) * along

    def helix(self, point: complex) -> Any:
        return spline_curve(self.path.moved(point), self.heights.tolist())

    def surface(self, spline: Spline) -> Any:
        plan = np.outer(spline.poles, self.path.poles)
        poles = np.stack([plan.real, plan.imag, np.broadcast_to(self.heights, plan.shape)], axis=-1)
        return spline_surface(spline.knots, self.path.knots, poles)


@dataclass(frozen=True)
class _Patch:
    """A segment's surface, and on it the curves of its foot, its head, and its first and second side."""

    surface: Any
    borders: tuple[Any, Any, Any, Any]


def _line(u: float, v: float, along_u: bool) -> Any:
    return surface_line(u, v, int(along_u), int(not along_u))


def _slant(start: tuple[float, float], end: tuple[float, float]) -> Any:
    poles = TColgp_Array1OfPnt2d(1, 2)
    poles.SetValue(1, gp_Pnt2d(*start))
    poles.SetValue(2, gp_Pnt2d(*end))
    return Geom2d_BezierCurve(poles)


def _patch(segment: Segment, screw: _Screw) -> _Patch:
    """An arc about the axis sweeps a true cylinder."""
    if isinstance(segment, Spline):
        return _Patch(
            screw.surface(segment),
            (_line(0, 0, True), _line(0, 1, True), _line(0, 0, False), _line(1, 0, False)),
        )
    assert isinstance(segment, Arc)
    start = segment.start * cmath.exp(1j * (min(screw.first, screw.last) - 0.01))
    axes = gp_Ax3(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1), gp_Dir(start.real, start.imag, 0))
    foot, head = (angle - min(screw.first, screw.last) + 0.01 for angle in (screw.first, screw.last))
    sides = (_slant((foot + past, screw.bottom), (head + past, screw.top)) for past in (0, segment.sweep))
    ends = _line(foot, screw.bottom, True), _line(head, screw.top, True)
    return _Patch(Geom_CylindricalSurface(axes, segment.radius), (*ends, next(sides), next(sides)))


def _band(contour: Contour, screw: _Screw, lower: Loop, upper: Loop) -> list[Any]:
    nowhere = TopLoc_Location()
    patches = [_patch(segment, screw) for segment in contour.sector]
    helices = [screw.helix(segment.start) for segment in contour.sector]
    turns = [gp_Trsf() for _ in range(contour.repeats)]
    for index, turn in enumerate(turns):
        turn.SetRotation(gp_Ax1(), math.tau * index / contour.repeats)
    curves = (helix.Transformed(turn) for turn in turns for helix in helices)
    sides = [
        edge_between(curve, start, end, _TOLERANCE_MM)
        for curve, start, end in zip(curves, lower.vertices, upper.vertices, strict=True)
    ]
    faces = []
    for index in range(len(sides)):
        patch = patches[index % len(patches)]
        surface = patch.surface.Transformed(turns[index // len(patches)])
        edges = lower.edges[index], upper.edges[index], sides[index], sides[(index + 1) % len(sides)]
        for edge, border in zip(edges, patch.borders, strict=True):
            BUILDER.UpdateEdge(edge, border, surface, nowhere, _TOLERANCE_MM)
        loop = wire_of((edges[0], edges[3], edges[1].Reversed(), edges[2].Reversed()))
        faces.append(face_on(surface, loop, _TOLERANCE_MM))
    return faces


def helical(contour: Contour, stations: Sequence[tuple[float, float]]) -> Wall:
    """The wall through the contour at rising heights, turned by so many radians at each.

    The contour runs anticlockwise, and its arcs are about the axis.
    """
    sector = [segment.as_spline() if isinstance(segment, Line) else segment for segment in contour.sector]
    contour = Contour(sector, contour.repeats)
    steps = [stations[0]]
    for start, end in pairwise(stations):  # no face may wind right round a cylinder
        count = math.ceil(abs(end[1] - start[1]) / math.pi) or 1
        steps += [(float(z), float(turn)) for z, turn in np.linspace(start, end, count + 1)[1:]]
    loops = [closed_loop(contour.moved(cmath.exp(1j * turn)), z, _TOLERANCE_MM) for z, turn in steps]
    reach = max(abs(segment.start) for segment in contour.sector)
    faces = [
        face
        for (start, end), (lower, upper) in zip(pairwise(steps), pairwise(loops), strict=True)
        for face in _band(contour, _Screw(start, end, reach), lower, upper)
    ]
    return Wall(faces, loops[0].wire, loops[-1].wire, (steps[0][0], steps[-1][0]))
