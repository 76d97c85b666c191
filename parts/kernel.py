"""The CAD kernel's curves, surfaces and topology, put together by hand: nothing is sewn or searched for."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface, Geom_Circle, Geom_Line
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Trsf
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import (
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)

from drivewright.geometry.curves import (
    JOIN_MM,
    Arc,
    Contour,
    Floats,
    Line,
    Segment,
    Spline,
)

BUILDER = BRep_Builder()
EXACT_MM = 1e-7


def point_at(point: complex, z: float) -> Any:
    return gp_Pnt(point.real, point.imag, z)


def knot_arrays(knots: Floats) -> tuple[Any, Any]:
    """The distinct knots and their multiplicities."""
    values, counts = np.unique(knots, return_counts=True)
    distinct, multiplicities = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), 1):
        distinct.SetValue(index, value)
        multiplicities.SetValue(index, count)
    return distinct, multiplicities


def spline_curve(spline: Spline, heights: Sequence[float]) -> Any:
    """The spline with each pole at its height."""
    poles = TColgp_Array1OfPnt(1, len(heights))
    for index, (pole, z) in enumerate(zip(spline.poles.tolist(), heights, strict=True), 1):
        poles.SetValue(index, point_at(pole, z))
    return Geom_BSplineCurve(poles, *knot_arrays(spline.knots), spline.degree)


def spline_surface(u_knots: Floats, v_knots: Floats, points: Floats) -> Any:
    """`points` are the poles by u and v, as x, y, z. The degrees follow from their count."""
    rows, columns, _ = points.shape
    poles = TColgp_Array2OfPnt(1, rows, 1, columns)
    for row, line in enumerate(points.tolist(), 1):
        for column, pole in enumerate(line, 1):
            poles.SetValue(row, column, gp_Pnt(*pole))
    (us, u_counts), (vs, v_counts) = knot_arrays(u_knots), knot_arrays(v_knots)
    degrees = len(u_knots) - rows - 1, len(v_knots) - columns - 1
    return Geom_BSplineSurface(poles, us, vs, u_counts, v_counts, *degrees)


def surface_line(u: float, v: float, towards_u: float, towards_v: float) -> Any:
    """A line in the parameters of a surface."""
    return Geom2d_Line(gp_Pnt2d(u, v), gp_Dir2d(towards_u, towards_v))


def vertex_at(point: Any, tolerance: float) -> Any:
    vertex = TopoDS_Vertex()
    BUILDER.MakeVertex(vertex, point, tolerance)
    return vertex


def edge_between(curve: Any, start: Any, end: Any, tolerance: float, last: float = 1.0) -> Any:
    """The curve from one vertex, at the parameter nil, to another at `last`."""
    edge = TopoDS_Edge()
    BUILDER.MakeEdge(edge, curve, tolerance)
    BUILDER.Add(edge, start)
    BUILDER.Add(edge, end.Reversed())
    BUILDER.Range(edge, 0.0, last)
    return edge


def wire_of(edges: Iterable[Any]) -> Any:
    """A closed wire of edges that share their vertices."""
    wire = TopoDS_Wire()
    BUILDER.MakeWire(wire)
    for edge in edges:
        BUILDER.Add(wire, edge)
    wire.Closed(True)
    return wire


def face_on(surface: Any, wire: Any, tolerance: float) -> Any:
    face = TopoDS_Face()
    BUILDER.MakeFace(face, surface, tolerance)
    BUILDER.Add(face, wire)
    return face


def with_wires(face: Any, wires: Iterable[Any]) -> Any:
    """The face's surface within other wires."""
    made = face.EmptyCopied()
    for wire in wires:
        BUILDER.Add(made, wire)
    return made


def solid_of(faces: Iterable[Any]) -> cq.Solid:
    """A solid of faces that share their edges."""
    shell, solid = TopoDS_Shell(), TopoDS_Solid()
    BUILDER.MakeShell(shell)
    for face in faces:
        BUILDER.Add(shell, face)
    shell.Closed(True)
    BUILDER.MakeSolid(solid)
    BUILDER.Add(solid, shell)
    return cq.Solid(solid)


def _curve(segment: Segment, z: float) -> tuple[Any, float]:
    """The segment at a height, and the parameter at which it ends; it starts at nil."""
    if isinstance(segment, Line):
        chord = segment.end - segment.start
        return Geom_Line(point_at(segment.start, z), gp_Dir(chord.real, chord.imag, 0)), abs(chord)
    if isinstance(segment, Arc):
        radial = segment.start - segment.centre
        normal, x_axis = gp_Dir(0, 0, math.copysign(1, segment.sweep)), gp_Dir(radial.real, radial.imag, 0)
        axes = gp_Ax2(point_at(segment.centre, z), normal, x_axis)
        return Geom_Circle(axes, segment.radius), abs(segment.sweep)
    return spline_curve(segment, [z] * len(segment.poles)), 1.0


class Loop(NamedTuple):
    """A kernel wire with its edges, and the vertex at which each starts."""

    wire: Any
    edges: list[Any]
    vertices: list[Any]


def closed_loop(contour: Contour, z: float, tolerance: float = 2 * JOIN_MM) -> Loop:
    """The contour at a height. Its edges share their vertices, so nothing has to be sewn."""
    axis = gp_Ax1(point_at(contour.centre, 0), gp_Dir(0, 0, 1))
    sector = [_curve(segment, z) for segment in contour.sector]
    curves = list(sector)
    for index in range(1, contour.repeats):
        turn = gp_Trsf()
        turn.SetRotation(axis, math.tau * index / contour.repeats)
        curves += [(curve.Transformed(turn), last) for curve, last in sector]
    vertices = [vertex_at(curve.Value(0.0), tolerance) for curve, _ in curves]
    edges = [
        edge_between(curve, start, end, EXACT_MM, last)
        for (curve, last), start, end in zip(curves, vertices, [*vertices[1:], vertices[0]], strict=True)
    ]
    return Loop(wire_of(edges), edges, vertices)
