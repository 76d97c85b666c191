"""Flat bars that are bent both ways and twisted: the posts and arms of the rotor."""

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.numbers import round_up, solve
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.elements.sections import equivalent_stress, rectangle, rectangle_stress, shear_stress
from drivewright.calc.materials import Material

_SAFETY = 3.0
"""On yield, under the working load: it stands in for fatigue at welds and holes, and for shock."""
_PEAK_SAFETY = 1.5


def held_factor(application_factor: float, peak_factor: float) -> float:
    """The factor on the motor's torque that `check_stress` is given, so that its peak is safe too."""
    return max(application_factor, peak_factor * _PEAK_SAFETY / _SAFETY)


def _bar_stress(
    sheet: Sheet, width: float, thickness: float, flatwise_nm: float, edgewise_nm: float, torque_nm: float
) -> float:
    """The equivalent stress, with the peaks of all three moments taken at one point."""
    bar = rectangle(width, thickness)
    bending = sheet(rectangle_stress, flatwise_nm, width, thickness)
    bending += sheet(rectangle_stress, edgewise_nm, thickness, width)
    twisting = sheet(shear_stress, torque_nm, bar.torsion_modulus_mm3, 0.0, bar.shear_area_mm2)
    return float(sheet(equivalent_stress, bending, twisting))


def allowed_stress(material: Material) -> float:
    return material.yield_strength_mpa / _SAFETY


def check_stress(sheet: Sheet, stress: float, material: Material, remedy: str) -> None:
    sheet.results(stress_mpa=stress)
    sheet.check(
        "stress", stress, at_most=allowed_stress(material), unit="MPa", source=RULE_OF_THUMB, remedy=remedy
    )
    sheet.note(
        f"Blades, posts, arms, pins and legs are held to 1/{_SAFETY:g} of their yield strength under the "
        "working load, a rule of thumb in place of a fatigue rating of their welds and holes; and to "
        f"1/{_PEAK_SAFETY:g} of it under the peak torque."
    )


def thickness_for(
    width: float, material: Material, *, flatwise_nm: float = 0, edgewise_nm: float = 0, torque_nm: float = 0
) -> float:
    """The least even thickness that carries the moments."""

    def excess(thickness: float) -> float:
        stress = _bar_stress(UNRECORDED, width, thickness, flatwise_nm, edgewise_nm, torque_nm)
        return stress - allowed_stress(material)

    return 2.0 if excess(2) <= 0 else round_up(solve(excess, 2, 1e7, 1e-6) + 1e-3, 2)


def rate_bar(
    sheet: Sheet,
    width: float,
    thickness: float,
    material: Material,
    *,
    flatwise_nm: float = 0,
    edgewise_nm: float = 0,
    torque_nm: float = 0,
    remedy: str,
) -> None:
    stress = _bar_stress(sheet, width, thickness, flatwise_nm, edgewise_nm, torque_nm)
    check_stress(sheet, stress, material, remedy)
