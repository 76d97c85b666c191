"""The made parts of a cartridge, each in the cartridge's frame."""

import cadquery as cq

from drivewright.calc.elements.cartridge_housing import HOUSING_STEEL, Housing
from drivewright.calc.elements.cartridge_layout import COVER_SPIGOT_MM, Cartridge
from drivewright.parts.fasteners import (
    bolt_centres,
    clearance_holes,
    counterbored_holes,
    flange_holes,
    tapped_holes,
)
from drivewright.parts.part import Colour, Part, Seat
from drivewright.parts.shafts import shaft_part
from drivewright.parts.solids import cut, stepped, turned


def cartridge_shaft_part(name: str, cartridge: Cartridge) -> Part:
    return shaft_part(f"{name}_shaft", cartridge.shaft, cartridge.tip_z_mm)


def _outside(housing: Housing) -> list[tuple[float, float]]:
    """From the end of the nose, round the flange, to the inner face. A short nose lies in a pocket."""
    cartridge, face, mount = housing.cartridge, housing.face_z_mm, housing.mount
    nose, rim, end = cartridge.nose_mm / 2, housing.outer_diameter_mm / 2, cartridge.nose_z_mm
    level = face - mount.spigot_length_mm if mount else face
    inner = nose if end <= level else max(nose + 0.5, 0.4 * mount.spigot_diameter_mm if mount else 0)
    corners = [(inner, end), (inner, level)]
    if mount:
        corners += [(mount.spigot_diameter_mm / 2, level), (mount.spigot_diameter_mm / 2, face)]
    plateau = housing.joint.spigot_diameter_mm / 2
    corners += [(rim, face), (rim, housing.joint_z_mm)]
    return [*corners, (plateau, housing.joint_z_mm), (plateau, 0)] if housing.joint_z_mm else corners


def _holes(housing: Housing) -> list[cq.Solid]:
    joint, screws = housing.joint, housing.cartridge.screws
    holes = tapped_holes(bolt_centres(screws), screws.size_mm, housing.cartridge.nose_z_mm, down=False)
    centres, screw = bolt_centres(joint.bolts, joint.first_bolt_deg), joint.bolts.thread
    if joint.tapped:
        holes += tapped_holes(centres, screw.size_mm, housing.joint_z_mm)
    else:
        holes += counterbored_holes(centres, screw, housing.face_z_mm, housing.head_z_mm, housing.joint_z_mm)
    return [*holes, *flange_holes(housing.mount)] if housing.mount else holes


def housing_part(name: str, housing: Housing) -> Part:
    cartridge, bearing = housing.cartridge, housing.cartridge.bearing
    seat, land, (outer, inner) = (
        bearing.outer_diameter_mm / 2,
        bearing.housing_shoulder_mm / 2,
        cartridge.bearing_z_mm,
    )
    land = min(land, seat - bearing.fillet_mm - 0.5)
    bore = [
        (seat, 0),
        (seat, inner),
        (land, inner),
        (land, outer + bearing.width_mm),
        (seat, outer + bearing.width_mm),
    ]
    seats = [Seat(bearing.outer_diameter_mm, "H7")]
    if housing.joint_z_mm:
        seats.append(Seat(housing.joint.spigot_diameter_mm, "h6"))
    if housing.mount:
        seats.append(Seat(housing.mount.spigot_diameter_mm, "h7"))
    solid = cut(
        turned([*bore, (seat, cartridge.nose_z_mm), *_outside(housing)], start_deg=7), _holes(housing)
    )
    return Part(
        f"{name}_housing", solid, HOUSING_STEEL, "Turned and drilled", colour=Colour.HOUSING, seats=seats
    )


def cover_part(name: str, cartridge: Cartridge) -> Part:
    """The seal goes in from outside, up to the spigot."""
    seal, screws, top = cartridge.seal, cartridge.screws, cartridge.nose_z_mm
    bottom, tip = top - cartridge.cover_mm, top + COVER_SPIGOT_MM
    spigot, lip = (
        cartridge.bearing.outer_diameter_mm,
        max((seal.shaft_mm + seal.outer_diameter_mm) / 2, seal.shaft_mm + 2),
    )
    body = stepped(
        bottom, [(cartridge.nose_mm, top), (spigot, tip)], [(seal.outer_diameter_mm, top), (lip, tip)]
    )
    solid = cut(body, clearance_holes(bolt_centres(screws), screws.size_mm, bottom, top))
    seats = [Seat(seal.outer_diameter_mm, "H8"), Seat(spigot, "h8")]
    return Part(
        f"{name}_cover",
        solid,
        HOUSING_STEEL,
        "Turned and drilled; fit with sealant",
        colour=Colour.FRAME,
        seats=seats,
    )
