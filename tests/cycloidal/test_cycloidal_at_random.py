"""Seeded random designs: each is refused with a reason, or comes back the same and is built truly."""

import math
import random

import pytest
from designs import assert_round_trip, assert_sound, result

import drivewright as dw

STRESS = {
    "free-cage-reducer": "real.cam.max_contact_stress_mpa",
    "pin-reducer": "real.disc.max_contact_stress_mpa",
    "roller-reducer": "real.crown.max_contact_stress_mpa",
    "ec-pair": "real.max_contact_stress_mpa",
}


def spread(draw, low, high):
    return float(f"{math.exp(draw.uniform(math.log(low), math.log(high))):.3g}")


def pins_of(kind, draw, size, ratio):
    """Keys that a user might pin, about a usual radius."""
    if kind == "ec-pair":
        return {
            "center_distance_mm": size * spread(draw, 1, 3),
            "face_width_mm": size * spread(draw, 0.3, 1.5),
            "eccentricity_mm": size / ratio * spread(draw, 0.5, 1.5),
            "pinion.hand": "left",
            "clearance_mm": spread(draw, 0.001, 0.1),
        }
    roller, length = size / ratio * spread(draw, 0.8, 2.5), size * spread(draw, 0.1, 0.5)
    shared = {
        "clearance_mm": spread(draw, 0.001, 0.06),
        "eccentric.bearings": 2,
        "duty.output_radial_n": size**2 * spread(draw, 0.3, 8),
        "duty.life_h": spread(draw, 500, 50_000),
        "balance.counterweight_mm": draw.choice([0, 4, 12]),
        "material": draw.choice(["100Cr6", "42CrMo4", "16MnCr5"]),
        "housing.bolts.size_mm": draw.choice([6, 10, 16]),
        "input_shaft.diameter_mm": 5 * max(round(size / 15), 2),
    }
    rows, radius, pins = (
        draw.choice([1, 1, 3]),
        size * spread(draw, 0.8, 2),
        {"output_pins.count": draw.choice([5, 6, 9, 14])},
    )
    if kind == "roller-reducer":
        own = {
            "rows": rows,
            "eccentric_radius_mm": radius,
            "rollers.radius_mm": roller,
            "rollers.length_mm": length,
            "eccentricity_mm": roller / 3,
        }
    elif kind == "pin-reducer":
        own = pins | {
            "discs": rows,
            "pin_circle_radius_mm": radius,
            "pins.radius_mm": roller,
            "disc_width_mm": length,
            "eccentricity_mm": roller / 2,
        }
    else:
        own = pins | {
            "cams": rows,
            "generating_radius_mm": radius,
            "rollers.radius_mm": roller / 1.5,
            "rollers.length_mm": length,
        }
        own["offset_coefficient"] = spread(draw, 1.15, 2.5)
    return shared | own


def random_design(kind, seed):
    draw = random.Random(f"{kind} {seed}")
    torque, ratio = spread(draw, 5, 30_000), round(spread(draw, 6, 30 if kind == "ec-pair" else 70))
    overrides = {"ratio": ratio, "duty.output_torque_nm": torque, "duty.speed_rpm": spread(draw, 100, 3000)}
    if kind == "free-cage-reducer":
        overrides["output"] = draw.choice(["cam", "crown"])
    pins = pins_of(kind, draw, 15 + 8 * torque ** (1 / 3), ratio)
    return overrides | {key: value for key, value in pins.items() if draw.random() < 0.25}


def sized_or_refused(kind, seed):
    overrides = random_design(kind, seed)
    try:
        design = dw.design(kind, overrides)
    except dw.InputError as error:
        assert all(fault.key and fault.problem and fault.remedy for fault in error.faults)
        assert "could not be worked out" not in str(error)
        return None
    assert_round_trip(design)
    heavier = dw.design(design.inputs, {"duty.output_torque_nm": 1.3 * overrides["duty.output_torque_nm"]})
    assert result(heavier, STRESS[kind]) > result(design, STRESS[kind])
    return design


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", STRESS)
def test_a_random_design_is_sized_or_refused(kind, seed):
    sized_or_refused(kind, seed)


@pytest.mark.long
@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("kind", STRESS)
def test_a_random_design_is_built(kind, seed):
    if design := sized_or_refused(kind, seed):
        machine = dw.assemble(design)
        assert all(part.solid.isValid() for part in machine.parts.values())
        if design.passed:
            assert_sound(machine)


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(seed, marks=pytest.mark.long) for seed in range(4, 30))]
)
def test_a_random_trochoid_is_a_plate_of_its_area_or_a_curve(seed):
    draw, radius = random.Random(seed), 5.0
    keys = {
        "rolling": draw.choice(["inside", "outside"]),
        "fixed_radius_mm": radius * draw.choice([2, 3, 4.5, 7, 12, 40]),
        "point_distance_mm": radius * draw.choice([0.2, 0.5, 0.7, 0.9, 1, 1.4]),
        "offset_mm": draw.choice([-6, -2, 0, 3]),
    }
    design = dw.design({"kind": "trochoid", "rolling_radius_mm": radius, **keys})
    machine = dw.assemble(design)
    assert_round_trip(design)
    assert bool(machine.curves) != design.results["solid"]
    if design.results["solid"]:
        assert_sound(machine)
        assert machine.parts["trochoid"].solid.Volume() == pytest.approx(
            10 * design.results["area_mm2"], rel=2e-3
        )


@pytest.mark.long
@pytest.mark.parametrize("torque", [50, 1500, 20_000])
@pytest.mark.parametrize(
    ("kind", "ratio"),
    [
        ("free-cage-reducer", 8),
        ("free-cage-reducer", 40),
        ("pin-reducer", 6),
        ("pin-reducer", 87),
        ("roller-reducer", 8),
        ("roller-reducer", 50),
    ],
)
def test_the_corners_of_the_range_pass(kind, ratio, torque):
    design = dw.design(kind, {"ratio": ratio, "duty.output_torque_nm": torque})
    assert design.passed
    assert_sound(dw.assemble(design))
