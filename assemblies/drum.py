"""The `drum` kind, and the drum of a mixer. Its axis is Z, with the inside of the bottom at z = 0."""

from drivewright.assemblies.fastening import place_bolts
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import IDENTITY, Matrix, Member, along, rotation, translation
from drivewright.calc.drum.body import Body
from drivewright.calc.drum.rolled import Course
from drivewright.calc.drum.supports import Drum
from drivewright.calc.elements.bolts import thread
from drivewright.parts.drum_blade import blade_part
from drivewright.parts.drum_shell import bottom_part, hatch_cover_part, shell_parts, tyre_part
from drivewright.parts.part import Part


def _bolt_frame(course: Course, angle_deg: float, slant: float) -> Matrix:
    """Z square to the plate and outwards, from its neutral surface."""
    point, normal = course.at(slant), course.normal
    return rotation(angle_deg) @ along((normal.real, 0, normal.imag), (point.real, 0, point.imag))


def _place_hatch(machine: Machine, body: Body, frame: Matrix, on: Member | None) -> None:
    hatch, thickness = body.hatch, body.hatch.course.thickness_mm
    machine.place(hatch_cover_part(body), frame, on)
    head = thread(hatch.bolt_size_mm).head_diameter_mm / 2
    for angle, slant in hatch.bolts:
        # A flat head bears with its rim on the hollow side of the plate.
        sag = head**2 / (2 * (hatch.course.at(slant).real - head - thickness))
        seat, grip = -thickness / 2 - sag, 2 * thickness + sag
        bolt_frame = frame @ _bolt_frame(hatch.course, angle, slant)
        place_bolts(
            machine, hatch.bolt_size_mm, [0j], seat, grip, down=False, nut=True, on=on, frame=bolt_frame
        )


def place_drum(
    machine: Machine, drum: Drum, bottom: Part, frame: Matrix = IDENTITY, on: Member | None = None
) -> None:
    """Place the drum, with a bottom that has the holes for its hub."""
    body = drum.body
    machine.place(bottom, frame @ translation(z=-drum.bottom_thickness_mm), on)
    for part in (*shell_parts(body), tyre_part(drum.tyre)):
        machine.place(part, frame, on)
    blade = blade_part(body.blades, body.material.name)
    for turn in (0, 180):
        machine.place(blade, frame @ rotation(turn), on)
    _place_hatch(machine, body, frame, on)


def assemble(drum: Drum) -> Machine:
    machine = Machine("drum", sheet=drum.body.sheet)
    place_drum(machine, drum, bottom_part(drum))
    return machine
