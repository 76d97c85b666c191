"""DXF for cutting: one shape a file, 1:1 in millimetres, at nominal size, in lines and arcs alone."""

import io
import math
from collections.abc import Iterable
from pathlib import Path as File

import ezdxf
import ezdxf.units
from ezdxf.document import Drawing
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.filemanagement import new

from drivewright.geometry.curves import JOIN_MM, Arc, Path, Profile
from drivewright.geometry.fitting import as_arcs, contour_as_arcs

CUT, MARK = "CUT", "MARK"
_COLOURS = {CUT: 7, MARK: 3}


def cutting_document(profile: Profile) -> Drawing:
    """Closed contours on layer CUT, and the lines to be marked on layer MARK."""
    document = curves_document(profile.marks)
    for contour in (profile.outline, *profile.holes):
        _add_path(document, contour_as_arcs(contour), CUT)
    return document


def curves_document(paths: Iterable[Path]) -> Drawing:
    """Curves that are not for cutting, on layer MARK."""
    document = new("R2010", units=ezdxf.units.MM)
    for layer, colour in _COLOURS.items():
        document.layers.add(layer, color=colour)
    for path in paths:
        _add_path(document, as_arcs(path), MARK)
    return document


def as_r12(document: Drawing) -> Drawing:
    """A cutting file in the format that is all that some older machines read. It has no field for units."""
    old = new("R12", units=0)
    for layer in document.layers:
        if layer.dxf.name not in old.layers:
            old.layers.add(layer.dxf.name, color=layer.color)
    space = old.modelspace()
    for entity in document.modelspace():
        look = {"layer": entity.dxf.layer}
        if isinstance(entity, LWPolyline):
            space.add_polyline2d(entity.get_points("xyb"), "xyb", close=entity.closed, dxfattribs=look)
        else:
            space.add_circle(entity.dxf.center, entity.dxf.radius, look)
    return old


def save(document: Drawing, file: File) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(document.encode(as_text(document)))


def as_text(document: Drawing) -> str:
    """The same drawing always gives the same text."""
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    options, stream = ezdxf.options, io.StringIO()  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        document.ezdxf_metadata()["CREATED_BY_EZDXF"] = "drivewright"
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return stream.getvalue()


def _add_path(document: Drawing, path: Path, layer: str) -> None:
    space, first = document.modelspace(), path[0]
    closed = abs(path[-1].end - first.start) <= 2 * JOIN_MM
    if closed and len(path) == 1 and isinstance(first, Arc):
        space.add_circle((first.centre.real, first.centre.imag), first.radius, dxfattribs={"layer": layer})
        return
    corners: list[tuple[complex, float]] = []
    for segment in path:
        sweep = segment.sweep if isinstance(segment, Arc) else 0.0
        if isinstance(segment, Arc) and abs(sweep) > math.pi:
            middle = Arc(segment.centre, segment.start, sweep / 2).end
            corners += [(segment.start, sweep / 2), (middle, sweep / 2)]
        else:
            corners.append((segment.start, sweep))
    if not closed:
        corners.append((path[-1].end, 0.0))
    vertices = [(round(p.real, 9), round(p.imag, 9), round(math.tan(sweep / 4), 12)) for p, sweep in corners]
    space.add_lwpolyline(vertices, format="xyb", close=closed, dxfattribs={"layer": layer})
