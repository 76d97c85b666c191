"""The tub and the cover of the pendulum mixer's gearbox, in the gearbox's own heights."""

from dataclasses import replace

import cadquery as cq

from drivewright.calc.elements.bolts import BoltCircle
from drivewright.calc.pendulum.gearbox import Gearbox, Housing
from drivewright.calc.pendulum.shafts import RECESS_MM
from drivewright.geometry.curves import Contour, Profile
from drivewright.geometry.outlines import along_both_sides, belt
from drivewright.parts.fasteners import bolt_centres, tapped_holes
from drivewright.parts.part import Colour, Part, Seat
from drivewright.parts.solids import cut, fuse, prism, radial_rod, rods, tube


def housing_plan(housing: Housing, offset_mm: float = 0.0) -> Contour:
    """At a distance outside the inside of the wall."""
    corner = complex(housing.end_mm - housing.corner_mm, housing.half_width_mm - housing.corner_mm)
    rounding = housing.corner_mm + offset_mm
    return belt([(0, housing.radius_mm + offset_mm), (corner.conjugate(), rounding), (corner, rounding)])


def _bolt_line(housing: Housing, bolts: BoltCircle) -> Contour:
    return housing_plan(housing, housing.wall_mm + bolts.thread.edge_mm)


def cover_bolt_places(housing: Housing) -> list[complex]:
    each = housing.cover_bolts.count // 2
    return along_both_sides(
        _bolt_line(housing, housing.cover_bolts), [(index + 0.5) / each for index in range(each)]
    )


def dowel_places(housing: Housing) -> list[complex]:
    """Between bolts, across the cover from each other."""
    each = housing.cover_bolts.count // 2
    return along_both_sides(_bolt_line(housing, housing.cover_bolts), [1 / each, 1 - 1 / each])[::3]


def foot_bolt_places(housing: Housing) -> list[complex]:
    """None stands under the input shaft's boss, or under the drain."""
    each, line = housing.foot_bolts.count // 2, _bolt_line(housing, housing.foot_bolts)
    return along_both_sides(line, [index / (each - 0.5) for index in range(each)], housing.half_width_mm)


def _top_plate(housing: Housing, hole_mm: float) -> Profile:
    outline = housing_plan(housing, housing.wall_mm + 2 * housing.cover_bolts.thread.edge_mm)
    return (
        Profile(outline)
        .drilled(cover_bolt_places(housing), hole_mm)
        .drilled(dowel_places(housing), housing.dowel_mm)
    )


def _input_boss(gearbox: Gearbox) -> tuple[cq.Solid, list[cq.Solid]]:
    """The boss for the sleeve, and its holes."""
    train, drive = gearbox.train, gearbox.train.input_shaft
    start, face = gearbox.housing.end_mm, train.helical.center_distance_mm + drive.boss_face_mm

    def laid(solid: cq.Solid) -> cq.Solid:
        return solid.rotate((0, 0, 0), (0, 1, 0), 90).translate(cq.Vector(0, 0, train.levels.apex_mm))

    holes = [
        tube(drive.sleeve_mm, 0, start - 1, face),
        *tapped_holes(bolt_centres(drive.cap.bolts), drive.cap.bolts.size_mm, face),
    ]
    return laid(tube(drive.cap.diameter_mm, 0, start + 1, face)), [laid(hole) for hole in holes]


def tub(gearbox: Gearbox) -> Part:
    housing, ceiling, plug = gearbox.housing, gearbox.train.levels.ceiling_mm, gearbox.housing.plug
    inside, foot = housing_plan(housing), Profile(housing_plan(housing, housing.foot_offset_mm))
    top = _top_plate(housing, housing.cover_bolts.size_mm)
    boss, holes = _input_boss(gearbox)
    drain, height = housing.drain_mm
    pieces = [
        prism(
            foot.drilled(foot_bolt_places(housing), housing.foot_bolts.thread.clearance_hole_mm),
            -housing.floor_mm,
            0,
        ),
        prism(Profile(housing_plan(housing, housing.wall_mm), [inside]), 0, ceiling - housing.flange_mm),
        prism(replace(top, holes=[inside, *top.holes]), ceiling - housing.flange_mm, ceiling),
        boss,
        radial_rod(plug.head_diameter_mm + 2, -housing.radius_mm - 1, drain, height),
    ]
    holes.append(radial_rod(plug.thread_mm, 2 - housing.radius_mm, drain, height))
    seats = [Seat(gearbox.train.input_shaft.sleeve_mm, "H7"), Seat(housing.dowel_mm, "H7", z_mm=ceiling - 1)]
    for centre, upright in gearbox.uprights:
        bearing, under = upright.bearing, upright.bottom_mm - RECESS_MM
        pieces += rods([centre], upright.cap.diameter_mm, under - housing.floor_mm, -1)
        holes += rods([centre], bearing.outer_diameter_mm, upright.bottom_mm, 1)
        holes += rods([centre], bearing.housing_shoulder_mm, under, upright.bottom_mm + 1)
        seats.append(Seat(bearing.outer_diameter_mm, "H7"))
    description = "Welded and stress-relieved; bored together with its dowelled cover"
    return Part(
        "gearbox_housing",
        cut(fuse(*pieces), holes),
        description=description,
        colour=Colour.HOUSING,
        seats=seats,
    )


def cover(gearbox: Gearbox) -> Part:
    """It lies on z = 0."""
    housing = gearbox.housing
    profile = _top_plate(housing, housing.cover_bolts.thread.clearance_hole_mm).drilled(
        [housing.filler], housing.plug.thread_mm
    )
    pieces, holes, seats = [prism(profile, 0, housing.flange_mm)], [], [Seat(housing.dowel_mm, "H7", z_mm=1)]
    for centre, upright in gearbox.uprights:
        bolts, face = upright.cap.bolts, upright.boss_mm
        pieces += rods([centre], upright.cap.diameter_mm, 1, face)
        holes += rods([centre], upright.bearing.outer_diameter_mm, -1, face + 1)
        holes += tapped_holes(bolt_centres(bolts, about=centre), bolts.size_mm, face)
        if face < housing.flange_mm:
            holes += rods([centre], upright.cap.diameter_mm + 1, face, housing.flange_mm)
        seats.append(Seat(upright.bearing.outer_diameter_mm, "H7"))
    description = "Welded and stress-relieved; bored together with the housing"
    return Part(
        "gearbox_cover",
        cut(fuse(*pieces), holes),
        description=description,
        colour=Colour.HOUSING,
        seats=seats,
    )
