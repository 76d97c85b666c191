"""Choosing a rolling bearing, and rating it on a sheet."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import inf
from types import SimpleNamespace
from typing import Annotated, Any, TypeAlias, TypedDict, Unpack

import numpy as np
from pydantic import BeforeValidator

from drivewright.calc.core.choosing import advice, settle
from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.formula import Real
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.room import check_fit
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearing_catalogue import all_bearings, find_bearing
from drivewright.calc.elements.bearing_life import (
    BearingLoad,
    hours,
    least_static_safety,
    life_hours,
    rating_life,
)
from drivewright.calc.elements.bearing_types import BEARING_TYPES, Bearing, BearingType

__all__ = [
    "Bearing",
    "BearingInputs",
    "BearingLoad",
    "BearingRoom",
    "BearingType",
    "all_bearings",
    "bearing_bores",
    "carries",
    "find_bearing",
    "life_hours",
    "opposed_duty",
    "opposed_thrusts",
    "pick_bearing",
    "rate_bearing",
    "rating_life",
    "rating_life_h",
    "require_type",
    "settled_bearing",
    "size_bearing",
]

Loads: TypeAlias = BearingLoad | Sequence[BearingLoad]
USUAL_TYPES: tuple[BearingType, ...] = ("deep-groove", "cylindrical-roller")

_MAX_REPORTED_H = 1e9
_MAX_REPORTED_SAFETY = 1e6
_NEGLIGIBLE_N = 1e-6
_COLUMNS = (
    *("type", "bore_mm", "outer_diameter_mm", "width_mm", "dynamic_rating_n", "static_rating_n"),
    *("limiting_speed_rpm", "life_exponent", "usual_static_safety", "max_thrust_n", "max_radial_n"),
    *("f0", "e", "x", "y", "y1", "x0", "y0"),
)


def _as_text(value: Any) -> Any:
    """A designation such as 6210 may arrive as a number."""
    return f"{value:.10g}" if isinstance(value, int | float) and not isinstance(value, bool) else value


class BearingInputs(Inputs):
    designation: Annotated[str, BeforeValidator(_as_text)] | None = key(
        None, "The bearing, such as 6210, 7210 B, NU 2210, 30210, 22210 or 51210"
    )
    type: BearingType | None = key(None, "The type to choose among")
    min_static_safety: float | None = key(
        None, "Least static safety; 1 for balls and 1.5 for rollers if left out", ge=0.1, le=100
    )
    catalogue: str | None = key(None, "A CSV file of bearings, to use in place of the built-in table")


class BearingRoom(TypedDict, total=False):
    """What a seat takes; see `pick_bearing`."""

    types: Sequence[str]
    min_bore_mm: float
    max_bore_mm: float
    min_outer_mm: float
    max_outer_mm: float
    max_width_mm: float


def _shared(loads: Loads, count: int) -> list[BearingLoad]:
    rows = [loads] if isinstance(loads, BearingLoad) else loads
    return [
        BearingLoad(abs(row.radial_n) / count, abs(row.axial_n) / count, abs(row.speed_rpm), row.share)
        for row in rows
    ]


def _utilisation(bearing: Any, loads: Sequence[BearingLoad], life_h: float, safety: float | None) -> Real:
    """The worst share of any limit that is used, with life taken on the scale of load."""
    used = np.maximum(
        (life_h / hours(bearing, loads)) ** (1 / bearing.life_exponent),
        (safety or bearing.usual_static_safety) / least_static_safety(bearing, loads),
    )
    used = np.maximum(used, max(load.speed_rpm for load in loads) / bearing.limiting_speed_rpm)
    used = np.maximum(used, max(load.axial_n for load in loads) / (bearing.max_thrust_n + _NEGLIGIBLE_N))
    return np.maximum(used, max(load.radial_n for load in loads) / (bearing.max_radial_n + _NEGLIGIBLE_N))


def carries(bearing: Bearing, loads: Loads, life_h: float, *, min_safety: float | None = None) -> bool:
    """Whether it would pass every check."""
    return bool(_utilisation(bearing, _shared(loads, 1), life_h, min_safety) <= 1)


def rating_life_h(bearing: Bearing, loads: Loads) -> float:
    return float(hours(bearing, _shared(loads, 1)))


def opposed_thrusts(
    bearing_a: Bearing, radial_a: float, bearing_b: Bearing, radial_b: float, thrust_on_a: float
) -> tuple[float, float]:
    """The axial loads on two tapered or angular contact bearings that are set against each other.

    Each one's radial load pushes on the other. `thrust_on_a` is negative if it is the other that takes it.
    """

    def induced(bearing: Bearing, radial: float) -> float:
        if bearing.type == "tapered-roller":
            return 0.5 * abs(radial) / bearing.y
        return bearing.e * abs(radial) if bearing.type == "angular-contact" else 0.0

    on_a = max(induced(bearing_a, radial_a), induced(bearing_b, radial_b) + thrust_on_a)
    return on_a, on_a - thrust_on_a


def opposed_duty(
    bearing: Bearing,
    radial_n: Sequence[float],
    thrusts_n: Sequence[float],
    speed_rpm: float,
    working: float,
    peak: float,
) -> list[BearingLoad]:
    """For two like bearings set against each other, under any one of these thrusts on the first.

    It is the working load that gives the shortest life, and every peak; both factors are over the loads.
    """
    first, second = radial_n
    nominal = dict.fromkeys(
        pair
        for thrust in thrusts_n
        for pair in zip(radial_n, opposed_thrusts(bearing, first, bearing, second, thrust), strict=True)
    )
    rows = [BearingLoad(working * across, working * along, speed_rpm) for across, along in nominal]
    peaks = [BearingLoad(peak * across, peak * along, share=0) for across, along in nominal]
    return [min(rows, key=lambda load: rating_life_h(bearing, load)), *peaks]


def require_type(sheet: Sheet, bearing: Bearing, types: Sequence[str], why: str) -> None:
    """Refuse a pinned bearing that its seat cannot take. `sheet` is at the bearing's keys."""
    if bearing.type not in types:
        raise sheet.refusal("type", bearing.type, why, f"Use {' or '.join(types)}")


def _catalogue(path: str | None, where: str = "") -> tuple[Bearing, ...] | None:
    if path is None:
        return None
    from drivewright.calc.elements.bearing_file import read_catalogue

    return read_catalogue(path, Sheet(where=where).path("catalogue"))


def bearing_bores(inputs: BearingInputs, where: str, types: Sequence[str] = BEARING_TYPES) -> list[float]:
    """The bores on offer, in rising order; a pinned bearing has one. `where` is the path of its keys."""
    if inputs.designation is not None:
        return [pick_bearing(inputs, BearingLoad(1), 1, where=where).bore_mm]
    wanted = (inputs.type,) if inputs.type else types
    bearings = _catalogue(inputs.catalogue, where) or all_bearings()
    return sorted({bearing.bore_mm for bearing in bearings if bearing.type in wanted})


class _Table:
    """Bearings by rising size, with their figures as arrays."""

    def __init__(self, bearings: Sequence[Bearing], types: Sequence[str]) -> None:
        self.bearings = sorted(
            (bearing for bearing in bearings if bearing.type in types),
            key=lambda bearing: (bearing.outer_diameter_mm, bearing.width_mm, -bearing.dynamic_rating_n),
        )
        self.columns = SimpleNamespace(
            **{name: np.array([getattr(bearing, name) for bearing in self.bearings]) for name in _COLUMNS}
        )


@lru_cache(maxsize=64)
def _built_in_table(types: tuple[str, ...]) -> _Table:
    return _Table(all_bearings(), types)


def _pinned(inputs: BearingInputs, designation: str) -> Bearing:
    own = _catalogue(inputs.catalogue)
    try:
        bearing = find_bearing(designation, own)
    except KeyError:
        from difflib import get_close_matches

        names = [bearing.designation for bearing in own or all_bearings()]
        near = ", ".join(get_close_matches(designation.upper(), names, n=4, cutoff=0) or names[:4])
        remedy = (
            f"Use one that it has, such as {near}; or list yours in a CSV file, and give that as catalogue"
        )
        raise InputError(Fault("designation", designation, "the table has no such bearing", remedy)) from None
    if inputs.type not in (None, bearing.type):
        problem = f"{bearing.designation} is a {bearing.type} bearing"
        raise InputError(Fault("type", inputs.type, problem, "Leave out type or designation"))
    return bearing


def pick_bearing(
    inputs: BearingInputs | None,
    loads: Loads,
    life_h: float,
    *,
    types: Sequence[str] = USUAL_TYPES,
    min_bore_mm: float = 0.0,
    max_bore_mm: float = inf,
    min_outer_mm: float = 0.0,
    max_outer_mm: float = inf,
    max_width_mm: float = inf,
    count: int = 1,
    where: str = "bearing",
) -> Bearing:
    """The pinned bearing, or the smallest that fits and passes, or else the one that comes nearest.

    `where` is the path of the bearing's keys, for faults.
    """
    inputs = inputs or BearingInputs()
    wanted = (inputs.type,) if inputs.type else tuple(types)
    try:
        if inputs.designation is not None:
            return _pinned(inputs, inputs.designation)
        own = _catalogue(inputs.catalogue)
        table = _built_in_table(wanted) if own is None else _Table(own, wanted)
        if not table.bearings:
            problem = f"it lists no {' or '.join(wanted)} bearing"
            raise InputError(Fault("catalogue", inputs.catalogue, problem, "Add one, or give another type"))
    except InputError as error:
        place = Sheet(where=where)
        raise InputError(*(place.fault(f.key, f.value, f.problem, f.remedy) for f in error.faults)) from None
    size = table.columns
    misfit = np.maximum.reduce(
        [
            np.maximum(min_bore_mm - size.bore_mm, size.bore_mm - max_bore_mm),
            np.maximum(min_outer_mm - size.outer_diameter_mm, size.outer_diameter_mm - max_outer_mm),
            np.maximum(size.width_mm - max_width_mm, 0),
        ]
    )
    used = np.maximum(_utilisation(size, _shared(loads, count), life_h, inputs.min_static_safety), 1)
    return table.bearings[int(np.argmin(np.where(misfit <= misfit.min() + 1e-9, used, inf)))]


def settled_bearing(
    inputs: BearingInputs,
    loads: Callable[[Bearing], Loads],
    life_h: float,
    where: str,
    **room: Unpack[BearingRoom],
) -> Bearing:
    """As `pick_bearing`, for loads that depend on the bearing, as they do through its width."""
    tried = [pick_bearing(inputs, BearingLoad(1), life_h, where=where, **room)]
    while not carries(tried[-1], rows := loads(tried[-1]), life_h, min_safety=inputs.min_static_safety):
        better = pick_bearing(inputs, rows, life_h, where=where, **room)
        if better in tried:
            break
        tried.append(better)
    return tried[-1]


def size_bearing(
    sheet: Sheet,
    inputs: BearingInputs | None,
    loads: Loads,
    life_h: float,
    *,
    count: int = 1,
    **room: Unpack[BearingRoom],
) -> Bearing:
    """Pick a bearing, rate it, and check it against the room that it has."""
    bearing = pick_bearing(inputs, loads, life_h, count=count, where=sheet.where, **room)
    rate_bearing(sheet, bearing, loads, life_h, count, inputs=inputs)
    remedy = advice(sheet, inputs, "Change", "designation")
    least, most = room.get("min_bore_mm", 0), room.get("max_bore_mm", inf)
    check_fit(sheet, "bore", bearing.bore_mm, remedy, least=least, most=most)
    least, most = room.get("min_outer_mm", 0), room.get("max_outer_mm", inf)
    check_fit(sheet, "outer_diameter", bearing.outer_diameter_mm, remedy, least=least, most=most)
    check_fit(sheet, "width", bearing.width_mm, remedy, most=room.get("max_width_mm", inf))
    return bearing


def rate_bearing(
    sheet: Sheet,
    bearing: Bearing,
    loads: Loads,
    life_h: float,
    count: int = 1,
    *,
    inputs: BearingInputs | None = None,
) -> None:
    """Check life, static safety and speed of one of `count` bearings that share the loads."""
    rows = _shared(loads, count)
    needed_safety = (inputs and inputs.min_static_safety) or bearing.usual_static_safety
    settle(sheet, inputs, designation=bearing.designation, type=bearing.type)
    remedy = advice(sheet, inputs, "Change", "designation", "type")
    radial, axial = max(row.radial_n for row in rows), max(row.axial_n for row in rows)
    life = float(hours(bearing, rows, sheet))
    safety = min(float(least_static_safety(bearing, rows, sheet)), _MAX_REPORTED_SAFETY)
    sheet.results(
        designation=bearing.designation,
        bore_mm=bearing.bore_mm,
        outer_diameter_mm=bearing.outer_diameter_mm,
        width_mm=bearing.width_mm,
        dynamic_rating_n=bearing.dynamic_rating_n,
        static_rating_n=bearing.static_rating_n,
        radial_load_n=radial,
        axial_load_n=axial,
        static_safety=safety,
    )
    short = _shortfall(bearing, inputs, needed_safety / safety)
    sheet.check("static", safety, at_least=needed_safety, source="ISO 76", remedy=short + remedy)
    if life < inf:
        life = min(life, max(_MAX_REPORTED_H, life_h))
        sheet.results(life_h=life)
        short = _shortfall(bearing, inputs, (life_h / life) ** (1 / bearing.life_exponent))
        sheet.check("life", life, at_least=life_h, unit="h", source="ISO 281", remedy=short + remedy)
    for what, value, limit, unit in (
        ("speed", max(row.speed_rpm for row in rows), bearing.limiting_speed_rpm, "rpm"),
        ("thrust", axial, bearing.max_thrust_n, "N"),
        ("radial_load", radial, bearing.max_radial_n, "N"),
    ):
        if value > _NEGLIGIBLE_N and limit < inf:
            sheet.check(what, value, at_most=limit, unit=unit, source="the bearing's maker", remedy=remedy)
    _state_sources(sheet, bearing)


def _shortfall(bearing: Bearing, inputs: BearingInputs | None, factor: float) -> str:
    """The first sentence of a remedy, where the load rating would have to be higher by a factor."""
    if factor <= 1:
        return ""
    chosen = "" if inputs and inputs.designation else ", the nearest of the table that fits here,"
    return f"{bearing.designation}{chosen} would need {factor:.3g} times its load rating. "


def _state_sources(sheet: Sheet, bearing: Bearing) -> None:
    sheet.note(
        "Bearing life is the basic rating life of ISO 281, without its factors for lubrication and dirt. "
        "Limiting speeds hold for oil; least loads are not checked."
    )
    if bearing.estimated:
        sheet.note(
            f"The load ratings of {bearing.designation} are estimates from its boundary size, "
            "lowered by a fifth. Add its maker's ratings to the catalogue."
        )
    else:
        sheet.note(f"Bearing ratings are from {bearing.maker}; another maker's may be lower.")
    if bearing.guessed:
        sheet.note(
            f"The catalogue gives {bearing.designation} no {', '.join(bearing.guessed)}: ours is an estimate."
        )
