"""The pendulums' parts: eccentric pins, crank arms with their bushes and stops, and the tyred rollers."""

import math

from drivewright.calc.pendulum.linkage import ADJUSTMENT
from drivewright.calc.pendulum.pendulums import ARM_LIFT_MM, BUSH_FLANGE_MM, END_PLAY_MM, Pendulum
from drivewright.calc.pendulum.rollers import CAP_MM, RUBBER_DENSITY_KG_M3, Roller
from drivewright.geometry.curves import Profile, circle, hexagon, polygon, rectangle
from drivewright.geometry.outlines import curved_slot
from drivewright.parts.part import Blank, Colour, Part, Seat, bronze, machined
from drivewright.parts.solids import cut, fuse, prism, rods, step_corners, stepped, tube, turned


def eccentric_pin(pendulum: Pendulum, disc_mm: float) -> Part:
    """It stands on z = 0, with its eccentric towards +X and the slots for its bolts on Y."""
    (lower, upper), bolts = pendulum.journals_mm, pendulum.lock_bolts
    throw, under_upper = pendulum.linkage.eccentricity_mm, disc_mm + pendulum.spacing_mm
    flange = under_upper + disc_mm, under_upper + disc_mm + pendulum.flange_thickness_mm
    slot = curved_slot(bolts.circle_mm / 2, bolts.thread.clearance_hole_mm, math.pi / 2, 2 * ADJUSTMENT)
    solid = fuse(
        tube(lower, 0, 0, disc_mm),
        *rods([throw], pendulum.pin_mm, disc_mm, under_upper),
        tube(upper, 0, under_upper, flange[0]),
        prism(Profile(circle(pendulum.flange_diameter_mm), [slot, slot.moved(-1)]), *flange),
        prism(
            hexagon(pendulum.hexagon_mm),
            flange[1],
            flange[1] + pendulum.hexagon_mm / 2,
        ),
    )
    seats = [Seat(lower, "h7"), Seat(pendulum.pin_mm, "f7", 0.8), Seat(upper, "h7")]
    description, data = "Turned; the hexagon sets the roller's gap", {"Eccentricity": f"{throw:g} mm"}
    return machined("eccentric_pin", solid, pendulum.pin_material, description, Colour.SHAFT, seats, data)


def crank_arm(pendulum: Pendulum, material: str) -> Part:
    """It pivots on Z, with z = 0 on the lower disc and the roller's axle towards +X."""
    linkage, axles, width, stop = pendulum.linkage, pendulum.axles, pendulum.arm_width_mm, pendulum.stop_mm
    tail, head = pendulum.arm_ends_mm
    corners = [complex(x, y * width / 2) for x, y in ((tail, -1), (head, -1), (head, 1), (tail, 1))]
    near, far = pendulum.slot_mm
    slot = rectangle(
        far - near, linkage.travel_mm + stop, complex(-near - far, -linkage.travel_mm) / 2, stop / 2
    )
    bar = Profile(polygon(corners, [width / 8, width / 2, width / 2, width / 8]), [slot])
    bottom, seat, top = ARM_LIFT_MM, axles.seat_mm / 2, ARM_LIFT_MM + axles.seat_length_mm
    chamfer = axles.shafts[0].fillet_at(axles.shafts[0].edges_mm[4])
    body = fuse(
        prism(bar, bottom, bottom + pendulum.arm_thickness_mm),
        tube(
            pendulum.boss_diameter_mm, 0, BUSH_FLANGE_MM, pendulum.spacing_mm - BUSH_FLANGE_MM - END_PLAY_MM
        ),
        *rods([linkage.length_mm], axles.boss_diameter_mm, bottom + 1, top),
    )
    nut, clear = axles.boss_diameter_mm + 2, top + pendulum.arm_thickness_mm
    above = step_corners(bottom + chamfer, [(axles.seat_mm, top), (nut, clear)])
    hole = [(0, bottom), (seat + chamfer, bottom), *above, (0, clear)]
    holes = [
        turned(hole).translate((linkage.length_mm, 0, 0)),
        tube(pendulum.bush_diameter_mm, 0, 0, pendulum.spacing_mm),
    ]
    cut_out = bar.drilled([0], pendulum.boss_diameter_mm).drilled([linkage.length_mm], axles.boss_diameter_mm)
    return Part(
        "crank_arm",
        cut(body, holes),
        material,
        "Plate with two bosses welded in, then bored",
        colour=Colour.CARRIER,
        blanks=[Blank(cut_out, pendulum.arm_thickness_mm)],
        seats=[Seat(pendulum.bush_diameter_mm, "H7"), Seat(axles.seat_mm, "H7")],
    )


def bush(pendulum: Pendulum) -> Part:
    """With its flange on z = 0."""
    bore, outer, top = pendulum.pin_mm, pendulum.bush_diameter_mm, pendulum.bush_length_mm
    solid = stepped(0, [(pendulum.boss_diameter_mm, BUSH_FLANGE_MM), (outer, top)], [(bore, top)])
    seats = [Seat(bore, "H8"), Seat(outer, "r6")]
    return bronze("arm_bush", solid, seats, "Turned; greased")


def stop_pin(pendulum: Pendulum, disc_mm: float) -> Part:
    """It stands on z = 0, and is caught between the discs by its shoulders."""
    end, high = pendulum.stop_end_mm, disc_mm + pendulum.spacing_mm
    solid = stepped(0, [(end, disc_mm), (pendulum.stop_mm, high), (end, high + disc_mm)])
    return machined("stop_pin", solid, pendulum.pin_material, "Turned", Colour.SHAFT, [Seat(end, "m6")])


def wheel(roller: Roller, material: str) -> Part:
    seats = [Seat(roller.bearing.outer_diameter_mm, "N7"), Seat(roller.seal_ring_mm, "H7")]
    data = {"Mass with its tyre": f"{roller.path.mass_kg:.1f} kg; both rollers alike"}
    return Part(
        "roller_wheel",
        turned(roller.wheel_section),
        material,
        "Cast or welded, and turned",
        seats=seats,
        data=data,
    )


def tyre(roller: Roller) -> Part:
    solid, description = turned(roller.tyre_section), "Vulcanised on to its wheel"
    return Part(
        "roller_tyre", solid, "rubber", description, colour=Colour.RUBBER, density_kg_m3=RUBBER_DENSITY_KG_M3
    )


def hub_fittings(roller: Roller) -> tuple[Part, Part]:
    """In the roller's heights: the hub's cap, and the seal's ring."""
    seal, top, bore = roller.seal, roller.hub_height_mm, roller.bearing.outer_diameter_mm + 2
    ring = tube(roller.seal_ring_mm, seal.outer_diameter_mm, top - seal.width_mm, top)
    seats = [Seat(roller.seal_ring_mm, "r6"), Seat(seal.outer_diameter_mm, "H8")]
    return (
        Part("wheel_cap", tube(bore, 0, 0, CAP_MM), description="Pressed in", seats=[Seat(bore, "r6")]),
        Part("wheel_seal_ring", ring, description="Pressed in", seats=seats),
    )
