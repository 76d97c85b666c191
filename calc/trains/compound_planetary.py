"""The `compound-planetary` kind: a whole 3K (Wolfrom) gearbox, with stepped planets and a free carrier."""

import numpy as np

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.inputs import key
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.cartridge import SHAFT_STEEL
from drivewright.calc.materials import find_material
from drivewright.calc.trains import kinematics
from drivewright.calc.trains.flow import COMPOUND
from drivewright.calc.trains.gearbox import HEADLINE, Gearbox, size_gearbox
from drivewright.calc.trains.pools import Sets, tooth_sets
from drivewright.calc.trains.specs import CompoundSpec, GearboxDuty
from drivewright.calc.trains.stage import Plan, Stage
from drivewright.calc.trains.staging import Aim, find_aim

_NEARLY_LOCKING = 0.3
"""A back efficiency this low may come to nil with the greater friction at rest."""


class CompoundInputs(CompoundSpec):
    duty: GearboxDuty = key(..., "The load")


def plan_stage(sheet: Sheet, spec: CompoundSpec, aim: Aim | None) -> tuple[Plan, Sets]:
    """The train, and the tooth sets that it may take."""
    plan = Plan(spec, "", COMPOUND, find_material(SHAFT_STEEL))
    pins = plan.pinned_teeth
    if all(pins.values()):
        _, planet, ring, step, output = (count or 0 for count in pins.values())
        if ring * step == planet * output:
            problem = "both meshes have one ratio, so the output would stand still"
            raise sheet.refusal(
                "output_ring.teeth", output, problem, "Change it, and output_planet.teeth with it"
            )
        sets = tooth_sets(plan)
        if aim and spec.ratio and aim.ratio * sets.ratios[0] < 0:
            problem = f"the teeth give {sets.ratios[0]:.6g}, which turns the output the other way"
            raise sheet.refusal("ratio", aim.ratio, problem, "Change its sign, or leave it out")
        return plan, sets
    if aim is None:
        raise sheet.refusal(
            "ratio", None, "nothing sets the ratio", "Give it, or both speeds, or all five teeth"
        )
    sets = tooth_sets(plan, aim.ratio)
    sets = sets[sets.ratios * aim.ratio > 0]
    errors = np.abs(sets.ratios / aim.ratio - 1)
    if not (errors <= aim.tolerance + 1e-12).any():
        nearest = f"; the nearest is {sets.ratios[errors.argmin()]:.6g}" if len(sets) else ""
        problem = f"no 3K train with the keys given comes within {100 * aim.tolerance:g} % of it{nearest}"
        remedy = "Raise ratio_tolerance_percent, leave out the teeth or, for a low ratio, use a planetary"
        raise sheet.refusal("ratio", aim.ratio, problem, remedy)
    return plan, sets


def size_compound(spec: CompoundSpec, duty: GearboxDuty, sheet: Sheet, ratio: float | None = None) -> Gearbox:
    """Size and check a gearbox on a machine's sheet. `ratio` serves where the keys do not set one."""
    aim = find_aim(sheet, spec, duty, ratio)
    plan, sets = plan_stage(sheet, spec, aim)
    box = size_gearbox(sheet, spec, duty, [plan], [sets], aim)
    (stage,) = box.stages
    sun, planet, ring = stage.train.teeth
    sheet(kinematics.compound_ratio, sun, planet, stage.train.rims[1].teeth, ring, stage.train.rings[1].teeth)
    _record_timing(sheet, stage)
    if stage.back_efficiency <= 0:
        sheet.note(
            "The train self-locks: its output cannot drive it. Vibration can still let a load creep down."
        )
    elif stage.back_efficiency < _NEARLY_LOCKING:
        sheet.note("The train nearly self-locks: its output may not start it, yet it holds no load.")
    return box


def _record_timing(sheet: Sheet, stage: Stage) -> None:
    timing = stage.timing
    alike = len({planet.offset_deg for planet in timing}) == 1
    sheet.results(planets_alike=alike, timing=[vars(planet) for planet in timing])
    each = "; ".join(
        f"at {planet.place_deg:.4f}°, offset {planet.offset_deg:.4f}° and mark {planet.mark_deg:.2f}°"
        for planet in timing
    )
    sheet.note(
        f"Timing of the stepped planets, which are {'all alike' if alike else 'NOT alike'}: {each}. "
        "Seen from the input, at the middle of each rim, cut a marked tooth of the output rim at the offset "
        "anticlockwise of a marked tooth of the first rim. Put the planet in with the first rim's marked "
        "tooth turned by the mark, anticlockwise from straight outwards."
    )


def calculate(inputs: CompoundInputs, sheet: Sheet) -> Gearbox:
    return size_compound(inputs, inputs.duty, sheet)


CALCULATION = Calculation(
    CompoundInputs,
    calculate,
    {"ratio": 50, "duty": {"output_torque_nm": 1500, "output_speed_rpm": 20}},
    HEADLINE | {"back_efficiency": "Efficiency when driven from the output"},
)
