"""Axles, dowels, keys, splines, bolts, rings, sections and welds, by published figures and closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements import sections, welds
from drivewright.calc.elements.axles import axle_diameter, tension_diameter
from drivewright.calc.elements.bolts import BoltCircle, BoltInputs, bolt_length, size_bolt_circle, thread
from drivewright.calc.elements.dowels import bearing_length, shear_diameter, size_dowels
from drivewright.calc.elements.keys import key_section, parallel_key, rate_key, size_key
from drivewright.calc.elements.retainers import bore_ring, lock_nut, rate_lock_nut, rate_ring, shaft_ring
from drivewright.calc.elements.splines import SplineInputs, size_spline
from drivewright.calc.materials import find_material

STEEL = find_material("S355")


def failures(sheet):
    return [check.id for check in sheet.record.checks if not check.passed]


def test_axles_and_dowels_of_the_published_planetary_mixer():
    assert [axle_diameter(moment, 170) for moment in (2283.202, 1283.462)] == approx([51.21, 42.26], abs=0.01)
    assert tension_diameter(8000, 140) == approx(8.5, abs=0.05)
    assert [shear_diameter(force, 85) for force in (96_508, 41_402)] == approx([38.0, 24.9], abs=0.05)
    assert bearing_length(96_508, 40, 210) == approx(11.5, abs=0.05)


def test_the_spline_of_the_published_planetary_mixer_fails():
    sheet = Sheet()
    size_spline(sheet, SplineInputs(size="6×26×30", length_mm=38), 8280)
    assert sheet.record.results["pressure_mpa"] == approx(2306, abs=1)
    assert failures(sheet) == ["pressure"]


def test_the_bracket_of_the_published_drum_mixer():
    sheet, section = Sheet(), sections.Section(1424, 29_500, 1, 1, 1)
    steel = replace(STEEL, yield_strength_mpa=345)
    stress = sections.rate_section(sheet, section, steel, moment_nm=7232, normal_n=9720, remedy="Widen it")
    assert stress == approx(252, abs=0.5)
    assert sheet.record.results["safety"] == approx(1.37, abs=0.005)
    assert failures(sheet) == ["safety"]


def test_the_weld_of_the_published_drum_mixer():
    sheet, line = Sheet(), welds.WeldLine(sections.Section(1498 / 4, 45_900 / 4, 1, 1, 1498 / 4))
    pins = welds.WeldInputs(throat_mm=4, allowed_stress_mpa=200)
    welds.size_weld(sheet, pins, line, STEEL, moment_nm=929, normal_n=38_881, shear_n=16_590)
    assert sheet.record.results["stress_mpa"] == approx(47.5, abs=0.05)
    assert sheet.passed


def test_sections_against_a_count_of_small_squares():
    x, y = np.meshgrid(*[np.arange(-49.95, 50, 0.1)] * 2)
    outline = (abs(x) < 30) & (abs(y) < 45)
    for section, inside in (
        (sections.rectangle(60, 90), outline),
        (sections.box(60, 90, 5), outline & ~((abs(x) < 25) & (abs(y) < 40))),
        (sections.tube(90, 70), (np.hypot(x, y) < 45) & (np.hypot(x, y) > 35)),
    ):
        inertia, web = (y[inside] ** 2).sum() / 100, inside[500].sum() / 10
        counted = inside.sum() / 100, inertia / 45, inertia * web / (y[inside & (y > 0)].sum() / 100)
        assert (section.area_mm2, section.modulus_mm3, section.shear_area_mm2) == approx(counted, rel=2e-3)


def test_weld_lines_are_thin_sections():
    for line, thin in (
        (welds.ring_weld(80), sections.tube(80.01, 79.99)),
        (welds.box_weld(60, 90), sections.box(60, 90, 0.01)),
    ):
        section = line.section(0.01)
        assert (section.area_mm2, section.modulus_mm3) == approx((thin.area_mm2, thin.modulus_mm3), rel=1e-3)


def test_a_weld_is_the_thinnest_that_holds():
    sheet, thinner, line = Sheet(), Sheet(), welds.ring_weld(100)
    throat = welds.size_weld(sheet, None, line, STEEL, torque_nm=20_000)
    welds.size_weld(thinner, welds.WeldInputs(throat_mm=throat - 1), line, STEEL, torque_nm=20_000)
    assert sheet.record.results["stress_mpa"] == approx(2e7 / 50 / (math.pi * 100 * throat))
    assert (sheet.passed, thinner.passed) == (True, False)


@pytest.mark.parametrize(
    ("shaft", "size"), [(22, (6, 6, 3.5)), (22.5, (8, 7, 4)), (50, (14, 9, 5.5)), (100, (28, 16, 10))]
)
def test_key_sections_of_din_6885(shaft, size):
    section = key_section(shaft)
    assert (section.width_mm, section.height_mm, section.shaft_depth_mm) == size


def test_one_key_then_two_then_none_that_will_do():
    for torque, count, passed in ((400, 1, True), (1100, 2, True), (2000, 2, False)):
        sheet = Sheet()
        fitted = size_key(sheet, None, 50, torque, STEEL)
        bearing = min(fitted.length_mm - 14, 65) * 3.5 * (1, 1.5)[count - 1]
        assert sheet.record.results["pressure_mpa"] == approx(2 * torque / 0.025 / bearing)
        assert (fitted.count, sheet.passed) == (count, passed)


@pytest.mark.parametrize(("size", "area"), [(6, 20.1), (12, 84.3), (24, 353)])
def test_stress_areas_of_iso_898(size, area):
    assert thread(size).stress_area_mm2 == approx(area, rel=2e-3)


def test_preload_uses_nine_tenths_of_the_yield_strength():
    """From the mechanics of a wedge, with the thread fully plastic in torsion."""
    bolt = BoltCircle(thread(12), 1, 100)
    core = math.sqrt(4 * 84.27 / math.pi)
    in_thread = (
        bolt.preload_n * 10.863 / 2 * math.tan(math.atan(1.75 / (math.pi * 10.863)) + math.atan(0.12 / 0.866))
    )
    assert math.hypot(bolt.preload_n / 84.27, 3**0.5 * in_thread / (math.pi * core**3 / 12)) == approx(
        576, rel=2e-3
    )
    assert bolt.tightening_torque_nm == approx(
        (in_thread + 0.12 * bolt.preload_n * 15.75 / 2) / 1000, rel=0.01
    )


@pytest.mark.parametrize(
    "loads", [{"torque_nm": 300}, {"torque_nm": 3e4}, {"axial_n": 2e5, "moment_nm": 9e3, "shear_n": 1e4}]
)
def test_a_chosen_bolt_circle_passes_and_a_light_one_does_not(loads):
    chosen, light = Sheet(), Sheet()
    size_bolt_circle(chosen, None, 300, **loads)
    size_bolt_circle(light, BoltInputs(size_mm="M3", count=2), 300, **loads)
    assert (chosen.passed, light.passed) == (True, False)


def test_a_bolt_never_bottoms_in_its_hole():
    for size in (4, 8, 20):
        for grip in np.arange(3, 120, 3.7):
            assert size <= bolt_length(size, grip, 2 * size) - grip <= 2 * size


@pytest.mark.parametrize(
    "size",
    [
        lambda sheet, torque: size_dowels(sheet, None, torque, 200, STEEL),
        lambda sheet, torque: size_spline(sheet, None, torque),
        lambda sheet, torque: size_bolt_circle(sheet, None, 200, torque_nm=torque),
        lambda sheet, torque: welds.size_weld(sheet, None, welds.ring_weld(200), STEEL, torque_nm=torque),
    ],
)
def test_a_torque_beyond_the_tables_fails_by_name_and_by_how_much(size):
    fair, absurd = Sheet(where="joint"), Sheet(where="joint")
    size(fair, 3000)
    size(absurd, 1e7)
    assert fair.passed
    worst = max(absurd.record.checks, key=lambda check: check.utilisation)
    assert worst.id.startswith("joint.")
    assert worst.utilisation > 5
    assert "Lower the duty" in worst.remedy


def test_rings_and_nuts():
    assert (shaft_ring(40).groove_diameter_mm, shaft_ring(40).thickness_mm) == (37.5, 1.75)
    assert (bore_ring(80).groove_diameter_mm, lock_nut(52).designation) == (83.5, "KM 10")
    assert "made to order" in shaft_ring(40.5).designation
    for thrust, passed in ((5e3, True), (2e5, False)):
        ring, nut = Sheet(), Sheet()
        rate_ring(ring, shaft_ring(40), thrust, STEEL)
        rate_lock_nut(nut, lock_nut(40), thrust, STEEL)
        assert (ring.passed, nut.passed) == (passed, passed)


def test_a_key_that_is_all_round_ends_fails():
    sheet = Sheet()
    rate_key(sheet, parallel_key(100, 22), 10, STEEL)
    assert failures(sheet) == ["pressure"]
