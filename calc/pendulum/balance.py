"""The rotor's static balance, and the counterweight on its upper disc."""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.mechanics import angular_speed, centrifugal_force, disc_kg, steel_kg
from drivewright.calc.core.numbers import at_least, round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BOLT_SIZES, BoltCircle, rate_bolt_circle, thread
from drivewright.calc.pendulum.linkage import turn_for
from drivewright.calc.pendulum.ploughs import Plough
from drivewright.calc.pendulum.rotor import PLOUGH_ARMS_DEG, SCRAPER_DEG, Rotor

SOURCE = "ISO 21940-11"
_SWEEP = math.radians(70)
Mass = tuple[float, complex]
"""Kilograms, at a point of the rotor's plan."""


@formula("U_per", "kg·mm", SOURCE)
def allowed_unbalance(G: Real, m: Real, omega: Real) -> Real:
    """Residual unbalance that a balance grade in mm/s allows."""
    return G * m / omega


@formula("M_u", "N·m", DERIVED)
def roller_couple(F_c: Real, z_upper: Real, z_lower: Real) -> Real:
    """Turning moment on the main shaft, from rollers that pull at different heights."""
    return F_c * (z_upper - z_lower) / 1000


@dataclass(frozen=True)
class Counterweight:
    """A sector of a ring about the rotor's axis, held by two bolts."""

    inner_mm: float
    outer_mm: float
    direction: float
    sweep: float
    thickness_mm: float
    bolt_mm: float

    @property
    def bolts(self) -> BoltCircle:
        screw = thread(self.bolt_mm)
        return BoltCircle(screw, 2, screw.spacing_mm)

    @property
    def bolt_places(self) -> list[complex]:
        """In the rotor's plan. They stand near the hub, inside the stops."""
        radius = self.inner_mm + min(2 * self.bolt_mm, (self.outer_mm - self.inner_mm) / 4)
        return [cmath.rect(radius + step * self.bolts.circle_mm, self.direction) for step in (0, 1)]


@dataclass(frozen=True)
class Balance:
    counterweight: Counterweight
    rotor_kg: float
    allowed_kg_mm: float
    couple_nm: float


def balance_rotor(sheet: Sheet, rotor: Rotor, speed_rpm: float, grade: float) -> Balance:
    masses = [*_swinging(rotor), *_scraper(rotor)]
    for plough, arm, turn in zip(rotor.ploughs, PLOUGH_ARMS_DEG, rotor.plough_turns_deg, strict=True):
        masses += _turned(_plough(plough), turn) + _turned(_plough_arm(rotor, plough), arm)
    unbalance = sum(mass * place for mass, place in masses)
    weight, added = _counterweight(rotor, -unbalance)
    pull = sheet(centrifugal_force, added[0], angular_speed(speed_rpm), abs(added[1]))
    tilt = pull * weight.thickness_mm / 2000
    rate_bolt_circle(sheet.at("counterweight_bolts"), weight.bolts, shear_n=pull, moment_nm=tilt, steady=True)
    hub = disc_kg(rotor.hub.diameter_mm, rotor.hub.bore_mm, rotor.pendulum.spacing_mm)
    discs = 2 * disc_kg(rotor.disc_diameter_mm, rotor.hub.bore_mm, rotor.disc_mm)
    total = sum(mass for mass, _ in masses) + added[0] + hub + discs
    allowed = sheet(allowed_unbalance, grade, total, angular_speed(speed_rpm))
    residual = abs(unbalance + added[0] * added[1])
    couple = sheet(roller_couple, rotor.pendulum.force_n, *rotor.roller.path.heights_mm[::-1])
    sheet.results(mass_kg=total, unbalance_kg_mm=abs(unbalance), counterweight_kg=added[0], couple_nm=couple)
    remedy = "Raise rotor.balance_grade, or bring the ploughs' angles closer together"
    sheet.check("balance", residual, at_most=allowed, unit="kg·mm", source=SOURCE, remedy=remedy)
    sheet.note(
        "The counterweight balances the rotor statically. The couple of the rollers, which run at different "
        "heights, is left to the main shaft and its bearings, and is in their loads."
    )
    return Balance(weight, total, allowed, couple)


def _turned(masses: list[Mass], angle_deg: float) -> list[Mass]:
    return [(mass, place * cmath.rect(1, math.radians(angle_deg))) for mass, place in masses]


def _swinging(rotor: Rotor) -> list[Mass]:
    pendulum, roller = rotor.pendulum, rotor.roller
    centre = pendulum.linkage.roller(turn_for(pendulum.linkage, roller.path.gap_mm))
    tail, head = pendulum.arm_ends_mm
    arm = steel_kg((head - tail) * pendulum.arm_width_mm * pendulum.arm_thickness_mm)
    pin = disc_kg(pendulum.boss_diameter_mm, 0, pendulum.spacing_mm)
    masses = []
    for side, axle in zip((1, -1), pendulum.axles.shafts, strict=True):
        masses += [(roller.mass_kg + axle.mass_kg, side * centre), (arm + pin, side * pendulum.linkage.pin)]
    return masses


def _plough(plough: Plough) -> list[Mass]:
    thickness = plough.thickness_mm
    masses = [
        (
            steel_kg(width * (outer - inner) * thickness),
            complex((outer + inner) / 2, plough.side(width / 2, thickness / 2).real),
        )
        for width, outer, inner in plough.blade.strips
    ]
    ground = thickness**2 / math.tan(math.radians(plough.angle_deg)) / 2
    inner, _, outer = plough.blade.radii_mm
    masses.append((steel_kg(-ground * (outer - inner)), complex((outer + inner) / 2, -thickness)))
    first, *others = plough.post_outline
    for one, other in pairwise(others):
        area = ((one - first).conjugate() * (other - first)).imag / 2  # signed: the outline is not convex
        masses.append(
            (
                steel_kg(area * plough.post_thickness_mm),
                complex(plough.post.real, (first + one + other).real / 3),
            )
        )
    return [
        *masses,
        (disc_kg(plough.flange_diameter_mm, 0, plough.flange_thickness_mm), plough.post),
    ]


def _plough_arm(rotor: Rotor, plough: Plough) -> list[Mass]:
    width, length = plough.flange_diameter_mm, abs(plough.post)
    end = (disc_kg(width, 0, rotor.disc_mm) / 2, complex(length + 2 * width / (3 * math.pi)))
    return [_arm(rotor, width, length), end]


def _arm(rotor: Rotor, width: float, length: float) -> Mass:
    start = rotor.disc_diameter_mm / 2 - width**2 / (12 * rotor.disc_diameter_mm)
    return steel_kg(width * (length - start) * rotor.disc_mm), complex((length + start) / 2)


def _scraper(rotor: Rotor) -> list[Mass]:
    blade, side = rotor.scraper, rotor.scraper.bracket_mm
    plate = steel_kg(
        (blade.outer_mm - blade.inner_mm) * (blade.top_mm - blade.bottom_mm) * blade.thickness_mm
    )
    masses = [
        _arm(rotor, side, blade.inner_mm),
        (
            steel_kg(side**2 * (rotor.bottom_mm + rotor.disc_mm - blade.bottom_mm)),
            complex(blade.inner_mm + side / 2),
        ),
        (plate, complex(blade.inner_mm + blade.outer_mm, side + blade.thickness_mm) / 2),
    ]
    return _turned(masses, SCRAPER_DEG)


def _counterweight(rotor: Rotor, wanted: complex) -> tuple[Counterweight, Mass]:
    """As near the wanted direction as the flanges of the pins allow."""
    pendulum = rotor.pendulum
    inner, outer = round_up(rotor.hub.diameter_mm / 2 + 2), round_down(rotor.disc_diameter_mm / 2)
    flange = math.asin(min((pendulum.flange_diameter_mm / 2 + 5) / pendulum.linkage.pin_radius_mm, 1))
    between = 1j * pendulum.linkage.pin
    between *= 1 if (wanted / between).real > 0 else -1
    free = math.pi / 2 - flange
    aside = max(-0.8 * free, min(0.8 * free, cmath.phase(wanted / between)))
    sweep = min(_SWEEP, 2 * (free - abs(aside)))
    area = sweep / 2 * (outer**2 - inner**2)
    radius = 2 / 3 * math.sin(sweep / 2) * (outer**3 - inner**3) / area
    direction = cmath.phase(between) + aside
    thickness = max(round((wanted * cmath.rect(1, -direction)).real / (steel_kg(area) * radius)), 2)
    bolt = at_least(min(rotor.disc_mm / 2, (outer - inner) / 10), BOLT_SIZES)
    weight = Counterweight(inner, outer, direction, sweep, float(thickness), bolt)
    return weight, (steel_kg(area * thickness), cmath.rect(radius, direction))
