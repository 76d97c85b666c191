"""The housing, which stands in the pan's lid, and the cover that the axle hangs from.

The housing has a neck in which the sealing discs run, a shelf, and above that the gear chamber.
"""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import GRAVITY, disc_kg, steel_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.seals import OilPlug, oil_plug
from drivewright.calc.elements.sections import rectangle_stress
from drivewright.calc.pan.axle import CHANNEL_MM, Axle
from drivewright.calc.pan.drive import Drive
from drivewright.calc.pan.duty import GAP_MM, DutyInputs
from drivewright.calc.pan.joints import Joint, JointInputs, bolts_round, largest_bolt, size_joint
from drivewright.calc.pan.weldments import PLATE_STEEL, check_steel, size_plate, weldment_plates

_MOST_TILT = 1e-3


class CoverInputs(Inputs):
    plate_mm: Length | None = key(None, "Plate of the cover", ge=4, le=100)
    rib_mm: Length | None = key(None, "Thickness of its four ribs", ge=4, le=100)
    joint: JointInputs = key(JointInputs, "The joint of the cover to the housing")


@dataclass(frozen=True)
class Shelf:
    """What the train asks of the housing: a shelf at `z_mm`, and room for `diameter_mm` above it."""

    z_mm: float
    depth_mm: float
    """Of the holes in it."""
    diameter_mm: float


@dataclass(frozen=True)
class Housing:
    neck_mm: float
    chamber_mm: float
    wall_mm: float
    shelf_z_mm: tuple[float, float]
    flange_z_mm: tuple[float, float]
    joint: Joint
    plug: OilPlug
    cover_mm: float
    rib_mm: float
    ports: dict[float, tuple[float, ...]]
    """The angle of each oil block, and the heights at which its channel opens into the chamber."""
    mass_kg: float
    """An estimate, with the cover."""

    @property
    def block_mm(self) -> float:
        return self.plug.head_diameter_mm + 8

    @property
    def channel_radius_mm(self) -> float:
        return self.chamber_mm / 2 + self.wall_mm + self.block_mm / 2

    @property
    def block_face_mm(self) -> float:
        return self.channel_radius_mm + self.plug.length_mm + GAP_MM

    @property
    def block_foot_z_mm(self) -> float:
        return self.shelf_z_mm[0] - self.plug.length_mm - GAP_MM


@formula("M", "N·m", DERIVED)
def rib_moment(G: Real, L: Real, M_0: Real) -> Real:
    """Moment in one of two crossed beams that share a weight, while it alone takes the axle's moment."""
    return G * L / 8000 + M_0 / 2


@formula("theta", "rad", DERIVED)
def boss_tilt(M_0: Real, L: Real, E: Real, t: Real, h: Real) -> Real:
    """Tilt of the middle of a simply supported rib under a moment there."""
    return 1000 * M_0 * L / (E * t * h**3)


@formula("m", "N·mm/mm", RULE_OF_THUMB)
def pad_moment(M: Real, D: Real, G: Real) -> Real:
    """Moment in the cover round a pad of diameter D, from the reducer's tilt and weight."""
    return 1000 * M / (math.pi * D) + G / 4


def size_housing(
    sheet: Sheet,
    inputs: CoverInputs,
    duty: DutyInputs,
    drive: Drive,
    axle: Axle,
    neck_mm: float,
    shelf: Shelf,
    lid_z_mm: float,
) -> Housing:
    """`sheet` is at the machine."""
    pair, peak, offset = drive.pair, duty.peak_factor, drive.pair.center_distance_mm
    wall = weldment_plates(neck_mm / 130 + 2)[0]
    gears = max(pair.wheel.tip_diameter_mm, 2 * offset + pair.pinion.tip_diameter_mm, shelf.diameter_mm)
    on_cover = 2 * offset + drive.mounting.body_diameter_mm
    chamber = round_up(max(gears + 2 * GAP_MM, on_cover, neck_mm + 2 * wall + 2 * GAP_MM), 5)
    at = sheet.at("cover")
    cover = _size_cover(at, inputs, drive, peak, chamber)
    joint = size_joint(
        at.at("joint"),
        inputs.joint,
        chamber,
        torque_nm=peak * drive.wheel_torque_nm,
        moment_nm=peak * axle.moment_nm,
        most_bolt_mm=largest_bolt(chamber),
        least_bolts=bolts_round(chamber),
        depth_mm=cover,
    )
    rib, height = _size_ribs(at, inputs, duty, axle, drive.mass_kg * GRAVITY, joint.circle_mm)
    _check_drive_room(sheet, drive, axle, rib)
    shelf_z = shelf.z_mm - round_up(max(shelf.depth_mm + 4, wall)), shelf.z_mm
    flange_z = axle.cover_z_mm - round_up(joint.depth_mm + 4), axle.cover_z_mm
    outer, plug = joint.outer_diameter_mm, oil_plug(chamber / 3)
    ports: dict[float, tuple[float, ...]] = {
        180.0: (shelf.z_mm + CHANNEL_MM,),
        90.0: (flange_z[0] - plug.head_diameter_mm,),
    }
    rings = (
        (neck_mm + 2 * wall, neck_mm, shelf.z_mm - lid_z_mm),
        (chamber, neck_mm, shelf_z[1] - shelf_z[0]),
        (chamber + 2 * wall, chamber, axle.cover_z_mm - shelf_z[0]),
        (outer, chamber, flange_z[1] - flange_z[0]),
        (outer, 0, cover),
        (axle.flange.outer_diameter_mm, 0, height),
    )
    mass = sum(disc_kg(*ring) for ring in rings) + steel_kg(1.3 * rib * height * chamber)
    sheet.at("housing").results(neck_diameter_mm=neck_mm, chamber_diameter_mm=chamber, wall_thickness_mm=wall)
    sheet.note(
        "The oil pump and its pipes are not included: draw from the channel on -X, "
        "and feed the one on +Y and the axle."
    )
    return Housing(neck_mm, chamber, wall, shelf_z, flange_z, joint, plug, cover, rib, ports, mass)


def _size_cover(sheet: Sheet, inputs: CoverInputs, drive: Drive, peak: float, chamber_mm: float) -> float:
    pad = drive.mounting.output_flange.outer_diameter_mm
    moment = sheet(pad_moment, peak * drive.tilt_nm(2 * GAP_MM), pad, drive.mass_kg * GRAVITY)
    cover = size_plate(sheet, "plate", inputs.plate_mm, moment, chamber_mm / 100)
    if cover > drive.pad_mm:
        problem = f"the reducer's pad is only {drive.pad_mm:g} mm thick"
        raise sheet.refusal("plate_mm", cover, problem, f"Use {drive.pad_mm:g} at most")
    return cover


def _check_drive_room(sheet: Sheet, drive: Drive, axle: Axle, rib_mm: float) -> None:
    """The reducer stands between the cover's boss and two ribs, and the wheel's joint inside its rim."""
    pair, body, boss = drive.pair, drive.mounting.body_diameter_mm, axle.flange.outer_diameter_mm
    remedy = "Raise input_pair.center_distance_mm, or leave the pair's module and teeth out"
    offset = max((body + boss) / 2, math.sqrt(0.5) * (body + rib_mm))
    check_room(sheet.at("cover"), "reducer_room", pair.center_distance_mm, offset, remedy)
    joint = axle.wheel_joint.outer_diameter_mm
    check_room(sheet.at("input_pair.wheel"), "hub_room", pair.wheel.largest_bore_mm, joint, remedy)


def _size_ribs(
    sheet: Sheet, inputs: CoverInputs, duty: DutyInputs, axle: Axle, drive_n: float, span_mm: float
) -> tuple[float, float]:
    """Their thickness and height. They are as high as the boss."""
    height = axle.flange_z_mm[0] - axle.cover_z_mm
    weight = (axle.hanging_kg + axle.shaft.mass_kg) * GRAVITY + drive_n
    moment = sheet(rib_moment, weight, span_mm, duty.peak_factor * axle.moment_nm)

    def attempt(trial: Sheet, rib: float) -> float:
        remedy = "Raise cover.rib_mm, or axle.diameter_mm, which sets the ribs' height"
        check_steel(trial, "rib", trial(rectangle_stress, moment, rib, height), rib, remedy)
        tilt = trial(boss_tilt, axle.moment_nm, span_mm, PLATE_STEEL.elastic_modulus_mpa, rib, height)
        trial.check("tilt", tilt, at_most=_MOST_TILT, unit="rad", source=RULE_OF_THUMB, remedy=remedy)
        return rib

    return sheet.size("rib_mm", inputs.rib_mm, weldment_plates(8), attempt), height
