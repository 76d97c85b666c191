"""Laying out a turning shaft round its supports and loads.

Each bearing and each hub gets a seat. The diameters climb from both ends to one collar, so that every part
slides on from an end and stops against a shoulder.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from drivewright.calc.core.numbers import at_least, round_down, round_up
from drivewright.calc.elements.bearing_types import Bearing
from drivewright.calc.elements.keys import longest_useful_key
from drivewright.calc.elements.shaft_features import places_of
from drivewright.calc.elements.shaft_inputs import (
    MAX_DIAMETER_MM,
    KeywayInputs,
    SegmentInputs,
    ShaftInputs,
    SplineSeatInputs,
)

_IRREGULAR_MM = (26, 28, 30, 32, 34, 35, 36, 38, 40, 42, 45, 48, 50, 52, 55, 58)
DIAMETERS_MM = tuple(
    map(float, (*range(8, 26), *_IRREGULAR_MM, *range(60, 130, 5), *range(130, int(MAX_DIAMETER_MM) + 1, 10)))
)

Need = Callable[[float, float], float]
"""The least diameter between two places."""
Series = Callable[[float, float], Sequence[float]]
"""The diameters that a segment between two places may have."""


@dataclass(frozen=True)
class _Piece:
    """A seat, or a run between two."""

    low_mm: float
    high_mm: float
    fit: str | None = None
    bearing: Bearing | None = None

    def shoulder_mm(self, diameter: float) -> float:
        """The least diameter that stops the part on this seat."""
        suits = self.bearing is not None and self.bearing.bore_mm == diameter
        return max(self.bearing.shaft_shoulder_mm if self.bearing and suits else 0.0, 1.08 * diameter + 1)


class _Claim(NamedTuple):
    """The length that something wants for its seat."""

    at_mm: float
    width_mm: float
    rank: int
    bearing: Bearing | None = None


def _hub_seat(diameter: float, key_length: float | None) -> float:
    return round_up((key_length or longest_useful_key(diameter)) + 0.08 * diameter + 3, 2)


def _claims(
    inputs: ShaftInputs, diameter_at: Callable[[float], float], bearings: Mapping[int, Bearing]
) -> Iterator[_Claim]:
    """In order of rank: supports, hubs that carry torque, and other hubs."""
    for index, own in enumerate(inputs.supports):
        bearing, diameter = bearings.get(index), diameter_at(own.at_mm)
        width = bearing.width_mm if bearing else diameter * (1.5 if own.clamped else 0.3)
        yield _Claim(own.at_mm, width, 0, bearing)
    cuts: list[KeywayInputs | SplineSeatInputs] = [*(inputs.keyways or ()), *inputs.splines]
    for cut in cuts:
        yield _Claim(cut.at_mm, _hub_seat(diameter_at(cut.at_mm), cut.length_mm), 1)
    for load in sorted(inputs.loads, key=lambda load: -abs(load.torque_nm)):
        diameter = diameter_at(load.at_mm)
        width = _hub_seat(diameter, None if load.torque_nm else 0.8 * diameter)
        yield _Claim(load.at_mm, width, 1 if load.torque_nm else 2)


def _seats(claims: Sequence[_Claim], diameter_at: Callable[[float], float]) -> list[_Piece]:
    """Claims of one rank share the length between them. A hub cramped on one side grows on the other."""
    seats: list[_Piece] = []
    for index, (at, width, rank, bearing) in enumerate(claims):
        gap = max(1, round(diameter_at(at) / 12))
        rivals = [
            other.at_mm
            for other in claims[index + 1 :]
            if other.rank == rank and abs(other.at_mm - at) > 4 * gap
        ]
        taken = [(seat.low_mm - gap, seat.high_mm + gap) for seat in seats]
        taken += [((at + other - gap) / 2, (at + other + gap) / 2) for other in rivals]
        below = round_down(min([width, *(at - high for low, high in taken if low < at)]), 0.125)
        above = round_down(min([width, *(low - at for low, high in taken if high > at)]), 0.125)
        if min(below, above) >= 1:
            half = min(width / 2, below, above)
            most = min(width - half, 4 * half) if rank else half
            seats.append(_Piece(at - min(below, most), at + min(above, most), "k6", bearing))
    return sorted(seats, key=lambda seat: seat.low_mm)


def _ends(inputs: ShaftInputs, low: float, high: float) -> tuple[float, float]:
    """They take in every place, with a land beyond a groove."""
    reach = [(at, 12.0 if path.startswith("grooves") else 0.0) for path, at in places_of(inputs)]
    first = min(low, *(at - land for at, land in reach))
    return first if inputs.start_mm is None else inputs.start_mm, max(
        high, *(at + land for at, land in reach)
    )


def _pieces(inputs: ShaftInputs, seats: list[_Piece]) -> list[_Piece]:
    """The end seats run out to the ends."""
    start, end = _ends(inputs, seats[0].low_mm, seats[-1].high_mm)
    pieces = [seats[0]]
    for before, seat in pairwise(seats):
        pieces += [_Piece(before.high_mm, seat.low_mm), seat]
    pieces[0] = replace(pieces[0], low_mm=start)
    pieces[-1] = replace(pieces[-1], high_mm=end)
    return pieces


def _climb(pieces: Sequence[_Piece], need: Need, series: Series) -> list[float]:
    """From an end to the collar, which is the last piece."""
    diameters, least = [], 0.0
    for piece in pieces:
        span = piece.low_mm, piece.high_mm
        diameter = at_least(max(least, need(*span)), series(*span) if piece.fit else DIAMETERS_MM)
        least = piece.shoulder_mm(diameter) if piece.fit else diameter
        diameters.append(diameter)
    return diameters


def _with_abutments(steps: list[tuple[_Piece, float]], need: Need) -> Iterator[tuple[_Piece, float]]:
    """A run that is so thick that it would rub on a bearing's outer ring is turned down beside it."""
    for index, (piece, diameter) in enumerate(steps):
        ends: list[list[tuple[_Piece, float]]] = [[], []]
        for side, (seat, bore) in enumerate(() if piece.fit else (steps[index - 1], steps[index + 1])):
            length = round_up(0.15 * bore + 1)
            if (
                seat.bearing
                and diameter > seat.bearing.housing_shoulder_mm - 2
                and piece.high_mm - piece.low_mm > 2 * length
            ):
                edge = piece.high_mm - length if side else piece.low_mm + length
                low, high = _Piece(piece.low_mm, edge), _Piece(edge, piece.high_mm)
                piece, abutment = (low, high) if side else (high, low)
                least = max(seat.shoulder_mm(bore), need(abutment.low_mm, abutment.high_mm))
                ends[side] = [(abutment, min(at_least(least, DIAMETERS_MM), diameter))]
        yield from (*ends[0], (piece, diameter), *ends[1])


def lay_out(
    inputs: ShaftInputs,
    need: Need,
    series: Series,
    diameter_at: Callable[[float], float],
    bearings: Mapping[int, Bearing],
) -> tuple[float, list[SegmentInputs]]:
    """The place of the first end, and the segments. `diameter_at` and `bearings` are of the try before."""
    seats = _seats(list(_claims(inputs, diameter_at, bearings)), diameter_at)
    if len(seats) < 2 or not (inputs.speed_rpm or any(own.bearing for own in inputs.supports)):
        places = [at for _, at in places_of(inputs)]
        low = seats[0].low_mm if seats else min(places) - 5
        start, end = _ends(inputs, low, seats[-1].high_mm if seats else max(places) + 5)
        pieces, diameters = [_Piece(start, end, "h6")], [at_least(need(start, end), series(start, end))]
    else:
        pieces = _pieces(inputs, seats)

        def around(collar: int) -> list[float]:
            rising, falling = (
                _climb(pieces[: collar + 1], need, series),
                _climb(pieces[: collar - 1 : -1], need, series),
            )
            return [*rising[:-1], max(rising[-1], falling[-1]), *falling[-2::-1]]

        def volume(sizes: list[float]) -> float:
            return sum(
                size**2 * (piece.high_mm - piece.low_mm) for size, piece in zip(sizes, pieces, strict=True)
            )

        diameters = min(map(around, range(1, len(pieces), 2)), key=volume)
    return round(pieces[0].low_mm, 6), [
        SegmentInputs(
            length_mm=max(round(piece.high_mm - piece.low_mm, 6), 0.1), diameter_mm=diameter, fit=piece.fit
        )
        for piece, diameter in _with_abutments(list(zip(pieces, diameters, strict=True)), need)
    ]
