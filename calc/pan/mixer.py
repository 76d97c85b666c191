"""What the planetary and the biplanetary mixer share: their keys, and all but the gears that stand still."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.rolled import SheetSize
from drivewright.calc.pan.axle import Axle, AxleInputs, Burden, DrivenRing, size_axle
from drivewright.calc.pan.carrier import Carrier, CarrierInputs, size_carrier
from drivewright.calc.pan.door import Door, DoorInputs, size_door
from drivewright.calc.pan.drive import Drive, MixerMotorInputs, ReducerInputs
from drivewright.calc.pan.duty import DutyInputs, Running
from drivewright.calc.pan.frame import Frame, FrameInputs, Head, size_frame
from drivewright.calc.pan.housing import CoverInputs, Housing, Shelf, size_housing
from drivewright.calc.pan.pan import Pan, PanInputs
from drivewright.calc.pan.scrapers import ScraperInputs, Scrapers, size_scrapers
from drivewright.calc.pan.spur import SpurPair, SpurTrain
from drivewright.calc.pan.star_shaft import (
    SKIRT_MM,
    GearPlane,
    StarShaft,
    StarShaftInputs,
    Surroundings,
    size_star_shaft,
)
from drivewright.calc.pan.stars import BladeInputs, Stars, size_stars
from drivewright.calc.trains.gearing import Train

HEADLINE = {
    "pan.diameter_mm": "Pan diameter",
    "pan.wall_height_mm": "Wall height",
    "height_mm": "Overall height",
    "motor.power_kw": "Motor",
    "reducer.ratio": "Reducer ratio",
    "train.carrier.speed_rpm": "Carrier speed",
    "train.planet.speed_rpm": "Star speed",
    "train.sun.teeth": "Sun teeth",
    "train.planet.teeth": "Planet teeth",
    "train.ring.teeth": "Ring teeth",
    "train.module_mm": "Module",
    "axle.diameter_mm": "Central axle",
    "blades.speed_m_s": "Greatest blade speed",
    "blades.floor_coverage": "Share of the floor swept",
}
_UNBALANCE = 0.2
"""The share of one planet's tooth force that the other planets do not cancel: an assumption."""


class MixerInputs(Inputs):
    capacity_l: float = key(..., "Volume of the dry charge", ge=20, le=12_000)
    stars: int = key(2, "Number of mixing stars", ge=1, le=4)
    motor: MixerMotorInputs = key(MixerMotorInputs, "The motor")
    duty: DutyInputs = key(DutyInputs, "Life and shocks")
    pan: PanInputs = key(PanInputs, "The pan")
    blades: BladeInputs = key(BladeInputs, "The stars' arms and blades")
    scrapers: ScraperInputs = key(ScraperInputs, "The wall scrapers")
    reducer: ReducerInputs = key(ReducerInputs, "The reducer: a built roller reducer, or a bought one")
    input_pair: SpurPair = key(SpurPair, "The spur pair from the reducer to the central axis")
    train: SpurTrain = key(SpurTrain, "Sun, planets and ring")
    star_shaft: StarShaftInputs = key(StarShaftInputs, "The shaft of each star")
    carrier: CarrierInputs = key(CarrierInputs, "The carrier")
    axle: AxleInputs = key(AxleInputs, "The central axle, and the hubs on it")
    cover: CoverInputs = key(CoverInputs, "The gearbox's cover")
    frame: FrameInputs = key(FrameInputs, "Lid, beams and legs")
    door: DoorInputs = key(DoorInputs, "The discharge door")
    sheet: SheetSize = key(SheetSize, "The plate that blanks are cut from")


@dataclass(frozen=True)
class Rotor:
    """The carrier, with all that it carries."""

    running: Running
    train: Train
    stars: Stars
    scrapers: Scrapers
    star_shaft: StarShaft
    carrier: Carrier
    tooth_force_n: float

    @property
    def gear_z_mm(self) -> float:
        return self.star_shaft.gear_z_mm


@dataclass(frozen=True)
class Mixer:
    pan: Pan
    drive: Drive
    rotor: Rotor
    axle: Axle
    housing: Housing
    frame: Frame
    door: Door
    sheet: SheetSize


def star_centres(train: Train) -> list[complex]:
    return [cmath.rect(train.center_distance_mm, math.radians(place)) for place in train.places_deg]


def size_rotor(
    sheet: Sheet,
    inputs: MixerInputs,
    pan: Pan,
    running: Running,
    train: Train,
    phases_deg: Sequence[float],
    *,
    ring_stands: bool,
    drum: tuple[float, float] = (0.0, 0.0),
) -> Rotor:
    """Where the ring stands on the housing's shelf, the planets must pass through the shelf.

    `drum` is the height of what a planet has above its teeth, and the force on that.
    """
    stars = size_stars(sheet.at("blades"), inputs.blades, pan, running, star_centres(train), phases_deg)
    force = max(
        max(train.forces_n) * train.planet.reference_diameter_mm / train.planet.base_diameter_mm, drum[1]
    )
    band = max(gear.width_mm for gear in (train.sun, train.planet, train.ring))
    gears = GearPlane(train.planet, band, force, drum[0])
    scrapers, unit = _size_under_carrier(sheet, inputs, pan, running, stars, gears)
    bore = train.ring.outer_diameter_mm + 4 if ring_stands else 0
    carrier = size_carrier(sheet.at("carrier"), inputs.carrier, running, stars, scrapers, unit, force, bore)
    sheet.at("train").results(module_mm=train.planet.module_mm)
    sheet.at("train.carrier").results(speed_rpm=running.carrier_rpm)
    sheet.at("train.planet").results(speed_rpm=running.star_rpm, torque_nm=running.star_torque_nm)
    return Rotor(running, train, stars, scrapers, unit, carrier, force)


def _size_under_carrier(
    sheet: Sheet, inputs: MixerInputs, pan: Pan, running: Running, stars: Stars, gears: GearPlane
) -> tuple[Scrapers, StarShaft]:
    """The carrier stands clear above the scrapers, and the higher it stands the stouter they must be."""
    pins, page = (inputs.pan.wall_height_mm, inputs.carrier.height_mm), sheet.at("scrapers")

    def hung(on: Sheet, top_z_mm: float) -> Scrapers:
        return size_scrapers(on, inputs.scrapers, inputs.blades, pan, running, stars, top_z_mm)

    top = (inputs.pan.wall_height_mm or 0) + SKIRT_MM
    scrapers = hung(page.trial(), top)
    while True:
        own, shafts = page.trial(), sheet.trial()
        around = Surroundings(running, stars, scrapers, gears, inputs.blades.clearance_mm, *pins)
        unit = size_star_shaft(shafts, inputs.star_shaft, around)
        top = max(top, unit.levels.lower_disc_z_mm)
        scrapers = hung(own, top)
        if scrapers == around.scrapers:
            break
    sheet.adopt(own)
    sheet.adopt(shafts)
    return scrapers, unit


def size_body(
    sheet: Sheet,
    inputs: MixerInputs,
    pan: Pan,
    drive: Drive,
    rotor: Rotor,
    shelf: Shelf,
    clear_z_mm: float,
    *,
    ring: DrivenRing | None = None,
    carried_kg: float = 0.0,
    standing_kg: float = 0.0,
) -> Mixer:
    """Axle, housing, pan and frame. The two masses are what else the carrier and the shelf bear."""
    unit, duty, lid_z = rotor.star_shaft, inputs.duty, rotor.star_shaft.levels.lid_z_mm
    side = rotor.tooth_force_n * (1 if inputs.stars == 1 else 2 if rotor.running.reverses else _UNBALANCE)
    sheet.note(
        "All the power is taken to reach the stars, and one blade to take its star's whole torque. The tooth "
        f"forces of several planets on one gear are assumed to cancel to within {_UNBALANCE:.0%} of one."
    )
    burden = Burden(
        rotor.running, rotor.stars, unit, drive, side, rotor.carrier.mass_kg + carried_kg, clear_z_mm, ring
    )
    axle = size_axle(sheet.at("axle"), inputs.axle, burden)
    _check_carrier_room(sheet.at("carrier"), rotor, axle)
    housing = size_housing(sheet, inputs.cover, duty, drive, axle, rotor.carrier.bore_mm, shelf, lid_z)
    mass = axle.hanging_kg + axle.shaft.mass_kg + housing.mass_kg + drive.mass_kg + standing_kg
    top = axle.cover_z_mm + drive.pad_mm + drive.motor.top_z_mm
    torque = max(drive.wheel_torque_nm, inputs.stars * rotor.running.star_torque_nm)
    head = Head(mass, axle.moment_nm, torque, top)
    frame = size_frame(
        sheet, inputs.frame, inputs.pan, duty, pan, housing, head, lid_z, inputs.blades.floor_gap_mm
    )
    door = size_door(sheet.at("door"), inputs.door, duty, pan, frame)
    return Mixer(pan, drive, rotor, axle, housing, frame, door, inputs.sheet)


def _check_carrier_room(sheet: Sheet, rotor: Rotor, axle: Axle) -> None:
    orbit, widest = rotor.stars.orbit_mm, max(rotor.star_shaft.tube_mm, rotor.carrier.post_mm)
    remedy = "Raise train.center_distance_mm or pan.diameter_mm, or lower motor.power_kw"
    check_room(sheet, "sleeve_room", orbit, (axle.sleeve_mm + widest) / 2, remedy)
    posts = [cmath.rect(orbit, math.radians(angle)) for angle in rotor.scrapers.angles_deg]
    apart = min(abs(post - centre) for post in posts for centre in rotor.stars.centres)
    check_room(sheet, "post_room", apart, (rotor.star_shaft.tube_mm + rotor.carrier.post_mm) / 2, remedy)


Layout = TypeVar("Layout")


def with_room_for_axle(
    sheet: Sheet,
    torque_nm: float,
    attempt: Callable[[Sheet, float], Layout],
    mixer: Callable[[Layout], Mixer],
) -> Layout:
    """Size a mixer round a guess at its axle's flange, and again if the flange then leaves no room."""
    boss = 11 * torque_nm ** (1 / 3) + 30
    for _ in range(3):
        trial = sheet.trial()
        layout = attempt(trial, boss)
        axle = mixer(layout).axle
        built = max(axle.flange.outer_diameter_mm, axle.wheel_joint.outer_diameter_mm)
        cramped = any(not check.passed and check.id in _ROOM_CHECKS for check in trial.record.checks)
        if not cramped or "input_pair.center_distance_mm" not in trial.record.chosen:
            break
        boss = 1.1 * max(built, boss)
    sheet.adopt(trial)
    return layout


_ROOM_CHECKS = ("cover.reducer_room", "input_pair.wheel.hub_room")
