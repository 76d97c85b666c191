"""The `gear` kind: one gear's geometry, body and inspection sizes."""

from dataclasses import dataclass

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.inputs import key
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.body import Body, BodyInputs
from drivewright.calc.gears.body_sizing import size_body
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.describe import describe_gear
from drivewright.calc.gears.inputs import RingInputs, Teeth, ToothSystem
from drivewright.calc.gears.making import make_gear, tooth_form
from drivewright.calc.gears.shifts import plain_shift
from drivewright.calc.materials import MaterialInput


class SingleGearInputs(BodyInputs, RingInputs, ToothSystem):
    teeth: Teeth = key(..., "Number of teeth")
    material: MaterialInput = key("16MnCr5", "Steel: a name, or a table of figures")


@dataclass(frozen=True)
class GearLayout:
    gear: Gear
    body: Body


def calculate(inputs: SingleGearInputs, sheet: Sheet) -> GearLayout:
    """The backlash is that of a mesh with a gear of the same size."""
    module, teeth = inputs.given_module_mm, inputs.teeth
    if module is None:
        raise sheet.refusal(
            "module_mm", None, "the size of the teeth is missing", "Give it, or diametral_pitch"
        )
    form = tooth_form(inputs, sheet, module, teeth * module)
    gear = make_gear(
        form,
        inputs,
        sheet,
        teeth=teeth,
        shift=0.0 if inputs.internal else plain_shift(form, teeth),
        width_mm=round_up(10 * module + form.gap_mm, 0.5),
        internal=inputs.internal,
    )
    return GearLayout(*size_body(describe_gear(gear, sheet), inputs, sheet))


CALCULATION = Calculation(
    SingleGearInputs,
    calculate,
    {"module_mm": 3, "teeth": 24, "width_mm": 30, "bore_mm": 25, "keyways": 1},
    {
        "reference_diameter_mm": "Reference diameter",
        "tip_diameter_mm": "Tip diameter",
        "root_diameter_mm": "Root diameter",
        "span_teeth": "Teeth in the span",
        "span_mm": "Span",
        "over_pins_mm": "Size over pins",
        "mass_kg": "Mass",
    },
)
