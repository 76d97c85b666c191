import math

import numpy as np
import pytest

import drivewright as dw


def pair(first=None, second=None, **shared):
    train = dw.GearTrain(**{"module_mm": 3, "width_mm": 12, **shared})
    train.add_gear("a", **{"teeth": 17, **(first or {})})
    train.add_gear("b", **{"teeth": 22, "meshes": "a", "direction_deg": 71.3, **(second or {})})
    return train


def assert_in_mesh(train):
    """Each flank stands off by half the backlash, less what the meshes' chords blur."""
    found = dw.check(train)
    assert (found.clashes, found.sampled) == ([], [])
    assert found.clearances[0].clearance_mm == pytest.approx(0.2, abs=0.06)


@pytest.mark.parametrize(
    ("first", "second", "shared"),
    [
        ({}, {}, {}),
        ({}, {"z_mm": 5, "width_mm": 20}, {"helix_angle_deg": 25}),
        ({}, {}, {"helix_angle_deg": 30, "herringbone": True}),
        ({}, {"teeth": 41, "internal": True, "z_mm": -3}, {"helix_angle_deg": 20}),
        ({"teeth": 41, "internal": True}, {}, {}),
    ],
    ids=["spur", "helical-offset", "herringbone", "in-a-ring", "ring-first"],
)
def test_gears_are_phased_with_the_backlash_shared(first, second, shared):
    assert_in_mesh(pair(first, second, backlash_mm=0.4, **shared))


def test_shifted_gears_stand_at_the_published_distance():
    """KHK Gear Technical Reference, profile shifted spur gears: module 3, 12 and 24 teeth."""
    train = pair({"teeth": 12, "shift": 0.6}, {"teeth": 24, "shift": 0.36})
    assert math.hypot(*train.piece("b").placement[:2, 3]) == pytest.approx(56.4999, abs=1e-3)


def test_a_planet_on_a_fixed_sun_turns_as_willis_says():
    train = dw.GearTrain(module_mm=3, width_mm=8, backlash_mm=0.4)
    train.add_rotor("arm", 1)
    train.add_gear("sun", teeth=24, on="frame")
    train.add_gear("planet", teeth=18, meshes="sun", on="arm")
    assert train.rates == pytest.approx({"sun": 0, "planet": 1 + 24 / 18})
    assert_in_mesh(train)


def test_planets_that_cannot_be_assembled_clash_with_the_ring():
    train = dw.GearTrain(module_mm=2, width_mm=6, shift=0)
    train.add_rotor("carrier", 0.25)
    train.add_gear("sun", teeth=19)
    for name, direction in (("first", 0), ("second", 120)):  # 19 + 55 is no multiple of 3
        train.add_gear(name, teeth=18, meshes="sun", on="carrier", direction_deg=direction)
    train.add_gear("ring", teeth=55, internal=True, meshes="first", direction_deg=180)
    assert [clash.pair for clash in dw.check(train).clashes] == [("second.1", "ring.1")]


def test_a_mesh_that_fails_a_check_fails_the_build(tmp_path):
    built = dw.build(pair(second={"tip_diameter_mm": 66.5}), tmp_path / "out", only=["bom"])
    assert built.interference.passed
    assert [check.id for check in built.checks if not check.passed] == ["b_a.contact_ratio"]


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({"meshes": "nothing"}, "meshes"),
        ({"module_mm": 2}, "b.module_mm"),
        ({"teeth": 2}, "b.teeth"),
        ({"teath": 20}, "b.teath"),
        ({"z_mm": 12}, "z_mm"),
        ({"direction_deg": np.nan}, "direction_deg"),
        ({"on": "nothing"}, "on"),
    ],
)
def test_a_wrong_gear_is_refused_by_key(keys, fault):
    with pytest.raises(dw.InputError) as refusal:
        pair(second=keys)
    assert [found.key for found in refusal.value.faults] == [fault]


def test_an_axle_that_would_leave_its_mate_is_refused():
    train = pair()
    train.add_rotor("arm", 1)
    with pytest.raises(dw.InputError, match="keep its distance"):
        train.add_gear("c", teeth=20, meshes="b", on="arm")
    assert list(train.rates) == ["a", "b"]


def test_the_cycle_brings_a_tilted_rotor_round_together_with_the_gears():
    train = dw.GearTrain(module_mm=3, width_mm=12)
    train.add_rotor("wiper", 1 / 7, axis=(1, 0, 0))
    train.add_gear("a", teeth=17)
    train.add_gear("b", teeth=20, meshes="a")
    assert train.cycle_deg == 360 * 7 * 20
