"""Choosing and checking what a gear's keys leave open of its body."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.numbers import at_most, round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements import keys, splines
from drivewright.calc.gears.body import (
    LEAST_POCKET_MM,
    LEAST_WEBBED_WIDTH_MM,
    Body,
    BodyInputs,
    mass_of,
    shaft_diameter,
)
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.iso_strength import BENDING

_LEAST_BORE_MM = 2.0
_LEAST_KEYED_BORE_MM = 6.0
_LARGEST_KEYED_BORE_MM = 500.0
_LEAST_WALL_MM = 0.1


@dataclass(frozen=True)
class Drive:
    """The torque that a bore passes on, with its application factor; and the peak over that."""

    torque_nm: float
    peak_factor: float


def _round_size(size: float) -> float:
    return round_up(size, 1 if size < 20 else 5 if size < 120 else 10)


def size_body(gear: Gear, inputs: BodyInputs, sheet: Sheet, drive: Drive | None = None) -> tuple[Gear, Body]:
    """The body, and the gear with the rim and web that it gives."""
    if gear.internal:
        body = _ring(gear, inputs, sheet)
        gear = replace(gear, rim_mm=(body.outer_diameter_mm - gear.outer_diameter_mm) / 2)
        sheet.results(outer_diameter_mm=body.outer_diameter_mm)
    else:
        body = _hub(gear, inputs, sheet, _bore(gear, inputs, sheet, drive), drive)
        body = _holes(gear, inputs, sheet, _web(gear, inputs, sheet, body))
        inside = max(body.pocket_mm, body.over_bore_mm, body.hole_circle_mm + body.hole_diameter_mm)
        rim = (gear.root_diameter_mm - inside) / 2 if inside else None
        gear = replace(gear, rim_mm=rim, web_mm=body.web_mm or None)
        sheet.results(bore_mm=body.bore_mm, hub_length_mm=body.hub_length_mm)
    if gear.rim_mm is not None and drive is None:  # under a load, the rating checks it
        remedy = "Raise outer_diameter_mm" if gear.internal else "Lower bore_mm, or raise rim_mm"
        sheet.check("rim", gear.rim_mm, at_least=gear.least_rim_mm, unit="mm", source=BENDING, remedy=remedy)
    sheet.results(mass_kg=mass_of(gear, body))
    return gear, body


def _ring(gear: Gear, inputs: BodyInputs, sheet: Sheet) -> Body:
    usual = round_up(gear.outer_diameter_mm + 2 * max(gear.full_rim_mm, 0.03 * gear.reference_diameter_mm))
    outside = sheet.choose("outer_diameter_mm", inputs.outer_diameter_mm, usual)
    if outside < gear.outer_diameter_mm + 2 * _LEAST_WALL_MM:
        problem = f"the roots lie at {gear.outer_diameter_mm:.3f}"
        raise sheet.refusal("outer_diameter_mm", outside, problem, f"Give about {usual:g}")
    return Body(gear.width_mm, outer_diameter_mm=outside)


def _sizes_from(size: float) -> Iterator[float]:
    while True:
        yield size
        size = _round_size(size + 1)


def _keys_carry(gear: Gear, inputs: BodyInputs, drive: Drive, bore: float) -> bool:
    """On a small shaft, a size more is cheaper than a second key."""
    count = inputs.keyways or (1 if bore < 100 else 2)
    needed = keys.key_length_needed(bore, drive.torque_nm, gear.material, count, drive.peak_factor)
    return needed <= min(
        keys.longest_useful_key(bore), at_most(inputs.hub_length_mm or math.inf, keys.LENGTHS_MM)
    )


def _usual_bore(gear: Gear, inputs: BodyInputs, drive: Drive | None) -> float:
    """One that carries the torque or, without one, suits the gear; nil if the gear has no room for it."""
    keyed = inputs.keyways != 0 if drive else bool(inputs.keyways)
    room = min(gear.largest_bore_mm, (inputs.hub_diameter_mm or math.inf) / 1.3)
    size = (
        shaft_diameter(drive.torque_nm)
        if drive
        else min(0.25 * gear.reference_diameter_mm, 12 * gear.module_mm)
    )
    bore = _round_size(max(size, _LEAST_KEYED_BORE_MM if keyed else _LEAST_BORE_MM))
    if drive and keyed:
        larger = takewhile(lambda size: size <= _LARGEST_KEYED_BORE_MM, _sizes_from(bore))
        bore = next((size for size in larger if _keys_carry(gear, inputs, drive, size)), bore)
    if not drive and bore > room:
        bore = round_down(room) if room >= _LEAST_BORE_MM else bore
    return bore if inputs.keyways or (2 * keys.keyway_reach(bore) if keyed else bore) <= room else 0.0


def _key(gear: Gear, body: Body, drive: Drive, room_mm: float) -> keys.Key:
    pins, load = keys.KeyInputs(count=body.keyways or None), (drive.torque_nm, gear.material)
    room = at_most(room_mm, keys.LENGTHS_MM)
    return keys.pick_key(pins, body.bore_mm, *load, max_length_mm=room, peak_factor=drive.peak_factor)


def _bore(gear: Gear, inputs: BodyInputs, sheet: Sheet, drive: Drive | None) -> Body:
    if inputs.spline:
        spline = splines.all_splines()[inputs.spline]
        body = Body(gear.width_mm, spline.minor_mm, spline=spline)
    else:
        bore = sheet.choose("bore_mm", inputs.bore_mm, lambda: _usual_bore(gear, inputs, drive))
        count = 0
        if (
            drive
            and bore >= _LEAST_KEYED_BORE_MM
            and (inputs.bore_mm or _keys_carry(gear, inputs, drive, bore))
        ):
            count = _key(gear, Body(gear.width_mm, bore), drive, inputs.hub_length_mm or math.inf).count
        body = Body(gear.width_mm, bore, sheet.choose("keyways", inputs.keyways, count))
    if body.keyways and body.bore_mm < _LEAST_KEYED_BORE_MM:
        raise sheet.refusal(
            "keyways", body.keyways, "no key fits a bore under 6 mm", "Give 0, or a larger bore_mm"
        )
    if 0 < body.bore_mm < _LEAST_WALL_MM:
        raise sheet.refusal("bore_mm", body.bore_mm, "no such bore can be made", "Give 0, or 0.1 or more")
    if body.over_bore_mm > gear.inner_diameter_mm - 2 * _LEAST_WALL_MM and body.bore_mm:
        name = "spline" if inputs.spline else "keyways" if inputs.bore_mm is None else "bore_mm"
        problem = (
            f"it reaches out to {body.over_bore_mm:.1f}, and the roots lie at {gear.inner_diameter_mm:.1f}"
        )
        raise sheet.refusal(name, getattr(inputs, name), problem, "Make the bore smaller, or the gear larger")
    if drive and not body.bore_mm:
        sheet.note("A gear without a bore is cut on its shaft, which is neither drawn nor rated here.")
    elif drive and not body.keyways and not body.spline:
        sheet.note("A plain bore is not rated for its torque: it needs a shrink fit or a clamping element.")
    return body


def _hub(gear: Gear, inputs: BodyInputs, sheet: Sheet, body: Body, drive: Drive | None) -> Body:
    """The hub's length, which its key or spline may need."""
    width, wanted = (
        gear.width_mm,
        1.25 * gear.width_mm if inputs.hub_diameter_mm and not inputs.web_mm else 0.0,
    )
    if drive and body.keyways:
        wanted = max(wanted, _key(gear, body, drive, math.inf).length_mm)
    elif drive and body.spline:
        wanted = max(
            wanted, splines.pick_spline(splines.SplineInputs(size=inputs.spline), drive.torque_nm).length_mm
        )
    roomy = gear.inner_diameter_mm - body.over_bore_mm > 2
    length = sheet.choose(
        "hub_length_mm", inputs.hub_length_mm, round_up(wanted) if wanted > width and roomy else width
    )
    if length < width or width < length < width + 0.01:
        raise sheet.refusal(
            "hub_length_mm", length, "the hub must span the teeth", f"Give {width:g}, or more"
        )
    if drive and body.keyways:
        fitted = _key(gear, body, replace(drive, torque_nm=math.inf), length)  # the longest that bears
        if fitted.length_mm > length:
            raise sheet.refusal(
                "hub_length_mm", length, "no key is this short", "Raise it, or give keyways = 0"
            )
        remedy = f"Raise {sheet.path('bore_mm')}, hub_length_mm or keyways"
        keys.rate_key(
            sheet.at("key"),
            fitted,
            drive.torque_nm,
            gear.material,
            peak_factor=drive.peak_factor,
            remedy=remedy,
        )
    elif drive and body.spline:
        splines.rate_spline(sheet.at("spline"), replace(body.spline, length_mm=length), drive.torque_nm)
    return replace(body, hub_length_mm=length)


def _web(gear: Gear, inputs: BodyInputs, sheet: Sheet, body: Body) -> Body:
    """The hub's diameter, where it shows, and the web between it and the rim."""
    width, roots, over = gear.width_mm, gear.inner_diameter_mm, body.over_bore_mm
    usual_hub = round_up(max(1.6 * body.bore_mm, 1.25 * over, 0.1 * roots if body.bore_mm else 0.3 * roots))
    hub = inputs.hub_diameter_mm or min(usual_hub, round_down(roots - max(0.25 * gear.module_mm, 0.3), 0.1))
    rim = inputs.rim_mm or round_up(gear.full_rim_mm + gear.module_mm + 2)
    pocket = round_down(roots - 2 * rim, 0.1)
    large = pocket - hub >= 2 * max(LEAST_POCKET_MM, width / 2) and width >= LEAST_WEBBED_WIDTH_MM
    usual = round_up(width * 0.3, 1 if width > 10 else 0.01) if large or inputs.rim_mm else 0.0
    web = sheet.choose("web_mm", inputs.web_mm, usual)
    if not web and body.hub_length_mm == width:
        if inputs.hub_diameter_mm:
            problem = "the hub does not show on a solid gear of its own length"
            raise sheet.refusal("hub_diameter_mm", hub, problem, "Raise hub_length_mm, or leave this out")
        return body
    hub = sheet.choose("hub_diameter_mm", inputs.hub_diameter_mm, hub)
    if not over + 2 * _LEAST_WALL_MM <= hub <= roots - 2 * _LEAST_WALL_MM:
        problem = f"the hub must lie between the bore, at {over:.1f}, and the roots, at {roots:.1f}"
        raise sheet.refusal("hub_diameter_mm", hub, problem, "Give a size between the two, or a smaller bore")
    remedy = "Raise hub_diameter_mm, or lower bore_mm"
    if body.bore_mm:
        sheet.check("hub_wall", hub, at_least=1.1 * over, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
    if not web:
        return replace(body, hub_diameter_mm=hub)
    if not 0.01 <= web <= width - 0.02:
        raise sheet.refusal(
            "web_mm", web, f"it must be thinner than the teeth are wide, {width:g}", "Lower it, or give 0"
        )
    if pocket < hub + 2 * _LEAST_WALL_MM or rim < _LEAST_WALL_MM:
        raise sheet.refusal(
            "web_mm", web, "hub and rim leave it no room", "Give 0, or a smaller hub or rim_mm"
        )
    sheet.choose("rim_mm", inputs.rim_mm, rim)
    sheet.check("web", web, at_least=0.15 * width, unit="mm", source=RULE_OF_THUMB, remedy="Raise web_mm")
    sheet.note("Hub, web and holes are proportioned by rules of thumb; their stresses are not computed.")
    return replace(body, hub_diameter_mm=hub, web_mm=web, pocket_mm=pocket)


def _holes(gear: Gear, inputs: BodyInputs, sheet: Sheet, body: Body) -> Body:
    count = sheet.choose("holes", inputs.holes, 6 if body.web_mm or inputs.hole_diameter_mm else 0)
    if not count:
        return body
    inner, outer = body.hub_diameter_mm or 1.5 * body.over_bore_mm, body.pocket_mm or gear.largest_bore_mm
    circle = round((inner + outer) / 2, 1)
    across, apart = (outer - inner) / 2, circle * math.sin(math.pi / max(count, 2))
    usual = min(0.55 * across, 0.6 * apart)
    size = sheet.choose(
        "hole_diameter_mm", inputs.hole_diameter_mm, round_down(usual, 1 if usual > 5 else 0.1)
    )
    most = min(across, apart) - 3 * _LEAST_WALL_MM
    if not _LEAST_WALL_MM <= size <= most:
        name, value = ("hole_diameter_mm", size) if inputs.hole_diameter_mm and most > 1 else ("holes", count)
        remedy = f"Give about {usual:.3g}" if name != "holes" else "Give 0"
        raise sheet.refusal(name, value, "the holes do not fit between hub and rim", remedy)
    remedy = "Give fewer holes, or a smaller hole_diameter_mm"
    sheet.check("spokes", apart - size, at_least=0.2 * apart, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
    sheet.results(hole_circle_mm=circle)
    return replace(body, holes=count, hole_diameter_mm=size, hole_circle_mm=circle)
