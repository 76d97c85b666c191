"""The discharge door: half a disc flush in the floor, which swings out about a pin beside the wall."""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import GRAVITY, steel_kg
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.axles import bending_stress
from drivewright.calc.elements.keys import Key, KeyInputs, size_key
from drivewright.calc.elements.plates import plate_stress, strip_moment
from drivewright.calc.elements.retainers import RetainingRing, shaft_ring
from drivewright.calc.pan.duty import DutyInputs
from drivewright.calc.pan.frame import Frame
from drivewright.calc.pan.pan import Pan, floor_pressure
from drivewright.calc.pan.weldments import PLATE_STEEL, check_steel

PLAY_MM = 0.5
"""Between the door and the floor or the wall."""
LEDGE_MM = (15.0, 20.0)
"""How far the ledge that carries the door's rim reaches under the door, and under the floor."""
_FRICTION = 0.8
_PINS_MM = (20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 100, 120, 150)


class DoorInputs(Inputs):
    radius_mm: Length | None = key(None, "Radius of the door", ge=50, le=3000)
    pin_mm: Length | None = key(None, "Diameter of its pin", ge=16, le=200)
    key: KeyInputs = key(KeyInputs, "The key in its lever")


@dataclass(frozen=True)
class Door:
    """The pin stands on -X, in a bracket `height_mm` high and twice its diameter square."""

    radius_mm: float
    pin_mm: float
    pivot_mm: float
    height_mm: float
    key: Key
    ring: RetainingRing

    @property
    def bush_mm(self) -> float:
        return round_up(1.2 * self.pin_mm + 2)

    @property
    def lever_z_mm(self) -> tuple[float, float]:
        return self.height_mm, self.height_mm + self.key.length_mm + 10


@formula("M", "N·m", DERIVED)
def half_disc_moment(p: Real, r: Real) -> Real:
    """Moment of an even pressure on half a disc about its straight edge."""
    return 2 * p * r**3 / 3000


@formula("A", "m²", DERIVED)
def lens_area(R: Real, r: Real, c: Real) -> Real:
    """Area that two circles share, with their centres c apart."""
    alpha = math.acos((c**2 + R**2 - r**2) / (2 * c * R))
    beta = math.acos((c**2 + r**2 - R**2) / (2 * c * r))
    return (R**2 * alpha + r**2 * beta - c * R * math.sin(alpha)) / 1e6


def _radius(sheet: Sheet, given: float | None, frame: Frame, pivot_mm: float) -> float:
    outside = pivot_mm - frame.radius_mm
    least = round_up(outside + 2 * LEDGE_MM[0])
    most = round_down(pivot_mm - frame.leg_plan.real - frame.tube_mm / 2 - LEDGE_MM[1] - 5)
    radius = sheet.choose("radius_mm", given, min(round_up(0.35 * frame.radius_mm + outside, 5), most))
    if not least <= radius <= most:
        problem = "the door must lie between the wall and the first beam"
        remedy = (
            f"Use {least:g} to {most:g}" if least <= most else "Raise pan.diameter_mm, or lower frame.tube_mm"
        )
        raise sheet.refusal("radius_mm", radius, problem, remedy)
    return radius


def size_door(sheet: Sheet, inputs: DoorInputs, duty: DutyInputs, pan: Pan, frame: Frame) -> Door:
    """`sheet` is at `door`. The pin is rated as though the ledge were not there."""
    pressure = duty.peak_factor * floor_pressure(pan.charge_kg, pan.diameter_mm)
    pressure += steel_kg(frame.floor_mm) * GRAVITY

    def attempt(trial: Sheet, pin: float) -> Door:
        pivot = pan.radius_mm + frame.wall_mm + pin
        radius = _radius(trial, inputs.radius_mm, frame, pivot)
        moment = trial(half_disc_moment, pressure, radius)
        remedy = "Raise door.pin_mm, or lower door.radius_mm"
        check_steel(trial, "pin", trial(bending_stress, moment, pin), pin, remedy)
        fitted = size_key(trial.at("key"), inputs.key, pin, _FRICTION * moment, PLATE_STEEL, peak_factor=1)
        trial.results(
            radius_mm=radius,
            opening_m2=trial(lens_area, pan.radius_mm, radius, pivot),
            torque_nm=_FRICTION * moment,
        )
        return Door(radius, pin, pivot, round_up(min(3 * pin, frame.lid_z_mm / 3)), fitted, shaft_ring(pin))

    door = sheet.size("pin_mm", inputs.pin_mm, _PINS_MM, attempt)
    worn = max(frame.floor_mm - PLAY_MM - pan.wear_mm, 0.1)
    stress = sheet(plate_stress, sheet(strip_moment, pressure, door.radius_mm), worn)
    check_steel(
        sheet, "plate", stress, frame.floor_mm, "Raise pan.floor_thickness_mm, or lower door.radius_mm"
    )
    sheet.note(
        "The door has a lever for a cylinder, which is not included. door.torque_nm is what it must give."
    )
    return door
