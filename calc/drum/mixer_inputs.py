"""The keys of a drum mixer, apart from those of its drum and its reducer."""

from typing import Annotated

from pydantic import Field

from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.drum.inputs import Size
from drivewright.calc.elements.bearings import BearingInputs
from drivewright.calc.elements.bolts import BoltInputs
from drivewright.calc.elements.keys import KeyInputs
from drivewright.calc.elements.welds import WeldInputs
from drivewright.calc.materials import MaterialInput

Speed = Annotated[float, Field(ge=0.5, le=100)]
Efficiency = Annotated[float, Field(ge=0.3, le=1)]
Displacement = Annotated[float, Field(ge=1, le=5000)]
Pin = Annotated[float, Field(ge=10, le=300)]


class StepInputs(Inputs):
    torque_share: float = key(..., "Drum torque, as a share of the peak", ge=0.01, le=1)
    speed_rpm: Speed = key(..., "Drum speed")
    life_h: float = key(..., "Hours spent so", ge=0.01, le=1e6)


class DutyInputs(Inputs):
    peak_torque_nm: float | None = key(
        None, "Peak torque at the drum; left out, it is derived from the mix", ge=1, le=1e6
    )
    peak_speed_rpm: Speed | None = key(None, "Greatest speed of the drum")
    repose_deg: float = key(25.0, "How far the turning drum carries the mix up its wall", ge=1, le=90)
    application_factor: float = key(1.1, "K_A of the reducer, over and above the duty table", ge=1, le=5)
    relief_factor: float = key(
        1.25, "Pressure at which a relief valve opens, over that of the peak load", ge=1, le=5
    )
    steps: list[StepInputs] | None = key(None, "Duty table", min_length=1, max_length=50)


class RollerInputs(Inputs):
    angle_deg: float = key(30.0, "Each roller's angle from the lowest point of the tyre", ge=20, le=45)
    diameter_mm: float | None = key(None, "Roller diameter", ge=50, le=1500)
    material: MaterialInput = key("C45", "Steel of the rollers")
    allowed_contact_mpa: float | None = key(
        None, "Allowed contact stress; left out, 2.5 times the softer steel's Brinell number", ge=10, le=5000
    )
    bearing: BearingInputs = key(
        BearingInputs, "The two bearings in each roller; their bore is the pin's size"
    )


class HubInputs(Inputs):
    journal_mm: float | None = key(
        None, "Diameter in the bearing; it sets the hub's other sizes", ge=35, le=400
    )
    material: MaterialInput = key("42CrMo4", "Steel of the hub")
    bearing: BearingInputs = key(BearingInputs, "The bearing in the gimbal")
    bolts: BoltInputs = key(BoltInputs, "The bolts that hold the bottom to the hub")
    key: KeyInputs = key(KeyInputs, "The keys in the gear coupling")


class GimbalInputs(Inputs):
    pin_mm: Pin | None = key(None, "Diameter of its four pins")
    bar_mm: float | None = key(None, "Width of the ring's bars", ge=10, le=400)


class GearCouplingInputs(Inputs):
    pitch_diameter_mm: float | None = key(None, "Pitch diameter of the teeth", ge=30, le=1500)
    allowed_pressure_mpa: float = key(
        15.0, "Allowed mean pressure on the flanks at peak torque", ge=1, le=500
    )


class PumpInputs(Inputs):
    displacement_cm3: Displacement | None = key(None, "Displacement for each turn")
    speed_rpm: float = key(1200.0, "Speed at the power take-off", ge=100, le=5000)
    volumetric_efficiency: Efficiency = key(0.93, "Flow delivered over flow displaced")
    efficiency: Efficiency = key(0.87, "Overall efficiency")


class HydraulicMotorInputs(Inputs):
    displacement_cm3: Displacement | None = key(None, "Displacement for each turn")
    max_speed_rpm: float = key(2500.0, "Greatest speed that its maker allows", ge=10, le=20_000)
    volumetric_efficiency: Efficiency = key(0.94, "Flow displaced over flow taken")
    efficiency: Efficiency = key(0.91, "Overall efficiency")


class CylinderInputs(Inputs):
    bore_mm: float | None = key(None, "Bore", ge=16, le=500)
    rod_mm: float | None = key(None, "Diameter of the rod", ge=8, le=400)
    pin_mm: Pin | None = key(None, "Diameter of the pin in each eye")
    flow_l_min: float | None = key(
        None, "Flow, in litres a minute; left out, for a stroke of 10 s", ge=0.01, le=5000
    )


class OtherCylinderInputs(CylinderInputs):
    force_n: float = key(..., "Greatest push", ge=1, le=1e7)
    stroke_mm: Size = key(..., "Stroke")


class HydraulicInputs(Inputs):
    max_pressure_mpa: float = key(20.0, "Greatest pressure that the circuit may see", ge=1, le=70)
    valve_efficiency: Efficiency = key(0.96, "Share of the pump's flow that passes the valves")
    take_off_efficiency: Efficiency = key(0.9, "Efficiency of the power take-off")
    cooling_area_m2: float = key(2.0, "Surface of the tank and the lines", ge=0.01, le=200)
    heat_transfer_w_m2_k: float = key(13.956, "Heat shed by that surface; 12 kcal/(h m² K)", ge=1, le=500)
    temperature_rise_k: float = key(30.0, "Allowed rise of the oil above the air", ge=1, le=100)
    cooler_kw: float | None = key(None, "Heat that an oil cooler sheds; 0 for none", ge=0, le=1e4)
    pump: PumpInputs = key(PumpInputs, "The pump")
    motor: HydraulicMotorInputs = key(HydraulicMotorInputs, "The motor on the reducer")
    cylinder: CylinderInputs = key(CylinderInputs, "The cylinder that tilts the frame")
    other_cylinders: list[OtherCylinderInputs] | None = key(
        None, "Cylinders on the same pump, as of a loading boom; calculated, but not built", max_length=20
    )


class FrameInputs(Inputs):
    discharge_tilt_deg: float | None = key(None, "Tilt of the axis with the cylinder out", ge=-15, le=33)
    section_mm: float | None = key(
        None, "Side of the square tube of the frame, base and brackets", ge=40, le=500
    )
    wall_mm: float | None = key(None, "Wall of that tube", ge=2, le=40)
    plate_mm: float | None = key(None, "Plate of the drive's pedestal and of the lugs", ge=4, le=100)
    pivot_pin_mm: Pin | None = key(None, "Diameter of the two pivot pins")
    material: MaterialInput = key("S355", "Steel of the frame and the gimbal")
    braking_g: float = key(0.5, "Level acceleration in braking and in a bend, in g", ge=0, le=5)
    bracket_weld: WeldInputs = key(WeldInputs, "The weld at the foot of each pivot bracket")
    cross_weld: WeldInputs = key(WeldInputs, "The welds at the ends of the cross tubes")


class HopperInputs(Inputs):
    outlet_mm: float | None = key(None, "Inside diameter where it enters the drum", ge=30, le=4000)
    inlet_mm: Size | None = key(None, "Inside diameter at the top")
    slope_deg: float = key(35.0, "Slope of its floor at the working tilt", ge=25, le=50)


class ChuteInputs(Inputs):
    length_mm: Size | None = key(None, "Length")
    slope_deg: float = key(30.0, "Slope of its floor at the discharge tilt", ge=15, le=45)
