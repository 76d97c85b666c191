"""The envelope of a bought reducer, and the two shaft ends that turn."""

from drivewright.calc.elements.mounting import Flange, ShaftEnd
from drivewright.calc.pan.bought_reducer import BoughtReducer
from drivewright.parts.fasteners import flange_centres, flange_holes, tapped_holes
from drivewright.parts.hardware import end_key, keyway_cutters
from drivewright.parts.part import Colour, Part, bought
from drivewright.parts.solids import cut, stepped


def body_part(reducer: BoughtReducer) -> Part:
    low, high = reducer.mounting.output_flange, reducer.mounting.input_flange
    outside = [
        (low.spigot_diameter_mm, 0.0),
        (low.outer_diameter_mm, low.thickness_mm),
        (reducer.body_mm, high.z_mm - high.thickness_mm - 2),
        (max(high.outer_diameter_mm, reducer.body_mm), high.z_mm),
        (high.spigot_diameter_mm, high.z_mm + high.spigot_length_mm),
    ]
    holes = [*flange_holes(low), *tapped_holes(flange_centres(high), high.bolt_size_mm, high.z_mm)]
    solid = cut(stepped(-low.spigot_length_mm, outside), holes)
    return bought("reducer", solid, "bought", reducer.description, Colour.MOTOR, mass_kg=reducer.mass_kg)


def shaft_end_part(name: str, end: ShaftEnd, flange: Flange) -> Part:
    """What stands out of the flange's spigot."""
    size, collar = end.diameter_mm, round(1.15 * end.diameter_mm)
    if end.tip_z_mm > flange.z_mm:
        solid = stepped(
            flange.z_mm + flange.spigot_length_mm, [(collar, end.shoulder_z_mm), (size, end.tip_z_mm)]
        )
    else:
        face = flange.z_mm - flange.spigot_length_mm
        tapped = [(end.tip_thread_mm, end.tip_z_mm + 2 * end.tip_thread_mm), (0, face)]
        solid = stepped(end.tip_z_mm, [(size, end.shoulder_z_mm), (collar, face)], tapped)
    solid = cut(solid, keyway_cutters(*end_key(end)))
    return bought(f"reducer {name} shaft", solid, "bought", "Comes with the reducer", Colour.SHAFT)
