"""Load ratings and other figures for a bearing of which only the boundary size is known.

The inner geometry is guessed from the section, and then rated by the formulas of ISO 281 and ISO 76.
docs/validation/elements.md gives the error against published ratings.
"""

import math

import numpy as np

from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.elements.bearing_types import BearingType

# Element diameter over (D - d); share of pitch circle filled; roller length over width; contact angle; b_m.
_PROPORTIONS: dict[BearingType, tuple[float, float, float, float, float]] = {
    "deep-groove": (0.3, 0.57, 0, 0, 1.3),
    "angular-contact": (0.31, 0.83, 0, 40, 1.3),
    "cylindrical-roller": (0.27, 0.78, 0.64, 0, 1.1),
    "tapered-roller": (0.23, 0.88, 0.66, 15, 1.1),
    "spherical-roller": (0.25, 0.85, 0.38, 11, 1.15),
    "thrust": (0.38, 0.8, 0, 90, 1.3),
}
_LIGHT_ROLLERS = (0.25, 0.7, 0.5)
"""Diameter series 0 has fewer and shorter ones."""
_SPEED_FACTORS = {"deep-groove": 5e5, "angular-contact": 4e5, "cylindrical-roller": 4e5, "thrust": 2e5}
_OTHER_SPEED_FACTOR = 3e5
TRUSTED_SHARE = 0.8
"""The share of an estimated rating that is relied on."""


def load_ratings(kind: BearingType, d: float, D: float, B: float) -> tuple[float, float]:
    """The dynamic and the static load rating, in N."""
    section, fill, length, angle_deg, b_m = _PROPORTIONS[kind]
    if kind == "cylindrical-roller" and 1.5 * d + 12 >= D:
        section, fill, length = _LIGHT_ROLLERS
    D_pw, D_w = (d + D) / 2, min(section * (D - d), 0.7 * B if kind != "thrust" else 0.6 * B)
    Z, cos = fill * math.pi * D_pw / D_w, math.cos(math.radians(angle_deg))
    gamma = D_w * cos / D_pw
    ratio = (1 - gamma) / (1 + gamma)
    size = D_w**1.8 if D_w <= 25.4 else 3.647 * D_w**1.4
    if kind == "thrust":
        f_c = 146.2 * (D_w / D_pw) ** 0.3
        return b_m * f_c * Z ** (2 / 3) * size, float(
            np.interp(D_w / D_pw, (0, 0.35), (61.6, 36))
        ) * Z * D_w**2
    if length:
        i, L_we = 2 if kind == "spherical-roller" else 1, length * B
        f_c = 172.5 * gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) / (1 + gamma) ** 0.25
        f_c *= (1 + (1.04 * ratio ** (143 / 108)) ** 4.5) ** (-2 / 9)
        dynamic = b_m * f_c * (i * L_we * cos) ** (7 / 9) * Z**0.75 * D_w ** (29 / 27)
        return dynamic, 44 * (1 - gamma) * i * Z * L_we * D_w * cos
    f_c = 144.3 * gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3)
    f_c *= (1 + (1.04 * ratio**1.72) ** (10 / 3)) ** -0.3
    f_0 = float(np.interp(gamma, (0, 0.09, 0.4), (14.7, 16.5, 9.4)))
    return b_m * f_c * cos**0.7 * Z ** (2 / 3) * size, f_0 * Z * D_w**2 * cos


def usual_figures(kind: BearingType, d: float, D: float, B: float) -> dict[str, float]:
    """Rules of thumb for the figures that a catalogue may leave out."""
    fillet = min(round(0.02 * (D - d) + 0.1, 1), B / 5)
    shoulder = (0.65 if kind == "thrust" else 0.2) * (D - d)
    cotangent = 1 / math.tan(math.radians(_PROPORTIONS[kind][3] or 90))
    e, y, y0 = {
        "deep-groove": (0, 0, 0.5),
        "angular-contact": (1.14, 0.57, 0.26),
        "cylindrical-roller": (0, 0, 0),
        "tapered-roller": (1.5 / cotangent, 0.4 * cotangent, 0.22 * cotangent),
        "spherical-roller": (1.5 / cotangent, 0.67 * cotangent, 0.44 * cotangent),
        "thrust": (0, 1, 1),
    }[kind]
    return {
        "limiting_speed_rpm": round(_SPEED_FACTORS.get(kind, _OTHER_SPEED_FACTOR) / ((d + D) / 2)),
        "mass_kg": 0.68 * disc_kg(D, d, B),
        "shaft_shoulder_mm": round(d + shoulder, 1),
        "housing_shoulder_mm": round(D - shoulder, 1),
        "fillet_mm": fillet,
        "f0": 13.0,
        "e": e,
        "y": y,
        "y0": y0,
    }
