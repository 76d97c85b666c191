"""The pendulum mixer's drive: the bevel-helical gearbox, with its coupling and its motor."""

from drivewright.assemblies.bevel_pair import pinion_axes, pinion_phase_deg
from drivewright.assemblies.fastening import place_bolt_circle, place_bolts, place_key
from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import (
    Y_AXIS,
    Matrix,
    Member,
    at,
    radially,
    rotation,
    translation,
    turning,
)
from drivewright.assemblies.motor_drive import place_coupling, place_motor
from drivewright.calc.pendulum.caps import SHIM_MM
from drivewright.calc.pendulum.gearbox import Gearbox
from drivewright.calc.pendulum.input_shaft import SPIGOT_MM
from drivewright.calc.pendulum.pendulum_mixer import PendulumMixer
from drivewright.calc.pendulum.shafts import RECESS_MM, Upright
from drivewright.calc.pendulum.train import Train
from drivewright.geometry.teeth import mate_turn_deg
from drivewright.parts import pendulum_gearbox as parts
from drivewright.parts import pendulum_housing
from drivewright.parts.fasteners import dowel_part
from drivewright.parts.hardware import bearing_part, lock_nut_part, plug_part, seal_part
from drivewright.parts.shafts import shaft_part


def place_drive(machine: Machine, layout: PendulumMixer, rotor: Member) -> None:
    """The motor's shaft is the machine's input, and the main shaft is part of `rotor`."""
    gearbox, train, sump = layout.gearbox, layout.gearbox.train, layout.frame.sump_z_mm
    distance, cones = train.helical.center_distance_mm, train.bevel.cones
    base, middle_frame = at(0, sump), at(distance, sump)
    apex = (distance, 0.0, sump + train.levels.apex_mm)
    first = machine.member("input_shaft", turning(1, (-1, 0, 0), apex))
    middle = machine.member("intermediate_shaft", turning(-1 / cones.ratio, through=apex))

    pinion = _place_input(machine, train, translation(*apex) @ pinion_axes(cones), first)
    wheel = machine.place(parts.bevel_wheel(train), translation(*apex), middle)
    machine.repeats([pinion, wheel], 360 / cones.pinion.count)
    turn = mate_turn_deg(train.helical.wheel, train.helical.pinion, 0)
    helical = [
        machine.place(parts.intermediate_shaft(train, turn), middle_frame, middle),
        machine.place(parts.helical_wheel(gearbox), base, rotor),
    ]
    machine.repeats(helical, 360 * cones.ratio / train.helical.pinion.teeth)
    machine.place(shaft_part("main_shaft", gearbox.output.shaft, gearbox.output.bottom_mm), base, rotor)

    ceiling = train.levels.ceiling_mm
    _place_upright(machine, "intermediate", train.intermediate, ceiling, middle_frame, middle)
    _place_upright(machine, "output", gearbox.output, ceiling, base, rotor)
    _place_housing(machine, gearbox, base, layout.frame.deck_mm)

    outwards = rotation(90, Y_AXIS) @ rotation(180)
    tip = translation(distance + train.input_shaft.tip_mm, 0, apex[2])
    place_coupling(machine, layout.coupling, tip @ outwards, first)
    place_motor(
        machine,
        layout.motor,
        "foot",
        translation(layout.frame.motor_x_mm, 0, apex[2]) @ outwards,
        rotor=first,
    )


def _place_input(machine: Machine, train: Train, axes: Matrix, turns: Member) -> Piece:
    """`axes` are the pinion's, from the apex."""
    drive = train.input_shaft
    frame, cap = axes @ at(0, -drive.tip_mm), drive.cap
    pinion = machine.place(parts.input_shaft(train, pinion_phase_deg(train.bevel.cones)), axes, turns)
    place_key(machine, drive.shaft.keyways[0].key, drive.shaft.keyways[0].at_mm, turns, frame)
    for z in drive.bearings_z_mm:
        machine.place(bearing_part(drive.bearing), frame @ at(0, z))
    machine.place(lock_nut_part(drive.nut), frame @ at(0, drive.bearings_z_mm[0] - drive.nut.width_mm), turns)
    machine.place(parts.sleeve(drive), frame)
    machine.place(
        parts.shim("input_shim", cap, drive.sleeve_mm + 1),
        frame @ at(0, drive.sleeve_end_mm + drive.sleeve_flange_mm),
    )
    outside = frame @ at(0, drive.sleeve_end_mm, flipped=True)
    machine.place(parts.cap("input_cap", cap, drive.bearing, SPIGOT_MM), outside)
    assert cap.seal is not None
    machine.place(seal_part(cap.seal), outside @ at(0, cap.thickness_mm - cap.seal.width_mm))
    place_bolt_circle(
        machine,
        cap.bolts,
        cap.thickness_mm,
        cap.thickness_mm + drive.sleeve_flange_mm + SHIM_MM,
        frame=outside,
    )
    return pinion


def _place_upright(
    machine: Machine, name: str, upright: Upright, ceiling: float, frame: Matrix, turns: Member
) -> None:
    """All that is on or round an upright shaft, but its gears."""
    bearing, cap, face = upright.bearing, upright.cap, ceiling + upright.boss_mm + SHIM_MM
    for z in (upright.bottom_mm, ceiling + RECESS_MM):
        machine.place(bearing_part(bearing), frame @ at(0, z))
    for keyway in upright.shaft.keyways:
        place_key(machine, keyway.key, upright.bottom_mm + keyway.at_mm, turns, frame)
    low, high = upright.spacer_z_mm
    from_bearing = at(0, low) if low < 0 else at(0, high, flipped=True)
    machine.place(parts.spacer(f"{name}_spacer", upright), frame @ from_bearing, turns)
    machine.place(
        parts.shim(f"{name}_shim", cap, bearing.outer_diameter_mm + 1), frame @ at(0, face - SHIM_MM)
    )
    spigot = face - ceiling - RECESS_MM - bearing.width_mm
    machine.place(parts.cap(f"{name}_cap", cap, bearing, spigot), frame @ at(0, face))
    place_bolt_circle(machine, cap.bolts, face + cap.thickness_mm, cap.thickness_mm + SHIM_MM, frame=frame)
    if cap.seal:
        machine.place(seal_part(cap.seal), frame @ at(0, face + cap.thickness_mm - cap.seal.width_mm))


def _place_housing(machine: Machine, gearbox: Gearbox, frame: Matrix, deck_mm: float) -> None:
    housing, ceiling = gearbox.housing, gearbox.train.levels.ceiling_mm
    top, flange = ceiling + housing.flange_mm, housing.flange_mm
    machine.place(pendulum_housing.tub(gearbox), frame)
    machine.place(pendulum_housing.cover(gearbox), frame @ at(0, ceiling))
    for bolts, places, head, grip, depth in (
        (housing.cover_bolts, pendulum_housing.cover_bolt_places(housing), top, flange, flange),
        (housing.foot_bolts, pendulum_housing.foot_bolt_places(housing), 0.0, housing.floor_mm, deck_mm),
    ):
        place_bolts(
            machine, bolts.size_mm, places, head, grip, depth_mm=depth, grade=bolts.grade, frame=frame
        )
    for place in pendulum_housing.dowel_places(housing):
        machine.place(dowel_part(housing.dowel_mm, 3 * housing.dowel_mm), frame @ at(place, ceiling))
    drain, height = housing.drain_mm
    machine.place(plug_part(housing.plug), frame @ at(housing.filler, top))
    machine.place(plug_part(housing.plug), frame @ radially(drain, height))
