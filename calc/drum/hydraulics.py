"""The hydrostatic drive: pump and motor, and the balances of power and heat."""

import math
from dataclasses import dataclass

from numpy import pi

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.mechanics import power_from_torque
from drivewright.calc.core.numbers import at_least, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.duty import Schedule
from drivewright.calc.drum.mixer_inputs import HydraulicInputs
from drivewright.calc.drum.shape import THESIS
from drivewright.calc.elements.bolts import thread
from drivewright.calc.elements.cooling import heat_shed
from drivewright.calc.elements.keys import key_section
from drivewright.calc.elements.mounting import Flange, Mounting, ShaftEnd

DISPLACEMENTS_CM3 = (
    *(4, 5, 6.3, 8, 10, 12.5, 16, 20, 25, 32, 40, 50, 63, 80),
    *(100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000),
)

HEAT_RESERVE = 1.25
_SPEED_SHORTFALL = 0.02
_SHAFTS_MM = (14, 16, 19, 22, 25, 28, 32, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 120, 140)
_SHAFT_SHEAR_MPA = 35.0
_ENVELOPE_KG_MM3 = 5.5e-6


@dataclass(frozen=True)
class HydraulicMotor:
    """An envelope, estimated from the displacement. Its flange face is z = 0, with the shaft below."""

    displacement_cm3: float
    pressure_mpa: float
    torque_nm: float
    speed_rpm: float
    body_diameter_mm: float
    body_length_mm: float
    shaft: ShaftEnd
    flange: Flange

    @property
    def mass_kg(self) -> float:
        return round(_ENVELOPE_KG_MM3 * math.pi / 4 * self.body_diameter_mm**2 * self.body_length_mm, 1)


@formula("T_in", "N·m", DERIVED)
def input_torque(T: Real, u: Real, eta: Real) -> Real:
    """Torque at the reducer's input."""
    return T / (u * eta)


@formula("Q", "l/min", DERIVED)
def pump_flow(V_p: Real, n_p: Real, eta_v: Real) -> Real:
    """Flow of a pump, from its displacement in cm³."""
    return V_p * n_p * eta_v / 1000


@formula("n_m", "rpm", DERIVED)
def motor_speed(Q: Real, V_m: Real, eta_v: Real, eta_valve: Real) -> Real:
    """Speed of the motor on the pump's whole flow."""
    return 1000 * Q * eta_v * eta_valve / V_m


@formula("p", "MPa", DERIVED)
def motor_pressure(T: Real, V_m: Real, eta: Real, eta_v: Real) -> Real:
    """Pressure across the motor, whose mechanical efficiency is eta / eta_v."""
    return 2 * pi * T * eta_v / (V_m * eta)


@formula("P_e", "kW", DERIVED)
def engine_power(P: Real, eta_r: Real, eta_t: Real, eta_h: Real) -> Real:
    """Power at the engine, through the reducer, the take-off and the hydraulics."""
    return P / (eta_r * eta_t * eta_h)


@formula("P_v", "kW", DERIVED)
def oil_heat(P: Real, eta_r: Real, eta_h: Real) -> Real:
    """Power that the hydraulics turn into heat."""
    return P / eta_r * (1 / eta_h - 1)


@formula("P_h", "kW", THESIS)
def design_heat(P_mean: Real) -> Real:
    """Heat to be shed: the mean loss over the duty, with a reserve."""
    return HEAT_RESERVE * P_mean


def _envelope(
    displacement: float, pressure: float, torque: float, speed: float, most_mpa: float
) -> HydraulicMotor:
    """Its shaft is made for the greatest pressure of the circuit, whatever the duty."""
    rated_nm = displacement * most_mpa / (2 * math.pi)
    diameter = float(at_least((16000 * rated_nm / (math.pi * _SHAFT_SHEAR_MPA)) ** (1 / 3), _SHAFTS_MM))
    body = round_up(max(30 + 25 * displacement ** (1 / 3), 3 * diameter), 5)
    screw = thread(
        8.0 if body < 100 else 10.0 if body < 130 else 12.0 if body < 170 else 16.0 if body < 260 else 20.0
    )
    circle, length = round_up(body + 2 * screw.edge_mm, 5), round_up(2 * diameter, 5)
    rim, spigot = circle + 2 * screw.edge_mm, round_up(0.8 * body, 5)
    flange = Flange(0.0, rim, 1.5 * screw.size_mm, spigot, 4.0, circle, 4, screw.size_mm, 45.0, False)
    shaft = ShaftEnd(diameter, 0.0, -length, length - key_section(diameter).width_mm)
    return HydraulicMotor(displacement, pressure, torque, speed, body, round_up(1.7 * body, 5), shaft, flange)


def _require_efficiencies(sheet: Sheet, inputs: HydraulicInputs) -> None:
    for name, unit in (("pump", inputs.pump), ("motor", inputs.motor)):
        if unit.efficiency > unit.volumetric_efficiency:
            problem = (
                f"it is above the volumetric efficiency, {unit.volumetric_efficiency:g}, which it includes"
            )
            remedy = f"Lower it, or raise {sheet.path(name)}.volumetric_efficiency"
            raise sheet.refusal(f"{name}.efficiency", unit.efficiency, problem, remedy)


def size_motor(
    sheet: Sheet, inputs: HydraulicInputs, reducer: Mounting, drum_nm: float, drum_rpm: float, relief: float
) -> HydraulicMotor:
    _require_efficiencies(sheet, inputs)
    sheet, unit, most = sheet.at("motor"), inputs.motor, inputs.max_pressure_mpa
    torque, speed = (
        sheet(input_torque, drum_nm, abs(reducer.ratio), reducer.efficiency),
        drum_rpm * abs(reducer.ratio),
    )
    least = relief * motor_pressure(torque, 1.0, unit.efficiency, unit.volumetric_efficiency) / most
    displacement = sheet.choose(
        "displacement_cm3", unit.displacement_cm3, float(at_least(least, DISPLACEMENTS_CM3))
    )
    pressure = sheet(motor_pressure, torque, displacement, unit.efficiency, unit.volumetric_efficiency)
    sheet.results(
        displacement_cm3=displacement,
        torque_nm=torque,
        speed_rpm=speed,
        pressure_mpa=pressure,
        relief_pressure_mpa=relief * pressure,
    )
    remedy = f"Raise {sheet.path('displacement_cm3')} or reducer.ratio"
    sheet.check("pressure", relief * pressure, at_most=most, unit="MPa", source=DERIVED, remedy=remedy)
    remedy = "Lower reducer.ratio or duty.peak_speed_rpm"
    sheet.check(
        "speed", speed, at_most=unit.max_speed_rpm, unit="rpm", source="the motor's maker", remedy=remedy
    )
    sheet.note(
        "The hydraulic motor, the cylinder and the gear coupling are envelopes, estimated from their duty. "
        "Check their flanges, shafts and eyes against the ones that you buy."
    )
    return _envelope(displacement, pressure, torque, speed, most)


def size_pump(sheet: Sheet, inputs: HydraulicInputs, motor: HydraulicMotor, drum_rpm: float) -> float:
    """The pump's flow, in l/min."""
    sheet, unit = sheet.at("pump"), inputs.pump
    to_motor = motor.displacement_cm3, inputs.motor.volumetric_efficiency, inputs.valve_efficiency
    wanted = (1 - _SPEED_SHORTFALL) * motor.speed_rpm
    least = wanted / motor_speed(pump_flow(1.0, unit.speed_rpm, unit.volumetric_efficiency), *to_motor)
    displacement = sheet.choose(
        "displacement_cm3", unit.displacement_cm3, float(at_least(least, DISPLACEMENTS_CM3))
    )
    flow = sheet(pump_flow, displacement, unit.speed_rpm, unit.volumetric_efficiency)
    speed = sheet(motor_speed, flow, *to_motor)
    sheet.results(
        displacement_cm3=displacement,
        flow_l_min=flow,
        motor_speed_rpm=speed,
        drum_speed_rpm=drum_rpm * speed / motor.speed_rpm,
    )
    remedy = f"Raise {sheet.path('displacement_cm3')} or {sheet.path('speed_rpm')}"
    sheet.check("speed", speed, at_least=wanted, unit="rpm", source=DERIVED, remedy=remedy)
    sheet.note(
        "The drum's speed is taken to be set by the pump's displacement or speed. Throttling, "
        "back pressure and losses in the lines would add to the pressure and the heat."
    )
    return float(flow)


def balance(
    sheet: Sheet, inputs: HydraulicInputs, schedule: Schedule, drum_nm: float, reducer: Mounting
) -> None:
    """The power that the engine must give at the peak, and the heat of the duty table."""
    circuit = inputs.pump.efficiency * inputs.motor.efficiency * inputs.valve_efficiency
    peak = power_from_torque(drum_nm, schedule.peak_speed_rpm)
    work = sum(power_from_torque(s.torque_share * drum_nm, s.speed_rpm) * s.life_h for s in schedule.steps)
    heat = sheet(design_heat, sheet(oil_heat, work / schedule.life_h, reducer.efficiency, circuit))
    shed = sheet(heat_shed, inputs.heat_transfer_w_m2_k, inputs.cooling_area_m2, inputs.temperature_rise_k)
    cooler = sheet.choose("cooler_kw", inputs.cooler_kw, round_up(max(heat - shed, 0), 0.5))
    sheet.results(
        engine_power_kw=sheet(engine_power, peak, reducer.efficiency, inputs.take_off_efficiency, circuit),
        peak_heat_kw=sheet(oil_heat, peak, reducer.efficiency, circuit),
        mean_drum_power_kw=work / schedule.life_h,
        heat_kw=heat,
        shed_heat_kw=shed,
        cooler_kw=cooler,
    )
    remedy = f"Raise {sheet.path('cooler_kw')} or {sheet.path('cooling_area_m2')}"
    sheet.check("oil.heat", heat, at_most=shed + cooler, unit="kW", source=DERIVED, remedy=remedy)
