"""The barrel and the cover of a cycloidal reducer, at their heights in the stack."""

import cadquery as cq

from drivewright.calc.cycloidal.casing import BEARING_PLAY_MM, Casing
from drivewright.calc.cycloidal.reducer import Reducer
from drivewright.calc.elements.cartridge import HEAD_Z_MM
from drivewright.geometry.curves import around, polar
from drivewright.parts.fasteners import (
    bolt_centres,
    clearance_holes,
    counterbored_holes,
    flange_centres,
    tapped_holes,
)
from drivewright.parts.part import Colour, Part, Seat
from drivewright.parts.solids import cut, radial_rod, rods, step_corners, turned


def plug_seat(casing: Casing) -> complex:
    """Where the plugs' heads bear, sunk in the wall between two screws."""
    return polar(casing.body.seat_diameter_mm / 2 - casing.plug.head_height_mm, 180 / casing.body.bolts.count)


def _port(casing: Casing, z: float) -> list[cq.Solid]:
    seat, plug = plug_seat(casing), casing.plug
    out = seat / abs(seat)
    return [
        radial_rod(plug.thread_mm, out * (casing.bore_mm / 2 - 2), seat, z),
        radial_rod(plug.head_diameter_mm + 0.5, seat, seat + out * (plug.head_height_mm + 1), z),
    ]


def barrel_part(reducer: Reducer) -> Part:
    """It is centred on the output housing, and centres the ring or, round a turning crown, the cover."""
    casing, body, foot = reducer.casing, reducer.casing.body, reducer.casing.joint_mm
    bore, seat, outer = casing.bore_mm / 2, body.diameter_mm / 2, body.seat_diameter_mm / 2
    spigot, step = casing.housing.joint.spigot_diameter_mm / 2, HEAD_Z_MM + 0.5 - casing.output.base_mm
    if reducer.stack.crown_turns:
        top, fit = body.height_mm, "h6"
        upper = [(outer, top - body.lip_mm - 0.5), (seat, top - body.lip_mm - 0.5), (seat, top)]
    else:
        top, fit = 0.0, "H7"
        upper = [(outer, body.lip_mm), (seat, body.lip_mm), (seat, top)]
    lower = [(spigot, step), (bore, step)] if spigot > bore else []
    section = [(spigot, foot), (outer, foot), *upper, (bore, top), *lower[::-1]]
    holes = clearance_holes(bolt_centres(body.bolts), body.bolts.size_mm, foot, top)
    solid = cut(turned(section), [*holes, *_port(casing, casing.plugs_mm[0])])
    seats = [Seat(2 * spigot, "H7"), Seat(2 * seat, fit)]
    return Part(
        "barrel",
        solid,
        description="Seal both joints with a liquid gasket",
        colour=Colour.HOUSING,
        seats=seats,
    )


def head_z_mm(casing: Casing) -> float:
    """Where the screws' heads bear, sunk in the cover."""
    return casing.cover.flange.z_mm - casing.body.bolts.thread.head_height_mm - 0.5


def _cover_blank(reducer: Reducer) -> cq.Solid:
    """A skirt round the barrel and a boss for the bearing hang from a plate, which has a spigot on top."""
    casing, seal, bearing = reducer.casing, reducer.shaft.seal, reducer.stack.shaft_bearing
    body, cover, flange = casing.body, casing.cover, casing.cover.flange
    joint, floor, top = body.height_mm, reducer.stack.height_mm, cover.top_mm
    neck = min(bearing.housing_shoulder_mm, seal.outer_diameter_mm - 2)
    skirt = joint - body.lip_mm
    outside = [(body.seat_diameter_mm, flange.z_mm), (flange.spigot_diameter_mm, top)]
    bore = [
        (bearing.outer_diameter_mm, floor + bearing.width_mm + BEARING_PLAY_MM),
        (neck, top - seal.width_mm),
        (seal.outer_diameter_mm, top),
    ]
    hollow = [(cover.boss_diameter_mm, floor), (cover.boss_diameter_mm, cover.roof_mm)]
    hollow += [(casing.bore_mm, cover.roof_mm), (casing.bore_mm, joint)]
    hollow += [(body.diameter_mm, joint), (body.diameter_mm, skirt)]
    under = [(diameter / 2, z) for diameter, z in hollow]
    return turned([*under, *step_corners(skirt, outside), *reversed(step_corners(floor, bore))])


def cover_part(reducer: Reducer) -> Part:
    """It holds the upper bearing and the seal and, if the crown turns, the cranks' pins."""
    stack, casing, seal, bearing = (
        reducer.stack,
        reducer.casing,
        reducer.shaft.seal,
        reducer.stack.shaft_bearing,
    )
    body, flange = casing.body, casing.cover.flange
    floor, face, top = stack.height_mm, flange.z_mm, casing.cover.top_mm
    tools = [
        *counterbored_holes(
            bolt_centres(body.bolts), body.bolts.thread, face, head_z_mm(casing), body.height_mm
        ),
        *tapped_holes(flange_centres(flange), flange.bolt_size_mm, face),
        *_port(casing, casing.plugs_mm[1]),
    ]
    seats = [
        Seat(bearing.outer_diameter_mm, "H6", 0.8, z_mm=floor + 1),
        Seat(seal.outer_diameter_mm, "H8", z_mm=top - 1),
        Seat(body.diameter_mm, "H7"),
        Seat(flange.spigot_diameter_mm, "h7", z_mm=top - 1),
        Seat(flange.bolt_size_mm, "6H", z_mm=face - 1),
    ]
    if stack.crown_turns and (cranks := stack.cranks):
        tools += rods(
            around(cranks.count, cranks.circle_mm), cranks.diameter_mm, floor, floor + cranks.socket_mm
        )
        seats.append(Seat(cranks.diameter_mm, "R7", 0.8, z_mm=floor + 1))
    solid = cut(_cover_blank(reducer), tools)
    return Part(
        "cover", solid, description="Turn the seats in one setting", colour=Colour.HOUSING, seats=seats
    )
