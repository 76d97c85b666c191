"""The paths of roller centres, and the profiles that lie at a fixed distance from them.

A path is given in the frame of the lobed part, with points as complex numbers. In the formulas, `phi` is
a roller's angle from the direction of the eccentricity, in radians.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy import arcsin, arctan, cos, minimum, pi, sin, sqrt, tan

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.numbers import Floats, Points

CAM, CROWN = 1, -1
"""The formulas' `s`: the part lies inside the rollers, or outside them."""


class LobedPath(ABC):
    """A curve of like lobes, each symmetric about its middle. The first begins on +X, at t = 0."""

    @property
    @abstractmethod
    def pitch(self) -> float:
        """The range of t for one lobe, which is also the angle from one lobe to the next."""

    @abstractmethod
    def jet(self, t: Floats) -> tuple[Points, Points, Points]:
        """The point, and its first and second derivatives."""

    def at(self, t: Floats, offset: float = 0.0) -> Points:
        """The points `offset` to the right of the path, which is outside one that runs anticlockwise."""
        point, velocity, _ = self.jet(t)
        return point - 1j * offset * velocity / np.abs(velocity) if offset else point

    def curvature(self, t: Floats) -> Floats:
        """Positive where the path turns left."""
        _, velocity, acceleration = self.jet(t)
        return np.asarray((velocity.conj() * acceleration).imag / np.abs(velocity) ** 3)


@dataclass(frozen=True)
class Trochoid(LobedPath):
    """radius·exp(it) + arm·exp(i·rate·t): an epitrochoid if `rate` is positive, else a hypotrochoid."""

    radius: float
    arm: float
    rate: float

    @property
    def pitch(self) -> float:
        return math.tau / abs(self.rate - 1)

    def jet(self, t: Floats) -> tuple[Points, Points, Points]:
        slow, fast = self.radius * np.exp(1j * t), self.arm * np.exp(1j * self.rate * t)
        return slow + fast, 1j * (slow + self.rate * fast), -slow - self.rate**2 * fast


def cam_path(rollers: int, circle_radius: float, eccentricity: float) -> Trochoid:
    """Roller centres as seen from a cam of one lobe fewer, which has a valley on +X."""
    return Trochoid(circle_radius, -eccentricity, rollers)


def crown_path(rollers: int, circle_radius: float, eccentricity: float) -> Trochoid:
    """Roller centres as seen from a crown of one lobe more, which has a valley on +X."""
    return Trochoid(circle_radius, eccentricity, -rollers)


@dataclass(frozen=True)
class SlotPath(LobedPath):
    """Centres of rollers that a round eccentric pushes along radial slots, as seen from their crown.

    `radius` is that of the eccentric plus that of a roller.
    """

    lobes: int
    radius: float
    eccentricity: float

    @property
    def pitch(self) -> float:
        return math.tau / self.lobes

    def jet(self, t: Floats) -> tuple[Points, Points, Points]:
        n, e, phi = self.lobes, self.eccentricity, self.lobes * t
        rho = slot_radius(self.radius, e, phi)
        root = rho - e * cos(phi)
        rise = -n * e * sin(phi) * rho / root
        bend = -(n**2) * e * (cos(phi) + e * cos(2 * phi) / root + e**3 * sin(2 * phi) ** 2 / (4 * root**3))
        turn = np.exp(1j * t)
        return rho * turn, (rise + 1j * rho) * turn, (bend - rho + 2j * rise) * turn


@formula("e", "mm", DERIVED)
def eccentricity(r_2: Real, Z: Real) -> Real:
    """Eccentricity from the generating radius."""
    return r_2 / Z


@formula("r_c", "mm", DERIVED)
def roller_circle_radius(chi: Real, r_2: Real) -> Real:
    """Radius of the circle of roller centres."""
    return chi * r_2


@formula("chi", "", DERIVED)
def offset_coefficient(r_c: Real, Z: Real, e: Real) -> Real:
    """Offset coefficient: the roller circle over the generating circle."""
    return r_c / (Z * e)


@formula("w", "mm", DERIVED)
def roller_gap(r_c: Real, r_b: Real, Z: Real) -> Real:
    """Room between neighbouring rollers."""
    return 2 * (r_c * sin(pi / Z) - r_b)


@formula("L", "mm", DERIVED)
def pole_distance(r_2: Real, chi: Real, phi: Real) -> Real:
    """Distance of a roller from the pole; phi in radians."""
    return r_2 * sqrt(1 + chi**2 - 2 * chi * cos(phi))


@formula("h", "mm", DERIVED)
def lever_arm(r_w: Real, r_c: Real, L: Real, phi: Real) -> Real:
    """Lever arm of a roller's force about the centre of a part of centroid radius r_w."""
    return r_w * r_c * sin(phi) / L


@formula("k", "1/mm", DERIVED)
def path_curvature(Z: Real, r_2: Real, chi: Real, L: Real, s: Real) -> Real:
    """Curvature of the rollers' path, positive where the part is convex; s is 1 on a cam, -1 on a crown."""
    return ((Z + s) * L**2 - (Z - s) * (chi**2 - 1) * r_2**2) / (2 * L**3)


@formula("k_p", "1/mm", DERIVED)
def profile_curvature(k: Real, r_b: Real) -> Real:
    """Curvature of the profile, positive where it is convex."""
    return k / (1 - k * r_b)


@formula("rho_min", "mm", DERIVED)
def least_convex_radius(Z: Real, r_2: Real, chi: Real, s: Real) -> Real:
    """Least convex radius of the rollers' path; s is 1 on a cam, -1 on a crown. Negative if there is none."""
    u = minimum(3 * (Z - s) * (chi**2 - 1) / (Z + s), (chi + 1) ** 2)
    return 2 * r_2 * u**1.5 / ((Z + s) * u - (Z - s) * (chi**2 - 1))


@formula("rho", "mm", DERIVED)
def slot_radius(R: Real, e: Real, phi: Real) -> Real:
    """Distance from the axis of a roller in its slot; phi in radians."""
    return e * cos(phi) + sqrt(R**2 - e**2 * sin(phi) ** 2)


@formula("gamma", "rad", DERIVED)
def eccentric_pressure_angle(R: Real, e: Real, phi: Real) -> Real:
    """Angle between a slot and the eccentric's push."""
    return arcsin(e * sin(phi) / R)


@formula("alpha", "rad", DERIVED)
def crown_pressure_angle(Z: Real, gamma: Real) -> Real:
    """Angle between a slot and the crown's push."""
    return arctan((Z + 1) * tan(gamma))
