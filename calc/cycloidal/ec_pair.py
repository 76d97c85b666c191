"""The kind `ec-pair`: a one-tooth pinion, which is a twisted eccentric, and its cycloidal wheel."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np
from numpy import pi, sqrt

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.formula import RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Factor, Inputs, key
from drivewright.calc.core.numbers import Floats, at_most, round_down, round_up
from drivewright.calc.core.plots import Plot, Series
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal import contact, mesh, paths, rating
from drivewright.calc.cycloidal.cam_mesh import CamMesh
from drivewright.calc.cycloidal.duty import Counting, Drive, Load, Ratio, torque_at_output
from drivewright.calc.cycloidal.ec_mesh import EcMesh, axial_force, helical_stress, helix_factor
from drivewright.calc.cycloidal.mesh import Lobes
from drivewright.calc.cycloidal.paths import CAM
from drivewright.calc.cycloidal.spec import Size
from drivewright.calc.elements.keys import (
    LENGTHS_MM,
    key_length_needed,
    keyway_reach,
    longest_useful_key,
    pick_key,
    rate_key,
)
from drivewright.calc.materials import ESTIMATE_NOTE, Material, MaterialInput, find_material

COUNTING = Counting("wheel.lobes", 0, -1, 3, 60)
_USUAL_OFFSET, _LEAST_OFFSET = 1.5, 1.01
_UNDERCUT_SHARE = 0.55
"""A sized pinion's radius over the least of its path. Near a half, the flanks conform best."""
_STRENGTH_SHARE = 0.25
"""The nominal stress allowed in the pinion and its journals, over the tensile strength: a rule of thumb."""
_HUB_SHEAR_MPA = 40.0
_LEAST_USUAL_BORE_MM = 8.0
_GROW = "center_distance_mm"


class PinionInputs(Inputs):
    diameter_mm: Size | None = key(None, "Diameter of its round, eccentric section")
    hand: Literal["right", "left"] = key("right", "Hand of its twist; the wheel has the other")
    journal_diameter_mm: Size | None = key(None, "Diameter of the journal at each end")
    journal_length_mm: Size | None = key(None, "Length of each journal; its bearing is taken at the middle")


class WheelInputs(Inputs):
    lobes: int | None = key(None, "Number of lobes, which is the ratio", ge=COUNTING.least, le=COUNTING.most)
    bore_mm: float | None = key(None, "Diameter of its keyed bore; 0 for none", ge=0, le=5000)


class EcPairInputs(Inputs):
    ratio: Ratio | None = key(None, "Pinion's speed over the wheel's; or give wheel.lobes")
    duty: Drive | None = key(None, "What the pair carries, with the pinion as the input; unrated if left out")
    center_distance_mm: Size | None = key(None, "Distance between the axes")
    eccentricity_mm: Size | None = key(None, "Distance of the pinion's section from its axis")
    face_width_mm: Size | None = key(None, "Face width, over which the pinion twists one turn")
    clearance_mm: float | None = key(None, "Running clearance, cut into the wheel's profile", ge=0, le=5)
    material: MaterialInput = key("18CrNiMo7-6", "Steel of pinion and wheel")
    friction_coefficient: float = key(0.05, "Coefficient of sliding friction in oil", ge=0, le=0.3)
    min_contact_safety: Factor = key(1.2, "Least safety on contact stress")
    pinion: PinionInputs = key(PinionInputs, "The one-tooth pinion")
    wheel: WheelInputs = key(WheelInputs, "The cycloidal wheel")


@dataclass(frozen=True)
class EcPair:
    """`hand` is 1 for a right-handed pinion and -1 for a left-handed one."""

    mesh: EcMesh
    wheel: Lobes
    hand: int
    clearance_mm: float
    journal_diameter_mm: float
    journal_length_mm: float
    bore_mm: float
    material: Material


@formula("sigma_v", "MPa", "von Mises")
def shaft_stress(M: Real, T: Real, d: Real) -> Real:
    """Nominal stress in a round section, from bending and torque in N·m."""
    return 32000 * sqrt(M**2 + 0.75 * T**2) / (pi * d**3)


def _geometry(sheet: Sheet, inputs: EcPairInputs, lobes: int, distance: float) -> tuple[EcMesh, float]:
    """The mesh and its clearance."""
    distance, count = sheet.choose(_GROW, inputs.center_distance_mm, distance), lobes + 1
    usual = max(round(distance / (_USUAL_OFFSET * count), 2), 0.05)
    e = sheet.choose("eccentricity_mm", inputs.eccentricity_mm, usual)
    offset = sheet(paths.offset_coefficient, distance, count, e)
    if offset < _LEAST_OFFSET:
        remedy = f"Keep it below {distance / count / _LEAST_OFFSET:.4g}, the pinion's pitch radius"
        raise sheet.refusal("eccentricity_mm", e, "the wheel's profile would loop", remedy)
    least = CamMesh(count, count * e, offset, 0).least_radius(sheet.at("wheel"), CAM)
    usual = max(mesh.tidy_down(2 * min(_UNDERCUT_SHARE * least, 0.4 * distance)), 0.05)
    diameter = sheet.choose("pinion.diameter_mm", inputs.pinion.diameter_mm, usual)
    usual = round_up(mesh.usual_clearance(distance), 0.002)
    clearance = sheet.choose("clearance_mm", inputs.clearance_mm, usual)
    reach, name, other = diameter / 2 + clearance, "pinion.diameter_mm", "lower eccentricity_mm"
    if reach >= 0.995 * least:
        problem = f"the wheel would be undercut: its path's least convex radius is {least:.4g} mm"
        raise sheet.refusal(
            name, diameter, problem, f"Keep it below {1.99 * least - 2 * clearance:.4g}, or {other}"
        )
    if diameter < 2.2 * e + 0.2:
        problem = f"with an eccentricity of {e:g} mm the pinion would have no core round its axis"
        raise sheet.refusal(name, diameter, problem, f"Keep it above {2.2 * e + 0.2:.4g}, or {other}")
    if reach + e > 0.9 * distance:
        raise sheet.refusal(name, diameter, "it would leave no wheel", f"Lower it, or raise {_GROW}")
    mesh.check_clearance(sheet, clearance, e)
    mesh.check_undercut(sheet.at("wheel"), reach, least, f"Lower {name}, or {other}")
    width = sheet.choose(
        "face_width_mm", inputs.face_width_mm, round_up(min(0.6 * distance, 2 * diameter), 0.5)
    )
    if width < e:
        raise sheet.refusal(
            "face_width_mm", width, "the twist would be a thread too fine to cut", f"Keep it above {e:g}"
        )
    return EcMesh(lobes, distance, e, diameter / 2, width), clearance


def _journals(sheet: Sheet, inputs: PinionInputs, pair: EcMesh) -> tuple[float, float]:
    core = 2 * (pair.radius - pair.eccentricity)
    usual = max(mesh.tidy_down(0.95 * core), 0.05)
    diameter = sheet.choose("journal_diameter_mm", inputs.journal_diameter_mm, usual)
    if diameter > 0.99 * core:
        problem, remedy = "it would stand out of the pinion's root", f"Keep it below {0.99 * core:.4g}"
        raise sheet.refusal("journal_diameter_mm", diameter, problem, remedy)
    sheet.results(
        diameter_mm=2 * pair.radius, tip_diameter_mm=core + 4 * pair.eccentricity, root_diameter_mm=core
    )
    return diameter, sheet.choose("journal_length_mm", inputs.journal_length_mm, round_up(diameter))


def _usual_bore(root: float, width: float, steel: Material, load: Load | None) -> float:
    """One whose shaft and key carry the torque, as far as the wheel has room; nil if that is too small."""
    by_torque = (16000 * load.design_torque_nm / (pi * _HUB_SHEAR_MPA)) ** (1 / 3) if load else 0.3 * root
    bore = round_down(min(max(by_torque, 0.2 * root), 0.6 * root))
    if bore < _LEAST_USUAL_BORE_MM:
        return 0.0
    while load and bore + 1 <= 0.6 * root:
        needed = key_length_needed(bore, load.design_torque_nm, steel, 1, load.overload)
        if needed <= min(longest_useful_key(bore), at_most(width, LENGTHS_MM)):
            break
        bore += 1
    return bore


def _bore(
    sheet: Sheet, inputs: WheelInputs, root: float, width: float, steel: Material, load: Load | None
) -> float:
    bore = sheet.choose("bore_mm", inputs.bore_mm, lambda: _usual_bore(root, width, steel, load))
    if 0 < bore < 6:
        raise sheet.refusal(
            "bore_mm", bore, "there is no key for so small a bore", "Give 6 or more, or 0 for none"
        )
    if bore:
        rim = root / 2 - keyway_reach(bore)
        if rim < 0.1:
            remedy = f"Keep it well below the root diameter, {root:.4g}"
            raise sheet.refusal("bore_mm", bore, "the keyway breaks through the lobes", remedy)
        sheet.check(
            "rim", rim, at_least=0.1 * bore, unit="mm", source=RULE_OF_THUMB, remedy="Lower wheel.bore_mm"
        )
    if bore and load:
        torque, peak, remedy = load.design_torque_nm, load.overload, "Raise wheel.bore_mm or face_width_mm"
        longest = pick_key(None, bore, math.inf, steel, max_length_mm=at_most(width, LENGTHS_MM), max_count=1)
        rate_key(sheet.at("key"), longest, torque, steel, peak_factor=peak, remedy=remedy)
    elif load:
        sheet.note("A wheel without a bore is cut on its shaft, which is neither drawn nor rated here.")
    return bore


def _plot(pair: EcMesh, stresses: dict[str, Floats]) -> Plot:
    place = pair.angles.ravel() * pair.width / math.tau
    series = [
        Series(name, place, stress.ravel(), "line" if name == "real" else "dashed")
        for name, stress in stresses.items()
    ]
    return Plot(
        "Contact stress across the face", "From the slice at the wheel's root, mm", "Stress, MPa", series
    )


def _rate(sheet: Sheet, inputs: EcPairInputs, layout: EcPair, load: Load) -> None:
    pair, steel, torque = layout.mesh, layout.material, load.design_torque_nm
    row = pair.row(contact.modulus(steel, steel), layout.clearance_mm)
    sharing, stresses = contact.share_load(row, torque), {}
    for name, forces in (("ideal", contact.ideal_forces(row, torque)), ("real", sharing.force)):
        stresses[name], model = pair.stress(row, forces), sheet.at(name)
        peak = stresses[name].argmax(), 0
        radius = model(contact.reduced_radius, pair.radius, row.surfaces[0].curvature[peak])
        factor = model(helix_factor, pair.lean[0][peak], pair.lean[1][peak])
        model.results(
            max_contact_stress_mpa=model(
                helical_stress, forces[peak] / row.length_mm, row.modulus_mpa, radius, factor
            ),
            peak_angle_deg=np.degrees(pair.angles[peak]),
            max_load_n_mm=forces.max() / row.length_mm,
            loaded_width_mm=(forces > 0).sum() * row.length_mm,
        )
    limits = rating.limits_of(sheet, [steel], inputs.min_contact_safety, load, 1.0)
    remedy = f"Raise {_GROW} or face_width_mm, or lower clearance_mm"
    at_peak = pair.stress(row, contact.share_load(row, torque * load.overload).force).max()
    rating.check_contact(sheet.at("flank"), stresses["real"].max(), at_peak, limits, remedy)
    sliding = np.abs((pair.lobes + 1) * pair.radius - pair.pole_distance) * np.hypot(1, pair.lean[0])
    slip = rating.sliding_share(row, contact.share_load(row, load.output_torque_nm), sliding)
    share = 1 / (1 + sheet(mesh.mesh_loss, inputs.friction_coefficient, slip, 0, 0))
    radial = float(abs((sharing.force * pair.normal).sum()))
    sheet.results(
        efficiency=share,
        radial_force_n=radial,
        axial_force_n=sheet(axial_force, torque, pair.lobes, pair.width),
    )
    _rate_pinion(sheet.at("pinion"), layout, radial, torque / (pair.lobes * (1 if load.lossless else share)))
    sheet.plot(partial(_plot, pair, stresses))
    sheet.note(ESTIMATE_NOTE)
    sheet.note(
        "The face is rated as thin slices that yield each by itself, in Hertz line contact. "
        "Misalignment, the pinion's deflection and scuffing are left out. Efficiency is of the mesh alone."
    )


def _rate_pinion(sheet: Sheet, layout: EcPair, force: float, torque: float) -> None:
    """The load travels across the face, and is taken as one force: at the middle, and at a journal's root."""
    arm, allowed = layout.journal_length_mm / 2000, _STRENGTH_SHARE * layout.material.tensile_strength_mpa
    for what, moment, diameter, name in (
        ("bending", force * (layout.mesh.width / 4000 + arm / 2), 2 * layout.mesh.radius, "diameter_mm"),
        ("journal", force * arm, layout.journal_diameter_mm, "journal_diameter_mm"),
    ):
        stress, remedy = sheet(shaft_stress, moment, torque, diameter), f"Raise {sheet.path(name)} or {_GROW}"
        sheet.check(what, stress, at_most=allowed, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)


def _lay_out(inputs: EcPairInputs, lobes: int, load: Load | None, sheet: Sheet, distance: float) -> EcPair:
    pair, clearance = _geometry(sheet, inputs, lobes, distance)
    journal, e = _journals(sheet.at("pinion"), inputs.pinion, pair), pair.eccentricity
    middle = pair.centre_distance - pair.radius - clearance
    steel = find_material(inputs.material)
    bore = _bore(sheet.at("wheel"), inputs.wheel, 2 * (middle - e), pair.width, steel, load)
    wheel = Lobes(paths.cam_path(lobes + 1, pair.centre_distance, e), -pair.radius - clearance)
    hand = 1 if inputs.pinion.hand == "right" else -1
    layout = EcPair(pair, wheel, hand, clearance, *journal, bore, steel)
    sheet.results(
        ratio=-lobes,
        center_distance_mm=pair.centre_distance,
        eccentricity_mm=e,
        offset_coefficient=pair.offset,
        face_width_mm=pair.width,
        clearance_mm=clearance,
        backlash_arcmin=120 * math.degrees(clearance / (lobes * e)),
    )
    sheet.at("wheel").results(
        lobes=lobes, tip_diameter_mm=2 * (middle + e), root_diameter_mm=2 * (middle - e), bore_mm=bore
    )
    if load:
        _rate(sheet, inputs, layout, load)
    return layout


def _distances(inputs: EcPairInputs, lobes: int, load: Load | None) -> Iterator[float]:
    if inputs.center_distance_mm or load is None:
        yield inputs.center_distance_mm or 0.0
        return
    distance = max(7 * (load.design_torque_nm * lobes / 10) ** (1 / 3), 1.5 * lobes, 15.0)
    while distance <= 5000:
        yield round_up(distance, 0.5 if distance < 50 else 1.0)
        distance *= 1.04


def calculate(inputs: EcPairInputs, sheet: Sheet) -> EcPair:
    lobes, duty, load = COUNTING.settle(sheet, inputs.wheel.lobes, inputs.ratio), inputs.duty, None
    if duty is not None:
        torque, lossless = torque_at_output(sheet, duty, lobes), duty.output_torque_nm is None
        load = Load(
            duty.speed_rpm,
            torque,
            application_factor=duty.application_factor,
            peak_factor=duty.peak_factor,
            lossless=lossless,
        )
        sheet.results(wheel_speed_rpm=-duty.speed_rpm / lobes)
    elif inputs.center_distance_mm is None:
        raise sheet.refusal("duty", None, "there is nothing to size the pair for", f"Give a duty, or {_GROW}")
    else:
        sheet.note("No duty is given, so the pair is not rated.")
    distances = list(_distances(inputs, lobes, load)) or [5000.0]
    return sheet.first_passing(distances, partial(_lay_out, inputs, lobes, load))


CALCULATION = Calculation(
    EcPairInputs,
    calculate,
    {"ratio": 10, "duty": {"output_torque_nm": 400, "speed_rpm": 1450}},
    {
        "ratio": "Ratio",
        "center_distance_mm": "Centre distance",
        "face_width_mm": "Face width",
        "pinion.diameter_mm": "Pinion's section",
        "real.max_contact_stress_mpa": "Contact stress",
        "efficiency": "Efficiency",
    },
)
