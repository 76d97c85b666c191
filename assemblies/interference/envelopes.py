"""Bounds that spare a sweep: if all the room that two pieces can take is apart, so are they.

Each gives a distance of the shrunk bodies that is never too large, and nil where it does not apply.
"""

import math
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import shapely

from drivewright.assemblies.interference.judge import Judge
from drivewright.assemblies.interference.kinematics import Kinematics
from drivewright.assemblies.interference.pair import Item, Pair, tracks_of
from drivewright.assemblies.interference.shadow import EXACT_MM, Axis, Shadows, fixed_axis
from drivewright.assemblies.interference.steps import Steps, cut_into_steps
from drivewright.assemblies.interference.tree import Aim, Tree
from drivewright.assemblies.motion import Floats, Member, along, inverse, moved

_FAR_POINTS = np.array([[0, 0, 0, 1], [1e3, 0, 0, 1], [0, 1e3, 0, 1], [0, 0, 1e3, 1]]).T
_UNSEEN = 0.005
"""The share of its range by which a radius may exceed its greatest value at the probes."""
_STEPS = (16, 1024)


class Envelopes:
    """What the pairs of one machine share."""

    def __init__(self, kinematics: Kinematics, judge: Judge) -> None:
        self._kinematics, self._judge = kinematics, judge
        self.shadows = Shadows(judge.tolerance)
        self.hinge, self._barrel, self._swing = cache(self._hinge), cache(self._room), cache(self._stroke)
        self._cylinder = cache(_cylinder)

    def _hinge(self, first: Member, second: Member) -> tuple[Axis, bool] | None:
        """The axis about which one member turns on another, if there is one, in the first one's axes."""
        tracks = tracks_of(self._seen(first, second, self._kinematics.probes), _FAR_POINTS)
        return None if np.ptp(tracks, axis=0).max() < EXACT_MM else fixed_axis(tracks)

    def orbit_gap(self, pair: Pair, aim: Aim) -> float:
        """For a piece that spins on a carrier, which turns about a parallel axis as the other sees it."""
        rest = self._kinematics.rest[None]
        for still, spinner in ((pair.first, pair.second), (pair.second, pair.first)):
            for carrier in spinner.member.lineage[1:]:
                if not (spin := self.hinge(carrier, spinner.member)):
                    continue
                if turn := self.hinge(still.member, carrier):
                    axis = turn[0].moved(still.back)
                    other = spin[0].moved(still.back @ self._seen(still.member, carrier, rest)[0])
                    if np.linalg.norm(np.cross(axis.direction, other.direction)) < 1e-8:
                        pose = (
                            still.back @ self._seen(still.member, spinner.member, rest)[0] @ spinner.placement
                        )
                        return self.shadows.orbit_gap(still.body, axis, spinner.body, other, pose, aim)
        return 0.0

    def level_gap(self, pair: Pair) -> float:
        """For motion in parallel planes: how far the one lies above the other."""
        tracks = tracks_of(pair.probed[:48], pair.second.body.corners[:, [0, 3, 5, 6]])
        up = np.linalg.svd((tracks - tracks[0]).reshape(-1, 3), full_matrices=False)[2][2]
        rows, shrink = up @ pair.probed[:, :3], self._judge.shrink
        if np.ptp(rows @ pair.second.body.corners, axis=0).max() > EXACT_MM:
            return 0.0
        one, other = pair.first.body.shrunk(shrink) @ up, pair.second.body.shrunk(shrink) @ rows[0, :3]
        return float(max(other.min() + rows[0, 3] - one.max(), one.min() - other.max() - rows[0, 3]))

    def barrel_gap(self, pair: Pair, aim: Aim) -> float:
        """For a piece on a rotor, however it moves there, and one that a single stroke moves past it."""
        for inner, outer in ((pair.first, pair.second), (pair.second, pair.first)):
            own = [member for member in inner.member.lineage if member not in outer.member.lineage]
            if not own or not (ground := own[-1].parent) or not (steps := self._swing(outer, ground)):
                continue
            if not (barrel := self._barrel(inner, own[-1], ground)):
                continue
            back, radius, low, high = barrel
            controls, body = back @ steps.controls, outer.body
            x, y, z = moved(controls[0, 0], body.points[body.landmarks]).T
            if ((np.hypot(x, y) < radius + 1) & (low - 1 < z) & (z < high + 1)).any():
                continue
            cylinder = self._cylinder(radius, low, high, self._judge.tolerance / 4)
            rough = replace(aim, enough=0.0, hit=aim.enough)
            if (
                gap := cylinder.nearest(body.tree(self._judge.shrink), controls, rough).distance
            ) > aim.enough:
                return gap
        return 0.0

    def _seen(self, viewer: Member, member: Member, states: Floats) -> Floats:
        poses = self._kinematics.poses
        return np.asarray(inverse(poses(viewer, states)) @ poses(member, states))

    def _room(self, item: Item, rotor: Member, ground: Member) -> tuple[Floats, float, float, float] | None:
        """The cylinder that an item keeps within: the way into its frame, its radius, bottom and top."""
        kinematics, main = self._kinematics, self.hinge(ground, rotor)
        if not main or not main[1]:
            return None
        back = inverse(along(main[0].direction.tolist(), main[0].origin.tolist()))
        ends = product([0.0], *zip(kinematics.low[1:], kinematics.high[1:], strict=True))
        states = np.vstack([kinematics.probes, list(ends)[:64]])
        places = back @ self._seen(ground, item.member, states)
        if np.ptp(places[:, 2] @ _FAR_POINTS, axis=0).max() > EXACT_MM:
            return None
        points = moved(places[0] @ item.placement, item.body.shrunk(self._judge.shrink))
        places, girth = places @ inverse(places[0]), 0.0
        if item.member.parent and (spin := self.hinge(item.member.parent, item.member)) and spin[1]:
            centre = moved(back @ self._seen(ground, item.member.parent, states[:1])[0], spin[0].origin)
            outline, girth = centre[None, :2], float(np.hypot(*(points - centre)[:, :2].T).max())
        else:
            outline = shapely.get_coordinates(shapely.multipoints(points[:, :2]).convex_hull)
        radii = np.linalg.norm(places[:, :2, :2] @ outline.T + places[:, :2, 3:], axis=1).max(axis=1)
        radius = float(radii.max() + _UNSEEN * np.ptp(radii) + girth)
        return back, round(radius, 4), round(points[:, 2].min(), 4), round(points[:, 2].max(), 4)

    def _stroke(self, item: Item, ground: Member) -> Steps | None:
        """An item's whole motion on the ground, if one stroke makes it."""
        kinematics = self._kinematics

        def path(states: Floats) -> Floats:
            return self._seen(ground, item.member, states) @ item.placement

        variables = kinematics.variables(lambda states: tracks_of(path(states), item.body.corners))
        if len(variables) != 1 or variables == [0]:
            return None
        (variable,), error = variables, self._judge.tolerance / 10
        steps = cut_into_steps(
            lambda values: path(kinematics.line(kinematics.rest, variable, values)),
            (kinematics.low[variable], kinematics.high[variable]),
            item.body.corners,
            error,
            _STEPS,
        )
        return steps if steps.whole else None


def _cylinder(radius: float, low: float, high: float, sag: float) -> Tree:
    """A prism round the cylinder."""
    count = max(math.ceil(math.pi / math.acos(radius / (radius + sag))), 8)
    angles = np.linspace(0, math.tau, count + 1)
    rim = radius / math.cos(math.pi / count) * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    lows, highs = rim + np.array([0, 0, low]), rim + np.array([0, 0, high])
    bottom, top = lows[1:] * (0, 0, 1), highs[1:] * (0, 0, 1)
    faces = [
        (lows[:-1], lows[1:], highs[1:]),
        (lows[:-1], highs[1:], highs[:-1]),
        (bottom, lows[1:], lows[:-1]),
        (top, highs[:-1], highs[1:]),
    ]
    return Tree(np.concatenate([np.stack(corners, axis=1) for corners in faces]))
