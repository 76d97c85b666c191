"""The gears, spacers and caps of the pendulum mixer's gearbox. Upright ones have its own heights."""

from dataclasses import replace

from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.pendulum.caps import SHIM_MM, Cap
from drivewright.calc.pendulum.gearbox import Gearbox
from drivewright.calc.pendulum.input_shaft import InputShaft
from drivewright.calc.pendulum.shafts import Upright, wheel_seat
from drivewright.calc.pendulum.train import Train
from drivewright.geometry.curves import annulus
from drivewright.geometry.hubs import keyed_bore
from drivewright.parts.bevel_gears import bevel_part
from drivewright.parts.bevel_teeth import toothed
from drivewright.parts.fasteners import bolt_centres, clearance_holes, drilled_for
from drivewright.parts.gears import cut_teeth, toothed_part
from drivewright.parts.part import Colour, Part, Seat, amended, plate
from drivewright.parts.shafts import shaft_part
from drivewright.parts.solids import bore_chamfer, cut, prism, stepped, turned

_Z = (0, 0, 0), (0, 0, 1)


def input_shaft(train: Train, phase_deg: float) -> Part:
    """The bevel pinion with its shaft. The apex is the origin; a tooth lies `phase_deg` from the key."""
    drive, body = train.input_shaft, train.input_shaft.pinion
    plain = shaft_part("input_shaft", drive.shaft, -drive.tip_mm)
    section = [*body.outside, (0.0, -body.mounting_distance_mm), (0.0, body.rim.front[1])]
    solid = toothed(train.bevel.cones.pinion, body.rim, section, stem=plain.solid.rotate(*_Z, -phase_deg))
    to_collar = replace(
        body, mounting_distance_mm=drive.tip_mm - drive.bearings_z_mm[1] - drive.bearing.width_mm
    )
    part = bevel_part(
        "bevel_pinion_shaft", train.bevel, "pinion", to_collar, solid.rotate(*_Z, phase_deg), plain.seats
    )
    return amended(part, data=plain.data)


def bevel_wheel(train: Train) -> Part:
    body, chamfer = train.bevel_wheel, train.intermediate.chamfer_mm
    back, front = -body.mounting_distance_mm, body.rim.front[1]
    section = [*body.outside, (0.0, back), *bore_chamfer(body.bore_mm, front, chamfer, up=False)]
    hole = prism(keyed_bore(body.bore_mm, body.keyways), back - 1, front + 1)
    solid = toothed(train.bevel.cones.wheel, body.rim, section, [hole])
    return bevel_part("bevel_wheel", train.bevel, "wheel", body, solid, [Seat(body.bore_mm, "H7")])


def intermediate_shaft(train: Train, turn_deg: float) -> Part:
    """The helical pinion with its shaft, which was rated at the roots' diameter."""
    upright, gear = train.intermediate, train.helical.pinion
    steps = tuple(
        replace(step, diameter_mm=gear.tip_diameter_mm) if step.diameter_mm == gear.root_diameter_mm else step
        for step in upright.shaft.segments
    )
    plain = shaft_part("intermediate_shaft", replace(upright.shaft, segments=steps), upright.bottom_mm)
    solid = cut_teeth(plain.solid, gear, train.levels.mesh_mm - gear.width_mm / 2, turn_deg)
    part = toothed_part("helical_pinion_shaft", solid, gear, seats=plain.seats, mate=train.helical.wheel)
    return amended(part, data=plain.data)


def helical_wheel(gearbox: Gearbox) -> Part:
    """Its hub reaches down, to the main shaft's shoulder."""
    upright, gear = gearbox.output, gearbox.train.helical.wheel
    (bottom, top), seat, chamfer = upright.hub_z_mm, wheel_seat(upright.bearing.bore_mm), upright.chamfer_mm
    hub, tip, under = upright.hub_mm / 2, gear.tip_diameter_mm / 2, top - gear.width_mm
    pocket, depth = gearbox.wheel_pocket_mm
    below = [(hub, under + depth), (pocket, under + depth), (pocket, under)] if depth else [(hub, under)]
    above = [(pocket, top), (pocket, top - depth), (hub, top - depth), (hub, top)] if depth else []
    inside = [(0.0, top), *bore_chamfer(seat, bottom, chamfer, up=True)]
    if not depth and under - bottom < 1e-6:
        section = [(tip, under), (tip, top), *inside]
    else:
        section = [(hub, bottom), *below, (tip, under), (tip, top), *above, *inside]
    blank = cut(
        turned(section, start_deg=90), [prism(keyed_bore(seat, upright.key.count), bottom - 1, top + 1)]
    )
    solid = cut_teeth(blank, gear, under)
    return toothed_part(
        "helical_wheel", solid, gear, seats=[Seat(seat, "H7")], mate=gearbox.train.helical.pinion
    )


def spacer(name: str, upright: Upright) -> Part:
    """From a bearing's inner ring, on z = 0, to a hub. It passes over the step of the hub's seat."""
    bore, seat = upright.bearing.bore_mm / 2, wheel_seat(upright.bearing.bore_mm) / 2
    length, shoulder = upright.spacer_z_mm[1] - upright.spacer_z_mm[0], upright.bearing.shaft_shoulder_mm / 2
    wide = max(shoulder, min(seat + 6, upright.hub_mm / 2))
    section = [
        (bore, 0.0),
        (shoulder, 0.0),
        (wide, length / 2),
        (wide, length),
        (seat, length),
        (bore, length - seat + bore),
    ]
    return Part(
        name, turned(section), "C45", "Turned; faces ground to set the mesh", seats=[Seat(2 * bore, "F8")]
    )


def cap(name: str, size: Cap, bearing: Bearing, spigot_mm: float) -> Part:
    """On z = 0, with a spigot below that enters a bearing's bore. A seal sits flush with its top."""
    bore, top = bearing.outer_diameter_mm, size.thickness_mm
    seats, middle = [Seat(bore, "f7")], [(0.0, top)]
    if seal := size.seal:
        middle = [(seal.shaft_mm + 4, top - seal.width_mm), (seal.outer_diameter_mm, top)]
        seats.append(Seat(seal.outer_diameter_mm, "H8"))
    body = stepped(
        -spigot_mm, [(bore, 0), (size.diameter_mm, top)], [(bearing.housing_shoulder_mm, 0), *middle]
    )
    solid = cut(body, clearance_holes(bolt_centres(size.bolts), size.bolts.size_mm, 0, top))
    return Part(name, solid, description="Turned", colour=Colour.HOUSING, seats=seats)


def shim(name: str, size: Cap, bore_mm: float) -> Part:
    profile = drilled_for(annulus(size.diameter_mm, bore_mm), size.bolts)
    return plate(
        name,
        profile,
        SHIM_MM,
        material="S235",
        description="Pack of shims, chosen at assembly",
        colour=Colour.BRONZE,
    )


def sleeve(drive: InputShaft) -> Part:
    """It holds the input shaft's bearings, in that shaft's own heights."""
    bearing, (rear, front), start = drive.bearing, drive.bearings_z_mm, drive.sleeve_end_mm
    bore, outer = bearing.outer_diameter_mm, drive.sleeve_mm
    face, nose = start + drive.sleeve_flange_mm, front + bearing.width_mm
    inside = [(bore, rear + bearing.width_mm), (bearing.housing_shoulder_mm, front), (bore, nose)]
    body = stepped(start, [(drive.cap.diameter_mm, face), (outer, nose)], inside)
    holes = clearance_holes(bolt_centres(drive.cap.bolts), drive.cap.bolts.size_mm, start, face)
    seats = [Seat(bore, "H7"), Seat(outer, "h6")]
    return Part("input_sleeve", cut(body, holes), description="Turned", colour=Colour.CARRIER, seats=seats)
