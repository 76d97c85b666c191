"""Rating life by ISO 281 and static safety by ISO 76, for one bearing or a whole table of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy import maximum, where

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.sheet import UNRECORDED, Sheet

# Deep groove bearings of normal clearance: f0 Fa / C0, and the e and Y that go with it.
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)

_LEAST_LOAD_N = 1e-3
"""Keeps the life of an unloaded bearing finite."""


@dataclass(frozen=True)
class BearingLoad:
    """One row of a duty table, with its share of the time. At no speed or no share it counts as static."""

    radial_n: float
    axial_n: float = 0.0
    speed_rpm: float = 0.0
    share: float = 1.0


@formula("P", "N", "ISO 281")
def equivalent_load(F_r: Real, F_a: Real, e: Real, X: Real, Y: Real, Y_1: Real) -> Real:
    """Equivalent dynamic load."""
    return where(F_a > e * F_r, X * F_r + Y * F_a, F_r + Y_1 * F_a)


@formula("P_0", "N", "ISO 76")
def static_load(F_r: Real, F_a: Real, X_0: Real, Y_0: Real) -> Real:
    """Equivalent static load."""
    return maximum(F_r, X_0 * F_r + Y_0 * F_a)


@formula("s_0", "", "ISO 76")
def static_safety(C_0: Real, P_0: Real) -> Real:
    """Static safety."""
    return C_0 / P_0


@formula("P_m", "N", "Palmgren-Miner")
def mean_load(P: Real, U: Real, p: Real) -> Real:
    """Mean load over a duty table, each row weighted by its share U of the turns."""
    return sum(U * P**p) ** (1 / p)


@formula("L", "million turns", "ISO 281")
def rating_life(C: Real, P: Real, p: Real, a_23: Real = 1.0) -> Real:
    """Rating life, which nine bearings in ten reach."""
    return a_23 * (C / P) ** p


@formula("L_h", "h", DERIVED)
def life_hours(L: Real, n: Real) -> Real:
    """Life in hours."""
    return 1e6 * L / (60 * n)


def _dynamic_load(bearing: Any, load: BearingLoad, sheet: Sheet) -> Real:
    e, y = bearing.e, bearing.y
    if load.axial_n:
        relative, grooved = bearing.f0 * load.axial_n / bearing.static_rating_n, bearing.type == "deep-groove"
        e = where(grooved, np.interp(relative, _RELATIVE_THRUST, _E), e)[()]
        y = where(grooved, np.interp(relative, _RELATIVE_THRUST, _Y), y)[()]
    equivalent = sheet(equivalent_load, load.radial_n, load.axial_n, e, bearing.x, y, bearing.y1)
    return maximum(equivalent, _LEAST_LOAD_N)


def hours(bearing: Any, loads: Sequence[BearingLoad], sheet: Sheet = UNRECORDED) -> Real:
    """The life over a duty table; infinite if nothing turns. `bearing` may hold arrays."""
    turning = [load for load in loads if load.speed_rpm * load.share > 0]
    if not turning:
        return np.inf
    turns = np.array([load.speed_rpm * load.share for load in turning])
    each = [_dynamic_load(bearing, load, sheet) for load in turning]
    mean = each[0]
    if len(each) > 1:
        shares = (turns / turns.sum()).reshape(-1, *[1] * np.ndim(mean))
        mean = sheet(mean_load, np.array(each), shares, bearing.life_exponent)
    life = sheet(rating_life, bearing.dynamic_rating_n, mean, bearing.life_exponent)
    return sheet(life_hours, life, float(turns.sum()) / sum(load.share for load in loads))


def least_static_safety(bearing: Any, loads: Sequence[BearingLoad], sheet: Sheet = UNRECORDED) -> Real:
    """The static safety under the worst row. `bearing` may hold arrays."""
    worst = _LEAST_LOAD_N
    for load in loads:
        worst = maximum(worst, sheet(static_load, load.radial_n, load.axial_n, bearing.x0, bearing.y0))
    return sheet(static_safety, bearing.static_rating_n, worst)
