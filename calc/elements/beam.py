"""A shaft as an Euler-Bernoulli beam on rigid supports: reactions, moments, deflection and critical speed.

Between stations the moment is straight and the section constant, so integrating twice is exact. Both planes
are solved at once, as x + y·j. Loads that stand still and loads that turn with the shaft are kept in two
columns; once a turn they point the same way, so their magnitudes add.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.core.numbers import Array
from drivewright.calc.elements.shaft_model import SAME_MM, Load, Shaft, Support

_GRID = 32
"""Even steps, beside those that the shaft has, for the deflection between loads and for the masses."""


@dataclass(frozen=True)
class Reaction:
    """What a support does to the shaft. `radial_n` and `moment_nm` are the greatest in a turn."""

    at_mm: float
    force_x_n: float
    force_y_n: float
    radial_n: float
    axial_n: float
    moment_nm: float
    slope_rad: float


@dataclass(frozen=True)
class SectionLoad:
    """Magnitudes at a section. `moment_nm` is from the loads that stand still."""

    moment_nm: float
    rotating_moment_nm: float
    torque_nm: float
    axial_n: float


@dataclass(frozen=True, eq=False)
class Beam:
    """`moments_nm` is by end of span, span and column; `shears_n` by span and column; `torques_nm` and
    `tensions_n` by span; `deflections_mm` and `slopes_rad` by station and column.
    """

    stations_mm: Array
    reactions: tuple[Reaction, ...]
    moments_nm: Array
    shears_n: Array
    torques_nm: Array
    tensions_n: Array
    deflections_mm: Array
    slopes_rad: Array
    flexibility_mm_n: Array
    masses_kg: Array

    @cached_property
    def span_moments_nm(self) -> Array:
        """The greater end of each span, by column."""
        return np.asarray(np.abs(self.moments_nm).max(axis=0))

    @property
    def max_moment_nm(self) -> float:
        return float(np.abs(self.moments_nm).sum(axis=2).max())

    @property
    def max_deflection_mm(self) -> float:
        return float(np.abs(self.deflections_mm).sum(axis=1).max())

    def deflection_at(self, at_mm: float) -> float:
        return float(np.interp(at_mm, self.stations_mm, np.abs(self.deflections_mm).sum(axis=1)))

    def slope_at(self, at_mm: float) -> float:
        return float(np.interp(at_mm, self.stations_mm, np.abs(self.slopes_rad).sum(axis=1)))

    def spans(self, start_mm: float, end_mm: float) -> slice:
        """The spans between two stations."""
        first, last = self.stations_mm.searchsorted((start_mm - 2 * SAME_MM, end_mm - 2 * SAME_MM)).tolist()
        return slice(first, last)

    def load_between(self, start_mm: float, end_mm: float) -> SectionLoad:
        """The greatest of each load between two stations, or on either side of one."""
        inside = self.spans(start_mm, end_mm)
        if inside.start < inside.stop:
            moments = self.span_moments_nm[inside]
        else:
            before, after = (
                slice(max(inside.start - 1, 0), inside.start),
                slice(inside.start, inside.start + 1),
            )
            moments = np.abs(np.concatenate([self.moments_nm[1, before], self.moments_nm[0, after]]))
            inside = slice(before.start, after.stop)
        still, rotating = moments.max(axis=0).tolist()
        torque, thrust = (max(map(abs, row[inside].tolist())) for row in (self.torques_nm, self.tensions_n))
        return SectionLoad(still, rotating, torque, thrust)

    @cached_property
    def critical_speed_rpm(self) -> float:
        """The first natural frequency in bending, with the masses lumped at the stations."""
        root = np.sqrt(self.masses_kg)
        softest = np.linalg.eigvalsh(root[:, None] * self.flexibility_mm_n * root)[-1]
        return 30 / math.pi / math.sqrt(softest / 1000)


def _stations(shaft: Shaft, supports: Sequence[Support], loads: Sequence[Load]) -> Array:
    places = [*shaft.edges_mm, *(support.at_mm for support in supports), *(load.at_mm for load in loads)]
    for features in (shaft.keyways, shaft.splines, shaft.grooves):
        places += [end for feature in features for end in feature.span_mm]
    ordered = np.sort(np.concatenate([places, np.linspace(min(places), max(places), _GRID + 1)]))
    return np.asarray(ordered[np.diff(ordered, prepend=-np.inf) > SAME_MM])


def _influence(z: Array, stiffness: Array) -> tuple[Array, Array]:
    """What a unit force, and then a unit couple, at each station does to a beam whose first end stays put.

    Returns the moments at both ends of each span, and the deflections followed by the slopes.
    """
    count, step = len(z), np.diff(z)[:, None]
    passed = np.tri(count - 1, count)
    low, high = (np.hstack([passed * (ends[:, None] - z), -passed]) for ends in (z[:-1], z[1:]))
    bend = step / stiffness[:, None]
    moved = np.zeros((2, count, 2 * count))
    np.cumsum(bend * (low + high) / 2, axis=0, out=moved[1, 1:])
    np.cumsum(step * (moved[1, :-1] + bend * (2 * low + high) / 6), axis=0, out=moved[0, 1:])
    return np.array([low, high]), moved.reshape(2 * count, 2 * count)


def _hold(z: Array, moved: Array, held: list[int]) -> tuple[Array, Array]:
    """For each unit load, the reactions at the held freedoms, and the movements that are left."""
    ones, zeros, size = np.ones_like(z), np.zeros_like(z), len(held)
    rigid = np.column_stack([np.concatenate([ones, zeros]), np.concatenate([z - z[0], ones])])
    system = np.zeros((size + 2, size + 2))
    system[:size, :size], system[:size, size:], system[size:, :size] = (
        moved[held][:, held],
        rigid[held],
        rigid[held].T,
    )
    solution = np.linalg.solve(system, -np.vstack([moved[held], rigid.T]))
    reactions = solution[:size]
    return reactions, moved + moved[:, held] @ reactions + rigid @ solution[size:]


def _carried(applied: Array, taken_at: int | None) -> Array:
    """The thrust or torque in each span. If nothing takes what is left over, it may go to either end."""
    left_over, sums = applied.sum(), np.cumsum(applied)[:-1]
    if taken_at is None:
        return np.asarray(np.where(np.abs(sums) >= np.abs(sums - left_over), -sums, left_over - sums))
    return np.asarray(left_over * (np.arange(len(sums)) >= taken_at) - sums)


def _station(z: Array, at_mm: float) -> int:
    return int(np.abs(z - at_mm).argmin())


def _at_stations(z: Array, loads: Sequence[Load]) -> tuple[Array, Array, Array, Array]:
    """The forces followed by the couples, by column; the thrusts; the torques; and the masses."""
    count = len(z)
    applied, (thrusts, torques, masses) = np.zeros((2 * count, 2), complex), np.zeros((3, count))
    for load in loads:
        place, column = _station(z, load.at_mm), int(load.rotating)
        applied[place, column] += complex(load.force_x_n, load.force_y_n)
        applied[count + place, column] += 1000 * complex(load.moment_y_nm, -load.moment_x_nm)
        thrusts[place] += load.axial_n
        torques[place] += load.torque_nm
        masses[place] += load.mass_kg
    return applied, thrusts, torques, masses


def solve_beam(shaft: Shaft, supports: Sequence[Support], loads: Sequence[Load]) -> Beam:
    """Needs two supports at different places, or a clamped one. A load may lie beyond an end."""
    z = _stations(shaft, supports, loads)
    count, middles = len(z), (z[:-1] + z[1:]) / 2
    steps = [shaft.segment_at(middle) for middle in middles.tolist()]
    stiffness = shaft.material.elastic_modulus_mpa * np.array([step.inertia_mm4 for step in steps])
    moments, moved = _influence(z, stiffness)

    places = [_station(z, support.at_mm) for support in supports]
    clamps = [place for place, support in zip(places, supports, strict=True) if support.clamped]
    held = places + [count + place for place in clamps]
    unit_reactions, flexibility = _hold(z, moved, held)

    own = np.diff(z) * [steel_kg(step.area_mm2) for step in steps]
    masses = np.convolve(own * ((middles > 0) & (middles < shaft.length_mm)), (0.5, 0.5))
    applied, thrusts, torques, carried_kg = _at_stations(z, loads)
    movement, supported = flexibility @ applied, np.zeros_like(applied)
    supported[held] = unit_reactions @ applied
    locating = next(
        (place for place, support in zip(places, supports, strict=True) if support.axial), places[0]
    )
    greatest, slopes = np.abs(supported).sum(axis=1), np.abs(movement[count:]).sum(axis=1)
    reactions = tuple(
        Reaction(
            at_mm=support.at_mm,
            force_x_n=float(supported[place].sum().real) + 0.0,
            force_y_n=float(supported[place].sum().imag) + 0.0,
            radial_n=float(greatest[place]),
            axial_n=0.0 - float(thrusts.sum()) * (place == locating),
            moment_nm=float(greatest[count + place]) / 1000,
            slope_rad=float(slopes[place]),
        )
        for place, support in zip(places, supports, strict=True)
    )
    return Beam(
        stations_mm=z,
        reactions=reactions,
        moments_nm=moments @ (applied + supported) / 1000,
        shears_n=np.cumsum((applied + supported)[: count - 1], axis=0),
        torques_nm=_carried(torques, clamps[0] if clamps else None),
        tensions_n=_carried(thrusts, locating),
        deflections_mm=movement[:count],
        slopes_rad=movement[count:],
        flexibility_mm_n=flexibility[:count, :count],
        masses_kg=masses + carried_kg,
    )
