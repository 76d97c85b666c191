"""A planet that rolls on a sun segment and a ring segment in turn, and reverses in the zones between them.

Angles are in degrees. The sun segment is centred on +X and the ring segment on -X; the carrier turns
anticlockwise. A segment's run of teeth includes those of the synchronizer at its entry.
"""

import math
from dataclasses import dataclass

import numpy as np

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.trains.gearing import Train
from drivewright.calc.trains.kinematics import planet_rest_angle, ring_rest_angle

USUAL_SLIP_DEG = 36.0
MOST_SLIP_DEG = 60.0
"""A shoe cannot wrap further."""
_LEAST_SLIP_DEG = 4.0
_LEAST_TEETH = 6
_FRESH_TURNS = 8


class ZoneInputs(Inputs):
    arc_deg: float | None = key(
        None, "Least arc of a zone, from one segment's last tooth to the other's first", ge=1, le=150
    )
    sun_teeth: int | None = key(
        None, "Teeth of the sun segment, with its synchronizer's", ge=_LEAST_TEETH, le=1000
    )
    ring_teeth: int | None = key(
        None, "Teeth of the ring segment, with its synchronizer's", ge=_LEAST_TEETH, le=1000
    )


@dataclass(frozen=True)
class Run:
    """A run of `count` teeth, the middle of the first at `first_deg`."""

    count: int
    first_deg: float
    pitch_deg: float

    @property
    def half_deg(self) -> float:
        """From its middle to that of an end tooth."""
        return (self.count - 1) * self.pitch_deg / 2


@dataclass(frozen=True)
class Reversal:
    """The planet's spin changes evenly over `slip_deg`, about the places ±`middle_deg`."""

    sun: Run
    ring: Run
    sun_rate: float
    ring_rate: float
    """The size of each spin on the carrier, in turns for each turn of the carrier."""
    middle_deg: float
    slip_deg: float
    start_deg: float
    """The planet's angle when it stands on +X."""

    def spin_deg(self, place_deg: Real) -> Real:
        """How far the planet has turned on the carrier since it stood on +X."""
        turns = np.round(place_deg / 360)
        within = place_deg - 360 * turns
        return np.sign(within) * self._half_spin(np.abs(within)) + turns * self.gain_deg

    def _half_spin(self, place: Real) -> Real:
        past = np.maximum(place - self.middle_deg + self.slip_deg / 2, 0)
        slipped = np.minimum(past, self.slip_deg)
        return self.sun_rate * place - (self.sun_rate + self.ring_rate) * (
            past - slipped + slipped**2 / (2 * self.slip_deg)
        )

    @property
    def gain_deg(self) -> float:
        """The spin of one whole cycle."""
        return 2 * (self.sun_rate * self.middle_deg - self.ring_rate * (180 - self.middle_deg))

    def angle_deg(self, place_deg: Real) -> Real:
        """The planet's absolute angle."""
        return self.start_deg + place_deg + self.spin_deg(place_deg)

    def closing_turns(self, planet_teeth: int) -> int:
        """Carrier turns after which the planet is back as it began."""
        return planet_teeth // math.gcd(round(self.gain_deg * planet_teeth / 360), planet_teeth)


@formula("gamma", "°", DERIVED)
def clearing_arc(a: Real, r_a: Real, r_ap: Real, z: Real) -> Real:
    """How far past the middle of an end tooth the planet must be for its tip circle to clear it."""
    return np.degrees(np.arccos((a**2 + r_a**2 - r_ap**2) / (2 * a * r_a))) + 90 / z


def _clearing(sheet: Sheet, train: Train) -> tuple[float, float]:
    tip, orbit = train.planet.tip_diameter_mm / 2, train.center_distance_mm
    sun, ring = (
        float(sheet(clearing_arc, orbit, gear.tip_diameter_mm / 2, tip, gear.teeth))
        for gear in (train.sun, train.ring)
    )
    return sun, ring


def plan_reversal(
    sheet: Sheet, inputs: ZoneInputs, train: Train, needed_slip_deg: float, blades: int
) -> Reversal:
    """`sheet` is at `zones`. The brake needs at least that arc to reverse the planet."""
    sun, planet, ring = train.teeth
    clear = _clearing(sheet, train)
    spare = 360 / (sun + ring)  # the slip's middle moves in such steps, so that the cycle closes
    slip = min(max(USUAL_SLIP_DEG, needed_slip_deg), MOST_SLIP_DEG)
    arc = inputs.arc_deg or sum(clear) + slip + 2 * spare
    on_sun = sheet.choose(
        "sun_teeth", inputs.sun_teeth, lambda: _sun_teeth(inputs, train, arc, clear, blades)
    )
    on_ring = sheet.choose("ring_teeth", inputs.ring_teeth, _filling(ring, arc, on_sun, sun))
    sun_run, ring_run = _runs(train, on_sun, on_ring)
    zone = 180 - sun_run.half_deg - ring_run.half_deg

    needed = math.ceil(sum(clear) + max(needed_slip_deg, _LEAST_SLIP_DEG) + 2 * spare)
    remedy = f"Zones of {needed}° are needed: give zones.arc_deg = {needed} and leave the segments' teeth out"
    found = _closing_reversal(train, sun_run, ring_run, clear)
    if found is None:
        both = (
            f"in zones of {zone:.1f}° the planet would be in both meshes at once, as it needs "
            f"{sum(clear):.1f}° to clear them"
        )
        problem = both if zone < sum(clear) else f"zones of {zone:.1f}° are too short to reverse the planet"
        name = next((name for name in ("sun_teeth", "ring_teeth") if getattr(inputs, name)), "arc_deg")
        raise sheet.refusal(name, getattr(inputs, name), problem, remedy)
    if needed_slip_deg > MOST_SLIP_DEG:
        remedy = (
            f"Zones of {needed}° would be needed, more than a shoe can span: lower carrier_speed_rpm, "
            "or raise brake.drum_height_mm"
        )
    sheet.check(
        "reversing_arc", found.slip_deg, at_least=needed_slip_deg, unit="°", source=DERIVED, remedy=remedy
    )
    if inputs.arc_deg is not None:
        remedy = "Lower zones.sun_teeth or zones.ring_teeth, or leave them out"
        sheet.check("arc", zone, at_least=inputs.arc_deg, unit="°", source="zones.arc_deg", remedy=remedy)
    _describe(sheet, found, zone, planet)
    return found


def _describe(sheet: Sheet, reversal: Reversal, zone_deg: float, planet_teeth: int) -> None:
    sun, ring, pitch = reversal.sun, reversal.ring, 360 / planet_teeth
    sheet.results(
        arc_deg=zone_deg,
        sun_teeth=sun.count,
        ring_teeth=ring.count,
        sun_arc_deg=2 * sun.half_deg,
        ring_arc_deg=2 * ring.half_deg,
        slip_arc_deg=reversal.slip_deg,
        slip_middle_deg=reversal.middle_deg,
        pitches_gained=round(reversal.gain_deg / pitch),
        planet_angle_at_ring_entry_deg=reversal.angle_deg(ring.first_deg) % pitch,
        planet_angle_at_sun_entry_deg=reversal.angle_deg(360 + sun.first_deg) % pitch,
    )


def _runs(train: Train, on_sun: int, on_ring: int) -> tuple[Run, Run]:
    sun, _, ring = train.teeth
    return Run(on_sun, -(on_sun - 1) * 180 / sun, 360 / sun), Run(
        on_ring, 180 - (on_ring - 1) * 180 / ring, 360 / ring
    )


def _filling(teeth: int, arc_deg: float, others: int, other_teeth: int) -> int:
    """The most teeth of one gear that leave zones of that arc beside so many of the other's."""
    half = 180 - arc_deg - (others - 1) * 180 / other_teeth
    return max(math.floor(half * teeth / 180 + 1e-9) + 1, _LEAST_TEETH)


def _sun_teeth(
    inputs: ZoneInputs, train: Train, arc_deg: float, clear: tuple[float, float], blades: int
) -> int:
    """About as much arc as the ring's, such that the blades do not soon retrace each other's paths."""
    sun, planet, ring = train.teeth
    if inputs.ring_teeth is not None:
        return _filling(sun, arc_deg, inputs.ring_teeth, ring)

    def fresh_turns(count: int) -> int:
        found = _closing_reversal(train, *_runs(train, count, _filling(ring, arc_deg, count, sun)), clear)
        return (
            min(planet // math.gcd(blades * round(found.gain_deg * planet / 360), planet), _FRESH_TURNS)
            if found
            else 0
        )

    even = round((180 - arc_deg) * sun / 360) + 1
    return max((max(even + more, _LEAST_TEETH) for more in (0, 1, 2, -1, 3)), key=fresh_turns)


def _closing_reversal(
    train: Train, sun_run: Run, ring_run: Run, clear: tuple[float, float]
) -> Reversal | None:
    """The longest slip within the free window after which the planet meets both segments tooth in gap.

    Moving the slip's middle by 180° / (z_s + z_r) changes a cycle's spin by one pitch, and the phase at the
    ring by half of one. So every other such place serves.
    """
    sun, planet, ring = train.teeth
    step, start = 180 / (sun + ring), planet_rest_angle(sun, planet, 0, sun_run.first_deg)
    window = sun_run.half_deg + clear[0], 180 - ring_run.half_deg - clear[1]
    nearest = round(sum(window) / 2 / step)
    found = []
    for middle in (step * place for place in range(nearest - 1, nearest + 2)):
        slip = min(2 * (middle - window[0]), 2 * (window[1] - middle), MOST_SLIP_DEG)
        if slip < _LEAST_SLIP_DEG:
            continue
        reversal = Reversal(sun_run, ring_run, sun / planet, ring / planet, middle, slip, start)
        teeth_off = (
            ring_rest_angle(planet, ring, 180, reversal.angle_deg(180.0)) - ring_run.first_deg
        ) / ring_run.pitch_deg
        if abs(teeth_off - round(teeth_off)) < 1e-6:
            found.append(reversal)
    return max(found, key=lambda reversal: round(reversal.slip_deg, 9), default=None)
