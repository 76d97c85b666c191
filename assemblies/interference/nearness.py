"""Which pairs of pieces can come near each other, from cheap bounds at the probes."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
import shapely

from drivewright.assemblies.interference.kinematics import Kinematics
from drivewright.assemblies.interference.pair import Item
from drivewright.assemblies.interference.shadow import Axis
from drivewright.assemblies.motion import Floats, Indices, Member, along, inverse

Hinge = Callable[[Member, Member], tuple[Axis, bool] | None]

_UNSEEN = 0.5
"""A distance is taken to stay above its least value at the probes, less this share of its range."""
_CHUNK = 2000
_WORTH_SIFTING = 50


class Nearness:
    """Pairs are two rows of places in `items`."""

    def __init__(self, items: Sequence[Item], kinematics: Kinematics) -> None:
        self._items, self._kinematics = items, kinematics
        self._members = np.array([id(item.member) for item in items])

    def at_rest(self, within: float) -> Indices:
        """The pairs whose boxes are near at rest, those on one member first."""
        rest = self._kinematics.rest[None]
        corners = np.array([self._places(item, rest)[0] @ item.body.corners for item in self._items])[:, :3]
        pairs = _overlapping(corners.min(axis=2) - within / 2, corners.max(axis=2) + within / 2)
        return pairs[:, np.argsort(self._parted(pairs), kind="stable")]

    def in_motion(self, reaches: Floats, hinge: Hinge) -> Indices:
        """The pairs on different members that may come within the reach of both."""
        if not np.ptp(self._members):
            return np.zeros((2, 0), dtype=np.int64)
        lows, highs, centres = map(np.array, zip(*map(self._bounds, self._items), strict=True))
        pairs = _overlapping(lows - reaches[:, None], highs + reaches[:, None])
        pairs = pairs[:, self._parted(pairs)]
        for carrier, axis in self._axes(hinge):
            carried = np.array([carrier in item.member.lineage for item in self._items])
            asked: np.ndarray = carried[pairs[0]] & carried[pairs[1]]
            if asked.sum() >= _WORTH_SIFTING:
                some = pairs[:, asked]
                asked[asked] = self._ring_gaps(some, carrier, axis) > reaches[some].min(axis=0)
                pairs = pairs[:, ~asked]
        radii, near = np.array([item.body.radius for item in self._items]), []
        for some in np.array_split(pairs, pairs.shape[1] // _CHUNK + 1, axis=1):
            arms = centres[some[0]] - centres[some[1]]
            gaps = _least(np.sqrt(np.einsum("ijk,ijk->ji", arms, arms))) - radii[some].sum(axis=0)
            near.append(some[:, gaps < reaches[some].min(axis=0)])
        return np.hstack(near)

    def _bounds(self, item: Item) -> tuple[Floats, Floats, Floats]:
        """The low and high corner of all the room that it takes, and the track of its centre."""
        places = self._places(item, self._kinematics.probes)[:, :3]
        centre, corners = places @ np.append(item.body.centre, 1), places @ item.body.corners
        low = np.maximum(_least(corners.min(axis=2)), _least(centre - item.body.radius))
        high = np.maximum(_least(-corners.max(axis=2)), _least(-centre - item.body.radius))
        return low, -high, centre

    def _axes(self, hinge: Hinge) -> Iterator[tuple[Member, Axis]]:
        """Each axis that a member turns about, with the member in which it is fixed."""
        seen = set()
        for member in dict.fromkeys(above for item in self._items for above in item.member.lineage):
            if member.parent and (found := hinge(member.parent, member)):
                axis = found[0]
                line = np.append(axis.direction, np.cross(axis.origin, axis.direction)).round(3) + 0.0
                if (member.parent, line.tobytes()) not in seen:
                    seen.add((member.parent, line.tobytes()))
                    yield member.parent, axis

    def _ring_gaps(self, pairs: Indices, carrier: Member, axis: Axis) -> Floats:
        """Each piece keeps to a ring about the axis; this is how far apart the rings are."""
        probes, ends = self._kinematics.probes, np.zeros((len(self._items), 4))
        upright = along(axis.direction.tolist(), axis.origin.tolist())
        back = inverse(self._kinematics.poses(carrier, probes) @ upright)
        for index in np.unique(pairs):
            item = self._items[index]
            places = back @ self._places(item, probes)
            line, radius = item.body.barrel
            tilts = np.hypot(places[:, 0, 2], places[:, 1, 2])
            barrel = _ring(places @ line) - radius * np.column_stack([np.ones(len(tilts)), tilts] * 2)
            ends[index] = np.maximum(_least(_ring(places @ item.body.corners)), _least(barrel))
        return np.asarray((ends[pairs[0]] + np.roll(ends[pairs[1]], 2, axis=1)).max(axis=1))

    def _places(self, item: Item, states: Floats) -> Floats:
        return self._kinematics.poses(item.member, states) @ item.placement

    def _parted(self, pairs: Indices) -> np.ndarray:
        return np.asarray(self._members[pairs[0]] != self._members[pairs[1]])


def _ring(columns: Floats) -> Floats:
    """For the hull of some points in each pose: its least radius and height, and minus its greatest."""
    x, y, z, _ = columns.transpose(1, 2, 0)
    plan = x + 1j * y
    middle = plan[0] + plan[-1]
    inner = np.maximum((plan * middle.conj()).real.min(axis=0) / (np.abs(middle) + 1e-300), 0)
    return np.column_stack([inner, z.min(axis=0), -np.abs(plan).max(axis=0), -z.max(axis=0)])


def _least(values: Floats) -> Floats:
    """A lower bound on each column, whose rows are its values at the probes."""
    return np.asarray(values.min(axis=0) - _UNSEEN * np.ptp(values, axis=0))


def _overlapping(lows: Floats, highs: Floats) -> Indices:
    """The pairs of boxes that overlap, as two rows in order, from a tree on their two most telling axes."""
    z, x, y = np.argsort(np.ptp(lows + highs, axis=0) / (highs - lows).mean(axis=0))
    boxes = shapely.box(lows[:, x], lows[:, y], highs[:, x], highs[:, y])
    pairs = shapely.STRtree(boxes).query(boxes).astype(np.int64)
    one, other = pairs
    pairs = pairs[:, (one < other) & (lows[one, z] <= highs[other, z]) & (lows[other, z] <= highs[one, z])]
    return np.asarray(pairs[:, np.lexsort(pairs[::-1])])
