"""One direction in which a part is seen: its lines, worked out once whatever the scale."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from drivewright.export.drawings.features import PARALLEL, Features
from drivewright.export.drawings.linework import (
    Area,
    add_segments,
    apart_from,
    coordinates,
    rings_of,
    segments_of,
)
from drivewright.export.drawings.paper import Box, Figure, Hatch, Layer
from drivewright.export.drawings.projection import cut_through, looking, project
from drivewright.export.drawings.view import BOTTOM, LEFT, RIGHT, TOP, dot
from drivewright.geometry.curves import Floats, Points

X, Y, Z = np.eye(3)
_SIMPLE_FACES = 160
_DRAWN = (Layer.OUTLINE, Layer.HIDDEN)


class Aspect:
    """With `cut`, a section through that point. `hidden` adds hidden lines, if the part is simple enough."""

    def __init__(
        self,
        features: Features,
        right: Floats,
        up: Floats,
        *,
        cut: Floats | None = None,
        hidden: bool = False,
    ) -> None:
        self.features = features
        self.right, self.up, self.eye = right, up, np.cross(right, up)
        self.cut = cut
        self.hidden = (
            hidden
            and features.plain_faces <= _SIMPLE_FACES
            and not (features.bands and (self.faces(Z) or not features.teeth))
        )

    def point(self, place: Floats) -> complex:
        return complex(place @ self.right, place @ self.up)

    def points(self, places: Floats) -> Points:
        return np.asarray(places @ self.right + 1j * (places @ self.up))

    def faces(self, direction: Floats) -> bool:
        """Whether a direction points straight at the eye, or straight away."""
        return bool(abs(direction @ self.eye) > PARALLEL)

    def sides_along(self, direction: Floats) -> tuple[complex, complex]:
        """The two sides that run along a direction: first the one for ordinates, then the other."""
        return (BOTTOM, TOP) if abs(direction @ self.right) > 0.5 else (LEFT, RIGHT)

    @cached_property
    def extent(self) -> Box:
        if self.is_cross_section:
            return Box(*self._cross_section.bounds)
        return Box.bounding(self.points(self.features.surface.points))

    @property
    def is_cross_section(self) -> bool:
        """A section square to the axis shows the cut alone."""
        return self.cut is not None and self.faces(Z)

    @cached_property
    def _cross_section(self) -> Area:
        return cut_through(self.features.surface, looking(self.right, self.up, self.cut))

    @cached_property
    def figure(self) -> Figure:
        features, figure = self.features, Figure()
        sag = abs(self.extent.size) / 1e4
        if self.is_cross_section:
            figure.hatches.append(Hatch(rings_of(self._cross_section)))
            add_segments(figure, segments_of(rings_of(self._cross_section)), Layer.OUTLINE, sag)
            return figure
        teeth = [] if self.faces(Z) else features.teeth
        placed = [(features.surface, looking(self.right, self.up, self.cut))]
        seen = project(placed, cut=self.cut is not None, omit=features.tooth_edges if teeth else None)
        visible, cut = seen.visible, seen.cuts[0]
        if teeth:
            visible, cut = self._with_plain_teeth(visible, cut, teeth)
        if not cut.is_empty:
            figure.hatches.append(Hatch(rings_of(cut)))
        visible = np.concatenate([visible, segments_of(rings_of(cut))])
        if self.hidden:
            add_segments(figure, apart_from(visible, seen.hidden, 10 * sag), Layer.HIDDEN, sag)
        add_segments(figure, visible, Layer.OUTLINE, sag)
        return figure

    def _with_plain_teeth(self, visible: Points, cut: Area, teeth: Sequence[Area]) -> tuple[Points, Area]:
        """As in ISO 2203, teeth are drawn as the band that they lie in, and are not hatched."""
        axis, outwards = self.point(Z), self.point(np.cross(Z, self.eye))
        bands, ends, limits = [], [], np.array([self.features.low[2], self.features.high[2]])
        for band in teeth:
            section = shapely.get_coordinates(band)
            halves = [section[:, 1] * axis + sense * section[:, 0] * outwards for sense in (1, -1)]
            bands += [shapely.Polygon(coordinates(half)) for half in halves]
            beyond = (band.bounds[2] + 0.3) * outwards + band.centroid.y * axis
            is_seen = self.cut is None or shapely.intersects_xy(cut, beyond.real, beyond.imag)
            for end in (section[:, 1].argmin(), section[:, 1].argmax()):
                if is_seen or np.abs(section[end, 1] - limits).min() < 0.05:
                    ends.append([half[end] for half in halves])
        whole = shapely.union_all(bands)
        grown, middles = whole.buffer(0.03, join_style="mitre"), visible.mean(axis=1)
        kept = visible[~shapely.intersects_xy(grown, middles.real, middles.imag)]
        lines = [kept, segments_of(rings_of(whole)), np.array(ends, dtype=complex).reshape(-1, 2)]
        return np.concatenate(lines), shapely.difference(cut, grown)

    @cached_property
    def _corners(self) -> dict[Layer, Points]:
        return {layer: self.figure.corners(layer) for layer in _DRAWN}

    def witness(
        self,
        direction: Floats,
        level: float,
        side: complex,
        within: float = 2e-3,
        layers: Sequence[Layer] = _DRAWN,
    ) -> complex | None:
        """The drawn point at a level that is nearest a side, to run an extension line from."""
        run = self.point(direction)
        for corners in map(self._corners.__getitem__, layers):
            found = corners[np.abs((corners * run.conjugate()).real - level) < within]
            if len(found):
                nearest = complex(found[(found * side.conjugate()).real.argmax()])
                return nearest + (level - dot(nearest, run)) * run
        return None
