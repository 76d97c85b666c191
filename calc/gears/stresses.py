"""The formulas that all rating methods share, and what a method provides."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from numpy import cos, maximum, minimum, pi, sin, sqrt, tan

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.inputs import MeshFactors, RatingInputs
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.safeties import LoadedMesh, Stresses
from drivewright.calc.gears.toothing import Toothing

_GENERAL = "ISO 6336-1, GOST 21354"
_WITH_BEVELS = "ISO 6336-1, ISO 10300-1, GOST 21354"
_CONTACT = "ISO 6336-2, GOST 21354"


@formula("F_t", "N", _WITH_BEVELS)
def tangential_force(T: Real, d: Real) -> Real:
    """Nominal tangential force on the reference circle, or the mean one of a bevel gear."""
    return 2000 * T / d


@formula("v", "m/s", _WITH_BEVELS)
def pitch_line_speed(n: Real, d: Real) -> Real:
    """Speed on the reference circle."""
    return pi * d * n / 60000


@formula("F_r", "N", DERIVED)
def radial_force(F_t: Real, alpha_t: Real, alpha_wt: Real) -> Real:
    """Force along the line of centres."""
    return F_t * sin(alpha_wt) / cos(alpha_t)


@formula("Z_H", "", _CONTACT)
def zone_factor(beta_b: Real, alpha_t: Real, alpha_wt: Real) -> Real:
    """Zone factor."""
    return sqrt(2 * cos(beta_b) / tan(alpha_wt)) / cos(alpha_t)


@formula("Z_E", "√MPa", _CONTACT)
def elasticity_factor(E_1: Real, nu_1: Real, E_2: Real, nu_2: Real) -> Real:
    """Elasticity factor."""
    return sqrt(1 / (pi * ((1 - nu_1**2) / E_1 + (1 - nu_2**2) / E_2)))


@formula("Z_epsilon", "", _CONTACT)
def contact_ratio_factor(epsilon_alpha: Real, epsilon_beta: Real) -> Real:
    """Contact ratio factor."""
    epsilon = minimum(epsilon_beta, 1)
    return sqrt((4 - minimum(epsilon_alpha, 2.5)) / 3 * (1 - epsilon) + epsilon / epsilon_alpha)


@formula("sigma_H0", "MPa", _CONTACT)
def nominal_contact_stress(
    Z_H: Real, Z_E: Real, Z_epsilon: Real, Z_beta: Real, F_t: Real, d_1: Real, b: Real, u: Real
) -> Real:
    """Nominal contact stress at the pitch point; u is negative for a ring."""
    return Z_H * Z_E * Z_epsilon * Z_beta * sqrt(F_t / (d_1 * b) * (u + 1) / u)


@formula("K", "", _GENERAL)
def load_factor(K_A: Real, K_gamma: Real, K_v: Real, K_beta: Real, K_alpha: Real) -> Real:
    """All load factors together."""
    return K_A * K_gamma * K_v * K_beta * K_alpha


@formula("sigma_H", "MPa", _CONTACT)
def contact_stress(Z_B: Real, sigma_H0: Real, K_H: Real) -> Real:
    """Contact stress."""
    return Z_B * sigma_H0 * sqrt(K_H)


@formula("sigma_F", "MPa", "ISO 6336-3, GOST 21354")
def root_stress(sigma_F0: Real, K_F: Real) -> Real:
    """Root stress."""
    return sigma_F0 * K_F


@formula("K_Fbeta", "", _GENERAL)
def root_face_load_factor(K_Hbeta: Real, b: Real, h: Real) -> Real:
    """Face load factor of the root."""
    k = maximum(b / h, 3)
    return K_Hbeta ** (k**2 / (1 + k + k**2))


@formula("K_alpha", "", _WITH_BEVELS)
def transverse_load_factor(epsilon_gamma: Real, c_gamma: Real, f_pb: Real, w_H: Real, K_max: Real) -> Real:
    """Transverse load factor, from the pitch error that is left after running in."""
    k = minimum(epsilon_gamma, 2) / 2
    epsilon = maximum(epsilon_gamma, 2)
    K = k * (0.9 + 0.4 * sqrt(2 * (epsilon - 1) / epsilon) * c_gamma * f_pb / w_H)
    return maximum(minimum(K, K_max), 1)


@formula("f_sh", "µm", "after ISO 6336-1, method C")
def shaft_misalignment(w_m: Real, K_prime: Real, L: Real, s: Real, b: Real, d_sh: Real) -> Real:
    """Mesh misalignment from the bending of the pinion's shaft."""
    return 0.023 * w_m * K_prime * L * s * b**2 / d_sh**4


@dataclass(frozen=True, eq=False)
class Factors:
    """The dynamic, face and transverse load factors of the flank and of the root."""

    contact: tuple[Real, Real, Real]
    root: tuple[Real, Real, Real]


class Method(LoadedMesh):
    """A rating method on one mesh. What does not depend on the load is worked out once."""

    source: str
    single_contact: Sequence[Real]
    """Z_B and Z_D."""
    top_speed_m_s: Real | None = None
    """Of the pitch line, where the method ends at one."""

    def __init__(
        self, sheet: Sheet, teeth: Toothing, load: Load, inputs: RatingInputs, pins: MeshFactors | None
    ):
        self.teeth, self.load, self.inputs, self._pins = teeth, load, inputs, pins
        self.names, self.ratio = [side.name for side in teeth.sides], abs(teeth.u)
        self.steels = teeth.sides[0].material, teeth.sides[1].material
        self.force = sheet(tangential_force, load.carried_nm, teeth.diameters[0])
        self.speed = sheet(pitch_line_speed, load.turning_rpm, teeth.diameters[0])
        self.Z_epsilon = sheet(contact_ratio_factor, teeth.eps_alpha, teeth.eps_beta)
        elastic = [
            figure for steel in self.steels for figure in (steel.elastic_modulus_mpa, steel.poisson_ratio)
        ]
        self.nominal_contact = sheet(
            nominal_contact_stress,
            sheet(zone_factor, teeth.form.beta_b, teeth.form.alpha_t, teeth.alpha_wt),
            sheet(elasticity_factor, *elastic),
            self.Z_epsilon,
            self.helix_factor(sheet),
            self.force,
            teeth.diameters[0],
            teeth.width,
            teeth.u,
        )

    def given(self, name: str) -> float | None:
        """A load factor that was given for this mesh, or for all."""
        factor: float | None = getattr(self._pins, name, None) or getattr(self.inputs, name)
        return factor

    def pinned(self, name: str, compute: Callable[[], Real]) -> Real:
        return self.given(name) or compute()

    def shaft_bending(self, sheet: Sheet, line_load: Real) -> Real:
        """Which side the torque enters is not known, so the worse is taken."""
        shaft = self.load.shaft
        if shaft is None:
            return 0.0
        sizes = (
            shaft.span_mm,
            abs(shaft.offset_mm),
            self.teeth.width / self.teeth.helices**0.5,
            shaft.diameter_mm,
        )
        return sheet(shaft_misalignment, line_load, 1.33 if shaft.overhung else 0.8, *sizes)

    def stresses(self, sheet: Sheet, K_A: Real, speed_share: Real = 1.0) -> Stresses:
        K_gamma = self.load.load_sharing_factor
        factors = self.factors(sheet, K_A * K_gamma * self.force / self.teeth.width, speed_share)
        K_H, K_F = (sheet(load_factor, K_A, K_gamma, *three) for three in (factors.contact, factors.root))
        sheet.results(**dict(zip(MeshFactors.model_fields, (*factors.contact, *factors.root), strict=True)))
        pages = [sheet.at(side.name) for side in self.teeth.sides]
        return Stresses(
            [pages[i](contact_stress, self.single_contact[i], self.nominal_contact, K_H) for i in (0, 1)],
            [pages[i](root_stress, self.nominal_root[i], K_F) for i in (0, 1)],
        )

    @abstractmethod
    def helix_factor(self, sheet: Sheet) -> Real:
        """Z_beta."""

    @abstractmethod
    def factors(self, sheet: Sheet, line_load: Real, speed_share: Real) -> Factors:
        """The load factors under a line load in N/mm."""
