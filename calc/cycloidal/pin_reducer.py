"""The kind `pin-reducer`: lobed discs in a ring of pins, one more than the lobes."""

import math
from functools import partial

from numpy import arccos, arcsin, degrees, maximum, minimum

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import key
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal import cam_mesh, mesh, paths, rating
from drivewright.calc.cycloidal.cam_mesh import CamMesh
from drivewright.calc.cycloidal.core import Task
from drivewright.calc.cycloidal.duty import Counting, Duty, Load, Ratio, load_of
from drivewright.calc.cycloidal.mesh import Mesh, Trial
from drivewright.calc.cycloidal.paths import CAM
from drivewright.calc.cycloidal.reducer import HEADLINE, Reducer, size_reducer
from drivewright.calc.cycloidal.search import Family
from drivewright.calc.cycloidal.spec import OutputPinInputs, ReducerSpec, RollerInputs, Rows, Size

COUNTING = Counting("pins.count", -1, -1, 6, 201)
_GROW = "pin_circle_radius_mm"
_LEAST_OFFSET = 1.01


class PinInputs(ReducerSpec):
    ratio: Ratio | None = key(None, "Input speed over output speed: the lobes of a disc. Or give pins.count")
    duty: Duty = key(..., "What the reducer carries")
    discs: Rows | None = key(None, "Number of discs, evenly phased")
    disc_width_mm: Size | None = key(None, "Width of a disc's lobes")
    pin_circle_radius_mm: Size | None = key(None, "Radius of the circle of ring pins")
    eccentricity_mm: Size | None = key(None, "Throw of the eccentrics")
    pins: RollerInputs = key(RollerInputs, "The pins in the ring")
    output_pins: OutputPinInputs = key(OutputPinInputs, "The parallel cranks")


@formula("omega_g", "°", DERIVED)
def groove_wrap(r_g: Real, r_c: Real, r_b: Real) -> Real:
    """Angle by which a groove in a bore of radius r_g wraps its pin, to each side."""
    return degrees(arccos((r_g**2 - r_c**2 - r_b**2) / (2 * r_c * r_b)))


@formula("omega_F", "°", DERIVED)
def force_swing(chi: Real) -> Real:
    """Greatest angle between the force on a pin and its radius."""
    return degrees(arcsin(1 / chi))


def ring_radius(circle: Real, eccentricity: Real, pin: Real) -> Real:
    """The bore of the ring: through the pins' centres, unless the discs' tips need more."""
    return maximum(circle + 2 * eccentricity - pin + minimum(0.5, 0.1 * pin), circle)


def _geometry(sheet: Sheet, inputs: PinInputs, count: int, trial: Trial) -> CamMesh:
    circle = sheet.choose(_GROW, inputs.pin_circle_radius_mm, round_up(trial.radius_mm, 0.5))
    e = sheet.choose(
        "eccentricity_mm", inputs.eccentricity_mm, max(round(circle / (trial.shape * count), 2), 0.05)
    )
    offset = sheet(paths.offset_coefficient, circle, count, e)
    if offset < _LEAST_OFFSET:
        problem = "the pins' path would loop, and the disc be undercut"
        remedy = f"Keep it below {circle / count / _LEAST_OFFSET:.4g}, which is {_GROW} over pins.count"
        raise sheet.refusal("eccentricity_mm", e, problem, remedy)
    usual = partial(cam_mesh.usual_roller_radius, count, count * e, offset)
    sheet.results(pin_circle_radius_mm=circle, eccentricity_mm=e, offset_coefficient=offset)
    return CamMesh(count, count * e, offset, sheet.choose("pins.radius_mm", inputs.pins.radius_mm, usual))


def _ring_bore(sheet: Sheet, geometry: CamMesh, clearance: float) -> float:
    """Check the room for the pins. Returns the radius of the ring's bore, which the discs must clear."""
    pin, e, circle, key = (
        geometry.roller_radius,
        geometry.eccentricity,
        geometry.circle_radius,
        "pins.radius_mm",
    )
    least, other = geometry.least_radius(sheet.at("disc"), CAM), "lower eccentricity_mm"
    faults = mesh.undercut(sheet, key, pin, pin + clearance, least, "disc", other) + geometry.crowding(
        sheet, key
    )
    bore = float(ring_radius(circle, e, pin))
    if bore > circle + 0.9 * pin:
        problem = f"the discs' tips would sweep away the grooves that hold pins of radius {pin:g} mm"
        faults.append(
            sheet.fault("eccentricity_mm", e, problem, f"Keep it below {0.9 * pin:.4g}, or raise {key}")
        )
    mesh.check_clearance(sheet, clearance, e)
    mesh.refuse(faults)
    mesh.check_undercut(sheet.at("disc"), pin + clearance, least, f"Lower {key}, or {other}")
    wrap, swing = sheet(groove_wrap, bore, circle, pin), sheet(force_swing, geometry.offset)
    remedy = f"Raise {key}, or {other}: the pins would be pushed out of their grooves"
    sheet.check("pins.groove", wrap, at_least=swing, unit="°", source=DERIVED, remedy=remedy)
    web, remedy = paths.roller_gap(circle, pin, geometry.count), f"Lower {key}, or raise {_GROW}"
    sheet.check("pins.spacing", web, at_least=0.25 * pin, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
    return bore


def pin_mesh(inputs: PinInputs, count: int, load: Load, sheet: Sheet, trial: Trial) -> Mesh:
    rows, geometry = sheet.choose("discs", inputs.discs, trial.rows), _geometry(sheet, inputs, count, trial)
    pin, e, circle = geometry.roller_radius, geometry.eccentricity, geometry.circle_radius
    rolling = mesh.start_mesh(sheet, inputs, inputs.pins, "pins", load, rows, circle)
    gap, centroid = rolling.clearance_mm, geometry.generating_radius - e
    bore = _ring_bore(sheet, geometry, gap)
    row_of = partial(geometry.row, rolling, [geometry.surface("disc", CAM, gap)], centroid)
    # A pin lies in its groove from end to end, so it may be as slender as it likes.
    width = sheet.choose(
        "disc_width_mm", inputs.disc_width_mm, partial(mesh.usual_length, row_of, rolling, circle, math.inf)
    )
    row = row_of(width)
    geometry.record_peak(sheet.at("ideal"), row, rolling.torque_nm, centroid)
    remedy = f"Raise {_GROW}, disc_width_mm or discs, or lower clearance_mm"
    sharing = rating.rate_row(sheet, row, rolling.torque_nm, rolling.limits, "pin", remedy)
    nominal = rating.nominal_sharing(row, rolling.torque_nm, rolling.limits)
    slip = rating.sliding_share(row, nominal, abs(geometry.pole_distance - pin))
    sheet.results(discs=rows)
    sheet.at("pins").results(count=count, radius_mm=pin)
    middle = circle - pin - gap
    sheet.at("disc").results(
        lobes=count - 1, width_mm=width, tip_diameter_mm=2 * (middle + e), root_diameter_mm=2 * (middle - e)
    )
    return Mesh(
        rolling=rolling,
        ratio=COUNTING.ratio(count),
        count=count,
        roller_radius_mm=pin,
        length_mm=width,
        circle_radius_mm=circle,
        eccentricity_mm=e,
        throw_mm=e,
        inner=geometry.cam(gap),
        ring_bore_mm=2 * bore,
        height_mm=width,
        solid_radius_mm=middle - e,
        orbit_area_mm2=geometry.cam_area(gap),
        guide_radius_mm=circle - pin,
        outer_radius_mm=circle + pin,
        crank_share=1.0,
        push_n=geometry.push(nominal.force),
        outer_force_n=sharing.force.max(),
        loss=sheet(mesh.mesh_loss, inputs.friction_coefficient, slip, mesh.ROLLING_RESISTANCE, 0.0),
        free_play_rad=row.free_play.max(),
        twist_rad=rating.twist(row, sharing),
    )


def calculate(inputs: PinInputs, sheet: Sheet) -> Reducer:
    count = COUNTING.settle(sheet, inputs.pins.count, inputs.ratio)
    load = load_of(sheet, inputs.duty, COUNTING.ratio(count))

    def first_radius(shape: float, rows: int) -> float:
        if inputs.eccentricity_mm:
            return 1.15 * count * inputs.eccentricity_mm
        return cam_mesh.first_radius(inputs, inputs.pins, count, load, shape, rows)

    # One throw leaves the room that two do with half as many rollers again.
    shapes = cam_mesh.shapes(count + count // 2)
    family = Family(
        partial(pin_mesh, inputs, count, load),
        None if inputs.pin_circle_radius_mm else first_radius,
        shapes[:1] if inputs.eccentricity_mm else shapes,
        inputs.discs,
    )
    return size_reducer(sheet, "pin_reducer", Task(inputs, inputs.output_pins, load, _GROW, "discs"), family)


CALCULATION = Calculation(
    PinInputs,
    calculate,
    {"ratio": 29, "duty": {"output_torque_nm": 400, "speed_rpm": 1450}},
    HEADLINE | {"pins.count": "Ring pins", "real.disc.max_contact_stress_mpa": "Contact stress on a disc"},
)
