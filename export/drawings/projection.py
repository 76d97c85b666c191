"""Views and sections of meshes, with hidden lines removed.

The kernel's exact method can take minutes on a toothed part. Here the edges of the mesh are cut into
short steps, and each step is tested against the triangles that could cover it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import shapely
import trimesh
from numpy.typing import NDArray

from drivewright.assemblies.motion import Indices, Matrix, moved
from drivewright.export.drawings.linework import Area
from drivewright.geometry.curves import Floats, Points

Flags: TypeAlias = NDArray[np.bool_]

_SHARP_RAD = np.radians(31)
_EDGE_ON = 1e-4
_IN_FRONT_MM = 0.05
_OFF_SEAMS_MM = 1e-3
_BANDS = 96
_BATCH = 20_000


def looking(
    right: Sequence[float] | Floats, up: Sequence[float] | Floats, through: Floats | None = None
) -> Matrix:
    """From a solid's axes to a view's: right, up and towards the eye. Depth is nil at `through`."""
    matrix = np.eye(4)
    matrix[:3, :3] = right, up, np.cross(right, up)
    matrix[2, 3] = 0.0 if through is None else -matrix[2, :3] @ through
    return matrix


class Surface:
    """A mesh with its edges, worked out once for all views and all pieces of a part."""

    def __init__(self, mesh: trimesh.Trimesh) -> None:
        self.points: Floats = np.asarray(mesh.vertices)
        self.triangles: Indices = np.asarray(mesh.faces)
        self.faces: Indices = np.asarray(mesh.face_attributes["face"])
        corners = self.points[self.triangles]
        across = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        self.areas: Floats = np.linalg.norm(across, axis=1) / 2
        self.normals: Floats = across / np.maximum(2 * self.areas, 1e-30)[:, None]
        ends = np.sort(np.stack([self.triangles, np.roll(self.triangles, -1, axis=1)], axis=2).reshape(-1, 2))
        keys = ends[:, 0] * len(self.points) + ends[:, 1]
        order = np.argsort(keys, kind="stable")
        twins = np.flatnonzero(np.diff(keys[order]) == 0)
        self.edges: Indices = ends[order[twins]]
        self.sides: Indices = np.column_stack([order[twins], order[twins + 1]]) // 3
        self.sharp = self._sharp_edges()

    def _sharp_edges(self) -> Flags:
        """Two faces meet at an edge if the mesh bends there more than it does within either."""
        left, right = self.sides.T
        bend = np.arccos(np.clip((self.normals[left] * self.normals[right]).sum(axis=1), -1, 1))
        within = self.faces[left] == self.faces[right]
        usual = np.zeros(self.faces.max() + 1)
        np.maximum.at(usual, self.faces[left[within]], bend[within])
        least = np.minimum(_SHARP_RAD, 1.05 * usual[self.faces[self.sides]].max(axis=1) + 0.02)
        return np.asarray(~within & (bend > least))


@dataclass(frozen=True)
class Projection:
    """Segments are pairs of points. `owners` numbers each visible one's surface; `cuts` is by surface."""

    visible: Points
    owners: Indices
    hidden: Points
    cuts: list[Area]


def project(
    placed: Sequence[tuple[Surface, Matrix]],
    *,
    cut: bool = False,
    steps: int = 500,
    omit: Flags | None = None,
) -> Projection:
    """Look at surfaces placed in a view's axes. `cut` takes away all that is nearer than nil depth.

    `steps` is how many an edge across the whole view is tested in. `omit` flags the edges of a lone
    surface that are left out.
    """
    edges, covers, cuts = [], [], []
    for surface, matrix in placed:
        points = _in_view(surface, matrix)
        facing = surface.normals @ matrix[2, :3] > _EDGE_ON
        drawn = surface.sharp | (facing[surface.sides[:, 0]] != facing[surface.sides[:, 1]])
        if omit is not None:
            drawn &= ~omit
        if cut:
            facing &= (points[:, 2] < 0)[surface.triangles].any(axis=1)
        edges.append(_behind_plane(points[surface.edges[drawn]]) if cut else points[surface.edges[drawn]])
        covers.append(points[surface.triangles[facing]])
        cuts.append(_cut_face(surface, points) if cut else shapely.Polygon())
    owners = np.repeat(np.arange(len(edges)), [len(found) for found in edges])
    ends = np.concatenate(edges)
    kept = _nearest_of_coincident(ends)
    if not len(kept):
        return Projection(np.zeros((0, 2), complex), owners[kept], np.zeros((0, 2), complex), cuts)
    runs, edge, covered = _runs(ends[kept], steps, np.concatenate(covers), cuts, 0.0 if cut else np.inf)
    return Projection(runs[~covered], owners[kept][edge][~covered], runs[covered], cuts)


def _runs(
    ends: Floats, steps: int, covers: Floats, cuts: Sequence[Area], ceiling: float
) -> tuple[Points, Indices, Flags]:
    """The edges, cut wherever they pass under something: each run, its edge, and whether it is covered."""
    flat = ends[..., 0] + 1j * ends[..., 1]
    step = max(np.ptp(flat.real), np.ptp(flat.imag)) / steps
    counts = np.ceil(np.abs(flat[:, 1] - flat[:, 0]) / step).astype(np.int64)
    edge, rank = _expand(counts)
    samples = ends[edge, 0] + ((rank + 0.5) / counts[edge])[:, None] * (ends[:, 1] - ends[:, 0])[edge]
    covered = _under_cuts(samples, cuts)
    covered[~covered] = _covered(samples[~covered], covers, ceiling)
    first = np.flatnonzero((rank == 0) | (covered != np.roll(covered, 1)))
    last = np.append(first[1:], len(rank)) - 1
    shares = np.column_stack([rank[first], rank[last] + 1]) / counts[edge[first], None]
    return flat[edge[first], :1] + shares * np.diff(flat[edge[first]]), edge[first], covered[first]


def cut_through(surface: Surface, matrix: Matrix) -> Area:
    """The cut at nil depth alone."""
    return _cut_face(surface, _in_view(surface, matrix))


def _in_view(surface: Surface, matrix: Matrix) -> Floats:
    """Its points, a hair further off, so that a cut runs along no seam."""
    return np.asarray(moved(matrix, surface.points) - (0, 0, _OFF_SEAMS_MM))


def _expand(counts: Indices) -> tuple[Indices, Indices]:
    """For each of sum(counts) items, whose it is and which of theirs."""
    whose = np.repeat(np.arange(len(counts)), counts)
    return whose, np.arange(len(whose)) - (np.cumsum(counts) - counts)[whose]


def _behind_plane(ends: Floats) -> Floats:
    ends = ends[(ends[..., 2] < 0).any(axis=1)]
    for near in (0, 1):
        out = ends[:, near, 2] > 0
        front, back = ends[out, near], ends[out, 1 - near]
        ends[out, near] = front + (back - front) * (front[:, 2] / (front[:, 2] - back[:, 2]))[:, None]
    return ends


def _cut_face(surface: Surface, points: Floats) -> Area:
    behind = (points[:, 2] < 0)[surface.edges]
    crossing = np.flatnonzero(behind[:, 0] != behind[:, 1])
    first, second = points[surface.edges[crossing, 0]], points[surface.edges[crossing, 1]]
    places = (first + (second - first) * (first[:, 2] / (first[:, 2] - second[:, 2]))[:, None])[:, :2]
    triangles = surface.sides[crossing].ravel()
    order = np.argsort(triangles, kind="stable")
    twins = np.flatnonzero(np.diff(triangles[order]) == 0)
    if not len(twins):
        return shapely.Polygon()
    segments = places[np.column_stack([order[twins], order[twins + 1]]) // 2]
    area = shapely.build_area(shapely.multilinestrings(segments))
    return shapely.make_valid(shapely.simplify(area, 5e-3), method="structure", keep_collapsed=False)


def _nearest_of_coincident(ends: Floats) -> Indices:
    """The edges that have a length in the view and, of those that lie alike in it, the nearest."""
    flat = np.sort((ends[..., 0] + 1j * ends[..., 1]).round(4), axis=1)
    order = np.lexsort((-ends[..., 2].sum(axis=1), flat[:, 1], flat[:, 0]))
    flat = flat[order]
    fresh = np.ones(len(flat), dtype=bool)
    fresh[1:] = (flat[1:] != flat[:-1]).any(axis=1)
    return np.asarray(order[fresh & (np.abs(flat[:, 0] - flat[:, 1]) > 2e-3)])


def _under_cuts(samples: Floats, cuts: Sequence[Area]) -> Flags:
    covered = np.zeros(len(samples), dtype=bool)
    order = np.argsort(samples[:, 0])
    x, y = samples[order, 0], samples[order, 1]
    for area in shapely.get_parts([cut for cut in cuts if not cut.is_empty] or shapely.MultiPolygon()):
        left, bottom, right, top = area.bounds
        low, high = np.searchsorted(x, [left, right])
        near = low + np.flatnonzero((y[low:high] >= bottom) & (y[low:high] <= top))
        shapely.prepare(area)
        covered[order[near]] |= shapely.intersects_xy(area, x[near], y[near])
    return covered


def _covered(samples: Floats, triangles: Floats, ceiling: float) -> Flags:
    """Whether a triangle lies over each sample, below the `ceiling`. Level bands narrow the search."""
    covered = np.zeros(len(samples), dtype=bool)
    if not len(samples):
        return covered
    low, size = samples[:, :2].min(axis=0), np.ptp(samples[:, :2], axis=0) + 1e-3
    bands = _BANDS * (1 if len(samples) < 50_000 else 4)
    samples, triangles = samples - (*low, 0), triangles - (*low, 0)
    keys = np.floor(samples[:, 1] / size[1] * bands) + samples[:, 0] / size[0]
    order = np.argsort(keys)
    keys = keys[order]
    for start in range(0, len(triangles), _BATCH):
        batch = triangles[start : start + _BATCH]
        which, band, left, right = _spans(batch[..., 0] / size[0], batch[..., 1] / size[1] * bands, bands)
        first = np.searchsorted(keys, band + np.maximum(left - 1e-7, 0))
        last = np.searchsorted(keys, band + np.minimum(right + 1e-7, 1 - 1e-12))
        span, rank = _expand(np.maximum(last - first, 0))
        sample, triangle = order[first[span] + rank], which[span]
        nearest = batch[..., 2].max(axis=1)
        open_ = (nearest[triangle] > samples[sample, 2] + _IN_FRONT_MM) & ~covered[sample]
        sample, triangle = sample[open_], triangle[open_]
        covered[sample[_lies_over(batch, triangle, samples[sample], ceiling)]] = True
    return covered


def _spans(x: Floats, y: Floats, bands: int) -> tuple[Indices, Indices, Floats, Floats]:
    """For each triangle and each band that it reaches into, how far left and right it does."""
    bottom = np.clip(np.floor(y.min(axis=1) - 1e-6), 0, bands).astype(np.int64)
    top = np.clip(np.floor(y.max(axis=1) + 1e-6), -1, bands - 1).astype(np.int64)
    which, rank = _expand(np.maximum(top - bottom + 1, 0))
    band = bottom[which] + rank
    left, right = np.full(len(band), np.inf), np.full(len(band), -np.inf)
    for a, b in ((0, 1), (1, 2), (2, 0)):
        rise = y[:, b] - y[:, a]
        rise = np.where(np.abs(rise) < 1e-12, 1e-12, rise)[which]
        start, run, offset = x[which, a], (x[:, b] - x[:, a])[which], band - y[which, a]
        enters, leaves = (offset - 1e-6) / rise, (offset + 1 + 1e-6) / rise
        inside = (np.maximum(enters, leaves) >= 0) & (np.minimum(enters, leaves) <= 1)
        one, other = start + run * np.clip(enters, 0, 1), start + run * np.clip(leaves, 0, 1)
        np.minimum(left, np.minimum(one, other), out=left, where=inside)
        np.maximum(right, np.maximum(one, other), out=right, where=inside)
    return which, band, left, right


def _lies_over(triangles: Floats, which: Indices, samples: Floats, ceiling: float) -> Flags:
    origin = triangles[:, 0]
    (ax, ay, az), (bx, by, bz) = (triangles[:, 1] - origin).T, (triangles[:, 2] - origin).T
    twice_area = np.maximum(ax * by - ay * bx, 1e-30)
    x, y = samples[:, 0] - origin[which, 0], samples[:, 1] - origin[which, 1]
    s = x * (by / twice_area)[which] - y * (bx / twice_area)[which]
    t = y * (ax / twice_area)[which] - x * (ay / twice_area)[which]
    depth = origin[which, 2] + s * az[which] + t * bz[which]
    inside = (s >= -1e-7) & (t >= -1e-7) & (s + t <= 1 + 1e-7)
    return np.asarray(inside & (depth > samples[:, 2] + _IN_FRONT_MM) & (depth <= ceiling))
