"""What stands on a sheet, in millimetres of paper. The DXF and the PDF are both written from this."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from drivewright.export.drawings.lettering import HEIGHT, text_width
from drivewright.geometry.curves import Points


class Layer(Enum):
    """Line width and dashes, after ISO 128."""

    FRAME = (0.7, ())
    OUTLINE = (0.35, ())
    THIN = (0.18, ())
    HIDDEN = (0.18, (2.0, 1.0))
    CENTRE = (0.18, (7.0, 1.0, 0.6, 1.0))
    HATCH = (0.13, ())

    def __init__(self, width: float, dashes: tuple[float, ...]) -> None:
        self.width = width
        self.dashes = dashes


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def bounding(cls, points: Points) -> "Box":
        """As `around`, for an array of many."""
        return cls(*(float(end(values)) for end in (np.min, np.max) for values in (points.real, points.imag)))

    @classmethod
    def of(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def low(self) -> complex:
        return complex(self.left, self.bottom)

    @property
    def high(self) -> complex:
        return complex(self.right, self.top)

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    @property
    def outline(self) -> list[complex]:
        return [self.low, complex(self.right, self.bottom), self.high, complex(self.left, self.top), self.low]

    def moved(self, shift: complex) -> "Box":
        return Box(
            self.left + shift.real, self.bottom + shift.imag, self.right + shift.real, self.top + shift.imag
        )

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.bottom <= other.bottom
            and other.top <= self.top
        )


@dataclass(frozen=True)
class Polyline:
    points: Sequence[complex] | Points
    layer: Layer = Layer.THIN


@dataclass(frozen=True)
class Circle:
    centre: complex
    radius: float
    layer: Layer = Layer.THIN


@dataclass(frozen=True)
class Arrowhead:
    """`direction` is the unit vector that it points in."""

    tip: complex
    direction: complex
    length: float = 2.5

    @property
    def corners(self) -> list[complex]:
        return [self.tip - self.direction * self.length * offset for offset in (0, 1 + 0.16j, 1 - 0.16j)]


@dataclass(frozen=True)
class Text:
    """One line from the left end of its baseline, level or reading upwards. `height` is a capital's."""

    at: complex
    text: str
    height: float = HEIGHT
    upright: bool = False

    @classmethod
    def centred(cls, middle: complex, text: str, height: float = HEIGHT) -> "Text":
        return cls(middle - complex(text_width(text, height), height) / 2, text, height)

    @property
    def box(self) -> Box:
        corners = (-0.3j * self.height, complex(text_width(self.text, self.height), 1.15 * self.height))
        return Box.around(self.at + corner * (1j if self.upright else 1) for corner in corners)


@dataclass(frozen=True)
class Hatch:
    """The area inside an odd number of the rings."""

    rings: Sequence[Points]
    angle_deg: float = 45.0
    spacing: float = 2.0


Mark: TypeAlias = Polyline | Circle | Arrowhead | Text


@dataclass(frozen=True)
class Dimension:
    """A size between two points, and the `picture` that shows it. In `label`, `<>` stands for the size.

    The points are a length's ends, an ordinate's datum and feature, a diameter's ends, or a radius's
    centre and end. `place` is on the dimension line, or at the end of the leader.
    """

    kind: Literal["linear", "ordinate", "diameter", "radius"]
    first: complex
    second: complex
    place: complex
    vertical: bool
    size_mm: float
    decimals: int
    label: str
    picture: Sequence[Mark]


Item: TypeAlias = Mark | Hatch | Dimension


@dataclass
class Figure:
    """A view of solids, in their own millimetres."""

    lines: list[Polyline] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    hatches: list[Hatch] = field(default_factory=list)

    def corners(self, layer: Layer) -> Points:
        """The points of a layer's lines, and the four extremes of its circles."""
        found = [np.asarray(line.points, dtype=complex) for line in self.lines if line.layer is layer]
        found += [c.centre + c.radius * np.array([1, 1j, -1, -1j]) for c in self.circles if c.layer is layer]
        return np.concatenate([np.zeros(0, dtype=complex), *found])

    def scaled(self, scale: float) -> Iterator[Item]:
        for hatch in self.hatches:
            yield Hatch([ring * scale for ring in hatch.rings], hatch.angle_deg, hatch.spacing)
        yield from (Polyline(np.asarray(line.points) * scale, line.layer) for line in self.lines)
        yield from (
            Circle(circle.centre * scale, circle.radius * scale, circle.layer) for circle in self.circles
        )


@dataclass
class Block:
    """A view or a table, with an origin of its own. `box` holds all of it."""

    box: Box
    items: list[Item] = field(default_factory=list)
    figure: Figure = field(default_factory=Figure)
    scale: float = 1.0

    def __iter__(self) -> Iterator[Item]:
        yield from self.figure.scaled(self.scale)
        yield from self.items


Placed: TypeAlias = list[tuple[complex, Block]]
"""Blocks, each with the place of its origin."""


@dataclass(frozen=True)
class Page:
    """One sheet. `scale` is that of its main views, as paper over true size."""

    title: str
    size: complex
    scale: float
    blocks: Placed
