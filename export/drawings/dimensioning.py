"""A planned view of a part, dimensioned at one scale."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from drivewright.export.drawings.aspect import Aspect, Z
from drivewright.export.drawings.features import SAME_MM
from drivewright.export.drawings.keyways import Keyway
from drivewright.export.drawings.paper import Block, Layer
from drivewright.export.drawings.part_views import AXES, Diameter, PartViews, Plan
from drivewright.export.drawings.view import BOTTOM, LEFT, PITCH, RIGHT, TOP, Size, View, along, dot

_MOST_DIAMETERS = 18
_MOST_BASELINES = 3
_LEAST_ORDINATES = 12
_KEYWAY_WIDTHS = {False: "<> P9", True: "<> JS9"}
"""A parallel key is tight in its shaft, and a hub slides over it."""


def dimensioned(part: PartViews, plan: Plan, scale: float, *caption: str) -> Block:
    aspect = plan.aspect
    view = View(aspect.figure, aspect.extent, scale)
    lengths: dict[complex, list[Size]] = defaultdict(list)
    _centre_lines(view, part, plan)
    for axis, direction in enumerate(AXES):
        if not aspect.faces(direction):
            _levels(view, part, plan, axis, lengths)
    diameters = sorted(plan.diameters, key=lambda diameter: -diameter.weight)
    kept = [d for rank, d in enumerate(diameters) if rank < _MOST_DIAMETERS or d.label != "Ø<>"]
    if part.is_shaft and kept:
        view.across(TOP, _shaft_diameters(aspect, kept, plan.keyways))
    elif kept:
        _diameters(aspect, kept, lengths)
    for keyway in plan.keyways:
        _keyway(aspect, keyway, lengths)
    for side, sizes in lengths.items():
        view.lengths(side, sizes)
    view.callouts(plan.callouts)
    view.caption(*filter(None, [plan.caption, *caption]))
    return view.block


def _centre_lines(view: View, part: PartViews, plan: Plan) -> None:
    aspect, box = plan.aspect, plan.aspect.extent
    if part.is_round and aspect.faces(Z):
        view.centre_line(complex(box.left, 0), complex(box.right, 0))
        view.centre_line(complex(0, box.bottom), complex(0, box.top))
    elif part.is_round:
        view.centre_line(*(aspect.point(end * Z) for end in (part.features.low, part.features.high)))
    for ends in {
        (aspect.point(start.round(4)), aspect.point(end.round(4))): None for start, end in plan.axes
    }:
        view.centre_line(*ends)
    for centre, radius in plan.circles:
        view.circle(centre, radius, Layer.CENTRE)
    for centre, radius in dict.fromkeys(plan.centres):
        view.centre_mark(centre, radius)


def _witness(plan: Plan, axis: int, level: float, side: complex) -> complex:
    """A hole's centre at that level, or else a drawn point, or else the edge of the view."""
    aspect, run = plan.aspect, plan.aspect.point(AXES[axis])
    centres = [centre for centre, _ in plan.centres if abs(dot(centre, run) - level) < SAME_MM]
    if centres:
        return max(centres, key=lambda centre: dot(centre, side))
    found = aspect.witness(AXES[axis], level, side, within=2e-3)
    found = aspect.witness(AXES[axis], level, side, within=0.05) if found is None else found
    edge = max(dot(corner, side) for corner in (aspect.extent.low, aspect.extent.high))
    return level * run + edge * side if found is None else found


def _on_axis(plan: Plan, side: complex) -> complex:
    """The end of the centre line that is nearest a side."""
    extent = plan.aspect.extent
    return side * max(dot(extent.low, side), dot(extent.high, side))


def _nearer_side(plan: Plan, axis: int, level: float, side: complex) -> complex:
    """That side, unless the extension line would be much shorter to the opposite one."""
    middle = plan.aspect.extent.centre
    here, there = (dot(_witness(plan, axis, level, way) - middle, way) for way in (side, -side))
    return -side if there > here + 0.3 * abs(dot(plan.aspect.extent.size, side)) else side


def _inner_levels(part: PartViews, plan: Plan, axis: int, scale: float) -> list[float]:
    """Those between the ends, other than the datum: the weightiest, as many as there is room for."""
    low, high, datum = (float(values[axis]) for values in (part.features.low, part.features.high, part.datum))
    weights = dict(plan.levels[axis])
    if axis == 2 and not plan.aspect.faces(Z):
        weights |= {keyway.bottom_mm: np.inf for keyway in plan.keyways}
    inner = [at for at in weights if low + SAME_MM < at < high - SAME_MM and abs(at - datum) > SAME_MM]
    room = max(_LEAST_ORDINATES, int((high - low) * scale / PITCH) + 2)
    ranked = sorted(inner, key=lambda level: -weights[level])
    return sorted(level for rank, level in enumerate(ranked) if rank < room or weights[level] == np.inf)


def _levels(view: View, part: PartViews, plan: Plan, axis: int, lengths: dict[complex, list[Size]]) -> None:
    """A few are given from the datum one by one, and more as ordinates. Pairs about the axis are widths."""
    side, other = plan.aspect.sides_along(AXES[axis])
    other = side if other == RIGHT or plan.diameters else other
    low, high, datum = (float(values[axis]) for values in (part.features.low, part.features.high, part.datum))
    levels = [level for other_plan in part.plans for level in other_plan.levels[axis]]
    ends = [end for end in (low, high) if any(abs(end - level) < SAME_MM for level in levels)]
    inner = _inner_levels(part, plan, axis, view.scale)
    centred = part.is_round and axis < 2
    if centred and len(inner) <= 2 * _MOST_BASELINES:
        for half in [
            level for level in inner if level > 0 and any(abs(level + twin) < SAME_MM for twin in inner)
        ]:
            lengths[other].append(Size(_witness(plan, axis, -half, other), _witness(plan, axis, half, other)))
            inner = [level for level in inner if abs(abs(level) - half) > SAME_MM]
    if centred and abs(low + high) > 0.05:
        inner += [end for end in ends if axis in plan.overall and abs(end) > SAME_MM][:1]
    origin = _on_axis(plan, side) if centred else _witness(plan, axis, datum, side)
    points = [_witness(plan, axis, level, side) for level in inner]
    if len(points) > _MOST_BASELINES:
        view.ordinates(side, origin, [origin, *points])
    else:
        for level in inner:
            near = side if plan.diameters else _nearer_side(plan, axis, level, side)
            start = _on_axis(plan, near) if centred else _witness(plan, axis, datum, near)
            lengths[near].append(Size(start, _witness(plan, axis, level, near)))
    if axis in plan.overall:
        first, second = (_witness(plan, axis, end, side) for end in (low, high))
        lengths[side].append(Size(first, second) if len(ends) == 2 else Size(first, second, "(<>)", 1))


def _diameters(aspect: Aspect, diameters: Sequence[Diameter], lengths: dict[complex, list[Size]]) -> None:
    """Each goes out at the end from which its extension lines cross the least material."""
    axis = aspect.point(Z)
    across, ends = along(axis), (float(aspect.features.low[2]), float(aspect.features.high[2]))
    given: dict[tuple[float, str, bool], Diameter] = {}
    for diameter in sorted(diameters, key=lambda diameter: diameter.size):
        alike = round(diameter.size, 3), diameter.label, diameter.hollow
        if given.setdefault(alike, diameter) is not diameter and diameter.label == "Ø<>":
            continue
        below, above = diameter.bottom - ends[0], ends[1] - diameter.top
        crowding = 0.03 * (ends[1] - ends[0]) * (len(lengths[axis]) - len(lengths[-axis]))
        side, height = (axis, diameter.top) if above + crowding <= below else (-axis, diameter.bottom)
        first, second = (diameter.centre + height * axis + s * across * diameter.size / 2 for s in (-1, 1))
        lengths[side].append(Size(first, second, diameter.label, diameter.decimals))


def _shaft_diameters(aspect: Aspect, diameters: Sequence[Diameter], keyways: Sequence[Keyway]) -> list[Size]:
    """Each stands on its step, clear of a keyway and of the others."""
    sizes: list[Size] = []
    for diameter in sorted(diameters, key=lambda diameter: diameter.top - diameter.bottom):
        heights = diameter.bottom + (diameter.top - diameter.bottom) * np.array(
            [0.5, 0.3, 0.7, 0.12, 0.88, 0.04]
        )
        busy = [
            any(k.bottom_mm < z < k.top_mm for k in keyways)
            + 2
            * any(abs(z * aspect.point(Z).real - s.first.real) < aspect.extent.size.real / 50 for s in sizes)
            for z in heights
        ]
        middle = diameter.centre + float(heights[np.argmin(busy)]) * aspect.point(Z)
        first, second = (middle + sense * 0.5j * diameter.size for sense in (-1, 1))
        sizes.append(Size(first, second, diameter.label, diameter.decimals))
    return sizes


def _keyway(aspect: Aspect, keyway: Keyway, lengths: dict[complex, list[Size]]) -> None:
    """Along the shaft, its length. Across it, its width, and its floor from the far side of the seat."""
    if not aspect.faces(Z):
        first, second = (
            aspect.point(z * Z + keyway.floor_mm * keyway.outwards) for z in (keyway.bottom_mm, keyway.top_mm)
        )
        lengths[aspect.sides_along(Z)[0]].append(Size(first, second))
        return
    outwards, sideways = aspect.point(keyway.outwards), aspect.point(keyway.sideways) * keyway.width_mm / 2
    floor = outwards * keyway.floor_mm
    side = complex(round(outwards.real), round(outwards.imag))
    lengths[side].append(Size(floor - sideways, floor + sideways, _KEYWAY_WIDTHS[keyway.seat.hollow]))
    opposite = any(
        np.allclose(plane.points @ keyway.outwards, -keyway.floor_mm) for plane in aspect.features.planes
    )
    back = -floor if opposite else -outwards * keyway.seat.diameter / 2
    lengths[LEFT if side.imag else BOTTOM].append(Size(back, floor))
