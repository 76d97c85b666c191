"""Reading a drawing back from its DXF file, with none of the code that drew it."""

import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import ezdxf
import matplotlib
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from PIL import ImageFont
from shapely import affinity

from drivewright.assemblies.machine import location

_FORMATS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
_NUMBER = r"(\d+(?:\.\d+)?)"


@dataclass
class Size:
    """`printed` is the number on the paper; `measured` is what a CAD program makes of the entity's points."""

    kind: str
    text: str
    printed: float
    measured: float
    scale: float


class Sheet:
    def __init__(self, file):
        self.file, self.document = file, ezdxf.readfile(file)
        self.space = self.document.modelspace()
        self.dimensions = list(self.space.query("DIMENSION"))
        self.labels = [
            *self.space.query("TEXT"),
            *(text for d in self.dimensions for text in d.get_geometry_block().query("TEXT")),
        ]
        self.texts = [label.dxf.text for label in self.labels]
        self.sizes = [_size(dimension) for dimension in self.dimensions]

    def cell(self, caption):
        """The entry under a caption of the title block, which is drawn first."""
        return self.texts[self.texts.index(caption) + 1]

    @property
    def scale(self):
        paper, true = map(float, self.cell("Scale").split(":"))
        return paper / true


def _size(dimension):
    dxf, scale = dimension.dxf, dimension.override().get("dimlfac", 1)
    text = "\n".join(label.dxf.text for label in dimension.get_geometry_block().query("TEXT"))
    before = re.escape(dxf.text.partition("<>")[0])
    printed = float(re.match(f"{before}[ØRM]?{_NUMBER}", text)[1])
    if dimension.dimtype == dimension.ORDINATE:
        measured = abs((dxf.defpoint2 - dxf.defpoint)[0 if dxf.dimtype & 64 else 1])
    else:
        measured = dimension.get_measurement()
    kind = "radius" if dimension.dimtype == dimension.RADIUS else "length"
    return Size(
        "diameter" if re.match(r"(\d+× )?\(?[ØM]", text) else kind, text, printed, measured * scale, scale
    )


@cache
def _font():
    return ImageFont.truetype(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"), 200)


def _ink(label):
    """The box round a text's glyphs."""
    dxf = label.dxf
    left, top, right, bottom = _font().getbbox(label.plain_text(), anchor="ls")
    unit = dxf.height / -_font().getbbox("H", anchor="ls")[1]
    box = affinity.scale(shapely.box(left, -bottom, right, -top), unit * dxf.width, unit, origin=(0, 0))
    return affinity.translate(affinity.rotate(box, dxf.rotation, origin=(0, 0)), dxf.insert.x, dxf.insert.y)


def illegible(sheet):
    """Texts that leave the frame, lie on each other or lie on a view's outlines."""
    width, height = _FORMATS[sheet.cell("Format")]
    frame = shapely.box(*(side / sheet.scale for side in (20, 10, width - 10, height - 10)))
    boxes, texts = np.array([_ink(label) for label in sheet.labels]), sheet.texts
    faults = [
        f"{text} leaves the frame" for text, box in zip(texts, boxes, strict=True) if not frame.covers(box)
    ]
    tree = shapely.STRtree(boxes)
    faults += [f"{texts[i]} lies on {texts[j]}" for i, j in tree.query(boxes, "intersects").T if i < j]
    lines = [
        shapely.LineString(
            [e.dxf.start.vec2, e.dxf.end.vec2] if e.dxftype() == "LINE" else e.get_points("xy")
        )
        for e in sheet.space.query("LINE LWPOLYLINE[layer=='OUTLINE']")
    ]
    return faults + [f"{texts[i]} lies on a line" for i in tree.query(lines, "intersects")[1]]


def exact_sizes(solid):
    """From the kernel's geometry: the radii in a solid, and along each axis the levels that it has."""
    box = solid.BoundingBox()
    points = [vertex.toTuple() for vertex in solid.Vertices()]
    points += [(box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax), (0, 0, 0)]
    radii = [math.hypot(x, y) for x, y, _ in points]
    circles = [(edge.arcCenter(), edge.radius()) for edge in solid.Edges() if edge.geomType() == "CIRCLE"]
    for face in solid.Faces():
        if face.geomType() == "CYLINDER":
            cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
            points.append(cylinder.Location().Coord())
            radii.append(cylinder.Radius())
    for centre, radius in circles:
        points += [np.add(centre.toTuple(), sense * radius) for sense in (-1, 0, 1)]
        radii.append(radius)
    return np.array(radii), [np.unique(column.round(5)) for column in np.array(points).T]


def _blank_sizes(blank):
    segments = [s for contour in (blank.profile.outline, *blank.profile.holes) for s in contour.segments]
    arcs, outline = [s for s in segments if hasattr(s, "radius")], blank.profile.outline.points(1e-4)
    ends = [complex(end(outline.real), end(outline.imag)) for end in (np.min, np.max)]
    points = np.array([*(s.start for s in segments), *(arc.centre for arc in arcs), *ends])
    return np.array([arc.radius for arc in arcs]), [np.unique(points.real), np.unique(points.imag)]


def untrue(sheet, part):
    """Dimensions whose number is not their entity's, or is no size of the solid or of its blanks."""
    known, faults = [exact_sizes(part.solid), *map(_blank_sizes, part.blanks)], []
    radii = np.concatenate([radii for radii, _ in known])
    for size in sheet.sizes:
        within = 0.08 if size.text.startswith("(") else 0.006
        if size.kind == "length":
            miss = min(_miss(levels, size.printed) for _, axes in known for levels in axes)
        else:
            miss = np.abs(radii * (2 if size.kind == "diameter" else 1) - size.printed).min()
        if miss > within and size.text.startswith("(Ø"):
            miss = min(abs(2 * radius - size.printed) for radius in _reaches(part.solid))
        if miss > within or abs(size.measured - size.printed) > within:
            faults.append(f"{size.text}: measures {size.measured:.4f}, and misses the solid by {miss:.4f}")
    return faults


def unmarked(sheet, part):
    """Fits that stand in the table alone, so that nobody can tell which face has them."""
    marks = re.findall(rf"Ø{_NUMBER} ((?:\w+ / )*\w+) √Ra", " ".join(sheet.texts))
    return [
        f"Ø{seat.diameter_mm:g} {seat.fit} is on no face"
        for seat in part.seats
        if seat.fit[0].isalpha()
        and not any(abs(float(d) - seat.diameter_mm) < 0.006 and seat.fit in on.split() for d, on in marks)
    ]


def _reaches(solid):
    """How near to the axis, and how far from it, each free-form edge comes."""
    for edge in solid.Edges():
        if edge.geomType() == "BSPLINE":
            curve = BRepAdaptor_Curve(edge.wrapped)
            places = np.linspace(curve.FirstParameter(), curve.LastParameter(), 200)
            radii = [math.hypot(*curve.Value(place).Coord()[:2]) for place in places]
            yield from (min(radii), max(radii))


def _miss(levels, length):
    after = np.searchsorted(levels, levels + length)
    return min(np.abs(levels.take(after - k, mode="clip") - levels - length).min() for k in (0, 1))


def balloons(sheet):
    rings = [
        c for c in sheet.space.query("CIRCLE[layer=='THIN']") if abs(c.dxf.radius * sheet.scale - 4) < 1e-3
    ]
    inside = (t for t in sheet.labels for c in rings if t.dxf.insert.distance(c.dxf.center) < c.dxf.radius)
    return sorted(int(label.dxf.text) for label in inside)


def overall_sizes(machine):
    boxes = [p.part.solid.moved(location(p.pose(machine.state()))).BoundingBox() for p in machine.pieces]
    return [
        max(getattr(b, f"{a}max") for b in boxes) - min(getattr(b, f"{a}min") for b in boxes) for a in "xyz"
    ]


def faults_of(built):
    """All that is wrong with the drawings of a build."""
    faults = []
    for row in built.parts:
        if not row["bought"]:
            sheet, part = Sheet(built.folder / row["drawing"]), built.machine.parts[row["name"]]
            found = illegible(sheet) + untrue(sheet, part) + unmarked(sheet, part)
            found += [text for text in sheet.texts if text.startswith("NOT DIMENSIONED")]
            faults += [f"{row['name']}: {fault}" for fault in found + ["no dimensions"] * (not sheet.sizes)]
    if len(built.machine.pieces) > 1:
        sheet = Sheet(built.folder / "drawings/assembly.dxf")
        faults += [f"assembly: {fault}" for fault in illegible(sheet)]
        if balloons(sheet) != [row["item"] for row in built.parts]:
            faults.append(f"assembly: the balloons are {balloons(sheet)}")
    return faults
