"""The output shaft, whose head carries the cranks' pins, the separator or a turning crown."""

from dataclasses import dataclass

from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal.core import Core, Task
from drivewright.calc.cycloidal.input_shaft import overhang_mm
from drivewright.calc.cycloidal.stack import RUNNING_GAP_MM, Stack
from drivewright.calc.elements import shaft_model
from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.elements.cartridge import HEAD_Z_MM, Cartridge, CartridgeDuty, Head, size_cartridge
from drivewright.calc.elements.shaft_model import Segment

_FLOOR_SHARE = 0.2
"""The head's floor over the shaft under it: in shear, an eighth would be as strong as that shaft."""


@dataclass(frozen=True)
class HeadRoom:
    """What the ring and the barrel ask of the head. `wall_mm` and `rim_mm` are of a rim that stands on it."""

    diameter_mm: float
    least_mm: float
    wall_mm: float = 0.0
    rim_mm: float = 0.0


@dataclass(frozen=True)
class Output:
    """`base_mm` is the height of the head's face in the cartridge's frame."""

    cartridge: Cartridge
    base_mm: float


def _pocket_mm(stack: Stack) -> float:
    return stack.shaft_bearing.width_mm + overhang_mm(stack) + RUNNING_GAP_MM


def _thickness(stack: Stack, room: HeadRoom, bearing: Bearing) -> float:
    floor = max(_FLOOR_SHARE * bearing.shaft_shoulder_mm, 4.0)
    sockets = stack.cranks.socket_mm + 2 if stack.cranks and not stack.crown_turns else 0.0
    return round_up(max(_pocket_mm(stack) + floor, sockets, room.least_mm))


def _forces(core: Core, task: Task) -> list[tuple[float, complex]]:
    """What the rows and the lower input bearing put on the head, at the nominal torque."""
    stack, mesh = core.stack, core.stack.mesh
    push = mesh.output_push_n or (core.crank_loads.rigid_push_n if core.crank_loads else 0)
    rows = [
        (z, push * mesh.rolling.limits.uneven * u)
        for z, u in zip(stack.centres_mm, stack.phases, strict=True)
    ]
    support = stack.supports_mm[0], stack.reactions(core.forces.on_shaft)[0]
    return [(z, force / task.load.application_factor) for z, force in (*rows, support)]


def _head(core: Core, task: Task, room: HeadRoom, bearing: Bearing) -> Head:
    stack, seated = core.stack, core.stack.shaft_bearing
    thickness, pocket = _thickness(stack, room, bearing), _pocket_mm(stack)
    segments = [
        Segment(thickness - pocket, room.diameter_mm),
        Segment(pocket - seated.width_mm, room.diameter_mm, seated.housing_shoulder_mm),
        Segment(seated.width_mm, room.diameter_mm, seated.outer_diameter_mm),
    ]
    if room.rim_mm:
        segments.append(Segment(room.rim_mm, room.diameter_mm, room.diameter_mm - 2 * room.wall_mm))
    loads = [shaft_model.Load(thickness + z, force.real, force.imag) for z, force in _forces(core, task)]
    return Head(tuple(segments), loads=tuple(loads), torque_at_mm=thickness - pocket)


def size_output(sheet: Sheet, task: Task, core: Core, room: HeadRoom) -> Output:
    load = task.load
    duty = CartridgeDuty(
        load.output_torque_nm,
        load.input_speed_rpm / abs(core.stack.mesh.ratio),
        load.life_h,
        load.output_radial_n,
        application_factor=load.application_factor,
        peak_factor=load.peak_factor,
    )
    cartridge = size_cartridge(
        sheet,
        task.spec.output_shaft,
        duty,
        lambda bearing: _head(core, task, room, bearing),
        min_end_mm=load.output_end_mm,
    )
    return Output(cartridge, HEAD_Z_MM + _thickness(core.stack, room, cartridge.bearing))
