"""The eccentric shaft: one diameter from bearing to bearing, with the sleeves on one long key.

A retaining ring outside each bearing holds the whole pile together. Heights are those of the stack.
"""

import math
from dataclasses import dataclass

from drivewright.calc.core.numbers import at_least, at_most, round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal.duty import Load
from drivewright.calc.cycloidal.forces import Forces
from drivewright.calc.cycloidal.spec import InputShaftInputs
from drivewright.calc.cycloidal.stack import Stack
from drivewright.calc.elements import shaft_model
from drivewright.calc.elements.keys import (
    LENGTHS_MM,
    Key,
    key_carries,
    key_length_needed,
    key_section,
    parallel_key,
    rate_key,
)
from drivewright.calc.elements.retainers import RetainingRing, shaft_ring
from drivewright.calc.elements.seals import LipSeal, lip_seal, rate_seal
from drivewright.calc.elements.shaft_model import Groove, Keyway, Segment, Shaft, Support
from drivewright.calc.elements.shaft_rating import first_diameter, rate_shaft
from drivewright.calc.materials import Material, find_material

END_DIAMETERS_MM = (8, 9, 11, 14, 16, 19, 22, 24, 28, 32, 38, 42, 48, 55, 60, 65, 70, 75, *range(80, 501, 10))
_SLOPE_RAD = 0.003
_STEEL_MODULUS_MPA = 206_000.0


@dataclass(frozen=True)
class InputShaft:
    """`shoulder_mm` is the height at which the keyed end begins."""

    shaft: Shaft
    bottom_mm: float
    shoulder_mm: float
    ring: RetainingRing
    seal: LipSeal
    sleeve_key: Key
    end_key: Key

    @property
    def end(self) -> Segment:
        return self.shaft.segments[-1]


def input_torque(stack_ratio: float, loss: float, load: Load) -> float:
    """The design torque on the shaft, without the drag of its bearings."""
    return load.design_torque_nm * (1 if load.lossless else 1 + loss) / abs(stack_ratio)


def end_diameter(torque_nm: float, steel: Material, load: Load) -> float:
    """The thinnest end that carries the design torque on one key."""
    least = first_diameter(0, torque_nm, steel)
    fitting = (
        d for d in END_DIAMETERS_MM if d >= least and key_carries(d, torque_nm, steel, 1, load.overload)
    )
    return float(next(fitting, END_DIAMETERS_MM[-1]))


def overhang_mm(stack: Stack) -> float:
    """How far the shaft stands out of each bearing, for its ring."""
    ring = shaft_ring(stack.shaft_diameter_mm)
    return round_up(ring.thickness_mm + ring.edge_mm)


def _sleeve_bearing_mm(stack: Stack, width: float) -> float:
    """The length of key that a sleeve bears on; the outer ones may stand over its round ends."""
    return max(
        stack.seat_mm - max(width / 2 - stack.washer_mm - stack.counterweight_mm + 0.5, 0) * 2,
        0.2 * stack.seat_mm,
    )


def _sleeve_torque(stack: Stack, torque_nm: float) -> float:
    return torque_nm * stack.mesh.rolling.limits.uneven / stack.rows


def needed_diameter(stack: Stack, forces: Forces, torque_nm: float, steel: Material, load: Load) -> float:
    """A first diameter for strength, for the tilt in the bearings, and for the sleeves' key."""
    low, high = stack.supports_mm
    lower = stack.reactions(forces.on_shaft)[0]
    moments = [
        abs(lower * (z - low) - sum(force * (z - place) for place, force in forces.on_shaft if place < z))
        for z, _ in forces.on_shaft
    ]
    cancelled = 1 if stack.rows == 1 else 2
    inertia = max(moments) * (high - low) / (3.5 * cancelled * _STEEL_MODULUS_MPA * _SLOPE_RAD)
    # The forces turn with the shaft, so its bending is steady, and counts for less than one that alternates.
    diameter = max(first_diameter(max(moments) / 2000, torque_nm, steel), (64 * inertia / math.pi) ** 0.25)
    while diameter < END_DIAMETERS_MM[-1]:
        width = key_section(diameter).width_mm
        needed = (
            key_length_needed(diameter, _sleeve_torque(stack, torque_nm), steel, 1, load.overload) - width
        )
        if needed <= min(_sleeve_bearing_mm(stack, width), 1.3 * diameter):
            break
        diameter = round_up(diameter + 1, 5)
    return diameter


def _loads(stack: Stack, forces: Forces, torque: float, bottom: float, end: float) -> list[shaft_model.Load]:
    mass = stack.orbiter_kg + stack.bearings * stack.bearing.mass_kg
    return [
        *(shaft_model.Load(z - bottom, f.real, f.imag, rotating=True) for z, f in forces.on_shaft),
        *(
            shaft_model.Load(z - bottom, torque_nm=-torque / stack.rows, mass_kg=mass)
            for z in stack.centres_mm
        ),
        shaft_model.Load(end - bottom, torque_nm=torque),
    ]


def _end(sheet: Sheet, inputs: InputShaftInputs, diameter: float, least: float) -> tuple[float, float]:
    """The diameter and length of the keyed end, which is as stout as the shaft allows."""
    usual = min(
        at_most(diameter - 1, END_DIAMETERS_MM), at_least(1.4 * least, END_DIAMETERS_MM), diameter - 1
    )
    end = sheet.choose("end_diameter_mm", inputs.end_diameter_mm, float(usual))
    if end > diameter - 1:
        problem, remedy = (
            f"the seal and the bearing of {diameter:g} mm must pass over it",
            f"Keep it to {diameter - 1:g}",
        )
        raise sheet.refusal(
            "end_diameter_mm", end, problem, f"{remedy}, or raise {sheet.path('diameter_mm')}"
        )
    return end, round_up(1.6 * end + 6, 5)


def _sleeve_key(sheet: Sheet, stack: Stack, torque: float, steel: Material, peak: float, remedy: str) -> Key:
    """One key under all the sleeves, rated on the length that one of them bears on."""
    d = stack.shaft_diameter_mm
    width, piled = key_section(d).width_mm, stack.rows * stack.pitch_mm + 2 * stack.counterweight_mm
    whole = parallel_key(d, max(round_down(piled), width + 1))
    bearing = parallel_key(d, _sleeve_bearing_mm(stack, width) + width)
    rate_key(sheet, bearing, _sleeve_torque(stack, torque), steel, peak_factor=peak, remedy=remedy)
    sheet.results(designation=whole.designation, length_mm=whole.length_mm)
    return whole


def size_input_shaft(
    sheet: Sheet, inputs: InputShaftInputs, stack: Stack, forces: Forces, load: Load, shoulder_mm: float
) -> InputShaft:
    d = sheet.choose("diameter_mm", inputs.diameter_mm, stack.shaft_diameter_mm)
    steel, peak, thicker = find_material(inputs.material), load.overload, f"Raise {sheet.path('diameter_mm')}"
    torque = input_torque(stack.mesh.ratio, stack.mesh.loss, load)
    stouter = f"Raise {sheet.path('end_diameter_mm')}"
    end, length = _end(sheet, inputs, d, end_diameter(torque, steel, load))
    end_key = parallel_key(end, at_most(length - 4, LENGTHS_MM))
    rate_key(sheet.at("key"), end_key, torque, steel, peak_factor=peak, remedy=stouter)
    sleeve_key = _sleeve_key(sheet.at("sleeve_key"), stack, torque, steel, peak, thicker)

    width, ring = stack.shaft_bearing.width_mm, shaft_ring(d)
    bottom, middle = -width - overhang_mm(stack), shoulder_mm + length / 2
    shaft = Shaft(
        (Segment(shoulder_mm - bottom, d, fit="js6"), Segment(length, end, fit="k6")),
        steel,
        keyways=(Keyway(stack.middle_mm - bottom, sleeve_key), Keyway(middle - bottom, end_key)),
        grooves=(
            Groove(-width - ring.thickness_mm - bottom, ring),
            Groove(stack.height_mm + width - bottom, ring),
        ),
    )
    supports = [Support(z - bottom, axial=not index) for index, z in enumerate(stack.supports_mm)]
    slope, speed = min(stack.shaft_bearing.max_slope_rad, _SLOPE_RAD), load.input_speed_rpm
    loads = _loads(stack, forces, torque, bottom, middle)
    rate_shaft(sheet, shaft, supports, loads, speed, peak_factor=peak, max_slope_rad=slope, remedy=thicker)
    rate_seal(sheet.at("seal"), lip_seal(d), speed)
    sheet.results(diameter_mm=d, end_diameter_mm=end, end_length_mm=length)
    return InputShaft(shaft, bottom, shoulder_mm, ring, lip_seal(d), sleeve_key, end_key)
