"""Plain made parts that several machines have. Each stands on z = 0."""

from collections.abc import Sequence

import cadquery as cq

from drivewright.calc.elements.bolts import thread
from drivewright.calc.elements.mounting import ShaftEnd
from drivewright.geometry.curves import Profile, annulus, rectangle
from drivewright.parts.part import Colour, Part, Seat, plate
from drivewright.parts.solids import prism, tube


def spacer_part(
    name: str,
    outer: float,
    bore: float,
    length: float,
    material: str = "S355",
    description: str = "Turned; faces parallel",
    fit: str = "F8",
) -> Part:
    """A plain sleeve on a shaft or a pin."""
    return Part(name, tube(outer, bore, 0, length), material, description, seats=[Seat(bore, fit)])


def end_washer_part(name: str, end: ShaftEnd, thickness: float) -> Part:
    """It is bolted to a shaft's tip, and holds a hub on."""
    hole = thread(end.tip_thread_mm).clearance_hole_mm
    return plate(name, annulus(round(1.25 * end.diameter_mm), hole), thickness)


def square_tube(side: float, wall: float, length: float) -> cq.Solid:
    return prism(Profile(rectangle(side, side), [rectangle(side - 2 * wall, side - 2 * wall)]), 0, length)


def tube_part(
    name: str,
    side: float,
    wall: float,
    length: float,
    material: str = "S355",
    description: str = "welded all round",
) -> Part:
    """A square tube of a frame."""
    size = f"Square tube {side:g}×{side:g}×{wall:g}, {length:.0f} long"
    return Part(
        name, square_tube(side, wall, length), material, f"{size}; {description}", colour=Colour.FRAME
    )


def frame_plate(
    name: str,
    profile: Profile,
    thickness: float,
    material: str = "S355",
    description: str = "",
    seats: Sequence[Seat] = (),
) -> Part:
    return plate(
        name, profile, thickness, material=material, description=description, colour=Colour.FRAME, seats=seats
    )
