"""The pairs that a design file leaves open, as arrays, and how near each comes to its limits."""

import math
from collections.abc import Iterator
from dataclasses import astuple, dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from drivewright.calc.core.formula import Real
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.gears import involute
from drivewright.calc.gears.body import BodyInputs
from drivewright.calc.gears.estimate import FIRST_CHOICE, MODULES, Blanks, usual_width_ratio
from drivewright.calc.gears.inputs import MAX_TEETH, PairSpec
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.making import LEAST_TIP_THICKNESS, tooth_form
from drivewright.calc.gears.mesh import LEAST_CONTACT_RATIO, LEAST_TRANSVERSE_RATIO
from drivewright.calc.gears.rating import method_for
from drivewright.calc.gears.safeties import FAILURES, strength_of
from drivewright.calc.gears.tooth_form import ToothForm
from drivewright.calc.gears.toothing import Toothing
from drivewright.calc.materials import find_material

NAMES = ("pinion", "wheel")
_FEWEST_TEETH = 9
_USUAL_TEETH = 17, 40
_SHIFT_SUMS = -0.5, 1.3
"""What a given centre distance may ask of free shifts."""
_MARGINS = 1.0, 1.08, 1.25, 1.7
_SHORTLIST = 4
_RADIAL_ASSEMBLY_TEETH = 16
"""A ring with this many more teeth than its pinion mostly lets it in radially."""
_BATCH = 40_000


@dataclass(frozen=True)
class Task:
    """A pair to size: what its keys say, and what its machine asks."""

    spec: PairSpec
    load: Load | None
    ratio: float | None = None
    ratio_tolerance: float = 0.03
    internal: bool = False
    least_center_distance_mm: float = 0.0
    bores_mm: tuple[float, float] = (0.0, 0.0)

    @cached_property
    def form(self) -> ToothForm:
        """For its angles and rack."""
        return tooth_form(self.spec, Sheet(), 1.0, 100.0)

    @cached_property
    def blanks(self) -> Blanks:
        first, second = (find_material(gear.material or self.spec.material) for gear in self.spec.gears)
        return Blanks(self.spec, (first, second), self.internal)

    @property
    def width_ratio(self) -> float:
        return self.spec.width_ratio or max(map(usual_width_ratio, self.blanks.steels)) * (
            1 + self.spec.herringbone / 2
        )

    @property
    def given_width_mm(self) -> float | None:
        """The common width that has teeth, if a width was given."""
        given = [gear.width_mm for gear in self.spec.gears if gear.width_mm]
        return max(min(given) - self.form.gap_mm, 0.01) if given else None


@dataclass(frozen=True, eq=False)
class Candidates:
    """`width` is the common width that has teeth."""

    z1: Real
    z2: Real
    module: Real
    distance: Real
    width: Real

    def __len__(self) -> int:
        return len(self.z1)

    def __getitem__(self, index: Real) -> Self:
        return type(self)(*(getattr(self, field.name)[index] for field in fields(self)))

    def repeated(self, count: int) -> Self:
        return self[np.repeat(np.arange(len(self)), count)]

    def narrowed(self, shares: Real) -> Self:
        """Each candidate at each of these shares of its width."""
        many = self.repeated(len(shares))
        width = np.maximum(many.width * np.tile(shares, len(self)), np.minimum(4 * many.module, many.width))
        return replace(many, width=_round_width(width, many.module))


def _round_width(width: Real, module: Real) -> Real:
    step = np.where(module < 1, 0.5, 1)
    return np.maximum(np.floor(width / step + 1e-9), 1) * step


def tooth_counts(task: Task, most: int) -> tuple[Real, Real]:
    """The counts within the ratio's tolerance, with up to `most` teeth on the smaller gear."""
    first, second = task.spec.pinion.teeth, task.spec.wheel.teeth
    if task.ratio is None or (first and second):
        return np.array([first]), np.array([second])
    rising, known = second is None and (first is not None or task.ratio >= 1), first or second
    counts = np.array([known]) if known else np.arange(_FEWEST_TEETH, most + 1)
    exact = counts[:, None] * (task.ratio if rising else 1 / task.ratio)
    others = np.round(exact).astype(int) + np.arange(-2, 3)
    counts = np.broadcast_to(counts[:, None], others.shape)
    z1, z2 = (counts.ravel(), others.ravel()) if rising else (others.ravel(), counts.ravel())
    keep = (np.minimum(z1, z2) >= 4) & (np.maximum(z1, z2) <= MAX_TEETH) & ((z2 > z1) | (not task.internal))
    z1, z2 = z1[keep], z2[keep]
    error = np.abs(z2 / z1 / task.ratio - 1)
    keep = error <= max(task.ratio_tolerance, error.min(initial=np.inf)) + 1e-12
    return z1[keep], z2[keep]


def _tight_distance(task: Task, z1: Real, z2: Real, module: Real, total: Real) -> Real:
    form, teeth = task.form, z1 - z2 if task.internal else z1 + z2
    sums, places = np.unique(total / teeth, return_inverse=True)
    angles = np.array([form.tight_pressure_angle(1, share) for share in sums])[places]
    return module * np.abs(teeth) / 2 / math.cos(form.beta) * math.cos(form.alpha_t) / np.cos(angles)


def list_candidates(task: Task, most_teeth: int, shift_sums: tuple[float, ...] = (0.0,)) -> Candidates:
    """Every count with every standard module, at its full width and a round centre distance."""
    spec, form = task.spec, task.form
    counts = tooth_counts(task, most_teeth)
    sizes = [spec.given_module_mm] if spec.given_module_mm else MODULES
    given = [gear.shift for gear in spec.gears if gear.shift is not None]
    followed = task.internal and len(given) == 1
    sums = [0.0 if followed else sum(given)] if given or spec.center_distance_mm else shift_sums
    pick, module, total = (grid.ravel() for grid in np.meshgrid(np.arange(len(counts[0])), sizes, sums))
    z1, z2 = counts[0][pick], counts[1][pick]
    distance = _tight_distance(task, z1, z2, module, total)
    if spec.center_distance_mm:
        play = (spec.center_distance_mm - distance) / module * (-1 if task.internal else 1)
        low, high = (-0.002, 0.1) if len(given) == 2 else _SHIFT_SUMS
        keep, distance = (play >= low) & (play <= high), np.full(len(pick), spec.center_distance_mm)
    else:
        if not given:
            step = np.where(module >= 2, 1, np.where(module >= 1, 0.5, 0.1))
            distance = np.round(np.ceil(distance / step - 1e-9) * step, 6)
        keep = np.isfinite(distance)
    smaller = involute.reference_diameter(np.minimum(z1, z2), module, form.beta)
    given_width = task.given_width_mm
    width = (
        np.full(len(pick), given_width) if given_width else _round_width(task.width_ratio * smaller, module)
    )
    return Candidates(z1, z2, module, distance, width)[keep]


def toothing(task: Task, found: Candidates) -> Toothing:
    widths = found.width + extra_width(task, found.module), found.width
    shifts = task.spec.pinion.shift, task.spec.wheel.shift
    return task.blanks.toothing((found.z1, found.z2), found.module, widths, found.distance, shifts)


def extra_width(task: Task, module: Real) -> Real:
    """A pinion is the wider, so that the wheel stays covered when the two are set a little off."""
    return 0 * module if task.given_width_mm or task.spec.herringbone else np.minimum(np.round(module), 5)


def _batches(task: Task, found: Candidates) -> Iterator[Candidates]:
    size = _BATCH // (len(task.load.service.table) if task.load else 1)
    return (found[start : start + size] for start in range(0, max(len(found), 1), size))


def utilisations(task: Task, found: Candidates) -> dict[str, Real]:
    """By check, with the formulas of the full rating on solid gears. NaN rules a candidate out."""
    with np.errstate(all="ignore"):
        parts = [_utilisations(task, batch) for batch in _batches(task, found)]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _utilisations(task: Task, found: Candidates) -> dict[str, Real]:
    teeth, form = toothing(task, found), task.form
    angles = form.alpha_n, form.alpha_t, form.beta
    used = {
        "mesh.contact_ratio": np.maximum(
            1 if task.load else LEAST_TRANSVERSE_RATIO, LEAST_CONTACT_RATIO - teeth.eps_beta
        )
        / np.maximum(teeth.eps_alpha, 1e-3)
    }
    if task.least_center_distance_mm:
        used["mesh.center_distance"] = task.least_center_distance_mm / found.distance
    if task.spec.width_ratio:
        used["mesh.width_ratio"] = found.width / np.minimum(*teeth.diameters) / task.spec.width_ratio - 1e-9
    for side, diameter, bore, given in zip(
        teeth.sides, teeth.diameters, task.bores_mm, task.spec.gears, strict=True
    ):
        if side.cutter:
            continue
        tip = involute.normal_thickness(side.tip, diameter, side.teeth, side.shift - teeth.thinning, *angles)
        used[f"{side.name}.tip_thickness"] = 1 + LEAST_TIP_THICKNESS - tip / found.module
        least = involute.undercut_shift(side.teeth, form.dedendum, form.root_radius, *angles)
        used[f"{side.name}.undercut"] = 1 + least - side.shift
        bore = max(bore, given.least_room_mm if isinstance(given, BodyInputs) else 0)
        if bore:
            used[f"{side.name}.rim"] = (bore + 2.4 * side.height) / side.root
    if task.load:
        method = method_for(UNRECORDED, teeth, task.load, task.spec.rating)
        if method.top_speed_m_s is not None:
            used["mesh.rated_speed"] = method.speed * task.load.service.top_speed_share / method.top_speed_m_s
        strength = strength_of(UNRECORDED, method)
        used |= {f"{NAMES[i]}.{name}": strength.utilisation(i, name) for i in (0, 1) for name in FAILURES}
    return used


def _overload(used: dict[str, Real], margin: float) -> Real:
    """1 for a candidate that passes with this margin on its load."""
    factors = dict.fromkeys(FAILURES, margin) | {"contact": margin**0.5, "peak_contact": margin**0.5}
    worst = np.max([share * factors.get(name.partition(".")[2], 1) for name, share in used.items()], axis=0)
    return np.where(np.isnan(worst), np.inf, np.maximum(worst, 1))


def _cost(task: Task, found: Candidates) -> Real:
    """Small is good. A few per cent go to a first-choice module, a close ratio and coprime teeth."""
    smaller = np.minimum(found.z1, found.z2)
    cost = 1 + 0.05 * ~np.isin(found.module, FIRST_CHOICE) + 0.01 * (np.gcd(found.z1, found.z2) > 1)
    cost = (
        cost
        + 0.03 * np.maximum(_USUAL_TEETH[0] - smaller, 0)
        + 0.004 * np.maximum(smaller - _USUAL_TEETH[1], 0)
    )
    if task.internal:
        cost = cost + 0.15 * np.maximum(_RADIAL_ASSEMBLY_TEETH - found.z2 + found.z1, 0)
    if task.ratio:
        cost = cost + 2 * np.abs(found.z2 / found.z1 / task.ratio - 1)
    if task.spec.center_distance_mm:
        reference = (
            found.module * (found.z2 + (-1 if task.internal else 1) * found.z1) / 2 / math.cos(task.form.beta)
        )
        cost = (
            cost
            + 0.05 * np.abs((found.distance - reference) / found.module - 0.2)
            + 0.002 * np.abs(smaller - 24)
        )
    return cost * (
        found.module * found.z2 if task.internal and not task.spec.center_distance_mm else found.distance
    )


def _widths(task: Task, found: Candidates, margin: float) -> Candidates:
    """Each candidate as narrow as its load allows, and then a little wider."""
    if task.given_width_mm:
        return found
    if not task.load:
        usual = found.width if task.spec.width_ratio else np.minimum(found.width, 10 * found.module)
        return replace(found, width=_round_width(usual, found.module))
    shares = np.linspace(0.25, 1, 26)
    widths = found.narrowed(shares)
    best = _overload(utilisations(task, widths), margin).reshape(len(found), -1).argmin(axis=1)
    tried = np.minimum(best[:, None] + np.array([0, 1]), len(shares) - 1)
    return widths[np.unique(tried + len(shares) * np.arange(len(found))[:, None])]


def ranked(task: Task, found: Candidates) -> Iterator[Candidates]:
    """The most promising, one by one. As the arrays are a little off, later ones have a margin."""
    used, cost, seen = utilisations(task, found), _cost(task, found), set()
    for margin in _MARGINS:
        best = _widths(task, found[np.lexsort([cost, _overload(used, margin)])[:_SHORTLIST]], margin)
        for one in map(best.__getitem__, range(len(best))):
            if astuple(one) not in seen:
                seen.add(astuple(one))
                yield one
