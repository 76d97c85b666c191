"""Solids from exact profiles: prisms along Z, and turned shapes about Z."""

import cmath
import math
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.TopoDS import TopoDS

from drivewright.geometry.curves import (
    Contour,
    Line,
    Profile,
    Segment,
    annulus,
    polygon,
)
from drivewright.parts.kernel import EXACT_MM, closed_loop

Corner = tuple[float, float]
"""Of a half section: a radius and a height."""
Step = tuple[float, float]
"""A diameter, and the height up to which it reaches."""


def wire(contour: Contour, z: float = 0.0, anticlockwise: bool = True) -> cq.Wire:
    """The contour at a height, running the way that is asked for."""
    made = closed_loop(contour, z).wire
    return cq.Wire(made if (contour.area > 0) == anticlockwise else TopoDS.Wire(made.Reversed()))


def face(profile: Profile | Contour, z: float = 0.0) -> cq.Face:
    """The profile at a height, facing up. Its holes must lie clear of each other and of the outline."""
    if isinstance(profile, Contour):
        profile = Profile(profile)
    plane = gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1))
    maker = BRepBuilderAPI_MakeFace(plane, wire(profile.outline, z).wrapped, False)
    for hole in profile.holes:
        maker.Add(wire(hole, z, anticlockwise=False).wrapped)
    return cq.Face(maker.Face())


def prism(profile: Profile | Contour, bottom: float, top: float) -> cq.Solid:
    """The profile extruded between two heights."""
    return cq.Solid(BRepPrimAPI_MakePrism(face(profile, bottom).wrapped, gp_Vec(0, 0, top - bottom)).Shape())


def tube(outer_diameter: float, inner_diameter: float, bottom: float, top: float) -> cq.Solid:
    """A tube about Z or, with no inner diameter, a rod."""
    return prism(annulus(outer_diameter, inner_diameter), bottom, top)


def _keeping_its_taper(segment: Segment) -> Segment:
    """The kernel turns a line into a cylinder if it is hardly longer than its run along the axis.

    Over a metre that hides a taper of 0.014 mm. As a straight spline it is revolved as it is.
    """
    chord = segment.end - segment.start
    slight = abs(chord.real) > EXACT_MM and abs(chord) - abs(chord.imag) < 2 * EXACT_MM
    return segment.as_spline() if isinstance(segment, Line) and slight else segment


def turned(section: Contour | Iterable[Corner], sweep_deg: float = 360.0, start_deg: float = 0.0) -> cq.Solid:
    """A half section revolved about Z: corners as (radius, z), or a contour of points radius + z·j."""
    contour = section if isinstance(section, Contour) else polygon(complex(r, z) for r, z in section)
    contour = Contour([_keeping_its_taper(segment) for segment in contour.segments])
    upright = face(contour).rotate((0, 0, 0), (1, 0, 0), 90).rotate((0, 0, 0), (0, 0, 1), start_deg)
    axis = gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1))
    return cq.Solid(BRepPrimAPI_MakeRevol(upright.wrapped, axis, math.radians(sweep_deg)).Shape())


def step_corners(z: float, steps: Sequence[Step]) -> list[Corner]:
    """The corners of steps that rise from a height. Steps of no height are passed over."""
    found: list[Corner] = []
    for diameter, top in steps:
        if top > z + 1e-6:
            same = bool(found) and found[-1][0] == diameter / 2
            found = [*(found[:-1] if same else [*found, (diameter / 2, z)]), (diameter / 2, top)]
            z = top
    return found


def stepped(bottom: float, outside: Sequence[Step], inside: Sequence[Step] = ()) -> cq.Solid:
    """A turned part by its steps, each list from the bottom up. With no inside it is solid."""
    corners = step_corners(bottom, outside)
    return turned([*corners, *reversed(step_corners(bottom, inside or [(0, corners[-1][1])]))])


def both_halves(upper: Sequence[Corner]) -> list[Corner]:
    """A section that is alike above and below z = 0."""
    return [*upper, *((radius, -z) for radius, z in reversed(upper))]


def bore_chamfer(bore: float, face_z: float, size: float, *, up: bool) -> list[Corner]:
    """From the axis out to a face: the chamfer of a bore that is yet to be cut, `up` or down from there."""
    depth = face_z + (size + 1 if up else -size - 1)
    return [(0, depth), (bore / 2 - 1, depth), (bore / 2 + size, face_z)]


def chamfer_cutter(bore: float, top: float, size: float) -> cq.Solid:
    """To chamfer the upper end of a bore."""
    return turned([*bore_chamfer(bore, top + 1, size + 1, up=False), (0, top + 1)])


def rods(centres: Iterable[complex], diameter: float, bottom: float, top: float) -> list[cq.Solid]:
    """Upright cylinders, mostly to `cut` holes with."""
    return [
        cq.Solid.makeCylinder(diameter / 2, top - bottom, cq.Vector(centre.real, centre.imag, bottom))
        for centre in centres
    ]


def radial_rod(diameter: float, start: complex, end: complex, z: float) -> cq.Solid:
    """A level cylinder between two points of the plan, for a cross hole or a pin."""
    length, angle = cmath.polar(end - start)
    direction = cq.Vector(math.cos(angle), math.sin(angle), 0)
    return cq.Solid.makeCylinder(diameter / 2, length, cq.Vector(start.real, start.imag, z), direction)


def one_solid(shape: cq.Shape) -> cq.Solid:
    """The only solid in a shape. A boolean can return none, or several, without an error."""
    solids = shape.Solids()
    if len(solids) != 1:
        raise ArithmeticError(f"a part came out as {len(solids)} solids")
    return solids[0]


def cut(solid: cq.Solid, tools: Sequence[cq.Shape]) -> cq.Solid:
    """The solid less the tools, in one boolean. Keep it away from teeth, where it is slow."""
    return one_solid(solid.cut(*tools)) if tools else solid


def fuse(first: cq.Solid, *others: cq.Solid) -> cq.Solid:
    """Solids welded or cast into one, with the faces that they split merged again."""
    return one_solid(first.fuse(*others).clean()) if others else first
