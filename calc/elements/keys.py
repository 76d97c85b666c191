"""Parallel keys of DIN 6885 form A, rated for flank pressure after method C of DIN 6892."""

from dataclasses import asdict, dataclass
from math import hypot, inf

from numpy import minimum

from drivewright.calc.core.choosing import advice, settle
from drivewright.calc.core.formula import Real, formula
from drivewright.calc.core.inputs import Inputs, key, without
from drivewright.calc.core.numbers import at_least, round_down
from drivewright.calc.core.room import check_fit
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.materials import Material
from drivewright.calc.tables import read_table

KEY_STEEL = "C45"
KEY_YIELD_MPA = 430.0
PEAK_FACTOR = 2.0
"""Peak over working torque, unless a machine knows better."""
LENGTHS_MM = (
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125),
    *(140, 160, 180, 200, 220, 250, 280, 320, 360, 400, 450, 500, 560, 630),
)
_USEFUL_LENGTH = 1.3
_NO_LENGTH_MM = 1e-3
"""What bears of a key that is no longer than its round ends: it fails under any torque."""
_SOURCE = "after DIN 6892, method C"


class KeyInputs(Inputs):
    length_mm: float | None = key(None, "Key length, over its round ends", ge=3, le=2000)
    count: int | None = key(None, "One key, or two opposite", ge=1, le=2)


@without("count")
class EndKeyInputs(KeyInputs):
    """A shaft's end takes one key."""


@dataclass(frozen=True)
class KeySection:
    width_mm: float
    height_mm: float
    shaft_depth_mm: float
    hub_depth_mm: float


@dataclass(frozen=True)
class Key(KeySection):
    shaft_diameter_mm: float
    length_mm: float
    count: int

    @property
    def angles_deg(self) -> tuple[float, ...]:
        return (0.0, 180.0)[: self.count]

    @property
    def designation(self) -> str:
        return f"A {self.width_mm:g}×{self.height_mm:g}×{self.length_mm:g}"


def key_section(shaft_diameter_mm: float) -> KeySection:
    """The section for a shaft. Beyond the standard's 500 mm it stays the largest."""
    rows = read_table("keys")
    row = next((row for row in rows if shaft_diameter_mm <= float(row["shaft_mm"])), rows[-1])
    return KeySection(**{name: float(value) for name, value in row.items() if name != "shaft_mm"})


def keyway_reach(bore_mm: float) -> float:
    """The radius to the corner of a hub's keyway."""
    section = key_section(bore_mm)
    return hypot(bore_mm / 2 + section.hub_depth_mm, section.width_mm / 2)


def parallel_key(shaft_diameter_mm: float, length_mm: float, count: int = 1) -> Key:
    section = asdict(key_section(shaft_diameter_mm))
    return Key(**section, shaft_diameter_mm=shaft_diameter_mm, length_mm=float(length_mm), count=count)


@formula("l_tr", "mm", _SOURCE)
def bearing_length(L: Real, b: Real, d: Real) -> Real:
    """Length that bears: the straight part, up to 1.3 diameters."""
    return minimum(L - b, _USEFUL_LENGTH * d)


@formula("p", "MPa", _SOURCE)
def flank_pressure(T_max: Real, d: Real, h: Real, t_1: Real, l_tr: Real, n_eff: Real) -> Real:
    """Pressure on the hub's keyway under the peak torque in N·m; two keys count as 1.5."""
    return 2000 * T_max / (d * (h - t_1) * l_tr * n_eff)


@formula("p_allow", "MPa", _SOURCE)
def allowed_pressure(R_e: Real, R_key: Real) -> Real:
    """Allowed pressure, from the weakest of shaft, hub and key."""
    return 0.9 * minimum(R_e, R_key)


def key_length_needed(
    shaft_diameter_mm: float,
    torque_nm: float,
    material: Material,
    count: int = 1,
    peak_factor: float = PEAK_FACTOR,
) -> float:
    """The overall length that would carry the torque if all of it bore; see `key_carries`."""
    section = key_section(shaft_diameter_mm)
    height, depth, peak = section.height_mm, section.shaft_depth_mm, peak_factor * abs(torque_nm)
    on_one_mm = flank_pressure(peak, shaft_diameter_mm, height, depth, 1, (1 + count) / 2)
    return section.width_mm + float(on_one_mm / allowed_pressure(material.yield_strength_mpa, KEY_YIELD_MPA))


def longest_useful_key(shaft_diameter_mm: float) -> float:
    return _USEFUL_LENGTH * shaft_diameter_mm + key_section(shaft_diameter_mm).width_mm


def key_carries(
    shaft_diameter_mm: float,
    torque_nm: float,
    material: Material,
    count: int = 1,
    peak_factor: float = PEAK_FACTOR,
) -> bool:
    """Whether keys of any length can carry the torque on that shaft."""
    needed = key_length_needed(shaft_diameter_mm, torque_nm, material, count, peak_factor)
    return needed <= longest_useful_key(shaft_diameter_mm)


def pick_key(
    inputs: KeyInputs | None,
    shaft_diameter_mm: float,
    torque_nm: float,
    material: Material,
    *,
    max_length_mm: float = inf,
    max_count: int = 2,
    peak_factor: float = PEAK_FACTOR,
) -> Key:
    """The shortest standard key that carries the torque; two if one will not."""
    pins, d = inputs or KeyInputs(), shaft_diameter_mm
    room = min(pins.length_mm or max_length_mm, longest_useful_key(d))
    single = key_length_needed(d, torque_nm, material, 1, peak_factor) <= room
    count = pins.count or (1 if single else max_count)
    needed = min(key_length_needed(d, torque_nm, material, count, peak_factor), longest_useful_key(d))
    length = at_least(max(needed, 0.8 * d), LENGTHS_MM)
    if length > max_length_mm:
        fitting = [size for size in LENGTHS_MM if needed <= size <= max_length_mm]
        length = max(fitting, default=max(round_down(max_length_mm, 0.5), key_section(d).width_mm + 1))
    return parallel_key(d, pins.length_mm or length, count)


def rate_key(
    sheet: Sheet,
    fitted: Key,
    torque_nm: float,
    material: Material,
    *,
    peak_factor: float = PEAK_FACTOR,
    remedy: str = "Lower the duty, or use a thicker shaft",
) -> None:
    d = fitted.shaft_diameter_mm
    length = max(sheet(bearing_length, fitted.length_mm, fitted.width_mm, d), _NO_LENGTH_MM)
    peak, sharing = peak_factor * abs(torque_nm), (1 + fitted.count) / 2
    pressure = sheet(flank_pressure, peak, d, fitted.height_mm, fitted.shaft_depth_mm, length, sharing)
    allowed = sheet(allowed_pressure, material.yield_strength_mpa, KEY_YIELD_MPA)
    sheet.results(designation=fitted.designation, length_mm=fitted.length_mm, count=fitted.count)
    sheet.results(pressure_mpa=pressure)
    sheet.check("pressure", pressure, at_most=allowed, unit="MPa", source=_SOURCE, remedy=remedy)
    sheet.note(
        "Keys are rated for flank pressure under the peak torque; frequent reversals would loosen them."
    )


def size_key(
    sheet: Sheet,
    inputs: KeyInputs | None,
    shaft_diameter_mm: float,
    torque_nm: float,
    material: Material,
    *,
    max_length_mm: float = inf,
    max_count: int = 2,
    peak_factor: float = PEAK_FACTOR,
) -> Key:
    """Pick a key and rate it. `material` is the weaker of shaft and hub."""
    room = {"max_length_mm": max_length_mm, "peak_factor": peak_factor}
    fitted = pick_key(inputs, shaft_diameter_mm, torque_nm, material, max_count=max_count, **room)
    if fitted.length_mm <= fitted.width_mm:
        problem = f"the round ends alone of a key on this shaft take {fitted.width_mm:g} mm"
        raise sheet.refusal("length_mm", fitted.length_mm, problem, "Use a longer key")
    if inputs and inputs.length_mm and inputs.length_mm > max_length_mm:
        remedy = f"Use {max_length_mm:.4g} at most"
        raise sheet.refusal("length_mm", inputs.length_mm, "the key is longer than its seat", remedy)
    settle(sheet, inputs, length_mm=fitted.length_mm, count=fitted.count)
    remedy = advice(sheet, inputs, "Use a thicker shaft, or raise", "length_mm", *["count"] * (max_count > 1))
    rate_key(sheet, fitted, torque_nm, material, peak_factor=peak_factor, remedy=remedy)
    check_fit(sheet, "length", fitted.length_mm, remedy, most=max_length_mm)
    return fitted
