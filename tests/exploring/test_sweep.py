import csv
import json
import signal
import subprocess
import sys

import pytest
from typer.testing import CliRunner

import drivewright as dw
from drivewright.cli import app

GEAR = {"kind": "gear", "module_mm": 2, "teeth": 20}
STUDY = {
    "kind": "free-cage-reducer",
    "cams": 1,
    "generating_radius_mm": 40,
    "rollers": {"radius_mm": 2.2, "length_mm": 10},
    "material": {"treatment": "through-hardened", "contact_limit_mpa": 1400, "elastic_modulus_mpa": 210000},
    "duty": {"output_torque_nm": 100, "speed_rpm": 1450, "application_factor": 1},
}


def test_two_keys_give_every_combination():
    rows = dw.sweep(GEAR, {"teeth": range(20, 23), "module_mm": [2, 2.5]}, "reference_diameter_mm").rows
    assert [row["reference_diameter_mm"] for row in rows] == pytest.approx([40, 42, 44, 50, 52.5, 55])


def test_rows_that_fail_or_cannot_exist_carry_their_reason():
    rows = dw.sweep(GEAR | {"shift": 0}, {"teeth": [3, 10, 30]}, "tip_diameter_mm").rows
    assert [row["verdict"] for row in rows] == ["infeasible", "fails", "passes"]
    assert [row["tip_diameter_mm"] for row in rows] == [None, 24, 64]
    assert rows[0]["reason"].startswith("teeth = 3")
    assert "undercut" in rows[1]["reason"]


def test_a_result_is_not_hidden_by_the_varied_key_of_its_name():
    (row,) = dw.sweep("gear-pair", {"ratio": [3.33]}, "ratio,wheel.teeth", {"pinion.teeth": 20}).rows
    assert (row["ratio"], row["results.ratio"]) == (3.33, pytest.approx(row["wheel.teeth"] / 20))


def test_the_free_cage_study_has_its_curves_cross_at_1_32():
    """The study finds that the peak stress hardly depends on the roller count there."""
    stress = "ideal.cam.max_contact_stress_mpa"
    rows = dw.sweep(STUDY, {"rollers.count": [36, 46], "offset_coefficient": [1.25, 1.32, 1.67]}, stress).rows
    low, crossing, high = (rows[at + 1][stress] / rows[at][stress] for at in (0, 2, 4))
    assert low > 1.03
    assert crossing == pytest.approx(1, abs=0.005)
    assert high < 0.97


@pytest.mark.parametrize(
    ("vary", "show", "key"),
    [
        ({"teath": [20, 21]}, (), "teath"),
        ({"teeth": [20]}, "tip_diameter", "show"),
        ({"teeth": []}, (), "teeth"),
        ({"teeth": "20"}, (), "teeth"),
        ({}, (), "vary"),
    ],
)
def test_a_wrong_sweep_is_refused_by_key(vary, show, key):
    with pytest.raises(dw.InputError) as refusal:
        dw.sweep(GEAR, vary, show)
    assert [fault.key for fault in refusal.value.faults] == [key]


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        (["teeth=1:1e12:1", "shift=0:1:0.5"], "1000000000000 × 3 = 3000000000000"),
        (["teeth=20:10:1"], "FROM:TO:STEP"),
        (["teeth=20:30:0"], "FROM:TO:STEP"),
        (["teeth=20:nan:1"], "FROM:TO:STEP"),
        (["teeth"], "KEY=FROM:TO:STEP"),
    ],
)
def test_a_vast_or_senseless_range_is_refused(vary, message):
    ran = CliRunner().invoke(app, ["sweep", "gear", *(f"--vary={text}" for text in vary)])
    assert isinstance(ran.exception, dw.InputError)
    assert message in str(ran.exception)


def test_the_command_writes_the_table_and_the_plot(tmp_path):
    options = ["--vary", "module_mm=2.7:3:0.1", "--show", "reference_diameter_mm", "--set", "teeth=30"]
    ran = CliRunner().invoke(app, ["sweep", "gear", *options, "-o", str(tmp_path), "--json"])
    assert [row["module_mm"] for row in json.loads(ran.stdout)["rows"]] == [2.7, 2.8, 2.9, 3.0]
    with (tmp_path / "sweep.csv").open(encoding="utf-8-sig") as stream:
        sizes = [float(row["reference_diameter_mm"]) for row in csv.DictReader(stream)]
    assert sizes == pytest.approx([81, 84, 87, 90])
    assert (tmp_path / "sweep.png").read_bytes()[1:4] == b"PNG"


@pytest.mark.skipif(sys.platform == "win32", reason="a child cannot be sent Ctrl-C")
@pytest.mark.parametrize("command", ["sweep", "search"])
def test_ctrl_c_stops_it_without_a_traceback_or_a_file(tmp_path, command):
    line = [sys.executable, "-m", "drivewright", command, "gear-pair", "--vary", "duty.speed_rpm=100:9000:1"]
    with subprocess.Popen(
        line,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        assert child.stderr.readline().startswith("Working out")
        child.send_signal(signal.SIGINT)
        last_words = child.stderr.read()
    assert last_words.endswith("Stopped.\n")
    assert "Traceback" not in last_words
    assert (child.returncode, list(tmp_path.iterdir())) == (130, [])
