"""A design's `inputs` under a heavier duty: the parts stay as they were, and no stress falls."""

import dataclasses
import re
from contextlib import suppress

import pytest
from any_design import any_design

import drivewright as dw
from drivewright.calc.core import tree
from drivewright.kinds import KINDS

UNLOADED = ("cone", "gear", "trochoid")
LOADS = {
    "duty.power_kw",
    "duty.torque_nm",
    "duty.output_torque_nm",
    "duty.application_factor",
    "duty.peak_factor",
    "duty.relief_factor",
    "density_kg_m3",
    "drum.density_kg_m3",
    "pan.charge_density_kg_m3",
    "rollers.force_n",
}


def stresses(design):
    found = {key: value for key, value in tree.leaves(design.results) if key.endswith("stress_mpa")}
    found = {key: value for key, value in found.items() if "allow" not in key and "permissible" not in key}
    return found | {check.id: check.value for check in design.checks if check.unit == "MPa"}


def dimensions(node, path=""):
    """The lengths, counts and names in a layout."""
    if dataclasses.is_dataclass(node):
        node = {field.name: getattr(node, field.name) for field in dataclasses.fields(node)}
    elif isinstance(node, list | tuple):
        node = node._asdict() if hasattr(node, "_asdict") else dict(enumerate(node))
    if isinstance(node, dict):
        for name, inner in node.items():
            yield from dimensions(inner, f"{path}.{name}")
    elif isinstance(node, int | str):
        yield path, node
    elif isinstance(node, float) and re.search(r"(?<!_kg)_mm(\.|$)", path):
        yield path, round(node, 6)


def heavier_duties(design):
    inputs = dict(tree.leaves(design.inputs))
    for factor in (1.03, 1.5):
        yield from ({key: inputs[key] * factor} for key in sorted(LOADS & set(inputs)))
        if design.kind == "drum-mixer":
            yield {"duty.peak_torque_nm": design.results["peak_torque_nm"] * factor}
        if design.kind == "shaft":
            loads = (key for key in inputs if key.startswith("loads.") and key.endswith(("_n", "_nm", "_kg")))
            yield {key: inputs[key] * factor for key in loads}


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.long) for seed in range(1, 20))])
@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in UNLOADED])
def test_no_part_changes_and_no_stress_falls(kind, seed):
    design, keys = any_design(kind, seed, passing=True)
    parts, before, risen = set(dimensions(dw.design(design.inputs).layout)), stresses(design), False
    for duty in heavier_duties(design):
        with suppress(dw.InputError):
            heavier = dw.design(design.inputs, duty)
            assert set(dimensions(heavier.layout)) == parts, (keys, duty)
            after = stresses(heavier)
            changes = {key: (before[key], after[key]) for key in before.keys() & after.keys()}
            fallen = {key: (old, new) for key, (old, new) in changes.items() if new < old * (1 - 1e-9)}
            assert not fallen, (keys, duty)
            risen |= any(new > old for old, new in changes.values())
    assert risen
