"""One row of rollers under torque: how they share it, and the Hertz contacts that follow.

A row is sampled at every angle that its rollers pass, as arrays of rollers by phases of the mesh. Each
contact is a linear spring, whose rate is the Hertz secant at the most loaded roller. So without clearance
the real sharing is exactly the ideal one.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy import log, pi, sqrt

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.mechanics import contact_modulus
from drivewright.calc.core.numbers import Floats
from drivewright.calc.materials import Material

_SAMPLES = 1440
_LEAST_PHASES = 8


@formula("F", "N", DERIVED)
def ideal_force(T: Real, h: Real, S_h: Real) -> Real:
    """Force on a roller of a rigid mesh: T in N·m, and S_h the sum of h² over the loaded half."""
    return 1000 * T * h / S_h


@formula("F_max", "N", DERIVED)
def peak_force(T: Real, Z: Real, r_w: Real) -> Real:
    """Greatest force on one of many rollers or pins, with lever arms up to r_w; T in N·m."""
    return 4000 * T / (Z * r_w)


@formula("F", "N", DERIVED)
def spring_force(c: Real, beta: Real, h: Real, j: Real) -> Real:
    """Force on a roller after the wind-up beta, in radians, has closed its clearance j; c in N/mm."""
    return c * (beta * h - j)


@formula("R", "mm", "Hertz")
def reduced_radius(r_b: Real, k_p: Real) -> Real:
    """Reduced radius of a roller on a profile of curvature k_p."""
    return r_b / (1 + r_b * k_p)


@formula("sigma_H", "MPa", "Hertz")
def contact_stress(F: Real, E_c: Real, R: Real, L_w: Real) -> Real:
    """Peak pressure in a line contact."""
    return sqrt(F * E_c / (pi * R * L_w))


@formula("b", "mm", "Hertz")
def half_width(F: Real, E_c: Real, R: Real, L_w: Real) -> Real:
    """Half-width of a line contact."""
    return sqrt(4 * F * R / (pi * L_w * E_c))


@formula("delta", "mm", "Hertz line contact, with each body compressed to its centre")
def approach(F: Real, E_c: Real, L_w: Real, b: Real, r_b: Real, r_p: Real) -> Real:
    """Approach of a roller and a part of radius r_p."""
    return F * (log(4 * r_b / b) + log(4 * r_p / b) - 1) / (pi * L_w * E_c)


def modulus(one: Material, other: Material) -> float:
    return float(
        contact_modulus(
            one.elastic_modulus_mpa, one.poisson_ratio, other.elastic_modulus_mpa, other.poisson_ratio
        )
    )


def sample_angles(count: int, samples: int = _SAMPLES) -> Floats:
    """The angle of each roller (rows) at each phase (columns). Flattened, they rise evenly round the turn."""
    phases = max(math.ceil(samples / count), _LEAST_PHASES)
    return np.linspace(0, math.tau, count * phases, endpoint=False).reshape(count, phases)


@dataclass(frozen=True, eq=False)
class Surface:
    """What the rollers bear on. `share` is its force over theirs, and `curvature` is positive if convex."""

    name: str
    curvature: Real
    clearance_mm: float
    share: Real = 1.0


@dataclass(frozen=True, eq=False)
class Row:
    """`lever` is torque over force; `compliance` is that of whatever yields in series, in mm/N."""

    angles: Floats
    lever: Floats
    surfaces: Sequence[Surface]
    roller_radius_mm: float
    length_mm: float
    part_radius_mm: float
    modulus_mpa: float
    compliance: float = 0.0

    @property
    def softness(self) -> Floats:
        """The compliance of each roller, in units of one contact's."""
        return np.asarray(sum(surface.share**2 for surface in self.surfaces) + np.zeros_like(self.lever))

    @property
    def clearance(self) -> Floats:
        """How far each roller moves along its force before it bears."""
        gaps = sum(surface.clearance_mm * np.abs(surface.share) for surface in self.surfaces)
        return np.asarray(gaps + np.zeros_like(self.lever))

    @property
    def free_play(self) -> Floats:
        """The angle, at each phase, through which the output turns one way before the first roller bears."""
        closing = np.where(self.lever > 0, self.clearance / np.maximum(self.lever, 1e-300), np.inf)
        return np.asarray(closing.min(axis=0))


@dataclass(frozen=True, eq=False)
class Sharing:
    """The force on each roller. `wind_up` is the output's angle at each phase, `rate` each roller's N/mm."""

    force: Floats
    wind_up: Floats
    rate: Floats


@dataclass(frozen=True, eq=False)
class Contacts:
    """The contacts on one surface, flattened to rising angles."""

    force: Floats
    curvature: Floats
    stress: Floats
    half_width: Floats
    approach: Floats


def ideal_forces(row: Row, torque_nm: float) -> Floats:
    """The forces in a rigid mesh without clearance."""
    lever = np.maximum(row.lever, 0)
    weighted = lever / row.softness
    return np.asarray(ideal_force(torque_nm, weighted, (weighted * lever).sum(axis=0)))


def contacts(row: Row, surface: Surface, forces: Floats) -> Contacts:
    force = np.abs(forces * surface.share).ravel()
    curvature = (surface.curvature + np.zeros_like(forces)).ravel()
    hertz = force, row.modulus_mpa, reduced_radius(row.roller_radius_mm, curvature), row.length_mm
    width = half_width(*hertz)
    return Contacts(force, curvature, contact_stress(*hertz), width, _approach(row, force, width))


def _approach(row: Row, force: Real, width: Real) -> Real:
    # Hertz holds for a contact that is narrow beside the roller; past that the rate is held.
    width = np.clip(width, 1e-300, row.roller_radius_mm / 2)
    radii = row.roller_radius_mm, max(row.part_radius_mm, row.roller_radius_mm)
    return approach(force, row.modulus_mpa, row.length_mm, width, *radii)


def _contact_compliance(row: Row, forces: Floats) -> float:
    """Approach over force, as the mean of the most loaded roller's contacts."""
    peak = np.unravel_index(forces.argmax(), forces.shape)
    curvatures = np.array([np.broadcast_to(s.curvature, forces.shape)[peak] for s in row.surfaces])
    radii = reduced_radius(row.roller_radius_mm, curvatures)
    width = half_width(forces[peak], row.modulus_mpa, radii, row.length_mm)
    return float(_approach(row, 1.0, width).mean())


def wind_up(lever: Floats, rate: Floats, clearance: Floats, torque_nmm: float) -> Floats:
    """Solve for the angle at each phase, dropping rollers that do not bear until none is left to drop."""
    bearing = lever > 0
    while True:
        moment = rate * lever * bearing
        angle = (torque_nmm + (moment * clearance).sum(axis=0)) / (moment * lever).sum(axis=0)
        still = bearing & (angle * lever >= clearance * (1 - 1e-12))
        if (still == bearing).all():
            return np.asarray(angle)
        bearing = still


def share_load(row: Row, torque_nm: float) -> Sharing:
    """The forces with clearance and contact stiffness, where fewer rollers carry more."""
    forces, softness, clearance = ideal_forces(row, torque_nm), row.softness, row.clearance
    for _ in range(3):  # the rate varies only as the logarithm of the force
        rate = 1 / (softness * _contact_compliance(row, forces) + row.compliance)
        angle = wind_up(row.lever, rate, clearance, 1000 * torque_nm)
        forces = np.maximum(spring_force(rate, angle, row.lever, clearance), 0)
    return Sharing(forces, angle, rate)
