"""The `drum-mixer` kind: a reversing gravity drum with its hydraulic drive, on a tilting frame."""

import math
from dataclasses import dataclass, replace

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum import mixer_inputs as tables
from drivewright.calc.drum.body import Mass, combined, size_body
from drivewright.calc.drum.cylinders import Supply, size_other_cylinder
from drivewright.calc.drum.duty import Schedule, size_schedule
from drivewright.calc.drum.frame import Cargo
from drivewright.calc.drum.frame_rating import Chassis, FrameDuty, size_chassis
from drivewright.calc.drum.gear_coupling import GearCoupling, size_gear_coupling
from drivewright.calc.drum.gimbal import Gimbal, size_gimbal
from drivewright.calc.drum.hydraulics import HydraulicMotor, balance, size_motor, size_pump
from drivewright.calc.drum.inputs import DrumInputs
from drivewright.calc.drum.mouth import size_mouth
from drivewright.calc.drum.running_gear import RunningGear, RunningInputs, size_running_gear
from drivewright.calc.drum.tilting import tilts_between
from drivewright.calc.elements.couplings import CouplingInputs
from drivewright.calc.elements.motor_drive import LanternInputs, MotorDrive, size_motor_drive
from drivewright.calc.elements.mounting import Mounting
from drivewright.calc.materials import find_material
from drivewright.calc.trains.compound_planetary import size_compound
from drivewright.calc.trains.gearbox import Gearbox
from drivewright.calc.trains.specs import CompoundSpec, GearboxDuty

_USUAL_RATIO = 50.0
_USUAL_SWING_DEG = 10.0
_SWINGS_DEG = (2.0, 30.0)


class DrumMixerInputs(Inputs):
    drum: DrumInputs = key(..., "The drum and its charge")
    duty: tables.DutyInputs = key(tables.DutyInputs, "The work of the drum")
    rollers: tables.RollerInputs = key(tables.RollerInputs, "The two rollers under the tyre")
    hub: tables.HubInputs = key(tables.HubInputs, "The hub behind the bottom")
    gimbal: tables.GimbalInputs = key(tables.GimbalInputs, "The gimbal that carries the hub's bearing")
    gear_coupling: tables.GearCouplingInputs = key(
        tables.GearCouplingInputs, "Between the reducer and the hub"
    )
    reducer: CompoundSpec = key(CompoundSpec, "The compound planetary reducer; a ratio of 50 if left out")
    coupling: CouplingInputs = key(CouplingInputs, "Between the motor and the reducer")
    lantern: LanternInputs = key(LanternInputs, "What carries the motor")
    hydraulics: tables.HydraulicInputs = key(tables.HydraulicInputs, "The pump, the motor and the cylinders")
    frame: tables.FrameInputs = key(tables.FrameInputs, "The tilting frame and its base")
    hopper: tables.HopperInputs = key(tables.HopperInputs, "The hopper that reaches into the mouth")
    chute: tables.ChuteInputs = key(tables.ChuteInputs, "The chute under the lip")


@dataclass(frozen=True)
class Drive:
    """The reducer's mounting face is at `face_z_mm` on the drum's axis, with its own Z pointing rearwards."""

    coupling: GearCoupling
    reducer: Gearbox
    motor: HydraulicMotor
    lantern: MotorDrive
    face_z_mm: float
    supply: Supply

    @property
    def tail_z_mm(self) -> float:
        return self.face_z_mm - self.lantern.top_z_mm

    @property
    def mass(self) -> Mass:
        top = self.reducer.mounting.input_flange.z_mm
        return combined(
            [
                Mass(self.reducer.mass_kg, self.face_z_mm - top / 2),
                Mass(self.lantern.mass_kg, (self.face_z_mm - self.lantern.motor_z_mm + self.tail_z_mm) / 2),
                Mass(self.coupling.mass_kg, self.coupling.ends[0].tip_z_mm),
            ]
        )


@dataclass(frozen=True)
class DrumMixer:
    drive: Drive
    chassis: Chassis


def _discharge_tilt(sheet: Sheet, given: float | None, working: float) -> float:
    tilt, (least, most) = sheet.choose("discharge_tilt_deg", given, working - _USUAL_SWING_DEG), _SWINGS_DEG
    if not least <= working - tilt <= most:
        problem = (
            f"the cylinder lowers the mouth by {least:g}° to {most:g}° from the working tilt of {working:g}°"
        )
        remedy = f"Keep it between {max(working - most, -15):g} and {working - least:g}"
        raise sheet.refusal("discharge_tilt_deg", tilt, problem, remedy)
    sheet.results(discharge_tilt_deg=tilt)
    return tilt


def _with_drag(reducer: Gearbox) -> Mounting:
    """The reducer as the motor feels it, with the friction of its shafts' bearings and seals."""
    drag = reducer.input.cartridge.drag_nm + reducer.output.cartridge.drag_nm / abs(reducer.ratio)
    return replace(reducer.mounting, efficiency=reducer.efficiency / (1 + drag / reducer.input_torque_nm))


def _size_drive(sheet: Sheet, inputs: DrumMixerInputs, gear: RunningGear, schedule: Schedule) -> Drive:
    torque, speed, relief = gear.torque_nm, schedule.peak_speed_rpm, inputs.duty.relief_factor
    duty = GearboxDuty(output_torque_nm=torque, output_speed_rpm=speed, **dict(schedule.service(inputs.duty)))
    reducer = size_compound(inputs.reducer, duty, sheet.at("reducer"), ratio=_USUAL_RATIO)
    mounting, oil = _with_drag(reducer), sheet.at("hydraulics")
    ends = gear.hub.end, mounting.output_shaft
    coupling = size_gear_coupling(sheet.at("gear_coupling"), inputs.gear_coupling, ends, torque)
    motor = size_motor(oil, inputs.hydraulics, mounting, torque, speed, relief)
    supply = Supply(
        inputs.hydraulics.max_pressure_mpa / relief, size_pump(oil, inputs.hydraulics, motor, speed)
    )
    balance(oil, inputs.hydraulics, schedule, torque, mounting)
    for index, other in enumerate(inputs.hydraulics.other_cylinders or ()):
        size_other_cylinder(oil.at(f"other_cylinders.{index}"), other, supply)
    lantern = size_motor_drive(
        sheet, motor, mounting, inputs.coupling, inputs.lantern, application_factor=relief
    )
    face = gear.hub.end.tip_z_mm - coupling.gap_mm + mounting.output_shaft.tip_z_mm
    return Drive(coupling, reducer, motor, lantern, face, supply)


def _size_gimbal(sheet: Sheet, inputs: DrumMixerInputs, gear: RunningGear, drive: Drive) -> Gimbal:
    spigot = drive.reducer.mounting.output_flange.spigot_diameter_mm
    between_cheeks = max(drive.coupling.outer_diameter_mm + 10, spigot)
    return size_gimbal(
        sheet,
        inputs.gimbal,
        gear.hub,
        find_material(inputs.frame.material),
        radial_n=gear.peak.hub_n,
        thrust_n=gear.peak.thrust_n,
        least_half_mm=math.ceil(between_cheeks / 2),
        min_safety=inputs.drum.min_safety,
    )


def calculate(inputs: DrumMixerInputs, sheet: Sheet) -> DrumMixer:
    body = size_body(sheet.at("drum"), inputs.drum)
    discharge = _discharge_tilt(sheet.at("frame"), inputs.frame.discharge_tilt_deg, body.fill.tilt_deg)
    schedule = size_schedule(sheet.at("duty"), inputs.duty, body.fill)
    running = RunningInputs(inputs.drum, inputs.duty, inputs.rollers, inputs.hub, inputs.frame.braking_g)
    gear = size_running_gear(sheet, running, body, schedule, tilts_between(body.fill.tilt_deg, discharge))
    drive = _size_drive(sheet, inputs, gear, schedule)
    gimbal = _size_gimbal(sheet.at("gimbal"), inputs, gear, drive)
    mouth = size_mouth(
        sheet, inputs.hopper, inputs.chute, body, discharge, gear.rollers.z_mm + gear.rollers.reach_mm
    )
    cargo = Cargo(gear, gimbal, mouth, drive.reducer.mounting, drive.face_z_mm, drive.tail_z_mm, drive.mass)
    stall = inputs.duty.relief_factor * gear.torque_nm
    duty = FrameDuty(discharge, stall, inputs.drum.shock_factor, inputs.drum.min_safety, drive.supply)
    chassis = size_chassis(sheet, inputs.frame, inputs.hydraulics.cylinder, cargo, duty)
    carried = [*gear.drum.masses, gear.hub.plan.mass, *chassis.frame.rear_masses, *chassis.frame.front_masses]
    sheet.results(tilting_mass_kg=combined(carried).kg)
    return DrumMixer(drive, chassis)


CALCULATION = Calculation(
    DrumMixerInputs,
    calculate,
    {"drum": {"charge_m3": 0.9}},
    {
        "drum.diameter_mm": "Drum diameter",
        "drum.length_mm": "Drum length",
        "drum.mix_m3": "Ready mix",
        "drum.tilt_deg": "Working tilt",
        "peak_torque_nm": "Peak torque",
        "peak_speed_rpm": "Peak speed",
        "reducer.ratio": "Reducer ratio",
        "hydraulics.motor.displacement_cm3": "Hydraulic motor",
        "hydraulics.pump.flow_l_min": "Pump flow",
        "hydraulics.engine_power_kw": "Power at the engine",
        "hydraulics.cylinder.bore_mm": "Tilt cylinder bore",
        "tilting_mass_kg": "Mass that tilts, empty",
    },
)
