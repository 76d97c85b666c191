import json
import math

import numpy as np
import pytest

from drivewright.calc.core.checks import make_check
from drivewright.calc.core.errors import InputError
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import line_contact_stress, torque_from_power
from drivewright.calc.core.numbers import at_least, round_down, round_up, solve
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.core.units import unit_of
from drivewright.validation import validate

WHY = {"source": "derived", "remedy": "Change it"}


@pytest.mark.parametrize(
    ("value", "limit", "passed", "used"),
    [
        (50, {"at_most": 100}, True, 0.5),
        (100, {"at_most": 100}, True, 1),
        (101, {"at_most": 100}, False, 1.01),
        (3, {"at_least": 1.5}, True, 0.5),
        (1.2, {"at_least": 1.5}, False, 1.25),
        (math.inf, {"at_least": 1.5}, True, 0),
        (-0.3, {"at_least": -0.1, "scale": 1}, False, 1.2),
    ],
)
def test_a_check_is_the_ratio_of_demand_to_supply(value, limit, passed, used):
    check = make_check("x", value, **limit, **WHY)
    assert (check.passed, check.utilisation) == (passed, pytest.approx(used))


@pytest.mark.parametrize(
    "limit", [{"at_most": 1}, {"at_least": 1}, {"at_most": 0}, {"at_least": 0, "scale": 1}]
)
def test_a_value_that_is_no_number_never_passes(limit):
    assert not make_check("x", math.nan, **limit, **WHY).passed


@pytest.mark.parametrize("value", [0, -2])
def test_a_safety_of_nil_or_less_fails(value):
    assert not make_check("x", value, at_least=1.5, **WHY).passed


def test_one_path_prefixes_steps_choices_results_checks_and_faults():
    top = Sheet()
    sheet = top.at("pair").at("pinion")
    assert sheet(torque_from_power, 37, 980) == pytest.approx(37_000 / (980 * math.tau / 60))
    assert (sheet.choose("teeth", None, 20), sheet.choose("shift", 0.0, 0.3)) == (20, 0.0)
    sheet.results(teeth=20)
    sheet.check("root", 2, at_most=1, **WHY)
    assert [step.where for step in top.record.steps] == ["pair.pinion"]
    assert top.record.chosen == {"pair.pinion.teeth": 20}
    assert top.record.results == {"pair": {"pinion": {"teeth": 20}}}
    assert [check.id for check in top.record.checks] == ["pair.pinion.root"]
    assert sheet.refusal("teeth", 2, "too few", "Raise it").faults[0].key == "pair.pinion.teeth"
    assert not top.passed


def _thick_enough(trial, size):
    if size < 0:
        raise trial.refusal("size", size, "it is negative", "Raise it")
    trial.check("size", size, at_least=10, **WHY)
    return size


@pytest.mark.parametrize(("sizes", "taken", "passed"), [([-1, 8, 12, 16], 12, True), ([4, 8, 6], 8, False)])
def test_the_first_candidate_that_passes_is_taken_or_else_the_nearest(sizes, taken, passed):
    sheet = Sheet()
    assert sheet.first_passing(sizes, _thick_enough) == taken
    assert [(check.value, check.passed) for check in sheet.record.checks] == [(taken, passed)]


def test_candidates_that_are_all_refused_give_the_first_refusal():
    with pytest.raises(InputError, match="size = -1"):
        Sheet().first_passing([-1, -2], _thick_enough)


def test_a_table_is_pinned_to_the_choices_of_a_trial():
    class Table(Inputs):
        teeth: int | None = key(None, "Teeth")
        width_mm: float | None = key(None, "Width")

    sheet = Sheet().at("gear")
    trial = sheet.trial()
    trial.choose("teeth", None, 20)
    assert sheet.pin(Table(width_mm=5), trial) == Table(teeth=20, width_mm=5)
    assert sheet.record.chosen == {"gear.teeth": 20}


@pytest.mark.parametrize("size", [99, 6001])
@pytest.mark.parametrize("name", ["assumed_mm", "chosen_mm"])
def test_a_keys_own_bounds_hold_beside_those_of_its_type(name, size):
    class Table(Inputs):
        assumed_mm: Length = key(800.0, "Height", ge=100, le=6000)
        chosen_mm: Length | None = key(None, "Height", ge=100, le=6000)

    with pytest.raises(InputError, match=name):
        validate(Table, {name: size})


def test_rounding_forgives_the_last_digit():
    assert (round_up(0.1 * 3, 0.1), round_up(10.01, 5), round_down(0.7, 0.1)) == (0.3, 15, 0.7)
    assert (at_least(7, [4, 8, 12]), at_least(99, [4, 8, 12])) == (8, 12)


def test_roots_are_found_and_their_absence_is_said():
    assert solve(lambda x: x**9 - 2, 0, 50) == pytest.approx(2 ** (1 / 9), rel=1e-10)
    with pytest.raises(ArithmeticError):
        solve(lambda x: x * x + 1, -1, 1)


def test_hertz_pressure_is_twice_the_force_over_the_half_ellipse():
    force, length, radius, modulus = 1000, 10, 1 / (1 / 20 + 1 / 30), 113_000
    half_width = math.sqrt(4 * force * radius / (math.pi * length * modulus))
    assert line_contact_stress(force, modulus, 20, 30, length) == pytest.approx(
        2 * force / (math.pi * half_width * length)
    )


def test_the_longest_ending_names_the_unit():
    assert [unit_of(name) for name in ("rate_n_mm", "speed_m_s", "width_mm", "teeth")] == [
        "N/mm",
        "m/s",
        "mm",
        "",
    ]


def test_a_check_of_numpy_numbers_can_be_written_as_json():
    check = Sheet().check("gap", np.float64(2), at_least=0, scale=np.float64(4), source="", remedy="")
    assert json.loads(json.dumps(check.as_dict()))["utilisation"] == 0.5
