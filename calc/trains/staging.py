"""Sharing a ratio among stages, finding a size for each, and working them out under the duty."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from drivewright.calc.core.choosing import filled
from drivewright.calc.core.errors import InputError
from drivewright.calc.core.mechanics import torque_from_power
from drivewright.calc.core.numbers import Array
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.trains.candidates import HOPEFUL, Candidates, Demand, screen, shortlist
from drivewright.calc.trains.gearing import Size, Train
from drivewright.calc.trains.pools import Sets
from drivewright.calc.trains.specs import GearboxDuty, GearboxSpec
from drivewright.calc.trains.stage import Plan, Stage, StageDuty, make_stage
from drivewright.calc.trains.train import fit_widths, given_widths

Hook = Callable[[Sheet, Stage], None]
"""Further checks on a stage that is being tried."""

_FREE_WINDOW = 0.08
"""How far a stage may stray from its share of the ratio, while others can make up for it."""
_TAPER = 0.86
"""A stage takes this much of the logarithm of the next faster one's ratio, as it has more torque to carry."""
_COMPACT_RATIO = 3.8
"""Below this ratio a stage grows again, as its planets become too small for their bearings."""
_MARGIN = 1.015
"""On the torque while sizing, for a ratio and an efficiency that are not final yet."""
_WELL_WITHIN = 0.98
"""Of the tolerance: a ratio right on its limit would pass or fail by rounding."""
_GROWTH = 0.9
_TRIALS = 9
_AS_GOOD = 1.2
"""Where nothing passes, a larger size is taken only if it lowers the overload by this factor."""
_PASSES = 20
_SETTLED = 1e-10
"""An efficiency that changes by less is final, so that it does not depend on the road taken to it."""


@dataclass(frozen=True)
class Aim:
    """The signed ratio that is asked for, and the share by which it may be missed."""

    ratio: float
    tolerance: float


def find_aim(
    sheet: Sheet, spec: GearboxSpec, duty: GearboxDuty, otherwise: float | None = None
) -> Aim | None:
    """From the key, or from the two speeds, or else the machine's own choice."""
    ratio = spec.ratio
    if duty.speed_rpm and duty.output_speed_rpm:
        of_speeds = duty.speed_rpm / duty.output_speed_rpm
        if ratio and abs(abs(ratio) / of_speeds - 1) > 1e-3:
            problem = f"the two speeds of the duty give {of_speeds:.6g}"
            raise sheet.refusal("ratio", ratio, problem, "Leave out one of the three")
        ratio = ratio or of_speeds
    elif otherwise and not all(gear.teeth for gear in spec.gears.values()):
        ratio = sheet.choose("ratio", ratio, float(otherwise))
    return Aim(ratio, spec.ratio_tolerance_percent / 100) if ratio else None


def any_ratio(pools: Sequence[Sets]) -> Aim:
    """Where the teeth that are given set the ratio, or nearly."""
    return Aim(math.prod(float(np.median(pool.ratios)) for pool in pools), math.inf)


def shaft_speeds(duty: GearboxDuty, ratio: float) -> tuple[float, float]:
    """Of input and output, unsigned. Where both are given, the input's holds."""
    speed = duty.speed_rpm or (duty.output_speed_rpm or 0) * abs(ratio)
    return speed, speed / abs(ratio)


def demand_of(duty: GearboxDuty, ratio: float) -> Demand:
    """At the end of the gearbox where the torque is given."""
    fast, slow = shaft_speeds(duty, ratio)
    if duty.output_torque_nm:
        return Demand(duty.output_torque_nm, slow, True, duty)
    return Demand(duty.torque_nm or torque_from_power(duty.power_kw, fast), fast, False, duty)


def reach(pools: Sequence[Sets]) -> tuple[float, float]:
    """The least and the greatest ratio of some stages together, unsigned."""
    ratios = [np.abs(pool.ratios) for pool in pools]
    return math.prod(float(each.min()) for each in ratios), math.prod(float(each.max()) for each in ratios)


def window(
    pool: Sets, others: Sequence[Sets], aim: Aim, share: float, width: float = _FREE_WINDOW
) -> tuple[Sets, Array]:
    """The sets near a stage's share of the ratio's logarithm that leave the others a ratio within reach.

    With them comes each one's distance from that share, from 0 to 1.
    """
    ratios, whole = np.abs(pool.ratios), abs(aim.ratio)
    left = whole / ratios
    if len(others) == 1:
        theirs = np.unique(np.abs(others[0].ratios))
        above = np.minimum(np.searchsorted(theirs, left), len(theirs) - 1)
        error = np.minimum(
            np.abs(theirs[above] / left - 1), np.abs(theirs[np.maximum(above - 1, 0)] / left - 1)
        )
    else:
        error = np.abs(np.clip(left, *reach(others)) / left - 1)
    possible = error <= max(_WELL_WITHIN * aim.tolerance, error.min()) + 1e-12
    if not others:
        return pool[possible], error[possible] / (error[possible].max() or 1)
    off = np.abs(np.log(ratios) - share * math.log(whole))
    off -= off[possible].min()
    return pool[possible & (off <= width)], off[possible & (off <= width)] / width


def shares(count: int, ratio: float) -> list[float]:
    """The weights of the stages in the logarithm of the ratio, from the input."""
    taper = _TAPER if abs(math.log(abs(ratio))) > count * math.log(_COMPACT_RATIO) else 1.0
    weights = [taper**index for index in range(count)]
    return weights if abs(ratio) > 1 else weights[::-1]


def choose_sizes(
    sheet: Sheet, plans: Sequence[Plan], pools: Sequence[Sets], duty: GearboxDuty, aim: Aim | None, hook: Hook
) -> list[Size]:
    """Size each stage in turn, from the end where the torque is known. Nothing is written on the sheet."""
    aim = aim or any_ratio(pools)
    demand, weights = demand_of(duty, aim.ratio), shares(len(plans), aim.ratio)
    demand = replace(demand, torque_nm=_MARGIN * demand.torque_nm)
    order = list(range(len(plans)))[:: -1 if demand.on_output else 1]
    sizes = {}
    for done, index in enumerate(order):
        later, plan = order[done + 1 :], plans[index]
        share = weights[index] / sum(weights[other] for other in order[done:])
        sets, miss = window(pools[index], [pools[other] for other in later], aim, share)
        sizes[index], efficiency = _choose_size(sheet.at(plan.where).trial(), plan, sets, miss, demand, hook)
        ratio = abs(plan.flow.ratio(sizes[index].teeth))
        aim = replace(aim, ratio=aim.ratio / ratio)
        gain = (1 / (ratio * efficiency), ratio) if demand.on_output else (ratio * efficiency, 1 / ratio)
        demand = replace(demand, torque_nm=demand.torque_nm * gain[0], speed_rpm=demand.speed_rpm * gain[1])
    return [sizes[index] for index in range(len(plans))]


def _choose_size(
    sheet: Sheet, plan: Plan, sets: Sets, miss: Array, demand: Demand, hook: Hook
) -> tuple[Size, float]:
    """The first candidate that passes or, if none does, the one that comes nearest; and its efficiency."""
    spec, widths = plan.spec, given_widths(plan.spec)
    if len(sets) == 1 and spec.given_module_mm and all(widths):
        teeth = tuple(sets.teeth[0].tolist())
        size = Size(teeth, int(sets.planets[0]), spec.given_module_mm, tuple(filter(None, widths)))
        return size, float(plan.flow.rough_efficiency(teeth))
    with np.errstate(all="ignore"):
        found = screen(sheet, plan, *shortlist(plan, sets, miss), demand)
    tried: list[tuple[float, Size, float]] = []
    refusals: list[InputError] = []
    for _, index in zip(range(_TRIALS), _in_order(found), strict=False):
        trial = sheet.trial()
        try:
            size, efficiency = _try_size(trial, plan, found.size(index), demand, hook)
        except InputError as refusal:
            refusals.append(refusal)
            continue
        tried.append((trial.overload, size, efficiency))
        if trial.passed:
            break
    if not tried:
        raise refusals[0]
    least = min(entry[0] for entry in tried)
    return next(entry for entry in tried if entry[0] <= _AS_GOOD * least)[1:]


def _in_order(found: Candidates) -> Iterator[int]:
    """The cheapest first. Each follows a failure, so it is stronger than the last, while any is."""
    used, cost = found.used, found.cost.copy()
    most = max(HOPEFUL, used.min() * 1.3)
    for failures in range(len(cost)):
        stronger = np.where(used <= most, cost, math.inf)
        index = int(
            np.argmin(stronger if np.isfinite(stronger).any() else np.where(cost < math.inf, used, math.inf))
        )
        yield index
        cost[index], most = math.inf, min(most, used[index]) * _GROWTH ** (1 + failures / 2)


def _try_size(sheet: Sheet, plan: Plan, size: Size, demand: Demand, hook: Hook) -> tuple[Size, float]:
    ratio, efficiency = plan.flow.ratio(size.teeth), float(plan.flow.rough_efficiency(size.teeth))
    matters = plan.flow.compound or demand.on_output

    def attempt(trial: Sheet, size: Size) -> Train:
        nonlocal efficiency
        for _ in range(2):
            page, guess = trial.trial(), efficiency
            stage = make_stage(
                page, plan, size, StageDuty(*demand.at_input(ratio, guess), guess, demand.service)
            )
            efficiency = stage.efficiency
            if (
                not matters
                or abs(efficiency / guess - 1) < 0.005
                or (demand.on_output and efficiency > guess)
            ):
                break
        hook(page, stage)
        trial.adopt(page)
        return stage.train

    return fit_widths(sheet, plan.spec, size, attempt), efficiency


def run_stages(sheet: Sheet, plans: Sequence[Plan], sizes: Sequence[Size], duty: GearboxDuty) -> list[Stage]:
    """Work the stages out for good. Losses and loads depend on each other, so this iterates."""
    ratio = math.prod(plan.flow.ratio(size.teeth) for plan, size in zip(plans, sizes, strict=True))
    demand = demand_of(duty, ratio)

    def run(page: Sheet, efficiencies: Sequence[float], inspect: bool = False) -> list[Stage]:
        torque, speed = demand.at_input(ratio, math.prod(efficiencies))
        stages = []
        for plan, size, efficiency in zip(plans, sizes, efficiencies, strict=True):
            load = StageDuty(torque, speed, efficiency, duty)
            stages.append(make_stage(page.at(plan.where), plan, size, load, inspect=inspect))
            torque, speed = stages[-1].output_torque_nm, speed / stages[-1].ratio
        return stages

    found = [float(plan.flow.rough_efficiency(size.teeth)) for plan, size in zip(plans, sizes, strict=True)]
    picks: list[list[Bearing]] = []
    for _ in range(_PASSES if demand.on_output or plans[0].flow.compound else 0):
        stages = run(sheet.trial(), found)
        before, found = found, [stage.efficiency for stage in stages]
        if np.allclose(found, before, rtol=_SETTLED, atol=0):
            break
        picks.append([stage.planet.bearing for stage in stages])
        if picks[-1] in picks[:-2] and picks[-1] != picks[-2]:
            turns = zip(plans, zip(*picks[picks.index(picks[-1]) :], strict=True), strict=True)
            plans = [_with_strongest(sheet, plan, bearings) for plan, bearings in turns]
    return run(sheet, found, inspect=True)


def _with_strongest(sheet: Sheet, plan: Plan, bearings: Sequence[Bearing]) -> Plan:
    """Settle planet bearings that take turns, as the loss in each brings the load that picks the other."""
    strongest = max(bearings, key=lambda bearing: bearing.dynamic_rating_n)
    pins = {"planet_bearing.designation": strongest.designation}
    return replace(plan, spec=filled(plan.spec, sheet.at(plan.where), pins))
