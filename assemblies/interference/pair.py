"""Two pieces: where one stands in the other's frame, and whether they clash there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import trimesh

from drivewright.assemblies.interference.body import Body
from drivewright.assemblies.interference.kinematics import Kinematics
from drivewright.assemblies.interference.overlap import Overlap
from drivewright.assemblies.interference.result import Clash
from drivewright.assemblies.motion import Floats, Matrix, Member, inverse, moved


@dataclass(frozen=True, eq=False)
class Item:
    """A body fixed to a member."""

    name: str
    body: Body
    member: Member
    placement: Matrix

    @cached_property
    def back(self) -> Matrix:
        return inverse(self.placement)


class Pair:
    """`second` moves in the frame of `first`: a body of revolution if either is, or else the smaller."""

    def __init__(self, one: Item, other: Item, kinematics: Kinematics) -> None:
        self.names = (one.name, other.name)
        self.first, self.second = sorted(
            (one, other), key=lambda item: (item.body.revolved, -item.body.radius)
        )
        self.kinematics = kinematics

    def poses(self, states: Floats) -> Floats:
        if self.first.member is self.second.member:
            return np.tile(self.first.back @ self.second.placement, (len(states), 1, 1))
        first, second = (self.kinematics.poses(item.member, states) for item in (self.first, self.second))
        carried = (second.reshape(-1, 4) @ self.second.placement).reshape(-1, 4, 4)
        return np.asarray(self.first.back @ (inverse(first) @ carried))

    def pose(self, state: Floats) -> Matrix:
        return np.asarray(self.poses(state[None])[0])

    def path(self, states: Floats) -> Floats:
        """The poses, less any spin of a body of revolution, which changes nothing."""
        return self._despun(self.poses(states))

    @cached_property
    def probed(self) -> Floats:
        """The poses at the probes."""
        return self.poses(self.kinematics.probes)

    @cached_property
    def marks(self) -> Floats:
        """Points of the second body that fix its place, as columns."""
        corners = self.second.body.corners
        if not self.second.body.revolved:
            return corners[:, [0, 3, 5, 6]]
        radius = self.second.body.radius
        return np.array([[0, 0, self.second.body.centre[2] + side, 1] for side in (-radius, radius)]).T

    def clash(self, overlap: Overlap, state: Floats) -> Clash:
        frame = self.kinematics.poses(self.first.member, state[None])[0] @ self.first.placement
        mesh = trimesh.Trimesh(moved(frame, overlap.points), overlap.triangles, process=False)
        place = tuple(moved(frame, overlap.place).tolist())
        named = self.kinematics.state(state)
        if not self.kinematics.cycle:
            del named[self.kinematics.names[0]]
        return Clash(self.names, overlap.volume, overlap.depth, place, named, mesh)

    @cached_property
    def _unwinds(self) -> bool:
        """Whether both are bodies of revolution, and the second keeps clear of the first one's axis."""
        if not self.first.body.revolved:
            return False
        radii = np.hypot(*(self.probed[:, :2] @ self.marks.mean(axis=1)).T)
        return bool(radii.min() > 0.3 * radii.max() > 1e-4)

    @cached_property
    def _reference(self) -> Floats | None:
        """A direction that the second body's axis never comes near, from which to count its spin."""
        if not self.second.body.revolved:
            return None
        nearness = np.abs(self._unwound(self.probed)[:, :3, 2]).max(axis=0)
        return np.eye(3)[nearness.argmin()] if nearness.min() < 0.9 else None

    def _unwound(self, poses: Floats) -> Floats:
        if not self._unwinds:
            return poses
        x, y = (poses[:, :2] @ self.marks.mean(axis=1)).T
        turn = (x - 1j * y) / (np.hypot(x, y) + 1e-300)
        rows = (poses[:, 0] + 1j * poses[:, 1]) * turn[:, None]
        poses = poses.copy()
        poses[:, 0], poses[:, 1] = rows.real, rows.imag
        return poses

    def _despun(self, poses: Floats) -> Floats:
        poses = self._unwound(poses)
        if self._reference is None:
            return poses
        x, y = (self._reference @ poses[:, :3, :2]).T
        turn = (x - 1j * y) / (np.hypot(x, y) + 1e-300)
        columns = (poses[:, :, 0] + 1j * poses[:, :, 1]) * turn[:, None]
        poses = poses.copy()
        poses[:, :, 0], poses[:, :, 1] = columns.real, columns.imag
        return poses


def tracks_of(poses: Floats, columns: Floats) -> Floats:
    """Where points go, as (poses, points, 3)."""
    return np.asarray(poses.reshape(-1, 4) @ columns).reshape(len(poses), 4, -1)[:, :3].transpose(0, 2, 1)
