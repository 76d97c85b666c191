"""A star's shaft: the star is keyed to its foot, two bearings hold it, the planet is splined on top."""

import math
from dataclasses import dataclass, replace

from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import GRAVITY, disc_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearings import Bearing, BearingInputs, BearingLoad, opposed_thrusts
from drivewright.calc.elements.bolts import Thread, thread
from drivewright.calc.elements.keys import Key, KeyInputs, size_key
from drivewright.calc.elements.retainers import LockNut, lock_nut, rate_lock_nut
from drivewright.calc.elements.seals import LipSeal, lip_seal, rate_seal, seal_diameter
from drivewright.calc.elements.shaft_model import Keyway, Load, Shaft, SplineSeat, Support
from drivewright.calc.elements.shaft_rating import first_diameter, rate_shaft
from drivewright.calc.elements.splines import SplineInputs, StraightSpline, size_spline
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.materials import Material, MaterialInput, find_material
from drivewright.calc.pan.duty import Running
from drivewright.calc.pan.scrapers import Scrapers
from drivewright.calc.pan.seats import (
    FILLET_MM,
    RECESS_MM,
    Rise,
    duty_loads,
    reactions,
    seat_sizes,
    seated_bearing,
    segments,
)
from drivewright.calc.pan.stars import Stars
from drivewright.calc.pan.weldments import PLATE_STEEL, weldment_plates

SKIRT_MM = 12.0
"""How far the housing reaches below the lower sealing disc."""
_TYPES = ("tapered-roller", "angular-contact")


class StarShaftInputs(Inputs):
    diameter_mm: Length | None = key(None, "Diameter of the bearing seats", ge=20, le=400)
    material: MaterialInput = key("42CrMo4", "Its steel")
    bearing: BearingInputs = key(BearingInputs, "Its two bearings, set back to back")
    spline: SplineInputs = key(SplineInputs, "The spline in the planet")
    star_key: KeyInputs = key(KeyInputs, "The key in the star")


@dataclass(frozen=True)
class Levels:
    """Heights of the carrier, which has a sealing disc on each face."""

    lid_z_mm: float
    """The lid's underside, the top of the pan's wall and the foot of the housing."""
    disc_mm: float
    height_mm: float

    @property
    def lower_disc_z_mm(self) -> float:
        return self.lid_z_mm + SKIRT_MM

    @property
    def bottom_z_mm(self) -> float:
        return self.lower_disc_z_mm + self.disc_mm

    @property
    def top_z_mm(self) -> float:
        return self.bottom_z_mm + self.height_mm

    @property
    def deck_z_mm(self) -> float:
        """The upper face of the upper disc."""
        return self.top_z_mm + self.disc_mm


@dataclass(frozen=True)
class GearPlane:
    """What a star's shaft needs to know of the train. `band_mm` is the widest of its gears."""

    planet: Gear
    band_mm: float
    force_n: float
    """The most that the teeth push a planet sideways, nominally."""
    drum_mm: float = 0.0
    """The height of what the planet has above its teeth."""


@dataclass(frozen=True)
class StarShaft:
    """`shaft` starts at `foot_z_mm`. The pairs are heights, from bottom to top."""

    material: Material
    foot_z_mm: float
    levels: Levels
    bearing: Bearing
    seal: LipSeal
    screw: Thread
    """Of the bolts that hold the sealing discs and the seal's cover."""
    star_key: Key
    star_hub_z_mm: tuple[float, float]
    star_hub_mm: float
    star_nut: LockNut
    spline: StraightSpline
    planet_hub_z_mm: tuple[float, float]
    planet_hub_mm: float
    planet_nut: LockNut
    gear_z_mm: float
    """The middle plane of the train."""
    mass_kg: float
    """An upper estimate for the shaft and all that is on it."""

    @property
    def shaft(self) -> Shaft:
        seat, foot, (star_low, star_high) = self.bearing.bore_mm, self.foot_z_mm, self.star_hub_z_mm
        low, high = (z - FILLET_MM for z in self.planet_hub_z_mm)
        steps = [
            Rise(star_low + FILLET_MM, self.star_nut.thread_mm, FILLET_MM, "6g"),
            Rise(star_high, seat, FILLET_MM, "k6"),
            Rise(self.bearing_z_mm[0], self.seal.shaft_mm, FILLET_MM, "h11"),
            Rise(low, seat, self.bearing.fillet_mm, "k6"),
            Rise(high, self.spline.major_mm, FILLET_MM),
            Rise(self.top_z_mm, self.planet_nut.thread_mm, FILLET_MM, "6g"),
        ]
        return Shaft(
            segments(foot, steps),
            self.material,
            keyways=(Keyway((star_low + star_high) / 2 - foot, self.star_key),),
            splines=(SplineSeat((low + high) / 2 - foot, replace(self.spline, length_mm=high - low)),),
        )

    @property
    def top_z_mm(self) -> float:
        return self.planet_hub_z_mm[1] + self.planet_nut.width_mm + RECESS_MM

    @property
    def bearing_z_mm(self) -> tuple[float, float]:
        """The lower face of each bearing."""
        return self.levels.bottom_z_mm + RECESS_MM, self.levels.top_z_mm - RECESS_MM - self.bearing.width_mm

    @property
    def screw_circle_mm(self) -> float:
        return round_up(
            max(self.bearing.outer_diameter_mm, self.seal.outer_diameter_mm) + 2 * self.screw.edge_mm
        )

    @property
    def tube_mm(self) -> float:
        """The outside diameter of its housing in the carrier."""
        return self.screw_circle_mm + 2 * self.screw.edge_mm


@dataclass(frozen=True)
class Surroundings:
    """What a star's shaft is sized for. `wall_height_mm` and `carrier_height_mm` are pins."""

    running: Running
    stars: Stars
    scrapers: Scrapers
    gears: GearPlane
    clearance_mm: float
    wall_height_mm: float | None
    carrier_height_mm: float | None


def seal_cover_mm(seal: LipSeal) -> float:
    return seal.width_mm + 4


def size_star_shaft(sheet: Sheet, inputs: StarShaftInputs, around: Surroundings) -> StarShaft:
    """`sheet` is at the machine, as the shaft also settles the heights of pan and carrier."""
    running, stars = around.running, around.stars
    moment = stars.drag_n * (stars.arm.bar_z_mm + stars.orbit_mm / 2) / 1000
    guess = first_diameter(moment, running.star_torque_nm, find_material(inputs.material))
    sizes = seat_sizes(
        sheet.at("star_shaft.bearing"), inputs.diameter_mm, inputs.bearing, 0.75 * guess, math.inf
    )
    return sheet.first_passing(sizes, lambda trial, seat: _attempt(trial, inputs, around, seat))


def _levels(sheet: Sheet, around: Surroundings, seat: float, hub_top: float, cover: float) -> Levels:
    scrapers, orbit = around.scrapers, around.stars.orbit_mm
    hanger = scrapers.flange_mm + scrapers.bolts.thread.head_height_mm + 10 - SKIRT_MM
    scraper_top = scrapers.arm.bar_z_mm + scrapers.arm.bar_mm + max(around.clearance_mm, hanger)
    least = max(scraper_top, hub_top + cover + 5 - SKIRT_MM)
    wall = sheet.choose("pan.wall_height_mm", around.wall_height_mm, round_up(least, 10))
    if wall < least:
        problem = "the stars and scrapers do not fit under the lid"
        raise sheet.refusal("pan.wall_height_mm", wall, problem, f"Use {round_up(least):g} at least")
    height = sheet.choose(
        "carrier.height_mm",
        around.carrier_height_mm,
        round_up(max(0.6 * orbit, 2.8 * seat, 95 + 1.5 * seat), 10),
    )
    if height < 1.5 * seat + 30:
        problem = f"two bearings of {seat:g} mm bore need more"
        raise sheet.refusal("carrier.height_mm", height, problem, f"Use {1.5 * seat + 30:g} at least")
    sheet.at("pan").results(wall_height_mm=wall)
    sheet.at("carrier").results(height_mm=height)
    return Levels(wall, weldment_plates(orbit / 70)[0], height)


def _spline(sheet: Sheet, inputs: SplineInputs, around: Surroundings, seat: float) -> StraightSpline:
    planet, running = around.gears.planet, around.running
    most, torque = (
        min(seat - 2, planet.largest_bore_mm),
        running.star_torque_nm * running.duty.application_factor,
    )
    spline = size_spline(
        sheet, inputs, torque, min_minor_mm=min(0.7 * seat, 0.8 * most, 112), max_major_mm=most
    )
    if spline.major_mm > min(seat - 2, planet.inner_diameter_mm - 6):
        problem = f"it must pass through a {seat:g} mm bearing and fit inside the planet's teeth"
        raise sheet.refusal("size", spline.designation, problem, "Use a smaller one, or a larger planet")
    return spline


def _attempt(machine: Sheet, inputs: StarShaftInputs, around: Surroundings, seat: float) -> StarShaft:
    sheet, running, arm, gears = machine.at("star_shaft"), around.running, around.stars.arm, around.gears
    sheet.choose("diameter_mm", inputs.diameter_mm, seat)
    planet, torque, peak = gears.planet, running.star_torque_nm, running.duty.peak_factor
    star_key = size_key(sheet.at("star_key"), inputs.star_key, seat, torque, PLATE_STEEL, peak_factor=peak)
    hub = arm.bar_z_mm - 10, arm.bar_z_mm - 10 + round_up(max(star_key.length_mm + 16, arm.bar_mm + 20))
    hub_diameter = round_up(max(1.6 * seat, 1.3 * arm.bar_mm), 5)
    _check_hub(sheet, around, hub_diameter)
    screw, seal = (
        thread(8 if seat < 90 else 10 if seat < 160 else 12),
        lip_seal(seal_diameter(1.14 * seat + 3)),
    )
    levels = _levels(machine, around, seat, hub[1], seal_cover_mm(seal) + screw.head_height_mm)

    spline, above = (
        _spline(sheet.at("spline"), inputs.spline, around, seat),
        planet.width_mm / 2 + gears.drum_mm,
    )
    planet_bottom = levels.deck_z_mm + screw.head_height_mm + 8
    gear_z = planet_bottom + max(spline.length_mm + FILLET_MM - above, gears.band_mm / 2)
    star_nut, planet_nut = lock_nut(seat - 5), lock_nut(spline.minor_mm - 2 * FILLET_MM)
    foot = hub[0] - star_nut.width_mm - RECESS_MM
    mass = around.stars.count * arm.mass_kg() + disc_kg(
        planet.tip_diameter_mm, 0, planet.width_mm + gears.drum_mm
    )
    mass += disc_kg(hub_diameter, 0, gear_z + above + planet_nut.width_mm - foot)
    bearing, supports = _bearings(sheet, inputs, around, seat, levels, gear_z, mass * GRAVITY)
    if seal.shaft_mm >= bearing.housing_shoulder_mm:
        raise sheet.refusal(
            "bearing.designation", bearing.designation, "it is too slim", "Use a heavier series"
        )
    unit = StarShaft(
        material=find_material(inputs.material),
        foot_z_mm=foot,
        levels=levels,
        bearing=bearing,
        seal=seal,
        screw=screw,
        star_key=star_key,
        star_hub_z_mm=hub,
        star_hub_mm=hub_diameter,
        star_nut=star_nut,
        spline=spline,
        planet_hub_z_mm=(planet_bottom, gear_z + above),
        planet_hub_mm=min(round_up(max(1.5 * spline.major_mm, seat + 20), 2), planet.inner_diameter_mm - 2),
        planet_nut=planet_nut,
        gear_z_mm=gear_z,
        mass_kg=mass,
    )
    _rate(sheet, around, unit, supports)
    sheet.results(diameter_mm=seat, torque_nm=torque, blade_force_n=around.stars.drag_n)
    return unit


def _rate(sheet: Sheet, around: Surroundings, unit: StarShaft, supports: tuple[float, float]) -> None:
    running, stars, foot, weight = around.running, around.stars, unit.foot_z_mm, unit.mass_kg * GRAVITY
    factor, peak, hub = running.duty.application_factor, running.duty.peak_factor, sum(unit.star_hub_z_mm) / 2
    drag, torque = factor * stars.drag_n, factor * running.star_torque_nm
    moment = drag * (hub - stars.arm.drag_z_mm) / 1000
    rate_shaft(
        sheet,
        unit.shaft,
        [Support(supports[0] - foot), Support(supports[1] - foot, axial=True)],
        [
            Load(hub - foot, force_x_n=drag, moment_y_nm=-moment, torque_nm=-torque, axial_n=-weight),
            Load(unit.gear_z_mm - foot, force_x_n=factor * around.gears.force_n, torque_nm=torque),
        ],
        running.spin_rpm,
        peak_factor=peak / factor,
        torque_ratio=-1 if running.reverses else 0,
    )
    rate_lock_nut(sheet.at("nut"), unit.planet_nut, peak * weight, unit.material)
    rate_seal(sheet.at("seal"), unit.seal, running.spin_rpm)


def _check_hub(sheet: Sheet, around: Surroundings, hub_mm: float) -> None:
    stars = around.stars
    remedy = (
        "The legs stand in the hub. Raise blades.reach_mm or "
        "train.center_distance_mm, or lower motor.power_kw"
    )
    check_room(sheet, "hub_room", stars.arm.leg_radius_mm, (hub_mm + stars.arm.bar_mm) / 2, remedy)
    if len(stars.centres) > 1:
        sheet.check(
            "hub_gap",
            abs(stars.centres[1] - stars.centres[0]) - stars.arm.reach_mm - hub_mm / 2,
            at_least=around.clearance_mm,
            scale=10 * around.clearance_mm,
            unit="mm",
            source=DERIVED,
            remedy="Lower blades.reach_mm",
        )


def _bearings(
    sheet: Sheet,
    inputs: StarShaftInputs,
    around: Surroundings,
    seat: float,
    levels: Levels,
    gear_z: float,
    weight: float,
) -> tuple[Bearing, tuple[float, float]]:
    """Both are alike, and are rated under the loads of the worse off. The upper one carries the weight."""
    running, duty, width = around.running, around.running.duty, 0.36 * seat + 10
    supports = levels.bottom_z_mm + RECESS_MM + width / 2, levels.top_z_mm - RECESS_MM - width / 2
    forces = [(around.stars.drag_n, around.stars.arm.drag_z_mm), (around.gears.force_n, gear_z)]
    lower, upper = reactions(forces, supports)

    def loads(bearing: Bearing) -> list[BearingLoad]:
        thrust = max(opposed_thrusts(bearing, upper, bearing, lower, weight))
        return duty_loads(duty, max(lower, upper), thrust, running.spin_rpm)

    at = sheet.at("bearing")
    return seated_bearing(at, inputs.bearing, loads, duty.life_h, _TYPES, (seat, seat), width), supports
