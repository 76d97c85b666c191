"""All the drawings of a build: a DXF for each sheet, and one PDF."""

import warnings
from collections.abc import Mapping
from dataclasses import replace

from drivewright.export.built import Built
from drivewright.export.draft import Draft
from drivewright.export.drawings.assembly_sheet import assembly_sheet
from drivewright.export.drawings.dxf_sheet import write_dxf
from drivewright.export.drawings.features import features_of
from drivewright.export.drawings.joints import Joints
from drivewright.export.drawings.mates import centre_distances
from drivewright.export.drawings.paper import Page
from drivewright.export.drawings.part_sheet import outline_sheet, part_sheet
from drivewright.export.drawings.pdf_sheets import write_pdf
from drivewright.export.drawings.tables import Title
from drivewright.parts.part import Part


def sheets(built: Built) -> dict[str | None, Page]:
    """The assembly sheet under None, unless there is one piece alone; then the made parts by name."""
    machine, rows = built.machine, built.parts
    features = {name: features_of(part) for name, part in machine.parts.items()}
    joints = Joints(machine, features)
    distances = centre_distances(machine)
    made = [row for row in rows if not row["bought"]]
    pages: dict[str | None, Page] = {}
    total = len(made) + (len(machine.pieces) > 1)

    def title(name: str, item: str, material: str, treatment: str, mass_kg: float, quantity: int) -> Title:
        sheet = f"{len(pages) + 1} / {total}"
        return Title(
            name, built.design.name, item, material, treatment, mass_kg, quantity, sheet, built.passed
        )

    if len(machine.pieces) > 1:
        whole = title(f"{built.design.name}, assembly", "", "see the parts list", "", machine.mass_kg, 1)
        pages[None] = assembly_sheet(machine, features, joints, rows, whole)
    for row in made:
        name, facts = row["name"], (row[key] for key in ("material", "treatment", "mass_kg", "quantity"))
        own = title(name, str(row["item"]), *facts)
        try:
            pages[name] = part_sheet(_with_mates(machine.parts[name], distances), features[name], joints, own)
        except (ArithmeticError, LookupError, ValueError) as error:
            # A user may add any solid at all, and one sheet must not cost them the whole build.
            warnings.warn(f"the drawing of {name} has its overall sizes only ({error!r})", stacklevel=1)
            pages[name] = outline_sheet(features[name], own)
    return pages


def _with_mates(part: Part, distances: Mapping[str, Mapping[str, float]]) -> Part:
    """A gear of a train has several mates, which its own table does not know."""
    if "Centre distance" in part.data:
        return part
    rows = {f"Centre distance to {mate}": f"{mm:.3f} mm" for mate, mm in distances.get(part.name, {}).items()}
    return replace(part, data={**part.data, **rows})


def write_drawings(built: Built, draft: Draft) -> None:
    pages = sheets(built)
    for name, page in pages.items():
        if name is None:
            write_dxf(page, draft.folder / "drawings/assembly.dxf")
        else:
            write_dxf(page, draft.part_file(name, "drawings/{}.dxf", "drawing"))
    if pages:
        write_pdf(list(pages.values()), built.design.name, draft.folder / "drawings/drawings.pdf")
