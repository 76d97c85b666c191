import json

import pytest
from typer.testing import CliRunner

import drivewright as dw
from drivewright.cli import app

PAIR = {"kind": "gear-pair", "ratio": 3, "duty": {"power_kw": 11, "speed_rpm": 960}}


def figures(found):
    return [design.results[found.objective] for design in found.designs]


@pytest.mark.parametrize("source", [PAIR, "pin-reducer"], ids=["pair", "reducer"])
def test_the_shortlist_passes_is_ranked_and_is_no_worse_than_plain_sizing(source):
    found = dw.search(source, top=4)
    assert [design.passed for design in found.designs] == [True] * 4
    assert figures(found) == sorted(figures(found))
    assert figures(found)[0] <= dw.design(source).results["mass_kg"]


def test_the_best_is_as_light_as_any_of_a_grid_worked_out_in_full():
    grid = {"module_mm": [1.5, 2, 2.5, 3, 4], "pinion.teeth": range(17, 41, 3)}
    masses = [row["mass_kg"] for row in dw.sweep(PAIR, grid, "mass_kg").rows if row["verdict"] == "passes"]
    assert figures(dw.search(PAIR))[0] <= 1.01 * min(masses)


def test_limits_and_pinned_keys_hold():
    found = dw.search(PAIR, maximise="efficiency", at_most={"size": 330}, overrides={"module_mm": 2.5})
    assert found.designs
    assert figures(found) == sorted(figures(found), reverse=True)
    assert all(d.results["outer_size_mm"] <= 330 and d.inputs["module_mm"] == 2.5 for d in found.designs)


def test_any_kind_can_be_searched_over_a_grid():
    gear = {"kind": "gear", "module_mm": 2, "teeth": 20, "shift": 0}
    found = dw.search(gear, minimise="tip_diameter_mm", vary={"teeth": range(10, 25)}, top=2)
    assert [design.inputs["teeth"] for design in found.designs] == [18, 19]  # undercut below 2 / sin² 20°


def test_the_command_writes_design_files_that_give_the_listed_designs(tmp_path):
    ran = CliRunner().invoke(app, ["search", "gear-pair", "--top", "2", "-o", str(tmp_path / "s"), "--json"])
    rows = json.loads(ran.stdout)["designs"]
    assert (ran.exit_code, len(rows)) == (0, 2)
    for row in rows:
        again = dw.design(row["file"])
        assert (again.passed, again.results["mass_kg"]) == (True, pytest.approx(row["mass_kg"]))


def test_when_nothing_passes_the_limit_that_rules_out_most_is_named(tmp_path):
    limits = ["--at-most", "mass_kg=0.1", "--at-most", "outer_size_mm=600"]
    ran = CliRunner().invoke(app, ["search", "gear-pair", *limits, "-o", str(tmp_path / "s")])
    assert (ran.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "rules out the most is mass_kg ≤ 0.1" in ran.stdout


@pytest.mark.parametrize(
    ("source", "options", "key"),
    [
        (PAIR, {"minimise": "mass", "maximise": "efficiency"}, "maximise"),
        (PAIR, {"minimise": "price"}, "objective"),
        (PAIR, {"at_most": {"mas_kg": 3}}, "limit"),
        (PAIR, {"at_most": {"mass_kg": float("nan")}}, "mass_kg"),
        (PAIR, {"minimise": "name", "vary": {"module_mm": [3]}}, "objective"),
        ("cone", {"minimise": "size", "vary": {"name": ["a"]}}, "objective"),
        (PAIR, {"top": 0}, "top"),
        ("cone", {}, "kind"),
    ],
)
def test_a_wrong_search_is_refused_by_key(source, options, key):
    with pytest.raises(dw.InputError) as refusal:
        dw.search(source, **options)
    assert [fault.key for fault in refusal.value.faults] == [key]
