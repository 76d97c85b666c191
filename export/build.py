"""The table of outputs, and writing them."""

import json
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from drivewright.calc.core.errors import Fault, InputError, suggest
from drivewright.export import dxf, step
from drivewright.export.bom import bom_csv
from drivewright.export.built import Built
from drivewright.export.draft import Draft
from drivewright.export.folder import file_name
from drivewright.export.glb import machine_glb
from drivewright.export.mesh_files import write_3mf, write_stl

FAILED_NOTICE = "FAILED.txt"


@dataclass(frozen=True)
class Output:
    name: str
    caption: str
    write: Callable[[Built, Draft], None]
    by_default: bool = True


def _write_step(built: Built, draft: Draft) -> None:
    for part in draft.made:
        step.write_part(part, draft.part_file(part.name, "step/{}.step", "step"))
    if built.machine.pieces:
        step.write_assembly(built.machine, draft.folder / "assembly.step")


def _write_dxf(built: Built, draft: Draft) -> None:
    for name, row in draft.rows.items():
        for entry, (stem, blank) in zip(row["blanks"], draft.blanks[name].items(), strict=True):
            entry["dxf"] = f"dxf/{stem}.dxf"
            row["dxf"] = row["dxf"] or entry["dxf"]
            dxf.save(dxf.cutting_document(blank.profile), draft.folder / entry["dxf"])
    for name, paths in built.machine.curves.items():
        dxf.save(dxf.curves_document(paths), draft.folder / f"curves/{file_name(name)}.dxf")


def _write_r12(built: Built, draft: Draft) -> None:
    for blanks in draft.blanks.values():
        for stem, blank in blanks.items():
            dxf.save(dxf.as_r12(dxf.cutting_document(blank.profile)), draft.folder / f"dxf-r12/{stem}.dxf")


def _write_glb(built: Built, draft: Draft) -> None:
    if built.machine.pieces:
        (draft.folder / "assembly.glb").write_bytes(machine_glb(built.machine, draft.animation))


def _write_stl(built: Built, draft: Draft) -> None:
    for part in draft.made:
        write_stl(part, draft.part_file(part.name, "stl/{}.stl"))


def _write_3mf(built: Built, draft: Draft) -> None:
    if built.machine.pieces:
        write_3mf(built.machine, draft.folder / "assembly.3mf")


def _write_drawings(built: Built, draft: Draft) -> None:
    from drivewright.export.drawings.drawing_set import write_drawings

    write_drawings(built, draft)


def _write_bom(built: Built, draft: Draft) -> None:
    (draft.folder / "bom.csv").write_bytes(bom_csv(built.parts))


def _write_report(built: Built, draft: Draft) -> None:
    from drivewright.export.report.page import write_report

    write_report(built, draft)


# In the order of writing: an output may link to those before it.
OUTPUTS = (
    Output("step", "Writing STEP", _write_step),
    Output("dxf", "Writing DXF", _write_dxf),
    Output("r12", "Writing R12 DXF", _write_r12, by_default=False),
    Output("glb", "Writing the animated model", _write_glb),
    Output("stl", "Writing STL", _write_stl, by_default=False),
    Output("3mf", "Writing 3MF", _write_3mf, by_default=False),
    Output("drawings", "Drawing the sheets", _write_drawings),
    Output("bom", "Writing the bill of materials", _write_bom),
    Output("report", "Writing the report", _write_report),
)


def select_outputs(only: Collection[str], skip: Collection[str], also: Collection[str]) -> list[Output]:
    names = [output.name for output in OUTPUTS]
    faults = [
        Fault(option, name, "there is no such output", suggest(name, names))
        for option, given in (("only", only), ("skip", skip), ("also", also))
        for name in given
        if name not in names
    ]
    if faults:
        raise InputError(*faults)
    wanted = {*(only or [output.name for output in OUTPUTS if output.by_default]), *also} - set(skip)
    return [output for output in OUTPUTS if output.name in wanted]


def write_build(
    built: Built, draft: Draft, outputs: Sequence[Output], progress: Callable[[str, int, int], None]
) -> None:
    """Write the outputs, and always design.json. A failing design gets a notice that nobody can miss."""
    for output in outputs:
        progress(output.caption, 0, 1)
        output.write(built, draft)
    if not built.passed:
        failures = [f"{check.id}: {check.remedy}\n" for check in built.checks if not check.passed]
        notice = "This design fails the checks below. Do not make it from these files.\n\n"
        (draft.folder / FAILED_NOTICE).write_text(notice + "".join(failures), encoding="utf-8")
    text = json.dumps(built.as_dict(), indent=2, ensure_ascii=False, allow_nan=False)
    (draft.folder / "design.json").write_text(text + "\n", encoding="utf-8", newline="\n")
