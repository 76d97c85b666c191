"""The body that carries a bevel gear's teeth: its rim, its web, and a hub or a shank.

As for the teeth, the apex is the origin and the gear lies below it. Corners are (radius, z).
"""

import math
from dataclasses import dataclass

from drivewright.calc.bevel.teeth import Teeth
from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.keys import keyway_reach

Corner = tuple[float, float]
_LAND = 0.15
"""In modules: the least that is left of the toe's cone and of the heel's, under the roots."""


@dataclass(frozen=True)
class Rim:
    """The ring under the teeth, from the toe's cone round to the heel's.

    It meets a flat front face at `front` and the rest of the body at `back`.
    """

    front: Corner
    back: Corner


@dataclass(frozen=True)
class Body:
    """`mounting_distance_mm` is from the apex to the hub's back face. The web's back lies at `web_z_mm`."""

    rim: Rim
    web_z_mm: float
    hub_diameter_mm: float
    mounting_distance_mm: float
    bore_mm: float = 0.0
    keyways: int = 0

    @property
    def length_mm(self) -> float:
        """Through the bore."""
        return self.mounting_distance_mm + self.rim.front[1]

    @property
    def outside(self) -> list[Corner]:
        """The half section from the back of the rim to the hub's back face."""
        hub = self.hub_diameter_mm / 2
        return [(self.rim.back[0], self.web_z_mm), (hub, self.web_z_mm), (hub, -self.mounting_distance_mm)]


def step_for(teeth: Teeth) -> float:
    """What the body's sizes are rounded to."""
    return 1.0 if teeth.module_mm >= 2 else 0.5 if teeth.module_mm >= 1 else 0.1


def _under(teeth: Teeth, distance: float, depth: float) -> Corner:
    return teeth.section(distance, -teeth.dedendum_at(distance) - depth)


def largest_hub(teeth: Teeth) -> float:
    """A hub must stay inside the roots at the heel."""
    return 2 * _under(teeth, teeth.outer_distance_mm, _LAND * teeth.module_mm)[0]


def bore_reach(bore_mm: float, keyways: int) -> float:
    """The radius to the corner of a keyway."""
    return keyway_reach(bore_mm) if keyways else bore_mm / 2


def toe_wall(teeth: Teeth, bore_mm: float, keyways: int) -> float:
    """The steel between the roots at the toe and the bore."""
    return teeth.root(teeth.inner_distance_mm)[0] - bore_reach(bore_mm, keyways)


def least_wall(teeth: Teeth) -> float:
    return teeth.depth_at(teeth.inner_distance_mm) / 2


def front_corner(teeth: Teeth) -> Corner:
    return _under(teeth, teeth.inner_distance_mm, _LAND * teeth.module_mm)


def shortest_body(teeth: Teeth, hub_mm: float, bore_mm: float = 0.0, keyways: int = 0) -> Body:
    """The rim is 1.2 teeth deep, or runs into the hub before that."""
    outer, cosine = teeth.outer_distance_mm, math.cos(teeth.flank.pitch)
    depth = 1.2 * teeth.depth_at(outer)
    if cosine > 1e-6:
        depth = min(depth, (teeth.root(outer)[0] - hub_mm / 2) / cosine)
    front, back = front_corner(teeth), _under(teeth, outer, depth)
    web = back[1]
    if front[1] - back[1] < 0.2 * (back[0] - hub_mm / 2):
        web = min(front[1] - 0.2 * (back[0] - hub_mm / 2), back[1] - _LAND * teeth.module_mm)
    distance = round_up(_LAND * teeth.module_mm - web, step_for(teeth))
    return Body(Rim(front, back), web, hub_mm, distance, bore_mm, keyways)


def usual_hub(teeth: Teeth, bore_mm: float, keyways: int) -> float:
    wanted = max(1.6 * bore_mm, 2 * bore_reach(bore_mm, keyways) + teeth.module_mm)
    return min(round_up(wanted, step_for(teeth)), round_down(largest_hub(teeth), step_for(teeth)))


def check_bore(sheet: Sheet, teeth: Teeth, bore_mm: float, keyways: int, key: str = "bore_mm") -> None:
    """Refuse a bore that breaks into the teeth, and check the wall that it leaves. `key` sets the bore."""
    wall, remedy = toe_wall(teeth, bore_mm, keyways), "or raise the module or the number of teeth"
    if front_corner(teeth)[0] - bore_reach(bore_mm, keyways) < _LAND * teeth.module_mm or wall <= 0:
        roots = 2 * teeth.root(teeth.inner_distance_mm)[0]
        what = "the bore's keyway" if keyways else "the bore"
        problem = (
            f"{what} would break into the teeth, whose roots have a diameter of {roots:.1f} mm at the toe"
        )
        raise sheet.refusal(key, bore_mm, problem, f"Lower it, {remedy}")
    remedy = f"Lower {sheet.path(key)}, {remedy}"
    sheet.check("rim", wall, at_least=least_wall(teeth), unit="mm", source=RULE_OF_THUMB, remedy=remedy)
