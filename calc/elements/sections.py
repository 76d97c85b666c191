"""Sharp-cornered sections of brackets and frames under combined load. Each bends over its height."""

import math
from dataclasses import dataclass

from numpy import pi, sqrt

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.materials import Material

TUBES_MM = {
    40: 3,
    50: 4,
    60: 4,
    70: 4,
    80: 5,
    90: 5,
    100: 5,
    120: 6,
    140: 8,
    160: 8,
    180: 10,
    200: 10,
    220: 10,
    250: 10,
    300: 12,
    350: 16,
    400: 16,
}
"""Square hollow sections: a usual wall for each side."""
_MAX_SAFETY = 1e6


@dataclass(frozen=True)
class Section:
    """A shear force over `shear_area_mm2` gives the peak shear stress."""

    area_mm2: float
    modulus_mm3: float
    inertia_mm4: float
    torsion_modulus_mm3: float
    shear_area_mm2: float


def rectangle(width: float, height: float) -> Section:
    area, inertia = width * height, width * height**3 / 12
    twisting = area**2 / (3 * max(width, height) + 1.8 * min(width, height))
    return Section(area, 2 * inertia / height, inertia, twisting, area / 1.5)


def tube(outer: float, inner: float = 0.0) -> Section:
    """A round tube or bar, by its diameters."""
    inertia = math.pi / 64 * (outer**4 - inner**4)
    shear_area = 12 * inertia / (outer**2 + outer * inner + inner**2)
    return Section(
        math.pi / 4 * (outer**2 - inner**2), 2 * inertia / outer, inertia, 4 * inertia / outer, shear_area
    )


def box(width: float, height: float, wall: float) -> Section:
    """A rectangular tube; its torsion is Bredt's."""
    if 2 * wall >= min(width, height):
        return rectangle(width, height)
    gap, inner = width - 2 * wall, height - 2 * wall
    inertia = (width * height**3 - gap * inner**3) / 12
    first_moment = (width * height**2 - gap * inner**2) / 8
    twisting, shear_area = 2 * wall * (width - wall) * (height - wall), 2 * wall * inertia / first_moment
    return Section(width * height - gap * inner, 2 * inertia / height, inertia, twisting, shear_area)


def square_tube(sheet: Sheet, side_mm: float) -> tuple[float, Section]:
    """The wall and the section of a stock tube, whose side is the key `tube_mm`."""
    if side_mm not in TUBES_MM:
        sizes = ", ".join(map(str, TUBES_MM))
        raise sheet.refusal("tube_mm", side_mm, "there is no such tube", f"Use one of {sizes}")
    wall = TUBES_MM[int(side_mm)]
    return wall, box(side_mm, side_mm, wall)


@formula("sigma", "MPa", DERIVED)
def direct_stress(M: Real, W: Real, N: Real, A: Real) -> Real:
    """Normal stress from a moment in N·m and a force along the member."""
    return 1000 * M / W + N / A


@formula("tau", "MPa", DERIVED)
def shear_stress(T: Real, W_t: Real, V: Real, A_s: Real) -> Real:
    """Shear stress from a torque in N·m and a force across the member."""
    return 1000 * T / W_t + V / A_s


@formula("sigma_v", "MPa", "von Mises")
def equivalent_stress(sigma: Real, tau: Real) -> Real:
    """Equivalent stress, with both peaks taken at one point."""
    return sqrt(sigma**2 + 3 * tau**2)


def section_stresses(
    sheet: Sheet, section: Section, moment_nm: float, normal_n: float, shear_n: float, torque_nm: float
) -> tuple[float, float]:
    """The greatest normal and the greatest shear stress."""
    return (
        sheet(direct_stress, abs(moment_nm), section.modulus_mm3, abs(normal_n), section.area_mm2),
        sheet(
            shear_stress, abs(torque_nm), section.torsion_modulus_mm3, abs(shear_n), section.shear_area_mm2
        ),
    )


def section_stress(
    sheet: Sheet,
    section: Section,
    moment_nm: float,
    normal_n: float = 0.0,
    shear_n: float = 0.0,
    torque_nm: float = 0.0,
) -> float:
    """The equivalent stress."""
    return float(
        sheet(equivalent_stress, *section_stresses(sheet, section, moment_nm, normal_n, shear_n, torque_nm))
    )


def rate_section(
    sheet: Sheet,
    section: Section,
    material: Material,
    *,
    moment_nm: float = 0.0,
    normal_n: float = 0.0,
    shear_n: float = 0.0,
    torque_nm: float = 0.0,
    min_safety: float = 1.5,
    remedy: str,
) -> float:
    """Check against yield, not buckling or fatigue. Returns the equivalent stress."""
    stress = section_stress(sheet, section, moment_nm, normal_n, shear_n, torque_nm)
    safety = material.yield_strength_mpa / max(stress, material.yield_strength_mpa / _MAX_SAFETY)
    sheet.results(stress_mpa=stress, safety=safety)
    sheet.check("safety", safety, at_least=min_safety, source="von Mises", remedy=remedy)
    return stress


@formula("sigma_b", "MPa", DERIVED)
def rectangle_stress(M: Real, b: Real, h: Real) -> Real:
    """Stress in a rectangle that a moment in N·m bends over its height h."""
    return 6000 * M / (b * h**2)


@formula("F_k", "N", "Euler; Johnson")
def buckling_load(A: Real, I_y: Real, L: Real, E: Real, R_e: Real) -> Real:
    """Buckling load of a strut of effective length L."""
    sigma_E = pi**2 * E * I_y / (A * L**2)
    sigma_k = sigma_E if sigma_E <= R_e / 2 else R_e - R_e**2 / (4 * sigma_E)
    return sigma_k * A
