"""The gears of the pan mixers, and the hub that carries a driven ring."""

from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq

from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.pan.axle import Sun
from drivewright.calc.pan.drive import Drive
from drivewright.calc.pan.duty import GAP_MM
from drivewright.calc.pan.hubs import Hub
from drivewright.calc.pan.mixer import Mixer, Rotor
from drivewright.calc.pan.planetary_mixer import PlanetaryMixer
from drivewright.calc.pan.ring import Bell
from drivewright.geometry.curves import Contour, Profile, around, circle
from drivewright.geometry.hubs import keyed_bore, spline_hub
from drivewright.parts.gears import cut_teeth, gear_part, rim_blank, toothed_part
from drivewright.parts.pan_fittings import dowel_seat, hub_bores, hub_seats, joint_holes, joint_taps
from drivewright.parts.part import Blank, Colour, Part, Seat, amended
from drivewright.parts.solids import (
    Corner,
    chamfer_cutter,
    cut,
    fuse,
    prism,
    step_corners,
    stepped,
    tube,
    turned,
)


def _hubbed_gear(
    name: str,
    gear: Gear,
    mate: Gear,
    middle_z: float,
    hub: tuple[float, float, float],
    bore: Contour,
    *,
    seats: Sequence[Seat],
    above: Sequence[Corner] = (),
    cutters: Sequence[cq.Solid] = (),
    turn_deg: float = 0.0,
) -> Part:
    """A gear on a hub of (diameter, bottom, top). `above` is the outline of what ends at the hub's top."""
    diameter, bottom, top = hub
    low, high = middle_z - gear.width_mm / 2, middle_z + gear.width_mm / 2
    steps = [(diameter, low), (gear.tip_diameter_mm, high), (diameter, above[0][1] if above else top)]
    blank = turned([(0, bottom), *step_corners(bottom, steps), *above, (0, top)])
    solid = cut_teeth(cut(blank, [prism(bore, bottom, top), *cutters]), gear, low, turn_deg)
    part = toothed_part(name, solid, gear, seats=seats, mate=mate)
    return replace(part, blanks=[rim_blank(gear, "", bore, turn_deg)])


def planet_part(rotor: Rotor, above: Sequence[Corner] = ()) -> Part:
    unit, train = rotor.star_shaft, rotor.train
    hub, seats = (unit.planet_hub_mm, *unit.planet_hub_z_mm), [Seat(unit.spline.minor_mm, "H7")]
    part = _hubbed_gear(
        "planet",
        train.planet,
        train.ring,
        unit.gear_z_mm,
        hub,
        spline_hub(unit.spline),
        seats=seats,
        above=above,
    )
    timing = "a tooth space of the spline in line with a tooth"
    return amended(part, data={"Spline, ISO 14": unit.spline.designation, "Timing": timing})


def fixed_sun_part(rotor: Rotor, sun: Sun) -> Part:
    seat, train = sun.key.shaft_diameter_mm, rotor.train
    hub, bore = (sun.hub_mm, *sun.hub_z_mm), keyed_bore(seat, sun.key.count)
    return _hubbed_gear("sun", train.sun, train.planet, rotor.gear_z_mm, hub, bore, seats=[Seat(seat, "H7")])


def ring_gear_part(layout: PlanetaryMixer, tapped: bool) -> Part:
    train, joint = layout.mixer.rotor.train, layout.ring_joint
    holes, seats = joint_holes(joint, tapped=tapped), [dowel_seat(joint)]
    return gear_part(
        "ring", train.ring, outside=joint.outer_diameter_mm, holes=holes, seats=seats, mate=train.planet
    )


def bell_part(layout: PlanetaryMixer, bell: Bell, hub: Hub, rim_z: float) -> Part:
    """The ring's hub: a sleeve on its bearings, a plate with holes for the oil, and a rim."""
    axle, joint, (low, high) = layout.mixer.axle, layout.ring_joint, bell.plate_z_mm
    outer, rim = joint.outer_diameter_mm, layout.mixer.rotor.train.ring.outer_diameter_mm + GAP_MM
    sleeve = max(hub.bore_mm + 3 * GAP_MM, axle.wheel_joint.outer_diameter_mm)
    foot = min(hub.thrust_top_z_mm - hub.thrust_bearing.width_mm / 2, low)
    size = min((rim - sleeve) / 4, (rim + sleeve) / 8)
    holes = joint_holes(joint) + [
        circle(round(size), c) for c in around(6, (rim + sleeve) / 2, 30) if size > 20
    ]
    body = stepped(
        foot, [(sleeve, low), (outer, high), (sleeve, axle.wheel_z_mm)], hub_bores(hub, axle.wheel_z_mm)
    )
    solid = fuse(body, tube(outer, rim, rim_z, low))
    cutters = [*(prism(hole, rim_z, high) for hole in holes), *joint_taps(axle.wheel_joint, axle.wheel_z_mm)]
    return Part(
        "ring_hub",
        cut(solid, cutters),
        description="Sleeve, plate and rim, welded; bore and face it in one setting",
        colour=Colour.CARRIER,
        treatment="stress-relieved",
        blanks=[Blank(Profile(circle(outer), [circle(sleeve), *holes]), high - low, label="plate")],
        seats=[*hub_seats(hub), dowel_seat(joint), dowel_seat(axle.wheel_joint)],
    )


def wheel_part(mixer: Mixer) -> Part:
    pair, joint = mixer.drive.pair, mixer.axle.wheel_joint
    inner, outer = joint.outer_diameter_mm + 3 * GAP_MM, pair.wheel.largest_bore_mm - 2 * GAP_MM
    size = min((outer - inner) / 2, (outer + inner) / 7)
    holes = (
        [circle(round(size), centre) for centre in around(6, (outer + inner) / 2, 30)] if size >= 30 else []
    )
    bore, seats = mixer.axle.neck_mm + GAP_MM, [dowel_seat(joint)]
    return gear_part(
        "input_wheel",
        pair.wheel,
        bore=bore,
        holes=[*joint_holes(joint), *holes],
        seats=seats,
        mate=pair.pinion,
    )


def pinion_part(drive: Drive, middle_z: float, bottom: float, turn_deg: float) -> Part:
    """In the reducer's frame. Its hub reaches from `bottom` up to the shoulder of the output shaft."""
    pair, end = drive.pair, drive.mounting.output_shaft
    shaft = end.diameter_mm
    return _hubbed_gear(
        "input_pinion",
        pair.pinion,
        pair.wheel,
        middle_z,
        (drive.pinion_hub_mm, bottom, end.shoulder_z_mm),
        keyed_bore(shaft),
        seats=[Seat(shaft, "H7")],
        cutters=[chamfer_cutter(shaft, end.shoulder_z_mm, round(shaft / 30 + 0.5, 1))],
        turn_deg=turn_deg,
    )
