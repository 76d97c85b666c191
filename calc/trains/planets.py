"""A planet on its pin: the forces on it, its two bearings, and the length of its body."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.calc.core.mechanics import angular_speed, centrifugal_force, steel_kg
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements import sections
from drivewright.calc.elements.axles import axle_diameter
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingInputs,
    BearingLoad,
    BearingType,
    opposed_thrusts,
    pick_bearing,
    rate_bearing,
)
from drivewright.calc.gears.inputs import Service
from drivewright.calc.materials import find_material
from drivewright.calc.trains.gearing import Train

BEARING_TYPES: tuple[BearingType, ...] = ("deep-groove", "tapered-roller")
"""Both hold a planet along its pin as well."""
PIN_STEEL = "42CrMo4"
PEAK_SAFETY = 2.0
"""Against yield under the peak torque, where fatigue is not rated: a rule of thumb."""
LEAST_WALL_MM = 2.5
LEAST_LAND_MM = 2.0
_THINNEST_WALL_MM = 0.8
_PICKS = 4


def running_gap(center_distance_mm: float) -> float:
    """Between parts that move past each other."""
    return round_up(1.5 + center_distance_mm / 120, 0.5)


@dataclass(frozen=True)
class PlanetLoad:
    """Nominal tangential forces by mesh, signed by their sense round the sun, and speeds on the carrier."""

    forces_n: Sequence[float]
    sharing: float
    spin_rpm: float
    carrier_rpm: float
    service: Service


@dataclass(frozen=True)
class Planet:
    """Heights are from the body's lower face. A bearing is flush with each face, against a land between them.

    A band is the middle and the height of the room that a rim and its mates take. `reactions` are the nominal
    loads on the lower and the upper bearing, as radial + tangential·j. `flung_n` is its centrifugal force.
    """

    bearing: Bearing
    length_mm: float
    boss_mm: float
    spacer_mm: float
    bands: tuple[tuple[float, float], ...]
    mass_kg: float
    reactions: tuple[complex, complex]
    thrust_n: float
    flung_n: float

    @property
    def pin_mm(self) -> float:
        return self.bearing.bore_mm

    @property
    def window_mm(self) -> float:
        """Between the carrier's plates."""
        return self.length_mm + 2 * self.spacer_mm

    @property
    def held_by_bearings(self) -> bool:
        """Otherwise it runs between thrust washers."""
        return self.bearing.max_thrust_n > 0

    def radial_loads_n(self, torque_share: float, speed_share: float) -> list[float]:
        """On each bearing, at these shares of the nominal torque and speed."""
        return [abs(torque_share * force + self.flung_n * speed_share**2 / 2) for force in self.reactions]


def size_planet(sheet: Sheet, inputs: BearingInputs, train: Train, load: PlanetLoad) -> Planet:
    """Choose and rate the bearings, which go under `planet_bearing`, and rate the pin."""
    page, life = sheet.at("planet_bearing"), load.service.life_h
    room = min(min(rim.largest_bore_mm, rim.inner_diameter_mm - 2 * LEAST_WALL_MM) for rim in train.rims)
    even = [BearingLoad(abs(sum(load.forces_n)) / 2 * load.sharing, 0, load.spin_rpm)]
    rows: Sequence[BearingLoad] = even
    planet, pin = None, 0.0
    for _ in range(_PICKS):  # the loads depend on the span, and so on the bearing
        bearing = pick_bearing(
            inputs, rows, life, types=BEARING_TYPES, max_outer_mm=room, min_bore_mm=pin, where=page.where
        )
        if bearing.outer_diameter_mm > room:
            bearing = pick_bearing(
                inputs, rows, life, types=BEARING_TYPES, max_outer_mm=room, where=page.where
            )
        if planet and planet.bearing == bearing:
            break
        planet = _planet(train, bearing, load)
        rows = _bearing_loads(planet, load)
        allowed = find_material(PIN_STEEL).yield_strength_mpa / PEAK_SAFETY
        pin = max(pin, 1.1 * axle_diameter(_pin_load(planet, load)[1], allowed))
    assert planet is not None
    _require_wall(sheet, inputs, planet)
    page(centrifugal_force, planet.mass_kg, angular_speed(load.carrier_rpm), train.center_distance_mm)
    rate_bearing(page, planet.bearing, _bearing_loads(planet, load), life, inputs=inputs)
    page.results(speed_rpm=abs(load.spin_rpm))
    force, moment = _pin_load(planet, load)
    sheet.at("planet_pin").results(diameter_mm=planet.pin_mm)
    sections.rate_section(
        sheet.at("planet_pin"),
        sections.tube(planet.pin_mm),
        find_material(PIN_STEEL),
        moment_nm=moment,
        shear_n=force,
        min_safety=PEAK_SAFETY,
        remedy=f"Give {page.path('designation')} a larger bore, or use larger planets",
    )
    return planet


def _require_wall(sheet: Sheet, inputs: BearingInputs, planet: Planet) -> None:
    bearing = planet.bearing
    if planet.boss_mm - bearing.outer_diameter_mm >= 2 * _THINNEST_WALL_MM:
        return
    room = f"the planets' roots are {planet.boss_mm:.4g} mm across"
    if inputs.designation:
        problem = f"it is {bearing.outer_diameter_mm:g} mm across, and {room}"
        raise sheet.refusal("planet_bearing.designation", inputs.designation, problem, "Leave it out")
    problem = f"{room}, and the smallest bearing, {bearing.designation}, is {bearing.outer_diameter_mm:g}"
    raise sheet.refusal("planet", None, problem, "Give a larger module_mm or more planet.teeth")


def _planet(train: Train, bearing: Bearing, load: PlanetLoad) -> Planet:
    gap, module = running_gap(train.center_distance_mm), train.sun.module_mm
    heights = [max(gear.width_mm for gear in (train.sun, train.planet, train.ring))]
    heights += [max(gear.width_mm for gear in mesh.gears) for mesh in train.meshes[2:]]
    groove = round_up(max(2 * gap, 1.5 * module)) * (len(heights) - 1)  # where a shaper runs out
    toothed = sum(heights) + groove
    length = max(toothed, round_up(2 * bearing.width_mm + LEAST_LAND_MM))
    middles = (length + toothed - heights[0]) / 2, (length - toothed + heights[-1]) / 2
    bands = tuple(zip(middles, heights, strict=False))
    boss = round_down(min(rim.inner_diameter_mm for rim in train.rims) - 0.1 * module - 0.1, 0.1)
    volume = (boss**2 - bearing.outer_diameter_mm**2) * length
    volume += sum((rim.reference_diameter_mm**2 - boss**2) * rim.width_mm for rim in train.rims)
    mass = max(steel_kg(math.pi / 4 * volume), 0) + 2 * bearing.mass_kg
    offsets = [middles[mesh // 2] - length / 2 for mesh in range(len(train.meshes))]
    reactions, thrust = _reactions(train, load.forces_n, offsets, length - bearing.width_mm)
    flung = centrifugal_force(mass, angular_speed(load.carrier_rpm), train.center_distance_mm)
    return Planet(bearing, length, boss, gap, bands, mass, reactions, thrust, flung)


def _reactions(
    train: Train, forces_n: Sequence[float], offsets_mm: Sequence[float], span_mm: float
) -> tuple[tuple[complex, complex], float]:
    """The loads on both bearings, and the thrust. Helical teeth tilt the planet, here the worse way."""
    total, moment, tilt, thrust = 0j, 0j, 0.0, 0.0
    for mesh, force, offset in zip(train.meshes, forces_n, offsets_mm, strict=True):
        form, outwards = mesh.pinion.form, 1 if mesh.internal else -1
        along_line = force / math.cos(form.alpha_t)
        on_planet = complex(
            -outwards * abs(along_line) * math.sin(mesh.alpha_wt), along_line * math.cos(mesh.alpha_wt)
        )
        total, moment = total + on_planet, moment + on_planet * offset
        axial = force * math.tan(form.beta)
        thrust += outwards * axial
        tilt += axial * mesh.working_diameter_mm(0 if mesh.internal else 1) / 2
    ways = [
        (total / 2 - couple / span_mm, total / 2 + couple / span_mm)
        for couple in (moment + tilt, moment - tilt)
    ]
    return max(ways, key=lambda way: max(map(abs, way))), abs(round(thrust, 6))


def _bearing_loads(planet: Planet, load: PlanetLoad) -> list[BearingLoad]:
    """The duty table of the worse bearing of the worst planet, and its peak, running and at rest."""
    service, bearing = load.service, planet.bearing

    def row(torque: float, speed: float, share: float) -> BearingLoad:
        scale = torque * load.sharing
        radial = planet.radial_loads_n(scale, speed)
        thrust = scale * planet.thrust_n
        if thrust:
            thrust = opposed_thrusts(bearing, min(radial), bearing, max(radial), thrust)[0]
        return BearingLoad(max(radial), thrust, abs(load.spin_rpm) * speed, share)

    rows = [
        row(service.application_factor * step.torque_share, step.speed_share, step.time_share)
        for step in service.table
    ]
    return [
        *rows,
        row(service.greatest_factor, service.top_speed_share, 0.0),
        row(service.greatest_factor, 0, 0),
    ]


def seat_depth(planet: Planet) -> float:
    """How deep a pin sits in each plate, where the pressure allows."""
    return round_up(max(planet.pin_mm / 2, 6))


def peak_pin_force(planet: Planet, load: PlanetLoad) -> float:
    """On one end of the worst planet's pin, at the top speed or at rest."""
    peak, top = load.sharing * load.service.greatest_factor, load.service.top_speed_share
    return max(*planet.radial_loads_n(peak, top), *planet.radial_loads_n(peak, 0))


def _pin_load(planet: Planet, load: PlanetLoad) -> tuple[float, float]:
    """The peak force on one end of the pin, and its moment in N·m about the middle of that bearing."""
    force = peak_pin_force(planet, load)
    return force, force * (seat_depth(planet) / 2 + planet.spacer_mm + planet.bearing.width_mm / 2) / 1000
