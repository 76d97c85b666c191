"""The forces on the teeth of a bevel pair, at the middle of the face."""

import math
from dataclasses import dataclass
from typing import Literal

from numpy import cos, radians, sin, tan

from drivewright.calc.bevel.cones import ISO, Cones
from drivewright.calc.core.formula import Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.stresses import tangential_force

Rotation = Literal["clockwise", "anticlockwise"]
"""The driving pinion's, seen from its back towards the apex."""


@formula("F_ax", "N", ISO)
def axial_force(F_mt: Real, alpha_n: Real, beta_m: Real, delta: Real) -> Real:
    """Thrust away from the apex; the spiral angle is negative when the convex flank is loaded."""
    spread = tan(radians(alpha_n)) / cos(radians(beta_m))
    return F_mt * (spread * sin(radians(delta)) + tan(radians(beta_m)) * cos(radians(delta)))


@formula("F_rad", "N", ISO)
def radial_force(F_mt: Real, alpha_n: Real, beta_m: Real, delta: Real) -> Real:
    """Force towards the gear's own axis; the spiral angle is negative when the convex flank is loaded."""
    spread = tan(radians(alpha_n)) / cos(radians(beta_m))
    return F_mt * (spread * cos(radians(delta)) - tan(radians(beta_m)) * sin(radians(delta)))


@dataclass(frozen=True)
class ToothForce:
    """`axial_n` pushes the gear away from the apex, and `radial_n` away from its mate."""

    tangential_n: float
    axial_n: float
    radial_n: float


def tooth_forces(sheet: Sheet, cones: Cones, torque_nm: float, rotation: Rotation) -> dict[str, ToothForce]:
    """The forces on each gear when the pinion drives; those of the other rotation are published too."""
    given = cones.proportions
    tangential = sheet.at("mesh")(tangential_force, torque_nm, cones.pinion.mean_diameter_mm)
    sheet.at("mesh").results(tangential_force_n=tangential)
    concave = (given.hand == "left") == (rotation == "clockwise")
    forces = {}
    for name, teeth in cones.gears.items():
        gear, pitch = sheet.at(name), math.degrees(teeth.flank.pitch)
        spiral = given.spiral_angle_deg * (1 if concave == (name == "pinion") else -1)
        forwards, backwards = (
            [
                gear(force, tangential, given.pressure_angle_deg, angle, pitch)
                for force in (axial_force, radial_force)
            ]
            for angle in (spiral, -spiral)
        )
        gear.results(
            axial_force_n=forwards[0],
            radial_force_n=forwards[1],
            reversed_axial_force_n=backwards[0],
            reversed_radial_force_n=backwards[1],
        )
        forces[name] = ToothForce(tangential, *forwards)
    return forces
