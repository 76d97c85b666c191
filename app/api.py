"""The functions that need the CAD kernel. Each loads it when first called."""

import os
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from drivewright import designing
from drivewright.calc.core.checks import make_check
from drivewright.calc.core.design import Design
from drivewright.calc.core.errors import InputError
from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.sheet import Record
from drivewright.design_file import Source, listed_names
from drivewright.export.folder import file_name, staged
from drivewright.kernel import load_kernel
from drivewright.kinds import KINDS
from drivewright.progress import Progress, unreported

if TYPE_CHECKING:
    from drivewright.assemblies.machine import Machine
    from drivewright.export.built import Built

_UNBUILT = "solids.built"


def assemble(source: Design | Source) -> "Machine":
    """Build a design's solids, and place them in a machine that can move."""
    design = _sized(source)
    load_kernel()
    machine = KINDS[design.kind].assemble(design.layout)
    machine.name, machine.design = design.name, design
    return machine


def build(
    source: "Design | Source | Machine",
    folder: str | os.PathLike[str] | None = None,
    *,
    only: str | Collection[str] = (),
    skip: str | Collection[str] = (),
    also: str | Collection[str] = (),
    progress: Progress | None = None,
) -> "Built":
    """Assemble and check a design, and write its files to `folder`, by default `out/<name>`.

    A machine is taken as it stands, with whatever was added to it. A design that fails is written too,
    and marked so. `only`, `skip` and `also` choose among the outputs. `progress` is called with the
    stage's caption, the steps done and the steps in all.
    """
    report = progress or unreported
    report("Loading the CAD kernel", 0, 1)
    load_kernel()
    from drivewright.assemblies.interference import check_machine
    from drivewright.assemblies.machine import Machine
    from drivewright.export.build import select_outputs, write_build
    from drivewright.export.built import Built
    from drivewright.export.draft import Draft

    subject = source if isinstance(source, Machine) else _sized(source)
    target = Path("out", file_name(subject.name)) if folder is None else Path(folder)
    outputs = select_outputs(*map(listed_names, (only, skip, also)))
    with staged(target) as stage:
        report("Building the solids", 0, 1)
        machine = _assemble_or_explain(subject) if isinstance(subject, Design) else subject
        if not machine.pieces and any(check.id == _UNBUILT for check in machine.checks):
            outputs = [output for output in outputs if output.name == "report"]
        interference = check_machine(
            machine, lambda done, total: report("Checking interference", done, total)
        )
        draft = Draft(machine, stage)
        built = Built(_design_of(machine), machine, interference, target, list(draft.rows.values()))
        write_build(built, draft, outputs, report)
    return built


def _sized(source: Design | Source) -> Design:
    return source if isinstance(source, Design) else designing.design(source)


def _assemble_or_explain(design: Design) -> "Machine":
    """The parts of a design that fails its checks may not exist. Its machine is then empty, and says so."""
    from drivewright.assemblies.machine import Machine

    try:
        return assemble(design)
    except (InputError, OSError, MemoryError):
        raise
    except Exception:  # the kernel's own exceptions have no common base
        if design.passed or os.environ.get("DRIVEWRIGHT_DEBUG"):
            raise
    machine = Machine(design.name, loose=True)
    remedy = "The failed checks leave no room for the parts: put those right first"
    machine.checks.append(make_check(_UNBUILT, 0, at_least=1, source=DERIVED, remedy=remedy))
    machine.design = design
    return machine


def _design_of(machine: "Machine") -> Design:
    """The design that a machine came from or, for one that a script began, an empty one."""
    if machine.design is None:
        return Design("assembly", machine.name, {}, {}, Record(), None, {})
    return replace(machine.design, name=machine.name)
