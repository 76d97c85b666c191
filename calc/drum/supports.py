"""How a drum is carried: the reactions at its hub and tyre, and the strength of the bottom and the tyre."""

from collections.abc import Iterable
from dataclasses import astuple, dataclass

import numpy as np
from numpy import cos, pi, radians, sin

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import GRAVITY, disc_kg, steel_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.body import Body, Mass, combined, plates_above, tyre_width, worn
from drivewright.calc.drum.fill import settled
from drivewright.calc.drum.inputs import DrumInputs
from drivewright.calc.drum.ladder import Ladder, Sizes, steps
from drivewright.calc.elements.notches import in_section
from drivewright.calc.elements.plates import pushed_plate_stress, tilted_plate_stress
from drivewright.calc.elements.sections import rectangle_stress
from drivewright.calc.materials import Material, find_material

_THINNEST_RIM_MM = 8.0
_WELD_LEDGE_MM = 6.0
_BOTTOM_FATIGUE_MPA = 80.0


@dataclass(frozen=True)
class Tyre:
    """`bore` follows the outside of the shell, as radius + z·j."""

    diameter_mm: float
    width_mm: float
    z_mm: float
    bore: tuple[complex, ...]
    material: Material

    @property
    def height_mm(self) -> float:
        """The mean radial height of its section."""
        return (
            self.diameter_mm / 2 - float(np.trapezoid(np.real(self.bore), np.imag(self.bore))) / self.width_mm
        )

    @property
    def mass(self) -> Mass:
        return Mass(
            steel_kg(pi * (self.diameter_mm - self.height_mm) * self.height_mm * self.width_mm), self.z_mm
        )


@dataclass(frozen=True)
class Drum:
    """A whole drum. Its bottom lies below z = 0."""

    body: Body
    tyre: Tyre
    bottom_thickness_mm: float

    @property
    def bottom_diameter_mm(self) -> float:
        return round_up(2 * (self.body.outside[0].real + _WELD_LEDGE_MM))

    @property
    def masses(self) -> list[Mass]:
        thickness = self.bottom_thickness_mm
        bottom = Mass(disc_kg(self.bottom_diameter_mm, 0, thickness), -thickness / 2)
        return [*self.body.masses, self.tyre.mass, bottom]

    @property
    def swept_radius_mm(self) -> float:
        return max(self.body.swept_radius_mm, self.tyre.diameter_mm / 2, self.bottom_diameter_mm / 2)

    def loaded(self, tilt_deg: float, *others: Mass) -> Mass:
        """The drum with all its mix, settled at a tilt."""
        fill = self.body.fill
        pool = settled(self.body.shape, tilt_deg, fill.mix_m3)
        return combined([*self.masses, Mass(fill.mass_kg, pool.z_mm, pool.drop_mm), *others])


@dataclass(frozen=True)
class Reactions:
    """In newtons: square to the axis at the tyre, at each roller and at the hub, and along it."""

    tyre_n: float
    roller_n: float
    hub_n: float
    thrust_n: float

    def times(self, factor: float) -> "Reactions":
        return Reactions(*(factor * force for force in astuple(self)))


def greatest(cases: Iterable[Reactions]) -> Reactions:
    """The greatest magnitude of each."""
    return Reactions(*(max(map(abs, column)) for column in zip(*map(astuple, cases), strict=True)))


@formula("F_t", "N", DERIVED)
def tyre_reaction(m: Real, a: Real, e: Real, L: Real, alpha: Real) -> Real:
    """Reaction at the tyre, L ahead of the hub bearing, to a mass a ahead of it and e below the axis."""
    return m * GRAVITY * (a * cos(radians(alpha)) + e * sin(radians(alpha))) / L


@formula("F_r", "N", DERIVED)
def hub_reaction(m: Real, alpha: Real, F_t: Real) -> Real:
    """Radial reaction at the hub."""
    return m * GRAVITY * cos(radians(alpha)) - F_t


@formula("F_a", "N", DERIVED)
def hub_thrust(m: Real, alpha: Real) -> Real:
    """Thrust on the hub; the rollers take none."""
    return m * GRAVITY * sin(radians(alpha))


@formula("F", "N", DERIVED)
def roller_reaction(F_t: Real, psi: Real) -> Real:
    """Load on each of two rollers that stand psi either side of the lowest point."""
    return F_t / (2 * cos(radians(psi)))


@formula("M", "N·m", DERIVED)
def tyre_moment(F: Real, R: Real, psi: Real) -> Real:
    """Bending moment over a roller, in a thin ring that the shell loads by shear flow."""
    theta = 2 * radians(psi)
    return F * R / (2000 * pi) * (2.5 + cos(theta) / 2 - (pi - theta) * sin(theta))


def reactions(
    sheet: Sheet, load: Mass, hub_z: float, tyre_z: float, tilt: float, roller_deg: float
) -> Reactions:
    at_tyre = sheet(tyre_reaction, load.kg, load.z_mm - hub_z, load.drop_mm, tyre_z - hub_z, tilt)
    return Reactions(
        at_tyre,
        sheet(roller_reaction, at_tyre, roller_deg),
        sheet(hub_reaction, load.kg, tilt, at_tyre),
        sheet(hub_thrust, load.kg, tilt),
    )


def _bore(inputs: DrumInputs, body: Body) -> tuple[complex, ...]:
    half = tyre_width(inputs, body.fill) / 2
    low, high = body.tyre_z_mm - half, body.tyre_z_mm + half
    corners = [corner for corner in body.outside if low + 0.01 < corner.imag < high - 0.01]
    return complex(body.outer_radius(low), low), *corners, complex(body.outer_radius(high), high)


def drum_ladders(sheet: Sheet, inputs: DrumInputs, body: Body) -> list[Ladder]:
    """The sizes that wait for the drum's supports: the tyre's diameter and the bottom's thickness."""
    least = round_up(2 * (max(corner.real for corner in _bore(inputs, body)) + _THINNEST_RIM_MM), 10)
    given = inputs.tyre.diameter_mm
    if given is not None and given < least - 10:
        problem = "the tyre would not clear the shell under it"
        remedy = f"Raise it to {least:g}, or lower {sheet.path('tyre.position_mm')}"
        raise sheet.refusal("tyre.diameter_mm", given, problem, remedy)
    plates = plates_above(inputs.wear_allowance_mm)
    return [
        Ladder(sheet, "tyre.diameter_mm", given, steps(least, min(least + 600, 8000), 10), ["tyre"]),
        Ladder(sheet, "bottom_thickness_mm", inputs.bottom_thickness_mm, plates, ["bottom"]),
    ]


def make_drum(inputs: DrumInputs, body: Body, sizes: Sizes) -> Drum:
    steel, width = find_material(inputs.tyre.material), tyre_width(inputs, body.fill)
    tyre = Tyre(sizes["tyre.diameter_mm"], width, body.tyre_z_mm, _bore(inputs, body), steel)
    return Drum(body, tyre, sizes["bottom_thickness_mm"])


def rate_tyre(
    sheet: Sheet, inputs: DrumInputs, tyre: Tyre, held: Reactions, peak: Reactions, roller_deg: float
) -> None:
    """`held` is at rest, and `peak` on the road."""
    sheet, steel = sheet.at("tyre"), in_section(tyre.material, min(tyre.height_mm, tyre.width_mm))
    moment = sheet(tyre_moment, held.roller_n, (tyre.diameter_mm - tyre.height_mm) / 2, roller_deg)
    stress = sheet(rectangle_stress, moment, tyre.width_mm, tyre.height_mm)
    sheet.results(diameter_mm=tyre.diameter_mm, width_mm=tyre.width_mm, stress_mpa=stress)
    static = steel.yield_strength_mpa / inputs.min_safety * held.roller_n / peak.roller_n
    allowed = min(inputs.tyre.allowed_stress_mpa, static)
    remedy = f"Raise {sheet.path('diameter_mm')} or width_mm"
    sheet.check("bending", stress, at_most=allowed, unit="MPa", source=DERIVED, remedy=remedy)


def rate_bottom(
    sheet: Sheet,
    inputs: DrumInputs,
    drum: Drum,
    hub_radius: float,
    overhang_mm: float,
    held: Reactions,
    peak: Reactions,
) -> None:
    """Rate the worn bottom, which a hub holds rigidly out to a radius, with its bearing that far behind."""
    thickness, rim = drum.bottom_thickness_mm, drum.body.shape.radii[0]
    steel = in_section(drum.body.material, thickness)
    left = worn(sheet, "bottom_thickness_mm", thickness, inputs.wear_allowance_mm)
    least, remedy = drum.body.shell[0].thickness_mm, f"Raise {sheet.path('bottom_thickness_mm')}"
    sheet.results(mass_kg=combined(drum.masses).kg)
    sheet, plate = sheet.at("bottom"), (rim, min(hub_radius, 0.95 * rim), left, steel.poisson_ratio)
    swing, stress = (sheet(tilted_plate_stress, on.hub_n * overhang_mm / 1000, *plate) for on in (held, peak))
    stress += sheet(pushed_plate_stress, peak.thrust_n, *plate)
    allowed = steel.yield_strength_mpa / inputs.min_safety
    sheet.results(thickness_mm=thickness, stress_mpa=stress)
    sheet.check("stress", stress, at_most=allowed, unit="MPa", source=DERIVED, remedy=remedy)
    sheet.check(
        "fatigue", swing, at_most=_BOTTOM_FATIGUE_MPA, unit="MPa", source=RULE_OF_THUMB, remedy=remedy
    )
    sheet.check("thickness", thickness, at_least=least, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
