"""The contact of an eccentric-cycloidal pair.

Each slice of the face is a pin drive's pin on its disc, at its own phase: a wheel of z lobes is the cam of
z + 1 rollers whose circle has the centre distance for its radius. One twist puts every phase in the face
at once, so the contact is the same at any moment, and only travels along the axis.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy import pi, sqrt

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.numbers import Floats, Points
from drivewright.calc.cycloidal import contact, paths
from drivewright.calc.cycloidal.contact import Row, Surface
from drivewright.calc.cycloidal.paths import CAM

_SLICES = 720


@formula("K_beta", "", "derived: Hertz across the inclined line of contact")
def helix_factor(t_b: Real, v: Real) -> Real:
    """Factor on the square of a slice's stress. The flank leans by t_b; the contact drifts along it by v."""
    return sqrt(1 + t_b**2 + v**2) / (1 + t_b**2)


@formula("sigma_H", "MPa", "Hertz")
def helical_stress(q: Real, E_c: Real, R: Real, K_beta: Real) -> Real:
    """Peak pressure under the transverse load q, in N for each mm of the face."""
    return sqrt(q * E_c * K_beta / (pi * R))


@formula("F_a", "N", DERIVED)
def axial_force(T: Real, z: Real, b: Real) -> Real:
    """Thrust of a pinion whose lead is the face width, from the wheel's torque in N·m."""
    return 2000 * pi * T / (z * b)


@dataclass(frozen=True)
class EcMesh:
    """`radius` is that of the pinion's round section."""

    lobes: int
    centre_distance: float
    eccentricity: float
    radius: float
    width: float

    @property
    def generating_radius(self) -> float:
        return (self.lobes + 1) * self.eccentricity

    @property
    def offset(self) -> float:
        return self.centre_distance / self.generating_radius

    @cached_property
    def angles(self) -> Floats:
        return np.linspace(0, math.tau, _SLICES, endpoint=False)[:, None]

    @cached_property
    def pole_distance(self) -> Floats:
        return np.asarray(paths.pole_distance(self.generating_radius, self.offset, self.angles))

    @cached_property
    def normal(self) -> Points:
        """From the pinion into the wheel, whose centre lies along +X."""
        return np.asarray(
            (self.centre_distance - self.generating_radius * np.exp(1j * self.angles)) / self.pole_distance
        )

    @cached_property
    def lever(self) -> Floats:
        centroid = self.lobes * self.eccentricity
        return np.asarray(paths.lever_arm(centroid, self.centre_distance, self.pole_distance, self.angles))

    @cached_property
    def lean(self) -> tuple[Floats, Floats]:
        """The arguments of `helix_factor` at each slice."""
        twist = math.tau / self.width
        along = self.eccentricity * (np.exp(1j * self.angles) / self.normal).real
        drift = along * (1 - self.radius * (self.lobes + 1) / self.pole_distance)
        return twist * self.lever / self.lobes, twist * drift

    def row(self, modulus: float, clearance: float) -> Row:
        bend = paths.path_curvature(
            self.lobes + 1, self.generating_radius, self.offset, self.pole_distance, CAM
        )
        flank = Surface("flank", paths.profile_curvature(bend, self.radius), clearance)
        return Row(
            self.angles, self.lever, [flank], self.radius, self.width / _SLICES, self.centre_distance, modulus
        )

    def stress(self, row: Row, forces: Floats) -> Floats:
        radius = contact.reduced_radius(self.radius, row.surfaces[0].curvature)
        return np.asarray(
            helical_stress(forces / row.length_mm, row.modulus_mpa, radius, helix_factor(*self.lean))
        )
