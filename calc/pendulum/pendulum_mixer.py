"""The `pendulum-mixer` kind: a centrifugal muller for foundry sand, sized from its output."""

import math
from dataclasses import dataclass

from drivewright.calc.core.choosing import filled
from drivewright.calc.core.design import Calculation
from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.numbers import round_down
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.couplings import Coupling, CouplingInputs, size_coupling
from drivewright.calc.elements.motors import Motor, size_motor
from drivewright.calc.elements.shaft_rating import first_diameter
from drivewright.calc.materials import ESTIMATE_NOTE, find_material
from drivewright.calc.pendulum.balance import Balance, balance_rotor
from drivewright.calc.pendulum.bars import held_factor
from drivewright.calc.pendulum.bowl import Bowl, floor_thickness, size_bowl
from drivewright.calc.pendulum.charts import offer_charts
from drivewright.calc.pendulum.gearbox import Gearbox, needed_distance, size_housing
from drivewright.calc.pendulum.inputs import PendulumMixerInputs
from drivewright.calc.pendulum.journals import bores_from
from drivewright.calc.pendulum.ploughs import Blade, shape_blades
from drivewright.calc.pendulum.process import Power, Process, find_power, largest_batch, size_process
from drivewright.calc.pendulum.rotor import Drive, Rotor, size_rotor
from drivewright.calc.pendulum.shafts import RotorSeat, Upright, size_output_shaft
from drivewright.calc.pendulum.stages import Counts, Flow, choose_counts, trace_power
from drivewright.calc.pendulum.stand import Frame, size_frame
from drivewright.calc.pendulum.train import Train, size_train


@dataclass(frozen=True)
class PendulumMixer:
    """The layout. The main shaft is the Z axis, and the motor lies on +X."""

    rotor: Rotor
    balance: Balance
    bowl: Bowl
    gearbox: Gearbox
    motor: Motor
    coupling: Coupling
    frame: Frame


@dataclass(frozen=True)
class _Settled:
    """All that is known before the main shaft's diameter, on which both rotor and gearbox depend."""

    inputs: PendulumMixerInputs
    process: Process
    blade: Blade
    train: Train
    flow: Flow
    headroom_mm: float


def calculate(inputs: PendulumMixerInputs, sheet: Sheet) -> PendulumMixer:
    duty, box = inputs.duty, sheet.at("gearbox")
    process = size_process(inputs, sheet)
    blade, shape_factor = shape_blades(inputs.ploughs, sheet.at("ploughs"), process)
    power = find_power(inputs, sheet.at("power"), process, shape_factor)
    motor, counts = _size_drive(inputs, sheet, process, power)
    flows = trace_power(inputs.gearbox, box, counts, motor.power_kw, motor.speed_rpm)
    closest = 0.0
    # The gears are sized before the main shaft. If it then needs more room, they are sized again.
    for _ in range(3):
        trial = sheet.trial()
        train = size_train(inputs.gearbox, trial.at("gearbox"), counts, flows, duty, closest)
        coupling, motor_x = _couple(trial, inputs.coupling, train, motor, duty.application_factor)
        headroom = _headroom(process, train, motor, coupling, motor_x)
        rotor, balance, seat, output, floor_z = _size_main_shaft(
            trial, _Settled(inputs, process, blade, train, flows[2], headroom)
        )
        closest = needed_distance(train, output)
        if closest <= train.helical.center_distance_mm or inputs.gearbox.helical.given_module_mm:
            break
    sheet.adopt(trial)
    housing = size_housing(
        inputs.gearbox, box, train, output, seat, flows[2].torque_nm, duty.peak_factor, floor_z
    )
    gearbox = Gearbox(train, output, housing, counts.ratio)
    highest = rotor.top_mm + max(
        balance.counterweight.thickness_mm + balance.counterweight.bolt_mm,
        1.2 * rotor.pendulum.pin_mm,
        rotor.hub.nut.width_mm + 3,
    )
    bowl = size_bowl(inputs, sheet.at("bowl"), process, rotor, output.bearing.bore_mm, highest)
    torque = held_factor(duty.application_factor, duty.peak_factor) * flows[2].torque_nm
    frame = size_frame(
        sheet.at("frame"), inputs.frame, process, bowl, rotor, gearbox, motor, motor_x, floor_z, torque
    )
    sheet.note(ESTIMATE_NOTE)
    offer_charts(sheet, process, power, motor, rotor)
    return PendulumMixer(rotor, balance, bowl, gearbox, motor, coupling, frame)


def _size_drive(
    inputs: PendulumMixerInputs, sheet: Sheet, process: Process, power: Power
) -> tuple[Motor, Counts]:
    """The motor must also drive the rotor at the speed that whole tooth counts give."""

    def geared(motor: Motor) -> tuple[Counts, float]:
        counts = choose_counts(inputs.gearbox, motor.speed_rpm / process.speed_rpm)
        return counts, max(power.total_kw, power.at_speed(motor.speed_rpm / counts.ratio))

    needed = power.total_kw
    for _ in range(4):
        motor = size_motor(Sheet(where="motor"), inputs.motor, needed)
        counts, needed = geared(motor)[0], max(needed, geared(motor)[1])
        if needed <= motor.power_kw:
            break
    pins = filled(inputs.motor, sheet.at("motor"), {"power_kw": motor.power_kw, "speed_rpm": motor.speed_rpm})
    motor = size_motor(sheet.at("motor"), pins, geared(motor)[1])
    speed = motor.speed_rpm / counts.ratio
    sheet.at("rotor").results(speed_rpm=process.speed_rpm, running_speed_rpm=speed)
    sheet.at("power").results(running_kw=power.at_speed(speed))
    most = sheet.at("batch")(largest_batch, process.batch_kg, motor.power_kw, power.total_kw, power.idle_kw)
    sheet.at("batch").results(largest_kg=max(most, 0))
    sheet.at("gearbox").check(
        "ratio",
        abs(speed / process.speed_rpm - 1),
        at_most=inputs.gearbox.ratio_tolerance,
        source=DERIVED,
        remedy=f"Set rotor_speed_rpm to {speed:.1f}, or change the gearbox's teeth or motor.speed_rpm",
    )
    return motor, counts


def _couple(
    sheet: Sheet, inputs: CouplingInputs, train: Train, motor: Motor, factor: float
) -> tuple[Coupling, float]:
    """The coupling, and where along X the shoulder of the motor's shaft stands."""
    end = train.input_shaft.shaft.segments[0]
    ends = (end.diameter_mm, end.length_mm), (motor.shaft.diameter_mm, motor.shaft.length_mm)
    coupling = size_coupling(sheet.at("coupling"), inputs, factor * motor.torque_nm, *ends, motor.speed_rpm)
    return (
        coupling,
        train.helical.center_distance_mm + train.input_shaft.tip_mm + coupling.gap_mm + motor.shaft.length_mm,
    )


def _headroom(process: Process, train: Train, motor: Motor, coupling: Coupling, motor_x: float) -> float:
    """The height, over the gearbox's sump, of the tallest thing that may stand under the bowl."""
    levels, middle = train.levels, train.intermediate
    tops = [
        levels.ceiling_mm + middle.boss_mm + 3 * middle.cap.thickness_mm,
        levels.apex_mm + coupling.outer_diameter_mm / 2 + 30,
    ]
    if motor_x < process.radius_mm + 250:
        tops.append(levels.apex_mm + motor.box_height_mm)
    return max(tops) + 20


def _size_main_shaft(sheet: Sheet, settled: _Settled) -> tuple[Rotor, Balance, RotorSeat, Upright, float]:
    """The thinnest that passes with its bearings and keys, and the rotor that goes with it."""
    own, page = settled.inputs.gearbox.output_shaft, sheet.at("gearbox.output_shaft")
    torque = settled.inputs.duty.application_factor * settled.flow.torque_nm

    def own_checks(trial: Sheet, bore: float) -> float:
        """The rotor's other checks are no reason for a thicker shaft."""
        whole = sheet.trial()
        _main_shaft(whole, settled, bore)
        trial.record.checks += [c for c in whole.record.checks if c.id.startswith((page.where, "rotor.key"))]
        return bore

    def thinnest() -> float:
        least = 1.15 * first_diameter(0, torque, find_material(own.material))
        return Sheet().first_passing(bores_from(least, own.bearing, page), own_checks)

    return _main_shaft(sheet, settled, page.choose("diameter_mm", own.diameter_mm, thinnest))


def _main_shaft(
    sheet: Sheet, settled: _Settled, bore: float
) -> tuple[Rotor, Balance, RotorSeat, Upright, float]:
    inputs, flow, train = settled.inputs, settled.flow, settled.train
    duty, in_hub = inputs.duty, round_down(bore - max(bore / 15, 4))
    drive = Drive(flow.torque_nm, flow.speed_rpm, duty.application_factor, duty.peak_factor, duty.life_h)
    rotor = size_rotor(inputs, sheet, settled.process, settled.blade, drive, bore, in_hub)
    balance = balance_rotor(sheet.at("rotor"), rotor, flow.speed_rpm, inputs.rotor.balance_grade)
    # One roller is on the sand while the other is on its stop, and one plough digs half as hard as the other.
    digging = max(plough.force_n for plough in rotor.ploughs) * drive.torque_nm / drive.held_nm
    sideways = math.hypot(rotor.pendulum.force_n, digging / 2)
    seat = RotorSeat(
        in_hub,
        (rotor.bottom_mm, rotor.top_mm),
        rotor.hub.key,
        rotor.hub.nut,
        sideways,
        balance.couple_nm,
        balance.rotor_kg,
        floor_thickness(settled.process),
        settled.headroom_mm,
    )
    page = sheet.at("gearbox.output_shaft")
    output, floor_z = size_output_shaft(
        inputs.gearbox.output_shaft, page, train.helical, train.levels, seat, flow, duty, bore
    )
    page.note(
        "The main shaft's side load is an estimate: one roller's whole force, and half of one plough's."
    )
    return rotor, balance, seat, output, floor_z


CALCULATION = Calculation(
    PendulumMixerInputs,
    calculate,
    {"output_m3_h": 25},
    {
        "batch.mass_kg": "Batch",
        "bowl.diameter_mm": "Bowl",
        "rotor.running_speed_rpm": "Rotor speed",
        "rollers.diameter_mm": "Rollers",
        "rollers.mass_kg": "Mass of a roller",
        "power.total_kw": "Power needed",
        "motor.power_kw": "Motor",
        "batch.largest_kg": "Largest batch",
        "gearbox.ratio": "Gearbox ratio",
    },
)
