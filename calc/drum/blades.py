"""The two spiral blades: their path along the shell, their segments and the gaps that they leave."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy import pi, radians, sin, tan

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.plots import Plot, Series
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.flights import Flight
from drivewright.calc.drum.inputs import BladeInputs
from drivewright.calc.drum.shape import Shape

ROOT_GAP_MM = 0.1
"""The nearer corner of a blade's square-cut root stands this far off the shell."""
STONES = 3.0
"""A gap lets the mix through if it is this many of the largest stones wide."""
_DEEPEST = 0.8
"""The share of the shell's radius that a blade may reach."""
_MOST_SEGMENTS = 200


@dataclass(frozen=True)
class Blades:
    """The first blade, by segments from the bottom to the mouth; the second stands half a turn on."""

    segments: tuple[Flight, ...]
    thickness_mm: float

    @property
    def mass_kg(self) -> float:
        return steel_kg(2 * sum(part.area_mm2 for part in self.segments) * self.thickness_mm)

    @property
    def center_mm(self) -> float:
        areas = [part.area_mm2 for part in self.segments]
        return float(np.average([sum(part.z) / 2 for part in self.segments], weights=areas))

    def half_height(self, part: Flight, radius: Real, z: Real) -> Real:
        """Half the plate's thickness, measured along the axis."""
        return self.thickness_mm / 2 * np.hypot(1, part.rise(z) / radius)

    @property
    def reach_mm(self) -> tuple[float, float]:
        """The least and the greatest height of the solid."""
        first, last = self.segments[0], self.segments[-1]
        return (
            first.z[0] - float(self.half_height(first, first.tip[0], first.z[0])),
            last.z[1] + float(self.half_height(last, last.tip[1], last.z[1])),
        )

    def angle_at(self, z: float) -> float:
        z = min(max(z, self.segments[0].z[0]), self.segments[-1].z[1])
        return float(next(part for part in self.segments if z <= part.z[1]).angle_at(z))

    def free_radius(self, z: Real) -> Real:
        """The radius inside which the turning blades leave the drum clear."""
        first, rest = self.segments[0], self.segments
        return np.interp(z, [first.z[0], *(p.z[1] for p in rest)], [first.tip[0], *(p.tip[1] for p in rest)])


@formula("p", "mm", DERIVED)
def blade_pitch(D: Real, gamma: Real) -> Real:
    """Pitch of a blade where the drum is widest."""
    return pi * D * tan(radians(gamma))


@formula("g", "mm", DERIVED)
def blade_gap(r: Real, gamma: Real, t: Real) -> Real:
    """Gap between the two blades, square to their edges, where these have radius r and lead gamma."""
    return pi * r * sin(radians(gamma)) - t


def check_gap(sheet: Sheet, what: str, gap_mm: float, aggregate_mm: float, remedy: str) -> None:
    """Check that the mix passes a gap."""
    least, remedy = STONES * aggregate_mm, f"{remedy}, or lower aggregate_mm"
    sheet.check(f"{what}.aggregate", gap_mm, at_least=least, unit="mm", source=RULE_OF_THUMB, remedy=remedy)


def _root_line(shape: Shape, half_height: float, start: float, end: float) -> tuple[list[float], list[float]]:
    """The heights and radii at which the root bends, when both its corners must stay inside the shell."""
    kinks = [
        z + half_height * (abs(before) - abs(after)) / (before - after) if abs(before - after) > 1e-9 else z
        for z, (before, after) in zip(shape.z[1:-1], pairwise(shape.slopes), strict=True)
    ]
    heights = [start, *(z for z in kinks if start < z < end), end]
    radii = [min(shape.radius(z - half_height), shape.radius(z + half_height)) - ROOT_GAP_MM for z in heights]
    return heights, [float(radius) for radius in radii]


def _segments(sheet: Sheet, courses: list[Flight], segment_deg: float) -> tuple[Flight, ...]:
    """Each course's stretch in segments of equal angle, each starting where the last one ends."""
    counts = [math.ceil(math.degrees(course.sweep) / segment_deg) for course in courses]
    if sum(counts) > _MOST_SEGMENTS:
        problem = f"a blade would have {sum(counts)} segments, and {_MOST_SEGMENTS} is the most"
        raise sheet.refusal("segment_deg", segment_deg, problem, "Raise it, or lead_deg and mouth_lead_deg")
    segments, angle = [], 0.0
    for course, count in zip(courses, counts, strict=True):
        z = np.linspace(*course.z, 200)
        angles = course.angle_at(z)
        for low, high in pairwise(np.interp(np.linspace(0, angles[-1], count + 1), angles, z).tolist()):
            part = course.between(low, high)
            segments.append(Flight(part.z, part.root, part.tip, part.lead, angle))
            angle += part.sweep
    return tuple(segments)


def _path(sheet: Sheet, inputs: BladeInputs, shape: Shape, thickness: float) -> tuple[Flight, ...]:
    usual = round_up(min(0.2 * shape.diameter_mm, 480), 5), round_up(0.1 * shape.mouth_mm, 5)
    depth = sheet.choose("depth_mm", inputs.depth_mm, usual[0])
    mouth_depth = sheet.choose("mouth_depth_mm", inputs.mouth_depth_mm, usual[1])
    for name, value, across in (
        ("depth_mm", depth, shape.diameter_mm),
        ("mouth_depth_mm", mouth_depth, shape.mouth_mm),
    ):
        if value > _DEEPEST * across / 2:
            remedy = f"Lower it to {round_down(_DEEPEST * across / 2):g} or less"
            raise sheet.refusal(name, value, "the blades would all but meet on the axis", remedy)
    steepest = math.radians(max(inputs.lead_deg, inputs.mouth_lead_deg))
    half_height = thickness / 2 / math.cos(steepest)
    at_tip = thickness / 2 * math.hypot(1, math.tan(steepest) / (1 - _DEEPEST))
    start, end = max(30.0, 0.025 * shape.diameter_mm) + at_tip, shape.length_mm - at_tip - 1
    if end - start < 20 or 2 * half_height >= min(np.diff(shape.z)):
        problem = "the shell or one of its courses is too short for blades this thick"
        raise sheet.refusal("thickness_mm", thickness, problem, "Lower it, or lengthen the courses")
    heights, radii = _root_line(shape, half_height, start, end)
    last_wide = max(i for i, radius in enumerate(radii[:-1]) if radius > max(radii[:-1]) - half_height * 2)
    taper = [heights[last_wide], end]
    leads = np.radians(np.interp(heights, taper, [inputs.lead_deg, inputs.mouth_lead_deg])).tolist()
    shares = np.interp(heights, taper, [2 * depth / shape.diameter_mm, mouth_depth / radii[-1]])
    tips = (np.array(radii) * (1 - np.minimum(shares, _DEEPEST))).tolist()
    stretches = zip(pairwise(heights), pairwise(radii), pairwise(tips), pairwise(leads), strict=True)
    return _segments(sheet, [Flight(*stretch) for stretch in stretches], inputs.segment_deg)


def size_blades(
    sheet: Sheet, inputs: BladeInputs, shape: Shape, shell_mm: float, aggregate_mm: float
) -> Blades:
    thickness = sheet.choose("thickness_mm", inputs.thickness_mm, shell_mm)
    blades = Blades(_path(sheet, inputs, shape, thickness), thickness)
    last, strains = blades.segments[-1], [100 * part.strain for part in blades.segments]
    edges = [
        (part.tip[end], math.degrees(math.atan2(part.rise(part.z[end]), part.tip[end])))
        for part in blades.segments
        for end in (0, 1)
    ]
    radius, lead = min(edges, key=lambda edge: blade_gap(edge[0], edge[1], thickness))
    gap = sheet(blade_gap, radius, lead, thickness)
    sheet.results(
        thickness_mm=thickness,
        pitch_mm=sheet(blade_pitch, shape.diameter_mm, inputs.lead_deg),
        turns=(last.angle + last.sweep) / math.tau,
        gap_mm=gap,
        strain_percent=max(strains),
        segments=[
            {
                "from_mm": part.z[0],
                "to_mm": part.z[1],
                "angle_deg": math.degrees(part.sweep),
                "strain_percent": e,
            }
            for part, e in zip(blades.segments, strains, strict=True)
        ],
    )
    leads = f"{sheet.path('lead_deg')} and {sheet.path('mouth_lead_deg')}"
    check_gap(sheet, "gap", gap, aggregate_mm, f"Raise {leads}")
    check_gap(sheet, "mouth", 2 * last.tip[1], aggregate_mm, f"Lower {sheet.path('mouth_depth_mm')}")
    sheet.check(
        "strain",
        max(strains),
        at_most=inputs.max_strain_percent,
        unit="%",
        source=RULE_OF_THUMB,
        remedy=f"Lower {sheet.path('depth_mm')}, or {leads}",
    )
    sheet.note(
        "A blade's pattern keeps the length of both edges and every radial line; its strain is that of the "
        "fibres between the edges. The blades' angles and depth are rules of thumb: neither the quality of "
        "mixing, the rate of discharge nor the blades' own strength is calculated."
    )
    sheet.plot(lambda: _side_view(shape, blades))
    return blades


def _side_view(shape: Shape, blades: Blades) -> Plot:
    samples = [(part, np.linspace(*part.z, 12)) for part in blades.segments]
    z = np.concatenate([heights for _, heights in samples])
    root = np.concatenate([part.value(part.root, at) * np.sin(part.angle_at(at)) for part, at in samples])
    outline = [*shape.z[::-1], *shape.z], [*shape.radii[::-1], *(-radius for radius in shape.radii)]
    series = [
        Series("shell", *outline),
        Series("first blade", z, root),
        Series("second blade", z, -root, "dashed"),
    ]
    return Plot("The blades' weld lines, from the side", "mm", "mm", series, to_scale=True)
