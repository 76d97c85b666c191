"""The sections of a shaft that may govern, and their safeties by DIN 743."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.elements import din743
from drivewright.calc.elements.axles import bending_stress, normal_stress, torsion_stress
from drivewright.calc.elements.beam import SectionLoad
from drivewright.calc.elements.retainers import lock_nut
from drivewright.calc.elements.shaft_model import SAME_MM, Shaft
from drivewright.calc.materials import Material

NotchKind = Literal["plain", "shoulder", "keyway", "spline", "groove", "thread", "press fit"]
Triple: TypeAlias = tuple[float, ...]
"""For tension, bending and torsion."""

MAX_SAFETY = 1e6
TOOL_RADIUS_MM = 0.1
"""What a turning tool leaves in a corner that is drawn sharp."""
_TINY_MPA = 1e-9
_ENDURANCE_SHARES = (0.4, 0.5, 0.3)
_MAX_ENDURING_MPA = 1400.0
"""A stronger steel endures no more: a rule of thumb."""
_SHOULDER_CONSTANTS = ((0.62, 3.5, 0, 0), (0.62, 5.8, 0.2, 3), (3.4, 19, 1, 2))
_GROOVE_CONSTANTS = ((1.143, 1.053, 2.9), (1.026, 0.972, 2.9), (1.48, 0.45, 1))
_GROOVE_MOST = (4, 4, 2.5)


@dataclass(frozen=True)
class Notch:
    """Stresses are nominal ones on `diameter_mm`. `blank_mm` is the thickness when it is heat-treated."""

    kind: NotchKind
    span_mm: tuple[float, float]
    diameter_mm: float
    bore_mm: float
    blank_mm: float
    outer_mm: float = 0.0
    radius_mm: float = 0.0
    width_mm: float = 0.0
    count: int = 1

    @property
    def at_mm(self) -> float:
        return sum(self.span_mm) / 2

    def described(self, start_mm: float = 0.0) -> str:
        """In words, for a shaft whose first end is at that place."""
        name = "plain section" if self.kind == "plain" else self.kind
        return f"{name} of Ø{self.diameter_mm:.4g} at {start_mm + self.at_mm:.5g} mm"


@dataclass(frozen=True)
class Cycle:
    """How the loads vary. A ratio is least over greatest: 1 is steady, 0 on and off, and -1 reversing."""

    turning: bool
    peak_factor: float
    force_ratio: float = 0.0
    torque_ratio: float = 0.0


@dataclass(frozen=True)
class Rated:
    notch: Notch
    load: SectionLoad
    fatigue_safety: float
    yield_safety: float


def find_notches(shaft: Shaft) -> Iterator[Notch]:
    """Every shoulder, keyway, spline, groove, thread and press fit."""
    for shoulder in shaft.shoulders:
        at, d, outer = shoulder.at_mm, shoulder.small.diameter_mm, shoulder.large.diameter_mm
        bore = shaft.bore_between(at - SAME_MM, at + SAME_MM)
        blank = min(outer, d + 2 * shoulder.large.length_mm)  # a thin flange cools through its faces
        yield Notch("shoulder", (at, at), d, bore, blank, outer, max(shoulder.fillet_mm, TOOL_RADIUS_MM))

    def along(
        kind: NotchKind, span: tuple[float, float], core: float, width: float = 0.0, count: int = 1
    ) -> Notch:
        outer = shaft.segment_at(sum(span) / 2).diameter_mm
        bore = shaft.bore_between(span[0] + SAME_MM, span[1] - SAME_MM)
        return Notch(kind, span, core, bore, outer, outer, width / 10, width, count)

    for keyway in shaft.keyways:
        yield along(
            "keyway", keyway.span_mm, shaft.segment_at(keyway.at_mm).diameter_mm, count=keyway.key.count
        )
    for seat in shaft.splines:
        yield along("spline", seat.span_mm, seat.spline.minor_mm)
    for groove in shaft.grooves:
        yield along("groove", groove.span_mm, groove.ring.groove_diameter_mm, groove.ring.groove_width_mm)
    for start, end, step in zip(shaft.edges_mm, shaft.edges_mm[1:], shaft.segments, strict=False):
        if step.threaded:
            yield along(
                "thread", (start, end), step.diameter_mm - 1.227 * lock_nut(step.diameter_mm).pitch_mm
            )
        elif step.pressed:
            yield along("press fit", (start, end), step.diameter_mm)


def _size_curves(material: Material) -> tuple[Triple, Triple]:
    """Start, end and slope of the technological size factor, for tensile and for yield strength."""
    if material.group == "structural" or material.treatment == "normalised":
        return (100, 300, 0.23), (32, 300, 0.26)
    if material.group == "nitriding":
        return (100, 300, 0.23), (100, 300, 0.23)
    if material.group == "case-hardening":
        curve = (16, 300, 0.26) if "CrNiMo" in material.name else (16, 150, 0.41)
        return curve, curve
    return (16, 300, 0.26), (16, 300, 0.34)


def strengths_at(material: Material, diameter_mm: float, sheet: Sheet = UNRECORDED) -> tuple[float, float]:
    """Tensile and yield strength of a section. One that is thinner than the reference bar gains nothing."""
    tensile, yielding = (
        min(
            sheet(din743.technological_size_factor, diameter_mm, *curve)
            / din743.technological_size_factor(material.reference_mm, *curve),
            1.0,
        )
        for curve in _size_curves(material)
    )
    return float(tensile * material.tensile_strength_mpa), float(yielding * material.yield_strength_mpa)


def in_section(material: Material, thickness_mm: float) -> Material:
    """The steel with the strengths that it has in a bar or plate of that thickness."""
    tensile, yielding = strengths_at(material, thickness_mm)
    return replace(material, tensile_strength_mpa=tensile, yield_strength_mpa=yielding)


def _shoulder_factors(notch: Notch, sigma_S: float, sheet: Sheet) -> tuple[Triple, Triple]:
    d, D, r = notch.diameter_mm, notch.outer_mm, notch.radius_mm
    phi = 1 / (4 * math.sqrt((D - d) / 2 / r) + 2) if d / D > 0.67 else 0
    normal, shear = (sheet(din743.support_factor, G / r, sigma_S) for G in (2.3 * (1 + phi), 1.15))
    alphas = tuple(sheet(din743.shoulder_form_factor, d, D, r, *row) for row in _SHOULDER_CONSTANTS)
    supports = (normal, normal, shear)
    return alphas, tuple(sheet(din743.notch_factor, *pair) for pair in zip(alphas, supports, strict=True))


def _tested_factors(notch: Notch, sigma_B: float, sigma_S: float, K_2: float, sheet: Sheet) -> Triple:
    """Splines and threads borrow the factors of a keyway, on their core: an estimate on the safe side."""
    if notch.kind == "groove":
        tested_mm, depth = 30.0, (notch.outer_mm - notch.diameter_mm) / 2
        narrow = 1.08 * (notch.width_mm / depth) ** -0.2 if notch.width_mm < 1.4 * depth else 1
        tested = [
            min(narrow * sheet(din743.groove_factor, depth, notch.radius_mm, sigma_S, *row), most)
            for row, most in zip(_GROOVE_CONSTANTS, _GROOVE_MOST, strict=True)
        ]
    elif notch.kind == "press fit":
        tested_mm, beta = 40.0, sheet(din743.press_fit_factor, sigma_B)
        tested = [beta, beta, 0.65 * beta]
    else:
        tested_mm, beta = 40.0, sheet(din743.keyway_factor, sigma_B)
        tested = [factor * (1.15 if notch.count > 1 else 1) for factor in (beta, beta, 0.56 * beta + 0.1)]
    K_2BK = din743.geometric_size_factor(tested_mm)
    return tuple(sheet(din743.scaled_notch_factor, max(beta, 1), K_2BK, K_2) for beta in tested)


def _limits(shaft: Shaft, notch: Notch, sheet: Sheet) -> tuple[float, Triple, Triple]:
    """The tensile strength of the section, its endurance limits and its yield limits."""
    sigma_B, sigma_S = strengths_at(shaft.material, notch.blank_mm, sheet)
    K_2, K_F = sheet(din743.geometric_size_factor, notch.diameter_mm), 1.0
    if notch.kind in ("plain", "shoulder"):
        K_F = sheet(din743.roughness_factor, shaft.roughness_rz_um, sigma_B)
        alphas, betas = _shoulder_factors(notch, sigma_S, sheet) if notch.radius_mm else ((1.0,) * 3,) * 2
    else:
        betas = _tested_factors(notch, sigma_B, sigma_S, K_2, sheet)
        alphas = betas if notch.kind == "groove" else (1.0,) * 3
    roughness = K_F, K_F, sheet(din743.shear_roughness_factor, K_F)
    endurance = tuple(
        sheet(din743.part_endurance, share * min(sigma_B, _MAX_ENDURING_MPA), *factors)
        for share, *factors in zip(_ENDURANCE_SHARES, betas, (1.0, K_2, K_2), roughness, strict=True)
    )
    hard = shaft.material.surface_hardened
    plastic = (1.0, 1.0, 1.0) if hard else (1.0, 1.1, 1.0) if notch.bore_mm else (1.0, 1.2, 1.2)
    raised = [
        1.0 if hard else 1 + 0.05 * sum(bool(alpha >= step) for step in (1.5, 2, 3)) for alpha in alphas[:2]
    ]
    rows = zip((sigma_S, sigma_S, sigma_S / math.sqrt(3)), plastic, (*raised, 1.0), strict=True)
    return sigma_B, endurance, tuple(sheet(din743.part_yield, *row) for row in rows)


def rate_notch(
    shaft: Shaft, notch: Notch, load: SectionLoad, cycle: Cycle, sheet: Sheet = UNRECORDED
) -> Rated:
    """A thrust counts as tension whichever way it acts."""
    size, moment = (notch.diameter_mm, notch.bore_mm), load.moment_nm + load.rotating_moment_nm
    if notch.bore_mm >= notch.diameter_mm:
        return Rated(notch, load, 0.0, 0.0)
    greatest = (
        sheet(normal_stress, load.axial_n, *size),
        max(sheet(bending_stress, moment, *size), _TINY_MPA),
        sheet(torsion_stress, load.torque_nm, *size),
    )
    sigma_B, endurance, yielding = _limits(shaft, notch, sheet)
    swing = (1 - cycle.force_ratio) / 2
    reversed_share = load.moment_nm / moment if cycle.turning and moment else 0.0
    swings = swing, reversed_share + (1 - reversed_share) * swing, (1 - cycle.torque_ratio) / 2
    amplitudes = [stress * share for stress, share in zip(greatest, swings, strict=True)]
    mean = sheet(din743.equivalent_mean_stress, *(a - b for a, b in zip(greatest, amplitudes, strict=True)))
    endurable = [
        max(sheet(din743.endurable_amplitude, limit, plastic, sigma_B, mean * share), _TINY_MPA)
        for limit, plastic, share in zip(endurance, yielding, (1, 1, 1 / math.sqrt(3)), strict=True)
    ]
    fatigue = sheet(din743.fatigue_safety, *amplitudes, *endurable) if any(amplitudes) else MAX_SAFETY
    static = sheet(din743.yield_safety, *(cycle.peak_factor * stress for stress in greatest), *yielding)
    return Rated(notch, load, min(float(fatigue), MAX_SAFETY), min(float(static), MAX_SAFETY))
