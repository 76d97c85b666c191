"""What the two gearboxes offer to a search: teeth, planets and module of the slowest stage.

That stage sets the size and most of the mass. Faster stages, widths and all else are left to sizing.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from drivewright.calc.core.screening import Screening
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.trains.candidates import Demand, screen, shortlist
from drivewright.calc.trains.compound_planetary import CompoundInputs, plan_stage
from drivewright.calc.trains.planetary import PlanetaryInputs, plan_stages
from drivewright.calc.trains.pools import Sets
from drivewright.calc.trains.specs import GearboxDuty
from drivewright.calc.trains.stage import Plan
from drivewright.calc.trains.staging import Aim, any_ratio, demand_of, find_aim, shaft_speeds, shares, window

_WINDOW = 0.3
_SETS_EACH = 6
_FASTER_STAGE_EFFICIENCY = 0.985
_FASTER_STAGES_MASS = 0.35
"""Their share of the slowest stage's, at its middling ratio."""


def _slow_demand(duty: GearboxDuty, aim: Aim, stages: int) -> Demand:
    """At the slow end of the gearbox, wherever the torque is given."""
    given, reducing = demand_of(duty, aim.ratio), abs(aim.ratio) > 1
    if stages == 1 or given.on_output == reducing:
        return given
    gain = abs(aim.ratio) * _FASTER_STAGE_EFFICIENCY**stages
    return Demand(
        given.torque_nm * (gain if reducing else 1 / gain), min(shaft_speeds(duty, aim.ratio)), reducing, duty
    )


def _screening(plans: Sequence[Plan], pools: Sequence[Sets], duty: GearboxDuty, aim: Aim | None) -> Screening:
    aim, count = aim or any_ratio(pools), len(plans)
    index, weights = count - 1 if abs(aim.ratio) > 1 else 0, shares(count, aim.ratio)
    plan, others = plans[index], [*pools[:index], *pools[index + 1 :]]
    sets, miss = window(pools[index], others, aim, weights[index] / sum(weights), _WINDOW)
    page = Sheet(where=plan.where)
    found = screen(page, plan, *shortlist(plan, sets, miss, _SETS_EACH), _slow_demand(duty, aim, count))
    keys = {
        page.path(f"{name}.teeth"): column
        for (name, pinned), column in zip(plan.pinned_teeth.items(), found.sets.columns, strict=True)
        if not pinned
    }
    if not plan.spec.planets:
        keys[page.path("planets")] = found.sets.planets
    if not plan.spec.given_module_mm:
        keys[page.path("module_mm")] = found.modules
    gains = np.abs(found.sets.ratios) ** (1 if abs(aim.ratio) > 1 else -1)
    faster = _FASTER_STAGES_MASS * (np.median(gains) / gains) ** 2 if others else 0
    estimates = {
        "mass_kg": found.mass_kg * (1 + faster),
        "outer_size_mm": found.diameter_mm,
        "efficiency": found.efficiency * _FASTER_STAGE_EFFICIENCY ** len(others),
    }
    used = {page.path("sun_planet"): found.gears, page.path("planet_bearing"): found.bearings}
    return Screening(keys, used, estimates)


def screen_planetary(inputs: PlanetaryInputs) -> Screening:
    aim = find_aim(Sheet(), inputs, inputs.duty)
    return _screening(*plan_stages(Sheet(), inputs, aim), inputs.duty, aim)


def screen_compound(inputs: CompoundInputs) -> Screening:
    aim = find_aim(Sheet(), inputs, inputs.duty)
    plan, sets = plan_stage(Sheet(), inputs, aim)
    return _screening([plan], [sets], inputs.duty, aim)


SCREENS: dict[str, Callable[[Any], Screening]] = {
    "planetary": screen_planetary,
    "compound-planetary": screen_compound,
}
