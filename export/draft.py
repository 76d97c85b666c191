"""A build while it is being written: what each part's files are named, and which of them are there."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, count
from pathlib import Path
from typing import Any

import numpy as np

from drivewright.assemblies.machine import Machine
from drivewright.export.animation import Animation
from drivewright.export.folder import file_name
from drivewright.parts.part import Blank, Part


class Draft:
    """`rows` is the bill of materials by name. An output enters its paths there, for later ones to use."""

    def __init__(self, machine: Machine, folder: Path) -> None:
        self.machine, self.folder = machine, folder
        stems, cuts = {"assembly"}, set[str]()
        self._stems = {name: _unique(file_name(name), stems) for name in machine.parts}
        self.blanks = {
            name: {_unique(stem, cuts): blank for stem, blank in _named_blanks(part)}
            for name, part in machine.parts.items()
        }
        """Each part's blanks, by the stem of their cutting files."""
        ordered = sorted(machine.parts.values(), key=lambda part: part.bought)
        self.rows = {part.name: self._row(item, part) for item, part in enumerate(ordered, 1)}

    @cached_property
    def animation(self) -> Animation:
        return Animation(self.machine)

    @property
    def made(self) -> list[Part]:
        return [part for part in self.machine.parts.values() if not part.bought]

    def part_file(self, name: str, pattern: str, column: str | None = None) -> Path:
        """Where to write a part's file, such as `step/{}.step`; `column` enters it in the part's row."""
        path = pattern.format(self._stems[name])
        if column:
            self.rows[name][column] = path
        return self.folder / path

    def _row(self, item: int, part: Part) -> dict[str, Any]:
        return {
            "item": item,
            "name": part.name,
            "description": part.description,
            "quantity": self.machine.quantities[part.name],
            "material": part.material,
            "treatment": part.treatment,
            "mass_kg": float(f"{part.mass_kg:.6g}"),
            "bought": part.bought,
            **dict.fromkeys(("step", "dxf", "drawing")),
            "blanks": [_blank_row(blank) for blank in part.blanks],
        }


def _unique(stem: str, taken: set[str]) -> str:
    """Different names can come to one file name, and some file systems ignore letter case."""
    stems = chain([stem], (f"{stem}~{number}" for number in count(2)))
    free = next(candidate for candidate in stems if candidate.casefold() not in taken)
    taken.add(free.casefold())
    return free


def _named_blanks(part: Part) -> Iterator[tuple[str, Blank]]:
    labels = [blank.label for blank in part.blanks]
    for number, (label, blank) in enumerate(zip(labels, part.blanks, strict=True), 1):
        ending = label if label and labels.count(label) == 1 else f"{label}{number}"
        yield file_name(f"{part.name}-{ending}" if len(labels) > 1 else part.name), blank


def _blank_row(blank: Blank) -> dict[str, Any]:
    points = blank.profile.outline.points(0.01)
    return {
        "count": blank.count,
        "thickness_mm": round(float(blank.thickness_mm), 3),
        "length_mm": round(float(np.ptp(points.real)), 1),
        "width_mm": round(float(np.ptp(points.imag)), 1),
        "dxf": None,
    }
