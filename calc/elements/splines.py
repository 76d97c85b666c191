"""Straight-sided splines of ISO 14, rated for flank pressure."""

import re
from dataclasses import dataclass, replace
from functools import cache
from math import inf

from pydantic import field_validator

from drivewright.calc.core.choosing import advice, settle
from drivewright.calc.core.errors import suggest
from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.room import check_fit
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.tables import read_table

LOAD_SHARING = 0.75
"""The share of the splines that bear."""
_USEFUL_LENGTH = 1.5
"""Beyond this many major diameters, the shaft's twist unloads the far end: a rule of thumb."""


@dataclass(frozen=True)
class StraightSpline:
    count: int
    minor_mm: float
    major_mm: float
    width_mm: float
    chamfer_mm: float
    radius_mm: float
    length_mm: float = 0.0

    @property
    def designation(self) -> str:
        return f"{self.count}x{self.minor_mm:g}x{self.major_mm:g}"


@cache
def all_splines() -> dict[str, StraightSpline]:
    """By designation, in rising size."""
    rows = [[float(value) for value in row.values()] for row in read_table("splines")]
    splines = [StraightSpline(int(count), *sizes) for count, *sizes in rows]
    return {spline.designation: spline for spline in splines}


class SplineInputs(Inputs):
    size: str | None = key(None, "Splines, minor and major diameter, such as 8x42x48")
    length_mm: float | None = key(None, "Length in the hub", ge=1, le=2000)
    allowed_pressure_mpa: float = key(120.0, "Allowed flank pressure, for a fixed hub", ge=1, le=2000)

    @field_validator("size")
    @classmethod
    def _standard(cls, size: str | None) -> str | None:
        tidy = size and "x".join(re.findall(r"\d+", size))
        if tidy is not None and tidy not in all_splines():
            raise ValueError(f"ISO 14 has no such spline. {suggest(tidy, all_splines())}")
        return tidy


@formula("F", "mm²/mm", DERIVED)
def flank_area(z: Real, D: Real, d: Real, f: Real, r_c: Real) -> Real:
    """Bearing area of all flanks for each millimetre of length, less chamfer and root radius."""
    return z * ((D - d) / 2 - f - r_c)


@formula("sigma", "MPa", DERIVED)
def spline_pressure(T: Real, phi: Real, F: Real, L: Real, D: Real, d: Real) -> Real:
    """Flank pressure under a torque in N·m."""
    r = (D + d) / 4
    return 1000 * T / (phi * F * L * r)


def rate_spline(
    sheet: Sheet, spline: StraightSpline, torque_nm: float, inputs: SplineInputs | None = None
) -> float:
    """Check the flank pressure; returns its utilisation."""
    major, minor = spline.major_mm, spline.minor_mm
    area = sheet(flank_area, spline.count, major, minor, spline.chamfer_mm, spline.radius_mm)
    length = min(spline.length_mm, _USEFUL_LENGTH * major)
    pressure = sheet(spline_pressure, abs(torque_nm), LOAD_SHARING, area, length, major, minor)
    sheet.results(size=spline.designation, length_mm=spline.length_mm, pressure_mpa=pressure)
    allowed = (inputs or SplineInputs()).allowed_pressure_mpa
    remedy = advice(sheet, inputs, "Raise", "size", "length_mm")
    return sheet.check(
        "pressure", pressure, at_most=allowed, unit="MPa", source=DERIVED, remedy=remedy
    ).utilisation


def pick_spline(
    inputs: SplineInputs | None,
    torque_nm: float,
    *,
    min_minor_mm: float = 0.0,
    max_major_mm: float = inf,
    max_length_mm: float = inf,
) -> StraightSpline:
    """The smallest spline that fits and carries the torque, or else the one that comes nearest."""
    pins = inputs or SplineInputs()

    def judged(spline: StraightSpline) -> tuple[tuple[float, float], StraightSpline]:
        major, minor = spline.major_mm, spline.minor_mm
        area = flank_area(spline.count, major, minor, spline.chamfer_mm, spline.radius_mm)
        needed = (
            spline_pressure(abs(torque_nm), LOAD_SHARING, area, 1, major, minor) / pins.allowed_pressure_mpa
        )
        length = pins.length_mm or min(
            round_up(max(needed, 0.8 * major)), _USEFUL_LENGTH * major, max_length_mm
        )
        misfit = max(min_minor_mm - minor, major - max_major_mm, 0)
        used = max(needed / min(length, _USEFUL_LENGTH * major), 1)
        return (misfit, used), replace(spline, length_mm=length)

    splines = [all_splines()[pins.size]] if pins.size else all_splines().values()
    return min(map(judged, splines), key=lambda candidate: candidate[0])[1]


def size_spline(
    sheet: Sheet,
    inputs: SplineInputs | None,
    torque_nm: float,
    *,
    min_minor_mm: float = 0.0,
    max_major_mm: float = inf,
    max_length_mm: float = inf,
) -> StraightSpline:
    """Pick a spline, rate it, and check it against the room that it has."""
    spline = pick_spline(
        inputs, torque_nm, min_minor_mm=min_minor_mm, max_major_mm=max_major_mm, max_length_mm=max_length_mm
    )
    settle(sheet, inputs, size=spline.designation, length_mm=spline.length_mm)
    rate_spline(sheet, spline, torque_nm, inputs)
    remedy = advice(sheet, inputs, "Change", "size", "length_mm")
    check_fit(sheet, "core", spline.minor_mm, remedy, least=min_minor_mm)
    check_fit(sheet, "room", spline.major_mm, remedy, most=max_major_mm)
    check_fit(sheet, "length", spline.length_mm, remedy, most=max_length_mm)
    return spline
