"""Shadows in the (r, z) plane. Bodies whose shadows are apart cannot meet at any angle about that axis."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from drivewright.assemblies.interference.body import Body
from drivewright.assemblies.interference.tree import Aim, Tree
from drivewright.assemblies.motion import Floats, Matrix, along, inverse, moved, translation

EXACT_MM = 1e-5
"""A motion keeps a distance if it changes it by less than this."""


@dataclass(frozen=True, eq=False)
class Axis:
    origin: Floats
    direction: Floats

    def moved(self, matrix: Matrix) -> "Axis":
        return Axis(moved(matrix, self.origin), matrix[:3, :3] @ self.direction)


def fixed_axis(tracks: Floats) -> tuple[Axis, bool] | None:
    """The axis that all points circle, given as (poses, points, 3), and whether they go all the way round."""
    centre = tracks[0].mean(axis=0)
    tracks = tracks - centre
    moves = (tracks - tracks[0]).reshape(-1, 3)
    direction = np.linalg.svd(moves, full_matrices=False)[2][2]
    if np.abs(moves @ direction).max() > EXACT_MM:
        return None
    direction *= np.sign(direction @ (0.31, 0.53, 0.79))
    frame = along(direction.tolist())[:3, :2]
    plan = tracks @ frame @ np.array([1, 1j])
    shifts, squares = (plan - plan[0]).ravel(), (np.abs(plan) ** 2 - np.abs(plan[0]) ** 2).ravel()
    pole = np.linalg.lstsq(2 * np.column_stack([shifts.real, shifts.imag]), squares)[0]
    arms = plan - complex(*pole)
    if np.ptp(np.abs(arms), axis=0).max() > EXACT_MM:
        return None
    angles = np.sort(np.angle(arms[:, np.abs(arms[0]).argmax()]))
    all_round = np.diff(angles, append=angles[0] + 2 * np.pi).max() < 1
    return Axis(centre + frame @ pole, direction), bool(all_round)


class Shadow:
    """The curves that bound a shrunk body's shadow: the images of its edges, and the folds of its faces."""

    def __init__(self, body: Body, axis: Axis, tolerance: float) -> None:
        points = moved(
            inverse(along(axis.direction.tolist(), axis.origin.tolist())), body.shrunk(tolerance / 2)
        )
        self._plan, self._height = points[:, 0] + 1j * points[:, 1], points[:, 2]
        self._triangles = body.triangles
        heights = self._height[body.triangles.T]
        self._low, self._high = heights.min(axis=0), heights.max(axis=0)
        self.landmarks = np.abs(self._plan[body.landmarks]) + 1j * self._height[body.landmarks]
        starts, ends = body.triangles.ravel(), np.roll(body.triangles, 1, axis=1).ravel()
        edges = np.stack([starts[starts < ends], ends[starts < ends]])
        images = _images(self._plan[edges], self._height[edges], tolerance / 10)
        segments = _distinct(np.hstack([images, _folds(points[body.triangles])]), tolerance / 40).T[
            :, [0, 1, 1]
        ]
        self.tree = Tree(np.stack([segments.real, np.zeros(segments.shape), segments.imag], axis=-1))

    @cached_property
    def filled(self) -> Tree:
        """The whole section, on both sides of the axis, of the solid that the body's outside sweeps."""
        start, end = self.tree.triangles[:, 0], self.tree.triangles[:, 1]
        mirror = np.array([-1, 1, 1])
        halves = [(start, end, end * mirror), (start, end * mirror, start * mirror)]
        return Tree(np.concatenate([np.stack(corners, axis=1) for corners in halves]))

    def covers(self, point: complex) -> bool:
        """Whether the circle at radius + height·j passes through the body's surface."""
        radius, height = point.real, point.imag + 1.3e-7
        if not self.tree.low[0] <= radius <= self.tree.high[0]:
            return False
        starts = self._triangles[(self._low < height) & (self._high >= height)]
        ends = np.roll(starts, 1, axis=1)
        cut = (self._height[starts] < height) != (self._height[ends] < height)
        starts, ends = starts[cut], ends[cut]
        share = (height - self._height[starts]) / (self._height[ends] - self._height[starts])
        chords = (self._plan[starts] + share * (self._plan[ends] - self._plan[starts])).reshape(-1, 2).T
        return bool(((np.abs(_feet(chords)[1]) <= radius) & (np.abs(chords).max(axis=0) >= radius)).any())


class Shadows:
    """Casts each body's shadow once for each axis."""

    def __init__(self, tolerance: float) -> None:
        self._tolerance = tolerance
        self._cast: dict[tuple[Body, bytes], Shadow] = {}
        self._gaps: dict[tuple[Shadow, Shadow, float, Aim], float] = {}
        self._orbits: dict[tuple[Shadow, Shadow, complex, Aim], float] = {}

    def gap(self, first: Body, second: Body, pose: Matrix, axis: Axis, aim: Aim) -> float:
        """The least distance of the shrunk bodies over a turn about an axis in the first one's frame."""
        other_axis = axis.moved(inverse(pose))
        if _apart(_extent(first, axis), _extent(second, other_axis)) > aim.limit:
            return np.inf
        (one, level), (other, other_level) = self._shadow(first, axis), self._shadow(second, other_axis)
        rise = round(other_level - level, 5)
        key = (one, other, rise, aim)
        if key not in self._gaps:
            gap = one.tree.nearest(other.tree, translation(z=rise)[None], aim).distance
            if gap > aim.hit and (
                any(map(one.covers, other.landmarks + 1j * rise))
                or any(map(other.covers, one.landmarks - 1j * rise))
            ):
                gap = 0.0
            self._gaps[key] = gap
        return self._gaps[key]

    def orbit_gap(self, still: Body, axis: Axis, spinner: Body, spin: Axis, pose: Matrix, aim: Aim) -> float:
        """A bound on the distance, whatever the angles about `axis` and about `spin`, which is parallel.

        Both axes and the spinner's pose are in the still body's frame.
        """
        arm = spin.origin - axis.origin
        offset = float(np.linalg.norm(np.cross(arm, axis.direction)))
        own = Axis(spin.origin - (arm @ axis.direction) * axis.direction, axis.direction).moved(inverse(pose))
        _, reach, low, high = _extent(spinner, own)
        if _apart(_extent(still, axis), (offset - reach, offset + reach, low, high)) > aim.limit:
            return np.inf
        (one, level), (other, other_level) = self._shadow(still, axis), self._shadow(spinner, own)
        place = complex(round(offset, 5), round(other_level - level, 5))
        key = (one, other, place, aim)
        if key not in self._orbits:
            gap = one.tree.nearest(other.filled, translation(place.real, 0, place.imag)[None], aim).distance
            self._orbits[key] = 0.0 if any(map(one.covers, other.landmarks + place)) else gap
        return self._orbits[key]

    def _shadow(self, body: Body, axis: Axis) -> tuple[Shadow, float]:
        """The shadow, and the height of the body's origin along the axis."""
        level = -float(axis.origin @ axis.direction)
        foot = axis.origin + level * axis.direction
        if body.revolved and abs(axis.direction[2]) > 1 - 1e-14:
            foot = np.array([np.hypot(foot[0], foot[1]), 0.0, 0.0])
        key = (body, (np.concatenate([foot, 1e4 * axis.direction]).round(4) + 0.0).tobytes())
        if key not in self._cast:
            self._cast[key] = Shadow(body, Axis(foot, axis.direction), self._tolerance)
        return self._cast[key], level


def _extent(body: Body, axis: Axis) -> tuple[float, float, float, float]:
    """Bounds on a body's radius and height, from its box."""
    corners = body.corners[:3].T - axis.origin
    heights = corners @ axis.direction
    arms = corners - np.outer(heights, axis.direction)
    middle = arms[0] + arms[7]
    inner = (arms @ middle).min() / (np.sqrt(middle @ middle) + 1e-300)
    return inner, np.sqrt((arms * arms).sum(axis=1).max()), heights.min(), heights.max()


def _apart(one: tuple[float, ...], other: tuple[float, ...]) -> float:
    return max(one[0] - other[1], other[0] - one[1], one[2] - other[3], other[2] - one[3])


def _feet(chords: np.ndarray) -> tuple[Floats, np.ndarray]:
    """How far along each chord of the plan it is nearest the axis, and that point."""
    run = chords[1] - chords[0]
    share = np.clip(-(chords[0] * run.conj()).real / (np.abs(run) ** 2 + 1e-300), 0, 1)
    return share, chords[0] + share * run


def _images(plan: np.ndarray, height: Floats, sag: float) -> np.ndarray:
    """Segments, of shape (2, n), within `sag` of the hyperbolas that straight edges cast."""
    share, foot = _feet(plan)
    level = np.abs(height[1] - height[0]) < sag / 10
    done = [np.stack([np.abs(foot[level]), np.abs(plan[:, level]).max(axis=0)]) + 1j * height[0, level]]
    turn = height[0] + share * (height[1] - height[0])
    before, after = ~level & (share > 0), ~level & (share < 1)
    plan = np.hstack([np.stack([foot, plan[0]])[:, before], np.stack([foot, plan[1]])[:, after]])
    height = np.hstack([np.stack([turn, height[0]])[:, before], np.stack([turn, height[1]])[:, after]])
    while plan.size:
        ends = np.abs(plan) + 1j * height
        middle, halfway = plan.mean(axis=0), height.mean(axis=0)
        bulge = (ends.real.mean(axis=0) - np.abs(middle)) * np.abs(height[1] - height[0])
        bent = bulge > sag * np.abs(ends[1] - ends[0])
        done.append(ends[:, ~bent])
        plan = np.stack([np.tile(middle[bent], 2), plan[:, bent].ravel()])
        height = np.stack([np.tile(halfway[bent], 2), height[:, bent].ravel()])
    return np.hstack(done)


def _folds(corners: Floats) -> np.ndarray:
    """The segments along which triangles run nearest the axis, where that is not on an edge."""
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    side = corners[:, :, 0] * normals[:, 1:2] - corners[:, :, 1] * normals[:, 0:1]
    following = np.roll(side, 1, axis=1)
    cut = (side < 0) != (following < 0)
    share = (side[cut] / (side[cut] - following[cut]))[:, None]
    points = corners[cut] + share * (np.roll(corners, 1, axis=1)[cut] - corners[cut])
    return np.asarray(np.hypot(points[:, 0], points[:, 1]) + 1j * points[:, 2]).reshape(-1, 2).T


def _distinct(segments: np.ndarray, grid: float) -> np.ndarray:
    """The segments on a grid, without the repeats that teeth and round faces make."""
    cells = np.sort(np.round(segments / grid), axis=0)
    cells = cells[:, np.lexsort(cells)]
    fresh = np.concatenate([[True], (cells[:, 1:] != cells[:, :-1]).any(axis=0)])
    return np.asarray(cells[:, fresh] * grid)
