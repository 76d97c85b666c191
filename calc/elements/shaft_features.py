"""From the keys of the `shaft` kind to a shaft that can be made: its steps, keyways, splines and grooves."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from drivewright.calc.core.choosing import filled
from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.numbers import round_down
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearing_types import Bearing
from drivewright.calc.elements.keys import key_section, size_key
from drivewright.calc.elements.notches import in_section
from drivewright.calc.elements.retainers import shaft_ring
from drivewright.calc.elements.shaft_inputs import ShaftInputs
from drivewright.calc.elements.shaft_model import (
    SAME_MM,
    Groove,
    Keyway,
    Load,
    Segment,
    Shaft,
    Shoulder,
    SplineSeat,
    Support,
    usual_fillet,
)
from drivewright.calc.elements.splines import all_splines, size_spline
from drivewright.calc.materials import find_material

LEAST_FEATURED_MM = 8.0
"""Keys and retaining rings start here."""
_LEAST_WALL_MM = 0.2


def supports_of(inputs: ShaftInputs) -> list[Support]:
    start = inputs.start_mm or 0.0
    return [Support(own.at_mm - start, bool(own.axial), own.clamped) for own in inputs.supports]


def loads_of(inputs: ShaftInputs) -> list[Load]:
    start = inputs.start_mm or 0.0
    return [
        Load(own.at_mm - start, axial_n=own.force_z_n, **own.model_dump(exclude={"at_mm", "force_z_n"}))
        for own in inputs.loads
    ]


def places_of(inputs: ShaftInputs) -> Iterator[tuple[str, float]]:
    """Everything that has a place, by the path of its keys."""
    for name in ("supports", "loads", "keyways", "splines", "grooves"):
        yield from ((f"{name}.{index}", own.at_mm) for index, own in enumerate(getattr(inputs, name) or ()))


def _step_faults(inputs: ShaftInputs, shaft: Shaft) -> Iterator[Fault]:
    steps, start = shaft.segments, inputs.start_mm or 0.0
    for index, (step, own) in enumerate(zip(steps, inputs.segments or (), strict=True)):
        name = "bore_mm" if own.bore_mm is None else f"segments.{index}.bore_mm"
        thinnest = min(other.diameter_mm for other in steps[max(index - 1, 0) : index + 2])
        if step.bore_mm > thinnest - 2 * _LEAST_WALL_MM:
            yield Fault(name, step.bore_mm, f"it leaves no wall to a diameter of {thinnest:g} mm", "Lower it")
        elif step.bore_mm and not (
            all(s.bore_mm for s in steps[:index]) or all(s.bore_mm for s in steps[index:])
        ):
            yield Fault(name, step.bore_mm, "this bore is closed at both ends", "Carry it to an end")
    end = start + shaft.length_mm
    for path, at in places_of(inputs):
        if not start - SAME_MM <= at <= end + SAME_MM:
            remedy = f"Use {start:g} to {end:g}, or lengthen the segments"
            yield Fault(f"{path}.at_mm", at, "this is off the shaft", remedy)


def plain_shaft(inputs: ShaftInputs) -> Shaft:
    """The steps alone. Every diameter is known by now."""
    steps = tuple(
        Segment(
            own.length_mm,
            own.diameter_mm or 0.0,
            inputs.bore_mm if own.bore_mm is None else own.bore_mm,
            own.fillet_mm,
            own.fit or "",
        )
        for own in inputs.segments or ()
    )
    shaft = Shaft(steps, find_material(inputs.material), roughness_rz_um=inputs.roughness_rz_um)
    faults = list(dict.fromkeys(_step_faults(inputs, shaft)))
    if faults:
        raise InputError(*faults)
    return shaft


def seat_span(shaft: Shaft, at_mm: float) -> tuple[float, float]:
    """The run of one diameter round a place."""
    edges = [0.0, *(shoulder.at_mm for shoulder in shaft.shoulders), shaft.length_mm]
    return next((span for span in pairwise(edges) if at_mm < span[1]), (edges[-2], edges[-1]))


def clear_span(shaft: Shaft, at_mm: float) -> tuple[float, float]:
    """That run, less its fillets and a land at each end."""
    low, high = seat_span(shaft, at_mm)
    runs = {s.at_mm: s.run_mm for s in shaft.shoulders if s.at_mm == (high if s.rising else low)}
    land = usual_fillet(shaft.segment_at(at_mm).diameter_mm)
    return low + max(runs.get(low, 0), land) + 0.5, high - max(runs.get(high, 0), land) - 0.5


def with_fillets(sheet: Sheet, shaft: Shaft, bearings: Mapping[float, Bearing]) -> Shaft:
    """A fillet that is left out suits the bearing on that segment, or else is the usual one.

    One that is given to a crest, from which no shoulder rises, is meant for the shoulders at its feet.
    """
    roomy = replace(shaft, segments=tuple(replace(step, fillet_mm=1e3) for step in shaft.segments))
    rising: dict[int, list[tuple[Shoulder, int]]] = defaultdict(list)
    for shoulder in roomy.shoulders:
        after = shaft.edges_mm.index(shoulder.at_mm)
        small, large = (after - 1, after) if shoulder.rising else (after, after - 1)
        rising[small].append((shoulder, large))
    steps = list(shaft.segments)
    crests = {
        i: step.fillet_mm for i, step in enumerate(steps) if step.fillet_mm is not None and i not in rising
    }
    for index, own in rising.items():
        page, step, (low, high) = (
            sheet.at(f"segments.{index}"),
            steps[index],
            shaft.edges_mm[index : index + 2],
        )
        most = round_down(min(shoulder.fillet_mm for shoulder, _ in own), 0.01)
        meant = [crests[large] for _, large in own if large in crests]
        seated = [bearing.fillet_mm for at, bearing in bearings.items() if low <= at <= high]
        usual = [usual_fillet(step.diameter_mm), *(round(shoulder.height_mm, 2) for shoulder, _ in own)]
        fillet = page.choose("fillet_mm", step.fillet_mm, min(most, *(meant or seated or usual)))
        if fillet > most:
            raise page.refusal(
                "fillet_mm", fillet, "the segment is too short for it", f"Use {most:g} at most"
            )
        steps[index] = replace(step, fillet_mm=fillet)
    for crest, fillet in crests.items():
        if not any(large == crest and steps[i].fillet_mm == fillet for i in rising for _, large in rising[i]):
            sheet.note(f"No shoulder takes segments.{crest}.fillet_mm: each has that of its thinner segment.")
    return replace(shaft, segments=tuple(steps))


def _entering_torques(shaft: Shaft, loads: Sequence[Load], places: Sequence[float]) -> list[float]:
    """Each torque enters through the nearest key or spline on its own seat."""
    torques = [0.0] * len(places)
    spans = [seat_span(shaft, at) for at in places]
    for load in loads:
        near = [i for i, (low, high) in enumerate(spans) if low - SAME_MM <= load.at_mm <= high + SAME_MM]
        if near:
            torques[min(near, key=lambda i: abs(places[i] - load.at_mm))] += abs(load.torque_nm)
    return torques


def _require_wall(
    sheet: Sheet, shaft: Shaft, start: float, span: tuple[float, float], core_mm: float
) -> None:
    bore = shaft.bore_between(span[0] + SAME_MM, span[1] - SAME_MM)
    if core_mm - bore < max(1.0, shaft.segment_at(sum(span) / 2).diameter_mm - core_mm):
        problem = f"it cuts through more than half of the wall round a bore of {bore:g} mm"
        raise sheet.refusal("at_mm", start + sum(span) / 2, problem, "Use a thicker wall here")


def _keyway(sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, index: int, torque_nm: float) -> Keyway:
    own, start = (inputs.keyways or [])[index], inputs.start_mm or 0.0
    at = own.at_mm - start
    diameter, (low, high) = shaft.segment_at(at).diameter_mm, clear_span(shaft, at)
    room, section = round(2 * min(at - low, high - at), 6), key_section(diameter)
    if diameter < LEAST_FEATURED_MM or room < section.width_mm + 1:
        problem = f"there is no room for a key on this seat of {diameter:g} mm"
        remedy = "Move it towards the middle of a longer or thicker seat, or give keyways = [] for none"
        raise sheet.refusal("at_mm", own.at_mm, problem, remedy)
    steel = in_section(shaft.material, diameter)
    weaker = min(steel, find_material(inputs.hub_material), key=lambda one: one.yield_strength_mpa)
    fitted = size_key(
        sheet, own, diameter, torque_nm, weaker, max_length_mm=room, peak_factor=inputs.peak_factor
    )
    keyway = Keyway(at, fitted)
    _require_wall(sheet, shaft, start, keyway.span_mm, diameter - 2 * section.shaft_depth_mm)
    return keyway


def _spline(sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, index: int, torque_nm: float) -> SplineSeat:
    own, start = inputs.splines[index], inputs.start_mm or 0.0
    at = own.at_mm - start
    diameter = shaft.segment_at(at).diameter_mm
    sizes = [name for name, spline in all_splines().items() if spline.major_mm == diameter]
    if not sizes or own.size not in (None, *sizes):
        near = min(all_splines().values(), key=lambda spline: abs(spline.major_mm - diameter))
        problem = f"a spline's major diameter is that of its segment, which is {diameter:g} mm"
        raise sheet.refusal(
            "size", own.size, problem, f"Use {near.designation}, on a segment of {near.major_mm:g} mm"
        )
    (low, high), (first, last) = seat_span(shaft, at), clear_span(shaft, at)
    rising = {s.at_mm for s in shaft.shoulders if s.at_mm == (high if s.rising else low)}
    room = round(2 * min(at - (first if low in rising else low), (last if high in rising else high) - at), 6)
    if room < (own.length_mm or 1):
        problem = f"only {max(room, 0):g} mm of spline fit here"
        raise sheet.refusal("at_mm", own.at_mm, problem, "Move it, shorten it, or lengthen its segment")
    pins = filled(own, sheet, {"size": sizes[0]})
    seat = SplineSeat(at, size_spline(sheet, pins, torque_nm, max_length_mm=room))
    _require_wall(sheet, shaft, start, seat.span_mm, seat.spline.minor_mm)
    return seat


def _groove(sheet: Sheet, shaft: Shaft, start: float, place: float) -> Groove:
    at = place - start
    ring, (low, high) = shaft_ring(shaft.segment_at(at).diameter_mm), clear_span(shaft, at)
    groove = Groove(at - ring.groove_width_mm / 2, ring)
    if ring.seat_mm < LEAST_FEATURED_MM or groove.span_mm[0] < low or groove.span_mm[1] > high:
        problem = f"there is no room for a ring's groove on this seat of {ring.seat_mm:g} mm"
        raise sheet.refusal("at_mm", place, problem, "Move it from the shoulder or the end, on 8 mm or more")
    _require_wall(sheet, shaft, start, groove.span_mm, ring.groove_diameter_mm)
    sheet.results(designation=ring.designation, diameter_mm=ring.groove_diameter_mm)
    sheet.note("Grooves are rated as notches; the thrust on their rings is not.")
    return groove


def with_features(sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, loads: Sequence[Load]) -> Shaft:
    """Size and rate the keys and splines, and cut them and the grooves."""
    start, keyed = inputs.start_mm or 0.0, inputs.keyways or []
    places = [own.at_mm - start for own in keyed] + [own.at_mm - start for own in inputs.splines]
    torques = _entering_torques(shaft, loads, places)
    if sum(torques) < sum(abs(load.torque_nm) for load in loads) - 1e-6:
        sheet.note("A torque enters where the shaft has no keyway or spline; that joint is not rated.")
    keyways = [_keyway(sheet.at(f"keyways.{i}"), inputs, shaft, i, torques[i]) for i in range(len(keyed))]
    splines = [
        _spline(sheet.at(f"splines.{i}"), inputs, shaft, i, torque)
        for i, torque in enumerate(torques[len(keyed) :])
    ]
    grooves = [
        _groove(sheet.at(f"grooves.{i}"), shaft, start, own.at_mm) for i, own in enumerate(inputs.grooves)
    ]
    cuts: dict[str, Sequence[Keyway | SplineSeat | Groove]] = {
        "keyways": keyways,
        "splines": splines,
        "grooves": grooves,
    }
    spans = sorted((cut.span_mm, f"{name}.{i}") for name in cuts for i, cut in enumerate(cuts[name]))
    for (before, other), (span, path) in pairwise(spans):
        if span[0] < before[1] + 0.1:
            remedy = "Move them apart, or give a shorter length_mm"
            raise sheet.refusal(f"{path}.at_mm", start + sum(span) / 2, f"it runs into {other}", remedy)
    return replace(shaft, keyways=tuple(keyways), splines=tuple(splines), grooves=tuple(grooves))
