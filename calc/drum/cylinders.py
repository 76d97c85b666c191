"""Double-acting hydraulic cylinders with an eye at each end."""

from dataclasses import dataclass

from numpy import pi

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.ladder import Ladder, Sizes, climb
from drivewright.calc.drum.mixer_inputs import CylinderInputs, OtherCylinderInputs
from drivewright.calc.drum.pins import PINS_MM, ear_radius, rate_clevis
from drivewright.calc.elements.sections import buckling_load, tube

BORES_MM = (25, 32, 40, 50, 63, 80, 100, 125, 140, 160, 180, 200, 250, 320, 400)
RODS_MM = (14, 18, 22, 28, 36, 45, 56, 70, 90, 110, 140, 180, 220, 280)
SEAL_EFFICIENCY = 0.92
BUCKLING_SAFETY = 3.5
_ROD_MODULUS_MPA, _ROD_YIELD_MPA = 210_000.0, 370.0
_MOST_ROD_SHARE = 0.8
_USUAL_STROKE_S = 10.0


@dataclass(frozen=True)
class Cylinder:
    """Sizes other than these three are estimates, in proportion."""

    bore_mm: float
    rod_mm: float
    pin_mm: float

    @property
    def barrel_mm(self) -> float:
        return round_up(1.2 * max(self.bore_mm, self.rod_mm) + 4)

    @property
    def eye_width_mm(self) -> float:
        return self.barrel_mm + 6

    @property
    def eye_radius_mm(self) -> float:
        return round_up(max(0.85 * self.pin_mm, 0.6 * self.rod_mm))

    @property
    def stand_off_mm(self) -> float:
        """From a pin to the face that its lugs stand on."""
        return max(ear_radius(self.pin_mm), self.eye_radius_mm, self.barrel_mm / 2) + 15

    @property
    def dead_length_mm(self) -> float:
        """What the eyes, the cap, the piston and the gland add to the stroke."""
        return round_up(4 * self.eye_radius_mm + 1.6 * self.bore_mm + 30, 5)


@dataclass(frozen=True)
class Supply:
    pressure_mpa: float
    flow_l_min: float


@formula("p", "MPa", DERIVED)
def cylinder_pressure(F: Real, D: Real, d: Real) -> Real:
    """Pressure for a force; d is nil for a push, and the rod's diameter for a pull."""
    return 4 * F / (pi * (D**2 - d**2) * SEAL_EFFICIENCY)


@formula("v", "mm/s", DERIVED)
def cylinder_speed(Q: Real, D: Real, d: Real) -> Real:
    """Speed of the rod, from a flow in l/min."""
    return 4e6 * Q / (60 * pi * (D**2 - d**2))


@formula("P", "kW", DERIVED)
def hydraulic_power(Q: Real, p: Real) -> Real:
    """Power of a flow in l/min."""
    return Q * p / 60


def cylinder_ladders(sheet: Sheet, inputs: CylinderInputs) -> list[Ladder]:
    if inputs.rod_mm and inputs.rod_mm >= (inputs.bore_mm or BORES_MM[-1]):
        raise sheet.refusal("rod_mm", inputs.rod_mm, "it fills the bore", "Lower it, or raise bore_mm")
    bores = [size for size in BORES_MM if size > (inputs.rod_mm or 0)]
    rods = [size for size in (8, *RODS_MM) if size <= _MOST_ROD_SHARE * (inputs.bore_mm or BORES_MM[-1])]
    return [
        Ladder(sheet, "bore_mm", inputs.bore_mm, bores, ["pressure", "rod.room"]),
        Ladder(sheet, "rod_mm", inputs.rod_mm, rods[1:] or rods, ["rod.buckling"]),
        Ladder(sheet, "pin_mm", inputs.pin_mm, PINS_MM, ["pin"]),
    ]


def make_cylinder(sizes: Sizes) -> Cylinder:
    return Cylinder(sizes["bore_mm"], sizes["rod_mm"], sizes["pin_mm"])


def rate_cylinder(
    sheet: Sheet,
    inputs: CylinderInputs,
    cylinder: Cylinder,
    supply: Supply,
    *,
    push_n: float,
    pull_n: float,
    stroke_mm: float,
    closed_mm: float,
) -> None:
    """The rod buckles as a pinned strut that is as long as the extended cylinder."""
    bore, rod = cylinder.bore_mm, cylinder.rod_mm
    pulling = min(rod, 0.95 * bore)  # a trial rod may be ahead of its bore
    pressure = sheet(cylinder_pressure, push_n, bore, 0.0)
    if pull_n > 0:
        pressure = max(pressure, sheet(cylinder_pressure, pull_n, bore, pulling))
    usual = min(stroke_mm / _USUAL_STROKE_S / cylinder_speed(1.0, bore, 0.0), supply.flow_l_min)
    flow = sheet.choose("flow_l_min", inputs.flow_l_min, max(round_down(usual, 0.1), 0.01))
    out, back = sheet(cylinder_speed, flow, bore, 0.0), sheet(cylinder_speed, flow, bore, pulling)
    bar, extended = tube(rod), closed_mm + stroke_mm
    buckling = sheet(buckling_load, bar.area_mm2, bar.inertia_mm4, extended, _ROD_MODULUS_MPA, _ROD_YIELD_MPA)
    sheet.results(
        bore_mm=bore,
        rod_mm=rod,
        stroke_mm=stroke_mm,
        closed_length_mm=closed_mm,
        force_n=max(push_n, pull_n),
        pressure_mpa=pressure,
        flow_l_min=flow,
        speed_mm_s=out,
        stroke_time_s=stroke_mm / out,
        return_time_s=stroke_mm / back,
        power_kw=sheet(hydraulic_power, flow, pressure),
    )
    for what, value, most, unit, remedy in (
        ("pressure", pressure, supply.pressure_mpa, "MPa", f"Raise {sheet.path('bore_mm')}"),
        ("flow", flow, supply.flow_l_min, "l/min", f"Lower {sheet.path('flow_l_min')}, or enlarge the pump"),
        ("rod.buckling", push_n, buckling / BUCKLING_SAFETY, "N", f"Raise {sheet.path('rod_mm')}"),
        ("rod.room", rod, _MOST_ROD_SHARE * bore, "mm", f"Raise {sheet.path('bore_mm')}"),
    ):
        sheet.check(what, value, at_most=most, unit=unit, source=DERIVED, remedy=remedy)


def size_other_cylinder(sheet: Sheet, inputs: OtherCylinderInputs, supply: Supply) -> None:
    """A cylinder that is no part of the model. Its lugs are taken to be half as thick as its pins."""

    def rate(sheet: Sheet, sizes: Sizes) -> None:
        cylinder, force, stroke = make_cylinder(sizes), inputs.force_n, inputs.stroke_mm
        closed = stroke + cylinder.dead_length_mm
        rate_cylinder(
            sheet, inputs, cylinder, supply, push_n=force, pull_n=0, stroke_mm=stroke, closed_mm=closed
        )
        pin, remedy = cylinder.pin_mm, f"Raise {sheet.path('pin_mm')}"
        rate_clevis(sheet.at("pin"), pin, force, cylinder.eye_width_mm, pin / 2, remedy)

    climb(sheet, cylinder_ladders(sheet, inputs), rate)
