"""A pan mixer's housing, cover and axle, and the drive from the motor to the input wheel."""

from collections.abc import Sequence

import cadquery as cq

from drivewright.assemblies import bought_reducer, roller_reducer
from drivewright.assemblies.fastening import place_bolt_circle, place_end_washer
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import IDENTITY, Matrix, Member, at, radially
from drivewright.assemblies.motor_drive import place_motor_drive
from drivewright.calc.core.checks import make_check
from drivewright.calc.core.formula import DERIVED
from drivewright.calc.pan.bought_reducer import BoughtReducer
from drivewright.calc.pan.hubs import COLLAR_MM, Hub
from drivewright.calc.pan.joints import Joint
from drivewright.calc.pan.mixer import Mixer
from drivewright.geometry.curves import polar
from drivewright.geometry.teeth import mate_turn_deg
from drivewright.parts.fasteners import dowel_part
from drivewright.parts.fittings import spacer_part
from drivewright.parts.hardware import bearing_part, lock_nut_part, plug_part
from drivewright.parts.pan_fittings import collar_part, dowel_centres
from drivewright.parts.pan_gears import pinion_part, wheel_part
from drivewright.parts.pan_housing import axle_part, cover_part, housing_part


def place_joint(
    machine: Machine,
    joint: Joint,
    face_z: float,
    grip_mm: float,
    on: Member | None = None,
    frame: Matrix = IDENTITY,
    depth_mm: float | None = None,
) -> None:
    """Dowels across a joint's face, and bolts down through the part above it."""
    place_bolt_circle(machine, joint.bolts, face_z + grip_mm, grip_mm, depth_mm=depth_mm, on=on, frame=frame)
    for centre in dowel_centres(joint):
        machine.place(
            dowel_part(joint.dowels.diameter_mm, joint.dowels.length_mm), frame @ at(centre, face_z), on
        )


def place_hub(machine: Machine, name: str, hub: Hub, bottom: float) -> None:
    """What stands on the axle inside a hub: collar, three bearings, and the spacer between two of them."""
    bearing, lower_top = hub.bearing, hub.lower_z_mm + hub.bearing.width_mm
    upper = hub.upper_z_mm - bearing.width_mm
    machine.place(collar_part(f"{name}_collar", hub, bottom))
    machine.place(bearing_part(hub.thrust_bearing), at(0, hub.foot_z_mm + COLLAR_MM))
    machine.place(bearing_part(bearing), at(0, hub.lower_z_mm))
    machine.place(
        spacer_part(f"{name}_spacer", bearing.shaft_shoulder_mm, bearing.bore_mm, upper - lower_top),
        at(0, lower_top),
    )
    machine.place(bearing_part(bearing), at(0, upper))


def place_head(machine: Machine, mixer: Mixer, shelf_holes: Sequence[cq.Solid] = ()) -> None:
    """Housing, cover and axle, with the carrier's bearings."""
    housing, axle = mixer.housing, mixer.axle
    machine.place(housing_part(mixer, list(shelf_holes)))
    for angle, heights in housing.ports.items():
        foot = polar(housing.channel_radius_mm, angle)
        machine.place(plug_part(housing.plug), at(foot, housing.block_foot_z_mm, flipped=True))
        for z in heights:
            machine.place(plug_part(housing.plug), radially(polar(housing.block_face_mm, angle), z))
    machine.place(cover_part(mixer))
    place_joint(machine, housing.joint, axle.cover_z_mm, housing.cover_mm)
    low, high = axle.flange_z_mm
    machine.place(axle_part(axle))
    place_joint(machine, axle.flange, low, high - low)
    machine.place(plug_part(axle.plug), at(0, high))
    machine.place(lock_nut_part(axle.nut), at(0, axle.carrier_hub.foot_z_mm - axle.nut.width_mm))
    place_hub(machine, "carrier", axle.carrier_hub, axle.carrier_hub.foot_z_mm)


def place_drive(machine: Machine, mixer: Mixer, hub: Member, turn_deg: float = 0.0) -> None:
    """The wheel on the hub that it drives, turned as that is; the pinion; the reducer; the motor."""
    drive, axle, pair = mixer.drive, mixer.axle, mixer.drive.pair
    end, flange, offset = drive.mounting.output_shaft, drive.mounting.output_flange, pair.center_distance_mm
    wheel = machine.place(wheel_part(mixer), at(0, axle.wheel_z_mm, turn_deg), hub)
    place_joint(machine, axle.wheel_joint, axle.wheel_z_mm, pair.wheel.width_mm, hub, at(0, 0, turn_deg))

    face, reducer = axle.cover_z_mm + drive.pad_mm, drive.reducer
    inner = (
        bought_reducer.assemble(reducer)
        if isinstance(reducer, BoughtReducer)
        else roller_reducer.assemble(reducer)
    )
    frame = at(offset, face)
    members = machine.include(inner, "reducer", frame)
    thickness = flange.thickness_mm
    place_bolt_circle(
        machine, drive.bolts, thickness, thickness, first_deg=flange.first_bolt_deg, frame=frame
    )
    place_motor_drive(machine, drive.motor, frame, rotor=members["input"])

    middle, output = axle.wheel_z_mm + pair.wheel.width_mm / 2 - face, members["output"]
    bottom = min(end.tip_z_mm - 1, middle - pair.pinion.width_mm / 2)
    pinion = pinion_part(drive, middle, bottom, mate_turn_deg(pair.wheel, pair.pinion, 0, turn_deg))
    machine.repeats([wheel, machine.place(pinion, frame, output)], 360 / pair.wheel.teeth * drive.ratio)
    place_end_washer(machine, "pinion_washer", end, drive.washer_mm, bottom, output, frame)


def check_hanging_mass(machine: Machine, mixer: Mixer, members: Sequence[Member]) -> None:
    """The axle and its thrust bearings were rated for an estimate of what these members weigh."""
    mass = sum(piece.part.mass_kg for piece in machine.pieces if piece.member in members)
    remedy = "The axle was rated for less than it carries. Leave the carrier's and the gears' sizes out"
    machine.checks.append(
        make_check(
            "axle.hanging_mass", mass, at_most=mixer.axle.hanging_kg, unit="kg", source=DERIVED, remedy=remedy
        )
    )
