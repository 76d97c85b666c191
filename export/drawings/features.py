"""What there is to dimension on a solid: its planes, cylinders, cones and teeth, from its exact faces."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.TopAbs import TopAbs_FACE
from OCP.TopoDS import TopoDS

from drivewright.assemblies.edge_nodes import children
from drivewright.assemblies.meshing import mesh_of
from drivewright.export.drawings.linework import Area
from drivewright.export.drawings.projection import Flags, Surface
from drivewright.export.light_mesh import light_mesh
from drivewright.geometry.curves import Floats
from drivewright.parts.part import Part

SAME_MM = 1e-3
PARALLEL = 1 - 1e-8
_LEAST_TEETH = 8
_WIDEST_STEP_RAD = 0.55


@dataclass(frozen=True, eq=False)
class Plane:
    """`normal` points out of the material. `points` are those of its mesh."""

    normal: Floats
    points: Floats
    area: float


@dataclass(frozen=True, eq=False)
class Cylinder:
    """All the faces on one cylinder that adjoin along it, from `start` to `end` on its axis."""

    start: Floats
    end: Floats
    axis: Floats
    diameter: float
    hollow: bool
    area: float
    points: Floats
    faces: int = 1

    @property
    def length(self) -> float:
        return float((self.end - self.start) @ self.axis)

    @property
    def share(self) -> float:
        """How much of the way round it goes."""
        return self.area / (math.pi * self.diameter * self.length)

    @cached_property
    def whole(self) -> bool:
        """A hole or a pin, not a rounded corner. One through a slanting wall has only part of its area."""
        return self.share > 0.62 or (self.faces <= 2 and self.gap_rad < _WIDEST_STEP_RAD)

    @cached_property
    def gap_rad(self) -> float:
        """The widest angle in which it has no point."""
        spokes = np.cross(self.points - self.start, self.axis)
        return widest_gap(np.arctan2(spokes @ np.cross(self.axis, spokes[0]), spokes @ spokes[0]))

    @property
    def offset(self) -> float:
        """How far an upright one stands from the Z axis; infinite if it is not upright."""
        return math.hypot(*self.start[:2]) if self.axis[2] > PARALLEL else math.inf

    @property
    def about_axis(self) -> bool:
        """Whether it is a turned diameter, concentric or eccentric."""
        if self.offset < SAME_MM:
            is_broken = self.faces > 2 or (self.faces == 2 and self.share > 0.3)
            return self.whole or (is_broken and self.gap_rad < math.pi)
        return self.whole and self.offset < self.diameter / 2


@dataclass(frozen=True)
class Cone:
    """About the Z axis, with the radius and the height of each end, the lower first."""

    ends: tuple[tuple[float, float], tuple[float, float]]
    hollow: bool
    area: float

    @property
    def length(self) -> float:
        return self.ends[1][1] - self.ends[0][1]

    @property
    def half_angle_deg(self) -> float:
        return math.degrees(math.atan2(abs(self.ends[1][0] - self.ends[0][0]), self.length))


class Features:
    """`bands` are where teeth lie in the half section, as radius and height. `teeth` holds them too, unless
    the part is only a sector of a gear.
    """

    def __init__(self, solid: cq.Solid) -> None:
        self.surface = Surface(light_mesh(solid))
        self.low, self.high = np.array(mesh_of(solid).bounds)
        self.planes: list[Plane] = []
        self.fillets: set[tuple[float, float]] = set()
        """Each radius with the least diameter that it runs round, or nil if it is not about the axis."""
        self.spheres: set[float] = set()
        self._cylinders: dict[tuple[Any, ...], list[Cylinder]] = defaultdict(list)
        self._cones: dict[tuple[Any, ...], list[Cone]] = defaultdict(list)
        self._free: dict[tuple[float, ...], list[Floats]] = defaultdict(list)
        self._tips: list[Floats] = []
        faces = self._read_faces(solid)
        self.cylinders = [joined for alike in self._cylinders.values() for joined in _adjoining(alike)]
        self.cones = [_one_cone(alike) for alike in self._cones.values()]
        toothed = [alike for alike in self._free.values() if len(alike) >= _LEAST_TEETH]
        self.plain_faces = faces - sum(map(len, toothed))
        hulls = [shapely.multipoints(alike[0]).convex_hull for alike in toothed]
        bands = shapely.get_parts(shapely.union_all(shapely.buffer(hulls, 0.01, join_style="mitre")))
        shrunk = (band.convex_hull.buffer(-0.01, join_style="mitre") for band in bands)
        self.bands: list[Area] = [band for band in shrunk if not band.is_empty]
        is_sector = widest_gap(np.arctan2(*self.surface.points[:, :2].T)) > math.pi / 2
        self.teeth = [] if is_sector else self.bands

    @property
    def size(self) -> Floats:
        return np.asarray(self.high - self.low)

    @property
    def volume(self) -> float:
        surface = self.surface
        return (
            float((surface.points[surface.triangles[:, 0]] * surface.normals).sum(axis=1) @ surface.areas) / 3
        )

    @property
    def tooth_edges(self) -> Flags:
        """Which edges of the mesh lie among the teeth."""
        x, y, z = self.surface.points.T
        inside = shapely.intersects_xy(shapely.union_all(self.teeth).buffer(0.03), np.hypot(x, y), z)
        return np.asarray(inside[self.surface.edges].all(axis=1))

    @property
    def turned(self) -> list[Cylinder]:
        return [cylinder for cylinder in self.cylinders if cylinder.about_axis]

    def is_closed(self, hole: Cylinder, sense: int) -> bool:
        """Whether a hole has a floor, or a counterbore's ledge, at its end (sense 1) or its start (-1)."""
        end, inwards = hole.end if sense > 0 else hole.start, -sense * hole.axis
        if any(
            np.linalg.norm(np.cross(tip - end, inwards)) < SAME_MM
            and 0 < (end - tip) @ inwards < hole.diameter
            for tip in self._tips
        ):
            return True
        for plane in self.planes:
            if plane.normal @ inwards > PARALLEL and abs((plane.points[0] - end) @ inwards) < SAME_MM:
                middles = plane.points.reshape(-1, 3, 3).mean(axis=1)
                if np.linalg.norm(middles - end, axis=1).min() < hole.diameter / 2 - SAME_MM:
                    return True
        return False

    def _read_faces(self, solid: cq.Solid) -> int:
        faces = [TopoDS.Face(face) for face in children(solid.wrapped, TopAbs_FACE)]
        starts = np.searchsorted(self.surface.faces, np.arange(len(faces) + 1))
        for face, (first, last) in zip(faces, pairwise(starts), strict=True):
            if first < last:
                self._read_face(BRepAdaptor_Surface(face, False), slice(first, last))
        return len(faces)

    def _read_face(self, face: Any, triangles: slice) -> None:
        surface, kind = self.surface, face.GetType()
        points, areas = surface.points[surface.triangles[triangles].ravel()], surface.areas[triangles]
        largest = int(areas.argmax())
        normal, probe, area = surface.normals[triangles][largest], points[3 * largest], float(areas.sum())
        if kind == GeomAbs_SurfaceType.GeomAbs_Plane:
            self.planes.append(Plane(normal, points, area))
        elif kind == GeomAbs_SurfaceType.GeomAbs_Cylinder:
            exact = face.Cylinder()
            foot, axis = _line(exact.Axis())
            along = points @ axis
            hollow = bool((probe - foot - (probe @ axis) * axis) @ normal < 0)
            ends = foot + along.min() * axis, foot + along.max() * axis
            key = (*(foot.round(3) + 0.0), *(axis.round(6) + 0.0), round(exact.Radius(), 4), hollow)
            if np.ptp(along) > SAME_MM:
                self._cylinders[key].append(Cylinder(*ends, axis, 2 * exact.Radius(), hollow, area, points))
        elif kind == GeomAbs_SurfaceType.GeomAbs_Cone:
            self._read_cone(face.Cone(), points, bool(probe[:2] @ normal[:2] < 0), area)
        elif kind == GeomAbs_SurfaceType.GeomAbs_Torus:
            radii = np.hypot(points[:, 0], points[:, 1])
            is_turned = np.abs(_line(face.Torus().Axis())[0]).max() < SAME_MM and radii.min() > SAME_MM
            self.fillets.add((round(face.Torus().MinorRadius(), 3), round(2 * radii.min(), 2) * is_turned))
        elif kind == GeomAbs_SurfaceType.GeomAbs_Sphere:
            self.spheres.add(round(face.Sphere().Radius(), 3))
        else:
            section = np.column_stack([np.hypot(points[:, 0], points[:, 1]), points[:, 2]])
            self._free[*section.min(axis=0).round(1), *section.max(axis=0).round(1)].append(section)

    def _read_cone(self, exact: Any, points: Floats, hollow: bool, area: float) -> None:
        foot, axis = _line(exact.Axis())
        apex, slope = np.array(exact.Apex().Coord()), abs(math.tan(exact.SemiAngle()))
        if np.linalg.norm(points - apex, axis=1).min() < SAME_MM:
            self._tips.append(apex)
        elif axis[2] > PARALLEL and np.linalg.norm(foot) < SAME_MM:
            low, high = ((abs(z - apex[2]) * slope, z) for z in (points[:, 2].min(), points[:, 2].max()))
            key = round(apex[2], 3), round(slope, 6), hollow, bool(low[1] > apex[2])
            self._cones[key].append(Cone((low, high), hollow, area))


_known: WeakKeyDictionary[Part, Features] = WeakKeyDictionary()


def features_of(part: Part) -> Features:
    """Read once, and kept while the part lives."""
    if part not in _known:
        _known[part] = Features(part.solid)
    return _known[part]


def widest_gap(angles: Floats) -> float:
    ordered = np.sort(angles)
    return float(np.diff(ordered, append=ordered[0] + math.tau).max())


def _line(axis: Any) -> tuple[Floats, Floats]:
    """The point of a line that is nearest the origin, and its direction, with one sense for both ways."""
    point, direction = np.array(axis.Location().Coord()), np.array(axis.Direction().Coord())
    return point - (point @ direction) * direction, one_way(direction)


def one_way(direction: Floats) -> Floats:
    """The direction or its opposite, whichever is the same for both."""
    return direction if direction @ (1e-3, 3.3e-2, 1) > 0 else -direction


def _adjoining(alike: list[Cylinder]) -> list[Cylinder]:
    runs: list[list[Cylinder]] = []
    reach = -math.inf
    for cylinder in sorted(alike, key=lambda cylinder: float(cylinder.start @ cylinder.axis)):
        if cylinder.start @ cylinder.axis > reach + SAME_MM:
            runs.append([])
        runs[-1].append(cylinder)
        reach = max(reach, float(cylinder.end @ cylinder.axis))
    return [
        replace(
            run[0],
            end=max((cylinder.end for cylinder in run), key=lambda end: float(end @ run[0].axis)),
            area=sum(cylinder.area for cylinder in run),
            points=np.concatenate([cylinder.points for cylinder in run]),
            faces=len(run),
        )
        for run in runs
    ]


def _one_cone(alike: list[Cone]) -> Cone:
    ends = sorted((end for cone in alike for end in cone.ends), key=lambda end: end[1])
    return Cone((ends[0], ends[-1]), alike[0].hollow, sum(cone.area for cone in alike))
