"""The gimbal: the hub's bearing housing on two upright pins, in a square ring on two level pins.

It lets the drum find its seat on the rollers, however the frame twists.
"""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.hub import Hub, housing_depth
from drivewright.calc.drum.ladder import Ladder, Sizes, climb, steps
from drivewright.calc.drum.mixer_inputs import GimbalInputs
from drivewright.calc.drum.pins import PINS_MM, rate_pin
from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.elements.notches import in_section
from drivewright.calc.elements.retainers import bore_ring, rate_lock_nut, rate_ring
from drivewright.calc.materials import Material

GAP_MM = 6.0
"""Between the housing and the ring, and between the ring and the pedestal. Spacers fill it at the pins."""
_DEPTH_PER_PIN = 1.5


@dataclass(frozen=True)
class Gimbal:
    """`least_half_mm` keeps the pedestal off the coupling and the reducer's nose."""

    bearing: Bearing
    pin_mm: float
    bar_mm: float
    least_half_mm: float
    material: Material

    @property
    def housing_depth_mm(self) -> float:
        return housing_depth(self.bearing)

    @property
    def ring_depth_mm(self) -> float:
        """Deep enough for its holes, where the hub's flange leaves room."""
        return max(self.housing_depth_mm, round_up(min(2.5 * self.pin_mm, self.bearing.bore_mm + 20), 5))

    @property
    def socket_mm(self) -> float:
        """How far an upright pin enters the housing."""
        return round_up(self.pin_mm)

    @property
    def housing_mm(self) -> float:
        """The side of the square housing."""
        return bore_ring(self.bearing.outer_diameter_mm).groove_diameter_mm // 2 * 2 + 2 * self.socket_mm + 8

    @property
    def half_height_mm(self) -> float:
        return self.housing_mm / 2 + GAP_MM + self.bar_mm

    @property
    def half_width_mm(self) -> float:
        return max(self.half_height_mm, self.least_half_mm)

    @property
    def mass_kg(self) -> float:
        area = 4 * self.half_width_mm * self.half_height_mm - math.pi / 4 * self.bearing.outer_diameter_mm**2
        return 0.85 * steel_kg(area * self.ring_depth_mm)


@formula("sigma", "MPa", DERIVED)
def ring_stress(F_r: Real, F_a: Real, L: Real, b: Real, h: Real) -> Real:
    """Stress in the ring's lower bar, as a beam of span L under the radial load and half the thrust."""
    return 1.5 * F_r * L / (h * b**2) + 0.75 * F_a * L / (b * h**2)


def size_gimbal(
    sheet: Sheet,
    inputs: GimbalInputs,
    hub: Hub,
    material: Material,
    *,
    radial_n: float,
    thrust_n: float,
    least_half_mm: float,
    min_safety: float,
) -> Gimbal:
    """The loads are the greatest on the road."""
    thickest = housing_depth(hub.bearing) / _DEPTH_PER_PIN
    if inputs.pin_mm and inputs.pin_mm > thickest:
        remedy = f"Lower it to {thickest:.0f}, or raise hub.journal_mm"
        raise sheet.refusal("pin_mm", inputs.pin_mm, "it would cut through the bearing's housing", remedy)

    def rate(sheet: Sheet, sizes: Sizes) -> Gimbal:
        gimbal = Gimbal(hub.bearing, sizes["pin_mm"], sizes["bar_mm"], least_half_mm, material)
        pin, bar, shear = gimbal.pin_mm, gimbal.bar_mm, math.hypot(radial_n, thrust_n) / 2
        remedy = f"Raise {sheet.path('pin_mm')} or hub.journal_mm"
        rate_pin(
            sheet.at("pin"), pin, shear * (GAP_MM + min(bar, pin) / 2) / 1000, shear, min(bar, pin), remedy
        )
        span = 2 * gimbal.half_width_mm - bar
        stress = sheet(ring_stress, radial_n, thrust_n, span, bar, gimbal.ring_depth_mm - pin)
        sheet.results(bar_mm=bar, stress_mpa=stress)
        allowed = in_section(material, min(bar, gimbal.ring_depth_mm)).yield_strength_mpa / min_safety
        remedy = f"Raise {sheet.path('bar_mm')}"
        sheet.check("ring.stress", stress, at_most=allowed, unit="MPa", source=DERIVED, remedy=remedy)
        return gimbal

    ladders = [
        Ladder(sheet, "pin_mm", inputs.pin_mm, [size for size in PINS_MM if size <= thickest], ["pin"]),
        Ladder(sheet, "bar_mm", inputs.bar_mm, steps(round_up(0.5 * thickest, 5), 400, 5), ["ring"]),
    ]
    remedy = "Raise hub.journal_mm"
    rate_ring(
        sheet.at("retaining_ring"),
        bore_ring(hub.bearing.outer_diameter_mm),
        thrust_n,
        material,
        remedy=remedy,
    )
    rate_lock_nut(sheet.at("lock_nut"), hub.nut, thrust_n, hub.shaft.material, remedy=remedy)
    return climb(sheet, ladders, rate)
