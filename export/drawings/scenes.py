"""The whole machine from one direction: what is cut, what is seen, and where each balloon points."""

import cmath
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from drivewright.assemblies.machine import Piece
from drivewright.assemblies.motion import Matrix, moved
from drivewright.export.drawings.aspect import Z
from drivewright.export.drawings.features import PARALLEL, SAME_MM, Features
from drivewright.export.drawings.linework import (
    Area,
    add_segments,
    coordinates,
    points_of,
    rings_of,
    segments_of,
)
from drivewright.export.drawings.paper import Box, Figure, Hatch, Layer, Polyline
from drivewright.export.drawings.projection import project
from drivewright.geometry.curves import Floats
from drivewright.parts.part import Colour, Part

_STEPS = 700
_SYMBOLS = {Colour.BEARING: (0.5, 0.5j), Colour.RUBBER: (0.6 + 0.6j, 0.6 - 0.6j), Colour.MOTOR: ()}
"""Envelopes are not hatched: a bearing gets an upright cross, and a seal a diagonal one."""
_DETAILS = "WXYZ"
_CROWD = 8
"""So many small parts in one window of a section call for an enlarged detail."""
_WINDOW = ((30, 90), (0.3, 0.15))
"""A window's side as a share of the largest section's, by the number of parts."""
_SMALL = 0.025


@dataclass
class Scene:
    """The machine from one direction. `anchors` has a point on each part that is given its balloon here."""

    matrix: Matrix
    figure: Figure
    extent: Box
    cut_through: dict[str, complex]
    seen: dict[str, complex]
    anchors: dict[str, complex] = field(default_factory=dict)
    thickness: dict[str, float] = field(default_factory=dict)
    """Of each part that is cut, roughly."""
    axes: list[tuple[complex, complex]] = field(default_factory=list)
    """The ends of the upright axes of toothed parts in a section, one for each place."""
    windows: list[tuple[str, Box]] = field(default_factory=list)

    def point(self, place: Floats) -> complex:
        return complex(*(self.matrix[:2, :3] @ place))


def section_planes(
    poses: Mapping[Piece, Matrix], features: Mapping[str, Features]
) -> list[tuple[Floats, Floats]]:
    """Upright planes, as a direction and a point: the one that cuts most parts, and one for the rest."""
    middles, radii = [], []
    for piece, pose in poses.items():
        own = features[piece.part.name]
        middles.append(complex(*(pose[:2, :3] @ (own.low + own.high) / 2 + pose[:2, 3])))
        radii.append(np.abs(pose[:2, :3] * own.size / 2).sum(axis=1).min())
    centres, names = np.array(middles), np.array([piece.part.name for piece in poses])
    turns = dict.fromkeys(
        round(cmath.phase(c) % math.pi, 6) % round(math.pi, 6) for c in middles if abs(c) > 1
    )
    options = [(cmath.rect(1, turn), 0j) for turn in (0, math.pi / 2, *turns)]
    options += [
        (direction, centre)
        for centre in dict.fromkeys(centres.round(3).tolist())
        for direction in (1 + 0j, 1j)
    ]
    cuts = [set(names[np.abs(((centres - at) / way).imag) < 0.6 * np.array(radii)]) for way, at in options]
    first = max((0, 1), key=lambda index: len(cuts[index]) + (index == 0))
    second = max(range(len(options)), key=lambda index: len(cuts[index] - cuts[first]))
    chosen = [first, second] if len(cuts[second] - cuts[first]) > 1 else [first]
    return [
        (np.array([way.real, way.imag, 0]), np.array([at.real, at.imag, 0]))
        for way, at in (options[i] for i in chosen)
    ]


def scene_of(
    poses: Mapping[Piece, Matrix], features: Mapping[str, Features], matrix: Matrix, *, cut: bool
) -> Scene:
    placed = [(features[piece.part.name].surface, matrix @ pose) for piece, pose in poses.items()]
    found = project(placed, cut=cut, steps=_STEPS)
    outlines = [rings_of(area) if not area.is_empty else [] for area in found.cuts]
    segments = np.concatenate([found.visible, segments_of([ring for rings in outlines for ring in rings])])
    extent = Box.bounding(segments)
    scene = Scene(matrix, Figure(), extent, {}, {})
    add_segments(scene.figure, segments, Layer.OUTLINE, abs(extent.size) / 6000)
    order = {name: index for index, name in enumerate(features)}
    areas: dict[str, list[Area]] = defaultdict(list)
    for piece, (_, pose), area, rings in zip(poses, placed, found.cuts, outlines, strict=True):
        if rings:
            areas[piece.part.name] += list(shapely.get_parts(area))
            if piece.part.bought and piece.part.colour in _SYMBOLS:
                scene.figure.lines += _symbols(piece.part, area)
            elif not _is_solid_round(features[piece.part.name], pose, area):
                index, is_thin = order[piece.part.name], area.area / area.length < abs(extent.size) / 400
                spacing = (1.4, 2.0, 2.8)[index // 2 % 3] * (0.5 if is_thin else 1)
                scene.figure.hatches.append(Hatch(rings, 45 if index % 2 else 135, spacing))
    for index, (name, parts) in enumerate(areas.items()):
        largest = max(part.area for part in parts)
        spots = [complex(*part.point_on_surface().coords[0]) for part in parts if part.area > 0.5 * largest]
        scene.thickness[name] = max(2 * part.area / part.length for part in parts)
        scene.cut_through[name] = max(spots, key=lambda spot: spot.real * (-1) ** index)
    if cut:
        scene.axes = _gear_axes([(features[p.part.name], matrix @ pose) for p, pose in poses.items()])
    names = [piece.part.name for piece in poses]
    for index in np.argsort(np.abs(found.visible[:, 1] - found.visible[:, 0]), kind="stable").tolist():
        scene.seen[names[found.owners[index]]] = (
            complex(found.visible[index, 0] + found.visible[index, 1]) / 2
        )
    return scene


def _gear_axes(placed: Sequence[tuple[Features, Matrix]]) -> list[tuple[complex, complex]]:
    heights: dict[float, list[float]] = defaultdict(list)
    for own, pose in placed:
        if own.teeth and abs(pose[1, 2]) > PARALLEL and abs(pose[2, 3]) < SAME_MM:
            heights[round(pose[0, 3], 6)] += [pose[1, 3] + pose[1, 2] * end[2] for end in (own.low, own.high)]
    return [(complex(x, min(found)), complex(x, max(found))) for x, found in sorted(heights.items())]


def _symbols(part: Part, area: Area) -> list[Polyline]:
    lines = []
    for cut in shapely.get_parts(area):
        box = shapely.oriented_envelope(cut)
        if cut.area > 0.7 * box.area:
            first, second, third = (complex(*corner) for corner in box.exterior.coords[:3])
            for arm in _SYMBOLS[part.colour]:
                middle, reach = (
                    (first + third) / 2,
                    (arm.real * (second - first) + arm.imag * (third - second)) / 2,
                )
                lines.append(Polyline([middle - reach, middle + reach], Layer.OUTLINE))
    return lines


def _is_solid_round(features: Features, pose: Matrix, area: Area) -> bool:
    """Shafts, pins and bolts are not hatched where they are cut along their length."""
    middle = moved(pose, (features.low + features.high) / 2 * Z)
    is_long = features.size[2] > 0.7 * features.size[:2].max()
    return bool(
        features.turned and is_long and abs(pose[2, 2]) < 1e-6 and shapely.intersects_xy(area, *middle[:2])
    )


def share_out_balloons(
    poses: Mapping[Piece, Matrix], features: Mapping[str, Features], sections: Sequence[Scene], plan: Scene
) -> None:
    """Where a part is cut, or else where it is seen, or else on its hidden outline in the plan."""
    offers = [*((s, s.cut_through) for s in sections), *((s, s.seen) for s in (*sections, plan))]
    for name, (piece, pose) in {piece.part.name: (piece, pose) for piece, pose in poses.items()}.items():
        scene, spots = next(((scene, spots) for scene, spots in offers if name in spots), (plan, None))
        if spots is None:
            points = moved(pose, features[piece.part.name].surface.points)[:, :2]
            hull = shapely.multipoints(points).convex_hull
            plan.figure.lines += [Polyline(ring, Layer.HIDDEN) for ring in rings_of(hull)]
            spots = {name: complex(*hull.centroid.coords[0])}
        scene.anchors[name] = spots[name]


def details_of(sections: Sequence[Scene]) -> list[tuple[str, Scene]]:
    """Take the windows that are most crowded with small parts out into views of their own."""
    details = []
    largest = max(max(section.extent.size.real, section.extent.size.imag) for section in sections)
    parts = sum(len(section.anchors) for section in sections)
    side = largest * float(np.interp(parts, *_WINDOW))
    for letter in _DETAILS if parts >= 3 * _CROWD else "":
        crowds = ((section, _crowd(section, side, _SMALL * largest)) for section in sections)
        section, crowd = max(crowds, key=lambda entry: len(entry[1]))
        if len(crowd) < _CROWD:
            break
        window = Box.around(section.anchors[name] for name in crowd).grown(0.12 * side)
        inside = [name for name, spot in section.anchors.items() if window.holds(Box.around([spot]))]
        anchors = {name: section.anchors.pop(name) for name in inside}
        section.windows.append((letter, window))
        figure = _cropped(section.figure, window)
        details.append((letter, Scene(section.matrix, figure, window, {}, {}, anchors)))
    return details


def _crowd(section: Scene, side: float, thinnest: float) -> list[str]:
    """The most parts that one square holds, of those that are thinner than a limit."""
    names = [name for name in section.anchors if section.thickness.get(name, 0.0) < thinnest]
    spots = np.array([section.anchors[name] for name in names], dtype=complex)
    across, up = ((gap >= 0) & (gap <= side) for gap in (v - v[:, None] for v in (spots.real, spots.imag)))
    counts = across.astype(float) @ up.T.astype(float)
    if not counts.size:
        return []
    left, bottom = np.unravel_index(counts.argmax(), counts.shape)
    return [names[index] for index in np.flatnonzero(across[left] & up[bottom])]


def _cropped(figure: Figure, window: Box) -> Figure:
    turn = np.exp(1j * np.linspace(0, math.tau, 97))
    paths = [line.points for line in figure.lines] + [c.centre + c.radius * turn for c in figure.circles]
    lines = shapely.clip_by_rect(shapely.MultiLineString([coordinates(path) for path in paths]), *window)
    cropped = Figure([Polyline(points_of(line), Layer.OUTLINE) for line in shapely.get_parts(lines)])
    for hatch in figure.hatches:
        area = shapely.build_area(shapely.MultiLineString([coordinates(ring) for ring in hatch.rings]))
        inside = shapely.make_valid(
            shapely.clip_by_rect(area, *window), method="structure", keep_collapsed=False
        )
        if not inside.is_empty:
            cropped.hatches.append(Hatch(rings_of(inside), hatch.angle_deg, max(hatch.spacing, 1.2)))
    cropped.lines.append(Polyline(window.outline))
    return cropped
