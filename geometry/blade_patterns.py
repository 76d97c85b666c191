"""The flat patterns of a drum's blades, and their weld lines on the shell."""

import math
from collections.abc import Sequence

import numpy as np

from drivewright.calc.drum.flights import Flight
from drivewright.calc.drum.rolled import Course
from drivewright.geometry.curves import Contour, Line, Profile
from drivewright.geometry.fitting import fit_spline
from drivewright.geometry.overlay import polyline
from drivewright.geometry.patterns import Trace

_PATTERN_MM = 1e-3
_PRESS_STEP_DEG = 15.0
_TRACE_STEP_DEG = 0.5


def flight_pattern(flight: Flight) -> Profile:
    """A segment laid flat, root uppermost, with the radial lines that it is pressed on."""
    low, high = flight.z
    root = fit_spline(lambda z: flight.flat(z)[0], low, high, _PATTERN_MM)
    tip = fit_spline(lambda z: flight.flat(z)[1], high, low, _PATTERN_MM)
    outline = Contour([root, Line(root.end, tip.start), tip, Line(tip.end, root.start)])
    strips = max(2, round(math.degrees(flight.sweep) / _PRESS_STEP_DEG))
    marks = [polyline(np.array(flight.flat(z))) for z in np.linspace(low, high, strips + 1)[1:-1]]
    middle = complex(np.exp(1j * flight.flat_angle((low + high) / 2)))
    return Profile(outline, marks=marks).moved(1j / middle)


def weld_lines(segments: Sequence[Flight], course: Course) -> list[Trace]:
    """Where the middles of two opposite blades meet a course, carried square to its neutral surface."""
    low, high = (course.low - course.low_edge).imag, (course.high - course.high_edge).imag
    spans = [(part, max(part.z[0], low), min(part.z[1], high)) for part in segments]
    samples = [
        (part, np.linspace(start, end, 2 + int(math.degrees(part.sweep) / _TRACE_STEP_DEG)))
        for part, start, end in spans
        if end - start > 1e-6
    ]
    if not samples:
        return []
    angles = np.concatenate([part.angle_at(z) for part, z in samples])
    heights = np.concatenate([z for _, z in samples]) + course.thickness_mm / 2 * course.normal.imag
    distinct = np.diff(angles, prepend=-1) > 1e-9
    return [(angles[distinct] + turn, course.slant_at(heights[distinct])) for turn in (0, math.pi)]
