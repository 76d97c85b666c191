"""The pendulum mixer's calculation, against the Kropyvnytskyi thesis (2026) and closed forms."""

import math

import pytest
from designs import assert_round_trip, failed, refusal, result

import drivewright as dw
from drivewright.calc.pendulum.linkage import turn_for
from drivewright.calc.pendulum.ploughs import strip_shape_factor

THESIS = {
    "kind": "pendulum-mixer",
    "output_m3_h": 25,
    "batch_kg": 500,
    "sand_strength_kpa": 70,
    "rotor_speed_rpm": 74,
    "bowl": {"diameter_mm": 1925, "height_mm": 475},
    "rollers": {"diameter_mm": 810, "width_mm": 100, "gap_mm": 25, "force_n": 4150},
    "ploughs": {"shape_factor_m4": 0.063},
    "power": {"idle_kw": 8, "roller_share": 0.15, "loss_share": 0.03},
    "gearbox": {
        "bevel": {"module_mm": 8, "width_mm": 69, "pinion": {"teeth": 13}, "wheel": {"teeth": 56}},
        "helical": {
            "module_mm": 7,
            "helix_angle_deg": 23,
            "pinion": {"teeth": 21, "width_mm": 185},
            "wheel": {"teeth": 96, "width_mm": 185},
        },
    },
}


@pytest.fixture(scope="module")
def thesis():
    return dw.design(THESIS, {"motor.speed_rpm": 1460})


@pytest.mark.parametrize(
    ("path", "value", "tolerance"),
    [
        ("batch.volume_m3", 0.4, 1e-9),
        ("power.plough_kw", 51.96, 0.02),
        ("power.total_kw", 71.36, 0.03),
        ("motor.power_kw", 75, 0),
        ("batch.largest_kg", 500 * (75 - 8) / (71.36 - 8), 0.3),
        ("rollers.center_radius_mm", 532.5, 1e-9),
        ("rollers.mass_kg", 129.8, 0.05),
        ("gearbox.efficiency", 66.64 / 73.75, 1e-4),
        ("gearbox.input_shaft.torque_nm", 490, 1),
        ("gearbox.bevel.mesh.tangential_force_n", 11100, 5),
        ("gearbox.bevel.mesh.outer_cone_distance_mm", 229.957, 1e-3),
        ("gearbox.helical.pinion.reference_diameter_mm", 159.695, 1e-3),
    ],
)
def test_thesis_figures(thesis, path, value, tolerance):
    assert result(thesis, path) == pytest.approx(value, abs=tolerance)


def test_thesis_mixer_passes_and_round_trips(thesis):
    assert failed(thesis) == []
    assert_round_trip(thesis)


def test_thesis_plough_strips():
    strips = strip_shape_factor(34, 90, 680, 410) + strip_shape_factor(136, 90, 940, 680)
    assert strips == pytest.approx(0.02618, abs=1e-5)


def test_bevel_thrust_and_moments_balance_on_the_input_shaft(thesis):
    """The front bearing's force, by statics from the published tooth force."""
    drive, cosine = thesis.layout.gearbox.train.input_shaft, math.cos(math.radians(13.0693))
    spread, spiral = math.tan(math.radians(20)) / math.cos(math.radians(35)), math.tan(math.radians(35))
    sine, force = math.sqrt(1 - cosine**2), 1.25 * 11099
    thrust, radial = force * (spread * sine + spiral * cosine), force * (spread * cosine - spiral * sine)
    rear, front = (z + drive.bearing.width_mm / 2 for z in drive.bearings_z_mm)
    arm = drive.tip_mm - 195.457 * cosine - rear
    expected = math.hypot(force * arm, radial * arm - thrust * 88.397 / 2) / (front - rear)
    assert result(thesis, "gearbox.input_shaft.bearing_forces_n.1") == pytest.approx(expected, rel=1e-3)


def test_the_gearboxs_feet_hold_the_peak_torque(thesis):
    slip = next(check for check in thesis.checks if check.id == "gearbox.housing.foot_bolts.slip")
    peak = 2.2 * result(thesis, "gearbox.output_shaft.torque_nm")
    assert slip.value >= 2000 * peak / result(thesis, "gearbox.housing.foot_bolts.circle_mm")


def test_the_ploughs_do_not_yield_under_a_high_peak_torque():
    design = dw.design("pendulum-mixer", {"output_m3_h": 3, "duty.peak_factor": 6})
    blade, rated = design.layout.rotor.ploughs[0].blade, result(design, "gearbox.output_shaft.torque_nm")
    torque = sum(result(design, "ploughs.forces_n")) * blade.moment(2) / blade.moment(1) / 1000
    assert result(design, "ploughs.post.stress_mpa") * 6 * rated / torque <= 355 / 1.5


def test_a_large_helical_pinion_passes_over_the_input_sleeve():
    keys = {"output_m3_h": 9, "rollers.diameter_mm": 483, "gearbox.helical.material": "42CrMo4"}
    keys |= {"bowl.height_mm": 339, "ploughs.first_angle_deg": 33, "ploughs.second_angle_deg": 59}
    train = dw.design("pendulum-mixer", keys).layout.gearbox.train
    drive, pinion, levels = train.input_shaft, train.helical.pinion, train.levels
    assert pinion.tip_diameter_mm / 2 > drive.tip_mm - drive.bearings_z_mm[1] - drive.bearing.width_mm
    assert levels.mesh_mm - pinion.width_mm / 2 > levels.apex_mm + drive.sleeve_mm / 2


def test_a_narrow_tyre_overhangs_its_lower_bearing():
    design = dw.design("pendulum-mixer", {"output_m3_h": 1})
    roller, rollers = design.layout.rotor.roller, design.results["rollers"]
    omega = result(design, "rotor.running_speed_rpm") * math.pi / 30
    force = 1.25 * rollers["mass_kg"] * omega**2 * rollers["center_radius_mm"] / 1000
    lower, upper = (z + roller.bearing.width_mm / 2 - rollers["width_mm"] / 2 for z in roller.bearings_z_mm)
    assert lower > 0
    assert rollers["bearing"]["radial_load_n"] == pytest.approx(force * upper / (upper - lower))


def test_eccentrics_set_both_ends_of_the_gap(thesis):
    linkage = thesis.layout.rotor.pendulum.linkage
    for gap in (25, 50):
        turn = turn_for(linkage, gap)
        assert abs(turn) <= math.pi / 4
        assert 1925 / 2 - abs(linkage.roller(turn)) - 405 == pytest.approx(gap)
        assert abs(linkage.roller(turn) - linkage.arm(turn)[0]) == pytest.approx(linkage.length_mm)


@pytest.mark.parametrize("output", [1, 3, 8, 25, 50, 60])
def test_the_output_alone_gives_a_passing_mixer(output):
    design = dw.design("pendulum-mixer", {"output_m3_h": output})
    assert failed(design) == []
    assert result(design, "batch.largest_kg") >= result(design, "batch.mass_kg")
    assert result(design, "rollers.diameter_mm") / result(design, "bowl.diameter_mm") == pytest.approx(
        0.41, abs=0.05
    )
    assert_round_trip(design)


def test_a_given_centre_distance_steers_the_tooth_counts():
    design = dw.design("pendulum-mixer", {"gearbox.helical.center_distance_mm": 522})
    assert failed(design) == []
    assert result(design, "rotor.running_speed_rpm") == pytest.approx(74, rel=0.005)


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"motor.power_kw": 55}, "motor.power"),
        ({"rollers.force_n": 20000}, "rollers.mass"),
        ({"pendulums.pin_diameter_mm": 50}, "pendulums.bush.pressure"),
        ({"ploughs.thickness_mm": 8}, "ploughs.blade.stress"),
        ({"gearbox.bevel.material": "C45"}, "gearbox.bevel.pinion.contact"),
        ({"gearbox.helical.material": "C45"}, "gearbox.helical.pinion.contact"),
        ({"gearbox.output_shaft.diameter_mm": 80}, "gearbox.output_shaft.fatigue"),
        ({"rotor_speed_rpm": 60}, "gearbox.ratio"),
        ({"ploughs.outer_width_mm": 250}, "ploughs.shape_factor"),
    ],
)
def test_what_is_given_is_checked(keys, check):
    assert check in failed(dw.design(THESIS, keys))


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"rollers.count": 3}, "rollers.count"),
        ({"rollers.diameter_mm": 1000}, "rollers.diameter_mm"),
        ({"rollers.least_gap_mm": 30}, "rollers.gap_mm"),
        ({"ploughs.outer_radius_mm": 970}, "ploughs.outer_radius_mm"),
        ({"gearbox.bevel.width_mm": 150}, "gearbox.bevel.width_mm"),
        ({"gearbox.helical.module_mm": 3}, "gearbox.intermediate_shaft.diameter_mm"),
    ],
)
def test_impossible_input_names_its_key(keys, key):
    assert key in refusal(THESIS, keys)


def test_wide_rails_stand_clear_of_the_gearboxs_bosses():
    layout = dw.design("pendulum-mixer", {"output_m3_h": 8, "frame.tube_mm": 200}).layout
    assert layout.frame.rail_y_mm - 200 / 2 > layout.gearbox.output.cap.diameter_mm / 2
