"""A jaw coupling as an envelope, and the lantern round it."""

import math

from drivewright.calc.elements.couplings import Coupling
from drivewright.calc.elements.motor_drive import LANTERN_STEEL, MotorDrive
from drivewright.geometry.curves import Profile, circle
from drivewright.geometry.hubs import keyed_bore
from drivewright.parts.fasteners import clearance_holes, flange_centres
from drivewright.parts.part import Colour, Part, Seat, bought
from drivewright.parts.solids import cut, prism, radial_rod, rods, tube, turned

_JAWS_DENSITY_KG_M3 = 4500.0
"""Half steel jaws, half spider."""


def hub_part(coupling: Coupling, side: int) -> Part:
    """The hub on one of the two shafts, below z = 0. Its jaws count with the spider."""
    bore, length = coupling.ends[side][0], coupling.hub_lengths_mm[side]
    solid = prism(Profile(circle(coupling.boss_mm(bore)), [keyed_bore(bore)]), -length, 0)
    description = f"Jaw coupling hub {coupling.size}, bore {bore:g} H7, keyway and set screw, {length:g} long"
    return bought(
        f"coupling hub {coupling.size} {bore:g}×{length:g}", solid, "steel", description, Colour.STEEL
    )


def spider_part(coupling: Coupling) -> Part:
    """The ring of jaws and spider, on z = 0."""
    name, outer = f"coupling spider {coupling.size}", coupling.outer_diameter_mm
    solid = tube(outer, outer / 4, 0, coupling.gap_mm)
    description = f"Jaw coupling spider, size {coupling.size}, 98 Shore A; shown with the jaws"
    return bought(name, solid, "polyurethane", description, Colour.TOOL, density_kg_m3=_JAWS_DENSITY_KG_M3)


def _lantern_section(drive: MotorDrive) -> list[tuple[float, float]]:
    bottom, top, wall, knee = drive.flange.z_mm, drive.motor_z_mm, drive.wall_mm, drive.neck_z_mm
    floor, ceiling = bottom + drive.foot_mm, top - drive.top_mm
    neck, mouth = drive.neck_bore_mm / 2, drive.mouth_bore_mm / 2
    spigot, recess = drive.flange.spigot_diameter_mm / 2, drive.motor.flange.spigot_diameter_mm / 2
    foot, rim = drive.foot_diameter_mm / 2, drive.top_diameter_mm / 2
    # The cone's outside is raised, or lowered, so that it keeps its thickness however flat it lies.
    lift = wall * math.tan(math.atan2(neck - mouth, ceiling - knee) / 2)
    outside = [
        (neck + wall, floor),
        (neck + wall, max(knee + lift, floor + 1)),
        (mouth + wall, ceiling + lift),
    ]
    if lift > 0:
        reach = mouth + wall + lift * (neck - mouth) / (ceiling - knee)
        outside[2:] = [(min(reach, neck + wall), ceiling)]
        rim = max(rim, outside[2][0] + 1)
    elif lift < 0:
        outside.append((mouth + wall, ceiling))
    inside = [
        (recess, top),
        (recess, ceiling),
        (mouth, ceiling),
        (neck, knee),
        (neck, floor),
        (spigot, floor),
    ]
    if neck == spigot:
        del inside[-2:]
    if recess == mouth:
        del inside[2]
    return [(spigot, bottom), (foot, bottom), (foot, floor), *outside, (rim, ceiling), (rim, top), *inside]


def lantern_part(drive: MotorDrive) -> Part:
    """In the gearbox's frame. Two holes let a key reach the set screws of the coupling."""
    flange, theirs, top = drive.flange, drive.motor.flange, drive.motor_z_mm
    tools = clearance_holes(
        flange_centres(flange), flange.bolt_size_mm, flange.z_mm, flange.z_mm + drive.foot_mm
    )
    tools += rods(flange_centres(theirs), theirs.bolt_size_mm, top - drive.top_mm, top)
    if drive.foot_bore_mm > flange.spigot_diameter_mm:
        tools += rods(
            [0], drive.foot_bore_mm, flange.z_mm + flange.spigot_length_mm, flange.z_mm + drive.foot_mm
        )
    low, high = drive.neck_z_mm + drive.wall_mm, top - drive.top_mm - drive.wall_mm
    window = math.floor(min(0.7 * (high - low), 0.3 * min(drive.neck_bore_mm, drive.mouth_bore_mm)))
    if window >= 8:
        tools.append(radial_rod(window, -drive.outer_diameter_mm, drive.outer_diameter_mm, (low + high) / 2))
    return Part(
        "motor_lantern",
        cut(turned(_lantern_section(drive), start_deg=97), tools),
        LANTERN_STEEL,
        "Welded or cast, then turned; plug the two holes in its wall",
        colour=Colour.HOUSING,
        seats=[Seat(flange.spigot_diameter_mm, "H7"), Seat(theirs.spigot_diameter_mm, "H7")],
    )
