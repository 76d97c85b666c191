"""The rollers' axles, which hang from the crank arms. Heights are over the bowl's floor."""

from dataclasses import dataclass

from drivewright.calc.core.mechanics import GRAVITY
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.retainers import LockNut, lock_nut
from drivewright.calc.elements.shaft_model import Load, Segment, Shaft, Support
from drivewright.calc.elements.shaft_rating import rate_shaft
from drivewright.calc.materials import Material
from drivewright.calc.pendulum.rollers import Roller


@dataclass(frozen=True)
class Axles:
    """One for each roller. They start in the roller's hub at `bottoms_mm`, and differ in length alone."""

    shafts: list[Shaft]
    bottoms_mm: list[float]
    seat_mm: float
    seat_length_mm: float
    nut: LockNut

    @property
    def boss_diameter_mm(self) -> float:
        return round_up(max(1.6 * self.seat_mm, self.nut.outer_diameter_mm + 2), 2)


def size_axles(
    sheet: Sheet,
    roller: Roller,
    arm_z_mm: float,
    seat: float,
    force_n: float,
    material: Material,
    speed_rpm: float,
) -> Axles:
    """The axle is a cantilever whose load reverses: outwards on the stop, and inwards over a lump."""
    bearing, (lower, upper), nut = roller.bearing, roller.bearings_z_mm, lock_nut(seat - 1)
    thread, length = roller.nut.width_mm + 2, round_up(1.2 * seat)
    sealed, body = roller.seal.shaft_mm, max(round_up(1.2 * seat), roller.seal.shaft_mm + 2)
    shafts, bottoms = [], []
    for height in roller.path.heights_mm:
        segments = (
            Segment(thread, roller.nut.thread_mm, fillet_mm=0, fit="6g"),
            Segment(upper + bearing.width_mm - lower, bearing.bore_mm, fillet_mm=bearing.fillet_mm, fit="h6"),
            Segment(roller.hub_height_mm + 3 - upper - bearing.width_mm, sealed, fit="h11"),
            Segment(arm_z_mm - height - roller.hub_height_mm - 3, body),
            Segment(length - 1, seat, fillet_mm=round(seat / 30, 1), fit="m6"),
            Segment(nut.width_mm + 4, nut.thread_mm, fillet_mm=1, fit="6g"),
        )
        shafts.append(Shaft(segments, material))
        bottoms.append(height + lower - thread)
    middle = max(roller.path.heights_mm[0] + roller.path.width_mm / 2 - bottoms[0], thread)
    load = Load(middle, force_x_n=force_n, axial_n=-roller.path.mass_kg * GRAVITY)
    clamp = Support(arm_z_mm - bottoms[0] + 0.1 * length, axial=True, clamped=True)
    rate_shaft(sheet, shafts[0], [clamp], [load], speed_rpm)
    return Axles(shafts, bottoms, seat, length, nut)
