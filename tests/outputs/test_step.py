"""The STEP writer's short cut changes nothing in the file."""

import re

import drivewright as dw
from drivewright.export import step


def test_the_file_is_what_the_kernel_writes_unaided(tmp_path, monkeypatch):
    machine = dw.assemble(dw.design("shaft"))
    machine.add(next(iter(dw.assemble(dw.design("gear")).parts.values())), at=(500, 0, 0))
    step.write_assembly(machine, tmp_path / "quick.step")
    monkeypatch.setattr(step, "_transfer", lambda writer, document: writer.Transfer(document))
    step.write_assembly(machine, tmp_path / "plain.step")
    quick, plain = (
        # The kernel numbers occurrences through the life of the process, and orders colours by chance.
        sorted(
            re.sub(r"\s+|#\d+|OCCURRENCE\('\d+'", "", (tmp_path / name).read_text())
            .split(";DATA;")[1]
            .split(";")
        )
        for name in ("quick.step", "plain.step")
    )
    assert quick == plain
    assert sum("COLOUR_RGB" in entity for entity in quick) == 2
