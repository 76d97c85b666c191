"""What stands still below the housing: lid, wall, floor, and the ladder frame on four legs.

Three cross beams, half a radius apart, carry the floor. The legs stand under the wall, where the outer
two meet it.
"""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import GRAVITY, disc_kg, steel_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BoltCircle, BoltInputs, size_bolt_circle
from drivewright.calc.elements.plates import plate_stress, strip_moment
from drivewright.calc.elements.sections import (
    TUBES_MM,
    buckling_load,
    rectangle_stress,
    section_stress,
    square_tube,
)
from drivewright.calc.pan.duty import DutyInputs
from drivewright.calc.pan.housing import Housing
from drivewright.calc.pan.joints import bolts_round, largest_bolt
from drivewright.calc.pan.pan import Pan, PanInputs, floor_pressure, wall_thickness
from drivewright.calc.pan.weldments import PLATE_STEEL, check_steel, weldment_plates

_SWAY = 0.2
"""The level force on the machine, as a share of its weight."""
_MODULUS = PLATE_STEEL.elastic_modulus_mpa


class FrameInputs(Inputs):
    leg_height_mm: Length = key(800.0, "Clear height under the beams, for the discharge", ge=100, le=6000)
    tube_mm: Length | None = key(None, "Side of the square tube of beams and legs", ge=40, le=400)
    rib_mm: Length | None = key(None, "Thickness of the four ribs on the lid", ge=4, le=100)
    lid_bolts: BoltInputs = key(BoltInputs, "The bolts that hold the lid to the pan's rim")


@dataclass(frozen=True)
class Head:
    """The loads of the gearbox on the lid. Moment and torque are nominal."""

    mass_kg: float
    moment_nm: float
    torque_nm: float
    top_z_mm: float


@dataclass(frozen=True)
class Frame:
    radius_mm: float
    """The pan's, inside."""
    wall_mm: float
    floor_mm: float
    lid_z_mm: float
    lid_mm: float
    rim_mm: float
    rib_mm: float
    bolts: BoltCircle
    tube_mm: float
    tube_wall_mm: float
    leg_mm: float
    opening_mm: tuple[float, float] | None
    """The radii between which the lid is open for charging, if there is room."""

    @property
    def rim_diameter_mm(self) -> float:
        return self.bolts.flange_diameter_mm

    @property
    def floor_diameter_mm(self) -> float:
        """It stands out of the wall, for the weld."""
        return 2 * (self.radius_mm + self.wall_mm + 10)

    @property
    def leg_plan(self) -> complex:
        """Where the leg of the first quadrant stands."""
        return complex(round_up(self.radius_mm / 2), round_up(self.radius_mm * math.sqrt(0.75)))

    @property
    def foot_mm(self) -> float:
        return weldment_plates(2 * self.tube_wall_mm)[0]


@formula("w", "mm", DERIVED)
def span_sag(q: Real, L: Real, E: Real, I_y: Real) -> Real:
    """Sag of a simply supported span under an even load."""
    return 5 * q * L**4 / (384 * E * I_y)


@formula("F", "N", DERIVED)
def rib_force(G: Real, M: Real, R: Real) -> Real:
    """Force of the rim on the worst of the lid's four ribs."""
    return G / 4 + 1000 * M / (2 * R)


def size_frame(
    sheet: Sheet,
    inputs: FrameInputs,
    pan_inputs: PanInputs,
    duty: DutyInputs,
    pan: Pan,
    housing: Housing,
    head: Head,
    lid_z_mm: float,
    floor_gap_mm: float,
) -> Frame:
    """`sheet` is at the machine."""
    radius, peak, at = pan.radius_mm, duty.peak_factor, sheet.at("frame")
    if housing.neck_mm / 2 + housing.wall_mm + 10 > radius:
        problem = f"the carrier needs a housing of Ø{housing.neck_mm:g}, which leaves no lid"
        remedy = "Raise it, or lower motor.power_kw or the train's size"
        raise sheet.refusal("pan.diameter_mm", pan.diameter_mm, problem, remedy)
    wall = wall_thickness(sheet.at("pan"), pan_inputs, pan)
    pressure = sheet.at("pan")(floor_pressure, pan.charge_kg, pan.diameter_mm)
    floor = _size_floor(sheet.at("pan"), pan_inputs, pan, pressure, peak, floor_gap_mm)
    bolts = _size_lid_bolts(at.at("lid_bolts"), inputs.lid_bolts, pan, wall, head, peak)
    lid = weldment_plates(pan.diameter_mm / 300)[0]
    force = at(rib_force, head.mass_kg * GRAVITY, peak * head.moment_nm, radius)
    moment, height = force * (radius - housing.neck_mm / 2) / 1000, housing.shelf_z_mm[0] - lid_z_mm - lid
    rib = _size_ribs(at, inputs, moment, height, lid)
    mass = head.mass_kg + pan.charge_kg + disc_kg(pan.diameter_mm, 0, floor + lid)
    mass += disc_kg(pan.diameter_mm + 2 * wall, pan.diameter_mm, lid_z_mm)
    line_load = (pressure + steel_kg(floor) * GRAVITY) * radius / 2
    tube = _size_tubes(at, inputs, math.sqrt(3) * radius, line_load, mass * GRAVITY, peak)
    opening = _opening(at, housing, radius, lid)
    rim = weldment_plates(bolts.size_mm)[0]
    legs = tube, TUBES_MM[int(tube)], inputs.leg_height_mm
    frame = Frame(radius, wall, floor, lid_z_mm, lid, rim, rib, bolts, *legs, opening)
    at.results(
        opening_width_mm=opening[1] - opening[0] if opening else 0.0,
        tube_mm=tube,
        leg_load_n=mass * GRAVITY / 4,
    )
    sheet.note("The feet must be anchored. Their anchors, and tipping without them, are not rated.")
    sheet.results(height_mm=head.top_z_mm + floor + tube + frame.leg_mm + frame.foot_mm)
    return frame


def _size_lid_bolts(
    sheet: Sheet, inputs: BoltInputs, pan: Pan, wall_mm: float, head: Head, peak: float
) -> BoltCircle:
    return size_bolt_circle(
        sheet,
        inputs,
        lambda screw: round_up(2 * (pan.radius_mm + wall_mm + screw.edge_mm + 3), 2),
        torque_nm=peak * head.torque_nm,
        moment_nm=peak * head.moment_nm,
        min_size_mm=8,
        max_size_mm=largest_bolt(pan.diameter_mm),
        min_count=bolts_round(0.7 * pan.diameter_mm),
        multiple_of=4,
    )


def _size_ribs(sheet: Sheet, inputs: FrameInputs, moment_nm: float, height_mm: float, lid_mm: float) -> float:
    def attempt(trial: Sheet, rib: float) -> float:
        stress = trial(rectangle_stress, moment_nm, rib, height_mm)
        check_steel(trial, "rib", stress, rib, "Raise frame.rib_mm or carrier.height_mm")
        return rib

    return sheet.size("rib_mm", inputs.rib_mm, weldment_plates(lid_mm), attempt)


def _opening(sheet: Sheet, housing: Housing, radius: float, lid_mm: float) -> tuple[float, float] | None:
    """Clear of the gear chamber where that leaves enough, and else partly under it."""
    outer, margin = radius - lid_mm, housing.wall_mm + lid_mm + 5
    for inner, least in ((housing.chamber_mm / 2 + margin, 200), (housing.neck_mm / 2 + margin, 40)):
        if outer - inner >= least:
            return inner, outer
    sheet.note("The housing leaves no room for a charging opening in the lid: charge through the wall.")
    return None


def _size_floor(
    sheet: Sheet, inputs: PanInputs, pan: Pan, pressure: float, peak: float, gap_mm: float
) -> float:
    """It is rated when worn. A stone that a blade drags over it is left to the wear allowance."""
    span, remedy = pan.radius_mm / 2, "Raise pan.floor_thickness_mm"
    moment = sheet(strip_moment, peak * pressure, span)

    def attempt(trial: Sheet, floor: float) -> float:
        worn = max(floor - pan.wear_mm, 0.1)
        check_steel(trial, "floor", trial(plate_stress, moment, worn), floor, remedy)
        sag = trial(span_sag, pressure, span, _MODULUS, worn**3 / 12)
        source = f"a quarter of blades.floor_gap_mm, {RULE_OF_THUMB}"
        trial.check("floor_sag", sag, at_most=gap_mm / 4, unit="mm", source=source, remedy=remedy)
        trial.results(floor_thickness_mm=floor)
        return floor

    return sheet.size(
        "floor_thickness_mm", inputs.floor_thickness_mm, weldment_plates(pan.wear_mm + 3), attempt
    )


def _size_tubes(
    sheet: Sheet, inputs: FrameInputs, span: float, line_load: float, weight: float, peak: float
) -> float:
    remedy = "Raise frame.tube_mm, or lower frame.leg_height_mm"

    def attempt(trial: Sheet, side: float) -> float:
        wall, section = square_tube(trial, side)
        check_steel(
            trial, "beam", trial(strip_moment, peak * line_load, span) / section.modulus_mm3, wall, remedy
        )
        sag = trial(span_sag, line_load, span, _MODULUS, section.inertia_mm4)
        trial.check("beam_sag", sag, at_most=span / 1500, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
        # A leg has a pinned foot, and takes its share of the weight and of the level force.
        height, load = inputs.leg_height_mm, peak * weight / 4
        check_steel(
            trial, "leg", section_stress(trial, section, _SWAY * load * height / 1000, load), wall, remedy
        )
        strut = section.area_mm2, section.inertia_mm4, 2.5 * height
        buckling = trial(buckling_load, *strut, _MODULUS, PLATE_STEEL.yield_strength_mpa)
        source = f"a third of the buckling load of a leg that sways, {RULE_OF_THUMB}"
        trial.check("leg_buckling", load, at_most=buckling / 3, unit="N", source=source, remedy=remedy)
        return side

    return sheet.size("tube_mm", inputs.tube_mm, TUBES_MM, attempt)
