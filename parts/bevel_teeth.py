"""Bevel teeth, set on a turned body face by face. Nothing is sewn, and no boolean touches a tooth."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.Geom import Geom_Circle, Geom_ConicalSurface, Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Ax1, gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Pnt2d, gp_Vec2d
from OCP.TColgp import TColgp_Array1OfPnt2d
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import (
    TopoDS,
)

from drivewright.calc.bevel.blank import Rim
from drivewright.calc.bevel.teeth import Teeth
from drivewright.geometry.bevel_flanks import (
    DEGREE,
    cartesian,
    interpolate,
    tolerance_mm,
    tooth_patches,
)
from drivewright.geometry.curves import Floats
from drivewright.parts.kernel import (
    BUILDER,
    EXACT_MM,
    edge_between,
    face_on,
    knot_arrays,
    solid_of,
    spline_surface,
    surface_line,
    vertex_at,
    wire_of,
    with_wires,
)
from drivewright.parts.solids import Corner, cut, one_solid, turned

Side = tuple[Any, bool]
"""An edge, and whether a face's outline follows it forwards."""

_HERE = TopLoc_Location()
_AXIS = gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1))
_TOE, _HEEL = 0, -1
_PATCHED = (0, 1, 3, 4)
"""Which of the six faces round a tooth are fillets and flanks; the others are its tip and the root."""


def toothed(
    teeth: Teeth,
    rim: Rim,
    body: Sequence[Corner],
    tools: Sequence[cq.Shape] = (),
    stem: cq.Solid | None = None,
) -> cq.Solid:
    """A gear with its apex at the origin and the middle of a tooth towards +X.

    `body` is the half section from the back of the rim round to the front face. The `tools` are cut from
    it, and a `stem` is joined to its back face; both must leave the rim alone.
    """
    ring = _Ring(teeth)
    toe, heel = teeth.root(teeth.inner_distance_mm), teeth.root(teeth.outer_distance_mm)
    section = [rim.front, toe, heel, rim.back, *body]
    plain = cut(turned(section, start_deg=math.degrees(ring.seam(_HEEL))), tools)
    if stem is not None:
        plain = one_solid(plain.fuse(stem))
    under_teeth = [face for face in plain.Faces() if _touches(face, toe) or _touches(face, heel)]
    others = [face for face in plain.Faces() if face not in under_teeth]
    front = next(face for face in others if _touches(face, rim.front))
    back_circle = next(edge for face in under_teeth for edge in face.Edges() if _touches(edge, rim.back, all))
    front_circle = _circle(rim.front, ring.seam(_TOE))
    faces = [
        *ring.faces(),
        ring.end(_TOE, rim.front, front_circle),
        ring.end(_HEEL, rim.back, back_circle.wrapped),
        with_wires(front.wrapped, [wire_of([front_circle]), *(hole.wrapped for hole in front.innerWires())]),
        *(face.wrapped for face in others if face is not front),
    ]
    return solid_of(faces)


@dataclass(frozen=True)
class _Cone:
    """The cone through two corners, with its u measured from `zero`. It opens along its own axis."""

    surface: Any
    start: Corner
    slant: Corner
    sense: int
    zero: float

    @classmethod
    def through(cls, one: Corner, other: Corner, zero: float = 0.0) -> "_Cone":
        start, end = sorted([one, other])
        length = math.dist(start, end)
        slant = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        sense = 1 if slant[1] >= 0 else -1
        frame = gp_Ax3(gp_Pnt(0, 0, start[1]), gp_Dir(0, 0, sense), gp_Dir(math.cos(zero), math.sin(zero), 0))
        angle = min(math.atan2(slant[0], abs(slant[1])), math.pi / 2 - 1e-8)
        if angle < 1e-8:
            return cls(Geom_CylindricalSurface(frame, start[0]), start, slant, sense, zero)
        return cls(Geom_ConicalSurface(frame, angle, start[0]), start, slant, sense, zero)

    def uv(self, points: Floats) -> Floats:
        """Surface parameters of points given as radius, angle and z. The first turn has u from 0 to 2π."""
        radius, angle, z = np.moveaxis(points, -1, 0)
        u = angle - self.zero if self.sense > 0 else math.tau - (angle - self.zero)
        return np.stack(
            [u, (radius - self.start[0]) * self.slant[0] + (z - self.start[1]) * self.slant[1]], -1
        )

    def trace(self, parameters: Floats, points: Floats) -> Any:
        spline = interpolate(parameters, self.uv(points))
        poles = TColgp_Array1OfPnt2d(1, len(spline.c))
        for index, pole in enumerate(spline.c.tolist(), 1):
            poles.SetValue(index, gp_Pnt2d(*pole))
        return Geom2d_BSplineCurve(poles, *knot_arrays(spline.t), DEGREE)

    def parallel(self, point: Floats, sense: float = 1) -> Any:
        """The trace of a circle about Z, from a point."""
        u, v = self.uv(point)
        return surface_line(u, v, sense * self.sense, 0)

    def lay(self, edge: Any, trace: Any, turn: float, tolerance: float) -> None:
        moved = trace.Translated(gp_Vec2d(self.sense * turn, 0))
        BUILDER.UpdateEdge(edge, moved, self.surface, _HERE, tolerance)

    def faces_outwards(self, outwards: Corner) -> bool:
        """Whether the surface's own normal points along a direction of the half section."""
        return self.sense * (self.slant[1] * outwards[0] - self.slant[0] * outwards[1]) > 0


class _Ring:
    """All the teeth. Rails run from toe to heel between the faces, and ribs join them at either end."""

    def __init__(self, teeth: Teeth) -> None:
        self.teeth, self.tolerance = teeth, 3 * tolerance_mm(teeth)
        self.patches = dict(zip(_PATCHED, tooth_patches(teeth), strict=True))
        self.turns = [math.tau * index / teeth.count for index in range(teeth.count)]
        self.surfaces = {face: spline_surface(*patch.spline()) for face, patch in self.patches.items()}
        # Each rail is an edge of the patch that follows it or, at a tip or a root, of the one before.
        owners = [(0, 0), (1, 0), (1, -1), (3, 0), (4, 0), (4, -1)]
        self.points = [self.patches[face].points[edge] for face, edge in owners]
        curves = [self.surfaces[face].UIso(-edge) for face, edge in owners]
        self.vertices = {end: self._vertices(end) for end in (_TOE, _HEEL)}
        self.rails = [
            self._edge(
                curve.Rotated(_AXIS, turn), *(self.vertices[end][6 * tooth + rail] for end in (_TOE, _HEEL))
            )
            for tooth, turn in enumerate(self.turns)
            for rail, curve in enumerate(curves)
        ]
        self.ribs = {end: self._ribs(end) for end in (_TOE, _HEEL)}

    def seam(self, end: int) -> float:
        return float(self.points[0][end, 1])

    def faces(self) -> list[Any]:
        ends = self.teeth.inner_distance_mm, self.teeth.outer_distance_mm
        tip, root = (
            _Cone.through(corner(ends[0]), corner(ends[1])) for corner in (self.teeth.tip, self.teeth.root)
        )
        return [*self._flanks(), *self._lands(2, tip), *self._lands(5, root)]

    def end(self, end: int, corner: Corner, circle: Any) -> Any:
        """The face at the toe or the heel: a cone from the outline of the teeth down to a circle."""
        root, pitch = self.points[0][end], self.teeth.flank.pitch
        cone = _Cone.through(corner, (root[0], root[2]), root[1])
        for face in range(6):
            patch = self.patches.get(face)
            trace = (
                cone.trace(patch.across, patch.points[:, end])
                if patch
                else cone.parallel(self.points[face][end])
            )
            for tooth, turn in enumerate(self.turns):
                cone.lay(self.ribs[end][6 * tooth + face], trace, turn, self.tolerance)
        circle = TopoDS.Edge(circle.Oriented(TopAbs_Orientation.TopAbs_FORWARD))
        anticlockwise = BRep_Tool.Curve_s(circle, 0, 0).Axis().Direction().Z() > 0
        foot = np.array([corner[0], root[1], corner[1]])
        start = foot if anticlockwise else foot + np.array([0, math.tau, 0])
        cone.lay(circle, cone.parallel(start, 1 if anticlockwise else -1), 0, 1e-7)
        seam = BRepBuilderAPI_MakeEdge(self.vertices[end][0], cq.Edge(circle).Vertices()[0].wrapped).Edge()
        top, bottom = cone.uv(root)[1], cone.uv(foot)[1]
        sides = (math.tau, 0.0) if bottom > top else (0.0, math.tau)
        onward, returning = (surface_line(u, top, 0, bottom - top) for u in sides)
        BUILDER.UpdateEdge(seam, onward, returning, cone.surface, _HERE, self.tolerance)
        # Anticlockwise from the apex, as the toe is seen; the heel is seen from behind.
        outline = [
            *((rib, True) for rib in self.ribs[end]),
            (seam, True),
            (circle, not anticlockwise),
            (seam, False),
        ]
        outwards = (
            (math.sin(pitch), -math.cos(pitch)) if end == _HEEL else (-math.sin(pitch), math.cos(pitch))
        )
        return _face(
            cone.surface, outline if end == _TOE else _backwards(outline), cone.faces_outwards(outwards)
        )

    def _flanks(self) -> list[Any]:
        traces = [
            surface_line(0, 1, 1, 0),
            surface_line(1, 0, 0, 1),
            surface_line(0, 0, 1, 0),
            surface_line(0, 0, 0, 1),
        ]
        faces = []
        for tooth, turn in enumerate(self.turns):
            for face, surface in self.surfaces.items():
                turned_surface, outline = surface.Rotated(_AXIS, turn), self._outline(6 * tooth + face)
                for (edge, _), trace in zip(outline, traces, strict=True):
                    BUILDER.UpdateEdge(edge, trace, turned_surface, _HERE, self.tolerance)
                faces.append(_face(turned_surface, outline, outwards=False))
        return faces

    def _lands(self, face: int, cone: _Cone) -> list[Any]:
        along, before, pitch = self.patches[0].along, self.points[face], self.teeth.flank.pitch
        traces = [
            cone.parallel(before[_HEEL]),
            cone.trace(along, self._following(face)),
            cone.parallel(before[_TOE]),
            cone.trace(along, before),
        ]
        outwards = cone.faces_outwards((math.cos(pitch), math.sin(pitch)))
        faces = []
        for tooth, turn in enumerate(self.turns):
            outline = self._outline(6 * tooth + face)
            for (edge, _), trace in zip(outline, traces, strict=True):
                cone.lay(edge, trace, turn, self.tolerance)
            faces.append(_face(cone.surface, outline, outwards))
        return faces

    def _outline(self, index: int) -> list[Side]:
        """Anticlockwise, seen from outside the gear."""
        following = self.rails[(index + 1) % len(self.rails)]
        heel, toe = self.ribs[_HEEL][index], self.ribs[_TOE][index]
        return [(heel, True), (following, False), (toe, False), (self.rails[index], True)]

    def _following(self, rail: int) -> Floats:
        next_tooth: Floats = self.points[0] + (0, math.tau / self.teeth.count, 0)
        return self.points[rail + 1] if rail < 5 else next_tooth

    def _vertices(self, end: int) -> list[Any]:
        corners = np.array([rail[end] for rail in self.points])
        places = cartesian(np.concatenate([corners + np.array([0, turn, 0]) for turn in self.turns]))
        return [vertex_at(gp_Pnt(*place), self.tolerance) for place in places.tolist()]

    def _ribs(self, end: int) -> list[Any]:
        curves = []
        for face in range(6):
            radius, angle, z = self.points[face][end]
            if face in self.surfaces:
                curves.append((self.surfaces[face].VIso(-end), 1.0))
            else:
                curves.append((_parallel((radius, z), angle), self._following(face)[end, 1] - angle))
        vertices = [*self.vertices[end], self.vertices[end][0]]
        return [
            self._edge(
                curve.Rotated(_AXIS, turn), vertices[6 * tooth + face], vertices[6 * tooth + face + 1], last
            )
            for tooth, turn in enumerate(self.turns)
            for face, (curve, last) in enumerate(curves)
        ]

    def _edge(self, curve: Any, start: Any, end: Any, last: float = 1.0) -> Any:
        return edge_between(curve, start, end, self.tolerance, last)


def _parallel(corner: Corner, angle: float) -> Any:
    frame = gp_Ax2(gp_Pnt(0, 0, corner[1]), gp_Dir(0, 0, 1), gp_Dir(math.cos(angle), math.sin(angle), 0))
    return Geom_Circle(frame, corner[0])


def _circle(corner: Corner, angle: float) -> Any:
    return BRepBuilderAPI_MakeEdge(_parallel(corner, angle)).Edge()


def _touches(shape: cq.Shape, corner: Corner, how: Any = any) -> bool:
    """Whether any of a shape's vertices, or all, lie on the circle through a corner of the section."""
    return bool(how(math.dist((math.hypot(v.X, v.Y), v.Z), corner) < 1e-5 for v in shape.Vertices()))


def _backwards(outline: Sequence[Side]) -> list[Side]:
    return [(edge, not forwards) for edge, forwards in reversed(outline)]


def _face(surface: Any, outline: Sequence[Side], outwards: bool) -> Any:
    """A face within an outline that is anticlockwise from outside; `outwards` is of the surface's normal."""
    sides = outline if outwards else _backwards(outline)
    face = face_on(
        surface, wire_of(edge if forwards else edge.Reversed() for edge, forwards in sides), EXACT_MM
    )
    return face if outwards else face.Reversed()
