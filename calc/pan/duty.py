"""What a pan mixer's parts must bear, and the checks that several of them share."""

from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import key
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.duty import MachineDuty
from drivewright.calc.elements.plates import plate_stress, plates_from
from drivewright.calc.gears.inputs import Service
from drivewright.calc.materials import find_material

PLATE_STEEL = find_material("S355")
"""The steel of every weldment."""
_THINNEST_MM = 4
YIELD_SAFETY = 1.5
GAP_MM = 10.0
"""Between parts that turn past each other in the gearbox."""


class DutyInputs(MachineDuty):
    life_h: float = key(10_000.0, "Life at the motor's full power", ge=1, le=1e6)
    application_factor: float = key(1.25, "Factor on the nominal load for shocks in service", ge=1, le=5)
    peak_factor: float = key(
        2.0, "Peak over nominal torque, as when starting under a full charge", ge=1, le=10
    )

    @property
    def service(self) -> Service:
        return Service(**self.model_dump())


@dataclass(frozen=True)
class Running:
    """The mixer at the motor's full power. Speeds are absolute and signed; torques are nominal."""

    duty: DutyInputs
    power_kw: float
    carrier_rpm: float
    star_rpm: float
    star_torque_nm: float
    """On each star."""
    reverses: bool = False
    """Whether the stars turn both ways; `star_rpm` is then the faster in their bearings."""

    @property
    def spin_rpm(self) -> float:
        """Of a star in its bearings."""
        return abs(self.star_rpm - self.carrier_rpm)


@formula("F_t", "N", DERIVED)
def tooth_force(T: Real, r: Real, k: Real) -> Real:
    """Tangential force on each of k planets, from the driving torque and the radius it acts at."""
    return 1000 * T / (k * r)


@formula("R_e", "MPa", f"{RULE_OF_THUMB}, after EN 10025-2")
def thick_plate_yield(R_e16: Real, t: Real) -> Real:
    """Yield strength of structural steel, which falls with its thickness."""
    return R_e16 * min(1, (16 / t) ** 0.11)


def check_steel(sheet: Sheet, what: str, stress_mpa: float, thickness_mm: float, remedy: str) -> None:
    """Hold a weldment's stress at peak load against yield."""
    sheet.note(
        "Weldments are rated against yield at peak load, with full-penetration welds. "
        "The fatigue of their welds is not rated."
    )
    strength = sheet(thick_plate_yield, PLATE_STEEL.yield_strength_mpa, thickness_mm)
    source = f"yield over {YIELD_SAFETY}, {RULE_OF_THUMB}"
    sheet.check(what, stress_mpa, at_most=strength / YIELD_SAFETY, unit="MPa", source=source, remedy=remedy)


def check_room(sheet: Sheet, what: str, room_mm: float, needed_mm: float, remedy: str) -> None:
    """Hold the room that a part has against what it needs."""
    sheet.check(what, needed_mm, at_most=room_mm, unit="mm", source=DERIVED, remedy=remedy)


def size_plate(sheet: Sheet, name: str, given: float | None, moment: float, least_mm: float) -> float:
    """The thickness `<name>_mm` of a plate under a peak moment on each millimetre of its width."""

    def attempt(trial: Sheet, plate: float) -> float:
        check_steel(trial, name, trial(plate_stress, moment, plate), plate, f"Raise {trial.path(name)}_mm")
        trial.results(**{f"{name}_mm": plate})
        return plate

    return sheet.size(f"{name}_mm", given, weldment_plates(least_mm), attempt)


def weldment_plates(least_mm: float) -> list[float]:
    """The stock thicknesses from a size up, of those that are thick enough to weld into a pan mixer."""
    return plates_from(max(least_mm, _THINNEST_MM))
