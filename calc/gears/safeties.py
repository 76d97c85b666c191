"""A mesh's safeties, from its stresses and limits: through the duty table, and under the peak."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from drivewright.calc.core.formula import Real
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.gears.fatigue import Curve, load_cycles, safety_factor
from drivewright.calc.gears.load import Load

FAILURES = ("contact", "root", "peak_contact", "peak_root")


@dataclass(frozen=True, eq=False)
class Stresses:
    """Each has a value for both gears."""

    contact: Sequence[Real]
    root: Sequence[Real]


class LoadedMesh(ABC):
    """Cylindrical or bevel gears under their load. `ratio` is the second one's teeth over the first's."""

    load: Load
    names: Sequence[str]
    ratio: Real
    nominal_root: Sequence[Real]

    @abstractmethod
    def stresses(self, sheet: Sheet, K_A: Real, speed_share: Real = 1.0) -> Stresses:
        """Under `K_A` times the nominal torque."""

    @abstractmethod
    def curves(self, sheet: Sheet, index: int, speed_share: Real = 1.0) -> tuple[Curve, Curve]:
        """The limits of a gear's flank and root."""

    @abstractmethod
    def least_safeties(self, index: int) -> tuple[float, float, float, float]:
        """By failure."""

    def bent_both_ways(self, index: int) -> bool:
        return self.load.reversed_bending[index] or self.load.service.reversing


@dataclass(frozen=True, eq=False)
class Strength:
    """Each gear's safeties and the least that are needed, by failure."""

    safeties: list[dict[str, Real]]
    needed: list[dict[str, float]]

    def utilisation(self, index: int, failure: str) -> Real:
        return self.needed[index][failure] / self.safeties[index][failure]

    @property
    def load_share(self) -> Real:
        """Contact stress goes with the root of the load."""
        shares = (
            self.utilisation(i, name) ** (1 if "root" in name else 2) for i in (0, 1) for name in FAILURES
        )
        return reduce(np.maximum, shares)


def strength_of(sheet: Sheet, mesh: LoadedMesh) -> Strength:
    """The safeties of one mesh or, on the `UNRECORDED` sheet, of arrays of them."""
    load, service = mesh.load, mesh.load.service
    working = mesh.stresses(sheet, service.application_factor)
    peak = mesh.stresses(UNRECORDED, service.greatest_factor)
    speeds = load.turning_rpm, load.turning_rpm / mesh.ratio
    pages = [sheet.at(name) for name in mesh.names]
    cycles = [pages[i](load_cycles, speeds[i], service.life_h, load.contacts[i]) for i in (0, 1)]
    tabled = _under_table(mesh, cycles) if service.steps else None
    safeties = []
    for index, page in enumerate(pages):
        stresses = working.contact[index], working.root[index]
        flank, root = mesh.curves(page, index)
        limits = flank.limit(cycles[index]), root.limit(cycles[index])
        fatigue = tabled[index] if tabled else [page(safety_factor, limits[i], stresses[i]) for i in (0, 1)]
        static = (
            page(safety_factor, flank.peak, peak.contact[index]),
            page(safety_factor, root.peak, peak.root[index]),
        )
        safeties.append(dict(zip(FAILURES, (*fatigue, *static), strict=True)))
        page.results(
            load_cycles=cycles[index],
            contact_stress_mpa=stresses[0],
            contact_limit_mpa=limits[0],
            nominal_root_stress_mpa=mesh.nominal_root[index],
            root_stress_mpa=stresses[1],
            root_limit_mpa=limits[1],
            peak_contact_stress_mpa=peak.contact[index],
            peak_root_stress_mpa=peak.root[index],
            **{f"{name}_safety": value for name, value in safeties[-1].items()},
        )
    if service.steps:
        sheet.note(
            "Under a duty table, stresses are those of the nominal load; safeties are by cumulative damage."
        )
    return Strength(safeties, [dict(zip(FAILURES, mesh.least_safeties(i), strict=True)) for i in (0, 1)])


def _under_table(mesh: LoadedMesh, cycles: list[Real]) -> list[list[Real]]:
    """Each gear's safeties of flank and root. Every step has the load factors of its own torque and speed."""
    service = mesh.load.service
    rows = [(s.torque_share, s.speed_share, s.time_share) for s in service.table if s.torque_share]
    shape = (3, len(rows), *[1] * max(np.ndim(stress) for stress in mesh.nominal_root))
    torques, speeds, times = np.transpose(rows).reshape(shape)
    stresses = mesh.stresses(UNRECORDED, service.application_factor * np.maximum(torques, 1e-9), speeds)
    return [
        [
            curve.safety(stress[index], cycles[index] * speeds * times)
            for curve, stress in zip(
                mesh.curves(UNRECORDED, index, speeds), (stresses.contact, stresses.root), strict=True
            )
        ]
        for index in (0, 1)
    ]
