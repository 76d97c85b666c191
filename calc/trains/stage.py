"""One stage of a gearbox at one size: its gears, planets and carrier, rated under its duty."""

import cmath
import math
from dataclasses import dataclass

from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.inputs import Service
from drivewright.calc.materials import Material
from drivewright.calc.trains import kinematics
from drivewright.calc.trains.carrier import Carrier, size_carrier
from drivewright.calc.trains.efficiency import planet_bearing_efficiency
from drivewright.calc.trains.flow import Flow
from drivewright.calc.trains.gearing import (
    Size,
    Train,
    cut_train,
    rate_train,
    require_spacing,
    usual_load_sharing,
)
from drivewright.calc.trains.planets import Planet, PlanetLoad, size_planet
from drivewright.calc.trains.specs import StageSpec

_BEARING_FRICTION = 0.002
"""Of a rolling bearing, at its bore: a rule of thumb."""


@dataclass(frozen=True)
class Plan:
    """What is known of a stage before it has a size. `where` is the path of its keys in the gearbox."""

    spec: StageSpec
    where: str
    flow: Flow
    carrier_steel: Material

    @property
    def pinned_teeth(self) -> dict[str, int | None]:
        return {name: gear.teeth for name, gear in self.spec.gears.items()}


@dataclass(frozen=True)
class StageDuty:
    """Nominal torque and signed speed of the stage's input member, and the efficiency to reckon with."""

    torque_nm: float
    speed_rpm: float
    efficiency: float
    service: Service


@dataclass(frozen=True)
class Stage:
    """`speeds_rpm` are absolute and signed, by member."""

    plan: Plan
    duty: StageDuty
    train: Train
    planet: Planet
    carrier: Carrier
    speeds_rpm: dict[str, float]
    ratio: float
    efficiency: float
    back_efficiency: float

    @property
    def flow(self) -> Flow:
        return self.plan.flow

    @property
    def output_torque_nm(self) -> float:
        return self.duty.torque_nm * abs(self.ratio) * self.efficiency

    @property
    def orbiting_kg(self) -> float:
        return self.carrier.mass_kg + self.train.planets * self.planet.mass_kg

    def torque_nm(self, member: str) -> float:
        """The nominal torque on a member, unsigned; none acts on a free carrier."""
        given, taken = self.duty.torque_nm, self.output_torque_nm
        held = abs(given - math.copysign(taken, self.ratio))
        return {self.flow.input: given, self.flow.output: taken, self.flow.fixed: held}.get(member, 0.0)

    def thrust_n(self, member: str) -> float:
        """The nominal thrust of helical teeth on a central member."""
        mesh = {"sun": 0, "ring": 1, "output_ring": 2}.get(member)
        each = self.planet.thrust_n if mesh is None else self.train.ratings[mesh].axial_force_n
        return self.train.planets * each

    def stray_force_n(self, member: str) -> float:
        """What the planets' forces on a central member lack of cancelling, as one of them carries more."""
        train, mesh = self.train, {"sun": 0, "ring": 1, "output_ring": 2}.get(member)
        each = abs(sum(self.planet.reactions)) if mesh is None else train.ratings[mesh].normal_force_n
        lopsided = abs(sum(cmath.rect(1, math.radians(place)) for place in train.places_deg))
        return each * ((train.load_sharing_factor - 1) * train.planets / (train.planets - 1) + lopsided)

    @property
    def timing(self) -> tuple[kinematics.Timing, ...]:
        """Of the stepped planets of a 3K train."""
        teeth = self.train.meshes[2].pinion.teeth, self.train.meshes[2].wheel.teeth
        return kinematics.stepped_timing(self.train.teeth, teeth, self.train.places_deg)


def make_stage(sheet: Sheet, plan: Plan, size: Size, duty: StageDuty, *, inspect: bool = False) -> Stage:
    """Lay out and rate a stage on its own sheet."""
    spec, flow, teeth = plan.spec, plan.flow, size.teeth
    sheet.choose("planets", spec.planets, size.planets)
    if spec.equal_spacing:
        require_spacing(sheet, teeth, size.planets)
    train = cut_train(spec, sheet, size, inspect=inspect)
    speeds, ratio = flow.speeds(teeth, duty.speed_rpm), flow.ratio(teeth)
    torques = flow.mesh_torques(teeth, duty.torque_nm, duty.efficiency)
    forces = [
        2000 * torque / (size.planets * gear.reference_diameter_mm)
        for torque, gear in zip(torques, (train.sun, *train.rings), strict=True)
    ]
    senses = (1, -1, 1) if flow.compound and ratio < 0 else (1, 1, -1)
    load = PlanetLoad(
        [sense * force for sense, force in zip(senses, forces, strict=False)],
        spec.rating.load_sharing_factor or usual_load_sharing(train.places_deg),
        speeds["planet"] - speeds["carrier"],
        speeds["carrier"],
        duty.service,
    )
    planet = size_planet(sheet, spec.planet_bearing, train, load)
    carrier = size_carrier(sheet, spec, flow, train, planet, load, plan.carrier_steel)
    train = train.bored(planet.bearing.outer_diameter_mm)
    train = rate_train(
        spec, sheet, train, forces, speeds["sun"] - speeds["carrier"], duty.service, load.sharing
    )
    forward, backward = flow.efficiencies(sheet, teeth, _mesh_efficiencies(sheet, train, planet))
    stage = Stage(plan, duty, train, planet, carrier, speeds, ratio, float(forward), float(backward))
    _record(sheet, stage)
    return stage


def _mesh_efficiencies(sheet: Sheet, train: Train, planet: Planet) -> list[float]:
    """With the carrier held. The loss in the planets' bearings is charged to the ring's mesh."""
    meshes = [rating.efficiency for rating in train.ratings]
    pressed, rolling = (
        sum(map(abs, planet.reactions)),
        (train.forces_n[1], train.planet.reference_diameter_mm),
    )
    meshes[1] *= sheet(planet_bearing_efficiency, _BEARING_FRICTION, pressed, planet.pin_mm, *rolling)
    return meshes


def _record(sheet: Sheet, stage: Stage) -> None:
    speeds, (sun, planet, ring) = stage.speeds_rpm, stage.train.teeth
    sheet(kinematics.carrier_speed, speeds["sun"], speeds["ring"], sun, ring)
    sheet(kinematics.planet_speed, speeds["sun"], speeds["carrier"], sun, planet)
    sheet.results(stage_ratio=stage.ratio, stage_efficiency=stage.efficiency)
    for member, speed in speeds.items():
        sheet.at(member).results(speed_rpm=speed + 0.0)
        if member == "planet":
            sheet.at(member).results(relative_speed_rpm=speed - speeds["carrier"])
        else:
            sheet.at(member).results(torque_nm=stage.torque_nm(member))
