"""The central axle, which hangs from the cover and stands still, and the hubs that turn on it.

From its foot up, one nut clamps the carrier's hub and then, if the ring is driven, the sun and the
ring's hub. If the carrier is driven, its hub reaches up to the input wheel.
"""

import math
from dataclasses import dataclass

from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import GRAVITY, disc_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.axles import axle_diameter, tension_diameter
from drivewright.calc.elements.bearings import bearing_bores
from drivewright.calc.elements.keys import Key, KeyInputs, size_key
from drivewright.calc.elements.retainers import LockNut, lock_nut, rate_lock_nut
from drivewright.calc.elements.seals import OilPlug, oil_plug
from drivewright.calc.elements.shaft_model import Keyway, Load, Shaft, Support
from drivewright.calc.elements.shaft_rating import rate_shaft
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.materials import MaterialInput, find_material
from drivewright.calc.pan.drive import Drive
from drivewright.calc.pan.duty import GAP_MM, Running
from drivewright.calc.pan.hubs import COLLAR_MM, Hub, HubInputs, bearing_room, size_hub
from drivewright.calc.pan.joints import Joint, JointInputs, size_joint
from drivewright.calc.pan.seats import FILLET_MM, RECESS_MM, Force, Rise, seat_sizes, segments
from drivewright.calc.pan.star_shaft import StarShaft
from drivewright.calc.pan.stars import Stars

CHANNEL_MM = 8.0
"""The oil channel down the axle."""
_STIFFNESS = 1000
"""The foot may bend away by the axle's length over this: a rule of thumb that keeps the meshes true."""


class AxleInputs(Inputs):
    diameter_mm: Length | None = key(None, "Diameter of the carrier's bearing seats", ge=20, le=400)
    material: MaterialInput = key("42CrMo4", "Its steel")
    carrier_hub: HubInputs = key(HubInputs, "The carrier's bearings")
    wheel_joint: JointInputs = key(JointInputs, "The joint of the input wheel to its hub")
    flange: JointInputs = key(JointInputs, "The joint of the axle to the cover")


class RingAxleInputs(AxleInputs):
    ring_hub: HubInputs | None = key(None, "The ring's bearings, if the ring is driven")
    sun_key: KeyInputs | None = key(None, "The key in the sun, if the ring is driven")


@dataclass(frozen=True)
class DrivenRing:
    """What the axle also carries when the ring is driven."""

    sun: Gear
    sun_torque_nm: float
    ring_rpm: float
    mass_kg: float
    hub: HubInputs
    sun_key: KeyInputs


@dataclass(frozen=True)
class Burden:
    """What the axle is sized for. Nothing that turns with the train stands above `clear_z_mm`."""

    running: Running
    stars: Stars
    star_shaft: StarShaft
    drive: Drive
    side_force_n: float
    """What is left of the train's tooth forces where the planets do not balance."""
    carrier_kg: float
    """With all that it carries, but without its hub."""
    clear_z_mm: float
    ring: DrivenRing | None

    @property
    def least_wheel_z_mm(self) -> float:
        return self.clear_z_mm + self.drive.hangs_mm + GAP_MM


@dataclass(frozen=True)
class Sun:
    """How a fixed sun sits on the axle."""

    key: Key
    hub_z_mm: tuple[float, float]
    hub_mm: float


@dataclass(frozen=True)
class Axle:
    """`shaft` starts at `foot_z_mm`, and ends in a flange on the cover's boss."""

    shaft: Shaft
    foot_z_mm: float
    nut: LockNut
    carrier_hub: Hub
    ring_hub: Hub | None
    sun: Sun | None
    wheel_joint: Joint
    wheel_z_mm: float
    """The wheel's underside, and the top of the hub that it is bolted to."""
    neck_mm: float
    """The diameter that passes through the wheel and the cover."""
    cover_z_mm: float
    flange: Joint
    flange_z_mm: tuple[float, float]
    plug: OilPlug
    sleeve_mm: float
    """The outside of the carrier's hub."""
    moment_nm: float
    """At the cover, nominal."""
    hanging_kg: float

    @property
    def spindle_mm(self) -> float:
        """The outside of the hub under the input wheel."""
        return round_up(self.wheel_joint.outer_diameter_mm, 5)


def size_axle(sheet: Sheet, inputs: AxleInputs, burden: Burden) -> Axle:
    """`sheet` is at `axle`."""
    steel, stars = find_material(inputs.material), burden.stars
    moment = stars.drag_n * (burden.star_shaft.gear_z_mm - stars.arm.drag_z_mm) / 1000
    allowed = steel.yield_strength_mpa / 5
    first = max(
        sheet(axle_diameter, moment, allowed), sheet(tension_diameter, burden.carrier_kg * GRAVITY, allowed)
    )
    most = math.inf if burden.ring is None else burden.ring.sun.largest_bore_mm / 1.15
    sizes = seat_sizes(
        sheet.at("carrier_hub.bearing"), inputs.diameter_mm, inputs.carrier_hub.bearing, first, most
    )
    return sheet.first_passing(sizes, lambda trial, seat: _attempt(trial, inputs, burden, seat))


def _sun(sheet: Sheet, burden: Burden, ring: DrivenRing, seat: float) -> Sun:
    peak, unit, gear = burden.running.duty.peak_factor, burden.star_shaft, ring.sun
    fitted = size_key(
        sheet.at("sun_key"), ring.sun_key, seat, ring.sun_torque_nm, gear.material, peak_factor=peak
    )
    if seat + 2 * fitted.hub_depth_mm > gear.inner_diameter_mm - 6:
        problem = f"the axle and its key do not fit inside the sun's Ø{gear.inner_diameter_mm:.0f} root"
        raise sheet.refusal("diameter_mm", seat, problem, "Lower it, or raise train.sun.teeth")
    sheet.check(
        "sun_bore",
        seat + 2 * fitted.hub_depth_mm,
        at_most=gear.largest_bore_mm,
        unit="mm",
        source="a rim that needs no derating, ISO 6336-3",
        remedy="Raise train.sun.teeth, or lower axle.diameter_mm",
    )
    bottom = unit.planet_hub_z_mm[0]
    top = max(unit.gear_z_mm + gear.width_mm / 2, bottom + fitted.length_mm + 16)
    return Sun(fitted, (bottom, top), min(round_up(1.6 * seat, 2), gear.inner_diameter_mm - 2))


def _hub_kg(seat_mm: float, height_mm: float) -> float:
    """An upper estimate: a solid hub, bearings and all."""
    return disc_kg(2.1 * seat_mm + 100, seat_mm, height_mm)


@dataclass(frozen=True)
class _Hung:
    """A hub on the axle, with the level forces on it and the mass that hangs by it."""

    hub: Hub
    forces: list[Force]
    mass_kg: float
    top_z_mm: float


def _wheel_load(drive: Drive, wheel_z: float) -> tuple[Force, float]:
    """The pinion's force on a wheel that stands at this height, and the wheel's mass."""
    wheel = drive.pair.wheel
    return (drive.force_n, wheel_z + wheel.width_mm / 2), disc_kg(wheel.tip_diameter_mm, 0, wheel.width_mm)


def _hang_carrier(sheet: Sheet, inputs: AxleInputs, burden: Burden, seat: float, nut: LockNut) -> _Hung:
    unit, stars, running, room = burden.star_shaft, burden.stars, burden.running, bearing_room(seat)
    forces = [(stars.drag_n, stars.arm.drag_z_mm), (burden.side_force_n, unit.gear_z_mm)]
    top, mass = unit.levels.top_z_mm, burden.carrier_kg
    if burden.ring is None:
        top = burden.least_wheel_z_mm
        force, wheel_kg = _wheel_load(burden.drive, top)
        forces, mass = [*forces, force], mass + wheel_kg
    mass += _hub_kg(seat, top - unit.levels.bottom_z_mm)
    lower = unit.levels.bottom_z_mm + 2 * RECESS_MM + nut.width_mm + COLLAR_MM + 4 + 1.5 * room
    upper = top - RECESS_MM - room / 2
    if upper - lower < room + 10:
        problem = f"the bearings on a {seat:g} mm axle do not fit in it"
        raise Sheet().refusal("carrier.height_mm", unit.levels.height_mm, problem, "Raise it")
    at, weight = sheet.at("carrier_hub"), mass * GRAVITY
    hub = size_hub(
        at, inputs.carrier_hub, running.duty, seat, (lower, upper), forces, weight, running.carrier_rpm
    )
    return _Hung(hub, forces, mass, top)


def _hang_ring(sheet: Sheet, burden: Burden, ring: DrivenRing, sun: Sun) -> _Hung:
    """Its bearings sit on the next step up from the sun's."""
    seat, pins = sun.key.shaft_diameter_mm, ring.hub
    bores = bearing_bores(pins.bearing, sheet.path("ring_hub.bearing"))
    step = next((float(bore) for bore in bores if bore >= seat + 5), seat + 20)
    room = bearing_room(step)
    lower = sun.hub_z_mm[1] + COLLAR_MM + 4 + 1.5 * room
    top = max(burden.least_wheel_z_mm, round_up(lower + max(0.9 * step, room + 10) + room / 2 + RECESS_MM))
    force, wheel_kg = _wheel_load(burden.drive, top)
    forces = [force, (burden.side_force_n, burden.star_shaft.gear_z_mm)]
    mass, middles = (
        ring.mass_kg + wheel_kg + _hub_kg(step, top - sun.hub_z_mm[1]),
        (lower, top - RECESS_MM - room / 2),
    )
    hub = size_hub(
        sheet.at("ring_hub"), pins, burden.running.duty, step, middles, forces, mass * GRAVITY, ring.ring_rpm
    )
    return _Hung(hub, forces, mass, top)


def _wheel_joint(sheet: Sheet, inputs: JointInputs, burden: Burden, hub: Hub) -> Joint:
    drive, peak, width = burden.drive, burden.running.duty.peak_factor, burden.drive.pair.wheel.width_mm
    return size_joint(
        sheet,
        inputs,
        hub.bearing.outer_diameter_mm,
        torque_nm=peak * drive.wheel_torque_nm,
        shear_n=peak * drive.force_n,
        moment_nm=peak * drive.force_n * width / 2000,
        depth_mm=width,
    )


def _flange(
    sheet: Sheet, inputs: JointInputs, neck: float, cover_z: float, torque_nm: float, moment_nm: float
) -> tuple[Joint, tuple[float, float]]:
    """The joint to the cover's boss, for peak loads, and the heights of the flange."""
    joint = size_joint(
        sheet, inputs, neck + 4 * FILLET_MM, torque_nm=torque_nm, moment_nm=moment_nm, least_bolt_mm=10
    )
    boss_top = cover_z + round_up(max(1.1 * neck, joint.depth_mm + 20), 10)
    return joint, (
        boss_top,
        boss_top + round_up(max(0.22 * neck, joint.dowels.length_mm / 2, 1.5 * joint.bolts.size_mm)),
    )


def _attempt(sheet: Sheet, inputs: AxleInputs, burden: Burden, seat: float) -> Axle:
    sheet.choose("diameter_mm", inputs.diameter_mm, seat)
    drive, ring, peak, nut = burden.drive, burden.ring, burden.running.duty.peak_factor, lock_nut(seat - 5)
    hung, sun, hanging = [_hang_carrier(sheet, inputs, burden, seat, nut)], None, 0.0
    if ring is not None:
        sun = _sun(sheet, burden, ring, seat)
        hanging = disc_kg(ring.sun.tip_diameter_mm, 0, ring.sun.width_mm)
        hung.append(_hang_ring(sheet, burden, ring, sun))
    low, high, wheel_z = hung[0].hub, hung[-1].hub, hung[-1].top_z_mm
    wheel_joint = _wheel_joint(sheet.at("wheel_joint"), inputs.wheel_joint, burden, high)
    cover_z = wheel_z + drive.pair.wheel.width_mm + max(wheel_joint.head_mm + GAP_MM, drive.stands_mm)
    neck, foot = round_up(high.bearing.shaft_shoulder_mm, 2), low.foot_z_mm - nut.width_mm - RECESS_MM
    moment = sum(force * (cover_z - z) for each in hung for force, z in each.forces) / 1000
    torque = ring.sun_torque_nm if ring else 0.0
    flange, flange_z = _flange(sheet.at("flange"), inputs.flange, neck, cover_z, peak * torque, peak * moment)
    rises = [
        Rise(low.foot_z_mm + FILLET_MM, nut.thread_mm, FILLET_MM, "6g"),
        *([Rise(sun.hub_z_mm[1] + RECESS_MM, seat, FILLET_MM, "h6")] if sun else []),
        Rise(high.upper_z_mm, high.bearing.bore_mm, high.bearing.fillet_mm, "h6"),
        Rise(flange_z[0], neck, FILLET_MM, "k6"),
        Rise(flange_z[1], flange.outer_diameter_mm, FILLET_MM),
    ]
    keyways = (Keyway(sum(sun.hub_z_mm) / 2 - foot, sun.key),) if sun else ()
    sleeve = round_up(low.bore_mm + 4 * burden.star_shaft.screw.edge_mm, 2)
    axle = Axle(
        shaft=Shaft(segments(foot, rises, CHANNEL_MM), find_material(inputs.material), keyways=keyways),
        foot_z_mm=foot,
        nut=nut,
        carrier_hub=low,
        ring_hub=high if ring else None,
        sun=sun,
        wheel_joint=wheel_joint,
        wheel_z_mm=wheel_z,
        neck_mm=neck,
        cover_z_mm=cover_z,
        flange=flange,
        flange_z_mm=flange_z,
        plug=oil_plug(200),
        sleeve_mm=sleeve if ring else max(sleeve, round_up(wheel_joint.outer_diameter_mm, 5) + 4),
        moment_nm=moment,
        hanging_kg=hanging + sum(each.mass_kg for each in hung),
    )
    _rate(sheet, burden.running, axle, hung, torque)
    sheet.results(diameter_mm=seat, hanging_mass_kg=axle.hanging_kg, cover_moment_nm=moment)
    return axle


def _rate(sheet: Sheet, running: Running, axle: Axle, hung: list[_Hung], sun_torque_nm: float) -> None:
    factor, peak, foot = running.duty.application_factor, running.duty.peak_factor, axle.foot_z_mm
    loads = [Load(axle.carrier_hub.foot_z_mm - foot, axial_n=-axle.hanging_kg * GRAVITY)]
    loads += [load for each in hung for load in _through(each.hub, each.forces, factor, foot)]
    if axle.sun is not None:
        loads.append(Load(sum(axle.sun.hub_z_mm) / 2 - foot, torque_nm=factor * sun_torque_nm))
        loads.append(Load(axle.flange_z_mm[0] - foot, torque_nm=-factor * sun_torque_nm))
    sheet.note("The axle stands still while its loads turn, so its bending is rated as fully reversed.")
    rate_shaft(
        sheet,
        axle.shaft,
        [Support(axle.cover_z_mm - foot, axial=True, clamped=True)],
        loads,
        running.carrier_rpm,
        peak_factor=peak / factor,
        max_deflection_mm=(axle.cover_z_mm - foot) / _STIFFNESS,
    )
    rate_lock_nut(sheet.at("nut"), axle.nut, axle.hanging_kg * GRAVITY * peak, axle.shaft.material)


def _through(hub: Hub, forces: list[Force], factor: float, foot_z_mm: float) -> list[Load]:
    """Forces on a hub, all one way, as its two bearings pass them to the axle."""
    lower, upper = hub.middles_z_mm
    on_upper = sum(force * (z - lower) for force, z in forces) / (upper - lower)
    on_lower = sum(force for force, _ in forces) - on_upper
    return [
        Load(z - foot_z_mm, force_x_n=factor * force) for z, force in ((lower, on_lower), (upper, on_upper))
    ]
