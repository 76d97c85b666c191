"""The sets of tooth counts that a stage's keys allow."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Self

import numpy as np

from drivewright.calc.core.numbers import Array
from drivewright.calc.trains import tooth_counts
from drivewright.calc.trains.kinematics import spaces_equally
from drivewright.calc.trains.stage import Plan

_USUAL_PLANETS = (3, 4, 5)


@dataclass(frozen=True, eq=False)
class Sets:
    """Rows of tooth counts, each with its number of planets and its signed ratio."""

    teeth: Array
    planets: Array
    ratios: Array

    def __getitem__(self, rows: Any) -> Self:
        return type(self)(self.teeth[rows], self.planets[rows], self.ratios[rows])

    def __len__(self) -> int:
        return len(self.planets)

    @property
    def columns(self) -> list[Array]:
        """The tooth counts by gear."""
        return list(self.teeth.T)


def tooth_sets(plan: Plan, ratio: float | None = None) -> Sets:
    """Every set that the stage's keys allow. A 3K train has too many, so it takes those near a ratio."""
    spec, pins = plan.spec, plan.pinned_teeth
    given = spec.planets
    if all(pins.values()):
        counts = np.array([given] if given else range(2, 7))
        teeth = np.tile(list(pins.values()), (len(counts), 1))
        fit = tooth_counts.clear_of_neighbours(teeth[:, 0], teeth[:, 2], teeth[:, 1::2].max(axis=1), counts)
        fit &= spaces_equally(teeth[:, 0], teeth[:, 2], counts) | (not spec.equal_spacing)
        rows = np.flatnonzero(fit) if fit.any() else np.array([0])
        return Sets(teeth[rows], counts[rows], plan.flow.ratio(list(teeth[rows].T)))
    near = ratio if plan.flow.compound else None
    teeth, counts = _free_sets((given,) if given else _USUAL_PLANETS, near, spec.equal_spacing, *pins.items())
    return Sets(teeth, counts, plan.flow.ratio(list(teeth.T)))


@lru_cache(maxsize=16)
def _free_sets(
    counts: Sequence[int], ratio: float | None, equal_spacing: bool, *pins: tuple[str, int | None]
) -> tuple[Array, Array]:
    """Where no teeth are given, there is never a need for unequal spacing."""
    equal = equal_spacing or not any(count for _, count in pins)
    found = [
        tooth_counts.simple_sets(planets, equal_spacing=equal, **dict(pins))
        if ratio is None
        else tooth_counts.compound_sets(planets, ratio, equal_spacing=equal, **dict(pins))
        for planets in counts
    ]
    return np.concatenate(found), np.repeat(counts, [len(rows) for rows in found])
