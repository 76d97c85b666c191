"""The `biplanetary-mixer` kind. Its input is the motor's shaft."""

from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt
from OCP.GProp import GProp_GProps

from drivewright.assemblies.fastening import place_bolts
from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import INPUT, Member, Motion, along, at, rotation, turning
from drivewright.assemblies.pan_frame import place_frame
from drivewright.assemblies.pan_head import check_hanging_mass, place_drive, place_head, place_joint
from drivewright.assemblies.pan_rotor import place_carrier, place_stars
from drivewright.calc.core.checks import make_check
from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.numbers import round_up
from drivewright.calc.pan.biplanetary_mixer import BiplanetaryMixer
from drivewright.calc.pan.brake import LIFT_MM, Shoe
from drivewright.calc.pan.reversal import Reversal
from drivewright.calc.pan.segments import Segment
from drivewright.calc.pan.synchronizer import Lever
from drivewright.geometry.blade_paths import blade_paths
from drivewright.geometry.curves import polar
from drivewright.parts import biplanetary as parts
from drivewright.parts.fasteners import dowel_part, nut_part
from drivewright.parts.pan_fittings import joint_taps
from drivewright.parts.pan_gears import planet_part
from drivewright.parts.part import amended

_INERTIA_TOLERANCE = 0.1


def assemble(layout: BiplanetaryMixer) -> Machine:
    mixer, rotor, deck, drum = layout.mixer, layout.mixer.rotor, layout.deck, layout.brake.drum
    turn_deg = 360 * mixer.drive.ratio
    cycle_deg = turn_deg * layout.reversal.closing_turns(rotor.train.planet.teeth)
    machine = Machine("biplanetary-mixer", cycle_deg, sheet=mixer.sheet)
    carrier = machine.member("carrier", turning(1 / mixer.drive.ratio))
    places = zip(rotor.stars.centres, rotor.train.places_deg, strict=True)
    stars = [
        machine.member(
            f"star_{number}", reversing(layout.reversal, centre, place, mixer.drive.ratio), carrier
        )
        for number, (centre, place) in enumerate(places, 1)
    ]
    top = rotor.star_shaft.planet_hub_z_mm[1]
    planet = planet_part(rotor, drum.section(top - drum.height_mm))
    train = place_stars(machine, rotor, amended(planet, data=parts.groove_data(drum)), stars)
    place_carrier(machine, mixer, carrier)
    start = len(machine.pieces)
    machine.place(parts.deck_part(layout))
    place_joint(machine, deck.joint, deck.foot_z_mm, deck.plate_z_mm[1] - deck.foot_z_mm)
    levers = layout.synchronizers.sun, layout.synchronizers.ring
    for side, segment, lever in zip(("sun", "ring"), layout.segments, levers, strict=True):
        _place_segment(machine, layout, side, segment)
        _place_lever(machine, layout, side, lever)
    _place_shoe(machine, layout, "outer_shoe", layout.brake.outer)
    _place_shoe(machine, layout, "inner_shoe", layout.brake.inner)
    machine.repeats([*train, *machine.pieces[start:]], turn_deg)
    place_head(machine, mixer, joint_taps(deck.joint, deck.foot_z_mm))
    place_drive(machine, mixer, carrier)
    place_frame(machine, mixer)

    check_hanging_mass(machine, mixer, [carrier, *stars])
    _check_inertia(machine, layout, stars[0])
    machine.curves["blade_paths"] = blade_paths(layout.orbits, layout.mixing_turns)
    return machine


def reversing(reversal: Reversal, centre: complex, place_deg: float, ratio: float) -> Motion:
    rest, axis = reversal.spin_deg(place_deg), (centre.real, centre.imag, 0.0)
    return lambda state: rotation(
        float(reversal.spin_deg(place_deg + state[INPUT] / ratio) - rest), through=axis
    )


def _inertia(piece: Piece, axis: complex) -> float:
    """About an upright axis of the machine, in kg·m²."""
    turn, shift, shape = piece.placement[:3, :3], piece.placement[:3, 3], GProp_GProps()
    BRepGProp.VolumeProperties_s(piece.part.solid.wrapped, shape)
    own = gp_Ax1(gp_Pnt(*(turn.T @ ((axis.real, axis.imag, 0) - shift))), gp_Dir(*turn[2]))
    return float(shape.MomentOfInertia(own) / shape.Mass() * piece.part.mass_kg / 1e6)


def _check_inertia(machine: Machine, layout: BiplanetaryMixer, first_star: Member) -> None:
    axis, rated = layout.mixer.rotor.stars.centres[0], layout.brake.inertia_kg_m2
    spun = sum(_inertia(piece, axis) for piece in machine.pieces if piece.member is first_star)
    remedy = "The brake was sized for a lighter star. Leave the star shaft's sizes out"
    machine.checks.append(
        make_check("brake.inertia", spun, at_most=rated, unit="kg·m²", source=DERIVED, remedy=remedy)
    )


def _place_segment(machine: Machine, layout: BiplanetaryMixer, side: str, segment: Segment) -> None:
    track, size, top = segment.track, segment.bolts.size_mm, layout.deck.plate_z_mm[1]
    width = track.gear.width_mm
    face = layout.mixer.rotor.gear_z_mm + width / 2
    machine.place(parts.segment_part(f"{side}_segment", segment), at(0, face - width, track.run.first_deg))
    bolts = [polar(track.holes_mm, angle) for angle in segment.bolts_deg]
    place_bolts(
        machine, size, bolts, top, top - face, depth_mm=min(width, 2 * size), grade=segment.bolts.grade
    )
    for angle in segment.dowels_deg:
        machine.place(dowel_part(*segment.dowel_mm), at(polar(track.holes_mm, angle), face))


def _place_lever(machine: Machine, layout: BiplanetaryMixer, side: str, lever: Lever) -> None:
    track, spring, middle, top = (
        lever.track,
        layout.synchronizers.spring,
        layout.mixer.rotor.gear_z_mm,
        layout.deck.plate_z_mm[1],
    )
    width, first = track.gear.width_mm, track.run.first_deg
    face, pivot, out = middle + width / 2, polar(track.holes_mm, first + lever.pivot_deg), polar(1, first)
    piece = machine.place(
        parts.lever_part(f"{side}_lever", lever), at(0, face - width - parts.END_PLAY_MM, first)
    )
    machine.place(parts.pivot_part(f"{side}_lever_pivot", lever, top - face), at(pivot, face))
    machine.place(nut_part(lever.pin_mm), at(pivot, top))
    machine.place(
        dowel_part(lever.stop_mm, round_up(min(1.6 * width, 8 * lever.stop_mm), 2)),
        at(track.holes_mm * out, face),
    )
    seat = lever.seat_mm(spring) * out
    away = track.sign * out.real, track.sign * out.imag, 0
    machine.place(parts.coil_spring_part(spring), along(away, (seat.real, seat.imag, middle)))
    if not layout.synchronizers.inertia_given:
        off = abs(_inertia(piece, pivot) / lever.inertia_kg_m2 - 1)
        remedy = (
            f"The lever as built has {_inertia(piece, pivot):.3g} kg·m²: give that as "
            "synchronizer.inertia_kg_m2"
        )
        machine.checks.append(
            make_check(
                f"synchronizer.{side}.inertia", off, at_most=_INERTIA_TOLERANCE, source=DERIVED, remedy=remedy
            )
        )


def _place_shoe(machine: Machine, layout: BiplanetaryMixer, name: str, shoe: Shoe) -> None:
    """It is drawn pushed back by the drum, with the heads of its bolts just off their lug."""
    brake, frame = layout.brake, at(0, parts.shoe_z_mm(layout), shoe.place_deg)
    machine.place(parts.shoe_part(name, shoe, brake), frame)
    grip = abs(shoe.lug_mm[1] - shoe.back_mm) + LIFT_MM
    for y in (-shoe.bolt_offset_mm, shoe.bolt_offset_mm):
        behind = frame @ along((shoe.sign, 0, 0), (shoe.back_mm, y, 0))
        machine.place(parts.disc_stack_part(brake), behind)
        place_bolts(machine, brake.bolt_mm, [0], grip, grip, depth_mm=1.5 * brake.bolt_mm, frame=behind)
