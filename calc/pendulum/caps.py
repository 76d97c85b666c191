"""The caps over the gearbox's bearings."""

from dataclasses import dataclass

from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BoltCircle, BoltInputs, size_bolt_circle
from drivewright.calc.elements.seals import LipSeal

SHIM_MM = 2.0
"""Under a cap, to set the bearings' play; under the input sleeve, to set the pinion."""


@dataclass(frozen=True)
class Cap:
    """A bolted cap whose spigot enters a bore."""

    bolts: BoltCircle
    seal: LipSeal | None = None

    @property
    def diameter_mm(self) -> float:
        return self.bolts.flange_diameter_mm

    @property
    def thickness_mm(self) -> float:
        return round_up(max(1.2 * self.bolts.size_mm, self.seal.width_mm + 3 if self.seal else 0))


def size_cap(
    sheet: Sheet, inputs: BoltInputs, bore_mm: float, seal: LipSeal | None, *, axial_n: float
) -> Cap:
    inside = max(bore_mm, seal.outer_diameter_mm if seal else 0)
    bolts = size_bolt_circle(
        sheet.at("cap_bolts"),
        inputs,
        lambda screw: round_up(inside + 2 * screw.edge_mm),
        axial_n=axial_n,
        min_size_mm=8,
    )
    return Cap(bolts, seal)
