"""What the interference check found."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import trimesh

from drivewright.calc.core.checks import Check, make_check

_NAMED = 6
_FOLLOWED = "each near pair is followed through its whole motion"
_UNPROVEN = "A clash is not ruled out: the motion is too long or close to follow. Leave more room between"


@dataclass(frozen=True)
class Clash:
    """Two pieces that overlap, in the worst state found.

    `depth_mm` is the diameter of the largest ball found in the overlap, and `place_mm` its centre.
    """

    pair: tuple[str, str]
    volume_mm3: float
    depth_mm: float
    place_mm: tuple[float, ...]
    state: Mapping[str, float]
    mesh: trimesh.Trimesh = field(repr=False, compare=False)
    """The overlap itself, in the machine's axes."""

    def as_dict(self) -> dict[str, Any]:
        return {
            "pair": list(self.pair),
            "volume_mm3": float(f"{self.volume_mm3:.4g}"),
            "depth_mm": round(self.depth_mm, 3),
            "place_mm": [round(value, 2) + 0.0 for value in self.place_mm],
            "state": {name: round(value, 4) for name, value in self.state.items()},
        }

    def __str__(self) -> str:
        place = ", ".join(f"{round(value, 1) + 0.0:g}" for value in self.place_mm)
        state = "".join(f", {name} = {value:.6g}" for name, value in self.state.items())
        size = f"{self.depth_mm:.2f} mm deep, {self.volume_mm3:.4g} mm³"
        return f"{self.pair[0]} and {self.pair[1]} ({size}, at {place}{state})"


@dataclass(frozen=True)
class Clearance:
    """The least distance of two pieces; nil if they touch, and infinite if they never come near.

    `method` says how the motion was covered: `rigid`, there is none; `revolved`, all angles at once;
    `enveloped`, the room that each can take is apart, by the clearance given, which errs low;
    `swept`, without a break over the cycle; `periodic`, so over a declared period, with probes beyond it;
    `sampled`, only in part, so that a clash between the samples is not ruled out.
    """

    pair: tuple[str, str]
    clearance_mm: float
    method: str

    def as_dict(self) -> dict[str, Any]:
        return {"pair": list(self.pair), "clearance_mm": round(self.clearance_mm, 3), "method": self.method}


@dataclass(frozen=True, repr=False)
class Interference:
    clashes: Sequence[Clash]
    """The deepest first."""
    clearances: Sequence[Clearance]
    """The least first."""
    sampled: Sequence[tuple[str, str]]
    """The pairs whose motion was only sampled. No clash in them proves nothing, so they fail."""
    unchecked: Mapping[str, str]
    """The pieces that could not be checked, each with the reason."""
    loose: Sequence[str] | None
    """The pieces that the rest do not hold, or None if that was not asked."""
    pieces: int
    poses: int
    tolerance_mm: float

    @cached_property
    def checks(self) -> list[Check]:
        unsound = [f"{name} ({reason})" for name, reason in self.unchecked.items()]
        clash = f"no overlap thicker than {self.tolerance_mm:g} mm on average, or twice that anywhere"
        checks = [
            _none("clashes", self.clashes, clash, "Make room between"),
            _none("unsound_solids", unsound, "only closed, valid solids can be checked", "Repair"),
            _none("sampled_pairs", map(" and ".join, self.sampled), _FOLLOWED, _UNPROVEN),
        ]
        if self.loose is not None:
            checks.append(_none("loose_pieces", self.loose, "each piece touches the rest", "Seat or fasten"))
        return checks

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def as_dict(self) -> dict[str, Any]:
        return {
            "passed": self.passed,
            "pieces": self.pieces,
            "poses": self.poses,
            "tolerance_mm": self.tolerance_mm,
            "clashes": [clash.as_dict() for clash in self.clashes],
            "clearances": [clearance.as_dict() for clearance in self.clearances],
            "sampled": [list(pair) for pair in self.sampled],
            "unchecked": dict(self.unchecked),
            "loose": None if self.loose is None else list(self.loose),
        }

    def __repr__(self) -> str:
        faults = "; ".join(check.remedy for check in self.checks if not check.passed)
        return f"<Interference: {faults or 'passed'}>"


def _none(id: str, found: Iterable[object], source: str, verb: str) -> Check:
    names = [str(item) for item in found]
    more = f"; and {len(names) - _NAMED} more" if len(names) > _NAMED else ""
    remedy = f"{verb} {'; '.join(names[:_NAMED]) or 'the pieces named'}{more}"
    return make_check(f"assembly.{id}", len(names), at_most=0, source=source, remedy=remedy)
