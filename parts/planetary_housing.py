"""The barrels and walls of a planetary gearbox's housing."""

import math
from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq

from drivewright.calc.core.numbers import round_down
from drivewright.calc.elements.cartridge_housing import HOUSING_STEEL
from drivewright.calc.trains.casing import Barrel, Storey, Wall, upper_face
from drivewright.calc.trains.chamber import PLUG_MARGIN_MM, counterbore_depth
from drivewright.geometry.curves import around, circle, polar
from drivewright.parts.carriers import cage, carrier_details, journal_seat
from drivewright.parts.fasteners import bolt_centres, clearance_holes, counterbored_holes, tapped_holes
from drivewright.parts.gears import cut_teeth, rim_blank, toothed_part
from drivewright.parts.part import Colour, Part, Seat, machined
from drivewright.parts.planets import Section, turned_from
from drivewright.parts.solids import cut, fuse, radial_rod, rods

_OIL_HOLES = 4

Port = tuple[complex, float]
"""Where an oil plug's head bears: a point of the plan, and a height above the chamber's floor."""


def _centres(barrel: Barrel) -> list[complex]:
    return bolt_centres(barrel.bolts, barrel.first_bolt_deg)


def oil_port(storey: Storey, *, high: bool) -> Port:
    """Between two bolts. The high port, under the roof, is opposite the low one."""
    barrel, plug = storey.barrel, storey.chamber.plug
    spotted = round_down(math.sqrt(barrel.outer_mm**2 - (plug.head_diameter_mm + 2) ** 2) / 2 - 0.1, 0.1)
    angle, edge = (
        barrel.between_bolts_deg(0 if high else barrel.bolts.count // 2),
        plug.thread_mm / 2 + PLUG_MARGIN_MM,
    )
    return polar(spotted, angle), storey.chamber.height_mm - edge if high else edge


def barrel_part(name: str, storey: Storey, spigot_mm: float, ports: Sequence[Port]) -> Part:
    """With the chamber's floor at z = 0."""
    chamber, barrel, ring, plug = (
        storey.chamber,
        storey.barrel,
        storey.chamber.fixed_ring,
        storey.chamber.plug,
    )
    bore, bottom, top = barrel.bore_mm, -spigot_mm, chamber.height_mm + spigot_mm
    section = [(bore, bottom), (barrel.outer_mm, bottom), (barrel.outer_mm, top), (bore, top)]
    holes = clearance_holes(_centres(barrel), barrel.bolts.size_mm, bottom, top)
    for seat, z in ports:
        outwards = seat / abs(seat)
        holes.append(radial_rod(plug.thread_mm, outwards * (bore / 2 - 3), seat, z))
        holes.append(radial_rod(plug.head_diameter_mm + 1, seat, outwards * (barrel.outer_mm / 2 + 1), z))
    seats, data = [Seat(bore, "H7")], {"Oil ports": plug.designation} if ports else {}
    if ring is None:
        solid = cut(turned_from(section), holes)
        return Part(
            name, solid, HOUSING_STEEL, "Turned and drilled", colour=Colour.HOUSING, seats=seats, data=data
        )
    low, high = (z - chamber.floor_z_mm for z in chamber.teeth_z_mm(ring))
    section += [(bore, high), (ring.tip_diameter_mm, high), (ring.tip_diameter_mm, low), (bore, low)]
    solid = cut_teeth(cut(turned_from(section), holes), ring, low)
    part = toothed_part(name, solid, ring, seats=seats, mate=chamber.stage.train.planet)
    drilled = [circle(barrel.bolts.thread.clearance_hole_mm, centre) for centre in _centres(barrel)]
    blank = rim_blank(ring, "teeth", circle(barrel.outer_mm), holes=drilled)
    return replace(part, colour=Colour.HOUSING, data={**part.data, **data}, blanks=[blank])


def _wall_bore(storey: Storey, wall: Wall) -> Section:
    """From the top down."""
    top, chamber = wall.thickness_mm, storey.chamber
    if wall.tube_mm:
        (outer, bore), sun = wall.tube_mm, chamber.stage.train.sun
        low, high = (z - chamber.roof_z_mm for z in chamber.teeth_z_mm(sun))
        tip = sun.tip_diameter_mm
        return [(bore, top), (bore, low), (tip, low), (tip, high), (outer, high), (outer, 0)]
    hole = chamber.stage.carrier.hole_mm
    return journal_seat(wall.journal, top) if wall.journal else [(hole, top), (hole, 0)]


def _drilled_wall(storey: Storey, wall: Wall, above: Barrel | None, spigot_mm: float) -> cq.Solid:
    """Its underside is at z = 0. It has a spigot for a barrel above, and else a recess for the cartridge."""
    barrel, top, centres = storey.barrel, wall.thickness_mm, _centres(storey.barrel)
    outer, screw = max(barrel.outer_mm, above.outer_mm if above else 0), barrel.bolts.thread
    if above is None:
        face = upper_face(storey.chamber, wall) - storey.chamber.roof_z_mm + spigot_mm
        holes = clearance_holes(centres, screw.size_mm, spigot_mm, face)
    else:
        face = top - spigot_mm
        holes = counterbored_holes(centres, screw, face, face - counterbore_depth(screw), spigot_mm)
        holes += tapped_holes(_centres(above), above.bolts.size_mm, face)
    if wall.oil_hole_mm:
        holes += rods(around(_OIL_HOLES, wall.oil_circle_mm), wall.oil_hole_mm, 0, top)
    upper = (above or barrel).bore_mm
    rim = [
        (barrel.bore_mm, 0),
        (barrel.bore_mm, spigot_mm),
        (outer, spigot_mm),
        (outer, face),
        (upper, face),
        (upper, top),
    ]
    return cut(turned_from([*rim, *_wall_bore(storey, wall)]), holes)


def wall_part(name: str, storey: Storey, wall: Wall, above: Barrel | None, spigot_mm: float) -> Part:
    """With the chamber's roof at z = 0, and in one piece with a fixed sun or a fixed carrier."""
    stage, solid = storey.chamber.stage, _drilled_wall(storey, wall, above, spigot_mm)
    seats = [Seat(storey.barrel.bore_mm, "h6"), *([Seat(above.bore_mm, "h6")] if above else [])]
    seats += [Seat(wall.journal.bearing.outer_diameter_mm, "J7")] if wall.journal else []
    if stage.flow.fixed == "sun":
        sun = stage.train.sun
        low = storey.chamber.teeth_z_mm(sun)[0] - storey.chamber.roof_z_mm
        solid = cut_teeth(solid, sun, low, stage.train.rest.sun_deg)
        return toothed_part(name, solid, sun, seats=seats, mate=stage.train.planet)
    if stage.flow.fixed == "carrier":
        solid = fuse(solid, cage(stage).translate(cq.Vector(0, 0, -stage.carrier.height_mm)))
        part = machined(name, solid, stage.carrier.material, "Turned and milled", Colour.CARRIER, seats)
        return carrier_details(part, stage)
    return Part(name, solid, HOUSING_STEEL, "Turned and drilled", colour=Colour.HOUSING, seats=seats)
