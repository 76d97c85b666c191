"""Lines, arcs and splines in the plane, and the closed contours and profiles made of them."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BSpline

Points: TypeAlias = NDArray[np.complex128]
Floats: TypeAlias = NDArray[np.float64]

JOIN_MM = 1e-6
"""The ends of neighbouring segments agree within this."""


def polar(radius: float, angle_deg: float) -> complex:
    return cmath.rect(radius, math.radians(angle_deg))


def around(count: int, diameter: float, first_deg: float = 0.0) -> list[complex]:
    """Equally spaced points on a circle about the origin."""
    return [polar(diameter / 2, first_deg + 360 * index / count) for index in range(count)]


@dataclass(frozen=True)
class Line:
    start: complex
    end: complex

    def moved(self, turn: complex = 1, shift: complex = 0) -> "Line":
        """Turned about the origin by a unit complex number, then shifted."""
        return Line(self.start * turn + shift, self.end * turn + shift)

    def mirrored(self) -> "Line":
        """Reflected in the X axis."""
        return Line(self.start.conjugate(), self.end.conjugate())

    def reversed(self) -> "Line":
        return Line(self.end, self.start)

    def points(self, tolerance: float) -> Points:
        """A polyline within `tolerance` of the segment, with both ends."""
        return np.array([self.start, self.end], dtype=complex)

    def as_spline(self) -> "Spline":
        return Spline(1, np.array([0.0, 0.0, 1.0, 1.0]), self.points(0))


@dataclass(frozen=True)
class Arc:
    """From `start` about `centre` through `sweep` radians, anticlockwise when positive."""

    centre: complex
    start: complex
    sweep: float

    @classmethod
    def through(cls, start: complex, middle: complex, end: complex) -> Self:
        sweep = 2 * cmath.phase((end - middle) / (middle - start))
        return cls.between(start, end, sweep)

    @classmethod
    def between(cls, start: complex, end: complex, sweep: float) -> Self:
        return cls((start + end) / 2 + 0.5j * (end - start) / math.tan(sweep / 2), start, sweep)

    @property
    def radius(self) -> float:
        return abs(self.start - self.centre)

    @property
    def end(self) -> complex:
        return self.centre + (self.start - self.centre) * cmath.exp(1j * self.sweep)

    def moved(self, turn: complex = 1, shift: complex = 0) -> "Arc":
        return Arc(self.centre * turn + shift, self.start * turn + shift, self.sweep)

    def mirrored(self) -> "Arc":
        return Arc(self.centre.conjugate(), self.start.conjugate(), -self.sweep)

    def reversed(self) -> "Arc":
        return Arc(self.centre, self.end, -self.sweep)

    def points(self, tolerance: float) -> Points:
        step = min(math.sqrt(8 * tolerance / self.radius), math.pi / 4)
        angles = np.linspace(0, self.sweep, math.ceil(abs(self.sweep) / step) + 1)
        return np.asarray(self.centre + (self.start - self.centre) * np.exp(1j * angles))


@dataclass(frozen=True, eq=False)
class Spline:
    """A clamped B-spline on the parameter range 0 to 1; `fitting.fit_spline` makes one."""

    degree: int
    knots: Floats
    poles: Points

    @property
    def start(self) -> complex:
        return complex(self.poles[0])

    @property
    def end(self) -> complex:
        return complex(self.poles[-1])

    @cached_property
    def _curve(self) -> BSpline:
        return BSpline.construct_fast(self.knots, np.ascontiguousarray(self.poles), self.degree)

    def at(self, parameters: Floats, derivative: int = 0) -> Points:
        return np.asarray(self._curve(parameters, derivative))

    def moved(self, turn: complex = 1, shift: complex = 0) -> "Spline":
        return Spline(self.degree, self.knots, self.poles * turn + shift)

    def mirrored(self) -> "Spline":
        return Spline(self.degree, self.knots, self.poles.conj())

    def reversed(self) -> "Spline":
        return Spline(self.degree, 1 - self.knots[::-1], self.poles[::-1])

    def points(self, tolerance: float) -> Points:
        parameters = np.unique(self.knots)
        while True:
            middles = (parameters[:-1] + parameters[1:]) / 2
            points = self.at(parameters)
            chords = np.diff(points)
            sag = np.abs(((self.at(middles) - points[:-1]) * chords.conj()).imag)
            coarse = sag > 0.9 * tolerance * np.abs(chords)
            if not coarse.any():
                return points
            parameters = np.sort(np.concatenate([parameters, middles[coarse]]))


Segment: TypeAlias = Line | Arc | Spline
Path: TypeAlias = Sequence[Segment]
"""Segments joined end to start, open or closed."""


@dataclass(frozen=True)
class Contour:
    """A closed path. With `repeats`, `sector` is the first of that many, anticlockwise about `centre`."""

    sector: Path
    repeats: int = 1
    centre: complex = 0

    def __post_init__(self) -> None:
        following = self.centre + (self.sector[0].start - self.centre) * polar(1, 360 / self.repeats)
        starts = [*(segment.start for segment in self.sector[1:]), following]
        for index, (segment, start) in enumerate(zip(self.sector, starts, strict=True)):
            if not abs(segment.end - start) <= JOIN_MM:
                raise ValueError(f"the contour is open by {abs(segment.end - start):g} after segment {index}")

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        return tuple(
            segment.moved(turn, self.centre * (1 - turn))
            for turn in around(self.repeats, 2)
            for segment in self.sector
        )

    def moved(self, turn: complex = 1, shift: complex = 0) -> "Contour":
        sector = [segment.moved(turn, shift) for segment in self.sector]
        return Contour(sector, self.repeats, self.centre * turn + shift)

    def points(self, tolerance: float = 0.01) -> Points:
        """A polygon within `tolerance` of the contour; the first point is not repeated."""
        sector = np.concatenate([segment.points(tolerance)[:-1] for segment in self.sector])
        return np.asarray(self.centre + np.outer(around(self.repeats, 2), sector - self.centre).ravel())

    @cached_property
    def area(self) -> float:
        """The area enclosed, from a fine polygon; negative if the contour runs clockwise."""
        points = self.points(1e-3)
        return float((points.conj() * np.roll(points, -1)).imag.sum() / 2)


@dataclass(frozen=True)
class Profile:
    """A flat shape: an outline, the holes in it, and lines to be marked on it."""

    outline: Contour
    holes: Sequence[Contour] = ()
    marks: Sequence[Path] = ()

    def moved(self, turn: complex = 1, shift: complex = 0) -> "Profile":
        return Profile(
            self.outline.moved(turn, shift),
            [hole.moved(turn, shift) for hole in self.holes],
            [[segment.moved(turn, shift) for segment in mark] for mark in self.marks],
        )

    def drilled(self, centres: Iterable[complex], diameter: float) -> "Profile":
        return replace(self, holes=(*self.holes, *(circle(diameter, centre) for centre in centres)))

    @property
    def area(self) -> float:
        return abs(self.outline.area) - sum(abs(hole.area) for hole in self.holes)


def circle(diameter: float, centre: complex = 0) -> Contour:
    return Contour([Arc(centre, centre + diameter / 2, math.tau)])


def annulus(outer_diameter: float, inner_diameter: float) -> Profile:
    """A ring or, with no inner diameter, a disc."""
    return Profile(circle(outer_diameter), [circle(inner_diameter)] if inner_diameter else [])


def polygon(corners: Iterable[complex], radii: float | Sequence[float] = 0.0) -> Contour:
    """A polygon with rounded corners: one radius for all, or one for each. Repeated corners count once."""
    given = [complex(corner) for corner in corners]
    sizes = radii if isinstance(radii, Sequence) else [radii] * len(given)
    kept = [i for i in range(len(given)) if abs(given[i] - given[i - 1]) > JOIN_MM]
    points = [given[i] for i in kept]
    turns: list[Segment] = []
    for index, corner in enumerate(points):
        arriving, leaving = corner - points[index - 1], points[(index + 1) % len(points)] - corner
        sweep = cmath.phase(leaving / arriving)
        setback = sizes[kept[index]] * abs(math.tan(sweep / 2))
        start, end = corner - setback * arriving / abs(arriving), corner + setback * leaving / abs(leaving)
        turns.append(Arc.between(start, end, sweep) if setback > JOIN_MM else Line(corner, corner))
    segments: list[Segment] = []
    for index, turn in enumerate(turns):
        following = (index + 1) % len(turns)
        side = Line(turn.end, turns[following].start)
        if isinstance(turn, Arc):
            segments.append(turn)
        if abs(side.end - side.start) > JOIN_MM:
            if ((side.end - side.start) / (points[following] - points[index])).real < 0:
                raise ValueError(f"the radii are too large for the side after corner {index}")
            segments.append(side)
    return Contour(segments)


def rectangle(length: float, width: float, centre: complex = 0, radius: float = 0.0) -> Contour:
    """`length` along X and `width` along Y. A radius of half the width gives a slot."""
    corners = [complex(x * length / 2, y * width / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return polygon([centre + corner for corner in corners], radius)


def hexagon(across_flats: float) -> Contour:
    return polygon(around(6, across_flats / math.cos(math.pi / 6)))


def ring_sector(inner: float, outer: float, start_deg: float, sweep_deg: float) -> Contour:
    """The part of a ring, by its radii, that runs anticlockwise from an angle."""
    out = Arc(0, polar(outer, start_deg), math.radians(sweep_deg))
    back = Arc(0, polar(inner, start_deg + sweep_deg), -math.radians(sweep_deg))
    return Contour([out, Line(out.end, back.start), back, Line(back.end, out.start)])
