"""Sizing a shaft of the `shaft` kind: start thin, and thicken whatever fails until nothing does."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from drivewright.calc.core.errors import InputError
from drivewright.calc.core.numbers import at_least, round_down
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.beam import solve_beam
from drivewright.calc.elements.bearing_types import Bearing
from drivewright.calc.elements.bearings import bearing_bores
from drivewright.calc.elements.keys import key_section, longest_useful_key
from drivewright.calc.elements.shaft_bearings import pick_bearings
from drivewright.calc.elements.shaft_checks import RatedShaft, check_shaft
from drivewright.calc.elements.shaft_features import clear_span, loads_of, plain_shaft, seat_span, supports_of
from drivewright.calc.elements.shaft_inputs import KeywayInputs, SegmentInputs, ShaftInputs
from drivewright.calc.elements.shaft_layout import DIAMETERS_MM, lay_out
from drivewright.calc.elements.shaft_model import Shaft
from drivewright.calc.elements.splines import all_splines

_ROUNDS = 60
_AT_SUPPORT_MM = 8.0
_GREATEST_STEP = 1.5
_STIFFNESS = ("deflection", "slope", "critical_speed")


def _least_diameter(inputs: ShaftInputs) -> float:
    """It leaves a wall round the bore, under whatever will be cut into it."""
    bore = max([inputs.bore_mm, *(own.bore_mm or 0 for own in inputs.segments or ())])
    keyed = inputs.keyways or (inputs.keyways is None and any(own.torque_nm for own in inputs.loads))

    def walled(size: float) -> bool:
        depth = max(
            key_section(size).shaft_depth_mm if keyed or inputs.grooves else 0,
            0.1 * size * bool(inputs.splines),
        )
        return size >= max(bore + 4 * depth, 1.1 * bore + 2)

    return next(filter(walled, DIAMETERS_MM), DIAMETERS_MM[-1])


class _Sizer:
    """Keeps the least diameter that each place has been found to need."""

    def __init__(self, sheet: Sheet, inputs: ShaftInputs) -> None:
        self.inputs = inputs
        self.needs: dict[float, float] = {}
        self.offers = list(_offers(sheet, inputs))
        self.bearings: dict[int, Bearing] = {}
        self.before: tuple[float, Shaft] | None = None
        self.least = _least_diameter(inputs)

    def need(self, low: float, high: float) -> float:
        return max([self.least, *(size for at, size in self.needs.items() if low <= at <= high)])

    def series(self, low: float, high: float) -> Sequence[float]:
        lists = [sizes for at, sizes in self.offers if low <= at <= high and sizes]
        return (sorted(set(lists[0]).intersection(*lists)) or lists[0]) if lists else DIAMETERS_MM

    def diameter_at(self, at_mm: float) -> float:
        return self.before[1].segment_at(at_mm - self.before[0]).diameter_mm if self.before else self.least

    def _steps(self) -> tuple[float, list[SegmentInputs]]:
        given, start = self.inputs.segments, self.inputs.start_mm or 0.0
        if given is None:
            return lay_out(self.inputs, self.need, self.series, self.diameter_at, self.bearings)
        spans = pairwise(accumulate((own.length_mm for own in given), initial=start))
        return start, [
            own.model_copy(
                update={"diameter_mm": own.diameter_mm or at_least(self.need(*span), self.series(*span))}
            )
            for own, span in zip(given, spans, strict=True)
        ]

    def propose(self, sheet: Sheet) -> ShaftInputs:
        """The inputs with every diameter filled in. Seats and their bearings are settled on each other."""
        for _ in range(5):
            start, segments = self._steps()
            proposal = self.inputs.model_copy(update={"start_mm": start, "segments": segments})
            shaft = plain_shaft(proposal)
            if self.inputs.segments is not None or self.before == (start, shaft):
                break
            beam = solve_beam(shaft, supports_of(proposal), loads_of(proposal))
            self.before, self.bearings = (
                (start, shaft),
                pick_bearings(sheet, proposal, shaft, beam, any_width=True),
            )
        if self.inputs.keyways is None:
            return proposal.model_copy(update={"keyways": self._keyways(shaft, start)})
        return proposal

    def _keyways(self, shaft: Shaft, start: float) -> list[KeywayInputs]:
        """Under each torque on a sized segment, unless a spline or a support is there."""
        inputs, places = self.inputs, []
        taken = [own.at_mm for own in inputs.supports if own.clamped or own.bearing or not inputs.segments]
        for place in sorted({own.at_mm for own in inputs.loads if own.torque_nm}):
            if any(abs(place - other) < _AT_SUPPORT_MM for other in taken):
                continue
            at = place - start
            step, (low, high) = shaft.segment_at(at), seat_span(shaft, at)
            given = inputs.segments and inputs.segments[shaft.index_at(at)].diameter_mm
            if not given and not any(low <= own.at_mm - start <= high for own in inputs.splines):
                low, high = clear_span(shaft, at)
                half = min(longest_useful_key(step.diameter_mm) + 2, high - low) / 2
                places.append(round(start + min(max(at, low + half), high - half), 3))
        return [KeywayInputs(at_mm=at) for at in dict.fromkeys(places)]

    def _thicken(self, rated: RatedShaft, at_mm: float, factor: float) -> None:
        index = rated.shaft.index_at(at_mm)
        diameter, edges = rated.shaft.segments[index].diameter_mm, rated.shaft.edges_mm
        middle = rated.start_mm + (edges[index] + edges[index + 1]) / 2
        wanted = max(round_down(diameter * min(factor, _GREATEST_STEP)), diameter + 0.01)
        self.needs[middle] = max(self.needs.get(middle, 0), wanted)

    def learn(self, trial: Sheet, proposal: ShaftInputs, rated: RatedShaft) -> None:
        """Strength comes first, since it also stiffens. Each step falls short, so as not to overshoot."""
        failed = [check for check in trial.record.checks if not check.passed]
        weak = list(_weak_places(proposal, rated))
        for check in failed:
            name, _, rest = check.id.partition(".")
            what = rest.rpartition(".")[2]
            if what in ("life", "static", "thrust", "pressure"):
                own = getattr(proposal, name)[int(rest.partition(".")[0])]
                weak.append(
                    (own.at_mm - rated.start_mm, check.utilisation ** (0.08 if what == "life" else 0.25))
                )
        for at, factor in weak:
            self._thicken(rated, at, factor)
        whole = [check.utilisation for check in failed if check.id.endswith((*_STIFFNESS, "shear"))]
        if whole and (not weak or max(whole) > 3):
            for at in _soft_places(rated, all_over=any(c.id in ("critical_speed", "shear") for c in failed)):
                self._thicken(rated, at, max(whole) ** 0.2)


def _offers(sheet: Sheet, inputs: ShaftInputs) -> Iterator[tuple[float, list[float]]]:
    """The places where a bought part or a standard allows only some diameters."""
    for index, own in enumerate(inputs.supports):
        if own.bearing is not None:
            yield own.at_mm, bearing_bores(own.bearing, sheet.path(f"supports.{index}.bearing"))
        if own.thrust_bearing is not None:
            where = sheet.path(f"supports.{index}.thrust_bearing")
            yield own.at_mm, bearing_bores(own.thrust_bearing, where, ("thrust",))
    for seat in inputs.splines:
        yield (
            seat.at_mm,
            sorted({s.major_mm for name, s in all_splines().items() if seat.size in (None, name)}),
        )


def _weak_places(inputs: ShaftInputs, rated: RatedShaft) -> Iterator[tuple[float, float]]:
    """Each with the factor by which its diameter falls short. At a shoulder, it is the smaller segment's."""
    rising = {shoulder.at_mm: shoulder.rising for shoulder in rated.shaft.shoulders}
    for section in rated.sections:
        short = max(
            inputs.min_fatigue_safety / max(section.fatigue_safety, 1e-6),
            inputs.min_yield_safety / max(section.yield_safety, 1e-6),
        )
        if short > 1:
            at = section.notch.at_mm
            nudge = (-0.01 if rising[at] else 0.01) if section.notch.kind == "shoulder" else 0
            yield at + nudge, short ** (0.15 if section.notch.bore_mm else 0.3)


def _soft_places(rated: RatedShaft, *, all_over: bool) -> list[float]:
    """The middles of the segments that bend most, or of them all."""
    shaft, beam = rated.shaft, rated.beam
    spans = list(pairwise(shaft.edges_mm))
    stresses = [
        beam.span_moments_nm[beam.spans(*span)].sum(axis=1).max(initial=0) / step.diameter_mm**3
        for span, step in zip(spans, shaft.segments, strict=True)
    ]
    least = 0 if all_over else 0.5 * max(stresses)
    return [sum(span) / 2 for span, stress in zip(spans, stresses, strict=True) if stress >= least]


def size_shaft(sheet: Sheet, inputs: ShaftInputs) -> ShaftInputs:
    """The first proposal that passes, or else the one that fails fewest checks, and those by least."""
    sizer = _Sizer(sheet, inputs)
    tried: list[tuple[tuple[int, float], ShaftInputs]] = []
    for _ in range(_ROUNDS):
        trial = sheet.trial()
        try:
            proposal = sizer.propose(trial)
            if tried and proposal == tried[-1][1]:
                break
            rated = check_shaft(trial, proposal)
        except InputError as refusal:
            if not tried:
                raise
            sheet.note(f"A thicker shaft would not fit together: {refusal.faults[0]}")
            break
        tried.append(((sum(not check.passed for check in trial.record.checks), trial.overload), proposal))
        if trial.passed:
            break
        sizer.learn(trial, proposal, rated)
    return min(tried, key=lambda entry: entry[0])[1]
