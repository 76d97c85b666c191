"""A machine's motion as key frames: few of them, and true in between.

Players interpolate a node's position along a line and its turn about a fixed axis. So each member's
node stands on its pivot, the point that moves least, and a steady rotation comes out exact.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import INPUT, Floats, Matrix, Member, Motion, State

STRAY_MM = 0.05
"""How far an interpolated pivot may lie from the true one, at the places probed."""
STRAY_RAD = 5e-4
MAX_KEYS = 24_000
"""A cycle that needs more key frames than this, over all members, is cut short."""

_TURN_BETWEEN_KEYS = math.radians(120)
_PROBES = (np.arange(1, 13) * (math.sqrt(5) - 1) / 2) % 1
_BETWEEN = 0.43
_STROKE_S = 4.0
_SLOWEST_TURN_S = 10.0
_INPUT_TURN_S = (0.2, 6.0)


@dataclass(frozen=True)
class Track:
    """Evenly spaced keys of one member on its parent: where its pivot is, and its turn as x, y, z, w."""

    member: Member
    positions: Floats
    quaternions: Floats


@dataclass(frozen=True)
class Clip:
    """The input angle, or one stroke, going evenly from `low` to `high`."""

    name: str
    low: float
    high: float
    rest: float
    seconds: float
    tracks: list[Track]


def _along(machine: Machine, motion: Motion, name: str) -> Callable[[Floats], Matrix]:
    rest = machine.state()
    return lambda values: np.array([motion({**rest, name: value}) for value in values.tolist()])


def _rate(poses: Callable[[Floats], Matrix], low: float, high: float) -> float:
    """The fastest turning found, in radians for each unit of the variable."""
    starts, nudge = low + _PROBES[:6] * (high - low) * 0.99, min(0.01, (high - low) / 1000)
    before, after = poses(starts)[:, :3, :3], poses(starts + nudge)[:, :3, :3]
    return float(np.linalg.norm(after - before, axis=(1, 2)).max() / math.sqrt(2) / nudge)


class Animation:
    """`clips` has the input's clip first, if anything turns, and then one for each stroke."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._ranges = {INPUT: (0.0, machine.cycle_deg)} if machine.cycle_deg else {}
        self._ranges |= {name: (s.low, s.high) for name, s in machine.strokes.items() if s.high > s.low}
        self.pivots = {member: self._pivot(member) for member in machine.members.values()}
        clips = (self._clip(name, low, high) for name, (low, high) in self._ranges.items())
        self.clips = [clip for clip in clips if clip.tracks]

    def key(self, member: Member, state: State) -> tuple[list[float], list[float]]:
        """Position and quaternion of a member's node in any state."""
        track = self._track(member, (member.motion(state) if member.motion else np.eye(4))[None])
        return track.positions[0].tolist(), track.quaternions[0].tolist()

    def _pivot(self, member: Member) -> Floats:
        if member.motion is None or not self._ranges:
            return np.zeros(3)
        samples = np.concatenate(
            [
                _along(self._machine, member.motion, name)(low + _PROBES[:6] * (high - low))
                for name, (low, high) in self._ranges.items()
            ]
        )
        spread = (samples - samples.mean(axis=0))[:, :3].reshape(-1, 4)
        if np.abs(spread[:, :3]).max() < 1e-6:
            return np.zeros(3)
        return np.asarray(np.linalg.lstsq(spread[:, :3], -spread[:, 3], rcond=1e-6)[0])

    def _track(self, member: Member, poses: Matrix) -> Track:
        origin = self.pivots[member.parent] if member.parent else 0.0
        positions = poses[:, :3, :3] @ self.pivots[member] + poses[:, :3, 3] - origin
        quaternions = Rotation.from_matrix(poses[:, :3, :3]).as_quat()
        flips = np.where((quaternions[1:] * quaternions[:-1]).sum(axis=1) < 0, -1, 1)
        quaternions[1:] *= np.cumprod(flips)[:, None]
        return Track(member, positions, quaternions)

    def _step(self, member: Member, poses: Callable[[Floats], Matrix], low: float, high: float) -> float:
        """The distance between keys that keeps the member true; infinite if it stands still."""
        if np.ptp(poses(low + _PROBES[:5] * (high - low)), axis=0).max() < 1e-9:
            return math.inf
        step = min(high - low, _TURN_BETWEEN_KEYS / max(_rate(poses, low, high), 1e-12))
        for _ in range(8):
            starts = low + _PROBES * (high - low - step)
            first, true, last = (self._track(member, poses(starts + s * step)) for s in (0, _BETWEEN, 1))
            start, middle, end = (Rotation.from_quat(track.quaternions) for track in (first, true, last))
            turned = start * Rotation.from_rotvec(_BETWEEN * (start.inv() * end).as_rotvec())
            moved = first.positions + _BETWEEN * (last.positions - first.positions)
            stray = max(
                np.linalg.norm(moved - true.positions, axis=1).max() / STRAY_MM,
                np.max((turned.inv() * middle).magnitude()) / STRAY_RAD,
            )
            if stray <= 1:
                break
            step *= min(0.8, max(0.05, 0.9 / math.sqrt(stray)))
        return step

    def _clip(self, name: str, low: float, high: float) -> Clip:
        machine = self._machine
        poses = {m: _along(machine, m.motion, name) for m in machine.members.values() if m.motion is not None}
        steps = {m: step for m in poses if (step := self._step(m, poses[m], low, high)) < math.inf}
        share = min(1.0, MAX_KEYS / max(1.0, sum((high - low) / step for step in steps.values())))
        if name == INPUT and share < 1:
            high = min(high, max(1, math.floor(high * share / 360)) * 360)
        counts = {m: min(MAX_KEYS, math.ceil((high - low) / step)) + 1 for m, step in steps.items()}
        tracks = [self._track(m, poses[m](np.linspace(low, high, count))) for m, count in counts.items()]
        if name != INPUT:
            return Clip(name, low, high, machine.strokes[name].rest, _STROKE_S, tracks)
        rates = [math.degrees(_rate(_along(machine, m.pose, name), low, high)) for m in steps]
        slowest = min((rate for rate in rates if rate > 1e-6), default=1.0)
        seconds = high / 360 * float(np.clip(_SLOWEST_TURN_S * slowest, *_INPUT_TURN_S))
        return Clip(name, low, high, 0.0, seconds, tracks)
