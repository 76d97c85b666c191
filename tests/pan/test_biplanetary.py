import math
import re
from dataclasses import replace

import numpy as np
import pytest
from designs import assert_round_trip, assert_sound, failed, refusal, result
from pan_mixers import clashing, excerpt
from scipy.integrate import solve_ivp

import drivewright as dw
from drivewright.assemblies.biplanetary_mixer import reversing
from drivewright.calc.pan.swing import swing_by_integration, swing_by_series

# The speed and the pulses are a journal paper's; the teeth and the lever are ours.
PAPER = {
    "kind": "biplanetary-mixer",
    "carrier_speed_rpm": 110,
    "train": {"sun": {"teeth": 40}, "planet": {"teeth": 20}, "ring": {"teeth": 80}},
    "synchronizer": {
        "force_n": 8,
        "pulse_frequency_rad_s": 130.08,
        "arm_mm": 60,
        "inertia_kg_m2": 4e-4,
        "spring_rate_n_mm": 20,
    },
}


@pytest.fixture(scope="module")
def example():
    return dw.design("biplanetary-mixer")


@pytest.fixture(scope="module")
def machine(example):
    return dw.assemble(example)


def test_the_papers_mixer_reverses_and_swings_as_its_equation_says():
    design = dw.design(PAPER)
    assert result(design, "planet.speed_on_sun_rpm") == pytest.approx(110 * (1 + 40 / 20))
    assert result(design, "planet.speed_on_ring_rpm") == pytest.approx(110 * (1 - 80 / 20))
    assert result(design, "synchronizer.natural_frequency_rad_s") == pytest.approx(
        0.06 * math.sqrt(20_000 / 4e-4)
    )

    def lever(t, y):
        return y[1], (8 * max(math.sin(130.08 * t), 0) * 0.06 - 20_000 * 0.06**2 * y[0]) / 4e-4

    swing = solve_ivp(lever, (0, math.tau / 130.08), (0, 0), max_step=2e-5).y[0]
    assert result(design, "synchronizer.first_peak_swing_deg") == pytest.approx(
        math.degrees(abs(swing).max()), rel=2e-3
    )


@pytest.mark.parametrize("ratio", [0.3, 0.999, 1, 1.001, 2, 3.26, 4, 6, 6.01, 25])
def test_the_series_agrees_with_integration_at_and_near_resonance(ratio):
    times, integrated = swing_by_integration(ratio * 130, 130, periods=5)
    assert swing_by_series(ratio * 130, 130, times) == pytest.approx(
        integrated, abs=2e-3 * abs(integrated).max()
    )


def test_at_resonance_one_pulse_swings_a_lever_by_half_pi():
    assert swing_by_series(50, 50, np.array([math.pi / 50])) == pytest.approx(math.pi / 2, rel=1e-4)


def test_a_lever_in_resonance_fails(example):
    lever = result(example, "synchronizer.sun")
    tuned = {"synchronizer.pulse_frequency_rad_s": lever["natural_frequency_rad_s"] / 2}
    assert "synchronizer.sun.resonance" in failed(dw.design(example.inputs, tuned))


@pytest.mark.parametrize(("arm", "check"), [(100, "longest_arm"), (6, "shortest_arm")])
def test_an_arm_that_does_not_fit_fails(example, arm, check):
    assert f"synchronizer.sun.{check}" in failed(dw.design(example.inputs, {"synchronizer.arm_mm": arm}))


def test_the_spin_is_smooth_and_each_cycle_ends_on_a_whole_tooth(example):
    reversal, (sun, planet, ring) = example.layout.reversal, example.layout.mixer.rotor.train.teeth
    places = np.linspace(-400, 400, 80_001)
    rates = np.diff(reversal.spin_deg(places)) / 0.01
    assert (rates.max(), rates.min()) == pytest.approx((sun / planet, -ring / planet))
    assert abs(np.diff(rates)).max() < 0.01
    pitches = (reversal.spin_deg(370.0) - reversal.spin_deg(10.0)) * planet / 360
    assert pitches == pytest.approx(round(pitches), abs=1e-9)


def test_the_brakes_torque_and_heat_follow_from_the_motion(example):
    layout, omega = example.layout, example.inputs["carrier_speed_rpm"] * math.pi / 30
    angles = np.radians(np.linspace(0, 180, 18_001))
    step = angles[1] / omega
    spin = np.diff(np.radians(layout.reversal.spin_deg(np.degrees(angles)))) / step
    torque = layout.brake.inertia_kg_m2 * -np.diff(spin) / step
    assert result(example, "brake.torque_nm") == pytest.approx(torque.max(), rel=1e-4)
    assert result(example, "brake.heat_j") == pytest.approx(
        (torque * (spin[1:] - spin[-1])).sum() * step, rel=2e-3
    )


@pytest.mark.parametrize(("arc", "words"), [(10, "both meshes at once"), (29, "too short to reverse")])
def test_zones_too_short_are_refused_with_an_arc_that_serves(arc, words):
    mixer = {"kind": "biplanetary-mixer", "train": PAPER["train"]}
    fault = refusal(mixer, {"zones.arc_deg": arc})["zones.arc_deg"]
    assert words in fault.problem
    needed = int(re.search(r"zones.arc_deg = (\d+)", fault.remedy)[1])
    assert "zones.reversing_arc" not in failed(dw.design(mixer, {"zones.arc_deg": needed}))


def test_a_larger_mixer_passes_and_says_that_it_is_experimental():
    design = dw.design("biplanetary-mixer", {"capacity_l": 300})
    assert failed(design) == []
    assert design.notes[0].startswith("EXPERIMENTAL")
    assert_round_trip(design)


def test_a_levers_pivot_takes_the_peak_tooth_force(example):
    train, size = example.layout.mixer.rotor.train, example.layout.synchronizers.sun.pin_mm
    force = 1.5 * 2 * train.forces_n[0] / math.cos(math.radians(20))
    pivot = next(check for check in example.checks if check.id == "synchronizer.pivot")
    assert pivot.passed
    assert pivot.value == pytest.approx(force * train.sun.width_mm / 2 / (math.pi * size**3 / 32))


def test_it_offers_no_keys_for_a_driven_ring_or_for_helical_teeth(example):
    assert not {"ring_hub", "sun_key"} & example.inputs["axle"].keys()
    assert "helix_angle_deg" not in example.inputs["train"] | example.inputs["input_pair"]
    assert "drive =" not in refusal("biplanetary-mixer", {"axle.sun_key.count": 1})["axle.sun_key"].remedy


def test_nothing_clashes_through_both_reversals(machine):
    assert_sound(machine)


def test_a_wrong_phase_at_entry_is_caught(example, machine):
    reversal, (sun, _, ring) = example.layout.reversal, example.layout.mixer.rotor.train.teeth
    early = replace(
        reversal, middle_deg=reversal.middle_deg - 90 / (sun + ring)
    )  # a quarter pitch at the ring
    few, mixer = excerpt(machine, "planet.1", "ring_lever"), example.layout.mixer
    planet = few.pieces[0]
    star = replace(planet.member, motion=reversing(early, mixer.rotor.stars.centres[0], 0, mixer.drive.ratio))
    few.pieces[0], few.members = replace(planet, member=star), few.members | {star.name: star}
    few.periods, few.cycle_deg = [], 360 * mixer.drive.ratio
    assert not dw.check(few.to_cadquery()).clashes
    assert clashing(dw.check(few)) == {frozenset({"planet", "ring_lever"})}
