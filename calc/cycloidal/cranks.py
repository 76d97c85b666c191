"""Parallel cranks: pins with bushes that roll in oversize holes, and take the turning of the cams.

The pins are pressed into a flange at one end and into a support plate at the other. As cantilevers they
would bend so far that the nearest cam carried most of the torque.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy import pi

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal import contact, rating
from drivewright.calc.cycloidal.contact import Row, Surface
from drivewright.calc.cycloidal.mesh import Mesh
from drivewright.calc.cycloidal.spec import OutputPinInputs
from drivewright.calc.elements.axles import bending_stress, pin_pressure

DIAMETERS_MM = (3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, *range(32, 60, 4), *range(60, 201, 10))
_COUNTS = (12, 10, 8, 6)
_THINNEST_MM = 0.3
_LIGAMENT_SHARE = 0.5
"""Of the yield strength, under the design load: a rule of thumb."""


@dataclass(frozen=True)
class Cranks:
    """`play_mm` is the throw plus the clearance, by which a hole's radius exceeds its bush's."""

    count: int
    diameter_mm: float
    circle_mm: float
    play_mm: float

    @property
    def bush_diameter_mm(self) -> float:
        return self.diameter_mm + 2 * max(round_up(0.12 * self.diameter_mm, 0.5), 1.0)

    @property
    def hole_diameter_mm(self) -> float:
        return self.bush_diameter_mm + 2 * self.play_mm

    @property
    def wall_mm(self) -> float:
        """The least steel to leave beside a hole."""
        return max(1.5, 0.12 * self.hole_diameter_mm)

    @property
    def socket_mm(self) -> float:
        return round_up(1.2 * self.diameter_mm)

    @property
    def plate_mm(self) -> float:
        return round_up(max(self.diameter_mm, 4))

    def ligament(self, bore_radius: float, solid_radius: float) -> float:
        """The least steel between a hole and the bore, the lobes or the next hole."""
        radius, hole = self.circle_mm / 2, self.hole_diameter_mm
        between = self.circle_mm * math.sin(pi / self.count) - hole
        return min(radius - hole / 2 - bore_radius, solid_radius - radius - hole / 2, between)


@dataclass(frozen=True)
class CrankLoads:
    """Of one row, at the design torque. The pins together push the cam against its eccentricity."""

    least_push_n: float
    greatest_push_n: float
    rigid_push_n: float
    """Without clearance: what the push tends to under a peak."""
    free_play_rad: float
    twist_rad: float
    sliding: float


@formula("M", "N·m", "derived: a clamped beam, with the sway of its support plate")
def pin_moment(F: Real, H: Real, n_r: Real) -> Real:
    """Upper bound of the moment in a pin of span H through n_r cams."""
    return F * H * (4 / 27 + n_r / 16 + 1 / (2 * pi)) / 1000


@formula("sigma", "MPa", DERIVED)
def ligament_stress(F: Real, t: Real, L_w: Real) -> Real:
    """Mean stress in the steel beside a hole."""
    return F / (t * L_w)


def least_band(mesh: Mesh) -> float:
    """The radial room that the thinnest pins take in a cam."""
    thinnest = Cranks(6, DIAMETERS_MM[0], 0, mesh.throw_mm + mesh.rolling.clearance_mm)
    return thinnest.hole_diameter_mm + 2 * thinnest.wall_mm + 0.25


def _torque(mesh: Mesh) -> float:
    return mesh.rolling.torque_nm * mesh.crank_share


def _row(mesh: Mesh, cranks: Cranks, span: float) -> Row:
    steel, angles = mesh.rolling.roller_material, contact.sample_angles(cranks.count, 360)
    hole = Surface("hole", -2 / cranks.hole_diameter_mm, mesh.rolling.clearance_mm)
    # The cam nearest to a pin's end finds it stiffest, and shares the load worst.
    place = 1 / (2 * mesh.rolling.rows)
    bending = (span * place * (1 - place)) ** 3 / (
        3 * steel.elastic_modulus_mpa * pi * cranks.diameter_mm**4 / 64
    )
    radius, modulus = cranks.circle_mm / 2, contact.modulus(mesh.rolling.material, steel)
    bush = cranks.bush_diameter_mm / 2
    return Row(angles, radius * np.sin(angles), [hole], bush, mesh.length_mm, radius, modulus, bending)


def _strain(pins: OutputPinInputs, mesh: Mesh, cranks: Cranks, span: float, force: float) -> float:
    force *= mesh.rolling.limits.uneven
    bending = bending_stress(pin_moment(force, span, mesh.rolling.rows), cranks.diameter_mm)
    pressure = pin_pressure(force, cranks.diameter_mm, mesh.length_mm)
    return float(max(bending / pins.allowed_bending_mpa, pressure / pins.allowed_pressure_mpa))


def propose_cranks(pins: OutputPinInputs, mesh: Mesh, bore_radius: float, span: float) -> Cranks:
    """The thinnest pins that fit and carry the torque, as far out as they go; or else the best that fit."""
    play, best = mesh.throw_mm + mesh.rolling.clearance_mm, None
    for diameter in [pins.diameter_mm] if pins.diameter_mm else DIAMETERS_MM:
        shape = Cranks(0, diameter, 0, play)
        outermost = round_down(2 * (mesh.solid_radius_mm - shape.wall_mm) - shape.hole_diameter_mm, 0.5)
        circle = pins.circle_diameter_mm or max(outermost, 1.0)
        options = [
            Cranks(count, float(diameter), circle, play)
            for count in ([pins.count] if pins.count else _COUNTS)
        ]
        fitting = [c for c in options if c.ligament(bore_radius, mesh.solid_radius_mm) >= c.wall_mm - 1e-9]
        if not fitting:
            return best or options[-1]
        best = fitting[0]
        rigid = contact.peak_force(_torque(mesh), best.count, circle / 2)
        if _strain(pins, mesh, best, span, rigid) <= 1:
            force = contact.share_load(_row(mesh, best, span), _torque(mesh)).force.max()
            if _strain(pins, mesh, best, span, force) <= 1:
                break
    assert best is not None
    return best


def crank_loads(mesh: Mesh, cranks: Cranks, span: float) -> CrankLoads:
    row, share, torque = _row(mesh, cranks, span), mesh.crank_share, _torque(mesh)
    push = rating.nominal_sharing(row, torque, mesh.rolling.limits).force.sum(axis=0)
    # A bush rolls round its hole once for each orbit, and slides on its pin by the throw, scaled to its bore.
    orbits = abs(mesh.ratio - 1) if share == 1 else abs(mesh.ratio)
    slide = orbits * mesh.throw_mm * cranks.diameter_mm / cranks.bush_diameter_mm
    return CrankLoads(
        least_push_n=push.min(),
        greatest_push_n=push.max(),
        rigid_push_n=contact.ideal_forces(row, torque).sum(axis=0).max(),
        free_play_rad=row.free_play.max() * share,
        twist_rad=rating.twist(row, contact.share_load(row, torque)) * share,
        sliding=push.mean() * slide / (1000 * mesh.rolling.torque_nm),
    )


def rate_cranks(
    sheet: Sheet,
    pins: OutputPinInputs,
    mesh: Mesh,
    cranks: Cranks,
    bore_radius: float,
    span: float,
    grow: str,
) -> None:
    """`grow` is the key that makes the cam larger."""
    sheet.choose("count", pins.count, cranks.count)
    sheet.choose("diameter_mm", pins.diameter_mm, cranks.diameter_mm)
    sheet.choose("circle_diameter_mm", pins.circle_diameter_mm, cranks.circle_mm)
    ligament = cranks.ligament(bore_radius, mesh.solid_radius_mm)
    room = f"Raise {grow}, or lower {sheet.path('diameter_mm')} or {sheet.path('count')}"
    if ligament < _THINNEST_MM:
        problem = f"holes of {cranks.hole_diameter_mm:.4g} mm meet the bearing, the lobes or each other"
        raise sheet.refusal("circle_diameter_mm", pins.circle_diameter_mm, problem, room)
    sheet.check("ligament", ligament, at_least=cranks.wall_mm, unit="mm", source=RULE_OF_THUMB, remedy=room)

    stronger = f"Raise {sheet.path('diameter_mm')}, {sheet.path('count')} or {grow}"
    _rate_strength(sheet, pins, mesh, cranks, span, ligament, stronger)
    sheet.results(
        count=cranks.count,
        diameter_mm=cranks.diameter_mm,
        circle_diameter_mm=cranks.circle_mm,
        bush_diameter_mm=cranks.bush_diameter_mm,
        hole_diameter_mm=cranks.hole_diameter_mm,
    )


def _rate_strength(
    sheet: Sheet, pins: OutputPinInputs, mesh: Mesh, cranks: Cranks, span: float, ligament: float, remedy: str
) -> None:
    row, limits = _row(mesh, cranks, span), mesh.rolling.limits
    sharing = contact.share_load(row, _torque(mesh))
    ideal = sheet(contact.peak_force, _torque(mesh), cranks.count, cranks.circle_mm / 2)
    rating.record_sharing(sheet, row, sharing)
    force = sharing.force.max() * limits.uneven
    radius = sheet(contact.reduced_radius, row.roller_radius_mm, row.surfaces[0].curvature)
    stress = sheet(contact.contact_stress, sharing.force.max(), row.modulus_mpa, radius, row.length_mm)
    bending = sheet(bending_stress, sheet(pin_moment, force, span, mesh.rolling.rows), cranks.diameter_mm)
    pressure = sheet(pin_pressure, force, cranks.diameter_mm, row.length_mm)
    beside = sheet(ligament_stress, force, ligament, row.length_mm)
    rating.check_contact(
        sheet, stress, rating.peak_stresses(row, _torque(mesh), limits)["hole"], limits, remedy
    )
    for what, value, allowed in (
        ("bending", bending, pins.allowed_bending_mpa),
        ("bush_pressure", pressure, pins.allowed_pressure_mpa),
        ("ligament_stress", beside, _LIGAMENT_SHARE * mesh.rolling.material.yield_strength_mpa),
    ):
        sheet.check(what, value, at_most=allowed, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)
    sheet.results(ideal_force_n=ideal, max_force_n=sharing.force.max())
    sheet.results(contact_stress_mpa=stress, bending_stress_mpa=bending)
