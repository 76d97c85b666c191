"""The envelopes of IEC and hydraulic motors, and the ends of their shafts."""

from typing import Literal

import cadquery as cq

from drivewright.calc.drum.hydraulics import HydraulicMotor
from drivewright.calc.elements.bolts import thread
from drivewright.calc.elements.motor_drive import FlangedMotor
from drivewright.calc.elements.motors import Motor
from drivewright.calc.elements.mounting import Flange
from drivewright.geometry.curves import Profile, rectangle
from drivewright.parts.fasteners import flange_holes
from drivewright.parts.hardware import end_key, keyway_cutters
from drivewright.parts.part import Colour, Part, bought
from drivewright.parts.solids import Corner, cut, fuse, prism, tube, turned

Mount = Literal["flange", "foot"]


def _body(motor: Motor, radius: float, nose: list[Corner]) -> cq.Solid:
    """From the drive end's section, over the stator, to the fan cowl; with the terminal box."""
    end, start, round_off = motor.body_length_mm, nose[-1][1], radius / 4
    barrel = [(radius, start + round_off / 2), (radius, end - round_off), (radius - round_off, end), (0, end)]
    side = min(0.8 * radius, (end - start) / 2)
    box = rectangle(motor.box_height_mm, side, motor.box_height_mm / 2)
    return fuse(turned([*nose, *barrel]), prism(box, start + round_off, start + round_off + side))


def _nose(flange: Flange, least_recess: float = 0.0) -> list[Corner]:
    """From the axis, round the spigot, to the back of the flange."""
    spigot, rim, tip = flange.spigot_diameter_mm / 2, flange.outer_diameter_mm / 2, -flange.spigot_length_mm
    recess = max(0.85 * spigot, least_recess)
    return [
        (0, 0),
        (recess, 0),
        (recess, tip),
        (spigot, tip),
        (spigot, 0),
        (rim, 0),
        (rim, flange.thickness_mm),
    ]


def _flanged(motor: Motor) -> cq.Solid:
    flange, screw, radius = motor.flange, thread(motor.flange.bolt_size_mm), motor.body_diameter_mm / 2
    neck, back = min(flange.bolt_circle_mm / 2 - screw.edge_mm, 0.9 * radius), flange.thickness_mm
    nose = [*_nose(flange, motor.shaft.diameter_mm), (neck, back), (neck, back + 3 * screw.size_mm)]
    return cut(_body(motor, radius, nose), flange_holes(flange))


def _footed(motor: Motor) -> cq.Solid:
    height, screw = motor.shaft_height_mm, thread(motor.foot_bolt_mm)
    radius = min(motor.body_diameter_mm / 2, height - motor.foot_thickness_mm / 3)
    nose = [(0, 0), (radius / 3, 0), (radius / 3, radius / 12), (0.85 * radius, radius / 6)]
    # Drawn in the plane of the feet with x along the shaft, then stood up.
    middle = -(motor.foot_offset_mm + motor.foot_length_mm / 2)
    sole = Profile(rectangle(motor.foot_length_mm + 2.5 * screw.edge_mm, motor.foot_width_mm, middle))
    sole = sole.drilled((complex(-z, y) for y, z in motor.foot_holes), screw.clearance_hole_mm)
    feet = prism(sole, -height, motor.foot_thickness_mm - height).rotate((0, 0, 0), (0, 1, 0), 90)
    return fuse(_body(motor, radius, nose), feet)


def _hydraulic(motor: HydraulicMotor) -> Part:
    flange, radius, length = motor.flange, motor.body_diameter_mm / 2, motor.body_length_mm
    barrel = [(radius, flange.thickness_mm), (radius, length - 8), (radius - 8, length), (0, length)]
    solid = cut(turned([*_nose(flange), *barrel]), flange_holes(flange))
    description = (
        f"Reversible hydraulic motor, {motor.displacement_cm3:g} cm³, {motor.pressure_mpa:.1f} MPa "
        f"at {motor.speed_rpm:.0f} rpm (envelope)"
    )
    return bought("hydraulic motor", solid, "steel", description, Colour.MOTOR, mass_kg=motor.mass_kg)


def _electric(motor: Motor, mount: Mount) -> Part:
    form, solid = ("B5", _flanged(motor)) if mount == "flange" else ("B3", _footed(motor))
    name = f"motor {motor.frame} {motor.poles} pole {motor.power_kw:g} kw {mount}"
    description = f"Motor IEC {motor.frame}, {form}, {motor.power_kw:g} kW at {motor.speed_rpm:g} rpm"
    return bought(name, solid, "motor", description, Colour.MOTOR, mass_kg=motor.mass_kg)


def motor_parts(motor: FlangedMotor, mount: Mount) -> tuple[Part, Part]:
    """The body, and the end of the shaft, which turns; both in the frame that `Motor` describes."""
    assert isinstance(motor, Motor | HydraulicMotor)
    body, end = _electric(motor, mount) if isinstance(motor, Motor) else _hydraulic(motor), motor.shaft
    solid = cut(tube(end.diameter_mm, 0, end.tip_z_mm, 0), keyway_cutters(*end_key(end)))
    description = "The motor's own shaft end; not to be ordered apart"
    return body, bought(f"{body.name.removesuffix(mount)} shaft", solid, "steel", description, Colour.SHAFT)
