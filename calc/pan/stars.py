"""The mixing stars: how far they may reach, and how they are phased so that they never meet."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Length, key
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.pan.arms import BARS_MM, Arm, ArmInputs, fit_blade, rate_arm
from drivewright.calc.pan.coverage import Edge, peak_blade_speed
from drivewright.calc.pan.duty import Running
from drivewright.calc.pan.pan import Pan

STAR_ZONE = 0.91
"""The share of the pan's radius that the stars sweep; scrapers take the rest."""
USUAL_SPEED_M_S = 3.5
_MOST_SPEED_M_S = 10.0


class BladeInputs(ArmInputs):
    count: int = key(3, "Blades on each star", ge=2, le=6)
    reach_mm: Length | None = key(None, "From a star's axis to its furthest point", le=8000)
    angle_deg: float = key(25.0, "How far a blade is turned from the radius, to push outwards", ge=0, le=60)
    floor_gap_mm: float = key(4.0, "Gap between the blades or scrapers and the floor", ge=0.5, le=50)
    clearance_mm: float = key(
        15.0, "Least gap from a star to another, to a scraper or to the wall", ge=1, le=200
    )
    speed_m_s: float | None = key(
        None,
        f"Greatest speed of a blade's tip; if left out, the speeds are chosen for {USUAL_SPEED_M_S}",
        ge=0.3,
        le=20,
    )
    mixing_time_s: float = key(30.0, "Time in which the floor must be swept", ge=5, le=600)
    min_coverage: float = key(0.9, "Least share of the floor swept in that time", ge=0, le=1)


@dataclass(frozen=True)
class Stars:
    """`phases_deg` is each star's angle at rest, with its first arm along +X at nil."""

    arm: Arm
    count: int
    centres: tuple[complex, ...]
    phases_deg: tuple[float, ...]
    drag_n: float
    """The nominal force on a blade that takes its star's whole torque."""

    @property
    def orbit_mm(self) -> float:
        return abs(self.centres[0])

    @property
    def edges(self) -> list[Edge]:
        start, stop = self.arm.edge
        return [(start * turn, stop * turn) for turn in _turns(self.count)]


@formula("F", "N", DERIVED)
def blade_drag(T: Real, r: Real) -> Real:
    """Force on a blade that takes its star's whole torque, as when it meets a lump."""
    return 1000 * T / r


def _turns(count: int, first_deg: float = 0.0) -> list[complex]:
    return [cmath.rect(1, math.radians(first_deg) + math.tau * index / count) for index in range(count)]


def _spread(count: int, lead_deg: float) -> float:
    """The greatest distance between the tips of two unit stars on one centre."""
    return max(abs(1 - tip) for tip in _turns(count, lead_deg))


def best_phases(stars: int, blades: int) -> list[float]:
    """Phases in equal steps that keep the tips of stars that turn alike furthest from each other."""
    steps = [360 / blades * index / 12 for index in range(12)]
    step = min(
        steps, key=lambda s: round(max((_spread(blades, s * k) for k in range(1, stars)), default=0), 9)
    )
    return [step * index for index in range(stars)]


def wanted_orbit(pan: Pan, inputs: BladeInputs, stars: int, phased: bool = True) -> float:
    """The least orbit radius at which the stars can reach across their zone without meeting."""
    zone = STAR_ZONE * pan.radius_mm
    if stars == 1:
        return 0.45 * zone
    phases = best_phases(stars, inputs.count)
    spread = max(_spread(inputs.count, phase) for phase in phases[1:]) if phased else 2.0
    allowance = inputs.clearance_mm + (0.04 * pan.radius_mm if phased else 0)
    return (spread * zone + allowance) / (2 * math.sin(math.pi / stars) + spread)


def star_gap(arm: Arm, count: int, centres: Sequence[complex], phases_deg: Sequence[float] | None) -> float:
    """The least gap between any two stars, whatever their angle; None is for stars that turn unalike.

    Seen from one star, another that turns alike only circles it without turning. So they come closest
    when the longest line from a point of one to a point of the other lies along their centres.
    """
    pairs = list(combinations(range(len(centres)), 2))
    if phases_deg is None:
        return min((abs(centres[i] - centres[j]) - 2 * arm.reach_mm for i, j in pairs), default=math.inf)
    points = [np.outer(_turns(count, phase), arm.footprint).ravel() for phase in phases_deg]
    gaps = (abs(centres[i] - centres[j]) - np.abs(points[i][:, None] - points[j]).max() for i, j in pairs)
    return float(min(gaps, default=math.inf))


def size_stars(
    sheet: Sheet,
    inputs: BladeInputs,
    pan: Pan,
    running: Running,
    centres: Sequence[complex],
    phases_deg: Sequence[float],
) -> Stars:
    """`sheet` is at `blades`. Stars that reverse must keep out of each other's circle."""
    orbit, sense = abs(centres[0]), 1 if running.star_rpm > 0 else -1
    width = sheet.choose("width_mm", inputs.width_mm, _usual_width(pan, orbit))
    height = sheet.choose("height_mm", inputs.height_mm, max(round_up(0.55 * pan.depth_mm, 5), 60))
    bar_z = round_up(max(1.25 * pan.depth_mm, inputs.floor_gap_mm + height + 20), 5)
    peak_nm = running.star_torque_nm * running.duty.peak_factor

    def gap(arm: Arm) -> float:
        return star_gap(arm, inputs.count, centres, None if running.reverses else phases_deg)

    def attempt(trial: Sheet, bar: float) -> Arm:
        rough = Arm(0, bar, bar_z, width, height, 0, inputs.floor_gap_mm, -sense * inputs.angle_deg, sense, 0)

        def fitted(on: Sheet, reach: float) -> Arm:
            arm = fit_blade(on, inputs, rough, on(blade_drag, peak_nm, _lever(reach, width)), pan.wear_mm)
            if longer := arm.reaching(reach):
                return longer
            if inputs.reach_mm is not None:
                raise on.refusal(
                    "reach_mm", reach, "the blade alone reaches further", "Raise it, or leave it out"
                )
            raise on.refusal(
                "width_mm", width, "the stars have no room for such a blade", "Lower it, or leave it out"
            )

        def longest() -> float:
            reach = round_down(min(STAR_ZONE * pan.radius_mm, pan.radius_mm - inputs.clearance_mm) - orbit)
            reach = max(reach, min(round_down(1.2 * width), pan.radius_mm - inputs.clearance_mm - orbit))
            while (short := inputs.clearance_mm - gap(fitted(trial.trial(), reach))) > 0:
                reach -= max(round_up(short / 2), 1)
            return reach

        reach = trial.choose("reach_mm", inputs.reach_mm, longest)
        arm = fitted(trial, reach)
        rate_arm(trial, arm, blade_drag(peak_nm, _lever(reach, width)), arm.leg_radius_mm)
        return arm

    arm = sheet.size("bar_mm", inputs.bar_mm, BARS_MM, attempt)
    check_gap(sheet, "wall_gap", pan.radius_mm - orbit - arm.reach_mm, inputs)
    if len(centres) > 1:
        check_gap(sheet, "star_gap", gap(arm), inputs)
    _check_speed(sheet, inputs, running, orbit, arm.reach_mm)
    sheet.results(reach_mm=arm.reach_mm, orbit_radius_mm=orbit, phases_deg=phases_deg, width_mm=width)
    drag = sheet(blade_drag, running.star_torque_nm, _lever(arm.reach_mm, width))
    return Stars(arm, inputs.count, tuple(centres), tuple(phases_deg), drag)


def wanted_carrier_rpm(inputs: BladeInputs, pan: Pan, orbit_mm: float, rate: float) -> float:
    """A little under the speed at which stars that turn `rate` times as fast reach the blades' limit."""
    reach = inputs.reach_mm or max(STAR_ZONE * pan.radius_mm - orbit_mm, 0.1 * pan.radius_mm)
    return float(0.95 * (inputs.speed_m_s or USUAL_SPEED_M_S) / peak_blade_speed(1, rate, orbit_mm, reach))


def rough_edges(inputs: BladeInputs, pan: Pan, orbit_mm: float) -> list[Edge]:
    """The blades of a star before they are sized, to compare trains by."""
    reach = max(STAR_ZONE * pan.radius_mm - orbit_mm, 0.1 * pan.radius_mm)
    inner = reach - (inputs.width_mm or _usual_width(pan, orbit_mm)) * math.cos(
        math.radians(inputs.angle_deg)
    )
    return [(inner * turn, reach * turn) for turn in _turns(inputs.count)]


def _usual_width(pan: Pan, orbit_mm: float) -> float:
    return round_up(min(0.2 * pan.radius_mm, 0.6 * orbit_mm), 5)


def _check_speed(sheet: Sheet, inputs: BladeInputs, running: Running, orbit: float, reach: float) -> None:
    speed = sheet(peak_blade_speed, running.carrier_rpm, running.star_rpm, orbit, reach)
    sheet.results(speed_m_s=speed)
    sheet.check(
        "speed",
        speed,
        at_most=inputs.speed_m_s or _MOST_SPEED_M_S,
        unit="m/s",
        source="blades.speed_m_s" if inputs.speed_m_s else RULE_OF_THUMB,
        remedy="Slow the carrier: raise reducer.ratio, or leave the ratios and speeds out",
    )


def _lever(reach_mm: float, width_mm: float) -> float:
    """The radius of a blade's middle is at least this."""
    return max(reach_mm - width_mm / 2, width_mm / 2)


def check_gap(sheet: Sheet, what: str, gap_mm: float, inputs: BladeInputs) -> None:
    sheet.results(**{f"{what}_mm": gap_mm})
    sheet.check(
        what,
        gap_mm,
        at_least=inputs.clearance_mm,
        scale=10 * inputs.clearance_mm,
        unit="mm",
        source="blades.clearance_mm",
        remedy="Lower blades.reach_mm, or leave it out",
    )
