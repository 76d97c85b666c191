"""Reading STL, GLB and 3MF files. Each reader raises ValueError, with the reason, if a file is damaged."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from functools import cache
from xml.etree import ElementTree

import numpy as np
import trimesh

from drivewright.assemblies.importing import MAX_NESTING, Placed
from drivewright.assemblies.motion import IDENTITY, X_AXIS, Matrix, rotation

UNITS_MM = {"um": 1e-3, "mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
MAX_BYTES = 2**30

_3MF_UNITS = dict(
    zip(("micron", "millimeter", "centimeter", "meter", "inch", "foot"), UNITS_MM.values(), strict=True)
)
_3MF_PATH = "{http://schemas.microsoft.com/3dmanufacturing/production/2015/06}path"


def from_stl(data: bytes, name: str, unit: str | None) -> Iterator[Placed]:
    """STL has no unit, so it is millimetres unless `unit` says otherwise."""
    is_binary = len(data) == 84 + 50 * int.from_bytes(data[80:84], "little")
    if not is_binary:
        data = data.decode("utf-8", errors="replace").encode()
        if b"endsolid" not in data[-1000:].lower():
            raise ValueError("it is cut short, or not an STL file")
    meshes = _load(data, "stl").geometry
    for label, mesh in meshes.items():
        yield Placed(f"{name}/{label}" if len(meshes) > 1 else name, mesh, _scale(UNITS_MM[unit or "mm"]))


def from_glb(data: bytes, name: str, unit: str | None) -> Iterator[Placed]:
    """glTF is in metres with Y up. Some writers leave it in millimetres, which `unit` then says."""
    if data[:4] != b"glTF" or int.from_bytes(data[8:12], "little") != len(data):
        raise ValueError("it is cut short, or not a GLB file")
    if b"KHR_draco_mesh_compression" in data or b"EXT_meshopt_compression" in data:
        raise ValueError("its meshes are compressed")
    scene, upright = _load(data, "glb"), rotation(90, X_AXIS) @ _scale(UNITS_MM[unit or "m"])
    for node in sorted(scene.graph.nodes_geometry, key=str):
        matrix, key = scene.graph[node]
        if isinstance(mesh := scene.geometry[key], trimesh.Trimesh):
            yield Placed(name if str(node).isdecimal() else str(node), mesh, upright @ matrix)


def from_3mf(data: bytes, name: str, unit: str | None) -> Iterator[Placed]:
    """3MF states its unit, so `unit` is not used."""
    try:
        yield from _Package(data, name).build()
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError) as error:
        raise ValueError("it is not a whole 3MF package") from error
    except (ElementTree.ParseError, LookupError, TypeError) as error:
        raise ValueError(f"its model cannot be read ({error})") from error


def _load(data: bytes, file_type: str) -> trimesh.Scene:
    options = {"merge_primitives": True, "skip_materials": True} if file_type == "glb" else {}
    try:
        return trimesh.load_scene(io.BytesIO(data), file_type, process=False, **options)  # type: ignore[arg-type]
    except Exception as error:  # trimesh raises whatever its parser runs into
        raise ValueError(f"its meshes cannot be read ({error})") from error


def _scale(factor: float) -> Matrix:
    return np.diag([factor, factor, factor, 1.0])


class _Package:
    """trimesh's own reader would need lxml and networkx."""

    def __init__(self, data: bytes, name: str) -> None:
        self._archive, self._name = zipfile.ZipFile(io.BytesIO(data)), name
        if sum(entry.file_size for entry in self._archive.infolist()) > MAX_BYTES:
            raise ValueError(f"it unpacks to more than {MAX_BYTES >> 20} MB")
        self._document, self._objects, self._mesh = cache(self._parse), cache(self._index), cache(_mesh_in)

    def build(self) -> Iterator[Placed]:
        links = self._document("_rels/.rels")
        start = next(
            (link.attrib["Target"] for link in links if link.attrib["Type"].endswith("/3dmodel")), ""
        )
        model = self._document(start)
        unit = _scale(_3MF_UNITS[model.get("unit", "millimeter")])
        for item in model.iterfind("{*}build/{*}item"):
            yield from self._follow(item, start, (), unit)

    def _parse(self, path: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._archive.read(path.lstrip("/")))

    def _index(self, path: str) -> dict[str, ElementTree.Element]:
        return {item.attrib["id"]: item for item in self._document(path).iterfind("{*}resources/{*}object")}

    def _follow(
        self, link: ElementTree.Element, path: str, names: tuple[str, ...], above: Matrix
    ) -> Iterator[Placed]:
        if len(names) > MAX_NESTING:
            raise ValueError(f"it is nested more than {MAX_NESTING} deep")
        path, matrix = link.get(_3MF_PATH, path), IDENTITY.copy()
        if "transform" in link.attrib:
            matrix[:3] = np.array(link.attrib["transform"].split(), dtype=float).reshape(4, 3).T
        target = self._objects(path)[link.attrib["objectid"]]
        names = (*names, target.get("name", ""))
        if target.find("{*}mesh") is not None:
            yield Placed("/".join(filter(None, names)) or self._name, self._mesh(target), above @ matrix)
        for component in target.iterfind("{*}components/{*}component"):
            yield from self._follow(component, path, names, above @ matrix)


def _mesh_in(target: ElementTree.Element) -> trimesh.Trimesh:
    def table(path: str, keys: tuple[str, ...]) -> list[list[str]]:
        return [[row.attrib[key] for key in keys] for row in target.iterfind(path)]

    points = np.array(table("{*}mesh/{*}vertices/{*}vertex", ("x", "y", "z")), dtype=float)
    triangles = np.array(table("{*}mesh/{*}triangles/{*}triangle", ("v1", "v2", "v3")), dtype=np.int64)
    return trimesh.Trimesh(points, triangles, process=False)
