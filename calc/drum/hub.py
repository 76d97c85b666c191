"""The hub behind the bottom: a flanged stub in one bearing, whose housing hangs in a gimbal."""

from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import at_most, round_down, round_up
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.body import Mass
from drivewright.calc.drum.duty import Schedule
from drivewright.calc.drum.mixer_inputs import HubInputs
from drivewright.calc.drum.supports import Drum, Reactions
from drivewright.calc.elements.bearings import Bearing, require_type, size_bearing
from drivewright.calc.elements.bolts import BOLT_SIZES, BoltCircle, chord, size_bolt_circle
from drivewright.calc.elements.keys import Key, size_key
from drivewright.calc.elements.mounting import ShaftEnd
from drivewright.calc.elements.plates import pushed_plate_stress, tilted_plate_stress
from drivewright.calc.elements.retainers import LockNut, bore_ring, lock_nut
from drivewright.calc.elements.shaft_model import Keyway, Load, Segment, Shaft, Support
from drivewright.calc.elements.shaft_rating import rate_shaft
from drivewright.calc.materials import find_material

JOURNALS_MM = (*range(40, 111, 5), *range(120, 201, 10), *range(220, 401, 20))
COUPLING_STEEL = "C45"
_REVERSAL_FACTOR = 1.4
"""On the key's torque, which reverses at every batch: a rule of thumb."""
_NUT_GRIP_MM = 1.0
"""The journal is this much shorter than the bearing, so that the nut clamps the ring."""


@dataclass(frozen=True)
class HubPlan:
    """The sizes that follow from the journal alone. Heights are the drum's, and so negative."""

    journal_mm: float
    face_z_mm: float

    @property
    def flange_mm(self) -> float:
        return round_up(0.25 * self.journal_mm + 8)

    @property
    def bearing_z_mm(self) -> float:
        return self.face_z_mm - self.flange_mm - round_up(0.5 * self.journal_mm + 28)

    @property
    def overhang_mm(self) -> float:
        """From the face to the bearing."""
        return self.face_z_mm - self.bearing_z_mm

    @property
    def mass(self) -> Mass:
        """An estimate, which acts at the bearing."""
        return Mass(
            disc_kg(self.journal_mm, 0, 13 * self.flange_mm + 2.5 * self.journal_mm), self.bearing_z_mm
        )


@dataclass(frozen=True)
class HubDuty:
    """`held` has the greatest reactions at rest and `peak` those on the road, as magnitudes."""

    held: Reactions
    peak: Reactions
    pull_n: float
    """The most that braking draws the drum away from the hub."""
    schedule: Schedule
    torque_nm: float
    relief_factor: float


@dataclass(frozen=True)
class Hub:
    """`shaft` runs from the tip of `end` to the spigot, which fills the hole in the bottom."""

    plan: HubPlan
    shaft: Shaft
    end: ShaftEnd
    key: Key
    bearing: Bearing
    nut: LockNut
    bolts: BoltCircle

    @property
    def spigot_mm(self) -> float:
        return self.shaft.segments[-1].diameter_mm


def housing_depth(bearing: Bearing) -> float:
    """The bearing's housing has a shoulder behind it and a retaining ring in front."""
    ring = bore_ring(bearing.outer_diameter_mm)
    ends = 2 * max(10, ring.thickness_mm + ring.edge_mm)
    return round_up(max(bearing.width_mm + ends, 0.7 * bearing.bore_mm), 5)


def _stub(
    sheet: Sheet,
    inputs: HubInputs,
    plan: HubPlan,
    bearing: Bearing,
    bolts: BoltCircle,
    torque_nm: float,
    peak: float,
) -> Hub:
    journal, nut = plan.journal_mm, lock_nut(plan.journal_mm - 1)
    seat = nut.thread_mm - 5
    seat_length = round_up(max(1.4 * seat, (inputs.key.length_mm or 0) + 8), 5)
    steels = find_material(inputs.material), find_material(COUPLING_STEEL)
    softer = min(steels, key=lambda steel: steel.yield_strength_mpa)
    key = size_key(
        sheet.at("key"), inputs.key, seat, torque_nm, softer, max_length_mm=seat_length - 8, peak_factor=peak
    )
    behind = max(nut.width_mm + 3, (housing_depth(bearing) - bearing.width_mm) / 2 + 8)
    shoulder = plan.face_z_mm - plan.flange_mm - plan.bearing_z_mm - bearing.width_mm / 2
    segments = (
        Segment(seat_length, seat, fillet_mm=0.5, fit="k6"),
        Segment(behind + _NUT_GRIP_MM, nut.thread_mm, fillet_mm=0.5, fit="6g"),
        Segment(bearing.width_mm - _NUT_GRIP_MM, journal, fillet_mm=bearing.fillet_mm, fit="m6"),
        Segment(shoulder, max(bearing.shaft_shoulder_mm, journal + 4), fillet_mm=round_down(0.1 * journal)),
        Segment(plan.flange_mm, round_up(bolts.circle_mm + 2 * bolts.thread.edge_mm + 4, 5)),
        Segment(-plan.face_z_mm, round_up(0.4 * bolts.circle_mm, 5), fillet_mm=0, fit="h7"),
    )
    tip = -sum(segment.length_mm for segment in segments)
    screw = at_most(max(8, min(seat / 4, 24)), BOLT_SIZES)
    shaft = Shaft(segments, steels[0], (Keyway(seat_length / 2, key),), end_threads_mm=(screw, 0))
    return Hub(
        plan, shaft, ShaftEnd(seat, tip + seat_length, tip, key.length_mm, screw), key, bearing, nut, bolts
    )


def _rate_stub(sheet: Sheet, hub: Hub, min_safety: float, duty: HubDuty) -> None:
    """The stub is a cantilever from its flange, and the flange a plate between its neck and its bolts."""
    held, peak, torque = duty.held, duty.peak, duty.torque_nm
    plan, tip, neck = hub.plan, hub.end.tip_z_mm, hub.shaft.segments[3].diameter_mm
    root = plan.face_z_mm - plan.flange_mm / 2 - tip
    loads = [
        Load(hub.end.length_mm / 2, torque_nm=torque),
        Load(plan.bearing_z_mm - tip, force_y_n=held.hub_n, axial_n=held.thrust_n),
        Load(root, torque_nm=-torque),
    ]
    support = Support(root, axial=True, clamped=True)
    speed, factor = duty.schedule.peak_speed_rpm, max(peak.hub_n / held.hub_n, duty.relief_factor)
    rate_shaft(sheet.at("stub"), hub.shaft, [support], loads, speed, peak_factor=factor, torque_ratio=-1)

    sheet, steel = sheet.at("flange"), hub.shaft.material
    circle = hub.bolts.circle_mm
    plate = circle / 2, min(neck, 0.9 * circle) / 2, plan.flange_mm, steel.poisson_ratio
    moment = peak.hub_n * plan.overhang_mm / 1000
    stress = sheet(tilted_plate_stress, moment, *plate) + sheet(pushed_plate_stress, peak.thrust_n, *plate)
    allowed = steel.yield_strength_mpa / min_safety / 2  # halved for a thick forging
    sheet.check("stress", stress, at_most=allowed, unit="MPa", source=DERIVED, remedy="Raise hub.journal_mm")


def require_bolt_room(sheet: Sheet, hub: Hub) -> None:
    """Crowded bolts fail a check; those whose holes meet cannot be built at all."""
    bolts, journal = hub.bolts, hub.plan.journal_mm
    hole = bolts.thread.clearance_hole_mm + 2
    if hole > min(chord(bolts.circle_mm, bolts.count), bolts.circle_mm / 2):
        problem = f"{bolts.count} holes of M{bolts.size_mm:g} would run together on a hub of Ø{journal:g} mm"
        remedy = f"Lower it or {sheet.path('bolts.size_mm')}, or raise {sheet.path('journal_mm')}"
        raise sheet.refusal("bolts.count", bolts.count, problem, remedy)


def size_hub(
    sheet: Sheet, inputs: HubInputs, drum: Drum, plan: HubPlan, duty: HubDuty, min_safety: float
) -> Hub:
    journal, rim, held, peak = plan.journal_mm, drum.body.shape.radii[0], duty.held, duty.peak
    bearing = size_bearing(
        sheet.at("bearing"),
        inputs.bearing,
        duty.schedule.bearing_loads((held.hub_n, held.thrust_n), (peak.hub_n, peak.thrust_n), 1.0),
        duty.schedule.life_h,
        types=("deep-groove",),
        min_bore_mm=journal,
        max_bore_mm=journal,
        min_outer_mm=1.1 * lock_nut(journal - 1).outer_diameter_mm + 10,
        max_width_mm=0.6 * journal + 10,
    )
    why = "this one bearing takes radial load and thrust both ways, and steers the gimbal"
    require_type(sheet.at("bearing"), bearing, ("deep-groove",), why)
    bolts = size_bolt_circle(
        sheet.at("bolts"),
        inputs.bolts,
        max(min(round_up(3.2 * journal, 10), round_down(1.5 * rim, 10)), 2 * journal),
        torque_nm=duty.relief_factor * duty.torque_nm,
        axial_n=duty.pull_n,
        moment_nm=peak.hub_n * plan.overhang_mm / 1000,
        min_size_mm=min(max(8, journal / 6), 24),
        max_size_mm=min(plan.flange_mm / 1.25, drum.body.blades.reach_mm[0] - 2),
        min_count=6,
    )
    hub = _stub(sheet, inputs, plan, bearing, bolts, duty.torque_nm, _REVERSAL_FACTOR * duty.relief_factor)
    _rate_stub(sheet, hub, min_safety, duty)
    sheet.results(journal_mm=journal, overhang_mm=-plan.bearing_z_mm)
    remedy = f"Widen the drum's bottom, or lower {sheet.path('journal_mm')}"
    flange = hub.shaft.segments[-2].diameter_mm
    check_room(sheet, "room", 2 * rim, flange, remedy)
    return hub
