"""The dimensions of a cartridge: a keyed shaft on two bearings back to back, with nut, seal and cover.

z = 0 is the inner face of its housing. The gearbox lies above, and the keyed end points down. The shaft goes
in from above, so it steps down all the way: collar, bearing seat and thread, seal land, keyed end.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import at_most, round_up
from drivewright.calc.elements.bearing_types import Bearing
from drivewright.calc.elements.bolts import BOLT_SIZES, BoltCircle, Thread, thread
from drivewright.calc.elements.drag import BEARING_FRICTION, OIL_VISCOSITY_CST, bearing_drag, seal_drag
from drivewright.calc.elements.keys import PEAK_FACTOR, Key
from drivewright.calc.elements.mounting import ShaftEnd
from drivewright.calc.elements.retainers import LockNut, lock_nut
from drivewright.calc.elements.seals import LipSeal, lip_seal, seal_diameter
from drivewright.calc.elements.shaft_model import (
    Groove,
    Keyway,
    Load,
    Segment,
    Shaft,
    SplineSeat,
    usual_fillet,
)
from drivewright.calc.materials import Material

HEAD_Z_MM = 2.0
"""The face of the collar, where the head begins."""
COVER_SPIGOT_MM = 3.0
_RUNNING_GAP_MM = 1.5
_COVER_SCREWS = ((45, 4), (65, 5), (100, 6), (160, 8), (240, 10), (350, 12), (math.inf, 16))
"""By the bore that the cover closes: a rule of thumb. The cover takes no thrust."""


@dataclass(frozen=True)
class CartridgeDuty:
    """Nominal loads on the keyed end: `radial_n` at its middle in any direction, `axial_n` either way.

    Both factors are over the nominal load. `torque_ratio` is the least torque over the greatest.
    """

    torque_nm: float
    speed_rpm: float
    life_h: float
    radial_n: float = 0.0
    axial_n: float = 0.0
    application_factor: float = 1.0
    peak_factor: float = PEAK_FACTOR
    torque_ratio: float = 0.0

    @property
    def peak(self) -> float:
        return max(self.peak_factor, self.application_factor)


@dataclass(frozen=True)
class Head:
    """What a gearbox adds to the inner end, with places measured up from the collar's face.

    `loads` are nominal forces and moments; the duty's torque comes in at `torque_at_mm`.
    """

    segments: tuple[Segment, ...] = ()
    keyways: tuple[Keyway, ...] = ()
    splines: tuple[SplineSeat, ...] = ()
    grooves: tuple[Groove, ...] = ()
    loads: tuple[Load, ...] = ()
    torque_at_mm: float = 0.0
    end_thread_mm: float = 0.0


def seal_for(end_mm: float) -> LipSeal:
    """Its land is the shoulder of the keyed end."""
    return lip_seal(seal_diameter(end_mm + max(2, 0.09 * end_mm)))


def least_bore(end_mm: float) -> float:
    """The nut, whose thread is of the bearing's bore, must pass over the seal's land."""
    land = seal_for(end_mm).shaft_mm
    return land + 1.3 * lock_nut(land + 5).pitch_mm


def least_span(bearing: Bearing) -> float:
    """From middle to middle, with room between the bearings for the shoulder that holds them."""
    return bearing.width_mm + round_up(max(4, 0.1 * bearing.bore_mm))


@dataclass(frozen=True)
class Cartridge:
    duty: CartridgeDuty
    head: Head
    material: Material
    key: Key
    end_length_mm: float
    bearing: Bearing
    span_mm: float

    @cached_property
    def seal(self) -> LipSeal:
        return seal_for(self.key.shaft_diameter_mm)

    @property
    def nut(self) -> LockNut:
        return lock_nut(self.bearing.bore_mm)

    @property
    def collar_mm(self) -> float:
        bearing = self.bearing
        return round_up(max(bearing.shaft_shoulder_mm, bearing.bore_mm + 2 * bearing.fillet_mm + 2), 0.5)

    @cached_property
    def bearing_z_mm(self) -> tuple[float, float]:
        """The lower face of the outer and of the inner bearing."""
        inner = HEAD_Z_MM - round_up(max(3, 0.1 * self.bearing.bore_mm)) - self.bearing.width_mm
        return inner - self.span_mm, inner

    @property
    def nut_z_mm(self) -> float:
        return self.bearing_z_mm[0] - self.nut.width_mm

    @property
    def nose_z_mm(self) -> float:
        """The end of the housing, which the cover lies on."""
        return self.nut_z_mm - 2 * _RUNNING_GAP_MM - COVER_SPIGOT_MM

    @property
    def cover_mm(self) -> float:
        """Its thickness, without the spigot."""
        return self.seal.width_mm

    @cached_property
    def screws(self) -> BoltCircle:
        """Those of the cover."""
        bore = max(self.bearing.outer_diameter_mm, self.seal.outer_diameter_mm)
        size = next(size for most, size in _COVER_SCREWS if bore <= most)
        return BoltCircle(
            thread(size), 4 if bore <= 65 else 6 if bore <= 200 else 8, round_up(bore + 2 * size + 2)
        )

    @property
    def nose_mm(self) -> float:
        return self.screws.circle_mm + 2 * self.screws.size_mm + 2

    def least_circle_mm(self, screw: Thread) -> float:
        """The least circle on which bolts through the housing's flange clear its nose."""
        return round_up(self.nose_mm + screw.counterbore_mm + 4)

    @cached_property
    def end(self) -> ShaftEnd:
        diameter = self.key.shaft_diameter_mm
        shoulder = self.nose_z_mm - self.cover_mm - self.screws.thread.head_height_mm - 3
        screw = at_most(min(0.36 * diameter, 30), BOLT_SIZES)
        tip = shoulder - self.end_length_mm
        return ShaftEnd(diameter, shoulder, tip, self.key.length_mm, screw, usual_fillet(diameter))

    @property
    def tip_z_mm(self) -> float:
        return self.end.tip_z_mm

    @property
    def key_z_mm(self) -> float:
        return self.tip_z_mm + self.end_length_mm / 2

    @cached_property
    def shaft(self) -> Shaft:
        """It starts at `tip_z_mm`. The thread runs a little under the bearing, so that the nut can set it."""
        end, bearing, head, (outer, inner) = self.end, self.bearing, self.head, self.bearing_z_mm
        thread_start, seat_start, collar_start = (
            self.nut_z_mm - _RUNNING_GAP_MM,
            outer + 1,
            inner + bearing.width_mm,
        )
        steps = (
            Segment(
                self.end_length_mm, end.diameter_mm, 0, end.fillet_mm, "k6" if end.diameter_mm <= 50 else "m6"
            ),
            Segment(
                thread_start - end.shoulder_z_mm,
                self.seal.shaft_mm,
                0,
                min(usual_fillet(bearing.bore_mm), 3),
                "h11",
            ),
            Segment(seat_start - thread_start, self.nut.thread_mm, fit="6g"),
            Segment(collar_start - seat_start, bearing.bore_mm, 0, bearing.fillet_mm, "k6"),
            Segment(HEAD_Z_MM - collar_start, self.collar_mm, 0, 1.0),
        )
        lift = HEAD_Z_MM - end.tip_z_mm
        return Shaft(
            (*steps, *head.segments),
            self.material,
            (
                Keyway(self.end_length_mm / 2, self.key),
                *(replace(k, at_mm=k.at_mm + lift) for k in head.keyways),
            ),
            tuple(replace(seat, at_mm=seat.at_mm + lift) for seat in head.splines),
            tuple(replace(groove, at_mm=groove.at_mm + lift) for groove in head.grooves),
            (end.tip_thread_mm, head.end_thread_mm),
        )

    def _sideways(self, about_z: float) -> float:
        """The nominal moment in N·mm about a height, with every load pointing the worst way."""
        moment = abs(self.duty.radial_n * (self.key_z_mm - about_z))
        for load in self.head.loads:
            moment += math.hypot(load.force_x_n, load.force_y_n) * abs(HEAD_Z_MM + load.at_mm - about_z)
            moment += 1000 * math.hypot(load.moment_x_nm, load.moment_y_nm)
        return moment

    @property
    def radial_loads_n(self) -> tuple[float, float]:
        """Nominal, on the outer and the inner bearing. Their contact lines spread the span."""
        middle, spread = self.bearing.width_mm / 2, self.bearing.load_centre_mm
        low, high = self.bearing_z_mm[0] + middle - spread, self.bearing_z_mm[1] + middle + spread
        return self._sideways(high) / (high - low), self._sideways(low) / (high - low)

    @property
    def thrust_n(self) -> float:
        """Nominal."""
        return abs(self.duty.axial_n) + abs(sum(load.axial_n for load in self.head.loads))

    @property
    def tilt_nm(self) -> float:
        """The nominal moment on the housing at z = 0."""
        return self._sideways(0) / 1000

    @property
    def drag_nm(self) -> float:
        """An estimate for both bearings and the seal, at the nominal load."""
        bore, middle = self.bearing.bore_mm, (self.bearing.bore_mm + self.bearing.outer_diameter_mm) / 2
        force, speed = (sum(self.radial_loads_n) + self.thrust_n) / 2, abs(self.duty.speed_rpm)
        each = bearing_drag(BEARING_FRICTION, force, bore, middle, OIL_VISCOSITY_CST, speed)
        return float(2 * each + seal_drag(self.seal.shaft_mm))

    @property
    def twist_rad_nm(self) -> float:
        """From the key to where the torque comes in."""
        return self.shaft.twist_rad_nm(
            self.end_length_mm / 2, HEAD_Z_MM + self.head.torque_at_mm - self.tip_z_mm
        )

    @property
    def mass_kg(self) -> float:
        """An estimate, with the nose of the housing but not its flange."""
        nose = disc_kg(self.nose_mm, self.bearing.outer_diameter_mm, -self.nose_z_mm)
        cover = disc_kg(self.nose_mm, self.seal.outer_diameter_mm, self.cover_mm)
        nut = disc_kg(self.nut.outer_diameter_mm, self.nut.thread_mm, self.nut.width_mm)
        return self.shaft.mass_kg + 2 * self.bearing.mass_kg + nose + cover + nut
