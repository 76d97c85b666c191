import math
from functools import cache

import numpy as np
import pytest
from designs import assert_round_trip, assert_sound, failed, refusal, result
from meshes import distances, exact_profile, moved
from OCP.BRepAdaptor import BRepAdaptor_Surface
from pytest import approx

import drivewright as dw
from drivewright.calc.cycloidal.ec_mesh import EcMesh, helix_factor

SMALL = {"ratio": 5, "duty.output_torque_nm": 10}


@cache
def built(hand):
    return dw.assemble(dw.design("ec-pair", SMALL | {"pinion.hand": hand}))


def flank_points(solid):
    surfaces = [BRepAdaptor_Surface(face.wrapped) for face in solid.Faces() if face.geomType() == "BSPLINE"]
    grid = np.linspace(0.013, 0.987, 9).tolist()
    points = [surface.Value(u, v) for surface in surfaces for u in grid for v in grid]
    return np.array([complex(p.X(), p.Y()) for p in points]), np.array([p.Z() for p in points])


def test_the_example_passes_and_comes_back_the_same():
    design = dw.design("ec-pair")
    assert failed(design) == []
    assert result(design, "ratio") == -10
    assert_round_trip(design)
    assert "flank.contact" in failed(dw.design(design.inputs, {"duty.output_torque_nm": 600}))


def test_without_clearance_the_load_is_the_ideal_one():
    design = dw.design("ec-pair", {"clearance_mm": 0})
    found = design.results
    assert found["real"] == approx(found["ideal"], rel=5e-3)
    # The mean of h² over the face is a quarter of the pitch radius squared.
    assert found["ideal"]["max_load_n_mm"] == approx(
        4 * 500e3 / (found["face_width_mm"] * 10 * found["eccentricity_mm"]), rel=1e-3
    )


def test_the_helix_factor_follows_from_the_line_of_contact():
    mesh = EcMesh(8, 60.0, 4.0, 11.0, 30.0)
    phi = mesh.angles.ravel()
    centre = 4 * np.exp(1j * phi)
    normal = (60 / 9 - centre) / np.abs(60 / 9 - centre)
    z, point = phi * 30 / math.tau, centre + 11 * normal
    line = np.stack([np.gradient(point.real, z), np.gradient(point.imag, z), np.ones_like(z)])
    across = np.stack([-normal.imag, normal.real, np.zeros_like(z)])
    facing = np.cross(across, line, axis=0)
    sine = np.linalg.norm(facing, axis=0) / np.linalg.norm(line, axis=0)
    upright = np.hypot(facing[0], facing[1]) / np.linalg.norm(facing, axis=0)
    assert helix_factor(*mesh.lean).ravel()[1:-1] == approx((upright / sine)[1:-1], rel=2e-3)


@pytest.mark.parametrize("hand", ["right", "left"])
def test_both_flanks_are_within_a_micron_and_twist_opposite_ways(hand):
    machine, sign = built(hand), 1 if hand == "right" else -1
    found = machine.design.results
    a, e, width, radius = (
        found["center_distance_mm"],
        found["eccentricity_mm"],
        found["face_width_mm"],
        found["pinion"]["diameter_mm"] / 2,
    )
    plan, z = flank_points(machine.parts["pinion"].solid)
    assert np.abs(plan - e * np.exp(sign * 1j * math.tau * z / width)) == approx(radius, abs=1e-3)
    plan, z = flank_points(machine.parts["wheel"].solid)
    exact = exact_profile(
        lambda t: a * np.exp(1j * t) - e * np.exp(6j * t), -radius - found["clearance_mm"], 50_000
    )
    assert distances(plan * np.exp(sign * 1j * math.tau * z / (5 * width)), exact).max() < 1e-3
    pinion, wheel = machine.pieces
    for state in map(machine.state, (0, 77, 200, 1000)):
        gap = distances(np.array([moved(pinion.pose(state), e)]), moved(wheel.pose(state), exact))
        assert gap == approx(radius + found["clearance_mm"], abs=1e-3)


def test_it_turns_without_a_clash():
    assert_sound(built("left"))


@pytest.mark.parametrize(
    ("overrides", "key"),
    [
        ({"center_distance_mm": 60, "eccentricity_mm": 6}, "eccentricity_mm"),
        ({"center_distance_mm": 60, "pinion.diameter_mm": 50}, "pinion.diameter_mm"),
        ({"center_distance_mm": 60, "pinion.diameter_mm": 7}, "pinion.diameter_mm"),
        ({"center_distance_mm": 60, "wheel.bore_mm": 95}, "wheel.bore_mm"),
        ({"center_distance_mm": 60, "pinion.journal_diameter_mm": 40}, "pinion.journal_diameter_mm"),
        ({"wheel.lobes": 9}, "wheel.lobes"),
        ({"duty": None}, "duty"),
    ],
)
def test_what_cannot_be_made_is_refused_by_its_key(overrides, key):
    assert key in refusal("ec-pair", overrides)


def test_the_wheels_key_is_rated_under_the_peak():
    """A 20 mm shaft has a key of 6 by 6, of which 2.5 mm stands in the hub and 1.3 diameters bear."""
    design = dw.design(dw.design("ec-pair").inputs, {"wheel.bore_mm": 20})
    assert failed(design) == ["wheel.key.pressure"]
    assert result(design, "wheel.key.pressure_mpa") == pytest.approx(2000 * 2 * 400 / (20 * 2.5 * 26))
