"""STEP files: named, coloured, and with repeated parts instanced."""

import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from drivewright.assemblies.importing import step_document
from drivewright.assemblies.machine import Machine, location
from drivewright.parts.part import Part

_PLAIN_SURFACES = {"PLANE", "CYLINDER", "EXTRUSION"}


def write_part(part: Part, file: Path) -> None:
    document = step_document()
    _add_part(document, part)
    _write(document, [part], file)


def write_assembly(machine: Machine, file: Path) -> None:
    """The machine at rest: one solid for each piece."""
    document = step_document()
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    top = shapes.NewShape()
    _name(top, machine.name)
    labels = {name: _add_part(document, part) for name, part in machine.parts.items()}
    state = machine.state()
    for piece in machine.pieces:
        _name(
            shapes.AddComponent(top, labels[piece.part.name], location(piece.pose(state)).wrapped), piece.name
        )
    shapes.UpdateAssemblies()
    _write(document, machine.parts.values(), file)


def _name(label: Any, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))


def _add_part(document: Any, part: Part) -> Any:
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    # Two parts may share a solid, and a solid may carry a placement; either would merge or nest products.
    solid = part.solid.wrapped
    if not solid.Location().IsIdentity() or not shapes.FindShape(solid).IsNull():
        placement = solid.Location().Transformation()
        solid = BRepBuilderAPI_Transform(solid.Located(TopLoc_Location()), placement, True).Shape()
    label = shapes.AddShape(solid, False)
    _name(label, part.name)
    colour = Quantity_Color(*(channel / 255 for channel in bytes.fromhex(part.colour[1:])), Quantity_TOC_sRGB)
    XCAFDoc_DocumentTool.ColorTool_s(document.Main()).SetColor(
        label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf
    )
    return label


def _needs_pcurves(part: Part) -> bool:
    """A reader rebuilds p-curves exactly on plain surfaces, and leaving them out halves the file."""
    return any(face.geomType() not in _PLAIN_SURFACES for face in part.solid.Faces())


def _transfer(writer: Any, document: Any) -> bool:
    """Without a protocol the session skips a survey of the entities that nobody reads.

    That survey takes the square of a face's edges; the file is the same without it.
    """
    session, model = writer.ChangeWriter().WS(), writer.ChangeWriter().Model()
    protocol = session.Protocol()
    session.SetProtocol(None)
    model.SetProtocol(protocol)
    try:
        return bool(writer.Transfer(document))
    finally:
        session.SetProtocol(protocol)


def _write(document: Any, parts: Iterable[Part], file: Path) -> None:
    parts = list(parts)
    writer, stream = STEPCAFControl_Writer(), io.BytesIO()
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", int(any(map(_needs_pcurves, parts))))
    done = _transfer(writer, document) and writer.WriteStream(stream) == IFSelect_RetDone
    data = stream.getvalue()
    solids = data.count(b"MANIFOLD_SOLID_BREP(") + data.count(b"BREP_WITH_VOIDS(")
    if not done or solids != len(parts):
        raise ArithmeticError(f"the kernel wrote {solids} of {len(parts)} solids for {file.name}")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(data)
