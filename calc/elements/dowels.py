"""Parallel dowels on a circle, in single shear across a joint face."""

from dataclasses import dataclass
from math import inf

from numpy import pi, sqrt

from drivewright.calc.core.choosing import advice, settle
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.numbers import at_least, round_down
from drivewright.calc.core.room import check_fit
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import chord
from drivewright.calc.materials import Material

DIAMETERS_MM = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 30.0, 40.0, 50.0)
_LENGTHS_MM = (*range(6, 33, 2), *range(40, 101, 10), *range(120, 201, 20))
_PRESSURE_SHARE = 0.6
"""Allowed pressure on the hole over the yield strength: a rule of thumb."""
_BEARING_DEPTH = 1.5
"""Deeper than this many diameters, a dowel bears on nothing."""


class DowelInputs(Inputs):
    diameter_mm: float | None = key(None, "Dowel diameter", ge=1, le=200)
    count: int | None = key(None, "Number of dowels", ge=2, le=100)
    length_mm: float | None = key(None, "Dowel length, half in each part", ge=2, le=1000)
    allowed_shear_mpa: float = key(140.0, "Allowed shear stress; that of a hardened dowel", ge=10, le=1000)


@dataclass(frozen=True)
class Dowels:
    diameter_mm: float
    count: int
    length_mm: float
    circle_mm: float


@formula("F", "N", DERIVED)
def dowel_force(T: Real, D: Real, n: Real) -> Real:
    """Force on one dowel of a circle, from a torque in N·m."""
    return 2000 * T / (D * n)


@formula("d", "mm", DERIVED)
def shear_diameter(F: Real, tau_allow: Real) -> Real:
    """Diameter in single shear."""
    return sqrt(4 * F / (pi * tau_allow))


@formula("l", "mm", DERIVED)
def bearing_length(F: Real, d: Real, p_allow: Real) -> Real:
    """Length that a pin must bear on."""
    return F / (d * p_allow)


def size_dowels(
    sheet: Sheet,
    inputs: DowelInputs | None,
    torque_nm: float,
    circle_mm: float,
    material: Material,
    *,
    max_depth_mm: float = inf,
    count: int = 2,
) -> Dowels:
    """Dowels that carry a torque between two parts, the softer of which is of `material`."""
    pins = inputs or DowelInputs()
    count = pins.count or count
    force = sheet(dowel_force, abs(torque_nm), circle_mm, count)
    pressure = _PRESSURE_SHARE * material.yield_strength_mpa
    thinnest = sheet(shear_diameter, force, pins.allowed_shear_mpa)
    deepest = min(max_depth_mm, (pins.length_mm or inf) / 2)
    wanted = max(thinnest, force / (pressure * deepest), sqrt(force / (pressure * _BEARING_DEPTH)), 6)
    diameter = pins.diameter_mm or at_least(wanted, DIAMETERS_MM)
    shortest = sheet(bearing_length, force, diameter, pressure)
    length = float(at_least(2 * min(max(shortest, diameter), _BEARING_DEPTH * diameter), _LENGTHS_MM))
    length = pins.length_mm or (
        length if length <= 2 * max_depth_mm else max(round_down(2 * max_depth_mm), 2)
    )
    settle(sheet, inputs, diameter_mm=diameter, count=count, length_mm=length)
    sheet.results(diameter_mm=diameter, count=count, length_mm=length, force_n=force)
    remedy = advice(sheet, inputs, "Raise", "diameter_mm", "count")
    bearing = min(length / 2, _BEARING_DEPTH * diameter)
    sheet.check("shear", diameter, at_least=thinnest, unit="mm", source=DERIVED, remedy=remedy)
    sheet.check("bearing", bearing, at_least=shortest, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
    check_fit(sheet, "depth", length / 2, advice(sheet, inputs, "Lower", "length_mm"), most=max_depth_mm)
    thickest = chord(circle_mm, count) / 1.5
    check_fit(sheet, "room", diameter, advice(sheet, inputs, "Lower", "diameter_mm"), most=thickest)
    return Dowels(diameter, count, length, circle_mm)
