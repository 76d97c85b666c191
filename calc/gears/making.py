"""From inputs to gears: the tooth system, each gear, and tips that clear their mates."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from drivewright.calc.core.numbers import round_down, round_up, solve
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears import involute
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.inputs import CutterInputs, GearInputs, RingInputs, ToothSystem
from drivewright.calc.gears.internal import choose_cutter
from drivewright.calc.gears.mesh import Mesh
from drivewright.calc.gears.tooth_form import Cutter, ToothForm
from drivewright.calc.materials import find_material

LEAST_TIP_THICKNESS = 0.2
"""In modules, as DIN 3960 has it."""
_FORM_RESERVE = 0.02
"""In modules along the line of action: how far a shortened tip stays from its mate's fillet."""
_HANDS = {"right": 1, "left": -1}


def tooth_form(inputs: ToothSystem, sheet: Sheet, module_mm: float, center_distance_mm: float) -> ToothForm:
    """The tooth system. A given module wins over `module_mm`; the distance is for the backlash alone."""
    module = sheet.choose("module_mm", inputs.given_module_mm, float(module_mm))
    rack, alpha = inputs.rack, math.radians(inputs.pressure_angle_deg)
    roundest = (math.pi / 4 - rack.dedendum * math.tan(alpha)) * math.cos(alpha) / (1 - math.sin(alpha))
    if roundest < 0:
        remedy = (
            f"Give at most {round_down(math.pi / 4 / math.tan(alpha), 0.01):g}, or a lower pressure angle"
        )
        raise sheet.refusal("rack.dedendum", rack.dedendum, "the rack's flanks meet above this depth", remedy)
    within_clearance = (rack.dedendum - rack.addendum) / (1 - math.sin(alpha))
    usual = min(0.38, round_down(roundest, 0.01), round_down(within_clearance + 1e-3, 0.01))
    radius = sheet.choose("rack.root_radius", rack.root_radius, usual)
    if radius > roundest:
        remedy = f"Give at most {round_down(roundest, 0.001):g}"
        raise sheet.refusal("rack.root_radius", radius, "it does not fit on the cutter's tip", remedy)

    def recommended() -> float:
        # The recommendation is for coarse teeth; on fine ones it would take much of the tooth.
        backlash = sheet(involute.recommended_backlash, center_distance_mm, module)
        return round_up(min(backlash, 0.1 * module), 0.005)

    return ToothForm(
        module_mm=module,
        material=find_material(inputs.material),
        pressure_angle_deg=inputs.pressure_angle_deg,
        helix_angle_deg=inputs.helix_angle_deg,
        herringbone=inputs.herringbone,
        gap_mm=inputs.gap_mm or 0.0,
        addendum=rack.addendum,
        dedendum=rack.dedendum,
        root_radius=radius,
        accuracy_grade=inputs.accuracy_grade,
        backlash_mm=sheet.choose("backlash_mm", inputs.backlash_mm, recommended),
    )


def make_gear(
    form: ToothForm,
    inputs: GearInputs,
    sheet: Sheet,
    *,
    teeth: int,
    shift: float,
    width_mm: float,
    internal: bool = False,
    hand: int = 1,
) -> Gear:
    """A gear with its full tips. What `inputs` gives wins over the values proposed."""
    teeth = sheet.choose("teeth", inputs.teeth, int(teeth))
    shift = sheet.choose("shift", inputs.shift, float(shift))
    width = sheet.choose("width_mm", inputs.width_mm, float(width_mm))
    if not abs(shift) <= 5:
        raise sheet.refusal(
            "shift", None, "no shift lets these gears mesh", "Change the teeth or the distance"
        )
    if width < form.gap_mm + 0.05:
        raise sheet.refusal("width_mm", width, "the gap leaves no teeth", "Make it wider than gap_mm")
    hand = _hand(form, inputs, sheet, hand)
    addendum = (form.addendum + shift) * form.module_mm
    tip = inputs.tip_diameter_mm or teeth * form.transverse_module_mm + (-2 if internal else 2) * addendum
    cutter = None
    if internal:
        cutter, tip = _cutter(form, inputs, sheet, teeth, shift, tip)
    elif isinstance(inputs, RingInputs) and any(value is not None for _, value in inputs.cutter):
        raise sheet.refusal(
            "cutter", None, "an external gear is cut by the rack", "Leave it out, and give rack"
        )
    gear = Gear(
        form,
        teeth,
        shift,
        width,
        tip,
        form.material if inputs.material is None else find_material(inputs.material),
        hand,
        cutter,
        tip_chamfer_mm=inputs.tip_chamfer_mm or 0.0,
        tip_given=inputs.tip_diameter_mm is not None,
        thickness_tolerance_mm=inputs.thickness_tolerance_mm,
        span_teeth=inputs.span_teeth,
        measuring_pin_mm=inputs.measuring_pin_mm,
    )
    _require_root(gear, sheet)
    gear = gear if gear.tip_given else _blunted(gear)
    require_flank(gear, sheet)
    return gear


def _hand(form: ToothForm, inputs: GearInputs, sheet: Sheet, usual: int) -> int:
    if form.helix_angle_deg:
        return _HANDS[sheet.choose("hand", inputs.hand, "right" if usual > 0 else "left")]
    if inputs.hand:
        problem, remedy = "spur teeth have no hand", "Give helix_angle_deg, or no hand"
        raise sheet.refusal("hand", inputs.hand, problem, remedy)
    return usual


def _cutter(
    form: ToothForm, inputs: GearInputs, sheet: Sheet, teeth: int, shift: float, tip: float
) -> tuple[Cutter, float]:
    given = inputs.cutter if isinstance(inputs, RingInputs) else CutterInputs()
    base = teeth * form.base_module_mm
    if inputs.tip_diameter_mm and tip <= base:
        problem = "a ring has no involute inside its base circle"
        raise sheet.refusal("tip_diameter_mm", tip, problem, f"Give more than {base:.3f}, or leave it out")
    found = choose_cutter(
        form, teeth, shift - form.thinning, given, tip, tip_given=bool(inputs.tip_diameter_mm)
    )
    if found is None and any(value is not None for _, value in given):
        problem = "it cannot mesh with this ring, or its tip has no room for the radius"
        remedy = "Give it fewer teeth than the ring and a smaller tip_radius or shift, or leave it out"
        raise sheet.refusal("cutter", None, problem, remedy)
    if found is None:
        raise sheet.refusal(
            "teeth", teeth, "no shaper cutter can cut this ring", "Give more teeth or less shift"
        )
    if isinstance(inputs, RingInputs):
        for name, value in given:
            sheet.choose(f"cutter.{name}", value, getattr(found[0], name))
    return found


def _require_root(gear: Gear, sheet: Sheet) -> None:
    """Refuse a gear whose cutter leaves no body, or cuts its teeth off."""
    cut = gear.generation
    severed = gear.inner_diameter_mm < 0.2 * gear.module_mm and not gear.tip_given
    severed = severed or cut.root_diameter_mm < 0.7 * gear.module_mm
    if not severed and cut.undercut:
        neck = cut.fillet(np.linspace(0, cut.form_tilt, 40))
        severed = neck.imag.min() < 0.01 * gear.module_mm
    if severed or gear.thickness_at(gear.root_form_diameter_mm) < 0.02 * gear.module_mm:
        remedy = "Give a shift nearer to 0.3, more teeth, or less backlash_mm"
        raise sheet.refusal("shift", gear.shift, "the cutter leaves nothing of the teeth", remedy)


def _blunted(gear: Gear) -> Gear:
    """The gear with its tips turned back until they are no longer pointed."""
    least = LEAST_TIP_THICKNESS * gear.module_mm
    low = (
        gear.root_form_diameter_mm
        if gear.internal
        else max(gear.root_form_diameter_mm, gear.reference_diameter_mm)
    )
    if gear.thickness_at(gear.tip_diameter_mm) >= least or gear.thickness_at(low) <= least:
        return gear
    tip = solve(lambda diameter: gear.thickness_at(diameter) - least, low, gear.tip_diameter_mm)
    return replace(gear, tip_diameter_mm=(round_up if gear.internal else round_down)(tip, 1e-3))


def require_flank(gear: Gear, sheet: Sheet) -> None:
    """Refuse a gear whose tip leaves it no involute, or lies beyond the point of its teeth."""
    tip, least = gear.tip_diameter_mm, 0.01 * gear.module_mm
    name, value = ("tip_diameter_mm", tip) if gear.tip_given else ("shift", gear.shift)
    if gear.sign * (tip - gear.root_form_diameter_mm) < least:
        problem = (
            f"the teeth have no involute: it would begin at a diameter of {gear.root_form_diameter_mm:.3f}"
        )
        remedy = (
            "Make the teeth taller"
            if gear.tip_given
            else "Bring the shifts nearer to nil, or give more teeth"
        )
        raise sheet.refusal(name, value, problem, remedy)
    if gear.thickness_at(tip) < least:
        remedy = (
            "Make the teeth shorter" if gear.tip_given else "Bring it nearer to nil, or give less backlash_mm"
        )
        raise sheet.refusal(name, value, "the teeth come to a point below their tips", remedy)
    land = tip * gear.half_angle(tip) - 2 * gear.tip_chamfer_mm
    if land < least or gear.sign * (gear.tip_form_diameter_mm - gear.root_form_diameter_mm) < least:
        problem = "the chamfers leave no tip land or no flank"
        raise sheet.refusal("tip_chamfer_mm", gear.tip_chamfer_mm, problem, "Give a smaller chamfer")
    if 0 < gear.tip_chamfer_mm < 1e-3:
        raise sheet.refusal(
            "tip_chamfer_mm", gear.tip_chamfer_mm, "it is too small to cut", "Give 0.001 or more"
        )


def fit_tips(gears: Sequence[Gear], meshes: Sequence[tuple[int, int, float]]) -> list[Gear]:
    """The gears, with each tip that was not given shortened to clear the roots and fillets of its mates.

    A mesh is two places in `gears`, with a ring second, and their centre distance.
    """
    fitted = list(gears)
    for first, second, distance in meshes:
        mesh = Mesh(gears[first], gears[second], distance)
        if not mesh.possible:
            continue  # mesh_gears says why
        for side, index in enumerate((first, second)):
            gear, tip = fitted[index], _longest_tip(mesh, side)
            if not gear.tip_given and gear.sign * (gear.tip_diameter_mm - tip) > 1e-9:
                fitted[index] = replace(gear, tip_diameter_mm=tip)
    return fitted


def _longest_tip(mesh: Mesh, side: int) -> float:
    gear, mate, form = mesh.gears[side], mesh.gears[1 - side], mesh.pinion.form
    clearance = (form.dedendum - form.addendum) * form.module_mm
    if (
        mesh.internal
    ):  # a shaper's root is not quite the rack's, so keep most of the clearance to the real one
        spare = mesh.clearance_mm(side) - 0.8 * clearance
    else:
        spare = mesh.center_distance_mm - (gear.tip_diameter_mm + mate.root_diameter_mm) / 2 - clearance
    tip = gear.tip_diameter_mm + 2 * gear.sign * min(spare, 0)
    shortened = replace(gear, tip_diameter_mm=tip) if spare < 0 else gear
    trial = replace(mesh, wheel=shortened) if side else replace(mesh, pinion=shortened)
    if trial.fillet_margin_mm(1 - side) >= 0:
        return tip
    roll = mesh.mating_roll_mm(
        1 - side, mate.generation.form_roll_mm + mate.sign * _FORM_RESERVE * form.module_mm
    )
    clear = math.hypot(gear.base_diameter_mm, 2 * max(roll, 0))
    return max(tip, round_up(clear, 1e-3)) if gear.internal else min(tip, round_down(clear, 1e-3))
