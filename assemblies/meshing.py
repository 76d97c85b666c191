"""Triangle meshes of solids, at an absolute tolerance."""

from typing import Any
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
import trimesh
from numpy.typing import NDArray
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from drivewright.assemblies.edge_nodes import LARGEST_TURN_RAD, children
from drivewright.assemblies.face_grids import Patch, lay_grids
from drivewright.assemblies.motion import Floats, Indices, Matrix, moved

CHORD_MM = 0.02
"""The default distance of a mesh from the true surface."""
_WELD_MM = 1e-5
_NO_PATCH: Patch = (np.zeros((0, 3)), np.zeros((0, 3), dtype=np.int64))

_meshes: WeakKeyDictionary[cq.Shape, dict[float, trimesh.Trimesh]] = WeakKeyDictionary()


def mesh_of(solid: cq.Shape, tolerance_mm: float = CHORD_MM) -> trimesh.Trimesh:
    """The solid's mesh with shared vertices, watertight if the solid is sound.

    It is cached while the solid lives, so copy it before changing it. The solid is left untouched.
    `face_attributes["face"]` numbers the face of the solid that each triangle lies on.
    """
    known = _meshes.setdefault(solid, {})
    if tolerance_mm not in known:
        # Chords may cross on a thin wall; finer ones seldom do, and the kernel alone is the last resort.
        for share, gridded in ((1, True), (0.2, True), (1, False)):
            points, triangles, faces = _triangulate(solid, share * tolerance_mm, gridded)
            points, triangles, kept = weld(points, triangles)
            if is_closed(triangles):
                break
        known[tolerance_mm] = trimesh.Trimesh(points, triangles, process=False)
        known[tolerance_mm].face_attributes["face"] = faces[kept]
    return known[tolerance_mm]


def matrix_of(place: cq.Location) -> Matrix:
    move = place.wrapped.Transformation()
    rows = [[move.Value(row, column) for column in range(1, 5)] for row in range(1, 4)]
    return np.array([*rows, [0.0, 0.0, 0.0, 1.0]])


def is_closed(triangles: Indices) -> bool:
    """Whether each edge is run through as often one way as the other."""
    if len(triangles) < 4:
        return False
    starts, ends = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    count = starts.max() + 1
    return bool(np.array_equal(np.sort(starts * count + ends), np.sort(ends * count + starts)))


def weld(
    points: Floats, triangles: Indices, within_mm: float = _WELD_MM
) -> tuple[Floats, Indices, NDArray[np.bool_]]:
    """Join the points that coincide. Also returns which triangles are left with three corners."""
    if not len(triangles):
        return points, triangles, np.zeros(0, dtype=bool)
    twins = cKDTree(points, balanced_tree=False).query_pairs(within_mm, output_type="ndarray")
    graph = coo_array((np.ones(len(twins)), tuple(twins.T)), shape=(len(points),) * 2)
    labels = connected_components(graph, directed=False)[1]
    joined = labels[triangles].astype(np.int64)
    kept = (joined != np.roll(joined, 1, axis=1)).all(axis=1)
    return points[np.unique(labels, return_index=True)[1]], joined[kept], kept


def _triangulate(solid: cq.Shape, tolerance_mm: float, gridded: bool) -> tuple[Floats, Indices, Indices]:
    """Points, triangles and each triangle's face. A copy is meshed, as the kernel keeps meshes on shapes."""
    copy = BRepBuilderAPI_Copy(solid.wrapped, False, False).Shape()
    faces = [TopoDS.Face(face) for face in children(copy, TopAbs_FACE)]
    patches = lay_grids(faces, tolerance_mm) if gridded else {}
    builder, rest = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(rest)
    for number, face in enumerate(faces):
        if number not in patches:
            builder.Add(rest, face)
    if rest.NbChildren():
        BRepMesh_IncrementalMesh(rest, tolerance_mm, False, LARGEST_TURN_RAD, False)
    every = [_NO_PATCH, *(patches.get(number) or _patch_on(face) for number, face in enumerate(faces))]
    firsts = np.cumsum([len(points) for points, _ in every])
    counts = [len(triangles) for _, triangles in every[1:]]
    triangles = np.concatenate([triangles for _, triangles in every])
    triangles += np.repeat(firsts[:-1], counts)[:, None]
    return (
        np.concatenate([points for points, _ in every]),
        triangles,
        np.repeat(np.arange(len(faces)), counts),
    )


def _patch_on(face: Any) -> Patch:
    """The mesh that the kernel has left on a face."""
    place = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face, place)
    if mesh is None or not mesh.NbTriangles():
        return _NO_PATCH
    nodes = np.array([mesh.Node(index).Coord() for index in range(1, mesh.NbNodes() + 1)])
    if not place.IsIdentity():
        nodes = moved(matrix_of(cq.Location(place)), nodes)
    corners = np.array([mesh.Triangle(index).Get() for index in range(1, mesh.NbTriangles() + 1)]) - 1
    return nodes, corners[:, ::-1] if face.Orientation() == TopAbs_REVERSED else corners
