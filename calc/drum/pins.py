"""Pins in double shear, between two lugs."""

from numpy import pi, sqrt

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.axles import bending_stress, pin_pressure

PINS_MM = (12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 110, 120, 140, 160, 180, 200)
PIN_STEEL = "42CrMo4"
PIN_STRESS_MPA = 400.0
"""Allowed at the greatest load. About 0.6 of that steel's yield strength in a thick bar."""
PIN_PRESSURE_MPA = 100.0
"""Allowed at the greatest load in a greased steel eye that seldom moves."""


def ear_radius(pin_mm: float) -> float:
    """The radius of a lug about its pin. Its net section is stronger than its hole is in bearing."""
    return round_up(1.1 * pin_mm + 2)


def head_height(pin_mm: float) -> float:
    return round_up(0.1 * pin_mm + 2)


def collar_diameter(pin_mm: float) -> float:
    """The outside of a pin's head, and of a bush or a spacer on it."""
    return round_up(1.3 * pin_mm + 4)


@formula("M", "N·m", DERIVED)
def pin_moment(F: Real, b: Real, t: Real, c: Real) -> Real:
    """Moment in a loose pin under an eye of width b, between lugs of thickness t, with gaps c."""
    return F * (b + 2 * t + 4 * c) / 8000


@formula("sigma_v", "MPa", DERIVED)
def pin_stress(sigma_b: Real, F: Real, d: Real) -> Real:
    """Equivalent stress, from bending and from a shear force F."""
    return sqrt(sigma_b**2 + 3 * (4 * F / (pi * d**2)) ** 2)


def rate_pin(
    sheet: Sheet, diameter: float, moment_nm: float, shear_n: float, seat_mm: float, remedy: str
) -> None:
    """`shear_n` crosses one plane of the pin, and bears on a length `seat_mm` of it."""
    stress = sheet(pin_stress, sheet(bending_stress, moment_nm, diameter), shear_n, diameter)
    pressure = sheet(pin_pressure, shear_n, diameter, seat_mm)
    sheet.results(diameter_mm=diameter, stress_mpa=stress, pressure_mpa=pressure)
    sheet.check("stress", stress, at_most=PIN_STRESS_MPA, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)
    sheet.check(
        "pressure", pressure, at_most=PIN_PRESSURE_MPA, unit="MPa", source=RULE_OF_THUMB, remedy=remedy
    )


def rate_clevis(
    sheet: Sheet, diameter: float, force_n: float, eye_mm: float, lug_mm: float, remedy: str
) -> None:
    """A pin through an eye that fills the gap between two lugs."""
    moment = sheet(pin_moment, force_n, eye_mm, lug_mm, 0.0)
    rate_pin(sheet, diameter, moment, force_n / 2, min(lug_mm, eye_mm / 2), remedy)
