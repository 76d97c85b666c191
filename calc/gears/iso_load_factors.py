"""The load factors of ISO 6336-1: K_v and K_Halpha by method B, K_Hbeta by method C.

Line loads are in N/mm, deviations in µm, and stiffnesses in N/(mm·µm).
"""

import math

import numpy as np
from numpy import cos, exp, log, maximum, minimum, pi, sin, sqrt, where

from drivewright.calc.core.formula import Real, formula
from drivewright.calc.core.mechanics import STEEL_DENSITY_KG_M3
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears import tolerances
from drivewright.calc.gears.toothing import Toothing
from drivewright.calc.materials import Material

GENERAL = "ISO 6336-1"
_WITH_BEVELS = "ISO 6336-1, ISO 10300-1"
LEAD_CORRECTIONS = {"none": 1.0, "end-relief": 0.7, "crowned": 0.5}
"""B_1 and B_2."""


@formula("c_th", "N/(mm·µm)", GENERAL)
def theoretical_stiffness(z_n1: Real, z_n2: Real, x_1: Real, x_2: Real) -> Real:
    """Theoretical stiffness of one pair of teeth; a ring counts as a rack."""
    q_1 = (0.15551 - 0.11654 * x_1) / z_n1 - 0.00635 * x_1 + 0.00529 * x_1**2
    q_2 = (0.25791 - 0.24188 * x_2) / z_n2 - 0.00193 * x_2 + 0.00182 * x_2**2
    return 1 / maximum(0.04723 + q_1 + q_2, 0.035)


@formula("C_R", "", GENERAL)
def blank_factor(b_s: Real, b: Real, s_R: Real, m_n: Real) -> Real:
    """Gear blank factor of a webbed wheel."""
    return 1 + log(maximum(b_s / b, 0.2)) / (5 * exp(minimum(maximum(s_R / m_n, 1), 100) / 5))


@formula("C_B", "", GENERAL)
def basic_rack_factor(h_fP: Real, alpha_n: Real) -> Real:
    """Basic rack factor."""
    return (1 + 0.5 * (1.2 - h_fP)) * (1 - 0.02 * (20 - 180 * alpha_n / pi))


@formula("c_prime", "N/(mm·µm)", GENERAL)
def single_stiffness(c_th: Real, C_R: Real, C_B: Real, beta: Real, E: Real, w: Real) -> Real:
    """Stiffness of one pair of teeth."""
    return 0.8 * c_th * C_R * C_B * cos(beta) * E / 206000 * minimum(w / 100, 1) ** 0.25


@formula("c_gamma", "N/(mm·µm)", "ISO 6336-1, GOST 21354")
def mesh_stiffness(c_prime: Real, epsilon_alpha: Real) -> Real:
    """Mean stiffness of the mesh."""
    return c_prime * (0.75 * epsilon_alpha + 0.25)


@formula("m_star", "kg/mm", _WITH_BEVELS)
def equivalent_mass(d_m: Real, d_i: Real, d_b: Real) -> Real:
    """A steel gear's mass on the line of action, for each millimetre of width."""
    return pi / 8 * STEEL_DENSITY_KG_M3 / 10**9 * (d_m**4 - d_i**4) / d_b**2


@formula("N", "", _WITH_BEVELS)
def resonance_ratio(n_1: Real, z_1: Real, m_red: Real, c_gamma: Real) -> Real:
    """Speed over that of the main resonance."""
    return n_1 * pi * z_1 / 30000 * sqrt(m_red / c_gamma)


@formula("K_v", "", _WITH_BEVELS)
def subcritical_factor(N: Real, B_p: Real, B_f: Real, B_k: Real, epsilon_gamma: Real) -> Real:
    """Dynamic factor below resonance."""
    C_v2 = where(epsilon_gamma > 2, 0.57 / (maximum(epsilon_gamma, 2) - 0.3), 0.34)
    C_v3 = where(epsilon_gamma > 2, 0.096 / (maximum(epsilon_gamma, 2) - 1.56), 0.23)
    return 1 + N * (0.32 * B_p + C_v2 * B_f + C_v3 * B_k)


@formula("K_v", "", _WITH_BEVELS)
def resonant_factor(N: Real, B_p: Real, B_f: Real, B_k: Real, epsilon_gamma: Real, N_top: Real) -> Real:
    """Dynamic factor in resonance, up to N_top, and above it, from N = 1.5."""
    epsilon = maximum(epsilon_gamma, 2)
    C_v2 = where(epsilon_gamma > 2, 0.57 / (epsilon - 0.3), 0.34)
    C_v4 = where(epsilon_gamma > 2, maximum(0.57 - 0.05 * epsilon, 0) / (epsilon - 1.44), 0.9)
    C_v6 = where(epsilon_gamma > 2, 0.12 / (epsilon - 1.74), 0.47)
    C_v7 = 0.875 + 0.125 * sin(pi * (minimum(maximum(epsilon_gamma, 1.5), 2.5) - 2))
    K_main = 1 + 0.32 * B_p + C_v2 * B_f + C_v4 * B_k
    K_super = 0.47 * B_p + C_v6 * B_f + C_v7
    return maximum(K_super + (K_main - K_super) * minimum(maximum((1.5 - N) / (1.5 - N_top), 0), 1), 1)


def resonance_edge(N: Real) -> Real:
    """The line load under which a mesh is in resonance; N is its resonance ratio at 100 N/mm.

    With s⁸ for the load over 100 N/mm, the ratio is N / s, and the range begins at 0.5 + 0.35 s⁴.
    """
    ratio = minimum(N, 0.85)
    s = minimum(2 * ratio, 1)
    for _ in range(4):
        s = s - (0.5 * s + 0.35 * s**5 - ratio) / (0.5 + 1.75 * s**4)
    return 100 * s**8


@formula("f_sh", "µm", GENERAL)
def pinion_misalignment(w_m: Real, B_star: Real, b: Real, d: Real) -> Real:
    """Mesh misalignment from the twist and the bending of the pinion itself."""
    return 0.023 * w_m * B_star * (b / d) ** 2


@formula("F_betax", "µm", GENERAL)
def initial_misalignment(B: Real, f_sh: Real, f_Hbeta1: Real, f_Hbeta2: Real, w_m: Real) -> Real:
    """Mesh misalignment before running in, with no check of the contact pattern."""
    f_ma = sqrt(f_Hbeta1**2 + f_Hbeta2**2)
    return maximum(B * (1.33 * f_sh + f_ma), maximum(0.005 * w_m, 0.5 * maximum(f_Hbeta1, f_Hbeta2)))


@formula("K_Hbeta", "", GENERAL)
def face_load_factor(F_betax: Real, y_beta: Real, c_gamma: Real, w_m: Real) -> Real:
    """Face load factor; from q = 1 on, part of the width is out of contact."""
    q = 0.85 * c_gamma * (F_betax - y_beta) / (2 * w_m)
    return 1 + minimum(q, 1) + 2 * (sqrt(maximum(q, 1)) - 1)


def running_in(steels: tuple[Material, Material], deviation: Real, speed: Real, scale: int = 1) -> Real:
    """What wears off a deviation of profile or pitch; with a scale of 2, off one of the helix."""

    def worn(steel: Material) -> Real:
        if steel.surface_hardened:
            return scale * minimum(0.075 * deviation, 3)
        most = where(speed > 10, 40, where(speed > 5, 80, np.inf))
        return minimum(scale * 160 / steel.contact_limit_mpa * minimum(deviation, most), deviation)

    return worn(steels[0]) if steels[0] is steels[1] else (worn(steels[0]) + worn(steels[1])) / 2


class Compliance:
    """A mesh's tolerances, stiffness and mass. `early` takes the tolerances of ISO 1328-1:1995."""

    def __init__(self, sheet: Sheet, teeth: Toothing, contacts: tuple[float, float], early: bool) -> None:
        form, sides = teeth.form, teeth.sides
        self._tolerances(sheet, teeth, early)
        virtual = [side.teeth / math.cos(form.beta) ** 3 for side in sides]
        z_1, z_2 = teeth.smaller_first(*virtual)
        shifts = teeth.smaller_first(*(minimum(maximum(side.shift, -1), 1.5) for side in sides))
        self.c_th = sheet(theoretical_stiffness, z_1, z_2 if teeth.sign > 0 else math.inf, *shifts)
        self.C_B = sheet(basic_rack_factor, form.dedendum, form.alpha_n)
        self.C_R, mobility = 1.0, 0.0
        for side, base, count in zip(sides, teeth.base_diameters, contacts, strict=True):
            page = sheet.at(side.name)
            if side.web is not None and side.rim is not None:
                self.C_R = minimum(self.C_R, page(blank_factor, side.web, side.width, side.rim, teeth.module))
            if not side.cutter:  # a ring is taken as infinitely heavy, which lowers the resonance
                inside = 0.0 if side.rim is None else maximum(side.root - 2 * side.rim, 0)
                mobility = mobility + count / page(equivalent_mass, (side.tip + side.root) / 2, inside, base)
        self.m_red = 1 / mobility

    def _tolerances(self, sheet: Sheet, teeth: Toothing, early: bool) -> None:
        grade, module, diameters = teeth.form.accuracy_grade, teeth.module, teeth.diameters
        widths = [side.width / teeth.helices for side in teeth.sides]
        if early:
            module = tolerances.step_mean(module, tolerances.MODULE_STEPS)
            diameters = [tolerances.step_mean(size, tolerances.DIAMETER_STEPS) for size in diameters]
            widths = [tolerances.step_mean(size, tolerances.WIDTH_STEPS) for size in widths]
            self.f_f = sheet(tolerances.profile_form_1995, module, maximum(*diameters), grade)
        else:
            self.f_f = sheet(tolerances.profile_form, module, grade)
        pitch = tolerances.pitch_1995 if early else tolerances.pitch
        slope = tolerances.helix_slope_1995 if early else tolerances.helix_slope
        self.f_pb = sheet(pitch, module, maximum(*diameters), grade) * math.cos(teeth.form.alpha_t)
        self.f_Hbeta = [sheet.at(teeth.sides[i].name)(slope, diameters[i], widths[i], grade) for i in (0, 1)]
