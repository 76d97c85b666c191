"""The critical section of a tooth's root, by ISO 6336-3 method B. Lengths are in modules.

All is worked out on the virtual spur gear. A ring's tooth count and radii are negative.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy import arccos, arctan, cos, log, maximum, minimum, pi, sin, sqrt, tan

from drivewright.calc.core.formula import Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.involute import inv, virtual_teeth
from drivewright.calc.gears.iso_strength import BENDING
from drivewright.calc.gears.tooth_form import ToothForm
from drivewright.calc.gears.toothing import Side, Toothing

_WITH_BEVELS = "ISO 6336-3, ISO 10300-3"
_NEWTON_STEPS = 5
_SHARPEST = 0.02
"""No cutter leaves a root sharper than this."""


@dataclass(frozen=True, eq=False)
class Section:
    """The chord between the tangent points, the fillet's radius there, and the chord's level."""

    chord: Real
    radius: Real
    level: Real


@dataclass(frozen=True, eq=False)
class RootForm:
    Y_F: Real
    Y_S: Real
    q_s: Real


@dataclass(frozen=True, eq=False)
class Tooth:
    """`thickness` is on the reference circle, and `dedendum` is from there down to the root."""

    z_n: Real
    alpha: float
    thickness: Real
    dedendum: Real


def shifted_tooth(z_n: Real, alpha: float, rack_dedendum: float, shift: Real) -> Tooth:
    return Tooth(z_n, alpha, pi / 2 + 2 * shift * tan(alpha), rack_dedendum - shift)


def rack_section(tooth: Tooth, rho: Real, tangent: float = pi / 6) -> Section:
    """At the tangents of a root that a rack of this tip radius leaves."""
    z_n, alpha, rest = tooth.z_n, tooth.alpha, pi / 2 - tangent
    flat = (pi - tooth.thickness) / 2 - tooth.dedendum * tan(alpha) - rho * tan(pi / 4 - alpha / 2)
    G, H = rho - tooth.dedendum, 2 / z_n * (pi / 2 - flat) - rest
    theta = 0.75 * rest
    for _ in range(_NEWTON_STEPS):
        slope = maximum(1 - 2 * G / (z_n * cos(theta) ** 2), 0.2)
        theta = minimum(theta - (theta + H - 2 * G / z_n * tan(theta)) / slope, 1.3)
    reach = G / cos(theta) - rho
    return Section(
        z_n * sin(rest - theta) + 2 * cos(tangent) * reach,
        rho + 2 * G**2 / (cos(theta) * maximum(abs(z_n) * cos(theta) ** 2 - 2 * G, 0.2)),
        z_n * cos(rest - theta) / 2 + sin(tangent) * reach,
    )


@formula("rho_fPv", "", "ISO 6336-3:2006")
def substitute_radius(rho_fP: Real, h_fP: Real, z_0: Real, x_0: Real) -> Real:
    """Tip radius of the rack that stands in for a shaper cutter."""
    return rho_fP + maximum(x_0 + h_fP - rho_fP, 0) ** 1.95 / (3.156 * 1.036**z_0)


def shaped_section(form: ToothForm, z_n: Real, x: Real, z_0: Real, x_0: Real, rho_0: Real) -> Section:
    """At the 60° tangents of a ring's root, as its shaper cutter leaves it."""
    alpha, tangent = form.alpha_n, pi / 3
    involute = maximum(inv(alpha) + 2 * tan(alpha) * (x_0 + x) / (z_0 + z_n), 1e-4)
    working = (3 * involute) ** (1 / 3)
    for _ in range(_NEWTON_STEPS):
        working = working - (inv(working) - involute) / tan(working) ** 2
    base = z_0 / 2 * cos(alpha)
    rolling_0, rolling = base / cos(working), z_n / 2 * cos(alpha) / cos(working)
    centre = z_0 / 2 + form.dedendum + x_0 - rho_0
    flat = (
        (pi / 2 + 2 * x_0 * tan(alpha)) / z_0
        - rho_0 / base
        + inv(alpha)
        - inv(arccos(minimum(base / centre, 1)))
    )
    psi = start = pi / z_n + tangent
    for _ in range(_NEWTON_STEPS):
        delta = arccos(minimum(rolling_0 / centre * cos(psi), 0.999))
        miss = psi - delta + flat + (psi - start) * z_n / z_0
        psi = psi - miss / (1 + z_n / z_0 - rolling_0 / centre * sin(psi) / sin(delta))
    K = centre * sin(arccos(minimum(rolling_0 / centre * cos(psi), 0.999))) - rolling_0 * sin(psi)
    return Section(
        2 * (rolling * sin(psi - tangent) - (K + rho_0) * cos(tangent)),
        rho_0 + K**2 / maximum(rolling_0 * rolling / (rolling_0 + rolling) * sin(psi) + K, 0.2),
        rolling * cos(psi - tangent) - (K + rho_0) * sin(tangent),
    )


@formula("f_epsilon", "", "ISO 6336-3:2019")
def load_distribution_factor(epsilon_alphan: Real, epsilon_beta: Real, k: Real) -> Real:
    """Share of the load at the outer point of single contact; k is 0.5 from a contact ratio of 2, else 1."""
    return sqrt(k * (1 - minimum(epsilon_beta, 1)) + minimum(epsilon_beta, 1) / epsilon_alphan)


@formula("Y_F", "", _WITH_BEVELS)
def form_factor(h_Fe: Real, s_Fn: Real, alpha_Fen: Real, alpha_n: Real, f_epsilon: Real) -> Real:
    """Form factor; lengths in modules."""
    return 6 * h_Fe * cos(alpha_Fen) / (s_Fn**2 * cos(alpha_n)) * f_epsilon


@formula("q_s", "", _WITH_BEVELS)
def notch_parameter(s_Fn: Real, rho_F: Real) -> Real:
    """Notch parameter."""
    return s_Fn / (2 * rho_F)


@formula("Y_S", "", _WITH_BEVELS)
def stress_correction_factor(h_Fe: Real, s_Fn: Real, q_s: Real) -> Real:
    """Stress correction factor."""
    L = s_Fn / h_Fe
    return (1.2 + 0.13 * L) * maximum(q_s, 1) ** (1 / (1.21 + 2.3 / L))


@formula("Y_B", "", BENDING)
def rim_factor(s_R: Real, h_t: Real) -> Real:
    """Rim thickness factor of an external gear."""
    return maximum(1.6 * log(2.242 * h_t / s_R), 1)


@formula("Y_B", "", BENDING)
def ring_rim_factor(s_R: Real, m_n: Real) -> Real:
    """Rim thickness factor of a ring."""
    return maximum(1.15 * log(8.324 * m_n / s_R), 1)


def rim_factor_of(sheet: Sheet, side: Side, module: Real) -> Real:
    full = 3.5 * module if side.cutter else 1.2 * side.height
    if side.rim is None or np.all(side.rim >= full - 1e-9):
        return 1.0
    return (
        sheet(ring_rim_factor, side.rim, module) if side.cutter else sheet(rim_factor, side.rim, side.height)
    )


def root_form(
    sheet: Sheet, teeth: Toothing, index: int, shift: Real, f_epsilon: Real, early: bool
) -> RootForm:
    """The factors of a gear cut at this shift, loaded at its outer point of single contact.

    `early` is the edition of 2006, in which a rack stands in for a ring's shaper.
    """
    side, form, alpha = teeth.sides[index], teeth.form, teeth.form.alpha_n
    z_n = sheet(virtual_teeth, side.sign * side.teeth, form.beta, form.beta_b)
    tooth = shifted_tooth(z_n, alpha, form.dedendum, shift)
    if side.cutter and early:
        rho = sheet(substitute_radius, side.cutter[2], form.dedendum, *side.cutter[:2])
        section = rack_section(tooth, rho, pi / 3)
        sheet.note(
            "The 2006 edition flatters a ring's fillet; iso6336 rates it as cut, with a higher stress."
        )
    elif side.cutter:
        z_0 = virtual_teeth(side.cutter[0], form.beta, form.beta_b)
        section = shaped_section(form, z_n, shift, z_0, *side.cutter[1:])
    else:
        section = rack_section(tooth, form.root_radius)
    tip = (abs(z_n) + (side.tip - teeth.diameters[index]) / teeth.module) / 2
    shared = pi * cos(alpha) * maximum(teeth.eps_alpha / math.cos(form.beta_b) ** 2 - 1, 0)
    return _loaded(sheet, tooth, section, tip, shared, f_epsilon)


def tip_loaded_form(sheet: Sheet, tooth: Tooth, addendum: Real, rho: Real) -> RootForm:
    """The factors of an external tooth that a rack of this tip radius cuts, loaded at its tip."""
    return _loaded(sheet, tooth, rack_section(tooth, rho), tooth.z_n / 2 + addendum, 0.0, 1.0)


def _loaded(
    sheet: Sheet, tooth: Tooth, section: Section, tip: Real, shared: Real, f_epsilon: Real
) -> RootForm:
    """Under a load that stands `shared` along the line of action from the tip, whose radius is `tip`."""
    z_n, alpha = tooth.z_n, tooth.alpha
    sign, base = np.sign(z_n), abs(z_n) * cos(alpha) / 2
    alpha_en = arctan(maximum(sqrt(maximum(tip**2 - base**2, 0)) - sign * shared, 0) / base)
    alpha_Fen = alpha_en - tooth.thickness / z_n - inv(alpha) + inv(alpha_en)
    arm = maximum(sign * base / cos(alpha_Fen) - section.level, 0.1)
    chord = maximum(section.chord, 0.1)
    q_s = sheet(notch_parameter, chord, maximum(section.radius, _SHARPEST))
    Y_F = sheet(form_factor, arm, chord, alpha_Fen, alpha, f_epsilon)
    return RootForm(Y_F, sheet(stress_correction_factor, arm, chord, q_s), q_s)
