"""The tilt cylinder's linkage, and the base that it and the pivot's brackets stand on.

Points are complex and measured from the pivot: level and forwards, and upwards.
"""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from drivewright.calc.core.numbers import round_up
from drivewright.calc.drum.cylinders import Cylinder
from drivewright.calc.drum.frame import GAP_MM, Frame

_LEANS_DEG = (45, 55, 65, 75, 90)
"""The closed cylinder's angle from level. The flatter it lies, the lower the machine stands."""


def turn(tilt_deg: float) -> complex:
    """Takes a direction of the drum's side view to the level one."""
    return cmath.rect(1, math.radians(tilt_deg))


@dataclass(frozen=True)
class Linkage:
    """The cylinder is closed at the working tilt, and lifts the rear to discharge.

    `eye` is its pin on the frame, with the drum's axis level, and `foot` its pin on the base.
    """

    cylinder: Cylinder
    eye: complex
    foot: complex
    working_deg: float
    discharge_deg: float

    def span(self, tilt_deg: float) -> complex:
        """From the foot to the eye."""
        return self.eye * turn(tilt_deg) - self.foot

    @property
    def tilts_deg(self) -> list[float]:
        return tilts_between(self.working_deg, self.discharge_deg)

    @property
    def closed_mm(self) -> float:
        return abs(self.span(self.working_deg))

    @property
    def stroke_mm(self) -> float:
        return abs(self.span(self.discharge_deg)) - self.closed_mm

    @property
    def deck_mm(self) -> float:
        """The height of the base's upper face, which is negative."""
        return self.foot.imag - self.cylinder.stand_off_mm


@dataclass(frozen=True)
class Base:
    """Two rails between the distances `rear_mm` and `front_mm`, on four feet."""

    rear_mm: float
    front_mm: float
    floor_mm: float
    bolt_size_mm: float


def tilts_between(working_deg: float, discharge_deg: float) -> list[float]:
    return [
        working_deg,
        *(working_deg + (discharge_deg - working_deg) * n / 3 for n in (1, 2)),
        discharge_deg,
    ]


def _lowest(frame: Frame, tilts: list[float]) -> float:
    """The lowest that the frame, the drum or the drive comes. The chute overhangs the base."""
    cargo, body, under = frame.cargo, frame.cargo.gear.drum.body, frame.top_mm - frame.side_mm
    extra = cargo.gear.drum.swept_radius_mm - body.widest(0, body.shape.length_mm)
    points = [
        complex(frame.rail_z_mm[0], under),
        complex(frame.rail_z_mm[1] + frame.side_mm, frame.post_mm[0]),
        complex(cargo.tail_z_mm, -cargo.reducer.body_diameter_mm / 2),
        frame.pivot - 1j * frame.side_mm,
        *(complex(corner.imag, -corner.real - extra) for corner in body.outside),
    ]
    return min(((point - frame.pivot) * turn(tilt)).imag for point in points for tilt in tilts)


def _clears_drum(frame: Frame, linkage: Linkage, tilts: list[float]) -> bool:
    drum, radius = frame.cargo.gear.drum, linkage.cylinder.barrel_mm / 2 + GAP_MM
    extra = drum.swept_radius_mm - drum.body.widest(0, drum.body.shape.length_mm)
    share = np.linspace(0, 1, 30)
    points = np.concatenate([(linkage.foot + share * linkage.span(t)) / turn(t) + frame.pivot for t in tilts])
    beside = points[points.real > -drum.bottom_thickness_mm - radius]
    return bool((-beside.imag > drum.body.outer_radius(beside.real) + extra + 2 * radius).all())


def lay_linkage(frame: Frame, cylinder: Cylinder, working_deg: float, discharge_deg: float) -> Linkage:
    """The shortest cylinder, lying as flat as it may, that gives the tilt and keeps all above the base."""
    tilts = tilts_between(working_deg, discharge_deg)
    eye = complex(frame.cross_z_mm[0], frame.top_mm - frame.side_mm - cylinder.stand_off_mm) - frame.pivot
    at_rest, highest_foot = eye * turn(working_deg), _lowest(frame, tilts) - GAP_MM + cylinder.stand_off_mm
    for lean in _LEANS_DEG:
        back = turn(180 - lean)
        closed, needed = 0.0, max(cylinder.dead_length_mm, (at_rest.imag - highest_foot) / back.imag)
        while closed < needed:
            closed = round_up(needed + 1e-6, 5)
            linkage = Linkage(cylinder, eye, at_rest - closed * back, working_deg, discharge_deg)
            needed = linkage.stroke_mm + cylinder.dead_length_mm
        if linkage.foot.real < -1.5 * frame.side_mm and _clears_drum(frame, linkage, tilts):
            break
    return linkage


def lay_base(frame: Frame, linkage: Linkage) -> Base:
    side = frame.side_mm
    rear = min((linkage.eye * turn(linkage.working_deg)).real, linkage.foot.real) - side
    bolt = 12.0 if side < 90 else 16.0 if side < 140 else 24.0
    return Base(-round_up(-rear, 10), side, linkage.deck_mm - side - frame.plate_mm, bolt)
