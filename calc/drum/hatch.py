"""The hatch: an opening between the blades, under a rolled cover that is bolted on outside."""

import math
from dataclasses import dataclass, replace

import numpy as np

from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.numbers import round_down
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.blades import Blades
from drivewright.calc.drum.inputs import HatchInputs
from drivewright.calc.drum.rolled import Course

_USUAL_MM, _LEAST_MM = 500.0, 40.0
_SEAM_MM = 10.0
"""The cover keeps this far from the round seams."""
_BOLT_PITCH_MM = 220.0
_MANHOLE_MM = 400.0


@dataclass(frozen=True)
class Hatch:
    """An opening in `course`, the shell's plate number `index`. Slants run from that plate's low edge."""

    index: int
    course: Course
    slant_mm: float
    middle_deg: float
    length_mm: float
    width_mm: float
    bolt_size_mm: float

    @property
    def overlap_mm(self) -> float:
        return 4 * self.bolt_size_mm

    def slants(self, margin: float = 0.0) -> tuple[float, float]:
        """The two ends of the opening, widened by a margin."""
        return self.slant_mm - self.length_mm / 2 - margin, self.slant_mm + self.length_mm / 2 + margin

    def half_deg(self, margin: float = 0.0) -> float:
        """Half the opening's angle about the axis, widened by at least a margin all along."""
        narrowest = min(self.course.at(slant).real for slant in self.slants(self.overlap_mm))
        return math.degrees(self.width_mm / 2 / self.course.at(self.slant_mm).real + margin / narrowest)

    @property
    def cover(self) -> Course:
        course, half = self.course, self.half_deg(self.overlap_mm)
        low, high = (course.at(s) + course.thickness_mm * course.normal for s in self.slants(self.overlap_mm))
        edge = course.thickness_mm / 2 * course.normal
        return Course(low, high, edge, edge, course.thickness_mm, 2 * half, self.middle_deg - half)

    @property
    def bolts(self) -> list[tuple[float, float]]:
        """The angle in degrees and the slant of each bolt."""
        (low, high), half = self.slants(self.overlap_mm / 2), self.half_deg(self.overlap_mm / 2)
        columns, rows = (
            1 + math.ceil((size + self.overlap_mm) / _BOLT_PITCH_MM)
            for size in (self.width_mm, self.length_mm)
        )
        return [
            (self.middle_deg + angle, slant)
            for i, angle in enumerate(np.linspace(-half, half, columns).tolist())
            for j, slant in enumerate(np.linspace(low, high, rows).tolist())
            if i in (0, columns - 1) or j in (0, rows - 1)
        ]


def _reach_deg(hatch: Hatch, blades: Blades) -> float:
    """How far the cover reaches round from midway between the blades, which stand at 90°."""
    middle, margin = math.radians(hatch.middle_deg - 90), hatch.overlap_mm + blades.thickness_mm
    turns = [abs(blades.angle_at(hatch.course.at(slant).imag) - middle) for slant in hatch.slants(margin)]
    return math.degrees(max(turns)) + hatch.half_deg(hatch.overlap_mm)


def _course(sheet: Sheet, given: int | None, shell: list[Course], rooms: list[float]) -> tuple[int, float]:
    """The number of the hatch's course, the widest with room to spare; and the longest opening there."""
    best = max(
        range(len(shell)), key=lambda i: (rooms[i] >= 2 * _LEAST_MM, (shell[i].low + shell[i].high).real)
    )
    number = sheet.choose("course", given, 1 + (best if rooms[best] >= _LEAST_MM else int(np.argmax(rooms))))
    if number > len(shell):
        raise sheet.refusal("course", number, f"the shell has {len(shell)} courses", "Name one of them")
    room = round_down(rooms[number - 1])
    if room < _LEAST_MM:
        problem, remedy = "it has no room for a hatch behind the tyre", "Name a longer course, or lengthen it"
        raise sheet.refusal("course", number, problem, remedy)
    return number, room


def size_hatch(
    sheet: Sheet, inputs: HatchInputs, shell: list[Course], blades: Blades, top_mm: float
) -> Hatch:
    """Place the hatch behind the height `top_mm`, where the tyre and its rollers begin."""
    diameter = 2 * max(max(course.low.real, course.high.real) for course in shell)
    bolt = 6.0 if diameter < 800 else 8.0 if diameter < 1300 else 10.0 if diameter < 2000 else 12.0
    spans = [min(course.slant_mm, course.slant_at(top_mm)) for course in shell]
    number, room = _course(sheet, inputs.course, shell, [span - 2 * (4 * bolt + _SEAM_MM) for span in spans])
    course = shell[number - 1]
    middle = course.at(spans[number - 1] / 2)
    for name, given, most in (
        ("length_mm", inputs.length_mm, room),
        ("width_mm", inputs.width_mm, 2 * middle.real),
    ):
        if given is not None and given > most:
            raise sheet.refusal(
                name, given, f"course {number} is too small for it", f"Lower it to {most:.0f}"
            )
    angle = math.degrees(blades.angle_at(middle.imag)) + 90
    hatch = Hatch(number - 1, course, spans[number - 1] / 2, angle, 0, 0, bolt)
    for size in np.arange(
        max(_LEAST_MM, min(_USUAL_MM, round_down(0.6 * middle.real, 10))), _LEAST_MM - 1, -10
    ):
        length = inputs.length_mm or min(float(size), round_down(room, 10))
        hatch = replace(hatch, length_mm=length, width_mm=inputs.width_mm or float(size))
        if _reach_deg(hatch, blades) <= 90:
            break
    sheet.results(
        length_mm=sheet.choose("length_mm", inputs.length_mm, hatch.length_mm),
        width_mm=sheet.choose("width_mm", inputs.width_mm, hatch.width_mm),
        bolts=len(hatch.bolts),
    )
    sheet.check(
        "between_blades",
        _reach_deg(hatch, blades),
        at_most=90,
        unit="°",
        source=DERIVED,
        remedy=f"Lower {sheet.path('length_mm')} or {sheet.path('width_mm')}, or raise blades.lead_deg",
    )
    if min(hatch.length_mm, hatch.width_mm) < _MANHOLE_MM:
        sheet.note(
            "The hatch serves for cleaning and for emptying a stalled drum; it is too small to climb through."
        )
    return hatch
