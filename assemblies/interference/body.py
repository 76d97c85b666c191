"""A shape as the check sees it: a closed mesh, and that mesh shrunk so that touching faces part."""

from functools import cached_property
from itertools import product

import cadquery as cq
import manifold3d
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.TopAbs import TopAbs_FACE
from OCP.TopoDS import TopoDS
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from drivewright.assemblies.edge_nodes import children
from drivewright.assemblies.interference.tree import Tree
from drivewright.assemblies.interference.validity import is_valid
from drivewright.assemblies.meshing import is_closed, mesh_of
from drivewright.assemblies.motion import Floats, Indices

_LONGEST_RETREAT = 4.0
"""A sharp corner retreats by at most this many times as much as its faces."""


class Body:
    """A mesh in its own frame. `fault` says why it cannot be checked; `revolved` is about its own Z."""

    def __init__(
        self, points: Floats, triangles: Indices, *, fault: str = "", revolved: bool = False
    ) -> None:
        self.points, self.triangles = np.asarray(points, dtype=float), np.asarray(triangles, dtype=np.int64)
        self.revolved = revolved
        self.fault = fault or ("" if is_closed(self.triangles) else "its mesh is not watertight")
        self._trees: dict[float, Tree] = {}
        self._manifolds: dict[float, manifold3d.Manifold] = {}

    @classmethod
    def of_solid(cls, solid: cq.Shape, chord_mm: float) -> "Body":
        mesh = mesh_of(solid, chord_mm)
        fault = "" if is_valid(solid) else "it is not a valid solid"
        body = cls(mesh.vertices, mesh.faces, fault=fault, revolved=_is_revolved(solid))
        if not body.fault and body.volume <= 0:
            body.fault = "it is inside out"
        return body

    @cached_property
    def volume(self) -> float:
        first, second, third = (self.points - self.centre)[self.triangles.T]
        return float((first * np.cross(second, third)).sum() / 6)

    @cached_property
    def corners(self) -> Floats:
        """The corners of its box, as columns of homogeneous coordinates."""
        spans = zip(self.points.min(axis=0), self.points.max(axis=0), strict=True)
        return np.array(list(product(*spans, [1.0]))).T

    @cached_property
    def centre(self) -> Floats:
        """The middle of its box, but on its Z axis if that is near, where spinning does not move it."""
        middle: Floats = self.corners[:3].mean(axis=1)
        if np.hypot(middle[0], middle[1]) < 0.1 * np.ptp(self.corners[:2], axis=1).max():
            middle[:2] = 0
        return middle

    @cached_property
    def radius(self) -> float:
        return float(np.sqrt(np.square(self.points - self.centre).sum(axis=1).max()))

    @cached_property
    def barrel(self) -> tuple[Floats, float]:
        """A cylinder round it, along its Z: the two ends of the axis, as columns, and the radius."""
        ends = np.array([[*self.centre[:2], z, 1] for z in self.corners[2, :2]]).T
        return ends, float(np.hypot(*(self.points[:, :2] - self.centre[:2]).T).max())

    @cached_property
    def shells(self) -> Indices:
        """For each vertex, the number of the separate shell that it is on."""
        ends = self.triangles[:, :2].ravel(), self.triangles[:, 1:].ravel()
        graph = coo_array((np.ones(len(ends[0]), dtype=bool), ends), shape=(len(self.points),) * 2)
        return np.asarray(connected_components(graph, directed=False)[1])

    @cached_property
    def landmarks(self) -> Indices:
        """One vertex of each shell."""
        used = self.triangles[:, 0]
        return used[np.unique(self.shells[used], return_index=True)[1]]

    def shrunk(self, by: float, which: Indices | slice = slice(None)) -> Floats:
        """Its vertices, with each face moved inwards by at most `by`."""
        return self.points[which] + by * self._inwards[which] if by else self.points[which]

    def tree(self, shrink: float) -> Tree:
        if shrink not in self._trees:
            self._trees[shrink] = Tree(self.shrunk(shrink)[self.triangles])
        return self._trees[shrink]

    def manifold(self, shrink: float = 0.0) -> manifold3d.Manifold:
        if shrink not in self._manifolds:
            mesh = manifold3d.Mesh64(
                np.array(self.shrunk(shrink), order="C"), self.triangles.astype(np.uint64)
            )
            self._manifolds[shrink] = manifold3d.Manifold(mesh)
        return self._manifolds[shrink]

    @cached_property
    def _inwards(self) -> Floats:
        """For each vertex, the move that best takes all its faces one unit inwards, and none further."""
        corners = self.points[self.triangles]
        edges = np.roll(corners, -1, axis=1) - corners
        normals = np.cross(edges[:, 0], edges[:, 1])
        areas = np.linalg.norm(normals, axis=1)
        normals /= areas[:, None] + 1e-300
        angles = np.arctan2(areas[:, None], -np.einsum("ijk,ijk->ij", edges, np.roll(edges, 1, axis=1)))
        # A triangle without height has no direction to speak of.
        sound = areas**2 > 1e-10 * np.einsum("ijk,ijk->ij", edges, edges).max(axis=1)
        weights = (np.maximum(angles, 0.05) * sound[:, None]).ravel()
        faces = np.repeat(np.arange(len(corners)), 3)
        shape = (len(self.points), len(corners))
        gather = coo_array((weights, (self.triangles.ravel(), faces)), shape=shape).tocsr()
        spread = (gather @ (normals[:, :, None] * normals[:, None, :]).reshape(-1, 9)).reshape(-1, 3, 3)
        spread += np.eye(3) * (2e-3 * np.trace(spread, axis1=1, axis2=2) + 1e-12)[:, None, None]
        outwards = np.linalg.solve(spread, (gather @ normals)[:, :, None])[:, :, 0]
        retreats = np.einsum("ijk,ik->ij", outwards[self.triangles], normals * sound[:, None])
        most = np.linalg.norm(outwards, axis=1) / _LONGEST_RETREAT + 1e-12
        np.maximum.at(most, self.triangles.ravel(), retreats.ravel())
        return np.asarray(-outwards / most[:, None])


def _is_revolved(solid: cq.Shape) -> bool:
    """Whether every face lies on a surface of revolution about Z; then the solid is one of revolution."""
    kinds = GeomAbs_SurfaceType
    for face in children(solid.wrapped, TopAbs_FACE):
        surface = BRepAdaptor_Surface(TopoDS.Face(face), False)
        kind, origin, direction = surface.GetType(), (0.0, 0.0), (0.0, 0.0)
        analytic = {
            kinds.GeomAbs_Cylinder: surface.Cylinder,
            kinds.GeomAbs_Cone: surface.Cone,
            kinds.GeomAbs_Torus: surface.Torus,
        }
        if kind == kinds.GeomAbs_Plane:
            direction = surface.Plane().Axis().Direction().Coord()[:2]
        elif kind == kinds.GeomAbs_Sphere:
            origin = surface.Sphere().Location().Coord()[:2]
        elif kind in analytic or kind == kinds.GeomAbs_SurfaceOfRevolution:
            axis = analytic[kind]().Axis() if kind in analytic else surface.AxeOfRevolution()
            origin, direction = axis.Location().Coord()[:2], axis.Direction().Coord()[:2]
        else:
            return False
        if max(map(abs, origin)) > 1e-6 or max(map(abs, direction)) > 1e-9:
            return False
    return True
