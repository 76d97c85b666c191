"""The `cone` kind."""

import math
import random

import pytest
from designs import assert_round_trip, assert_sound, failed, refusal

import drivewright as dw


def test_the_pattern_of_a_thin_cone():
    """800 to 300 over 900: the slant is 934.08, and the radii are 400 and 150 times 934.08 / 250."""
    pattern = dw.design("cone", {"thickness_mm": 0.1}).results["pattern"]
    assert pattern["outer_radius_mm"] == pytest.approx(1494.6, abs=0.4)
    assert pattern["inner_radius_mm"] == pytest.approx(560.5, abs=0.4)
    assert pattern["angle_deg"] == pytest.approx(96.352, abs=0.005)


def test_a_cylinder_is_a_rectangle_as_long_as_its_mean_girth():
    pattern = dw.design("cone", {"small_diameter_mm": 800, "thickness_mm": 10}).results["pattern"]
    assert pattern["outer_radius_mm"] is None
    assert (pattern["blank_length_mm"], pattern["blank_width_mm"]) == pytest.approx((math.pi * 810, 900))


def test_a_large_cylinder_is_split_into_the_fewest_pieces():
    """A girth of 9456 and a length of 3900 need four sheets of 6000 by 2000."""
    sizes = {"large_diameter_mm": 3000, "small_diameter_mm": 3000, "length_mm": 3900, "thickness_mm": 10}
    design = dw.design("cone", sizes)
    (blank,) = dw.assemble(design).parts["cone"].blanks
    assert (design.results["pattern"]["sectors"], design.results["pattern"]["courses"], blank.count) == (
        2,
        2,
        4,
    )


def test_plate_too_thick_for_its_radius_fails():
    design = dw.design("cone", {"large_diameter_mm": 100, "small_diameter_mm": 100, "thickness_mm": 10})
    assert design.results["strain_percent"] == pytest.approx(100 * 5 / 55)
    assert failed(design) == ["plate.strain"]


@pytest.mark.parametrize(
    ("overrides", "key"),
    [
        ({"small_diameter_mm": 900}, "small_diameter_mm"),
        ({"small_diameter_mm": 0}, "small_diameter_mm"),
        ({"small_diameter_mm": 800, "length_mm": 1}, "length_mm"),
        ({"large_diameter_mm": 9000, "sheet.length_mm": 100, "sheet.width_mm": 100}, "sheet.width_mm"),
    ],
)
def test_impossible_cones_are_refused(overrides, key):
    assert key in refusal("cone", overrides)


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(n, marks=pytest.mark.long) for n in range(4, 60))]
)
def test_random_cones(seed):
    rng = random.Random(seed)
    large = 10 ** rng.uniform(1.7, 3.5)
    source = {
        "kind": "cone",
        "large_diameter_mm": large,
        "small_diameter_mm": large * rng.choice([1, 1 - 1e-7, 0.999, rng.uniform(0.05, 1)]),
        "length_mm": max(large * 10 ** rng.uniform(-2, 0.5), 12),
        "thickness_mm": rng.choice([0.5, 2, 5, 10]),
        "sheet": {"length_mm": rng.choice([2000, 6000]), "width_mm": rng.choice([1000, 2000])},
    }
    design = dw.design(source)
    assert_round_trip(design)
    machine = dw.assemble(design)
    assert_sound(machine)
    part = machine.parts["cone"]
    assert part.mass_kg == pytest.approx(design.results["mass_kg"], rel=1e-6)
    cut = sum(blank.count * blank.profile.area * blank.thickness_mm for blank in part.blanks)
    assert cut == pytest.approx(part.solid.Volume(), rel=1e-3)


@pytest.mark.parametrize("taper", [1e-5, 0.002, 0.04])
def test_the_slightest_taper_is_kept(taper):
    keys = {"small_diameter_mm": 800 - taper, "length_mm": 3000, "thickness_mm": 0.5}
    built = dw.assemble(dw.design("cone", keys))
    assert_sound(built)
    wall = math.pi * (800 - taper / 2 + 0.5) * 0.5 * 3000
    assert built.parts["cone"].solid.Volume() == pytest.approx(wall, rel=1e-6)
