"""The kind `free-cage-reducer`: rollers in an unloaded cage, between a lobed cam and a lobed crown."""

import math
from functools import partial
from typing import Literal

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal import cam_mesh, contact, mesh, paths, rating
from drivewright.calc.cycloidal.cam_mesh import CamMesh
from drivewright.calc.cycloidal.core import Task
from drivewright.calc.cycloidal.duty import Counting, Duty, Load, Ratio, load_of
from drivewright.calc.cycloidal.mesh import END_PLAY_MM, Cage, Lobes, Mesh, Trial
from drivewright.calc.cycloidal.paths import CAM, CROWN
from drivewright.calc.cycloidal.reducer import HEADLINE, Reducer, size_reducer
from drivewright.calc.cycloidal.search import Family
from drivewright.calc.cycloidal.spec import LooseRollerInputs, OutputPinInputs, ReducerSpec, Rows, Size
from drivewright.calc.elements.bolts import BoltInputs

COUNTING = {
    "cam": Counting("rollers.count", -1, -2, 9, 241),
    "crown": Counting("rollers.count", 1, 2, 9, 241),
}
_GROW = "generating_radius_mm"


class CrownInputs(Inputs):
    bolts: BoltInputs = key(BoltInputs, "The screws that hold it to the output shaft")


class FreeCageInputs(ReducerSpec):
    ratio: Ratio | None = key(
        None, "Input speed over output speed, in steps of a half; or give rollers.count"
    )
    duty: Duty = key(..., "What the reducer carries")
    output: Literal["cam", "crown"] = key(
        "cam",
        "The cam, against the input, with the crown fixed; or the crown, with the cam kept from turning",
    )
    cams: Rows | None = key(None, "Number of cams, evenly phased, each with its row of rollers")
    generating_radius_mm: Size | None = key(
        None, "Radius of the generating circle: rollers times eccentricity"
    )
    offset_coefficient: float | None = key(
        None, "Radius of the roller circle over the generating one", ge=1.01, le=5
    )
    rollers: LooseRollerInputs = key(LooseRollerInputs, "The rollers")
    output_pins: OutputPinInputs = key(OutputPinInputs, "The parallel cranks")
    crown: CrownInputs | None = key(None, "A crown that is the output")


@formula("v_s", "mm/rad", DERIVED)
def roller_slip(L: Real, Z: Real, r_b: Real) -> Real:
    """Slip of a roller on its two profiles together, for a radian of the output."""
    return abs(L / Z - r_b)


def _geometry(sheet: Sheet, inputs: FreeCageInputs, count: int, trial: Trial) -> CamMesh:
    offset = sheet.choose("offset_coefficient", inputs.offset_coefficient, trial.shape)
    radius = sheet.choose(_GROW, inputs.generating_radius_mm, round_up(trial.radius_mm / offset, 0.5))
    usual = partial(cam_mesh.usual_roller_radius, count, radius, offset)
    geometry = CamMesh(
        count, radius, offset, sheet.choose("rollers.radius_mm", inputs.rollers.radius_mm, usual)
    )
    sheet.results(
        generating_radius_mm=radius,
        offset_coefficient=offset,
        eccentricity_mm=sheet(paths.eccentricity, radius, count),
        roller_circle_radius_mm=sheet(paths.roller_circle_radius, offset, radius),
    )
    return geometry


def _check_room(sheet: Sheet, geometry: CamMesh, clearance: float) -> None:
    """Refuse profiles that loop and rollers that overlap; check that the lobes and the cage have room."""
    roller, e, key = geometry.roller_radius, geometry.eccentricity, "rollers.radius_mm"
    mesh.check_clearance(sheet, clearance, e)
    least = {
        name: geometry.least_radius(sheet.at(name), side) for name, side in (("cam", CAM), ("crown", CROWN))
    }
    other = f"raise offset_coefficient or {_GROW}"
    faults = [
        f
        for name in least
        for f in mesh.undercut(sheet, key, roller, roller + clearance / 2, least[name], name, other)
    ]
    mesh.refuse(faults + geometry.crowding(sheet, key))
    for name, sign in (("cam", -1), ("crown", 1)):
        middle = geometry.circle_radius + sign * (roller + clearance / 2)
        part = sheet.at(name)
        part.results(lobes=geometry.count + sign, centroid_radius_mm=geometry.generating_radius + sign * e)
        part.results(tip_diameter_mm=2 * (middle - sign * e), root_diameter_mm=2 * (middle + sign * e))
        mesh.check_undercut(part, roller + clearance / 2, least[name], f"Lower {key}, or {other}")
    remedy = f"Raise {key} above twice the eccentricity, {2 * e:.4g}, or lower {_GROW}: the lobes' tips meet"
    sheet.check("rollers.lobe_room", roller, at_least=2 * e, unit="mm", source=DERIVED, remedy=remedy)
    web, remedy = paths.roller_gap(geometry.circle_radius, roller, geometry.count), f"Lower {key}, or {other}"
    sheet.check("cage.web", web, at_least=0.25 * roller, unit="mm", source=RULE_OF_THUMB, remedy=remedy)


def _cage(geometry: CamMesh) -> Cage:
    """Two combs beside the cam hold the rollers' ends. Their fingers stay inside the crown's tips."""
    roller, e, circle = geometry.roller_radius, geometry.eccentricity, geometry.circle_radius
    web = float(paths.roller_gap(circle, roller, geometry.count))
    room = roller - 2 * e - min(0.3, 0.1 * roller)
    return Cage(
        outer_radius_mm=circle + min(max(room, -0.5 * roller), 0.5 * roller),
        inner_radius_mm=circle - roller - min(max(roller, 1.0), 2 * e + 0.75),
        pocket_radius_mm=roller + min(0.05, web / 10),
        thickness_mm=round_up(max(0.3 * roller, 1.0), 0.5),
    )


def free_cage_mesh(inputs: FreeCageInputs, count: int, load: Load, sheet: Sheet, trial: Trial) -> Mesh:
    rows, geometry = sheet.choose("cams", inputs.cams, trial.rows), _geometry(sheet, inputs, count, trial)
    roller, e, circle = geometry.roller_radius, geometry.eccentricity, geometry.circle_radius
    rolling = mesh.start_mesh(sheet, inputs, inputs.rollers, "rollers", load, rows, circle)
    _check_room(sheet, geometry, rolling.clearance_mm)
    gap = rolling.clearance_mm / 2
    centroid = geometry.generating_radius + (e if inputs.output == "crown" else -e)
    surfaces = [geometry.surface("cam", CAM, gap), geometry.surface("crown", CROWN, gap)]
    row_of = partial(geometry.row, rolling, surfaces, centroid)
    usual = partial(mesh.usual_length, row_of, rolling, circle, roller)
    length = sheet.choose("rollers.length_mm", inputs.rollers.length_mm, usual)
    row, cage = row_of(length), _cage(geometry)
    geometry.record_peak(sheet.at("ideal"), row, rolling.torque_nm, centroid)
    remedy = f"Raise {_GROW}, rollers.length_mm or cams, or lower clearance_mm"
    sharing = rating.rate_row(sheet, row, rolling.torque_nm, rolling.limits, "roller", remedy)
    nominal = rating.nominal_sharing(row, rolling.torque_nm, rolling.limits)
    slip = rating.sliding_share(row, nominal, roller_slip(geometry.pole_distance, count, roller))
    roll = rating.sliding_share(row, nominal, geometry.pole_distance)
    height = length + 2 * (cage.thickness_mm + END_PLAY_MM)
    on_crown = -complex(geometry.push(contact.ideal_forces(row, rolling.torque_nm)).mean())
    comb = math.pi * ((circle - 0.3 * roller) ** 2 - cage.inner_radius_mm**2)
    sheet.results(cams=rows)
    sheet.at("rollers").results(count=count, radius_mm=roller, length_mm=length, overall_length_mm=height)
    return Mesh(
        rolling=rolling,
        ratio=COUNTING[inputs.output].ratio(count),
        count=count,
        roller_radius_mm=roller,
        length_mm=length,
        circle_radius_mm=circle,
        eccentricity_mm=e,
        throw_mm=2 * e,
        inner=geometry.cam(gap),
        outer=Lobes(paths.crown_path(count, circle, e), roller + gap),
        cage=cage,
        height_mm=height,
        solid_radius_mm=circle - e - roller - gap,
        orbit_area_mm2=geometry.cam_area(gap),
        guide_radius_mm=circle - e + roller + gap,
        outer_radius_mm=circle + e + roller + gap,
        roller_volume_mm3=count * math.pi * roller**2 * height + 2 * comb * cage.thickness_mm,
        crank_share=(geometry.generating_radius - e) / centroid,
        push_n=geometry.push(nominal.force),
        output_push_n=on_crown if inputs.output == "crown" else 0,
        outer_force_n=sharing.force.max(),
        loss=sheet(mesh.mesh_loss, inputs.friction_coefficient, slip, mesh.ROLLING_RESISTANCE, roll),
        free_play_rad=row.free_play.max(),
        twist_rad=rating.twist(row, sharing),
    )


def calculate(inputs: FreeCageInputs, sheet: Sheet) -> Reducer:
    if inputs.crown and inputs.output == "cam":
        raise sheet.refusal("crown", None, "a fixed crown is held by housing.bolts", "Leave it out")
    counting, crown = COUNTING[inputs.output], inputs.crown or CrownInputs()
    count = counting.settle(sheet, inputs.rollers.count, inputs.ratio)
    load = load_of(sheet, inputs.duty, counting.ratio(count))
    first = partial(cam_mesh.first_radius, inputs, inputs.rollers, count, load)
    family = Family(
        partial(free_cage_mesh, inputs, count, load),
        None if inputs.generating_radius_mm else first,
        [inputs.offset_coefficient] if inputs.offset_coefficient else cam_mesh.shapes(count),
        inputs.cams,
    )
    return size_reducer(
        sheet, "free_cage_reducer", Task(inputs, inputs.output_pins, load, _GROW, "cams", crown.bolts), family
    )


CALCULATION = Calculation(
    FreeCageInputs,
    calculate,
    {"ratio": 20, "duty": {"output_torque_nm": 400, "speed_rpm": 1450}},
    HEADLINE | {"rollers.count": "Rollers", "real.cam.max_contact_stress_mpa": "Contact stress on the cam"},
)
