"""Rigid placements as 4 × 4 matrices, and the members that move them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Matrix: TypeAlias = Floats
Vector: TypeAlias = Sequence[float]

INPUT = "input_angle_deg"
State: TypeAlias = Mapping[str, float]
"""Where a machine stands: the angle of its input under `INPUT`, and each stroke under its name."""
Motion: TypeAlias = Callable[[State], Matrix]

X_AXIS, Y_AXIS, Z_AXIS = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
ORIGIN = (0.0, 0.0, 0.0)
IDENTITY: Matrix = np.eye(4)
IDENTITY.flags.writeable = False


def translation(x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Matrix:
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    return matrix


def rotation(angle_deg: float, axis: Vector = Z_AXIS, through: Vector = ORIGIN) -> Matrix:
    """A right-handed turn about an axis through a point."""
    length = math.hypot(*axis)
    x, y, z = (component / length for component in axis)
    angle = math.radians(math.fmod(angle_deg, 360))
    c, s = math.cos(angle), math.sin(angle)
    k = 1 - c
    matrix = np.array(
        [
            [c + x * x * k, x * y * k - z * s, x * z * k + y * s, 0],
            [x * y * k + z * s, c + y * y * k, y * z * k - x * s, 0],
            [x * z * k - y * s, y * z * k + x * s, c + z * z * k, 0],
            [0, 0, 0, 1],
        ]
    )
    matrix[:3, 3] = np.asarray(through) - matrix[:3, :3] @ np.asarray(through)
    return matrix


def at(plan: complex = 0, z: float = 0.0, turn_deg: float = 0.0, *, flipped: bool = False) -> Matrix:
    """Stand a part at a point of the plan and a height, turned about its Z; `flipped` is upside down."""
    matrix = translation(plan.real, plan.imag, z) @ rotation(turn_deg)
    return matrix @ rotation(180, X_AXIS) if flipped else matrix


def along(direction: Vector, origin: Vector = ORIGIN) -> Matrix:
    """Put a part's origin at a point and tip its Z axis, by the shortest way, into a direction."""
    x, y, z = direction
    hinge = (-y, x, 0.0) if math.hypot(x, y) > 1e-12 else X_AXIS
    return translation(*origin) @ rotation(math.degrees(math.atan2(math.hypot(x, y), z)), hinge)


def radially(plan: complex, z: float) -> Matrix:
    """Put a part's origin at a point of the plan and a height, with its Z pointing away from the axis."""
    return along((plan.real, plan.imag, 0), (plan.real, plan.imag, z))


def moved(matrix: Matrix, points: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def inverse(matrices: Floats) -> Floats:
    """The inverse of one rigid placement, or of each of many."""
    result = np.zeros(matrices.shape)
    result[..., :3, :3] = np.swapaxes(matrices[..., :3, :3], -1, -2)
    result[..., :3, 3:] = -result[..., :3, :3] @ matrices[..., :3, 3:]
    result[..., 3, 3] = 1
    return result


def turning(rate: float, axis: Vector = Z_AXIS, through: Vector = ORIGIN) -> Motion:
    """Steady rotation, at `rate` turns for each turn of the input, relative to the parent member."""
    return lambda state: rotation(rate * state[INPUT], axis, through)


@dataclass(frozen=True, eq=False)
class Member:
    """A rigid body. `motion` gives its displacement on its parent, in the machine's axes as placed."""

    name: str
    motion: Motion | None = None
    parent: "Member | None" = None

    @property
    def lineage(self) -> tuple["Member", ...]:
        """Itself, and all that carry it, down to the frame."""
        return (self, *(self.parent.lineage if self.parent else ()))

    def pose(self, state: State) -> Matrix:
        """The displacement from where its parts were placed."""
        own = IDENTITY if self.motion is None else self.motion(state)
        return own if self.parent is None else self.parent.pose(state) @ own


@dataclass(frozen=True)
class Stroke:
    """A movement that does not follow from the input, such as a tilt or an adjustment."""

    low: float
    high: float
    rest: float
