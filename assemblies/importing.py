"""Other people's assemblies, from STEP or CadQuery, as a flat list of named and placed shapes."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import cadquery as cq
import trimesh
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from drivewright.assemblies.meshing import matrix_of
from drivewright.assemblies.motion import IDENTITY, Matrix

MAX_SHAPES = 100_000
MAX_NESTING = 100
_NO_NAME = re.compile(r"(NAUO)?\d*|=>\[.*|SOLID|COMPOUND|Open CASCADE STEP.*|[\da-f]{8}(-[\da-f]{4,12}){4}")
_TEXT_AND_COMMENTS = re.compile(rb"'[^']*'|/\*.*?\*/", re.DOTALL)


@dataclass(frozen=True, eq=False)
class Placed:
    """A solid, some loose faces or a mesh, in millimetres. Repeated parts share their `shape`."""

    name: str
    shape: cq.Shape | trimesh.Trimesh
    placement: Matrix


def named_apart(shapes: Iterable[Placed]) -> list[Placed]:
    """The shapes, with those of one name numbered."""
    found: list[Placed] = []
    for shape in shapes:
        found.append(shape)
        if len(found) > MAX_SHAPES:
            raise ValueError(f"it holds more than {MAX_SHAPES} shapes")
    counts, seen = Counter(shape.name for shape in found), Counter[str]()
    for index, shape in enumerate(found):
        if counts[shape.name] > 1:
            seen[shape.name] += 1
            while f"{shape.name}.{seen[shape.name]}" in counts:
                seen[shape.name] += 1
            found[index] = replace(shape, name=f"{shape.name}.{seen[shape.name]}")
    return found


def from_cadquery(model: cq.Assembly | cq.Workplane | cq.Shape) -> Iterator[Placed]:
    """Each solid, named by its path below the top of the assembly."""

    def walk(node: cq.Assembly, path: tuple[str, ...], above: Matrix) -> Iterator[Placed]:
        here = above @ matrix_of(node.loc)
        for shape in node.shapes:
            yield from _solids(shape, _joined(path or (node.name,), "solid"), here)
        for child in node.children:
            yield from walk(child, (*path, child.name), here)

    return walk(model if isinstance(model, cq.Assembly) else cq.Assembly(model), (), IDENTITY)


def step_document() -> Any:
    """An empty document in millimetres, to read STEP into or write it from. It quiets the kernel too."""
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document


def from_step(data: bytes, fallback: str) -> Iterator[Placed]:
    """Each solid of a STEP file; `fallback` names the nameless. Raises ValueError if it is damaged."""
    _look_over(data)
    document, reader = step_document(), STEPCAFControl_Reader()
    reader.SetColorMode(False)
    if reader.ReadStream(fallback, io.BytesIO(data)) != IFSelect_RetDone or not reader.Transfer(document):
        raise ValueError("the CAD kernel finds no shape in it")
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)

    def walk(label: Any, path: tuple[str, ...], above: Matrix) -> Iterator[Placed]:
        if len(path) > MAX_NESTING:
            raise ValueError(f"it is nested more than {MAX_NESTING} deep")
        if not XCAFDoc_ShapeTool.IsAssembly_s(label):
            name = _joined(path or (_name(label),), fallback)
            if not (shape := XCAFDoc_ShapeTool.GetShape_s(label)).IsNull():
                yield from _solids(cq.Shape.cast(shape), name, above)
            return
        components = TDF_LabelSequence()
        XCAFDoc_ShapeTool.GetComponents_s(label, components)
        for component in components:
            product = TDF_Label()
            XCAFDoc_ShapeTool.GetReferredShape_s(component, product)
            here = above @ matrix_of(cq.Location(XCAFDoc_ShapeTool.GetLocation_s(component)))
            yield from walk(product, (*path, _name(component) or _name(product)), here)

    for root in roots:
        yield from walk(root, (_name(root),) if roots.Length() > 1 else (), IDENTITY)


def _look_over(data: bytes) -> None:
    """The kernel reads past missing records and drops the parts that needed them, or crashes."""
    if b"ISO-10303-21" not in data[:4096]:
        raise ValueError("it is not a STEP file")
    if b"END-ISO-10303-21" not in data[-4096:]:
        raise ValueError("it is cut short")
    bare = _TEXT_AND_COMMENTS.sub(b"", data)
    if missing := set(re.findall(rb"#(\d+)", bare)) - set(re.findall(rb";\s*#(\d+)\s*=", bare)) - {b"0"}:
        raise ValueError(f"its record #{min(missing, key=int).decode()} is missing")


def _name(label: Any) -> str:
    attribute = TDataStd_Name()
    if not label.IsAttribute(TDataStd_Name.GetID_s()):
        return ""
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    name: str = attribute.Get().ToExtString().strip()
    with suppress(UnicodeError):
        name = name.encode("latin-1").decode("utf-8")  # some writers, CadQuery among them, encode twice
    return "" if _NO_NAME.fullmatch(name) else name


def _joined(path: tuple[str, ...], fallback: str) -> str:
    steps = [step for step in path if step and not (len(step) == 36 and _NO_NAME.fullmatch(step))]
    return "/".join(step for at, step in enumerate(steps) if not at or step != steps[at - 1]) or fallback


def _solids(shape: cq.Shape, name: str, above: Matrix) -> Iterator[Placed]:
    """A shape's solids in their own frames, then all its other faces as one shape."""
    for solid in shape.Solids():
        yield Placed(name, solid.located(cq.Location()), above @ matrix_of(solid.location()))
    faces, explorer = [], TopExp_Explorer(shape.wrapped, TopAbs_FACE, TopAbs_SOLID)
    while explorer.More():
        faces.append(cq.Shape.cast(explorer.Current()))
        explorer.Next()
    if faces:
        yield Placed(name, cq.Compound.makeCompound(faces), above)
