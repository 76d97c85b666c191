"""What is asked of a reducer: its ratio and its load."""

from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import Field, model_validator

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.inputs import Factor, Inputs, key
from drivewright.calc.core.mechanics import output_torque, torque_from_power
from drivewright.calc.core.sheet import Sheet

Ratio = Annotated[float, Field(ge=-1000, le=1000)]
Torque = Annotated[float, Field(ge=1e-3, le=1e7)]
RATIO_TOLERANCE = 0.05


class Drive(Inputs):
    """A duty with its torque given in one of three ways."""

    output_torque_nm: Torque | None = key(None, "Torque at the output; or give torque_nm or power_kw")
    torque_nm: Torque | None = key(None, "Torque at the input")
    power_kw: float | None = key(None, "Power at the input", ge=1e-6, le=1e5)
    speed_rpm: float = key(..., "Speed of the input", ge=0.01, le=30_000)
    application_factor: Factor = key(1.25, "Factor on the torque for shocks of the motor and the machine")
    peak_factor: Factor = key(2.0, "The rare peak torque over the nominal")

    @model_validator(mode="after")
    def _one_torque(self) -> Self:
        if sum(value is not None for value in (self.output_torque_nm, self.torque_nm, self.power_kw)) != 1:
            raise ValueError("one torque is needed. Give one of output_torque_nm, torque_nm and power_kw")
        return self


class Duty(Drive):
    life_h: float = key(10_000.0, "Running hours that the bearings must last", ge=1, le=1e6)
    output_radial_n: float = key(0.0, "Radial load at the middle of the output shaft's end", ge=0, le=1e8)


@dataclass(frozen=True)
class Load:
    """The nominal load. If `lossless`, the output torque is the input's times the ratio, and the losses
    come off it; otherwise they are added at the input."""

    input_speed_rpm: float
    output_torque_nm: float
    life_h: float = 10_000.0
    application_factor: float = 1.25
    output_radial_n: float = 0.0
    peak_factor: float = 2.0
    lossless: bool = False
    output_end_mm: float = 0.0
    """The least length of the output's keyed end."""

    @property
    def design_torque_nm(self) -> float:
        return self.output_torque_nm * self.application_factor

    @property
    def overload(self) -> float:
        """The peak torque over the design torque."""
        return max(self.peak_factor / self.application_factor, 1.0)


@formula("T_row", "N·m", DERIVED)
def row_torque(T: Real, K_A: Real, n_r: Real) -> Real:
    """Design torque at the output for each of n_r rows."""
    return T * K_A / n_r


def torque_at_output(sheet: Sheet, drive: Drive, ratio: float) -> float:
    """The output torque as given, or else the input's without losses."""
    if drive.output_torque_nm is not None:
        return drive.output_torque_nm
    torque = drive.torque_nm or sheet(torque_from_power, drive.power_kw, drive.speed_rpm)
    return float(sheet(output_torque, torque, abs(ratio), 1.0))


def load_of(sheet: Sheet, duty: Duty, ratio: float) -> Load:
    return Load(
        duty.speed_rpm,
        torque_at_output(sheet, duty, ratio),
        duty.life_h,
        duty.application_factor,
        duty.output_radial_n,
        duty.peak_factor,
        lossless=duty.output_torque_nm is None,
    )


@dataclass(frozen=True)
class Counting:
    """How a drive's ratio follows from its count of rollers, pins or lobes: (count + extra) / divisor."""

    key: str
    extra: int
    divisor: int
    least: int
    most: int

    def ratio(self, count: int) -> float:
        return (count + self.extra) / self.divisor

    def nearest(self, ratio: float) -> int:
        return round(abs(ratio * self.divisor)) - self.extra

    def count(self, sheet: Sheet, given: int | None, ratio: float) -> int:
        """The count as given, or else the one nearest to a ratio."""
        if given is None and not self.least <= self.nearest(ratio) <= self.most:
            reach = f"{abs(self.ratio(self.least)):g} to {abs(self.ratio(self.most)):g}"
            raise sheet.refusal("ratio", ratio, "one stage cannot give this", f"Ask for {reach}")
        return sheet.choose(self.key, given, self.nearest(ratio))

    def settle(self, sheet: Sheet, given: int | None, ratio: float | None) -> int:
        """The count for a design file that gives the count, the ratio or both."""
        if ratio is None:
            if given is None:
                raise sheet.refusal("ratio", None, "the ratio is missing", f"Give ratio, or {self.key}")
            ratio = sheet.choose("ratio", None, abs(self.ratio(given)))
        if ratio < 0 < self.divisor:
            raise sheet.refusal("ratio", ratio, "this output turns with the input", "Leave the sign out")
        count = self.count(sheet, given, ratio)
        if count != self.nearest(ratio):
            problem = f"this gives a ratio of {abs(self.ratio(count)):g}, not {abs(ratio):g}"
            raise sheet.refusal(self.key, count, problem, f"Make it {self.nearest(ratio)}, or leave one out")
        sheet.check(
            "ratio.deviation",
            abs(abs(self.ratio(count) / ratio) - 1),
            at_most=RATIO_TOLERANCE,
            source="rule of thumb",
            remedy=f"The nearest ratio that can be made is {abs(self.ratio(count)):g}: give that as ratio",
        )
        return count
