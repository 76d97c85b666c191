"""The `drum` kind, against the published 0.9 m³ drum (a Kyiv thesis, 2023) and independent methods."""

import math
import random

import numpy as np
import pytest
from designs import assert_round_trip, assert_sound, failed, refusal, result

import drivewright as dw
from drivewright.calc.drum.supports import tyre_moment
from drivewright.calc.elements.plates import pushed_plate_stress, tilted_plate_stress

TRUCK = {
    "kind": "drum",
    "mix_m3": 8,
    "bottom_diameter_mm": 1700,
    "courses": [
        {"length_mm": length, "diameter_mm": diameter}
        for length, diameter in ((700, 2150), (500, 2300), (1100, 2300), (1100, 1850), (1100, 1100))
    ],
}


@pytest.fixture(scope="module")
def published():
    return dw.design("drum", {"front_cone_deg": 37, "rear_cone_deg": 40, "tilt_deg": 15})


@pytest.mark.parametrize(
    ("name", "value", "tolerance"),
    [
        ("theoretical_diameter_mm", 2157.9, 0.1),
        ("mouth_diameter_mm", 609.6, 0.1),
        ("diameter_mm", 1532.1, 0.1),
        ("bottom_diameter_mm", 1164.4, 0.1),
        ("front_length_mm", 612.1, 0.1),
        ("cylinder_length_mm", 415.2, 0.1),
        ("rear_length_mm", 219.1, 0.1),
        ("corrected_diameter_mm", 1618.9, 0.1),
        ("volume_m3", 1.6656, 0.001),
        ("held_volume_m3", 0.6465, 0.001),
    ],
)
def test_the_published_formulas(published, name, value, tolerance):
    assert result(published, name) == pytest.approx(value, abs=tolerance)


def test_the_mix_against_random_points(published):
    shape, tilt = published.layout.body.shape, math.radians(15)
    x, y, z = np.random.default_rng(1).uniform((-770, -770, 0), (770, 770, shape.length_mm), (1_000_000, 3)).T
    inside = np.hypot(x, y) < np.interp(z, shape.z, shape.radii)
    y, z = y[inside], z[inside]
    lowest = np.argsort(y * math.cos(tilt) + z * math.sin(tilt))[: round(len(y) * 0.6 / 1.6656)]
    assert published.results["mix_center_mm"] == pytest.approx(z[lowest].mean(), abs=2)
    assert published.results["mix_drop_mm"] == pytest.approx(-y[lowest].mean(), abs=2)


def test_the_cling_speed_is_the_mills_critical_speed(published):
    assert published.results["cling_speed_rpm"] == pytest.approx(
        42.3 / math.sqrt(1.5321) * math.sqrt(math.cos(math.radians(15))), rel=1e-3
    )


def test_the_tyres_moment_against_a_fourier_series():
    """A radial force, held by shear flow, bends a ring by F R / pi times the sum of cos nt / (n² - 1)."""
    n = np.arange(2, 200_000)
    series = sum((np.cos(n * angle) / (n**2 - 1)).sum() for angle in (0, math.radians(60)))
    assert tyre_moment(1000, 500, 30) == pytest.approx(1000 * 0.5 / math.pi * series, rel=1e-4)


@pytest.mark.parametrize("order", [0, 1], ids=["thrust", "moment"])
def test_the_bottoms_stress_against_the_plate_equation_solved_numerically(order):
    """The deflection is a sum of four biharmonic terms. The rim is simply supported, and the hub rigid."""
    a, b, t, nu = 500.0, 120.0, 10.0, 0.3
    terms = (
        [lambda r: r**0, lambda r: r**2, np.log, lambda r: r**2 * np.log(r)],
        [lambda r: r, lambda r: r**3, lambda r: 1 / r, lambda r: r * np.log(r)],
    )[order]

    def rows(r, h=0.05):
        below, w, above = (np.array([term(at) for term in terms]) for at in (r - h, r, r + h))
        slope = (above - below) / (2 * h)
        return w, slope, (above - 2 * w + below) / h**2 + nu * (slope / r - order * w / r**2)

    (w_a, _, m_a), (w_b, slope_b, m_b) = rows(a), rows(b)
    # The last term alone carries the load: F / (8 pi D), or M / (4 pi D).
    load = 1000 / (8 * math.pi) if order == 0 else 1e6 / (4 * math.pi)
    weights = np.linalg.solve([w_a, m_a, slope_b - order * w_b / b, [0, 0, 0, 1]], [0, 0, 0, load])
    ours = (pushed_plate_stress, tilted_plate_stress)[order](1000, a, b, t, nu)
    assert ours == pytest.approx(6 * abs(m_b @ weights) / t**2, rel=1e-3)


def test_the_solids_weigh_what_was_calculated_and_hold_together(published):
    machine = dw.assemble(published)
    assert_sound(machine)
    assert machine.mass_kg == pytest.approx(published.results["mass_kg"], rel=0.01)
    assert machine.quantities["blade"] == 2


@pytest.mark.parametrize(
    ("overrides", "check"),
    [
        ({"tilt_deg": 10}, "mouth.spill"),
        ({"aggregate_mm": 150}, "blades.gap.aggregate"),
        ({"thickness_mm": 3}, "shell.thickness"),
        ({"bottom_thickness_mm": 5}, "bottom.stress"),
        ({"tyre.allowed_stress_mpa": 20, "tyre.diameter_mm": 1010}, "tyre.bending"),
        ({"blades.max_strain_percent": 0.01}, "blades.strain"),
    ],
)
def test_a_poor_drum_fails_with_a_remedy(overrides, check):
    design = dw.design("drum", overrides)
    assert check in failed(design)
    assert all(c.remedy for c in design.checks)


@pytest.mark.parametrize(("charge", "said"), [(0.05, True), (0.9, False), (6, True)])
def test_a_charge_outside_the_formulas_range_is_said_to_be_so(charge, said):
    notes = dw.design("drum", {"charge_m3": charge}).notes
    assert any("outside the range" in note for note in notes) == said


@pytest.mark.parametrize(
    ("source", "overrides", "key"),
    [
        ({"kind": "drum"}, {}, "charge_m3"),
        ("drum", {"mouth_diameter_mm": 1600}, "mouth_diameter_mm"),
        ("drum", {"thickness_mm": 2}, "thickness_mm"),
        ("drum", {"blades.thickness_mm": 2}, "blades.thickness_mm"),
        ("drum", {"blades.depth_mm": 700}, "blades.depth_mm"),
        ("drum", {"hatch.course": 4}, "hatch.course"),
        ("drum", {"tyre.diameter_mm": 500}, "tyre.diameter_mm"),
        (TRUCK, {"diameter_mm": 2000}, "diameter_mm"),
    ],
)
def test_impossible_drums_are_refused(source, overrides, key):
    assert key in refusal(source, overrides)


@pytest.mark.parametrize(
    "pin", [{"bottom_diameter_mm": 500}, {"diameter_mm": 1000, "cylinder_length_mm": 1500}]
)
def test_the_other_sizes_follow_a_pinned_diameter(pin):
    design = dw.design("drum", pin)
    assert {name: design.results[name] for name in pin} == pytest.approx(pin)
    assert_round_trip(design)


def test_a_truck_drum_of_five_courses():
    design = dw.design(TRUCK)
    assert failed(design) == []
    assert len(design.results["patterns"]) == 5
    assert_round_trip(design)


@pytest.mark.long
def test_the_truck_drum_is_sound():
    assert_sound(dw.assemble(dw.design(TRUCK)))


def random_drum(rng):
    source = {"kind": "drum", "charge_m3": 10 ** rng.uniform(-1.2, 0.8)}
    options = {
        "front_cone_deg": rng.uniform(20, 45),
        "rear_cone_deg": rng.uniform(10, 55),
        "density_kg_m3": rng.uniform(1200, 3500),
        "wear_allowance_mm": rng.choice([0, 1, 4]),
        "blades": {"lead_deg": rng.uniform(10, 35), "mouth_lead_deg": rng.uniform(10, 40)},
        "sheet": {"length_mm": rng.choice([2000, 3000]), "width_mm": rng.choice([1000, 1500])},
    }
    return source | {name: value for name, value in options.items() if rng.random() < 0.5}


@pytest.mark.parametrize("seed", range(12))
def test_random_drums_round_trip_and_never_gain_from_a_heavier_mix(seed):
    design = dw.design(random_drum(random.Random(seed)))
    assert_round_trip(design)
    heavier = dw.design(design.inputs, {"density_kg_m3": 1.3 * design.inputs["density_kg_m3"]})
    for name in ("shell_stress_mpa", "tyre.stress_mpa", "bottom.stress_mpa"):
        assert result(heavier, name) > result(design, name)


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.long) for n in range(1, 21))])
def test_random_drums_are_sound(seed):
    design = dw.design(random_drum(random.Random(seed)))
    machine = dw.assemble(design)
    if design.passed:
        assert_sound(machine)
    assert all(part.solid.isValid() for part in machine.parts.values())
