"""A shaft on two opposed tapered roller bearings: choosing them, and rating both with the shaft."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from drivewright.calc.core.choosing import filled
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.beam import solve_beam
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingInputs,
    BearingLoad,
    bearing_bores,
    opposed_thrusts,
    pick_bearing,
    rating_life_h,
    size_bearing,
)
from drivewright.calc.elements.shaft_model import Load, Shaft, Support
from drivewright.calc.elements.shaft_rating import rate_shaft
from drivewright.calc.pendulum.inputs import DutyInputs

TYPES = ("tapered-roller",)
_TRIED = 10


@dataclass(frozen=True)
class Loading:
    """A shaft under its working loads. Set face to face, the lower bearing takes a downward thrust."""

    shaft: Shaft
    supports_mm: tuple[float, float]
    loads: Sequence[Load]
    face_to_face: bool

    @property
    def supports(self) -> list[Support]:
        upwards = sum(load.axial_n for load in self.loads) > 0
        return [
            Support(at, axial=bool(index) == (upwards == self.face_to_face))
            for index, at in enumerate(self.supports_mm)
        ]


def bores_from(least_mm: float, inputs: BearingInputs, sheet: Sheet) -> list[float]:
    """The bores to try: that of a pinned bearing, or the catalogue's from an estimate upwards."""
    bores, least = bearing_bores(inputs, sheet.path("bearing"), TYPES), max(least_mm, 20)
    return [bore for bore in bores if bore >= least and bore % 5 == 0][:_TRIED] or bores[-1:] or [least]


def size_journals(
    sheet: Sheet,
    inputs: BearingInputs,
    bore_mm: float,
    loading: Callable[[Bearing], Loading],
    speed_rpm: float,
    duty: DutyInputs,
) -> Bearing:
    """The loading depends on the bearing's width, so the choice is made again until it settles."""
    page, peak = sheet.at("bearing"), duty.peak_factor / duty.application_factor

    def pick(loads: list[BearingLoad]) -> Bearing:
        return pick_bearing(
            inputs,
            loads,
            duty.life_h,
            types=TYPES,
            min_bore_mm=bore_mm,
            max_bore_mm=bore_mm,
            where=page.where,
        )

    bearing = pick([BearingLoad(1)])
    if bearing.bore_mm != bore_mm:
        problem = f"the bearing for it, {bearing.designation}, has a bore of {bearing.bore_mm:g} mm"
        raise sheet.refusal(
            "diameter_mm", bore_mm, problem, f"Use {bearing.bore_mm:g}, or change bearing.designation"
        )
    for _ in range(0 if inputs.designation else 3):
        better = pick(_worse_duty(bearing, loading(bearing), speed_rpm, peak))
        if better.bore_mm != bore_mm or better.dynamic_rating_n <= bearing.dynamic_rating_n:
            break
        bearing = better
    pinned = filled(inputs, page, {"designation": bearing.designation})
    final = loading(bearing)
    size_bearing(page, pinned, _worse_duty(bearing, final, speed_rpm, peak), duty.life_h, types=TYPES)
    beam = rate_shaft(
        sheet,
        final.shaft,
        final.supports,
        final.loads,
        speed_rpm,
        peak_factor=peak,
        max_slope_rad=bearing.max_slope_rad,
    )
    sheet.results(diameter_mm=bore_mm, bearing_forces_n=[reaction.radial_n for reaction in beam.reactions])
    return bearing


def _worse_duty(bearing: Bearing, loading: Loading, speed_rpm: float, peak: float) -> list[BearingLoad]:
    """The working load of the bearing with the shorter life, and the peak loads of both."""
    lower, upper = (
        reaction.radial_n for reaction in solve_beam(loading.shaft, loading.supports, loading.loads).reactions
    )
    upwards = sum(load.axial_n for load in loading.loads)
    thrusts = opposed_thrusts(bearing, lower, bearing, upper, -upwards if loading.face_to_face else upwards)
    rows = [
        BearingLoad(radial, axial, speed_rpm) for radial, axial in zip((lower, upper), thrusts, strict=True)
    ]
    peaks = [BearingLoad(peak * row.radial_n, peak * row.axial_n, share=0) for row in rows]
    return [min(rows, key=lambda row: rating_life_h(bearing, row)), *peaks]
