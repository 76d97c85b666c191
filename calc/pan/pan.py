"""The pan: its size from the capacity, and its floor and wall."""

from dataclasses import dataclass

from numpy import cbrt, pi

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import GRAVITY
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.pan.weldments import weldment_plates

_DEPTH_RATIO = 0.16
_MAX_DEPTH_RATIO = 0.35


class PanInputs(Inputs):
    diameter_mm: Length | None = key(None, "Inside diameter", ge=400, le=8000)
    depth_ratio: float | None = key(
        None, f"Charge depth over diameter, to size the pan by; {_DEPTH_RATIO} is assumed", ge=0.05, le=1
    )
    wall_height_mm: Length | None = key(None, "From the floor to the lid", le=10_000)
    wall_thickness_mm: Length | None = key(None, "Wall plate", ge=2, le=60)
    floor_thickness_mm: Length | None = key(None, "Floor plate", ge=2, le=100)
    wear_allowance_mm: float = key(3.0, "Thickness of floor, wall and blades that may wear away", ge=0, le=20)
    charge_density_kg_m3: float = key(1600.0, "Bulk density of the dry charge", ge=100, le=8000)


@dataclass(frozen=True)
class Pan:
    """The floor's upper face is z = 0."""

    diameter_mm: float
    depth_mm: float
    """Of the dry charge, lying level."""
    charge_kg: float
    wear_mm: float

    @property
    def radius_mm(self) -> float:
        return self.diameter_mm / 2


@formula("D", "mm", DERIVED)
def pan_diameter(V: Real, k_h: Real) -> Real:
    """Diameter of a pan that holds V litres at a depth of k_h diameters."""
    return 100 * cbrt(4 * V / (pi * k_h))


@formula("h", "mm", DERIVED)
def charge_depth(V: Real, D: Real) -> Real:
    """Depth of V litres of charge."""
    return 4e6 * V / (pi * D**2)


@formula("p", "MPa", DERIVED)
def floor_pressure(m: Real, D: Real) -> Real:
    """Pressure of the charge on the floor."""
    return 4 * m * GRAVITY / (pi * D**2)


def size_pan(sheet: Sheet, inputs: PanInputs, capacity_l: float) -> Pan:
    """`sheet` is at `pan`."""
    ratio = inputs.depth_ratio or _DEPTH_RATIO
    diameter = sheet.choose(
        "diameter_mm",
        inputs.diameter_mm,
        lambda: max(round_up(sheet(pan_diameter, capacity_l, ratio), 10), 400),
    )
    if inputs.depth_ratio is None:
        sheet.note(f"A pan is sized for a charge {_DEPTH_RATIO} of its diameter deep: an assumption.")
    depth = sheet(charge_depth, capacity_l, diameter)
    if depth > 2 * diameter:
        problem = f"the charge would stand {depth:.0f} mm deep in it"
        raise sheet.refusal("diameter_mm", diameter, problem, "Raise it, or leave it out")
    sheet.check(
        "charge_depth",
        depth,
        at_most=(inputs.depth_ratio or _MAX_DEPTH_RATIO) * diameter,
        unit="mm",
        source="pan.depth_ratio" if inputs.depth_ratio else RULE_OF_THUMB,
        remedy="Raise pan.diameter_mm, or lower capacity_l",
    )
    charge = capacity_l * inputs.charge_density_kg_m3 / 1000
    sheet.results(diameter_mm=diameter, charge_depth_mm=depth, charge_kg=charge)
    return Pan(diameter, depth, charge, inputs.wear_allowance_mm)


def wall_thickness(sheet: Sheet, inputs: PanInputs, pan: Pan) -> float:
    """Stiffness sets the wall, not stress: it must stay round under the lid and the scrapers."""
    needed = max(pan.diameter_mm / 400, 2) + pan.wear_mm
    thickness = sheet.choose("wall_thickness_mm", inputs.wall_thickness_mm, weldment_plates(needed)[0])
    sheet.check(
        "wall_thickness",
        thickness,
        at_least=needed,
        unit="mm",
        source=f"a 400th of the diameter and the wear allowance, {RULE_OF_THUMB}",
        remedy="Raise pan.wall_thickness_mm",
    )
    sheet.results(wall_thickness_mm=thickness)
    return thickness
