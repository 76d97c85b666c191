"""The rollers: tyred wheels of just the mass that presses the sand with the force that was asked for.

A roller's own z is nil at its underside. From there up, its hub holds a cap, the axle's nut, two
bearings with a rib between them, and a seal in a ring.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from drivewright.calc.core.choosing import filled
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import GRAVITY, angular_speed, disc_kg, steel_kg
from drivewright.calc.core.numbers import round_down, round_up, solve
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingInputs,
    BearingLoad,
    BearingRoom,
    settled_bearing,
    size_bearing,
)
from drivewright.calc.elements.retainers import LockNut, lock_nut, rate_lock_nut
from drivewright.calc.elements.seals import LipSeal, lip_seal, seal_diameter
from drivewright.calc.elements.shaft_rating import first_diameter
from drivewright.calc.materials import Material
from drivewright.calc.pendulum.inputs import RollerInputs
from drivewright.calc.pendulum.process import SCALED, THESIS, Process

RUBBER_DENSITY_KG_M3 = 1200.0
CAP_MM = 6.0
MASS_TOLERANCE = 0.02
_COLUMN_CLEARANCE_MM = 8.0
_ROOMY_BOWL_MM = 1250.0
"""A smaller bowl has no room for the eccentrics of the whole adjustment."""
Section = list[tuple[float, float]]


@formula("l", "mm", THESIS)
def centre_radius(D: Real, D_roller: Real, gap: Real) -> Real:
    """Radius on which a roller's centre runs."""
    return (D - D_roller) / 2 - gap


@formula("m", "kg", THESIS)
def roller_mass(P: Real, omega: Real, l: Real) -> Real:  # noqa: E741
    """Mass whose centrifugal force is the pressing force."""
    return 1000 * P / (omega**2 * l)


@formula("P", "N", SCALED)
def pressing_force(D_roller: Real, b: Real) -> Real:
    """Force of a roller on the sand, at the published machine's pressure."""
    return 4000 * D_roller / 810 * b / 100


@formula("n_roller", "rpm", DERIVED)
def rolling_speed(n: Real, l: Real, D_roller: Real) -> Real:  # noqa: E741
    """Speed of a roller on its axle, as it rolls on the sand at the wall."""
    return n * (2 * l / D_roller + 1)


@dataclass(frozen=True)
class RollerPath:
    """Where the rollers run. They can swing `lift_mm` inwards from the gap that is set."""

    diameter_mm: float
    width_mm: float
    reach_mm: float
    gap_mm: float
    least_gap_mm: float
    greatest_gap_mm: float
    lift_mm: float
    heights_mm: tuple[float, float]
    force_n: float
    mass_kg: float


def _gaps(inputs: RollerInputs, sheet: Sheet, process: Process) -> tuple[float, float, float]:
    """The least gap to the wall that can be set, the one that is set, and the greatest."""
    least = sheet.choose("least_gap_mm", inputs.least_gap_mm, min(25.0, inputs.gap_mm or 25.0))
    gap = sheet.choose("gap_mm", inputs.gap_mm, least)
    adjustment = min(25.0, round_up(25 * (process.diameter_mm / _ROOMY_BOWL_MM) ** 3))
    greatest = sheet.choose("greatest_gap_mm", inputs.greatest_gap_mm, max(least + max(adjustment, 4), gap))
    if greatest < least + 2:
        raise sheet.refusal(
            "greatest_gap_mm", greatest, "it leaves nothing to adjust", f"Use {least + 2:g} or more"
        )
    if not least <= gap <= greatest:
        raise sheet.refusal("gap_mm", gap, "the eccentrics cannot set it", f"Use {least:g} to {greatest:g}")
    return least, gap, greatest


def place_rollers(inputs: RollerInputs, sheet: Sheet, process: Process, shaft_mm: float) -> RollerPath:
    """The rollers' size and mass. Swung right in, they must clear a main shaft of this diameter."""
    least, gap, greatest = _gaps(inputs, sheet, process)
    room = process.radius_mm - greatest - shaft_mm / 2 - _COLUMN_CLEARANCE_MM
    usual_lift = process.scaled(25)
    fitting = min(
        round(0.42 * process.diameter_mm / 5) * 5.0, round_down(room - (inputs.lift_mm or usual_lift), 5)
    )
    diameter = sheet.choose("diameter_mm", inputs.diameter_mm, fitting)
    if not 0.2 * process.diameter_mm <= diameter <= process.radius_mm - greatest:
        problem = (
            "it must be a fifth of the bowl or more, and fit between the "
            f"wall and the middle at a gap of {greatest:g} mm"
        )
        raise sheet.refusal("diameter_mm", diameter, problem, "Change it, or raise bowl.diameter_mm")
    lift = sheet.choose("lift_mm", inputs.lift_mm, max(min(usual_lift, round_down(room - diameter)), 5.0))
    remedy = "Lower rollers.diameter_mm, rollers.lift_mm or rollers.greatest_gap_mm"
    check_room(sheet, "room", room, diameter + lift, remedy)

    width = sheet.choose("width_mm", inputs.width_mm, process.scaled(100))
    lowest = process.scaled(50, 45)
    heights = lowest, lowest + width + process.scaled(20)
    remedy = "Raise bowl.height_mm, or lower rollers.width_mm"
    check_room(sheet, "height", process.height_mm, heights[1] + width, remedy)
    radius, omega = sheet(centre_radius, process.diameter_mm, diameter, gap), angular_speed(process.speed_rpm)
    solid = disc_kg(diameter, 0, width) / roller_mass(1, omega, radius)
    force = sheet.choose(
        "force_n",
        inputs.force_n,
        lambda: round_up(min(max(sheet(pressing_force, diameter, width), 0.28 * solid), 0.75 * solid), 10),
    )
    mass = sheet(roller_mass, force, omega, radius)
    sheet.results(
        count=inputs.count,
        diameter_mm=diameter,
        width_mm=width,
        center_radius_mm=radius,
        force_n=force,
        mass_kg=mass,
        heights_mm=heights,
    )
    reach = centre_radius(process.diameter_mm, diameter, 0)
    return RollerPath(diameter, width, reach, gap, least, greatest, lift, heights, force, mass)


@dataclass(frozen=True)
class Roller:
    path: RollerPath
    tyre_mm: float
    web_mm: float
    rim_mm: float
    bearing: Bearing

    @property
    def nut(self) -> LockNut:
        return lock_nut(self.bearing.bore_mm)

    @property
    def seal(self) -> LipSeal:
        return lip_seal(seal_diameter(self.bearing.shaft_shoulder_mm))

    @property
    def bearings_z_mm(self) -> tuple[float, float]:
        return _undersides(self.path, self.bearing)

    @property
    def hub_height_mm(self) -> float:
        return max(self.bearings_z_mm[1] + self.bearing.width_mm + 3 + self.seal.width_mm, self.path.width_mm)

    @property
    def seal_ring_mm(self) -> float:
        """The outside of the ring that holds the seal."""
        return max(self.bearing.outer_diameter_mm, self.seal.outer_diameter_mm + 6) + 2

    @property
    def hub_diameter_mm(self) -> float:
        return round_up(1.25 * self.seal_ring_mm, 2)

    @property
    def wheel_diameter_mm(self) -> float:
        return self.path.diameter_mm - 2 * self.tyre_mm

    @property
    def wheel_section(self) -> Section:
        width, top, hub, outer = (
            self.path.width_mm,
            self.hub_height_mm,
            self.hub_diameter_mm / 2,
            self.wheel_diameter_mm / 2,
        )
        seat, rib, ring = (
            self.bearing.outer_diameter_mm / 2,
            self.bearing.housing_shoulder_mm / 2,
            self.seal_ring_mm / 2,
        )
        rim, web = outer - self.rim_mm, ((width - self.web_mm) / 2, (width + self.web_mm) / 2)
        ribs, sealed = (
            (self.bearings_z_mm[0] + self.bearing.width_mm, self.bearings_z_mm[1]),
            top - self.seal.width_mm,
        )
        under = [(seat + 1, 0.0), (hub, 0.0), (hub, web[0]), (rim, web[0]), (rim, 0.0), (outer, 0.0)]
        over = [(outer, width), (rim, width), (rim, web[1]), (hub, web[1]), (hub, top), (ring, top)]
        bore = [
            (ring, sealed),
            (seat, sealed),
            (seat, ribs[1]),
            (rib, ribs[1]),
            (rib, ribs[0]),
            (seat, ribs[0]),
        ]
        return [*under, *over, *bore, (seat, CAP_MM), (seat + 1, CAP_MM)]

    @property
    def tyre_section(self) -> Section:
        inner, outer, edge = (
            self.wheel_diameter_mm / 2,
            self.path.diameter_mm / 2,
            min(self.tyre_mm, self.path.width_mm) / 5,
        )
        top = self.path.width_mm
        return [
            (inner, 0),
            (outer - edge, 0),
            (outer, edge),
            (outer, top - edge),
            (outer - edge, top),
            (inner, top),
        ]

    @property
    def mass_kg(self) -> float:
        """Of the wheel and its tyre."""
        tyre = 1e-9 * RUBBER_DENSITY_KG_M3 * _turned_volume(self.tyre_section)
        return steel_kg(_turned_volume(self.wheel_section)) + tyre


def _undersides(path: RollerPath, bearing: Bearing) -> tuple[float, float]:
    """Of the two bearings: alike about the tyre's middle, where there is room."""
    lower, width = CAP_MM + lock_nut(bearing.bore_mm).width_mm + 5, bearing.width_mm
    return lower, max(path.width_mm - lower - width, lower + width + round_up(0.6 * width))


def _size_bearings(
    sheet: Sheet, inputs: BearingInputs, path: RollerPath, load: BearingLoad, life_h: float, least_bore: float
) -> Bearing:
    """The lower one is rated for the whole load, or for more where a narrow tyre overhangs it."""

    def on_lower(bearing: Bearing) -> BearingLoad:
        lower, upper = (z + bearing.width_mm / 2 for z in _undersides(path, bearing))
        return replace(load, radial_n=load.radial_n * max((upper - path.width_mm / 2) / (upper - lower), 1))

    room: BearingRoom = {"types": ("deep-groove",), "min_bore_mm": least_bore}
    bearing = settled_bearing(inputs, on_lower, life_h, sheet.where, **room)
    pinned = filled(inputs, sheet, {"designation": bearing.designation})
    return size_bearing(sheet, pinned, on_lower(bearing), life_h, **room)


def _turned_volume(section: Section) -> float:
    sides = pairwise([*section, section[0]])
    return abs(sum((z2 - z1) * (r1 * r1 + r1 * r2 + r2 * r2) for (r1, z1), (r2, z2) in sides)) * math.pi / 3


def size_roller(
    inputs: RollerInputs,
    sheet: Sheet,
    process: Process,
    path: RollerPath,
    force_n: float,
    rotor_rpm: float,
    life_h: float,
    axle: Material,
) -> Roller:
    """Bearings for the working force, and then the rim that makes up the mass."""
    tyre = sheet.choose("tyre_mm", inputs.tyre_mm, round_up(path.diameter_mm / 27))
    speed = sheet(rolling_speed, rotor_rpm, path.reach_mm - path.least_gap_mm, path.diameter_mm)
    least_bore = max(15.0, first_diameter(force_n * 0.7 * path.width_mm / 1000, 0, axle))
    load = BearingLoad(force_n, path.mass_kg * GRAVITY, speed)
    bearing = _size_bearings(sheet.at("bearing"), inputs.bearing, path, load, life_h, least_bore)
    thin = process.scaled(8, 4)
    lightest = Roller(path, tyre, min(process.scaled(10, 5), path.width_mm / 2), thin, bearing)
    rate_lock_nut(sheet.at("nut"), lightest.nut, path.mass_kg * GRAVITY, axle)
    thickest = (lightest.wheel_diameter_mm - lightest.hub_diameter_mm) / 2 - thin
    if thickest <= thin:
        problem = (
            f"there is no room for a wheel between the tyre and a hub of {lightest.hub_diameter_mm:g} mm"
        )
        raise sheet.refusal(
            "diameter_mm", path.diameter_mm, problem, "Raise it, or lower rollers.tyre_mm or rollers.force_n"
        )
    mass = min(max(path.mass_kg, lightest.mass_kg), replace(lightest, rim_mm=thickest).mass_kg)
    rim = solve(lambda rim: replace(lightest, rim_mm=rim).mass_kg - mass, thin, thickest)
    thickest = round(thickest, 1)
    roller = replace(lightest, rim_mm=sheet.choose("rim_mm", inputs.rim_mm, round(rim, 1)))
    if roller.rim_mm > thickest:
        raise sheet.refusal("rim_mm", roller.rim_mm, "it would reach the hub", f"Use {thickest:g} at most")
    sheet.results(speed_rpm=speed, rim_mm=roller.rim_mm, built_mass_kg=roller.mass_kg)
    heavy, miss = roller.mass_kg > path.mass_kg, abs(roller.mass_kg / path.mass_kg - 1)
    remedy = "Raise rollers.force_n, or lower rollers.diameter_mm"
    remedy = remedy if heavy else "Lower rollers.force_n, or raise rollers.width_mm"
    remedy += "; or leave rollers.rim_mm out" if inputs.rim_mm else ""
    sheet.check("mass", miss, at_most=MASS_TOLERANCE, source=RULE_OF_THUMB, remedy=remedy)
    return roller
