"""Whole builds of random designs of every kind, with all their outputs."""

import json

import pytest
from any_design import any_design
from designs import assert_round_trip, failed
from sheets import faults_of

import drivewright as dw
from drivewright.kinds import KINDS

QUICK = ("cone", "gear", "shaft")


def cases(count):
    return [
        pytest.param(kind, seed, marks=[] if kind in QUICK and not seed else pytest.mark.long)
        for seed in range(count)
        for kind in KINDS
    ]


def built_at_random(kind, seed, passing, folder):
    design, keys = any_design(kind, seed, passing)
    print(keys)
    assert_round_trip(design)
    built = dw.build(design, folder)
    assert json.loads((folder / "design.json").read_text(encoding="utf-8"))["passed"] == built.passed
    assert (folder / "FAILED.txt").exists() != built.passed
    return built


@pytest.mark.parametrize(("kind", "seed"), cases(20))
def test_a_design_that_passes_is_built_sound_and_drawn_truly(kind, seed, tmp_path):
    built = built_at_random(kind, seed, True, tmp_path)
    assert failed(built) == [], built.interference.clashes[:3]
    assert faults_of(built) == []


@pytest.mark.parametrize(("kind", "seed"), cases(3))
def test_a_design_that_fails_is_written_and_marked(kind, seed, tmp_path):
    assert not built_at_random(kind, seed, False, tmp_path).passed
