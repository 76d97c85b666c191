"""The lined bowl, with its door and its hood."""

import cmath
import math
from dataclasses import dataclass

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.numbers import at_least, round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.rolled import SheetSize
from drivewright.calc.elements.bolts import BOLT_SIZES, thread
from drivewright.calc.elements.seals import LipSeal, lip_seal
from drivewright.calc.pendulum.inputs import PendulumMixerInputs
from drivewright.calc.pendulum.process import Process
from drivewright.calc.pendulum.rotor import Rotor

LINER_DEG = 30.0
DOOR_DEG, DOOR_LAP_DEG = 180.0, 1.0
DOOR_GAP_MM = 1.0


@dataclass(frozen=True)
class Bowl:
    """Heights are over its floor. The door, on -X, is one segment of the lining wide."""

    diameter_mm: float
    height_mm: float
    liner_mm: float
    wall_mm: float
    floor_mm: float
    bolt_mm: float
    door_height_mm: float
    hinge_pin_mm: float
    seal: LipSeal
    hood_top_mm: float
    hood_diameter_mm: float
    hood_plate_mm: float
    material: str
    sheet: SheetSize

    @property
    def wall_diameter_mm(self) -> float:
        """Inside the steel."""
        return self.diameter_mm + 2 * self.liner_mm

    @property
    def outer_diameter_mm(self) -> float:
        return self.wall_diameter_mm + 2 * self.wall_mm

    @property
    def rim_diameter_mm(self) -> float:
        """Of the floor, and of the flanges between bowl and hood."""
        return self.outer_diameter_mm + 4 * thread(self.bolt_mm).edge_mm

    @property
    def rim_bolt_circle_mm(self) -> float:
        return (self.outer_diameter_mm + self.rim_diameter_mm) / 2

    @property
    def rim_bolts(self) -> int:
        return 12 if self.diameter_mm < 2500 else 24

    @property
    def collar_mm(self) -> float:
        """The height of the collar for the main shaft's seal."""
        return self.seal.width_mm + 12

    @property
    def liner_angles_deg(self) -> list[float]:
        """The middles of the whole segments."""
        return [angle for angle in range(0, 360, int(LINER_DEG)) if angle != DOOR_DEG]

    @property
    def liner_bolts_z_mm(self) -> tuple[float, float]:
        return round(0.2 * self.height_mm), round(0.79 * self.height_mm)

    @property
    def insert_mm(self) -> float:
        """The depth of the threads in the lining."""
        return min(1.5 * self.bolt_mm, self.liner_mm - 4)

    @property
    def door_bolts_z_mm(self) -> tuple[float, float]:
        return round(0.37 * self.door_height_mm), round(0.63 * self.door_height_mm)

    @property
    def hinge(self) -> complex:
        """The door's upright axis, just past the edge of its plate."""
        radius = self.outer_diameter_mm / 2 + self.wall_mm + 1.5 * self.hinge_pin_mm
        edge = math.radians(DOOR_DEG + LINER_DEG / 2 + DOOR_LAP_DEG)
        return cmath.rect(radius, edge + 1.5 * self.hinge_pin_mm / radius)

    @property
    def hinge_plate_mm(self) -> float:
        return round_down(min(0.6 * self.hinge_pin_mm, self.door_height_mm / 14))

    @property
    def hinges_z_mm(self) -> tuple[float, float]:
        """Where the door's two arms rest on their lugs."""
        return round(0.17 * self.door_height_mm), round(0.85 * self.door_height_mm)

    @property
    def hopper_opening(self) -> tuple[complex, float]:
        """Its middle and its side."""
        return complex(round(0.25 * self.hood_diameter_mm)), round_up(0.25 * self.hood_diameter_mm, 10)

    @property
    def fan_opening(self) -> tuple[complex, float]:
        """Its middle and its diameter."""
        return complex(-round(0.28 * self.hood_diameter_mm)), round_up(0.2 * self.hood_diameter_mm, 10)

    @property
    def hood_collar_mm(self) -> float:
        return round_up(self.diameter_mm / 30, 10)


def floor_thickness(process: Process) -> float:
    return round_up(process.scaled(22, 12), 2)


def size_bowl(
    inputs: PendulumMixerInputs,
    sheet: Sheet,
    process: Process,
    rotor: Rotor,
    shaft_mm: float,
    highest_mm: float,
) -> Bowl:
    """`highest_mm` is the top of all that turns."""
    wall = sheet.choose("wall_mm", inputs.bowl.wall_mm, round_up(process.scaled(10, 6), 2))
    liner = sheet.choose("liner_mm", inputs.bowl.liner_mm, round_up(process.scaled(24, 16), 2))
    sheet.check(
        "wall",
        wall,
        at_least=process.diameter_mm / 250,
        unit="mm",
        source=RULE_OF_THUMB,
        remedy="Raise bowl.wall_mm",
    )
    sheet.note(
        "The bowl's wall and floor are proportioned by a rule of thumb; their stresses are not computed."
    )
    path, bolt = rotor.roller.path, at_least(min(process.scaled(10, 8), liner / 2), BOLT_SIZES)
    # The hood narrows only as far as what turns above the rim allows.
    inside = process.diameter_mm + 2 * liner
    axles = 2 * path.reach_mm + rotor.pendulum.arm_width_mm + 40
    low = rotor.bottom_mm + rotor.disc_mm + 2 * rotor.ploughs[0].flange_bolts.size_mm < process.height_mm
    top = round_up(max(highest_mm + 50, process.height_mm + process.scaled(250)), 5)
    return Bowl(
        process.diameter_mm,
        process.height_mm,
        liner,
        wall,
        floor_thickness(process),
        bolt,
        door_height_mm=float(round(0.62 * process.height_mm)),
        hinge_pin_mm=round_up(process.scaled(20, 12), 2),
        seal=lip_seal(shaft_mm),
        hood_top_mm=top,
        hood_diameter_mm=min(round_up(max(0.8 * inside, axles), 5), inside) if low else inside,
        hood_plate_mm=process.scaled(3, 2),
        material=rotor.steel.name,
        sheet=inputs.sheet,
    )
