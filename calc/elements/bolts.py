"""Metric threads, and circles of preloaded bolts that carry torque and shear by friction.

The method is a simplified VDI 2230: the joint's stiffness is not worked out, but taken as a load factor.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal

from numpy import pi, sin, sqrt
from pydantic import BeforeValidator, field_validator

from drivewright.calc.core.choosing import advice, settle
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.room import check_fit
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.tables import read_table

Grade = Literal["8.8", "10.9", "12.9"]
GradeInput = Annotated[Grade, BeforeValidator(str)]
YIELD_MPA = {"8.8": 640.0, "10.9": 940.0, "12.9": 1100.0}
BOLT_SIZES = tuple(float(row["size_mm"]) for row in read_table("threads"))
_LENGTHS_MM = (5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 501, 20))

THREAD_FRICTION = 0.12
JOINT_FRICTION = 0.15
TIGHTENING_SCATTER = 1.6
"""Greatest over least preload, with a torque wrench."""
SETTLING_LOSS = 0.1
LOAD_FACTOR = 0.2
"""The share of a working load that the bolt feels; the rest unloads the joint."""
SLIP_SAFETY = 1.2
_USUAL_COUNT, _MAX_COUNT = 24, 72
_SOURCE = "after VDI 2230"


@dataclass(frozen=True)
class Thread:
    """A coarse metric thread, with its socket head cap screw, nut and washer."""

    size_mm: float
    pitch_mm: float
    clearance_hole_mm: float
    head_diameter_mm: float
    nut_flats_mm: float
    nut_height_mm: float
    washer_diameter_mm: float
    washer_thickness_mm: float

    @property
    def flank_diameter_mm(self) -> float:
        return self.size_mm - 0.649519 * self.pitch_mm

    @property
    def stress_area_mm2(self) -> float:
        return math.pi / 4 * (self.size_mm - 0.938194 * self.pitch_mm) ** 2

    @property
    def head_height_mm(self) -> float:
        return self.size_mm

    @property
    def counterbore_mm(self) -> float:
        return round_up(1.08 * self.head_diameter_mm)

    @property
    def engagement_mm(self) -> float:
        """The length of thread to engage, enough for mild steel and cast iron."""
        return 1.5 * self.size_mm

    @property
    def tapped_depth_mm(self) -> float:
        return 2 * self.size_mm

    @property
    def edge_mm(self) -> float:
        """From a hole's centre to an edge or a wall: room for the washer or the nut."""
        return round_up(self.washer_diameter_mm / 2 + 1)

    @property
    def spacing_mm(self) -> float:
        """The least distance between two bolts: room for a socket."""
        return round_up(2.5 * self.size_mm)


@cache
def thread(size_mm: float) -> Thread:
    """The thread of one of `BOLT_SIZES`."""
    row = read_table("threads")[BOLT_SIZES.index(size_mm)]
    return Thread(**{name: float(value) for name, value in row.items()})


def stock_length(least_mm: float) -> float:
    """The shortest bolt that is made and is that long."""
    return float(next((length for length in _LENGTHS_MM if length >= least_mm), round_up(least_mm, 10)))


def bolt_length(size_mm: float, grip_mm: float, depth_mm: float | None) -> float:
    """The length that crosses the grip and enters a tapped hole of that depth or, with None, passes a nut."""
    screw = thread(size_mm)
    if depth_mm is None:
        return stock_length(grip_mm + screw.nut_height_mm + 2 * screw.pitch_mm)
    fitting = [length for length in _LENGTHS_MM if grip_mm + size_mm <= length <= grip_mm + depth_mm + 1e-9]
    wanted = grip_mm + min(screw.engagement_mm, depth_mm)
    return float(min(fitting, key=lambda length: abs(length - wanted), default=math.floor(wanted + 1e-9)))


def _size_as_number(value: Any) -> Any:
    return value.strip().lstrip("MmМм") if isinstance(value, str) else value


class BoltInputs(Inputs):
    size_mm: Annotated[float, BeforeValidator(_size_as_number)] | None = key(None, "Thread size: 12 for M12")
    count: int | None = key(None, "Number of bolts", ge=2, le=200)
    grade: GradeInput | None = key(None, "Property class")

    @field_validator("size_mm")
    @classmethod
    def _standard(cls, size: float | None) -> float | None:
        if size is not None and size not in BOLT_SIZES:
            raise ValueError(f"there is no such thread. Use one of {', '.join(f'{s:g}' for s in BOLT_SIZES)}")
        return size


@dataclass(frozen=True)
class BoltCircle:
    thread: Thread
    count: int
    circle_mm: float
    grade: str = "8.8"

    @property
    def size_mm(self) -> float:
        return self.thread.size_mm

    @property
    def flange_diameter_mm(self) -> float:
        """Of a round flange that just holds them."""
        return round_up(self.circle_mm + 2 * self.thread.edge_mm, 2)

    @property
    def preload_n(self) -> float:
        screw = self.thread
        area, strength = screw.stress_area_mm2, YIELD_MPA[self.grade]
        return float(
            assembly_preload(area, strength, screw.pitch_mm, screw.flank_diameter_mm, THREAD_FRICTION)
        )

    @property
    def tightening_torque_nm(self) -> float:
        screw = self.thread
        under_head = (screw.head_diameter_mm + screw.clearance_hole_mm) / 2
        return float(
            tightening_torque(
                self.preload_n, screw.pitch_mm, screw.flank_diameter_mm, under_head, THREAD_FRICTION
            )
        )


@formula("F_M", "N", _SOURCE)
def assembly_preload(A_s: Real, R_p: Real, P: Real, d_2: Real, mu: Real) -> Real:
    """Greatest preload, at which tension and the torque in the thread use 90 % of the yield strength."""
    d_s = sqrt(4 * A_s / pi)
    return 0.9 * R_p * A_s / sqrt(1 + 3 * (1.5 * d_2 / d_s * (P / (pi * d_2) + 1.155 * mu)) ** 2)


@formula("M_A", "N·m", _SOURCE)
def tightening_torque(F_M: Real, P: Real, d_2: Real, D_Km: Real, mu: Real) -> Real:
    """Tightening torque."""
    return F_M * (0.16 * P + 0.58 * d_2 * mu + D_Km / 2 * mu) / 1000


@formula("F_V", "N", _SOURCE)
def least_preload(F_M: Real, alpha_A: Real, z: Real) -> Real:
    """Least preload, after the scatter of tightening and the loss by settling."""
    return F_M / alpha_A * (1 - z)


@formula("F_A", "N", DERIVED)
def bolt_load(F: Real, M: Real, n: Real, D: Real) -> Real:
    """Working load on the worst bolt of a circle, from a pull and a tilting moment in N·m."""
    return F / n + 4000 * M / (n * D)


@formula("F_Q", "N", DERIVED)
def slip_force(T: Real, D: Real, V: Real) -> Real:
    """Force along the joint, from a torque in N·m and a shear force."""
    return 2000 * T / D + V


@formula("F_R", "N", _SOURCE)
def friction_grip(mu: Real, n: Real, F_V: Real, Phi: Real, F: Real) -> Real:
    """Force that friction in the joint can carry."""
    return mu * (n * F_V - (1 - Phi) * F)


@formula("sigma_a", "MPa", _SOURCE)
def stress_amplitude(Phi: Real, F_A: Real, A_s: Real) -> Real:
    """Stress amplitude in a bolt, with the whole working load taken as alternating."""
    return Phi * F_A / A_s


@formula("sigma_ASV", "MPa", _SOURCE)
def endurance_limit(d: Real) -> Real:
    """Endurance limit of a rolled thread."""
    return 0.85 * (150 / d + 45)


@formula("t", "mm", DERIVED)
def chord(D: Real, n: Real) -> Real:
    """Distance between neighbours on a circle."""
    return D * sin(pi / n)


def rate_bolt_circle(
    sheet: Sheet,
    circle: BoltCircle,
    *,
    torque_nm: float = 0.0,
    axial_n: float = 0.0,
    moment_nm: float = 0.0,
    shear_n: float = 0.0,
    inputs: Inputs | None = None,
    steady: bool = False,
) -> None:
    """Check that the joint neither slips nor opens, that the bolts last, and that a spanner fits.

    A `steady` pull or moment, such as a weight, does not tire the bolts.
    """
    screw, n, diameter = circle.thread, circle.count, circle.circle_mm
    remedy = advice(sheet, inputs, "Raise", "size_mm", "count", "grade")
    area, strength = screw.stress_area_mm2, YIELD_MPA[circle.grade]
    preload = sheet(
        assembly_preload, area, strength, screw.pitch_mm, screw.flank_diameter_mm, THREAD_FRICTION
    )
    left = sheet(least_preload, preload, TIGHTENING_SCATTER, SETTLING_LOSS)
    sheet.results(size_mm=screw.size_mm, count=n, grade=circle.grade, circle_mm=diameter, preload_n=preload)
    sheet.results(tightening_torque_nm=circle.tightening_torque_nm)
    if torque_nm or shear_n:
        force = sheet(slip_force, abs(torque_nm), diameter, abs(shear_n))
        grip = sheet(friction_grip, JOINT_FRICTION, n, left, LOAD_FACTOR, abs(axial_n))
        sheet.check("slip", force, at_most=grip / SLIP_SAFETY, unit="N", source=_SOURCE, remedy=remedy)
    if axial_n or moment_nm:
        load = sheet(bolt_load, abs(axial_n), abs(moment_nm), n, diameter)
        # Up to the least preload, the bolt's own share also stays within the tenth of its strength left.
        sheet.check("opening", load, at_most=0.9 * left, unit="N", source=_SOURCE, remedy=remedy)
    if (axial_n or moment_nm) and not steady:
        amplitude, limit = (
            sheet(stress_amplitude, LOAD_FACTOR, load, area),
            sheet(endurance_limit, screw.size_mm),
        )
        sheet.check("fatigue", amplitude, at_most=limit, unit="MPa", source=_SOURCE, remedy=remedy)
    crowded = advice(sheet, inputs, "Lower", "count", "size_mm")
    pitch = sheet(chord, diameter, n)
    sheet.check("spacing", pitch, at_least=screw.spacing_mm, unit="mm", source=RULE_OF_THUMB, remedy=crowded)
    sheet.note(
        f"Bolts are tightened with a torque wrench. Assumed: friction {THREAD_FRICTION} in the thread and "
        f"{JOINT_FRICTION} in the joint, a load factor of {LOAD_FACTOR}, and no prying."
    )


def _count_needed(one: BoltCircle, torque: float, axial: float, moment: float, shear: float) -> float:
    """The rating solved for the number of bolts."""
    left = least_preload(one.preload_n, TIGHTENING_SCATTER, SETTLING_LOSS)
    clamp = SLIP_SAFETY * slip_force(torque, one.circle_mm, shear) / JOINT_FRICTION
    lasting = endurance_limit(one.size_mm) / stress_amplitude(LOAD_FACTOR, 1, one.thread.stress_area_mm2)
    pulled = bolt_load(axial, moment, 1, one.circle_mm) / min(0.9 * left, lasting)
    return float(max((clamp + (1 - LOAD_FACTOR) * axial) / left, pulled))


def pick_bolt_circle(
    inputs: BoltInputs | None,
    circle_mm: float | Callable[[Thread], float],
    *,
    torque_nm: float = 0.0,
    axial_n: float = 0.0,
    moment_nm: float = 0.0,
    shear_n: float = 0.0,
    min_size_mm: float = 6,
    max_size_mm: float = 48,
    min_count: int = 4,
    multiple_of: int = 2,
) -> BoltCircle:
    """The smallest bolts, in proportion to their circle, of which a usual number carry the loads."""
    pins = inputs or BoltInputs()
    allowed = [size for size in BOLT_SIZES if min(min_size_mm, max_size_mm) <= size <= max_size_mm]
    sizes = [pins.size_mm] if pins.size_mm else allowed or [BOLT_SIZES[0]]
    loads = abs(torque_nm), abs(axial_n), abs(moment_nm), abs(shear_n)

    def candidates() -> Iterator[tuple[float, BoltCircle]]:
        for most, grade in ((_USUAL_COUNT, "8.8"), (_USUAL_COUNT, "10.9"), (_MAX_COUNT, "10.9")):
            for screw in map(thread, sizes):
                diameter = circle_mm(screw) if callable(circle_mm) else circle_mm
                if screw.size_mm < 0.5 * math.sqrt(diameter) and screw.size_mm != sizes[-1]:
                    continue
                needed = _count_needed(BoltCircle(screw, 1, diameter, pins.grade or grade), *loads)
                room = math.pi / math.asin(min(screw.spacing_mm / diameter, 1))
                tight = math.pi * diameter / (14 * screw.size_mm)  # close enough to keep oil in
                count = min(
                    round_up(max(needed, tight), multiple_of), min(room, most) // multiple_of * multiple_of
                )
                count = pins.count or int(max(count, round_up(min_count, multiple_of)))
                yield (
                    max(needed / count, count / room, 1),
                    BoltCircle(screw, count, diameter, pins.grade or grade),
                )

    tried = []
    for used, circle in candidates():
        if used <= 1:
            return circle
        tried.append((used, circle))
    return min(tried, key=lambda candidate: candidate[0])[1]


def size_bolt_circle(
    sheet: Sheet,
    inputs: BoltInputs | None,
    circle_mm: float | Callable[[Thread], float],
    *,
    torque_nm: float = 0.0,
    axial_n: float = 0.0,
    moment_nm: float = 0.0,
    shear_n: float = 0.0,
    min_size_mm: float = 6,
    max_size_mm: float = 48,
    min_count: int = 4,
    multiple_of: int = 2,
) -> BoltCircle:
    """Pick a bolt circle and rate it. `circle_mm` may depend on the thread, as it does beside a wall."""
    loads = {"torque_nm": torque_nm, "axial_n": axial_n, "moment_nm": moment_nm, "shear_n": shear_n}
    circle = pick_bolt_circle(
        inputs,
        circle_mm,
        min_size_mm=min_size_mm,
        max_size_mm=max_size_mm,
        min_count=min_count,
        multiple_of=multiple_of,
        **loads,
    )
    settle(sheet, inputs, size_mm=circle.size_mm, count=circle.count, grade=circle.grade)
    rate_bolt_circle(sheet, circle, inputs=inputs, steady=False, **loads)
    check_fit(sheet, "size", circle.size_mm, advice(sheet, inputs, "Lower", "size_mm"), most=max_size_mm)
    if inputs and inputs.count and inputs.count % multiple_of and multiple_of > 2:
        problem = f"the parts that these bolts pass repeat {multiple_of} times"
        raise sheet.refusal("count", inputs.count, problem, f"Use a multiple of {multiple_of}")
    return circle
