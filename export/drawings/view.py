"""A view with its dimensions, leaders and balloons, laid out so that no text lies on another.

A side of the view is its outward direction: 1 is right, 1j is up. Each thing added to a side stands
beyond what is there already, so add the small things first.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal

import numpy as np

from drivewright.export.drawings.lettering import HEIGHT, decimals_of, size_text, text_width
from drivewright.export.drawings.paper import (
    Arrowhead,
    Block,
    Box,
    Circle,
    Dimension,
    Figure,
    Item,
    Layer,
    Mark,
    Polyline,
    Text,
)

RIGHT, TOP, LEFT, BOTTOM = 1 + 0j, 1j, -1 + 0j, -1j
PITCH = 4.2
"""The least distance between lines of text."""
_LANE, _CLEAR, _LIFT = 7.0, 3.0, 0.9
_BALLOON = 4.0
_FITTED = re.compile(r"<> [A-Za-z]{1,2}\d")
"""A size with a fit is given to the micrometre."""


@dataclass(frozen=True)
class Size:
    """Two points of a view, in the solid's millimetres. In `label`, `<>` stands for the size."""

    first: complex
    second: complex
    label: str = "<>"
    decimals: int | None = None


@dataclass(frozen=True)
class Callout:
    """A circle or an arc, with the lines that say what it is. The first line holds `<>`."""

    kind: Literal["diameter", "radius"]
    centre: complex
    radius: float
    lines: Sequence[str]
    towards: complex | None = None
    """The direction from the centre in which an arc is to be pointed at."""


def dot(point: complex, direction: complex) -> float:
    return point.real * direction.real + point.imag * direction.imag


def along(side: complex) -> complex:
    """The direction that runs along a side, and that its text reads in."""
    return RIGHT if side.imag else TOP


def spread(wanted: Sequence[float], widths: Sequence[float]) -> list[float]:
    """Centres as near to the rising `wanted` ones as they can be without overlapping."""
    packed = np.cumsum(widths) - np.asarray(widths) / 2
    pools: list[list[float]] = []
    for slack in np.asarray(wanted) - packed:
        pools.append([float(slack)])
        while len(pools) > 1 and sum(pools[-2]) / len(pools[-2]) > sum(pools[-1]) / len(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    slacks = [sum(pool) / len(pool) for pool in pools for _ in pool]
    return [float(place + slack) for place, slack in zip(packed, slacks, strict=True)]


def _written(size: float, label: str, decimals: int | None) -> tuple[str, int]:
    places = decimals_of(size) if decimals is None else decimals
    places = 3 if _FITTED.search(label) else places
    return label.replace("<>", size_text(size, places)), places


class View:
    """`extent` is the figure's box, in the solid's millimetres."""

    def __init__(self, figure: Figure, extent: Box, scale: float) -> None:
        self.scale = scale
        self.outline = Box.around([extent.low * scale, extent.high * scale])
        self.block = Block(self.outline.grown(_CLEAR), [], figure, scale)
        corners = (self.outline.low, self.outline.high)
        self._edge = {
            side: max(dot(c, side) for c in corners) + _CLEAR for side in (RIGHT, TOP, LEFT, BOTTOM)
        }
        self._taken: list[Box] = []

    def centre_line(self, first: complex, second: complex) -> None:
        overrun = (second - first) / abs(second - first) * 2
        self.add(Polyline([first * self.scale - overrun, second * self.scale + overrun], Layer.CENTRE))

    def centre_mark(self, centre: complex, radius: float) -> None:
        arm = radius * self.scale + 1.2
        for direction in (RIGHT, TOP):
            ends = [centre * self.scale + sense * arm * direction for sense in (-1, 1)]
            self.add(Polyline(ends, Layer.CENTRE if arm > 9 else Layer.THIN))

    def circle(self, centre: complex, radius: float, layer: Layer) -> None:
        self.add(Circle(centre * self.scale, radius * self.scale, layer))

    def lengths(self, side: complex, sizes: Sequence[Size]) -> None:
        """Dimensions along a side, the shortest nearest."""
        run, start = along(side), self._edge[side]
        witnesses = [dot(point, run) * self.scale for size in sizes for point in (size.first, size.second)]
        for size in sorted(sizes, key=lambda size: abs(dot(size.second - size.first, run))):
            for lane in count():
                distance = start + lane * _LANE + (_LANE - 2 if dot(run * 1j, side) < 0 else _CLEAR)
                dimension, room = self._length(side, distance, size, witnesses)
                if self._is_free(room):
                    break
            self.add(dimension, room)
            self._edge[side] = max(self._edge[side], start + (lane + 1) * _LANE)

    def _length(
        self, side: complex, distance: float, size: Size, witnesses: list[float]
    ) -> tuple[Dimension, Box]:
        run, base = along(side), side * distance
        first, second = sorted((size.first * self.scale, size.second * self.scale), key=lambda p: dot(p, run))
        low, high = dot(first, run), dot(second, run)
        text, places = _written((high - low) / self.scale, size.label, size.decimals)
        width, inside = text_width(text), high - low >= 7
        middle, tail = (low + high - width) / 2, 0 if inside else 4
        starts = [middle, middle - width / 2 - 1.5, middle + width / 2 + 1.5]
        starts = [start for start in starts if low + 0.5 < start < high - width - 0.5]
        starts += [high + 1.5 + tail, low - width - 1.5 - tail]
        crossings = [sum(start - 0.4 < at < start + width + 0.4 for at in witnesses) for start in starts]
        start = starts[0 if starts[0] == middle and high - low > 60 else crossings.index(min(crossings))]
        line = [base + run * min(low - tail, start), base + run * max(high + tail, start + width)]
        label = Text(base + run * complex(start, _LIFT), text, upright=run == TOP)
        picture: list[Mark] = [Polyline(line), label]
        for point, sense in ((first, -1), (second, 1)):
            foot = base + run * dot(point, run)
            picture += [
                Polyline([point, foot + 1.5 * side]),
                Arrowhead(foot, run * (sense if inside else -sense)),
            ]
        measured = (high - low) / self.scale
        dimension = Dimension(
            "linear", first, second, base + run * low, run == TOP, measured, places, size.label, picture
        )
        ends = [line[0] + 0.4 * run, line[1] - 0.4 * run]
        return dimension, Box.of([label.box, Box.around(ends)])

    def ordinates(self, side: complex, datum: complex, points: Sequence[complex]) -> None:
        """The distance of each point from the datum, which is marked 0."""
        run = along(side)
        points = sorted(points, key=lambda point: dot(point, run))
        sizes = [abs(dot(point - datum, run)) for point in points]
        texts = [_written(size, "<>", None) for size in sizes]
        tags = self._tags(side, [point * self.scale for point in points], [text for text, _ in texts])
        for point, size, (_, places), (leader, label) in zip(points, sizes, texts, tags, strict=True):
            ends = datum * self.scale, point * self.scale, complex(leader.points[-1])
            self.add(Dimension("ordinate", *ends, run == TOP, size, places, "<>", [leader, label]), label.box)

    def across(self, side: complex, sizes: Sequence[Size]) -> None:
        """Diameters drawn across a shaft where they are, with their figures in a row beside it."""
        run = along(side)
        sizes = sorted(sizes, key=lambda size: dot(size.first, run))
        ends = [
            sorted((s.first * self.scale, s.second * self.scale), key=lambda p: dot(p, side)) for s in sizes
        ]
        lengths = [abs(size.second - size.first) for size in sizes]
        texts = [_written(length, s.label, s.decimals) for length, s in zip(lengths, sizes, strict=True)]
        tags = self._tags(side, [near for _, near in ends], [text for text, _ in texts])
        for size, (far, near), length, (_, places), (leader, label) in zip(
            sizes, ends, lengths, texts, tags, strict=True
        ):
            sense = side if abs(near - far) > 6 else -side
            line = Polyline([far - (0 if sense == side else 4 * side), *leader.points])
            picture: list[Mark] = [line, Arrowhead(near, sense), Arrowhead(far, -sense), label]
            self.add(
                Dimension("linear", far, near, near, run == RIGHT, length, places, size.label, picture),
                label.box,
            )

    def _tags(
        self, side: complex, points: Sequence[complex], texts: Sequence[str]
    ) -> list[tuple[Polyline, Text]]:
        """A row of texts that stand square to a side, each at the end of a line that jogs to make room."""
        run, knee = along(side), self._edge[side]
        wanted = [dot(point, run) for point in points]
        places = spread(wanted, [PITCH] * len(points))
        jog = max((abs(a - b) for a, b in zip(wanted, places, strict=True)), default=0.0)
        for end in count(knee + 3 + min(jog / 2, 10), 2):
            tags = []
            for point, at, place, text in zip(points, wanted, places, texts, strict=True):
                tip, reading = side * end + run * place, RIGHT if side.real else TOP
                path = (
                    [point, side * knee + run * at, tip - 1.5 * side] if abs(at - place) > 0.01 else [point]
                )
                start = (
                    tip + side * (1 if side == reading else 1 + text_width(text)) - reading * 0.5j * HEIGHT
                )
                tags.append((Polyline([*path, tip]), Text(start, text, upright=reading == TOP)))
            if all(self._is_free(label.box) for _, label in tags):
                break
        if tags:
            self._edge[side] = end + 2 + max(map(text_width, texts))
        return tags

    def callouts(self, callouts: Sequence[Callout]) -> None:
        """A column of notes on the right, each with a leader. Add them after all else on that side."""
        aims = [c.centre + c.radius * (c.towards or 0.8 + 0.6j) for c in callouts]
        order = sorted(range(len(callouts)), key=lambda index: aims[index].imag)
        heights = [len(callouts[index].lines) * PITCH + 2.5 for index in order]
        middles = spread([aims[index].imag * self.scale + 4 for index in order], heights)
        for left in count(self._edge[RIGHT] + 5, 3):
            notes = [
                self._callout(callouts[index], complex(left, middle + height / 2 - PITCH - 1))
                for index, middle, height in zip(order, middles, heights, strict=True)
            ]
            if all(self._is_free(room) for _, room in notes):
                break
        for dimension, room in notes:
            self.add(dimension, room)

    def _callout(self, callout: Callout, elbow: complex) -> tuple[Dimension, Box]:
        centre, radius = callout.centre * self.scale, callout.radius * self.scale
        outwards = callout.towards or (elbow - centre) / abs(elbow - centre)
        tip, size = centre + radius * outwards, callout.radius * (2 if callout.kind == "diameter" else 1)
        first, places = _written(size, callout.lines[0], None)
        labels = [
            Text(elbow + complex(1, _LIFT - PITCH * row - 0.3 * bool(row)), line)
            for row, line in enumerate([first, *callout.lines[1:]])
        ]
        leader = Polyline([tip, elbow, elbow + text_width(first) + 1.5])
        picture: list[Mark] = [leader, Arrowhead(tip, (tip - elbow) / abs(tip - elbow)), *labels]
        other = centre - radius * outwards if callout.kind == "diameter" else centre
        dimension = Dimension(
            callout.kind, other, tip, elbow, False, size, places, "\n".join(callout.lines), picture
        )
        return dimension, Box.of(label.box for label in labels)

    def balloons(self, anchors: dict[str, complex], sides: Sequence[complex]) -> None:
        """A ringed number for each point, on the nearest side that has room."""
        rows: dict[complex, list[tuple[str, complex]]] = {side: [] for side in sides}
        pitch = 2 * _BALLOON + 1
        room = {side: dot(self.outline.size, along(side)) / pitch + 1 for side in sides}
        crowding = max(1.0, len(anchors) / sum(room.values()))
        points = {text: anchor * self.scale for text, anchor in anchors.items()}
        for text in sorted(points, key=lambda text: min(self._edge[s] - dot(points[text], s) for s in sides)):
            side = min(
                sides,
                key=lambda s: (len(rows[s]) >= room[s] * crowding, self._edge[s] - dot(points[text], s)),
            )
            rows[side].append((text, points[text]))
        for side, row in rows.items():
            if row:
                self._row_of_balloons(side, sorted(row, key=lambda entry: dot(entry[1], along(side))), pitch)

    def _row_of_balloons(self, side: complex, row: list[tuple[str, complex]], pitch: float) -> None:
        places = spread([dot(point, along(side)) for _, point in row], [pitch] * len(row))
        for distance in count(self._edge[side] + 3 * _BALLOON, 2):
            centres = [side * distance + along(side) * place for place in places]
            if all(self._is_free(Box.around([centre]).grown(_BALLOON)) for centre in centres):
                break
        _untangle(row, centres)
        for (text, point), centre in zip(row, centres, strict=True):
            self.add(Polyline([point, centre - side * _BALLOON]))
            self.add(Circle(point, 0.25, Layer.FRAME))
            self.add(Circle(centre, _BALLOON), Box.around([centre]).grown(_BALLOON))
            self.add(Text.centred(centre, text, 3.0 if len(text) < 3 else HEIGHT))
        self._edge[side] = distance + _BALLOON

    def letter(self, point: complex, text: str, away: complex) -> Text:
        """A large letter as near to a point as there is room, in a direction from it."""
        labels = (Text.centred(point * self.scale + away * distance, text, 5.0) for distance in count(5, 2))
        label = next(label for label in labels if self._is_free(label.box))
        self.add(label, label.box)
        return label

    def caption(self, *lines: str) -> None:
        """Above everything, so add it last."""
        for row, line in enumerate(reversed(lines)):
            height = 3.5 if row == len(lines) - 1 else HEIGHT
            label = Text.centred(complex(self.outline.centre.real, self.block.box.top + 4), line, height)
            self.add(label, label.box)

    def name_window(self, window: Box, text: str) -> None:
        """Frame a part of the view, and run a leader to its letter beside the view."""
        side = RIGHT if window.centre.real >= self.outline.centre.real / self.scale else LEFT
        corner = complex(window.right if side == RIGHT else window.left, window.top) * self.scale
        self.add(Polyline([point * self.scale for point in window.outline]))
        start = complex(side.real * self._edge[side], corner.imag + 4)
        label = self.letter(start / self.scale, text, side)
        self.add(Polyline([corner, label.box.centre]))

    def reserve(self, room: Box) -> None:
        """Keep text and dimension lines out of a box on the paper."""
        self._taken.append(room)

    def _is_free(self, room: Box) -> bool:
        near = room.grown(0.15)
        return not any(near.overlaps(taken) for taken in self._taken)

    def add(self, item: Item, room: Box | None = None) -> None:
        """An item in millimetres of paper, and the room that it keeps to itself."""
        self.block.items.append(item)
        marks = item.picture if isinstance(item, Dimension) else [item]
        boxes = [Box.around(mark.points) for mark in marks if isinstance(mark, Polyline)]
        boxes += [Box.around([m.centre]).grown(m.radius) for m in marks if isinstance(m, Circle)]
        if room:
            self._taken.append(room)
        self.block.box = Box.of([self.block.box, *boxes, *([room] if room else [])])


def _untangle(row: list[tuple[str, complex]], centres: list[complex]) -> None:
    """Swap balloons until their leaders are as short as swaps make them, and so do not cross."""
    for _ in range(len(row)):
        swapped = False
        for i in range(len(row)):
            for j in range(i + 1, min(len(row), i + 12)):
                a, b = row[i][1], row[j][1]
                if (
                    abs(a - centres[j]) + abs(b - centres[i])
                    < abs(a - centres[i]) + abs(b - centres[j]) - 1e-9
                ):
                    row[i], row[j], swapped = row[j], row[i], True
        if not swapped:
            return
