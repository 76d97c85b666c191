"""Bolts, nuts and dowels, and the holes for them. A thread is a cylinder of its nominal size."""

from collections.abc import Iterable
from functools import cache

import cadquery as cq

from drivewright.calc.elements.bolts import BoltCircle, Thread, stock_length, thread
from drivewright.calc.elements.mounting import Flange
from drivewright.geometry.curves import Profile, around, circle, hexagon
from drivewright.parts.part import Part, bought
from drivewright.parts.solids import prism, rods, stepped, tube, turned


@cache
def bolt_part(size_mm: float, length_mm: float, grade: str = "8.8") -> Part:
    """A socket head cap screw, with its head above z = 0 and its shank below."""
    screw = thread(size_mm)
    solid = stepped(-length_mm, [(size_mm, 0), (screw.head_diameter_mm, screw.head_height_mm)])
    size = f"M{size_mm:g}×{length_mm:g}"
    name = f"bolt {size}" if grade == "8.8" else f"bolt {size} {grade}"
    stock = stock_length(length_mm)
    order = f"Socket head cap screw ISO 4762 M{size_mm:g}×{stock:g}, {grade}"
    shortened = f", cut to {length_mm:g} mm" if stock > length_mm else ""
    return bought(name, solid, f"steel {grade}", order + shortened)


@cache
def nut_part(size_mm: float) -> Part:
    """A hexagon nut on z = 0."""
    screw = thread(size_mm)
    solid = prism(Profile(hexagon(screw.nut_flats_mm), [circle(size_mm)]), 0, screw.nut_height_mm)
    return bought(
        f"nut M{size_mm:g}", solid, "steel", f"Hexagon nut ISO 4032 M{size_mm:g}, class as its bolt"
    )


@cache
def dowel_part(diameter_mm: float, length_mm: float) -> Part:
    """A dowel with its middle at the origin."""
    size = f"{diameter_mm:g}×{length_mm:g}"
    solid = tube(diameter_mm, 0, -length_mm / 2, length_mm / 2)
    return bought(f"dowel {size}", solid, "hardened steel", f"Parallel pin {size}, m6, hardened")


def bolt_centres(bolts: BoltCircle, first_deg: float = 0.0, about: complex = 0) -> list[complex]:
    return [about + centre for centre in around(bolts.count, bolts.circle_mm, first_deg)]


def flange_centres(flange: Flange) -> list[complex]:
    return bolt_centres(flange.circle, flange.first_bolt_deg)


def drilled_for(profile: Profile, bolts: BoltCircle, first_deg: float = 0.0, about: complex = 0) -> Profile:
    """The profile with clearance holes for a circle of bolts."""
    return profile.drilled(bolt_centres(bolts, first_deg, about), bolts.thread.clearance_hole_mm)


def clearance_holes(centres: Iterable[complex], size_mm: float, bottom: float, top: float) -> list[cq.Solid]:
    return rods(centres, thread(size_mm).clearance_hole_mm, bottom, top)


def tapped_holes(
    centres: Iterable[complex], size_mm: float, face_z: float, *, down: bool = True
) -> list[cq.Solid]:
    """Cutters for blind holes that run down, or up, from a face."""
    depth = thread(size_mm).tapped_depth_mm
    return rods(centres, size_mm, *((face_z - depth, face_z) if down else (face_z, face_z + depth)))


def counterbored_holes(
    centres: Iterable[complex], screw: Thread, face_z: float, head_z: float, end_z: float
) -> list[cq.Solid]:
    """Cutters that open from a face to where the heads bear, and go on as clearance holes."""
    wide, narrow = screw.counterbore_mm / 2, screw.clearance_hole_mm / 2
    drill = turned(
        [(0, face_z), (wide, face_z), (wide, head_z), (narrow, head_z), (narrow, end_z), (0, end_z)]
    )
    return [drill.moved(x=centre.real, y=centre.imag) for centre in centres]


def flange_holes(flange: Flange) -> list[cq.Solid]:
    """Cutters for the holes of a flange whose face looks down."""
    size = flange.bolt_size_mm if flange.tapped else thread(flange.bolt_size_mm).clearance_hole_mm
    return rods(flange_centres(flange), size, flange.z_mm, flange.z_mm + flange.thickness_mm)
