"""The parts of a cycloidal mesh: cams, eccentrics, crowns, pin rings, rollers, cages and guide rings."""

import cmath
import math
from dataclasses import replace

import cadquery as cq

from drivewright.calc.cycloidal.casing import Ring
from drivewright.calc.cycloidal.mesh import END_PLAY_MM, Cage, Lobes, Mesh
from drivewright.calc.cycloidal.stack import Stack
from drivewright.calc.materials import Material
from drivewright.geometry.curves import Contour, Profile, annulus, around, circle
from drivewright.geometry.trochoids import lobed_contour, notched_circle
from drivewright.parts.fasteners import drilled_for
from drivewright.parts.part import Blank, Colour, Part, Seat, bronze, machined
from drivewright.parts.solids import both_halves, prism, tube, turned
from drivewright.parts.walls import pierce, swap_cylinder, upright

_GUIDE_PLAY_MM = 0.1


def _data(mesh: Mesh, lobes: Lobes, curve: str) -> dict[str, str]:
    return {
        "Lobes": str(lobes.count),
        "Path of the roller centres": curve,
        "Rollers": f"{mesh.count} × Ø{2 * mesh.roller_radius_mm:g} mm",
        "Radius r": f"{mesh.circle_radius_mm:.4f} mm",
        "Eccentricity e": f"{mesh.eccentricity_mm:.5f} mm",
        "Profile's offset from the path": f"{lobes.offset_mm:+.4f} mm",
        "Clearance in that offset": f"{abs(lobes.offset_mm) - mesh.roller_radius_mm:.3f} mm",
    }


def _with_hub(profile: Profile, width: float, hub_diameter: float, hub_width: float) -> cq.Solid:
    """A plate about z = 0, with a hub round its first hole."""
    (bore, *holes), half, rim = profile.holes, width / 2, 2 * abs(profile.outline.sector[0].start)
    upper = [
        (rim, half),
        (hub_diameter / 2, half),
        (hub_diameter / 2, hub_width / 2),
        (abs(bore.sector[0].start), hub_width / 2),
    ]
    blank = pierce(turned(both_halves(upper)), holes, -half, half)
    return swap_cylinder(blank, 2 * rim, upright(profile.outline, -half, half), hollow=False)


def cam_part(name: str, stack: Stack, outline: Contour, turn: float) -> Part:
    """A cam or disc about z = 0. Its first hole is on +X, and its first valley `turn` radians on."""
    mesh, cranks, bore = stack.mesh, stack.cranks, stack.bearing.outer_diameter_mm
    assert cranks is not None and mesh.inner is not None
    profile = Profile(outline.moved(cmath.exp(1j * turn)), [circle(bore)])
    profile = profile.drilled(around(cranks.count, cranks.circle_mm), cranks.hole_diameter_mm)
    width = mesh.length_mm
    if stack.hub_mm > width:
        solid = _with_hub(profile, width, 2 * stack.hub_radius_mm, stack.hub_mm)
    else:
        solid = prism(profile, -width / 2, width / 2)
    seats = [Seat(bore, "N6", 0.8), Seat(cranks.hole_diameter_mm, "H6", 0.4)]
    description = "Grind or wire-cut lobes and holes in one setting"
    part = machined(name, solid, mesh.rolling.material, description, Colour.GEAR, seats)
    data = _data(mesh, mesh.inner, f"r·exp(it) − e·exp({mesh.count}it)")
    data["First valley from the first hole"] = f"{math.degrees(turn):.4f}° anticlockwise"
    return replace(part, blanks=[Blank(profile, stack.hub_mm)], data=data)


def eccentric_part(stack: Stack) -> Part:
    """The round ring that the rollers run on, about z = 0."""
    bore, diameter, (count, hole, holes) = (
        stack.bearing.outer_diameter_mm,
        2 * stack.mesh.solid_radius_mm,
        stack.lightening,
    )
    profile = annulus(diameter, bore).drilled(around(count, holes), hole)
    solid, seats = (
        prism(profile, -stack.hub_mm / 2, stack.hub_mm / 2),
        [Seat(bore, "N6", 0.8), Seat(diameter, "h5", 0.2)],
    )
    return machined(
        "eccentric", solid, stack.mesh.rolling.material, "Press on its bearing", Colour.GEAR, seats
    )


def ring_part(mesh: Mesh, ring: Ring) -> Part:
    """A crown with a valley on +X, or a ring with the groove of a pin there."""
    if mesh.outer is None:
        name, data = (
            "pin_ring",
            {
                "Grooves": f"{mesh.count} × Ø{2 * mesh.roller_radius_mm:g} H6",
                "Their circle": f"Ø{2 * mesh.circle_radius_mm:g} mm",
            },
        )
        inside = notched_circle(
            mesh.ring_bore_mm, mesh.count, mesh.circle_radius_mm, mesh.roller_radius_mm, False
        )
    else:
        name, inside, lobes = "crown", lobed_contour(mesh.outer.path, mesh.outer.offset_mm), mesh.count + 1
        slots = f"radius e·cos {lobes}t + √(r² − e²·sin² {lobes}t) at angle t"
        data = _data(mesh, mesh.outer, slots if mesh.separator else f"r·exp(it) + e·exp(−{mesh.count}it)")

    profile = drilled_for(Profile(circle(ring.diameter_mm), [inside]), ring.bolts)
    solid, seats = prism(profile, 0, ring.height_mm), [Seat(ring.diameter_mm, "h6")]
    description = "Grind or wire-cut the inside true to the rim"
    part = machined(name, solid, mesh.rolling.material, description, Colour.CARRIER, seats)
    return replace(part, blanks=[Blank(profile, ring.height_mm)], data=data)


def rod_part(name: str, diameter: float, length: float, steel: Material, fit: str) -> Part:
    """A roller or a pin, standing on z = 0."""
    solid, seats = tube(diameter, 0, 0, length), [Seat(diameter, fit, 0.2)]
    return machined(name, solid, steel, "Ground; ease the ends", Colour.SHAFT, seats)


def comb_part(mesh: Mesh, cage: Cage) -> Part:
    rim = notched_circle(
        2 * cage.outer_radius_mm, mesh.count, mesh.circle_radius_mm, cage.pocket_radius_mm, True
    )
    profile, thickness = Profile(rim, [circle(2 * cage.inner_radius_mm)]), cage.thickness_mm
    part = bronze("cage", prism(profile, 0, thickness), (), "One on each side of a cam; it carries no load")
    pockets = f"{mesh.count} × Ø{2 * cage.pocket_radius_mm:g} on Ø{2 * mesh.circle_radius_mm:.3f} mm"
    return replace(part, blanks=[Blank(profile, thickness)], data={"Pockets": pockets})


def guide_part(name: str, stack: Stack, thickness: float) -> Part:
    """A ring that keeps a row square. In a separator it is pressed in, and stiffens the webs."""
    pressed = stack.mesh.separator is not None
    diameter = 2 * stack.mesh.guide_radius_mm - (0 if pressed else _GUIDE_PLAY_MM)
    fit, making = ("p6", "Press into the separator") if pressed else ("h8", "Lies loose beside a row")
    return bronze(name, tube(diameter, stack.guide_bore_mm, 0, thickness), [Seat(diameter, fit)], making)


def slot_turns_deg(stack: Stack) -> list[float]:
    """The angle of each row's first slot."""
    return [-360 * row / stack.rows / stack.mesh.count for row in range(stack.rows)]


def slot_cutters(stack: Stack, base: float) -> list[cq.Solid]:
    """The slots of a separator whose foot is at the height `base`."""
    mesh, wall = stack.mesh, stack.mesh.separator
    assert wall is not None
    start = math.sqrt(wall.inner_radius_mm**2 - wall.slot_mm**2 / 4) - 0.01
    height = mesh.length_mm + 2 * END_PLAY_MM
    slot = cq.Solid.makeBox(
        wall.outer_radius_mm + 0.5 - start, wall.slot_mm, height, (start, -wall.slot_mm / 2, -height / 2)
    )
    return [
        slot.moved(cq.Location((0, 0, base + z), (0, 0, 1), first + 360 * index / mesh.count))
        for z, first in zip(stack.centres_mm, slot_turns_deg(stack), strict=True)
        for index in range(mesh.count)
    ]
