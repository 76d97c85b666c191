"""The two brakes of a biplanetary mixer.

A drum on the planet, as large as its pitch circle, rubs on a shoe that stands where the next segment's
pitch circle would run. So friction stops the planet and then rolls it at that segment's speed. Both
have V grooves, whose wedging keeps the force on the star's shaft low. Each shoe slides on two bolts, and
is pressed on by a stack of disc springs round each.
"""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import (
    angular_speed,
    contact_modulus,
    disc_kg,
    line_contact_stress,
    steel_kg,
)
from drivewright.calc.core.numbers import at_most, round_down, round_up, solve
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.axles import bending_stress
from drivewright.calc.elements.bolts import BOLT_SIZES, YIELD_MPA
from drivewright.calc.pan.reversal import USUAL_SLIP_DEG, Reversal
from drivewright.calc.pan.stars import Stars
from drivewright.calc.trains.gearing import Train

DISCS = 4
"""In each stack, face to face and back to back."""
LIFT_MM = 0.2
"""How far the drum pushes a shoe back from its stop."""
_MODULUS_MPA = contact_modulus(206_000, 0.3, 90_000, 0.35)
_MOST_GROOVES = 30
_CONE = 0.4
"""A disc spring's cone height over its thickness."""
_HEAT_W_MM2 = 1.0
_SLOWER = "Lower carrier_speed_rpm, or raise brake.drum_height_mm or zones.arc_deg"
_FLANK_DEG = 20.0
"""Half the angle of a groove."""
_WEDGE = math.sin(math.radians(_FLANK_DEG))


class BrakeInputs(Inputs):
    friction: float = key(0.1, "Friction of the bronze shoe on the oiled drum", ge=0.02, le=0.6)
    allowed_pressure_mpa: float = key(250.0, "Allowed Hertz pressure on the shoe", ge=5, le=2000)
    drum_height_mm: Length | None = key(None, "Height of the drum and the shoes", ge=8, le=1000)


@dataclass(frozen=True)
class Drum:
    """It stands `gap_mm` above the planet's teeth, clear of the segments."""

    radius_mm: float
    height_mm: float
    gap_mm: float
    grooves: int

    @property
    def crest_mm(self) -> float:
        """How far a crest stands out of the rolling radius, and a groove lies within it."""
        return self.height_mm / self.grooves / 4 / math.tan(math.radians(_FLANK_DEG))

    def section(self, bottom: float) -> list[tuple[float, float]]:
        """Its grooved face from the bottom up, as (radius, z); both ends are low."""
        count = 2 * self.grooves
        return [
            (self.radius_mm - self.crest_mm * (-1) ** step, bottom + self.height_mm * step / count)
            for step in range(count + 1)
        ]


@dataclass(frozen=True)
class DiscStack:
    outer_mm: float
    thickness_mm: float
    deflection_mm: float
    """Of each disc, with the drum on the shoe."""
    force_n: float

    @property
    def length_mm(self) -> float:
        return DISCS * ((1 + _CONE) * self.thickness_mm - self.deflection_mm)


@dataclass(frozen=True)
class Shoe:
    """In its own frame it lies across +X. `sign` is +1 for the outer shoe and -1 for the inner."""

    place_deg: float
    sign: int
    face_mm: float
    arc_deg: float
    back_mm: float
    lug_mm: tuple[float, float]
    """The lug's near face and its far one."""
    bolt_offset_mm: float
    lug_width_mm: float


@dataclass(frozen=True)
class Brake:
    drum: Drum
    inertia_kg_m2: float
    torque_nm: float
    force_n: float
    springs: DiscStack
    bolt_mm: float
    outer: Shoe
    inner: Shoe

    @property
    def inner_radius_mm(self) -> float:
        return self.inner.lug_mm[1] - LIFT_MM - self.bolt_mm

    @property
    def outer_radius_mm(self) -> float:
        shoe = self.outer
        half = (shoe.face_mm + self.drum.crest_mm) * math.sin(math.radians(shoe.arc_deg / 2))
        return max(
            math.hypot(shoe.lug_mm[1] + LIFT_MM + self.bolt_mm, shoe.lug_width_mm / 2),
            math.hypot(shoe.back_mm, half),
        )


@formula("T_b", "N·m", DERIVED)
def reversing_torque(J: Real, k_s: Real, k_r: Real, omega: Real, theta: Real) -> Real:
    """Steady torque that turns the spin from +k_s·ω to -k_r·ω while the carrier turns theta degrees."""
    return J * (k_s + k_r) * omega**2 * 180 / (math.pi * theta)


@formula("F_N", "N", DERIVED)
def shoe_force(T_b: Real, mu: Real, r: Real, alpha: Real) -> Real:
    """Radial force of the shoe on a drum whose grooves have the half angle alpha."""
    return 1000 * T_b * math.sin(math.radians(alpha)) / (mu * r)


@formula("Q", "J", DERIVED)
def reversal_heat(J: Real, k_s: Real, k_r: Real, omega: Real) -> Real:
    """Work of friction in one reversal."""
    return J * ((k_s + k_r) * omega) ** 2 / 2


@formula("P_b", "kW", DERIVED)
def brake_power(Q: Real, k: Real, n_c: Real) -> Real:
    """Mean heat of both brakes, for k stars."""
    return 2 * k * Q * n_c / 60000


@formula("q", "W/mm²", DERIVED)
def heat_flux(P_b: Real, R: Real, theta: Real, h: Real, alpha: Real) -> Real:
    """Mean heat on the grooved face of one of the two shoes."""
    return 500 * P_b * math.sin(math.radians(alpha)) / (R * math.radians(theta) * h)


@formula("F", "N", "Almen and László, for a bore of half the diameter")
def disc_force(t: Real, D_e: Real, h_0: Real, s: Real) -> Real:
    """Force of a steel disc spring at a deflection."""
    return 4 * 206000 / (1 - 0.3**2) * t * s / (0.694 * D_e**2) * ((h_0 - s) * (h_0 - s / 2) + t**2)


def size_drum(sheet: Sheet, inputs: BrakeInputs, train: Train, stars: Stars, carrier_rpm: float) -> Drum:
    """The lowest that reverses the planet in the usual arc, and sheds the heat."""
    sun, planet, _ = train.teeth
    radius = train.center_distance_mm * planet / (sun + planet)
    proud = max(train.sun.width_mm, train.ring.width_mm) - train.planet.width_mm
    module = train.planet.module_mm

    def drum(height: float) -> Drum:
        return Drum(
            radius, height, max(proud / 2, 0) + 5, min(math.ceil(height / module - 1e-9), _MOST_GROOVES)
        )

    def serves(height: float) -> bool:
        inertia = star_inertia(stars, train, drum(height))
        return needed_slip_deg(inputs, train, drum(height), inertia, carrier_rpm) <= USUAL_SLIP_DEG

    heights = [max(round_down(count * module), 12) for count in range(3, 13)]
    height = sheet.choose(
        "drum_height_mm", inputs.drum_height_mm, lambda: next(filter(serves, heights), heights[-1])
    )
    if height > max(_MOST_GROOVES * module, 12):
        problem = f"it would have more than {_MOST_GROOVES} grooves"
        raise sheet.refusal("drum_height_mm", height, problem, f"Use {_MOST_GROOVES * module:g} at most")
    return drum(height)


def star_inertia(stars: Stars, train: Train, drum: Drum) -> float:
    """An upper estimate for all that turns with a star, in kg·m². Hub and shaft count as one thick rod."""
    arm, planet, leg = stars.arm, train.planet, stars.arm.leg_radius_mm
    blade = steel_kg(arm.width_mm * arm.height_mm * arm.thickness_mm) * (
        abs(sum(arm.edge) / 2) ** 2 + arm.width_mm**2 / 12
    )
    bars = steel_kg(arm.bar_mm**2) * (leg**3 / 3 + (arm.bar_z_mm + arm.bar_mm) * (leg**2 + arm.bar_mm**2 / 6))
    bolts = 2 * disc_kg(2 * arm.bolt_mm, 0, 3 * arm.bolt_mm) * (leg + arm.bar_mm) ** 2
    rounds = [
        (planet.tip_diameter_mm, planet.width_mm),
        (2 * drum.radius_mm + drum.crest_mm, drum.height_mm + drum.gap_mm),
    ]
    rounds.append((2.5 * arm.bar_mm + 20, 8 * arm.bar_mm))
    return (stars.count * (blade + bars + bolts) + sum(disc_kg(d, 0, h) * d**2 / 8 for d, h in rounds)) / 1e6


def needed_slip_deg(
    inputs: BrakeInputs, train: Train, drum: Drum, inertia: float, carrier_rpm: float
) -> float:
    """The arc that brings the inner shoe, the worse off, to its limit of pressure or of heat."""
    sun, planet, ring = train.teeth
    spin, face = (
        (inertia, sun / planet, ring / planet, angular_speed(carrier_rpm)),
        train.center_distance_mm - drum.radius_mm,
    )
    force = shoe_force(reversing_torque(*spin, 1.0), inputs.friction, drum.radius_mm, _FLANK_DEG)
    pressure = line_contact_stress(*_flanks(force, drum, face))
    flux = heat_flux(
        brake_power(reversal_heat(*spin), len(train.places_deg), carrier_rpm),
        face,
        1.0,
        drum.height_mm,
        _FLANK_DEG,
    )
    return float(max((pressure / inputs.allowed_pressure_mpa) ** 2, flux / _HEAT_W_MM2))


def _flanks(force_n: float, drum: Drum, face_mm: float) -> tuple[float, float, float, float, float]:
    """Force, modulus, both radii and length of the line contact, square to the grooves' flanks."""
    return force_n / _WEDGE, _MODULUS_MPA, drum.radius_mm / _WEDGE, face_mm / _WEDGE, drum.height_mm / _WEDGE


def size_brake(
    sheet: Sheet,
    inputs: BrakeInputs,
    train: Train,
    drum: Drum,
    reversal: Reversal,
    inertia: float,
    carrier_rpm: float,
    spare_kw: float,
) -> Brake:
    """`sheet` is at `brake`. The springs are set so that the slip takes the whole of its arc."""
    rates, orbit = (reversal.sun_rate, reversal.ring_rate), train.center_distance_mm
    spin, face = (inertia, *rates, angular_speed(carrier_rpm)), orbit - drum.radius_mm
    torque = sheet(reversing_torque, *spin, reversal.slip_deg)
    force = sheet(shoe_force, torque, inputs.friction, drum.radius_mm, _FLANK_DEG)
    pressure = sheet(line_contact_stress, *_flanks(force, drum, face))
    most, source = inputs.allowed_pressure_mpa, "brake.allowed_pressure_mpa"
    sheet.check("pressure", pressure, at_most=most, unit="MPa", source=source, remedy=_SLOWER)
    heat = sheet(reversal_heat, *spin)
    power = sheet(brake_power, heat, len(train.places_deg), carrier_rpm)
    flux = sheet(heat_flux, power, face, reversal.slip_deg, drum.height_mm, _FLANK_DEG)
    _check_heat(sheet, flux, power, spare_kw)
    springs = _disc_stack(sheet, force / 2)
    bolt = _size_guides(sheet, springs, 1000 * torque / drum.radius_mm)
    outer, inner = (
        _shoe(reversal, sign, orbit + sign * drum.radius_mm, drum.crest_mm, springs, bolt) for sign in (1, -1)
    )
    across = 2 * face * math.sin(math.radians(reversal.slip_deg / 2))
    check_room(sheet, "spring_room", across, 2 * inner.bolt_offset_mm + 2 * bolt, _SLOWER)
    # A stronger brake ends the slip early, and the planet then runs ahead of its nominal phase.
    tolerance = 180 / train.planet.teeth / (sum(rates) * reversal.slip_deg)
    sheet.results(
        inertia_kg_m2=inertia,
        torque_nm=torque,
        force_n=force,
        pressure_mpa=pressure,
        heat_j=heat,
        mean_power_kw=power,
        friction_tolerance=tolerance,
    )
    sheet.note(
        "The brake is sized for inertia alone: the mix's drag, which helps it to stop a "
        "star and then hinders it, "
        f"is left out. The phase at entry is off by a quarter pitch when friction is off by {tolerance:.1%}."
    )
    return Brake(drum, inertia, torque, force, springs, bolt, outer, inner)


def _check_heat(sheet: Sheet, flux: float, power_kw: float, spare_kw: float) -> None:
    source = f"a shoe in oil, {RULE_OF_THUMB}"
    sheet.check("heat", flux, at_most=_HEAT_W_MM2, unit="W/mm²", source=source, remedy=_SLOWER)
    source = "what the motor has beyond the least for mixing"
    remedy = "Lower carrier_speed_rpm, or raise motor.power_kw"
    sheet.check("power", power_kw, at_most=spare_kw, unit="kW", source=source, remedy=remedy)


def _size_guides(sheet: Sheet, springs: DiscStack, drag_n: float) -> float:
    """The two bolts that pass through the springs, and hold the shoe against the drum's drag."""
    bolt = at_most(0.36 * springs.outer_mm, BOLT_SIZES)
    stress = sheet(bending_stress, drag_n / 2 * springs.length_mm / 1000, bolt)
    source = f"half the yield, {RULE_OF_THUMB}"
    sheet.check("guides", stress, at_most=YIELD_MPA["8.8"] / 2, unit="MPa", source=source, remedy=_SLOWER)
    return bolt


def _disc_stack(sheet: Sheet, force_n: float) -> DiscStack:
    """Discs 18 thicknesses across, that give the force at no more than 0.6 of their cone's height."""
    thickness = max(round_up(math.sqrt(force_n / disc_force(1.0, 18.0, _CONE, 0.6 * _CONE)), 0.05), 0.7)
    outer, cone = round(18 * thickness, 1), _CONE * thickness
    deflection = solve(lambda s: disc_force(thickness, outer, cone, s) - force_n, 0, cone)
    return DiscStack(outer, thickness, deflection, sheet(disc_force, thickness, outer, cone, deflection))


def _shoe(reversal: Reversal, sign: int, face: float, crest: float, springs: DiscStack, bolt: float) -> Shoe:
    half = math.radians(reversal.slip_deg / 2)
    offset = round_up(max(face * math.sin(half) / 2, springs.outer_mm / 2 + 1))
    deep = 1.5 * bolt + crest + 2
    back = (
        face + deep
        if sign > 0
        else min(math.sqrt(max(face**2 - offset**2, 0)) - deep, (face - crest) * math.cos(half) - 3)
    )
    near = back + sign * springs.length_mm
    lug = near, near + sign * round_up(1.5 * bolt)
    return Shoe(
        sign * reversal.middle_deg,
        sign,
        face,
        reversal.slip_deg,
        back,
        lug,
        offset,
        2 * offset + springs.outer_mm,
    )
