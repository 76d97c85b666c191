"""The parts of a pan mixer's pan, lid, stand and discharge door."""

import math

from drivewright.calc.drum.rolled import cone
from drivewright.calc.pan.door import LEDGE_MM, PLAY_MM, Door
from drivewright.calc.pan.frame import Frame
from drivewright.calc.pan.housing import Housing
from drivewright.calc.pan.mixer import Mixer
from drivewright.geometry.curves import (
    Contour,
    Profile,
    annulus,
    circle,
    polygon,
    rectangle,
    ring_sector,
)
from drivewright.geometry.hubs import keyed_bore
from drivewright.geometry.outlines import rib_tip_height
from drivewright.geometry.overlay import overlay
from drivewright.parts.fasteners import drilled_for
from drivewright.parts.fittings import frame_plate
from drivewright.parts.hardware import groove_cutter, keyway_cutters
from drivewright.parts.part import Blank, Colour, Part, Seat, bronze, plate
from drivewright.parts.plates import rolled_plate
from drivewright.parts.solids import cut, fuse, prism, tube

_OPENING_DEG = 60.0
_ANCHOR_MM = 18.0


def wall_part(mixer: Mixer) -> Part:
    inside, frame = mixer.pan.diameter_mm, mixer.frame
    wall = cone(inside, inside, 0, frame.lid_z_mm, frame.wall_mm, level=True)
    return rolled_plate("pan_wall", wall, mixer.sheet, colour=Colour.FRAME)


def floor_part(frame: Frame, door: Door) -> Part:
    mouth = circle(2 * (door.radius_mm + PLAY_MM), -door.pivot_mm)
    (floor,) = overlay(Profile(circle(frame.floor_diameter_mm)), less=[mouth])
    return frame_plate("pan_floor", floor, frame.floor_mm, description="Welded to the wall and the beams")


def rim_part(frame: Frame) -> Part:
    ring = annulus(frame.rim_diameter_mm, 2 * (frame.radius_mm + frame.wall_mm))
    return frame_plate(
        "pan_rim", drilled_for(ring, frame.bolts), frame.rim_mm, description="Welded to the wall"
    )


def _opening(inner: float, outer: float, margin: float = 0.0) -> Contour:
    sweep = _OPENING_DEG + 2 * math.degrees(margin / inner)
    return ring_sector(inner - margin, outer + margin, -90 - sweep / 2, sweep)


def lid_part(frame: Frame, housing: Housing) -> Part:
    lid = drilled_for(annulus(frame.rim_diameter_mm, housing.neck_mm + 2 * housing.wall_mm), frame.bolts)
    if frame.opening_mm:
        lid = Profile(lid.outline, [*lid.holes, _opening(*frame.opening_mm)])
    return frame_plate("lid", lid, frame.lid_mm, description="Welded to the housing's neck")


def collar_part(frame: Frame, housing: Housing, opening_mm: tuple[float, float]) -> Part:
    """Where it stands on the lid."""
    top = frame.lid_z_mm + frame.lid_mm
    collar = Profile(_opening(*opening_mm, frame.lid_mm), [_opening(*opening_mm)])
    solid = prism(collar, top, top + min(100, (housing.shelf_z_mm[0] - top) / 3))
    description = "Flat bar, welded round the charging opening"
    return Part("charging_collar", solid, description=description, colour=Colour.FRAME)


def rib_part(frame: Frame, housing: Housing) -> Part:
    """Its X runs out from the housing's neck, and its Y up from the lid."""
    lever, height = (
        frame.radius_mm - housing.neck_mm / 2,
        housing.shelf_z_mm[0] - frame.lid_z_mm - frame.lid_mm,
    )
    length = lever - housing.wall_mm
    knee = min(max((housing.chamber_mm - housing.neck_mm) / 2, length / 4), 0.9 * length)
    tip = max(rib_tip_height(height, lever, complex(length - knee, height)), height / 8)
    outline = polygon([0, length, complex(length, tip), complex(knee, height), 1j * height])
    return frame_plate("lid_rib", Profile(outline), frame.rib_mm, description="Welded to lid, neck and shelf")


def foot_part(frame: Frame) -> Part:
    side = frame.tube_mm
    holes = [complex(0, sign * (side / 2 + 25)) for sign in (-1, 1)]
    pad = Profile(rectangle(side + 30, side + 100, radius=10)).drilled(holes, _ANCHOR_MM)
    return frame_plate("foot", pad, frame.foot_mm, description="Welded to its leg; two M16 anchors")


def door_parts(door: Door, frame: Frame) -> tuple[Part, Part]:
    """The door on its pin, and the lever, which is keyed along +Y."""
    pin, radius, (low, high) = door.pin_mm, door.radius_mm, door.lever_z_mm
    (leaf,) = overlay(Profile(circle(2 * radius)), within=rectangle(2 * radius, 3 * radius, radius - pin))
    top = high + door.ring.thickness_mm + max(door.ring.edge_mm, 3)
    cutters = [*keyway_cutters(door.key, (low + high) / 2), groove_cutter(door.ring, high)]
    solid = fuse(prism(leaf, -frame.floor_mm, -PLAY_MM), cut(tube(pin, 0, -PLAY_MM, top), cutters))
    blanks = [Blank(leaf, frame.floor_mm)]
    how = f"Plate faced to {frame.floor_mm - PLAY_MM:g} mm, with its pin welded square to it"
    arm = rectangle(1.6 * pin, 7 * pin, 2.7j * pin, radius=0.8 * pin)
    lever = Profile(arm, [keyed_bore(pin, door.key.count), circle(0.6 * pin, 5.4j * pin)])
    return (
        Part("door", solid, description=how, colour=Colour.TOOL, blanks=blanks, seats=[Seat(pin, "f7")]),
        plate("door_lever", lever, high - low, colour=Colour.TOOL, seats=[Seat(pin, "H8")]),
    )


def hinge_parts(door: Door) -> tuple[Part, Part]:
    """The bracket on the wall, and its bush."""
    pin, bush = door.pin_mm, door.bush_mm
    block = prism(Profile(rectangle(2 * pin, 2 * pin), [circle(bush)]), 0, door.height_mm)
    seats = [Seat(bush, "H7")]
    return (
        Part("door_bracket", block, description="Welded to the wall", colour=Colour.FRAME, seats=seats),
        bronze("door_bush", tube(bush, pin, 0, door.height_mm), [Seat(bush, "r6"), Seat(pin, "H8")]),
    )


def ledge_part(door: Door, frame: Frame) -> Part:
    """About the door's pin, from wall to wall."""
    inner, outer, pivot = door.radius_mm - LEDGE_MM[0], door.radius_mm + LEDGE_MM[1], door.pivot_mm
    half = math.degrees(math.acos((pivot**2 + outer**2 - frame.radius_mm**2) / (2 * pivot * outer)))
    profile = Profile(ring_sector(inner, outer, -half, 2 * half))
    description = "Welded under the floor; it carries the door's rim"
    return frame_plate("door_ledge", profile, frame.floor_mm, description=description)
