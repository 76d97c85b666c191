"""The load factors of ISO 10300-1: dynamic and transverse by method B, face by method C."""

from dataclasses import dataclass

import numpy as np
from numpy import cos, log10, maximum, minimum, radians, sin, sqrt

from drivewright.calc.bevel.inputs import BevelRatingInputs
from drivewright.calc.bevel.virtual import CONTACT_WIDTH, PART_1, MeanPair, Virtual
from drivewright.calc.core.formula import Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.iso_load_factors import (
    equivalent_mass,
    resonance_ratio,
    resonant_factor,
    subcritical_factor,
)
from drivewright.calc.gears.stresses import Factors, transverse_load_factor

_RESONANCE = 0.75, 1.25
"""The range of the main resonance, as speeds over its own."""
_STIFFNESS, _FULL_LOAD_N_MM = 20, 100
_MOUNTING_FACTORS = {
    "full-load": {"none-overhung": 1.0, "one-overhung": 1.0, "both-overhung": 1.0},
    "light-load": {"none-overhung": 1.05, "one-overhung": 1.1, "both-overhung": 1.25},
    "estimated": {"none-overhung": 1.2, "one-overhung": 1.32, "both-overhung": 1.5},
}


@formula("f_pt", "µm", "ISO 17485")
def pitch_tolerance(d: Real, m_mn: Real, B: Real) -> Real:
    """Single pitch tolerance of an accuracy grade."""
    return (0.003 * d + 0.3 * m_mn + 5) * sqrt(2) ** (B - 4)


@formula("c_gamma", "N/(mm·µm)", PART_1)
def mesh_stiffness(F_vmt: Real, K_A: Real, b_veff: Real) -> Real:
    """Mesh stiffness, which is lower under a light load."""
    return _STIFFNESS * minimum(F_vmt * K_A / (_FULL_LOAD_N_MM * b_veff), 1)


@formula("K_Hbeta", "", PART_1)
def face_load_factor(K_be: Real) -> Real:
    """Face load factor, from the mounting factor."""
    return 1.5 * K_be


@formula("K_F0", "", PART_1)
def lengthwise_curvature_factor(r_c0: Real, R_m: Real, beta_m: Real) -> Real:
    """Relief of the root by a tooth line that is curved more tightly than the cone distance."""
    return 0.211 * (r_c0 / R_m) ** (0.279 / log10(sin(radians(beta_m)))) + 0.789


@dataclass(frozen=True, eq=False)
class Running:
    """The force is nominal; `deviation_um` is the pitch error left after running in."""

    force_n: float
    application_factor: Real
    speed_rpm: Real
    deviation_um: Real


def load_factors(
    sheet: Sheet, inputs: BevelRatingInputs, pair: MeanPair, virtual: Virtual, running: Running
) -> Factors:
    force, width = running.application_factor * running.force_n, pair.width_mm
    stiffness = sheet(mesh_stiffness, running.force_n, running.application_factor, CONTACT_WIDTH * width)
    dynamic = inputs.dynamic_factor or _dynamic(sheet, pair, virtual, running, stiffness)
    mounting = _MOUNTING_FACTORS[inputs.contact_pattern][inputs.mounting]
    face = inputs.face_load_factor or sheet(face_load_factor, mounting)
    relief = 1.0
    if pair.cutter_radius_mm and pair.spiral_angle_deg and pair.cutter_radius_mm < pair.cone_distance_mm:
        curve = pair.cutter_radius_mm, pair.cone_distance_mm, pair.spiral_angle_deg
        relief = min(sheet(lengthwise_curvature_factor, *curve), 1.15, face)
    terms = virtual.total_ratio, stiffness, running.deviation_um, force * dynamic * face / width
    # At worst, one pair of teeth carries it all.
    flank, root = (
        inputs.transverse_load_factor
        or sheet(transverse_load_factor, *terms, virtual.total_ratio / virtual.transverse_ratio / share)
        for share in (virtual.load_sharing_factor**2, virtual.contact_ratio_factor)
    )
    sheet.results(
        dynamic_factor=dynamic,
        face_load_factor=face,
        root_face_load_factor=face / relief,
        transverse_load_factor=flank,
        root_transverse_load_factor=root,
    )
    return Factors((dynamic, face, flank), (dynamic, face / relief, root))


def _dynamic(sheet: Sheet, pair: MeanPair, virtual: Virtual, running: Running, stiffness: Real) -> Real:
    """A light load softens the mesh into resonance, so the standard's stress drops as the load rises out
    of it. Here the teeth carry at least what they did at that edge.
    """
    cosine = cos(radians(pair.pressure_angle_deg))
    masses = [equivalent_mass(gear.diameter_mm, 0, gear.diameter_mm * cosine) for gear in pair.gears]
    reduced = 1 / sum(1 / mass for mass in masses)
    N = sheet(resonance_ratio, running.speed_rpm, pair.gears[0].teeth, reduced, stiffness)
    line_load = running.application_factor * running.force_n / pair.width_mm

    def excitation(rate: Real, load: Real) -> tuple[Real, Real, Real, Real]:
        B = 0.7 * rate * running.deviation_um / load
        return B, B, 1.0, virtual.total_ratio

    start, top = _RESONANCE
    soft = stiffness * (minimum(N, start) / start) ** 2
    edge = _FULL_LOAD_N_MM * CONTACT_WIDTH * soft / _STIFFNESS
    least = edge / line_load * resonant_factor(1, *excitation(soft, edge), top)
    terms, below = excitation(stiffness, line_load), start >= N
    if np.all(below):
        return maximum(sheet(subcritical_factor, N, *terms), least)
    if np.any(N < 1.5):
        sheet.note("The bevel pair runs near the resonance of its mesh, which is to be avoided.")
    subcritical = maximum(subcritical_factor(N, *terms), least)
    return np.where(below, subcritical, sheet(resonant_factor, N, *terms, top))[()]
