"""Holes, pins and radii, gathered into patterns and put into words."""

import cmath
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from drivewright.export.drawings.aspect import Aspect
from drivewright.export.drawings.features import PARALLEL, SAME_MM, Cylinder, Features, widest_gap
from drivewright.export.drawings.lettering import size_text, wrapped
from drivewright.export.drawings.view import Callout
from drivewright.geometry.curves import Floats

Labeller: TypeAlias = Callable[[Cylinder], str]
_NOTE_WIDTH = 64
_MOST_CIRCLES = 3


@dataclass(frozen=True)
class Pattern:
    """Like holes or pins. `floor` is the direction from a blind hole's mouth to its floor, for the first.

    `length` is a pin's, a groove's width, or a blind hole's depth from its mouth; None goes through.
    """

    cylinders: Sequence[Cylinder]
    label: str
    floor: Floats | None
    length: float | None

    @property
    def first(self) -> Cylinder:
        return self.cylinders[0]

    @property
    def is_groove(self) -> bool:
        return self.first.hollow and self.floor is None and self.length is not None

    def words(self, eye: Floats | None = None) -> str:
        """`6× M<>, 16 deep`. Seen from `eye`, a hole that opens on the other face says so."""
        size = f"{len(self.cylinders)}× {self.label}" if len(self.cylinders) > 1 else self.label
        if self.length is None:
            return f"{size} through"
        if self.is_groove:
            return f"{size} groove, {size_text(self.length, 2)} wide"
        if self.floor is None:
            return f"{size}, {size_text(self.length, 2)} long"
        far = ", far side" if eye is not None and self.floor @ eye > 0 else ""
        return f"{size}, {size_text(self.length, 1)} deep{far}"


def patterns(features: Features, cylinders: Sequence[Cylinder], label: Labeller) -> list[Pattern]:
    """Upright holes are gathered by their height too, so that two flanges keep their own patterns."""
    groups: dict[tuple[Any, ...], list[Pattern]] = defaultdict(list)
    bores = _Bores(features, cylinders)
    for cylinder in cylinders:
        floor, length = bores.sound(cylinder) if cylinder.hollow else (None, cylinder.length)
        direction = tuple((cylinder.axis if floor is None else floor).round(4) + 0.0)
        level = round(cylinder.start[2], 2) if cylinder.offset < math.inf else None
        one = Pattern([cylinder], label(cylinder), floor, length)
        size = round(cylinder.diameter, 3), length and round(length, 1)
        groups[size, cylinder.hollow, direction, level, one.label].append(one)
    return [replace(alike[0], cylinders=[one.first for one in alike]) for alike in groups.values()]


class _Bores:
    """Holes that run on into each other, as a hole does into its counterbore or across a groove."""

    def __init__(self, features: Features, cylinders: Sequence[Cylinder]) -> None:
        self._features = features
        self._entered = {(self._spot(c, -s), s): c for c in cylinders if c.hollow for s in (1, -1)}

    def sound(self, hole: Cylinder) -> tuple[Floats | None, float | None]:
        """The direction to its floor, if it has one; and its depth, or its width if it is a groove."""
        run = [*self._beyond(hole, -1)[::-1], hole, *self._beyond(hole, 1)]
        own = [part for part in run if part.diameter < hole.diameter + SAME_MM]
        match self._features.is_closed(own[0], -1), self._features.is_closed(own[-1], 1):
            case True, True:
                return None, hole.length
            case True, False:
                return -hole.axis, float((run[-1].end - own[0].start) @ hole.axis)
            case False, True:
                return hole.axis, float((own[-1].end - run[0].start) @ hole.axis)
        return None, None

    def _beyond(self, hole: Cylinder, sense: int) -> list[Cylinder]:
        """Those that follow on from it one way, for as long as they are no narrower."""
        run = [hole]
        while part := self._entered.get((self._spot(run[-1], sense), sense)):
            if part.diameter < hole.diameter - SAME_MM or part.axis @ hole.axis < PARALLEL or part in run:
                break
            run.append(part)
        return run[1:]

    @staticmethod
    def _spot(hole: Cylinder, sense: int) -> tuple[float, ...]:
        """Its end or its start, rounded where no round number lies on the edge."""
        return tuple(((hole.end if sense > 0 else hole.start) + 0.001234).round(2).tolist())


def stacks(aspect: Aspect, found: Sequence[Pattern]) -> list[list[Pattern]]:
    """Patterns on the same centres, such as holes and their counterbores, the smallest first."""
    by_centres: dict[frozenset[complex], list[Pattern]] = defaultdict(list)
    for pattern in sorted(found, key=lambda pattern: pattern.first.diameter):
        by_centres[frozenset(np.round(centres(aspect, pattern), 2).tolist())].append(pattern)
    return list(by_centres.values())


def centres(aspect: Aspect, pattern: Pattern) -> list[complex]:
    return [aspect.point(cylinder.start) for cylinder in pattern.cylinders]


def name_of(pattern: Pattern) -> str:
    return f"{'each' if len(pattern.cylinders) > 1 else 'the'} Ø{size_text(pattern.first.diameter)}"


def clock_deg(point: complex) -> float:
    """Clockwise from the top of the view."""
    return round(90 - math.degrees(cmath.phase(point)), 2) % 360


def on_circle(points: Sequence[complex]) -> str | None:
    """Where points lie, if they all lie on one circle about the axis."""
    radii = [abs(point) for point in points]
    if max(radii) - min(radii) > SAME_MM or radii[0] < SAME_MM:
        return None
    angles = sorted({clock_deg(point) for point in points})
    circle = f"on Ø{size_text(2 * radii[0])}" if len(angles) > 1 else f"{size_text(radii[0])} from the axis"
    if len(angles) > 1 and np.allclose(np.diff(angles), 360 / len(angles), atol=0.02):
        return f"equally spaced {circle}, first at {size_text(angles[0], 2)}°"
    return f"{circle} at {', '.join(f'{size_text(angle, 2)}°' for angle in angles)}"


def _by_radius(points: Iterable[complex], centre: complex) -> dict[float, list[complex]]:
    rings: dict[float, list[complex]] = defaultdict(list)
    for point in points:
        radius = abs(point - centre)
        rings[next((known for known in rings if abs(known - radius) < SAME_MM / 2), radius)].append(point)
    return rings


def circles_of(
    points: Sequence[complex], hubs: Mapping[str, Sequence[complex]], *, polar: bool
) -> tuple[str | None, list[tuple[complex, float]]]:
    """Where points lie, and the circles to draw; None if circles do not place them all.

    `hubs` holds the centres that they may stand round, by name. With `polar`, so does the origin.
    """
    left, places, circles = list(dict.fromkeys(points)), [], []
    for name, middles in hubs.items():
        for radius in _by_radius(left, middles[0]):
            rings = [
                [p - middle for p in left if abs(abs(p - middle) - radius) < SAME_MM] for middle in middles
            ]
            place, *differing = {on_circle(ring) if len(ring) > 2 else None for ring in rings}
            if place and place.startswith("equally") and not differing:
                places.append(f"{len(rings[0])} {place.replace(',', f' about {name},')}")
                circles += [(middle, radius) for middle in middles]
                left = [
                    p for p in left if all(abs(abs(p - middle) - radius) >= SAME_MM for middle in middles)
                ]
    rest = _by_radius(left, 0)
    if rest and (not polar or len(rest) > _MOST_CIRCLES):
        return None, []
    for radius, ring in rest.items():
        number = f"{len(ring)} " if len(ring) > 1 and (places or len(rest) > 1) else ""
        places += [number + place] if (place := on_circle(ring)) else []
        circles += [(0j, round(radius, 6))] * (len(ring) > 1)
    return "; ".join(places), circles


def lines_of(*sentences: str | None) -> list[str]:
    """The first stays whole, since it holds the size."""
    first, *rest = [sentence for sentence in sentences if sentence]
    return [first, *(line for sentence in rest for line in wrapped(sentence, _NOTE_WIDTH))]


def stack_callout(aspect: Aspect, stack: Sequence[Pattern], place: str | None, turn: int) -> Callout:
    """`turn` numbers the callouts of a view, so that each points at a different side of it."""
    first, middle = stack[0], aspect.extent.centre
    # The lengths of a hole on both sides of a groove come to the same words.
    _, *others = dict.fromkeys(
        p.words(aspect.eye).replace("<>", size_text(p.first.diameter, 3)) for p in stack
    )
    aim = cmath.rect(1, (0.6, -0.6, 0.1, 1.0, -1.0)[turn % 5])
    centre = max(centres(aspect, first), key=lambda centre: ((centre - middle) / aim).real)
    return Callout(
        "diameter", centre, first.first.diameter / 2, lines_of(first.words(aspect.eye), *others, place)
    )


def radius_callouts(aspect: Aspect, arcs: Sequence[Cylinder], is_round: bool, most: int = 5) -> list[Callout]:
    """One for each radius, for those that cover most of the outline."""
    groups: dict[tuple[float, bool], list[Cylinder]] = defaultdict(list)
    for arc in arcs:
        groups[round(arc.diameter, 2), arc.hollow].append(arc)
    callouts, small = [], abs(aspect.extent.size) / 10
    for alike in sorted(groups.values(), key=lambda alike: -sum(arc.area for arc in alike))[:most]:
        arc = max(alike, key=lambda arc: aspect.points(arc.points).real.mean())
        centre = aspect.point(arc.start)
        spokes = aspect.points(arc.points) - centre
        towards = complex(
            spokes[np.argsort(spokes.real)[len(spokes) * 3 // 4]]
            if arc.share > 0.3 or arc.faces > 1
            else spokes.mean()
        )
        middles = list({complex(np.round(aspect.point(arc.start), 4)) for arc in alike})
        count = f"{len(middles)}× " if len(middles) > 1 else ""
        large = arc.diameter > abs(aspect.extent.size) / 3 and arc.faces == 1
        sweep = f" over {size_text(360 - math.degrees(widest_gap(np.angle(spokes))), 2)}°" if large else ""
        place = on_circle(middles) if is_round else None
        if place and (place.startswith("equally") or (len(middles) == 1 and arc.diameter > small)):
            place = f"centre{'s' * (len(middles) > 1)} {place}"
        else:
            place = None
        lines = lines_of(f"{count}R<>{sweep}", place)
        callouts.append(Callout("radius", centre, arc.diameter / 2, lines, towards / abs(towards)))
    return callouts
