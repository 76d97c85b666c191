import json
import zipfile

import cadquery as cq
import pytest
import trimesh
from typer.testing import CliRunner

import drivewright as dw
from drivewright.cli import app

CUBE = cq.Solid.makeBox(10, 10, 10)


def nested(shift):
    """`вал` lies at x = 100 to 110 once its two placements are composed; `Ø корпус` begins at 110 + shift."""
    inner = cq.Assembly(name="узел", loc=cq.Location((110, 0, 0), (0, 0, 90)))
    inner.add(CUBE, name="вал")
    top = cq.Assembly(name="top").add(inner)
    return top.add(cq.Solid.makeBox(20, 10, 10), name="Ø корпус", loc=cq.Location(110 + shift, 0, 0))


def assert_two_mm_clash(result, scale=1.0):
    (clash,) = result.clashes
    assert (clash.volume_mm3, clash.depth_mm) == pytest.approx((200 * scale**3, 2 * scale), rel=0.01)
    assert clash.place_mm == pytest.approx((109 * scale, 5 * scale, 5 * scale), rel=0.01)
    return clash


def cube_mesh(x=0.0, size=10.0):
    return trimesh.creation.box(bounds=[(x, 0, 0), (x + size, size, size)])


def test_a_cadquery_assembly_with_nested_placements():
    assert dw.check(nested(0)).passed
    assert assert_two_mm_clash(dw.check(nested(-2))).pair == ("узел/вал", "Ø корпус")


def test_step_keeps_placements_and_names(tmp_path):
    file = tmp_path / "сборка 1.STEP"
    nested(-2).export(str(tmp_path / "a.step"))
    (tmp_path / "a.step").rename(file)
    assert set(assert_two_mm_clash(dw.check(file)).pair) == {"узел/вал", "Ø корпус"}


def test_step_in_centimetres(tmp_path):
    file = tmp_path / "a.step"
    nested(-2).export(str(file))
    file.write_bytes(file.read_bytes().replace(b"SI_UNIT(.MILLI.,.METRE.)", b"SI_UNIT(.CENTI.,.METRE.)"))
    assert_two_mm_clash(dw.check(file), 10)


def test_clearance_lists_the_pairs_that_come_nearer():
    assert not dw.check(nested(0.5), clearance_mm=0.5).clearances
    (entry,) = dw.check(nested(0.5), clearance_mm=0.6).clearances
    assert entry.clearance_mm == pytest.approx(0.5, abs=1e-3)


def test_the_tolerance_sets_the_smallest_overlap_seen():
    assert dw.check(nested(-0.01)).passed
    assert not dw.check(nested(-0.01), tolerance_mm=0.005).passed
    assert dw.check(nested(-0.3), tolerance_mm=0.5).passed


@pytest.mark.parametrize("kind", ["stl", "stl_ascii"])
def test_a_set_of_stl_files(tmp_path, kind):
    for name, x in (("один", 100), ("two", 108)):
        cube_mesh(x).export(tmp_path / f"{name}.stl", kind)
    files = [tmp_path / "один.stl", tmp_path / "two.stl"]
    assert assert_two_mm_clash(dw.check(files)).pair == ("один", "two")
    assert_two_mm_clash(dw.check(files, unit="in"), 25.4)


def test_an_stl_in_metres_does_not_pass_for_one_in_millimetres(tmp_path):
    file = tmp_path / "metres.stl"
    trimesh.util.concatenate([cube_mesh(100), cube_mesh(108)]).apply_scale(1e-3).export(file)
    with pytest.raises(dw.InputError, match=r"only 0\.018 across"):
        dw.check(file)
    assert_two_mm_clash(dw.check(file, unit="m"))
    assert dw.check(file, unit="mm").pieces == 2


def test_shells_of_one_stl_are_parts_but_a_void_is_not(tmp_path):
    void, inside = cube_mesh(-1, 12).apply_translation((0, -1, -1)), cube_mesh()
    void.invert()
    hollow = [cube_mesh(-5, 20).apply_translation((0, -5, -5)), void, inside]
    trimesh.util.concatenate(hollow).export(tmp_path / "hollow.stl")
    result = dw.check(tmp_path / "hollow.stl")
    assert (result.pieces, result.passed) == (2, True)
    trimesh.util.concatenate([cube_mesh(100), cube_mesh(108)]).export(tmp_path / "both.stl")
    assert_two_mm_clash(dw.check(tmp_path / "both.stl"))


def test_glb_is_in_metres_with_y_up_and_may_mirror(tmp_path):
    scene = trimesh.Scene()
    mesh = trimesh.creation.box(bounds=[(0, 0, -0.01), (0.01, 0.01, 0)])
    scene.add_geometry(mesh, "вал", transform=trimesh.transformations.translation_matrix((0.1, 0, 0)))
    mirror = [[-1, 0, 0, 0.118], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
    scene.add_geometry(mesh, "hub", transform=mirror)
    scene.export(tmp_path / "a.glb")
    assert set(assert_two_mm_clash(dw.check(tmp_path / "a.glb")).pair) == {"вал", "hub"}


def test_a_glb_from_cadquery_has_a_primitive_for_each_face(tmp_path):
    nested(-2).export(str(tmp_path / "a.glb"))
    assert_two_mm_clash(dw.check(tmp_path / "a.glb", unit="mm"))


def test_3mf_with_components_in_centimetres(tmp_path):
    mesh = cube_mesh(0, 1)
    points = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in mesh.vertices)
    faces = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.faces)
    model = f"""<model unit="centimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
      <resources><object id="1" name="куб"><mesh><vertices>{points}</vertices><triangles>{faces}</triangles>
      </mesh></object><object id="2" name="group"><components>
      <component objectid="1" transform="0 1 0 -1 0 0 0 0 1 1 0 0"/></components></object></resources>
      <build><item objectid="2" transform="1 0 0 0 1 0 0 0 1 10 0 0"/>
      <item objectid="1" transform="1 0 0 0 1 0 0 0 1 10.8 0 0"/></build></model>"""
    with zipfile.ZipFile(tmp_path / "a.3mf", "w") as archive:
        link = '<Relationship Target="/3D/a.model" Type="http://schemas.microsoft.com/2013/01/3dmodel"/>'
        archive.writestr("_rels/.rels", f"<Relationships>{link}</Relationships>")
        archive.writestr("3D/a.model", model)
    assert assert_two_mm_clash(dw.check(tmp_path / "a.3mf")).pair == ("group/куб", "куб")


def test_an_open_mesh_is_named_and_never_passes(tmp_path):
    mesh = cube_mesh(50)
    trimesh.Trimesh(mesh.vertices, mesh.faces[:-1]).export(tmp_path / "leaky.stl")
    cube_mesh().export(tmp_path / "sound.stl")
    ran = CliRunner().invoke(app, ["check", str(tmp_path / "leaky.stl"), str(tmp_path / "sound.stl")])
    assert ran.exit_code == 1
    assert "UNCHECKED leaky: its mesh is not watertight" in ran.stdout


def test_loose_faces_in_step_are_unchecked(tmp_path):
    cq.Assembly(name="top").add(CUBE, name="cube").add(cq.Face.makePlane(5, 5), name="sheet").export(
        str(tmp_path / "a.step")
    )
    assert list(dw.check(tmp_path / "a.step").unchecked) == ["sheet"]


@pytest.mark.parametrize("damage", ["empty", "half", "noise"])
@pytest.mark.parametrize("suffix", ["step", "stl", "glb", "3mf"])
def test_a_damaged_file_is_refused_by_name(tmp_path, suffix, damage):
    file = tmp_path / f"broken.{suffix}"
    if suffix == "3mf":
        cq.exporters.export(CUBE, str(file))
    else:
        nested(0).export(str(file))
    assert dw.check(file).pieces
    data = file.read_bytes()
    file.write_bytes({"empty": b"", "half": data[: len(data) // 2], "noise": bytes(range(256)) * 9}[damage])
    with pytest.raises(dw.InputError, match="broken"):
        dw.check(file)


def test_a_step_file_that_has_lost_a_record_is_refused(tmp_path):
    file = tmp_path / "a.step"
    nested(-2).export(str(file))
    lines = file.read_text(encoding="utf-8").splitlines()
    lines.remove(next(line for line in lines if "MANIFOLD_SOLID_BREP" in line))
    file.write_text("\n".join(lines), encoding="utf-8")
    with pytest.raises(dw.InputError, match="is missing"):
        dw.check(file)


@pytest.mark.parametrize(
    ("options", "key"),
    [
        ({"tolerance_mm": 0}, "tolerance_mm"),
        ({"clearance_mm": float("nan")}, "clearance_mm"),
        ({"unit": "mm"}, "unit"),
        ({"view": "a.png"}, "view"),
    ],
)
def test_wrong_options_are_named(options, key):
    with pytest.raises(dw.InputError) as refusal:
        dw.check(nested(0), **options)
    assert [fault.key for fault in refusal.value.faults] == [key]


def test_the_command_prints_json_and_exits_1_on_a_clash(tmp_path):
    nested(-2).export(str(tmp_path / "a.step"))
    ran = CliRunner().invoke(app, ["check", str(tmp_path / "a.step"), "--json"])
    assert ran.exit_code == 1
    assert json.loads(ran.stdout)["clashes"][0]["volume_mm3"] == 200


@pytest.mark.parametrize(("size", "x", "volume"), [(10, 0, 1000), (4, 0, 64), (10, 10, 0)])
def test_parts_of_one_stl_that_share_corners_are_told_apart(tmp_path, size, x, volume):
    trimesh.util.concatenate([cube_mesh(), cube_mesh(x, size)]).export(tmp_path / "both.stl")
    result = dw.check(tmp_path / "both.stl")
    assert (result.pieces, result.unchecked) == (2, {})
    assert sum(clash.volume_mm3 for clash in result.clashes) == pytest.approx(volume)


def test_a_mesh_with_a_corner_that_is_no_number_is_unchecked(tmp_path):
    data = bytearray(cube_mesh().export(file_type="stl"))
    data[96:100] = b"\x00\x00\xc0\x7f"
    (tmp_path / "nan.stl").write_bytes(data)
    assert list(dw.check(tmp_path / "nan.stl").unchecked) == ["nan"]


def test_step_in_inches(tmp_path):
    nested(-2).export(str(tmp_path / "a.step"), unit="MM", outputUnit="INCH")
    assert b"'INCH'" in (tmp_path / "a.step").read_bytes()
    assert_two_mm_clash(dw.check(tmp_path / "a.step"))


@pytest.mark.parametrize(("offset", "passes"), [(0, True), (0.1, False)])
def test_a_large_shaft_in_its_bore_through_step(tmp_path, offset, passes):
    hub = cq.Workplane().rect(800, 800).circle(300).extrude(50)
    shaft = cq.Workplane().transformed((0, 0, 17.3), (offset, 0, -20)).circle(300).extrude(90)
    tilted = cq.Assembly(name="unit", loc=cq.Location((5e3, 0, 9e3), (31, 47, 5)))
    tilted.add(hub, name="hub").add(shaft, name="shaft")
    cq.Assembly(name="top").add(tilted).export(str(tmp_path / "a.step"))
    assert dw.check(tmp_path / "a.step").passed == passes


def test_the_view_shows_the_clash_in_red(tmp_path):
    def reds(shift):
        dw.check(nested(shift), view=tmp_path / "view.glb")
        meshes = trimesh.load(tmp_path / "view.glb").geometry.values()
        colours = [mesh.visual.material.baseColorFactor.tolist() for mesh in meshes]
        return [colour for colour in colours if colour[0] > 5 * max(colour[1:3])]

    assert reds(-2)
    assert not reds(0)
