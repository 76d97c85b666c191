"""A stepped shaft, its supports and its loads. Its axis is Z, and places are measured from its first end."""

import math
from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.elements.keys import Key
from drivewright.calc.elements.retainers import RetainingRing
from drivewright.calc.elements.splines import StraightSpline
from drivewright.calc.materials import Material

SAME_MM = 1e-6
"""Places and sizes that differ by less are the same."""
_FILLETS_MM = (0.3, 0.4, 0.6, 0.8, 1.0, 1.2, 1.6, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0)


def usual_fillet(diameter_mm: float) -> float:
    """A fillet that a hub's ordinary chamfer clears: a rule of thumb."""
    return max((radius for radius in _FILLETS_MM if radius <= diameter_mm / 40), default=_FILLETS_MM[0])


@dataclass(frozen=True)
class Segment:
    """`fillet_mm` is at the shoulders that rise from this segment. A `fit` such as `6g` makes it a thread."""

    length_mm: float
    diameter_mm: float
    bore_mm: float = 0.0
    fillet_mm: float | None = None
    fit: str = ""

    @property
    def threaded(self) -> bool:
        return self.fit[:1].isdigit()

    @property
    def pressed(self) -> bool:
        """Whether the fit is so tight that the hub's edge is a notch."""
        return self.fit[:1] in ("p", "r", "s", "u")

    @property
    def area_mm2(self) -> float:
        return math.pi / 4 * (self.diameter_mm**2 - self.bore_mm**2)

    @property
    def inertia_mm4(self) -> float:
        return math.pi / 64 * (self.diameter_mm**4 - self.bore_mm**4)


@dataclass(frozen=True)
class Keyway:
    """`at_mm` is its middle."""

    at_mm: float
    key: Key

    @property
    def span_mm(self) -> tuple[float, float]:
        return self.at_mm - self.key.length_mm / 2, self.at_mm + self.key.length_mm / 2


@dataclass(frozen=True)
class SplineSeat:
    """`at_mm` is its middle. The segment under it has the spline's major diameter."""

    at_mm: float
    spline: StraightSpline

    @property
    def span_mm(self) -> tuple[float, float]:
        return self.at_mm - self.spline.length_mm / 2, self.at_mm + self.spline.length_mm / 2


@dataclass(frozen=True)
class Groove:
    """`at_mm` is its lower edge."""

    at_mm: float
    ring: RetainingRing

    @property
    def span_mm(self) -> tuple[float, float]:
        return self.at_mm, self.at_mm + self.ring.groove_width_mm


@dataclass(frozen=True)
class Shoulder:
    """A step between two segments, with its fillet as it is both rated and turned."""

    at_mm: float
    small: Segment
    large: Segment
    fillet_mm: float
    rising: bool

    @property
    def height_mm(self) -> float:
        return (self.large.diameter_mm - self.small.diameter_mm) / 2

    @property
    def run_mm(self) -> float:
        """The length of the smaller segment that the fillet takes. One larger than the step is cut short."""
        rise = min(self.fillet_mm, self.height_mm)
        return math.sqrt(rise * (2 * self.fillet_mm - rise))


@dataclass(frozen=True)
class Shaft:
    """`end_threads_mm` are the sizes of tapped holes in its two ends, each two sizes deep; nil for none."""

    segments: tuple[Segment, ...]
    material: Material
    keyways: tuple[Keyway, ...] = ()
    splines: tuple[SplineSeat, ...] = ()
    grooves: tuple[Groove, ...] = ()
    end_threads_mm: tuple[float, float] = (0.0, 0.0)
    roughness_rz_um: float = 6.3

    @cached_property
    def edges_mm(self) -> tuple[float, ...]:
        """Where each segment starts, and the last one ends."""
        return (0.0, *accumulate(float(segment.length_mm) for segment in self.segments))

    @property
    def length_mm(self) -> float:
        return self.edges_mm[-1]

    @property
    def mass_kg(self) -> float:
        return steel_kg(sum(step.area_mm2 * step.length_mm for step in self.segments))

    def index_at(self, at_mm: float) -> int:
        """That of the segment at a place; beyond an end, of the one at that end."""
        return bisect_right(self.edges_mm, at_mm, 1, len(self.segments)) - 1

    def segment_at(self, at_mm: float) -> Segment:
        return self.segments[self.index_at(at_mm)]

    def bore_between(self, start_mm: float, end_mm: float) -> float:
        """The widest hole, bored or tapped, anywhere between two places."""
        first, last = self.end_threads_mm
        holes = [(0.0, 2 * first, first), (self.length_mm - 2 * last, self.length_mm, last)]
        holes += zip(self.edges_mm, self.edges_mm[1:], (step.bore_mm for step in self.segments), strict=False)
        return max((size for low, high, size in holes if low < end_mm and high > start_mm), default=0.0)

    @cached_property
    def shoulders(self) -> tuple[Shoulder, ...]:
        steps, found = self.segments, []
        for index in range(1, len(steps)):
            rising = steps[index].diameter_mm > steps[index - 1].diameter_mm
            lower, upper, beyond = (index - 1, index, index - 2) if rising else (index, index - 1, index + 1)
            small, large = steps[lower], steps[upper]
            height = (large.diameter_mm - small.diameter_mm) / 2
            if height > SAME_MM:
                usual = min(usual_fillet(small.diameter_mm), height)
                shared = 0 <= beyond < len(steps) and steps[beyond].diameter_mm > small.diameter_mm
                room = small.length_mm * (0.45 if shared else 0.8)
                most = room if room <= height else (room**2 + height**2) / (2 * height)
                fillet = min(usual if small.fillet_mm is None else small.fillet_mm, most)
                found.append(Shoulder(self.edges_mm[index], small, large, fillet, rising))
        return tuple(found)

    def fillet_at(self, at_mm: float) -> float:
        """The fillet of the nearest shoulder."""
        return min(self.shoulders, key=lambda shoulder: abs(shoulder.at_mm - at_mm)).fillet_mm

    def twist_rad_nm(self, start_mm: float, end_mm: float) -> float:
        """Twist between two places for each N·m."""
        low, high = sorted((start_mm, end_mm))
        return sum(
            500
            * max(min(high, end) - max(low, start), 0)
            / (self.material.shear_modulus_mpa * step.inertia_mm4)
            for start, end, step in zip(self.edges_mm, self.edges_mm[1:], self.segments, strict=False)
        )


@dataclass(frozen=True)
class Support:
    """A rigid support. The first `axial` one takes the thrust; a `clamped` one also holds slope and twist."""

    at_mm: float
    axial: bool = False
    clamped: bool = False


@dataclass(frozen=True)
class Load:
    """Greatest working values, right-handed. `mass_kg` counts for the critical speed alone.

    A `rotating` force or moment turns with the shaft, as an unbalance does.
    """

    at_mm: float
    force_x_n: float = 0.0
    force_y_n: float = 0.0
    axial_n: float = 0.0
    torque_nm: float = 0.0
    moment_x_nm: float = 0.0
    moment_y_nm: float = 0.0
    mass_kg: float = 0.0
    rotating: bool = False

    def scaled(self, factor: float) -> "Load":
        """With every force and moment multiplied."""
        names = ("force_x_n", "force_y_n", "axial_n", "torque_nm", "moment_x_nm", "moment_y_nm")
        return replace(self, **{name: factor * getattr(self, name) for name in names})
