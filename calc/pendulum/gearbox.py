"""The bevel-helical gearbox under the bowl, and its housing."""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BoltCircle, size_bolt_circle
from drivewright.calc.elements.seals import OilPlug, oil_plug
from drivewright.calc.pendulum.inputs import GearboxInputs, HousingInputs
from drivewright.calc.pendulum.shafts import (
    CLEARANCE_MM,
    RotorSeat,
    Upright,
    output_body,
    wheel_seat,
)
from drivewright.calc.pendulum.train import Train


@dataclass(frozen=True)
class Housing:
    """A tub with a flange at its top and at its foot, and a flat cover.

    Inside, its plan is drawn round a circle about the output shaft and two rounded corners at the input end.
    """

    radius_mm: float
    end_mm: float
    half_width_mm: float
    corner_mm: float
    wall_mm: float
    floor_mm: float
    cover_bolts: BoltCircle
    foot_bolts: BoltCircle
    plug: OilPlug

    @property
    def flange_mm(self) -> float:
        """The thickness of the top flange and of the cover."""
        return round_up(max(1.5 * self.wall_mm, self.cover_bolts.thread.engagement_mm + 3))

    @property
    def dowel_mm(self) -> float:
        return self.cover_bolts.size_mm

    @property
    def drain_mm(self) -> tuple[float, float]:
        """The x of the drain plug's seat, and its height."""
        return -self.radius_mm - max(
            self.wall_mm + 3, self.plug.length_mm
        ), self.plug.head_diameter_mm / 2 + 2

    @property
    def filler(self) -> complex:
        """Over a corner at the input end, where no gear reaches."""
        return complex(self.end_mm, self.half_width_mm) - (
            0.3 * self.corner_mm + 0.75 * self.plug.thread_mm
        ) * (1 + 1j)

    @property
    def foot_offset_mm(self) -> float:
        """From the inside of the wall to the edge of the foot."""
        return self.wall_mm + 2 * self.foot_bolts.thread.edge_mm


@dataclass(frozen=True)
class Gearbox:
    train: Train
    output: Upright
    housing: Housing
    ratio: float

    @property
    def uprights(self) -> list[tuple[complex, Upright]]:
        """With their places in plan."""
        return [(0j, self.output), (complex(self.train.helical.center_distance_mm), self.train.intermediate)]

    @property
    def wheel_pocket_mm(self) -> tuple[float, float]:
        """The radius and the depth of the pockets beside the helical wheel's web; a small wheel has none."""
        wheel = self.train.helical.wheel
        radius = round_down(wheel.largest_bore_mm / 2 - wheel.module_mm)
        return radius, round_down(wheel.width_mm / 4) if radius > 0.7 * self.output.hub_mm else 0.0


def size_housing(
    inputs: GearboxInputs,
    sheet: Sheet,
    train: Train,
    output: Upright,
    rotor: RotorSeat,
    torque_nm: float,
    peak: float,
    floor_z_mm: float,
) -> Housing:
    """`peak` multiplies the output's torque and the rotor's loads. The bowl's floor is at `floor_z_mm`."""
    page, distance, drive = sheet.at("housing"), train.helical.center_distance_mm, train.input_shaft
    _check_room(sheet, train, output)
    wall = sheet.choose("wall_mm", inputs.wall_mm, round_up(max(0.025 * distance + 3, 8)))
    remedy = "Raise gearbox.wall_mm"
    page.check("wall", wall, at_least=0.02 * distance + 1, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
    turning = (
        max(train.bevel.cones.wheel.outer_radius_mm, train.helical.pinion.tip_diameter_mm / 2) + CLEARANCE_MM
    )
    reach = round_up(max(turning, train.intermediate.cap.diameter_mm / 2 + 2))
    if reach + max(wall, drive.cap.bolts.thread.tapped_depth_mm) + 2 > drive.boss_face_mm:
        problem = "the bevel pinion's sleeve would end inside the housing"
        remedy = "Raise it, or lower gearbox.helical.module_mm"
        raise sheet.refusal("bevel.module_mm", train.bevel.cones.pinion.module_mm, problem, remedy)
    corner = round_up(0.35 * reach)
    half = round_up(max(reach, drive.cap.diameter_mm / 2 + corner + 2))
    radius = round_up(
        max(train.helical.wheel.tip_diameter_mm / 2 + CLEARANCE_MM, output.cap.diameter_mm / 2 + 2, half + 1)
    )
    cover, feet = _size_bolts(page, inputs.housing, train, rotor, radius, peak * torque_nm, peak, floor_z_mm)
    page.results(
        length_mm=radius + distance + reach + 2 * wall,
        width_mm=2 * (radius + wall),
        inside_height_mm=train.levels.ceiling_mm,
    )
    sheet.note(
        "The gearbox's walls are proportioned by a rule of thumb; "
        "their stress and stiffness are not computed."
    )
    return Housing(
        radius, distance + reach, half, corner, wall, round_up(1.6 * wall), cover, feet, oil_plug(2 * radius)
    )


def _size_bolts(
    sheet: Sheet,
    inputs: HousingInputs,
    train: Train,
    rotor: RotorSeat,
    radius: float,
    torque_nm: float,
    peak: float,
    floor_z_mm: float,
) -> tuple[BoltCircle, BoltCircle]:
    """Of the cover and the foot, each rated as a circle of the plan's width, which is on the safe side."""
    distance = train.helical.center_distance_mm
    tilting = peak * (rotor.couple_nm + rotor.side_force_n * (floor_z_mm + rotor.z_mm[1]) / 1000)
    parting = 1000 * (torque_nm / distance + tilting / train.levels.ceiling_mm) / 2
    fewest = 2 * math.ceil((math.pi * radius + distance) / 160)
    cover = size_bolt_circle(
        sheet.at("cover_bolts"),
        inputs.cover_bolts,
        2 * radius,
        shear_n=parting,
        min_size_mm=8,
        min_count=fewest,
    )
    feet = size_bolt_circle(
        sheet.at("foot_bolts"),
        inputs.foot_bolts,
        2 * radius,
        torque_nm=torque_nm,
        moment_nm=tilting,
        shear_n=peak * rotor.side_force_n,
        min_size_mm=12,
    )
    return cover, feet


def needed_distance(train: Train, output: Upright) -> float:
    """Between the upright shafts: for their caps, and for the other shaft's gears to pass the wheel's hub."""
    beside = (
        output.hub_mm if output.hub_z_mm[0] < train.levels.apex_mm else output_body(output.bearing.bore_mm)
    )
    past_wheel = train.bevel.cones.wheel.outer_radius_mm + beside / 2 + 3
    past_pinion = (train.helical.pinion.tip_diameter_mm + output.hub_mm) / 2 + 2
    return max(past_wheel, past_pinion, (output.cap.diameter_mm + train.intermediate.cap.diameter_mm) / 2 + 2)


def _check_room(sheet: Sheet, train: Train, output: Upright) -> None:
    distance, needed = train.helical.center_distance_mm, needed_distance(train, output)
    if distance < needed:
        problem = f"the output shaft needs {needed:.0f} mm, to clear the other shaft's gears and cap"
        raise sheet.refusal(
            "helical.center_distance_mm",
            distance,
            problem,
            "Raise it, or the helical pair's module_mm or teeth",
        )
    bore, largest = (
        wheel_seat(output.bearing.bore_mm) + 2 * output.key.hub_depth_mm,
        train.helical.wheel.largest_bore_mm,
    )
    if bore > largest:
        problem = "the helical wheel has no full rim over a keyway on this shaft"
        raise sheet.refusal(
            "output_shaft.diameter_mm",
            output.bearing.bore_mm,
            problem,
            "Lower it, or raise gearbox.helical.module_mm",
        )
