"""The frame that the bowl, the gearbox and the motor stand on."""

import math
from dataclasses import dataclass

from drivewright.calc.core.mechanics import GRAVITY, steel_kg
from drivewright.calc.core.numbers import at_least, round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BOLT_SIZES, thread
from drivewright.calc.elements.motors import Motor
from drivewright.calc.elements.sections import TUBES_MM, Section, section_stress, square_tube
from drivewright.calc.materials import Material
from drivewright.calc.pendulum.bars import check_stress
from drivewright.calc.pendulum.bowl import Bowl
from drivewright.calc.pendulum.gearbox import Gearbox
from drivewright.calc.pendulum.inputs import FrameInputs
from drivewright.calc.pendulum.process import Process
from drivewright.calc.pendulum.rotor import Rotor


@dataclass(frozen=True)
class Deck:
    """A plate across both rails: its ends along X, and the height of its top."""

    start_mm: float
    end_mm: float
    top_mm: float


@dataclass(frozen=True)
class Frame:
    """Square tubes on foot plates: two rails along X with ties, and four legs on outriggers.

    Heights are over the ground. Gearbox and motor each stand on a deck, on risers on the rails.
    """

    tube_mm: float
    tube_wall_mm: float
    plate_mm: float
    bolt_mm: float
    rail_y_mm: float
    leg_mm: float
    """Each leg stands this far from the middle along X and along Y."""
    deck_mm: float
    gearbox_deck: Deck
    motor_deck: Deck
    sump_z_mm: float
    floor_z_mm: float
    motor_x_mm: float
    """The shoulder of the motor's shaft."""

    @property
    def pad_mm(self) -> float:
        """The side of the plates at both ends of a leg."""
        return _pad(self.tube_mm, self.bolt_mm)

    @property
    def legs(self) -> list[complex]:
        return [self.leg_mm * (1 + 1j) * 1j**index for index in range(4)]

    @property
    def pad_bolts(self) -> list[complex]:
        """About the middle of a pad. They clear the tube whether the pad is square to it or turned by 45°."""
        return [(self.pad_mm / 2 - thread(self.bolt_mm).edge_mm) * (1 + 1j) * 1j**index for index in range(4)]

    @property
    def ear_bolts(self) -> list[complex]:
        """Through the bowl's floor and the upper pads, which face the middle."""
        return [leg + place * leg / abs(leg) for leg in self.legs for place in self.pad_bolts]

    @property
    def rail_end_mm(self) -> float:
        return max(self.motor_deck.end_mm, self.leg_mm + self.tube_mm / 2)

    @property
    def ties_mm(self) -> list[float]:
        """Along X: between the outriggers, and at the rails' end if that is well beyond them."""
        beyond = self.rail_end_mm - self.tube_mm / 2
        return [-self.leg_mm, self.leg_mm, *([beyond] if beyond > self.leg_mm + self.tube_mm else [])]

    @property
    def rail_feet_mm(self) -> list[float]:
        return [0.0, self.rail_end_mm - self.pad_mm - self.tube_mm / 2]


def _pad(tube_mm: float, bolt_mm: float) -> float:
    return tube_mm + 4 * thread(bolt_mm).edge_mm


def _weight_n(process: Process, bowl: Bowl) -> float:
    """An estimate for the bowl with its hood and a batch."""
    outer = bowl.outer_diameter_mm
    shell = math.pi * outer * (outer / 4 * bowl.floor_mm + 1.5 * bowl.height_mm * bowl.wall_mm)
    return GRAVITY * (process.batch_kg + steel_kg(shell))


def _rate_leg(
    sheet: Sheet,
    section: Section,
    leg_mm: float,
    height_mm: float,
    steel: Material,
    torque_nm: float,
    side_n: float,
    weight_n: float,
) -> None:
    """One of four cantilevers, bent about its diagonal."""
    sideways = 1000 * torque_nm / (4 * math.sqrt(2) * leg_mm) + side_n / 4
    moment = math.sqrt(2) * sideways * height_mm / 1000
    stress = section_stress(sheet, section, moment, weight_n / 4)
    check_stress(sheet, stress, steel, "Raise frame.tube_mm, or use a stronger material")
    sheet.note(
        "Of the frame, the legs alone are rated: its rails, decks, bolts and anchors follow their size."
    )


def _decks(gearbox: Gearbox, motor: Motor, motor_x: float, tube: float, sump_z: float) -> tuple[Deck, Deck]:
    """Under the gearbox and under the motor."""
    housing, motor_z = gearbox.housing, sump_z + gearbox.train.levels.apex_mm - motor.shaft_height_mm
    margin, feet = housing.foot_offset_mm + 10, [motor_x + z for _, z in motor.foot_holes]
    overhang = max(2 * thread(motor.foot_bolt_mm).edge_mm, tube + 5 - (feet[-1] - feet[0]) / 2)
    return (
        Deck(-housing.radius_mm - margin, housing.end_mm + margin, sump_z - housing.floor_mm),
        Deck(round_down(feet[0] - overhang), round_up(feet[-1] + overhang), motor_z),
    )


def size_frame(
    sheet: Sheet,
    inputs: FrameInputs,
    process: Process,
    bowl: Bowl,
    rotor: Rotor,
    gearbox: Gearbox,
    motor: Motor,
    motor_x_mm: float,
    floor_z_mm: float,
    torque_nm: float,
) -> Frame:
    """The legs hold the bowl against the sand's drag. `floor_z_mm` is its floor over the gearbox's sump."""
    housing, levels = gearbox.housing, gearbox.train.levels
    bolt, plate = at_least(process.scaled(16, 10), BOLT_SIZES), round_up(process.scaled(16, 10), 2)
    deck = round_up(
        max(housing.foot_bolts.thread.engagement_mm, thread(motor.foot_bolt_mm).engagement_mm) + 4, 2
    )
    hanging = (
        max(shaft.bearing.width_mm for shaft in (gearbox.output, gearbox.train.intermediate))
        + 2 * housing.floor_mm
    )
    over_rails = max(hanging, housing.floor_mm + deck, motor.shaft_height_mm + deck - levels.apex_mm) + 10
    boss = max(upright.cap.diameter_mm for _, upright in gearbox.uprights) / 2
    under_feet = max(housing.radius_mm + housing.foot_offset_mm, motor.foot_width_mm / 2) + 10
    loads = torque_nm, rotor.pendulum.force_n, _weight_n(process, bowl)

    def legs(trial: Sheet, tube: float) -> tuple[float, float, float, float]:
        (wall, section), pad = square_tube(trial, tube), _pad(tube, bolt)
        half = max(under_feet, round_up(boss + tube + 5))  # the risers stand clear of the bearings' bosses
        leg = round_up(max((bowl.rim_diameter_mm / 2 + 0.5 * pad) / math.sqrt(2), half + pad + 5), 5)
        _rate_leg(trial.at("legs"), section, leg, over_rails + floor_z_mm, rotor.steel, *loads)
        return tube, wall, leg, half - tube / 2

    sides = [side for side in TUBES_MM if side >= process.scaled(100, 60)]
    tube, wall, leg, rail_y = sheet.size("tube_mm", inputs.tube_mm, sides, legs)
    sump = round_up(plate + tube + over_rails)
    sheet.results(
        floor_height_mm=sump + floor_z_mm,
        height_mm=sump + floor_z_mm + bowl.hood_top_mm + bowl.hood_plate_mm + bowl.hood_collar_mm,
    )
    decks = _decks(gearbox, motor, motor_x_mm, tube, sump)
    return Frame(tube, wall, plate, bolt, rail_y, leg, deck, *decks, sump, sump + floor_z_mm, motor_x_mm)
