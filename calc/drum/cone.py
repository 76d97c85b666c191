"""The `cone` kind: one rolled cone or cylinder, and its flat pattern."""

import math
from dataclasses import dataclass

from numpy import pi

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Gap, Inputs, Length, key
from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.rolled import Course, SheetSize, cone, describe_pattern
from drivewright.calc.materials import MaterialInput, find_material

_LEAST_MM = 0.01


class ConeInputs(Inputs):
    large_diameter_mm: Length = key(..., "Inside diameter at the large end", ge=1)
    small_diameter_mm: Gap = key(..., "Inside diameter at the small end; the same again for a cylinder")
    length_mm: Length = key(..., "Length along the axis, between the inside edges")
    thickness_mm: float = key(3.0, "Plate thickness", ge=0.01, le=500)
    material: MaterialInput = key("S355", "Steel of the plate")
    max_strain_percent: float = key(5.0, "Greatest strain of the surface in cold rolling", gt=0, le=100)
    sheet: SheetSize = key(SheetSize, "The plate that blanks are cut from")


@dataclass(frozen=True)
class Cone:
    course: Course
    material: str
    sheet: SheetSize


@formula("V", "m³", DERIVED)
def frustum_volume(D: Real, d: Real, L: Real) -> Real:
    """Volume inside a cone, from sizes in mm."""
    return pi * L * (D**2 + D * d + d**2) / 12e9


@formula("epsilon", "%", DERIVED)
def rolling_strain(t: Real, r: Real, L: Real, s: Real) -> Real:
    """Strain of the surface at the small end, whose radius of curvature is r s / L."""
    return 100 * t * L / (2 * r * s)


def _course(inputs: ConeInputs, sheet: Sheet) -> Course:
    large, small = inputs.large_diameter_mm, inputs.small_diameter_mm
    if small > large:
        problem = f"it is above large_diameter_mm, {large:g}"
        raise sheet.refusal("small_diameter_mm", small, problem, "Swap the two diameters")
    if small < _LEAST_MM:
        problem = "a plate cannot be rolled to a point"
        remedy = f"Give the tip an opening, such as {10 * inputs.thickness_mm:g} mm, and close it with a cap"
        raise sheet.refusal("small_diameter_mm", small, problem, remedy)
    course = cone(large, small, 0, inputs.length_mm, inputs.thickness_mm)
    if course.slant_mm < max(inputs.thickness_mm, 1):
        problem = f"the plate would be only {course.slant_mm:.3g} mm wide"
        raise sheet.refusal("length_mm", inputs.length_mm, problem, "Raise length_mm, or lower thickness_mm")
    return course


def calculate(inputs: ConeInputs, sheet: Sheet) -> Cone:
    course = _course(inputs, sheet)
    describe_pattern(sheet.at("pattern"), course, inputs.sheet)
    strain = sheet(rolling_strain, inputs.thickness_mm, course.high.real, inputs.length_mm, course.slant_mm)
    sheet.results(
        half_angle_deg=abs(math.degrees(math.asin(course.direction.real))),
        volume_m3=sheet(frustum_volume, inputs.large_diameter_mm, inputs.small_diameter_mm, inputs.length_mm),
        mass_kg=steel_kg(course.area_mm2 * inputs.thickness_mm),
        strain_percent=strain,
    )
    sheet.check(
        "plate.strain",
        strain,
        at_most=inputs.max_strain_percent,
        unit="%",
        source=RULE_OF_THUMB,
        remedy="Lower thickness_mm or raise small_diameter_mm; or form it hot, and raise max_strain_percent",
    )
    return Cone(course, find_material(inputs.material).name, inputs.sheet)


CALCULATION = Calculation(
    ConeInputs,
    calculate,
    {"large_diameter_mm": 800, "small_diameter_mm": 300, "length_mm": 900, "thickness_mm": 3},
    {
        "pattern.outer_radius_mm": "Pattern, outer radius",
        "pattern.inner_radius_mm": "Pattern, inner radius",
        "pattern.angle_deg": "Pattern, angle",
        "pattern.sectors": "Sectors",
        "pattern.courses": "Courses",
        "pattern.blank_length_mm": "Blank length",
        "pattern.blank_width_mm": "Blank width",
        "mass_kg": "Mass",
    },
)
