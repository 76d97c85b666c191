"""The virtual cylindrical pair of ISO 10300-1, method B1, and the factors that follow from its geometry."""

import math
from dataclasses import dataclass

from numpy import arctan, cos, minimum, pi, radians, sin, sqrt, tan

from drivewright.calc.bevel.cones import Cones, transverse_pressure_angle
from drivewright.calc.bevel.teeth import Teeth
from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.root_form import RootForm, Tooth, tip_loaded_form

PART_1, PART_2, PART_3 = (f"ISO 10300-{part}" for part in (1, 2, 3))
CONTACT_WIDTH = 0.85
"""The share of the face that the contact pattern is taken to cover."""
_CROWN_DEG = 89.99
"""A crown gear's virtual gear is a rack. An internal gear is rated as one too, which is on the safe side."""


@formula("d_v", "mm", PART_1)
def virtual_diameter(d_m: Real, delta: Real) -> Real:
    """Reference diameter of the virtual gear."""
    return d_m / cos(radians(delta))


@formula("eps_va", "", PART_1)
def addendum_contact_ratio(d_v: Real, h_am: Real, alpha_vet: Real, p_vet: Real) -> Real:
    """One gear's part of the transverse contact ratio."""
    tip = sqrt((d_v + 2 * h_am) ** 2 - (d_v * cos(radians(alpha_vet))) ** 2)
    return (tip - d_v * sin(radians(alpha_vet))) / (2 * p_vet)


@formula("eps_vbeta", "", PART_1)
def face_contact_ratio(b_veff: Real, beta_v: Real, m_mn: Real) -> Real:
    """Face contact ratio, over the width of the contact pattern."""
    return b_veff * sin(radians(beta_v)) / (pi * m_mn)


@formula("rho_rel", "mm", PART_1)
def relative_curvature(d_v1: Real, d_v2: Real, alpha_n: Real, beta_v: Real) -> Real:
    """Radius of relative curvature, square to the line of contact."""
    rho_t = sin(radians(alpha_n)) / cos(radians(beta_v)) ** 2 * d_v1 * d_v2 / (2 * (d_v1 + d_v2))
    return rho_t * cos(arctan(tan(radians(beta_v)) * sin(radians(alpha_n)))) ** 2


@formula("Z_MB", "", PART_2)
def mid_zone_factor(rho_1: Real, rho_2: Real, f: Real) -> Real:
    """Mid-zone factor: the flanks' radii at the pitch point, against those a distance f along the path."""
    return sqrt(rho_1 * rho_2 / ((rho_1 + f) * (rho_2 - f)))


@formula("Z_LS", "", PART_2)
def load_sharing_factor(A_t: Real, A_m: Real, A_r: Real) -> Real:
    """Load sharing factor, from the load areas over the three lines of contact."""
    return sqrt(A_m / (A_t + A_m + A_r))


@formula("Y_eps", "", PART_3)
def contact_ratio_factor(eps_valpha: Real, eps_vbeta: Real) -> Real:
    """Contact ratio factor."""
    return 0.25 + 0.75 / eps_valpha - minimum(eps_vbeta, 1) * (0.75 / eps_valpha - 0.375)


@formula("Y_BS", "", PART_3)
def spiral_angle_factor(x: Real, l_bb: Real, b_a: Real) -> Real:
    """Bevel spiral angle factor; x is the tooth's length over its depth."""
    a = -0.0182 * x**2 + 0.4736 * x - 0.32
    b = -0.0032 * x**2 + 0.0526 * x + 0.712
    c = -0.005 * x**2 + 0.085 * x + 0.54
    return a / c * (l_bb / b_a - 1.05 * b) ** 2 + 1


@formula("rho_a0", "mm", DERIVED)
def normal_tool_radius(rho: Real, beta_m: Real) -> Real:
    """The tool's rounding is an ellipse in the normal section: its radius where it slopes at 45°."""
    return rho * cos(radians(beta_m)) ** 2 / ((1 + cos(radians(beta_m)) ** 2) / 2) ** 1.5


@dataclass(frozen=True)
class MeanSection:
    """A gear in the middle of its face; thickness and tool radius are those of the normal section."""

    teeth: int
    diameter_mm: float
    pitch_angle_deg: float
    addendum_mm: float
    dedendum_mm: float
    thickness_mm: float
    tool_radius_mm: float


@dataclass(frozen=True)
class MeanPair:
    """All that the rating needs to know of a pair's geometry."""

    gears: tuple[MeanSection, MeanSection]
    normal_module_mm: float
    width_mm: float
    spiral_angle_deg: float
    pressure_angle_deg: float
    cutter_radius_mm: float | None

    @property
    def cone_distance_mm(self) -> float:
        return self.gears[0].diameter_mm / (2 * math.sin(math.radians(self.gears[0].pitch_angle_deg)))


def mean_pair(sheet: Sheet, cones: Cones) -> MeanPair:
    given, mean = cones.proportions, cones.pinion.line.mean_distance
    radius = sheet(normal_tool_radius, given.root_radius_mm, given.spiral_angle_deg)

    def section(teeth: Teeth) -> MeanSection:
        thickness = teeth.flank.half_thickness * teeth.mean_diameter_mm * math.cos(teeth.line.spiral)
        depths = teeth.addendum_at(mean), teeth.dedendum_at(mean)
        angle = math.degrees(teeth.flank.pitch)
        return MeanSection(teeth.count, teeth.mean_diameter_mm, angle, *depths, thickness, radius)

    gears = section(cones.pinion), section(cones.wheel)
    angles = given.spiral_angle_deg, given.pressure_angle_deg
    return MeanPair(gears, cones.mean_normal_module_mm, given.width_mm, *angles, given.cutter_radius_mm)


@dataclass(frozen=True)
class Virtual:
    transverse_ratio: float
    face_ratio: float
    curvature_mm: float
    contact_line_mm: float
    mid_zone_factor: float
    load_sharing_factor: float
    contact_ratio_factor: float
    spiral_angle_factor: float
    roots: tuple[RootForm, RootForm]

    @property
    def total_ratio(self) -> float:
        return self.transverse_ratio + self.face_ratio


def virtual_pair(sheet: Sheet, pair: MeanPair) -> Virtual:
    pages = sheet.at("pinion"), sheet.at("wheel")
    spiral, pressure, module = pair.spiral_angle_deg, pair.pressure_angle_deg, pair.normal_module_mm
    alpha = float(transverse_pressure_angle(pressure, spiral))
    beta_b = math.asin(sin(radians(spiral)) * cos(radians(pressure)))
    pitch = math.pi * module * cos(radians(alpha)) / cos(radians(spiral))
    diameters = [
        page(virtual_diameter, gear.diameter_mm, min(gear.pitch_angle_deg, _CROWN_DEG))
        for page, gear in zip(pages, pair.gears, strict=True)
    ]
    radii = [diameter / 2 * sin(radians(alpha)) for diameter in diameters]
    # No contact lies inside the mate's base circle.
    parts = [
        min(page(addendum_contact_ratio, diameter, gear.addendum_mm, alpha, pitch), 0.98 * mate / pitch)
        for page, gear, diameter, mate in zip(pages, pair.gears, diameters, radii[::-1], strict=True)
    ]
    transverse, face = sum(parts), sheet(face_contact_ratio, CONTACT_WIDTH * pair.width_mm, spiral, module)
    # Spur teeth are rated at the smaller gear's inner point of single contact, and overlapping ones mid-path.
    aside = min(max(1 - transverse / 2, 0) * (1 - min(face, 1)), 0.49 * transverse) * pitch
    middle = (parts[0] - parts[1]) * pitch / 2
    towards_root = -1 if diameters[0] <= diameters[1] else 1
    zone = _Zone(transverse * pitch, CONTACT_WIDTH * pair.width_mm, beta_b)
    areas = [zone.load_area(step * pitch * cos(beta_b) - aside * cos(beta_b)) for step in (1, 0, -1)]
    line = zone.line_length(aside * cos(beta_b))
    length = pair.width_mm / cos(radians(spiral))
    slender = min(max(2 * length / sum(gear.addendum_mm + gear.dedendum_mm for gear in pair.gears), 1), 10)
    first, second = (
        _root(page, pair, gear, diameter / module / cos(beta_b) ** 2)
        for page, gear, diameter in zip(pages, pair.gears, diameters, strict=True)
    )
    return Virtual(
        transverse,
        face,
        sheet(relative_curvature, diameters[0], diameters[1], pressure, spiral),
        line,
        sheet(mid_zone_factor, radii[0], radii[1], middle + towards_root * aside),
        sheet(load_sharing_factor, *areas),
        max(sheet(contact_ratio_factor, transverse, face), 0.625),
        sheet(spiral_angle_factor, slender, line * cos(beta_b) / cos(radians(spiral)), length),
        (first, second),
    )


@dataclass(frozen=True)
class _Zone:
    """The zone of action: a rectangle, which lines of contact cross at the base helix angle."""

    path_mm: float
    width_mm: float
    slope: float

    @property
    def reach_mm(self) -> float:
        """From its middle to the line through a corner."""
        return (self.path_mm * math.cos(self.slope) + self.width_mm * math.sin(self.slope)) / 2

    def line_length(self, distance: float) -> float:
        """Of the line at a distance from the middle, shortened for the rounded ends of the pattern."""
        left = self.reach_mm - abs(distance)
        if left <= 0:
            return 0.0
        sine, cosine = math.sin(self.slope), math.cos(self.slope)
        whole = min(self.width_mm / cosine, min(self.path_mm, left / cosine) / sine if sine else math.inf)
        return whole * (1 - math.sqrt(1 - (distance / self.reach_mm) ** 2) * (1 - math.sqrt(CONTACT_WIDTH)))

    def load_area(self, distance: float) -> float:
        """Under the half ellipse of load on a line, for flanks with little profile crowning."""
        return math.pi / 4 * self.line_length(distance) * max(1 - abs(distance / self.reach_mm) ** 3, 0)


def _root(sheet: Sheet, pair: MeanPair, gear: MeanSection, z_vn: float) -> RootForm:
    """The root that a rack leaves on the spur gear of the normal section."""
    module, alpha = pair.normal_module_mm, math.radians(pair.pressure_angle_deg)
    tooth = Tooth(z_vn, alpha, gear.thickness_mm / module, gear.dedendum_mm / module)
    return tip_loaded_form(sheet, tooth, gear.addendum_mm / module, gear.tool_radius_mm / module)
