"""The load cases of a mixer on the road, and what the drum then does to its hub and its rollers.

Forces are complex, as points of the drum's side view are: along its axis, and square to it upwards.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.calc.core.mechanics import GRAVITY
from drivewright.calc.drum.body import Mass


@dataclass(frozen=True)
class Case:
    """A tilt, and the load on each kilogram in g: `pull` is forwards and upwards, and `sideways` across."""

    tilt_deg: float
    pull: complex = -1j
    sideways: float = 0.0

    @property
    def pull_n_kg(self) -> complex:
        """In the drum's side view."""
        return GRAVITY * self.pull / cmath.rect(1, math.radians(self.tilt_deg))


@dataclass(frozen=True)
class Burden:
    """How the drum bears on its supports. `tyre_n` is positive as it presses on the rollers."""

    hub_n: complex
    hub_side_n: float
    tyre_n: float
    tyre_side_n: float

    def rollers_n(self, angle_deg: float) -> tuple[float, float]:
        """On the lighter and the heavier roller. Below nil, the tyre would leave it."""
        angle = math.radians(angle_deg)
        even, odd = self.tyre_n / (2 * math.cos(angle)), abs(self.tyre_side_n) / (2 * math.sin(angle))
        return even - odd, even + odd


def cross(arm: complex, force: complex) -> float:
    """The moment of a force, anticlockwise."""
    return (arm.conjugate() * force).imag


def on_the_road(tilts: Sequence[float], shock: float, braking_g: float) -> list[Case]:
    """A bump at any tilt; and, at the first, which is the working one, braking either way and a bend."""
    return [
        *(Case(tilt, -1j * shock) for tilt in tilts),
        *(Case(tilts[0], complex(level, -1)) for level in (braking_g, -braking_g)),
        Case(tilts[0], -1j, braking_g),
    ]


def on_supports(drum: Mass, hub_z: float, tyre_z: float, case: Case) -> Burden:
    weight, side, reach = drum.kg * case.pull_n_kg, drum.kg * GRAVITY * case.sideways, tyre_z - hub_z
    on_tyre, tyre_side = -cross(drum.point - hub_z, weight) / reach, side * (drum.z_mm - hub_z) / reach
    return Burden(weight + 1j * on_tyre, side - tyre_side, on_tyre, tyre_side)
