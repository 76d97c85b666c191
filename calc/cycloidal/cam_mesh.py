"""The geometry and forces of rollers on a cam of one lobe fewer, as in the free cage and the pin drive."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from drivewright.calc.core.errors import Fault
from drivewright.calc.core.formula import Real
from drivewright.calc.core.numbers import Floats, Points
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal import contact, paths
from drivewright.calc.cycloidal.contact import Row, Surface
from drivewright.calc.cycloidal.duty import Load
from drivewright.calc.cycloidal.mesh import SMALLEST_ROLLER_MM, Lobes, Rolling, contact_radius, tidy_down
from drivewright.calc.cycloidal.paths import CAM
from drivewright.calc.cycloidal.spec import ReducerSpec, RollerInputs

ROLLER_FILL = 0.66
"""The share of the roller circle that sizing fills with rollers."""
UNDERCUT_SHARE = 0.8
"""The share of the path's least convex radius that a sized roller may take."""


def shapes(count: int) -> tuple[float, ...]:
    """Offset coefficients to try, the best first. Few rollers need a high one, to leave room in the cam."""
    usual = round(min(max(36 / count, 1.35), 1.67), 2)
    return usual, round(1.25 * usual, 2), round(1.6 * usual, 2), round(2 * usual, 2)


def stoutest(count: int) -> float:
    """The largest sized roller, in eccentricities. Few rollers are kept thin, to leave the cam its room."""
    return min(2.25 + count / 40, 4.0)


def usual_roller_radius(count: int, generating_radius: float, offset: float) -> float:
    room = ROLLER_FILL * offset * generating_radius * math.sin(math.pi / count)
    room = min(room, stoutest(count) * generating_radius / count)
    return tidy_down(
        min(room, UNDERCUT_SHARE * paths.least_convex_radius(count, generating_radius, offset, CAM))
    )


@dataclass(frozen=True)
class CamMesh:
    """Its sizes may be arrays, for a search."""

    count: int
    generating_radius: Real
    offset: Real
    roller_radius: Real

    @property
    def eccentricity(self) -> Real:
        return self.generating_radius / self.count

    @property
    def circle_radius(self) -> Real:
        return self.offset * self.generating_radius

    @cached_property
    def angles(self) -> Floats:
        return contact.sample_angles(self.count)

    @cached_property
    def pole_distance(self) -> Floats:
        return np.asarray(paths.pole_distance(self.generating_radius, self.offset, self.angles))

    def least_radius(self, sheet: Sheet, side: int) -> float:
        """The least convex radius of the path on a cam or a crown; infinite if it is nowhere convex."""
        with np.errstate(divide="ignore"):
            arguments = self.count, self.generating_radius, np.float64(self.offset), side
            radius = float(sheet(paths.least_convex_radius, *arguments))
        return radius if radius > 0 else math.inf

    def crowding(self, sheet: Sheet, key: str) -> list[Fault]:
        """A fault if the rollers run into each other."""
        if (
            sheet(paths.roller_gap, self.circle_radius, self.roller_radius, self.count)
            > 0.02 * self.roller_radius
        ):
            return []
        most = self.circle_radius * math.sin(math.pi / self.count) / 1.01
        return [sheet.fault(key, self.roller_radius, "neighbours would overlap", f"Keep it below {most:.4g}")]

    def surface(self, name: str, side: int, clearance: float) -> Surface:
        bend = paths.path_curvature(self.count, self.generating_radius, self.offset, self.pole_distance, side)
        return Surface(name, paths.profile_curvature(bend, self.roller_radius), clearance)

    def row(self, rolling: Rolling, surfaces: list[Surface], centroid_radius: Real, length: Real) -> Row:
        lever = paths.lever_arm(centroid_radius, self.circle_radius, self.pole_distance, self.angles)
        modulus = contact.modulus(rolling.material, rolling.roller_material)
        return Row(self.angles, lever, surfaces, self.roller_radius, length, self.circle_radius, modulus)

    def record_peak(self, sheet: Sheet, row: Row, torque_nm: float, centroid_radius: float) -> None:
        """Show in the report the geometry at the ideal peak of the cam's stress."""
        stress = contact.contacts(row, row.surfaces[0], contact.ideal_forces(row, torque_nm)).stress
        angle = self.angles.flat[stress.argmax()]
        distance = sheet(paths.pole_distance, self.generating_radius, self.offset, angle)
        sheet(paths.lever_arm, centroid_radius, self.circle_radius, distance, angle)
        bend = sheet(paths.path_curvature, self.count, self.generating_radius, self.offset, distance, CAM)
        sheet(paths.profile_curvature, bend, self.roller_radius)

    def push(self, forces: Floats) -> Points:
        """The rollers' force on the cam: each points from its roller to the pole."""
        to_pole = self.generating_radius - self.circle_radius * np.exp(1j * self.angles)
        return np.asarray((forces * to_pole / self.pole_distance).sum(axis=0))

    def cam(self, clearance: float) -> Lobes:
        path = paths.cam_path(self.count, self.circle_radius, self.eccentricity)
        return Lobes(path, -self.roller_radius - clearance)

    def cam_area(self, clearance: float) -> float:
        """By Steiner's formula for parallel curves."""
        inset, length = self.roller_radius + clearance, math.tau * float(self.pole_distance.mean())
        squares = self.circle_radius**2 + self.count * self.eccentricity**2 + inset**2
        return float(math.pi * squares - length * inset)


def first_radius(
    spec: ReducerSpec, rollers: RollerInputs, count: int, load: Load, offset: float, rows: int
) -> float:
    """The smallest roller circle worth trying: one that holds the rollers, and whose ideal contacts pass."""
    if rollers.radius_mm:
        return rollers.radius_mm / (0.85 * math.sin(math.pi / count))
    like = CamMesh(count, 100.0, offset, usual_roller_radius(count, 100.0, offset))

    def row(rolling: Rolling, length: float) -> Row:
        return like.row(rolling, [like.surface("cam", CAM, 0)], 100 - like.eccentricity, length)

    least = SMALLEST_ROLLER_MM / (ROLLER_FILL * math.sin(math.pi / count))
    return max(least, contact_radius(spec, rollers, load, rows, row))
