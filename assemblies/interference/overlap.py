"""The verdict on two bodies in one pose: the volume that they share, and how deep it is."""

import math
from dataclasses import dataclass
from itertools import product

import manifold3d
import numpy as np

from drivewright.assemblies.interference.body import Body
from drivewright.assemblies.interference.tree import Aim
from drivewright.assemblies.motion import Floats, Indices, Matrix, inverse, moved

_SEEDS = 400
_CLIMBERS = 4
_MOST_STRIDES = 100
_ROUGHLY = Aim(1e100, share=0.04)
"""Near the middle of a round body all its faces are almost as near, and the very nearest is dear to find."""
_DIRECTIONS = np.array(
    [np.divide(step, math.hypot(*step)) for step in product((-1, 0, 1), repeat=3) if any(step)]
)


@dataclass(frozen=True, eq=False)
class Overlap:
    """In the first body's frame. `depth` is the diameter of the largest ball found in it, at `place`."""

    volume: float
    depth: float
    place: Floats
    points: Floats
    triangles: Indices


def is_buried(first: Body, second: Body, pose: Matrix, shrink: float) -> bool:
    """Given that their shrunk surfaces do not cross, whether one body lies in the other."""
    return any(
        outer.tree(shrink).encloses(point)
        for outer, inner, matrix in ((first, second, pose), (second, first, inverse(pose)))
        for point in moved(matrix, inner.shrunk(shrink, inner.landmarks))
    )


def shared_volume(first: Body, second: Body, pose: Matrix, shrink: float) -> float:
    return float(_shared(first, second, pose, shrink).volume())


def find_overlap(first: Body, second: Body, pose: Matrix, tolerance: float) -> Overlap | None:
    """What the two share, if a piece of it is thicker than `tolerance` on average, or twice that anywhere.

    The mean alone would miss a small deep clash that is joined to the wide, thin film between two
    meshed faces that touch.
    """
    pieces = [piece for piece in _shared(first, second, pose, 0.0).decompose() if piece.volume() > 1e-6]
    if not pieces:
        return None
    means = [2 * piece.volume() / piece.surface_area() for piece in pieces]
    depth, place = _Inside(first, second, pose).deepest(tolerance / 2)
    if max(means) <= tolerance and depth <= 2 * tolerance:
        return None
    boxes = np.array([piece.bounding_box() for piece in pieces])
    if not depth:
        place = boxes[np.argmax(means)].reshape(2, 3).mean(axis=0)
    around = [(box[:3] <= place).all() and (place <= box[3:]).all() for box in boxes]
    thick = [piece for piece, mean, at in zip(pieces, means, around, strict=True) if mean > tolerance or at]
    whole = manifold3d.Manifold.batch_boolean(thick, manifold3d.OpType.Add)
    return Overlap(whole.volume(), max(depth, *means), place, *_arrays(whole))


def _shared(first: Body, second: Body, pose: Matrix, shrink: float) -> manifold3d.Manifold:
    return first.manifold(shrink) ^ second.manifold(shrink).transform(pose[:3])


def _arrays(solid: manifold3d.Manifold) -> tuple[Floats, Indices]:
    mesh = solid.to_mesh64()
    return np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, dtype=np.int64)


class _Inside:
    """The room that two bodies share, in the first one's frame.

    No move in it is longer than the distance to the nearest surface, so none leaves it.
    """

    def __init__(self, first: Body, second: Body, pose: Matrix) -> None:
        self._first, self._second, self._pose, self._back = first, second, pose, inverse(pose)

    def deepest(self, shrink: float) -> tuple[float, Floats]:
        """The diameter and centre of the largest ball found, from what the shrunk bodies share."""
        points, triangles = _arrays(_shared(self._first, self._second, self._pose, shrink))
        if not len(triangles):
            return 0.0, np.zeros(3)
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        seeds = self._roomiest(points[triangles[:: len(triangles) // _SEEDS + 1]])
        best, place = 0.0, middle
        for radius, point in map(self._climb, filter(self._holds, [middle, *seeds])):
            if radius > 1.001 * best:
                best, place = radius, point
        return 2 * best, place

    def _holds(self, point: Floats) -> bool:
        return self._first.tree(0).encloses(point) and self._second.tree(0).encloses(moved(self._back, point))

    def _room(self, points: Floats, aim: Aim) -> Floats:
        """How far each point is from the nearer surface. A hit on the first spares the second."""
        room = self._first.tree(0).distances_to(points, aim)
        if (clear := room > aim.hit).any():
            others = self._second.tree(0).distances_to(moved(self._back, points[clear]), aim)
            room[clear] = np.minimum(room[clear], others)
        return room

    def _roomiest(self, corners: Floats) -> Floats:
        """Go inwards from each of some triangles while the room grows; give the best places reached."""
        inwards = np.cross(corners[:, 2] - corners[:, 0], corners[:, 1] - corners[:, 0])
        inwards /= np.linalg.norm(inwards, axis=1, keepdims=True) + 1e-300
        seeds = corners.mean(axis=1)
        radii, stride = self._room(seeds, _ROUGHLY), np.full(len(seeds), 0.95)
        while len(going := np.flatnonzero(stride > 0.1)):
            tried = seeds[going] + inwards[going] * (stride * radii)[going, None]
            reached = self._room(tried, _ROUGHLY)
            better = reached > 1.05 * radii[going]
            seeds[going[better]], radii[going[better]] = tried[better], reached[better]
            stride[going[~better]] /= 2
        return np.asarray(seeds[np.argsort(-radii)[:_CLIMBERS]])

    def _climb(self, point: Floats) -> tuple[float, Floats]:
        """The radius and centre of the largest ball that ever shorter strides lead to."""
        radius, share = float(self._room(point[None], Aim(1e100))[0]), 0.9
        for _ in range(_MOST_STRIDES):
            tried = point + _DIRECTIONS * share * radius
            reached = self._room(tried, Aim(2 * radius + 1e-3, hit=1.001 * radius))
            if reached.max() > 1.001 * radius:
                point, radius = tried[reached.argmax()], float(reached.max())
            elif (share := share / 3) < 0.004:
                break
        return radius, point
