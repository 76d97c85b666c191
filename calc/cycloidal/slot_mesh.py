"""The geometry and forces of rollers in the slots of a separator. Sizes may be arrays, for a search."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy import cos, pi, sin, tan

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.numbers import Floats, Points
from drivewright.calc.cycloidal import contact, paths
from drivewright.calc.cycloidal.contact import Row, Sharing, Surface
from drivewright.calc.cycloidal.mesh import Rolling
from drivewright.calc.cycloidal.paths import SlotPath
from drivewright.calc.materials import Material

ROLLER_FILL = 0.5
"""The share of the roller circle that sizing fills with rollers; the rest is left for the webs."""
WEB_SHARE = 0.3
"""The bending stress allowed in a web, over the tensile strength: a rule of thumb for its notched ends."""


@formula("w", "mm", DERIVED)
def web_width(r_i: Real, Z: Real, s: Real) -> Real:
    """Width of a web at the separator's bore, between slots of width s."""
    return 2 * r_i * tan(pi / Z) - s / cos(pi / Z)


@formula("sigma_b", "MPa", "derived: a beam clamped at both ends, one of which sways")
def web_stress(F_s: Real, T: Real, n_r: Real, Z: Real, R: Real, L_w: Real, t: Real, w: Real) -> Real:
    """Bending stress in a web, from its own roller and from the torque T of each row, in N·m."""
    V = 1000 * T * (n_r - 0.5) / (Z * R)
    return 6 * L_w * (F_s / 12 + V / 2) / (t * w**2)


@dataclass(frozen=True)
class SlotMesh:
    """A roller's force is taken along its slot; the three contacts' shares of it follow from two angles."""

    count: int
    eccentric_radius: Real
    eccentricity: Real
    roller_radius: Real

    @property
    def radius(self) -> Real:
        return self.eccentric_radius + self.roller_radius

    @property
    def path(self) -> SlotPath:
        return SlotPath(self.count + 1, self.radius, self.eccentricity)

    @property
    def half_wall(self) -> Real:
        """Half the thickness of the separator, whose middle is at `radius`."""
        return self.roller_radius - self.eccentricity - running_gap(self.roller_radius)

    @property
    def stroke(self) -> Real:
        """How far out from there a roller bears on its slot."""
        return np.hypot(self.radius + self.eccentricity, self.roller_radius) - self.radius

    @cached_property
    def angles(self) -> Floats:
        return contact.sample_angles(self.count)

    @cached_property
    def reach(self) -> Floats:
        return np.asarray(paths.slot_radius(self.radius, self.eccentricity, self.angles))

    @cached_property
    def gamma(self) -> Floats:
        return np.asarray(paths.eccentric_pressure_angle(self.radius, self.eccentricity, self.angles))

    @cached_property
    def alpha(self) -> Floats:
        return np.asarray(paths.crown_pressure_angle(self.count, self.gamma))

    @cached_property
    def bend(self) -> Floats:
        """The curvature of the path, positive where the crown is convex."""
        return -self.path.curvature(self.angles / (self.count + 1))

    @property
    def least_radius(self) -> float:
        sharpest = max(self.bend.max(), -float(self.path.curvature(np.array(self.path.pitch / 2))))
        return 1 / sharpest if sharpest > 0 else math.inf

    def row(self, rolling: Rolling, length: Real) -> Row:
        gap, sideways = rolling.clearance_mm, self.count * tan(self.gamma)
        surfaces = [
            Surface("eccentric", 1 / self.eccentric_radius, 0.0, 1 / cos(self.gamma)),
            Surface("slot", 0.0, gap / 2, sideways),
            Surface(
                "crown", paths.profile_curvature(self.bend, self.roller_radius), gap, 1 / cos(self.alpha)
            ),
        ]
        modulus = contact.modulus(rolling.material, rolling.roller_material)
        return Row(
            self.angles, self.reach * sideways, surfaces, self.roller_radius, length, self.radius, modulus
        )

    def push(self, forces: Floats) -> Points:
        """The rollers' force on the eccentric."""
        return np.asarray(-(forces / cos(self.gamma) * np.exp(1j * (self.angles + self.gamma))).sum(axis=0))

    def travels(self, row: Row, sharing: Sharing) -> tuple[Floats, Floats]:
        """How far each roller slides, and rolls, for a radian of the output; each contact by its share.

        A roller rolls on the crown, and its spin and its stroke both slide in the slot. The eccentric has
        one speed, and slips under each roller by the difference from that roller's.
        """
        on_eccentric, in_slot, on_crown = (np.abs(surface.share) for surface in row.surfaces)
        spin, stroke = self.reach / cos(self.alpha), self.reach * np.abs(tan(self.alpha))
        surface = spin + self.radius + (self.count + 1) * self.eccentricity * cos(self.angles) * on_eccentric
        slip = np.abs(surface - (surface * sharing.force).sum(axis=0) / sharing.force.sum(axis=0))
        return in_slot * (spin + stroke) + on_eccentric * slip, (on_eccentric + on_crown) * spin

    def web_loading(self, rolling: Rolling, force: Real, length: Real) -> tuple[Real, ...]:
        """The arguments of `web_stress`, for the greatest force in a slot."""
        uneven, slot = rolling.limits.uneven, 2 * self.roller_radius + rolling.clearance_mm
        section = 2 * self.half_wall, web_width(self.radius - self.half_wall, self.count, slot)
        return (
            uneven * force,
            uneven * rolling.torque_nm,
            rolling.rows,
            self.count,
            self.radius,
            length,
            *section,
        )


def allowed_web_stress(steel: Material, rolling: Rolling) -> float:
    return min(
        WEB_SHARE * steel.tensile_strength_mpa, steel.yield_strength_mpa / (1.2 * rolling.limits.overload)
    )


def running_gap(roller_radius: Real) -> Real:
    """Between the separator and the eccentric, and again the crown's tips."""
    return np.minimum(0.05 + 0.02 * roller_radius, 0.5)


def usual_roller_radius(count: Real, eccentric_radius: Real) -> Real:
    share = ROLLER_FILL * sin(pi / count)
    return eccentric_radius * share / (1 - share)


def usual_eccentricity(count: Real, radius: Real, roller: Real, steepest: Real) -> Real:
    """As large as the pressure angle, the crown's tips and the slots' walls allow."""
    by_tips = (0.85 * radius / roller + 1) * radius / ((count + 1) ** 2 + 2 * count)
    by_walls = (roller - running_gap(roller) - roller**2 / (2 * radius)) / 2.05
    return np.minimum(steepest * radius / (count + 1), np.minimum(by_tips, by_walls))
