"""The outlines of plates: belts round circles, spoked discs, curved slots and ribs."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from drivewright.geometry.curves import Arc, Contour, Line, Segment


def belt(circles: Sequence[tuple[complex, float]]) -> Contour:
    """A band drawn tight round circles, given anticlockwise as centre and radius."""
    normals = [
        cmath.rect(1, cmath.phase(there - here) - math.acos((near - far) / abs(there - here)))
        for (here, near), (there, far) in pairwise([*circles, circles[0]])
    ]
    segments: list[Segment] = []
    for index, (centre, radius) in enumerate(circles):
        arriving, leaving = normals[index - 1], normals[index]
        following, reach = circles[(index + 1) % len(circles)]
        segments.append(Arc(centre, centre + radius * arriving, cmath.phase(leaving / arriving) % math.tau))
        segments.append(Line(centre + radius * leaving, following + reach * leaving))
    return Contour(segments)


def along_both_sides(outline: Contour, shares: Sequence[float], skip_mm: float = 0.0) -> list[complex]:
    """Points on a convex outline that is alike about X, to the half millimetre.

    `shares` are of the way from +X to -X, less the first `skip_mm`.
    """
    ring = outline.points(0.02)
    upper = np.unique(np.round(ring.real + 1j * np.abs(ring.imag), 6))
    upper = upper[np.argsort(np.angle(upper))]
    side = np.concatenate([[ring.real.max()], upper, [ring.real.min()]])
    run = np.concatenate([[0], np.cumsum(np.abs(np.diff(side)))])
    found = np.round(2 * np.interp(skip_mm + np.array(shares) * (run[-1] - skip_mm), run, side)) / 2
    return [*found.tolist(), *found.conj().tolist()]


@dataclass(frozen=True)
class Spoke:
    """A round end has its centre at `length_mm`; a square one ends there."""

    angle_deg: float
    width_mm: float
    length_mm: float
    round_end: bool


def spoked_disc(diameter_mm: float, spokes: Sequence[Spoke]) -> Contour:
    """The spokes are given anticlockwise."""
    segments: list[Segment] = []
    for spoke, following in pairwise([*spokes, spokes[0]]):
        spans = [math.asin(one.width_mm / diameter_mm) for one in (spoke, following)]
        root, tip = cmath.rect(diameter_mm / 2, -spans[0]), complex(spoke.length_mm, -spoke.width_mm / 2)
        end = Arc(spoke.length_mm, tip, math.pi) if spoke.round_end else Line(tip, tip.conjugate())
        between = math.radians((following.angle_deg - spoke.angle_deg) % 360) - sum(spans)
        path: list[Segment] = [Line(root, tip), end, Line(tip.conjugate(), root.conjugate())]
        path.append(Arc(0, root.conjugate(), between))
        segments += [segment.moved(cmath.rect(1, math.radians(spoke.angle_deg))) for segment in path]
    return Contour(segments)


def curved_slot(radius: float, width: float, middle: float, sweep: float) -> Contour:
    """Its round ends have their centres `sweep` radians apart, about the direction `middle`."""
    first, last = (cmath.rect(1, middle + side * sweep / 2) for side in (-1, 1))
    inner, outer = radius - width / 2, radius + width / 2
    out, back = Arc(0, outer * first, sweep), Arc(0, inner * last, -sweep)
    return Contour([out, Arc(radius * last, out.end, math.pi), back, Arc(radius * first, back.end, math.pi)])


def rib_tip_height(height: float, lever: float, knee: complex, tip: float = 0.0) -> float:
    """How high a tapered rib must end for no section to be stressed above the one that was rated.

    The moment grows evenly with the distance from a support. At `lever` the rib was rated `height` high, so
    the parabola height·√(x / lever) is stressed alike throughout. The sloping edge is the tangent to that
    parabola from `knee`, which is a distance + a height·j, and ends at the distance `tip`.
    """
    run, rise = knee.real / lever, knee.imag / height
    touch = rise - math.sqrt(max(rise**2 - run, 0))
    return min(height / 2 * (touch + tip / lever / touch), knee.imag)
