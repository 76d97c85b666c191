"""A pan mixer's carrier, and the discs and seals that close the gearbox from below."""

import math

import cadquery as cq

from drivewright.calc.pan.axle import Axle
from drivewright.calc.pan.carrier import SEAL_GAP_MM, SEAL_LIP_MM
from drivewright.calc.pan.mixer import Mixer, Rotor
from drivewright.calc.pan.star_shaft import StarShaft, seal_cover_mm
from drivewright.geometry.curves import annulus, around, polar, rectangle
from drivewright.parts.fasteners import bolt_centres, clearance_holes, tapped_holes
from drivewright.parts.pan_fittings import dowel_seat, hub_bores, hub_seats, joint_taps
from drivewright.parts.part import Colour, Part, Seat, bought, plate
from drivewright.parts.solids import cut, fuse, prism, radial_rod, rods, stepped

_SCREWS = 6
_VENT_MM = 10.0
_RUBBER_KG_M3 = 1250.0
_BEDDED = "Bed it on liquid gasket"


def posts(rotor: Rotor) -> list[complex]:
    return [polar(rotor.scrapers.post_radius_mm, angle) for angle in rotor.scrapers.angles_deg]


def tube_screws(rotor: Rotor) -> list[complex]:
    """In both faces of each star's tube."""
    ring = around(_SCREWS, rotor.star_shaft.screw_circle_mm, 30)
    return [centre + point * centre / abs(centre) for centre in rotor.stars.centres for point in ring]


def post_screws(rotor: Rotor) -> list[complex]:
    """In the top of each scraper's post."""
    ring = around(2, rotor.carrier.post_mm - 2 * rotor.star_shaft.screw.edge_mm, 90)
    return [post + point * post / abs(post) for post in posts(rotor) for point in ring]


def sleeve_screws(rotor: Rotor, axle: Axle) -> list[complex]:
    """In the foot of the sleeve."""
    return around(_SCREWS, axle.sleeve_mm - 2 * rotor.star_shaft.screw.edge_mm, 30)


def scraper_bolts(rotor: Rotor) -> list[complex]:
    bolts = rotor.scrapers.bolts
    ring = bolt_centres(bolts, 180 / bolts.count)
    return [post + point * post / abs(post) for post in posts(rotor) for point in ring]


def _spoke(rotor: Rotor, start: float, end: float, angle_deg: float) -> tuple[cq.Solid, list[cq.Solid]]:
    """A spoke, and the cutters that hollow and vent it between two radii."""
    carrier, levels, orbit = rotor.carrier, rotor.star_shaft.levels, rotor.stars.orbit_mm
    width, wall, turn = carrier.spoke_mm, carrier.plate_mm, polar(1, angle_deg)
    solid = prism(rectangle(orbit, width, orbit / 2).moved(turn), levels.bottom_z_mm, levels.top_z_mm)
    if end - start < 3 * _VENT_MM:
        return solid, []
    middle = (start + end) / 2
    void = prism(
        rectangle(end - start, width - 2 * wall, middle).moved(turn),
        levels.bottom_z_mm + wall,
        levels.top_z_mm - wall,
    )
    across = (middle - 0.5j * (width + 2)) * turn, (middle + 0.5j * (width + 2)) * turn
    return solid, [void, radial_rod(_VENT_MM, *across, levels.bottom_z_mm + levels.height_mm / 2)]


def _tube_bore(unit: StarShaft) -> cq.Solid:
    bearing, (lower, upper), top = unit.bearing, unit.bearing_z_mm, unit.levels.top_z_mm
    seat = bearing.outer_diameter_mm
    steps = [(seat, lower + bearing.width_mm), (bearing.housing_shoulder_mm, upper), (seat, top)]
    return stepped(unit.levels.bottom_z_mm, steps)


def _spokes(rotor: Rotor, sleeve_mm: float) -> tuple[list[cq.Solid], list[cq.Solid]]:
    """Each spoke with the tube or the post at its end, and the cutters that hollow the spokes."""
    unit, carrier, orbit = rotor.star_shaft, rotor.carrier, rotor.stars.orbit_mm
    ends = [(centre, unit.tube_mm) for centre in rotor.stars.centres]
    ends += [(post, carrier.post_mm) for post in posts(rotor)]
    nearest = min(abs(one - other) for one, _ in ends for other, _ in ends if one != other)
    parted = carrier.spoke_mm / 2 / math.tan(math.asin(min(nearest / (2 * orbit), 1)))
    bodies, cutters = [], []
    for centre, size in ends:
        angle = math.degrees(math.atan2(centre.imag, centre.real))
        spoke, hollow = _spoke(rotor, max(sleeve_mm / 2, parted) + 2, orbit - size / 2 - 2, angle)
        bodies += [spoke, *rods([centre], size, unit.levels.bottom_z_mm, unit.levels.top_z_mm)]
        cutters += hollow
    return bodies, cutters


def _holes(rotor: Rotor, axle: Axle) -> list[cq.Solid]:
    """The bores of tubes and posts, and the tapped holes in both faces."""
    unit, carrier, screw = rotor.star_shaft, rotor.carrier, rotor.star_shaft.screw
    bottom, top = unit.levels.bottom_z_mm, unit.levels.top_z_mm
    return [
        *(_tube_bore(unit).translate(cq.Vector(c.real, c.imag, 0)) for c in rotor.stars.centres),
        *rods(posts(rotor), carrier.post_mm - 4 * screw.edge_mm, bottom + carrier.post_floor_mm, top),
        *tapped_holes(tube_screws(rotor) + post_screws(rotor), screw.size_mm, top),
        *tapped_holes(tube_screws(rotor) + sleeve_screws(rotor, axle), screw.size_mm, bottom, down=False),
        *tapped_holes(scraper_bolts(rotor), rotor.scrapers.bolts.size_mm, bottom, down=False),
    ]


def carrier_part(mixer: Mixer) -> Part:
    """Where the carrier is driven, its sleeve reaches up to the input wheel."""
    rotor, axle, levels = mixer.rotor, mixer.axle, mixer.rotor.star_shaft.levels
    driven = axle.ring_hub is None
    top = axle.wheel_z_mm if driven else levels.top_z_mm
    sleeve = stepped(levels.bottom_z_mm, [(axle.sleeve_mm, levels.top_z_mm), (axle.spindle_mm, top)])
    spokes, hollows = _spokes(rotor, axle.sleeve_mm)
    cutters = [stepped(levels.bottom_z_mm, hub_bores(axle.carrier_hub, top)), *hollows, *_holes(rotor, axle)]
    seats = [*hub_seats(axle.carrier_hub), Seat(rotor.star_shaft.bearing.outer_diameter_mm, "H7")]
    if driven:
        cutters += joint_taps(axle.wheel_joint, top)
        seats.append(dowel_seat(axle.wheel_joint, top - 1))
    description = f"Tubes and box spokes of {rotor.carrier.plate_mm:g} mm plate"
    return Part(
        "carrier",
        cut(fuse(sleeve, *spokes), cutters),
        description=f"{description}; bore and face it after welding",
        colour=Colour.CARRIER,
        treatment="stress-relieved",
        seats=seats,
    )


def lower_disc_part(mixer: Mixer) -> Part:
    rotor, unit = mixer.rotor, mixer.rotor.star_shaft
    profile = annulus(rotor.carrier.disc_diameter_mm, 0).drilled(rotor.stars.centres, unit.seal.shaft_mm + 4)
    profile = profile.drilled(
        tube_screws(rotor) + sleeve_screws(rotor, mixer.axle), unit.screw.clearance_hole_mm
    )
    profile = profile.drilled(scraper_bolts(rotor), rotor.scrapers.bolts.thread.clearance_hole_mm)
    return plate("lower_disc", profile, unit.levels.disc_mm, description=_BEDDED)


def upper_disc_part(mixer: Mixer) -> Part:
    rotor, unit, axle = mixer.rotor, mixer.rotor.star_shaft, mixer.axle
    hole = axle.carrier_hub.bearing.outer_diameter_mm if axle.ring_hub else axle.spindle_mm
    profile = annulus(rotor.carrier.disc_diameter_mm, hole).drilled(
        rotor.stars.centres, unit.bearing.outer_diameter_mm
    )
    profile = profile.drilled(tube_screws(rotor) + post_screws(rotor), unit.screw.clearance_hole_mm)
    return plate("upper_disc", profile, unit.levels.disc_mm, description=_BEDDED)


def disc_ring_part(rotor: Rotor) -> Part:
    """A rubber U that grips the rim of a disc that stands on z = 0."""
    (reach, lip), rim, thickness = (
        SEAL_LIP_MM,
        rotor.carrier.disc_diameter_mm,
        rotor.star_shaft.levels.disc_mm,
    )
    inside = [(rim - 2 * reach, 0), (rim, thickness), (rim - 2 * reach, thickness + lip)]
    solid = stepped(-lip, [(rim + 2 * SEAL_GAP_MM, thickness + lip)], inside)
    description = f"Endless U profile for a disc Ø{rim:g}×{thickness:g} in a Ø{rotor.carrier.bore_mm:g} bore"
    return bought("disc_ring", solid, "rubber, NBR", description, Colour.RUBBER, density_kg_m3=_RUBBER_KG_M3)


def seal_cover_part(unit: StarShaft) -> Part:
    """It hangs from z = 0, with the seal flush in its top."""
    seal, depth = unit.seal, seal_cover_mm(unit.seal)
    body = stepped(
        -depth, [(unit.tube_mm, 0)], [(seal.shaft_mm + 1, -seal.width_mm), (seal.outer_diameter_mm, 0)]
    )
    holes = clearance_holes(around(_SCREWS, unit.screw_circle_mm, 30), unit.screw.size_mm, -depth, 0)
    return Part(
        "seal_cover", cut(body, holes), colour=Colour.HOUSING, seats=[Seat(seal.outer_diameter_mm, "H8")]
    )
