"""What `drivewright` exports, and what design.json holds, is what the manual says, and no more."""

import inspect
import json
import re
from pathlib import Path

import cadquery as cq
import pytest

import drivewright as dw
from drivewright import checking
from drivewright.assemblies import interference
from drivewright.assemblies.motion import Stroke

DOCS = Path(__file__).parents[2] / "docs"
API = (DOCS / "api.md").read_text(encoding="utf-8")
GEAR = {"kind": "gear", "name": "Spur", "module_mm": 2, "teeth": 20}
ALSO_FOR_THE_LAYERS = {"Design", "Machine", "GearTrain", "Part", "Piece", "Member"}


def tables(page):
    """The names in the first column of each table that is headed by a name."""
    return {
        head: {name for row in rows.splitlines()[1:] for name in re.findall(r"`(\w+)", row.split("|")[1])}
        for head, rows in re.findall(r"(?m)^\| `([\w.]+)` \|[^\n]*\n((?:\|-.*\n)(?:\|.*\n)+)", page)
    }


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """It has a clash and a clearance."""
    machine, cube = dw.assemble(GEAR), cq.Workplane().box(4, 4, 4)
    machine.add_rotor("arm", 1)
    machine.add(cube, "buried", at=(12, 0, 5))
    machine.add(cube, "flyer", at=(25, 0, 5), on="arm")
    return dw.build(machine, tmp_path_factory.mktemp("built"), only="dxf")


def test_the_exports_are_those_of_the_manual():
    listed = set(re.findall(r"`(\w+)`", API.partition("It exports")[2].partition("\n\n")[0]))
    assert set(dir(dw)) == listed
    assert all(getattr(dw, name) for name in listed)


def test_each_object_has_the_attributes_of_the_manual(built):
    with pytest.raises(dw.InputError) as refusal:
        dw.design("nothing")
    piece, found = built.machine.piece("flyer"), built.interference
    objects = [
        *(refusal.value.faults[0], built.design, built.checks[0], built.machine, dw.GearTrain()),
        *(piece, piece.part, piece.member, Stroke(0, 1, 0), found, found.clashes[0], found.clearances[0]),
        *(built, dw.sweep(GEAR, {"teeth": [20]}), dw.search(GEAR, vary={"teeth": [20]})),
    ]
    listed = tables(API)
    assert {type(thing).__name__ for thing in objects} == set(listed)
    for thing in objects:
        name, public = type(thing).__name__, {name for name in dir(thing) if not name.startswith("_")}
        assert listed[name] <= public if name in ALSO_FOR_THE_LAYERS else listed[name] == public, name


def test_each_call_is_as_the_manual_writes_it():
    """The manual may leave a parameter out, but not one that stands before a positional one that it has."""
    calls = re.findall(r"`(\w+)\(([^`]*?)\)(?: -> \w+)?`", API)
    owners = (dw, dw.GearTrain)
    known = [(getattr(o, name), text) for name, text in calls for o in owners if hasattr(o, name)]
    known = [(function, text) for function, text in known if text != "**state"]
    assert len(known) > 12
    for function, text in known:
        true = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
        written = list(inspect.signature(eval(f"(lambda {text}: 0)")).parameters.values())
        by_name = {p.name: p for p in true}
        for place, parameter in enumerate(written):
            positional = parameter.kind is parameter.POSITIONAL_OR_KEYWORD
            other = true[place] if positional else by_name[parameter.name]
            assert parameter == other.replace(annotation=other.empty), (function, parameter)


def test_design_json_has_the_keys_of_the_manual(built):
    data = json.loads((built.folder / "design.json").read_bytes())
    found = data["interference"]
    assert data == built.as_dict()
    assert tables((DOCS / "outputs.md").read_text(encoding="utf-8")) == {
        "design.json": set(data),
        "parts": set(data["parts"][0]),
        "interference": set(found),
    }
    assert set(found["clashes"][0]) == {"pair", "volume_mm3", "depth_mm", "place_mm", "state"}
    assert set(found["clearances"][0]) == {"pair", "clearance_mm", "method"}
    assert (found["passed"], found["pieces"], found["tolerance_mm"]) == (False, 3, 0.04)
    assert (found["sampled"], found["unchecked"], found["loose"]) == ([], {}, None)


@pytest.mark.parametrize("form", ["dict", "file", "name", "design"])
def test_assemble_and_build_take_any_source(form, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("gear.json").write_text(json.dumps(GEAR))
    source = {"dict": GEAR, "file": Path("gear.json"), "name": "gear", "design": dw.design(GEAR)}[form]
    wanted = source if form == "design" else dw.design(source)
    built = dw.build(source, only="bom")
    assert (built.design.inputs, built.folder) == (wanted.inputs, Path("out", wanted.name))
    assert dw.assemble(source).mass_kg == pytest.approx(wanted.results["mass_kg"], rel=0.02)


def test_a_check_by_itself_has_the_tolerance_of_a_build():
    assert checking.TOLERANCE_MM == interference.TOLERANCE_MM
