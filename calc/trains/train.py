"""Sizing the bare gears of a train of sun, planets and ring."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import TypeAlias

import numpy as np

from drivewright.calc.core.formula import DERIVED, Real
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.estimate import MODULES, first_width, usual_width_ratio
from drivewright.calc.gears.inputs import Service
from drivewright.calc.materials import Material, find_material
from drivewright.calc.trains.gearing import (
    Radii,
    Size,
    Train,
    cut_train,
    mesh_loads,
    rate_train,
    require_spacing,
    usual_load_sharing,
)
from drivewright.calc.trains.inputs import TrainSpec
from drivewright.calc.trains.tooth_counts import simple_sets

Bore: TypeAlias = float | Callable[[Radii], float]

_LEAST_WIDTH = 5.0
"""In modules."""
_OUTPUT_RIM_SHARE = 0.7
"""The output rim of a stepped planet tilts, so it is kept narrower for its diameter."""
_ESTIMATE_MARGIN = 1.35
"""A module is tried while its estimated width is no further past the greatest than this."""
_MOST_MODULES = 8
_WIDTH_TRIALS = 4
_SLACK = 0.88
"""Teeth that carry less than this share of their load are narrowed."""
_IDLE_N = 1e-6


@dataclass(frozen=True)
class TrainLoad:
    """`forces` gives the nominal tangential force on one planet, in the sun's mesh and in the ring's.

    The speed is relative to the carrier. Without a factor of its own, load sharing goes by the planets.
    """

    forces: Callable[[Radii], tuple[float, float]]
    sun_speed_rpm: float
    service: Service
    load_sharing_factor: float | None = None


def materials_of(spec: TrainSpec) -> list[Material]:
    return [find_material(gear.material or spec.material) for gear in spec.gears.values()]


def transverse(spec: TrainSpec, module_mm: Real) -> Real:
    return module_mm / math.cos(math.radians(spec.helix_angle_deg))


def given_widths(spec: TrainSpec) -> list[float | None]:
    """For each rim of a planet, the widest of the widths given for it and its mates."""
    widths = [gear.width_mm or 0.0 for gear in spec.gears.values()]
    return [max(group) or None for group in (widths[:3], widths[3:]) if group]


def slenderness(spec: TrainSpec, teeth: Sequence[Real]) -> list[Real]:
    """The greatest width that is chosen for each rim of a planet, in modules."""
    ratio = spec.width_ratio or min(map(usual_width_ratio, materials_of(spec)[:2]))
    counts = [np.minimum(teeth[0], teeth[1]), *(_OUTPUT_RIM_SHARE * count for count in teeth[3:4])]
    return [ratio * transverse(spec, count) for count in counts]


def width_limits(spec: TrainSpec, teeth: Sequence[Real], module_mm: Real) -> list[tuple[Real, Real]]:
    """The least and the greatest width of each rim of a planet. Teeth and module may be arrays."""
    limits = []
    for slender, given in zip(slenderness(spec, teeth), given_widths(spec), strict=True):
        most = np.maximum(np.floor(slender * module_mm), 1) + (spec.gap_mm or 0)
        least = np.minimum(np.ceil(_LEAST_WIDTH * module_mm) + (spec.gap_mm or 0), most)
        limits.append((given, given) if given else (least, most))
    return limits


def fit_widths(sheet: Sheet, spec: TrainSpec, size: Size, attempt: Callable[[Sheet, Size], Train]) -> Size:
    """The size with about the least widths that carry the load. What its attempt wrote is adopted."""
    limits = width_limits(spec, size.teeth, size.module_mm)
    tried: dict[tuple[float, ...], Sheet] = {}
    widths = size.widths_mm
    for _ in range(_WIDTH_TRIALS):
        widths = tuple(float(np.clip(round_up(w), *limit)) for w, limit in zip(widths, limits, strict=True))
        if widths in tried:
            break
        tried[widths] = sheet.trial()
        shares = attempt(tried[widths], replace(size, widths_mm=widths)).load_shares
        widths = tuple(_next_width(width, share) for width, share in zip(widths, shares, strict=True))
    widths = min(tried, key=lambda entry: (tried[entry].overload, sum(entry)))
    sheet.adopt(tried[widths])
    return replace(size, widths_mm=widths)


def _next_width(width: float, share: float) -> float:
    """A wider face is loaded less evenly, so it gains less than its share."""
    if share > 1:
        return width * math.pow(min(share, 100), 1.3) * 1.02
    return width if share > _SLACK else round_down(width * share * 1.05) + 1


def train_teeth(
    spec: TrainSpec, sheet: Sheet, planets: int, teeth: tuple[int, int, int], equal_spacing: bool = True
) -> tuple[int, int, int]:
    """The tooth counts that are given, and for the others the nearest to `teeth` that assemble."""
    pins = {name: gear.teeth for name, gear in spec.gears.items()}
    if not any(pins.values()):
        return teeth
    sets = simple_sets(planets, equal_spacing=equal_spacing, **pins)
    if not len(sets):
        name, count = next((name, count) for name, count in pins.items() if count)
        problem = f"no train with these teeth has room for {planets} planets at equal angles"
        raise sheet.refusal(f"{name}.teeth", count, problem, "Change it, or leave it out")
    shape = np.abs(np.log(sets[:, 2] / sets[:, 0] * teeth[0] / teeth[2]))
    fineness = np.abs(np.log(sets[:, 0] / teeth[0]))
    shifted = np.abs(sets[:, 2] - sets[:, 0] - 2 * sets[:, 1])
    sun, planet, ring = sets[np.argmin(shape + 0.1 * fineness + 0.02 * shifted)].tolist()
    return sun, planet, ring


def size_train(
    spec: TrainSpec,
    sheet: Sheet,
    load: TrainLoad,
    *,
    planets: int,
    teeth: tuple[int, int, int],
    equal_spacing: bool = True,
    min_center_distance_mm: float = 0.0,
    min_sun_bore_mm: Bore = 0.0,
    min_planet_bore_mm: Bore = 0.0,
    sun_deg: float | None = None,
    planets_key: str | None = None,
) -> Train:
    """Size what `spec` leaves out, by the least standard module and then the least width, and check it all.

    `planets_key` is the full key under which planets that cannot be spaced are refused.
    """
    teeth = train_teeth(spec, sheet, planets, teeth, equal_spacing)
    if equal_spacing:
        require_spacing(Sheet(), teeth, planets, planets_key or sheet.path("planets"))
    room = _Room(min_center_distance_mm, min_sun_bore_mm, min_planet_bore_mm)

    def attempt(trial: Sheet, size: Size, inspect: bool = False) -> Train:
        train = cut_train(spec, trial, size, sun_deg=sun_deg, inspect=inspect)
        room.check(trial, train)
        forces = [max(abs(force), _IDLE_N) for force in load.forces(train.radii)]
        sharing = spec.rating.load_sharing_factor or load.load_sharing_factor
        sharing = sharing or usual_load_sharing(train.places_deg)
        return rate_train(spec, trial, train, forces, load.sun_speed_rpm, load.service, sharing)

    sizes = islice(_sizes(spec, load, teeth, planets, room), _MOST_MODULES)
    size = sheet.trial().first_passing(sizes, lambda trial, size: fit_widths(trial, spec, size, attempt))
    return attempt(sheet, size, inspect=True)


@dataclass(frozen=True)
class _Room:
    """What a machine needs of its train, beyond strength."""

    center_distance_mm: float
    sun_bore_mm: Bore
    planet_bore_mm: Bore

    def bores(self, radii: Radii) -> list[float]:
        return [bore(radii) if callable(bore) else bore for bore in (self.sun_bore_mm, self.planet_bore_mm)]

    def may_fit(self, radii: Radii, module_mm: float) -> bool:
        """With a module's worth of hope for what shifts may add."""
        sun, planet = self.bores(radii)
        spare = min(2 * radii.sun_mm - sun, 2 * radii.planet_mm - planet)
        return radii.center_distance_mm + module_mm >= self.center_distance_mm and spare >= 6 * module_mm

    def check(self, sheet: Sheet, train: Train) -> None:
        remedy = f"Raise {sheet.path('module_mm')}, or give more teeth"
        sun, planet = self.bores(train.radii)
        for what, value, least in (
            ("center_distance", train.center_distance_mm, self.center_distance_mm),
            ("sun.bore", train.sun.largest_bore_mm, sun),
            ("planet.bore", train.planet.largest_bore_mm, planet),
        ):
            if least:
                sheet.check(what, value, at_least=least, unit="mm", source=DERIVED, remedy=remedy)


def _sizes(
    spec: TrainSpec, load: TrainLoad, teeth: tuple[int, int, int], planets: int, room: _Room
) -> Iterator[Size]:
    """Rising modules from the first that may do, each with a first guess at its width."""
    modules: Sequence[float] = MODULES
    if spec.given_module_mm:
        modules = [spec.given_module_mm]
    elif spec.center_distance_mm:
        filling = 2 * spec.center_distance_mm / transverse(spec, teeth[0] + teeth[1])
        modules = [min(MODULES, key=lambda module: abs(module - filling))]
    sharing = spec.rating.load_sharing_factor or load.load_sharing_factor or 1.2
    materials, least = materials_of(spec), 0.0
    for module in modules:
        sun, planet, ring = (count * transverse(spec, module) / 2 for count in teeth)
        radii = Radii(sun, planet, ring, sun + planet)
        if module != modules[-1] and (module < least or not room.may_fit(radii, module)):
            continue
        forces = [max(abs(force), _IDLE_N) for force in load.forces(radii)]
        torques = forces[0] * sun / 1000, forces[1] * planet / 1000
        loads = mesh_loads(teeth, planets, torques, load.sun_speed_rpm, load.service, sharing)
        width = max(
            first_width(
                spec,
                spec.rating,
                loads[mesh],
                teeth[mesh],
                teeth[mesh + 1],
                module,
                internal=mesh == 1,
                materials=(materials[mesh], materials[mesh + 1]),
            )
            for mesh in (0, 1)
        )
        excess = width / (_ESTIMATE_MARGIN * width_limits(spec, teeth, module)[0][1])
        least = module * excess**0.25
        if module == modules[-1] or excess <= 1:
            yield Size(teeth, planets, module, (float(width),))
