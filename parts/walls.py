"""Upright and helical walls, and putting them into a solid in place of a boolean.

A wall runs along an anticlockwise contour, with its faces turned away from the contour's inside.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_VERTEX, TopAbs_WIRE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from drivewright.geometry.curves import Contour
from drivewright.parts.kernel import solid_of, with_wires
from drivewright.parts.solids import wire

_SAME_MM = 1e-5


@dataclass(frozen=True)
class Wall:
    """Kernel faces between two heights, and the wires at its foot and its head."""

    faces: Sequence[Any]
    bottom: Any
    top: Any
    heights: tuple[float, float]


def _within(shape: Any, kind: Any) -> Iterator[Any]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def upright(contour: Contour, bottom: float, top: float) -> Wall:
    foot = wire(contour, bottom).wrapped
    prism = BRepPrimAPI_MakePrism(foot, gp_Vec(0, 0, top - bottom))
    return Wall(list(_within(prism.Shape().Reversed(), TopAbs_FACE)), foot, prism.LastShape(), (bottom, top))


def _ledge(outer: Any, inner: Any, z: float) -> Any:
    maker = BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1)), TopoDS.Wire(outer), False)
    maker.Add(TopoDS.Wire(inner.Reversed()))
    return maker.Face()


def stacked(lower: Wall, upper: Wall, widens: bool) -> Wall:
    """One wall on another, joined by a level ledge."""
    z = lower.heights[1]
    ledge = _ledge(upper.bottom, lower.top, z).Reversed() if widens else _ledge(lower.top, upper.bottom, z)
    return Wall(
        [*lower.faces, ledge, *upper.faces], lower.bottom, upper.top, (lower.heights[0], upper.heights[1])
    )


def _height(shape: Any) -> list[float]:
    return [BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)).Z() for vertex in _within(shape, TopAbs_VERTEX)]


def _on_axis(round_shape: Any, radius: float) -> bool:
    """Whether a circle or a cylinder has this radius about Z."""
    centre, axis = round_shape.Location(), round_shape.Axis().Direction()
    return bool(
        max(abs(round_shape.Radius() - radius), abs(centre.X()), abs(centre.Y()), 1 - abs(axis.Z()))
        < _SAME_MM
    )


def _is_circle(loop: Any, radius: float) -> bool:
    curves = (BRepAdaptor_Curve(TopoDS.Edge(edge)) for edge in _within(loop, TopAbs_EDGE))
    return all(curve.GetType() == GeomAbs_Circle and _on_axis(curve.Circle(), radius) for curve in curves)


def _ends(wall: Wall, hollow: bool) -> list[Any]:
    """The wall's wires, as the faces at its foot and its head must run through them."""
    return [wall.bottom, wall.top.Reversed()] if hollow else [wall.bottom.Reversed(), wall.top]


def _solid(faces: Sequence[Any], walls: Sequence[Wall], hollow: bool) -> cq.Solid:
    return solid_of([*faces, *(face.Reversed() if hollow else face for wall in walls for face in wall.faces)])


def _level(surface: Any, heights: tuple[float, float]) -> int | None:
    """Which of two heights a face lies flat at."""
    if surface.GetType() != GeomAbs_Plane or abs(surface.Plane().Axis().Direction().Z()) < 1 - 1e-9:
        return None
    z = surface.Plane().Location().Z()
    return next((end for end in (0, 1) if abs(z - heights[end]) < _SAME_MM), None)


def swap_cylinder(solid: cq.Solid, diameter: float, wall: Wall, hollow: bool) -> cq.Solid:
    """The solid with a wall in place of its cylinder about Z, which lies between two flat faces."""
    faces, ends, (low, high) = [], _ends(wall, hollow), wall.heights
    met: list[int] = []
    for face in _within(solid.wrapped, TopAbs_FACE):
        surface = BRepAdaptor_Surface(TopoDS.Face(face), False)
        if surface.GetType() == GeomAbs_Cylinder and _on_axis(surface.Cylinder(), diameter / 2):
            if all(low - _SAME_MM < z < high + _SAME_MM for z in _height(face)):
                continue
        elif (end := _level(surface, wall.heights)) is not None:
            loops = [
                ends[end] if _is_circle(loop, diameter / 2) else loop for loop in _within(face, TopAbs_WIRE)
            ]
            if any(loop is ends[end] for loop in loops):
                face = with_wires(face, loops)
                met.append(end)
        faces.append(face)
    if sorted(met) != [0, 1]:
        raise ValueError(
            f"the blank has no cylinder of {diameter:g} between flat faces at {low:g} and {high:g}"
        )
    return _solid(faces, [wall], hollow)


def pierce(solid: cq.Solid, holes: Sequence[Contour], bottom: float, top: float) -> cq.Solid:
    """The solid with holes through it. Each of the two heights has one flat face, which they lie within."""
    walls, faces = [upright(hole, bottom, top) for hole in holes], []
    for face in _within(solid.wrapped, TopAbs_FACE):
        end = _level(BRepAdaptor_Surface(TopoDS.Face(face), False), (bottom, top))
        if end is not None:
            face = with_wires(
                face, [*_within(face, TopAbs_WIRE), *(_ends(wall, True)[end] for wall in walls)]
            )
        faces.append(face)
    return _solid(faces, walls, True)
