"""The torque that turns the drum, and the table of work that its drive and bearings must last."""

from dataclasses import dataclass

from numpy import cos, radians, sin

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import GRAVITY, power_from_torque
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.fill import Fill
from drivewright.calc.drum.mixer_inputs import DutyInputs, StepInputs
from drivewright.calc.elements.bearings import BearingLoad
from drivewright.calc.gears.inputs import DutyStep, Service

ROLLING_ARM_MM = 0.5
"""The arm of rolling friction between a dirty steel tyre and its roller."""
BEARING_FRICTION = 0.01
"""Of a sealed, greased bearing, at its bore."""
_USUAL_STEPS = (
    (0.75, 0.75, 1000),
    (0.32, 0.75, 1000),
    (0.64, 0.25, 1250),
    (0.75, 0.5, 350),
    (0.32, 0.5, 1400),
)
"""Shares of the peak torque and speed, and hours: loading, mixing, agitating, and twice discharging."""
_USUAL_CLING_SHARE, _MOST_CLING_SHARE = 0.6, 0.75


@dataclass(frozen=True)
class Schedule:
    peak_speed_rpm: float
    steps: tuple[StepInputs, ...]

    @property
    def life_h(self) -> float:
        return sum(step.life_h for step in self.steps)

    def bearing_loads(
        self, at_rest: tuple[float, float], peak: tuple[float, float], speed_ratio: float
    ) -> list[BearingLoad]:
        """A full drum at every speed of the table, and the road's peak. Each pair is radial and axial."""
        rows = [BearingLoad(*at_rest, s.speed_rpm * speed_ratio, s.life_h / self.life_h) for s in self.steps]
        return [*rows, BearingLoad(*peak, self.peak_speed_rpm * speed_ratio, 0)]

    def service(self, inputs: DutyInputs) -> Service:
        """The table for the reducer, whose nominal load is the peak."""
        steps = tuple(
            DutyStep(
                torque_share=step.torque_share,
                time_share=step.life_h / self.life_h,
                speed_share=step.speed_rpm / self.peak_speed_rpm,
            )
            for step in self.steps
        )
        return Service(
            life_h=min(self.life_h, 1e7),
            application_factor=inputs.application_factor,
            peak_factor=inputs.relief_factor,
            reversing=True,
            steps=steps,
        )


@formula("T_m", "N·m", DERIVED)
def lifting_torque(m: Real, e: Real, phi: Real, alpha: Real) -> Real:
    """Torque to hold the mix, whose centre lies e from the axis, carried round by phi."""
    return m * GRAVITY * e * sin(radians(phi)) * cos(radians(alpha)) / 1000


@formula("T_r", "N·m", DERIVED)
def roller_torque(F: Real, R: Real, r: Real, d: Real) -> Real:
    """Torque at the drum from two rollers of radius r, on pins of diameter d, under a tyre of radius R."""
    return 2 * F * (ROLLING_ARM_MM * (R + r) + BEARING_FRICTION * d / 2 * R) / (1000 * r)


@formula("T_h", "N·m", DERIVED)
def hub_torque(F_r: Real, F_a: Real, d: Real) -> Real:
    """Friction in the hub's bearing."""
    return BEARING_FRICTION * (F_r + F_a) * d / 2000


def size_schedule(sheet: Sheet, inputs: DutyInputs, fill: Fill) -> Schedule:
    fastest = max((step.speed_rpm for step in inputs.steps or ()), default=0.0)
    usual = max(round_down(_USUAL_CLING_SHARE * fill.cling_speed_rpm), fastest)
    peak = sheet.choose("peak_speed_rpm", inputs.peak_speed_rpm, usual)
    if fastest > peak:
        problem = f"a step of the duty table runs at {fastest:g} rpm"
        raise sheet.refusal("peak_speed_rpm", peak, problem, "Raise it, or slow that step")
    steps = inputs.steps or [
        StepInputs(torque_share=torque, speed_rpm=max(speed * peak, 0.5), life_h=hours)
        for torque, speed, hours in _USUAL_STEPS
    ]
    if inputs.steps is None:
        sheet.choose("steps", None, [step.model_dump() for step in steps])
    sheet.check(
        "speed.cling",
        peak,
        at_most=_MOST_CLING_SHARE * fill.cling_speed_rpm,
        unit="rpm",
        source=RULE_OF_THUMB,
        remedy=f"Lower {sheet.path('peak_speed_rpm')}: the mix would ride round with the wall",
    )
    return Schedule(peak, tuple(steps))


def size_torque(
    sheet: Sheet, inputs: DutyInputs, schedule: Schedule, lifting: float, friction: float
) -> float:
    """The peak torque: the user's, or else the one derived."""
    derived, speed = lifting + friction, schedule.peak_speed_rpm
    peak = inputs.peak_torque_nm or round_up(derived, 10)
    sheet.results(
        peak_torque_nm=peak, peak_speed_rpm=speed, peak_power_kw=sheet(power_from_torque, peak, speed)
    )
    sheet.at("duty").results(
        lifting_torque_nm=lifting,
        friction_torque_nm=friction,
        derived_torque_nm=derived,
        life_h=schedule.life_h,
        steps=[
            {"torque_nm": step.torque_share * peak, "speed_rpm": step.speed_rpm, "life_h": step.life_h}
            for step in schedule.steps
        ],
    )
    sheet.note(
        "The derived torque rests on duty.repose_deg, an estimate that depends on the mix and the blades, "
        f"and on estimates of friction: an arm of {ROLLING_ARM_MM:g} mm at the rollers and "
        f"{BEARING_FRICTION:g} in bearings."
    )
    if peak < derived:
        sheet.note(
            f"The given peak torque, {peak:g} N·m, is {100 * (1 - peak / derived):.0f} % below the "
            f"{derived:.0f} N·m derived from the mix. The drive is rated for the given one: "
            "make sure that it is enough."
        )
    return peak
