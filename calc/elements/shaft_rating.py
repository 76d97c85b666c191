"""Rating a whole shaft: strength at its worst sections, stiffness and critical speed."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB
from drivewright.calc.core.plots import Plot, Series
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements import din743
from drivewright.calc.elements.beam import Beam, solve_beam
from drivewright.calc.elements.keys import PEAK_FACTOR
from drivewright.calc.elements.notches import Cycle, Notch, Rated, find_notches, rate_notch, strengths_at
from drivewright.calc.elements.shaft_model import SAME_MM, Load, Shaft, Support
from drivewright.calc.materials import Material

MIN_FATIGUE_SAFETY = 1.5
MIN_YIELD_SAFETY = 1.2
"""DIN 743 asks 1.2 of both where the loads are certain. The margin in fatigue is for those that are not."""
_BELOW_CRITICAL = 0.75


def first_diameter(moment_nm: float, torque_nm: float, material: Material) -> float:
    """An unrounded guess for a keyed seat under reversed bending and a torque that comes and goes."""
    moment, diameter = math.hypot(moment_nm, 0.45 * torque_nm), 20.0
    for _ in range(3):
        tensile = strengths_at(material, diameter)[0]
        allowed = 0.5 * tensile * 0.85 / din743.keyway_factor(tensile) / MIN_FATIGUE_SAFETY
        diameter = float(32000 * moment / (math.pi * allowed)) ** (1 / 3)
    return diameter


def _plain_sections(shaft: Shaft, beam: Beam) -> Iterator[Notch]:
    """In each segment, the spans where all the loads, and those that reverse, are greatest."""
    z, moments = beam.stations_mm.tolist(), beam.span_moments_nm
    for start, end, step in zip(shaft.edges_mm, shaft.edges_mm[1:], shaft.segments, strict=False):
        inside = beam.spans(start, end)
        if inside.start == inside.stop:
            continue
        torques = 0.87 * beam.torques_nm[inside]
        whole = moments[inside].sum(axis=1) + np.abs(beam.tensions_n[inside]) * step.diameter_mm / 8000
        worst = np.hypot(whole, torques).argmax(), np.hypot(moments[inside, 0], torques / 2).argmax()
        for index in sorted({inside.start + int(place) for place in worst}):
            bore = shaft.bore_between(z[index] + SAME_MM, z[index + 1] - SAME_MM)
            yield Notch("plain", (z[index], z[index + 1]), step.diameter_mm, bore, step.diameter_mm)


def rate_sections(shaft: Shaft, beam: Beam, cycle: Cycle) -> list[Rated]:
    """Every section that may govern, from the first end on."""
    notches = sorted([*find_notches(shaft), *_plain_sections(shaft, beam)], key=lambda notch: notch.at_mm)
    return [rate_notch(shaft, notch, beam.load_between(*notch.span_mm), cycle) for notch in notches]


def check_strength(
    sheet: Sheet,
    shaft: Shaft,
    sections: Sequence[Rated],
    cycle: Cycle,
    remedy: str,
    *,
    min_fatigue_safety: float = MIN_FATIGUE_SAFETY,
    min_yield_safety: float = MIN_YIELD_SAFETY,
    start_mm: float = 0.0,
) -> None:
    """Check the weakest sections, and write out their rating."""
    tired = min(sections, key=lambda section: section.fatigue_safety)
    bent = min(sections, key=lambda section: section.yield_safety)
    for section in dict.fromkeys((tired, bent)):
        rate_notch(shaft, section.notch, section.load, cycle, sheet)
    sheet.results(fatigue_safety=tired.fatigue_safety, yield_safety=bent.yield_safety)
    for what, notch, safety, least in (
        ("fatigue", tired.notch, tired.fatigue_safety, min_fatigue_safety),
        ("yield", bent.notch, bent.yield_safety, min_yield_safety),
    ):
        advice = f"The {notch.described(start_mm)} governs. {remedy}"
        sheet.check(what, safety, at_least=least, source="DIN 743", remedy=advice)
    sheet.note(
        "Shafts are rated for unlimited life by DIN 743, case 1, with no gain from a hardened surface. "
        "Splines and threads take a keyway's notch factors on their core, an estimate."
    )


def check_shear(
    sheet: Sheet, shaft: Shaft, beam: Beam, peak_factor: float, safety: float, remedy: str
) -> None:
    """A short pin shears before it bends."""
    forces, worst = np.abs(beam.shears_n).sum(axis=1), []
    for start, end, step in zip(shaft.edges_mm, shaft.edges_mm[1:], shaft.segments, strict=False):
        case = (
            peak_factor * float(forces[beam.spans(start, end)].max(initial=0)),
            step.diameter_mm,
            step.bore_mm,
        )
        allowed = strengths_at(shaft.material, step.diameter_mm)[1] / math.sqrt(3) / safety
        worst.append((din743.transverse_shear(*case) / allowed, allowed, case))
    _, allowed, case = max(worst)
    if case[0] > 1e-6:
        stress = sheet(din743.transverse_shear, *case)
        sheet.check("shear", stress, at_most=allowed, unit="MPa", source=DERIVED, remedy=remedy)


def check_stiffness(
    sheet: Sheet,
    beam: Beam,
    speed_rpm: float,
    max_deflection_mm: float | None,
    max_slope_rad: float | None,
    remedy: str,
) -> None:
    deflection = round(beam.max_deflection_mm, 12)
    sheet.results(max_deflection_mm=deflection, critical_speed_rpm=beam.critical_speed_rpm)
    if max_deflection_mm is not None:
        sheet.check(
            "deflection", deflection, at_most=max_deflection_mm, unit="mm", source=DERIVED, remedy=remedy
        )
    if max_slope_rad is not None:
        slope = max(reaction.slope_rad for reaction in beam.reactions)
        sheet.check("slope", slope, at_most=max_slope_rad, unit="rad", source=RULE_OF_THUMB, remedy=remedy)
    if speed_rpm:
        most = _BELOW_CRITICAL * beam.critical_speed_rpm
        sheet.check(
            "critical_speed", abs(speed_rpm), at_most=most, unit="rpm", source=RULE_OF_THUMB, remedy=remedy
        )
    sheet.note("Deflections and critical speeds of shafts are from bending alone, on rigid supports.")


def rate_shaft(
    sheet: Sheet,
    shaft: Shaft,
    supports: Sequence[Support],
    loads: Sequence[Load],
    speed_rpm: float,
    *,
    peak_factor: float = PEAK_FACTOR,
    torque_ratio: float = 0.0,
    max_deflection_mm: float | None = None,
    max_slope_rad: float | None = None,
    remedy: str | None = None,
) -> Beam:
    """Check a shaft under its working loads; see `Cycle` for the ratio. The slope is at the supports."""
    beam = solve_beam(shaft, supports, loads)
    cycle = Cycle(bool(speed_rpm), peak_factor, torque_ratio=torque_ratio)
    remedy = remedy or "Use a thicker shaft or a stronger steel, or lower the duty"
    check_strength(sheet, shaft, rate_sections(shaft, beam, cycle), cycle, remedy)
    check_shear(sheet, shaft, beam, peak_factor, MIN_YIELD_SAFETY, remedy)
    check_stiffness(sheet, beam, speed_rpm, max_deflection_mm, max_slope_rad, remedy)
    sheet.plot(lambda: moment_plot(f"Moments along {sheet.where or 'the shaft'}", beam))
    return beam


def moment_plot(title: str, beam: Beam, start_mm: float = 0.0) -> Plot:
    """Its points are the two ends and the middle of each span, since the resultant is curved."""
    shares = np.array([0, 0.5, 1])
    places = (beam.stations_mm[:-1, None] + np.diff(beam.stations_mm)[:, None] * shares).ravel() + start_mm
    low, high = beam.moments_nm[:, :, None, :]
    moments = (low + (high - low) * shares[:, None]).reshape(-1, 2)
    series = [
        Series("Bending, XZ plane", places, moments.sum(axis=1).real),
        Series("Bending, YZ plane", places, moments.sum(axis=1).imag),
        Series("Resultant", places, np.abs(moments).sum(axis=1)),
        Series("Torque", places, np.repeat(beam.torques_nm, 3), "dashed"),
    ]
    return Plot(title, "Place, mm", "Moment, N·m", series)
