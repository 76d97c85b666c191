"""Formulas of plain mechanics that many kinds share."""

from numpy import pi, sqrt

from drivewright.calc.core.formula import DERIVED, Real, formula

GRAVITY = 9.81
STEEL_DENSITY_KG_M3 = 7850.0


@formula("T", "N·m", DERIVED)
def torque_from_power(P: Real, n: Real) -> Real:
    """Torque from power in kW and speed in rpm."""
    return 30000 * P / (pi * n)


@formula("P", "kW", DERIVED)
def power_from_torque(T: Real, n: Real) -> Real:
    """Power from torque in N·m and speed in rpm."""
    return pi * T * n / 30000


@formula("omega", "rad/s", DERIVED)
def angular_speed(n: Real) -> Real:
    """Angular speed."""
    return pi * n / 30


@formula("T_out", "N·m", DERIVED)
def output_torque(T: Real, u: Real, eta: Real) -> Real:
    """Torque after a reduction."""
    return T * u * eta


@formula("E_c", "MPa", "Hertz")
def contact_modulus(E_1: Real, nu_1: Real, E_2: Real, nu_2: Real) -> Real:
    """Combined elastic modulus of two bodies in contact."""
    return 1 / ((1 - nu_1**2) / E_1 + (1 - nu_2**2) / E_2)


@formula("sigma_H", "MPa", "Hertz")
def line_contact_stress(F: Real, E_c: Real, r_1: Real, r_2: Real, L: Real) -> Real:
    """Peak pressure between two parallel cylinders; a concave radius is negative."""
    return sqrt(F * E_c * (1 / r_1 + 1 / r_2) / (pi * L))


@formula("F_c", "N", DERIVED)
def centrifugal_force(m: Real, omega: Real, r: Real) -> Real:
    """Centrifugal force of a mass at a radius in millimetres."""
    return m * omega**2 * r / 1000


def steel_kg(volume_mm3: float) -> float:
    return volume_mm3 * STEEL_DENSITY_KG_M3 * 1e-9


def disc_kg(outer_mm: float, inner_mm: float, height_mm: float) -> float:
    """Of a steel disc, ring or tube, by its diameters."""
    return steel_kg(pi / 4 * (outer_mm**2 - inner_mm**2) * height_mm)
