"""The gearbox's two upright shafts.

The output shaft stands on the Z axis and the intermediate one on +X, with z nil on the floor of the oil
sump. The output turns anticlockwise, seen from above.
"""

import math
from dataclasses import dataclass, replace

from drivewright.calc.bevel import blank
from drivewright.calc.bevel.blank import Body
from drivewright.calc.bevel.pair import BevelPair
from drivewright.calc.core.mechanics import GRAVITY
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.elements.keys import Key, size_key
from drivewright.calc.elements.retainers import LockNut
from drivewright.calc.elements.seals import lip_seal, rate_seal
from drivewright.calc.elements.shaft_model import Keyway, Load, Segment, Shaft, usual_fillet
from drivewright.calc.gears.pair import Pair
from drivewright.calc.materials import find_material
from drivewright.calc.pendulum.caps import Cap, size_cap
from drivewright.calc.pendulum.input_shaft import InputShaft
from drivewright.calc.pendulum.inputs import DutyInputs, IntermediateShaftInputs, OutputShaftInputs
from drivewright.calc.pendulum.journals import Loading, size_journals
from drivewright.calc.pendulum.stages import Flow

RECESS_MM = 2.0
"""From the inside of the housing to a bearing."""
CLEARANCE_MM = 10.0
"""Round the gears."""
_STEP_MM = 5.0


@dataclass(frozen=True)
class Upright:
    """An upright shaft on bearings set face to face, in the floor and in the cover.

    Its keyed wheel has a hub of `hub_mm` between the heights `hub_z_mm`, and `spacer_z_mm` is the sleeve
    from there to a bearing.
    """

    shaft: Shaft
    bearing: Bearing
    cap: Cap
    key: Key
    hub_mm: float
    hub_z_mm: tuple[float, float]
    spacer_z_mm: tuple[float, float]

    @property
    def bottom_mm(self) -> float:
        return -RECESS_MM - self.bearing.width_mm

    @property
    def chamfer_mm(self) -> float:
        """On the hub's bore, for the fillet of its seat."""
        return usual_fillet(wheel_seat(self.bearing.bore_mm))

    @property
    def boss_mm(self) -> float:
        """The height of its boss on the cover, from the cover's underside."""
        return round_up(max(RECESS_MM + self.bearing.width_mm + 8, self.cap.bolts.thread.tapped_depth_mm + 4))


@dataclass(frozen=True)
class Levels:
    """Heights in the housing: of the input shaft, of the helical mesh's middle, and of the cover."""

    apex_mm: float
    mesh_mm: float
    ceiling_mm: float


def wheel_seat(bore_mm: float) -> float:
    return bore_mm + _STEP_MM


def _helical_load(helical: Pair, at_mm: float, side: int, factor: float) -> Load:
    """On the pinion (side -1), which meets the wheel on its -X side, or on the wheel (side 1)."""
    assert helical.rating is not None
    rating, gear = helical.rating, helical.wheel if side > 0 else helical.pinion
    radius = helical.center_distance_mm * gear.teeth / (helical.pinion.teeth + helical.wheel.teeth)
    tangential, axial = (
        factor * rating.tangential_force_n,
        side * factor * helical.pinion.hand * rating.axial_force_n,
    )
    return Load(
        at_mm,
        -side * factor * rating.radial_force_n,
        side * tangential,
        axial,
        tangential * radius / 1000,
        moment_y_nm=-side * radius * axial / 1000,
    )


def _bevel_load(bevel: BevelPair, at_mm: float, apex_mm: float) -> Load:
    """The nominal forces on the wheel's hub. The teeth are not level with it, and so they also tilt it."""
    force, radius = bevel.forces["wheel"], bevel.cones.wheel.mean_diameter_mm / 2000
    above = (apex_mm - bevel.cones.pinion.mean_diameter_mm / 2 - at_mm) / 1000
    tilts = force.tangential_n * above, force.axial_n * radius - force.radial_n * above
    return Load(at_mm, -force.radial_n, -force.tangential_n, -force.axial_n, 0.0, *tilts)


def _neck(sheet: Sheet, helical: Pair, bore: float, toe_mm: float) -> float:
    """The collar between the bevel wheel and the helical pinion, which passes the bevel pinion's toe."""
    seat, roots = wheel_seat(bore), helical.pinion.inner_diameter_mm
    neck = min(round_up(1.12 * seat + 4), round_down(roots - 3))
    if neck < seat + 4 or neck / 2 + 2 > toe_mm:
        problem = f"it leaves no collar inside the helical pinion's Ø{roots:.1f} roots and the bevel pinion"
        remedy = "Lower it, or raise gearbox.helical.module_mm or gearbox.bevel.module_mm"
        raise sheet.refusal("diameter_mm", bore, problem, remedy)
    return neck


def _supports(bearing: Bearing, ceiling: float) -> tuple[float, float]:
    inwards = bearing.width_mm / 2 + bearing.load_centre_mm
    return inwards, ceiling + 2 * (RECESS_MM + bearing.width_mm) - inwards


def size_intermediate_shaft(
    inputs: IntermediateShaftInputs,
    sheet: Sheet,
    bevel: BevelPair,
    helical: Pair,
    drive: InputShaft,
    flow: Flow,
    duty: DutyInputs,
    bore: float,
) -> tuple[Upright, Body, Levels]:
    """The bevel wheel goes on from below, teeth up, against a collar under the helical pinion."""
    pinion, teeth, seat = helical.pinion, bevel.cones.wheel, wheel_seat(bore)
    toe = -bevel.cones.pinion.tip(bevel.cones.pinion.inner_distance_mm)[1]
    neck = _neck(sheet, helical, bore, toe)
    weaker = min(pinion.material, bevel.materials["wheel"], key=lambda steel: steel.yield_strength_mpa)
    key = size_key(sheet.at("key"), inputs.key, seat, flow.torque_nm, weaker, peak_factor=duty.peak_factor)
    blank.check_bore(sheet, teeth, seat + 2 * usual_fillet(seat), key.count, "diameter_mm")
    wheel = blank.shortest_body(teeth, blank.usual_hub(teeth, seat, key.count), seat, key.count)
    distance = max(
        wheel.mounting_distance_mm, round_up(key.length_mm + 2 * usual_fillet(seat) + 6 - wheel.rim.front[1])
    )
    wheel = replace(wheel, mounting_distance_mm=distance)
    levels = _levels(bevel, helical, drive, wheel, toe)
    hub = levels.apex_mm - wheel.mounting_distance_mm, levels.apex_mm + wheel.rim.front[1]
    face = levels.mesh_mm - pinion.width_mm / 2, levels.mesh_mm + pinion.width_mm / 2
    relief = min(round_down((pinion.inner_diameter_mm - neck) / 2 - 0.4, 0.5), pinion.module_mm)

    def loading(bearing: Bearing) -> Loading:
        lift = RECESS_MM + bearing.width_mm
        steps = (
            Segment(hub[0] + lift + 1, bore, fit="m6"),
            Segment(hub[1] - hub[0] - 1, seat, fit="m6"),
            Segment(face[0] - hub[1], neck, fillet_mm=relief),
            Segment(pinion.width_mm, pinion.root_diameter_mm),
            Segment(
                levels.ceiling_mm + RECESS_MM - face[1],
                min(bearing.shaft_shoulder_mm, neck),
                fillet_mm=relief,
            ),
            Segment(bearing.width_mm, bore, fillet_mm=bearing.fillet_mm, fit="m6"),
        )
        shaft = Shaft(steps, pinion.material, keyways=(Keyway(sum(hub) / 2 + lift, key),))
        driving = _helical_load(helical, levels.mesh_mm + lift, -1, duty.application_factor)
        driven = _bevel_load(bevel, sum(hub) / 2 + lift, levels.apex_mm + lift).scaled(
            duty.application_factor
        )
        driven = replace(driven, torque_nm=-driving.torque_nm)
        return Loading(shaft, _supports(bearing, levels.ceiling_mm), [driven, driving], face_to_face=True)

    bearing = size_journals(sheet, inputs.bearing, bore, loading, flow.speed_rpm, duty)
    rated = loading(bearing)
    cap = size_cap(sheet, inputs.cap_bolts, bearing.outer_diameter_mm, None, axial_n=_cap_load(rated, duty))
    return (
        Upright(rated.shaft, bearing, cap, key, wheel.hub_diameter_mm, hub, (-RECESS_MM, hub[0])),
        wheel,
        levels,
    )


def _cap_load(loading: Loading, duty: DutyInputs) -> float:
    """The peak thrust, with a third of the radial loads for what the tapered rollers add."""
    working = sum(
        abs(load.axial_n) + math.hypot(load.force_x_n, load.force_y_n) / 3 for load in loading.loads
    )
    return working * duty.peak_factor / duty.application_factor


def _levels(bevel: BevelPair, helical: Pair, drive: InputShaft, wheel: Body, toe_mm: float) -> Levels:
    teeth, boss = bevel.cones.wheel, drive.cap.diameter_mm / 2 + 2
    apex = max(wheel.mounting_distance_mm + CLEARANCE_MM, round_up(boss))
    below = max(teeth.tip(teeth.inner_distance_mm)[1], wheel.rim.front[1])
    # A large helical pinion reaches out over the bevel pinion, and then over its collar and its sleeve.
    reach = helical.pinion.tip_diameter_mm / 2 + 3
    if reach > toe_mm:
        below = bevel.cones.pinion.outer_radius_mm
    if reach > drive.pinion.mounting_distance_mm:
        below = drive.sleeve_mm / 2
    width = max(helical.pinion.width_mm, helical.wheel.width_mm)
    # The gap under the pinion is also the run-out for its hob.
    mesh = round_up(apex + below + max(CLEARANCE_MM, 3 * helical.pinion.module_mm) + width / 2)
    return Levels(apex, mesh, round_up(max(mesh + width / 2 + 2 * CLEARANCE_MM, apex + 1.3 * boss + 20)))


@dataclass(frozen=True)
class RotorSeat:
    """The top of the main shaft, with heights over the bowl's floor, and the rotor's nominal loads.

    The floor is `floor_mm` thick, and must clear all that stands under it up to `least_underside_mm`.
    """

    diameter_mm: float
    z_mm: tuple[float, float]
    key: Key
    nut: LockNut
    side_force_n: float
    couple_nm: float
    mass_kg: float
    floor_mm: float
    least_underside_mm: float


def output_body(bore_mm: float) -> float:
    """The diameter under the helical wheel, beside the bevel wheel."""
    return round_up(1.1 * wheel_seat(bore_mm) + 4)


def output_hub(bore_mm: float) -> float:
    return round_up(1.5 * wheel_seat(bore_mm))


def size_output_shaft(
    inputs: OutputShaftInputs,
    sheet: Sheet,
    helical: Pair,
    levels: Levels,
    rotor: RotorSeat,
    flow: Flow,
    duty: DutyInputs,
    bore: float,
) -> tuple[Upright, float]:
    """The main shaft, and the height of the bowl's floor. The helical wheel goes on from above."""
    material, seat, seal = find_material(inputs.material), wheel_seat(bore), lip_seal(bore)
    weaker = min(material, helical.wheel.material, key=lambda steel: steel.yield_strength_mpa)
    top = levels.mesh_mm + helical.wheel.width_mm / 2
    spare = round_up(2 * usual_fillet(seat) + 6)
    room, peak = top - 2 * CLEARANCE_MM - spare, duty.peak_factor
    key = size_key(
        sheet.at("key"), inputs.key, seat, flow.torque_nm, weaker, max_length_mm=room, peak_factor=peak
    )
    hub = top - max(helical.wheel.width_mm, key.length_mm + spare), top

    def floor(bearing: Bearing) -> float:
        over_cap = levels.ceiling_mm + bearing.width_mm + 5 * math.sqrt(bearing.outer_diameter_mm) + 20
        return round_up(max(over_cap, rotor.least_underside_mm) + rotor.floor_mm)

    def loading(bearing: Bearing) -> Loading:
        lift = RECESS_MM + bearing.width_mm
        start, end = (z + floor(bearing) for z in rotor.z_mm)
        steps = (
            Segment(bearing.width_mm, bore, fillet_mm=bearing.fillet_mm, fit="m6"),
            Segment(hub[0] + RECESS_MM, output_body(bore)),
            Segment(hub[1] - hub[0] - 1, seat, fit="n6"),
            Segment(levels.ceiling_mm + lift - hub[1] + 1, bore, fit="m6"),
            Segment(start - levels.ceiling_mm - lift, bore, fit="h9"),
            Segment(end - start - 1, rotor.diameter_mm, fit="k6"),
            Segment(rotor.nut.width_mm + 4, rotor.nut.thread_mm, fillet_mm=1, fit="6g"),
        )
        middle = (start + end) / 2 + lift
        shaft = Shaft(steps, material, keyways=(Keyway(sum(hub) / 2 + lift, key), Keyway(middle, rotor.key)))
        driven = _helical_load(helical, levels.mesh_mm + lift, 1, duty.application_factor)
        hanging = Load(middle, axial_n=-rotor.mass_kg * GRAVITY, mass_kg=rotor.mass_kg)
        pulling = Load(middle, rotor.side_force_n, moment_y_nm=rotor.couple_nm, rotating=True)
        loads = [driven, Load(middle, torque_nm=-driven.torque_nm)]
        loads += [load.scaled(duty.application_factor) for load in (hanging, pulling)]
        return Loading(shaft, _supports(bearing, levels.ceiling_mm), loads, face_to_face=True)

    bearing = size_journals(sheet, inputs.bearing, bore, loading, flow.speed_rpm, duty)
    rated = loading(bearing)
    rate_seal(sheet.at("seal"), seal, flow.speed_rpm)
    cap = size_cap(sheet, inputs.cap_bolts, bearing.outer_diameter_mm, seal, axial_n=_cap_load(rated, duty))
    return Upright(
        rated.shaft, bearing, cap, key, output_hub(bore), hub, (top, levels.ceiling_mm + RECESS_MM)
    ), floor(bearing)
