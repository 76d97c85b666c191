"""The fixed segments of a biplanetary mixer, and the deck from which they hang above the planets."""

import math
from dataclasses import dataclass

from drivewright.calc.core.choosing import filled
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import at_least, round_up
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BOLT_SIZES, BoltCircle, BoltInputs, size_bolt_circle, thread
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.pan.duty import GAP_MM
from drivewright.calc.pan.joints import Joint, JointInputs, bolts_round, largest_bolt, size_joint
from drivewright.calc.pan.mixer import Rotor
from drivewright.calc.pan.reversal import Run
from drivewright.calc.pan.weldments import size_plate

RELIEF = 0.35, 0.06
"""What an end tooth loses from its tip and from each flank, in modules."""


class DeckInputs(Inputs):
    plate_mm: Length | None = key(None, "Plate of the deck", ge=4, le=100)
    joint: JointInputs = key(JointInputs, "The joint of the deck to the housing")
    sun_bolts: BoltInputs = key(BoltInputs, "The bolts of the sun segment")
    ring_bolts: BoltInputs = key(BoltInputs, "The bolts of the ring segment")


@dataclass(frozen=True)
class Track:
    """A run of teeth on a band of steel. `sign` is the radial direction from the teeth into the band."""

    gear: Gear
    run: Run
    bolt_mm: float
    pivot_mm: float
    """The thread of its lever's pivot."""

    @property
    def screw_mm(self) -> float:
        """The greatest that the band takes."""
        return max(self.bolt_mm, self.pivot_mm)

    @property
    def gap_mm(self) -> float:
        """Between the back of the lever and the segment."""
        return round_up(max(1.5, 0.06 * thread(self.screw_mm).edge_mm), 0.5)

    @property
    def sign(self) -> int:
        return 1 if self.gear.internal else -1

    @property
    def root_mm(self) -> float:
        return self.gear.generated_root_diameter_mm / 2

    @property
    def holes_mm(self) -> float:
        """The radius of the bolts and pins, which leave a full rim under the teeth."""
        return round(self.root_mm + self.sign * (self.gear.full_rim_mm + self.screw_mm / 2 + 1))

    @property
    def back_mm(self) -> float:
        return float(self.holes_mm + self.sign * thread(self.screw_mm).edge_mm)


@dataclass(frozen=True)
class Segment:
    """It has the teeth of its track from number `first` on."""

    track: Track
    first: int
    bolts: BoltCircle
    bolts_deg: tuple[float, ...]

    @property
    def dowels_deg(self) -> tuple[float, float]:
        return sum(self.bolts_deg[:2]) / 2, sum(self.bolts_deg[-2:]) / 2

    @property
    def dowel_mm(self) -> tuple[float, float]:
        """Diameter and length."""
        size = self.bolts.size_mm
        return size, round_up(2 * min(1.5 * size, self.track.gear.width_mm - 1), 2)


@dataclass(frozen=True)
class Deck:
    """A plate on a rim, which stands on the housing's shelf."""

    foot_z_mm: float
    plate_z_mm: tuple[float, float]
    rim_bore_mm: float
    joint: Joint
    mass_kg: float


def track_for(gear: Gear, run: Run, bolts: BoltInputs, pivot_mm: float) -> Track:
    usual = at_least(min(max(gear.module_mm, 6), 24), BOLT_SIZES)
    return Track(gear, run, bolts.size_mm or usual, pivot_mm)


def size_segment(sheet: Sheet, inputs: BoltInputs, track: Track, first: int, force_n: float) -> Segment:
    """Its bolts hold the peak tooth force by friction, and are rated as a circle as long as their row."""
    run, size = track.run, track.bolt_mm
    start, sweep = run.first_deg + (first - 0.5) * run.pitch_deg, (run.count - first) * run.pitch_deg
    length = track.holes_mm * math.radians(sweep)
    pinned = filled(inputs, sheet, {"size_mm": size})
    bolts = size_bolt_circle(sheet, pinned, length / math.pi, shear_n=force_n, min_count=3, multiple_of=1)
    if length / bolts.count < 2.3 * size or bolts.count < 3:
        problem = (
            f"a segment {length:.0f} mm long takes at least three bolts, with room for dowels between them"
        )
        raise sheet.refusal(
            "count", bolts.count, problem, "Leave it out, or shorten zones.arc_deg or synchronizer.arm_mm"
        )
    check_room(sheet, "thread", track.gear.width_mm, size, "Raise the gear's width_mm, or use smaller bolts")
    return Segment(
        track,
        first,
        bolts,
        tuple(start + sweep * (index + 0.5) / bolts.count for index in range(bolts.count)),
    )


def size_deck(sheet: Sheet, inputs: DeckInputs, rotor: Rotor, radius_mm: float, force_n: float) -> Deck:
    """`sheet` is at `deck`. All that hangs from it lies within that radius; `force_n` is the peak on it."""
    unit, train = rotor.star_shaft, rotor.train
    foot, under = unit.levels.deck_z_mm + 6, unit.top_z_mm + GAP_MM / 2
    bore = round_up(max(2 * radius_mm + GAP_MM, rotor.carrier.bore_mm), 2)
    moment = force_n * (under - rotor.gear_z_mm) / train.radii.sun_mm
    plate = size_plate(sheet, "plate", inputs.plate_mm, moment, max(bore / 60, 8))
    torque = len(train.places_deg) * force_n * train.radii.ring_mm / 1000
    joint = size_joint(
        sheet.at("joint"),
        inputs.joint,
        bore,
        torque_nm=torque,
        shear_n=force_n,
        most_bolt_mm=largest_bolt(bore),
        least_bolts=bolts_round(bore),
    )
    outer = joint.outer_diameter_mm
    mass = disc_kg(outer, 0, plate) + disc_kg(outer, 2 * train.radii.ring_mm, under - foot)
    return Deck(foot, (under, under + plate), bore, joint, mass)
