"""A stage in its room in the housing: its heights, and a ring that turns.

The stack is laid out with every sun coming from above, whichever end is the input.
"""

from dataclasses import dataclass, replace

from drivewright.calc.core.formula import Real
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BoltCircle, BoltInputs, Thread, size_bolt_circle
from drivewright.calc.elements.cartridge import HEAD_Z_MM
from drivewright.calc.elements.seals import OilPlug, oil_plug
from drivewright.calc.elements.shaft_model import Segment
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.trains.journal import Journal, size_journal
from drivewright.calc.trains.stage import Stage

RING_SPIGOT_MM = 2.0
PLUG_MARGIN_MM = 1.5


def bolted_plate_mm(screw: Thread) -> float:
    """The least thickness of a plate with counterbored holes."""
    return round_up(counterbore_depth(screw) + 0.8 * screw.size_mm)


def counterbore_depth(screw: Thread) -> float:
    return screw.head_height_mm + 0.5


def clear_bore(ring: Gear) -> float:
    """A counterbore beside a ring's teeth, in which the shaper runs out."""
    return round_up(ring.outer_diameter_mm + ring.module_mm / 2 + 0.5)


def sun_neck(sun: Gear, length_mm: float, most_mm: Real) -> Segment:
    """Behind a sun that is cut on its shaft. With its fillet, it stays below the roots."""
    fillet = round_up(max(0.5, sun.inner_diameter_mm / 30), 0.1)
    diameter = round_down(sun.inner_diameter_mm - 2 * fillet - 0.2, 0.1)
    return Segment(length_mm, min(diameter, most_mm), 0, fillet)


@dataclass(frozen=True)
class TurningRing:
    """A ring with a skirt, bolted from below to a disc on the lower shaft and centred on its spigot."""

    member: str
    gear: Gear
    bore_mm: float
    outer_mm: float
    disc_mm: float
    height_mm: float
    bolts: BoltCircle

    @property
    def mass_kg(self) -> float:
        teeth = disc_kg(self.bore_mm, self.gear.reference_diameter_mm, self.gear.width_mm)
        return disc_kg(self.outer_mm, self.bore_mm, self.height_mm) + teeth


@dataclass(frozen=True)
class Chamber:
    """Between two inner faces of the housing. The carrier is `lift_mm` above the floor.

    The free carrier of a 3K train has a `pilot` bearing in its lower plate, on a stub of the output shaft.
    """

    stage: Stage
    turning: TurningRing | None
    pilot: Journal | None
    plug: OilPlug
    lift_mm: float
    height_mm: float
    floor_z_mm: float = 0.0

    @property
    def gap_mm(self) -> float:
        return self.stage.planet.spacer_mm

    @property
    def roof_z_mm(self) -> float:
        return self.floor_z_mm + self.height_mm

    @property
    def carrier_z_mm(self) -> float:
        return self.floor_z_mm + self.lift_mm

    @property
    def carrier_top_z_mm(self) -> float:
        return self.carrier_z_mm + self.stage.carrier.height_mm

    @property
    def planet_z_mm(self) -> float:
        return self.carrier_z_mm + self.stage.carrier.lower_mm + self.gap_mm

    @property
    def pilot_z_mm(self) -> float:
        """The lower face of that bearing."""
        return (
            self.carrier_z_mm + self.stage.carrier.lower_mm - (self.pilot.below_top_mm if self.pilot else 0)
        )

    def teeth_z_mm(self, gear: Gear, band: int = 0) -> tuple[float, float]:
        """The lower and the upper face of a gear that meshes with a rim of the planets."""
        middle = self.planet_z_mm + self.stage.planet.bands[band][0]
        return middle - gear.width_mm / 2, middle + gear.width_mm / 2

    @property
    def fixed_ring(self) -> Gear | None:
        return self.stage.train.ring if self.stage.flow.fixed == "ring" else None

    @property
    def least_bore_mm(self) -> float:
        """Of the housing round it."""
        swept = self.turning.outer_mm + 2 * self.gap_mm if self.turning else 0
        return max(round_up(swept), clear_bore(self.stage.train.ring))


def lay_chamber(sheet: Sheet, stage: Stage, *, lowest: bool) -> Chamber:
    """With its floor at nil. `sheet` is the stage's."""
    ring, gap, flow = stage.train.ring, stage.planet.spacer_mm, stage.flow
    pilot = size_journal(sheet, stage, None) if flow.compound else None
    if pilot:
        plate = max(stage.carrier.held_plate_mm, pilot.least_plate_mm)
        stage = replace(stage, carrier=replace(stage.carrier, held_plate_mm=plate))
    sheet.at("carrier").results(outer_diameter_mm=stage.carrier.outer_mm, height_mm=stage.carrier.height_mm)
    turning = _turning_ring(sheet, stage) if flow.fixed != "ring" or flow.compound else None
    _refuse_idle_keys(sheet, stage, ring_turns=bool(turning), has_bearing=flow.compound or not lowest)
    lift = HEAD_Z_MM + turning.disc_mm + RING_SPIGOT_MM + gap if turning else HEAD_Z_MM if lowest else gap
    chamber = Chamber(stage, turning, pilot, oil_plug(ring.outer_diameter_mm), lift, 0.0)
    height = chamber.carrier_top_z_mm + {"carrier": 0, "sun": gap, "ring": gap + HEAD_Z_MM}[flow.fixed]
    if chamber.fixed_ring:
        below, above = chamber.teeth_z_mm(ring)
        if lowest and below < chamber.plug.thread_mm + 2 * PLUG_MARGIN_MM:
            chamber = replace(chamber, plug=oil_plug(0))
        height = max(height, above + chamber.plug.thread_mm + 2 * PLUG_MARGIN_MM)
    return replace(chamber, height_mm=height)


def _refuse_idle_keys(sheet: Sheet, stage: Stage, *, ring_turns: bool, has_bearing: bool) -> None:
    if stage.plan.spec.ring_bolts and not ring_turns:
        raise sheet.refusal("ring_bolts", None, "this stage's ring is part of the housing", "Leave it out")
    if stage.plan.spec.carrier_bearing and not has_bearing:
        problem = "this stage's carrier is held, or turns with a shaft"
        raise sheet.refusal("carrier_bearing", None, problem, "Leave it out")


def _turning_ring(sheet: Sheet, stage: Stage) -> TurningRing:
    member, ring = "output_ring" if stage.flow.compound else "ring", stage.train.rings[-1]
    bore, peak = clear_bore(ring), stage.duty.service.greatest_factor
    below = RING_SPIGOT_MM + 2 * stage.planet.spacer_mm + stage.carrier.lower_mm
    height = below + stage.planet.bands[-1][0] + ring.width_mm / 2
    bolts = size_bolt_circle(
        sheet.at("ring_bolts"),
        stage.plan.spec.ring_bolts or BoltInputs(),
        lambda screw: round_up(
            max(bore + 4, ring.outer_diameter_mm + ring.full_rim_mm) + 1.2 * screw.size_mm
        ),
        torque_nm=peak * stage.torque_nm(member),
        axial_n=peak * stage.thrust_n(member),
        max_size_mm=max(height / 2 - 1, 6),
    )
    outer = max(
        bolts.circle_mm + bolts.thread.counterbore_mm + 4, ring.outer_diameter_mm + 2 * ring.full_rim_mm
    )
    disc = max(bolted_plate_mm(bolts.thread), round_up(outer / 20))
    return TurningRing(member, ring, bore, round_up(outer), disc, height, bolts)
