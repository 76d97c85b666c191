"""Bevel gears as parts: the apex is the origin, and the gear lies below it."""

import math
from collections.abc import Sequence

import cadquery as cq

from drivewright.calc.bevel.blank import Body
from drivewright.calc.bevel.pair import BevelPair
from drivewright.geometry.hubs import keyed_bore
from drivewright.parts.bevel_teeth import toothed
from drivewright.parts.part import Colour, Part, Seat, machined
from drivewright.parts.solids import prism


def gear_data(pair: BevelPair, which: str, body: Body) -> dict[str, str]:
    """The drawing's table."""
    given, teeth = pair.cones.proportions, pair.cones.gears[which]
    mate = pair.cones.wheel if which == "pinion" else pair.cones.pinion
    pitch, heel = math.degrees(teeth.flank.pitch), teeth.outer_distance_mm
    line = {"Tooth line": "straight"}
    if given.cutter_radius_mm:
        line = {
            "Tooth line": f"arc of R {given.cutter_radius_mm:g} mm, {teeth.hand} hand",
            "Mean spiral angle": f"{given.spiral_angle_deg:g}°",
        }
    return {
        "Teeth": str(teeth.count),
        "Outer transverse module": f"{given.module_mm:g} mm",
        "Normal pressure angle": f"{given.pressure_angle_deg:g}°",
        **line,
        "Flanks": "spherical involute, as in the STEP file",
        "Shift": f"{teeth.shift:+.4g}",
        "Pitch angle": f"{pitch:.3f}°",
        "Tip angle": f"{pitch + math.degrees(teeth.addendum_angle):.3f}°",
        "Root angle": f"{pitch - math.degrees(teeth.flank.dedendum):.3f}°",
        "Outer cone distance": f"{heel:.3f} mm",
        "Face width": f"{given.width_mm:g} mm",
        "Outer depth": f"{teeth.depth_at(heel):.3f} mm",
        "Outer arc thickness, as cut": f"{teeth.flank.half_thickness * given.module_mm * teeth.count:.3f} mm",
        "Mounting distance": f"{body.mounting_distance_mm:g} mm",
        "Accuracy": f"ISO 17485, grade {pair.accuracy_grade}",
        "Mate": f"{mate.count} teeth, at {given.shaft_angle_deg:g}°",
        "Normal backlash": f"{given.backlash_mm:g} mm",
    }


def bevel_part(
    name: str, pair: BevelPair, which: str, body: Body, solid: cq.Solid, seats: Sequence[Seat]
) -> Part:
    untwisted = "Zerol" if pair.cones.pinion.hand else "Straight"
    form = "Spiral" if pair.cones.proportions.spiral_angle_deg else untwisted
    description = f"{form} bevel gear; flanks milled to the model"
    data = gear_data(pair, which, body)
    return machined(name, solid, pair.materials[which], description, Colour.GEAR, seats, data)


def bevel_gear(name: str, pair: BevelPair, which: str, body: Body) -> Part:
    """A gear on its hub or shank, with a tooth and the first keyway towards +X."""
    back, front = -body.mounting_distance_mm, body.rim.front[1]
    inside = 0.0 if body.keyways else body.bore_mm / 2
    tools = [prism(keyed_bore(body.bore_mm, body.keyways), back - 1, front + 1)] if body.keyways else []
    solid = toothed(
        pair.cones.gears[which], body.rim, [*body.outside, (inside, back), (inside, front)], tools
    )
    seat = Seat(body.bore_mm, "H7") if body.bore_mm else Seat(body.hub_diameter_mm, "k6")
    return bevel_part(name, pair, which, body, solid, [seat])
