"""Placing bolts, keys and end washers. `frame` is a placement applied to the lot."""

from collections.abc import Iterable

from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import IDENTITY, Matrix, Member, at
from drivewright.calc.elements.bolts import BoltCircle, bolt_length, thread
from drivewright.calc.elements.keys import Key
from drivewright.calc.elements.mounting import ShaftEnd
from drivewright.geometry.curves import polar
from drivewright.parts.fasteners import bolt_centres, bolt_part, nut_part
from drivewright.parts.fittings import end_washer_part
from drivewright.parts.hardware import key_part


def place_bolts(
    machine: Machine,
    size_mm: float,
    centres: Iterable[complex],
    head_z: float,
    grip_mm: float,
    *,
    down: bool = True,
    nut: bool = False,
    depth_mm: float | None = None,
    grade: str = "8.8",
    on: Member | None = None,
    frame: Matrix = IDENTITY,
) -> list[Piece]:
    """Bolts whose heads bear on `head_z`, and which point down or up from there.

    Each crosses `grip_mm` of clearance hole, and then enters a tapped hole `depth_mm` deep or takes a nut.
    """
    screw = thread(size_mm)
    length = bolt_length(size_mm, grip_mm, None if nut else depth_mm or screw.tapped_depth_mm)
    stack = [(bolt_part(size_mm, length, grade), 0.0)]
    if nut:
        stack.append((nut_part(size_mm), -grip_mm - screw.nut_height_mm))
    return [
        machine.place(part, frame @ at(centre, head_z, flipped=not down) @ at(0, z), on)
        for centre in centres
        for part, z in stack
    ]


def place_bolt_circle(
    machine: Machine,
    circle: BoltCircle,
    head_z: float,
    grip_mm: float,
    *,
    first_deg: float = 0.0,
    down: bool = True,
    nut: bool = False,
    depth_mm: float | None = None,
    on: Member | None = None,
    frame: Matrix = IDENTITY,
) -> list[Piece]:
    """A rated circle of bolts about Z; see `place_bolts`."""
    return place_bolts(
        machine,
        circle.size_mm,
        bolt_centres(circle, first_deg),
        head_z,
        grip_mm,
        down=down,
        nut=nut,
        depth_mm=depth_mm,
        grade=circle.grade,
        on=on,
        frame=frame,
    )


def place_key(
    machine: Machine, key: Key, centre_z: float, on: Member | None = None, frame: Matrix = IDENTITY
) -> list[Piece]:
    """The keys in the keyways of a shaft on Z."""
    floor = key.shaft_diameter_mm / 2 - key.shaft_depth_mm
    return [
        machine.place(key_part(key), frame @ at(polar(floor, angle), centre_z, angle), on)
        for angle in key.angles_deg
    ]


def place_end_washer(
    machine: Machine, name: str, end: ShaftEnd, thickness: float, hub_z: float, on: Member, frame: Matrix
) -> None:
    """A washer and its bolt, under a hub that ends at `hub_z` on a shaft end that points down."""
    under = hub_z - thickness
    machine.place(end_washer_part(name, end, thickness), frame @ at(0, under), on)
    place_bolts(machine, end.tip_thread_mm, [0], under, end.tip_z_mm - under, down=False, on=on, frame=frame)
