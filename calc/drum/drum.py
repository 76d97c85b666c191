"""The `drum` kind: the shell of a gravity mixer with its bottom, blades, hatch and tyre."""

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.body import size_body
from drivewright.calc.drum.inputs import DrumInputs
from drivewright.calc.drum.ladder import Sizes, climb
from drivewright.calc.drum.supports import (
    Drum,
    drum_ladders,
    greatest,
    make_drum,
    rate_bottom,
    rate_tyre,
    reactions,
)

_ROLLER_DEG = 30.0


def calculate(inputs: DrumInputs, sheet: Sheet) -> Drum:
    body = size_body(sheet, inputs)
    overhang, hub_radius = 0.07 * body.shape.diameter_mm, 0.2 * body.shape.radii[0]

    def rate(sheet: Sheet, sizes: Sizes) -> Drum:
        drum, tilt = make_drum(inputs, body, sizes), body.fill.tilt_deg
        held = reactions(
            sheet.at("reactions"), drum.loaded(tilt), -overhang, body.tyre_z_mm, tilt, _ROLLER_DEG
        )
        sheet.at("reactions").results(**vars(held))
        loads = greatest([held]), greatest([held]).times(inputs.shock_factor)
        rate_tyre(sheet, inputs, drum.tyre, *loads, _ROLLER_DEG)
        rate_bottom(sheet, inputs, drum, hub_radius, overhang, *loads)
        return drum

    sheet.note(
        f"A bare drum is rated on assumed supports: rollers {_ROLLER_DEG:g}° either side, a bearing "
        f"{overhang:.0f} mm behind the bottom, and hub bolts on Ø{2 * hub_radius:.0f} mm. "
        "The drum-mixer kind designs them."
    )
    return climb(sheet, drum_ladders(sheet, inputs, body), rate)


CALCULATION = Calculation(
    DrumInputs,
    calculate,
    {"charge_m3": 0.9},
    {
        "diameter_mm": "Diameter",
        "length_mm": "Length",
        "mouth_diameter_mm": "Mouth",
        "volume_m3": "Volume",
        "mix_m3": "Ready mix",
        "held_volume_m3": "Held below the lip",
        "tilt_deg": "Tilt",
        "thickness_mm": "Shell plate",
        "cling_speed_rpm": "Speed at which the mix clings",
        "mass_kg": "Mass, empty",
    },
)
