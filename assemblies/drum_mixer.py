"""The `drum-mixer` kind. Its input is the hydraulic motor's shaft, and its stroke the tilt."""

from dataclasses import replace

from drivewright.assemblies.drum import place_drum
from drivewright.assemblies.drum_frame import (
    Site,
    in_side_view,
    lay_out,
    place_base,
    place_cylinder,
    place_frame,
)
from drivewright.assemblies.fastening import place_bolt_circle, place_end_washer, place_key
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import IDENTITY, Matrix, along, at, translation, turning
from drivewright.assemblies.motor_drive import place_motor_drive
from drivewright.assemblies.planetary import assemble as assemble_reducer
from drivewright.calc.drum.drum_mixer import Drive, DrumMixer
from drivewright.calc.drum.frame_rating import Chassis
from drivewright.calc.drum.gear_coupling import GearCoupling
from drivewright.calc.drum.gimbal import GAP_MM
from drivewright.calc.drum.pins import collar_diameter
from drivewright.calc.drum.rollers import SPACER_MM
from drivewright.calc.drum.running_gear import RunningGear
from drivewright.calc.elements.mounting import ShaftEnd
from drivewright.calc.elements.retainers import bore_ring
from drivewright.geometry.curves import Profile, rectangle
from drivewright.parts import drum_drive as shapes
from drivewright.parts.drum_frame import lug_part, mount_profile, pin_part
from drivewright.parts.drum_shell import bottom_part
from drivewright.parts.fittings import frame_plate, spacer_part
from drivewright.parts.hardware import bearing_part, lock_nut_part, ring_part
from drivewright.parts.part import Seat


def _rotor(site: Site, name: str, rate: float, centre: complex = 0) -> Site:
    """A new member that turns about a line along the drum's axis."""
    through = site.frame @ (centre.real, centre.imag, 0, 1)
    motion = turning(rate, site.frame[:3, 2].tolist(), through[:3].tolist())
    return replace(site, member=site.machine.member(name, motion, site.member))


def _place_drum(site: Site, gear: RunningGear) -> None:
    hub, drum, machine, bolts = gear.hub, gear.drum, site.machine, gear.hub.bolts
    place_drum(machine, drum, bottom_part(drum, hub), site.frame, site.member)
    site.place(shapes.hub_part(hub), IDENTITY)
    grip, depth = drum.bottom_thickness_mm, hub.plan.flange_mm
    place_bolt_circle(machine, bolts, 0, grip, depth_mm=depth, on=site.member, frame=site.frame)
    place_key(machine, hub.key, hub.end.tip_z_mm + hub.end.length_mm / 2, site.member, site.frame)
    behind = hub.plan.bearing_z_mm - hub.bearing.width_mm / 2
    site.place(lock_nut_part(hub.nut), translation(z=behind - hub.nut.width_mm))


def _place_gimbal(site: Site, chassis: Chassis) -> None:
    gimbal, z = chassis.frame.cargo.gimbal, chassis.frame.cargo.gear.hub.plan.bearing_z_mm
    bearing, pin, bar, cheek = gimbal.bearing, gimbal.pin_mm, gimbal.bar_mm, chassis.frame.plate_mm
    site.place(shapes.housing_part(gimbal), translation(z=z))
    site.place(shapes.gimbal_ring_part(gimbal), translation(z=z))
    site.place(bearing_part(bearing), translation(z=z - bearing.width_mm / 2))
    site.place(ring_part(bore_ring(bearing.outer_diameter_mm)), translation(z=z + bearing.width_mm / 2))
    spacer = spacer_part(
        "gimbal_spacer", collar_diameter(pin), pin, GAP_MM, "C45", "Turned; grease its faces", "H9"
    )
    upright = pin_part("gimbal_upright_pin", pin, bar + GAP_MM + gimbal.socket_mm - 1, grooved=False)
    level = pin_part("gimbal_level_pin", pin, cheek + GAP_MM + bar, grooved=False)
    for part, way, inside, outside in (
        (upright, 1j, gimbal.housing_mm / 2, gimbal.half_height_mm),
        (level, 1, gimbal.half_width_mm, chassis.frame.cheek_mm + cheek),
    ):
        for sign in (1, -1):
            outwards = along((sign * way.real, sign * way.imag, 0), (0, 0, z))
            site.place(spacer, outwards @ translation(z=inside))
            site.place(part, outwards @ translation(z=outside))


def _place_rollers(site: Site, chassis: Chassis, drum_rate: float) -> None:
    frame, gear = chassis.frame, chassis.frame.cargo.gear
    rollers, bearing = gear.rollers, gear.rollers.bearing
    outline = Profile(rectangle(2 * frame.half_gap_mm, frame.sole_mm))
    sole = frame_plate(
        "roller_sole", outline, frame.plate_mm, chassis.material.name, "Welded on the front cross tube"
    )
    site.place(sole, in_side_view(complex(rollers.z_mm, frame.top_mm), 1j))
    ear = lug_part(chassis, "roller_lug", frame.lug_mm, bearing.bore_mm, rollers.plate_mm)
    size = bearing.shaft_shoulder_mm, bearing.bore_mm, SPACER_MM
    spacer = spacer_part("roller_spacer", *size, "C45", "Turned; it bears on the inner ring alone", "H9")
    roller, rate = shapes.roller_part(rollers), -drum_rate * gear.drum.tyre.diameter_mm / rollers.diameter_mm
    middles = [at(centre, rollers.z_mm) for centre in rollers.centres]
    for name, centre, middle in zip(("left_roller", "right_roller"), rollers.centres, middles, strict=True):
        _rotor(site, name, rate, centre).place(roller, middle)
        site.pair(bearing_part(bearing), bearing.width_mm, rollers.width_mm - 2 * bearing.width_mm, middle)
        site.pair(spacer, SPACER_MM, rollers.width_mm, middle)
        site.pair(ear, rollers.plate_mm, rollers.span_mm, middle)
    site.pin("roller_pin", bearing.bore_mm, rollers.span_mm + 2 * rollers.plate_mm, middles)


def _place_coupling_hub(
    site: Site, name: str, coupling: GearCoupling, end: ShaftEnd, keys: int, fillet: float
) -> None:
    """On a shaft end that points down in the site's frame, held by a washer on its tip."""
    hub = shapes.coupling_hub_part(f"gear_coupling_{name}_hub", coupling, end, keys, fillet + 0.2)
    site.place(hub, translation(z=end.tip_z_mm))
    if end.tip_thread_mm:
        washer = f"{name}_end_washer", end, coupling.washer_mm(end)
        place_end_washer(site.machine, *washer, end.tip_z_mm, site.member, site.frame)


def _place_drive(site: Site, drive: Drive, chassis: Chassis) -> None:
    """The reducer on its mount, with the motor behind it and its half of the gear coupling in front."""
    machine, frame, flange = site.machine, chassis.frame, drive.reducer.mounting.output_flange
    axes: Matrix = site.frame @ at(0, drive.face_z_mm, flipped=True)
    fixed = replace(site, frame=axes)
    seats = [Seat(flange.spigot_diameter_mm, "H8")]
    description = "Welded to the rear cross tube and the cheeks; face, bore and tap it after welding"
    mount = frame_plate(
        "reducer_mount", mount_profile(frame), frame.mount_mm, chassis.material.name, description, seats
    )
    fixed.place(mount, translation(z=-frame.mount_mm))
    members = machine.include(assemble_reducer(drive.reducer), "reducer", axes, on=site.member)
    grip, first, depth = flange.thickness_mm, flange.first_bolt_deg, frame.mount_mm
    place_bolt_circle(
        machine, flange.circle, grip, grip, first_deg=first, depth_mm=depth, on=site.member, frame=axes
    )
    end, output = drive.coupling.ends[1], replace(fixed, member=members["output"])
    _place_coupling_hub(output, "reducer", drive.coupling, end, 1, end.fillet_mm)
    place_motor_drive(machine, drive.lantern, axes, rotor=members["input"], on=site.member)


def assemble(mixer: DrumMixer) -> Machine:
    chassis, drive, gear = mixer.chassis, mixer.drive, mixer.chassis.frame.cargo.gear
    ratio, coupling = drive.reducer.mounting.ratio, drive.coupling
    machine = Machine("drum-mixer", 360 * abs(ratio), sheet=gear.drum.body.sheet)
    base, tilting = lay_out(machine, chassis)
    drum = _rotor(tilting, "drum", -1 / ratio)  # the reducer's Z points the other way
    _place_drum(drum, gear)
    fillet = gear.hub.shaft.fillet_at(gear.hub.end.length_mm)
    _place_coupling_hub(drum, "drum", coupling, gear.hub.end, gear.hub.key.count, fillet)
    drum.place(
        shapes.coupling_sleeve_part(coupling), translation(z=gear.hub.end.tip_z_mm - coupling.gap_mm / 2)
    )
    _place_gimbal(tilting, chassis)
    _place_rollers(tilting, chassis, -1 / ratio)
    _place_drive(tilting, drive, chassis)
    place_frame(tilting, chassis)
    place_base(base, chassis)
    place_cylinder(base, tilting, chassis)
    return machine
