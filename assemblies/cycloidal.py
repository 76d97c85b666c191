"""What the three cycloidal reducers share: shafts, bearings, cams, cranks, guide rings and the casing."""

import math
from dataclasses import dataclass

from drivewright.assemblies.cartridge import place_cartridge
from drivewright.assemblies.fastening import place_bolt_circle, place_key
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import Matrix, Member, at, radially, turning
from drivewright.calc.cycloidal.cranks import Cranks
from drivewright.calc.cycloidal.mesh import END_PLAY_MM
from drivewright.calc.cycloidal.reducer import Reducer
from drivewright.calc.cycloidal.stack import Stack
from drivewright.geometry.curves import around
from drivewright.geometry.trochoids import lobed_contour
from drivewright.parts import cycloidal_casing, cycloidal_mesh, cycloidal_shafts, hardware
from drivewright.parts.fittings import spacer_part
from drivewright.parts.part import Part
from drivewright.parts.shafts import shaft_part


@dataclass(frozen=True)
class Build:
    """A reducer in the making. Its methods take heights in the stack."""

    reducer: Reducer
    machine: Machine
    input: Member
    output: Member

    @property
    def stack(self) -> Stack:
        return self.reducer.stack

    @property
    def ring_rate(self) -> float:
        """Turns of the crown or pin ring for one of the input."""
        return 1 / self.stack.mesh.ratio if self.stack.crown_turns else 0.0

    @property
    def frame(self) -> Matrix:
        return at(0, self.reducer.base_mm)

    def place(
        self, part: Part, z: float, on: Member | None = None, plan: complex = 0, turn_deg: float = 0.0
    ) -> None:
        self.machine.place(part, at(plan, self.reducer.base_mm + z, turn_deg), on)

    def orbiter(self, name: str, centre: complex, rate: float) -> Member:
        """A member whose centre goes round with the input, while it turns at `rate` times its speed."""
        return self.machine.member(name, turning(rate - 1, through=(centre.real, centre.imag, 0)), self.input)


def _input_shaft(build: Build) -> None:
    stack, shaft, on = build.stack, build.reducer.shaft, build.input
    width, ring = stack.shaft_bearing.width_mm, hardware.ring_part(shaft.ring)
    build.place(shaft_part("input_shaft", shaft.shaft, shaft.bottom_mm), 0, on)
    place_key(build.machine, shaft.sleeve_key, stack.middle_mm, on, build.frame)
    place_key(build.machine, shaft.end_key, shaft.shoulder_mm + shaft.end.length_mm / 2, on, build.frame)
    for z, ring_z in ((-width, -width - shaft.ring.thickness_mm), (stack.height_mm, stack.height_mm + width)):
        build.place(hardware.bearing_part(stack.shaft_bearing), z, on)
        build.place(ring, ring_z, on)
    low, high = stack.bottom_mm + stack.end_mm, stack.bottom_mm + stack.span_mm - stack.end_mm
    alike = math.isclose(low, stack.height_mm - high)
    for name, z, length in (("lower", 0.0, low), ("upper", high, stack.height_mm - high)):
        size = stack.shaft_bearing.shaft_shoulder_mm, stack.shaft_diameter_mm, length
        build.place(spacer_part("spacer" if alike else f"{name}_spacer", *size), z, on)
    for name, (z, unbalance) in zip(("lower", "upper"), stack.weights, strict=False):
        weight = cycloidal_shafts.counterweight_part(f"{name}_counterweight", stack, unbalance)
        build.place(weight, z - stack.counterweight_mm / 2, on)


def _eccentrics(build: Build) -> None:
    stack, on = build.stack, build.input
    for row, (z, phase) in enumerate(zip(stack.centres_mm, stack.phases, strict=True)):
        washer, bottom = cycloidal_shafts.sleeve_washer_part(stack, row), z - stack.seat_mm / 2
        build.place(cycloidal_shafts.sleeve_part(build.reducer, row), bottom, on)
        build.place(washer, bottom - stack.washer_mm, on)
        build.place(washer, bottom + stack.seat_mm, on)
        for index in range(stack.bearings):
            height = bottom + index * stack.bearing.width_mm
            build.place(hardware.bearing_part(stack.bearing), height, on, stack.mesh.throw_mm * phase)


def _guides(build: Build) -> None:
    stack = build.stack
    on = build.output if stack.mesh.separator or stack.crown_turns else None
    tops = [z + stack.row_mm / 2 for z in stack.centres_mm]
    if stack.rows > 1:
        between = cycloidal_mesh.guide_part("middle_guide", stack, stack.pitch_mm - stack.row_mm)
        for z in tops[:-1]:
            build.place(between, z, on)
    end = cycloidal_mesh.guide_part("end_guide", stack, stack.end_guide_mm)
    build.place(end, stack.centres_mm[0] - stack.row_mm / 2 - stack.end_guide_mm, on)
    build.place(end, tops[-1], on)


def _casing(build: Build) -> None:
    reducer, machine, casing = build.reducer, build.machine, build.reducer.casing
    ring, body, cover, seal = casing.ring, casing.body, casing.cover, reducer.shaft.seal
    shaft = cycloidal_shafts.output_shaft_part(reducer)
    place_cartridge(
        machine, casing.housing, "output", at(0, -casing.housing.face_z_mm), build.output, shaft=shaft
    )
    build.place(cycloidal_casing.barrel_part(reducer), 0)
    build.place(
        cycloidal_mesh.ring_part(build.stack.mesh, ring), 0, build.output if build.stack.crown_turns else None
    )
    build.place(cycloidal_casing.cover_part(reducer), 0)
    build.place(hardware.seal_part(seal), cover.top_mm - seal.width_mm)
    head = cycloidal_casing.head_z_mm(casing)
    place_bolt_circle(machine, body.bolts, head, head - casing.joint_mm, frame=build.frame)
    if build.stack.crown_turns:
        place_bolt_circle(
            machine, ring.bolts, ring.height_mm, ring.height_mm, on=build.output, frame=build.frame
        )
    seat = cycloidal_casing.plug_seat(casing)
    for z in casing.plugs_mm:
        machine.place(hardware.plug_part(casing.plug), build.frame @ radially(seat, z))


def start(reducer: Reducer) -> Build:
    """All but the mesh. The members `input` and `output` carry the two shafts."""
    ratio = reducer.stack.mesh.ratio
    machine = Machine(reducer.name, 360 * abs(ratio) * (1 if ratio == round(ratio) else 2))
    build = Build(
        reducer, machine, machine.member("input", turning(1)), machine.member("output", turning(1 / ratio))
    )
    for step in (_casing, _input_shaft, _eccentrics, _guides):
        step(build)
    return build


def _lobe_phase(turn: float, lobes: int, holes: int) -> tuple[float, int]:
    """The least angle from a hole to a valley of a cam that stands at `turn`, and which hole that is."""
    pitch = math.tau / lobes
    return min((round((turn - math.tau * hole / holes + 1e-10) % pitch, 9), hole) for hole in range(holes))


def add_cams(build: Build, name: str, turns_a_phase: float) -> None:
    """The cams and their cranks. A cam is turned by `turns_a_phase` times the angle that its row leads by."""
    stack, mesh, cranks = build.stack, build.stack.mesh, build.stack.cranks
    assert cranks is not None and mesh.inner is not None
    outline = lobed_contour(mesh.inner.path, mesh.inner.offset_mm)
    phases = [
        _lobe_phase(turns_a_phase * math.tau * row / stack.rows, mesh.inner.count, cranks.count)
        for row in range(stack.rows)
    ]
    distinct = sorted({turn for turn, _ in phases})
    parts = {
        turn: cycloidal_mesh.cam_part(name if len(distinct) == 1 else f"{name}_{index}", stack, outline, turn)
        for index, turn in enumerate(distinct, 1)
    }
    for row, (turn, hole) in enumerate(phases):
        centre = mesh.throw_mm * stack.phases[row]
        member = build.orbiter(f"{name}_{row + 1}", centre, 0.0 if stack.crown_turns else 1 / mesh.ratio)
        build.place(parts[turn], stack.centres_mm[row], member, centre, 360 * hole / cranks.count)
    _cranks(build, cranks)


def _cranks(build: Build, cranks: Cranks) -> None:
    """They hang from the cover if the crown turns, and else stand on the output shaft."""
    stack, steel = build.stack, build.stack.mesh.rolling.roller_material
    on = None if stack.crown_turns else build.output
    plate_z = stack.bottom_mm - cranks.plate_mm if stack.crown_turns else stack.span_mm
    length = stack.span_mm + cranks.socket_mm + cranks.plate_mm
    pin = cycloidal_mesh.rod_part("crank_pin", cranks.diameter_mm, length, steel, "h5")
    bush = cycloidal_shafts.bush_part(stack, cranks)
    build.place(cycloidal_shafts.support_plate_part(stack, cranks), plate_z, on)
    for centre in around(cranks.count, cranks.circle_mm):
        build.place(pin, plate_z if stack.crown_turns else -cranks.socket_mm, on, centre)
        build.place(bush, stack.bottom_mm + END_PLAY_MM, on, centre)


def finish(build: Build) -> Machine:
    """After one turn of the input in the ring, each roller stands where its neighbour did."""
    build.machine.repeats(build.machine.pieces, 360 / (1 - build.ring_rate))
    return build.machine
