"""What the assembly says about its parts: which cylinders are threads, and which are left for the user."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import moved
from drivewright.export.drawings.features import SAME_MM, Cylinder, Features, one_way
from drivewright.export.drawings.lettering import size_text
from drivewright.geometry.curves import Floats
from drivewright.parts.part import Part, Seat

_THREAD = re.compile(r"(?<![A-Za-z])M(\d+(?:\.\d+)?)(?: ?[×x] ?(\d+(?:\.\d+)?))?")
_SAME_LINE_MM = 0.05
_MAX_PITCH_MM = 6


@dataclass(frozen=True, eq=False)
class Placed:
    """A cylinder of a piece, with its ends in the machine's axes."""

    piece: Piece
    cylinder: Cylinder
    start: Floats
    end: Floats


class Joints:
    """A thread is modelled at its nominal size, so it is known by the bought part that it holds."""

    def __init__(self, machine: Machine, features: Mapping[str, Features]) -> None:
        self._threads: dict[Cylinder, str] = {}
        self._mated: set[Cylinder] = set()
        state = machine.state()
        placed = [
            Placed(piece, cylinder, moved(pose, cylinder.start), moved(pose, cylinder.end))
            for piece in machine.pieces
            for pose in [piece.pose(state)]
            for cylinder in features[piece.part.name].cylinders
            if cylinder.whole or cylinder.about_axis
        ]
        engaged = set()
        for hole, pin in _coaxial(placed):
            engaged.add(hole)
            if hole.cylinder.diameter - pin.cylinder.diameter < 0.5:
                engaged.add(pin)
            if abs(hole.cylinder.diameter - pin.cylinder.diameter) < SAME_MM:
                self._join(hole, pin)
                self._join(pin, hole)
        self._used = {(p.piece.part.name, round(p.cylinder.diameter, 3), p.cylinder.hollow) for p in engaged}
        self.free = [one for one in placed if one not in engaged]
        """Holes with nothing in them, and pins with nothing on them."""

    def is_used(self, part: Part, cylinder: Cylinder) -> bool:
        """Whether something sits on this diameter of a part, here or beyond a groove."""
        return (part.name, round(cylinder.diameter, 3), cylinder.hollow) in self._used

    def _join(self, one: Placed, other: Placed) -> None:
        self._mated.add(one.cylinder)
        if other.piece.part.bought and (thread := _thread_of(other.piece.part, one.cylinder.diameter)):
            self._threads[one.cylinder] = thread

    def label(self, part: Part, cylinder: Cylinder, *, roughness: bool = True) -> str:
        """`Ø<> k6 √Ra 0.8` or `M<>×1.5`, with `<>` for the diameter."""
        seats = seats_of(part, cylinder)
        fits = [seat for seat in seats if not is_thread(seat)]
        thread = self._threads.get(cylinder)
        if len(fits) < len(seats) and not (fits and cylinder in self._mated):
            thread = thread or "M<>"
        if thread and not (fits and cylinder.about_axis and cylinder.length > cylinder.diameter / 2):
            return thread
        if not fits:
            return "Ø<>"
        finish = f" √Ra {size_text(min(seat.roughness_ra_um for seat in fits))}" if roughness else ""
        threaded = f", thread {thread.replace('<>', size_text(cylinder.diameter))}" if thread else ""
        return f"Ø<> {' / '.join(dict.fromkeys(seat.fit for seat in fits))}{finish}{threaded}"


def is_thread(seat: Seat) -> bool:
    """A thread's class has its grade first, as in 6H."""
    return seat.fit[:1].isdecimal()


def seats_of(part: Part, cylinder: Cylinder) -> list[Seat]:
    return [
        seat
        for seat in part.seats
        if abs(seat.diameter_mm - cylinder.diameter) < 5 * SAME_MM
        and seat.fit.islower() != cylinder.hollow
        and (seat.z_mm is None or cylinder.start[2] - SAME_MM <= seat.z_mm <= cylinder.end[2] + SAME_MM)
    ]


def _thread_of(part: Part, diameter: float) -> str | None:
    """In `M8×30` the second number is a length, and in `M40×1.5` a pitch."""
    for size, second in _THREAD.findall(part.description):
        if abs(float(size) - diameter) < SAME_MM:
            is_pitch = second and float(second) <= min(_MAX_PITCH_MM, diameter / 4)
            return f"M<>×{second}" if is_pitch else "M<>"
    return None


def _coaxial(placed: list[Placed]) -> list[tuple[Placed, Placed]]:
    """Each hole with each pin of another piece that stands in it."""
    if not placed:
        return []
    starts, ends = np.array([one.start for one in placed]), np.array([one.end for one in placed])
    axes = np.array([one_way(run / np.linalg.norm(run)) for run in ends - starts])
    reach = np.sort(np.column_stack([(starts * axes).sum(axis=1), (ends * axes).sum(axis=1)]))
    lines = np.column_stack([starts - (starts * axes).sum(axis=1)[:, None] * axes, 100 * axes])
    first, second = cKDTree(lines).query_pairs(_SAME_LINE_MM, output_type="ndarray").T
    shared = np.minimum(reach[first, 1], reach[second, 1]) - np.maximum(reach[first, 0], reach[second, 0])
    pins: dict[Placed, list[Placed]] = defaultdict(list)
    for i, j in zip(first[shared > 0.01].tolist(), second[shared > 0.01].tolist(), strict=True):
        hole, pin = (placed[i], placed[j]) if placed[i].cylinder.hollow else (placed[j], placed[i])
        if hole.cylinder.hollow and not pin.cylinder.hollow and hole.piece is not pin.piece:
            pins[hole].append(pin)
    return [
        (hole, pin)
        for hole, inside in pins.items()
        for pin in inside
        if pin.cylinder.diameter < hole.cylinder.diameter + 0.1
    ]
