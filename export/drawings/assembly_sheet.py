"""The assembly sheet: sections, a plan, overall and mounting sizes, balloons and the parts list."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import shapely

from drivewright.assemblies.machine import Machine
from drivewright.export.drawings import tables
from drivewright.export.drawings.aspect import X, Y, Z
from drivewright.export.drawings.features import Features
from drivewright.export.drawings.joints import Joints
from drivewright.export.drawings.layout import FORMATS, SCALES, Content, lay_out, scale_within
from drivewright.export.drawings.mounting import Mounting
from drivewright.export.drawings.paper import Arrowhead, Block, Box, Layer, Page, Placed, Polyline
from drivewright.export.drawings.projection import looking
from drivewright.export.drawings.scenes import Scene, details_of, scene_of, section_planes, share_out_balloons
from drivewright.export.drawings.tables import Title, scale_text
from drivewright.export.drawings.view import BOTTOM, LEFT, RIGHT, TOP, Size, View, along
from drivewright.geometry.curves import Floats

_MOST_ROWS = 400
_MOST_DISTANCES = 4


def assembly_sheet(
    machine: Machine,
    features: Mapping[str, Features],
    joints: Joints,
    rows: Sequence[Mapping[str, Any]],
    title: Title,
) -> Page:
    poses = {piece: piece.pose(machine.state()) for piece in machine.pieces}
    planes = section_planes(poses, features)
    sections = [scene_of(poses, features, looking(right, Z, through), cut=True) for right, through in planes]
    plan = scene_of(poses, features, looking(X, Y), cut=False)
    share_out_balloons(poses, features, sections, plan)
    details = details_of(sections)
    mounting = Mounting(machine, joints, features)
    items = {row["name"]: str(row["item"]) for row in rows}

    def contents(scale: float, frame: Box) -> Iterator[Content]:
        blocks = [_section(s, "AB"[n], scale, items, mounting, main=n == 0) for n, s in enumerate(sections)]
        blocks.append(_plan(plan, planes, scale, items, mounting))
        tallest = frame.size.imag - 50
        lists = [*_parts_list(rows, tallest), *tables.table("Mounting", mounting.rows, (44, 130), tallest)]
        room = min(0.4 * frame.size.real, 400) * (1 + 1j)
        large, small = ([_detail(*entry, scale, size, items) for entry in details] for size in (room, 0j))
        # The most crowded details come first, and are the last to be made smaller.
        for kept in range(len(details), -1, -1):
            if kept or not details or frame.size.real > FORMATS["A1"].real:
                views: list[Placed] = [[(0j, block)] for block in (*blocks, *large[:kept], *small[kept:])]
                yield Content(views, lists, tables.notes(_notes(rows)))

    least = float(np.clip(60 + 5 * len(rows), 80, 270))
    return lay_out(contents, sections[0].extent.size, least, title, smallest="A3")


def _overall(scene: Scene, side: complex) -> Size:
    corners, run = scene.figure.corners(Layer.OUTLINE), along(side)
    levels, reach = (corners / run).real, (corners / side).real
    low, high = ((corner / run).real for corner in (scene.extent.low, scene.extent.high))
    ends = [
        level * run + reach[np.abs(levels - nearest) < 0.05].max() * side
        for level, nearest in ((low, levels.min()), (high, levels.max()))
    ]
    return Size(complex(ends[0]), complex(ends[1]), "(<>)", 1)


def _centre_distances(scene: Scene) -> tuple[complex, list[Size]]:
    """From the innermost gear's axis, on the side of the view that the gears are nearer to."""
    if not scene.axes:
        return TOP, []
    is_high = np.mean(scene.axes).imag > scene.extent.centre.imag
    first, *others = sorted((ends[int(is_high)] for ends in scene.axes), key=lambda end: abs(end.real))
    apart = {round(abs(end.real - first.real), 3): end for end in others}
    sizes = [Size(first, end, "(<>)", 3) for end in list(apart.values())[:_MOST_DISTANCES]]
    return TOP if is_high else BOTTOM, sizes


def _balloons(view: View, scene: Scene, items: Mapping[str, str], sides: Sequence[complex]) -> None:
    view.balloons({items[name]: spot for name, spot in scene.anchors.items()}, sides)


def _section(
    scene: Scene, letter: str, scale: float, items: Mapping[str, str], mounting: Mounting, *, main: bool
) -> Block:
    view = View(scene.figure, scene.extent, scale)
    if abs(scene.matrix[2, 3]) < 1e-6 and scene.extent.left < 0 < scene.extent.right:
        view.centre_line(1j * scene.extent.bottom, 1j * scene.extent.top)
    for ends in scene.axes:
        view.centre_line(*ends)
    for name, window in scene.windows:
        view.name_window(window, name)
    _balloons(view, scene, items, (LEFT, RIGHT, TOP) if len(scene.anchors) > 30 else (LEFT, RIGHT))
    sizes: dict[complex, list[Size]] = defaultdict(list)
    if main:
        sizes = mounting.sizes_in_section(scene.matrix, scene.extent)
        sizes[LEFT].append(_overall(scene, LEFT))
    side, distances = _centre_distances(scene)
    sizes[side] += distances
    for side, found in sizes.items():
        view.lengths(side, found)
    view.caption(f"{letter}–{letter}")
    return view.block


def _plan(
    scene: Scene,
    planes: Sequence[tuple[Floats, Floats]],
    scale: float,
    items: Mapping[str, str],
    mounting: Mounting,
) -> Block:
    view = View(scene.figure, scene.extent, scale)
    for letter, (direction, through) in zip("AB", planes, strict=False):
        way, at = scene.point(direction), scene.point(through)
        trace = shapely.LineString([(end.real, end.imag) for end in (at - 1e6 * way, at + 1e6 * way)])
        ends = [complex(*end) for end in shapely.clip_by_rect(trace, *scene.extent.grown(2 / scale)).coords]
        view.centre_line(*ends)
        for end, outwards in zip(ends, (-way, way), strict=True):
            tip = end * scale + 3 * outwards
            view.add(Polyline([end * scale, end * scale + 6 * outwards], Layer.FRAME))
            view.add(Polyline([tip, tip - 7j * way]))
            view.add(Arrowhead(tip, 1j * way, 3.5))
            view.reserve(Box.around([end * scale, end * scale + 6 * outwards, tip - 7j * way]).grown(0.5))
            view.letter(end + 6 * outwards / scale, letter, outwards)
    _balloons(view, scene, items, (TOP, LEFT))
    sizes, callouts = mounting.in_plan(view)
    for side in (BOTTOM, LEFT):
        view.lengths(side, [*sizes[side], _overall(scene, side)])
    view.callouts(callouts)
    view.caption("From above")
    return view.block


def _detail(letter: str, scene: Scene, main_scale: float, room: complex, items: Mapping[str, str]) -> Block:
    larger = SCALES[max(0, SCALES.index(main_scale) - 1)]
    scale = min(max(larger, scale_within(scene.extent.size, room)), 5 * main_scale)
    view = View(scene.figure, scene.extent, scale)
    _balloons(view, scene, items, (LEFT, RIGHT, TOP, BOTTOM))
    view.caption(f"{letter} ({scale_text(scale)})")
    return view.block


def _parts_list(rows: Sequence[Mapping[str, Any]], tallest: float) -> list[Block]:
    cells = [
        (
            str(row["item"]),
            row["name"],
            str(row["quantity"]),
            (row["bought"] and row["description"]) or row["material"],
        )
        for row in rows[:_MOST_ROWS]
    ]
    return tables.table(
        "Parts list", cells, (12, 70, 12, 100), tallest, ("Item", "Name", "Qty", "Material or designation")
    )


def _notes(rows: Sequence[Mapping[str, Any]]) -> list[str]:
    listed = f", which lists all {len(rows)}" if len(rows) > _MOST_ROWS else ""
    return [
        f"The item numbers are those of bom.csv{listed}. Bought parts are drawn as their envelopes.",
        "Sizes in brackets are for reference. Moving parts stand as they do with the input at 0°.",
    ]
