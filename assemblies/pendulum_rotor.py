"""The pendulum mixer's rotor, with the movements of its eccentrics, arms and rollers."""

import cmath
import math

from drivewright.assemblies.fastening import place_bolt_circle, place_bolts
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import (
    X_AXIS,
    Matrix,
    Member,
    State,
    Stroke,
    at,
    rotation,
    translation,
    turning,
)
from drivewright.calc.core.checks import make_check
from drivewright.calc.core.formula import DERIVED
from drivewright.calc.pendulum.balance import SOURCE, Balance
from drivewright.calc.pendulum.linkage import turn_for
from drivewright.calc.pendulum.pendulum_mixer import PendulumMixer
from drivewright.calc.pendulum.pendulums import ARM_LIFT_MM, END_PLAY_MM
from drivewright.calc.pendulum.ploughs import CLEARANCE_MM
from drivewright.calc.pendulum.rollers import MASS_TOLERANCE, Roller, rolling_speed
from drivewright.calc.pendulum.rotor import PLOUGH_ARMS_DEG, SCRAPER_DEG, Rotor
from drivewright.parts import pendulum_rollers as pendulums
from drivewright.parts import pendulum_rotor as parts
from drivewright.parts.fittings import spacer_part
from drivewright.parts.hardware import bearing_part, lock_nut_part, seal_part
from drivewright.parts.part import Part
from drivewright.parts.shafts import shaft_part

GAP, LIFT = "roller_gap_mm", "roller_lift_mm"
_SIDES = ("lower", "upper")


def place_rotor(machine: Machine, layout: PendulumMixer, turns: Member) -> None:
    rotor, weight, floor = layout.rotor, layout.balance.counterweight, at(0, layout.frame.floor_z_mm)
    first, top, disc = len(machine.pieces), rotor.top_mm, rotor.disc_mm
    for part, z in (
        (parts.hub(rotor), rotor.bottom_mm),
        (parts.lower_disc(rotor), rotor.bottom_mm),
        (parts.upper_disc(rotor, weight), rotor.upper_disc_z_mm),
        (lock_nut_part(rotor.hub.nut), top),
    ):
        machine.place(part, floor @ at(0, z), turns)
    place_bolt_circle(machine, rotor.hub.bolts, top, disc, on=turns, frame=floor)
    machine.place(
        parts.counterweight(weight, rotor.steel.name),
        floor @ at(0, top, math.degrees(weight.direction)),
        turns,
    )
    head = top + weight.thickness_mm
    place_bolts(
        machine,
        weight.bolt_mm,
        weight.bolt_places,
        head,
        weight.thickness_mm,
        depth_mm=disc,
        on=turns,
        frame=floor,
    )
    _place_ploughs(machine, rotor, floor, turns)
    _place_scraper(machine, rotor, floor, turns)
    _place_pendulums(machine, rotor, floor, turns, layout.gearbox.ratio)
    _place_lock_bolts(machine, rotor, floor, turns)
    _check_as_built(machine, rotor.roller, layout.balance, first)


def _place_ploughs(machine: Machine, rotor: Rotor, floor: Matrix, turns: Member) -> None:
    steel, flange = rotor.steel.name, parts.post_flange(rotor.ploughs[0], rotor.steel.name)
    for name, plough, turn, arm in zip(
        ("first", "second"), rotor.ploughs, rotor.plough_turns_deg, PLOUGH_ARMS_DEG, strict=True
    ):
        frame = floor @ rotation(turn)
        face = frame @ at(0, CLEARANCE_MM) @ rotation(180 - plough.angle_deg, X_AXIS)
        machine.place(parts.blade(f"{name}_plough_blade", plough), face, turns)
        places = [complex(plough.post.real, slope) for slope in plough.bolt_places_mm]
        place_bolts(machine, plough.bolt_mm, places, 0, plough.thickness_mm, down=False, on=turns, frame=face)
        standing = frame @ translation(plough.post.real) @ rotation(120, (1, 1, 1))
        machine.place(parts.post(f"{name}_plough_post", plough, steel), standing, turns)
        under_arm = floor @ rotation(arm) @ at(abs(plough.post), plough.top_mm)
        machine.place(flange, under_arm @ at(0, -plough.flange_thickness_mm), turns)
        place_bolt_circle(
            machine, plough.flange_bolts, rotor.disc_mm, rotor.disc_mm, on=turns, frame=under_arm
        )


def _place_scraper(machine: Machine, rotor: Rotor, floor: Matrix, turns: Member) -> None:
    scraper, steels = rotor.scraper, (rotor.steel.name, rotor.ploughs[0].material.name)
    bracket, blade = parts.scraper_plates(scraper, rotor.bottom_mm + rotor.disc_mm, *steels)
    # From the blade's face, z runs back through blade and bracket.
    face = (
        floor
        @ rotation(SCRAPER_DEG)
        @ translation(y=scraper.bracket_mm / 2 + scraper.thickness_mm)
        @ rotation(90, X_AXIS)
    )
    machine.place(blade, face, turns)
    machine.place(bracket, face @ at(0, scraper.thickness_mm), turns)
    places, grip = (
        [complex(scraper.bolt_radius_mm, z) for z in scraper.bolts_z_mm],
        scraper.thickness_mm + scraper.bracket_mm,
    )
    place_bolts(machine, scraper.bolt_mm, places, 0, grip, down=False, nut=True, on=turns, frame=face)


def _swinging_members(
    machine: Machine, rotor: Rotor, name: str, side: int, turns: Member
) -> tuple[Member, Member]:
    """One pendulum's eccentric and arm. Both pendulums follow the same two strokes."""
    linkage, path = rotor.pendulum.linkage, rotor.roller.path
    rest = turn_for(linkage, path.gap_mm)
    pivot, direction = linkage.arm(rest)

    def setting(state: State) -> Matrix:
        pin = side * linkage.pin
        return rotation(math.degrees(turn_for(linkage, state[GAP]) - rest), through=(pin.real, pin.imag, 0))

    def swinging(state: State) -> Matrix:
        now, heading = linkage.arm(turn_for(linkage, state[GAP]), state[LIFT] / path.lift_mm)
        turn = heading - direction
        return at(side * (now - pivot * cmath.rect(1, turn)), 0, math.degrees(turn))

    return machine.member(f"{name}_eccentric", setting, turns), machine.member(f"{name}_arm", swinging, turns)


def _place_pendulums(machine: Machine, rotor: Rotor, floor: Matrix, turns: Member, ratio: float) -> None:
    pendulum, roller, disc = rotor.pendulum, rotor.roller, rotor.disc_mm
    linkage, path, axles, over_disc = pendulum.linkage, roller.path, pendulum.axles, rotor.bottom_mm + disc
    machine.strokes[GAP] = Stroke(path.least_gap_mm, path.greatest_gap_mm, path.gap_mm)
    machine.strokes[LIFT] = Stroke(0, path.lift_mm, 0)
    rest = turn_for(linkage, path.gap_mm)
    (pivot, direction), pin_turn = linkage.arm(rest), math.degrees(cmath.phase(linkage.heading) + rest)
    pin, stop = pendulums.eccentric_pin(pendulum, disc), pendulums.stop_pin(pendulum, disc)
    arm, bush = pendulums.crank_arm(pendulum, rotor.steel.name), pendulums.bush(pendulum)
    wheel = [
        pendulums.wheel(roller, rotor.steel.name),
        pendulums.tyre(roller),
        *pendulums.hub_fittings(roller),
    ]
    spin = -rolling_speed(1 / ratio, abs(linkage.roller(rest)), path.diameter_mm)
    for index, (name, side) in enumerate(zip(_SIDES, (1, -1), strict=True)):
        frame, centre = floor @ rotation(180 * index), side * linkage.roller(rest)
        eccentric, swings = _swinging_members(machine, rotor, name, side, turns)
        machine.place(pin, frame @ at(linkage.pin, rotor.bottom_mm, pin_turn), eccentric)
        machine.place(stop, frame @ at(linkage.stop, rotor.bottom_mm), turns)
        hung = frame @ at(pivot, over_disc, math.degrees(direction))
        machine.place(arm, hung, swings)
        machine.place(bush, hung, swings)
        machine.place(bush, hung @ at(0, pendulum.spacing_mm - END_PLAY_MM, flipped=True), swings)
        machine.place(
            shaft_part(f"{name}_axle", axles.shafts[index]),
            floor @ at(centre, axles.bottoms_mm[index]),
            swings,
        )
        machine.place(
            lock_nut_part(axles.nut),
            floor @ at(centre, over_disc + ARM_LIFT_MM + axles.seat_length_mm),
            swings,
        )
        rolls = machine.member(f"{name}_roller", turning(spin, through=(centre.real, centre.imag, 0)), swings)
        _place_roller(machine, roller, wheel, floor @ at(centre, path.heights_mm[index]), swings, rolls)


def _place_lock_bolts(machine: Machine, rotor: Rotor, floor: Matrix, turns: Member) -> None:
    pendulum, bolts, grip = rotor.pendulum, rotor.pendulum.lock_bolts, rotor.pendulum.flange_thickness_mm
    places, head, depth = pendulum.lock_places, rotor.top_mm + grip, rotor.disc_mm
    place_bolts(
        machine, bolts.size_mm, places, head, grip, depth_mm=depth, grade=bolts.grade, on=turns, frame=floor
    )


def _place_roller(
    machine: Machine, roller: Roller, made: list[Part], frame: Matrix, arm: Member, rolls: Member
) -> None:
    for part in made:
        machine.place(part, frame, rolls)
    bearing, (lower, upper) = roller.bearing, roller.bearings_z_mm
    size = bearing.shaft_shoulder_mm, bearing.bore_mm, upper - lower - bearing.width_mm
    machine.place(spacer_part("axle_spacer", *size, "C45"), frame @ at(0, lower + bearing.width_mm), arm)
    machine.place(seal_part(roller.seal), frame @ at(0, roller.hub_height_mm - roller.seal.width_mm), rolls)
    for z in roller.bearings_z_mm:
        machine.place(bearing_part(roller.bearing), frame @ at(0, z), arm)
    machine.place(
        lock_nut_part(roller.nut), frame @ at(0, roller.bearings_z_mm[0] - roller.nut.width_mm), arm
    )


def _check_as_built(machine: Machine, roller: Roller, balance: Balance, first: int) -> None:
    """The solids must bear out the calculation's masses. The rotor's pieces begin at `first`."""
    built = sum(machine.parts[name].mass_kg for name in ("roller_wheel", "roller_tyre"))
    remedy = "See the check rollers.mass"
    miss = abs(built / roller.path.mass_kg - 1)
    machine.checks.append(
        make_check("rollers.mass_as_built", miss, at_most=MASS_TOLERANCE, source=DERIVED, remedy=remedy)
    )
    pieces = machine.pieces[first:]
    centres = {part: [*part.solid.Center().toTuple(), 1.0] for part in {piece.part for piece in pieces}}
    moment = sum(
        piece.part.mass_kg * complex(*(piece.placement @ centres[piece.part])[:2]) for piece in pieces
    )
    remedy = "Raise rotor.balance_grade, and trim the counterweight on the finished rotor"
    allowed = balance.allowed_kg_mm
    check = make_check(
        "rotor.balance_as_built", abs(moment), at_most=allowed, unit="kg·mm", source=SOURCE, remedy=remedy
    )
    machine.checks.append(check)
