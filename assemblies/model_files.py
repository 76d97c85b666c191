"""The shapes in other people's STEP and mesh files. A file that cannot be read is a fault of the input."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import trimesh

from drivewright.assemblies.importing import Placed, from_step, named_apart
from drivewright.assemblies.mesh_readers import MAX_BYTES, UNITS_MM, from_3mf, from_glb, from_stl
from drivewright.calc.core.errors import Fault, InputError, suggest

_MESH_READERS = {".stl": from_stl, ".glb": from_glb, ".3mf": from_3mf}
_LEAST_STL_MM = 5.0
"""An STL model that is smaller is likely in metres, and any clash in it would be under the tolerance."""


def read_models(files: Sequence[Path], unit: str | None) -> list[Placed]:
    """`unit` is that of the STL and GLB files. Of several files, each gives its name to its shapes."""
    if unit is not None and unit not in UNITS_MM:
        raise InputError(Fault("unit", unit, "there is no such unit", suggest(unit, UNITS_MM)))
    shapes, faults, unitless = [], [], []
    for file in files:
        try:
            found = named_apart(_shapes_in(file, unit))
            if not found:
                raise ValueError("it holds no solid and no mesh")
        except (ValueError, OSError) as error:
            problem = error.strerror or str(error) if isinstance(error, OSError) else str(error)
            faults.append(Fault("source", str(file), problem, "Export it again, as solids or closed meshes"))
            continue
        if len(files) > 1:
            found = [
                replace(shape, name=file.stem if len(found) == 1 else f"{file.stem}/{shape.name}")
                for shape in found
            ]
        shapes += found
        unitless += found if unit is None and file.suffix.casefold() == ".stl" else []
    if faults:
        raise InputError(*faults)
    _refuse_tiny([shape.shape for shape in unitless if isinstance(shape.shape, trimesh.Trimesh)])
    return named_apart(shapes)


def _refuse_tiny(meshes: Sequence[trimesh.Trimesh]) -> None:
    points = np.concatenate([np.zeros((0, 3)), *(mesh.vertices for mesh in meshes)])
    if len(points) and (size := np.ptp(points, axis=0).max()) < _LEAST_STL_MM:
        problem = f"STL has no unit, and in millimetres this model would be only {size:.3g} across"
        raise InputError(Fault("unit", None, problem, "Give its unit, such as m; or mm if it is that small"))


def _shapes_in(file: Path, unit: str | None) -> Iterator[Placed]:
    if file.stat().st_size > MAX_BYTES:
        raise ValueError(f"it is larger than {MAX_BYTES >> 20} MB")
    if not (data := file.read_bytes()):
        raise ValueError("it is empty")
    reader = _MESH_READERS.get(file.suffix.casefold())
    return reader(data, file.stem, unit) if reader else from_step(data, file.stem)
