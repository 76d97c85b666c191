"""Bevel geometry, forces and rating against published figures and closed forms."""

import math

import numpy as np
import pytest
from designs import assert_round_trip, failed, refusal, result

import drivewright as dw
from drivewright.calc.bevel.inputs import BevelRatingInputs
from drivewright.calc.bevel.load_factors import lengthwise_curvature_factor, pitch_tolerance
from drivewright.calc.bevel.rating import rate_pair
from drivewright.calc.bevel.virtual import MeanPair, MeanSection, virtual_pair
from drivewright.calc.core import tree
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.inputs import Service
from drivewright.calc.gears.load import Load
from drivewright.calc.materials import MaterialFigures, find_material

DUTY = {"power_kw": 75, "speed_rpm": 1460}
THESIS = {
    "kind": "bevel-pair",
    "module_mm": 8,
    "spiral_angle_deg": 35,
    "width_mm": 69,
    "pinion": {"teeth": 13, "hand": "left"},
    "wheel": {"teeth": 56},
    "duty": DUTY,
}
STRAIGHT = {
    "kind": "bevel-pair",
    "module_mm": 3,
    "width_mm": 22,
    "pinion": {"teeth": 20},
    "wheel": {"teeth": 40},
}


def assert_results(design, expected, **tolerance):
    assert {path: result(design, path) for path in expected} == pytest.approx(expected, **tolerance)


def test_khk_standard_straight_bevel_table():
    expected = {
        "mesh.outer_cone_distance_mm": 67.08204,
        "pinion.root_angle_deg": 23.36545,
        "wheel.root_angle_deg": 60.23535,
        "pinion.tip_diameter_mm": 65.3666,
        "wheel.tip_diameter_mm": 122.6833,
    }
    assert_results(dw.design(STRAIGHT, {"depth_system": "standard"}), expected, abs=1e-4)


def test_first_stage_of_the_kropyvnytskyi_thesis():
    design = dw.design(THESIS)
    expected = {
        "pinion.pitch_angle_deg": 13.0693,
        "wheel.pitch_angle_deg": 76.9307,
        "pinion.mean_diameter_mm": 88.397,
        "mesh.outer_cone_distance_mm": 229.957,
        "mesh.mean_normal_module_mm": 5.570,
    }
    assert_results(design, expected, abs=1e-3)
    assert result(design, "mesh.tangential_force_n") == pytest.approx(11099, abs=2)


def test_iso_23509_sample_as_dware_reports_it():
    keys = {"module_mm": 176.893 / 39, "width_mm": 25.4, "pinion.teeth": 14, "wheel.teeth": 39}
    expected = {
        "pinion.pitch_angle_deg": 19.7468,
        "mesh.mean_cone_distance_mm": 81.273,
        "pinion.mean_diameter_mm": 54.919,
        "wheel.mean_diameter_mm": 152.987,
        "mesh.mean_normal_module_mm": 3.2133,
    }
    assert_results(dw.design(THESIS, keys), expected, abs=2e-3)


@pytest.mark.parametrize(
    ("spiral", "working", "whole", "wheel"),
    [(0, 2, 2.188, 0.54 + 0.46 / 4), (35, 1.7, 1.888, 0.46 + 0.39 / 4)],
)
def test_gleason_depths_and_even_clearance(spiral, working, whole, wheel):
    found = dw.design(STRAIGHT, {"spiral_angle_deg": spiral}).results
    one, other = found["pinion"], found["wheel"]
    assert other["addendum_mm"] == pytest.approx(3 * wheel)
    assert one["addendum_mm"] + other["addendum_mm"] == pytest.approx(3 * working)
    assert one["addendum_mm"] + one["dedendum_mm"] == pytest.approx(3 * whole)
    assert one["tip_angle_deg"] + other["root_angle_deg"] == pytest.approx(90)


@pytest.mark.parametrize("angle", [20, 60, 90, 120, 145])
def test_pitch_cones_roll_without_slip_at_any_shaft_angle(angle):
    design = dw.design(STRAIGHT, {"shaft_angle_deg": angle, "width_mm": 15})
    first, second = (result(design, f"{name}.pitch_angle_deg") for name in ("pinion", "wheel"))
    assert first + second == pytest.approx(angle)
    assert math.sin(math.radians(second)) / math.sin(math.radians(first)) == pytest.approx(2)


def test_contact_ratio_on_the_sphere_is_near_that_of_the_virtual_pair():
    mesh = dw.design(THESIS).results["mesh"]
    assert mesh["transverse_contact_ratio"] == pytest.approx(
        mesh["virtual_transverse_contact_ratio"], rel=0.01
    )
    assert mesh["face_contact_ratio"] == pytest.approx(mesh["virtual_face_contact_ratio"] / 0.85, rel=0.03)


@pytest.mark.parametrize("hand", ["left", "right"])
@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("angle", [90, 65])
def test_forces_lie_along_the_normal_of_the_driving_flank(hand, rotation, angle):
    design = dw.design(THESIS, {"pinion.hand": hand, "duty.rotation": rotation, "shaft_angle_deg": angle})
    teeth, sense = design.layout.pair.cones.pinion, 1 if rotation == "clockwise" else -1

    def point(along, up):
        polar = teeth.flank.pitch + up
        r, theta, z = teeth.point(teeth.line.mean_distance + along, polar, sense * teeth.flank.azimuth(polar))
        theta -= sense * teeth.flank.half_thickness
        return np.array([r * math.cos(theta), r * math.sin(theta), z])

    # Seen from the back, which is -Z, a clockwise pinion moves towards +Y at +X, and is pushed back.
    normal = np.cross(point(1e-3, 0) - point(-1e-3, 0), point(0, 1e-5) - point(0, -1e-5))
    force = -sense * result(design, "mesh.tangential_force_n") * normal / normal[1]
    assert_results(design, {"pinion.axial_force_n": -force[2], "pinion.radial_force_n": -force[0]}, rel=1e-4)
    sine, cosine = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    on_wheel = {
        "wheel.axial_force_n": force[2] * cosine - force[0] * sine,
        "wheel.radial_force_n": -force[2] * sine - force[0] * cosine,
    }
    assert_results(design, on_wheel, rel=1e-4)


def test_the_hand_left_out_pushes_the_pinion_out_of_mesh():
    for rotation, hand in (("clockwise", "left"), ("anticlockwise", "right")):
        design = dw.design("bevel-pair", {"duty.rotation": rotation})
        assert design.inputs["pinion"]["hand"] == hand
        assert result(design, "pinion.axial_force_n") > 0 > result(design, "pinion.reversed_axial_force_n")


def iso_sample():
    """Sample 1 of ISO/TR 10300-30, from its mean section."""

    def section(teeth, diameter, angle, addendum, dedendum, shift, thickening, tool):
        thickness = 3.213 * (math.pi / 2 + 2 * (thickening + shift * math.tan(math.radians(20))))
        return MeanSection(teeth, diameter, angle, addendum, dedendum, thickness, tool)

    pinion = section(14, 54.918, 19.747, 4.837, 2.393, 0.505, 0.036, 0.8)
    wheel = section(39, 152.987, 70.253, 1.590, 5.640, -0.505, -0.055, 1.2)
    return MeanPair((pinion, wheel), 3.213, 25.4, 35, 20, 114.3)


def test_iso_tr_10300_30_sample_1_virtual_gears():
    found = virtual_pair(Sheet(), iso_sample())
    pinion, wheel = found.roots
    figures = [
        (found.transverse_ratio, 1.165),
        (found.face_ratio, 1.227),
        (found.curvature_mm, 12.459),
        (found.contact_line_mm, 22.442),
        (found.mid_zone_factor, 0.916),
        (found.load_sharing_factor, 0.935),
        (found.spiral_angle_factor, 1.054),
        (pinion.Y_F, 2.033),
        (pinion.Y_S, 2.022),
        (pinion.q_s, 3.630),
        (wheel.Y_F, 2.480),
        (wheel.Y_S, 1.706),
        (wheel.q_s, 2.166),
    ]
    assert [ours for ours, _ in figures] == pytest.approx([published for _, published in figures], rel=2e-3)


@pytest.mark.parametrize(
    ("cycles", "expected"),
    [
        (
            5e7,
            {
                "dynamic_factor": 1.020,
                "face_load_factor": 1.650,
                "transverse_load_factor": 1.161,
                "nominal_contact_stress_mpa": 1168.5,
                "pinion.contact_stress_mpa": 1712.8,
                "pinion.contact_limit_mpa": 1617.8,
                "pinion.contact_safety": 0.944,
            },
        ),
        (
            3e6,
            {
                "pinion.nominal_root_stress_mpa": 316.5,
                "wheel.nominal_root_stress_mpa": 325.9,
                "pinion.root_stress_mpa": 680.1,
                "wheel.root_stress_mpa": 700.1,
                "pinion.root_limit_mpa": 942.0,
                "pinion.root_safety": 1.385,
            },
        ),
    ],
)
def test_iso_tr_10300_30_sample_1_stresses(cycles, expected):
    """The sample takes each life factor as 1, which is so at the knee of its curve."""
    figures = {"contact_limit_mpa": 1500, "bending_limit_mpa": 480, "flank_rz_um": 8, "root_rz_um": 16}
    steel = find_material(MaterialFigures(treatment="case-hardened", elastic_modulus_mpa=210000, **figures))
    sheet, service = Sheet(), Service(life_h=cycles / 72000, application_factor=1.1)
    rate_pair(
        sheet,
        BevelRatingInputs(oil_viscosity_cst=150),
        iso_sample(),
        (steel, steel),
        8,
        Load(300, 1200, service),
    )
    assert {path: tree.get(sheet.record.results["mesh"], path) for path in expected} == pytest.approx(
        expected, rel=4e-3
    )


def test_iso_tr_10300_30_tolerance_and_lengthwise_curvature():
    assert round(pitch_tolerance(152.987, 3.213, 8)) == 26
    assert lengthwise_curvature_factor(63.5, 76.336, 38.61) == pytest.approx(1.060, abs=1e-3)


def test_straight_teeth_are_rated_by_hertz_at_the_inner_point_of_single_contact():
    design = dw.design(STRAIGHT, {"depth_system": "standard", "duty": {"torque_nm": 50, "speed_rpm": 500}})
    alpha, module = math.radians(20), 3 * (1 - 11 / math.hypot(30, 60))
    first, second = 10 * module * math.sqrt(5) / 2, 20 * module * math.sqrt(5)
    inner = math.sqrt((first + module) ** 2 - (first * math.cos(alpha)) ** 2) - math.pi * module * math.cos(
        alpha
    )
    curvature = 1 / inner + 1 / ((first + second) * math.sin(alpha) - inner)
    line_load = 50e3 / (10 * module * math.cos(alpha)) / (0.85 * 22)
    hertz = math.sqrt(line_load * curvature * 206000 / (2 * math.pi * 0.91))
    # The standard shortens the line by up to 8 % for the pattern's rounded ends.
    assert 1 < result(design, "mesh.nominal_contact_stress_mpa") / hertz < 1.042


@pytest.mark.parametrize(
    "keys", [{}, {"spiral_angle_deg": 0}, {"ratio": 0.4}, {"ratio": 1, "shaft_angle_deg": 45}]
)
def test_sizing_takes_the_least_module_that_passes(keys):
    design = dw.design("bevel-pair", keys)
    assert failed(design) == []
    assert_round_trip(design)
    assert not dw.design("bevel-pair", {**keys, "module_mm": 0.85 * design.inputs["module_mm"]}).passed


def test_duty_table_and_reversal():
    def safety(duty, failure="root"):
        return result(dw.design(THESIS, {"duty": DUTY | duty}), f"mesh.pinion.{failure}_safety")

    whole = {"steps": [{"torque_share": 1, "time_share": 1}]}
    idling = {"steps": [{"torque_share": 1, "time_share": 0.1}, {"torque_share": 0, "time_share": 0.9}]}
    for failure in ("contact", "root"):
        assert safety(whole, failure) == pytest.approx(safety({}, failure), rel=1e-4)
        assert safety(idling, failure) == pytest.approx(safety({"life_h": 2000}, failure), rel=1e-4)
    assert safety({"reversing": True}) == pytest.approx(0.7 * safety({}))


def test_keys_are_rated_for_shocks_that_exceed_the_peak_factor():
    pinned = dw.design("bevel-pair").inputs
    usual, shaken = (
        result(dw.design(pinned, keys), "wheel.key.pressure_mpa")
        for keys in ({}, {"duty.application_factor": 4})
    )
    assert shaken == pytest.approx(4 / 2 * usual, rel=0.02)


def test_a_face_too_wide_for_its_cone_is_refused():
    fault = refusal(STRAIGHT, {"width_mm": 40})["width_mm"]
    assert "too wide for its cone" in fault.problem
    assert "22.3" in fault.remedy
    assert failed(dw.design(STRAIGHT, {"width_mm": 28})) == ["mesh.width"]


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"pinion.shift": 0.3, "wheel.shift": 0.1}, "wheel.shift"),
        ({"spiral_angle_deg": 35, "pinion.hand": "left", "wheel.hand": "left"}, "wheel.hand"),
        ({"pinion.hand": "left"}, "pinion.hand"),
        ({"spiral_angle_deg": 35, "cutter_radius_mm": 12}, "cutter_radius_mm"),
        ({"root_radius_mm": 1.6}, "root_radius_mm"),
        ({"backlash_mm": 4}, "pinion.shift"),
        ({"pinion.bore_mm": 40}, "pinion.bore_mm"),
        ({"pinion.hub_diameter_mm": 60}, "pinion.hub_diameter_mm"),
        ({"wheel.mounting_distance_mm": 30}, "wheel.mounting_distance_mm"),
        ({"shaft_angle_deg": 5}, "shaft_angle_deg"),
        ({"rating.dynamic_factor": 1.2}, "rating"),
        ({"module_mm": None}, "module_mm"),
        ({"wheel.teeth": None}, "ratio"),
    ],
)
def test_impossible_input_names_its_key(keys, key):
    assert key in refusal(STRAIGHT, keys)


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"pinion.teeth": 10, "pinion.shift": 0, "width_mm": 15}, "pinion.undercut"),
        ({"pinion.teeth": 12, "pinion.shift": 0.7, "width_mm": 15}, "pinion.tip_thickness"),
        ({"root_radius_mm": 1.15}, "pinion.fillet_interference"),
        ({"ratio": 2.2}, "mesh.ratio"),
        ({"pinion.bore_mm": 28}, "pinion.rim"),
        ({"duty": {"torque_nm": 400, "speed_rpm": 500}}, "pinion.contact"),
    ],
)
def test_checks_can_fail(keys, check):
    assert check in failed(dw.design(STRAIGHT, keys))
