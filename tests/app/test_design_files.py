"""Design files as people save and type them."""

import json

import pytest
from designs import refusal

import drivewright as dw

CLEAN = """\
kind = "gear-pair"
name = "Привод"
module_mm = 2.5
material = "40Х"

[pinion]
teeth = 24
width_mm = 30

[wheel]
teeth = 60
"""


def from_file(folder, data, name="pair.toml"):
    file = folder / "мои файлы" / name
    file.parent.mkdir(exist_ok=True)
    file.write_bytes(data if isinstance(data, bytes) else data.encode())
    return file


@pytest.fixture
def clean(tmp_path):
    design = dw.design(from_file(tmp_path, CLEAN, "clean.toml"))
    assert design.results["pinion"]["reference_diameter_mm"] == 60
    return design.as_dict()


@pytest.mark.parametrize("ends", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
def test_any_encoding_and_line_end_gives_the_same_design(tmp_path, clean, encoding, ends):
    assert dw.design(from_file(tmp_path, CLEAN.replace("\n", ends).encode(encoding))).as_dict() == clean


def test_western_text_is_told_from_cyrillic(tmp_path):
    text = CLEAN.replace("Привод", "Rührwerk Größe 2").replace("40Х", "C45")
    assert dw.design(from_file(tmp_path, text.encode("cp1252"))).name == "Rührwerk Größe 2"


def test_a_no_break_space_in_a_name_is_a_space(tmp_path):
    assert dw.design(from_file(tmp_path, CLEAN.replace("Привод", "Привод №\xa01"))).name == "Привод № 1"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("module_mm", "Module_MM"),
        ("[pinion]", "[PINION]"),
        ('"gear-pair"', '"Gear Pair"'),
        ("teeth = 24", "teeth = 24.0"),
        ("2.5", '"2,5"'),
        ("2.5", '" 2.5 "'),
        ("40Х", "40х"),
        ("40Х", "40X"),
    ],
)
def test_other_spellings_give_the_same_results(tmp_path, clean, old, new):
    assert dw.design(from_file(tmp_path, CLEAN.replace(old, new))).results == clean["results"]


def test_json_and_a_stored_design_json_open_alike(tmp_path, clean):
    for data in (clean, {"$schema": "gear-pair.json", **clean["inputs"]}):
        assert dw.design(from_file(tmp_path, json.dumps(data), "a.json")).results == clean["results"]


def test_a_design_json_of_a_later_format_is_refused(tmp_path, clean):
    assert (
        "Upgrade"
        in refusal(from_file(tmp_path, json.dumps(clean | {"format": 2}), "a.json"))["format"].remedy
    )


@pytest.mark.parametrize(
    ("old", "new", "key", "remedy"),
    [
        ("2.5", "2,5", "pair.toml, line 3", "Use a point"),
        ("2.5", "2.5 mm", "pair.toml, line 3", "number alone"),
        ('"40Х"', "“40Х”", "pair.toml, line 4", "straight quotes"),
        ("width_mm = 30", 'width_mm = "1,500"', "pinion.width_mm", "1500 or 1.500"),
        ("= 2.5", "=\xa02.5", "pair.toml, line 3", "no-break space"),
        ("kind =", "```toml\nkind =", "pair.toml, line 1", "Remove the lines"),
        ('kind = "gear-pair"', "", "kind", "Use one of gear,"),
        ("module_mm", "modul_mm", "modul_mm", "Use module_mm"),
        ("width_mm", "width", "pinion.width", "Use width_mm"),
        ("gear-pair", "gear-pear", "kind", "Use gear-pair"),
        ("teeth = 24", "teeth = 24.5", "pinion.teeth", "whole number"),
        ("teeth = 24", "teeth = true", "pinion.teeth", "true or false"),
        ("teeth = 24", "teeth = 24\nTeeth = 25", "pinion.teeth", "Remove one"),
        ("Привод", "При\u200bвод", "name", "Remove it"),
        ("2.5", "nan", "module_mm", "Give"),
        ("2.5", "-2.5", "module_mm", "at least"),
    ],
)
def test_what_is_wrong_is_named_with_its_remedy(tmp_path, old, new, key, remedy):
    assert remedy in refusal(from_file(tmp_path, CLEAN.replace(old, new)))[key].remedy


def test_a_stray_byte_in_utf_8_is_refused_with_its_line(tmp_path):
    data = CLEAN.encode().replace(b"[wheel]", b"[wheel] # \xe9")
    assert "line 10" in refusal(from_file(tmp_path, data))["source"].problem


def test_every_fault_is_listed_at_once():
    wrong = {"capacity_l": -1, "stars": "two", "motor.power": 5, "pan.diameter_mm": float("inf")}
    assert set(refusal("planetary-mixer", wrong)) == set(wrong)


@pytest.mark.parametrize(
    "data",
    [
        b"",
        bytes(range(256)),
        b"[1, 2]",
        b"a = " + b"[" * 5000,
        b"a = " + b"[" * 20 + b"]" * 20,
        b"#" * 4_000_001,
    ],
    ids=["empty", "binary", "list", "unclosed", "nested", "huge"],
)
def test_a_file_that_is_no_design_is_refused(tmp_path, data):
    assert refusal(from_file(tmp_path, data))


def test_values_are_marked_as_given_chosen_or_assumed(clean):
    origins = clean["origins"]
    assert [origins[key] for key in ("module_mm", "wheel.width_mm", "pressure_angle_deg")] == [
        "given",
        "chosen",
        "assumed",
    ]
