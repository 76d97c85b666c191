import json

import cadquery as cq
import ezdxf
import numpy as np
import pytest
from designs import failed
from pan_mixers import clashing, excerpt

import drivewright as dw
from drivewright.assemblies.motion import rotation, translation
from drivewright.assemblies.motor_drive import place_lantern


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return dw.build(
        dw.design("planetary-mixer"), tmp_path_factory.mktemp("mixer"), only=["step", "dxf", "bom"]
    )


def test_the_example_passes_through_its_whole_motion(built):
    assert failed(built) == []
    assert built.passed


def test_it_weighs_what_commercial_mixers_of_its_size_do(built):
    assert 3600 < built.machine.mass_kg < 5800


def test_its_files_hold_every_piece(built):
    design = json.loads((built.folder / "design.json").read_bytes())
    parts = {part["name"]: part for part in design["parts"]}
    assert sum(part["quantity"] for part in parts.values()) == len(built.machine.pieces)
    assert all((built.folder / part["step"]).is_file() for part in parts.values() if not part["bought"])
    assert all(
        (built.folder / parts[name]["dxf"]).is_file()
        for name in ("sun", "planet", "ring", "pan_floor", "blade")
    )
    assert len(ezdxf.readfile(built.folder / "curves/blade_paths.dxf").modelspace()) == 2
    planet = cq.importers.importStep(str(built.folder / parts["planet"]["step"])).val()
    assert planet.isValid()
    assert planet.BoundingBox().xlen == pytest.approx(
        design["results"]["train"]["planet"]["tip_diameter_mm"], abs=0.5
    )


def test_the_least_clearances_are_those_that_were_calculated(built):
    blades = built.design.inputs["blades"]
    found = dw.check(excerpt(built.machine, "blade.1", "pan_floor"))
    assert min(gap.clearance_mm for gap in found.clearances) == pytest.approx(
        blades["floor_gap_mm"], abs=0.05
    )


def test_a_planet_out_of_phase_by_a_tenth_of_a_tooth_is_caught(built):
    turned = {"planet.1": rotation(36 / built.design.results["train"]["planet"]["teeth"])}
    found = dw.check(excerpt(built.machine, "planet.1", "sun", "ring", moved=turned))
    assert clashing(found) == {frozenset({"planet", "sun"}), frozenset({"planet", "ring"})}


def test_a_blade_too_long_is_caught_though_it_is_clear_at_rest(built):
    blade = next(piece for piece in built.machine.pieces if piece.name == "blade.2")
    outward = (
        1
        if blade.placement[:2, 0]
        @ (blade.placement[:2, 3] - (built.design.results["blades"]["orbit_radius_mm"], 0))
        > 0
        else -1
    )
    longer = {"blade.2": translation(outward * 1.5 * built.design.results["blades"]["wall_gap_mm"])}
    few = excerpt(built.machine, "blade.2", "pan_wall", moved=longer)
    assert not dw.check(few.to_cadquery()).clashes
    assert clashing(dw.check(few)) == {frozenset({"blade", "pan_wall"})}


def test_a_part_buried_in_another_is_caught(built):
    few = excerpt(built.machine, "axle")
    few.quantities = few.quantities.copy()
    axle = built.design.layout.mixer.axle
    few.add(cq.Solid.makeBox(5, 5, 5), "crumb", at=(20, 0, axle.cover_z_mm))
    assert clashing(dw.check(few)) == {frozenset({"axle", "crumb"})}


def test_a_thick_coupling_hub_clears_the_foot_of_the_motors_lantern():
    settings = {
        "capacity_l": 2459,
        "drive": "carrier",
        "motor.speed_rpm": 980,
        "duty.life_h": 2000,
        "pan.depth_ratio": 0.21,
        "blades.count": 4,
    }
    drive = dw.design("planetary-mixer", settings).layout.mixer.drive.motor
    assert drive.coupling.boss_mm(drive.shaft.diameter_mm) > drive.flange.spigot_diameter_mm
    rig = dw.Machine("lantern", loose=True)
    place_lantern(rig, drive, rotor=rig.frame)
    assert not dw.check(rig).clashes


def test_no_section_of_a_tapered_rib_is_stressed_above_the_rated_one(built):
    """The moment falls evenly to nil at the support, and the stress goes with it over the height squared."""
    mixer, parts = built.design.layout.mixer, built.machine.parts
    frame, housing = mixer.frame, mixer.housing
    neck, lid_top = housing.neck_mm / 2, frame.lid_z_mm + frame.lid_mm
    cover_rib = next(blank for blank in parts["cover"].blanks if blank.label == "rib")
    boss_height = mixer.axle.flange_z_mm[0] - mixer.axle.cover_z_mm
    for blank, origin, rated_at, support, height in (
        (
            parts["lid_rib"].blanks[0],
            neck + housing.wall_mm,
            neck,
            frame.radius_mm,
            housing.shelf_z_mm[0] - lid_top,
        ),
        (cover_rib, 1j * housing.cover_mm, 0, housing.joint.circle_mm / 2, boss_height),
    ):
        upper = [side for side in blank.profile.outline.segments if min(side.start.imag, side.end.imag) > 0]
        edge = origin + np.concatenate([np.linspace(side.start, side.end, 200) for side in upper])
        stress = (support - edge.real) / (support - rated_at) * (height / edge.imag) ** 2
        assert 0.9 < stress.max() <= 1 + 1e-6
