"""Upright shafts: their steps, and choosing a diameter together with the bearings that sit on it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingInputs,
    BearingLoad,
    BearingRoom,
    bearing_bores,
    rate_bearing,
    require_type,
    settled_bearing,
)
from drivewright.calc.elements.shaft_model import Segment
from drivewright.calc.pan.duty import DutyInputs

FILLET_MM = 2.0
"""At the shoulders that no bearing bears on."""
RECESS_MM = 3.0
"""How far a bearing lies inside its housing, or a thread stands out of its nut."""
_TRIES = 20

Force = tuple[float, float]
"""A level force in N, and its height."""


class Rise(NamedTuple):
    """A length of shaft, up to a height."""

    top_z_mm: float
    diameter_mm: float
    fillet_mm: float
    fit: str = ""


def segments(foot_z_mm: float, rises: Sequence[Rise], bore_mm: float = 0.0) -> tuple[Segment, ...]:
    starts = [foot_z_mm, *(rise.top_z_mm for rise in rises)]
    return tuple(
        Segment(rise.top_z_mm - start, rise.diameter_mm, bore_mm, rise.fillet_mm, rise.fit)
        for start, rise in zip(starts, rises, strict=False)
    )


def reactions(forces: Sequence[Force], supports: tuple[float, float]) -> tuple[float, float]:
    """The loads on a lower and an upper bearing, with each force pointing the worst way."""
    lower, upper = supports
    return (
        sum(abs(force * (upper - z)) for force, z in forces) / (upper - lower),
        sum(abs(force * (z - lower)) for force, z in forces) / (upper - lower),
    )


def seat_sizes(
    sheet: Sheet, given: float | None, bearing: BearingInputs, least_mm: float, most_mm: float
) -> list[float]:
    """The diameters to try for a seat. A pinned bearing fixes it; `most_mm` is all that its gear allows."""
    if given is not None:
        return [given]
    bores = bearing_bores(bearing, sheet.where)
    if bearing.designation is not None:
        return bores
    fitting = [bore for bore in bores if 25 <= bore <= most_mm] or [25.0]
    return [bore for bore in fitting if bore >= least_mm][:_TRIES] or fitting[-1:]


def duty_loads(duty: DutyInputs, radial_n: float, axial_n: float, speed_rpm: float) -> list[BearingLoad]:
    """A nominal load as it comes in service, and at its peak."""
    return [
        BearingLoad(factor * radial_n, factor * axial_n, speed_rpm, share)
        for factor, share in ((duty.application_factor, 1), (duty.peak_factor, 0))
    ]


def seated_bearing(
    sheet: Sheet,
    inputs: BearingInputs,
    loads: Callable[[Bearing], Sequence[BearingLoad]],
    life_h: float,
    types: tuple[str, ...],
    bores_mm: tuple[float, float],
    width_mm: float,
) -> Bearing:
    """A bearing within those bores and that width. Its `loads` may depend on it."""
    room: BearingRoom = {"min_bore_mm": bores_mm[0], "max_bore_mm": bores_mm[1], "max_width_mm": width_mm}
    room["types"] = types
    bearing = settled_bearing(inputs, loads, life_h, sheet.where, **room)
    require_type(sheet, bearing, types, "this seat cannot take it")
    if not bores_mm[0] <= bearing.bore_mm <= bores_mm[1] or bearing.width_mm > width_mm:
        bore = " to ".join(dict.fromkeys(f"{size:g}" for size in bores_mm))
        problem = f"the seat takes a bearing of {bore} mm bore, {width_mm:.0f} mm wide at most"
        remedy = "Give the shaft a standard bearing bore, or leave out its diameter and the bearing"
        raise sheet.refusal("designation", bearing.designation, problem, remedy)
    rate_bearing(sheet, bearing, loads(bearing), life_h, inputs=inputs)
    return bearing
