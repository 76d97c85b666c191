"""Fillet welds under combined load, as lines whose throat is folded into the joint face."""

import math
from dataclasses import astuple, dataclass

from numpy import sqrt

from drivewright.calc.core.choosing import advice, settle
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.elements.sections import Section, section_stresses
from drivewright.calc.materials import Material

LEAST_THROAT_MM = 3.0
_GREATEST_THROAT_MM = 100.0
_MAX_TENSILE_MPA = 500.0
"""Ordinary filler metal is no stronger."""
_SAFETY = 1.4


class WeldInputs(Inputs):
    throat_mm: float | None = key(None, "Throat of the fillet", ge=1, le=_GREATEST_THROAT_MM)
    allowed_stress_mpa: float | None = key(
        None, "Allowed stress in the throat at peak load; by the steel if left out", ge=1, le=1000
    )


@dataclass(frozen=True)
class WeldLine:
    """The section of a weld with a throat of 1 mm."""

    unit: Section

    def section(self, throat_mm: float) -> Section:
        return Section(*(throat_mm * figure for figure in astuple(self.unit)))


def ring_weld(diameter: float) -> WeldLine:
    length = math.pi * diameter
    return WeldLine(
        Section(length, length * diameter / 4, length * diameter**2 / 8, length * diameter / 2, length / 2)
    )


def box_weld(width: float, height: float) -> WeldLine:
    """All round a rectangle that bends over its height; the two sides along the height carry the shear."""
    modulus = width * height + height**2 / 3
    twisting = (width + height) ** 3 / (3 * math.hypot(width, height))
    return WeldLine(Section(2 * (width + height), modulus, modulus * height / 2, twisting, 2 * height))


@formula("sigma_w", "MPa", DERIVED)
def weld_stress(sigma: Real, tau: Real) -> Real:
    """Resultant stress in the throat."""
    return sqrt(sigma**2 + tau**2)


@formula("sigma_allow", "MPa", RULE_OF_THUMB)
def allowed_weld_stress(R_m: Real, S: Real) -> Real:
    """Allowed stress in the throat, whatever its direction: the shear strength over a safety factor."""
    return R_m / (sqrt(3) * S)


def size_weld(
    sheet: Sheet,
    inputs: WeldInputs | None,
    line: WeldLine,
    material: Material,
    *,
    moment_nm: float = 0.0,
    normal_n: float = 0.0,
    shear_n: float = 0.0,
    torque_nm: float = 0.0,
    max_throat_mm: float = math.inf,
) -> float:
    """The throat that carries the peak loads, or the given one, checked."""
    pins, loads = inputs or WeldInputs(), (moment_nm, normal_n, shear_n, torque_nm)
    strength = min(material.tensile_strength_mpa, _MAX_TENSILE_MPA)
    allowed = pins.allowed_stress_mpa or round_down(sheet(allowed_weld_stress, strength, _SAFETY))
    needed = weld_stress(*section_stresses(UNRECORDED, line.unit, *loads)) / allowed
    most = max(round_down(min(max_throat_mm, _GREATEST_THROAT_MM), 0.5), 1.0)
    throat = pins.throat_mm or min(round_up(max(needed, LEAST_THROAT_MM)), most)
    settle(sheet, inputs, throat_mm=throat)
    stress = sheet(weld_stress, *section_stresses(sheet, line.section(throat), *loads))
    sheet.results(throat_mm=throat, stress_mpa=stress)
    remedy = advice(sheet, inputs, "Raise", "throat_mm")
    sheet.check("stress", stress, at_most=allowed, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)
    if throat > max_throat_mm:
        remedy = advice(sheet, inputs, "Use thicker plate, or lower", "throat_mm")
        sheet.check("throat", throat, at_most=max_throat_mm, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
    sheet.note("Fillet welds are rated for their peak load, not for fatigue.")
    return throat
