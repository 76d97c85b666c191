"""The kind `trochoid`: an epi- or hypocycloid, common, shortened or lengthened, or its offset curve."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

import numpy as np
from numpy import pi

from drivewright.calc.core.design import Calculation
from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.inputs import Gap, Inputs, Length, key
from drivewright.calc.core.numbers import Floats
from drivewright.calc.core.plots import Plot, Series
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal.paths import Trochoid
from drivewright.calc.materials import Material, MaterialInput, find_material

MAX_LOBES = 1000
MAX_TURNS = 100
_CLOSES = 1e-6
"""Radii whose ratio is this near to a fraction are taken to be in that ratio."""
_SHARP_MM = 1e-3
"""A corner of a smaller radius counts as a cusp."""


class TrochoidInputs(Inputs):
    rolling: Literal["outside", "inside"] = key(
        "outside",
        "Where the circle rolls on the fixed one: outside for an epicycloid, inside for a hypocycloid",
    )
    fixed_radius_mm: Length = key(..., "Radius of the fixed circle")
    rolling_radius_mm: Length = key(..., "Radius of the rolling circle")
    point_distance_mm: Length | None = key(
        None, "Distance of the tracing point from the rolling circle's centre; on its rim if left out"
    )
    offset_mm: float = key(0.0, "Offset of the curve along its normal, positive outwards", ge=-1e5, le=1e5)
    thickness_mm: Length = key(10.0, "Thickness of the plate")
    bore_mm: Gap = key(0.0, "Diameter of a central hole")
    outer_diameter_mm: Gap = key(0.0, "Makes a ring of this diameter, with the curve as its hole")
    material: MaterialInput = key("C45", "Steel: a name, or a table of figures")


@dataclass(frozen=True)
class TrochoidLayout:
    """`flaw` says why the curve bounds no plate, and is empty if it does."""

    path: Trochoid
    lobes: int
    offset_mm: float
    cusped: bool
    flaw: str
    inputs: TrochoidInputs
    material: Material


@formula("A", "mm²", DERIVED)
def enclosed_area(q: Real, a: Real, d: Real, k: Real, s: Real, o: Real) -> Real:
    """Area inside a·exp(it) + d·exp(ikt), of q turns and length s, offset by o."""
    return pi * q * (a**2 + k * d**2 + o**2) + s * o


def _closing_ratio(inputs: TrochoidInputs, sheet: Sheet) -> Fraction:
    """Lobes over turns of the rolling circle's centre."""
    fixed, rolling = inputs.fixed_radius_mm, inputs.rolling_radius_mm
    ratio = Fraction(fixed / rolling).limit_denominator(MAX_TURNS)
    if ratio.numerator > MAX_LOBES or abs(ratio * rolling / fixed - 1) > _CLOSES:
        lobes = min(max(round(fixed / rolling), 2), MAX_LOBES)
        problem = f"the curve does not close within {MAX_TURNS} turns and {MAX_LOBES} lobes"
        remedy = f"Make the radii a ratio of small numbers: {fixed / lobes:.8g} gives {lobes} lobes"
        raise sheet.refusal("rolling_radius_mm", rolling, problem, remedy)
    if inputs.rolling == "inside" and ratio == 1:
        problem = "a circle cannot roll inside one of its own size"
        raise sheet.refusal("rolling_radius_mm", rolling, problem, "Make it smaller than fixed_radius_mm")
    return ratio


def _path(inputs: TrochoidInputs, ratio: Fraction, distance: float, cusped: bool) -> tuple[Trochoid, int]:
    """The curve and the turns of its tangent, with its faster term first, so that it runs anticlockwise."""
    side = 1 if inputs.rolling == "outside" else -1
    rate, rolling = 1 + side * ratio, inputs.fixed_radius_mm / float(ratio)
    radius, arm = side * float(rate) * rolling, -side * (rolling if cusped else distance)
    if abs(rate) < 1 if cusped else distance > rolling:
        return Trochoid(arm, radius, float(1 / rate)), abs(rate.numerator)
    return Trochoid(radius, arm, float(rate)), rate.denominator


def _half_lobe(path: Trochoid) -> tuple[Floats, Floats]:
    """Gauss points and weights on half a lobe, crowded to its ends, where it turns fastest."""
    nodes, weights = np.polynomial.legendre.leggauss(3)
    edges = (1 - np.cos(np.linspace(0, pi, 1001))) * path.pitch / 4
    widths = np.diff(edges)[:, None]
    return (edges[:-1, None] + widths * (nodes + 1) / 2).ravel(), (widths * weights / 2).ravel()


def _flaw(path: Trochoid, turns: int, cusped: bool, offset: float, t: Floats) -> str:
    if cusped:
        return "The curve has cusps. Give a point_distance_mm below rolling_radius_mm"
    if turns > 1:
        return (
            "The trochoid crosses itself. Make fixed_radius_mm a whole multiple of rolling_radius_mm, "
            "and point_distance_mm smaller than rolling_radius_mm"
        )
    curvature = path.curvature(t)
    tightest = float((-math.copysign(1, offset) * curvature).max())
    if offset and (abs(offset) + _SHARP_MM) * tightest >= 1:
        return (
            f"The offset undercuts the curve, whose least radius on that side is {1 / tightest:.4g} mm, "
            "and makes cusps and loops. Bring offset_mm below that"
        )
    if np.abs(curvature / (1 + offset * curvature)).max() * _SHARP_MM > 1:
        return "The curve all but has cusps. Lower point_distance_mm"
    bearing = np.angle(path.at(t, offset) / path.radius)
    if bearing.min() < -1e-9 or bearing.max() > path.pitch / 2 + 1e-9:
        return "The offset curve crosses itself at its waist. Bring offset_mm nearer to nil"
    return ""


def _check_plate(inputs: TrochoidInputs, sheet: Sheet, least: float, greatest: float) -> None:
    if inputs.bore_mm and inputs.outer_diameter_mm:
        remedy = "Give bore_mm or outer_diameter_mm, not both"
        raise sheet.refusal("bore_mm", inputs.bore_mm, "a ring has the curve for its hole", remedy)
    if inputs.bore_mm and inputs.bore_mm >= 2 * (least - _SHARP_MM):
        remedy = f"Keep it below {2 * least:.5g}"
        raise sheet.refusal("bore_mm", inputs.bore_mm, "the hole breaks through the curve", remedy)
    if 0 < inputs.outer_diameter_mm <= 2 * (greatest + _SHARP_MM):
        problem, remedy = "the curve breaks through the ring", f"Keep it above {2 * greatest:.5g}"
        raise sheet.refusal("outer_diameter_mm", inputs.outer_diameter_mm, problem, remedy)


def _plot(layout: TrochoidLayout) -> Plot:
    steps = min(400, 16_000 // layout.lobes) * layout.lobes
    points = layout.path.at(
        (np.arange(steps) + 0.5) * layout.path.pitch * layout.lobes / steps, layout.offset_mm
    )
    points = np.append(points, points[0])
    return Plot("The curve", "x, mm", "y, mm", [Series("", points.real, points.imag)], to_scale=True)


def calculate(inputs: TrochoidInputs, sheet: Sheet) -> TrochoidLayout:
    ratio, offset = _closing_ratio(inputs, sheet), inputs.offset_mm
    distance = sheet.choose("point_distance_mm", inputs.point_distance_mm, inputs.rolling_radius_mm)
    cusped = math.isclose(distance, inputs.rolling_radius_mm, rel_tol=2 * _CLOSES)
    path, turns = _path(inputs, ratio, distance, cusped)
    t, weights = _half_lobe(path)
    steps = 2 * ratio.numerator * weights * np.abs(path.jet(t)[1])
    curvature, reach = path.curvature(t), np.abs(path.at(t, offset))
    area = sheet(enclosed_area, turns, path.radius, path.arm, path.rate, steps.sum(), offset)
    flaw = _flaw(path, turns, cusped, offset, t)
    _check_plate(inputs, sheet, reach.min(), reach.max())
    sheet.results(
        form="common" if cusped else "shortened" if distance < inputs.rolling_radius_mm else "lengthened",
        lobes=ratio.numerator,
        turns=ratio.denominator,
        length_mm=(steps * np.abs(1 + offset * curvature)).sum(),
        area_mm2=None if cusped and offset else abs(area),
        inner_radius_mm=reach.min(),
        outer_radius_mm=reach.max(),
        least_curvature_radius_mm=0.0 if cusped else _least_radius(curvature, offset),
        solid=not flaw,
    )
    remedy = flaw or "Keep point_distance_mm and offset_mm short of cusps and loops"
    sheet.check("curve.solid", float(bool(flaw)), at_most=0, source=DERIVED, remedy=remedy)
    if flaw:
        sheet.note(f"No solid can be made, and the curve alone is written. {flaw}.")
        sheet.note("Where a curve crosses itself, the area counts each region as often as it is encircled.")
    layout = TrochoidLayout(
        path, ratio.numerator, offset, cusped, flaw, inputs, find_material(inputs.material)
    )
    sheet.plot(lambda: _plot(layout))
    return layout


def _least_radius(curvature: Floats, offset: float) -> float:
    stretch = 1 + offset * curvature
    return 0.0 if stretch.min() <= 0 <= stretch.max() else float(1 / np.abs(curvature / stretch).max())


CALCULATION = Calculation(
    TrochoidInputs,
    calculate,
    {"fixed_radius_mm": 50, "rolling_radius_mm": 5, "point_distance_mm": 3.5, "offset_mm": -6, "bore_mm": 30},
    {
        "form": "Form",
        "lobes": "Lobes",
        "length_mm": "Length",
        "area_mm2": "Area",
        "outer_radius_mm": "Outer radius",
        "least_curvature_radius_mm": "Least radius of curvature",
    },
)
