"""Rating a cylindrical mesh under its load: its checks, forces and efficiency."""

import math
from dataclasses import dataclass

from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.efficiency import efficiency_of
from drivewright.calc.gears.gost21354 import Gost21354
from drivewright.calc.gears.inputs import MeshFactors, RatingInputs
from drivewright.calc.gears.iso6336 import Iso6336
from drivewright.calc.gears.iso_strength import BENDING
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.mesh import Mesh
from drivewright.calc.gears.safeties import FAILURES, strength_of
from drivewright.calc.gears.stresses import Method, radial_force
from drivewright.calc.gears.toothing import Toothing, toothing_of
from drivewright.calc.materials import ESTIMATE_NOTE

_REMEDIES = {
    "contact": "Give larger or wider gears, a harder steel, or a finer accuracy_grade",
    "root": "Give a larger module_mm, wider gears, more shift, or a stronger steel",
    "peak_contact": "Give larger or wider gears or a harder steel, or lower peak_factor",
    "peak_root": "Give a larger module_mm or wider gears, or lower peak_factor",
}


@dataclass(frozen=True)
class Rating:
    """Forces are nominal. `load_share` is about the load over the greatest that the teeth would pass with."""

    tangential_force_n: float
    radial_force_n: float
    axial_force_n: float
    normal_force_n: float
    efficiency: float
    load_share: float


def method_for(
    sheet: Sheet, teeth: Toothing, load: Load, inputs: RatingInputs, factors: MeshFactors | None = None
) -> Method:
    return (Gost21354 if inputs.method == "gost21354" else Iso6336)(sheet, teeth, load, inputs, factors)


def rate_mesh(
    mesh: Mesh,
    load: Load,
    inputs: RatingInputs,
    sheet: Sheet,
    factors: MeshFactors | None = None,
    *,
    checks: Sheet | None = None,
) -> Rating:
    """Rate a mesh and check it. `factors` win over those of `inputs`; `checks` is where the checks go."""
    teeth, form = toothing_of(mesh), mesh.pinion.form
    method = method_for(sheet, teeth, load, inputs, factors)
    strength, force = strength_of(sheet, method), float(method.force)
    rating = Rating(
        force,
        float(sheet(radial_force, force, form.alpha_t, mesh.alpha_wt)),
        0.0 if form.herringbone else force * math.tan(form.beta),
        force / (math.cos(form.alpha_t) * math.cos(form.beta_b)),
        float(efficiency_of(sheet, teeth, force, method.speed, inputs.oil_viscosity_cst)),
        float(strength.load_share),
    )
    sheet.results(
        tangential_force_n=force,
        radial_force_n=rating.radial_force_n,
        axial_force_n=rating.axial_force_n,
        normal_force_n=rating.normal_force_n,
        pitch_line_speed_m_s=method.speed,
        nominal_contact_stress_mpa=method.nominal_contact,
        efficiency=rating.efficiency,
    )
    _check_range(sheet, method)
    for index, gear in enumerate(mesh.gears):
        page = (checks or sheet).at(mesh.names[index])
        for name in FAILURES:
            safety, least = strength.safeties[index][name], strength.needed[index][name]
            page.check(name, safety, at_least=least, source=method.source, remedy=_REMEDIES[name])
        if gear.rim_mm is not None:
            least = gear.least_rim_mm
            remedy = "The standard rates no rim this thin: leave more steel under the roots"
            page.check("rated_rim", gear.rim_mm, at_least=least, unit="mm", source=BENDING, remedy=remedy)
        if not {"contact_limit_mpa", "bending_limit_mpa"} <= gear.material.given:
            sheet.note(ESTIMATE_NOTE)
    sheet.note(
        "Teeth are rated for pitting and root breakage; scuffing, micropitting and wear are not rated."
    )
    return rating


def _check_range(sheet: Sheet, method: Method) -> None:
    """Outside its range, a method's safeties prove nothing."""
    teeth, source = method.teeth, method.source
    if teeth.form.beta:
        remedy = "The method rates no shorter contact: give more teeth, or a smaller helix_angle_deg"
        sheet.check("rated_contact_ratio", teeth.eps_alpha, at_least=1, source=source, remedy=remedy)
    if method.top_speed_m_s is not None:
        speed, most = method.speed * method.load.service.top_speed_share, method.top_speed_m_s
        remedy = "The method rates no mesh this near to resonance: use iso6336, or give fewer teeth"
        sheet.check("rated_speed", speed, at_most=most, unit="m/s", source=source, remedy=remedy)
