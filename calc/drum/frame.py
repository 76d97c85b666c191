"""The layout of the tilting frame: two rails and three cross tubes, with a pedestal and two posts.

Points of the side view are complex: along the drum's axis, and square to it upwards.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.core.numbers import at_least, round_down, round_up
from drivewright.calc.drum import gimbal as gimbal_sizes
from drivewright.calc.drum.body import Mass
from drivewright.calc.drum.gimbal import Gimbal
from drivewright.calc.drum.mouth import COLLAR_MM, Mouth
from drivewright.calc.drum.pins import ear_radius, head_height
from drivewright.calc.drum.running_gear import RunningGear
from drivewright.calc.elements.mounting import Mounting
from drivewright.calc.elements.plates import PLATES_MM

GAP_MM = 20.0
"""Between the frame and whatever moves past it."""
_TRACK_SHARE = 0.33


@dataclass(frozen=True)
class Cargo:
    """All that the frame carries. `face_z_mm` is the reducer's mounting face; `tail_z_mm` the motor's end."""

    gear: RunningGear
    gimbal: Gimbal
    mouth: Mouth
    reducer: Mounting
    face_z_mm: float
    tail_z_mm: float
    drive: Mass

    @property
    def widest_tube_mm(self) -> float:
        """The largest tube that leaves room between the cross tubes, the pivot's ears and the posts."""
        tyre, bottom = self.gear.rollers.z_mm, -self.gear.drum.bottom_thickness_mm - GAP_MM
        behind = min(
            (bottom - self.face_z_mm) / 1.8, (self.gear.hub.plan.bearing_z_mm - self.face_z_mm) / 1.3
        )
        return min(behind, (tyre - bottom) / 2.2, self.mouth.post_z_mm - tyre - GAP_MM)


@dataclass(frozen=True)
class Frame:
    cargo: Cargo
    side_mm: float
    wall_mm: float
    plate_mm: float
    pin_mm: float

    @property
    def cheek_mm(self) -> float:
        """From the middle to the inner face of each of the pedestal's cheeks."""
        return self.cargo.gimbal.half_width_mm + gimbal_sizes.GAP_MM

    @property
    def mount_mm(self) -> float:
        """The thickness of the plate that the reducer is screwed to."""
        flange = self.cargo.reducer.output_flange
        return float(
            at_least(max(self.plate_mm, 1.25 * flange.bolt_size_mm, flange.spigot_length_mm), PLATES_MM)
        )

    @property
    def mount_half_mm(self) -> float:
        return round_up(
            max(self.cheek_mm + self.plate_mm + 8, self.cargo.reducer.output_flange.outer_diameter_mm / 2)
        )

    @property
    def sole_mm(self) -> float:
        """The length, along the axis, of the plate under the rollers' lugs."""
        rollers = self.cargo.gear.rollers
        return round_up(rollers.span_mm + 2 * rollers.plate_mm + 16, 2)

    @cached_property
    def half_gap_mm(self) -> float:
        """From the middle to the inner face of each rail and post."""
        mouth, rollers, body = self.cargo.mouth, self.cargo.gear.rollers, self.cargo.gear.drum.body
        hopper, length = mouth.hopper, body.shape.length_mm
        needs = (
            _TRACK_SHARE * body.shape.diameter_mm,
            rollers.centres[0].real + 2 * rollers.ear_mm,
            hopper.outer_radius(hopper.course.high.imag) + GAP_MM,
            hopper.outer_radius(hopper.held_mm) + COLLAR_MM + GAP_MM,
            body.widest(min(mouth.post_z_mm - self.side_mm, length), length) + COLLAR_MM,
            self.mount_half_mm,
        )
        return round_up(max(needs), 5)

    @property
    def track_mm(self) -> float:
        """Between the middles of the rails."""
        return 2 * self.half_gap_mm + self.side_mm

    @cached_property
    def top_mm(self) -> float:
        """The height of the rails' upper faces, which is negative."""
        drum, rollers = self.cargo.gear.drum, self.cargo.gear.rollers
        reach, corner = max(self.sole_mm, self.side_mm) / 2 + GAP_MM, self.half_gap_mm - self.plate_mm
        chute = self.cargo.mouth.chute.outside()[1]
        over_sole = (
            drum.tyre.diameter_mm / 2,
            rollers.diameter_mm / 2 - rollers.centres[0].imag,
            drum.body.widest(rollers.z_mm - reach, rollers.z_mm + reach),
            -float(chute.imag[chute.real < rollers.z_mm + reach].min(initial=0)),
        )
        over_rails = math.sqrt(max((drum.swept_radius_mm + GAP_MM) ** 2 - corner**2, 0))
        over_rear = max(self.cargo.reducer.body_diameter_mm / 2, GAP_MM - self.web_top_mm) + GAP_MM
        return -round_up(max(max(over_sole) + GAP_MM + self.plate_mm, over_rails, over_rear), 5)

    @property
    def middle_mm(self) -> float:
        """The height of the tubes' axes."""
        return self.top_mm - self.side_mm / 2

    @property
    def web_top_mm(self) -> float:
        """The upper edge of the web that braces the cheeks under the gimbal."""
        gimbal = self.cargo.gimbal
        return -round_up(gimbal.half_height_mm + head_height(gimbal.pin_mm) + GAP_MM)

    @property
    def cheek_z_mm(self) -> tuple[float, float]:
        """The rear and front edges of the cheeks."""
        hub, gimbal = self.cargo.gear.hub, self.cargo.gimbal
        return self.cargo.face_z_mm + self.mount_mm, hub.plan.bearing_z_mm + ear_radius(gimbal.pin_mm)

    @property
    def cross_z_mm(self) -> tuple[float, float, float]:
        """The cross tubes: under the reducer, the gimbal and the rollers."""
        gear = self.cargo.gear
        under_gimbal = min(gear.hub.plan.bearing_z_mm, gear.hub.plan.face_z_mm - GAP_MM - self.side_mm / 2)
        return self.cargo.face_z_mm, under_gimbal, gear.rollers.z_mm

    @property
    def rail_z_mm(self) -> tuple[float, float]:
        """The rails end against the posts."""
        rear = self.cargo.face_z_mm - self.side_mm / 2
        front = self.cargo.mouth.post_z_mm - self.side_mm / 2
        return front - round_up(front - rear), front

    @property
    def post_mm(self) -> tuple[float, float]:
        """The heights of the posts' ends."""
        mouth = self.cargo.mouth
        collar = (mouth.hopper.origin + mouth.hopper.held_mm * mouth.hopper.axis).imag
        low = min(self.top_mm - self.side_mm, mouth.cradle.imag - COLLAR_MM)
        return round_down(low, 5), round_up(collar + self.side_mm, 5)

    @property
    def ear_base_mm(self) -> float:
        """Half the width of the pivot's ears, where they are welded to the sides of the rails."""
        return max(0.6 * self.side_mm, ear_radius(self.pin_mm))

    @property
    def pivot(self) -> complex:
        """Just behind the rollers' cross tube, and so low that the rails clear the brackets."""
        drop = round_up(math.hypot(self.side_mm / 2, ear_radius(self.pin_mm)) + 8)
        z = self.cross_z_mm[2] - self.side_mm / 2 - self.ear_base_mm - 10
        return complex(z, self.top_mm - self.side_mm - drop)

    @property
    def lug_mm(self) -> tuple[float, float]:
        """Half the base and the height, up to the pin, of the rollers' lugs."""
        rollers = self.cargo.gear.rollers
        centre = rollers.centres[0]
        height = centre.imag - self.top_mm - self.plate_mm
        room = min(centre.real - 2, self.half_gap_mm - centre.real - 2)
        return max(round_down(min(0.6 * height, room)), rollers.ear_mm), height

    @property
    def tube_kg_mm(self) -> float:
        return steel_kg(4 * self.wall_mm * (self.side_mm - self.wall_mm))

    @cached_property
    def rear_masses(self) -> list[Mass]:
        """What is carried behind the drum: the drive, the gimbal, the pedestal and their cross tubes."""
        cargo, height, (rear, front) = self.cargo, -self.top_mm, self.cheek_z_mm
        cheeks = 2 * self.plate_mm * ((front - rear) * height + self.cheek_mm * (height + self.web_top_mm))
        mount = 2 * self.mount_half_mm * (height + self.mount_half_mm / 2) * self.mount_mm
        return [
            cargo.drive,
            Mass(cargo.gimbal.mass_kg, cargo.gear.hub.plan.bearing_z_mm),
            Mass(steel_kg(cheeks), (rear + front) / 2, height / 2),
            Mass(steel_kg(mount), rear, height / 2),
            *(Mass(2 * self.half_gap_mm * self.tube_kg_mm, z, -self.middle_mm) for z in self.cross_z_mm[:2]),
        ]

    @cached_property
    def front_masses(self) -> list[Mass]:
        mouth, rollers, depth = self.cargo.mouth, self.cargo.gear.rollers, -self.middle_mm
        (rear, front), (low, high), width = self.rail_z_mm, self.post_mm, 2 * self.half_gap_mm
        return [
            rollers.mass,
            mouth.hopper.mass,
            mouth.chute.mass,
            Mass(width * (self.tube_kg_mm + steel_kg(self.sole_mm * self.plate_mm)), rollers.z_mm, depth),
            Mass(2 * (front - rear) * self.tube_kg_mm, (rear + front) / 2, depth),
            Mass(2 * (high - low) * self.tube_kg_mm, mouth.post_z_mm, -(low + high) / 2),
            Mass(steel_kg(5 * COLLAR_MM * width * mouth.plate_mm), mouth.post_z_mm),
        ]
