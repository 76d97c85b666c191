"""The keys of a pendulum mixer."""

from typing import Annotated

from pydantic import Field, field_validator

from drivewright.calc.bevel.inputs import BevelRatingInputs, BevelSpec
from drivewright.calc.core.inputs import Inputs, key, without
from drivewright.calc.drum.rolled import SheetSize
from drivewright.calc.elements.bearings import BearingInputs
from drivewright.calc.elements.bolts import BoltInputs
from drivewright.calc.elements.couplings import CouplingInputs
from drivewright.calc.elements.duty import MachineDuty
from drivewright.calc.elements.keys import EndKeyInputs, KeyInputs
from drivewright.calc.elements.motors import MotorInputs
from drivewright.calc.elements.welds import WeldInputs
from drivewright.calc.gears.inputs import PairSpec, Service
from drivewright.calc.materials import MaterialInput

Size = Annotated[float, Field(ge=4, le=5000)]
Diameter = Annotated[float, Field(ge=20, le=400)]
Efficiency = Annotated[float, Field(ge=0.5, le=1)]


class BowlInputs(Inputs):
    diameter_mm: float | None = key(None, "Diameter, inside the lining", ge=600, le=5000)
    height_mm: float | None = key(None, "Height of the lined wall", ge=100, le=3000)
    wall_mm: float | None = key(None, "Thickness of the steel wall", ge=3, le=60)
    liner_mm: float | None = key(None, "Thickness of the rubber lining", ge=12, le=100)


class RollerInputs(Inputs):
    count: int = key(2, "Number of rollers; the rotor has room for two")
    diameter_mm: Size | None = key(None, "Diameter over the tyre")
    width_mm: float | None = key(None, "Width of the tyre", ge=20, le=1000)
    tyre_mm: float | None = key(None, "Thickness of the tyre", ge=3, le=200)
    rim_mm: float | None = key(None, "Thickness of the wheel's rim, which makes up the mass", ge=2, le=1500)
    force_n: float | None = key(None, "Force of a roller on the sand, which fixes its mass", ge=50, le=2e5)
    gap_mm: float | None = key(None, "Least gap to the wall, as the eccentrics are set", ge=2, le=200)
    least_gap_mm: float | None = key(None, "Smallest gap that can be set; 25 as a rule", ge=2, le=200)
    greatest_gap_mm: float | None = key(
        None, "Largest gap that can be set; 50, or less in a small bowl", ge=4, le=250
    )
    lift_mm: float | None = key(None, "How far the sand can push a roller in from its gap", ge=5, le=150)
    bearing: BearingInputs = key(BearingInputs, "The two bearings of each roller")

    @field_validator("count")
    @classmethod
    def _two(cls, count: int) -> int:
        if count != 2:
            raise ValueError("the rotor carries two rollers, with a plough ahead of each. Use 2")
        return count


@without("count")
class LockBoltInputs(BoltInputs):
    count: int | None = key(2, "Number of bolts")


class PendulumInputs(Inputs):
    pin_diameter_mm: Diameter | None = key(None, "Diameter of the eccentric on which an arm rocks")
    axle_diameter_mm: Diameter | None = key(None, "Diameter of a roller's axle in its arm")
    pin_radius_mm: Size | None = key(None, "From the rotor's axis to a pin")
    arm_thickness_mm: float | None = key(None, "Thickness of a crank arm", ge=8, le=500)
    stop_mm: float | None = key(None, "Diameter of the stop in an arm's tail", ge=8, le=500)
    material: MaterialInput = key("42CrMo4", "Steel of the pins and axles")
    lock_bolts: LockBoltInputs = key(LockBoltInputs, "The two bolts that clamp each pin")


class PloughInputs(Inputs):
    shape_factor_m4: float | None = key(
        None,
        "Shape factor of both ploughs together; that of the ploughs as built if left out",
        ge=1e-5,
        le=20,
    )
    first_angle_deg: float = key(45.0, "Slope of the plough ahead of the lower roller", ge=30, le=75)
    second_angle_deg: float = key(60.0, "Slope of the plough ahead of the upper roller", ge=30, le=75)
    inner_radius_mm: Size | None = key(None, "Where a blade begins")
    step_radius_mm: Size | None = key(None, "Where its narrow part ends and its wide part begins")
    outer_radius_mm: Size | None = key(None, "Where it ends")
    inner_width_mm: Size | None = key(None, "Width of the narrow part, up the slope")
    outer_width_mm: Size | None = key(None, "Width of the wide part, up the slope")
    thickness_mm: float | None = key(None, "Thickness of a blade", ge=3, le=200)
    material: MaterialInput = key("42CrMo4", "Steel of the blades")
    post_chord_mm: Size | None = key(None, "Width of a post, the way that it moves")
    post_thickness_mm: Size | None = key(None, "Thickness of a post")
    flange_bolts: BoltInputs = key(BoltInputs, "The bolts that hold a post to its arm")


class PowerInputs(Inputs):
    idle_kw: float | None = key(None, "Power with an empty bowl", ge=0, le=1000)
    roller_share: float = key(0.15, "Share of the working power that the rollers take", ge=0, le=0.5)
    loss_share: float = key(0.04, "Share of the working power that is lost", ge=0, le=0.3)


class RotorInputs(Inputs):
    disc_thickness_mm: float | None = key(None, "Thickness of the two discs", ge=12, le=150)
    balance_grade: float = key(16.0, "Grade G of ISO 21940-11, in mm/s", ge=0.4, le=4000)
    disc_bolts: BoltInputs = key(BoltInputs, "The bolts that hold the upper disc to the hub")
    hub_weld: WeldInputs = key(WeldInputs, "The weld of the hub in the lower disc")
    key: KeyInputs = key(KeyInputs, "The hub's keys")


class DutyInputs(MachineDuty):
    life_h: float = key(20000.0, "Required life of gears and bearings", ge=1, le=1e6)
    application_factor: float = key(1.25, "Working load over the motor's rated load", ge=1, le=5)
    peak_factor: float = key(
        2.2, "Greatest torque, as at a start, over the motor's rated torque", ge=1, le=10
    )

    @property
    def service(self) -> Service:
        return Service(**self.model_dump())


class ShaftInputs(Inputs):
    diameter_mm: Diameter | None = key(None, "Diameter in the bearings")
    bearing: BearingInputs = key(BearingInputs, "Its two bearings, which are alike")
    cap_bolts: BoltInputs = key(BoltInputs, "The bolts of the cap over its bearings")


class InputShaftInputs(ShaftInputs):
    """It is one piece with its pinion, and of that steel."""

    key: EndKeyInputs = key(EndKeyInputs, "The key in the coupling")


class IntermediateShaftInputs(ShaftInputs):
    """It is one piece with its pinion, and of that steel."""

    key: KeyInputs = key(KeyInputs, "The keys in the bevel wheel")


class OutputShaftInputs(ShaftInputs):
    material: MaterialInput = key("42CrMo4", "Steel of the shaft")
    key: KeyInputs = key(KeyInputs, "The keys in the helical wheel")


class HousingBoltInputs(BoltInputs):
    count: int | None = key(None, "Number of bolts, half along each side", ge=4, le=200)

    @field_validator("count")
    @classmethod
    def _even(cls, count: int | None) -> int | None:
        if count is not None and count % 2:
            raise ValueError("both sides have as many. Use an even number")
        return count


class HousingInputs(Inputs):
    cover_bolts: HousingBoltInputs = key(HousingBoltInputs, "The bolts of its cover")
    foot_bolts: HousingBoltInputs = key(HousingBoltInputs, "The bolts that hold it to the frame")


class FrameInputs(Inputs):
    tube_mm: float | None = key(None, "Side of the square tube of legs and rails", ge=60, le=400)


@without("mounting")
class MixerBevelRating(BevelRatingInputs):
    """The pinion overhangs its bearings, and the wheel does not."""


class MixerBevel(BevelSpec):
    spiral_angle_deg: float = key(35.0, "Mean spiral angle; 0 is straight", ge=0, le=50)
    rating: MixerBevelRating = key(MixerBevelRating, "Load factors and safeties of ISO 10300")


class MixerHelical(PairSpec):
    helix_angle_deg: float = key(15.0, "Helix angle on the reference circle; 0 is spur", ge=0, le=45)


class GearboxInputs(Inputs):
    bevel: MixerBevel = key(MixerBevel, "First stage")
    helical: MixerHelical = key(MixerHelical, "Second stage")
    bevel_efficiency: Efficiency = key(0.96, "Efficiency of the bevel pair")
    helical_efficiency: Efficiency = key(0.97, "Efficiency of the helical pair")
    bearing_efficiency: Efficiency = key(0.99, "Efficiency of each shaft's bearings")
    ratio_tolerance: float = key(
        0.02, "How far the rotor's speed may be from rotor_speed_rpm, as a share", ge=1e-4, le=0.2
    )
    input_shaft: InputShaftInputs = key(InputShaftInputs, "The bevel pinion's shaft")
    intermediate_shaft: IntermediateShaftInputs = key(IntermediateShaftInputs, "The helical pinion's shaft")
    output_shaft: OutputShaftInputs = key(OutputShaftInputs, "The main shaft, which carries the rotor")
    wall_mm: float | None = key(None, "Thickness of the housing's wall", ge=5, le=60)
    housing: HousingInputs = key(HousingInputs, "The housing's joints")


class PendulumMixerInputs(Inputs):
    output_m3_h: float = key(..., "Output of mixed sand", ge=1, le=200)
    cycle_s: float = key(57.6, "Time for one batch, with filling and emptying", ge=10, le=900)
    batch_kg: float | None = key(None, "Mass of a batch; 1250 kg/m³ if left out", ge=1, le=1e5)
    sand_strength_kpa: float = key(70.0, "Green compressive strength of the sand", ge=0, le=400)
    rotor_speed_rpm: float | None = key(None, "Speed of the rotor", ge=15, le=300)
    material: MaterialInput = key("S355", "Steel of the welded parts")
    bowl: BowlInputs = key(BowlInputs, "The bowl")
    rollers: RollerInputs = key(RollerInputs, "The rollers")
    pendulums: PendulumInputs = key(PendulumInputs, "The crank arms, their pins and the rollers' axles")
    ploughs: PloughInputs = key(PloughInputs, "The two ploughs")
    rotor: RotorInputs = key(RotorInputs, "The rotor's hub and discs")
    power: PowerInputs = key(PowerInputs, "Terms of the drive power")
    motor: MotorInputs = key(MotorInputs, "The foot-mounted motor")
    coupling: CouplingInputs = key(CouplingInputs, "Between the motor and the gearbox")
    gearbox: GearboxInputs = key(GearboxInputs, "The bevel-helical gearbox")
    frame: FrameInputs = key(FrameInputs, "The frame")
    duty: DutyInputs = key(DutyInputs, "Life and load factors")
    sheet: SheetSize = key(SheetSize, "The plate that blanks are cut from")
