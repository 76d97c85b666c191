"""The GLB and its animation, STL, 3MF and R12, and the choice of outputs."""

import json
import struct

import ezdxf
import numpy as np
import paper_rigs
import pytest
import rigs
import trimesh
from scipy.spatial.transform import Rotation, Slerp

import drivewright as dw
from drivewright.assemblies.mesh_readers import from_3mf
from drivewright.assemblies.motion import translation
from drivewright.export.animation import Animation
from drivewright.export.glb import machine_glb


class Player:
    """What the glTF 2.0 specification says a viewer does: straight lines, and spherical interpolation."""

    def __init__(self, data):
        (length,) = struct.unpack_from("<I", data, 12)
        self.file, self.binary = json.loads(data[20 : 20 + length]), data[28 + length :]
        self.clips = {clip["name"]: clip for clip in self.file["animations"]}

    def floats(self, index):
        accessor = self.file["accessors"][index]
        view = self.file["bufferViews"][accessor["bufferView"]]
        values = np.frombuffer(self.binary, "<f4", view["byteLength"] // 4, view["byteOffset"])
        return values.reshape(accessor["count"], -1).astype(float)

    def poses(self, name, share):
        """Each piece's placement in the machine's axes, a share of the way through a clip."""
        nodes, clip = [dict(node) for node in self.file["nodes"]], self.clips[name]
        for channel in clip["channels"]:
            sampler, path = clip["samplers"][channel["sampler"]], channel["target"]["path"]
            times, keys = self.floats(sampler["input"])[:, 0], self.floats(sampler["output"])
            nodes[channel["target"]["node"]][path] = (
                Slerp(times, Rotation.from_quat(keys))(share * times[-1]).as_quat()
                if path == "rotation"
                else [np.interp(share * times[-1], times, column) for column in keys.T]
            )
        found, waiting = {}, [(child, np.eye(4)) for child in nodes[0]["children"]]
        while waiting:
            index, above = waiting.pop()
            node, own = nodes[index], np.eye(4)
            if "matrix" in node:
                found[node["name"]] = above @ np.reshape(node["matrix"], (4, 4)).T
                continue
            own[:3, :3], own[:3, 3] = Rotation.from_quat(node["rotation"]).as_matrix(), node["translation"]
            waiting += [(child, above @ own) for child in node.get("children", [])]
        return found


def shaking():
    machine = rigs.still()
    machine.cycle_deg = 720
    slide = machine.member(
        "slide", lambda state: translation(40 * np.sin(np.radians(state["input_angle_deg"])))
    )
    machine.place(rigs.box("block", 10, 10, 10), on=slide)
    return machine


@pytest.mark.parametrize(
    ("make", "variable"),
    [
        (lambda: rigs.pan_with_blade(150), "input_angle_deg"),
        (shaking, "input_angle_deg"),
        (paper_rigs.drive, "lift_deg"),
    ],
)
def test_the_animation_is_the_true_motion_between_its_keys(make, variable):
    machine = make()
    player = Player(machine_glb(machine, Animation(machine)))
    high = machine.cycle_deg if variable == "input_angle_deg" else machine.strokes[variable].high
    for share in np.random.default_rng(1).random(25):
        played, state = player.poses(variable, share), machine.state(**{variable: share * high})
        for piece in machine.pieces:
            stray = (played[piece.name] - piece.pose(state)) @ (100, 100, 100, 1)
            assert np.linalg.norm(stray) < 0.1


def test_the_glb_is_in_metres_with_y_up_and_shares_its_meshes(drive):
    scene = trimesh.load(drive.folder / "assembly.glb")
    assert scene.extents == pytest.approx([0.190, 0.142, 0.160], abs=1e-4)
    assert (len(scene.geometry), len(scene.graph.nodes_geometry)) == (7, 12)


def test_each_made_part_has_a_closed_stl(drive):
    made = {name: part for name, part in drive.machine.parts.items() if not part.bought}
    assert {file.stem for file in drive.folder.glob("stl/*.stl")} == set(made)
    for name, part in made.items():
        mesh = trimesh.load(drive.folder / f"stl/{name}.stl")
        assert mesh.is_volume
        assert mesh.volume == pytest.approx(part.solid.Volume(), rel=2e-3)


def test_the_3mf_holds_each_piece_in_its_place(drive):
    shapes = list(from_3mf((drive.folder / "assembly.3mf").read_bytes(), "drive", None))
    meshes = [placed.shape.copy().apply_transform(placed.placement) for placed in shapes]
    assert len(meshes) == 12
    assert all(mesh.is_volume for mesh in meshes)
    corners = trimesh.util.concatenate(meshes).bounds.ravel()
    assert corners == pytest.approx([-80, -80, -70, 110, 80, 72], abs=0.03)


def test_r12_has_the_same_contours_in_the_old_entities(drum):
    files = sorted(drum.folder.glob("dxf/*.dxf"))
    assert [file.name for file in sorted(drum.folder.glob("dxf-r12/*"))] == [file.name for file in files]
    for file in files:
        new, old = (ezdxf.readfile(drum.folder / folder / file.name) for folder in ("dxf", "dxf-r12"))
        assert old.dxfversion == "AC1009"
        for ours, theirs in zip(new.modelspace(), old.modelspace(), strict=True):
            assert ours.dxf.layer == theirs.dxf.layer
            if theirs.dxftype() == "CIRCLE":
                assert (ours.dxf.center, ours.dxf.radius) == (theirs.dxf.center, theirs.dxf.radius)
            else:
                assert (theirs.dxftype(), theirs.is_closed) == ("POLYLINE", ours.closed)
                assert np.allclose(
                    [vertex.format("xyb") for vertex in theirs.vertices], ours.get_points("xyb")
                )


@pytest.mark.parametrize(
    ("choice", "written"),
    [
        ({}, "assembly.glb assembly.step bom.csv drawings dxf report.html step"),
        ({"only": ["dxf", "stl"]}, "dxf stl"),
        ({"skip": ["drawings", "report", "step"], "also": ["3mf"]}, "assembly.3mf assembly.glb bom.csv dxf"),
        ({"only": "report"}, "report.html"),
        ({"only": "dxf, STL,bom", "skip": "bom", "also": "r12"}, "dxf dxf-r12 stl"),
    ],
)
def test_outputs_can_be_chosen(choice, written, tmp_path):
    built = dw.build(rigs.still((paper_rigs.flap(), np.eye(4))), tmp_path, **choice)
    assert {file.name for file in tmp_path.iterdir()} == {".drivewright", "design.json", *written.split()}
    (row,) = built.parts
    for key, folder in (("step", "step"), ("dxf", "dxf"), ("drawing", "drawings")):
        assert (tmp_path / row[key]).is_file() if folder in written.split() else row[key] is None


def test_a_misspelt_output_is_refused_before_any_work(tmp_path):
    with pytest.raises(dw.InputError, match="drawings"):
        dw.build(dw.design("cone"), tmp_path / "out", skip=["drawing"])
    assert not (tmp_path / "out").exists()


def test_a_check_writes_each_overlap_as_a_body(tmp_path):
    dw.check(paper_rigs.awkward(), view=tmp_path / "view.glb")
    meshes = trimesh.load(tmp_path / "view.glb").geometry
    (overlap,) = (mesh for name, mesh in meshes.items() if name.startswith("clash of"))
    assert overlap.extents == pytest.approx([40, 40, 10], abs=0.1)
