"""The keys of a pendulum mixer."""

from typing import Annotated

from pydantic import Field, field_validator

from drivewright.calc.bevel.inputs import BevelRatingInputs, BevelSpec
from drivewright.calc.core.inputs import Inputs, key, without
from drivewright.calc.drum.rolled import SheetSize
from drivewright.calc.elements.bearings import BearingInputs
from drivewright.calc.elements.duty import MachineDuty
from drivewright.calc.elements.keys import KeyInputs
from drivewright.calc.elements.motors import MotorInputs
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


class PendulumInputs(Inputs):
    pin_diameter_mm: Diameter | None = key(None, "Diameter of the eccentric on which an arm rocks")
    axle_diameter_mm: Diameter | None = key(None, "Diameter of a roller's axle in its arm")
    material: MaterialInput = key("42CrMo4", "Steel of the pins and axles")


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


class PowerInputs(Inputs):
    idle_kw: float | None = key(None, "Power with an empty bowl", ge=0, le=1000)
    roller_share: float = key(0.15, "Share of the working power that the rollers take", ge=0, le=0.5)
    loss_share: float = key(0.04, "Share of the working power that is lost", ge=0, le=0.3)


class RotorInputs(Inputs):
    disc_thickness_mm: float | None = key(None, "Thickness of the two discs", ge=12, le=150)
    balance_grade: float = key(16.0, "Grade G of ISO 21940-11, in mm/s", ge=0.4, le=4000)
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
    material: MaterialInput = key("42CrMo4", "Steel of the shaft")
    bearing: BearingInputs = key(BearingInputs, "Its two bearings, which are alike")


class PinionShaftInputs(Inputs):
    """It is one piece with its pinion, and of that steel."""

    diameter_mm: Diameter | None = key(None, "Diameter in the bearings")
    bearing: BearingInputs = key(BearingInputs, "Its two bearings, which are alike")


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
    input_shaft: PinionShaftInputs = key(PinionShaftInputs, "The bevel pinion's shaft")
    intermediate_shaft: PinionShaftInputs = key(PinionShaftInputs, "The helical pinion's shaft")
    output_shaft: ShaftInputs = key(ShaftInputs, "The main shaft, which carries the rotor")
    wall_mm: float | None = key(None, "Thickness of the housing's wall", ge=5, le=60)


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
    gearbox: GearboxInputs = key(GearboxInputs, "The bevel-helical gearbox")
    duty: DutyInputs = key(DutyInputs, "Life and load factors")
    sheet: SheetSize = key(SheetSize, "The plate that blanks are cut from")
