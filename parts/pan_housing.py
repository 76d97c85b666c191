"""A pan mixer's housing with its oil channels, its cover, and the axle that hangs from that."""

import math
from dataclasses import replace

import cadquery as cq

from drivewright.calc.drum.rolled import cone
from drivewright.calc.pan.axle import CHANNEL_MM, Axle
from drivewright.calc.pan.mixer import Mixer
from drivewright.calc.pan.seats import FILLET_MM
from drivewright.geometry.curves import Contour, Profile, annulus, circle, polar, polygon, rectangle
from drivewright.geometry.outlines import rib_tip_height
from drivewright.geometry.patterns import panels
from drivewright.parts.fasteners import flange_centres, tapped_holes
from drivewright.parts.pan_fittings import dowel_seat, joint_holes, joint_taps
from drivewright.parts.part import Blank, Colour, Part, Seat, amended
from drivewright.parts.plates import blanks_of
from drivewright.parts.shafts import shaft_part
from drivewright.parts.solids import chamfer_cutter, cut, fuse, prism, radial_rod, rods, stepped, tube

RIBS_DEG = (45, 135, 225, 315)
"""Where the ribs of the cover and of the lid stand."""


def _oil_block(mixer: Mixer, angle_deg: float, heights: tuple[float, ...]) -> tuple[cq.Solid, list[cq.Solid]]:
    """A block on the chamber's wall, and the cutters for its upright channel and its cross holes."""
    housing, plug, turn = mixer.housing, mixer.housing.plug, polar(1, angle_deg)
    inner, outer, foot = housing.chamber_mm / 2, housing.block_face_mm, housing.block_foot_z_mm
    root, channel = inner + housing.wall_mm / 2, housing.channel_radius_mm * turn
    block = prism(
        rectangle(outer - root, housing.block_mm, (outer + root) / 2).moved(turn),
        foot,
        housing.flange_z_mm[0],
    )
    cutters = rods([channel], 1.25 * CHANNEL_MM, foot, max(heights) + CHANNEL_MM)
    cutters += rods([channel], plug.thread_mm, foot, foot + plug.length_mm)
    for z in heights:
        cutters.append(radial_rod(CHANNEL_MM, (inner - 1) * turn, outer * turn, z))
        cutters.append(radial_rod(plug.thread_mm, (outer - plug.length_mm) * turn, outer * turn, z))
    return block, cutters


def _housing_blanks(mixer: Mixer) -> list[Blank]:
    housing, wall, shelf, flange = (
        mixer.housing,
        mixer.housing.wall_mm,
        mixer.housing.shelf_z_mm,
        mixer.housing.flange_z_mm,
    )
    shells = {
        "neck": cone(housing.neck_mm, housing.neck_mm, mixer.frame.lid_z_mm, shelf[0], wall),
        "chamber": cone(housing.chamber_mm, housing.chamber_mm, shelf[1], flange[0], wall),
    }
    blanks = [
        replace(blank, label=f"{label}_{blank.label}".rstrip("_"))
        for label, course in shells.items()
        for blank in blanks_of([panel.profile for panel in panels(course, mixer.sheet)], wall)
    ]
    blanks.append(
        Blank(annulus(housing.chamber_mm + 2 * wall, housing.neck_mm), shelf[1] - shelf[0], label="shelf")
    )
    return [
        *blanks,
        Blank(
            annulus(housing.joint.outer_diameter_mm, housing.chamber_mm),
            flange[1] - flange[0],
            label="flange",
        ),
    ]


def housing_part(mixer: Mixer, shelf_holes: list[cq.Solid]) -> Part:
    housing, wall, (low, high) = mixer.housing, mixer.housing.wall_mm, mixer.housing.flange_z_mm
    outside = [
        (housing.neck_mm + 2 * wall, housing.shelf_z_mm[0]),
        (housing.chamber_mm + 2 * wall, low),
        (max(housing.joint.outer_diameter_mm, housing.chamber_mm + 2 * wall), high),
    ]
    shell = stepped(
        mixer.frame.lid_z_mm, outside, [(housing.neck_mm, housing.shelf_z_mm[1]), (housing.chamber_mm, high)]
    )
    blocks = [_oil_block(mixer, angle, heights) for angle, heights in housing.ports.items()]
    cutters = [
        *joint_taps(housing.joint, high),
        *shelf_holes,
        *(cutter for _, holes in blocks for cutter in holes),
    ]
    return Part(
        "housing",
        cut(fuse(shell, *(block for block, _ in blocks)), cutters),
        description="Two shells welded oil-tight to shelf and flange; turn it in one setting",
        colour=Colour.HOUSING,
        treatment="stress-relieved",
        blanks=_housing_blanks(mixer),
        seats=[Seat(housing.neck_mm, "H11", 1.6), dowel_seat(housing.joint, high - 1)],
    )


def _cover_rib(mixer: Mixer) -> Contour:
    """As radius + z·j, from the cover's top. It was rated with the plate under it, as high as the boss."""
    housing, axle, plate = mixer.housing, mixer.axle, mixer.housing.cover_mm
    boss, reach, lever = (
        axle.flange.outer_diameter_mm / 2,
        housing.chamber_mm / 2,
        housing.joint.circle_mm / 2,
    )
    height, knee = axle.flange_z_mm[0] - axle.cover_z_mm, boss + (reach - boss) / 3
    rise = height - plate - 2
    needed = rib_tip_height(height, lever, complex(lever - knee, plate + rise), lever - reach)
    toe = max(min(math.ceil(needed - plate), rise), plate / 2)
    return polygon([boss - 4, reach, complex(reach, toe), complex(knee, rise), complex(boss - 4, rise)])


def cover_part(mixer: Mixer) -> Part:
    """The boss carries the axle, and the pad on +X the reducer."""
    housing, axle, drive = mixer.housing, mixer.axle, mixer.drive
    flange, offset, bottom = drive.mounting.output_flange, drive.pair.center_distance_mm, axle.cover_z_mm
    top, boss_top, pad_top = bottom + housing.cover_mm, axle.flange_z_mm[0], bottom + drive.pad_mm
    sheet = Profile(circle(housing.joint.outer_diameter_mm), joint_holes(housing.joint))
    rib = _cover_rib(mixer)
    upright = prism(rib, -housing.rib_mm / 2, housing.rib_mm / 2).rotate((0, 0, 0), (1, 0, 0), 90)
    bodies = [upright.rotate((0, 0, 0), (0, 0, 1), angle).translate((0, 0, top)) for angle in RIBS_DEG]
    bodies += [
        tube(axle.flange.outer_diameter_mm, 0, bottom, boss_top),
        *rods([offset], flange.outer_diameter_mm, bottom, pad_top),
    ]
    bolts = [offset + point for point in flange_centres(flange)]
    cutters = [tube(axle.neck_mm, 0, bottom, boss_top), chamfer_cutter(axle.neck_mm, boss_top, FILLET_MM)]
    cutters += rods([offset], flange.spigot_diameter_mm, bottom, pad_top)
    cutters += [*tapped_holes(bolts, flange.bolt_size_mm, pad_top), *joint_taps(axle.flange, boss_top)]
    opened = sheet.drilled([0], axle.neck_mm).drilled([offset], flange.spigot_diameter_mm)
    apart = offset > (axle.neck_mm + flange.spigot_diameter_mm) / 2
    return Part(
        "cover",
        cut(fuse(prism(sheet, bottom, top), *bodies), cutters),
        description="Plate with welded boss, pad and ribs; bore boss and pad in one setting",
        colour=Colour.HOUSING,
        treatment="stress-relieved",
        blanks=[
            Blank(opened if apart else sheet, housing.cover_mm, label="plate"),
            Blank(Profile(rib), housing.rib_mm, 4, "rib"),
        ],
        seats=[
            Seat(axle.neck_mm, "H7"),
            Seat(flange.spigot_diameter_mm, "H7"),
            dowel_seat(housing.joint, bottom + 1),
            dowel_seat(axle.flange, boss_top - 1),
        ],
        data={"Boss to pad": f"{offset:.2f} mm, to IT7"},
    )


def axle_part(axle: Axle) -> Part:
    part = shaft_part(
        "axle", axle.shaft, axle.foot_z_mm, description="Its bore takes oil to the carrier's bearings"
    )
    low, high = axle.flange_z_mm
    cutters = [prism(hole, low, high) for hole in joint_holes(axle.flange)]
    cutters.append(tube(axle.plug.thread_mm, 0, high - axle.plug.length_mm, high))
    return amended(part, less=cutters, seats=[dowel_seat(axle.flange, low + 1)])
