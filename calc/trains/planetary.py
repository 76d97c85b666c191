"""The `planetary` kind: a whole gearbox of one to four stages, with any member held."""

import math
from collections.abc import Sequence

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.errors import InputError
from drivewright.calc.core.inputs import key
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.cartridge import SHAFT_STEEL
from drivewright.calc.gears.making import tooth_form
from drivewright.calc.materials import Material, find_material
from drivewright.calc.trains.flow import Flow
from drivewright.calc.trains.gearbox import HEADLINE, Gearbox, size_gearbox
from drivewright.calc.trains.pools import Sets, tooth_sets
from drivewright.calc.trains.specs import (
    MAX_STAGES,
    GearboxDuty,
    LaterStage,
    Member,
    PlanetarySpec,
    StageSpec,
)
from drivewright.calc.trains.stage import Plan
from drivewright.calc.trains.staging import Aim, find_aim, reach

_FAST_AND_SLOW: dict[Member, tuple[Member, Member]] = {
    "ring": ("sun", "carrier"),
    "carrier": ("sun", "ring"),
    "sun": ("ring", "carrier"),
}
"""The two members that turn, by the one that is fixed."""
_HELD_SUN_BELOW = 2.0
"""A reduction or a step up of less than this needs the sun held."""
_USUAL_RATIO = (10.0, 8.0)
"""The most that one stage is asked for while another could be added: alone, and among others."""


class PlanetaryInputs(PlanetarySpec):
    duty: GearboxDuty = key(..., "The load")


def _flow(sheet: Sheet, spec: PlanetarySpec, aim: Aim | None) -> Flow:
    """Of the slowest stage. What is not given is chosen to suit the ratio."""
    ratio = aim.ratio if aim else math.inf
    steps_up, gain = abs(ratio) < 1, max(abs(ratio), 1 / abs(ratio))
    usual: Member = "carrier" if ratio < 0 else "sun" if gain < _HELD_SUN_BELOW else "ring"
    if usual == spec.input:
        usual = "sun" if usual == "ring" else "ring"
    fixed = sheet.choose("fixed", spec.fixed, usual)
    fast, slow = _FAST_AND_SLOW[fixed]
    suited = slow if steps_up else fast
    driven = sheet.choose("input", spec.input, suited)
    if driven == fixed:
        raise sheet.refusal("input", driven, "this member is the fixed one", f"Use {fast} or {slow}")
    if ratio < 0 and fixed != "carrier":
        problem = f"with the {fixed} fixed, the output turns with the input"
        raise sheet.refusal("ratio", ratio, problem, 'Give a positive ratio, or fixed = "carrier"')
    if aim and driven != suited:
        problem = f"from the {driven}, with the {fixed} fixed, the speed goes {'down' if steps_up else 'up'}"
        raise sheet.refusal("ratio", ratio, problem, f'Give its inverse, or input = "{suited}"')
    return Flow(fixed, driven, fast if driven == slow else slow)


def _later_spec(first: PlanetarySpec, own: LaterStage) -> StageSpec:
    """A further stage's keys, over the tooth system of the first."""
    keys = {name: value for name, value in own if name in StageSpec.model_fields}
    if own.helix_angle_deg is None:
        del keys["helix_angle_deg"]
    sharing = own.load_sharing_factor or first.rating.load_sharing_factor
    radius = tooth_form(first, Sheet(), 1.0, 100.0).root_radius
    shared = {
        "diametral_pitch": None,
        "planets": own.planets or first.planets,
        "width_ratio": own.width_ratio or first.width_ratio,
        "rack": first.rack.model_copy(update={"root_radius": radius}),
        "rating": first.rating.model_copy(update={"load_sharing_factor": sharing}),
    }
    return first.model_copy(update=keys | shared)


def _plans(spec: PlanetarySpec, flow: Flow, count: int) -> list[Plan]:
    """From the input. Only the slowest stage has the given flow; the others have their ring fixed."""
    specs = [spec, *(_later_spec(spec, own or LaterStage()) for own in spec.later_stages[: count - 1])]
    steps_up = flow.output == "sun" or (flow.fixed == "sun" and flow.input == "carrier")
    faster = Flow("ring", "carrier", "sun") if steps_up else Flow("ring", "sun", "carrier")
    slowest, slower = (0, -1) if steps_up else (count - 1, 1)

    def steel(index: int) -> Material:
        """A carrier is in one piece with the next sun, or with its shaft."""
        if index != slowest:
            return find_material(specs[index + slower].sun.material or spec.material)
        shaft = spec.input_shaft if flow.input == "carrier" else spec.output_shaft
        return find_material((flow.fixed != "carrier" and shaft.material) or SHAFT_STEEL)

    return [
        Plan(
            own,
            f"stage_{index + 1}" if index else "",
            flow if index == slowest else faster,
            steel(index),
        )
        for index, own in enumerate(specs)
    ]


def _pools(sheet: Sheet, plans: Sequence[Plan]) -> list[Sets]:
    pools = [tooth_sets(plan) for plan in plans]
    for plan, pool in zip(plans, pools, strict=True):
        if not len(pool):
            name, count = next((name, count) for name, count in plan.pinned_teeth.items() if count)
            problem = "no train with the teeth given is coaxial, assembles and has room for its planets"
            remedy = "Leave out some of the teeth, or use fewer planets"
            raise sheet.at(plan.where).refusal(f"{name}.teeth", count, problem, remedy)
    return pools


def _counts(sheet: Sheet, spec: PlanetarySpec, flow: Flow) -> range:
    """The numbers of stages that the keys allow."""
    named = max((index for index, own in enumerate(spec.later_stages, 2) if own), default=1)
    if spec.stages and spec.stages < named:
        raise sheet.refusal(
            "stages", spec.stages, f"there is a table stage_{named}", "Raise it, or leave it out"
        )
    least = spec.stages or named
    if flow.fixed == "sun" and least > 1:
        problem = "a gearbox with its sun held has one stage"
        raise sheet.refusal("fixed", "sun", problem, "Hold the ring or the carrier, or give one stage")
    return range(least, (spec.stages or (1 if flow.fixed == "sun" else MAX_STAGES)) + 1)


def plan_stages(sheet: Sheet, spec: PlanetarySpec, aim: Aim | None) -> tuple[list[Plan], list[Sets]]:
    """The fewest stages that reach the ratio in comfort or, failing that, at all; and their tooth sets."""
    flow = _flow(sheet, spec, aim)
    options = []
    for count in _counts(sheet, spec, flow):
        plans = _plans(spec, flow, count)
        pools = _pools(sheet, plans)
        if aim is None:
            if any(sum(map(bool, plan.pinned_teeth.values())) < 2 for plan in plans):
                remedy = "Give it, or both speeds of the duty, or the teeth of every stage"
                raise sheet.refusal("ratio", None, "nothing sets the ratio", remedy)
            return plans, pools
        low, high = reach(pools)
        miss = abs(min(max(abs(aim.ratio), low), high) / abs(aim.ratio) - 1)
        if miss <= aim.tolerance and _in_comfort(pools, aim):
            return plans, pools
        options.append((max(miss, aim.tolerance), count, plans, pools))
    assert aim
    miss, _, plans, pools = min(options, key=lambda option: option[:2])
    if miss > aim.tolerance and not all(all(plan.pinned_teeth.values()) for plan in plans):
        raise _out_of_reach(sheet, aim, flow, pools)
    return plans, pools


def _in_comfort(pools: Sequence[Sets], aim: Aim) -> bool:
    gains = [sorted(max(ratio, 1 / ratio) for ratio in reach([pool])) for pool in pools]
    most = math.prod(max(low, min(high, _USUAL_RATIO[len(pools) > 1])) for low, high in gains)
    return max(abs(aim.ratio), 1 / abs(aim.ratio)) <= most * (1 + aim.tolerance)


def _out_of_reach(sheet: Sheet, aim: Aim, flow: Flow, pools: Sequence[Sets]) -> InputError:
    low, high = reach(pools)
    stages = "one stage reaches" if len(pools) == 1 else f"{len(pools)} stages reach"
    problem = f"with the {flow.fixed} fixed and the keys given, {stages} {low:.4g} to {high:.4g}"
    remedy = "Change it, or leave out fixed, stages, planets or the teeth"
    if flow.fixed != "carrier" and math.isclose(max(aim.ratio, 1 / aim.ratio), _HELD_SUN_BELOW, rel_tol=0.11):
        remedy = 'Change it, or give fixed = "carrier", which also reverses the output'
    return sheet.refusal("ratio", aim.ratio, problem, remedy)


def size_planetary(
    spec: PlanetarySpec, duty: GearboxDuty, sheet: Sheet, ratio: float | None = None
) -> Gearbox:
    """Size and check a gearbox on a machine's sheet. `ratio` serves where the keys do not set one."""
    aim = find_aim(sheet, spec, duty, ratio)
    plans, pools = plan_stages(sheet, spec, aim)
    sheet.results(stages=sheet.choose("stages", spec.stages, len(plans)))
    return size_gearbox(sheet, spec, duty, plans, pools, aim)


def calculate(inputs: PlanetaryInputs, sheet: Sheet) -> Gearbox:
    return size_planetary(inputs, inputs.duty, sheet)


CALCULATION = Calculation(
    PlanetaryInputs,
    calculate,
    {"ratio": 5, "duty": {"power_kw": 7.5, "speed_rpm": 1450}},
    HEADLINE | {"stages": "Stages"},
)
