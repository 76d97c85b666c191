import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import drivewright as dw
from drivewright.kinds import KINDS


def run(*arguments, cwd=None, before=""):
    program = f"{before}\nfrom drivewright.cli import main\nmain()"
    quiet = {name: value for name, value in os.environ.items() if name != "DRIVEWRIGHT_DEBUG"}
    done = subprocess.run(
        [sys.executable, "-c", program, *arguments], capture_output=True, encoding="utf-8", cwd=cwd, env=quiet
    )
    assert "Traceback" not in done.stderr
    return done


def without(module, message):
    """Code that makes an import fail."""
    return (
        "import sys\nclass Missing:\n    def find_spec(self, name, *_):\n"
        f"        if name == {module!r}: raise ImportError({message!r})\nsys.meta_path.insert(0, Missing())"
    )


def test_list_has_a_line_for_each_kind():
    assert [line.split()[0] for line in run("list").stdout.splitlines()] == list(KINDS)


def test_the_version_is_the_projects_and_needs_no_kernel():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))
    done = run("--version", before=without("OCP", "no kernel"))
    assert (done.returncode, done.stdout) == (0, f"drivewright {project['project']['version']}\n")
    assert dw.__version__ == project["project"]["version"]


def test_calc_prints_json_alone_and_never_loads_the_kernel():
    done = run(
        "calc", "planetary-mixer", "--json", "--set", "capacity_l=250", before=without("OCP", "no kernel")
    )
    design = json.loads(done.stdout)
    assert (done.returncode, design["format"], design["passed"], design["inputs"]["capacity_l"]) == (
        0,
        1,
        True,
        250,
    )
    assert {"id", "value", "limit", "utilisation", "passed", "source"} <= set(design["checks"][0])


def test_a_failed_check_exits_with_1_and_shows_its_remedy():
    done = run("calc", "planetary-mixer", "--set", "pan.wall_thickness_mm=3")
    assert done.returncode == 1
    assert "Raise pan.wall_thickness_mm" in " ".join(done.stdout.split())


def test_wrong_input_exits_with_2_and_lists_each_fault():
    done = run("build", "planetary-mixer", "--json", "--set", "capacity_l=nan", "--set", "star=2")
    assert (done.returncode, done.stdout) == (2, "")
    assert "capacity_l = nan" in done.stderr
    assert "star = 2: there is no such key. Use stars" in done.stderr


def test_a_missing_system_library_exits_with_3_and_names_the_package(tmp_path):
    done = run(
        "build", "cone", cwd=tmp_path, before=without("OCP", "libGL.so.1: cannot open shared object file")
    )
    assert done.returncode == 3
    assert "apt-get install libgl1" in done.stderr


def test_a_folder_that_cannot_be_written_exits_with_3(tmp_path):
    (tmp_path / "file").write_text("mine")
    done = run("build", "cone", "-o", "file/out", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "file").read_text()) == (3, "mine")
    assert "Cannot write to" in done.stderr


def test_two_runs_give_the_same_bytes(tmp_path, monkeypatch):
    written = []
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        (tmp_path / seed).mkdir()
        assert run("build", "gear-pair", "--skip", "report,glb", cwd=tmp_path / seed).returncode == 0
        folder = tmp_path / seed / "out" / "gear-pair"
        files = [folder / "design.json", folder / "bom.csv", *folder.rglob("*.dxf")]
        written.append({file.relative_to(folder): file.read_bytes() for file in files})
    assert len(written[0]) > 4
    assert written[0] == written[1]
