"""A drum's bottom, and its shell, hatch cover and tyre where they stand in the drum."""

import math

from drivewright.calc.drum.body import Body
from drivewright.calc.drum.hatch import Hatch
from drivewright.calc.drum.hub import Hub
from drivewright.calc.drum.rolled import split
from drivewright.calc.drum.supports import Drum, Tyre
from drivewright.calc.elements.bolts import thread
from drivewright.geometry.blade_patterns import weld_lines
from drivewright.geometry.curves import annulus
from drivewright.geometry.patterns import Cutout, Port, Window
from drivewright.parts.fasteners import drilled_for
from drivewright.parts.part import Colour, Part, Seat, amended, machined, plate
from drivewright.parts.plates import rolled_plate
from drivewright.parts.solids import turned

_SEAM_STAGGER_DEG = 37.0
"""The long seams of neighbouring courses stand this far apart, so that no welds cross."""


def bottom_part(drum: Drum, hub: Hub | None = None) -> Part:
    """On z = 0, with the holes for a hub if there is one."""
    profile, seats = annulus(drum.bottom_diameter_mm, hub.spigot_mm if hub else 0), []
    if hub:
        profile, seats = drilled_for(profile, hub.bolts), [Seat(hub.spigot_mm, "H8")]
    steel, description = drum.body.material.name, "Welded to the first course"
    return plate(
        "bottom", profile, drum.bottom_thickness_mm, material=steel, description=description, seats=seats
    )


def _bolt_holes(hatch: Hatch, lift: float) -> list[Cutout]:
    """The holes in a plate whose neutral surface stands `lift` outside the shell's."""
    course, size = hatch.course, thread(hatch.bolt_size_mm).clearance_hole_mm
    return [Port(angle, (course.at(slant) + lift * course.normal).imag, size) for angle, slant in hatch.bolts]


def shell_parts(body: Body) -> list[Part]:
    hatch, parts = body.hatch, []
    low, high = (hatch.course.at(slant).imag for slant in hatch.slants())
    opening = [
        Window(hatch.middle_deg - hatch.half_deg(), 2 * hatch.half_deg(), low, high),
        *_bolt_holes(hatch, 0),
    ]
    seam = hatch.middle_deg - 180 / split(hatch.course, body.sheet).sectors
    for index, (name, course) in enumerate(zip(body.shape.names, body.shell, strict=True)):
        start = (seam + _SEAM_STAGGER_DEG * (index - hatch.index)) % 360
        part = rolled_plate(
            name,
            course.sector(360, start),
            body.sheet,
            cutouts=opening if index == hatch.index else (),
            traces=weld_lines(body.blades.segments, course),
            material=body.material.name,
        )
        stagger = {"First seam": f"{start:.1f}° on from the first blade's start"}
        parts.append(amended(part, data=stagger))
    return parts


def tyre_part(tyre: Tyre) -> Part:
    track = [(tyre.diameter_mm / 2, tyre.bore[end].imag) for end in (0, -1)]
    angle = math.degrees(math.atan2(abs((tyre.bore[0] - tyre.bore[-1]).real), tyre.width_mm))
    solid = turned([*track, *((corner.real, corner.imag) for corner in reversed(tyre.bore))])
    description = "Forged or rolled ring, welded to the shell on both sides; turn the track after welding"
    seats, data = (
        [Seat(tyre.diameter_mm, "h11", 3.2)],
        {"Bore": f"to suit the shell, half angle {angle:.1f}°"},
    )
    return machined("tyre", solid, tyre.material, description, Colour.GEAR, seats, data)


def hatch_cover_part(body: Body) -> Part:
    hatch = body.hatch
    return rolled_plate(
        "hatch_cover",
        hatch.cover,
        body.sheet,
        cutouts=_bolt_holes(hatch, hatch.course.thickness_mm),
        material=body.material.name,
        description="Rolled to the outside of the shell; bed it in sealant",
        colour=Colour.HOUSING,
    )
