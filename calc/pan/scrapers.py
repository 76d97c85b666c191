"""The scrapers, which turn with the carrier and clean the wall and the rim of the floor."""

import cmath
import math
from dataclasses import dataclass

from drivewright.calc.core.formula import RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import key
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BoltCircle, BoltInputs, size_bolt_circle
from drivewright.calc.pan.arms import BARS_MM, Arm, ArmInputs, fit_blade, rate_arm, rate_square_bar
from drivewright.calc.pan.duty import Running
from drivewright.calc.pan.pan import Pan
from drivewright.calc.pan.stars import BladeInputs, Stars, check_gap
from drivewright.calc.pan.weldments import weldment_plates

_SKEW_DEG = 35.0


class ScraperInputs(ArmInputs):
    count: int | None = key(None, "Scrapers; one for each star at most", ge=1, le=4)
    wall_gap_mm: float = key(5.0, "Gap between a scraper and the wall", ge=0.5, le=50)
    power_share: float = key(0.15, "Share of the power that one scraper may take", ge=0.01, le=1)
    bolts: BoltInputs = key(BoltInputs, "The bolts that hold a scraper to the carrier")


@dataclass(frozen=True)
class Scrapers:
    """Each hangs by a flange from a post of the carrier. The arm's axis is the mixer's."""

    arm: Arm
    angles_deg: tuple[float, ...]
    post_radius_mm: float
    bolts: BoltCircle
    flange_mm: float
    drag_n: float

    @property
    def flange_diameter_mm(self) -> float:
        return float(self.bolts.circle_mm + 2 * self.bolts.thread.edge_mm)

    @property
    def inner_radius_mm(self) -> float:
        """The floor is scraped outside this."""
        return min(map(abs, self.arm.edge))

    @property
    def mass_kg(self) -> float:
        return self.arm.mass_kg(self.post_radius_mm) + disc_kg(self.flange_diameter_mm, 0, 2 * self.flange_mm)


@formula("F", "N", RULE_OF_THUMB)
def scraper_drag(k: Real, P: Real, n_c: Real, r: Real) -> Real:
    """Force on a scraper that takes the share k of the power."""
    return 3e7 * k * P / (math.pi * n_c * r)


def _angles(sheet: Sheet, given: int | None, pan: Pan, stars: int) -> tuple[float, ...]:
    """Half way between the stars."""
    count = sheet.choose("count", given, min(stars, 2 if pan.diameter_mm > 2000 else 1))
    if count > stars:
        raise sheet.refusal("count", count, "a scraper needs a gap between two stars", f"Use {stars} at most")
    return tuple(360 * (index * stars // count + 0.5) / stars for index in range(count))


def size_scrapers(
    sheet: Sheet,
    inputs: ScraperInputs,
    blades: BladeInputs,
    pan: Pan,
    running: Running,
    stars: Stars,
    top_z_mm: float,
) -> Scrapers:
    """`sheet` is at `scrapers`. They pass over the stars' arms, and hang from `top_z_mm` if it is known."""
    angles = _angles(sheet, inputs.count, pan, len(stars.centres))
    width = sheet.choose("width_mm", inputs.width_mm, round_up(0.15 * pan.radius_mm, 5))
    height = sheet.choose("height_mm", inputs.height_mm, max(round_up(1.1 * pan.depth_mm, 5), 60))
    bar_z = max(
        stars.arm.bar_z_mm + stars.arm.bar_mm + blades.clearance_mm, blades.floor_gap_mm + height + 20
    )
    drag = sheet(scraper_drag, inputs.power_share, running.power_kw, running.carrier_rpm, pan.radius_mm)
    peak, post = drag * running.duty.peak_factor, stars.orbit_mm

    def at_flange(arm: Arm) -> tuple[float, float]:
        """The moment and the torque in the upright bar that an arm hangs by."""
        drop = max(top_z_mm, bar_z + arm.bar_mm) - arm.drag_z_mm
        return peak * drop / 1000, peak * (arm.leg_radius_mm - post) / 1000

    def attempt(trial: Sheet, bar: float) -> Arm:
        rough = Arm(0, bar, bar_z, width, height, 0, blades.floor_gap_mm, _SKEW_DEG, 1, 0)
        arm = fit_blade(trial, inputs, rough, peak, pan.wear_mm).reaching(pan.radius_mm - inputs.wall_gap_mm)
        if arm is None or arm.leg_radius_mm < post + 2 * bar:
            problem = "there is no room for such a scraper between the stars' orbit and the wall"
            raise trial.refusal("width_mm", width, problem, "Lower it, or raise pan.diameter_mm")
        rate_arm(trial, arm, peak, arm.leg_radius_mm - post)
        rate_square_bar(trial, "hanger", bar, *at_flange(arm))
        return arm

    arm = sheet.size("bar_mm", inputs.bar_mm, BARS_MM, attempt)
    moment, torque = at_flange(arm)
    bolts = size_bolt_circle(
        sheet.at("bolts"),
        inputs.bolts,
        lambda size: round_up(max(2.5 * arm.bar_mm, 1.5 * arm.bar_mm + size.head_diameter_mm + 6), 2),
        torque_nm=torque,
        moment_nm=moment,
        shear_n=peak,
        min_size_mm=8,
    )
    points = [point * cmath.rect(1, math.radians(angle)) for angle in angles for point in arm.footprint]
    nearest = min(abs(point - centre) for point in points for centre in stars.centres)
    check_gap(sheet, "star_gap", nearest - stars.arm.reach_mm, blades)
    flange = weldment_plates(1.2 * bolts.size_mm)[0]
    scrapers = Scrapers(arm, angles, post, bolts, flange, drag)
    sheet.results(count=len(angles), inner_radius_mm=scrapers.inner_radius_mm, force_n=drag)
    return scrapers
