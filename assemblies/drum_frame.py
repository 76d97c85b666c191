"""A drum mixer's steelwork: the tilting frame with hopper and chute, the base, and the tilt cylinder."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import Y_AXIS, Matrix, Member, State, Stroke, rotation, translation
from drivewright.calc.drum.frame_rating import Chassis
from drivewright.calc.drum.tilting import turn
from drivewright.calc.elements.retainers import shaft_ring
from drivewright.geometry.curves import Profile, rectangle
from drivewright.parts import drum_frame as shapes
from drivewright.parts.drum_drive import cylinder_parts
from drivewright.parts.fittings import frame_plate
from drivewright.parts.hardware import ring_part
from drivewright.parts.part import Part, Seat
from drivewright.parts.plates import rolled_plate

TILT = "tilt_deg"


def in_side_view(point: complex, axis: complex = 1, across: float = 0.0) -> Matrix:
    """Put a part at a point of the side view, with its Z along a direction there and its X across."""
    up = 1j * axis
    return np.array(
        [
            [1, 0, 0, across],
            [0, up.imag, axis.imag, point.imag],
            [0, up.real, axis.real, point.real],
            [0, 0, 0, 1],
        ]
    )


def crosswise(point: complex, across: float, toward: complex = 1) -> Matrix:
    """Lay a part's XY plane in the side view, with its X along a direction. Its Z then runs towards -X."""
    return in_side_view(point, toward, across) @ rotation(-90, Y_AXIS)


@dataclass(frozen=True)
class Site:
    """Where parts go: a member, and a frame whose Z and Y are the two axes of a side view."""

    machine: Machine
    member: Member
    frame: Matrix

    def place(self, part: Part, placement: Matrix) -> None:
        self.machine.place(part, self.frame @ placement, self.member)

    def pin(self, name: str, diameter: float, grip: float, middles: Sequence[Matrix]) -> None:
        """Pins with their retaining rings, each along the Z of a placement and centred on it."""
        pin, ring = shapes.pin_part(name, diameter, grip), shaft_ring(diameter)
        for middle in middles:
            self.place(pin, middle @ translation(z=grip / 2))
            self.place(ring_part(ring), middle @ translation(z=-grip / 2 - ring.thickness_mm))

    def pair(self, part: Part, thickness: float, gap: float, middle: Matrix) -> None:
        """Two plates, either side of a gap that is centred on a placement."""
        for z in (gap / 2, -gap / 2 - thickness):
            self.place(part, middle @ translation(z=z))


def lay_out(machine: Machine, chassis: Chassis) -> tuple[Site, Site]:
    """The sites of the base and the tilting frame. The pivot is over the origin; the mouth faces +X."""
    linkage = chassis.linkage
    ground = np.array(
        [[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, -chassis.base.floor_mm], [0, 0, 0, 1]], dtype=float
    )
    pivot, working = ground[:3, 3].tolist(), linkage.working_deg
    machine.strokes[TILT] = Stroke(linkage.discharge_deg, working, working)
    tilting = machine.member("tilting_frame", lambda state: rotation(working - state[TILT], Y_AXIS, pivot))
    drum_axes = ground @ in_side_view(-chassis.frame.pivot * turn(working), turn(working))
    return Site(machine, machine.frame, ground), Site(machine, tilting, drum_axes)


def _cross_tube(chassis: Chassis) -> Part:
    weld = f"fillet weld all round each end, throat {chassis.cross_throat_mm:g} mm"
    return shapes.frame_tube("cross_tube", chassis, 2 * chassis.frame.half_gap_mm, weld)


def _sides(chassis: Chassis) -> tuple[float, float]:
    return chassis.frame.track_mm / 2, -chassis.frame.track_mm / 2


def _place_tubes(site: Site, chassis: Chassis) -> None:
    frame = chassis.frame
    (rear, front), (low, high), cross = frame.rail_z_mm, frame.post_mm, _cross_tube(chassis)
    rail = shapes.frame_tube("rail", chassis, front - rear, "welded to its post")
    post = shapes.frame_tube("post", chassis, high - low, "cap the top")
    for across in _sides(chassis):
        site.place(rail, in_side_view(complex(rear, frame.middle_mm), 1, across))
        site.place(post, in_side_view(complex(frame.cargo.mouth.post_z_mm, low), 1j, across))
    for z in frame.cross_z_mm:
        site.place(cross, crosswise(complex(z, frame.middle_mm), frame.half_gap_mm))


def _place_pedestal(site: Site, chassis: Chassis) -> None:
    frame, thickness, steel = chassis.frame, chassis.frame.plate_mm, chassis.material.name
    seats = [Seat(frame.cargo.gimbal.pin_mm, "D10")]
    description = "Welded to both rear cross tubes and to the reducer's mount"
    cheek = frame_plate("pedestal_cheek", shapes.cheek_profile(frame), thickness, steel, description, seats)
    site.pair(cheek, thickness, 2 * frame.cheek_mm, crosswise(0, 0))
    outline = rectangle(
        2 * frame.cheek_mm, frame.web_top_mm - frame.top_mm, 0.5j * (frame.web_top_mm + frame.top_mm)
    )
    web = frame_plate("pedestal_web", Profile(outline), thickness, steel, "Welded between the cheeks")
    site.place(web, translation(z=frame.cross_z_mm[1] - thickness))


def _place_mouth(site: Site, chassis: Chassis) -> None:
    frame, mouth, body = chassis.frame, chassis.frame.cargo.mouth, chassis.frame.cargo.gear.drum.body
    for name, trough, holder, profile, offset in (
        ("hopper", mouth.hopper, "collar", shapes.collar_profile(frame, mouth.hopper), -mouth.plate_mm),
        ("chute", mouth.chute, "cradle", shapes.cradle_profile(frame, mouth.chute), 0.0),
    ):
        axes = in_side_view(trough.origin, trough.axis)
        site.place(rolled_plate(name, trough.course, body.sheet, material=body.material.name), axes)
        description = f"Welded to the {name} and between the posts"
        part = frame_plate(f"{name}_{holder}", profile, mouth.plate_mm, chassis.material.name, description)
        site.place(part, axes @ translation(z=trough.held_mm + offset))


def place_frame(site: Site, chassis: Chassis) -> None:
    _place_tubes(site, chassis)
    _place_pedestal(site, chassis)
    _place_mouth(site, chassis)
    frame = chassis.frame
    size = frame.ear_base_mm, frame.top_mm - frame.side_mm / 8 - frame.pivot.imag
    ear = shapes.lug_part(chassis, "pivot_ear", size, frame.pin_mm, frame.plate_mm)
    pivots = [crosswise(frame.pivot, across, -1) for across in _sides(chassis)]
    for pivot in pivots:
        site.pair(ear, frame.plate_mm, frame.side_mm, pivot)
    site.pin("pivot_pin", frame.pin_mm, frame.side_mm + 2 * frame.plate_mm, pivots)


def place_base(site: Site, chassis: Chassis) -> None:
    frame, base, deck, steel = chassis.frame, chassis.base, chassis.linkage.deck_mm, chassis.material.name
    side, middle = frame.side_mm, deck - frame.side_mm / 2
    rail = shapes.frame_tube("base_rail", chassis, base.front_mm - base.rear_mm, "welded to its feet")
    bracket, bush = shapes.bracket_part(chassis), shapes.bush_part(chassis)
    sole = shapes.foot_profile(side, base.bolt_size_mm)
    foot = frame_plate(
        "foot", sole, frame.plate_mm, steel, "Welded under the base, and bolted to the chassis"
    )
    for across in _sides(chassis):
        site.place(rail, in_side_view(complex(base.rear_mm, middle), 1, across))
        site.place(bracket, in_side_view(1j * deck, 1j, across) @ rotation(90))
        site.place(bush, crosswise(0, across + side / 2))
        for along in (base.rear_mm + side / 2, 0):
            site.place(foot, in_side_view(complex(along, base.floor_mm), 1j, across) @ rotation(90))
    cross = _cross_tube(chassis)
    for along in (chassis.linkage.foot.real, 0):
        site.place(cross, crosswise(complex(along, middle), frame.half_gap_mm))


def place_cylinder(base: Site, tilting: Site, chassis: Chassis) -> None:
    """The barrel swings about its foot, and the rod slides in it, as the frame tilts."""
    frame, linkage, cylinder = chassis.frame, chassis.linkage, chassis.linkage.cylinder
    ear = shapes.lug_part(
        chassis, "cylinder_lug", (frame.side_mm / 2, cylinder.stand_off_mm), cylinder.pin_mm, frame.plate_mm
    )
    for site, eye in (
        (base, crosswise(linkage.foot, 0)),
        (tilting, crosswise(frame.pivot + linkage.eye, 0, -1)),
    ):
        site.pair(ear, frame.plate_mm, cylinder.eye_width_mm, eye)
        site.pin("cylinder_pin", cylinder.pin_mm, cylinder.eye_width_mm + 2 * frame.plate_mm, [eye])
    rest = linkage.span(linkage.working_deg)
    axes = base.frame @ in_side_view(linkage.foot, rest / abs(rest)) @ rotation(90)
    foot, direction = axes[:3, 3].tolist(), axes[:3, 2]

    def swing(state: State) -> Matrix:
        return rotation(math.degrees(cmath.phase(rest / linkage.span(state[TILT]))), Y_AXIS, foot)

    def slide(state: State) -> Matrix:
        return translation(*(direction * (abs(linkage.span(state[TILT])) - abs(rest))))

    machine, (barrel, rod) = base.machine, cylinder_parts(linkage)
    swinging = machine.member("cylinder_barrel", swing)
    machine.place(barrel, axes, swinging)
    machine.place(rod, axes, machine.member("cylinder_rod", slide, swinging))
