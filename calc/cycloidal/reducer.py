"""A whole reducer round any of the three meshes."""

import math
from dataclasses import dataclass, replace

from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal.casing import Casing, casing_mass, size_casing
from drivewright.calc.cycloidal.core import Task, size_core
from drivewright.calc.cycloidal.input_shaft import InputShaft, size_input_shaft
from drivewright.calc.cycloidal.performance import rate_losses, rate_stiffness
from drivewright.calc.cycloidal.search import Family, find_trial
from drivewright.calc.cycloidal.stack import Stack
from drivewright.calc.elements.cooling import size_cooling
from drivewright.calc.elements.mounting import Mounting, ShaftEnd
from drivewright.calc.materials import Material, find_material

HEADLINE = {
    "ratio": "Ratio",
    "output_torque_nm": "Output torque",
    "efficiency": "Efficiency",
    "outer_size_mm": "Outer diameter",
    "mass_kg": "Mass",
    "backlash_arcmin": "Backlash",
    "cooling.cooler_kw": "Oil cooler needed",
}
_NECK_MM = 2.0


@dataclass(frozen=True, eq=False)
class Reducer:
    """`base_mm` is the height of the stack's z = 0 above the mounting face."""

    name: str
    stack: Stack
    shaft: InputShaft
    casing: Casing
    sleeve_material: Material
    base_mm: float
    mounting: Mounting
    mass_kg: float
    cooler_kw: float


def _mounting(stack: Stack, shaft: InputShaft, casing: Casing, base: float, efficiency: float) -> Mounting:
    housing, shoulder = casing.housing, base + shaft.shoulder_mm
    flange = casing.cover.flange
    return Mounting(
        stack.mesh.ratio,
        efficiency,
        max(housing.outer_diameter_mm, casing.body.seat_diameter_mm),
        housing.flange(-housing.face_z_mm),
        housing.shaft_end(-housing.face_z_mm),
        replace(flange, z_mm=base + flange.z_mm),
        ShaftEnd(shaft.end.diameter_mm, shoulder, shoulder + shaft.end.length_mm, shaft.end_key.length_mm),
    )


def size_reducer(sheet: Sheet, name: str, task: Task, family: Family) -> Reducer:
    spec, load, trial = task.spec, task.load, find_trial(task, family, sheet.where)
    core = size_core(task, sheet, family.mesh(sheet, trial), trial.bearings)
    stack = core.stack
    casing = size_casing(sheet, task, core, "ring" if stack.mesh.ring_bore_mm else "crown")
    cartridge, shoulder = casing.output.cartridge, casing.cover.top_mm + _NECK_MM
    shaft = size_input_shaft(sheet.at("input_shaft"), spec.input_shaft, stack, core.forces, load, shoulder)
    efficiency, loss = rate_losses(sheet, core, load, spec.friction_coefficient, cartridge.drag_nm)
    rate_stiffness(sheet, core, load, shaft, cartridge.twist_rad_nm)
    base = casing.output.base_mm - casing.housing.face_z_mm
    mounting = _mounting(stack, shaft, casing, base, efficiency)
    diameter, length = casing.body.seat_diameter_mm, mounting.input_flange.z_mm
    cooler = size_cooling(
        sheet.at("cooling"), spec.cooling, loss, math.pi * diameter * (length + diameter / 2) / 1e6
    )
    mass = casing.housing.mass_kg + casing_mass(stack, casing) + shaft.shaft.mass_kg + stack.mass_kg
    sheet.results(
        ratio=stack.mesh.ratio,
        output_speed_rpm=load.input_speed_rpm / stack.mesh.ratio,
        body_diameter_mm=diameter,
        outer_size_mm=mounting.body_diameter_mm,
        length_mm=mounting.input_shaft.tip_z_mm - mounting.output_shaft.tip_z_mm,
        mass_kg=mass,
    )
    return Reducer(
        name, stack, shaft, casing, find_material(spec.input_shaft.material), base, mounting, mass, cooler
    )
