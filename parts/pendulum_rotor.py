"""The pendulum mixer's rotor: hub, discs and counterweight, the ploughs and the scraper."""

import cmath
import math

from drivewright.calc.elements.bolts import thread
from drivewright.calc.pendulum.balance import Counterweight
from drivewright.calc.pendulum.ploughs import Plough
from drivewright.calc.pendulum.rotor import PLOUGH_ARMS_DEG, SCRAPER_DEG, Rotor, Scraper
from drivewright.geometry.curves import (
    Profile,
    annulus,
    circle,
    polar,
    polygon,
    rectangle,
    ring_sector,
)
from drivewright.geometry.hubs import keyed_bore
from drivewright.geometry.outlines import Spoke, spoked_disc
from drivewright.parts.fasteners import bolt_centres, drilled_for, tapped_holes
from drivewright.parts.part import Blank, Colour, Part, Seat, plate
from drivewright.parts.solids import bore_chamfer, cut, prism, radial_rod, turned


def hub(rotor: Rotor) -> Part:
    """It stands on z = 0."""
    size, top = rotor.hub, rotor.top_mm - rotor.bottom_mm
    outer, spigot, shoulder = size.diameter_mm / 2, size.spigot_mm / 2, top - rotor.disc_mm
    inside = [(0.0, top), *bore_chamfer(size.bore_mm, 0, size.chamfer_mm, up=True)]
    body = turned([(outer, 0), (outer, shoulder), (spigot, shoulder), (spigot, top), *inside], start_deg=90)
    holes = tapped_holes(bolt_centres(size.bolts), size.bolts.size_mm, shoulder)
    solid = cut(body, [prism(keyed_bore(size.bore_mm, size.key.count), -1, top + 1), *holes])
    seats, data = (
        [Seat(size.bore_mm, "H7"), Seat(size.spigot_mm, "h7"), Seat(size.diameter_mm, "h11", 3.2)],
        {"Weld to the lower disc": f"a {size.weld_mm:g}, all round"},
    )
    return Part(
        "rotor_hub",
        solid,
        rotor.steel.name,
        "Turned; bored after welding",
        colour=Colour.CARRIER,
        seats=seats,
        data=data,
    )


def _disc(name: str, rotor: Rotor, profile: Profile, bore: Seat, journal_mm: float, description: str) -> Part:
    pendulum, linkage = rotor.pendulum, rotor.pendulum.linkage
    profile = profile.drilled([linkage.pin, -linkage.pin], journal_mm).drilled(
        [linkage.stop, -linkage.stop], pendulum.stop_end_mm
    )
    seats = [bore, Seat(journal_mm, "H8"), Seat(pendulum.stop_end_mm, "H7")]
    return plate(
        name,
        profile,
        rotor.disc_mm,
        material=rotor.steel.name,
        description=description,
        colour=Colour.CARRIER,
        seats=seats,
    )


def lower_disc(rotor: Rotor) -> Part:
    """With the arms for the ploughs and the scraper."""
    spokes = [Spoke(SCRAPER_DEG, rotor.scraper.bracket_mm, rotor.scraper.inner_mm, round_end=False)]
    spokes += [
        Spoke(angle, plough.flange_diameter_mm, abs(plough.post), round_end=True)
        for angle, plough in zip(PLOUGH_ARMS_DEG, rotor.ploughs, strict=True)
    ]
    profile = Profile(spoked_disc(rotor.disc_diameter_mm, spokes), [circle(rotor.hub.diameter_mm)])
    for angle, plough in zip(PLOUGH_ARMS_DEG, rotor.ploughs, strict=True):
        profile = drilled_for(profile, plough.flange_bolts, angle, polar(abs(plough.post), angle))
    return _disc(
        "rotor_lower_disc",
        rotor,
        profile,
        Seat(rotor.hub.diameter_mm, "H11", 3.2),
        rotor.pendulum.journals_mm[0],
        "Welded to the hub; bored with the upper disc",
    )


def upper_disc(rotor: Rotor, weight: Counterweight) -> Part:
    bolts, pendulum = rotor.hub.bolts, rotor.pendulum
    profile = drilled_for(annulus(rotor.disc_diameter_mm, rotor.hub.spigot_mm), bolts)
    profile = profile.drilled(pendulum.lock_places, pendulum.lock_bolts.size_mm).drilled(
        weight.bolt_places, weight.bolt_mm
    )
    return _disc(
        "rotor_upper_disc",
        rotor,
        profile,
        Seat(rotor.hub.spigot_mm, "H8"),
        pendulum.journals_mm[1],
        "Bolted to the hub; bored with the lower disc",
    )


def counterweight(weight: Counterweight, material: str) -> Part:
    """It lies about +X."""
    sweep = math.degrees(weight.sweep)
    places = [place * cmath.rect(1, -weight.direction) for place in weight.bolt_places]
    profile = Profile(ring_sector(weight.inner_mm, weight.outer_mm, -sweep / 2, sweep)).drilled(
        places, thread(weight.bolt_mm).clearance_hole_mm
    )
    return plate(
        "counterweight",
        profile,
        weight.thickness_mm,
        material=material,
        description="Trim it when the rotor is balanced",
    )


def blade(name: str, plough: Plough) -> Part:
    """Its face lies on z = 0, with y up the slope. The lower edge is ground to lie level."""
    (inner, step, outer), (narrow, wide), thickness = (
        plough.blade.radii_mm,
        plough.blade.widths_mm,
        plough.thickness_mm,
    )
    corners = [(inner, 0), (outer, 0), (outer, wide), (step, wide), (step, narrow), (inner, narrow)]
    profile = Profile(polygon(complex(*corner) for corner in corners))
    profile = profile.drilled(
        [complex(plough.post.real, y) for y in plough.bolt_places_mm],
        thread(plough.bolt_mm).clearance_hole_mm,
    )
    slope = 1 / math.tan(math.radians(plough.angle_deg))
    wedge = polygon(
        [complex(-slope, -1), complex((thickness + 1) * slope, thickness + 1), complex(-slope, thickness + 1)]
    )
    ground = prism(wedge, inner - 1, outer + 1).rotate((0, 0, 0), (1, 1, 1), 120)
    return Part(
        name,
        cut(prism(profile, 0, thickness), [ground]),
        plough.material.name,
        f"Cut from plate; lower edge ground to {plough.angle_deg:g}°",
        colour=Colour.TOOL,
        treatment=plough.material.heat_treatment,
        blanks=[Blank(profile, thickness)],
    )


def post(name: str, plough: Plough, material: str) -> Part:
    """Its own x is the way the plough moves, its y the height over the floor, and its middle z = 0."""
    profile, half, depth = (
        Profile(polygon(plough.post_outline)),
        plough.post_thickness_mm / 2,
        thread(plough.bolt_mm).tapped_depth_mm,
    )
    holes = []
    for slope in plough.bolt_places_mm:
        start, end = (plough.side(slope, plough.thickness_mm + reach) for reach in (-1, depth))
        holes.append(radial_rod(plough.bolt_mm, start, end, 0))
    solid, description = (
        cut(prism(profile, -half, half), holes),
        "Cut from plate; welded to its flange with full penetration",
    )
    return Part(name, solid, material, description, colour=Colour.CARRIER, blanks=[Blank(profile, 2 * half)])


def post_flange(plough: Plough, material: str) -> Part:
    bolts = plough.flange_bolts
    profile = annulus(plough.flange_diameter_mm, 0).drilled(bolt_centres(bolts), bolts.size_mm)
    return plate(
        "plough_flange", profile, plough.flange_thickness_mm, material=material, colour=Colour.CARRIER
    )


def scraper_plates(
    scraper: Scraper, arm_top_mm: float, material: str, blade_material: str
) -> tuple[Part, Part]:
    """The bracket and the blade. Their own x is the radius, and their y the height over the floor."""

    def upright(width: float, top: float) -> Profile:
        middle = complex(scraper.inner_mm + width / 2, (scraper.bottom_mm + top) / 2)
        places = [complex(scraper.bolt_radius_mm, z) for z in scraper.bolts_z_mm]
        return Profile(rectangle(width, top - scraper.bottom_mm, middle)).drilled(
            places, thread(scraper.bolt_mm).clearance_hole_mm
        )

    bracket, edge = (
        upright(scraper.bracket_mm, arm_top_mm),
        upright(scraper.outer_mm - scraper.inner_mm, scraper.top_mm),
    )
    return (
        plate(
            "scraper_bracket",
            bracket,
            scraper.bracket_mm,
            material=material,
            description="Welded to the lower disc",
            colour=Colour.CARRIER,
        ),
        plate("scraper_blade", edge, scraper.thickness_mm, material=blade_material, colour=Colour.TOOL),
    )
