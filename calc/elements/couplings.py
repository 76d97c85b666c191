"""Flexible jaw couplings between two keyed shaft ends."""

import math
from dataclasses import dataclass

from drivewright.calc.core.choosing import advice, settle
from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.room import check_fit
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.keys import key_section
from drivewright.calc.elements.seals import rubbing_speed
from drivewright.calc.tables import read_table

End = tuple[float, float]
"""The diameter and length of a shaft end."""

HUB_CLEARANCE_MM = 2.0
"""Between a hub and the shoulder behind it."""
_WARM_FACTOR = 1.2
"""A spider beside a motor runs warm, and is weaker: a rule of thumb."""
_MAX_RIM_M_S = 40.0


class CouplingInputs(Inputs):
    size: int | None = key(None, "Size of the jaw coupling, such as 42", ge=1, le=1000)


@dataclass(frozen=True)
class Coupling:
    """Each hub is flush with the tip of its shaft. The jaws and the spider fill `gap_mm` between the tips."""

    size: int
    torque_nm: float
    outer_diameter_mm: float
    gap_mm: float
    max_bore_mm: float
    ends: tuple[End, End]
    estimated: bool

    @property
    def hub_lengths_mm(self) -> tuple[float, ...]:
        return tuple(length - min(HUB_CLEARANCE_MM, length / 4) for _, length in self.ends)

    def boss_mm(self, bore_mm: float) -> float:
        """The diameter of a hub behind its jaws."""
        keyway = bore_mm + 2 * key_section(bore_mm).hub_depth_mm
        return max(min(math.ceil(1.7 * bore_mm), self.outer_diameter_mm), keyway + 4)

    @property
    def mass_kg(self) -> float:
        """An estimate."""
        hubs = zip((bore for bore, _ in self.ends), self.hub_lengths_mm, strict=True)
        jaws = 0.5 * disc_kg(self.outer_diameter_mm, 0, self.gap_mm)
        return jaws + sum(disc_kg(self.boss_mm(bore), bore, length) for bore, length in hubs)


def size_coupling(
    sheet: Sheet, inputs: CouplingInputs | None, torque_nm: float, first: End, second: End, speed_rpm: float
) -> Coupling:
    """The given one, or the smallest for both shafts and the torque, which has its application factor."""
    figures = ("torque_nm", "outer_diameter_mm", "gap_mm", "max_bore_mm")
    table = {
        int(row["size"]): Coupling(
            int(row["size"]),
            ends=(first, second),
            estimated=bool(row["estimated"]),
            **{name: float(row[name]) for name in figures},
        )
        for row in read_table("couplings")
    }
    torque, bore = _WARM_FACTOR * abs(torque_nm), max(first[0], second[0])
    roomy = [size for size, one in table.items() if one.max_bore_mm >= bore] or [max(table)]
    size = (inputs and inputs.size) or next(
        (size for size in roomy if table[size].torque_nm >= torque), roomy[-1]
    )
    if size not in roomy:
        problem = f"the table has no such coupling for a shaft of {bore:g} mm"
        raise sheet.refusal("size", size, problem, f"Use one of {', '.join(map(str, roomy))}")
    settle(sheet, inputs, size=size)
    coupling, remedy = table[size], advice(sheet, inputs, "Change", "size")
    sheet.results(size=size, rated_torque_nm=coupling.torque_nm, outer_diameter_mm=coupling.outer_diameter_mm)
    sheet.check(
        "torque", torque, at_most=coupling.torque_nm, unit="N·m", source="the coupling's maker", remedy=remedy
    )
    check_fit(sheet, "bore", bore, remedy, most=coupling.max_bore_mm)
    rim = rubbing_speed(coupling.outer_diameter_mm, abs(speed_rpm))
    sheet.check("rim_speed", rim, at_most=_MAX_RIM_M_S, unit="m/s", source=RULE_OF_THUMB, remedy=remedy)
    if coupling.estimated:
        sheet.note(f"The figures of the size {size} jaw coupling are estimates; check them with its maker.")
    return coupling
