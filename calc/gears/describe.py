"""The results and checks of one gear by itself."""

import math
from dataclasses import replace

from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears import involute
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.generation import Shaping
from drivewright.calc.gears.inspection import Inspection, inspect_gear
from drivewright.calc.gears.internal import cutter_gap_mm
from drivewright.calc.gears.making import LEAST_TIP_THICKNESS, require_flank


def describe_gear(gear: Gear, sheet: Sheet, inspect: bool = True) -> Gear:
    """Record a gear's sizes and check its teeth. It comes back with its gauges, if it is inspected."""
    require_flank(gear, sheet)
    form, module = gear.form, gear.module_mm
    angles = form.alpha_n, form.alpha_t, form.beta
    diameter = sheet(involute.reference_diameter, gear.teeth, module, form.beta)
    sheet.results(
        teeth=gear.teeth,
        module_mm=module,
        shift=gear.shift,
        width_mm=gear.width_mm,
        reference_diameter_mm=diameter,
        base_diameter_mm=sheet(involute.base_diameter, diameter, form.alpha_t),
        tip_diameter_mm=gear.tip_diameter_mm,
        root_diameter_mm=sheet(
            involute.root_diameter, gear.sign * diameter, module, form.dedendum, gear.shift
        ),
        tip_thickness_mm=sheet(
            involute.normal_thickness,
            gear.tip_diameter_mm,
            diameter,
            gear.sign * gear.teeth,
            gear.shift,
            *angles,
        ),
        generating_shift=sheet(involute.generating_shift, gear.shift, form.backlash_mm, module, form.alpha_n),
        generated_root_diameter_mm=gear.generated_root_diameter_mm,
        root_form_diameter_mm=gear.root_form_diameter_mm,
    )
    full = diameter + 2 * gear.sign * module * (form.addendum + gear.shift)
    if not gear.tip_given and abs(full - gear.tip_diameter_mm) > 1e-6:
        sheet.note("Tips are shortened where they would be pointed, or meet a mate's root or the cutter.")
    if form.beta:
        sheet.results(lead_mm=math.pi * diameter / math.tan(form.beta))
    _check_teeth(gear, sheet)
    if not inspect:
        return gear
    found = inspect_gear(gear, sheet)
    _record_inspection(gear, found, sheet)
    tolerance, span, pin = found.thickness_tolerance_mm, found.span_teeth, found.pin_mm
    return replace(gear, thickness_tolerance_mm=tolerance, span_teeth=span, measuring_pin_mm=pin)


def _check_teeth(gear: Gear, sheet: Sheet) -> None:
    form = gear.form
    sheet.check(
        "tip_thickness",
        gear.thickness_at(gear.tip_diameter_mm),
        at_least=LEAST_TIP_THICKNESS * gear.module_mm,
        unit="mm",
        source="DIN 3960",
        remedy="Lower shift, or shorten the teeth with tip_diameter_mm",
    )
    if isinstance(gear.generation, Shaping):
        _check_cutter(gear, gear.generation, sheet)
    else:
        angles = form.alpha_n, form.alpha_t, form.beta
        least = sheet(involute.undercut_shift, gear.teeth, form.dedendum, form.root_radius, *angles)
        sheet.results(min_shift=least)
        remedy = "Raise shift, or give more teeth"
        sheet.check("undercut", gear.shift, at_least=least, scale=1, source=involute.ISO_21771, remedy=remedy)


def _check_cutter(gear: Gear, shaping: Shaping, sheet: Sheet) -> None:
    sheet.check(
        "cutter_interference",
        cutter_gap_mm(shaping, gear.tip_diameter_mm),
        at_least=0,
        unit="mm",
        scale=gear.module_mm,
        source=DERIVED,
        remedy="The cutter would trim the tips: raise tip_diameter_mm, lower shift, or change cutter.teeth",
    )


def _record_inspection(gear: Gear, found: Inspection, sheet: Sheet) -> None:
    sizes = {"span": found.span, "over_pins": found.over_pins, "constant_chord": found.constant_chord}
    if found.span:
        sheet.results(span_teeth=found.span_teeth)
    if found.over_pins:
        sheet.results(measuring_pin_mm=found.pin_mm)
    for name, size in sizes.items():
        if size:
            limits = {f"{name}_min_mm": size.min_mm, f"{name}_max_mm": size.max_mm}
            sheet.results(**{f"{name}_mm": size.nominal_mm}, **limits)
    sheet.results(constant_chord_height_mm=found.chord_height_mm)
    if not gear.form.beta:
        return
    sheet.note("On helical teeth, the size over pins is measured with two balls in one transverse plane.")
    helix_width = gear.face_width_mm / (2 if gear.herringbone else 1)
    if found.span and (gear.internal or found.span.nominal_mm * math.sin(gear.form.beta_b) > helix_width):
        sheet.note(
            f"The span of the gear of {gear.teeth} teeth cannot be reached with flat anvils: use balls."
        )
