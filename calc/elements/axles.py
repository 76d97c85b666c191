"""Plain axles and pins: their nominal stresses, and first sizes from an allowed one."""

from numpy import pi, sqrt

from drivewright.calc.core.formula import DERIVED, Real, formula


@formula("d", "mm", DERIVED)
def axle_diameter(M: Real, sigma_allow: Real) -> Real:
    """Diameter in bending under a moment in N·m, with the section modulus taken as 0.1 d³."""
    return (1000 * M / (0.1 * sigma_allow)) ** (1 / 3)


@formula("d", "mm", DERIVED)
def tension_diameter(F: Real, sigma_allow: Real) -> Real:
    """Diameter in tension."""
    return sqrt(4 * F / (pi * sigma_allow))


@formula("sigma_b", "MPa", DERIVED)
def bending_stress(M: Real, d: Real, d_i: Real = 0.0) -> Real:
    """Bending stress in a round bar or tube, under a moment in N·m."""
    return 32000 * M * d / (pi * (d**4 - d_i**4))


@formula("tau_t", "MPa", DERIVED)
def torsion_stress(T: Real, d: Real, d_i: Real = 0.0) -> Real:
    """Torsional stress in a round bar or tube, under a torque in N·m."""
    return 16000 * T * d / (pi * (d**4 - d_i**4))


@formula("sigma_zd", "MPa", DERIVED)
def normal_stress(F: Real, d: Real, d_i: Real = 0.0) -> Real:
    """Stress in a round bar or tube under a force along it."""
    return 4 * F / (pi * (d**2 - d_i**2))


@formula("p", "MPa", DERIVED)
def pin_pressure(F: Real, d: Real, b: Real) -> Real:
    """Mean pressure on the hole or bush round a pin."""
    return F / (d * b)
