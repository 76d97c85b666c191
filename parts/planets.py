"""The planets of a planetary gearbox, with what is on their pins, and a ring that turns."""

from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq

from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.materials import find_material
from drivewright.calc.trains.chamber import TurningRing
from drivewright.calc.trains.planets import PIN_STEEL, Planet
from drivewright.calc.trains.stage import Stage
from drivewright.geometry.curves import annulus, circle
from drivewright.parts.fasteners import bolt_centres, tapped_holes
from drivewright.parts.fittings import spacer_part
from drivewright.parts.gears import cut_teeth, rim_blank, toothed_part
from drivewright.parts.part import Colour, Part, Seat, bronze, machined, plate
from drivewright.parts.solids import cut, tube, turned

Section = Sequence[tuple[float, float]]
"""Corners of a half section, as diameter and height."""


_FLUSH_MM = 1e-4


def turned_from(section: Section) -> cq.Solid:
    """The seam lies where no hole is likely to."""
    return turned([(diameter / 2, z) for diameter, z in section], start_deg=1.3)


def planet_part(name: str, stage: Stage, offset_deg: float = 0.0) -> Part:
    """On z = 0. The output rim of a stepped planet, which is the lower, is turned by `offset_deg`."""
    planet, rims, bearing = stage.planet, stage.train.rims, stage.planet.bearing
    bottoms = [middle - rim.width_mm / 2 for rim, (middle, _) in zip(rims, planet.bands, strict=True)]
    length, seat, width = planet.length_mm, bearing.outer_diameter_mm, bearing.width_mm
    outside = [(planet.boss_mm, 0.0)]
    for rim, low in zip(rims[::-1], bottoms[::-1], strict=True):
        high, tip = low + rim.width_mm, rim.tip_diameter_mm
        outside += [(planet.boss_mm, low), (tip, low), (tip, high), (planet.boss_mm, high)]
    outside.append((planet.boss_mm, length))
    outside = outside[2:] if bottoms[-1] < _FLUSH_MM else outside
    outside = outside[:-2] if length - bottoms[0] - rims[0].width_mm < _FLUSH_MM else outside
    land = min(bearing.housing_shoulder_mm, seat - 2 * bearing.fillet_mm - 1)
    bore = [
        (seat, length),
        (seat, length - width),
        (land, length - width),
        (land, width),
        (seat, width),
        (seat, 0),
    ]
    solid = turned_from([*outside, *bore])
    blanks = []
    for rim, low, turn, label in zip(
        rims, bottoms, (0.0, offset_deg), ("teeth", "output_teeth"), strict=False
    ):
        solid = cut_teeth(solid, rim, low, turn)
        blanks.append(rim_blank(rim, label, circle(land), turn))
    part = toothed_part(name, solid, *rims, seats=[Seat(seat, "N7", 0.8)], mate=stage.train.sun)
    return replace(part, blanks=blanks)


def pin_part(name: str, stage: Stage) -> Part:
    steel, pin = find_material(PIN_STEEL), stage.planet.pin_mm
    solid = tube(pin, 0, 0, stage.carrier.pin_length_mm)
    seats = [Seat(pin, "h5", 0.4)]
    return machined(name, solid, steel, "Ground", Colour.SHAFT, seats)


def washer_part(name: str, planet: Planet) -> Part:
    """Between a plate and a bearing's inner ring or, where the bearings take no thrust, the planet too."""
    if planet.held_by_bearings:
        ring = annulus(_inner_shoulder(planet), planet.pin_mm)
        return plate(
            name, ring, planet.spacer_mm, material="C45", description="Ground to set the bearings' play"
        )
    return bronze(name, tube(planet.boss_mm, planet.pin_mm, 0, planet.spacer_mm), description="Thrust washer")


def sleeve_part(name: str, planet: Planet) -> Part:
    """It keeps apart the inner rings of bearings that cannot hold them."""
    length = planet.length_mm - 2 * planet.bearing.width_mm
    return spacer_part(name, _inner_shoulder(planet), planet.pin_mm, length, "C45")


def _inner_shoulder(planet: Planet) -> float:
    bearing = planet.bearing
    return max(bearing.shaft_shoulder_mm, bearing.bore_mm + 2 * bearing.fillet_mm + 1)


def turning_ring_part(name: str, ring: TurningRing, mate: Gear, turn_deg: float) -> Part:
    """Its skirt stands on z = 0."""
    gear, top, bolts = ring.gear, ring.height_mm, ring.bolts
    low, tip = top - gear.width_mm, gear.tip_diameter_mm
    section = [
        (ring.bore_mm, 0),
        (ring.outer_mm, 0),
        (ring.outer_mm, top),
        (tip, top),
        (tip, low),
        (ring.bore_mm, low),
    ]
    blank = cut(turned_from(section), tapped_holes(bolt_centres(bolts), bolts.size_mm, 0, down=False))
    seats = [Seat(ring.bore_mm, "H7")]
    part = toothed_part(name, cut_teeth(blank, gear, low, turn_deg), gear, seats=seats, mate=mate)
    return replace(part, blanks=[rim_blank(gear, "teeth", circle(ring.outer_mm), turn_deg)])
