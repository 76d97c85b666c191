"""The pendulums: a roller's axle hangs from a crank arm, which rocks in two bushes on an eccentric pin.

Heights are over the bowl's floor. The arms lie between the rotor's two discs.
"""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import (
    GRAVITY,
    angular_speed,
    centrifugal_force,
    contact_modulus,
    line_contact_stress,
    steel_kg,
)
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.axles import bending_stress, pin_pressure
from drivewright.calc.elements.bolts import (
    BoltCircle,
    BoltInputs,
    Thread,
    size_bolt_circle,
)
from drivewright.calc.elements.shaft_rating import first_diameter
from drivewright.calc.materials import Material, find_material
from drivewright.calc.pendulum.axles import Axles, size_axles
from drivewright.calc.pendulum.bars import check_stress, rate_bar, thickness_for
from drivewright.calc.pendulum.inputs import PendulumInputs
from drivewright.calc.pendulum.linkage import Linkage, turn_for
from drivewright.calc.pendulum.rollers import Roller

BUSH_FLANGE_MM = 4.0
END_PLAY_MM = 0.5
ARM_LIFT_MM = 8.0
"""From the lower disc up to the arm."""
_PIN_PLACES = (0.56, 0.46)
"""The pins' radius over the rollers'. Nearer the hub, they need smaller discs."""
_ROOMIER = "Raise bowl.diameter_mm, or lower rollers.diameter_mm, rollers.greatest_gap_mm or rollers.lift_mm"
_THICKER_ARM = "Raise pendulums.arm_thickness_mm, or use a stronger material"
_BUSH_PRESSURE_MPA = 15.0
_STOP_PRESSURE = 1.8
"""Times the yield strength: the line contact at which steel first yields."""


@formula("F_stop", "N", DERIVED)
def stop_force(m: Real, omega: Real, r_p: Real, L: Real, a: Real) -> Real:
    """Force on the stop in an empty bowl, from the swinging mass referred to the roller."""
    return m * omega**2 * r_p * L / (1000 * a)


@formula("F_bush", "N", DERIVED)
def bush_force(F_pin: Real, M: Real, span: Real) -> Real:
    """Force on the more loaded bush, with the arm's tilting moment in N·m."""
    return F_pin / 2 + 1000 * M / span


@dataclass(frozen=True)
class Room:
    """What the rotor offers: the top of its lower disc, its discs' thickness, and its hub."""

    floor_mm: float
    disc_mm: float
    least_spacing_mm: float
    hub_diameter_mm: float
    speed_rpm: float
    load_factor: float
    steel: Material


@dataclass(frozen=True)
class Pendulum:
    """The pin goes in from above: its journals are so sized that the eccentric passes the upper disc."""

    linkage: Linkage
    axles: Axles
    pin_mm: float
    pin_material: Material
    lock_bolts: BoltCircle
    spacing_mm: float
    arm_width_mm: float
    arm_thickness_mm: float
    stop_mm: float
    force_n: float
    """Centrifugal, on one roller and all that swings with it."""

    @property
    def journals_mm(self) -> tuple[float, float]:
        return _journals(self.pin_mm, self.linkage.eccentricity_mm)

    @property
    def flange_diameter_mm(self) -> float:
        return self.lock_bolts.flange_diameter_mm

    @property
    def disc_diameter_mm(self) -> float:
        """Of the rotor's discs, which hold the pins and the stops."""
        pin = self.linkage.pin_radius_mm + self.flange_diameter_mm / 2
        return round_up(2 * max(pin, abs(self.linkage.stop) + self.stop_mm) + 4, 2)

    @property
    def flange_thickness_mm(self) -> float:
        return round_up(self.pin_mm / 5)

    @property
    def hexagon_mm(self) -> float:
        """Across the flats of the pin's head."""
        return round_down(0.7 * self.pin_mm, 5)

    @property
    def lock_places(self) -> list[complex]:
        """The bolts of both pins, in the rotor's plan."""
        aside = 0.5j * self.lock_bolts.circle_mm * self.linkage.heading
        return [side * self.linkage.pin + way * aside for side in (1, -1) for way in (1, -1)]

    @property
    def stop_end_mm(self) -> float:
        """The stop's diameter in the discs."""
        return self.stop_mm - 4

    @property
    def slot_mm(self) -> tuple[float, float]:
        """How far behind the pivot the stop's slot begins and ends."""
        linkage = self.linkage
        nearest = math.sqrt((linkage.tail_mm + 0.7 * linkage.eccentricity_mm) ** 2 - linkage.travel_mm**2)
        return round_down(nearest - self.stop_mm / 2 - 1), round_up(
            linkage.tail_mm + linkage.eccentricity_mm + self.stop_mm / 2 + 1
        )

    @property
    def bush_diameter_mm(self) -> float:
        return _bush_diameter(self.pin_mm)

    @property
    def bush_length_mm(self) -> float:
        return _bush_length(self.pin_mm)

    @property
    def boss_diameter_mm(self) -> float:
        return _boss_diameter(self.pin_mm)

    @property
    def arm_ends_mm(self) -> tuple[float, float]:
        """Along the arm from its pivot."""
        return -round_up(
            self.slot_mm[1] + 0.3 * self.arm_width_mm
        ), self.linkage.length_mm + self.arm_width_mm / 2


def _journals(pin: float, eccentricity: float) -> tuple[float, float]:
    return round_down(pin - 2 * eccentricity - 2), round_up(pin + 2 * eccentricity + 2)


def _bush_diameter(pin: float) -> float:
    return pin + round_up(pin / 8 + 2, 2)


def _bush_length(pin: float) -> float:
    return round_up(0.6 * pin)


def _boss_diameter(pin: float) -> float:
    return round_up(1.3 * _bush_diameter(pin), 2)


def size_pendulums(inputs: PendulumInputs, sheet: Sheet, roller: Roller, room: Room) -> Pendulum:
    material, path = find_material(inputs.material), roller.path
    pressing = centrifugal_force(
        path.mass_kg, angular_speed(room.speed_rpm), path.reach_mm - path.least_gap_mm
    )
    force, drop = (
        room.load_factor * pressing,
        room.floor_mm + ARM_LIFT_MM - path.heights_mm[0] - path.width_mm / 2,
    )
    least = round_up(max(first_diameter(force * drop / 1000, 0, material), roller.bearing.bore_mm), 5)
    axles = sheet.size(
        "axle_diameter_mm",
        inputs.axle_diameter_mm,
        [least + 5 * step for step in range(12)],
        lambda page, seat: size_axles(
            page.at("axle"), roller, room.floor_mm + ARM_LIFT_MM, seat, force, material, room.speed_rpm
        ),
    )
    adjustment = path.greatest_gap_mm - path.least_gap_mm
    least = round_up(max(0.8 * axles.seat_mm, adjustment + 12), 5)

    def with_pin(page: Sheet, pin: float) -> Pendulum:
        def placed(trial: Sheet, radius: float) -> Pendulum:
            linkage = _lay_out_linkage(trial, roller, pin, axles.seat_mm, radius)
            return _size_pendulum(inputs, trial, roller, room, axles, linkage, pin)

        radii, given = _pin_radii(roller, room, pin, axles.seat_mm), inputs.pin_radius_mm
        if given is not None and not min(radii) <= given <= max(radii):
            problem = "the pins must stand clear of the hub, and leave the arms their length"
            raise page.refusal("pin_radius_mm", given, problem, f"Use {min(radii):g} to {max(radii):g}")
        return page.size("pin_radius_mm", given, radii, placed)

    pins = [least + 5 * step for step in range(12)]
    return sheet.size("pin_diameter_mm", inputs.pin_diameter_mm, pins, with_pin)


@dataclass(frozen=True)
class _Arm:
    """`swinging_kg` is all that swings, referred to the roller."""

    thickness_mm: float
    kg: float
    swinging_kg: float
    stop_n: float
    stop_mm: float


def _size_arm(
    inputs: PendulumInputs,
    sheet: Sheet,
    linkage: Linkage,
    width: float,
    least_mm: float,
    hanging_kg: float,
    axle_mm: float,
    room: Room,
) -> _Arm:
    """From the thickness that its strength needs, up to one that bears on the stop."""
    length, tail, omega = linkage.length_mm, linkage.tail_mm, angular_speed(room.speed_rpm)

    def attempt(trial: Sheet, thickness: float) -> _Arm:
        mass = steel_kg(width * thickness * (length + tail))
        swinging = hanging_kg + mass * (length - tail) / (2 * length)
        force = trial(stop_force, swinging, omega, linkage.pin_radius_mm, length, tail)
        stop = _size_stop(inputs, trial, force, thickness, 0.75 * axle_mm, room.steel)
        return _Arm(thickness, mass, swinging, force, stop)

    return sheet.size(
        "arm_thickness_mm", inputs.arm_thickness_mm, [least_mm + 4 * step for step in range(8)], attempt
    )


def _size_pendulum(
    inputs: PendulumInputs,
    sheet: Sheet,
    roller: Roller,
    room: Room,
    axles: Axles,
    linkage: Linkage,
    pin: float,
) -> Pendulum:
    path, omega, material = roller.path, angular_speed(room.speed_rpm), find_material(inputs.material)
    radius, length = path.reach_mm - path.least_gap_mm, linkage.length_mm
    hanging = path.mass_kg + axles.shafts[0].mass_kg + 2 * roller.bearing.mass_kg
    drop = room.floor_mm + ARM_LIFT_MM - path.heights_mm[0] - path.width_mm / 2
    force = room.load_factor * sheet(centrifugal_force, hanging, omega, radius)
    width = round_up(
        max(_boss_diameter(pin), axles.boss_diameter_mm, 2 * linkage.travel_mm + 1.3 * axles.seat_mm) + 8, 2
    )
    moments = {
        "flatwise_nm": (hanging * GRAVITY * length + force * drop * length / radius) / 1000,
        "edgewise_nm": force * linkage.pin_radius_mm * length / radius / 1000,
        "torque_nm": force * drop * linkage.pin_radius_mm / radius / 1000,
    }
    least = max(thickness_for(width, room.steel, **moments), round_up(0.6 * axles.seat_mm, 2))
    arm = _size_arm(inputs, sheet, linkage, width, least, hanging, axles.seat_mm, room)
    rate_bar(sheet.at("arm"), width, arm.thickness_mm, room.steel, **moments, remedy=_THICKER_ARM)

    on_pin = force + room.load_factor * (arm.stop_n + centrifugal_force(arm.kg, omega, radius))
    spacing = round_up(max(2 * pin, arm.thickness_mm + 3 * ARM_LIFT_MM, room.least_spacing_mm))
    tilting = (force * (drop + spacing / 2) + (hanging + arm.kg / 2) * GRAVITY * length) / 1000
    _rate_pin(sheet, pin, linkage, on_pin, tilting, spacing, room, material)
    bolts = _size_lock(sheet.at("lock_bolts"), inputs.lock_bolts, pin, linkage.eccentricity_mm, on_pin, room)
    sheet.results(
        pin_diameter_mm=pin,
        axle_diameter_mm=axles.seat_mm,
        eccentricity_mm=linkage.eccentricity_mm,
        eccentric_angle_deg=math.degrees(turn_for(linkage, path.gap_mm)),
        arm_length_mm=length,
        pin_force_n=on_pin,
        stop_force_n=arm.stop_n,
        pressing_force_n=centrifugal_force(arm.swinging_kg, omega, path.reach_mm - path.gap_mm),
    )
    sheet.note(
        "The roller's mass gives rollers.force_n by itself. Its axle and arm swing with it, and raise "
        "the force on the sand to pendulums.pressing_force_n. An arm's blow on its stop is not rated."
    )
    made = Pendulum(
        linkage,
        axles,
        pin,
        material,
        bolts,
        spacing,
        width,
        arm.thickness_mm,
        arm.stop_mm,
        force / room.load_factor,
    )
    _check_room(sheet, made, roller, room)
    return made


def _check_room(sheet: Sheet, pendulum: Pendulum, roller: Roller, room: Room) -> None:
    """Swung right in, the axles must clear the discs; and the pins' flanges the hub's bolts."""
    linkage = pendulum.linkage
    axle = abs(linkage.roller(turn_for(linkage, roller.path.greatest_gap_mm), 1))
    free = axle - pendulum.axles.boss_diameter_mm / 2

    check_room(sheet, "disc_room", free, pendulum.disc_diameter_mm / 2 + 2, _ROOMIER)
    free = linkage.pin_radius_mm - pendulum.flange_diameter_mm / 2
    check_room(sheet, "hub_room", free, room.hub_diameter_mm / 2, _ROOMIER)


def _middle_and_throw(roller: Roller) -> tuple[float, float]:
    """The radius of a roller's centre in the middle of its adjustment, and roughly the eccentricity."""
    least, greatest = roller.path.least_gap_mm, roller.path.greatest_gap_mm
    return roller.path.reach_mm - (least + greatest) / 2, 0.45 * (greatest - least)


def _pin_radii(roller: Roller, room: Room, pin: float, axle: float) -> list[float]:
    middle, throw = _middle_and_throw(roller)
    beside_hub = (
        room.hub_diameter_mm / 2 + max(_boss_diameter(pin) / 2, 0.8 * axle, pin / 2 + 14) + throw + 16
    )
    return [round_up(max(share * middle, beside_hub)) for share in _PIN_PLACES]


def _lay_out_linkage(sheet: Sheet, roller: Roller, pin: float, axle: float, radius: float) -> Linkage:
    path, (middle, throw) = roller.path, _middle_and_throw(roller)
    try:
        length = float(round(math.sqrt(middle**2 - radius**2)))
        tail = round_up(max(0.32 * length, _boss_diameter(pin) / 2 + throw + 0.6 * axle + 8))
        linkage = Linkage(path.reach_mm, radius, length, tail).spanning(
            path.least_gap_mm, path.greatest_gap_mm, path.lift_mm
        )
    except (ArithmeticError, ValueError):
        problem = (
            "no crank arm on this pin fits beside the rotor's hub and sets the roller's gap over its range"
        )

        raise sheet.refusal("pin_diameter_mm", pin, problem, _ROOMIER) from None
    if _journals(pin, linkage.eccentricity_mm)[0] < 8:
        problem = f"an eccentricity of {linkage.eccentricity_mm:g} mm leaves it no lower journal"
        raise sheet.refusal("pin_diameter_mm", pin, problem, "Raise it, or lower rollers.greatest_gap_mm")
    return linkage


def _size_stop(
    inputs: PendulumInputs, sheet: Sheet, force_n: float, length: float, least_mm: float, arm: Material
) -> float:
    pin, most = find_material(inputs.material), round_up(1.5 * least_mm, 2)
    modulus = contact_modulus(
        arm.elastic_modulus_mpa, arm.poisson_ratio, pin.elastic_modulus_mpa, pin.poisson_ratio
    )
    allowed = _STOP_PRESSURE * min(arm.yield_strength_mpa, pin.yield_strength_mpa)
    needed = 2 * (line_contact_stress(force_n, modulus, 1, math.inf, length) / allowed) ** 2
    diameter = sheet.choose("stop_mm", inputs.stop_mm, min(round_up(max(needed, least_mm), 2), most))
    if diameter > most:
        remedy = f"Use {most:g} at most, or raise pendulums.axle_diameter_mm"
        raise sheet.refusal("stop_mm", diameter, "its slot would cut through the arm", remedy)
    stress = sheet.at("stop")(line_contact_stress, force_n, modulus, diameter / 2, math.inf, length)
    remedy = "Raise pendulums.stop_mm or pendulums.arm_thickness_mm, or use a stronger material"
    sheet.check("stop.contact", stress, at_most=allowed, unit="MPa", source="Hertz", remedy=remedy)
    return diameter


def _rate_pin(
    sheet: Sheet,
    pin: float,
    linkage: Linkage,
    force_n: float,
    moment_nm: float,
    spacing: float,
    room: Room,
    material: Material,
) -> None:
    length, remedy = _bush_length(pin), "Raise pendulums.pin_diameter_mm"
    force = sheet(bush_force, force_n, moment_nm, spacing - length - END_PLAY_MM)
    pressure = sheet(pin_pressure, force, pin, length)
    sheet.results(bush_pressure_mpa=pressure)
    sheet.check(
        "bush.pressure", pressure, at_most=_BUSH_PRESSURE_MPA, unit="MPa", source=RULE_OF_THUMB, remedy=remedy
    )
    journal = _journals(pin, linkage.eccentricity_mm)[0]
    at_shoulder = sheet(bending_stress, force * (room.disc_mm / 2 + 1) / 1000, journal)
    in_bush = sheet(bending_stress, force * (room.disc_mm + length) / 2000, pin)
    check_stress(sheet.at("pin"), max(at_shoulder, in_bush), material, remedy)
    check_stress(sheet.at("disc_seat"), sheet(pin_pressure, force, journal, room.disc_mm), room.steel, remedy)


def _size_lock(
    sheet: Sheet, inputs: BoltInputs, pin: float, eccentricity: float, force_n: float, room: Room
) -> BoltCircle:
    """Two bolts in slots clamp the pin's flange on the upper disc."""

    def circle(screw: Thread) -> float:
        return round_up(_journals(pin, eccentricity)[1] + 2 * screw.edge_mm)

    torque, largest = force_n * eccentricity / 1000, max(room.disc_mm / 1.4, 8)
    return size_bolt_circle(sheet, inputs, circle, torque_nm=torque, max_size_mm=largest, min_count=2)
