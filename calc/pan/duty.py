"""What a pan mixer's parts must bear."""

from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.inputs import key
from drivewright.calc.elements.duty import MachineDuty
from drivewright.calc.gears.inputs import Service

GAP_MM = 10.0
"""Between parts that turn past each other in the gearbox."""


class DutyInputs(MachineDuty):
    life_h: float = key(10_000.0, "Life at the motor's full power", ge=1, le=1e6)
    application_factor: float = key(1.25, "Factor on the nominal load for shocks in service", ge=1, le=5)
    peak_factor: float = key(
        2.0, "Peak over nominal torque, as when starting under a full charge", ge=1, le=10
    )

    @property
    def service(self) -> Service:
        return Service(**self.model_dump())


@dataclass(frozen=True)
class Running:
    """The mixer at the motor's full power. Speeds are absolute and signed; torques are nominal."""

    duty: DutyInputs
    power_kw: float
    carrier_rpm: float
    star_rpm: float
    star_torque_nm: float
    """On each star."""
    reverses: bool = False
    """Whether the stars turn both ways; `star_rpm` is then the faster in their bearings."""

    @property
    def spin_rpm(self) -> float:
        """Of a star in its bearings."""
        return abs(self.star_rpm - self.carrier_rpm)


@formula("F_t", "N", DERIVED)
def tooth_force(T: Real, r: Real, k: Real) -> Real:
    """Tangential force on each of k planets, from the driving torque and the radius it acts at."""
    return 1000 * T / (k * r)
