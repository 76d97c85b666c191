"""The steelwork of a drum mixer's frame: tubes, lugs, pins, and the plates that hold hopper and chute."""

import cmath
import math

from drivewright.calc.drum.frame import Frame
from drivewright.calc.drum.frame_rating import Chassis
from drivewright.calc.drum.mouth import COLLAR_MM, Trough
from drivewright.calc.drum.pins import PIN_STEEL, collar_diameter, ear_radius, head_height
from drivewright.calc.elements.bolts import thread
from drivewright.calc.elements.retainers import shaft_ring
from drivewright.calc.materials import find_material
from drivewright.geometry.curves import (
    Arc,
    Contour,
    Line,
    Profile,
    Segment,
    circle,
    polygon,
    rectangle,
)
from drivewright.geometry.overlay import overlay
from drivewright.parts.fasteners import flange_centres
from drivewright.parts.fittings import frame_plate, spacer_part, tube_part
from drivewright.parts.part import Colour, Part, Seat, amended, machined
from drivewright.parts.solids import radial_rod, stepped

_CRADLE_DEG = 50.0
"""Half the angle over which the chute lies in its cradle."""


def frame_tube(name: str, chassis: Chassis, length: float, description: str) -> Part:
    return tube_part(
        name, chassis.frame.side_mm, chassis.frame.wall_mm, length, chassis.material.name, description
    )


def bracket_part(chassis: Chassis) -> Part:
    """A tube that stands on the base, with a hole along Y for the pivot's bush."""
    frame, height = chassis.frame, -chassis.linkage.deck_mm
    weld = f"fillet weld all round the foot, throat {chassis.bracket_throat_mm:g} mm"
    part = frame_tube("pivot_bracket", chassis, height + ear_radius(frame.pin_mm), weld)
    bush = collar_diameter(frame.pin_mm)
    hole = radial_rod(bush, -1j * frame.side_mm, 1j * frame.side_mm, height)
    return amended(part, less=[hole], seats=[Seat(bush, "H11", 3.2)])


def bush_part(chassis: Chassis) -> Part:
    pin, length, steel = chassis.frame.pin_mm, chassis.frame.side_mm, chassis.material.name
    description = "Welded into the bracket, flush; bore the two in line after welding"
    part = spacer_part("pivot_bush", collar_diameter(pin), pin, length, steel, description, "H9")
    return amended(part, seats=[Seat(collar_diameter(pin), "h11", 3.2)])


def lug_part(chassis: Chassis, name: str, size: tuple[float, float], pin_mm: float, thickness: float) -> Part:
    """A lug with its hole at the origin, whose `size` is half its base and how far that lies towards -Y."""
    (half_base, height), radius = size, ear_radius(pin_mm)
    foot = complex(max(half_base, radius), -height)
    angle = cmath.phase(foot) + math.acos(radius / abs(foot))
    top = Arc(0, cmath.rect(radius, angle), math.pi - 2 * angle)
    sides: list[Segment] = [
        Line(foot, top.start),
        top,
        Line(top.end, -foot.conjugate()),
        Line(-foot.conjugate(), foot),
    ]
    profile, seats = Profile(Contour(sides), [circle(pin_mm)]), [Seat(pin_mm, "H9")]
    description = "Welded on both faces; bore the pair in line after welding"
    return frame_plate(name, profile, thickness, chassis.material.name, description, seats)


def pin_part(name: str, diameter: float, grip: float, *, grooved: bool = True) -> Part:
    """A pin with its head above z = 0. Unless it is pressed in, a retaining ring follows the grip."""
    ring, steel = shaft_ring(diameter), find_material(PIN_STEEL)
    steps, beyond = (
        [(diameter, 0.0), (collar_diameter(diameter), head_height(diameter))],
        -grip - ring.thickness_mm,
    )
    if grooved:
        solid = stepped(
            beyond - math.ceil(ring.edge_mm), [(diameter, beyond), (ring.groove_diameter_mm, -grip), *steps]
        )
        description, fit = "Turned; grease at assembly", "g6"
    else:
        solid, description, fit = stepped(-grip, steps), "Turned; pressed home with retaining compound", "r6"
    return machined(name, solid, steel, description, Colour.SHAFT, [Seat(diameter, fit, 0.8)])


def cheek_profile(frame: Frame) -> Profile:
    """In the drum's side view, with the hole for the gimbal's pin."""
    (rear, front), gimbal = frame.cheek_z_mm, frame.cargo.gimbal
    radius, pin_z = ear_radius(gimbal.pin_mm), frame.cargo.gear.hub.plan.bearing_z_mm
    top = max(frame.mount_half_mm / 2, radius)
    corners = [
        complex(rear, frame.top_mm),
        complex(front, frame.top_mm),
        complex(front, radius),
        complex(rear, top),
    ]
    return Profile(polygon(corners, [0, 0, radius / 2, 0]), [circle(gimbal.pin_mm, pin_z)])


def mount_profile(frame: Frame) -> Profile:
    """The plate that the reducer is screwed to, in the reducer's own frame, whose +Y is down."""
    flange, half, foot = frame.cargo.reducer.output_flange, frame.mount_half_mm, -1j * frame.top_mm
    outline = polygon(
        [foot + half, foot - half, -half - 1j * half, half - 1j * half], [0, 0, half / 2, half / 2]
    )
    bolts = flange_centres(flange)
    return Profile(outline, [circle(flange.spigot_diameter_mm)]).drilled(bolts, flange.bolt_size_mm)


def foot_profile(side: float, bolt_mm: float) -> Profile:
    screw = thread(bolt_mm)
    reach = side / 2 + screw.edge_mm + 8
    outline = rectangle(max(side, 2 * screw.edge_mm), 2 * (reach + screw.edge_mm), radius=5)
    return Profile(outline).drilled([1j * reach, -1j * reach], screw.clearance_hole_mm)


def collar_profile(frame: Frame, hopper: Trough) -> Profile:
    """From post to post, round the hopper."""
    hole = hopper.outer_radius(hopper.held_mm)
    rim, half = hole + COLLAR_MM, frame.half_gap_mm
    right = [
        complex(0.45 * rim, -rim),
        complex(half, -0.25 * rim),
        complex(half, 0.25 * rim),
        complex(0.45 * rim, rim),
    ]
    return Profile(polygon([*right, *(-corner for corner in right)]), [circle(2 * hole)])


def cradle_profile(frame: Frame, chute: Trough) -> Profile:
    """From post to post, under the chute."""
    seat, half = chute.outer_radius(chute.held_mm), frame.half_gap_mm
    horn = cmath.rect(seat, math.radians(_CRADLE_DEG - 90)) + COLLAR_MM / 2
    right = [complex(half, -seat - COLLAR_MM), complex(half, -seat + COLLAR_MM / 4), horn]
    outline = polygon([*right, *(-corner.conjugate() for corner in reversed(right))])
    return overlay(Profile(outline), less=[circle(2 * seat)])[0]
