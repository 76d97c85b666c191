"""The rolling bearings of the `shaft` kind: their duty, their choice and their seats."""

import math
from collections.abc import Mapping, Sequence

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB
from drivewright.calc.core.room import check_fit
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.beam import Beam
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingInputs,
    BearingLoad,
    opposed_thrusts,
    pick_bearing,
    rate_bearing,
)
from drivewright.calc.elements.shaft_features import seat_span
from drivewright.calc.elements.shaft_inputs import ShaftInputs
from drivewright.calc.elements.shaft_model import SAME_MM, Shaft

_OPPOSED = ("tapered-roller", "angular-contact")
_RADIAL = ("deep-groove", "cylindrical-roller", "spherical-roller")


def _duty(inputs: ShaftInputs, radial_n: float, axial_n: float) -> list[BearingLoad]:
    rows = [(row.load_factor, row.speed_rpm or 0.0, row.share) for row in inputs.spectrum]
    rows = [*(rows or [(1.0, inputs.speed_rpm, 1.0)]), (inputs.peak_factor, inputs.speed_rpm, 0.0)]
    return [BearingLoad(factor * radial_n, factor * axial_n, speed, share) for factor, speed, share in rows]


def _thrusts(sheet: Sheet, inputs: ShaftInputs, beam: Beam, bearings: Mapping[int, Bearing]) -> list[float]:
    """By support. A pair that is set against each other adds the thrust of its own radial loads."""
    outer = zip(inputs.supports, beam.reactions, strict=True)
    thrusts = [0.0 if own.thrust_bearing else abs(reaction.axial_n) for own, reaction in outer]
    pair = [index for index, bearing in bearings.items() if bearing.type in _OPPOSED]
    if len(pair) == 2:
        (a, b), radial = pair, [reaction.radial_n for reaction in beam.reactions]
        senses = (1, -1) if inputs.force_ratio < 0 else (1,)
        cases = [
            opposed_thrusts(bearings[a], radial[a], bearings[b], radial[b], sense * (thrusts[a] - thrusts[b]))
            for sense in senses
        ]
        thrusts[a], thrusts[b] = map(max, zip(*cases, strict=True))
    elif pair:
        problem = f"such bearings are set against each other in one pair, and this shaft has {len(pair)}"
        name = f"supports.{pair[0]}.bearing.type"
        raise sheet.refusal(name, bearings[pair[0]].type, problem, "Give it to two supports")
    return thrusts


def _pick(
    sheet: Sheet,
    pins: BearingInputs,
    loads: Sequence[BearingLoad],
    life_h: float,
    types: Sequence[str],
    seat: tuple[float, float],
) -> Bearing:
    """`seat` is its diameter and its length."""
    bore, width = seat
    for most in (width, math.inf):  # one that is too wide is better named than one of another bore
        bearing = pick_bearing(
            pins,
            loads,
            life_h,
            types=types,
            min_bore_mm=bore,
            max_bore_mm=bore,
            max_width_mm=most,
            where=sheet.where,
        )
        if bearing.bore_mm == bore:
            break
    if (bearing.type == "thrust") != (types[0] == "thrust"):
        problem = "bearing takes the radial load, and thrust_bearing is of the type thrust"
        raise sheet.refusal("type", bearing.type, problem, "Give it under the other key")
    if bearing.bore_mm != bore:
        which = "its bore" if pins.designation else "the nearest bore on offer"
        problem = f"the shaft is {bore:g} mm here, and {which} is {bearing.bore_mm:g}"
        raise sheet.refusal("designation", pins.designation, problem, "Change the segment's diameter_mm")
    return bearing


def pick_bearings(
    sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, beam: Beam, *, any_width: bool
) -> dict[int, Bearing]:
    """The radial bearings, by support."""
    bearings: dict[int, Bearing] = {}
    for _ in range(3):  # the thrust of an opposed pair depends on the pair
        thrusts, earlier = _thrusts(sheet, inputs, beam, bearings), dict(bearings)
        for index, (own, reaction) in enumerate(zip(inputs.supports, beam.reactions, strict=True)):
            if own.bearing is not None:
                at, loads = reaction.at_mm, _duty(inputs, reaction.radial_n, thrusts[index])
                seat = shaft.segment_at(at).diameter_mm, math.inf if any_width else _room(shaft, at)
                page = sheet.at(f"supports.{index}.bearing")
                bearings[index] = _pick(page, own.bearing, loads, inputs.life_h, _RADIAL, seat)
        if bearings == earlier or all(bearing.type not in _OPPOSED for bearing in bearings.values()):
            break
    return bearings


def _room(shaft: Shaft, at_mm: float) -> float:
    low, high = seat_span(shaft, at_mm)
    return 2 * min(at_mm - low, high - at_mm) + SAME_MM


def _check_seat(sheet: Sheet, shaft: Shaft, at_mm: float, place_mm: float, bearing: Bearing) -> None:
    if bearing.width_mm > _room(shaft, at_mm):
        problem = f"this is the middle of {bearing.designation}, which is {bearing.width_mm:g} mm wide"
        remedy = "Move it, or lengthen its segment, so that the whole bearing sits on the seat"
        raise sheet.refusal("at_mm", place_mm, problem, remedy)
    for number, keyway in enumerate(shaft.keyways):
        if abs(keyway.at_mm - at_mm) < (keyway.key.length_mm + bearing.width_mm) / 2 - SAME_MM:
            problem = f"the key of keyways.{number} would lie in its bearing"
            raise sheet.refusal("at_mm", place_mm, problem, "Move the support, or the key and its load")
    index, diameters = shaft.index_at(at_mm), [step.diameter_mm for step in shaft.segments]
    passage = min(max(diameters[: index + 1]), max(diameters[index:]))
    remedy = "The bearing cannot be slid on from either end. Use a larger one, or a thinner end"
    check_fit(sheet, "bearing.passage", passage, remedy, most=bearing.bore_mm)
    for shoulder in shaft.shoulders:
        gap = abs(shoulder.at_mm - at_mm) - bearing.width_mm / 2
        beside = shoulder.at_mm in seat_span(shaft, at_mm) and shoulder.rising == (shoulder.at_mm > at_mm)
        if beside and min(shoulder.run_mm - gap, shoulder.fillet_mm) > bearing.fillet_mm + SAME_MM:
            remedy, most = "Lower fillet_mm of the bearing's segment", bearing.fillet_mm + gap
            sheet.check(
                "bearing.fillet", shoulder.run_mm, at_most=most, unit="mm", source=DERIVED, remedy=remedy
            )
            break


def rate_bearings(
    sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, beam: Beam, bearings: Mapping[int, Bearing]
) -> None:
    thrusts = _thrusts(sheet, inputs, beam, bearings)
    for index, (own, reaction) in enumerate(zip(inputs.supports, beam.reactions, strict=True)):
        page = sheet.at(f"supports.{index}")
        if index in bearings:
            bearing, loads = bearings[index], _duty(inputs, reaction.radial_n, thrusts[index])
            _check_seat(page, shaft, reaction.at_mm, own.at_mm, bearing)
            rate_bearing(page.at("bearing"), bearing, loads, inputs.life_h, inputs=own.bearing)
            slope, most = math.degrees(reaction.slope_rad), math.degrees(bearing.max_slope_rad)
            remedy = "Stiffen the shaft, or use a spherical-roller bearing"
            page.check("bearing.slope", slope, at_most=most, unit="°", source=RULE_OF_THUMB, remedy=remedy)
        if own.thrust_bearing is not None:
            page, loads = page.at("thrust_bearing"), _duty(inputs, 0.0, reaction.axial_n)
            seat = shaft.segment_at(reaction.at_mm).diameter_mm, math.inf
            bearing = _pick(page, own.thrust_bearing, loads, inputs.life_h, ("thrust",), seat)
            rate_bearing(page, bearing, loads, inputs.life_h, inputs=own.thrust_bearing)
            sheet.note("A thrust bearing takes thrust one way, and its place on the seat is not checked.")
