"""Rolled and flat plates as parts, with their blanks split to the user's sheet."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

import cadquery as cq

from drivewright.calc.drum.rolled import Course, SheetSize
from drivewright.geometry.curves import Profile
from drivewright.geometry.patterns import Cutout, Port, Trace, panels
from drivewright.geometry.tiling import counted, tiles
from drivewright.parts.part import Blank, Colour, Part
from drivewright.parts.solids import cut, turned


def blanks_of(profiles: Iterable[Profile], thickness_mm: float) -> list[Blank]:
    """A blank for each different shape, numbered if there are several. The shapes fit the sheet."""
    shapes = counted(profiles)
    return [
        Blank(profile, thickness_mm, count, str(index) if len(shapes) > 1 else "", whole=True)
        for index, (profile, count) in enumerate(shapes, 1)
    ]


def _pieces(blank: Blank, sheet: SheetSize) -> list[Blank]:
    return [
        replace(
            piece, count=piece.count * blank.count, label="_".join(filter(None, (blank.label, piece.label)))
        )
        for piece in blanks_of(tiles(blank.profile, sheet), blank.thickness_mm)
    ]


def split_to_sheet(part: Part, sheet: SheetSize) -> Part:
    """The part with every blank that is larger than the sheet divided; the solid stays whole, as welded."""
    if all(blank.whole for blank in part.blanks):
        return part
    pieces = ([blank] if blank.whole else _pieces(blank, sheet) for blank in part.blanks)
    return replace(part, blanks=list(chain.from_iterable(pieces)))


def _cutter(course: Course, cutout: Cutout) -> cq.Solid:
    if isinstance(cutout, Port):
        centre, radius = course.at(course.slant_at(cutout.z_mm)), cutout.diameter_mm / 2
        sag = radius**2 * course.normal.real / max(centre.real - radius * abs(course.normal.imag), radius)
        start = centre - (course.thickness_mm + sag) * course.normal
        axis = cq.Vector(course.normal.real, 0, course.normal.imag)
        drill = cq.Solid.makeCylinder(
            radius, 2 * course.thickness_mm + sag, (start.real, 0, start.imag), axis
        )
        return drill.rotate((0, 0, 0), (0, 0, 1), cutout.angle_deg)
    past = 1 + abs(course.low_edge) + abs(course.high_edge)
    low, high = course.slant_at(cutout.bottom_mm), course.slant_at(cutout.top_mm)
    low, high = (
        -past if low < 1e-6 else low,
        course.slant_mm + past if high > course.slant_mm - 1e-6 else high,
    )
    depth = course.thickness_mm * course.normal
    corners = course.at(low) - depth, course.at(low) + depth, course.at(high) + depth, course.at(high) - depth
    return turned([(corner.real, corner.imag) for corner in corners], cutout.sweep_deg, cutout.start_deg)


def _rolling_data(course: Course, pieces: int) -> dict[str, str]:
    low, high = course.low - course.low_edge, course.high - course.high_edge
    data = {
        "Plate thickness": f"{course.thickness_mm:g} mm",
        "Inside diameters": f"{2 * low.real:.1f} and {2 * high.real:.1f} mm",
        "Length, inside": f"{high.imag - low.imag:.1f} mm",
        "Half angle": f"{abs(math.degrees(math.asin(course.direction.real))):.2f}°",
        "Edges, at mid-thickness": " and ".join(
            f"{math.radians(course.sweep_deg) * end.real:.1f}" for end in (course.low, course.high)
        )
        + " mm",
        "Pieces": str(pieces),
        "Pattern": "at mid-thickness; marked face inside",
    }
    return data if course.sweep_deg == 360 else {**data, "Rolled through": f"{course.sweep_deg:.1f}°"}


def rolled_plate(
    name: str,
    course: Course,
    sheet: SheetSize,
    *,
    cutouts: Sequence[Cutout] = (),
    traces: Sequence[Trace] = (),
    material: str = "S355",
    description: str = "",
    colour: str = Colour.STEEL,
) -> Part:
    """A rolled cone or cylinder, or a sector of one, standing about Z where the course says."""
    pieces = [panel.profile for panel in panels(course, sheet, cutouts, traces)]
    whole = turned(course.section, course.sweep_deg, course.start_deg)
    return Part(
        name,
        cut(whole, [_cutter(course, cutout) for cutout in cutouts]),
        material,
        description or f"Rolled from {course.thickness_mm:g} mm plate",
        colour=colour,
        blanks=blanks_of(pieces, course.thickness_mm),
        data=_rolling_data(course, len(pieces)),
    )
