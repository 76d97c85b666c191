"""What the two gearboxes choose, rate and refuse."""

import math

import pytest
from designs import assert_round_trip, failed, refusal, result
from gearboxes import compound, planetary, teeth

import drivewright as dw

BY_INPUT = {"torque_nm": 100, "speed_rpm": 600, "application_factor": 1}


@pytest.mark.parametrize(
    ("ratio", "fixed", "driven", "stages"),
    [
        (5, "ring", "sun", 1),
        (35, "ring", "sun", 2),
        (200, "ring", "sun", 3),
        (0.25, "ring", "carrier", 1),
        (-4, "carrier", "sun", 1),
        (-30, "carrier", "sun", 2),
        (-0.05, "carrier", "ring", 2),
        (1.4, "sun", "ring", 1),
        (0.7, "sun", "carrier", 1),
    ],
)
def test_a_ratio_and_a_duty_are_enough(ratio, fixed, driven, stages):
    sized = dw.design(
        planetary(ratio=ratio, duty={"output_torque_nm": 300, "output_speed_rpm": 1000 / max(abs(ratio), 1)})
    )
    assert failed(sized) == []
    assert result(sized, "ratio") == pytest.approx(ratio, rel=0.01)
    assert result(sized, "output_torque_nm") == pytest.approx(300, rel=1e-4)
    assert (sized.inputs["fixed"], sized.inputs["input"], sized.inputs["stages"]) == (fixed, driven, stages)
    assert_round_trip(sized)


@pytest.mark.parametrize("ratio", [12, 50, -80, 500])
def test_a_3k_train_has_one_centre_distance(ratio):
    sized = dw.design(compound(ratio=ratio))
    assert failed(sized) == []
    z = {name: result(sized, f"{name}.teeth") for name in teeth(*range(5))}
    by_hand = (1 + z["ring"] / z["sun"]) / (
        1 - z["ring"] * z["output_planet"] / (z["planet"] * z["output_ring"])
    )
    assert by_hand == pytest.approx(ratio, rel=0.01)
    alpha, module = math.radians(20), result(sized, "module_mm")
    for first, second, sign in (
        ("sun", "planet", 1),
        ("planet", "ring", -1),
        ("output_planet", "output_ring", -1),
    ):
        count, shifts = (
            z[first] + sign * z[second],
            sized.inputs[first]["shift"] + sized.inputs[second]["shift"],
        )
        working = math.acos(abs(count) * module * math.cos(alpha) / 2 / result(sized, "center_distance_mm"))
        tight = math.tan(alpha) - alpha + 2 * math.tan(alpha) * shifts / count
        assert math.tan(working) - working == pytest.approx(tight, abs=2e-6)
    assert_round_trip(sized)


def test_an_extreme_3k_ratio_self_locks_and_says_so():
    sized = dw.design(compound(ratio=4000))
    assert result(sized, "self_locking")
    assert result(sized, "efficiency") < 0.51
    assert any("self-locks" in note for note in sized.notes)


@pytest.mark.parametrize(
    "keys",
    [
        {"planets": 2},
        {"planets": 8, "ratio": 2.8},
        {"module_mm": 4},
        {"diametral_pitch": 10},
        {"center_distance_mm": 80},
        {"width_ratio": 0.3},
        {"sun": {"teeth": 23, "width_mm": 24}},
        {"sun": {"shift": 0}, "planet": {"shift": 0}, "ring": {"shift": 0}},
        {"helix_angle_deg": 15, "ring": {"hand": "right"}},
        {"planet_bearing": {"designation": "NU 2204"}},
        {"ratio": 137.77, "ratio_tolerance_percent": 0.01},
        {"ratio": 37, "stage_2": {"planets": 2, "module_mm": 3}, **teeth(18, 36, 90)},
    ],
)
def test_the_rest_is_sized_round_what_is_given(keys):
    sized = dw.design(planetary(**{"ratio": 5, **keys}))
    assert failed(sized) == []
    assert_round_trip(sized)


def test_a_planet_bearing_carries_one_mesh_force_and_half_the_centrifugal():
    sized = dw.design(planetary(module_mm=2, planets=3, duty=BY_INPUT, **teeth(20, 40, 100)))
    force = 2000 * 100 / (3 * 40) * result(sized, "load_sharing_factor")
    flung = sized.layout.stages[0].planet.mass_kg * (100 * math.pi / 30) ** 2 * 0.06
    bearing = result(sized, "planet_bearing")
    assert bearing["radial_load_n"] == pytest.approx(math.hypot(2 * force, flung / 2))
    assert bearing["speed_rpm"] == pytest.approx(250)
    exponent = 3 if sized.inputs["planet_bearing"]["type"] == "deep-groove" else 10 / 3
    turns = 1e6 * (bearing["dynamic_rating_n"] / math.hypot(force, flung / 2)) ** exponent
    assert bearing["life_h"] == pytest.approx(turns / (60 * 250))


def test_the_forces_on_a_stepped_planet_balance_about_the_main_axis():
    sized = dw.design(compound(module_mm=2.5, planets=3, duty=BY_INPUT, **teeth(18, 43, 105, 34, 96)))
    sun, fixed, output = (
        3 * result(sized, f"{mesh}.tangential_force_n") * count * 2.5 / 2000
        for mesh, count in (("sun_planet", 18), ("planet_ring", 105), ("output_mesh", 96))
    )
    assert sun == pytest.approx(100)
    assert sun + fixed == pytest.approx(output)
    assert output == pytest.approx(result(sized, "output_torque_nm"), rel=1e-4)


def test_a_later_stage_gets_what_the_first_puts_out():
    sized = dw.design(planetary(ratio=30, duty=BY_INPUT))
    assert result(sized, "stage_2.sun.speed_rpm") == pytest.approx(result(sized, "carrier.speed_rpm"))
    passed_on = 100 * result(sized, "stage_ratio") * result(sized, "stage_efficiency")
    assert result(sized, "stage_2.sun.torque_nm") == pytest.approx(passed_on)


def test_a_planet_is_weaker_than_a_sun_like_it_for_being_bent_both_ways():
    mesh = result(dw.design(planetary(planets=3, **teeth(30, 30, 90))), "sun_planet")
    assert 0.69 < mesh["planet"]["root_limit_mpa"] / mesh["sun"]["root_limit_mpa"] < 0.74


def test_a_duty_table_that_rests_often_makes_a_lighter_gearbox():
    steps = [{"torque_share": 1, "time_share": 0.001}, {"torque_share": 0.2, "time_share": 0.999}]
    steady, easy = (dw.design(compound(ratio=60), keys) for keys in ({}, {"duty.steps": steps}))
    assert easy.passed
    assert result(easy, "mass_kg") < result(steady, "mass_kg")


def test_a_duty_beyond_the_tables_names_the_limiting_element():
    sized = dw.design(planetary(ratio=50, duty={"output_torque_nm": 4e5, "output_speed_rpm": 10}))
    assert "output_shaft.key.pressure" in failed(sized)
    fault = refusal(planetary(ratio=50, duty={"output_torque_nm": 5e6, "output_speed_rpm": 10}))
    assert "has 400" in fault["carrier_bearing.designation"].problem


def test_given_teeth_that_miss_the_ratio_fail():
    assert failed(dw.design(planetary(ratio=6.5, **teeth(18, 36, 90)))) == ["ratio_error"]


@pytest.mark.parametrize(
    ("source", "key"),
    [
        (planetary(), "ratio"),
        (planetary(ratio=0), "ratio"),
        (planetary(ratio=2), "ratio"),
        (planetary(ratio=20, stages=1), "ratio"),
        (planetary(ratio=-5, fixed="ring"), "ratio"),
        (planetary(ratio=5, input="carrier"), "ratio"),
        (planetary(ratio=5, duty={"power_kw": 1, "speed_rpm": 900, "output_speed_rpm": 100}), "ratio"),
        (planetary(ratio=5, duty={"power_kw": 1, "torque_nm": 3, "speed_rpm": 900}), "duty.torque_nm"),
        (planetary(ratio=5, duty={"power_kw": 1}), "duty.speed_rpm"),
        (planetary(ratio=5, fixed="sun", input="sun"), "input"),
        (planetary(ratio=1.5, stages=2), "fixed"),
        (planetary(ratio=30, stages=2, stage_3={"planets": 3}), "stages"),
        (planetary(ratio=5, helix_angle_deg=30, herringbone=True), "herringbone"),
        (planetary(ratio=5, module_mm=0.1), "planet"),
        (planetary(ratio=5, ring_bolts={"count": 8}), "ring_bolts"),
        (planetary(ratio=5, carrier_bearing={"designation": 6010}), "carrier_bearing"),
        (planetary(ratio=30, carrier_bearing={"designation": 6000}), "carrier_bearing.designation"),
        (planetary(ratio=5, input_shaft={"material": "C45"}), "input_shaft.material"),
        (
            planetary(ratio=30, stage_2={"planet_bearing": {"designation": "1"}}),
            "stage_2.planet_bearing.designation",
        ),
        (
            planetary(module_mm=2, planet_bearing={"designation": 6320}, **teeth(20, 40, 100)),
            "planet_bearing.designation",
        ),
        (planetary(planets=5, **teeth(20, 80, 180)), "planets"),
        (planetary(**teeth(20, 30, 120)), "ring.teeth"),
        (planetary(module_mm=2, center_distance_mm=90, **teeth(20, 40, 100)), "center_distance_mm"),
        (compound(), "ratio"),
        (compound(ratio=3), "ratio"),
        (compound(ratio=-50, **teeth(18, 43, 105, 34, 96)), "ratio"),
        (compound(**teeth(18, 43, 105, 43, 105)), "output_ring.teeth"),
        (compound(**teeth(18, 43, 105, 34, 60)), "output_ring.teeth"),
    ],
)
def test_refusals_name_their_key(source, key):
    assert key in refusal(source)


@pytest.mark.parametrize(
    ("source", "aim"),
    [(planetary(ratio=40), {"minimise": "size"}), (compound(ratio=50), {"maximise": "efficiency"})],
)
def test_a_search_improves_on_plain_sizing(source, aim):
    found = dw.search(source, top=2, **aim)
    best, plain = (result(sized, found.objective) for sized in (found.designs[0], dw.design(source)))
    assert best < plain if "minimise" in aim else best > plain
    assert found.screened > 100
    assert result(found.designs[0], "ratio") == pytest.approx(source["ratio"], rel=0.01)


def test_the_output_torque_is_met_wherever_the_planet_bearing_changes():
    """Closing in on the torque at which it changes finds the loads where two bearings would take turns."""
    source = planetary(module_mm=4, planets=3, helix_angle_deg=15, **teeth(20, 40, 100))
    source["sun"]["width_mm"] = 60

    def bearing_at(torque):
        sized = dw.design(source, {"duty.output_torque_nm": torque})
        assert result(sized, "output_torque_nm") == pytest.approx(torque, rel=1e-9)
        assert not [check for check in failed(sized) if check.startswith("planet_bearing")]
        return result(sized, "planet_bearing.designation")

    low, high = 3500, 4000
    light = bearing_at(low)
    assert bearing_at(high) != light
    for _ in range(13):
        middle = (low + high) / 2
        low, high = (middle, high) if bearing_at(middle) == light else (low, middle)


def test_a_planets_pin_carries_its_centrifugal_force():
    slow = dw.design(planetary(module_mm=2, planets=3, duty=BY_INPUT, **teeth(20, 40, 100)))
    fast = dw.design(slow.inputs, {"duty.speed_rpm": 24_000})
    peak = 2 * 2000 * 100 / (3 * 40) * result(slow, "load_sharing_factor")
    mass = slow.layout.stages[0].planet.mass_kg
    forces = [math.hypot(peak, mass * (rpm * math.pi / 30) ** 2 * 0.06 / 2) for rpm in (100, 4000)]
    stresses = [result(sized, "planet_pin.stress_mpa") for sized in (slow, fast)]
    assert forces[1] > 1.1 * forces[0]
    assert stresses[1] / stresses[0] == pytest.approx(forces[1] / forces[0])


def test_a_duty_table_above_the_nominal_load_makes_more_heat():
    steady = dw.design(planetary(ratio=5, duty=BY_INPUT))
    hard = dw.design(steady.inputs, {"duty.steps": [{"torque_share": 1, "speed_share": 3, "time_share": 1}]})
    assert 3 <= result(hard, "cooling.loss_kw") / result(steady, "cooling.loss_kw") < 3.3


def test_a_step_up_that_cannot_turn_its_own_seal_fails():
    """The seal of a 12 mm shaft takes about 0.01 N·m, which is 1 N·m at the input."""
    assert "input_shaft.drag" in failed(
        dw.design(planetary(ratio=0.01, duty={"torque_nm": 1, "speed_rpm": 10}))
    )


def test_a_given_carrier_is_kept_and_checked():
    sized = dw.design(planetary(ratio=5, carrier_posts="full"))
    carrier = sized.layout.stages[0].carrier
    assert carrier.outer_mm > dw.design(planetary(ratio=5)).layout.stages[0].carrier.outer_mm
    heavier = dw.design(sized.inputs, {"duty.output_torque_nm": 8000})
    assert heavier.layout.stages[0].carrier == carrier
    assert "carrier.plate" in failed(heavier)
    assert "carrier_plate_mm" in refusal(sized.inputs, {"carrier_plate_mm": 4})


def test_the_flanges_of_a_built_gearbox_are_kept_and_checked():
    sized = dw.design(planetary(ratio=5), {"duty.output_radial_n": 3000})
    heavier = dw.design(sized.inputs, {"duty.output_radial_n": 30_000, "duty.peak_factor": 40})
    assert heavier.layout.mounting.output_flange == sized.layout.mounting.output_flange
    assert heavier.layout.mounting.input_flange == sized.layout.mounting.input_flange
    expected = {"output_shaft.mount.slip", "output_shaft.flange.stress", "input_shaft.mount.slip"}
    assert expected <= set(failed(heavier))
    for thickness in (3, 500):
        assert "output_shaft.flange_mm" in refusal(sized.inputs, {"output_shaft.flange_mm": thickness})
