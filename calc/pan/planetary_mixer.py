"""The `planetary-mixer` kind: a pan whose stars orbit on a sun, planet and ring train."""

import math
from dataclasses import dataclass
from typing import Literal

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.inputs import key
from drivewright.calc.core.mechanics import disc_kg, power_from_torque, torque_from_power
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.keys import KeyInputs
from drivewright.calc.elements.motors import Motor
from drivewright.calc.pan.axle import DrivenRing, RingAxleInputs
from drivewright.calc.pan.coverage import Orbit, closing_turns, rate_coverage, steady_orbit, swept_share
from drivewright.calc.pan.drive import Drive, size_drive, size_mixer_motor
from drivewright.calc.pan.duty import GAP_MM, Running, tooth_force
from drivewright.calc.pan.housing import Shelf
from drivewright.calc.pan.hubs import HubInputs
from drivewright.calc.pan.joints import Joint
from drivewright.calc.pan.mixer import (
    HEADLINE,
    Mixer,
    MixerInputs,
    Rotor,
    size_body,
    size_rotor,
    with_room_for_axle,
)
from drivewright.calc.pan.pan import Pan, size_pan
from drivewright.calc.pan.ring import Bell, Idler, RingMountInputs, size_bell, size_idler, size_ring_joint
from drivewright.calc.pan.stars import STAR_ZONE, best_phases, rough_edges, wanted_carrier_rpm, wanted_orbit
from drivewright.calc.pan.teeth import Teeth, TeethPlan, Wish, plan_teeth
from drivewright.calc.trains.gearing import Radii, Train
from drivewright.calc.trains.kinematics import carrier_speed, planet_speed, sun_speed, willis
from drivewright.calc.trains.train import TrainLoad, size_train

_SUN_OVER_PLANET = 1.3
"""It makes the stars turn 2.3 times as fast as the carrier, in either drive."""
_IDLER_SHARE = 0.25
"""The share of the ring's tooth force for which an idling sun is rated."""


class PlanetaryMixerInputs(MixerInputs):
    drive: Literal["ring", "carrier"] = key(
        "ring", "What is driven: the ring, round a fixed sun; or the carrier, inside a fixed ring"
    )
    axle: RingAxleInputs = key(RingAxleInputs, "The central axle, and the hubs on it")
    ring_mount: RingMountInputs = key(RingMountInputs, "How the ring is held")


@dataclass(frozen=True)
class PlanetaryMixer:
    """It has a `bell` if the ring is driven, and an `idler` if the carrier is."""

    mixer: Mixer
    ring_joint: Joint
    bell: Bell | None
    idler: Idler | None
    orbits: tuple[Orbit, ...]
    closing_turns: int
    mixing_turns: float


def _rates(teeth: Teeth, by_ring: bool) -> tuple[float, float]:
    """Turns of the driven member, and of a star, for each turn of the carrier."""
    sun, planet, ring = teeth
    return (1 + sun / ring, 1 + sun / planet) if by_ring else (1.0, 1 - ring / planet)


def _plan(sheet: Sheet, inputs: PlanetaryMixerInputs, pan: Pan, motor: Motor) -> TeethPlan:
    blades, stars, by_ring = inputs.blades, inputs.stars, inputs.drive == "ring"
    orbit, rate = wanted_orbit(pan, blades, stars), 1 + _SUN_OVER_PLANET
    rpm = wanted_carrier_rpm(blades, pan, orbit, rate)
    force = tooth_force(torque_from_power(motor.power_kw, rpm), orbit, stars) / (2 if by_ring else 1)
    turns, phases = rpm * blades.mixing_time_s / 60, best_phases(stars, blades.count)

    def missed(teeth: Teeth, radius: float) -> float:
        edges, spin = rough_edges(blades, pan, radius), _rates(teeth, by_ring)[1]
        centres = [
            radius * complex(math.cos(a), math.sin(a)) for a in (math.tau * i / stars for i in range(stars))
        ]
        orbits = [
            steady_orbit(centre, phase, spin, edges) for centre, phase in zip(centres, phases, strict=True)
        ]
        return 1 - swept_share(orbits, pan.radius_mm, STAR_ZONE * pan.radius_mm, turns, cells=40)

    return plan_teeth(
        sheet, inputs.train, Wish(stars, orbit, _SUN_OVER_PLANET, force, rpm, inputs.duty, missed)
    )


def _refuse_ring_keys(sheet: Sheet, inputs: PlanetaryMixerInputs) -> None:
    for name, given in (
        ("ring_mount.plate_mm", inputs.ring_mount.plate_mm),
        ("axle.ring_hub", inputs.axle.ring_hub),
        ("axle.sun_key", inputs.axle.sun_key),
    ):
        if given is not None:
            raise sheet.refusal(name, None, "only a driven ring has this", 'Remove it, or use drive = "ring"')


def calculate(inputs: PlanetaryMixerInputs, sheet: Sheet) -> PlanetaryMixer:
    by_ring = inputs.drive == "ring"
    if not by_ring:
        _refuse_ring_keys(sheet, inputs)
    pan = size_pan(sheet.at("pan"), inputs.pan, inputs.capacity_l)
    motor = size_mixer_motor(sheet.at("motor"), inputs.motor, inputs.capacity_l)
    plan = _plan(sheet.at("train"), inputs, pan, motor)
    driven, spin = _rates(plan.teeth, by_ring)
    rpm = driven * wanted_carrier_rpm(inputs.blades, pan, plan.orbit_mm, spin)

    def attempt(trial: Sheet, boss_mm: float) -> PlanetaryMixer:
        drive = size_drive(
            trial, inputs.reducer, inputs.input_pair, inputs.duty, inputs.motor, motor, rpm, boss_mm
        )
        train, running = _size_train(trial.at("train"), inputs, plan, drive)
        rotor = size_rotor(
            trial, inputs, pan, running, train, _phases(inputs, train), ring_stands=not by_ring
        )
        paths = _rate_paths(trial.at("blades"), inputs, pan, rotor)
        joint = size_ring_joint(
            trial.at("ring_mount.joint"), inputs.ring_mount.joint, rotor, stands=not by_ring
        )
        if by_ring:
            bell = size_bell(trial.at("ring_mount"), inputs.ring_mount, rotor, joint)
            mixer = _ring_driven(trial, inputs, pan, drive, rotor, joint, bell)
            return PlanetaryMixer(mixer, joint, bell, None, *paths)
        mixer = _carrier_driven(trial, inputs, pan, drive, rotor, joint)
        return PlanetaryMixer(mixer, joint, None, size_idler(trial.at("train.sun"), mixer), *paths)

    return with_room_for_axle(sheet, torque_from_power(motor.power_kw, rpm), attempt, lambda made: made.mixer)


def _size_train(
    sheet: Sheet, inputs: PlanetaryMixerInputs, plan: TeethPlan, drive: Drive
) -> tuple[Train, Running]:
    """The load is on the stars. A free carrier takes no torque, so sun and ring then push a planet alike."""
    (sun, planet, ring), stars, by_ring = plan.teeth, inputs.stars, inputs.drive == "ring"
    torque, rpm = drive.wheel_torque_nm, drive.wheel_rpm
    if by_ring:
        speeds = willis(sun, ring, sun=0.0, ring=rpm)
        sheet(carrier_speed, 0.0, rpm, sun, ring)
    else:
        speeds = willis(sun, ring, carrier=rpm, ring=0.0)
        sheet(sun_speed, rpm, 0.0, sun, ring)
        sheet.note(
            f"The sun idles, and is rated for {_IDLER_SHARE:.0%} of the ring's tooth force: an assumption."
        )
    star_rpm = sheet(planet_speed, speeds.sun, speeds.carrier, sun, planet)

    def arm(radii: Radii) -> float:
        return radii.ring_mm if by_ring else radii.ring_mm - radii.planet_mm

    def forces(radii: Radii) -> tuple[float, float]:
        force = tooth_force(torque, arm(radii), stars)
        return force * (1 if by_ring else _IDLER_SHARE), force

    load = TrainLoad(forces, speeds.sun - speeds.carrier, inputs.duty.service)
    train = size_train(
        plan.spec, sheet, load, planets=stars, teeth=plan.teeth, sun_deg=0.0, planets_key="stars"
    )
    force = sheet(tooth_force, torque, arm(train.radii), stars)
    star_torque = force * train.radii.planet_mm * (2 if by_ring else 1) / 1000
    sheet.at("sun").results(
        speed_rpm=speeds.sun, torque_nm=by_ring * stars * force * train.radii.sun_mm / 1000
    )
    sheet.at("ring").results(
        speed_rpm=speeds.ring, torque_nm=stars * force * train.radii.ring_mm / 1000, force_n=stars * force
    )
    return train, Running(
        inputs.duty, sheet(power_from_torque, torque, rpm), speeds.carrier, star_rpm, star_torque
    )


def _phases(inputs: PlanetaryMixerInputs, train: Train) -> list[float]:
    """Each star is keyed in line with a tooth of its planet, so it can stand only whole pitches from rest."""
    pitch, wanted = 360 / train.planet.teeth, best_phases(inputs.stars, inputs.blades.count)
    first = train.rest.planets_deg[0]
    return [
        rest + pitch * round((first + lead - rest) / pitch)
        for rest, lead in zip(train.rest.planets_deg, wanted, strict=True)
    ]


def _rate_paths(
    sheet: Sheet, inputs: PlanetaryMixerInputs, pan: Pan, rotor: Rotor
) -> tuple[tuple[Orbit, ...], int, float]:
    running, stars, (sun, planet, ring) = rotor.running, rotor.stars, rotor.train.teeth
    closing = sheet(closing_turns, sun if inputs.drive == "ring" else ring, planet)
    rate = running.star_rpm / running.carrier_rpm
    placed = zip(stars.centres, stars.phases_deg, strict=True)
    orbits = tuple(steady_orbit(centre, phase, rate, stars.edges) for centre, phase in placed)
    turns = min(running.carrier_rpm * inputs.blades.mixing_time_s / 60, closing)
    sheet.results(closes_after_turns=closing)
    rate_coverage(
        sheet, orbits, pan.radius_mm, rotor.scrapers.inner_radius_mm, turns, inputs.blades.min_coverage
    )
    return orbits, closing, turns


def _ring_driven(
    sheet: Sheet, inputs: PlanetaryMixerInputs, pan: Pan, drive: Drive, rotor: Rotor, joint: Joint, bell: Bell
) -> Mixer:
    train = rotor.train
    sun_torque = inputs.stars * train.forces_n[0] * train.radii.sun_mm / 1000
    pins = inputs.axle.ring_hub or HubInputs(), inputs.axle.sun_key or KeyInputs()
    ring = DrivenRing(train.sun, sun_torque, drive.wheel_rpm, bell.mass_kg, *pins)
    shelf = Shelf(rotor.star_shaft.levels.deck_z_mm + 6, 0.0, joint.outer_diameter_mm)
    return size_body(sheet, inputs, pan, drive, rotor, shelf, bell.plate_z_mm[1] + joint.head_mm, ring=ring)


def _carrier_driven(
    sheet: Sheet, inputs: PlanetaryMixerInputs, pan: Pan, drive: Drive, rotor: Rotor, joint: Joint
) -> Mixer:
    sun, ring, middle = rotor.train.sun, rotor.train.ring, rotor.gear_z_mm
    shelf = Shelf(middle - ring.width_mm / 2, joint.depth_mm, joint.outer_diameter_mm)
    tops = (
        rotor.star_shaft.top_z_mm,
        middle + ring.width_mm / 2 + joint.head_mm,
        middle + sun.width_mm / 2 + 2 * GAP_MM,
    )
    return size_body(
        sheet,
        inputs,
        pan,
        drive,
        rotor,
        shelf,
        max(tops),
        carried_kg=disc_kg(sun.tip_diameter_mm, 0, sun.width_mm),
        standing_kg=disc_kg(joint.outer_diameter_mm, ring.inner_diameter_mm, ring.width_mm),
    )


CALCULATION = Calculation(PlanetaryMixerInputs, calculate, {"capacity_l": 1500}, HEADLINE)
