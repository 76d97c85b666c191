"""Solids from exact profiles: prisms along Z, and turned shapes about Z."""

import cmath
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.Geom import Geom_BSplineCurve, Geom_Circle, Geom_Line
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pln, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Vertex, TopoDS_Wire

from drivewright.geometry.curves import (
    JOIN_MM,
    Arc,
    Contour,
    Line,
    Profile,
    Segment,
    Spline,
    annulus,
    polygon,
)

_EXACT_MM = 1e-7


def point_at(point: complex, z: float) -> Any:
    return gp_Pnt(point.real, point.imag, z)


def knot_arrays(spline: Spline) -> tuple[Any, Any]:
    """The spline's knots and their multiplicities, for the kernel."""
    counts = Counter(spline.knots.tolist())
    knots, multiplicities = TColStd_Array1OfReal(1, len(counts)), TColStd_Array1OfInteger(1, len(counts))
    for index, (value, count) in enumerate(counts.items(), 1):
        knots.SetValue(index, value)
        multiplicities.SetValue(index, count)
    return knots, multiplicities


def _curve(segment: Segment, z: float) -> tuple[Any, float]:
    """The segment at a height, and the parameter at which it ends; it starts at nil."""
    if isinstance(segment, Line):
        chord = segment.end - segment.start
        return Geom_Line(point_at(segment.start, z), gp_Dir(chord.real, chord.imag, 0)), abs(chord)
    if isinstance(segment, Arc):
        radial = segment.start - segment.centre
        normal, x_axis = gp_Dir(0, 0, math.copysign(1, segment.sweep)), gp_Dir(radial.real, radial.imag, 0)
        return Geom_Circle(gp_Ax2(point_at(segment.centre, z), normal, x_axis), segment.radius), abs(
            segment.sweep
        )
    poles = TColgp_Array1OfPnt(1, len(segment.poles))
    for index, pole in enumerate(segment.poles.tolist(), 1):
        poles.SetValue(index, point_at(pole, z))
    return Geom_BSplineCurve(poles, *knot_arrays(segment), segment.degree), 1.0


class Loop(NamedTuple):
    """A kernel wire with its edges, and the vertex at which each starts."""

    wire: Any
    edges: list[Any]
    vertices: list[Any]


def closed_loop(contour: Contour, z: float, tolerance: float = 2 * JOIN_MM) -> Loop:
    """The contour at a height. Its edges share their vertices, so nothing has to be sewn."""
    builder, made, axis = BRep_Builder(), TopoDS_Wire(), gp_Ax1(point_at(contour.centre, 0), gp_Dir(0, 0, 1))
    sector = [_curve(segment, z) for segment in contour.sector]
    curves = list(sector)
    for index in range(1, contour.repeats):
        turn = gp_Trsf()
        turn.SetRotation(axis, math.tau * index / contour.repeats)
        curves += [(curve.Transformed(turn), last) for curve, last in sector]
    edges, vertices = [TopoDS_Edge() for _ in curves], [TopoDS_Vertex() for _ in curves]
    for vertex, (curve, _) in zip(vertices, curves, strict=True):
        builder.MakeVertex(vertex, curve.Value(0.0), tolerance)
    builder.MakeWire(made)
    for edge, (curve, last), start, end in zip(
        edges, curves, vertices, [*vertices[1:], vertices[0]], strict=True
    ):
        builder.MakeEdge(edge, curve, _EXACT_MM)
        builder.Range(edge, 0.0, last)
        builder.Add(edge, start)
        builder.Add(edge, end.Reversed())
        builder.Add(made, edge)
    made.Closed(True)
    return Loop(made, edges, vertices)


def wire(contour: Contour, z: float = 0.0, anticlockwise: bool = True) -> cq.Wire:
    """The contour at a height, running the way that is asked for."""
    made = closed_loop(contour, z).wire
    return cq.Wire(made if (contour.area > 0) == anticlockwise else TopoDS.Wire(made.Reversed()))


def face(profile: Profile | Contour, z: float = 0.0) -> cq.Face:
    """The profile at a height, facing up. Its holes must lie clear of each other and of the outline."""
    if isinstance(profile, Contour):
        profile = Profile(profile)
    plane = gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1))
    maker = BRepBuilderAPI_MakeFace(plane, wire(profile.outline, z).wrapped, False)
    for hole in profile.holes:
        maker.Add(wire(hole, z, anticlockwise=False).wrapped)
    return cq.Face(maker.Face())


def prism(profile: Profile | Contour, bottom: float, top: float) -> cq.Solid:
    """The profile extruded between two heights."""
    return cq.Solid(BRepPrimAPI_MakePrism(face(profile, bottom).wrapped, gp_Vec(0, 0, top - bottom)).Shape())


def tube(outer_diameter: float, inner_diameter: float, bottom: float, top: float) -> cq.Solid:
    """A tube about Z or, with no inner diameter, a rod."""
    return prism(annulus(outer_diameter, inner_diameter), bottom, top)


def _keeping_its_taper(segment: Segment) -> Segment:
    """The kernel turns a line into a cylinder if it is hardly longer than its run along the axis.

    Over a metre that hides a taper of 0.014 mm. As a straight spline it is revolved as it is.
    """
    chord = segment.end - segment.start
    slight = abs(chord.real) > _EXACT_MM and abs(chord) - abs(chord.imag) < 2 * _EXACT_MM
    if isinstance(segment, Line) and slight:
        return Spline(1, np.array([0.0, 0.0, 1.0, 1.0]), np.array([segment.start, segment.end]))
    return segment


def turned(
    section: Contour | Iterable[tuple[float, float]], sweep_deg: float = 360.0, start_deg: float = 0.0
) -> cq.Solid:
    """A half section revolved about Z: corners as (radius, z), or a contour of points radius + z·j."""
    contour = section if isinstance(section, Contour) else polygon(complex(r, z) for r, z in section)
    contour = Contour([_keeping_its_taper(segment) for segment in contour.segments])
    upright = face(contour).rotate((0, 0, 0), (1, 0, 0), 90).rotate((0, 0, 0), (0, 0, 1), start_deg)
    axis = gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1))
    return cq.Solid(BRepPrimAPI_MakeRevol(upright.wrapped, axis, math.radians(sweep_deg)).Shape())


def rods(centres: Iterable[complex], diameter: float, bottom: float, top: float) -> list[cq.Solid]:
    """Upright cylinders, mostly to `cut` holes with."""
    return [
        cq.Solid.makeCylinder(diameter / 2, top - bottom, cq.Vector(centre.real, centre.imag, bottom))
        for centre in centres
    ]


def radial_rod(diameter: float, start: complex, end: complex, z: float) -> cq.Solid:
    """A level cylinder between two points of the plan, for a cross hole or a pin."""
    length, angle = cmath.polar(end - start)
    direction = cq.Vector(math.cos(angle), math.sin(angle), 0)
    return cq.Solid.makeCylinder(diameter / 2, length, cq.Vector(start.real, start.imag, z), direction)


def one_solid(shape: cq.Shape) -> cq.Solid:
    """The only solid in a shape. A boolean can return none, or several, without an error."""
    solids = shape.Solids()
    if len(solids) != 1:
        raise ArithmeticError(f"a part came out as {len(solids)} solids")
    return solids[0]


def cut(solid: cq.Solid, tools: Sequence[cq.Shape]) -> cq.Solid:
    """The solid less the tools, in one boolean. Keep it away from teeth, where it is slow."""
    return one_solid(solid.cut(*tools)) if tools else solid


def fuse(first: cq.Solid, *others: cq.Solid) -> cq.Solid:
    """Solids welded or cast into one, with the faces that they split merged again."""
    return one_solid(first.fuse(*others).clean()) if others else first
