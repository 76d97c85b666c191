"""Cylindrical gears as parts. A blank is made first; then its tip cylinder is swapped for teeth."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq

from drivewright.calc.core.sheet import UNRECORDED
from drivewright.calc.gears.body import Body
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.inspection import Size, inspect_gear
from drivewright.calc.gears.mesh import Mesh
from drivewright.geometry.curves import Contour, Profile, around, circle, polar
from drivewright.geometry.hubs import keyed_bore, spline_hub
from drivewright.geometry.teeth import gear_outline
from drivewright.parts.helical import helical
from drivewright.parts.part import Blank, Colour, Part, Seat, amended, machined
from drivewright.parts.solids import prism, turned
from drivewright.parts.walls import Wall, pierce, stacked, swap_cylinder, upright


def _teeth(gear: Gear, outline: Contour, bottom: float) -> Wall:
    half, gap = gear.width_mm / 2, gear.form.gap_mm / 2

    def through(*heights: float) -> Wall:
        return helical(outline, [(bottom + half + height, gear.twist(height)) for height in heights])

    if not gear.form.beta:
        return upright(outline, bottom, bottom + gear.width_mm)
    if not gap:
        return through(-half, 0, half) if gear.herringbone else through(-half, half)
    groove = upright(circle(gear.groove_diameter_mm), bottom + half - gap, bottom + half + gap)
    return stacked(
        stacked(through(-half, -gap), groove, gear.internal), through(gap, half), not gear.internal
    )


def _cut(blank: cq.Solid, gear: Gear, outline: Contour, bottom: float = 0.0) -> cq.Solid:
    return swap_cylinder(blank, gear.tip_diameter_mm, _teeth(gear, outline, bottom), gear.internal)


def cut_teeth(blank: cq.Solid, gear: Gear, bottom_mm: float = 0.0, turn_deg: float = 0.0) -> cq.Solid:
    """The blank with teeth in place of its cylinder of the tip diameter.

    That cylinder is as long as the gear is wide, and lies between two flat faces that reach past the roots.
    """
    return _cut(blank, gear, gear_outline(gear).moved(cmath.exp(1j * math.radians(turn_deg))), bottom_mm)


def _limits(size: Size) -> str:
    return f"{size.min_mm:.3f} to {size.max_mm:.3f} mm"


def gear_data(gear: Gear, mate: Gear | Mesh | None = None) -> dict[str, str]:
    """The table for a drawing. A mesh in place of the mate adds the centre distance."""
    form, found = gear.form, inspect_gear(gear, UNRECORDED)
    data = {
        "Normal module": f"{gear.module_mm:.6g} mm",
        "Teeth": f"{gear.teeth}, internal" if gear.internal else str(gear.teeth),
        "Pressure angle": f"{form.pressure_angle_deg:g}°",
    }
    if form.beta:
        hand = "right" if gear.hand > 0 else "left"
        data["Helix"] = f"{form.helix_angle_deg:g}°, " + (
            f"double, lower half {hand}" if gear.herringbone else hand
        )
    data |= {
        "Rack ha / hf / ρf": f"{form.addendum:g} / {form.dedendum:g} / {form.root_radius:g}",
        "Profile shift": f"{gear.shift:.4f}",
        "Reference diameter": f"{gear.reference_diameter_mm:.3f} mm",
        "Tip diameter": f"{gear.tip_diameter_mm:.3f} mm",
        "Root diameter, as cut": f"{gear.generated_root_diameter_mm:.3f} mm",
        "Accuracy grade": str(form.accuracy_grade),
    }
    if gear.tip_chamfer_mm:
        data["Tip chamfer"] = f"{gear.tip_chamfer_mm:g} mm"
    if gear.cutter:
        data["Shaper z / x / ρ"] = f"{gear.cutter.teeth} / {gear.cutter.shift:g} / {gear.cutter.tip_radius:g}"
    if found.span:
        data[f"Span over {found.span_teeth} {'spaces' if gear.internal else 'teeth'}"] = _limits(found.span)
    if found.over_pins:
        gauge = f"{'Between' if gear.internal else 'Over'} {'balls' if form.beta else 'pins'}"
        data[f"{gauge} of {found.pin_mm:g} mm"] = _limits(found.over_pins)
    if not found.span and not found.over_pins:
        data[f"Chord at {found.chord_height_mm:.3f} mm"] = _limits(found.constant_chord)
    if isinstance(mate, Mesh):
        data["Centre distance"] = f"{mate.center_distance_mm:.3f} mm"
        mate = mate.pinion if (gear.teeth, gear.internal) == (mate.wheel.teeth, mate.internal) else mate.wheel
    if mate:
        data["Teeth of the mate"] = str(mate.teeth)
    return data


def _description(gear: Gear) -> str:
    kind = "herringbone" if gear.herringbone else "helical" if gear.form.beta else "spur"
    teeth = f"{gear.teeth} internal" if gear.internal else gear.teeth
    return f"{teeth} {kind} teeth of module {gear.module_mm:.4g}, {'shaped' if gear.internal else 'hobbed'}"


def toothed_part(
    name: str, solid: cq.Solid, *gears: Gear, seats: Sequence[Seat] = (), mate: Gear | Mesh | None = None
) -> Part:
    """A solid with teeth as a part, in the steel of the first gear."""
    steel, data = gears[0].material, gear_data(gears[0], mate)
    for number, gear in enumerate(gears[1:], 2):
        data |= {f"{caption} ({number})": text for caption, text in gear_data(gear).items()}
    description = "; ".join(map(_description, gears))
    return machined(name, solid, steel, description, Colour.GEAR, seats, data)


def _contour(shape: float | Contour) -> Contour:
    return shape if isinstance(shape, Contour) else circle(shape)


def tooth_blank(gear: Gear, profile: Profile, label: str = "") -> Blank:
    """Helical teeth cannot be cut from plate; their file says that it is the section at mid-width."""
    return Blank(
        profile, gear.width_mm, label=f"{label}_section".lstrip("_") if gear.form.beta else label, whole=True
    )


def gear_part(
    name: str,
    gear: Gear,
    *,
    bore: float | Contour = 0.0,
    outside: float | Contour | None = None,
    holes: Sequence[Contour] = (),
    seats: Sequence[Seat] = (),
    mate: Gear | Mesh | None = None,
) -> Part:
    """A flat gear that stands on z = 0. A ring has an `outside`; by default, a full rim."""
    outline, tip = gear_outline(gear), circle(gear.tip_diameter_mm)
    if gear.internal:
        rim = _contour(outside or gear.outer_diameter_mm + 2 * gear.full_rim_mm)
        blank, profile = Profile(rim, [tip, *holes]), Profile(rim, [outline, *holes])
    else:
        inside = [_contour(bore), *holes] if bore else holes
        blank, profile = Profile(tip, inside), Profile(outline, inside)
    if not seats and bore and not isinstance(bore, Contour):
        seats = [Seat(bore, "H7")]
    solid = _cut(prism(blank, 0, gear.width_mm), gear, outline)
    part = toothed_part(name, solid, gear, seats=seats, mate=mate)
    return replace(part, blanks=[tooth_blank(gear, profile)])


def _section(gear: Gear, body: Body) -> list[tuple[float, float]]:
    """Half of the blank's section, as (radius, z)."""
    bore, hub, pocket, tip = (
        size / 2 for size in (body.bore_mm, body.hub_diameter_mm, body.pocket_mm, gear.tip_diameter_mm)
    )
    width, length, low = gear.width_mm, body.hub_length_mm, (gear.width_mm - body.web_mm) / 2
    below = [(hub, 0.0), (hub, low), (pocket, low), (pocket, 0.0)] if body.web_mm else []
    above = [(pocket, width), (pocket, width - low), (hub, width - low)] if body.web_mm else [(hub, width)]
    return [(bore, 0.0), *below, (tip, 0.0), (tip, width), *above, (hub, length), (bore, length)]


def bodied_gear(name: str, gear: Gear, body: Body, mate: Gear | Mesh | None = None) -> Part:
    """A gear with its bore, hub, web and holes. The first keyway faces +X."""
    if gear.internal:
        return gear_part(
            name, gear, outside=body.outer_diameter_mm, seats=[Seat(body.outer_diameter_mm, "h7")], mate=mate
        )
    keyed = keyed_bore(body.bore_mm, body.keyways) if body.keyways else None
    shaped = spline_hub(body.spline) if body.spline else keyed
    holes = [
        circle(body.hole_diameter_mm, centre)
        for centre in around(body.holes, body.hole_circle_mm, 180 / max(body.holes, 1))
    ]
    seats = [Seat(body.bore_mm, "H7")] if body.bore_mm else []
    if not body.hub_diameter_mm:
        part = gear_part(name, gear, bore=shaped or body.bore_mm, holes=holes, seats=seats, mate=mate)
    else:
        solid, outline, web = turned(_section(gear, body)), gear_outline(gear), body.web_mm or gear.width_mm
        if shaped:
            solid = swap_cylinder(solid, body.bore_mm, upright(shaped, 0, body.hub_length_mm), hollow=True)
        if holes:
            solid = pierce(solid, holes, (gear.width_mm - web) / 2, (gear.width_mm + web) / 2)
        part = toothed_part(name, _cut(solid, gear, outline), gear, seats=seats, mate=mate)
        bore = [shaped or circle(body.bore_mm)] if body.bore_mm else []
        part = replace(part, blanks=[tooth_blank(gear, Profile(outline, [*bore, *holes]))])
    return amended(part, data={"Spline, ISO 14": body.spline.designation}) if body.spline else part


def rim_blank(
    gear: Gear, label: str, other: Contour, turn_deg: float = 0.0, holes: Sequence[Contour] = ()
) -> Blank:
    """A gear's teeth with its bore or, for a ring, its rim, to erode or to gauge."""
    teeth = gear_outline(gear).moved(polar(1, turn_deg))
    profile = Profile(other, [teeth, *holes]) if gear.internal else Profile(teeth, [other, *holes])
    return tooth_blank(gear, profile, label)
