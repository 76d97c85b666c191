"""The welded body of a drum: its shell plates, blades and hatch, with the mix that it holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy import pi, sqrt

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import GRAVITY, steel_kg
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.blades import Blades, size_blades
from drivewright.calc.drum.fill import Fill, size_charge, size_fill
from drivewright.calc.drum.hatch import Hatch, size_hatch
from drivewright.calc.drum.inputs import DrumInputs
from drivewright.calc.drum.ladder import Ladder, Sizes, climb
from drivewright.calc.drum.rolled import Course, SheetSize, courses, describe_pattern
from drivewright.calc.drum.shape import Shape, size_shape
from drivewright.calc.elements.plates import PLATES_MM
from drivewright.calc.materials import ESTIMATE_NOTE, Material, find_material

_USUAL_STONE_MM = 40.0


@dataclass(frozen=True)
class Mass:
    """A mass, with its centre along the drum's axis and below it."""

    kg: float
    z_mm: float
    drop_mm: float = 0.0

    @property
    def point(self) -> complex:
        """Its centre in the side view."""
        return complex(self.z_mm, -self.drop_mm)


def combined(masses: Sequence[Mass]) -> Mass:
    total = sum(mass.kg for mass in masses)
    centre = sum(mass.kg * mass.point for mass in masses) / total
    return Mass(total, centre.real, -centre.imag)


@dataclass(frozen=True)
class Body:
    shape: Shape
    fill: Fill
    shell: tuple[Course, ...]
    blades: Blades
    hatch: Hatch
    tyre_z_mm: float
    aggregate_mm: float
    material: Material
    sheet: SheetSize

    @cached_property
    def masses(self) -> list[Mass]:
        plates = [Mass(steel_kg(c.area_mm2 * c.thickness_mm), _centre(c)) for c in self.shell]
        return [*plates, Mass(self.blades.mass_kg, self.blades.center_mm)]

    @cached_property
    def outside(self) -> list[complex]:
        """The outer face of the shell in the half section, as radius + z·j."""
        return [self.shell[0].low + self.shell[0].low_edge, *(c.high + c.high_edge for c in self.shell)]

    def outer_radius(self, z: Real) -> Real:
        return np.interp(z, np.imag(self.outside), np.real(self.outside))

    def widest(self, low: float, high: float) -> float:
        """The greatest outer radius between two heights."""
        corners = [corner.real for corner in self.outside if low < corner.imag < high]
        return float(max(self.outer_radius(low), self.outer_radius(high), *corners))

    @property
    def swept_radius_mm(self) -> float:
        """The radius that holds the shell, with the hatch's cover, nuts and bolt ends."""
        return (
            self.widest(0, self.shape.length_mm)
            + self.hatch.course.thickness_mm
            + 3 * self.hatch.bolt_size_mm
        )


def _centre(course: Course) -> float:
    low, high = course.low, course.high
    return low.imag + (high.imag - low.imag) * (low.real + 2 * high.real) / (3 * (low.real + high.real))


@formula("t_min", "mm", RULE_OF_THUMB)
def least_thickness(D: Real, c: Real) -> Real:
    """Plate that keeps its shape under the knocks of stones, when the allowance c has worn away."""
    return 1 + D / 800 + c


@formula("sigma", "MPa", DERIVED)
def shell_stress(k: Real, m: Real, L: Real, D: Real, d: Real, rho: Real, t: Real) -> Real:
    """Upper bound of the membrane stress in the worn shell.

    All the weight acts at mid-span and at the wall, on the narrowest section; the widest is full.
    """
    W = k * m * GRAVITY
    sigma_b = W * L / (pi * d**2 * t)
    tau = W * D / (pi * d**2 * t)
    sigma_t = k * rho * GRAVITY * D**2 / (2e9 * t)
    return sqrt((sigma_b + sigma_t) ** 2 + 3 * tau**2)


def worn(sheet: Sheet, key: str, thickness: float, allowance: float) -> float:
    if thickness <= allowance:
        problem = f"nothing would be left after the wear allowance of {allowance:g} mm"
        raise sheet.refusal(key, thickness, problem, "Raise it, or lower wear_allowance_mm")
    return thickness - allowance


def plates_above(allowance: float) -> list[float]:
    return [size for size in PLATES_MM if size > allowance]


def _size_shell(sheet: Sheet, inputs: DrumInputs, shape: Shape, fill: Fill) -> list[Course]:
    stations = [(2 * radius, z) for radius, z in zip(shape.radii, shape.z, strict=True)]
    allowed = find_material(inputs.material).yield_strength_mpa / inputs.min_safety
    wear, remedy = inputs.wear_allowance_mm, f"Raise {sheet.path('thickness_mm')}"

    def rate(sheet: Sheet, sizes: Sizes) -> list[Course]:
        thickness = sizes["thickness_mm"]
        left = worn(sheet, "thickness_mm", thickness, wear)
        shell = courses(stations, thickness, level=True)
        mass = fill.mass_kg + steel_kg(sum(course.area_mm2 for course in shell) * thickness)
        size = shape.length_mm, shape.diameter_mm, 2 * min(shape.radii)
        stress = sheet(shell_stress, inputs.shock_factor, mass, *size, inputs.density_kg_m3, left)
        least = sheet(least_thickness, shape.diameter_mm, wear)
        sheet.results(thickness_mm=thickness, shell_stress_mpa=stress)
        sheet.check(
            "shell.thickness", thickness, at_least=least, unit="mm", source=RULE_OF_THUMB, remedy=remedy
        )
        sheet.check("shell.stress", stress, at_most=allowed, unit="MPa", source=DERIVED, remedy=remedy)
        return shell

    shell = climb(
        sheet, [Ladder(sheet, "thickness_mm", inputs.thickness_mm, plates_above(wear), ["shell"])], rate
    )
    if 3 * shell[0].thickness_mm > min(np.diff(shape.z)):
        problem = "it is more than a third of the length of the shortest course"
        raise sheet.refusal(
            "thickness_mm", shell[0].thickness_mm, problem, "Lower it, or lengthen that course"
        )
    sheet.note("The shell is rated as a membrane: buckling and local bending at its seams are left out.")
    sheet.note(ESTIMATE_NOTE)
    return shell


def tyre_width(inputs: DrumInputs, fill: Fill) -> float:
    """The given width of the tyre, or one in step with the load."""
    return inputs.tyre.width_mm or round_up(10 + 0.33 * sqrt(fill.mass_kg * GRAVITY), 10)


def _tyre_z(sheet: Sheet, inputs: DrumInputs, shape: Shape, width: float) -> float:
    """By default the tyre stands just far enough back to leave room for a chute under the lip."""
    usual = min(round_up(0.16 * shape.mouth_mm + 0.8 * width + 70, 5), shape.length_mm / 2)
    position = sheet.choose("position_mm", inputs.tyre.position_mm, usual)
    if not width / 2 < position <= shape.length_mm / 2:
        problem = f"a tyre {width:g} mm wide must lie on the front half of the shell"
        remedy = (
            f"Keep it between {width / 2:g} and {shape.length_mm / 2:.0f}, or lower {sheet.path('width_mm')}"
        )
        raise sheet.refusal("position_mm", position, problem, remedy)
    return shape.length_mm - position


def size_body(sheet: Sheet, inputs: DrumInputs) -> Body:
    charge, mix = size_charge(sheet, inputs)
    shape = size_shape(sheet, inputs, charge)
    fill = size_fill(sheet, inputs, shape, mix)
    shell = _size_shell(sheet, inputs, shape, fill)
    for index, course in enumerate(shell):
        describe_pattern(sheet.at(f"patterns.{index}"), course, inputs.sheet)
    usual = max(min(_USUAL_STONE_MM, round_down((shape.mouth_mm - 50) / 12.5, 2)), 2)
    stone = sheet.choose("aggregate_mm", inputs.aggregate_mm, usual)
    blades = size_blades(sheet.at("blades"), inputs.blades, shape, shell[0].thickness_mm, stone)
    worn(sheet.at("blades"), "thickness_mm", blades.thickness_mm, inputs.wear_allowance_mm)
    width = sheet.choose("tyre.width_mm", inputs.tyre.width_mm, tyre_width(inputs, fill))
    tyre_z = _tyre_z(sheet.at("tyre"), inputs, shape, width)
    hatch = size_hatch(sheet.at("hatch"), inputs.hatch, shell, blades, tyre_z - width - 60)
    return Body(
        shape, fill, tuple(shell), blades, hatch, tyre_z, stone, find_material(inputs.material), inputs.sheet
    )
