"""A sheet as DXF. The main views are at true size, and the frame and text are scaled round them."""

import re
from functools import cache
from pathlib import Path

import ezdxf.units
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from drivewright.export import dxf
from drivewright.export.drawings.dxf_tags import DECIMALS, DIMENSION_LAYER, STYLE, TEXT_LAYER, Tags
from drivewright.export.drawings.lettering import FONT_FILE, HEIGHT, NARROWING
from drivewright.export.drawings.paper import Layer, Page

_COLOURS = {Layer.FRAME: 7, Layer.OUTLINE: 7, Layer.THIN: 8, Layer.HIDDEN: 8, Layer.CENTRE: 1, Layer.HATCH: 8}
_FIRST_HANDLE = 0x1000
"""Above all that the empty file uses."""


def write_dxf(page: Page, file: Path) -> None:
    """ezdxf writes the header and the tables, and the entities are set into that."""
    text, space, table = _empty_file(page.size, page.scale)
    tags = Tags(page, space, table, _FIRST_HANDLE)
    for start, end, added in (
        ("TABLE\n  2\nBLOCK_RECORD", "ENDTAB", tags.records),
        ("SECTION\n  2\nBLOCKS", "ENDSEC", tags.blocks),
        ("SECTION\n  2\nENTITIES", "ENDSEC", tags.entities),
    ):
        place = text.index(f"  0\n{end}\n", text.index(f"  0\n{start}\n"))
        text = "".join([text[:place], *added, text[place:]])
    text = re.sub(r"(?<=\$HANDSEED\n  5\n)\w+", next(tags.handles), text, count=1)
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(text.encode())


@cache
def _empty_file(size: complex, scale: float) -> tuple[str, str, str]:
    """Its text, and the handles of its model space and of its table of blocks."""
    document = new("R2010", units=ezdxf.units.MM)
    _add_styles(document, 1 / scale)
    corner, space = size / scale, document.modelspace()
    document.header["$LTSCALE"], document.header["$LWDISPLAY"] = 1 / scale, 1
    space.reset_limits((0, 0), (corner.real, corner.imag))
    space.reset_extents((0, 0, 0), (corner.real, corner.imag, 0))
    document.set_modelspace_vport(1.05 * corner.imag, (corner.real / 2, corner.imag / 2))
    return dxf.as_text(document), space.block_record_handle, document.block_records.head.dxf.handle


def _add_styles(document: Drawing, factor: float) -> None:
    document.styles.add(STYLE, font=FONT_FILE, dxfattribs={"width": NARROWING})
    for layer in Layer:
        if layer.dashes:
            dashes = [length * (-1) ** index for index, length in enumerate(layer.dashes)]
            document.linetypes.add(layer.name, [sum(layer.dashes), *dashes])
        linetype, weight = layer.name if layer.dashes else "Continuous", round(100 * layer.width)
        document.layers.add(layer.name, color=_COLOURS[layer], linetype=linetype, lineweight=weight)
    for name in (TEXT_LAYER, DIMENSION_LAYER):
        document.layers.add(name, color=7, lineweight=18)
    sizes = {"dimtxt": HEIGHT, "dimasz": 2.5, "dimexe": 1.5, "dimexo": 0, "dimgap": 0.9, "dimscale": factor}
    lettering = {"dimtxsty": STYLE, "dimtad": 1, "dimtih": 0, "dimtoh": 0}
    numbers = {"dimdec": DECIMALS, "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1}
    document.dimstyles.new(STYLE, dxfattribs={**sizes, **lettering, **numbers})
