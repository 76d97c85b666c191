"""An arm of a star or a scraper: a level bar, a leg that hangs from it, and a blade bolted to the leg."""

import cmath
import math
from dataclasses import dataclass, replace

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.core.numbers import at_least, solve
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BOLT_SIZES, YIELD_MPA, thread
from drivewright.calc.elements.plates import plate_stress
from drivewright.calc.elements.sections import rectangle, section_stress
from drivewright.calc.pan.coverage import Edge
from drivewright.calc.pan.weldments import check_steel, weldment_plates

BARS_MM = (20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 110, 120, 140, 160, 180, 200)
_BOLT_STRESS_MPA = 0.6 * YIELD_MPA["8.8"]


class ArmInputs(Inputs):
    width_mm: Length | None = key(None, "Width of a blade", ge=20, le=3000)
    height_mm: Length | None = key(None, "Height of a blade", ge=20, le=3000)
    thickness_mm: Length | None = key(None, "Blade plate", ge=2, le=100)
    bar_mm: Length | None = key(None, "Side of the square bar of arm and leg", ge=12, le=300)
    bolt_size_mm: Length | None = key(None, "Thread of the two bolts that hold a blade", ge=3, le=48)


@dataclass(frozen=True)
class Arm:
    """It lies along +X from its own axis. The blade stands on the side that `sense` says it moves to."""

    leg_radius_mm: float
    bar_mm: float
    bar_z_mm: float
    """Of the level bar's underside."""
    width_mm: float
    height_mm: float
    thickness_mm: float
    floor_gap_mm: float
    skew_deg: float
    """How far leg and blade are turned from the radius, anticlockwise."""
    sense: int
    bolt_mm: float

    def plan(self, along: float, ahead: float) -> complex:
        """A point by its distance from the leg's middle, along the blade and ahead of the leg."""
        return self.leg_radius_mm + complex(along, self.sense * ahead) * cmath.rect(
            1, math.radians(self.skew_deg)
        )

    @property
    def edge(self) -> Edge:
        middle = (self.bar_mm + self.thickness_mm) / 2
        return self.plan(-self.width_mm / 2, middle), self.plan(self.width_mm / 2, middle)

    @property
    def footprint(self) -> list[complex]:
        """Points whose hull holds the blade, the leg, and the bolts' heads and ends."""
        half, size = self.bar_mm / 2, self.bolt_mm
        front = half + self.thickness_mm
        sides = [(self.width_mm / 2, half), (self.width_mm / 2, front), (half, -half)]
        sides += [(size, front + size), (size, -half - 2 * size - 10)]
        return [self.plan(side * along, ahead) for along, ahead in sides for side in (-1, 1)]

    @property
    def reach_mm(self) -> float:
        return max(map(abs, self.footprint))

    @property
    def bolt_heights_mm(self) -> tuple[float, float]:
        return self.floor_gap_mm + 0.3 * self.height_mm, self.floor_gap_mm + 0.75 * self.height_mm

    @property
    def drag_z_mm(self) -> float:
        """Where the mix pushes on the blade: a third of the way up, as its pressure grows with depth."""
        return self.floor_gap_mm + self.height_mm / 3

    def mass_kg(self, root_radius_mm: float = 0.0) -> float:
        bars = self.bar_mm**2 * (self.leg_radius_mm - root_radius_mm + self.bar_z_mm + self.bar_mm)
        return steel_kg(bars + self.width_mm * self.height_mm * self.thickness_mm)

    def reaching(self, reach_mm: float) -> "Arm | None":
        """The arm made just long enough to reach so far; None if the blade alone is too large."""
        least = max(self.width_mm / 2, self.bar_mm)
        if replace(self, leg_radius_mm=least).reach_mm > reach_mm:
            return None
        radius = solve(lambda r: replace(self, leg_radius_mm=r).reach_mm - reach_mm, least, reach_mm)
        return replace(self, leg_radius_mm=radius)


@formula("m", "N·mm/mm", DERIVED)
def blade_moment(F: Real, w: Real, s: Real, h: Real) -> Real:
    """Moment in a blade beside its leg, with the whole force on the middle of one wing."""
    return F * (w - s) / (4 * h)


@formula("F_b", "N", DERIVED)
def blade_bolt_force(F: Real, w: Real, s: Real) -> Real:
    """Pull on each of two bolts when that force prises the blade about the leg's edge."""
    return F * (w - s) / (4 * s)


def rate_square_bar(sheet: Sheet, what: str, side_mm: float, moment_nm: float, torque_nm: float) -> None:
    stress = section_stress(sheet, rectangle(side_mm, side_mm), moment_nm, torque_nm=torque_nm)
    check_steel(sheet, what, stress, side_mm, f"Raise {sheet.path('bar_mm')}")


def rate_arm(sheet: Sheet, arm: Arm, force_n: float, lever_mm: float) -> None:
    """The level bar at its root, where the force bends it and, through the leg, twists it; and the leg."""
    on_leg = force_n * (arm.bar_z_mm + arm.bar_mm / 2 - arm.drag_z_mm) / 1000
    rate_square_bar(sheet, "arm", arm.bar_mm, force_n * lever_mm / 1000, on_leg)
    rate_square_bar(sheet, "leg", arm.bar_mm, on_leg, force_n * arm.width_mm / 4000)


def fit_blade(sheet: Sheet, inputs: ArmInputs, arm: Arm, force_n: float, wear_mm: float) -> Arm:
    """Choose and rate the blade's plate and bolts, for a peak force."""
    if arm.width_mm < 1.2 * arm.bar_mm:
        problem = f"the blade is hardly wider than its {arm.bar_mm:g} mm leg"
        raise sheet.refusal("width_mm", arm.width_mm, problem, "Raise it, or leave it out")
    moment = sheet(blade_moment, force_n, arm.width_mm, arm.bar_mm, arm.height_mm)

    def rate_plate(trial: Sheet, plate: float) -> float:
        stress = trial(plate_stress, moment, max(plate - wear_mm, 0.1))
        check_steel(trial, "plate", stress, plate, f"Raise {trial.path('thickness_mm')}")
        return plate

    thickness = sheet.size("thickness_mm", inputs.thickness_mm, weldment_plates(8), rate_plate)
    pull = sheet(blade_bolt_force, force_n, arm.width_mm, arm.bar_mm)
    fitting = [size for size in BOLT_SIZES if size <= min(arm.bar_mm / 2, arm.height_mm / 6)]
    strong = [size for size in BOLT_SIZES if thread(size).stress_area_mm2 * _BOLT_STRESS_MPA >= pull]
    choice = min(at_least(arm.bar_mm / 5, strong or BOLT_SIZES), max(fitting, default=3))
    size = sheet.choose("bolt_size_mm", inputs.bolt_size_mm, float(choice))
    if size not in fitting:
        problem = f"no such bolt fits a {arm.bar_mm:g} mm leg and a blade {arm.height_mm:g} mm high"
        raise sheet.refusal("bolt_size_mm", size, problem, f"Use one of {fitting}, or enlarge bar and blade")
    sheet.check(
        "bolts",
        pull,
        at_most=thread(size).stress_area_mm2 * _BOLT_STRESS_MPA,
        unit="N",
        source=f"0.6 of the yield of grade 8.8, {RULE_OF_THUMB}",
        remedy=f"Raise {sheet.path('bolt_size_mm')} or {sheet.path('bar_mm')}",
    )
    return replace(arm, thickness_mm=thickness, bolt_mm=size)
