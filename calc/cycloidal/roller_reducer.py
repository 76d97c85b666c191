"""The kind `roller-reducer`: a round eccentric pushes rollers through a slotted separator against a crown."""

from functools import partial

import numpy as np
from numpy import pi

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB
from drivewright.calc.core.inputs import key
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal import mesh, paths, rating
from drivewright.calc.cycloidal.core import Task
from drivewright.calc.cycloidal.duty import Counting, Duty, Load, Ratio, load_of
from drivewright.calc.cycloidal.mesh import Lobes, Mesh, Rolling, Separator, Trial
from drivewright.calc.cycloidal.reducer import HEADLINE, Reducer, size_reducer
from drivewright.calc.cycloidal.search import Family
from drivewright.calc.cycloidal.slot_mesh import (
    SlotMesh,
    allowed_web_stress,
    running_gap,
    usual_eccentricity,
    usual_roller_radius,
    web_stress,
    web_width,
)
from drivewright.calc.cycloidal.spec import LooseRollerInputs, ReducerSpec, Rows, Size
from drivewright.calc.elements.cartridge_housing import OutputEndInputs
from drivewright.calc.materials import Material, MaterialInput, find_material

COUNTING = Counting("rollers.count", 0, -1, 6, 100)
STEEPEST = (0.55, 0.42)
"""The tangents of the crown's greatest pressure angle to try. A steep one eases the eccentric bearing."""
_SEPARATOR_STEEL = "18CrNiMo7-6"
_GROW = "eccentric_radius_mm"


class SeparatorShaftInputs(OutputEndInputs):
    material: MaterialInput = key(_SEPARATOR_STEEL, "Steel of the shaft, and so of the separator")


class RollerSpec(ReducerSpec):
    """A roller reducer without its ratio and duty, for a machine to embed."""

    rows: Rows | None = key(None, "Number of rows of rollers, each on its own eccentric, evenly phased")
    eccentric_radius_mm: Size | None = key(None, "Radius of the round eccentric that the rollers run on")
    eccentricity_mm: Size | None = key(None, "Throw of the eccentrics")
    rollers: LooseRollerInputs = key(LooseRollerInputs, "The rollers")
    output_shaft: SeparatorShaftInputs = key(SeparatorShaftInputs, "The output shaft and its bearings")

    @property
    def other_steels(self) -> list[Material]:
        return [find_material(self.output_shaft.material)]


class RollerReducerInputs(RollerSpec):
    ratio: Ratio | None = key(
        None, "Input speed over output speed: the rollers in a row. Or give rollers.count"
    )
    duty: Duty = key(..., "What the reducer carries")


def _geometry(sheet: Sheet, spec: RollerSpec, count: int, trial: Trial) -> SlotMesh:
    eccentric = sheet.choose(_GROW, spec.eccentric_radius_mm, round_up(trial.radius_mm, 0.5))
    usual = mesh.tidy_down(float(usual_roller_radius(count, eccentric)))
    roller = sheet.choose("rollers.radius_mm", spec.rollers.radius_mm, usual)
    usual = round_down(float(usual_eccentricity(count, eccentric + roller, roller, trial.shape)), 0.01)
    e = sheet.choose("eccentricity_mm", spec.eccentricity_mm, max(usual, 0.05))
    most = min(roller - running_gap(roller) - 0.1, eccentric / 2)
    if e >= most:
        problem = (
            f"eccentric and crown would leave no room for a separator round rollers of radius {roller:g}"
        )
        remedy = f"Keep it below half of {sheet.path('rollers.radius_mm')}, or raise that"
        raise sheet.refusal("eccentricity_mm", e, problem, remedy)
    sheet.results(eccentric_radius_mm=eccentric, eccentricity_mm=e)
    return SlotMesh(count, eccentric, e, roller)


def _separator(sheet: Sheet, geometry: SlotMesh, clearance: float) -> Separator:
    """Check the room for crown and separator, and size the separator's wall."""
    roller, e, radius = geometry.roller_radius, geometry.eccentricity, geometry.radius
    key, other = "rollers.radius_mm", f"lower {sheet.path('eccentricity_mm')}"
    half = float(geometry.half_wall)
    wall = Separator(radius - half, radius + half, 2 * roller + clearance)
    faults = mesh.undercut(sheet, key, roller, roller + clearance, geometry.least_radius, "crown", other)
    web = sheet.at("separator")(web_width, wall.inner_radius_mm, geometry.count, wall.slot_mm)
    if web < 0.1 * roller:
        faults.append(
            sheet.fault(
                key, roller, "the slots would leave no webs", f"Lower it, or raise {sheet.path(_GROW)}"
            )
        )
    mesh.check_clearance(sheet, clearance, e)
    mesh.refuse(faults)
    mesh.check_undercut(
        sheet.at("crown"), roller + clearance, geometry.least_radius, f"Lower {sheet.path(key)}, or {other}"
    )
    remedy = f"Raise {sheet.path(key)}, or {other}: the rollers would bear on the slots' edges"
    sheet.check("separator.wall", geometry.stroke, at_most=half, unit="mm", source=DERIVED, remedy=remedy)
    middle = radius + roller + clearance
    sheet.at("crown").results(
        lobes=geometry.count + 1, tip_diameter_mm=2 * (middle - e), root_diameter_mm=2 * (middle + e)
    )
    sheet.at("separator").results(
        inner_diameter_mm=2 * wall.inner_radius_mm, outer_diameter_mm=2 * wall.outer_radius_mm, web_mm=web
    )
    return wall


def _rate_webs(
    sheet: Sheet, spec: RollerSpec, geometry: SlotMesh, rolling: Rolling, force: float, length: float
) -> None:
    stress, allowed = (
        sheet(web_stress, *geometry.web_loading(rolling, force, length)),
        allowed_web_stress(spec.other_steels[0], rolling),
    )
    sheet.results(web_stress_mpa=stress)
    remedy = f"Lower rollers.radius_mm or rollers.length_mm, or raise {_GROW}"
    sheet.check("web", stress, at_most=allowed, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)


def roller_mesh(spec: RollerSpec, count: int, load: Load, sheet: Sheet, trial: Trial) -> Mesh:
    rows, geometry = sheet.choose("rows", spec.rows, trial.rows), _geometry(sheet, spec, count, trial)
    roller, e, radius = geometry.roller_radius, geometry.eccentricity, geometry.radius
    rolling = mesh.start_mesh(sheet, spec, spec.rollers, "rollers", load, rows, radius)
    wall, row_of = _separator(sheet, geometry, rolling.clearance_mm), partial(geometry.row, rolling)
    length = sheet.choose(
        "rollers.length_mm",
        spec.rollers.length_mm,
        partial(mesh.usual_length, row_of, rolling, radius, roller),
    )
    row = row_of(length)
    sheet(paths.crown_pressure_angle, count, sheet(paths.eccentric_pressure_angle, radius, e, pi / 2))
    remedy = f"Raise {sheet.path(_GROW)}, rollers.length_mm or rows, or lower clearance_mm"
    sharing = rating.rate_row(sheet, row, rolling.torque_nm, rolling.limits, "roller", remedy)
    _, in_slot, on_crown = (sharing.force * surface.share for surface in row.surfaces)
    _rate_webs(sheet.at("separator"), spec, geometry, rolling, in_slot.max(), length)
    nominal = rating.nominal_sharing(row, rolling.torque_nm, rolling.limits)
    slip, roll = (rating.sliding_share(row, nominal, travel) for travel in geometry.travels(row, nominal))
    on_slots = -1j * nominal.force * row.surfaces[1].share * np.exp(1j * geometry.angles)
    sheet.results(rows=rows)
    sheet.at("rollers").results(count=count, radius_mm=roller, length_mm=length)
    return Mesh(
        rolling=rolling,
        ratio=COUNTING.ratio(count),
        count=count,
        roller_radius_mm=roller,
        length_mm=length,
        circle_radius_mm=radius,
        eccentricity_mm=e,
        throw_mm=e,
        outer=Lobes(geometry.path, roller + rolling.clearance_mm),
        separator=wall,
        height_mm=length,
        solid_radius_mm=geometry.eccentric_radius,
        orbit_area_mm2=pi * geometry.eccentric_radius**2,
        guide_radius_mm=wall.inner_radius_mm,
        outer_radius_mm=radius + e + roller + rolling.clearance_mm,
        roller_volume_mm3=count * pi * roller**2 * length,
        push_n=geometry.push(nominal.force),
        output_push_n=complex(on_slots.sum(axis=0).mean()),
        outer_force_n=on_crown.max(),
        loss=sheet(mesh.mesh_loss, spec.friction_coefficient, slip, mesh.ROLLING_RESISTANCE, roll),
        free_play_rad=row.free_play.max(),
        twist_rad=rating.twist(row, sharing),
    )


def roller_count(spec: RollerSpec, ratio: float) -> int:
    """The rollers in a row, which is the size of the ratio that will be built."""
    return spec.rollers.count or COUNTING.nearest(ratio)


def _size(sheet: Sheet, spec: RollerSpec, count: int, load: Load) -> Reducer:
    def first_radius(shape: float, rows: int) -> float:
        least = (spec.rollers.radius_mm or mesh.SMALLEST_ROLLER_MM) / usual_roller_radius(count, 1.0)
        if spec.rollers.radius_mm or spec.eccentricity_mm:
            return float(0.65 * max(least, (spec.eccentricity_mm or 0) * (count + 1) / shape))
        roller = float(usual_roller_radius(count, 100.0))
        like = SlotMesh(count, 100.0, float(usual_eccentricity(count, 100 + roller, roller, shape)), roller)
        return max(float(least), mesh.contact_radius(spec, spec.rollers, load, rows, like.row))

    shapes = STEEPEST[:1] if spec.eccentricity_mm else STEEPEST
    family = Family(
        partial(roller_mesh, spec, count, load),
        None if spec.eccentric_radius_mm else first_radius,
        shapes,
        spec.rows,
    )
    return size_reducer(sheet, "roller_reducer", Task(spec, None, load, _GROW, "rows"), family)


def size_roller_reducer(sheet: Sheet, spec: RollerSpec, ratio: float, load: Load) -> Reducer:
    """Size and check a reducer of the whole ratio nearest to `ratio`, unless `rollers.count` is pinned."""
    return _size(sheet, spec, COUNTING.count(sheet, spec.rollers.count, ratio), load)


def calculate(inputs: RollerReducerInputs, sheet: Sheet) -> Reducer:
    count = COUNTING.settle(sheet, inputs.rollers.count, inputs.ratio)
    return _size(sheet, inputs, count, load_of(sheet, inputs.duty, count))


CALCULATION = Calculation(
    RollerReducerInputs,
    calculate,
    {"ratio": 24, "duty": {"output_torque_nm": 400, "speed_rpm": 1450}},
    HEADLINE
    | {
        "rollers.count": "Rollers in a row",
        "real.crown.max_contact_stress_mpa": "Contact stress on the crown",
    },
)
