"""Sizing and rating what turns a mesh: eccentric bearings, output pins, counterweights and the input shaft.

Each of them changes the loads on the others, so they are proposed together, and then rated once.
"""

import math
from dataclasses import dataclass, replace

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.mechanics import GRAVITY, angular_speed
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.cycloidal import cranks as crank
from drivewright.calc.cycloidal.cranks import CrankLoads
from drivewright.calc.cycloidal.duty import Load
from drivewright.calc.cycloidal.forces import Forces, forces_in
from drivewright.calc.cycloidal.input_shaft import end_diameter, input_torque, needed_diameter
from drivewright.calc.cycloidal.mesh import Mesh
from drivewright.calc.cycloidal.spec import OutputPinInputs, ReducerSpec
from drivewright.calc.cycloidal.stack import (
    DENSITY,
    Stack,
    centrifugal_force,
    free_vibration,
    hub_wall,
    sleeve_wall,
)
from drivewright.calc.elements.bearings import Bearing, BearingLoad, pick_bearing, rate_bearing
from drivewright.calc.elements.bolts import BoltInputs
from drivewright.calc.elements.keys import key_section
from drivewright.calc.materials import find_material

ECCENTRIC_TYPES = ("cylindrical-roller", "deep-groove")
_SUPPORT_TYPES = ("deep-groove", "spherical-roller")
"""These also carry the shaft's weight."""
_PASSES = 5
_THINNEST_SHAFT_MM = 10.0
_BORE_SHARE = 0.55
"""A light bearing's bore over its outside diameter."""


@dataclass(frozen=True)
class Task:
    """What stays the same for every candidate. `grow` is the key that makes the mesh larger."""

    spec: ReducerSpec
    pins: OutputPinInputs | None
    load: Load
    grow: str
    rows_key: str
    crown_bolts: BoltInputs | None = None


@dataclass(frozen=True, eq=False)
class Core:
    stack: Stack
    crank_loads: CrankLoads | None
    forces: Forces


def _eccentric_loads(mesh: Mesh, load: Load, running: float, peak: float) -> list[BearingLoad]:
    # A round eccentric creeps backwards at twice the separator's speed; a cam turns with its cranks.
    backwards = 0 if mesh.ratio > 0 else (1 if mesh.crank_share else 2) / abs(mesh.ratio)
    speed = load.input_speed_rpm * (1 + backwards)
    return [BearingLoad(running, 0, speed), BearingLoad(peak, share=0)]


def _support_loads(mesh: Mesh, load: Load, running: float, peak: float, weight: float) -> list[BearingLoad]:
    speed = load.input_speed_rpm * max(1 - 1 / mesh.ratio, 1)
    return [BearingLoad(running, weight, speed), BearingLoad(peak, weight, share=0)]


def _shaft_weight(stack: Stack) -> float:
    """What hangs on the lower bearing: about a rod as thick as the sleeves, and half the bearings."""
    rod = DENSITY * math.pi / 4 * stack.bearing.shaft_shoulder_mm**2 * stack.height_mm
    return GRAVITY * (1.5 * rod + stack.rows * stack.bearings * stack.bearing.mass_kg / 2)


def _vibration(stack: Stack, omega: float, sheet: Sheet) -> float:
    diameter, mass = stack.shaken_body
    return float(sheet(free_vibration, *stack.residual, diameter, omega, mass))


def _with_counterweights(task: Task, stack: Stack, omega: float) -> Stack:
    balance = task.spec.balance
    if balance.counterweight_mm is not None:
        return replace(stack, counterweight_mm=balance.counterweight_mm)
    if _vibration(stack, omega, UNRECORDED) <= balance.max_vibration_mm_s:
        return stack
    needed = abs(stack.wanted_weights[0]) / stack.weight_unbalance(stack.weight_room_mm)
    least = max(key_section(stack.shaft_diameter_mm).width_mm, 3)
    return replace(stack, counterweight_mm=round_up(max(min(needed, stack.rows * stack.pitch_mm * 2), least)))


def _largest_bearing(task: Task, mesh: Mesh) -> float:
    """The outside diameter that leaves room for the thinnest pins, or for the rim of an eccentric."""
    if task.pins is None:
        return min(2 * mesh.solid_radius_mm / 1.1, 2 * mesh.solid_radius_mm - 5)
    if task.pins.diameter_mm is None and task.pins.circle_diameter_mm is None:
        return 2 * (mesh.solid_radius_mm - crank.least_band(mesh))
    pinned = crank.propose_cranks(
        task.pins.model_copy(update={"diameter_mm": task.pins.diameter_mm or 3.0}), mesh, 0, 1
    )
    return pinned.circle_mm - pinned.hole_diameter_mm - 2 * pinned.wall_mm


def _pick_support(
    task: Task, sheet: Sheet, loads: list[BearingLoad], diameter: float, most: float, outer: float
) -> Bearing:
    shaft = task.spec.input_shaft
    return pick_bearing(
        shaft.bearing,
        loads,
        task.load.life_h,
        types=_SUPPORT_TYPES,
        min_bore_mm=shaft.diameter_mm or min(diameter, 0.8 * most if diameter > 0.9 * most else most),
        max_bore_mm=shaft.diameter_mm or most,
        max_outer_mm=math.inf if shaft.diameter_mm else outer,
        where=sheet.path("input_shaft.bearing"),
    )


def propose_stack(task: Task, sheet: Sheet, mesh: Mesh, bearings: int) -> Stack:
    """Grow bearings, pins and shaft to their loads until those settle, within the room that the mesh has."""
    spec, load, steel = task.spec, task.load, find_material(task.spec.input_shaft.material)
    outer = _largest_bearing(task, mesh)
    seat = _BORE_SHARE * outer - 2 * mesh.throw_mm
    thickest = max(seat - 2 * sleeve_wall(max(seat, 1)), _THINNEST_SHAFT_MM)
    torque = input_torque(mesh.ratio, mesh.loss, load)
    diameter = max(
        (spec.input_shaft.end_diameter_mm or end_diameter(torque, steel, load)) + 1, _THINNEST_SHAFT_MM
    )
    # The loads start from below, with the tangential force alone, and only ever rise.
    loads = [abs(mesh.push_n.imag.mean()), 0.0, 0.0, 0.0, 0.0]
    last = None
    for _ in range(_PASSES):
        support = _pick_support(
            task, sheet, _support_loads(mesh, load, *loads[2:]), diameter, thickest, outer
        )
        bearing = pick_bearing(
            spec.eccentric.bearing,
            _eccentric_loads(mesh, load, *loads[:2]),
            load.life_h,
            types=ECCENTRIC_TYPES,
            min_bore_mm=support.bore_mm + 2 * (mesh.throw_mm + sleeve_wall(support.bore_mm)),
            max_outer_mm=outer,
            count=bearings,
            where=sheet.path("eccentric.bearing"),
        )
        if last and (support, bearing) == (last.shaft_bearing, last.bearing) and not task.pins:
            break
        stack = _dress(
            task, Stack(mesh, bearing, bearings, support, None, last.counterweight_mm if last else 0)
        )
        if last and _choices(stack) == _choices(last):
            break
        cranks = crank.crank_loads(mesh, stack.cranks, stack.span_mm) if stack.cranks else None
        forces = forces_in(stack, cranks, load)
        found = (
            forces.eccentric,
            forces.eccentric_at_peak,
            forces.support,
            forces.support_at_peak,
            _shaft_weight(stack),
        )
        loads = list(map(max, loads, found))
        diameter, last = max(diameter, needed_diameter(stack, forces, torque, steel, load)), stack
    assert last is not None
    return last


def _choices(stack: Stack) -> tuple[object, ...]:
    return stack.bearing, stack.shaft_bearing, stack.cranks, stack.counterweight_mm


def _dress(task: Task, stack: Stack) -> Stack:
    """Add pins and counterweights to the bearings."""
    if task.pins is not None:
        # Any pins will do for the span, which does not depend on them.
        span = replace(stack, cranks=crank.Cranks(6, 3, 0, 0)).span_mm
        bore = stack.bearing.outer_diameter_mm / 2
        stack = replace(stack, cranks=crank.propose_cranks(task.pins, stack.mesh, bore, span))
    return _with_counterweights(
        task, replace(stack, counterweight_mm=0), angular_speed(task.load.input_speed_rpm)
    )


def _refuse_misfits(task: Task, sheet: Sheet, stack: Stack) -> None:
    """Bearings that leave no steel between them cannot be drawn."""
    spec, mesh, bearing, diameter = task.spec, stack.mesh, stack.bearing, stack.shaft_diameter_mm
    if spec.input_shaft.diameter_mm not in (None, diameter):
        problem = f"its bearing, {stack.shaft_bearing.designation}, has a bore of {diameter:g} mm"
        raise sheet.refusal(
            "input_shaft.diameter_mm", spec.input_shaft.diameter_mm, problem, "Use that, or leave it out"
        )
    for name, found in (("eccentric", bearing), ("input_shaft", stack.shaft_bearing)):
        if found.type in ("thrust", "tapered-roller", "angular-contact"):
            problem, remedy = f"a {found.type} bearing cannot stand alone here", "Use a radial bearing"
            raise sheet.refusal(f"{name}.bearing.designation", found.designation, problem, remedy)
    named, grow = spec.eccentric.bearing.designation, sheet.path(task.grow)
    seat = diameter + 2 * (mesh.throw_mm + sleeve_wall(diameter))
    if bearing.bore_mm < seat - 1e-9:
        problem = (
            f"a {diameter:g} mm shaft with a throw of {mesh.throw_mm:.3g} mm needs a bore of {seat:.3g} mm"
        )
        remedy = f"Use a larger bearing, with a larger {grow} if it has no room; or lower the duty"
        raise sheet.refusal("eccentric.bearing.designation", named, problem, remedy)
    rim = mesh.solid_radius_mm - bearing.outer_diameter_mm / 2
    inside = stack.cranks.circle_mm - stack.cranks.diameter_mm if stack.cranks else 2 * mesh.solid_radius_mm
    if rim < 1 or stack.guide_bore_mm > 2 * mesh.guide_radius_mm - 1.5:
        problem = f"the mesh has no room for {bearing.designation}, of {bearing.outer_diameter_mm:g} mm"
        raise sheet.refusal(
            "eccentric.bearing.designation", named, problem, f"Use a smaller one, or raise {grow}"
        )
    if stack.shaft_bearing.outer_diameter_mm > inside - 2:
        problem = f"the mesh has no room for {stack.shaft_bearing.designation}"
        named = spec.input_shaft.bearing.designation
        raise sheet.refusal(
            "input_shaft.bearing.designation", named, problem, f"Use a smaller one, or raise {grow}"
        )
    if stack.cranks is None:
        remedy = f"Raise {grow}, or use a smaller {sheet.path('eccentric.bearing.designation')}"
        sheet.check(
            "eccentric.rim", rim, at_least=hub_wall(bearing), unit="mm", source=RULE_OF_THUMB, remedy=remedy
        )


def _rate_balance(task: Task, sheet: Sheet, stack: Stack, omega: float) -> None:
    balance = task.spec.balance
    sheet.choose("counterweight_mm", balance.counterweight_mm, stack.counterweight_mm)
    unbalance, couple = stack.residual
    vibration = _vibration(stack, omega, sheet)
    sheet.results(
        row_force_n=sheet(centrifugal_force, stack.row_unbalance, omega),
        force_n=centrifugal_force(unbalance, omega),
        couple_nm=centrifugal_force(couple, omega) / 1000,
        vibration_mm_s=vibration,
        counterweight_mm=stack.counterweight_mm,
    )
    remedy = f"Raise {sheet.path('counterweight_mm')} or leave it out, or change {task.rows_key}"
    limit = balance.max_vibration_mm_s
    sheet.check("vibration", vibration, at_most=limit, unit="mm/s", source=RULE_OF_THUMB, remedy=remedy)


def size_core(task: Task, sheet: Sheet, mesh: Mesh, bearings: int) -> Core:
    spec, load = task.spec, task.load
    bearings = sheet.choose("eccentric.bearings", spec.eccentric.bearings, bearings)
    stack = propose_stack(task, sheet, mesh, bearings)
    cranks = None
    if task.pins is not None and stack.cranks is not None:
        bore, grow = stack.bearing.outer_diameter_mm / 2, sheet.path(task.grow)
        crank.rate_cranks(sheet.at("output_pins"), task.pins, mesh, stack.cranks, bore, stack.span_mm, grow)
        cranks = crank.crank_loads(mesh, stack.cranks, stack.span_mm)
    _refuse_misfits(task, sheet, stack)
    forces = forces_in(stack, cranks, load)
    sheet.at("eccentric").results(throw_mm=mesh.throw_mm, bearings=bearings, force_n=forces.eccentric)
    rows = _eccentric_loads(mesh, load, forces.eccentric, forces.eccentric_at_peak)
    rate_bearing(
        sheet.at("eccentric.bearing"),
        stack.bearing,
        rows,
        load.life_h,
        bearings,
        inputs=spec.eccentric.bearing,
    )
    rows = _support_loads(mesh, load, forces.support, forces.support_at_peak, _shaft_weight(stack))
    rate_bearing(
        sheet.at("input_shaft.bearing"),
        stack.shaft_bearing,
        rows,
        load.life_h,
        inputs=spec.input_shaft.bearing,
    )
    _rate_balance(task, sheet.at("balance"), stack, forces.omega)
    sheet.note(
        "The eccentric bearings carry the rollers' and pins' forces and the centrifugal force of their row. "
        "Ask their maker whether their cages suit an orbiting axis. Rows share the torque by "
        "load_sharing_factor, a rule of thumb."
    )
    return Core(stack, cranks, forces)
