"""What the shafts of a cycloidal reducer carry: sleeves, counterweights, and the output's head."""

import cmath
import math
from dataclasses import replace

from drivewright.calc.cycloidal.cranks import Cranks
from drivewright.calc.cycloidal.mesh import END_PLAY_MM
from drivewright.calc.cycloidal.reducer import Reducer
from drivewright.calc.cycloidal.stack import Stack
from drivewright.geometry.curves import Arc, Contour, Line, Path, Profile, annulus, around, circle
from drivewright.geometry.hubs import keyed_bore
from drivewright.parts.cartridge import cartridge_shaft_part
from drivewright.parts.cycloidal_mesh import slot_cutters
from drivewright.parts.fasteners import bolt_centres, tapped_holes
from drivewright.parts.part import Colour, Part, Seat, amended, machined, plate
from drivewright.parts.solids import prism, rods, tube


def _keyed_disc(stack: Stack, diameter: float, row: int) -> Profile:
    return Profile(
        circle(diameter, stack.mesh.throw_mm * stack.phases[row]), [keyed_bore(stack.shaft_diameter_mm)]
    )


def _throw(stack: Stack, row: int) -> dict[str, str]:
    return {
        "Throw": f"{stack.mesh.throw_mm:.4f} mm",
        "Its angle from the keyway": f"{360 * row / stack.rows:g}° anticlockwise",
    }


def sleeve_part(reducer: Reducer, row: int) -> Part:
    """The eccentric seat of a row's bearings, on z = 0, with its keyway on +X."""
    stack, seat = reducer.stack, reducer.stack.bearing.bore_mm
    solid, seats = (
        prism(_keyed_disc(stack, seat, row), 0, stack.seat_mm),
        [Seat(seat, "k5", 0.8), Seat(stack.shaft_diameter_mm, "H6", 0.8)],
    )
    name, description = f"sleeve_{row + 1}", "Grind all sleeves to one throw"
    return machined(name, solid, reducer.sleeve_material, description, Colour.TOOL, seats, _throw(stack, row))


def sleeve_washer_part(stack: Stack, row: int) -> Part:
    profile = _keyed_disc(stack, stack.bearing.shaft_shoulder_mm, row)
    part = plate(
        f"sleeve_washer_{row + 1}", profile, stack.washer_mm, description="One on each side of its sleeve"
    )
    return replace(part, data=_throw(stack, row))


def counterweight_part(name: str, stack: Stack, unbalance: complex) -> Part:
    """A half disc on a round hub, towards the unbalance that it gives."""
    hub, rim = stack.weight_hub_radius_mm, stack.weight_radius_mm
    half: Path = [
        Arc(0, -1j * rim, math.pi),
        Line(1j * rim, 1j * hub),
        Arc(0, 1j * hub, math.pi),
        Line(-1j * hub, -1j * rim),
    ]
    profile = Profile(Contour(half).moved(unbalance / abs(unbalance)), [keyed_bore(stack.shaft_diameter_mm)])
    part = plate(
        name, profile, stack.counterweight_mm, colour=Colour.TOOL, seats=[Seat(stack.shaft_diameter_mm, "H7")]
    )
    angle = round(math.degrees(cmath.phase(unbalance)), 2) % 360
    return replace(
        part,
        data={
            "Unbalance": f"{abs(unbalance):.4g} kg·mm",
            "Its angle from the keyway": f"{angle:g}° anticlockwise",
        },
    )


def bush_part(stack: Stack, cranks: Cranks) -> Part:
    solid = tube(cranks.bush_diameter_mm, cranks.diameter_mm, 0, stack.span_mm - 2 * END_PLAY_MM)
    seats = [Seat(cranks.bush_diameter_mm, "h5", 0.2), Seat(cranks.diameter_mm, "E6", 0.4)]
    return machined(
        "bush", solid, stack.mesh.rolling.roller_material, "Turns freely on its pin", Colour.BRONZE, seats
    )


def support_plate_part(stack: Stack, cranks: Cranks) -> Part:
    profile = annulus(stack.plate_diameter_mm, stack.plate_bore_mm)
    return plate(
        "support_plate",
        profile.drilled(around(cranks.count, cranks.circle_mm), cranks.diameter_mm),
        cranks.plate_mm,
        material="C45",
        description="Press on the free ends of the crank pins",
        colour=Colour.FRAME,
        seats=[Seat(cranks.diameter_mm, "R7", 0.8)],
    )


def output_shaft_part(reducer: Reducer) -> Part:
    """In its cartridge's frame, with what its head needs: slots, sockets for pins, or a crown's seat."""
    stack, ring, base = reducer.stack, reducer.casing.ring, reducer.casing.output.base_mm
    part, cranks = cartridge_shaft_part("output", reducer.casing.output.cartridge), stack.cranks
    part = amended(part, seats=[Seat(stack.shaft_bearing.outer_diameter_mm, "H6", 0.8, z_mm=base - 1)])
    if wall := stack.mesh.separator:
        data = {
            "Slots in a row": str(stack.mesh.count),
            "Slot": f"{wall.slot_mm:.3f} H6 × {stack.mesh.length_mm + 2 * END_PLAY_MM:g} mm",
            "Rows": f"{stack.rows}, at a pitch of {stack.pitch_mm:g} mm",
            "First row's middle above the floor": f"{stack.centres_mm[0]:g} mm",
            "Each row on from the one below": f"{360 / stack.rows / stack.mesh.count:.4f}° clockwise",
        }
        seats = [Seat(2 * wall.inner_radius_mm, "H7", 0.8)]
        return amended(part, less=slot_cutters(stack, base), seats=seats, data=data)
    assert cranks is not None
    if stack.crown_turns:
        holes = tapped_holes(bolt_centres(ring.bolts), ring.bolts.size_mm, base)
        return amended(part, less=holes, seats=[Seat(ring.diameter_mm, "H7")])
    sockets = rods(around(cranks.count, cranks.circle_mm), cranks.diameter_mm, base - cranks.socket_mm, base)
    return amended(part, less=sockets, seats=[Seat(cranks.diameter_mm, "R7", 0.8, z_mm=base - 1)])
