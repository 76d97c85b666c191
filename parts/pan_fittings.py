"""The holes of a pan mixer's joints, and the bores and the collar of a hub on its axle."""

import cadquery as cq

from drivewright.calc.pan.hubs import COLLAR_MM, Hub
from drivewright.calc.pan.joints import Joint
from drivewright.geometry.curves import Contour, circle, polar
from drivewright.parts.fasteners import bolt_centres, tapped_holes
from drivewright.parts.part import Colour, Part, Seat
from drivewright.parts.solids import Step, rods, stepped


def dowel_centres(joint: Joint) -> list[complex]:
    return [polar(joint.circle_mm / 2, angle) for angle in joint.dowel_angles_deg]


def joint_holes(joint: Joint, *, tapped: bool = False) -> list[Contour]:
    """The holes of bolts and dowels through a flat part."""
    size = joint.bolts.size_mm if tapped else joint.bolts.thread.clearance_hole_mm
    bolts = [circle(size, centre) for centre in bolt_centres(joint.bolts)]
    return [*bolts, *(circle(joint.dowels.diameter_mm, centre) for centre in dowel_centres(joint))]


def joint_taps(joint: Joint, face_z: float) -> list[cq.Solid]:
    """Cutters for the blind holes that run down from a joint's face."""
    dowels = rods(dowel_centres(joint), joint.dowels.diameter_mm, face_z - joint.dowels.length_mm / 2, face_z)
    return [*tapped_holes(bolt_centres(joint.bolts), joint.bolts.size_mm, face_z), *dowels]


def dowel_seat(joint: Joint, z_mm: float | None = None) -> Seat:
    return Seat(joint.dowels.diameter_mm, "H7", z_mm=z_mm)


def collar_part(name: str, hub: Hub, bottom: float) -> Part:
    """The thrust bearing stands on its flange, and the lower radial bearing on its top."""
    bore, neck, thrust = hub.bearing.bore_mm, hub.bearing.shaft_shoulder_mm, hub.thrust_bearing
    outside = [
        (neck, hub.foot_z_mm),
        (hub.collar_mm, hub.foot_z_mm + COLLAR_MM),
        (thrust.bore_mm, hub.thrust_top_z_mm - 2),
        (neck, hub.lower_z_mm),
    ]
    seats = [Seat(bore, "F8"), Seat(thrust.bore_mm, "j6")]
    return Part(name, stepped(bottom, outside, [(bore, hub.lower_z_mm)]), colour=Colour.SHAFT, seats=seats)


def hub_bores(hub: Hub, top: float) -> list[Step]:
    """The inside of a hub. It hangs on the thrust bearing, and the upper bearing stops it rising."""
    bearing = hub.bearing
    return [
        (hub.thrust_bearing.outer_diameter_mm, hub.thrust_top_z_mm),
        (bearing.outer_diameter_mm, hub.lower_z_mm + bearing.width_mm + 1),
        (bearing.housing_shoulder_mm, hub.upper_z_mm - bearing.width_mm),
        (bearing.outer_diameter_mm, top),
    ]


def hub_seats(hub: Hub) -> list[Seat]:
    return [Seat(hub.bearing.outer_diameter_mm, "K7"), Seat(hub.thrust_bearing.outer_diameter_mm, "E8", 3.2)]
