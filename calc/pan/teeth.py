"""The train's module and tooth counts: strong enough, at the stars' orbit, and covering the floor."""

from collections.abc import Callable
from dataclasses import dataclass

from drivewright.calc.core.choosing import filled
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.estimate import MODULES, first_width
from drivewright.calc.gears.load import Load
from drivewright.calc.materials import find_material
from drivewright.calc.pan.duty import DutyInputs
from drivewright.calc.trains.inputs import TrainSpec
from drivewright.calc.trains.kinematics import spaces_equally
from drivewright.calc.trains.train import train_teeth

Teeth = tuple[int, int, int]
_FEWEST_PLANET_TEETH = 17
_WIDTH_MODULES = 9.0


@dataclass(frozen=True)
class Wish:
    """What the stars ask of the train. `force_n` is a guess at the tooth force on one planet."""

    stars: int
    orbit_mm: float
    sun_over_planet: float
    force_n: float
    carrier_rpm: float
    duty: DutyInputs
    penalty: Callable[[Teeth, float], float]
    """How poorly these teeth serve at an orbit radius, as a share of the floor that is missed."""
    most_planet_teeth: int = 64


@dataclass(frozen=True)
class TeethPlan:
    """`spec` is the train's table with its module pinned."""

    spec: TrainSpec
    teeth: Teeth
    orbit_mm: float


def plan_teeth(sheet: Sheet, spec: TrainSpec, wish: Wish) -> TeethPlan:
    """`sheet` is at `train`."""

    orbit = spec.center_distance_mm or wish.orbit_mm
    pinned = _pinned_teeth(spec, wish.sun_over_planet)
    module = spec.given_module_mm
    if module is None:
        module = _module_for(spec, wish, orbit, pinned)
        spec = filled(spec, sheet, {"module_mm": module})
    teeth = pinned or _best_teeth(wish, module, orbit, exact=spec.center_distance_mm is not None)
    teeth = train_teeth(spec, sheet, wish.stars, teeth, equal_spacing=False)
    return TeethPlan(spec, teeth, spec.center_distance_mm or module * (teeth[0] + teeth[1]) / 2)


def _pinned_teeth(spec: TrainSpec, sun_over_planet: float) -> Teeth | None:
    """A whole set, where the file pins any count."""
    sun, planet, ring = spec.sun.teeth, spec.planet.teeth, spec.ring.teeth
    if planet is None:
        if sun is None and ring is None:
            return None
        guess = (
            (ring - sun) / 2
            if sun and ring
            else sun / sun_over_planet
            if sun
            else (ring or 0) / (sun_over_planet + 2)
        )
        planet = max(round(guess), 4)
    sun = sun or (max(ring - 2 * planet, 4) if ring else round(sun_over_planet * planet))
    return sun, planet, ring or sun + 2 * planet


def _module_for(spec: TrainSpec, wish: Wish, orbit: float, pinned: Teeth | None) -> float:
    """The finest module whose teeth need no great width; with pinned teeth, the one that gives the orbit."""
    if pinned is not None:
        wanted = 2 * orbit / (pinned[0] + pinned[1])
        return float(min(MODULES, key=lambda m: abs(m / wanted - 1) * (1 if m > wanted else 3)))
    diameter = 2 * orbit / (1 + wish.sun_over_planet)
    fewest, most = _FEWEST_PLANET_TEETH, wish.most_planet_teeth
    fitting = [m for m in MODULES if fewest <= diameter / m <= most] or [
        min(MODULES, key=lambda m: abs(diameter / m - most))
    ]
    load = Load(
        wish.force_n * diameter / 2000, wish.carrier_rpm, wish.duty.service, reversed_bending=(True, False)
    )
    steel = find_material(spec.planet.material or spec.material)

    def width(module: float) -> float:
        planet = round(diameter / module)
        sun = round(wish.sun_over_planet * planet)
        return float(first_width(spec, spec.rating, load, planet, sun, module, materials=(steel, steel)))

    return float(next((m for m in fitting if width(m) <= _WIDTH_MODULES * m), fitting[-1]))


def _best_teeth(wish: Wish, module: float, orbit: float, exact: bool) -> Teeth:
    """Among the sets near the wish that space the stars equally, the one that serves best."""
    total = max(round(2 * orbit / module), 16)
    scored = []
    for both in (total,) if exact else range(total, total + 4):
        middle = round(both / (1 + wish.sun_over_planet))
        for planet in range(max(middle - 1, 6), middle + 2):
            teeth = both - planet, planet, both + planet
            cost = 0.002 * (both - total + abs(planet - middle))
            spaced = spaces_equally(teeth[0], teeth[2], wish.stars)
            scored.append((cost + wish.penalty(teeth, module * both / 2) if spaced else 10 + cost, teeth))
    return min(scored)[1]
