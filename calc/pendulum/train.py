"""The gearbox's two pairs, sized together with the input and the intermediate shaft."""

import math
from dataclasses import dataclass, replace

from drivewright.calc.bevel.blank import Body
from drivewright.calc.bevel.pair import BevelPair, design_bevel_pair
from drivewright.calc.core.choosing import filled
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.shaft_rating import first_diameter
from drivewright.calc.gears.estimate import MODULES
from drivewright.calc.gears.load import Load, PinionShaft
from drivewright.calc.gears.pair import Pair, design_pair
from drivewright.calc.materials import find_material
from drivewright.calc.pendulum.input_shaft import InputShaft, size_input_shaft
from drivewright.calc.pendulum.inputs import DutyInputs, GearboxInputs, MixerHelical
from drivewright.calc.pendulum.journals import bores_from
from drivewright.calc.pendulum.shafts import (
    RECESS_MM,
    Levels,
    Upright,
    size_intermediate_shaft,
    wheel_seat,
)
from drivewright.calc.pendulum.stages import Counts, Flow

_SIZING_MARGIN = 1.06
"""On the helical pair's torque, for its shaft's bending, which is known only afterwards."""


@dataclass(frozen=True)
class Train:
    """The gears, and the two shafts that owe nothing to the rotor."""

    bevel: BevelPair
    helical: Pair
    input_shaft: InputShaft
    intermediate: Upright
    bevel_wheel: Body
    levels: Levels


def size_train(
    inputs: GearboxInputs,
    sheet: Sheet,
    counts: Counts,
    flows: list[Flow],
    duty: DutyInputs,
    closest_mm: float,
) -> Train:
    """`closest_mm` is the least distance between the upright shafts, as far as it is known."""
    bevel, drive = _first_stage(inputs, sheet, counts, flows[0], duty)
    # A left-hand pinion is pushed up, against the bevel wheel's thrust.
    wanted: dict[str, object] = {"pinion.teeth": counts.helical[0], "wheel.teeth": counts.helical[1]}
    if inputs.helical.helix_angle_deg and not inputs.helical.wheel.hand:
        wanted["pinion.hand"] = "left"
    helical = filled(inputs.helical, sheet.at("helical"), wanted)

    def stage(page: Sheet, module_mm: float) -> Train:
        spec, counted = helical, sum(counts.helical) / (2 * math.cos(math.radians(helical.helix_angle_deg)))
        if not helical.given_module_mm:
            sizes = {"module_mm": module_mm}
            if helical.pinion.shift is None and helical.wheel.shift is None:
                sizes["center_distance_mm"] = round_up(module_mm * counted)
            spec = filled(helical, page.at("helical"), sizes)
        return _second_stage(inputs, page, spec, bevel, drive, flows[1], duty)

    if helical.given_module_mm:
        return stage(sheet, helical.given_module_mm)
    closest = 0.0 if helical.center_distance_mm else max(closest_mm, 1.4 * bevel.cones.wheel.outer_radius_mm)
    load = Load(_SIZING_MARGIN * flows[1].torque_nm, flows[1].speed_rpm, duty.service)
    first = design_pair(
        helical, sheet.at("helical").trial(), load, least_center_distance_mm=closest
    ).pinion.module_mm
    larger = [] if helical.center_distance_mm else [module for module in MODULES if module > first][:6]
    return sheet.first_passing([first, *larger], stage)


def _first_stage(
    inputs: GearboxInputs, sheet: Sheet, counts: Counts, flow: Flow, duty: DutyInputs
) -> tuple[BevelPair, InputShaft]:
    """A larger pinion has smaller forces, so the module is raised if no bearing carries them."""
    teeth = {"pinion.teeth": counts.bevel[0], "wheel.teeth": counts.bevel[1]}
    spec, own = filled(inputs.bevel, sheet.at("bevel"), teeth), inputs.input_shaft
    load = Load(flow.torque_nm, flow.speed_rpm, duty.service)

    def stage(trial: Sheet, module_mm: float) -> tuple[BevelPair, InputShaft]:
        sized, page = filled(spec, trial.at("bevel"), {"module_mm": module_mm}), trial.at("input_shaft")
        bevel = design_bevel_pair(sized, trial.at("bevel"), counts.bevel, load)
        least = 1.15 * first_diameter(flow.torque_nm, flow.torque_nm, bevel.materials["pinion"])
        bores = bores_from(least, own.bearing, page)
        drive = page.size(
            "diameter_mm",
            own.diameter_mm,
            bores,
            lambda scratch, bore: size_input_shaft(own, scratch, bevel, flow, duty, bore),
        )
        return bevel, drive

    if spec.module_mm:
        return stage(sheet, spec.module_mm)
    first = design_bevel_pair(spec, sheet.at("bevel").trial(), counts.bevel, load).cones.pinion.module_mm
    return sheet.first_passing([module for module in MODULES if module >= first][:4], stage)


def _second_stage(
    inputs: GearboxInputs,
    sheet: Sheet,
    spec: MixerHelical,
    bevel: BevelPair,
    drive: InputShaft,
    flow: Flow,
    duty: DutyInputs,
) -> Train:
    """The helical pair is sized on an estimate of its shaft, and rated on the shaft that comes of it."""
    own, page = inputs.intermediate_shaft, sheet.at("intermediate_shaft")
    scratch = sheet.at("helical").trial()
    span = bevel.cones.pinion.outer_radius_mm * 7
    guess = 1.4 * first_diameter(flow.torque_nm, flow.torque_nm, find_material(spec.material))
    load = Load(flow.torque_nm, flow.speed_rpm, duty.service, shaft=PinionShaft(span, 0.2 * span, guess))
    design_pair(spec, scratch, replace(load, torque_nm=_SIZING_MARGIN * flow.torque_nm))
    spec = sheet.at("helical").pin(spec, scratch)
    helical = design_pair(spec, scratch.trial(), load)
    least = 0.9 * first_diameter(flow.torque_nm, flow.torque_nm, helical.pinion.material)
    shaft, wheel, levels = page.size(
        "diameter_mm",
        own.diameter_mm,
        bores_from(least, own.bearing, page),
        lambda trial, bore: size_intermediate_shaft(own, trial, bevel, helical, drive, flow, duty, bore),
    )
    span = levels.ceiling_mm + 2 * RECESS_MM + shaft.bearing.width_mm
    carried = PinionShaft(
        span, abs(levels.mesh_mm - levels.ceiling_mm / 2), wheel_seat(shaft.bearing.bore_mm)
    )
    return Train(
        bevel,
        design_pair(spec, sheet.at("helical"), replace(load, shaft=carried)),
        drive,
        shaft,
        wheel,
        levels,
    )
