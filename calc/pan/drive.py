"""The drive on the cover: motor, reducer, and the spur pair that takes the motion to the central axis."""

import math
from dataclasses import dataclass
from typing import Self

from pydantic import model_validator

from drivewright.calc.core.choosing import filled
from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.formula import RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import key
from drivewright.calc.core.mechanics import disc_kg, output_torque
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal.duty import Load as ReducerLoad
from drivewright.calc.cycloidal.reducer import Reducer
from drivewright.calc.cycloidal.roller_reducer import RollerSpec, roller_count, size_roller_reducer
from drivewright.calc.elements.bolts import BoltCircle, rate_bolt_circle
from drivewright.calc.elements.couplings import CouplingInputs
from drivewright.calc.elements.keys import key_section, keyway_reach, parallel_key, rate_key
from drivewright.calc.elements.motor_drive import LanternInputs, MotorDrive, size_motor_drive
from drivewright.calc.elements.motors import Motor, MotorInputs, size_motor
from drivewright.calc.elements.mounting import Mounting
from drivewright.calc.gears.inputs import PairSpec
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.pair import Pair, design_pair
from drivewright.calc.pan.bought_reducer import (
    USUAL_EFFICIENCY,
    BoughtReducer,
    EnvelopeInputs,
    output_shaft_diameter,
    size_bought_reducer,
)
from drivewright.calc.pan.duty import GAP_MM, DutyInputs

USUAL_KW_M3 = 24.0
LEAST_KW_M3 = 15.0
_PAIR_RATIOS = (1.0, 3.0, 8.0)
"""The least, the usual and the most."""
_BUILT_RATIOS = (6, 100)
_LEAST_PAD_MM = 30.0


class MixerMotorInputs(MotorInputs):
    coupling: CouplingInputs = key(CouplingInputs, "Between the motor and the reducer")
    lantern: LanternInputs = key(LanternInputs, "What carries the motor")


class ReducerInputs(RollerSpec):
    bought: bool | None = key(
        None,
        "A bought reducer in place of the built one; implied by an efficiency, or a ratio that is not whole",
    )
    ratio: float | None = key(None, "Motor speed over the pinion's", ge=1.5, le=500)
    efficiency: float | None = key(None, f"Of a bought reducer; {USUAL_EFFICIENCY} is taken", ge=0.3, le=1)
    envelope: EnvelopeInputs | None = key(None, "Sizes of a bought reducer")

    @property
    def must_be_bought(self) -> list[str]:
        """The keys that only a bought reducer can honour."""
        odd = self.ratio is not None and (
            self.ratio % 1 or not _BUILT_RATIOS[0] <= self.ratio <= _BUILT_RATIOS[1]
        )
        return ["ratio"] * bool(odd) + [name for name in ("efficiency", "envelope") if getattr(self, name)]

    @model_validator(mode="after")
    def _built_or_bought(self) -> Self:
        if self.bought is False:
            names, problem = self.must_be_bought, "the built roller reducer cannot have it"
            remedy = "Leave it out, or set bought = true. A built one has a whole ratio of 6 to 100"
        elif self.bought or self.must_be_bought:
            plain = RollerSpec()
            names = [name for name in RollerSpec.model_fields if getattr(self, name) != getattr(plain, name)]
            names = [name for name in names if name not in ReducerInputs.__annotations__]
            problem, remedy = "only the built reducer has this key", "Leave it out, or set bought = false"
        else:
            return self
        if names:
            raise InputError(*(Fault(name, None, problem, remedy) for name in names))
        return self


@dataclass(frozen=True)
class Drive:
    """The reducer stands on a pad on the cover, on +X. Forces and torques are nominal."""

    motor: MotorDrive
    reducer: Reducer | BoughtReducer
    pair: Pair
    force_n: float
    """Between the teeth of the pair."""
    wheel_torque_nm: float
    wheel_rpm: float

    @property
    def mounting(self) -> Mounting:
        return self.reducer.mounting

    @property
    def bolts(self) -> BoltCircle:
        return self.mounting.output_flange.circle

    @property
    def ratio(self) -> float:
        """From the motor to the wheel, which turn the same way."""
        return abs(self.mounting.ratio) * self.pair.wheel.teeth / self.pair.pinion.teeth

    @property
    def pad_mm(self) -> float:
        """From the cover's underside to the reducer's face, which leaves the pinion just under the cover."""
        nose = -self.mounting.output_shaft.shoulder_z_mm
        return round_up(max(self.bolts.thread.tapped_depth_mm + 6, nose - GAP_MM, _LEAST_PAD_MM), 5)

    @property
    def pinion_hub_mm(self) -> float:
        """It stays inside the pinion's roots, and passes through the hole for the reducer's spigot."""
        end, spigot = self.mounting.output_shaft, self.mounting.output_flange.spigot_diameter_mm
        return round(min(1.5 * end.diameter_mm, self.pair.pinion.inner_diameter_mm - 2, spigot - 4))

    @property
    def washer_mm(self) -> float:
        """The thickness of the end washer that holds the pinion."""
        return round_up(self.mounting.output_shaft.diameter_mm / 10 + 2)

    @property
    def stands_mm(self) -> float:
        """The room that the pinion needs between the wheel's top and the cover."""
        proud = (self.pair.pinion.width_mm - self.pair.wheel.width_mm) / 2
        return proud + GAP_MM

    @property
    def hangs_mm(self) -> float:
        """How far the pinion and its washer and bolt hang below the wheel."""
        end, pair = self.mounting.output_shaft, self.pair
        tip = -end.tip_z_mm - self.pad_mm - self.stands_mm - pair.wheel.width_mm
        proud = (pair.pinion.width_mm - pair.wheel.width_mm) / 2
        return max(max(tip + 1, proud) + self.washer_mm + end.tip_thread_mm, 0.0)

    @property
    def mass_kg(self) -> float:
        pinion = self.pair.pinion
        return self.motor.mass_kg + self.reducer.mass_kg + disc_kg(pinion.tip_diameter_mm, 0, pinion.width_mm)

    def tilt_nm(self, height_mm: float) -> float:
        """The moment of the pinion's force about a height above the cover's underside."""
        return self.force_n * (height_mm + self.stands_mm + self.pair.wheel.width_mm / 2) / 1000


@dataclass(frozen=True)
class _Fit:
    """What the reducer asks of the pair."""

    efficiency: float
    shaft_mm: float
    body_mm: float

    @property
    def bore_mm(self) -> float:
        return self.shaft_mm + 2 * key_section(self.shaft_mm).hub_depth_mm


@formula("P", "kW", f"{RULE_OF_THUMB}, from commercial concrete mixers")
def mixing_power(V: Real, p: Real) -> Real:
    """Power to mix V litres at p kW for each cubic metre."""
    return V * p / 1000


def size_mixer_motor(sheet: Sheet, inputs: MotorInputs, capacity_l: float, more_kw: float = 0.0) -> Motor:
    """`sheet` is at `motor`. We choose for the mixing and `more_kw`; one that is given may be weaker."""
    needed = sheet(mixing_power, capacity_l, LEAST_KW_M3 if inputs.power_kw else USUAL_KW_M3)
    power = inputs.power_kw or size_motor(sheet.trial(), inputs, needed + more_kw).power_kw

    sheet.note(
        f"The mix's drag is not modelled. The motor is chosen at {USUAL_KW_M3:g} kW/m³ and held to at least "
        f"{LEAST_KW_M3:g}, both rules of thumb for concrete; everything is then rated at its full power."
    )
    pinned = filled(inputs, sheet, {"power_kw": power})
    return size_motor(sheet, pinned, mixing_power(capacity_l, LEAST_KW_M3))


def _reducer_ratio(sheet: Sheet, inputs: ReducerInputs, pair: PairSpec, total: float) -> tuple[float, bool]:
    """The reducer's ratio, and whether it is bought."""
    pinned = pair.wheel.teeth / pair.pinion.teeth if pair.pinion.teeth and pair.wheel.teeth else None
    wanted = total / (pinned or _PAIR_RATIOS[1])
    slow_enough = total >= _BUILT_RATIOS[0] * (pinned or 1.5)
    bought = sheet.choose("bought", inputs.bought, bool(inputs.must_be_bought))
    if bought:
        return sheet.choose("ratio", inputs.ratio, min(max(round(wanted, 2), 1.5), 500.0)), True
    if not slow_enough and inputs.ratio is None:
        sheet.note("The built reducer has a ratio of at least 6, so the mixer turns slower than was asked.")
    whole = min(max(math.ceil(wanted) if pinned else round(wanted), _BUILT_RATIOS[0]), _BUILT_RATIOS[1])
    return sheet.choose("ratio", inputs.ratio, float(roller_count(inputs, whole))), False


def _tooth_force(pair: Pair, pinion_nm: float) -> float:
    return 2000 * pinion_nm / pair.pinion.base_diameter_mm


def size_drive(
    sheet: Sheet,
    inputs: ReducerInputs,
    spec: PairSpec,
    duty: DutyInputs,
    motor_inputs: MixerMotorInputs,
    motor: Motor,
    wanted_rpm: float,
    boss_mm: float,
) -> Drive:
    """`sheet` is at the machine. `boss_mm` is a guess at the diameter of what stands on the central axis.

    The pair loads the reducer, and the reducer's size bounds the pair. So the pair is sized for a guess
    at the reducer, and again only if the reducer that it leads to does not fit it.
    """

    total = motor.speed_rpm / wanted_rpm
    ratio, bought = _reducer_ratio(sheet.at("reducer"), inputs, spec, total)
    lossless, rpm = motor.torque_nm * ratio, motor.speed_rpm / ratio
    pair_ratio = min(max(total / ratio, _PAIR_RATIOS[0]), _PAIR_RATIOS[2])

    def pair_for(on: Sheet, table: PairSpec, fit: _Fit, least_mm: float) -> Pair:
        load = Load(lossless * fit.efficiency, rpm, duty.service)
        wanted = None if table.pinion.teeth and table.wheel.teeth else pair_ratio
        bores = fit.bore_mm, 1.1 * boss_mm if least_mm else 0
        return design_pair(table, on, load, ratio=wanted, least_center_distance_mm=least_mm, bores_mm=bores)

    shaft = 1.1 * output_shaft_diameter(lossless)
    fit = _Fit(inputs.efficiency or 0.95, shaft, 3.4 * shaft + 60)
    for _ in range(4):
        trial, sizing, least = (
            sheet.trial(),
            sheet.at("input_pair").trial(),
            reducer_offset(fit.body_mm, boss_mm),
        )
        pair = pair_for(sizing, spec, fit, least)
        reducer = _size_reducer(trial.at("reducer"), inputs, duty, motor, ratio, bought, pair)
        mounting, guess = reducer.mounting, fit
        fit = _Fit(mounting.efficiency, mounting.output_shaft.diameter_mm, mounting.body_diameter_mm)
        rated = trial.at("input_pair").trial()
        pair = pair_for(rated, trial.at("input_pair").pin(spec, sizing), fit, 0)
        trial.adopt(rated)
        roomy = pair.center_distance_mm >= reducer_offset(fit.body_mm, boss_mm)
        if (rated.passed and roomy) or not sizing.passed or fit == guess:
            break
    sheet.adopt(trial)
    pinion_nm = sheet.at("reducer")(output_torque, motor.torque_nm, ratio, fit.efficiency)
    teeth = pair.wheel.teeth / pair.pinion.teeth
    wheel_nm = sheet.at("input_pair")(output_torque, pinion_nm, teeth, 1.0)
    sheet.at("input_pair.pinion").results(speed_rpm=-rpm, torque_nm=pinion_nm)
    sheet.at("input_pair.wheel").results(speed_rpm=rpm / teeth, torque_nm=wheel_nm)
    pins = motor_inputs.coupling, motor_inputs.lantern
    on_top = size_motor_drive(
        sheet.at("motor"), motor, mounting, *pins, application_factor=duty.application_factor
    )
    drive = Drive(on_top, reducer, pair, _tooth_force(pair, pinion_nm), wheel_nm, rpm / teeth)
    _rate_fixings(sheet, drive, duty, pinion_nm)
    return drive


def reducer_offset(body_mm: float, boss_mm: float) -> float:
    """How far from the axis a reducer clears both the cover's boss and its ribs, which run at 45°."""
    return max((body_mm + boss_mm) / 2 + 5, math.sqrt(2) * (body_mm / 2 + 5 + boss_mm / 16))


def _size_reducer(
    sheet: Sheet,
    inputs: ReducerInputs,
    duty: DutyInputs,
    motor: Motor,
    ratio: float,
    bought: bool,
    pair: Pair,
) -> Reducer | BoughtReducer:
    lossless = motor.torque_nm * ratio
    radial, end = _tooth_force(pair, lossless), pair.pinion.width_mm + 40
    if bought:
        efficiency = sheet.choose("efficiency", inputs.efficiency, USUAL_EFFICIENCY)
        return size_bought_reducer(
            sheet, inputs.envelope, motor, ratio, efficiency, radial, end, duty.peak_factor
        )
    load = ReducerLoad(
        input_speed_rpm=motor.speed_rpm,
        output_torque_nm=lossless,
        life_h=duty.life_h,
        application_factor=duty.application_factor,
        peak_factor=duty.peak_factor,
        output_radial_n=radial,
        lossless=True,
        output_end_mm=end,
    )
    # Its bolts also hold it against the pinion's tilt about the pad, which the reducer knows nothing of.
    bolted = filled(inputs, sheet, {"output_shaft.mount.grade": "10.9"})
    return size_roller_reducer(sheet, bolted, ratio, load)


def _rate_fixings(sheet: Sheet, drive: Drive, duty: DutyInputs, pinion_nm: float) -> None:
    end, peak = drive.mounting.output_shaft, duty.peak_factor
    rate_bolt_circle(
        sheet.at("cover.reducer_bolts"),
        drive.bolts,
        torque_nm=peak * pinion_nm,
        shear_n=peak * drive.force_n,
        moment_nm=peak * drive.tilt_nm(drive.pad_mm),
    )
    fitted = parallel_key(end.diameter_mm, end.key_length_mm)
    remedy = "Use a stronger input_pair.material, or a reducer with a thicker or longer shaft"
    at = sheet.at("input_pair.pinion.key")
    rate_key(at, fitted, pinion_nm, drive.pair.pinion.material, peak_factor=peak, remedy=remedy)

    remedy = "Raise input_pair.pinion.teeth, or the diameter of a bought reducer"
    walled = 2 * (keyway_reach(end.diameter_mm) + 1)
    check_room(sheet.at("input_pair.pinion"), "hub_room", drive.pinion_hub_mm, walled, remedy)
