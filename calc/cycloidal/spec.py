"""The keys that the three reducers share."""

from typing import Annotated

from pydantic import Field

from drivewright.calc.core.inputs import Factor, Inputs, key
from drivewright.calc.elements.bearings import BearingInputs
from drivewright.calc.elements.bolts import BoltInputs
from drivewright.calc.elements.cartridge_housing import OutputEndInputs
from drivewright.calc.elements.cooling import CoolingInputs
from drivewright.calc.materials import Material, MaterialInput

Size = Annotated[float, Field(ge=0.05, le=5000)]
"""A size of a mesh, in millimetres."""
Rows = Annotated[int, Field(ge=1, le=3)]
MAX_ROLLERS = 1000


class RollerInputs(Inputs):
    count: int | None = key(None, "How many there are in a row, which sets the ratio", ge=5, le=MAX_ROLLERS)
    radius_mm: Size | None = key(None, "Their radius")
    material: MaterialInput | None = key(
        None, "Their steel; if left out 100Cr6, or `material` where that is a table of figures"
    )


class LooseRollerInputs(RollerInputs):
    length_mm: Size | None = key(None, "Their length in contact")


class OutputPinInputs(Inputs):
    count: int | None = key(None, "Number of pins of the parallel cranks", ge=4, le=36)
    diameter_mm: float | None = key(None, "Diameter of a pin, inside its bush", ge=2, le=500)
    circle_diameter_mm: Size | None = key(None, "Diameter of their circle")
    allowed_bending_mpa: float = key(200.0, "Allowed bending stress, a rule of thumb", ge=10, le=2000)
    allowed_pressure_mpa: float = key(40.0, "Allowed mean pressure of a bush on its pin", ge=1, le=500)


class EccentricInputs(Inputs):
    bearing: BearingInputs = key(BearingInputs, "The bearing on each eccentric")
    bearings: int | None = key(None, "Bearings side by side on each eccentric", ge=1, le=2)


class InputShaftInputs(Inputs):
    diameter_mm: float | None = key(None, "Diameter under the eccentrics and the bearings", ge=10, le=500)
    end_diameter_mm: float | None = key(None, "Diameter of the keyed end", ge=7, le=500)
    material: MaterialInput = key("42CrMo4", "Steel of the shaft and its eccentric sleeves")
    bearing: BearingInputs = key(BearingInputs, "The bearing at each end")


class BalanceInputs(Inputs):
    counterweight_mm: float | None = key(
        None, "Thickness of each of two counterweights; 0 for none", ge=0, le=500
    )
    max_vibration_mm_s: float = key(
        16.0, "Greatest speed at which unbalance would shake the reducer if it hung free", ge=0.1, le=1e4
    )


class HousingInputs(Inputs):
    bolts: BoltInputs = key(BoltInputs, "The screws into each face of the ring")


class ReducerSpec(Inputs):
    material: MaterialInput = key("18CrNiMo7-6", "Steel of the parts that the rollers or pins run on")
    clearance_mm: float | None = key(
        None, "Running clearance at each roller or pin, cut into the profiles; no kerf is added", ge=0, le=5
    )
    friction_coefficient: float = key(0.04, "Coefficient of sliding friction in oil", ge=0, le=0.3)
    min_contact_safety: Factor = key(1.1, "Least safety on contact stress")
    load_sharing_factor: float | None = key(
        None, "Torque on the most loaded row over the mean; 1.15 for several rows if left out", ge=1, le=3
    )
    eccentric: EccentricInputs = key(EccentricInputs, "The eccentrics")
    input_shaft: InputShaftInputs = key(InputShaftInputs, "The eccentric shaft")
    output_shaft: OutputEndInputs = key(OutputEndInputs, "The output shaft and its bearings")
    balance: BalanceInputs = key(BalanceInputs, "Balance of the orbiting parts")
    cooling: CoolingInputs = key(CoolingInputs, "The heat balance")
    housing: HousingInputs = key(HousingInputs, "The housing")

    @property
    def other_steels(self) -> list[Material]:
        """Those that rollers run on, besides `material`."""
        return []
