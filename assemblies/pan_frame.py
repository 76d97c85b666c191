"""A pan mixer's pan, lid, frame and discharge door."""

from drivewright.assemblies.fastening import place_bolt_circle, place_key
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import X_AXIS, Y_AXIS, Stroke, along, at, rotation
from drivewright.calc.pan.door import Door
from drivewright.calc.pan.frame import Frame
from drivewright.calc.pan.housing import Housing
from drivewright.calc.pan.mixer import Mixer
from drivewright.parts import pan_frame as parts
from drivewright.parts.fittings import tube_part
from drivewright.parts.hardware import ring_part
from drivewright.parts.pan_housing import RIBS_DEG

_DOOR = "door_deg"


def place_frame(machine: Machine, mixer: Mixer) -> None:
    frame = mixer.frame
    machine.place(parts.wall_part(mixer))
    machine.place(parts.floor_part(frame, mixer.door), at(0, -frame.floor_mm))
    machine.place(parts.rim_part(frame), at(0, frame.lid_z_mm - frame.rim_mm))
    _place_lid(machine, frame, mixer.housing)
    _place_stand(machine, frame)
    _place_door(machine, mixer.door, frame)


def _place_lid(machine: Machine, frame: Frame, housing: Housing) -> None:
    top = frame.lid_z_mm + frame.lid_mm
    if frame.opening_mm:
        machine.place(parts.collar_part(frame, housing, frame.opening_mm))
    machine.place(parts.lid_part(frame, housing), at(0, frame.lid_z_mm))
    place_bolt_circle(machine, frame.bolts, top, frame.lid_mm + frame.rim_mm, nut=True)
    rib, root = (
        parts.rib_part(frame, housing),
        complex(housing.neck_mm / 2 + housing.wall_mm, frame.rib_mm / 2),
    )
    for angle in RIBS_DEG:
        machine.place(rib, rotation(angle) @ at(root, top) @ rotation(90, X_AXIS))


def _place_stand(machine: Machine, frame: Frame) -> None:
    side, wall, (x, y) = frame.tube_mm, frame.tube_wall_mm, (frame.leg_plan.real, frame.leg_plan.imag)
    middle, ground = -frame.floor_mm - side / 2, -frame.floor_mm - side - frame.leg_mm
    cross = tube_part("cross_beam", side, wall, 2 * y - side)
    beam = tube_part("side_beam", side, wall, 2 * x + side)
    leg, foot = tube_part("leg", side, wall, frame.leg_mm), parts.foot_part(frame)
    for place in (-x, 0, x):
        machine.place(cross, along(Y_AXIS, (place, side / 2 - y, middle)))
    for across in (-y, y):
        machine.place(beam, along(X_AXIS, (-x - side / 2, across, middle)))
        for place in (-x, x):
            machine.place(leg, at(complex(place, across), ground))
            machine.place(foot, at(complex(place, across), ground - frame.foot_mm))


def _place_door(machine: Machine, door: Door, frame: Frame) -> None:
    pivot, (low, high) = complex(-door.pivot_mm), door.lever_z_mm
    machine.strokes[_DOOR] = Stroke(0, 180, 0)
    swing = machine.member("door", lambda state: rotation(state[_DOOR], through=(pivot.real, 0, 0)))
    leaf, lever = parts.door_parts(door, frame)
    machine.place(leaf, at(pivot), swing)
    machine.place(lever, at(pivot, low), swing)
    machine.place(ring_part(door.ring), at(pivot, high), swing)
    place_key(machine, door.key, (low + high) / 2, swing, at(pivot))

    for part in parts.hinge_parts(door):
        machine.place(part, at(pivot))
    machine.place(parts.ledge_part(door, frame), at(pivot, -2 * frame.floor_mm))
