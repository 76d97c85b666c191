"""Flat patterns, rolled up again by the textbook's polar mapping and held against the solids."""

import math

import cadquery as cq
import numpy as np
import pytest
import shapely

import drivewright as dw
from drivewright.calc.drum.flights import Flight
from drivewright.calc.drum.rolled import SheetSize, cone
from drivewright.export.dxf import cutting_document
from drivewright.geometry.blade_patterns import flight_pattern, weld_lines
from drivewright.geometry.curves import Arc, Profile, annulus, around, rectangle
from drivewright.geometry.patterns import Port, Window, panels
from drivewright.geometry.tiling import tiles
from drivewright.parts.plates import rolled_plate

LARGE, SMALL = SheetSize(length_mm=1e5, width_mm=1e5), SheetSize(length_mm=1000, width_mm=500)


def as_cut(profile, layer="CUT"):
    """Points along each contour that a cutting machine reads from the DXF."""
    lines = []
    for entity in cutting_document(profile).modelspace().query(f'*[layer=="{layer}"]'):
        parts = entity.virtual_entities() if entity.dxftype() == "LWPOLYLINE" else [entity]
        runs = [(p.dxf.start, p.dxf.end) if p.dxftype() == "LINE" else p.flattening(0.05) for p in parts]
        lines.append(np.array([complex(point.x, point.y) for run in runs for point in run]))
    return lines


def rolled_up(points, course, middle):
    """Pattern points as (angle, radius, z). The marked face is inside, so +X rolls clockwise."""
    (r0, z0), (r1, z1) = (course.low.real, course.low.imag), (course.high.real, course.high.imag)
    slant = math.hypot(r1 - r0, z1 - z0)
    if abs(r1 - r0) < 1e-9:
        return middle - points.real / r0, np.full(len(points), r0), z0 + points.imag
    sine = (r1 - r0) / slant
    from_apex = (points + 1j * r0 / sine) / (1j * np.sign(sine))
    radius = np.abs(from_apex) * abs(sine)
    return middle + np.angle(from_apex) / sine, radius, z0 + (radius - r0) / (r1 - r0) * (z1 - z0)


def in_space(angle, radius, z):
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle), z])


def some(points, count):
    return points[np.unique(np.linspace(0, len(points) - 1, count).astype(int))]


def distance(shape, point):
    return shape.distance(cq.Vertex.makeVertex(*point))


CONES = {
    "plain": (800, 300, 900, 3),
    "widening": (300, 800, 900, 6),
    "cylinder": (600, 600, 400, 5),
    "nearly a cylinder": (1000, 999.999, 1200, 4),
    "barely a cone": (1000, 999, 1200, 4),
    "nearly flat": (1500, 200, 5, 2),
    "flat within a cut's width": (1500, 200, 0.5, 2),
}


@pytest.mark.parametrize("sheet", [LARGE, SMALL], ids=["whole", "split"])
@pytest.mark.parametrize("name", CONES)
def test_a_pattern_rolls_up_to_the_solids_edges(name, sheet):
    low, high, length, thickness = CONES[name]
    course = cone(low, high, 0, length, thickness)
    solid, pieces = rolled_plate("cone", course, sheet).solid, panels(course, sheet)
    corners = np.array(sorted({(round(math.hypot(v.X, v.Y), 6), round(v.Z, 6)) for v in solid.Vertices()}))
    section = shapely.MultiPoint(corners).convex_hull
    angles, sections, area = [], [], 0
    for piece in pieces:
        (outline,) = as_cut(piece.profile)
        assert sheet.holds(np.ptp(outline.real) - 0.01, np.ptp(outline.imag) - 0.01)
        polygon = shapely.Polygon([(p.real, p.imag) for p in piece.profile.outline.points(1e-3)])
        assert polygon.is_valid
        area += polygon.area
        angle, radius, z = rolled_up(outline, course, piece.middle)
        angles.append((angle.min(), angle.max()))
        sections.append(shapely.points(radius, z))
    points = np.concatenate(sections)
    # Every point is at mid-thickness, and the points reach both edges without passing them.
    assert shapely.distance(section, points).max() < 0.01
    assert (
        shapely.distance(section.buffer(-thickness / 2 + 0.01, join_style="mitre"), points).max()
        < thickness / 2 + 0.01
    )
    ends = sorted(
        zip(section.exterior.coords[:-1], section.exterior.coords[1:], strict=True),
        key=lambda e: math.dist(*e),
    )[:2]
    for end in ends:
        assert shapely.distance(shapely.LineString(end).centroid, points).min() < 0.01
    assert area * thickness == pytest.approx(solid.Volume(), rel=1e-4)
    first_band = angles[: round(math.tau / (angles[0][1] - angles[0][0]))]
    assert (first_band[-1][1] - first_band[0][0] - math.tau) * max(low, high) / 2 == pytest.approx(0, abs=0.1)


@pytest.mark.parametrize("high", [900, 500], ids=["cylinder", "cone"])
def test_cut_outs_roll_up_onto_those_of_the_solid(high):
    """Neither is symmetrical, so a mirrored pattern would fail."""
    course = cone(900, high, 0, 600, 5).sector(360, 20)
    cutouts = [Window(70, 35, 150, 330), Port(200, 400, 150), Port(250, 100, 11)]
    solid = rolled_plate("cone", course, LARGE, cutouts=cutouts).solid
    walls = cq.Compound.makeCompound(sorted(solid.Faces(), key=lambda face: face.Area())[:-2])
    (piece,) = panels(course, LARGE, cutouts)
    _, *holes = as_cut(piece.profile)
    assert len(holes) == 3
    for hole in holes:
        assert (
            max(distance(walls, p) for p in in_space(*rolled_up(some(hole, 9), course, piece.middle))) < 0.1
        )
    assert piece.profile.area * 5 == pytest.approx(solid.Volume(), rel=1e-4)


def test_a_cut_out_is_shared_among_the_pieces_that_it_crosses():
    course, cutouts = cone(900, 500, 0, 900, 5), [Window(-30, 80, 200, 700), Port(180, 450, 200)]
    part = rolled_plate("cone", course, SMALL, cutouts=cutouts)
    assert sum(b.count * b.profile.area for b in part.blanks) * 5 == pytest.approx(
        part.solid.Volume(), rel=2e-4
    )


@pytest.fixture(scope="module")
def drum():
    design = dw.design("drum")
    return design.layout.body, dw.assemble(design)


def test_mating_seams_are_equally_long(drum):
    body, _ = drum
    edges = []
    for course in body.shell:
        (piece,) = panels(course, LARGE)
        points = piece.profile.outline.points(1e-3)
        points = np.append(points, points[0])
        z = rolled_up(points, course, 0)[2]
        on = [np.abs(z - end.imag) < 0.01 for end in (course.low, course.high)]
        edges.append([np.abs(np.diff(points))[edge[:-1] & edge[1:]].sum() for edge in on])
    assert edges[0][1] == pytest.approx(edges[1][0], abs=0.02)
    assert edges[1][1] == pytest.approx(edges[2][0], abs=0.02)
    assert edges[1][0] == pytest.approx(math.pi * (1532.1 + 5), abs=0.5)


def test_the_weld_lines_roll_up_onto_the_blades(drum):
    body, machine = drum
    blades = [
        p.part.solid.moved(cq.Location((0, 0, 0), (0, 0, 1), turn))
        for p, turn in zip((p for p in machine.pieces if p.part.name == "blade"), (0, 180), strict=True)
    ]
    both = cq.Compound.makeCompound(blades)
    for course in body.shell:
        (piece,) = panels(course, LARGE, traces=weld_lines(body.blades.segments, course))
        welds = [line for line in as_cut(piece.profile, "MARK") if len(line) > 8]
        assert len(welds) >= 2
        for line in welds:
            angle, radius, z = rolled_up(line[[len(line) // 2]], course, piece.middle)
            inside = radius + 1j * z - course.thickness_mm / 2 * course.normal
            # On a cone, the square-cut root stands off by its own half thickness times the slope.
            gap = 0.15 + body.blades.thickness_mm * 0.55 * abs(course.direction.real / course.direction.imag)
            assert distance(both, in_space(angle, inside.real, inside.imag)[0]) < gap


def test_the_drums_blanks_weigh_what_its_plates_do(drum):
    for part in drum[1].parts.values():
        if part.blanks:
            volume = sum(b.count * b.profile.area * b.thickness_mm for b in part.blanks)
            assert volume == pytest.approx(part.solid.Volume(), rel=5e-3 if part.name == "blade" else 2e-4), (
                part.name
            )


def test_a_helical_flight_of_200_by_60_with_pitch_200():
    """The handbook development: both edges keep their length, and the width stays 70."""
    lead = math.atan2(200, math.pi * 200)
    flight = Flight((0, 200), (100, 100), (30, 30), (lead, lead))
    root, tip = flight.flat(np.array([0, 70, 200.0]))
    assert Arc.through(*root).radius == pytest.approx(120.03, abs=0.005)
    assert Arc.through(*tip).radius == pytest.approx(50.03, abs=0.005)
    assert math.degrees(flight.flat_angle(200.0)) == pytest.approx(314.8, abs=0.05)
    fibres = np.linspace(30, 100, 701)
    flat = np.radians(314.8) * (fibres + 20.03)
    assert flight.strain == pytest.approx((1 - np.hypot(2 * np.pi * fibres, 200) / flat).max(), rel=0.01)


def test_a_blades_patterns_have_the_edges_of_its_solid(drum):
    body, machine = drum
    edges = machine.parts["blade"].solid.Edges()
    for part in body.blades.segments:
        root, _, tip, _ = flight_pattern(part).outline.segments
        for curve, radii in ((root, part.root), (tip, part.tip)):
            alike = [
                edge.Length()
                for edge in edges
                if np.allclose(
                    sorted(math.hypot(v.X, v.Y) for v in edge.Vertices()), sorted(radii), atol=1e-3
                )
                and np.allclose(sorted(v.Z for v in edge.Vertices()), part.z, atol=5)
            ]
            assert len(alike) == 2
            assert np.abs(np.diff(curve.points(1e-4))).sum() == pytest.approx(np.mean(alike), abs=0.1)


@pytest.mark.parametrize(
    "profile",
    [annulus(1300, 200).drilled(around(8, 400), 14), Profile(rectangle(2300, 700)).drilled([500, -300j], 40)],
    ids=["round", "oblong"],
)
def test_a_flat_plate_is_split_to_the_sheet_without_loss(profile):
    pieces = tiles(profile, SMALL)
    assert sum(piece.area for piece in pieces) == pytest.approx(profile.area, rel=1e-4)
    for piece in pieces:
        points = piece.outline.points()
        assert SMALL.holds(np.ptp(points.real) - 0.1, np.ptp(points.imag) - 0.1)
