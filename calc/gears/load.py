"""The load on one mesh."""

from dataclasses import dataclass, field

from drivewright.calc.gears.inputs import Service


@dataclass(frozen=True)
class PinionShaft:
    """How the pinion is carried, for the face load factor. `offset_mm` is from the middle of the span."""

    span_mm: float
    offset_mm: float
    diameter_mm: float
    overhung: bool = False


@dataclass(frozen=True)
class Load:
    """The first gear's nominal torque in this one mesh, and its speed relative to the line of centres.

    `contacts` is how often a flank of each gear is loaded in a turn. An idler or a planet has
    `reversed_bending`. Without a `shaft`, the pinion is taken to sit midway between its bearings.
    """

    torque_nm: float
    speed_rpm: float
    service: Service = field(default_factory=Service)
    contacts: tuple[float, float] = (1, 1)
    reversed_bending: tuple[bool, bool] = (False, False)
    load_sharing_factor: float = 1.0
    shaft: PinionShaft | None = None

    @property
    def turning_rpm(self) -> float:
        """The speed's size. A mesh that stands still is rated as one that creeps."""
        return max(abs(self.speed_rpm), 1e-6)

    @property
    def carried_nm(self) -> float:
        """The torque's size. A mesh that idles is rated as one that all but does."""
        return max(abs(self.torque_nm), 1e-9)
