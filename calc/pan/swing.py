"""The swing of a sprung lever under a train of half-sine pulses: J φ'' + c l² φ = F(t) l, from rest.

Each pulse lasts π/ω, and they repeat every 2π/ω. Both functions give the swing over the static one,
F_A / (c l), so that they depend on the frequencies alone.
"""

import math

import numpy as np

from drivewright.calc.core.numbers import Floats

_STEPS_A_CYCLE = 60


def _sinc(x: Floats) -> Floats:
    return np.sinc(x / np.pi)


def swing_by_series(p: float, omega: float, t: Floats) -> Floats:
    """The response to each term of the pulses' Fourier series, in a form that also holds at resonance."""

    def to_cosine(a: Floats) -> Floats:
        """(cos at - cos pt) / (p² - a²)"""
        return t**2 / 2 * _sinc((p + a) * t / 2) * _sinc((p - a) * t / 2)

    to_sine = (np.sin(p * t) / p - t * np.cos((p + omega) * t / 2) * _sinc((p - omega) * t / 2)) / (p + omega)
    k = np.arange(1, 60 + math.ceil(2 * p / omega), dtype=np.float64)[:, None]
    even = (to_cosine(2 * k * omega) / (4 * k**2 - 1)).sum(axis=0)
    return np.asarray(p**2 * (to_cosine(np.zeros(1)) / np.pi + to_sine / 2 - 2 / np.pi * even))


def swing_by_integration(p: float, omega: float, periods: int = 1) -> tuple[Floats, Floats]:
    """Times and swing by the classical Runge-Kutta method, with a step on each end of a pulse."""
    steps = 2 * math.ceil(_STEPS_A_CYCLE * max(p / omega, 2) / 2)
    h = math.tau / omega / steps

    def push(t: float, x: float) -> float:
        return p * p * (max(math.sin(omega * t), 0.0) - x)

    swing, x, v = [0.0], 0.0, 0.0
    for t in (h * index for index in range(steps * periods)):
        a1 = push(t, x)
        a2 = push(t + h / 2, x + h / 2 * v)
        a3 = push(t + h / 2, x + h / 2 * v + h * h / 4 * a1)
        a4 = push(t + h, x + h * v + h * h / 2 * a2)
        x, v = x + h * v + h * h / 6 * (a1 + a2 + a3), v + h / 6 * (a1 + 2 * a2 + 2 * a3 + a4)
        swing.append(x)
    return h * np.arange(len(swing), dtype=float), np.array(swing)
