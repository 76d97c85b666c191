"""A flanged motor on a gearbox: the coupling between their shafts, and the lantern that carries the motor."""

import math
from dataclasses import dataclass, replace
from typing import Protocol

from drivewright.calc.core.choosing import settle
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.mechanics import GRAVITY, disc_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import YIELD_MPA, BoltCircle, GradeInput, rate_bolt_circle
from drivewright.calc.elements.couplings import Coupling, CouplingInputs, size_coupling
from drivewright.calc.elements.mounting import Flange, Mounting, ShaftEnd
from drivewright.calc.elements.sections import rate_section, tube
from drivewright.calc.materials import find_material

LANTERN_STEEL = "S355"
STALL_FACTOR = 3.0
"""A motor's breakdown torque over its rated torque: a rule of thumb."""
_CLEARANCE_MM = 10.0
"""On the diameter, round the coupling."""


class BoltGradeInputs(Inputs):
    grade: GradeInput | None = key(None, "Property class")


class LanternInputs(Inputs):
    bolts: BoltGradeInputs = key(BoltGradeInputs, "The bolts that hold it to the reducer")


class FlangedMotor(Protocol):
    """What a lantern needs to know of a motor of any sort, in the frame that `Motor` describes."""

    @property
    def flange(self) -> Flange: ...
    @property
    def shaft(self) -> ShaftEnd: ...
    @property
    def torque_nm(self) -> float: ...
    @property
    def speed_rpm(self) -> float: ...
    @property
    def mass_kg(self) -> float: ...
    @property
    def body_diameter_mm(self) -> float: ...
    @property
    def body_length_mm(self) -> float: ...


@dataclass(frozen=True)
class MotorDrive:
    """In the gearbox's frame. The lantern is a foot, a straight neck, a cone, and a top for the motor."""

    motor: FlangedMotor
    coupling: Coupling
    flange: Flange
    shaft: ShaftEnd

    @property
    def bolts(self) -> BoltCircle:
        return self.flange.circle

    @property
    def motor_z_mm(self) -> float:
        return self.shaft.tip_z_mm + self.coupling.gap_mm + self.motor.shaft.length_mm

    @property
    def top_z_mm(self) -> float:
        return self.motor_z_mm + self.motor.body_length_mm

    @property
    def foot_mm(self) -> float:
        return round_up(max(1.25 * self.flange.bolt_size_mm, self.flange.spigot_length_mm + 1))

    @property
    def top_mm(self) -> float:
        """The thickness of the top, which is tapped through."""
        return round_up(max(1.6 * self.motor.flange.bolt_size_mm, self.motor.flange.spigot_length_mm + 1))

    @property
    def _room_mm(self) -> float:
        """For a wall between the spigot and the heads of the bolts."""
        return (
            self.bolts.circle_mm - self.flange.spigot_diameter_mm - self.bolts.thread.head_diameter_mm
        ) / 2 - 1

    @property
    def _bolts_outside(self) -> bool:
        roomy = self.flange.spigot_diameter_mm >= self.coupling.outer_diameter_mm + _CLEARANCE_MM
        return roomy and self._room_mm >= 4

    @property
    def wall_mm(self) -> float:
        usual = round_up(3 + self.motor.flange.outer_diameter_mm / 100)
        return min(usual, math.floor(self._room_mm)) if self._bolts_outside else usual

    @property
    def neck_bore_mm(self) -> float:
        """Where the neck cannot stand inside the bolts, it stands round them."""
        if self._bolts_outside:
            return self.flange.spigot_diameter_mm
        return max(
            self.bolts.circle_mm + 2 * self.bolts.thread.edge_mm,
            self.coupling.outer_diameter_mm + _CLEARANCE_MM,
        )

    @property
    def foot_bore_mm(self) -> float:
        """Above the spigot, the foot opens out to clear a hub that reaches down into it."""
        if self.shaft.shoulder_z_mm >= self.flange.z_mm + self.foot_mm:
            return self.flange.spigot_diameter_mm
        return max(
            self.flange.spigot_diameter_mm, round_up(self.coupling.boss_mm(self.shaft.diameter_mm) + 4)
        )

    @property
    def mouth_bore_mm(self) -> float:
        """Under the top."""
        return max(self.motor.flange.spigot_diameter_mm, self.coupling.outer_diameter_mm + _CLEARANCE_MM)

    @property
    def neck_z_mm(self) -> float:
        """The neck clears what stands on the gearbox, and leaves room to put the bolts in."""
        bolts = self.flange.z_mm + 2 * self.foot_mm + 3 * self.flange.bolt_size_mm
        return min(max(bolts, self.shaft.shoulder_z_mm), self.motor_z_mm - self.top_mm - 2 * self.wall_mm)

    @property
    def foot_diameter_mm(self) -> float:
        return max(
            self.bolts.circle_mm + 2 * self.bolts.thread.edge_mm, self.neck_bore_mm + 2 * self.wall_mm + 4
        )

    @property
    def top_diameter_mm(self) -> float:
        return max(self.motor.flange.outer_diameter_mm, self.mouth_bore_mm + 2 * self.wall_mm + 4)

    @property
    def outer_diameter_mm(self) -> float:
        return max(self.foot_diameter_mm, self.top_diameter_mm, self.motor.body_diameter_mm)

    @property
    def mass_kg(self) -> float:
        """An estimate, with the motor."""
        foot = disc_kg(self.foot_diameter_mm, self.flange.spigot_diameter_mm, self.foot_mm)
        top = disc_kg(self.top_diameter_mm, self.motor.flange.spigot_diameter_mm, self.top_mm)
        bore = (self.neck_bore_mm + self.mouth_bore_mm) / 2
        wall = disc_kg(bore + 2 * self.wall_mm, bore, self.motor_z_mm - self.flange.z_mm)
        return self.motor.mass_kg + self.coupling.mass_kg + foot + top + wall


def _grades(sheet: Sheet, pins: BoltGradeInputs | None, flange: Flange) -> list[str]:
    """The gearbox has rated the same screws for its own peak torque, so no weaker ones will do."""
    grades = [grade for grade, strength in YIELD_MPA.items() if strength >= YIELD_MPA[flange.grade]]
    if pins is None or pins.grade is None:
        return grades
    if pins.grade not in grades:
        problem = f"the reducer's input flange is rated with screws of class {flange.grade}"
        raise sheet.refusal("grade", pins.grade, problem, f"Use {' or '.join(grades)}")
    return [pins.grade]


def size_motor_drive(
    sheet: Sheet,
    motor: FlangedMotor,
    mounting: Mounting,
    coupling_inputs: CouplingInputs | None = None,
    lantern: LanternInputs | None = None,
    *,
    application_factor: float = 1.25,
) -> MotorDrive:
    """The lantern and its bolts are rated for a stalled motor that lies level."""
    shaft, flange = mounting.input_shaft, mounting.input_flange
    ends = (shaft.diameter_mm, shaft.length_mm), (motor.shaft.diameter_mm, motor.shaft.length_mm)
    coupling = size_coupling(
        sheet.at("coupling"), coupling_inputs, application_factor * motor.torque_nm, *ends, motor.speed_rpm
    )
    drive, page = MotorDrive(motor, coupling, flange, shaft), sheet.at("lantern")
    weight, torque = GRAVITY * motor.mass_kg, STALL_FACTOR * motor.torque_nm
    moment = weight * (drive.motor_z_mm + motor.body_length_mm / 2 - flange.z_mm) / 1000

    pins = lantern.bolts if lantern else None

    def bolted(trial: Sheet, grade: str) -> MotorDrive:
        settle(trial, pins, grade=grade)
        graded = replace(drive, flange=replace(flange, grade=grade))
        rate_bolt_circle(
            trial, graded.bolts, torque_nm=torque, moment_nm=moment, shear_n=weight, inputs=pins, steady=True
        )
        return graded

    drive = page.at("bolts").first_passing(_grades(page.at("bolts"), pins, flange), bolted)
    bore = min(drive.neck_bore_mm, drive.mouth_bore_mm)
    rate_section(
        page,
        tube(bore + 2 * drive.wall_mm, bore),
        find_material(LANTERN_STEEL),
        moment_nm=moment,
        shear_n=weight,
        torque_nm=torque,
        min_safety=3,
        remedy="Use a smaller motor, or a larger gearbox",
    )
    return drive
