"""Sizes that a stage might take, as arrays, with estimates good enough to put them in order."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from drivewright.calc.core.formula import Real
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import Array
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearing_file import read_catalogue
from drivewright.calc.elements.bearings import Bearing, BearingInputs, BearingLoad, all_bearings, pick_bearing
from drivewright.calc.elements.shaft_rating import first_diameter
from drivewright.calc.gears.estimate import FIRST_CHOICE, MODULES, first_module
from drivewright.calc.gears.inputs import Service
from drivewright.calc.trains import tooth_counts
from drivewright.calc.trains.coaxial import meshes_of
from drivewright.calc.trains.gearing import LOAD_SHARING, MESH_NAMES, Size, mesh_loads
from drivewright.calc.trains.kinematics import spaces_equally
from drivewright.calc.trains.planets import BEARING_TYPES, LEAST_WALL_MM
from drivewright.calc.trains.pools import Sets
from drivewright.calc.trains.stage import Plan
from drivewright.calc.trains.train import materials_of, slenderness, transverse, width_limits

HOPEFUL = 1.12
"""An estimate may be this far past a limit, and its candidate still be tried."""
_FINEST_MODULE_MM = 0.8
_MODULES_EACH = 6
_TOOTH_SPREAD = {False: 14, True: 45}
"""Tooth counts tried above the fewest, for a simple and for a 3K train, while the module is free."""
_SUN_SPREAD = (-0.4, 1.2)
"""In modules: how far shifts may move a given centre distance from the reference one."""


@dataclass(frozen=True)
class Demand:
    """Nominal torque and speed, on the stage's input member or else on its output."""

    torque_nm: float
    speed_rpm: float
    on_output: bool
    service: Service

    def at_input(self, ratio: Real, efficiency: Real) -> tuple[Real, Real]:
        if self.on_output:
            return self.torque_nm / (abs(ratio) * efficiency), self.speed_rpm * abs(ratio)
        return self.torque_nm + 0 * ratio, self.speed_rpm + 0 * ratio


@dataclass(frozen=True, eq=False)
class Candidates:
    """`gears` and `bearings` are load over capacity, at the greatest width. A low `cost` is good."""

    sets: Sets
    modules: Array
    widths: list[Array]
    gears: Array
    bearings: Array
    diameter_mm: Array
    mass_kg: Array
    efficiency: Array
    cost: Array

    @property
    def used(self) -> Array:
        return np.maximum(self.gears, self.bearings)

    def size(self, index: int) -> Size:
        teeth, widths = self.sets.teeth[index].tolist(), (float(width[index]) for width in self.widths)
        return Size(tuple(teeth), int(self.sets.planets[index]), float(self.modules[index]), tuple(widths))


def _drawbacks(plan: Plan, sets: Sets, miss: Array) -> Array:
    """A factor on the cost, for what size alone does not show. `miss` is the ratio's error, from 0 to 1."""
    teeth, planets = sets.columns, sets.planets
    factor = (1 + 0.06 * miss) * np.where(spaces_equally(teeth[0], teeth[2], planets), 1, 2)
    factor *= np.where(planets == 2, 1.6, 1 + 0.05 * (planets - 3))
    factor *= (1 + 0.04 * (np.gcd(teeth[0], teeth[1]) > 1)) * (1 + teeth[2] / 1000)
    if plan.flow.compound:
        factor *= np.where(tooth_counts.planets_alike(sets.teeth, planets), 1, 1.25)
        factor /= plan.flow.rough_efficiency(teeth) ** 3
    return np.asarray(factor)


def _modules(plan: Plan) -> Array:
    given = plan.spec.given_module_mm
    least = 0 if plan.spec.center_distance_mm else _FINEST_MODULE_MM
    return np.array([given] if given else [module for module in MODULES if module >= least])


def _misfit(plan: Plan, sets: Sets, modules: Array) -> Array:
    """By rows and modules: how many modules a given centre distance is out of the shifts' reach."""
    distance, teeth = plan.spec.center_distance_mm, sets.columns
    misfit = np.zeros((len(sets), len(modules)))
    for first, second in meshes_of(teeth) if distance else ():
        span = teeth[second] + (-teeth[first] if first else teeth[first])
        spread = distance / modules - transverse(plan.spec, span)[:, None] / 2
        low, high = (-0.8, 0.8) if first else _SUN_SPREAD
        misfit = np.maximum(misfit, np.maximum(low - spread, spread - high))
    return misfit


def _shift_misfit(plan: Plan, sets: Sets) -> Array:
    """By rows: how many teeth the rings are from those that the given shifts call for."""
    teeth, shifts = sets.columns, [gear.shift for gear in plan.spec.gears.values()]
    sums = [
        None if (first := shifts[a]) is None or (second := shifts[b]) is None else first + second
        for a, b in meshes_of(teeth)
    ]
    filled = [
        teeth[b] + (-teeth[a] - 2 * total if a else teeth[a] + 2 * total)
        for (a, b), total in zip(meshes_of(teeth), sums, strict=True)
        if total is not None
    ]
    return np.round(np.ptp(filled, axis=0)) if filled else np.zeros(len(sets))


def shortlist(plan: Plan, sets: Sets, miss: Array, each: int = 1) -> tuple[Sets, Array]:
    """The best few sets for each number of planets and of teeth on the gear that sets the size."""
    if plan.spec.center_distance_mm:
        misfit = _misfit(plan, sets, _modules(plan)).min(axis=1)
        sets, miss = sets[misfit <= misfit.min()], miss[misfit <= misfit.min()]
    misfit = _shift_misfit(plan, sets)
    sets, miss = sets[misfit <= misfit.min()], miss[misfit <= misfit.min()]
    teeth, drawbacks, compound = sets.columns, _drawbacks(plan, sets, miss), plan.flow.compound
    setting = teeth[3] if compound else np.minimum(teeth[0], teeth[1])
    bulk = np.maximum(teeth[2], teeth[-1]) ** 2 / (teeth[4] * teeth[3]) if compound else 1
    order = np.lexsort([drawbacks * bulk, setting, sets.planets])
    group = (sets.planets * 10_000 + setting)[order]
    rank = np.arange(len(order)) - np.searchsorted(group, group)
    rows = order[rank < each * (3 if compound else 1)]
    if len(_modules(plan)) > 1 and not plan.spec.center_distance_mm and plan.flow.fixed != "sun":
        rows = rows[setting[rows] <= setting.min() + _TOOTH_SPREAD[compound]]
    return sets[rows], drawbacks[rows]


@dataclass(frozen=True, eq=False)
class _Loads:
    """By rows: the torque on the first gear of each mesh of the worst planet, and speeds on the carrier."""

    torques_nm: list[Array]
    sun_rpm: Array
    planet_rpm: Array
    efficiency: Array


def _loads(plan: Plan, sets: Sets, demand: Demand) -> _Loads:
    teeth, flow = sets.columns, plan.flow
    efficiency = flow.rough_efficiency(teeth)
    torque, speed = demand.at_input(sets.ratios, efficiency)
    sharing = plan.spec.rating.load_sharing_factor or np.array(
        [LOAD_SHARING[count] for count in sets.planets]
    )
    torques = [
        central * sharing / sets.planets * (teeth[first] / teeth[second] if first else 1)
        for central, (first, second) in zip(
            flow.mesh_torques(teeth, torque, efficiency), meshes_of(teeth), strict=True
        )
    ]
    speeds = flow.speeds(teeth, speed)
    sun, planet = (abs(speeds[gear] - speeds["carrier"]) for gear in ("sun", "planet"))
    return _Loads(torques, sun, planet, efficiency)


def _least_modules(plan: Plan, sets: Sets, loads: _Loads, service: Service) -> list[Array]:
    """For each rim of a planet, at its greatest width. A middling load is rated, and then scaled."""
    spec, teeth, materials = plan.spec, sets.columns, materials_of(plan.spec)
    middling = [float(np.median(torque)) for torque in loads.torques_nm]
    typical = np.median(sets.teeth, axis=0).tolist()
    each = mesh_loads(typical, int(np.median(sets.planets)), middling, np.median(loads.sun_rpm), service, 1.0)
    modules = []
    for mesh, (first, second) in enumerate(meshes_of(teeth)):
        pins = getattr(spec.rating, MESH_NAMES[mesh])
        module = first_module(
            spec,
            spec.rating.model_copy(update=pins.model_dump(exclude_none=True)),
            each[mesh],
            teeth[first],
            teeth[second],
            width_ratio=slenderness(spec, teeth)[mesh // 2] / transverse(spec, teeth[first]),
            internal=mesh > 0,
            materials=(materials[first], materials[second]),
        )
        modules.append(np.nan_to_num(module * (loads.torques_nm[mesh] / middling[mesh]) ** (1 / 3), nan=1e3))
    return [np.maximum(modules[0], modules[1]), *modules[2:]]


def _bearing_table(sheet: Sheet, inputs: BearingInputs) -> list[Bearing]:
    """By rising size. Picking one first refuses a wrong designation or catalogue under its own key."""
    any_one = pick_bearing(inputs, BearingLoad(1), 1, types=BEARING_TYPES, where=sheet.path("planet_bearing"))
    if inputs.designation:
        return [any_one]
    types = (inputs.type,) if inputs.type else BEARING_TYPES
    listed = read_catalogue(inputs.catalogue) if inputs.catalogue else all_bearings()
    found = (bearing for bearing in listed if bearing.type in types)
    return sorted(found, key=lambda bearing: (bearing.outer_diameter_mm, bearing.width_mm))


def _bearing_capacities(table: Sequence[Bearing], speeds_rpm: Array, service: Service) -> Array:
    """By rows and bearings: the greatest nominal load that this bearing, or a smaller one, carries."""
    figures = [
        (b.dynamic_rating_n, b.static_rating_n / b.usual_static_safety, b.life_exponent) for b in table
    ]
    dynamic, static, exponent = np.array(figures).T
    wear = sum(step.time_share * step.speed_share * step.torque_share**exponent for step in service.table)
    turns = 60e-6 * service.life_h * speeds_rpm[:, None] * wear
    lasting = dynamic / (service.application_factor * turns ** (1 / exponent))
    return np.maximum.accumulate(np.minimum(lasting, static / service.greatest_factor), axis=1)


def _gear_use(plan: Plan, sets: Sets, loads: _Loads, service: Service) -> tuple[Array, list[Array]]:
    """By rows and modules: the gears' load over their capacity, and the width of each rim of a planet."""
    spec, modules, teeth = plan.spec, _modules(plan), [column[:, None] for column in sets.columns]
    needed = [
        slender * modules * (least[:, None] / modules) ** 3
        for slender, least in zip(
            slenderness(spec, teeth), _least_modules(plan, sets, loads, service), strict=True
        )
    ]
    limits = width_limits(spec, teeth, modules)
    used = np.max([width / most for width, (_, most) in zip(needed, limits, strict=True)], axis=0)
    if plan.flow.fixed == "sun":  # the carrier's shaft passes through it
        carrier_nm = np.median(loads.torques_nm[0] * sets.planets * (1 + sets.teeth[:, 2] / sets.teeth[:, 0]))
        bore = 1.6 * first_diameter(0, float(carrier_nm) * service.greatest_factor, plan.carrier_steel) + 10
        used = np.maximum(used, ((bore + 8 * modules) / transverse(spec, modules * teeth[0])) ** 3)
    return used, [np.clip(width, *limit) for width, limit in zip(needed, limits, strict=True)]


def screen(sheet: Sheet, plan: Plan, sets: Sets, drawbacks: Array, demand: Demand) -> Candidates:
    """Each set with the first few modules that may carry the load or, if none may, with the best."""
    modules, loads, misfit = _modules(plan), _loads(plan, sets, demand), _misfit(plan, sets, _modules(plan))
    gears, widths = _gear_use(plan, sets, loads, demand.service)
    table = _bearing_table(sheet, plan.spec.planet_bearing)
    pressed, room = _planet_loads(plan, sets, loads, widths)
    capacities = _bearing_capacities(table, loads.planet_rpm, demand.service)
    sizes = np.array([(bearing.outer_diameter_mm, bearing.width_mm) for bearing in table])
    largest = np.searchsorted(sizes[:, 0], room, side="right") - 1
    bearings = pressed / np.take_along_axis(capacities, np.maximum(largest, 0), axis=1)
    bearings = np.where(largest < 0, 10 * np.maximum(bearings, 1) + sizes[0, 0] - room, bearings)
    fitting = misfit <= misfit.min()
    used = np.where(fitting, np.maximum(gears, bearings), math.inf)
    hopeful = used <= np.maximum(HOPEFUL, used.min(axis=1, keepdims=True))
    rows, columns = np.nonzero(hopeful & fitting & (np.cumsum(hopeful, axis=1) <= _MODULES_EACH))
    picked = np.minimum((capacities[rows] < pressed[rows, columns, None]).sum(axis=1), len(table) - 1)
    widths = [width[rows, columns] for width in widths]
    diameter, mass = _bulk(
        plan, sets[rows], modules[columns], np.maximum(sum(widths), 2 * sizes[picked, 1] + 2)
    )
    return Candidates(
        sets=sets[rows],
        modules=modules[columns],
        widths=widths,
        gears=gears[rows, columns],
        bearings=bearings[rows, columns],
        diameter_mm=diameter,
        mass_kg=mass,
        efficiency=loads.efficiency[rows],
        cost=mass * drawbacks[rows] * np.where(np.isin(modules[columns], FIRST_CHOICE), 1, 1.06),
    )


def _planet_loads(plan: Plan, sets: Sets, loads: _Loads, widths: Sequence[Array]) -> tuple[Array, Array]:
    """By rows and modules: the load on a planet's worse bearing, and the diameter that it has room for."""
    spec, compound, modules = plan.spec, plan.flow.compound, _modules(plan)
    rims = transverse(spec, modules * sets.teeth.T[1::2, :, None])
    room = rims.min(axis=0) - 2.5 * modules - 2 * np.maximum(2.7 * modules, LEAST_WALL_MM)
    force = 2000 * loads.torques_nm[-1][:, None] / rims[-1]
    span = np.maximum(sum(widths) - 0.2 * room, np.maximum(0.2 * room, 0) + 2)
    tilt = math.tan(math.radians(spec.helix_angle_deg)) * (0.1 if compound else 1) * rims[0] / span
    return force * np.hypot(0.8 if compound else 1, tilt), room


def _bulk(plan: Plan, sets: Sets, modules: Array, planet_mm: Array) -> tuple[Array, Real]:
    """Diameter and mass of the stage in its housing, taken as a cylinder that is six tenths steel."""
    ring = transverse(plan.spec, modules * sets.teeth[:, 2::2].max(axis=1))
    diameter = (1.25 if plan.flow.fixed != "ring" or plan.flow.compound else 1.1) * ring + 6 * modules + 28
    return diameter, 0.6 * disc_kg(diameter, 0, planet_mm + 0.2 * diameter + 30)
