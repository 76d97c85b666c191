"""What a pan mixer moves through the mix: stars, scrapers and their blades."""

import cadquery as cq

from drivewright.calc.elements.bolts import thread
from drivewright.calc.pan.arms import Arm
from drivewright.calc.pan.scrapers import Scrapers
from drivewright.calc.pan.seats import FILLET_MM
from drivewright.calc.pan.star_shaft import StarShaft
from drivewright.calc.pan.stars import Stars
from drivewright.geometry.curves import Profile, annulus, polygon, rectangle
from drivewright.geometry.hubs import keyed_bore
from drivewright.parts.fasteners import drilled_for
from drivewright.parts.part import Blank, Colour, Part, Seat, plate
from drivewright.parts.solids import chamfer_cutter, cut, fuse, prism, radial_rod, tube


def blade_part(name: str, arm: Arm) -> Part:
    """It lies flat, with Y at its height above the floor."""
    outline = rectangle(arm.width_mm, arm.height_mm, 1j * (arm.floor_gap_mm + arm.height_mm / 2))
    profile = Profile(outline).drilled(
        (1j * z for z in arm.bolt_heights_mm), thread(arm.bolt_mm).clearance_hole_mm
    )
    return plate(name, profile, arm.thickness_mm, material="wear plate, 400 HB", colour=Colour.TOOL)


def _arm(arm: Arm, root_mm: float) -> cq.Solid:
    """The level bar from a radius outwards, and the leg with its bolt holes."""
    side, half, top = arm.bar_mm, arm.bar_mm / 2, arm.bar_z_mm + arm.bar_mm
    bar = prism(
        rectangle(arm.leg_radius_mm - root_mm, side, (arm.leg_radius_mm + root_mm) / 2), arm.bar_z_mm, top
    )
    square = polygon(
        arm.plan(along, ahead)
        for along, ahead in ((-half, -half), (half, -half), (half, half), (-half, half))
    )
    leg = prism(square, arm.floor_gap_mm + 0.1 * arm.height_mm, top)
    hole = thread(arm.bolt_mm).clearance_hole_mm
    return cut(
        fuse(leg, bar),
        [radial_rod(hole, arm.plan(0, -side), arm.plan(0, side), z) for z in arm.bolt_heights_mm],
    )


def _arm_data(arm: Arm) -> dict[str, str]:
    return {
        "Bar": f"{arm.bar_mm:g} mm square",
        "Leg from the mixing axis": f"{arm.leg_radius_mm:.1f} mm",
        "Leg turned from the radius": f"{arm.skew_deg:g}°",
        "Welds": "full penetration",
    }


def star_part(stars: Stars, unit: StarShaft) -> Part:
    """Its first arm and its keyway face +X."""
    (bottom, top), key = unit.star_hub_z_mm, unit.star_key
    seat, arm = key.shaft_diameter_mm, _arm(stars.arm, key.shaft_diameter_mm / 4)
    arms = [arm.rotate((0, 0, 0), (0, 0, 1), 360 * index / stars.count) for index in range(stars.count)]
    bore = [prism(keyed_bore(seat, key.count), bottom, top), chamfer_cutter(seat, top, FILLET_MM)]
    return Part(
        "star",
        cut(fuse(tube(unit.star_hub_mm, 0, bottom, top), *arms), bore),
        description=(
            f"Hub with {stars.count} welded arms; bore it after welding, with the keyway in line with an arm"
        ),
        colour=Colour.CARRIER,
        seats=[Seat(seat, "H7")],
        data=_arm_data(stars.arm),
    )


def scraper_part(scrapers: Scrapers, top_z_mm: float) -> Part:
    """It lies along +X from the mixer's axis, and hangs by a flange whose top is at that height."""
    arm, post, bolts = scrapers.arm, scrapers.post_radius_mm, scrapers.bolts
    profile = drilled_for(annulus(scrapers.flange_diameter_mm, 0), bolts, 180 / bolts.count)
    under = top_z_mm - scrapers.flange_mm
    flange = prism(profile, under, top_z_mm).translate(cq.Vector(post, 0, 0))
    stub = prism(rectangle(arm.bar_mm, arm.bar_mm, post), arm.bar_z_mm, under)
    return Part(
        "scraper_arm",
        fuse(_arm(arm, post), stub, flange),
        description="Square bar, welded to its flange",
        colour=Colour.CARRIER,
        blanks=[Blank(profile, scrapers.flange_mm, label="flange")],
        data=_arm_data(arm),
    )
