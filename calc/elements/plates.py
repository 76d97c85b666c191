"""Steel plate: the thicknesses in stock, and the bending of strips and of a disc round a hub."""

from numpy import log, pi

from drivewright.calc.core.formula import DERIVED, Real, formula

PLATES_MM = (2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100)


def plates_from(least_mm: float) -> list[float]:
    """The stock thicknesses from a size up; the thickest, if none reaches it."""
    return [float(plate) for plate in PLATES_MM if plate >= least_mm] or [float(PLATES_MM[-1])]


@formula("m", "N·mm/mm", DERIVED)
def strip_moment(p: Real, L: Real) -> Real:
    """Moment in a strip that is simply supported over a span."""
    return p * L**2 / 8


@formula("sigma", "MPa", DERIVED)
def plate_stress(m: Real, t: Real) -> Real:
    """Bending stress in a plate, from the moment on each millimetre of its width in N·mm."""
    return 6 * m / t**2


@formula("sigma_M", "MPa", "Kirchhoff plate theory")
def tilted_plate_stress(M: Real, a: Real, b: Real, t: Real, nu: Real) -> Real:
    """Stress beside a rigid hub of radius b that a moment tilts, in a plate simply supported at radius a."""
    beta = b / a
    k = (3 + nu - 2 * (1 + nu) * beta**2 - (1 - nu) * beta**4) / (3 + nu + (1 - nu) * beta**4)
    return 3000 * M * k / (pi * b * t**2)


@formula("sigma_F", "MPa", "Kirchhoff plate theory")
def pushed_plate_stress(F: Real, a: Real, b: Real, t: Real, nu: Real) -> Real:
    """Stress beside that hub under thrust."""
    beta = b / a
    k = (2 * (1 + nu) * log(1 / beta) + (1 - nu) * (1 - beta**2)) / (1 + nu + (1 - nu) * beta**2)
    return 3 * F * k / (2 * pi * t**2)
