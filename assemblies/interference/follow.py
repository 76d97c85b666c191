"""Following a pair through the machine's motion, by the cheapest method that covers it."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from itertools import product

import numpy as np

from drivewright.assemblies.interference.envelopes import Envelopes
from drivewright.assemblies.interference.judge import Judge
from drivewright.assemblies.interference.kinematics import scattered
from drivewright.assemblies.interference.pair import Pair, tracks_of
from drivewright.assemblies.interference.shadow import EXACT_MM, Axis, fixed_axis
from drivewright.assemblies.interference.steps import Steps, cut_into_steps, least_period
from drivewright.assemblies.interference.tree import Aim
from drivewright.assemblies.motion import Floats, inverse

METHODS = ("rigid", "revolved", "enveloped", "swept", "periodic", "sampled")
"""From the strongest guarantee to the weakest."""

_STEADY_STEPS, _OTHER_STEPS = (4, 16384), (16, 1024)
_TESTS = 20_000_000
"""The work allowed for one sweep: some two seconds."""
_LINES, _STROKE_LINES = 15, 40
_CROSS_LINES = 5
_SAMPLES = 256
_PROBES_BEYOND = 24
_OFFSETS = np.array([0.0, *(sign * 4.0**-power for power in range(-1, 4) for sign in (-1, 1))])


class Pursuit:
    """One pair's examination. `run` gives the least distance of the shrunk bodies, or raises ClashError."""

    def __init__(self, pair: Pair, judge: Judge, envelopes: Envelopes, reach: float, period: float) -> None:
        self.pair, self.judge, self.envelopes, self.period = pair, judge, envelopes, period
        self.kinematics = pair.kinematics
        self.aim = self.judge.aim(reach)
        self.method = METHODS[0]
        self.beyond = np.inf
        """The least distance at the probes outside the period."""

    def run(self) -> float:
        pair, kinematics = self.pair, self.kinematics
        if hinge := self.envelopes.hinge(pair.first.member, pair.second.member):
            gap = self._revolve(kinematics.rest, hinge[0].moved(pair.first.back), hinge[1], self.aim)
        else:
            gap = self._settle(kinematics.rest, pair.probed, self.aim)
        return self._pursue() if gap is None else gap

    def _pursue(self) -> float:
        """For a motion that is more than a turn about one axis."""
        pair, aim = self.pair, self.aim
        gap = self.envelopes.orbit_gap(pair, aim)
        if gap <= aim.enough and len(self.kinematics.names) > 1:
            gap = self.envelopes.barrel_gap(pair, aim)
        if gap > aim.enough:
            self._use("enveloped")
            return gap
        apart = self.envelopes.level_gap(pair)
        if apart > aim.hit and self._comes_within(1.02 * apart + aim.slack):
            self._use("enveloped")
            return apart if apart < aim.limit else np.inf
        if len(variables := self._variables()) == 1:
            gap = self._sweep(self.kinematics.rest, variables[0], aim)
        else:
            gap = self._cover(variables[0], variables[1:])
        if self.method == "sampled" and apart > aim.hit:
            self.method = "enveloped"
            return apart if gap < np.inf else gap
        self._probe_beyond(gap)
        return gap

    def _use(self, method: str) -> None:
        self.method = max(self.method, method, key=METHODS.index)

    def _settle(self, base: Floats, poses: Floats, aim: Aim) -> float | None:
        """The least distance, if the poses are all alike or differ by a turn about one axis."""
        tracks = tracks_of(poses, self.pair.marks)
        if np.ptp(tracks, axis=0).max() < EXACT_MM:
            self._use("revolved")
            return self.judge.gap(self.pair, base, aim)
        hinge = fixed_axis(tracks)
        return None if hinge is None else self._revolve(base, *hinge, aim)

    def _revolve(self, base: Floats, axis: Axis, all_round: bool, aim: Aim) -> float | None:
        first, second = self.pair.first.body, self.pair.second.body
        gap = self.envelopes.shadows.gap(first, second, self.pair.pose(base), axis, aim)
        if gap <= aim.hit:
            return None
        if not all_round and gap < np.inf:
            # On part of a turn they may stay further apart than their shadows.
            at_base = self.judge.gap(self.pair, base, aim)
            if at_base > max(aim.enough, (1 + 2 * aim.share) * gap + 2 * aim.slack):
                return None
        self._use("revolved")
        return gap

    def _comes_within(self, distance: float) -> bool:
        """Whether the pair is that near at a probe, or the distance is too great to matter."""
        if distance > 1.02 * self.aim.limit:
            return True
        first, second = (item.body.tree(self.judge.shrink) for item in (self.pair.first, self.pair.second))
        return (
            first.nearest(second, self.pair.probed, Aim(distance, hit=distance * (1 - 1e-9))).distance
            < distance
        )

    def _variables(self) -> list[int]:
        """The variables of the state that move the pair."""
        if len(self.kinematics.names) == 1:
            return [0]
        return self.kinematics.variables(
            lambda states: tracks_of(self.pair.path(states), self.pair.marks)
        ) or [0]

    def _span(self, variable: int) -> tuple[float, float]:
        if variable == 0:
            return 0.0, self.period
        return float(self.kinematics.low[variable]), float(self.kinematics.high[variable])

    def _line(self, base: Floats, variable: int, aim: Aim) -> float:
        """The least distance while one variable runs through its range."""
        low, high = self.kinematics.low[variable], self.kinematics.high[variable]
        states = self.kinematics.line(base, variable, low + (high - low) * scattered(64))
        gap = self._settle(base, self.pair.poses(states), aim)
        return self._sweep(base, variable, aim) if gap is None else gap

    def _sweep(self, base: Floats, variable: int, aim: Aim) -> float:
        pair, judge, span = self.pair, self.judge, self._span(variable)

        def states(values: Floats) -> Floats:
            return self.kinematics.line(base, variable, values)

        steps = self._steps(lambda values: pair.path(states(values)), variable)
        everywhere = span[0] + (span[1] - span[0]) * np.sort(scattered(_SAMPLES))
        # If the shrunk bodies meet but the verdict is no clash, shrink them to its upper threshold.
        for shrink in (judge.shrink, 2 * judge.shrink) if len(steps.starts) else ():
            trees = pair.first.body.tree(shrink), pair.second.body.tree(shrink)
            nearest = trees[0].nearest(trees[1], steps.controls, aim, _TESTS)
            gap = nearest.distance if shrink == judge.shrink else 0.0
            if not nearest.complete:  # the clearance is too dear to find, so settle for the verdict
                nearest = trees[0].nearest(trees[1], steps.controls, judge.hits, 2 * _TESTS)
            if nearest.distance > aim.hit:
                if nearest.complete and steps.whole:
                    return gap
                break
            values = steps.starts[nearest.step] + steps.widths[nearest.step] * (nearest.time + _OFFSETS)
            judge.convict_worst(pair, states(np.sort(np.append(np.clip(values, *span), everywhere[::8]))))
            judge.convict(pair, states(values[:1])[0])
        else:
            gap = 0.0 if len(steps.starts) else np.inf
        self._use("sampled")
        return min(gap, self._sample(states(everywhere), aim))

    def _steps(self, path: Callable[[Floats], Floats], variable: int) -> Steps:
        pair, span, error = self.pair, self._span(variable), self.judge.tolerance / 10
        corners = pair.second.body.corners
        self._use("swept")
        if variable == 0:
            cycle = self.kinematics.cycle
            own = least_period(path, cycle, corners, error / 10)
            span = (0.0, min(own, span[1]))
            if span[1] < own:
                self._use("periodic")
        steady = all(self.kinematics.is_steady(item.member) for item in (pair.first, pair.second))
        return cut_into_steps(path, span, corners, error, _STEADY_STEPS if steady else _OTHER_STEPS)

    def _sample(self, states: Floats, aim: Aim) -> float:
        """The least distance in some states."""
        first, second = (item.body.tree(self.judge.shrink) for item in (self.pair.first, self.pair.second))
        poses = self.pair.poses(states)
        nearest = first.nearest(second, poses, aim, _TESTS)
        gap = nearest.distance
        if not nearest.complete:
            gap = min(gap, first.nearest(second, poses, self.judge.hits).distance)
        if gap <= aim.hit:
            self.judge.convict_worst(self.pair, states)
        return gap

    def _probe_beyond(self, gap: float) -> None:
        """Try poses outside the range that was swept, since a period or a cycle may be declared wrongly."""
        probes, count, hits = self.kinematics.probes, self.kinematics.count, self.judge.hits
        if self.method in ("periodic", "sampled"):
            nearer = min(self.aim.limit, 0.95 * gap - self.judge.tolerance)
            aim = replace(self.aim, limit=nearer) if nearer > self.aim.enough else hits
            self.beyond = self._sample(probes[1 : 1 + _PROBES_BEYOND], aim)
        self._sample(probes[1 + count :][:8], hits)

    def _cover(self, along: int, across: list[int]) -> float:
        """Sweep one variable at values of the others, which are halved until the pair cannot meet between."""
        kinematics = self.kinematics
        low, high = kinematics.low[across], kinematics.high[across]

        def base(values: Floats) -> Floats:
            state = kinematics.rest.copy()
            state[across] = values
            return state

        boxes, least, nearest = deque([(low, high)]), np.inf, np.inf
        for _ in range(_STROKE_LINES if along else _LINES):
            if not boxes:
                break
            start, end = boxes.popleft()
            middle = (start + end) / 2
            travels = self._travels(base(middle), along, across, (end - start) / 2)
            aim = replace(self.aim, limit=min(self.aim.limit, least) + float(travels.sum()))
            gap = self._line(base(middle), along, aim)
            least = min(least, gap)
            bound = (1 - aim.share) * gap - aim.slack - travels.sum()
            nearest = min(nearest, bound)
            if bound <= aim.hit:
                split = np.arange(len(across)) == travels.argmax()
                boxes += [(start, np.where(split, middle, end)), (np.where(split, middle, start), end)]
        if boxes:
            self._use("sampled")
        if nearest < self.aim.limit:
            for values in {*product(*zip(low, high, strict=True)), tuple(kinematics.rest[across])}:
                least = min(least, self._line(base(np.array(values)), along, self.aim))
        span = self._span(along)
        for variable, share in product(across, scattered(_CROSS_LINES) if boxes else ()):
            state = kinematics.line(kinematics.rest, along, np.array([span[0] + share * (span[1] - span[0])]))
            least = min(least, self._line(state[0], variable, self.aim))
        return least if least < self.aim.limit else np.inf

    def _travels(self, base: Floats, along: int, across: list[int], halves: Floats) -> Floats:
        """For each variable, how far either body can move on the other when it changes by its half range."""
        low, high = self.kinematics.low[along], self.kinematics.high[along]
        states = self.kinematics.line(base, along, low + (high - low) * scattered(16))
        shifts = np.zeros((len(across), 5, 1, len(base)))
        for index, variable in enumerate(across):
            shifts[index, :, 0, variable] = halves[index] * np.linspace(-1, 1, 5)
        poses = self.pair.path((states + shifts).reshape(-1, len(base)))
        travels: list[Floats] = []
        for matrices, item in ((poses, self.pair.second), (inverse(poses), self.pair.first)):
            tracks = tracks_of(matrices, item.body.corners).reshape(len(across), 5, -1, 3)
            lengths = np.linalg.norm(np.diff(tracks, axis=1), axis=-1).max(axis=(1, 2))
            travels.append(2.2 * lengths)
        return min(travels, key=lambda travel: float(travel.sum()))
