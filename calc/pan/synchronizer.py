"""The synchronizers of a biplanetary mixer.

Each is a lever with the first few teeth of a segment. Its pivot is near the segment, so that its first
tooth yields most. A spring pushes it, in line with that tooth, against a pin in a larger hole.
"""

import math
from dataclasses import dataclass

import numpy as np

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import angular_speed, steel_kg
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.plots import Plot, Series
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.axles import bending_stress
from drivewright.calc.elements.bolts import BOLT_SIZES
from drivewright.calc.elements.notches import strengths_at
from drivewright.calc.elements.shaft_rating import MIN_YIELD_SAFETY
from drivewright.calc.materials import find_material
from drivewright.calc.pan.segments import Track
from drivewright.calc.pan.swing import swing_by_integration, swing_by_series
from drivewright.calc.trains.gearing import Train

LUG_MM = 6.0
_PULSES_A_TURN = 130.08 / angular_speed(110)
"""The published mixer's pulse frequency over its carrier's."""
_HARMONICS = (1, 2, 4, 6)
_DETUNING = 0.15
_RATES_N_MM = (2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200)
_INDEX, _COILS, _SHEAR_MODULUS_MPA, _ALLOWED_SHEAR_MPA = 5.5, 4.0, 81_500.0, 700.0
_MOST_RATIO = 300.0
_MOST_PIVOT_DEG = 53.0
_SEGMENT_TEETH = 4
"""The fewest that a lever leaves to its segment."""


class SynchronizerInputs(Inputs):
    force_n: float = key(8.0, "Height of a pulse; the published figure, of a small mixer", ge=0.01, le=1e5)
    pulse_frequency_rad_s: float | None = key(
        None, "ω of the pulses; the published figure, scaled with the carrier's speed", ge=0.1, le=1e5
    )
    arm_mm: Length | None = key(
        None, "From the pivot to the line of the first tooth and the spring", ge=5, le=2000
    )
    inertia_kg_m2: float | None = key(
        None, "Of a lever about its pivot; if left out, each lever's own", ge=1e-9, le=1e3
    )
    spring_rate_n_mm: float | None = key(None, "Rate of the spring", ge=0.1, le=2000)
    pivot_mm: float | None = key(None, "Thread of a lever's pivot: 12 for M12", ge=6, le=BOLT_SIZES[-1])
    room_deg: float = key(1.5, "Swing that the stop allows", ge=0.1, le=4)


@dataclass(frozen=True)
class Spring:
    """A helical compression spring."""

    rate_n_mm: float
    wire_mm: float
    coils: float
    length_mm: float

    @property
    def outer_mm(self) -> float:
        return (_INDEX + 1) * self.wire_mm

    @property
    def inner_mm(self) -> float:
        return (_INDEX - 1) * self.wire_mm


@dataclass(frozen=True)
class Lever:
    """The pivot stands `pivot_deg` past the first tooth, and the stop under it; both on the track's holes."""

    track: Track
    teeth: int
    pivot_deg: float
    stop_play_mm: float
    inertia_kg_m2: float

    @property
    def pin_mm(self) -> float:
        return self.track.pivot_mm

    @property
    def stop_mm(self) -> float:
        return 3.0 if self.pin_mm < 8 else 5.0

    def seat_mm(self, spring: Spring) -> float:
        """The radius at which the spring's end lies; inside a hollow back, only its rim bears."""
        back = self.track.back_mm
        return back if self.track.sign > 0 else math.sqrt(max(back**2 - spring.outer_mm**2 / 4, 0))

    def reach_mm(self, spring: Spring) -> float:
        """The radius of the far face of the spring's lug."""
        return self.seat_mm(spring) + self.track.sign * (spring.length_mm + LUG_MM)


@dataclass(frozen=True)
class Synchronizers:
    sun: Lever
    ring: Lever
    spring: Spring
    inertia_given: bool


@formula("p", "rad/s", DERIVED)
def natural_frequency(L: Real, c: Real, J: Real) -> Real:
    """Natural frequency of a lever with an arm in mm and a spring rate in N/mm."""
    return L / 1000 * np.sqrt(1000 * c / J)


@formula("phi_0", "°", DERIVED)
def static_swing(F_A: Real, c: Real, L: Real) -> Real:
    """Swing under a steady force of the pulse's height."""
    return np.degrees(F_A / (c * L))


@formula("tau", "MPa", "Bergsträsser")
def spring_stress(F: Real, w: Real, d: Real) -> Real:
    """Shear stress in the wire of a spring of index w."""
    return (w + 0.5) / (w - 0.75) * 8 * F * w / (np.pi * d**2)


def size_pivot(sheet: Sheet, inputs: SynchronizerInputs, train: Train, force_n: float) -> float:
    """A lever's overhung pivot takes the peak tooth force as the planet crosses the lever."""
    sizes = [size for size in BOLT_SIZES if size >= 6]
    if inputs.pivot_mm not in (None, *sizes):
        remedy = f"Use one of {', '.join(f'{size:g}' for size in sizes)}"
        raise sheet.refusal("pivot_mm", inputs.pivot_mm, "there is no such thread", remedy)
    moment = force_n * max(train.sun.width_mm, train.ring.width_mm) / 2000

    def attempt(trial: Sheet, size: float) -> float:
        stress = trial(bending_stress, moment, size)
        allowed = strengths_at(find_material("42CrMo4"), size)[1] / MIN_YIELD_SAFETY
        remedy = "Raise synchronizer.pivot_mm, or lower entry_shock_factor or motor.power_kw"
        trial.check("pivot", stress, at_most=allowed, unit="MPa", source=DERIVED, remedy=remedy)
        return size

    sheet.note("A synchronizer's pivot is rated against yield at the peak tooth force, not for fatigue.")
    return sheet.size("pivot_mm", inputs.pivot_mm, sizes, attempt)


def _lever(sheet: Sheet, track: Track, arm: float, room_deg: float) -> Lever:
    """An arm that does not fit fails its check, and the nearest that does is drawn."""
    radius, pitch, gear = max(track.holes_mm, 1), track.run.pitch_deg, track.gear
    tail = math.degrees((track.screw_mm + track.gap_mm + 1) / radius)
    span = (track.run.count - _SEGMENT_TEETH - 0.5) * pitch - tail
    most = round_down(radius * math.sin(math.radians(min(max(span, 0), _MOST_PIVOT_DEG))))
    least = round_up((track.screw_mm + 6) / (1 - math.radians(room_deg)))
    if most < least:
        problem = (
            f"a run of {track.run.count} teeth at a radius of {radius:g} mm has no room for a synchronizer"
        )
        name = "ring_teeth" if gear.internal else "sun_teeth"
        raise Sheet().refusal(f"zones.{name}", track.run.count, problem, "Raise it, or lower zones.arc_deg")
    remedy = f"Give synchronizer.arm_mm {least:g} to {most:g}, or raise capacity_l"
    sheet.check("longest_arm", arm, at_most=most, unit="mm", source=DERIVED, remedy=remedy)
    sheet.check("shortest_arm", arm, at_least=least, unit="mm", source=DERIVED, remedy=remedy)
    arm = min(max(arm, least), most)
    play, pivot = arm * math.radians(room_deg), math.degrees(math.asin(arm / radius))
    teeth = math.ceil((pivot + tail) / pitch + 0.5)
    # The teeth count as a solid band out to their pitch circle, less a little for the relieved one.
    low, high = sorted((track.back_mm, gear.reference_diameter_mm / 2 + track.sign * 0.2 * gear.module_mm))
    start, end = (math.radians(angle - pivot) for angle in (-pitch / 2, (teeth - 0.5) * pitch))
    moment = (end - start) * ((high**4 - low**4) / 4 + radius**2 * (high**2 - low**2) / 2)
    moment -= 2 * radius * (high**3 - low**3) / 3 * (math.sin(end) - math.sin(start))
    moment -= math.pi / 4 * (4 + play) ** 2 * arm**2
    return Lever(track, teeth, pivot, play, steel_kg(moment * gear.width_mm) / 1e6)


def _spring(sheet: Sheet, rate: float, travel_mm: float) -> Spring:
    wire = max(round_up(8 * _INDEX**3 * rate * _COILS / _SHEAR_MODULUS_MPA, 0.1), 0.6)
    coils = _SHEAR_MODULUS_MPA * wire / (8 * _INDEX**3 * rate)
    stress = sheet(spring_stress, rate * travel_mm, _INDEX, wire)
    source, remedy = (
        f"spring wire, {RULE_OF_THUMB}",
        "Lower synchronizer.room_deg, or raise synchronizer.spring_rate_n_mm",
    )
    sheet.check("spring", stress, at_most=_ALLOWED_SHEAR_MPA, unit="MPa", source=source, remedy=remedy)
    return Spring(rate, wire, coils, round_up(1.15 * (coils + 2) * wire + travel_mm, 0.5))


def size_synchronizers(
    sheet: Sheet, inputs: SynchronizerInputs, tracks: tuple[Track, Track], carrier_rpm: float
) -> Synchronizers:
    """`sheet` is at `synchronizer`. Its own results are those of the lever that swings furthest."""
    omega = inputs.pulse_frequency_rad_s or round(_PULSES_A_TURN * angular_speed(carrier_rpm), 2)
    sheet.results(pulse_frequency_rad_s=omega)
    usual = min(2 * math.pi * tracks[0].gear.module_mm, 0.5 * tracks[0].holes_mm)
    arm = sheet.choose(
        "arm_mm", inputs.arm_mm, round_up(max(usual, 1.1 * max(track.screw_mm for track in tracks) + 8))
    )
    levers = {
        name: _lever(sheet.at(name), track, arm, inputs.room_deg)
        for name, track in zip(("sun", "ring"), tracks, strict=True)
    }

    def attempt(trial: Sheet, rate: float) -> Spring:
        static = trial(static_swing, inputs.force_n, rate, arm)
        rated = [
            _rate_lever(trial.at(name), inputs, lever, arm, rate, static, omega, carrier_rpm)
            for name, lever in levers.items()
        ]
        trial.results(
            **max(rated, key=lambda results: results["peak_swing_deg"]), static_swing_deg=static, arm_mm=arm
        )
        return _spring(trial, rate, arm * math.radians(inputs.room_deg))

    spring = sheet.size("spring_rate_n_mm", inputs.spring_rate_n_mm, _RATES_N_MM, attempt)
    sheet.note(
        "A synchronizer is taken to be undamped and without preload, and is drawn resting on its stop."
    )
    return Synchronizers(levers["sun"], levers["ring"], spring, inputs.inertia_kg_m2 is not None)


def _rate_lever(
    sheet: Sheet,
    inputs: SynchronizerInputs,
    lever: Lever,
    arm: float,
    rate: float,
    static: float,
    omega: float,
    carrier_rpm: float,
) -> dict[str, float]:
    """The pulses go on while the planet crosses the lever, and for one period more."""
    inertia, track = inputs.inertia_kg_m2 or lever.inertia_kg_m2, lever.track
    p = float(sheet(natural_frequency, arm, rate, inertia))
    period = math.tau / omega
    periods = math.ceil(lever.teeth * track.run.pitch_deg / (6 * carrier_rpm) / period) + 1
    if max(p / omega, 1) * periods > _MOST_RATIO * 4 or p / omega > _MOST_RATIO:
        problem = f"the lever's own {p:.4g} rad/s, or the carrier's speed, is too far from it for this model"
        raise Sheet().refusal(
            "synchronizer.pulse_frequency_rad_s", omega, problem, "Leave it, the inertia and the spring out"
        )
    times, integrated = swing_by_integration(p, omega, periods)
    first = times <= period * (1 + 1e-9)
    results = {
        "inertia_kg_m2": inertia,
        "natural_frequency_rad_s": p,
        "first_peak_swing_deg": static * float(np.abs(swing_by_series(p, omega, times[first])).max()),
        "first_peak_swing_integrated_deg": static * float(np.abs(integrated[first]).max()),
        "peak_swing_deg": static * float(np.abs(integrated).max()),
        "detuning": min(abs(p / (harmonic * omega) - 1) for harmonic in _HARMONICS),
    }
    sheet.results(**results, teeth=lever.teeth)
    _check_lever(sheet, track, inputs.room_deg, results["peak_swing_deg"], results["detuning"])

    def plot() -> Plot:
        few = slice(None, None, max(len(times) // 1500, 1))
        series = [
            Series("Closed form", 1000 * times[few], static * swing_by_series(p, omega, times[few])),
            Series("Integrated", 1000 * times[few], static * integrated[few], "dashed"),
        ]
        side = "ring" if track.gear.internal else "sun"
        return Plot(f"Swing of the synchronizer before the {side} segment", "Time, ms", "Swing, °", series)

    sheet.plot(plot)
    return results


def _check_lever(sheet: Sheet, track: Track, room_deg: float, peak_deg: float, detuning: float) -> None:
    remedy = "Raise synchronizer.spring_rate_n_mm, or leave it out"
    sheet.check("swing", peak_deg, at_most=room_deg, unit="°", source="synchronizer.room_deg", remedy=remedy)
    closes = abs(track.back_mm - track.holes_mm) * math.radians(room_deg)
    remedy = "Lower synchronizer.room_deg"
    sheet.check("segment_gap", closes, at_most=track.gap_mm / 2, unit="mm", source=DERIVED, remedy=remedy)
    source = f"from ω, 2ω, 4ω and 6ω, {RULE_OF_THUMB}"
    remedy = "Change synchronizer.spring_rate_n_mm, or leave it out"
    sheet.check("resonance", detuning, at_least=_DETUNING, source=source, remedy=remedy)
