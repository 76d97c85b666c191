"""The sheets, read back from their files. The rig's sizes are those typed in paper_rigs.py."""

import math
import os
import re
import subprocess
import sys
from dataclasses import replace

import cadquery as cq
import paper_rigs
import pytest
import shapely
from sheets import Sheet, balloons, faults_of, illegible, overall_sizes, unmarked, untrue

import drivewright as dw
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import at
from drivewright.geometry.curves import Profile, around, rectangle
from drivewright.kinds import KINDS
from drivewright.parts.part import Blank, Part, Seat
from drivewright.parts.solids import cut, rods, tube, turned


def sheet_of(built, name):
    return Sheet(built.folder / f"drawings/{name}.dxf")


def pdf_text(built, page):
    command = [
        "pdftotext",
        "-raw",
        "-f",
        str(page),
        "-l",
        str(page),
        built.folder / "drawings/drawings.pdf",
        "-",
    ]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def drawn(folder, *parts):
    machine = Machine("rig", loose=True)
    for index, part in enumerate(parts):
        machine.place(part, at(0, 1000 * index))
    return dw.build(machine, folder, only=["drawings"])


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("shaft", ["Ø30 k6 √Ra 0.8", "Ø40 m6 √Ra 0.4", "Ø48", "9", "32", "60", "110", "116", "8 P9", "26"]),
        (
            "housing",
            [
                "Ø68 H7 √Ra 1.6",
                "Ø100",
                "Ø160",
                "12",
                "50",
                "6× M8, 16 deep\nequally spaced on Ø84, first at 0°",
                "4× Ø11 through\nequally spaced on Ø130, first at 45°",
            ],
        ),
        ("cover", ["Ø100", "14", "6× Ø9 through\n6× Ø14, 6 deep\nequally spaced on Ø84, first at 0°"]),
        (
            "crank",
            [
                "Ø30 H7 √Ra 1.6",
                "Ø56",
                "10",
                "30",
                "30",
                "110",
                "(138)",
                "8 JS9",
                "33.3",
                "Ø12 through\n95 from the axis at 0°",
            ],
        ),
        ("flap", ["90", "50", "6", "60", "25", "20", "65", "15", "R6", "2× Ø9 through"]),
    ],
)
def test_a_part_has_each_size_that_defines_it_once(drive, name, sizes):
    assert sorted(size.text for size in sheet_of(drive, name).sizes) == sorted(sizes)


@pytest.mark.parametrize("built", ["drive", "drum", "awkward"])
def test_dimensions_are_true_and_text_is_clear(built, request):
    assert faults_of(request.getfixturevalue(built)) == []


@pytest.mark.parametrize(
    "kind",
    [kind if kind in ("shaft", "trochoid") else pytest.param(kind, marks=pytest.mark.long) for kind in KINDS],
)
def test_the_sheets_of_each_kind(kind, tmp_path):
    assert faults_of(dw.build(dw.design(kind), tmp_path, only=["drawings"])) == []


def test_the_reading_finds_a_wrong_size_and_text_out_of_place(drive):
    sheet, part = sheet_of(drive, "cover"), drive.machine.parts["cover"]
    assert len(untrue(sheet, replace(part, solid=part.solid.scale(1.001)))) == 3
    assert unmarked(sheet, replace(part, seats=[Seat(100, "h6")])) == ["Ø100 h6 is on no face"]
    sheet.labels[-1].dxf.insert = sheet.labels[-2].dxf.insert
    sheet.labels[-3].dxf.insert = (0, 0)
    assert {fault.split()[-1] == "frame" for fault in illegible(sheet)} == {True, False}


def test_the_title_block_and_the_fits(drive):
    sheet = sheet_of(drive, "shaft")
    keyway = 8 * 4 * 24 + math.pi * 16 * 4
    mass = (math.pi * (15**2 * 60 + 20**2 * 50 + 24**2 * 6) - keyway) * 7.85e-6
    assert float(sheet.cell("Mass, kg")) == pytest.approx(mass, rel=3e-3)
    captions = ["Name", "Material", "Treatment", "Quantity", "General tolerance", "Format", "Scale"]
    entries = ["shaft", "42CrMo4", "quenched and tempered", "1", "ISO 2768-mK", "A4", "1:1"]
    assert [sheet.cell(caption) for caption in captions] == entries
    row = sheet.texts.index("Ø30 k6")
    assert sheet.texts[row + 1 : row + 4] == ["+0.015", "+0.002", "0.8"]  # ISO 286-2, over 18 up to 30


def test_only_a_failing_design_says_so_on_each_sheet(drive, awkward):
    for built, status in ((drive, "Passes its checks"), (awkward, "FAILS CHECKS: DO NOT MAKE")):
        assert {Sheet(file).cell("Design status") for file in built.folder.glob("drawings/*.dxf")} == {status}


def test_a_section_is_hatched_where_the_part_is_cut(drive):
    rings = [
        path.vertices for hatch in sheet_of(drive, "housing").space.query("HATCH") for path in hatch.paths
    ]
    area = sum(shapely.Polygon([vertex[:2] for vertex in ring]).area for ring in rings)
    assert area == pytest.approx(2 * (46 * 12 + 16 * 38 - 8 * 16), rel=2e-3)


def test_the_assembly_sheet(drive):
    sheet = sheet_of(drive, "assembly")
    assert balloons(sheet) == [1, 2, 3, 4, 5, 6, 7]
    assert overall_sizes(drive.machine) == pytest.approx([190, 160, 142])
    texts = {size.text for size in sheet.sizes}
    assert {"(190)", "(160)", "(142)", "4× Ø11\nequally spaced on Ø130, first at 45°"} <= texts
    for row in drive.parts:
        place = sheet.texts.index(row["name"])
        assert sheet.texts[place - 1 : place + 2] == [str(row["item"]), row["name"], str(row["quantity"])]


def test_a_cone_carries_its_flat_pattern(tmp_path):
    """At mid-thickness, each edge of the sector is as long as the circle that it is rolled to."""
    built = dw.build(dw.design("cone"), tmp_path, only=["drawings"])
    sizes = sheet_of(built, "cone").sizes
    arcs = [re.fullmatch(r"R([\d.]+) over ([\d.]+)°", size.text) for size in sizes if size.kind == "radius"]
    edges = sorted(float(arc[1]) * math.radians(float(arc[2])) for arc in arcs)
    diameters = sorted(size.printed for size in sizes if size.kind == "diameter")
    assert edges == pytest.approx(
        [math.pi * sum(pair) / 2 for pair in (diameters[:2], diameters[2:])], rel=2e-4
    )


def test_a_seat_with_a_height_marks_one_of_two_like_diameters(tmp_path):
    solid = turned([(0, 0), (10, 0), (10, 30), (15, 30), (15, 50), (10, 50), (10, 90), (0, 90)])
    seats = [Seat(20, "k6", 0.8, z_mm=10), Seat(20, "6g", z_mm=70)]
    sheet = sheet_of(drawn(tmp_path, Part("pin", solid, seats=seats)), "pin")
    places = {d.dxf.text: d.dxf.defpoint2.x for d in sheet.dimensions}
    assert places["Ø<> k6 √Ra 0.8"] < places["Ø<>"] < places["M<>"]


def test_tiny_and_huge_parts_and_long_tables_find_a_sheet(tmp_path):
    data = {f"Row {row}": "a long entry " * (row % 9) for row in range(120)}
    parts = [Part("tiny", tube(0.8, 0, 0, 2)), Part("huge", tube(9000, 8980, 0, 600))]
    built = drawn(tmp_path, *parts, Part("wordy", tube(50, 20, 0, 9), data=data, description="word " * 400))
    assert faults_of(built) == []
    assert [sheet_of(built, name).cell("Scale") for name in ("tiny", "huge")] == ["50:1", "1:100"]


def test_a_part_that_no_sheet_can_hold_gets_its_outline_and_a_warning(tmp_path):
    part = Part("endless", tube(50, 20, 0, 9), data={f"Row {row}": "wide " * 9 for row in range(2500)})
    with pytest.warns(UserWarning, match="endless has its overall sizes only"):
        sheet = sheet_of(drawn(tmp_path, part), "endless")
    assert {size.text for size in sheet.sizes} == {"(50)", "(9)"}
    assert "NOT DIMENSIONED: make this part from its STEP file." in sheet.texts


def test_holes_are_placed_by_their_circles_about_a_bore(tmp_path):
    holes = [
        *rods(around(2, 200), 40, 0, 10),
        *rods([c + p for c in (100, -100) for p in around(4, 60)], 6, 0, 10),
    ]
    built = drawn(tmp_path, Part("disc", cut(tube(300, 0, 0, 10), holes)))
    texts = {size.text.replace("\n", " ") for size in sheet_of(built, "disc").sizes}
    assert "8× Ø6 through 4 equally spaced on Ø60 about each Ø40, first at 0°" in texts


def test_a_depth_runs_from_the_face_and_a_groove_is_no_counterbore(tmp_path):
    sunk, grooved = around(2, 60), around(2, 120)
    steps = [(sunk, 8, 10, 40), (sunk, 14, 31, 40), (grooved, 15, 5, 40), (grooved, 17, 33, 35)]
    solid = tube(160, 0, 0, 40)
    for step in steps:
        solid = cut(solid, rods(*step))
    texts = {size.text for size in sheet_of(drawn(tmp_path, Part("disc", solid)), "disc").sizes}
    assert texts == {
        "2× Ø8, 30 deep\n2× Ø14, 9 deep\nequally spaced on Ø60, first at 0°",
        "2× Ø15, 35 deep\n2× Ø17 groove, 2 wide\nequally spaced on Ø120, first at 0°",
        *("Ø160", "33", "35", "40"),
    }


def test_a_welded_shell_keeps_the_holes_that_its_blank_lacks(tmp_path):
    blank = Blank(Profile(rectangle(math.pi * 390, 300)), 10)
    shell = Part("shell", cut(tube(400, 380, 0, 300), rods(around(6, 390), 5, 280, 300)), blanks=[blank])
    assert "6× Ø5, 20 deep" in sheet_of(drawn(tmp_path, shell), "shell").texts


def test_a_gear_carries_its_data(tmp_path):
    design = dw.design(
        "gear-pair", {"module_mm": 3, "pinion.teeth": 20, "wheel.teeth": 70, "helix_angle_deg": 0}
    )
    built = dw.build(design, tmp_path, only=["drawings"])
    sheet = sheet_of(built, "pinion")
    assert [sheet.cell(row) for row in ("Normal module", "Teeth")] == ["3 mm", "20"]
    for row in (
        "Rack",
        "Profile shift",
        "Accuracy grade",
        "Span over",
        "Teeth of the mate",
        "Centre distance",
    ):
        assert any(text.startswith(row) for text in sheet.texts), row
    distance = float(sheet.cell("Centre distance").split()[0])
    assert f"({distance:g})" in [size.text for size in sheet_of(built, "assembly").sizes]
    assert faults_of(built) == []


def test_a_gear_whose_table_lacks_the_centre_distance_gets_it_from_the_machine(tmp_path):
    pair = dw.assemble(dw.design("gear-pair", {"helix_angle_deg": 0, "center_distance_mm": 140}))
    machine = Machine("pair", loose=True)
    for piece in pair.pieces:
        machine.place(replace(piece.part, data={"Teeth": piece.part.data["Teeth"]}), piece.placement)
    sheet = sheet_of(dw.build(machine, tmp_path, only=["drawings"]), "wheel")
    assert sheet.cell("Centre distance to pinion") == "140.000 mm"


def test_the_pdf_has_a_page_for_each_sheet_with_the_same_words(drive):
    for page, name in enumerate(["assembly", "housing", "shaft", "crank", "cover", "flap"], 1):
        text, sheet = "".join(pdf_text(drive, page).split()), sheet_of(drive, name)
        assert sorted(text) == sorted("".join("".join(sheet.texts).split()))
        assert not sheet.document.audit().has_errors
        assert sheet.document.units == 4


def test_cyrillic_and_the_diameter_sign_print(awkward):
    assert {"Втулка Ø60", "Сталь 40Х", "Ø36"} <= set(sheet_of(awkward, "Втулка Ø60").texts)
    assert {"Втулка", "Ø60", "Сталь", "40Х", "Ø36"} <= set(pdf_text(awkward, 3).split())
    fonts = subprocess.run(
        ["pdffonts", awkward.folder / "drawings/drawings.pdf"], capture_output=True, text=True
    )
    assert {row.split()[-5] for row in fonts.stdout.splitlines()[2:]} == {"yes"}, "each font is embedded"


def test_another_run_gives_the_same_bytes(drive, tmp_path):
    script = (
        "import sys, paper_rigs, drivewright as dw; dw.build(paper_rigs.drive(), sys.argv[1], also=['r12'])"
    )
    paths = os.pathsep.join([os.path.dirname(paper_rigs.__file__), os.environ.get("PYTHONPATH", "")])
    environment = os.environ | {"PYTHONPATH": paths, "PYTHONHASHSEED": "7"}
    subprocess.run([sys.executable, "-c", script, tmp_path], env=environment, check=True)
    files = [
        file.relative_to(tmp_path)
        for ending in ("dxf", "pdf", "glb")
        for file in tmp_path.rglob(f"*.{ending}")
    ]
    assert len(files) == 10
    assert [f for f in files if (tmp_path / f).read_bytes() != (drive.folder / f).read_bytes()] == []


def odd_solids():
    plane = cq.Workplane()
    bend = cq.Workplane("XZ").spline([(0, 0), (10, 40), (60, 70)], tangents=[(0, 1), (1, 0)])
    return {
        "ball": plane.sphere(20),
        "ring": cq.Solid.makeTorus(50, 8),
        "spike": cq.Solid.makeCone(20, 0, 50),
        "loft": plane.rect(40, 30).workplane(offset=35).circle(8).loft(),
        "pipe": plane.circle(6).circle(4).sweep(bend),
        "skew": plane.box(80, 30, 10).faces(">Z").workplane().hole(8).rotate((0, 0, 0), (1, 2, 3), 40),
        "rounded": plane.box(60, 40, 20).edges().fillet(4),
        "sunk": plane.box(60, 40, 12).faces(">Z").workplane().rarray(30, 20, 2, 2).cskHole(5, 10, 90),
        "sieve": plane.box(300, 200, 2).faces(">Z").workplane().rarray(12, 12, 22, 14).hole(5),
        "void": plane.box(30, 30, 30).cut(plane.sphere(10)),
        "foil": plane.box(2000, 3, 0.1),
        "far": cq.Workplane("YZ", origin=(5000, 3000, -900)).circle(20).circle(12).extrude(300),
        "hexagon": plane.polygon(6, 30).extrude(80),
    }


def test_any_solid_that_a_user_adds_gets_a_true_sheet(tmp_path):
    machine = Machine("odd", loose=True)
    for index, (name, shape) in enumerate(odd_solids().items()):
        machine.add(shape, name, at=(0, 0, 150 * index))
    assert faults_of(dw.build(machine, tmp_path, only=["drawings"])) == []


@pytest.mark.long
def test_hundreds_of_parts_keep_their_balloons(tmp_path):
    machine = Machine("stack", loose=True)
    for index in range(450):
        machine.place(Part(f"shim_{index}", tube(60 + index / 9, 30, 0, 2), bought=True), at(0, 2 * index))
    assert faults_of(dw.build(machine, tmp_path, only=["drawings"])) == []
