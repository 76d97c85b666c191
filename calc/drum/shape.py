"""The inside of the shell: from the charge by empirical formulas, or from the user's courses."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
from numpy import pi, radians, sqrt, tan

from drivewright.calc.core.errors import InputError
from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.cone import frustum_volume
from drivewright.calc.drum.inputs import DrumInputs

THESIS = "Kyiv thesis on a self-loading mixer, 2023"
FORMULA_RANGE_M3 = (0.1, 3.0)
_STEEPEST_DEG = 60.0
_SHORTEST_MM = 20.0
_NARROWEST_MM = 100.0
_AGREE_MM = 0.5
_FORMULA_KEYS = (
    "front_cone_deg",
    "rear_cone_deg",
    "diameter_mm",
    "mouth_diameter_mm",
    "front_length_mm",
    "cylinder_length_mm",
    "rear_length_mm",
)


@dataclass(frozen=True)
class Shape:
    """The inside radius at each seam, from the bottom at z = 0 to the mouth."""

    z: tuple[float, ...]
    radii: tuple[float, ...]
    names: tuple[str, ...]

    @property
    def length_mm(self) -> float:
        return self.z[-1]

    @property
    def diameter_mm(self) -> float:
        return 2 * max(self.radii)

    @property
    def mouth_mm(self) -> float:
        return 2 * self.radii[-1]

    @property
    def slopes(self) -> list[float]:
        return list(np.diff(self.radii) / np.diff(self.z))

    def radius(self, z: Real) -> Real:
        return np.interp(z, self.z, self.radii)


@formula("D_T", "mm", THESIS)
def theoretical_diameter(V: Real) -> Real:
    """Theoretical diameter, from the dry charge in m³."""
    return 2230 * V**0.312


@formula("D_1", "mm", THESIS)
def mouth_diameter(V: Real) -> Real:
    """Diameter of the mouth."""
    return 630 * V**0.312


@formula("D_2", "mm", THESIS)
def working_diameter(D_T: Real) -> Real:
    """Working diameter."""
    return 0.71 * D_T


@formula("L", "mm", DERIVED)
def cone_length(D: Real, d: Real, beta: Real) -> Real:
    """Length of a cone between two diameters."""
    return (D - d) / (2 * tan(radians(beta)))


@formula("d", "mm", DERIVED)
def cone_end(D: Real, L: Real, beta: Real) -> Real:
    """Diameter at the small end of a cone."""
    return D - 2 * L * tan(radians(beta))


@formula("L_2", "mm", THESIS)
def cylinder_length(D_2: Real, beta_1: Real) -> Real:
    """Length of the cylinder: that of the front cone's run on to the theoretical diameter, D_2 / 0.71."""
    return (D_2 / 0.71 - D_2) / (2 * tan(radians(beta_1)))


@formula("L_3", "mm", THESIS)
def rear_length(D_2: Real) -> Real:
    """Length of the rear cone."""
    return 0.143 * D_2


@formula("V_1", "mm³", THESIS)
def lost_volume(L_3: Real, D_2: Real, D_3: Real) -> Real:
    """Volume lost to the rear cone."""
    return pi * L_3 * D_2**2 / 4 - pi * L_3 * (D_2**2 + D_2 * D_3 + D_3**2) / 12


@formula("D_c", "mm", THESIS)
def corrected_diameter(D_2: Real, V_1: Real, L_2: Real) -> Real:
    """Diameter of a cylinder that would make that volume good; the shell is built on D_2."""
    return sqrt(D_2**2 + 4 * V_1 / (pi * L_2))


def _taper(
    sheet: Sheet, inputs: DrumInputs, keys: tuple[str, str, str], diameter: float, usual_deg: float
) -> tuple[float, float, float]:
    """A cone's end diameter, length and angle, of which any two fix the third."""
    end, length, angle = (getattr(inputs, name) for name in keys)
    if end is not None and end >= diameter:
        problem = f"it is not below the drum's diameter, {diameter:.0f} mm"
        raise sheet.refusal(keys[0], end, problem, "Lower it, or give the shell as courses")
    if end is not None and length is not None:
        if angle is not None and abs(cone_length(diameter, end, angle) - length) > _AGREE_MM:
            problem = f"with {keys[0]} and {keys[2]} it must be {cone_length(diameter, end, angle):.1f}"
            raise sheet.refusal(keys[1], length, problem, "Leave one of the three out")
        return end, length, math.degrees(math.atan2(diameter - end, 2 * length))
    angle = sheet.choose(keys[2], angle, usual_deg)
    if end is None:
        return sheet(cone_end, diameter, length, angle), length, angle
    return end, sheet(cone_length, diameter, end, angle), angle


def _require_cone(
    sheet: Sheet, inputs: DrumInputs, name: str, end: float, length: float, angle: float
) -> None:
    if end < _NARROWEST_MM or length < _SHORTEST_MM or angle > _STEEPEST_DEG + 1e-9:
        problem = f"the {name} cone would be {length:.0f} mm long at {angle:.0f}°, and end at Ø{end:.0f} mm"
        remedy = (
            f"Change it or {name}_cone_deg: a cone is at least {_SHORTEST_MM:g} mm long, "
            f"Ø{_NARROWEST_MM:g} mm at its end, and at most {_STEEPEST_DEG:g}°"
        )
        raise sheet.refusal(f"{name}_length_mm", getattr(inputs, f"{name}_length_mm"), problem, remedy)


def _from_charge(sheet: Sheet, inputs: DrumInputs, charge: float) -> Shape:
    theoretical = sheet(theoretical_diameter, charge)
    usual_diameter, usual_mouth = sheet(working_diameter, theoretical), sheet(mouth_diameter, charge)
    diameter = sheet.choose("diameter_mm", inputs.diameter_mm, usual_diameter)
    usual_rear, filled = sheet(rear_length, diameter), {}
    # A diameter that the user pins moves the sizes that would no longer go with it.
    usual_mouth = min(usual_mouth, diameter / 2)
    usual_rear = max(usual_rear, cone_length(diameter, inputs.bottom_diameter_mm or diameter, 50))
    if inputs.front_length_mm is None or inputs.front_cone_deg is None:
        filled["mouth_diameter_mm"] = sheet.choose("mouth_diameter_mm", inputs.mouth_diameter_mm, usual_mouth)
    if inputs.bottom_diameter_mm is None or inputs.rear_cone_deg is None:
        filled["rear_length_mm"] = sheet.choose("rear_length_mm", inputs.rear_length_mm, usual_rear)
    inputs = inputs.model_copy(update=filled)
    front_keys = "mouth_diameter_mm", "front_length_mm", "front_cone_deg"
    rear_keys = "bottom_diameter_mm", "rear_length_mm", "rear_cone_deg"
    mouth, front, front_deg = _taper(sheet, inputs, front_keys, diameter, 37.0)
    bottom, rear, rear_deg = _taper(sheet, inputs, rear_keys, diameter, 40.0)
    _require_cone(sheet, inputs, "front", mouth, front, front_deg)
    _require_cone(sheet, inputs, "rear", bottom, rear, rear_deg)
    usual_middle = min(sheet(cylinder_length, diameter, front_deg), 2 * diameter)
    middle = sheet.choose("cylinder_length_mm", inputs.cylinder_length_mm, usual_middle)
    lost = sheet(lost_volume, rear, diameter, bottom)
    sheet.results(
        theoretical_diameter_mm=theoretical,
        corrected_diameter_mm=sheet(corrected_diameter, diameter, lost, middle),
        front_length_mm=front,
        cylinder_length_mm=middle,
        rear_length_mm=rear,
        front_cone_deg=front_deg,
        rear_cone_deg=rear_deg,
    )
    low, high = FORMULA_RANGE_M3
    if not low <= charge <= high:
        sheet.note(
            f"A charge of {charge:g} m³ is outside the range of the empirical formulas for the shell, "
            f"which we put at {low:g} to {high:g} m³. Review its proportions, or give its courses."
        )
    z = tuple(accumulate((0.0, rear, middle, front)))
    return Shape(
        z, (bottom / 2, diameter / 2, diameter / 2, mouth / 2), ("rear_cone", "cylinder", "front_cone")
    )


def _from_courses(sheet: Sheet, inputs: DrumInputs) -> Shape:
    courses = inputs.courses or []
    faults = [
        sheet.fault(name, getattr(inputs, name), "the courses fix this size", "Leave it out, or the courses")
        for name in _FORMULA_KEYS
        if getattr(inputs, name) is not None
    ]
    if inputs.bottom_diameter_mm is None:
        problem = "the first course starts from it"
        raise InputError(
            *faults, sheet.fault("bottom_diameter_mm", None, problem, "Give it with the courses")
        )
    shape = Shape(
        tuple(accumulate((0.0, *(course.length_mm for course in courses)))),
        (inputs.bottom_diameter_mm / 2, *(course.diameter_mm / 2 for course in courses)),
        tuple(f"course_{number}" for number in range(1, len(courses) + 1)),
    )
    for index, (course, slope) in enumerate(zip(courses, shape.slopes, strict=True)):
        if abs(slope) > math.tan(math.radians(_STEEPEST_DEG)) + 1e-9:
            problem = f"the course is a cone of more than {_STEEPEST_DEG:g}°"
            faults.append(sheet.fault(f"courses.{index}.length_mm", course.length_mm, problem, "Lengthen it"))
        if slope > 0 and min(shape.slopes[: index + 1]) < 0:
            problem, remedy = (
                "the shell widens again after a waist",
                "Let it widen first and narrow afterwards",
            )
            faults.append(sheet.fault(f"courses.{index}.diameter_mm", course.diameter_mm, problem, remedy))
    if faults:
        raise InputError(*faults)
    return shape


def size_shape(sheet: Sheet, inputs: DrumInputs, charge_m3: float) -> Shape:
    shape = _from_courses(sheet, inputs) if inputs.courses else _from_charge(sheet, inputs, charge_m3)
    ends = zip(pairwise(shape.radii), pairwise(shape.z), strict=True)
    sheet.results(
        diameter_mm=shape.diameter_mm,
        mouth_diameter_mm=shape.mouth_mm,
        bottom_diameter_mm=2 * shape.radii[0],
        length_mm=shape.length_mm,
        volume_m3=sum(sheet(frustum_volume, 2 * a, 2 * b, high - low) for (a, b), (low, high) in ends),
    )
    return shape
