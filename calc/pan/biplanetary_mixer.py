"""The `biplanetary-mixer` kind: a pan mixer whose stars reverse twice in each turn of the carrier."""

import math
from dataclasses import dataclass, replace

import numpy as np

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.inputs import key
from drivewright.calc.core.mechanics import power_from_torque, torque_from_power
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.pan import brake as brakes
from drivewright.calc.pan.brake import Brake, BrakeInputs
from drivewright.calc.pan.coverage import (
    Orbit,
    closing_turns,
    paths_plot,
    rate_coverage,
    steady_orbit,
    swept_share,
)
from drivewright.calc.pan.drive import LEAST_KW_M3, Drive, mixing_power, size_drive, size_mixer_motor
from drivewright.calc.pan.duty import Running, tooth_force
from drivewright.calc.pan.housing import Shelf
from drivewright.calc.pan.mixer import (
    HEADLINE,
    Mixer,
    MixerInputs,
    Rotor,
    size_body,
    size_rotor,
    star_centres,
    with_room_for_axle,
)
from drivewright.calc.pan.pan import Pan, size_pan
from drivewright.calc.pan.reversal import Reversal, ZoneInputs, plan_reversal
from drivewright.calc.pan.segments import Deck, DeckInputs, Segment, size_deck, size_segment, track_for
from drivewright.calc.pan.stars import size_stars, wanted_carrier_rpm, wanted_orbit
from drivewright.calc.pan.synchronizer import (
    SynchronizerInputs,
    Synchronizers,
    size_pivot,
    size_synchronizers,
)
from drivewright.calc.pan.teeth import TeethPlan, Wish, plan_teeth
from drivewright.calc.trains.gearing import Radii, Train
from drivewright.calc.trains.kinematics import planet_speed, sun_speed
from drivewright.calc.trains.train import TrainLoad, size_train

_SUN_OVER_PLANET = (2.0, 2.5, 3.0)
"""The first makes a star turn three times as fast as the carrier; the others leave more room in the sun."""
_MOST_PLANET_TEETH = 24
"""Coarse teeth forgive a phase error at entry."""
_EXPERIMENTAL = (
    "EXPERIMENTAL: the one paper on this mixer reports no built machine. The "
    "planet's phase through a zone is "
    "nominal, and rests on friction. These inputs are assumptions: entry_shock_factor, brake.friction, "
    "brake.allowed_pressure_mpa, synchronizer.force_n, synchronizer.pulse_frequency_rad_s and "
    "synchronizer.room_deg."
)


class BiplanetaryMixerInputs(MixerInputs):
    capacity_l: float = key(60.0, "Volume of the dry charge", ge=20, le=3000)
    carrier_speed_rpm: float | None = key(None, "Speed of the carrier", ge=2, le=300)
    entry_shock_factor: float = key(
        1.5, "Factor on the tooth force for the blow at a segment's entry", ge=1, le=5
    )
    zones: ZoneInputs = key(ZoneInputs, "The segments, and the two zones between them")
    brake: BrakeInputs = key(BrakeInputs, "The two brakes")
    synchronizer: SynchronizerInputs = key(SynchronizerInputs, "The two synchronizers")
    deck: DeckInputs = key(DeckInputs, "The deck from which segments, brakes and synchronizers hang")


@dataclass(frozen=True)
class BiplanetaryMixer:
    mixer: Mixer
    reversal: Reversal
    brake: Brake
    synchronizers: Synchronizers
    segments: tuple[Segment, Segment]
    deck: Deck
    orbits: tuple[Orbit, ...]
    mixing_turns: float


def calculate(inputs: BiplanetaryMixerInputs, sheet: Sheet) -> BiplanetaryMixer:
    sheet.note(_EXPERIMENTAL)
    sheet.results(maturity="experimental")
    pan, train = size_pan(sheet.at("pan"), inputs.pan, inputs.capacity_l), inputs.train
    pinned = train.sun.teeth or train.planet.teeth or train.ring.teeth
    shapes = _SUN_OVER_PLANET[:1] if pinned else _SUN_OVER_PLANET
    return sheet.first_passing(shapes, lambda trial, shape: _with_power_for_brakes(trial, inputs, pan, shape))


def _with_power_for_brakes(
    sheet: Sheet, inputs: BiplanetaryMixerInputs, pan: Pan, shape: float
) -> BiplanetaryMixer:
    more_kw = 0.0
    for _ in range(3):
        trial = sheet.trial()
        layout = _size_mixer(trial, inputs, pan, shape, more_kw)
        heat = next(check for check in trial.record.checks if check.id == "brake.power")
        if heat.passed or inputs.motor.power_kw:
            break
        more_kw = 1.1 * heat.value
    sheet.adopt(trial)
    return layout


def _size_mixer(
    sheet: Sheet, inputs: BiplanetaryMixerInputs, pan: Pan, shape: float, brake_kw: float
) -> BiplanetaryMixer:
    """With a sun `shape` times as large as a planet, and a motor that also has that much for the brakes."""
    motor = size_mixer_motor(sheet.at("motor"), inputs.motor, inputs.capacity_l, brake_kw)
    orbit = wanted_orbit(pan, inputs.blades, inputs.stars, phased=False)
    guess = inputs.carrier_speed_rpm or wanted_carrier_rpm(inputs.blades, pan, orbit, 1 + shape)
    force = inputs.entry_shock_factor * tooth_force(
        torque_from_power(motor.power_kw, guess), orbit, inputs.stars
    )
    wish = Wish(inputs.stars, orbit, shape, force, guess, inputs.duty, lambda *_: 0.0, _MOST_PLANET_TEETH)
    plan = plan_teeth(sheet.at("train"), inputs.train, wish)
    sun, planet, ring = plan.teeth
    if ring != sun + 2 * planet:
        problem = "one drum must roll at the speed of both segments"
        raise sheet.refusal(
            "train.ring.teeth",
            ring,
            problem,
            f"Use {sun + 2 * planet}, the sun's teeth and twice the planet's",
        )
    usual = max(math.floor(wanted_carrier_rpm(inputs.blades, pan, plan.orbit_mm, 1 + sun / planet)), 2)
    rpm = sheet.choose("carrier_speed_rpm", inputs.carrier_speed_rpm, float(min(usual, 300)))

    def attempt(trial: Sheet, boss_mm: float) -> BiplanetaryMixer:
        drive = size_drive(
            trial, inputs.reducer, inputs.input_pair, inputs.duty, inputs.motor, motor, rpm, boss_mm
        )
        _check_motor_speed(trial.at("motor"), drive, rpm)
        train, running = _size_train(trial, inputs, plan, drive, rpm)
        spare = (motor.power_kw - mixing_power(inputs.capacity_l, LEAST_KW_M3)) * drive.mounting.efficiency
        reversal, brake, running = _size_reversal(trial, inputs, pan, train, running, spare)
        phases = [float(reversal.angle_deg(place)) for place in train.places_deg]
        drum = brake.drum.gap_mm + brake.drum.height_mm
        rotor = size_rotor(
            trial, inputs, pan, running, train, phases, ring_stands=False, drum=(drum, brake.force_n)
        )
        return _complete(trial, inputs, pan, drive, rotor, reversal, brake)

    return with_room_for_axle(sheet, torque_from_power(motor.power_kw, rpm), attempt, lambda made: made.mixer)


def _check_motor_speed(sheet: Sheet, drive: Drive, carrier_rpm: float) -> None:
    rated, running = drive.motor.motor.speed_rpm, carrier_rpm * drive.ratio
    sheet.results(running_speed_rpm=running)
    sheet.note(
        "An inverter trims the motor to the carrier's speed; the drive is rated at the motor's rated speed."
    )
    remedy = "Leave reducer.ratio and the input pair's teeth out, or choose a motor of another speed"
    sheet.check(
        "speed",
        abs(running / rated - 1),
        at_most=0.06,
        source=f"off its rated speed, {RULE_OF_THUMB}",
        remedy=remedy,
    )


def _size_train(
    sheet: Sheet, inputs: BiplanetaryMixerInputs, plan: TeethPlan, drive: Drive, rpm: float
) -> tuple[Train, Running]:
    """Each mesh in its turn takes the whole torque, with the entry shock on top."""
    (sun, planet, ring), stars, shock, duty = plan.teeth, inputs.stars, inputs.entry_shock_factor, inputs.duty
    at = sheet.at("planet")
    on_sun, on_ring = (
        at(planet_speed, 0.0, rpm, sun, planet),
        at(planet_speed, sun_speed(rpm, 0.0, sun, ring), rpm, sun, planet),
    )
    at.results(speed_on_sun_rpm=on_sun, speed_on_ring_rpm=on_ring)

    def forces(radii: Radii) -> tuple[float, float]:
        force = tooth_force(drive.wheel_torque_nm, radii.sun_mm + radii.planet_mm, stars)
        return force, force

    shocked = {"application_factor": shock * duty.application_factor, "peak_factor": shock * duty.peak_factor}
    load = TrainLoad(forces, rpm * ring / sun, duty.service.model_copy(update=shocked))
    train = size_train(
        plan.spec,
        sheet.at("train"),
        load,
        planets=stars,
        teeth=plan.teeth,
        equal_spacing=False,
        planets_key="stars",
    )
    torque = train.forces_n[0] * train.radii.planet_mm / 1000
    return train, Running(
        duty, sheet(power_from_torque, drive.wheel_torque_nm, rpm), rpm, on_ring, torque, reverses=True
    )


def _size_reversal(
    sheet: Sheet, inputs: BiplanetaryMixerInputs, pan: Pan, train: Train, running: Running, spare_kw: float
) -> tuple[Reversal, Brake, Running]:
    """The stars are sized for the brake's torque where that is the greater, and heavier stars need more."""
    mixing, centres = running.star_torque_nm, star_centres(train)
    rpm, last = running.carrier_rpm, None
    for _ in range(8):
        stars = size_stars(
            sheet.at("blades").trial(), inputs.blades, pan, running, centres, [0.0] * len(centres)
        )
        if stars.arm == last:
            break
        trial, last = sheet.trial(), stars.arm
        drum = brakes.size_drum(trial.at("brake"), inputs.brake, train, stars, rpm)
        inertia = brakes.star_inertia(stars, train, drum)
        slip = brakes.needed_slip_deg(inputs.brake, train, drum, inertia, rpm)
        reversal = plan_reversal(trial.at("zones"), inputs.zones, train, slip, stars.count)
        brake = brakes.size_brake(
            trial.at("brake"), inputs.brake, train, drum, reversal, inertia, rpm, spare_kw
        )
        running = replace(running, star_torque_nm=max(mixing, brake.torque_nm))
    else:
        problem = "stars strong enough to be reversed at this speed grow too heavy to be reversed"
        raise sheet.refusal("carrier_speed_rpm", rpm, problem, "Lower it, or leave it out")
    sheet.adopt(trial)
    return reversal, brake, running


def _complete(
    sheet: Sheet,
    inputs: BiplanetaryMixerInputs,
    pan: Pan,
    drive: Drive,
    rotor: Rotor,
    reversal: Reversal,
    brake: Brake,
) -> BiplanetaryMixer:
    """What hangs from the deck, and the rest of the mixer round it."""
    train, pins = rotor.train, inputs.deck
    force = train.forces_n[0] / math.cos(math.radians(train.sun.pressure_angle_deg))
    peak = inputs.entry_shock_factor * inputs.duty.peak_factor * force
    pivot = size_pivot(sheet.at("synchronizer"), inputs.synchronizer, train, peak)
    tracks = (
        track_for(train.sun, reversal.sun, pins.sun_bolts, pivot),
        track_for(train.ring, reversal.ring, pins.ring_bolts, pivot),
    )
    levers = size_synchronizers(
        sheet.at("synchronizer"), inputs.synchronizer, tracks, rotor.running.carrier_rpm
    )
    segments = (
        size_segment(sheet.at("deck.sun_bolts"), pins.sun_bolts, tracks[0], levers.sun.teeth, peak),
        size_segment(sheet.at("deck.ring_bolts"), pins.ring_bolts, tracks[1], levers.ring.teeth, peak),
    )
    lug = math.hypot(levers.ring.reach_mm(levers.spring), levers.spring.outer_mm)
    deck = size_deck(sheet.at("deck"), pins, rotor, max(brake.outer_radius_mm, lug), max(peak, brake.force_n))
    shelf = Shelf(deck.foot_z_mm, deck.joint.depth_mm, deck.joint.outer_diameter_mm)
    heads = max(deck.joint.head_mm, *(track.screw_mm + 4 for track in tracks))
    mixer = size_body(
        sheet, inputs, pan, drive, rotor, shelf, deck.plate_z_mm[1] + heads, standing_kg=deck.mass_kg
    )
    inside = min(brake.inner_radius_mm, levers.sun.reach_mm(levers.spring))
    remedy = "Lower carrier_speed_rpm or motor.power_kw, or raise pan.diameter_mm"
    check_room(sheet.at("deck"), "sleeve_room", inside, mixer.axle.spindle_mm / 2 + 2, remedy)
    orbits, turns = _rate_paths(sheet.at("blades"), inputs, pan, rotor, reversal)
    return BiplanetaryMixer(mixer, reversal, brake, levers, segments, deck, orbits, turns)


def _rate_paths(
    sheet: Sheet, inputs: BiplanetaryMixerInputs, pan: Pan, rotor: Rotor, reversal: Reversal
) -> tuple[tuple[Orbit, ...], float]:
    """The joined paths, and beside them those of the same stars rolling round a whole sun."""
    stars, (sun, planet, _), radius, scraped = (
        rotor.stars,
        rotor.train.teeth,
        pan.radius_mm,
        rotor.scrapers.inner_radius_mm,
    )

    def orbit(centre: complex, place: float) -> Orbit:
        return Orbit(
            centre, lambda angle: np.radians(reversal.angle_deg(place + np.degrees(angle))), stars.edges
        )

    orbits = tuple(map(orbit, stars.centres, rotor.train.places_deg))
    closing, mixing = (
        reversal.closing_turns(planet),
        rotor.running.carrier_rpm * inputs.blades.mixing_time_s / 60,
    )
    turns, plain_turns = min(mixing, closing), min(mixing, closing_turns(sun, planet))
    rate_coverage(sheet, orbits, radius, scraped, turns, inputs.blades.min_coverage)
    plain = [
        steady_orbit(c, phase, 1 + sun / planet, stars.edges)
        for c, phase in zip(stars.centres, stars.phases_deg, strict=True)
    ]
    share = swept_share(plain, radius, scraped, plain_turns)
    sheet.results(closes_after_turns=closing, plain_floor_coverage=share)
    sheet.plot(
        lambda: paths_plot(
            "The same stars in a plain planetary mixer", plain, radius, scraped, plain_turns, share
        )
    )
    return orbits, turns


_HEADLINE = {
    "maturity": "This kind is",
    **{key: caption for key, caption in HEADLINE.items() if key != "train.planet.speed_rpm"},
    "blades.plain_floor_coverage": "The same, in a plain planetary mixer",
    "planet.speed_on_sun_rpm": "Star speed on the sun",
    "planet.speed_on_ring_rpm": "Star speed on the ring",
    "zones.arc_deg": "Arc of a zone",
    "brake.torque_nm": "Brake torque",
    "synchronizer.peak_swing_deg": "Synchronizer's swing",
}
CALCULATION = Calculation(BiplanetaryMixerInputs, calculate, {"capacity_l": 60}, _HEADLINE)
