"""Whether a solid is valid, in a time that grows in step with its edges.

The kernel's check of a face takes the square of its edges, and the side of a gear has thousands. Such a flat
face is checked here as a polygon. That can only acquit: in any doubt the kernel checks the whole solid.
"""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import cadquery as cq
import numpy as np
import shapely
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer, BRepCheck_NoError, BRepCheck_Shell
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS, TopoDS_Iterator

from drivewright.assemblies.motion import Floats

MANY_EDGES = 1500
_CHORD_MM, _TURN_RAD = 1e-3, 0.2


def is_valid(solid: cq.Shape, many_edges: int = MANY_EDGES) -> bool:
    return is_valid_by_polygons(solid, many_edges) or _kernel_accepts(solid)


def _kernel_accepts(shape: cq.Shape) -> bool:
    return bool(BRepCheck_Analyzer(shape.wrapped, True, True).IsValid())


def is_valid_by_polygons(solid: cq.Shape, many_edges: int) -> bool:
    """False also where this way does not apply: to a solid with voids, or without such faces."""
    shells = list(_children(solid.wrapped))
    if not isinstance(solid, cq.Solid) or len(shells) != 1:
        return False
    large: list[cq.Face] = []
    small: list[cq.Face] = []
    for face in solid.Faces():
        edges = sum(wire.NbChildren() for wire in _children(face.wrapped))
        (large if edges > many_edges and face.geomType() == "PLANE" else small).append(face)
    if not large or not small:
        return False
    rest = cq.Compound.makeCompound(small)
    return (
        BRepCheck_Shell(TopoDS.Shell(shells[0])).Closed() == BRepCheck_NoError
        and _joins(large, small)
        and all(map(_is_simple, large))
        and _kernel_accepts(rest)
    )


def _children(shape: Any) -> Iterator[Any]:
    """In the order in which they were put in, and facing the way that the shape makes them face."""
    inner = TopoDS_Iterator(shape)
    while inner.More():
        yield inner.Value()
        inner.Next()


def _edges(faces: list[cq.Face]) -> list[Any]:
    return [edge for face in faces for wire in _children(face.wrapped) for edge in _children(wire)]


def _joins(large: list[cq.Face], small: list[cq.Face]) -> bool:
    """Each edge is run through once each way, and lies on a face that the kernel checks."""
    checked = [(cq.Shape(edge), edge.Orientation()) for edge in _edges(small)]
    others = [(cq.Shape(edge), edge.Orientation()) for edge in _edges(large)]
    runs = Counter(
        run for run in checked + others if not BRep_Tool.Degenerated_s(TopoDS.Edge(run[0].wrapped))
    )
    known = {edge for edge, _ in checked}
    return all(
        edge in known and runs[edge, TopAbs_FORWARD] == runs[edge, TopAbs_REVERSED] == 1 for edge, _ in runs
    )


def _is_simple(face: cq.Face) -> bool:
    """Its wires are closed and lie in its plane: one outline, holes inside it, and no two meet."""
    forward = TopoDS.Face(face.wrapped.Oriented(TopAbs_FORWARD))
    axes = BRepAdaptor_Surface(forward, False).Plane().Position()
    x, y = np.array(axes.XDirection().Coord()), np.array(axes.YDirection().Coord())
    rings = []
    for wire in _children(forward):
        edges = [TopoDS.Edge(edge) for edge in _children(wire)]
        runs = [
            (_points(edge) - axes.Location().Coord()) @ np.array([x, y, np.cross(x, y)]).T for edge in edges
        ]
        runs = runs[::-1] if wire.Orientation() == TopAbs_REVERSED else runs
        gaps = np.array([run[-1] for run in runs]) - np.roll([run[0] for run in runs], -1, axis=0)
        points = np.concatenate([run[:-1] for run in runs])
        off_plane = any(
            np.abs(run[:, 2]).max() > BRep_Tool.Tolerance_s(edge)
            for run, edge in zip(runs, edges, strict=True)
        )
        if len(points) < 3 or off_plane or np.abs(gaps).max() > _CHORD_MM:
            return False
        rings.append(shapely.LinearRing(points[:, :2]))
    outlines, holes = [ring for ring in rings if ring.is_ccw], [ring for ring in rings if not ring.is_ccw]
    return len(outlines) == 1 and bool(shapely.Polygon(outlines[0], holes).is_valid)


def _points(edge: Any) -> Floats:
    """Along the edge, the way that it runs in its wire."""
    chords = GCPnts_TangentialDeflection(BRepAdaptor_Curve(edge), _TURN_RAD, _CHORD_MM)
    points = np.array([chords.Value(index).Coord() for index in range(1, chords.NbPoints() + 1)])
    return points[::-1] if edge.Orientation() == TopAbs_REVERSED else points
