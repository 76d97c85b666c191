"""The solid of a shaft, with the fillets, keyways, splines, grooves and bores that were rated."""

import math
from dataclasses import replace
from itertools import pairwise

import cadquery as cq

from drivewright.calc.elements.retainers import lock_nut
from drivewright.calc.elements.shaft_model import SAME_MM, Segment, Shaft, Shoulder, SplineSeat, usual_fillet
from drivewright.geometry.curves import Arc, Contour, Line, Profile, circle
from drivewright.geometry.hubs import spline_shaft
from drivewright.parts.hardware import keyway_cutters
from drivewright.parts.part import Colour, Part, Seat, machined
from drivewright.parts.solids import cut, prism, tube, turned

Corner = tuple[complex, float]
"""A point of the half section, radius + z·j, and the sweep of the arc that leaves it; nil for a line."""
_LEAST_FILLET_MM = 0.01


def _chamfer(shaft: Shaft, step: Segment, thread_mm: float, at_mm: float) -> float:
    """At an end. It leaves a face to stand on, and keeps clear of a groove."""
    wall = (step.diameter_mm - max(step.bore_mm, thread_mm)) / 2
    lands = [abs(end - at_mm) / 2 for groove in shaft.grooves for end in groove.span_mm]
    return min(usual_fillet(step.diameter_mm), wall / 3, step.length_mm / 6, *lands)


def _shoulder(shoulder: Shoulder) -> list[Corner]:
    z, small, large = shoulder.at_mm, shoulder.small.diameter_mm / 2, shoulder.large.diameter_mm / 2
    radius = shoulder.fillet_mm if shoulder.fillet_mm >= _LEAST_FILLET_MM else 0.0
    rise, run = min(radius, large - small), shoulder.run_mm if radius else 0.0
    sweep = -math.acos(1 - rise / radius) if radius else 0.0
    if shoulder.rising:
        return [(complex(small, z - run), sweep), (complex(small + rise, z), 0.0), (complex(large, z), 0.0)]
    return [(complex(large, z), 0.0), (complex(small + rise, z), sweep), (complex(small, z + run), 0.0)]


def _outside(shaft: Shaft) -> list[Corner]:
    first, last, length = shaft.segments[0], shaft.segments[-1], shaft.length_mm
    low, high = (
        _chamfer(shaft, first, shaft.end_threads_mm[0], 0),
        _chamfer(shaft, last, shaft.end_threads_mm[1], length),
    )
    start, end = complex(first.diameter_mm / 2, 0), complex(last.diameter_mm / 2, length)
    steps = [corner for shoulder in shaft.shoulders for corner in _shoulder(shoulder)]
    return [(start - low, 0.0), (start + low * 1j, 0.0), *steps, (end - high * 1j, 0.0), (end - high, 0.0)]


def _inside(shaft: Shaft) -> list[Corner]:
    """From the far end back to the first."""
    first, last = shaft.end_threads_mm
    places = {*shaft.edges_mm, min(2 * first, shaft.length_mm), max(shaft.length_mm - 2 * last, 0)}
    corners: list[complex] = []
    for high, low in pairwise(sorted(places, reverse=True)):
        if high - low > 2 * SAME_MM:
            radius = shaft.bore_between(low + SAME_MM, high - SAME_MM) / 2
            if corners and corners[-1].real == radius:
                corners[-1] = complex(radius, low)
            else:
                corners += [complex(radius, high), complex(radius, low)]
    return [(corner, 0.0) for corner in corners]


def half_section(shaft: Shaft) -> Contour:
    """The turned outline as radius + z·j, without its grooves."""
    corners = [*_outside(shaft), *_inside(shaft)]
    corners = [
        corner
        for corner, (following, _) in pairwise([*corners, corners[0]])
        if abs(following - corner[0]) > SAME_MM
    ]
    return Contour(
        [
            Arc.between(start, end, sweep) if sweep else Line(start, end)
            for (start, sweep), (end, _) in pairwise([*corners, corners[0]])
        ]
    )


def _spline_cutter(seat: SplineSeat) -> cq.Solid:
    taller = replace(seat.spline, major_mm=seat.spline.major_mm + 0.2)
    return prism(Profile(circle(taller.major_mm + 0.2), [spline_shaft(taller)]), *seat.span_mm)


def _data(shaft: Shaft) -> dict[str, str]:
    """Places are from the first end."""
    data = {}
    for keyway in shaft.keyways:
        key = keyway.key
        size = f"{key.width_mm:g} P9 × {key.length_mm:g}, {key.shaft_depth_mm:g} deep"
        data[f"Keyway at {keyway.at_mm:.4g}"] = size if key.count == 1 else f"{size}, two opposite"
    for seat in shaft.splines:
        data[f"Spline at {seat.at_mm:.4g}"] = (
            f"ISO 14 {seat.spline.designation}, {seat.spline.length_mm:g} long"
        )
    for groove in shaft.grooves:
        data[f"Groove at {groove.at_mm:.4g}"] = (
            f"Ø{groove.ring.groove_diameter_mm:g} for {groove.ring.designation}"
        )
    for start, step in zip(shaft.edges_mm, shaft.segments, strict=False):
        if step.threaded:
            nut = lock_nut(step.diameter_mm)
            name = nut.thread_name if nut.thread_mm == step.diameter_mm else f"M{step.diameter_mm:g}"
            data[f"Thread at {start:.4g}"] = f"{name}, {step.length_mm:.4g} long"
    for end, screw in zip(("first", "far"), shaft.end_threads_mm, strict=True):
        if screw:
            data[f"Hole in the {end} end"] = f"M{screw:g}, {2 * screw:g} deep"
    return data | {"Diameters and fillets": f"Rz {shaft.roughness_rz_um:g} or finer"}


def _seats(shaft: Shaft, bottom_z: float) -> list[Seat]:
    seats = [
        Seat(step.diameter_mm, step.fit, 3.2 if step.threaded else 0.8, bottom_z + start + step.length_mm / 2)
        for start, step in zip(shaft.edges_mm, shaft.segments, strict=False)
        if step.fit
    ]
    first, last = shaft.end_threads_mm
    holes = (first, bottom_z + first), (last, bottom_z + shaft.length_mm - last)
    return seats + [Seat(size, "6H", 3.2, z) for size, z in holes if size]


def shaft_part(name: str, shaft: Shaft, bottom_z_mm: float = 0.0, *, description: str = "Turned") -> Part:
    """The shaft on Z, with its first end at `bottom_z_mm`."""
    tools = [tool for keyway in shaft.keyways for tool in keyway_cutters(keyway.key, keyway.at_mm)]
    tools += [_spline_cutter(seat) for seat in shaft.splines]
    for groove in shaft.grooves:
        tools.append(tube(groove.ring.seat_mm + 0.2, groove.ring.groove_diameter_mm, *groove.span_mm))
    # The seam is kept out of the keyways, which face +X and -X.
    solid = cut(turned(half_section(shaft), start_deg=90), tools)
    solid = solid.translate(cq.Vector(0, 0, bottom_z_mm)) if bottom_z_mm else solid
    seats = _seats(shaft, bottom_z_mm)
    return machined(name, solid, shaft.material, description, Colour.SHAFT, seats, _data(shaft))
