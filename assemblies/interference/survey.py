"""The check of a whole set of pieces: which pairs are near, what each of them does, and what holds what."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from drivewright.assemblies.interference.body import Body
from drivewright.assemblies.interference.envelopes import Envelopes
from drivewright.assemblies.interference.follow import Pursuit
from drivewright.assemblies.interference.judge import TOUCH_MM, ClashError, Judge
from drivewright.assemblies.interference.kinematics import Kinematics
from drivewright.assemblies.interference.nearness import Nearness
from drivewright.assemblies.interference.pair import Item, Pair
from drivewright.assemblies.interference.result import Clash, Clearance, Interference

Progress = Callable[[int, int], None]

_REACH_MM = (2.0, 50.0)
_REACH_SHARE = 0.2
"""A moving pair is near within this share of the smaller piece's radius, kept between `_REACH_MM`."""


@dataclass(frozen=True)
class Options:
    tolerance_mm: float
    clearance_mm: float = 0.0
    """Pairs nearer than this are listed, even if they do not move."""
    held: bool = False
    """Whether each piece has to touch the rest."""


class _Followed(NamedTuple):
    """A pair's least distance within its declared period and at the probes beyond, if below `limit`."""

    places: tuple[int, int]
    kind: tuple[Body, Body]
    gap: float
    beyond: float
    limit: float


class Survey:
    def __init__(
        self,
        items: Sequence[Item],
        kinematics: Kinematics,
        periods: Sequence[tuple[Collection[str], float]],
        options: Options,
    ) -> None:
        self.unchecked = {item.name: item.body.fault for item in items if item.body.fault}
        self.items = [item for item in items if not item.body.fault]
        self.kinematics, self.periods, self.options = kinematics, periods, options
        self.judge = Judge(options.tolerance_mm)
        self.envelopes = Envelopes(kinematics, self.judge)
        self.clashes: dict[tuple[str, str], Clash] = {}
        self.clearances: dict[tuple[str, str], Clearance] = {}
        self.joined = DisjointSet(item.name for item in self.items)
        radii = np.array([item.body.radius for item in self.items])
        self._reaches = np.maximum(np.clip(_REACH_SHARE * radii, *_REACH_MM), options.clearance_mm)

    def run(self, progress: Progress) -> Interference:
        resting, moving = self._near_pairs()
        total, cycle = len(resting) + len(moving), self.kinematics.cycle
        for done, (one, other) in enumerate(resting):
            progress(done, total)
            self._rest(self._pair(one, other))
        followed = []
        for done, (one, other) in enumerate(moving, len(resting)):
            progress(done, total)
            both = (self.items[one].name, self.items[other].name)
            declared = [period for names, period in self.periods if all(name in names for name in both)]
            followed.append(self._follow(one, other, min([cycle, *declared])))
        for entry in self._belied(followed):
            self._follow(*entry.places, cycle)
        progress(total, total)
        return self._result()

    def _near_pairs(self) -> tuple[list[list[int]], list[list[int]]]:
        """Those that are near at rest, and those that may come near in motion."""
        if len(self.items) < 2:
            return [], []
        nearness = Nearness(self.items, self.kinematics)
        resting = nearness.at_rest(max(TOUCH_MM, self.options.clearance_mm) + 2 * self.judge.tolerance)
        return resting.T.tolist(), nearness.in_motion(self._reaches, self.envelopes.hinge).T.tolist()

    def _pair(self, one: int, other: int) -> Pair:
        return Pair(self.items[one], self.items[other], self.kinematics)

    def _rest(self, pair: Pair) -> None:
        """Look at a pair in the state of rest. If it moves, only for what following it would not find."""
        state, judge, wanted = self.kinematics.rest, self.judge, self.options.clearance_mm
        rigid = pair.first.member is pair.second.member
        try:
            if self.options.held and not self.joined.connected(*pair.names):
                if judge.touches(pair, state):
                    self.joined.merge(*pair.names)
            elif rigid:
                judge.gap(pair, state, judge.hits)
            else:
                judge.look_inside(pair, state)
        except ClashError as error:
            self.clashes[pair.names] = error.clash
            self.joined.merge(*pair.names)
            return
        if rigid and wanted and (gap := judge.clearance(pair, state, wanted)) < wanted - judge.tolerance / 40:
            self.clearances[pair.names] = Clearance(pair.names, gap if gap > judge.shrink else 0.0, "rigid")

    def _follow(self, one: int, other: int, period: float) -> _Followed:
        pair = self._pair(one, other)
        pursuit = Pursuit(pair, self.judge, self.envelopes, float(min(self._reaches[[one, other]])), period)
        names, gap = pair.names, 0.0
        self.clearances.pop(names, None)
        try:
            gap = pursuit.run()
        except ClashError as error:
            self.clashes[names] = max(self.clashes.get(names, error.clash), error.clash, key=_size)
        if names not in self.clashes and (gap < np.inf or pursuit.method == "sampled"):
            least = min(gap, pursuit.beyond)
            clearance = least - self.judge.tolerance if least > pursuit.aim.enough else 0.0
            self.clearances[names] = Clearance(names, clearance, pursuit.method)
        beyond = pursuit.beyond if period < self.kinematics.cycle else np.inf
        return _Followed((one, other), (pair.first.body, pair.second.body), gap, beyond, pursuit.aim.limit)

    def _belied(self, followed: Sequence[_Followed]) -> Iterator[_Followed]:
        """Those that came nearer outside their declared period than any like pair did within it."""
        least: dict[tuple[Body, Body], float] = {}
        for entry in followed:
            least[entry.kind] = min(entry.gap, least.get(entry.kind, np.inf))
        for entry in followed:
            if 1.05 * entry.beyond + self.judge.tolerance < min(least[entry.kind], entry.limit):
                yield entry

    def _result(self) -> Interference:
        loose = None
        if self.options.held:
            # An unchecked piece may be what holds the others, and it fails the check by itself.
            body: set[str] = set() if self.unchecked else max([set(), *self.joined.subsets()], key=len)
            loose = [item.name for item in self.items if body and item.name not in body]
        found = sorted(self.clearances.values(), key=lambda entry: round(entry.clearance_mm, 3))
        return Interference(
            clashes=sorted(self.clashes.values(), key=lambda clash: -round(clash.depth_mm, 3)),
            clearances=[entry for entry in found if entry.clearance_mm < np.inf],
            sampled=[entry.pair for entry in found if entry.method == "sampled"],
            unchecked=self.unchecked,
            loose=loose,
            pieces=len(self.items) + len(self.unchecked),
            poses=self.kinematics.visited if self.kinematics.cycle or len(self.kinematics.names) > 1 else 1,
            tolerance_mm=self.options.tolerance_mm,
        )


def _size(clash: Clash) -> float:
    return clash.volume_mm3
