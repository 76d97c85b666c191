"""A pan mixer's carrier, with the stars and scrapers that it carries."""

import cmath
import math
from collections.abc import Sequence

from drivewright.assemblies.fastening import place_bolts, place_key
from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import X_AXIS, Matrix, Member, at, rotation, translation
from drivewright.calc.pan.arms import Arm
from drivewright.calc.pan.mixer import Mixer, Rotor
from drivewright.calc.pan.star_shaft import seal_cover_mm
from drivewright.parts import pan_carrier
from drivewright.parts.fittings import spacer_part
from drivewright.parts.hardware import bearing_part, lock_nut_part, seal_part
from drivewright.parts.pan_tools import blade_part, scraper_part, star_part
from drivewright.parts.part import Part
from drivewright.parts.shafts import shaft_part

_SHAFT_TIMING = "Cut the keyway in line with a spline: it phases the star"


def _place_blade(machine: Machine, blade: Part, arm: Arm, frame: Matrix, on: Member) -> None:
    """`frame` is that of the arm."""
    face = frame @ at(arm.leg_radius_mm, 0, arm.skew_deg) @ translation(y=arm.sense * arm.bar_mm / 2)
    face = face @ rotation(180 if arm.sense > 0 else 0) @ rotation(90, X_AXIS)
    machine.place(blade, face, on)
    holes = [1j * z for z in arm.bolt_heights_mm]
    place_bolts(
        machine,
        arm.bolt_mm,
        holes,
        arm.thickness_mm,
        arm.thickness_mm + arm.bar_mm,
        nut=True,
        on=on,
        frame=face,
    )


def place_stars(machine: Machine, rotor: Rotor, planet: Part, members: Sequence[Member]) -> list[Piece]:
    """Each star, with all that turns with it, on its member. Returns the planets."""
    stars, unit = rotor.stars, rotor.star_shaft
    bearing, (lower, upper), (planet_low, planet_high) = unit.bearing, unit.bearing_z_mm, unit.planet_hub_z_mm
    above = upper + bearing.width_mm
    stack = [
        (shaft_part("star_shaft", unit.shaft, unit.foot_z_mm, description=_SHAFT_TIMING), 0.0),
        (star_part(stars, unit), 0.0),
        (lock_nut_part(unit.star_nut), unit.star_hub_z_mm[0] - unit.star_nut.width_mm),
        (bearing_part(bearing), lower),
        (bearing_part(bearing), upper),
        (spacer_part("planet_spacer", bearing.shaft_shoulder_mm, bearing.bore_mm, planet_low - above), above),
        (lock_nut_part(unit.planet_nut), planet_high),
    ]
    blade, planets = blade_part("blade", stars.arm), []
    for centre, phase, member in zip(stars.centres, stars.phases_deg, members, strict=True):
        for part, z in stack:
            machine.place(part, at(centre, z, phase), member)
        planets.append(machine.place(planet, at(centre, 0, phase), member))
        place_key(machine, unit.star_key, sum(unit.star_hub_z_mm) / 2, member, at(centre, 0, phase))
        for index in range(stars.count):
            _place_blade(machine, blade, stars.arm, at(centre, 0, phase + 360 * index / stars.count), member)
    return planets


def place_carrier(machine: Machine, mixer: Mixer, on: Member, part: Part | None = None) -> None:
    """The carrier or, as `part`, a machined version of it; its discs and seals; and the scrapers."""
    rotor, unit, levels = mixer.rotor, mixer.rotor.star_shaft, mixer.rotor.star_shaft.levels
    screw, disc, under = unit.screw.size_mm, levels.disc_mm, levels.lower_disc_z_mm
    machine.place(part or pan_carrier.carrier_part(mixer), on=on)
    ring = pan_carrier.disc_ring_part(rotor)
    for plate, z in (
        (pan_carrier.lower_disc_part(mixer), under),
        (pan_carrier.upper_disc_part(mixer), levels.top_z_mm),
    ):
        machine.place(plate, at(0, z), on)
        machine.place(ring, at(0, z), on)
    cover, depth, tubes = (
        pan_carrier.seal_cover_part(unit),
        seal_cover_mm(unit.seal),
        pan_carrier.tube_screws(rotor),
    )
    for centre in rotor.stars.centres:
        machine.place(cover, at(centre, under, math.degrees(cmath.phase(centre))), on)
        machine.place(seal_part(unit.seal), at(centre, under - unit.seal.width_mm), on)
    place_bolts(machine, screw, tubes, under - depth, depth + disc, down=False, on=on)
    place_bolts(machine, screw, pan_carrier.sleeve_screws(rotor, mixer.axle), under, disc, down=False, on=on)
    place_bolts(machine, screw, tubes + pan_carrier.post_screws(rotor), levels.deck_z_mm, disc, on=on)

    scrapers = rotor.scrapers
    arm, blade = scraper_part(scrapers, under), blade_part("scraper_blade", scrapers.arm)
    for angle in scrapers.angles_deg:
        machine.place(arm, at(0, 0, angle), on)
        _place_blade(machine, blade, scrapers.arm, at(0, 0, angle), on)
    bolts, flange, holes = scrapers.bolts, scrapers.flange_mm, pan_carrier.scraper_bolts(rotor)
    place_bolts(
        machine, bolts.size_mm, holes, under - flange, flange + disc, down=False, grade=bolts.grade, on=on
    )
