"""The two rollers under the tyre. Each turns on two bearings, on a pin between two lugs."""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.mechanics import contact_modulus, disc_kg, line_contact_stress
from drivewright.calc.core.numbers import at_least
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.body import Mass
from drivewright.calc.drum.duty import Schedule
from drivewright.calc.drum.mixer_inputs import RollerInputs
from drivewright.calc.drum.pins import ear_radius, head_height, rate_pin
from drivewright.calc.drum.supports import Drum
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingLoad,
    BearingRoom,
    pick_bearing,
    require_type,
    size_bearing,
)
from drivewright.calc.elements.plates import PLATES_MM
from drivewright.calc.materials import Material, find_material

DIAMETERS_MM = (80, 100, 120, 140, 160, 180, 200, 225, 250, 280, 320, 360, 400, 450, 500, 560, 630, 710, 800)
SPACER_MM = 5.0
_TYPES = ("deep-groove",)
_SHELL_GAP_MM = 5.0


@dataclass(frozen=True)
class Rollers:
    """Their axes lie `radius_mm` from the drum's, at the height of the tyre."""

    diameter_mm: float
    width_mm: float
    bearing: Bearing
    angle_deg: float
    radius_mm: float
    z_mm: float
    material: Material

    @property
    def centres(self) -> list[complex]:
        """Across and up."""
        angle = math.radians(self.angle_deg)
        return [self.radius_mm * complex(side * math.sin(angle), -math.cos(angle)) for side in (1, -1)]

    @property
    def plate_mm(self) -> float:
        return float(at_least(max(8, 0.35 * self.bearing.bore_mm), PLATES_MM))

    @property
    def ear_mm(self) -> float:
        return ear_radius(self.bearing.bore_mm)

    @property
    def span_mm(self) -> float:
        """Between the lugs."""
        return self.width_mm + 2 * SPACER_MM

    @property
    def reach_mm(self) -> float:
        """From the tyre's middle to the end of a pin."""
        return self.span_mm / 2 + self.plate_mm + 2 * head_height(self.bearing.bore_mm) + 4

    @property
    def mass(self) -> Mass:
        return Mass(2 * disc_kg(self.diameter_mm, 0, self.width_mm), self.z_mm, -self.centres[0].imag)


def _rate_pin(sheet: Sheet, rollers: Rollers, force_n: float, remedy: str) -> None:
    arm = rollers.plate_mm / 2 + SPACER_MM + rollers.bearing.width_mm / 2
    rate_pin(sheet, rollers.bearing.bore_mm, force_n / 2 * arm / 1000, force_n / 2, rollers.plate_mm, remedy)


def _size_bearings(
    sheet: Sheet, inputs: RollerInputs, drum: Drum, diameter: float, loads: list[BearingLoad], life_h: float
) -> Rollers:
    """The smallest bearings that last, and whose bore gives a pin that is strong enough."""
    tyre, steel, peak = drum.tyre, find_material(inputs.material), loads[-1].radial_n
    outer = diameter - 2 * max(10, 0.12 * diameter)

    def rollers(bearing: Bearing) -> Rollers:
        width, radius = max(tyre.width_mm + 10, 2 * bearing.width_mm + 4), (tyre.diameter_mm + diameter) / 2
        return Rollers(diameter, width, bearing, inputs.angle_deg, radius, tyre.z_mm, steel)

    place = sheet.at("bearing")
    room: BearingRoom = {"types": _TYPES, "min_bore_mm": 12.0, "max_outer_mm": outer}
    while inputs.bearing.designation is None:
        bearing, scrap = (
            pick_bearing(inputs.bearing, loads, life_h, count=2, where=place.where, **room),
            Sheet(),
        )
        _rate_pin(scrap, rollers(bearing), peak, "")
        if scrap.passed or bearing.bore_mm < room["min_bore_mm"]:
            break
        room["min_bore_mm"] = bearing.bore_mm + 1
    bearing = size_bearing(place, inputs.bearing, loads, life_h, count=2, **room)
    locating = "deep-groove", "angular-contact", "tapered-roller", "spherical-roller"
    require_type(place, bearing, locating, "such a bearing cannot both carry the roller and locate it")
    _rate_pin(sheet.at("pin"), rollers(bearing), peak, f"Give {place.path('designation')} a larger bore")
    return rollers(bearing)


def _check_clearance(sheet: Sheet, drum: Drum, rollers: Rollers) -> None:
    body, z = drum.body, rollers.z_mm
    gaps = (
        drum.tyre.diameter_mm / 2 - body.widest(z - rollers.width_mm / 2, z + rollers.width_mm / 2),
        rollers.radius_mm - rollers.ear_mm - body.widest(z - rollers.reach_mm, z + rollers.reach_mm),
    )
    remedy = "Raise drum.tyre.diameter_mm"
    sheet.check(
        "clearance", min(gaps), at_least=_SHELL_GAP_MM, unit="mm", source=DERIVED, remedy=remedy, scale=100
    )
    apart, remedy = 2 * rollers.centres[0].real - rollers.diameter_mm, f"Raise {sheet.path('angle_deg')}"
    sheet.check("apart", apart, at_least=_SHELL_GAP_MM, unit="mm", source=DERIVED, remedy=remedy, scale=100)


def size_rollers(
    sheet: Sheet,
    inputs: RollerInputs,
    drum: Drum,
    diameter: float,
    force_n: float,
    peak_n: float,
    schedule: Schedule,
) -> Rollers:
    """`force_n` is the load on one roller at rest, and `peak_n` that on the road."""
    tyre = drum.tyre
    ratio = tyre.diameter_mm / diameter
    loads = schedule.bearing_loads((force_n, 0.0), (peak_n, 0.0), ratio)
    rollers = _size_bearings(sheet, inputs, drum, diameter, loads, schedule.life_h)
    hard, soft = rollers.material, tyre.material
    modulus = sheet(
        contact_modulus,
        hard.elastic_modulus_mpa,
        hard.poisson_ratio,
        soft.elastic_modulus_mpa,
        soft.poisson_ratio,
    )
    stress = sheet(line_contact_stress, force_n, modulus, diameter / 2, tyre.diameter_mm / 2, tyre.width_mm)
    usual = 2.5 * min(hard.surface_hb, soft.surface_hb)
    sheet.results(
        diameter_mm=diameter,
        width_mm=rollers.width_mm,
        speed_rpm=schedule.peak_speed_rpm * ratio,
        contact_stress_mpa=stress,
    )
    sheet.check(
        "contact",
        stress,
        at_most=inputs.allowed_contact_mpa or usual,
        unit="MPa",
        source="Hertz; the limit is a rule of thumb",
        remedy=f"Raise {sheet.path('diameter_mm')} or drum.tyre.width_mm, or harden drum.tyre.material",
    )
    _check_clearance(sheet, drum, rollers)
    return rollers
