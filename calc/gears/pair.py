"""Sizing and checking two gears in mesh, for the `gear-pair` kind and for machines."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from drivewright.calc.core.errors import InputError
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears import shifts
from drivewright.calc.gears.body import Body, BodyInputs
from drivewright.calc.gears.body_sizing import Drive, size_body
from drivewright.calc.gears.candidates import NAMES, Candidates, Task, extra_width, list_candidates, ranked
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.describe import describe_gear
from drivewright.calc.gears.inputs import MAX_TEETH, PairSpec
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.making import fit_tips, make_gear, tooth_form
from drivewright.calc.gears.mesh import Mesh, mesh_gears
from drivewright.calc.gears.rating import Rating, rate_mesh
from drivewright.calc.gears.tooth_form import ToothForm


@dataclass(frozen=True)
class Pair:
    """`bodies` are those of gears whose keys describe one."""

    mesh: Mesh
    rating: Rating | None
    bodies: tuple[Body | None, ...] = (None, None)

    @property
    def pinion(self) -> Gear:
        return self.mesh.pinion

    @property
    def wheel(self) -> Gear:
        return self.mesh.wheel

    @property
    def center_distance_mm(self) -> float:
        return self.mesh.center_distance_mm

    @property
    def ratio(self) -> float:
        return self.mesh.ratio


def design_pair(
    spec: PairSpec,
    sheet: Sheet,
    load: Load | None,
    *,
    ratio: float | None = None,
    ratio_tolerance: float = 0.03,
    internal: bool = False,
    least_center_distance_mm: float = 0.0,
    bores_mm: tuple[float, float] = (0.0, 0.0),
) -> Pair:
    """Size what `spec` leaves out, and check all of it. Each gear needs a full rim over its `bores_mm`."""
    task = Task(spec, load, ratio, ratio_tolerance, internal, least_center_distance_mm, bores_mm)
    require_task(task, sheet)
    return sheet.first_passing(_shortlist(task, sheet), lambda page, one: _attempt(task, page, one))


def require_task(task: Task, sheet: Sheet) -> None:
    """Refuse a pair of which too little is known, or whose rack cannot exist."""
    spec = task.spec
    tooth_form(spec, sheet.trial(), 1.0, 100.0)
    faults = []
    if task.ratio is None and not (spec.pinion.teeth and spec.wheel.teeth):
        faults.append(
            sheet.fault("ratio", None, "the ratio is not known", "Give it, or the teeth of both gears")
        )
    if not (task.load or spec.given_module_mm or spec.center_distance_mm):
        remedy = "Give it, or a duty to size the gears for, or center_distance_mm"
        faults.append(sheet.fault("module_mm", None, "nothing sets the size of the gears", remedy))
    if task.internal and (spec.wheel.teeth or math.inf) <= (spec.pinion.teeth or 0):
        faults.append(
            sheet.fault("wheel.teeth", spec.wheel.teeth, "the pinion does not fit in it", "Give more teeth")
        )
    if faults:
        raise InputError(*faults)


def _shortlist(task: Task, sheet: Sheet) -> Iterable[Candidates]:
    spec, (first, second) = task.spec, task.spec.gears
    if first.teeth and second.teeth and spec.given_module_mm:
        form = tooth_form(spec, Sheet(), spec.given_module_mm, 100.0)
        distance = spec.center_distance_mm or _plain_distance(task, form, first.teeth, second.teeth)
        smaller = min(first.teeth, second.teeth) * form.transverse_module_mm
        width = task.given_width_mm or task.width_ratio * smaller
        found = Candidates(*map(np.atleast_1d, (first.teeth, second.teeth, form.module_mm, distance, width)))
        return [found[0]] if task.given_width_mm or math.isnan(distance) else ranked(task, found)
    found = list_candidates(task, 200 if spec.given_module_mm or spec.center_distance_mm else 45)
    if len(found):
        return ranked(task, found)
    if spec.center_distance_mm:
        problem = "no standard module and tooth counts fill it"
        remedy = "Leave it out, or leave out module_mm, the teeth or the shifts"
        raise sheet.refusal("center_distance_mm", spec.center_distance_mm, problem, remedy)
    problem = f"no gears of 4 to {MAX_TEETH} teeth that can mesh give it"
    raise sheet.refusal("ratio", task.ratio, problem, "Change it, or the teeth and shifts that are given")


def _plain_shifts(task: Task, form: ToothForm, z1: int, z2: int) -> tuple[float, float]:
    """For teeth and a module that were given: no shift, unless a gear would be undercut.

    The mate then makes up for it if it can, which keeps the standard centre distance.
    """
    given = task.spec.pinion.shift, task.spec.wheel.shift
    counts = z1, z2
    plain = [0.0 if task.internal and side else shifts.plain_shift(form, counts[side]) for side in (0, 1)]
    for side in (0, 1):
        room = task.internal or shifts.least_shift(form, counts[1 - side]) + form.thinning <= -plain[side]
        if plain[side] > 0 and room and given == (None, None):
            plain[1 - side] = -plain[side]
        if task.internal and given[side] is not None:  # a ring follows its pinion, or the two may not mesh
            plain[1 - side] = -(given[side] or 0.0)
    return plain[0] if given[0] is None else given[0], plain[1] if given[1] is None else given[1]


def _plain_distance(task: Task, form: ToothForm, z1: int, z2: int) -> float:
    return shifts.center_distance_for(form, z1, z2, sum(_plain_shifts(task, form, z1, z2)), task.internal)


def _placed(
    task: Task, sheet: Sheet, form: ToothForm, found: Candidates
) -> tuple[float, tuple[float, float]]:
    """The centre distance and the shifts."""
    spec, z1, z2 = task.spec, int(found.z1), int(found.z2)
    first, second = spec.pinion.shift, spec.wheel.shift
    drawn = spec.pinion.teeth and spec.wheel.teeth and spec.given_module_mm
    if not spec.center_distance_mm and (drawn or first is not None or second is not None):
        distance = _plain_distance(task, form, z1, z2)
        if math.isnan(distance):
            name, value = ("wheel.shift", second) if second else ("pinion.shift", first)
            raise sheet.refusal(
                name, value, "no centre distance suits these shifts", "Bring their sum nearer to nil"
            )
        return sheet.choose("center_distance_mm", None, round(distance, 9)), _plain_shifts(task, form, z1, z2)
    distance = sheet.choose("center_distance_mm", spec.center_distance_mm, float(found.distance))
    total = shifts.shift_sum_for(form, z1, z2, distance, task.internal)
    if not abs(total) <= 10:
        usual = shifts.center_distance_for(form, z1, z2, 0.0, task.internal)
        raise sheet.refusal("center_distance_mm", distance, "no shifts fill it", f"Give about {usual:.5g}")
    if first is None and second is None:
        return distance, shifts.split_shift(form, z1, z2, total, task.internal)
    return distance, (total - (second or 0.0), total - (first or 0.0))


def _attempt(task: Task, sheet: Sheet, found: Candidates) -> Pair:
    spec, pages = task.spec, [sheet.at(name) for name in NAMES]
    form = tooth_form(spec, sheet, float(found.module), float(np.nan_to_num(found.distance)))
    distance, split = _placed(task, sheet, form, found)
    width = round(float(found.width) + form.gap_mm, 9)
    widths = width + float(extra_width(task, form.module_mm)), width
    mate = 1 if task.internal else -1
    hand = mate * (1 if spec.wheel.hand == "right" else -1) if spec.wheel.hand else 1
    pinion = make_gear(
        form, spec.pinion, pages[0], teeth=found.z1, shift=split[0], width_mm=widths[0], hand=hand
    )
    sizes = {"teeth": found.z2, "shift": split[1], "width_mm": widths[1]}
    wheel = make_gear(form, spec.wheel, pages[1], **sizes, internal=task.internal, hand=mate * pinion.hand)
    gears, bodies = fit_tips([pinion, wheel], [(0, 1, distance)]), list[Body | None]([None, None])
    for side, (inputs, page) in enumerate(zip(spec.gears, pages, strict=True)):
        gears[side] = describe_gear(gears[side], page)
        if isinstance(inputs, BodyInputs):
            drive = _drive(task.load, gears[side].teeth / pinion.teeth) if task.load else None
            gears[side], bodies[side] = size_body(gears[side], inputs, page, drive)
    mesh = mesh_gears(gears[0], gears[1], distance, sheet.at("mesh"), axial_assembly=spec.assembled_axially)
    _check_wishes(task, mesh, sheet)
    rating = rate_mesh(mesh, task.load, spec.rating, sheet.at("mesh"), checks=sheet) if task.load else None
    return Pair(mesh, rating, tuple(bodies))


def _drive(load: Load, ratio: float) -> Drive:
    working = load.service.working_factor
    return Drive(abs(load.torque_nm) * ratio * working, load.service.greatest_factor / working)


def _check_wishes(task: Task, mesh: Mesh, sheet: Sheet) -> None:
    page, spec = sheet.at("mesh"), task.spec
    if task.ratio:
        error, remedy = abs(mesh.ratio / task.ratio - 1), "Change the teeth, or raise ratio_tolerance"
        page.check("ratio", error, at_most=task.ratio_tolerance, scale=0.1, source=DERIVED, remedy=remedy)
    if spec.width_ratio:
        share = mesh.face_width_mm / min(gear.reference_diameter_mm for gear in mesh.gears)
        remedy = "Give narrower or larger gears, or raise width_ratio"
        page.check("width_ratio", share, at_most=spec.width_ratio, source=DERIVED, remedy=remedy)
    if task.least_center_distance_mm:
        least, remedy = task.least_center_distance_mm, "Give a larger module_mm or more teeth"
        page.check(
            "center_distance",
            mesh.center_distance_mm,
            at_least=least,
            unit="mm",
            source=DERIVED,
            remedy=remedy,
        )
    for name, gear, bore in zip(NAMES, mesh.gears, task.bores_mm, strict=True):
        if bore:
            remedy = "The gear has no full rim over its bore: give a larger module_mm or more teeth"
            sheet.at(name).check(
                "rim", bore, at_most=gear.largest_bore_mm, unit="mm", source=RULE_OF_THUMB, remedy=remedy
            )
