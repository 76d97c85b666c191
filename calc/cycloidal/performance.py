"""Efficiency, backlash and torsional stiffness of a whole reducer."""

import math

from numpy import pi

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import power_from_torque
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal.core import Core
from drivewright.calc.cycloidal.duty import Load
from drivewright.calc.cycloidal.input_shaft import InputShaft
from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.elements.drag import BEARING_FRICTION, OIL_VISCOSITY_CST, bearing_drag, seal_drag

_ARCMIN = 60 * 180 / math.pi


@formula("eta", "", DERIVED)
def efficiency(T_out: Real, u: Real, T_in: Real) -> Real:
    """Efficiency."""
    return T_out / (u * T_in)


@formula("delta_b", "mm", "Palmgren's form, on an estimate of the rolling elements")
def roller_bearing_yield(F: Real, d: Real, D: Real, B: Real) -> Real:
    """Radial deflection of a roller bearing."""
    Z = 5 * (D + d) / (D - d)
    return 7.7e-5 * (5 * F / Z) ** 0.9 / (0.65 * B) ** 0.8


@formula("delta_b", "mm", "Palmgren's form, on an estimate of the rolling elements")
def ball_bearing_yield(F: Real, d: Real, D: Real) -> Real:
    """Radial deflection of a ball bearing."""
    Z = 2.9 * (D + d) / (D - d)
    return 4.4e-4 * (5 * F / Z) ** (2 / 3) / (0.3 * (D - d)) ** (1 / 3)


@formula("c_t", "N·m/arcmin", DERIVED)
def torsional_stiffness(T: Real, beta: Real) -> Real:
    """Secant stiffness at the output, from the wind-up in radians."""
    return T * pi / (10800 * beta)


def _drag(sheet: Sheet, bearing: Bearing, force: float, speed: float) -> float:
    middle = (bearing.bore_mm + bearing.outer_diameter_mm) / 2
    return float(
        sheet(bearing_drag, BEARING_FRICTION, force, bearing.bore_mm, middle, OIL_VISCOSITY_CST, speed)
    )


def rate_losses(
    sheet: Sheet, core: Core, load: Load, friction: float, output_drag_nm: float
) -> tuple[float, float]:
    """The efficiency and the loss in kW, at the nominal torque."""
    stack, speed, ratio = core.stack, load.input_speed_rpm, abs(core.stack.mesh.ratio)
    nominal = 1 / (load.application_factor * stack.mesh.rolling.limits.uneven)
    eccentric = _drag(sheet, stack.bearing, nominal * core.forces.eccentric / stack.bearings, speed)
    drag = stack.rows * stack.bearings * eccentric * abs(1 - 1 / stack.mesh.ratio)
    drag += 2 * _drag(sheet, stack.shaft_bearing, nominal * core.forces.support, speed)
    drag += sheet(seal_drag, stack.shaft_diameter_mm) + output_drag_nm / ratio
    rubbing = 1 + stack.mesh.loss + (friction * core.crank_loads.sliding if core.crank_loads else 0)
    if load.lossless:
        torque_in = load.output_torque_nm / ratio
        torque_out = max(torque_in - drag, 0) * ratio / rubbing
        remedy = "Raise the input's torque or power: it does not overcome the drag of bearings and seals"
        sheet.check(
            "input_shaft.drag", drag, at_most=0.9 * torque_in, unit="N·m", source=RULE_OF_THUMB, remedy=remedy
        )
    else:
        torque_out = load.output_torque_nm
        torque_in = torque_out * rubbing / ratio + drag
    share, power = sheet(efficiency, torque_out, ratio, torque_in), sheet(power_from_torque, torque_in, speed)
    sheet.results(
        efficiency=share, input_torque_nm=torque_in, input_power_kw=power, output_torque_nm=torque_out
    )
    sheet.note(
        "Efficiency is an estimate, at the nominal torque and running temperature. It counts sliding, "
        "rolling, bearings and seals, but not the oil that the orbiting parts churn."
    )
    return float(share), float(power * (1 - share))


def _bearing_yield(sheet: Sheet, bearing: Bearing, force: float) -> float:
    size = force, bearing.bore_mm, bearing.outer_diameter_mm
    return float(
        sheet(roller_bearing_yield, *size, bearing.width_mm)
        if bearing.has_rollers
        else sheet(ball_bearing_yield, *size)
    )


def rate_stiffness(sheet: Sheet, core: Core, load: Load, shaft: InputShaft, output_rad_nm: float) -> None:
    """Backlash and stiffness at the output, with the input held."""
    stack, mesh, torque = core.stack, core.stack.mesh, load.design_torque_nm
    play, twist = mesh.free_play_rad, mesh.twist_rad
    if core.crank_loads:
        play, twist = play + core.crank_loads.free_play_rad, twist + core.crank_loads.twist_rad
    # By virtual work, each bearing turns the output by its force times its deflection, over the torque.
    force, support = core.forces.eccentric_at_rest, core.forces.support_at_rest
    work = stack.rows * force * _bearing_yield(sheet, stack.bearing, force / stack.bearings)
    work += 2 * support * _bearing_yield(sheet, stack.shaft_bearing, support)
    twist += work / (1000 * torque) + torque * output_rad_nm
    twist += torque * shaft.shaft.twist_rad_nm(stack.middle_mm - shaft.bottom_mm, math.inf) / mesh.ratio**2
    stiffness = sheet(torsional_stiffness, torque, twist)
    sheet.results(backlash_arcmin=2 * play * _ARCMIN, torsional_stiffness_nm_arcmin=stiffness)
    sheet.note(
        "Backlash is that of the running clearance alone, without the play in bearings and keys. Stiffness "
        "is an estimate from the contacts, the pins, the input side's bearings and the twist of both shafts."
    )
