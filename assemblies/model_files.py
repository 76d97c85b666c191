"""The shapes in other people's STEP and mesh files. A file that cannot be read is a fault of the input."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from drivewright.assemblies.importing import Placed, from_step, named_apart
from drivewright.assemblies.mesh_readers import MAX_BYTES, UNITS_MM, from_3mf, from_glb, from_stl
from drivewright.calc.core.errors import Fault, InputError, suggest

_MESH_READERS = {".stl": from_stl, ".glb": from_glb, ".3mf": from_3mf}


def read_models(files: Sequence[Path], unit: str | None) -> list[Placed]:
    """`unit` is that of the STL and GLB files. Of several files, each gives its name to its shapes."""
    if unit is not None and unit not in UNITS_MM:
        raise InputError(Fault("unit", unit, "there is no such unit", suggest(unit, UNITS_MM)))
    shapes, faults = [], []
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
    if faults:
        raise InputError(*faults)
    return named_apart(shapes)


def _shapes_in(file: Path, unit: str | None) -> Iterator[Placed]:
    if file.stat().st_size > MAX_BYTES:
        raise ValueError(f"it is larger than {MAX_BYTES >> 20} MB")
    if not (data := file.read_bytes()):
        raise ValueError("it is empty")
    reader = _MESH_READERS.get(file.suffix.casefold())
    return reader(data, file.stem, unit) if reader else from_step(data, file.stem)
