"""Rounding and root finding. SciPy's import alone would take a third of the time that `calc` may."""

import math
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.complex128]
Array: TypeAlias = NDArray[Any]


def round_up(value: float, step: float = 1.0) -> float:
    """The least multiple of `step` that is not below the value."""
    return round(math.ceil(value / step - 1e-9) * float(step), 9)


def round_down(value: float, step: float = 1.0) -> float:
    """The greatest multiple of `step` that is not above the value."""
    return round(math.floor(value / step + 1e-9) * float(step), 9)


def at_least(value: float, series: Iterable[float]) -> float:
    """The first size of a rising series that reaches the value, or else the last: check it afterwards."""
    sizes = list(series)
    return next((size for size in sizes if size >= value - 1e-9), sizes[-1])


def at_most(value: float, series: Iterable[float]) -> float:
    """The last size of a rising series that is not above the value, or else the first."""
    sizes = list(series)
    return next((size for size in reversed(sizes) if size <= value + 1e-9), sizes[0])


def solve(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-12) -> float:
    """A root of a function that changes sign between `low` and `high`, by the Illinois method."""
    at_low, at_high = function(low), function(high)
    if at_low == 0:
        return low
    if not at_low * at_high <= 0:
        raise ArithmeticError(f"no root between {low:g} and {high:g}")
    for attempt in range(400):
        if at_high == 0 or abs(high - low) <= tolerance * max(1.0, abs(high)):
            break
        halve = attempt % 4 == 3  # bounds the work on a function that is far from straight
        guess = (low + high) / 2 if halve else (low * at_high - high * at_low) / (at_high - at_low)
        at_guess = function(guess)
        if at_guess * at_high < 0:
            low, at_low = high, at_high
        else:
            at_low /= 2
        high, at_high = guess, at_guess
    return high
