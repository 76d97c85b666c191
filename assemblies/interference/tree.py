"""Box trees of triangles, and the distances between them."""

from dataclasses import dataclass

import numpy as np

from drivewright.assemblies.motion import Floats

_UNLIMITED = 2**62


@dataclass(frozen=True)
class Aim:
    """What a search has to find out. Asking for no more than is needed is what makes it fast."""

    limit: float
    """Distances beyond this do not matter."""
    enough: float = 0.0
    """Once a distance below this is found, only a hit still matters."""
    hit: float = 1e-6
    """A distance that ends the search."""
    slack: float = 1e-6
    share: float = 0.0
    """The answer may be too large by `slack`, or by this share of it."""


@dataclass(frozen=True)
class Nearest:
    """The least distance, infinite beyond the limit, and where: `time` runs from 0 to 1 within `step`."""

    distance: float
    step: int
    time: float
    complete: bool


class Tree:
    """Triangles, as an array of shape (n, 3, 3). They may be degenerate: segments and points will do."""

    def __init__(self, triangles: Floats) -> None:
        # Numba is slow to load, and the check of a single piece never comes here.
        from drivewright.assemblies.interference import kernel

        self._kernel = kernel
        nodes = 2 * len(triangles) - 1
        first, second, third = triangles.transpose(1, 0, 2)
        low, high = np.minimum(np.minimum(first, second), third), np.maximum(np.maximum(first, second), third)
        self.triangles, self.bounds = triangles, np.hstack([low, high])
        boxes, children = np.empty((nodes, 6)), np.empty(nodes, dtype=np.int64)
        spans = np.zeros((nodes, 3), dtype=np.int64)
        spans[0, 1] = len(triangles)
        kernel.grow_tree(self.bounds, np.arange(len(triangles), dtype=np.int64), spans, boxes, children)
        self._arrays = (boxes, children, np.ascontiguousarray(triangles).reshape(-1, 3))
        self.low, self.high = boxes[0, :3] - boxes[0, 3:], boxes[0, :3] + boxes[0, 3:]

    def nearest(self, other: "Tree", steps: Floats, aim: Aim, budget: int = _UNLIMITED) -> Nearest:
        """How near `other` comes, in poses of shape (n, 4, 4) or on cubics of shape (n, 4, 4, 4)."""
        found, left = self._search(other, steps, aim, budget, each=False)
        step = int(found[:, 0].argmin())
        return Nearest(float(found[step, 0]), step, float(found[step, 1]), left >= 0)

    def distances(self, other: "Tree", poses: Floats, aim: Aim) -> Floats:
        """The distance of `other` in each pose."""
        return self._search(other, poses, aim, _UNLIMITED, each=True)[0][:, 0]

    def distances_to(self, points: Floats, aim: Aim) -> Floats:
        poses = np.tile(np.eye(4), (len(points), 1, 1))
        poses[:, :3, 3] = points
        return self.distances(Tree(np.zeros((1, 3, 3))), poses, aim)

    def encloses(self, point: Floats) -> bool:
        """Whether a closed surface winds round a point, by its signed crossings of a ray along Z."""
        if (point < self.low).any() or (point > self.high).any():
            return False
        point = point + np.array([1.37e-7, 0.73e-7, 0])  # off the edges that round numbers would put it on
        near = np.flatnonzero((self.bounds[:, 0] <= point[0]) & (self.bounds[:, 3] >= point[0]))
        near = near[(self.bounds[near, 1] <= point[1]) & (self.bounds[near, 4] >= point[1])]
        x, y, z = (self.triangles[near] - point).transpose(2, 1, 0)
        areas = x[[1, 2, 0]] * y[[2, 0, 1]] - x[[2, 0, 1]] * y[[1, 2, 0]]
        sense = (areas > 0).all(axis=0).astype(int) - (areas < 0).all(axis=0)
        return bool(sense[sense * (areas * z).sum(axis=0) > 0].sum())

    def _search(self, other: "Tree", steps: Floats, aim: Aim, budget: int, each: bool) -> tuple[Floats, int]:
        rows = np.array(steps[..., :3, :], order="C").reshape(len(steps), -1, 4)
        found = np.full((len(steps), 2), np.inf)
        aims = (float(aim.limit), float(aim.enough), float(aim.hit), float(aim.slack), float(aim.share))
        scratch = (np.empty((self._kernel.STACK, 7)), np.empty((15, 4)), np.empty((15, 3)))
        return found, self._kernel.search(
            self._arrays, other._arrays, rows, aims, budget, each, found, scratch
        )
