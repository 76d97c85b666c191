"""The casing: a barrel round the output's head, the crown or pin ring, and a cover, on one circle of screws.

A crown that turns is screwed to the head instead, and the barrel reaches up to the cover. Each ring is
centred by a lip round its rim. Heights are those of the stack.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from numpy import pi

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.numbers import at_least, round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal.core import Core, Task
from drivewright.calc.cycloidal.input_shaft import overhang_mm
from drivewright.calc.cycloidal.output import HeadRoom, Output, size_output
from drivewright.calc.cycloidal.stack import DENSITY, RUNNING_GAP_MM, Stack
from drivewright.calc.elements.bolts import (
    BOLT_SIZES,
    BoltCircle,
    BoltInputs,
    Thread,
    chord,
    pick_bolt_circle,
    size_bolt_circle,
    thread,
)
from drivewright.calc.elements.cartridge import HEAD_Z_MM
from drivewright.calc.elements.cartridge_housing import Housing, Joint, house_cartridge
from drivewright.calc.elements.mounting import Flange
from drivewright.calc.elements.seals import OilPlug, lip_seal, oil_plug

BEARING_PLAY_MM = 0.2
"""Axial play of the input shaft between its two bearings."""
_HOOP_SHARE = 0.3
"""The hoop stress allowed in a ring, over its yield strength: a rule of thumb that allows for bending."""


@dataclass(frozen=True)
class Ring:
    """The crown or the pin ring, which stands on z = 0."""

    diameter_mm: float
    height_mm: float
    lip_mm: float
    bolts: BoltCircle

    @property
    def seat_diameter_mm(self) -> float:
        """The outside of a part that holds it in a lip."""
        return self.diameter_mm + 2 * self.lip_mm


@dataclass(frozen=True)
class Cover:
    """Its boss hangs down to the stack; round that is the air space, up to `roof_mm`."""

    roof_mm: float
    boss_diameter_mm: float
    flange: Flange

    @property
    def top_mm(self) -> float:
        return self.flange.z_mm + self.flange.spigot_length_mm


@dataclass(frozen=True)
class Casing:
    """`ring` and `body` are one, unless the crown turns: then `body` is the barrel's upper end."""

    ring: Ring
    body: Ring
    bore_mm: float
    output: Output
    housing: Housing
    cover: Cover
    plug: OilPlug

    @property
    def joint_mm(self) -> float:
        """The height of the barrel's foot."""
        return self.housing.joint_z_mm - self.output.base_mm

    @property
    def plugs_mm(self) -> tuple[float, float]:
        """The heights of the drain and of the filler."""
        radius = self.plug.thread_mm / 2
        return HEAD_Z_MM + 1 + radius - self.output.base_mm, self.cover.roof_mm - radius - 1


@formula("sigma_t", "MPa", DERIVED)
def hoop_stress(F: Real, Z: Real, t: Real, L: Real) -> Real:
    """Hoop stress in a ring of net section t by L, as if all Z rollers pushed as the most loaded one does."""
    return F * Z / (2 * pi * t * L)


def _plug_room(bolts: BoltCircle) -> float:
    return float(chord(bolts.circle_mm, bolts.count)) - bolts.thread.clearance_hole_mm - 2


def _ring(
    sheet: Sheet,
    inputs: BoltInputs | None,
    task: Task,
    core: Core,
    bore: float,
    height: float,
    least: Callable[[Thread], float],
) -> Ring:
    """A ring round a bore, with the screws that hold it against the peak torque."""
    stack, load, wall = core.stack, task.load, max(3.0, 0.03 * bore)

    def circle(screw: Thread) -> float:
        return round_up(
            max(bore + max(screw.clearance_hole_mm + 2 * wall, screw.counterbore_mm + 3), least(screw))
        )

    force = core.forces.eccentric_at_rest
    loads: dict[str, Any] = {
        "torque_nm": load.design_torque_nm * load.overload * (1 + 1 / abs(stack.mesh.ratio)),
        "shear_n": force * load.overload if stack.rows == 1 else 0.0,
        "moment_nm": force * load.overload * stack.height_mm / 1000,
    }
    picks = (pick_bolt_circle(inputs, circle, min_size_mm=size, **loads) for size in BOLT_SIZES if size >= 5)
    smallest = next((pick.size_mm for pick in picks if _plug_room(pick) >= oil_plug(0).thread_mm), 5)
    bolts = size_bolt_circle(sheet, inputs, circle, min_size_mm=smallest, **loads)
    return Ring(bolts.circle_mm + 2 * bolts.thread.edge_mm, height, round_up(max(2.0, 0.01 * bore)), bolts)


def _rate_ring(sheet: Sheet, stack: Stack, ring: Ring, remedy: str) -> None:
    mesh = stack.mesh
    net = ring.diameter_mm / 2 - mesh.outer_radius_mm - ring.bolts.thread.clearance_hole_mm
    force = mesh.outer_force_n * mesh.rolling.limits.uneven
    stress = sheet(hoop_stress, force, mesh.count, net, stack.pitch_mm)
    allowed = _HOOP_SHARE * mesh.rolling.material.yield_strength_mpa
    sheet.results(outer_diameter_mm=ring.diameter_mm, height_mm=ring.height_mm)
    sheet.check("hoop_stress", stress, at_most=allowed, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)


def _flange(stack: Stack, bore: float) -> tuple[Thread, float, float]:
    """The screws of the input flange, their circle, and its spigot's diameter."""
    d, seated = stack.shaft_diameter_mm, stack.shaft_bearing.outer_diameter_mm
    wanted = min(max(5 * d, 0.5 * bore), 0.85 * bore - 10)
    screw = thread(at_least(max(0.55 * math.sqrt(max(wanted, 0)), 5), BOLT_SIZES))
    spigot = round_up(lip_seal(d).outer_diameter_mm + max(6.0, 0.2 * d), 2)
    return screw, round_up(max(wanted, spigot + 2 * screw.edge_mm, seated + screw.size_mm + 4)), spigot


def _cover(stack: Stack, ring: Ring, body: Ring, bore: float, plug: OilPlug) -> Cover:
    screw, circle, spigot = _flange(stack, bore)
    height, bearing = stack.height_mm, stack.shaft_bearing
    roof = max(height, body.height_mm + plug.head_diameter_mm + 2)
    boss = min(
        max(circle + 2 * screw.edge_mm, 1.3 * bearing.outer_diameter_mm),
        max(bore - 6, bearing.outer_diameter_mm + 1),
    )
    tops = [height + screw.tapped_depth_mm + 2]
    if stack.crown_turns and stack.cranks:
        roof, boss = (
            max(roof, ring.height_mm + ring.bolts.size_mm + 2 * RUNNING_GAP_MM),
            stack.plate_diameter_mm,
        )
        tops[0] += stack.cranks.socket_mm
    if circle + screw.size_mm + 3 > boss:
        tops.append(roof + screw.tapped_depth_mm + 2)
    length = round_up(max(3.0, 0.04 * spigot))
    neck = bearing.width_mm + overhang_mm(stack) + RUNNING_GAP_MM + lip_seal(stack.shaft_diameter_mm).width_mm
    top = round_up(max(*tops, height + neck - length, roof + max(body.bolts.size_mm + 3, 0.03 * bore)))
    count = 8 if circle > 14 * screw.size_mm else 4
    flange = Flange(
        top,
        body.seat_diameter_mm,
        screw.tapped_depth_mm,
        spigot,
        length,
        circle,
        count,
        screw.size_mm,
        180 / count,
        True,
    )
    return Cover(roof, round_down(boss, 0.5), flange)


def _plug(sheet: Sheet, bolts: BoltCircle, usual: OilPlug) -> OilPlug:
    plug = next((plug for plug in (usual, oil_plug(0)) if plug.thread_mm <= _plug_room(bolts)), None)
    if plug is None:
        raise sheet.refusal(
            "count", bolts.count, "they leave no room for an oil plug between them", "Use fewer, and larger"
        )
    return plug


def size_casing(sheet: Sheet, task: Task, core: Core, ring_name: str) -> Casing:
    """Size the output shaft too, since each bounds the other. `ring_name` is where the ring's results go."""
    stack, mesh = core.stack, core.stack.mesh
    # The faces of barrel and cover keep a ring's pins in.
    bore = 2 * mesh.guide_radius_mm if mesh.ring_bore_mm else round_up(2 * mesh.outer_radius_mm)
    reach, height = round_up(2 * mesh.outer_radius_mm), stack.span_mm if stack.cranks else stack.height_mm
    usual, crown = oil_plug(1.3 * bore), None
    room = HeadRoom(stack.plate_diameter_mm, usual.head_diameter_mm + 2)
    if wall := mesh.separator:
        room = HeadRoom(
            2 * wall.outer_radius_mm,
            room.least_mm,
            wall.outer_radius_mm - wall.inner_radius_mm,
            stack.separator_mm,
        )
    if stack.crown_turns:
        height = stack.height_mm - RUNNING_GAP_MM
        crown = _ring(sheet.at("crown.bolts"), task.crown_bolts, task, core, reach, height, lambda _: 0.0)
        room = HeadRoom(
            crown.seat_diameter_mm,
            max(room.least_mm, crown.bolts.thread.tapped_depth_mm + 2),
            crown.lip_mm,
            crown.lip_mm,
        )
        bore = reach = round_up(crown.seat_diameter_mm + 4 * RUNNING_GAP_MM)
    output = size_output(sheet.at("output_shaft"), task, core, room)
    cartridge, (flange_screw, flange_circle, _) = output.cartridge, _flange(stack, bore)
    spigot = round_up(max(bore, cartridge.nose_mm, cartridge.collar_mm + 6))

    def least(screw: Thread) -> float:
        outside_flange = flange_circle + flange_screw.size_mm + screw.counterbore_mm + 3
        return max(cartridge.least_circle_mm(screw), spigot + screw.clearance_hole_mm + 5, outside_flange)

    body = _ring(sheet.at("housing.bolts"), task.spec.housing.bolts, task, core, reach, height, least)
    ring, plug = crown or body, _plug(sheet.at("housing.bolts"), body.bolts, usual)
    _rate_ring(sheet.at(ring_name), stack, ring, f"Raise {sheet.path(task.grow)}, or use a stronger material")
    joint = Joint(body.seat_diameter_mm, body.bolts, spigot, body.lip_mm + 1, tapped=True)
    reaction = task.load.output_torque_nm * (1 + 1 / abs(mesh.ratio))
    housing = house_cartridge(sheet.at("output_shaft"), task.spec.output_shaft, cartridge, joint, reaction)
    return Casing(ring, body, bore, output, housing, _cover(stack, ring, body, bore, plug), plug)


def casing_mass(stack: Stack, casing: Casing) -> float:
    """Of the barrel, the ring and the cover, with their screws in their holes."""
    mesh, body, cover, height = stack.mesh, casing.body, casing.cover, stack.height_mm
    outer, face = body.seat_diameter_mm**2, cover.flange.z_mm
    lobes = 2 * mesh.outer_radius_mm - (
        mesh.roller_radius_mm if mesh.ring_bore_mm else 2 * mesh.eccentricity_mm
    )
    squares = (
        (outer - casing.bore_mm**2)
        * (cover.roof_mm - casing.joint_mm - (0 if stack.crown_turns else body.height_mm))
        + (casing.ring.diameter_mm**2 - lobes**2) * casing.ring.height_mm
        + outer * (face - cover.roof_mm)
        + cover.boss_diameter_mm**2 * (cover.roof_mm - height)
        - stack.shaft_bearing.housing_shoulder_mm**2 * (face - height)
    )
    return DENSITY * math.pi / 4 * squares
