"""A machine: parts placed on rigid members, and how those members move."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import cadquery as cq
import numpy as np
from OCP.gp import gp_Trsf

from drivewright.assemblies.meshing import matrix_of
from drivewright.assemblies.motion import (
    IDENTITY,
    INPUT,
    ORIGIN,
    Z_AXIS,
    Matrix,
    Member,
    Motion,
    State,
    Stroke,
    Vector,
    inverse,
    translation,
    turning,
)
from drivewright.calc.core.checks import Check
from drivewright.calc.core.design import Design
from drivewright.calc.core.errors import Fault, InputError, suggest
from drivewright.calc.drum.rolled import SheetSize
from drivewright.geometry.curves import Path
from drivewright.parts.part import Colour, Part
from drivewright.parts.plates import split_to_sheet

_MOST_CYCLES, _MOST_OTHER_CYCLES = 10_000, 1000


@dataclass(frozen=True, eq=False)
class Piece:
    """One instance of a part, fixed to a member. `placement` is in the machine's axes, at rest."""

    name: str
    part: Part
    member: Member
    placement: Matrix

    def pose(self, state: State) -> Matrix:
        return self.member.pose(state) @ self.placement

    @property
    def solid(self) -> cq.Solid:
        """The part's solid, where this piece stands at rest."""
        return self.part.solid.moved(location(self.placement))


def location(matrix: Matrix) -> cq.Location:
    move = gp_Trsf()
    move.SetValues(*matrix[:3].ravel().tolist())
    return cq.Location(move)


class Machine:
    """Z is up. Everything is placed where it stands with the input at nil and each stroke at rest.

    `cycle_deg` is the input angle after which the machine looks the same again; nil if nothing turns.
    `loose` says that the pieces are bare elements, which need not hold each other.
    The blanks of its own parts are split to fit `sheet`.
    """

    def __init__(
        self, name: str, cycle_deg: float = 0.0, *, loose: bool = False, sheet: SheetSize | None = None
    ) -> None:
        self.name = name
        self.cycle_deg = cycle_deg
        self.loose = loose
        self.sheet = sheet
        self.frame = Member("frame")
        self.members: dict[str, Member] = {"frame": self.frame}
        self.parts: dict[str, Part] = {}
        self.pieces: list[Piece] = []
        self.strokes: dict[str, Stroke] = {}
        self.periods: list[tuple[frozenset[Piece], float]] = []
        self.checks: list[Check] = []
        """Checks that only the solids can answer, such as a mass as built."""
        self.curves: dict[str, Sequence[Path]] = {}
        """Curves to write as DXF that are not for cutting, such as blade paths."""
        self.quantities: Counter[str] = Counter()
        self.design: Design | None = None
        """The design that it was assembled from."""
        self._endless = False
        """Whether the cycle has been lengthened already for a member that never comes round."""

    def member(self, name: str, motion: Motion, on: Member | None = None) -> Member:
        """Add a rigid body that moves on another, by default the frame."""
        if name in self.members:
            raise ValueError(f"there is a member named {name} already")
        self.members[name] = Member(name, motion, on or self.frame)
        return self.members[name]

    def place(self, part: Part, placement: Matrix = IDENTITY, on: Member | None = None) -> Piece:
        """Fix one more instance of a part to a member, by default the frame."""
        if part.name not in self.parts:
            self.parts[part.name] = split_to_sheet(part, self.sheet) if self.sheet else part
        known = self.parts[part.name]
        if known.solid is not part.solid and not _alike(known, part):
            raise ValueError(f"two different parts are named {part.name}")
        self.quantities[part.name] += 1
        piece = Piece(f"{part.name}.{self.quantities[part.name]}", known, on or self.frame, placement)
        self.pieces.append(piece)
        return piece

    def add(
        self,
        shape: Part | cq.Workplane | cq.Shape,
        name: str | None = None,
        *,
        at: cq.Location | Sequence[float] = ORIGIN,
        on: str = "frame",
        material: str | None = None,
        density_kg_m3: float | None = None,
        bought: bool | None = None,
    ) -> Piece:
        """Add a solid under a name, or one more of a part, at a place or a point in the machine's axes.

        `on` names the member that carries it, or a piece that it is fixed to. A new part is made of
        S355 unless told otherwise.
        """
        member = self._carrier(on)
        part = _own_part(shape, name, material=material, density_kg_m3=density_kg_m3, bought=bought)
        known = {other.name.casefold(): other for other in self.parts.values()}.get(
            part.name.casefold(), part
        )
        if known is not part and not (known.name == part.name and _alike(known, part)):
            raise InputError(Fault("name", part.name, "another part has this name", "Choose a new one"))
        if not isinstance(at, cq.Location) and not (len(at) == 3 and np.isfinite(at).all()):
            raise InputError(Fault("at", at, "this is no place", "Give (x, y, z), or a cq.Location"))
        self._come_round(member)
        return self.place(part, matrix_of(at) if isinstance(at, cq.Location) else translation(*at), member)

    def add_rotor(
        self, name: str, rate: float, *, axis: Vector = Z_AXIS, through: Vector = ORIGIN, on: str = "frame"
    ) -> Member:
        """Add a member that turns `rate` times on its carrier for each turn of the input."""
        if name in self.members:
            raise InputError(Fault("name", name, "another member has this name", "Choose a new one"))
        if not math.isfinite(rate) or not math.hypot(*axis) > 0:
            raise InputError(Fault(name, rate, "it cannot turn so", "Give a finite rate, and an axis"))
        if rate and not self.cycle_deg:
            self.cycle_deg = 360 / abs(rate)
        return self.member(name, turning(rate, axis, through), self._carrier(on))

    def _come_round(self, carrier: Member) -> None:
        """Lengthen the cycle until the members are back where they began: what is added has no symmetry."""
        count = self._cycles_of(carrier, _MOST_CYCLES)
        if count is None:
            count, self._endless = 1 if self._endless else _MOST_CYCLES, True
        for member in self.members.values():
            own = self._cycles_of(member, _MOST_OTHER_CYCLES) or 1
            together = math.lcm(count, own)
            count = together if together <= _MOST_CYCLES else count * math.ceil(own / count)
        if count > 1:
            self.repeats(self.pieces, self.cycle_deg)
            self.cycle_deg *= count

    def _cycles_of(self, member: Member, most: int) -> int | None:
        """After how many cycles a member is back, if within `most`."""
        start = member.pose(self.state())
        for count in range(1, most + 1):
            if np.abs(member.pose(self.state(count * self.cycle_deg)) - start).max() < 1e-6:
                return count
        return None

    def piece(self, name: str) -> Piece:
        """The piece of that name, or the first of the part of that name."""
        for piece in self.pieces:
            if name in (piece.name, piece.part.name):
                return piece
        raise InputError(Fault("name", name, "there is no such piece", suggest(name, self.parts)))

    def _carrier(self, name: str) -> Member:
        if name in self.members:
            return self.members[name]
        try:
            return self.piece(name).member
        except InputError:
            remedy = suggest(name, [*self.members, *self.parts])
            raise InputError(Fault("on", name, "there is no such member or piece", remedy)) from None

    def repeats(self, pieces: Iterable[Piece], every_deg: float) -> None:
        """Declare that these pieces stand alike to each other after this input angle, as gears do in mesh.

        The interference check then follows them closely over that period, not over the whole cycle.
        """
        self.periods.append((frozenset(pieces), abs(every_deg)))

    def include(
        self, other: "Machine", name: str, placement: Matrix, *, on: Member | None = None
    ) -> dict[str, Member]:
        """Build in another machine, whose input is ours.

        Its made parts and its members take `name` as a prefix. Returns its members by their old names.
        """
        back = inverse(placement)

        def carried(motion: Motion) -> Motion:
            return lambda state: placement @ motion(state) @ back

        members = {other.frame.name: on or self.frame}
        for old in other.members.values():
            if old.motion is not None and old.parent is not None:
                parent = members[old.parent.name]
                members[old.name] = self.member(f"{name}_{old.name}", carried(old.motion), parent)
        parts = {
            old: part if part.bought else replace(part, name=f"{name}_{old}")
            for old, part in other.parts.items()
        }
        for part in parts.values():  # as they are: no cam or cage is welded from pieces
            self.parts.setdefault(part.name, part)
        pieces = {
            old: self.place(parts[old.part.name], placement @ old.placement, members[old.member.name])
            for old in other.pieces
        }
        for group, period in [*other.periods, (frozenset(other.pieces), other.cycle_deg)]:
            if period:
                self.repeats((pieces[old] for old in group), period)
        self.strokes.update(other.strokes)
        self.checks += [replace(check, id=f"{name}.{check.id}") for check in other.checks]
        return members

    def state(self, input_angle_deg: float = 0.0, **strokes: float) -> State:
        """The state at an input angle, with the strokes that are not named at rest."""
        for name in strokes.keys() - self.strokes.keys():
            remedy = suggest(name, self.strokes) if self.strokes else "Leave it out: this machine has none"
            raise InputError(Fault(name, strokes[name], "there is no such stroke", remedy))
        return {INPUT: input_angle_deg, **{name: s.rest for name, s in self.strokes.items()}, **strokes}

    @property
    def mass_kg(self) -> float:
        return sum(piece.part.mass_kg for piece in self.pieces)

    def to_cadquery(self, input_angle_deg: float = 0.0, **strokes: float) -> cq.Assembly:
        """A plain CadQuery assembly of the machine in one pose."""
        state = self.state(input_angle_deg, **strokes)
        assembly = cq.Assembly(name=self.name)
        for piece in self.pieces:
            colour = cq.Color(*(channel / 255 for channel in bytes.fromhex(piece.part.colour[1:])))
            assembly.add(piece.part.solid, name=piece.name, loc=location(piece.pose(state)), color=colour)
        return assembly


def _own_part(shape: Part | cq.Workplane | cq.Shape, name: str | None, **options: Any) -> Part:
    """`options` are fields of `Part`, or None where the user left them out."""
    given = {field: value for field, value in options.items() if value is not None}
    if isinstance(shape, Part):
        if given:
            problem, remedy = "a part has its own", "Leave it out, or add the part's solid under a new name"
            raise InputError(*(Fault(field, value, problem, remedy) for field, value in given.items()))
        return shape if name is None else replace(shape, name=name)
    if not name or not name.isprintable():
        raise InputError(Fault("name", name, "a new part needs a name", "Give one line of text"))
    part = Part(name, _only_solid(shape, name), colour=Colour.TOOL, **given)
    if not 0 < part.density_kg_m3 < math.inf:
        raise InputError(
            Fault("density_kg_m3", part.density_kg_m3, "this is no density", "Give one above nil")
        )
    return part


def _only_solid(shape: cq.Workplane | cq.Shape, name: str) -> cq.Solid:
    shapes = shape.vals() if isinstance(shape, cq.Workplane) else [shape]
    solids = [solid for item in shapes if isinstance(item, cq.Shape) for solid in item.Solids()]
    if len(solids) != 1:
        remedy = "Give a CadQuery shape of one solid: fuse several, or add them one by one"
        raise InputError(Fault(name, None, f"it holds {len(solids)} solids", remedy))
    return solids[0]


def _alike(one: Part, other: Part) -> bool:
    """Of one material and mass, and with their centres and their corners in the same places."""
    if one.material != other.material or not math.isclose(one.mass_kg, other.mass_kg, rel_tol=1e-9):
        return False
    first, second = (
        np.array([part.solid.Center().toTuple(), *(corner.toTuple() for corner in part.solid.Vertices())])
        for part in (one, other)
    )
    return first.shape == second.shape and np.allclose(
        np.sort(first, 0), np.sort(second, 0), rtol=0, atol=1e-6
    )
