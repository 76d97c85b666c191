"""The interference check on anything: a design, a machine, a CadQuery model or other people's files."""

import os
from collections.abc import Sequence
from functools import partial
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from drivewright.api import assemble
from drivewright.calc.core.errors import Fault, InputError
from drivewright.kernel import load_kernel
from drivewright.progress import Progress, unreported

if TYPE_CHECKING:
    from drivewright.assemblies.importing import Placed
    from drivewright.assemblies.interference import Interference
    from drivewright.assemblies.machine import Machine

TOLERANCE_MM = 0.04
"""That of a build's check, whose own module would load the CAD kernel."""
_MODEL_SUFFIXES = (".step", ".stp", ".stl", ".3mf", ".glb")
_DESIGN_SUFFIXES = ("", ".toml", ".json")
_VIEW_SUFFIXES = (".html", ".glb")
_BOUNDS_MM = {"tolerance_mm": (0.002, 10.0), "clearance_mm": (0.0, 1e4)}


def check(
    source: object,
    *,
    tolerance_mm: float = TOLERANCE_MM,
    clearance_mm: float = 0.0,
    unit: str | None = None,
    view: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> "Interference":
    """Look for clashes. A design or a machine is followed through its motion; anything else stands still.

    `source` is a machine, a design or its source, a CadQuery assembly, or one or more STEP, STL, 3MF and
    GLB files. An overlap counts if it is thicker than `tolerance_mm` on average, or twice that anywhere.
    Pairs nearer than `clearance_mm` are listed. `unit` is that of STL and GLB files, if not the usual one.
    `view` is an .html or .glb file to write, with the clashes in red.
    """
    report = progress or unreported
    files = model_files(source)
    limits = {"tolerance_mm": tolerance_mm, "clearance_mm": clearance_mm}
    _refuse_options(limits, unit, files, view)
    report("Loading the CAD kernel", 0, 1)
    load_kernel()
    from drivewright.assemblies.interference import check_machine, check_shapes
    from drivewright.assemblies.model_files import read_models

    report("Reading" if files else "Building the solids", 0, 1)
    subject = read_models(files, unit) if files else _subject(source)
    checking = partial(report, "Checking interference")
    if isinstance(subject, list):
        result = check_shapes(subject, checking, **limits)
    else:
        result = check_machine(subject, checking, **limits)
    if view is not None:
        from drivewright.export.clash_view import write_view

        report("Writing the view", 0, 1)
        write_view(subject, result, Path(view))
    return result


def model_files(source: object) -> list[Path]:
    """The CAD and mesh files that a source names; none, if it is anything else."""
    several = isinstance(source, list | tuple)
    names: list[Any] = list(source) if isinstance(source, list | tuple) else [source]
    if not all(isinstance(name, str | os.PathLike) for name in names):
        return []
    paths = [Path(name) for name in names]
    others = [path for path in paths if path.suffix.casefold() not in _MODEL_SUFFIXES]
    if others and not several and others[0].suffix.casefold() in _DESIGN_SUFFIXES:
        return []
    remedy = f"Give one design, or files that end in {', '.join(_MODEL_SUFFIXES)}"
    faults = [Fault("source", str(path), "this is no model file", remedy) for path in others]
    faults += [
        Fault("source", str(path), "there is no such file", "Check the path")
        for path in paths
        if path not in others and not path.is_file()
    ]
    if faults:
        raise InputError(*faults)
    return list({path.resolve(): path for path in paths}.values())


def _refuse_options(
    sizes: dict[str, Any], unit: str | None, files: Sequence[Path], view: str | os.PathLike[str] | None
) -> None:
    faults = []
    for key, value in sizes.items():
        low, high = _BOUNDS_MM[key]
        if not isinstance(value, Real) or not low <= float(value) <= high:
            faults.append(Fault(key, value, "this is out of range", f"Give {low:g} to {high:g} mm"))
    if unit is not None and not any(file.suffix.casefold() in (".stl", ".glb") for file in files):
        faults.append(Fault("unit", unit, "only STL and GLB files need one", "Leave it out"))
    if view is not None and Path(view).suffix.casefold() not in _VIEW_SUFFIXES:
        faults.append(Fault("view", os.fspath(view), "this is no kind of view", "End it in .html or .glb"))
    elif view is not None and Path(view).resolve() in [file.resolve() for file in files]:
        faults.append(Fault("view", os.fspath(view), "this is a file being checked", "Choose another name"))
    if faults:
        raise InputError(*faults)


def _subject(source: Any) -> "Machine | list[Placed]":
    import cadquery as cq

    from drivewright.assemblies.importing import from_cadquery, named_apart
    from drivewright.assemblies.machine import Machine

    if isinstance(source, cq.Assembly | cq.Workplane | cq.Shape):
        if shapes := named_apart(from_cadquery(source)):
            return shapes
        raise InputError(Fault("source", None, "it holds no solid", "Add the parts before checking"))
    return source if isinstance(source, Machine) else assemble(source)
