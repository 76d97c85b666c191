"""The gearbox's input shaft, which is one piece with the bevel pinion and lies level on +X."""

import math
from dataclasses import dataclass, replace

from drivewright.calc.bevel import blank
from drivewright.calc.bevel.blank import Body
from drivewright.calc.bevel.pair import BevelPair
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.elements.keys import size_key
from drivewright.calc.elements.retainers import LockNut, lock_nut, rate_lock_nut
from drivewright.calc.elements.seals import lip_seal, rate_seal, seal_diameter
from drivewright.calc.elements.shaft_model import Keyway, Load, Segment, Shaft, usual_fillet
from drivewright.calc.pendulum.caps import SHIM_MM, Cap, size_cap
from drivewright.calc.pendulum.inputs import DutyInputs, InputShaftInputs
from drivewright.calc.pendulum.journals import Loading, size_journals
from drivewright.calc.pendulum.stages import Flow

SPIGOT_MM = 3.0
"""Of its cap, which holds no bearing."""
_LEAST_COLLAR_MM = 10.0


@dataclass(frozen=True)
class InputShaft:
    """The overhung bevel pinion, on bearings set back to back in a sleeve.

    Its own z runs from the coupling's end, at nil, to the back of `pinion`; the apex is at `tip_mm`.
    """

    shaft: Shaft
    pinion: Body
    bearing: Bearing
    bearings_z_mm: tuple[float, float]
    nut: LockNut
    cap: Cap
    sleeve_mm: float
    tip_mm: float

    @property
    def sleeve_end_mm(self) -> float:
        """The z of the sleeve's flanged end, which is behind the nut."""
        return self.bearings_z_mm[0] - self.nut.width_mm - 5

    @property
    def sleeve_flange_mm(self) -> float:
        return round_up(1.2 * self.cap.bolts.size_mm)

    @property
    def boss_face_mm(self) -> float:
        """From the apex to the face of the housing's boss."""
        return self.tip_mm - self.sleeve_end_mm - self.sleeve_flange_mm - SHIM_MM


def _mesh_load(bevel: BevelPair, at_mm: float) -> Load:
    """Nominal, in the middle of the pinion's face."""
    force, radius = bevel.forces["pinion"], bevel.cones.pinion.mean_diameter_mm / 2000
    torque, tilt = -force.tangential_n * radius, -force.axial_n * radius
    return Load(at_mm, force.radial_n, force.tangential_n, -force.axial_n, torque, moment_y_nm=tilt)


def _pinion_and_stub(bevel: BevelPair) -> tuple[Body, Segment]:
    """The stub behind the pinion brings the shaft's collar clear of the wheel."""
    teeth = bevel.cones.pinion
    pinion = blank.shortest_body(teeth, round_down(0.95 * blank.largest_hub(teeth)))
    fillet, back = usual_fillet(pinion.hub_diameter_mm), pinion.mounting_distance_mm
    distance = round_up(max(back + 2 * fillet + 1, bevel.cones.wheel.outer_radius_mm + 3))
    return pinion, Segment(distance - back, pinion.hub_diameter_mm, fillet_mm=fillet)


def size_input_shaft(
    inputs: InputShaftInputs, sheet: Sheet, bevel: BevelPair, flow: Flow, duty: DutyInputs, bore: float
) -> InputShaft:
    teeth, force, material = bevel.cones.pinion, bevel.forces["pinion"], bevel.materials["pinion"]
    nut = lock_nut(bore)
    seal = lip_seal(min(seal_diameter(nut.thread_mm - 7), nut.thread_mm))
    end = round_down(seal.shaft_mm - 3)
    key = size_key(
        sheet.at("key"), inputs.key, end, flow.torque_nm, material, max_count=1, peak_factor=duty.peak_factor
    )
    pinion, stub = _pinion_and_stub(bevel)
    middle = teeth.line.mean_distance * math.cos(teeth.flank.pitch)
    collar = round_up(max(bore / 8, _LEAST_COLLAR_MM))
    overhang = pinion.mounting_distance_mm + stub.length_mm + collar - middle

    def segments(bearing: Bearing) -> tuple[Segment, ...]:
        span = round_up(max(2.2 * (overhang + bearing.width_mm / 2), 2 * bearing.width_mm + 10, 2 * bore))
        return (
            Segment(max(key.length_mm + 10, round_up(1.6 * end)), end, fit="m6"),
            Segment(round_up(seal.width_mm + 30 + bore / 4), seal.shaft_mm, fit="h11"),
            Segment(nut.width_mm + 2, nut.thread_mm, fillet_mm=0, fit="6g"),
            Segment(span + bearing.width_mm, bore, fillet_mm=bearing.fillet_mm, fit="k6"),
            Segment(collar, bearing.shaft_shoulder_mm),
            stub,
        )

    def loading(bearing: Bearing) -> Loading:
        steps = segments(bearing)
        rear, length = (sum(step.length_mm for step in steps[:count]) for count in (3, 5))
        under_teeth = 2 * teeth.root(teeth.line.mean_distance)[0]
        head = Segment(pinion.mounting_distance_mm - middle + 1, under_teeth)
        shaft = Shaft((*steps, head), material, keyways=(Keyway(steps[0].length_mm / 2, key),))
        mesh = _mesh_load(bevel, length + overhang - collar).scaled(duty.application_factor)
        supports = rear + bearing.width_mm / 2, length - collar - bearing.width_mm / 2
        return Loading(
            shaft,
            supports,
            [Load(steps[0].length_mm / 2, torque_nm=-mesh.torque_nm), mesh],
            face_to_face=False,
        )

    bearing = size_journals(sheet, inputs.bearing, bore, loading, flow.speed_rpm, duty)
    rated, thrust = loading(bearing), duty.peak_factor * abs(force.axial_n)
    shaft = replace(rated.shaft, segments=segments(bearing))
    rate_seal(sheet.at("seal"), seal, flow.speed_rpm)
    rate_lock_nut(sheet.at("nut"), nut, thrust, material)
    sleeve = round_up(
        max(1.18 * bearing.outer_diameter_mm + 4, 2 * teeth.outer_radius_mm + 4, nut.outer_diameter_mm + 20),
        5,
    )
    places = tuple(at - bearing.width_mm / 2 for at in rated.supports_mm)
    tip = sum(step.length_mm for step in shaft.segments) + pinion.mounting_distance_mm
    cap = size_cap(sheet, inputs.cap_bolts, sleeve, seal, axial_n=thrust)
    return InputShaft(shaft, pinion, bearing, (places[0], places[1]), nut, cap, sleeve, tip)
