"""A drum's spiral blade, sewn from exact ruled faces: no sweep and no boolean."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from scipy.interpolate import make_interp_spline

from drivewright.calc.drum.blades import Blades
from drivewright.calc.drum.flights import Flight
from drivewright.geometry.blade_patterns import flight_pattern
from drivewright.geometry.curves import Floats
from drivewright.parts.kernel import EXACT_MM, spline_surface
from drivewright.parts.part import Blank, Colour, Part

_DEGREE = 5
_STEP_DEG = 8.0
"""Quintics through points this far apart stay within a micrometre of the spiral."""
_SEWING_MM = 1e-5


def _corners(blades: Blades, part: Flight, z: Floats) -> list[Floats]:
    """The four long edges, in order round the section, as points in space."""
    turn, root, tip = np.exp(1j * part.angle_at(z)), part.value(part.root, z), part.value(part.tip, z)
    return [
        np.column_stack(
            [radius * turn.real, radius * turn.imag, z + side * blades.half_height(part, radius, z)]
        )
        for radius, side in ((root, -1), (root, 1), (tip, 1), (tip, -1))
    ]


def _ruled(parameters: Floats, first: Floats, second: Floats) -> Any:
    """The face between two curves, each given by points."""
    spline = make_interp_spline(parameters, np.stack([first, second], axis=1), k=_DEGREE)
    width = float(np.linalg.norm(first - second, axis=1).mean())
    surface = spline_surface(spline.t, np.array([0, 0, width, width]), spline.c)
    return BRepBuilderAPI_MakeFace(surface, EXACT_MM).Face()


def _faces(blades: Blades) -> Iterator[Any]:
    for part in blades.segments:
        z = np.linspace(*part.z, _DEGREE + 1 + int(math.degrees(part.sweep) / _STEP_DEG))
        edges = _corners(blades, part, z)
        lengths = (part.angle_at(z) - part.angle) * part.root[0]
        yield from (_ruled(lengths, first, second) for first, second in pairwise([*edges, edges[0]]))
    for end in (0, -1):
        part = blades.segments[end]
        corners = [tuple(edge[0].tolist()) for edge in _corners(blades, part, np.array([part.z[end]]))]
        yield cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True)).wrapped


def blade_part(blades: Blades, material: str) -> Part:
    """One blade, welded from its segments, where it stands in the drum."""
    sewing = BRepBuilderAPI_Sewing(_SEWING_MM)
    for face in _faces(blades):
        sewing.Add(face)
    sewing.Perform()
    numbered = list(enumerate(blades.segments, 1))
    return Part(
        "blade",
        cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0]),
        material,
        f"Right-handed spiral of {len(numbered)} pressed segments, numbered from the bottom",
        colour=Colour.TOOL,
        blanks=[Blank(flight_pattern(part), blades.thickness_mm, 1, f"segment_{n}") for n, part in numbered],
        data={
            f"Segment {n}": f"{part.z[0]:.0f} to {part.z[1]:.0f} mm, {math.degrees(part.sweep):.1f}°, "
            f"strain {100 * part.strain:.2f} %"
            for n, part in numbered
        },
    )
