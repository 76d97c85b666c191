"""A shaft on two opposed tapered roller bearings: choosing them, and rating both with the shaft."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.beam import solve_beam
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingInputs,
    BearingLoad,
    BearingRoom,
    bearing_bores,
    opposed_duty,
    pick_bearing,
    rate_bearing,
    settled_bearing,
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
    """The loading depends on the bearing's width."""
    page, peak = sheet.at("bearing"), duty.peak_factor / duty.application_factor

    room: BearingRoom = {"types": TYPES, "min_bore_mm": bore_mm, "max_bore_mm": bore_mm}
    offered = pick_bearing(inputs, BearingLoad(1), duty.life_h, where=page.where, **room)
    if offered.bore_mm != bore_mm:
        problem = f"the bearing for it, {offered.designation}, has a bore of {offered.bore_mm:g} mm"
        remedy = f"Use {offered.bore_mm:g}, or change bearing.designation"
        raise sheet.refusal("diameter_mm", bore_mm, problem, remedy)

    def loads(bearing: Bearing) -> list[BearingLoad]:
        return _duty(bearing, loading(bearing), speed_rpm, peak)

    bearing = settled_bearing(inputs, loads, duty.life_h, page.where, **room)
    rate_bearing(page, bearing, loads(bearing), duty.life_h, inputs=inputs)
    final = loading(bearing)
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


def _duty(bearing: Bearing, loading: Loading, speed_rpm: float, peak: float) -> list[BearingLoad]:
    beam = solve_beam(loading.shaft, loading.supports, loading.loads)
    upwards = sum(load.axial_n for load in loading.loads)
    on_lower = -upwards if loading.face_to_face else upwards
    return opposed_duty(bearing, [each.radial_n for each in beam.reactions], [on_lower], speed_rpm, 1, peak)
