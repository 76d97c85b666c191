"""The gear coupling between the reducer and the hub: two toothed hubs in a floating sleeve."""

from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.mixer_inputs import GearCouplingInputs
from drivewright.calc.elements.bolts import thread
from drivewright.calc.elements.mounting import ShaftEnd

_FACE_SHARE = 0.15
_BOSS_SHARE = 1.5
_TEETH_MM = 6.0
"""The least radial room for the teeth, outside a hub's boss."""


@dataclass(frozen=True)
class GearCoupling:
    """`ends` are the shaft ends of the drum's hub and of the reducer, each in its own frame."""

    pitch_diameter_mm: float
    ends: tuple[ShaftEnd, ShaftEnd]

    @property
    def boss_mm(self) -> float:
        return round_up(_BOSS_SHARE * max(end.diameter_mm for end in self.ends) + 6)

    @property
    def face_mm(self) -> float:
        return min(round_up(_FACE_SHARE * self.pitch_diameter_mm), *(end.length_mm / 2 for end in self.ends))

    @property
    def lip_mm(self) -> float:
        """The sleeve's end rings, which keep it on the teeth and the grease in."""
        return round_up(min(end.length_mm for end in self.ends) / 10)

    @property
    def outer_diameter_mm(self) -> float:
        return round_up(1.25 * self.pitch_diameter_mm, 5)

    @staticmethod
    def washer_mm(end: ShaftEnd) -> float:
        """The thickness of the washer that is bolted to a shaft's tip."""
        return round_up(0.4 * end.tip_thread_mm)

    @property
    def gap_mm(self) -> float:
        """Between the tips: room for both washers and their bolts."""
        held = [end for end in self.ends if end.tip_thread_mm]
        return 6 + sum(self.washer_mm(end) + thread(end.tip_thread_mm).head_height_mm for end in held)

    @property
    def mass_kg(self) -> float:
        hubs = sum(disc_kg(self.boss_mm, end.diameter_mm, end.length_mm) for end in self.ends)
        return hubs + disc_kg(self.outer_diameter_mm, self.boss_mm, self.gap_mm + 2 * self.face_mm)


@formula("p", "MPa", DERIVED)
def coupling_pressure(T: Real, d: Real, b: Real) -> Real:
    """Mean pressure on the flanks, if all the teeth bear over a height of 1.8 modules."""
    return 1000 * T / (0.9 * d**2 * b)


def size_gear_coupling(
    sheet: Sheet, inputs: GearCouplingInputs, ends: tuple[ShaftEnd, ShaftEnd], torque_nm: float
) -> GearCoupling:
    least = GearCoupling(0, ends).boss_mm + 2 * _TEETH_MM

    def smallest() -> float:
        size = round_up(least, 5)
        while size < 1500:
            if (
                coupling_pressure(torque_nm, size, GearCoupling(size, ends).face_mm)
                <= inputs.allowed_pressure_mpa
            ):
                break
            size += 5
        return size

    coupling = GearCoupling(sheet.choose("pitch_diameter_mm", inputs.pitch_diameter_mm, smallest), ends)
    if coupling.pitch_diameter_mm < least:
        problem = "the teeth would not stand clear of the hubs"
        raise sheet.refusal(
            "pitch_diameter_mm", coupling.pitch_diameter_mm, problem, f"Raise it to {least:g}"
        )
    pressure = sheet(coupling_pressure, torque_nm, coupling.pitch_diameter_mm, coupling.face_mm)
    sheet.results(
        pitch_diameter_mm=coupling.pitch_diameter_mm,
        outer_diameter_mm=coupling.outer_diameter_mm,
        pressure_mpa=pressure,
    )
    sheet.check(
        "pressure",
        pressure,
        at_most=inputs.allowed_pressure_mpa,
        unit="MPa",
        source=RULE_OF_THUMB,
        remedy=f"Raise {sheet.path('pitch_diameter_mm')}",
    )
    return coupling
