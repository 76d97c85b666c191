"""The rating of a row of rollers: ideal and real contacts, their checks, and their plots."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy import sqrt

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.plots import Plot, Series
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal import contact
from drivewright.calc.cycloidal.contact import Contacts, Row, Sharing, Surface
from drivewright.calc.cycloidal.duty import Load
from drivewright.calc.materials import Material

ROLLING_LIMIT_MPA = 1500.0
"""The endurance limit of hardened bearing steel in line contact: an estimate."""
_TABLE_DEG = np.arange(0.0, 181.0, 10.0)
_PLOTS = {
    "force": ("Force", "N"),
    "curvature": ("Curvature", "1/mm, positive where convex"),
    "stress": ("Contact stress", "MPa"),
    "half_width": ("Contact half-width", "mm"),
    "approach": ("Deformation", "mm"),
}


@dataclass(frozen=True)
class Limits:
    """What a row may carry. `uneven` is the most loaded row's torque over the mean.

    `application_factor` is the design torque over the nominal, and `overload` the peak over the former.
    """

    allowed_mpa: float
    peak_allowed_mpa: float
    application_factor: float
    overload: float
    uneven: float


@formula("sigma_HP", "MPa", DERIVED)
def allowed_contact_stress(sigma_Hlim: Real, S_H: Real) -> Real:
    """Allowed contact stress, for unlimited life."""
    return sigma_Hlim / S_H


@formula("sigma_Hr", "MPa", "Hertz")
def raised_stress(sigma_H: Real, K: Real) -> Real:
    """Contact stress at K times the force."""
    return sigma_H * sqrt(K)


def endurance_limit(steel: Material) -> float:
    rolling = steel.group == "bearing" and steel.surface_hrc >= 58 and "contact_limit_mpa" not in steel.given
    return ROLLING_LIMIT_MPA if rolling else steel.contact_limit_mpa


def static_limit(steel: Material) -> float:
    """The contact stress that a rare peak may reach: a rule of thumb from gears."""
    if "contact_limit_mpa" in steel.given:
        return 1.6 * steel.contact_limit_mpa
    if steel.treatment == "nitrided":  # its case is thin
        return 3 * steel.surface_hv
    return 44 * steel.surface_hrc if steel.hard else 2.8 * steel.yield_strength_mpa


def limits_of(sheet: Sheet, steels: list[Material], safety: float, load: Load, uneven: float) -> Limits:
    allowed = sheet(allowed_contact_stress, min(map(endurance_limit, steels)), safety)
    return Limits(allowed, min(map(static_limit, steels)), load.application_factor, load.overload, uneven)


def needed_length(
    row_of: Callable[[float], Row], torque_nm: float, limits: Limits, least: float, most: float
) -> float:
    """The shortest contact between two bounds that carries the torque; clearance makes it grow slowly."""
    allowed = min(limits.allowed_mpa, limits.peak_allowed_mpa / limits.overload**0.5)
    step = 0.5 if least < 10 else 1.0
    length, most = round_up(min(least, most), step), round_up(most, step)
    while length < most:
        row = row_of(length)
        forces = contact.share_load(row, torque_nm).force
        stress = max(contact.contacts(row, surface, forces).stress.max() for surface in row.surfaces)
        excess = limits.uneven * (stress / allowed) ** 2
        if excess <= 1:
            return length
        length = round_up(length * max(excess**1.2, 1.02), step)
    return most


def _record_peak(sheet: Sheet, row: Row, found: Contacts) -> float:
    """Work the contact out again at its peak, for the report, and publish it."""
    peak = int(found.stress.argmax())
    radius = sheet(contact.reduced_radius, row.roller_radius_mm, found.curvature[peak])
    hertz = found.force[peak], row.modulus_mpa, radius, row.length_mm
    stress, width = sheet(contact.contact_stress, *hertz), sheet(contact.half_width, *hertz)
    if width < row.roller_radius_mm / 2:
        radii = row.roller_radius_mm, row.part_radius_mm
        sheet(contact.approach, found.force[peak], row.modulus_mpa, row.length_mm, width, *radii)
    sheet.results(
        max_force_n=found.force.max(),
        max_contact_stress_mpa=stress,
        peak_angle_deg=np.degrees(row.angles.flat[peak]),
        reduced_radius_mm=radius,
        max_half_width_mm=found.half_width.max(),
        max_deformation_mm=found.approach.max(),
    )
    return float(stress)


def _tabulate(sheet: Sheet, row: Row, found: Contacts) -> None:
    along = partial(np.interp, _TABLE_DEG, np.degrees(row.angles.ravel()))
    sheet.results(
        angle_deg=_TABLE_DEG,
        force_n=along(found.force),
        curvature_per_mm=along(found.curvature),
        contact_stress_mpa=along(found.stress),
        half_width_mm=along(found.half_width),
        deformation_mm=along(found.approach),
    )


def _plot(quantity: str, row: Row, models: dict[str, dict[str, Contacts]]) -> Plot:
    half = slice(0, row.angles.size // 2 + 1, 2)
    angles = np.degrees(row.angles.ravel()[half])
    series = [
        Series(
            f"{name}, {model}",
            angles,
            getattr(found, quantity)[half],
            "line" if model == "real" else "dashed",
        )
        for model, surfaces in models.items()
        for name, found in surfaces.items()
        if model == "real" or quantity != "curvature"
    ]
    title, unit = _PLOTS[quantity]
    return Plot(f"{title} along the profiles", "Angle from the eccentricity, °", f"{title}, {unit}", series)


def peak_stresses(row: Row, torque_nm: float, limits: Limits) -> dict[str, float]:
    """By surface, under the peak torque, which more rollers share than do the design torque."""
    forces = contact.share_load(row, torque_nm * limits.overload).force
    return {surface.name: contact.contacts(row, surface, forces).stress.max() for surface in row.surfaces}


def check_contact(sheet: Sheet, stress: float, peak_stress: float, limits: Limits, remedy: str) -> None:
    """Hold the stresses of an evenly loaded row against endurance, and against the static limit."""
    for what, even, allowed, source in (
        ("contact", stress, limits.allowed_mpa, "Hertz"),
        ("peak_contact", peak_stress, limits.peak_allowed_mpa, RULE_OF_THUMB),
    ):
        rated = sheet(raised_stress, even, limits.uneven)
        sheet.check(what, rated, at_most=allowed, unit="MPa", source=source, remedy=remedy)


def record_sharing(sheet: Sheet, row: Row, sharing: Sharing) -> None:
    peak = np.unravel_index(sharing.force.argmax(), sharing.force.shape)
    sheet(
        contact.spring_force,
        sharing.rate[peak],
        sharing.wind_up[peak[1]],
        row.lever[peak],
        row.clearance[peak],
    )


def _publish(sheet: Sheet, row: Row, forces: Real, noun: str) -> tuple[dict[str, Contacts], dict[str, float]]:
    found = {surface.name: contact.contacts(row, surface, forces) for surface in row.surfaces}
    loaded = (forces > 1e-9 * forces.max()).sum(axis=0)
    greatest = max(contacts.force.max() for contacts in found.values())
    sheet.results(**{f"max_{noun}_force_n": greatest, f"loaded_{noun}s": loaded.min()})
    return found, {name: _record_peak(sheet.at(name), row, contacts) for name, contacts in found.items()}


def _smooth_peak_deg(row: Row, surface: Surface, forces: Real) -> float:
    """Where the stress peaks, between the samples. The slight ripple of the sum of h² would make it jump."""
    stress, angles = contact.contacts(row, surface, forces).stress, row.angles.ravel()
    peak = int(stress.argmax())
    before, top, after = stress.take([peak - 1, peak, peak + 1], mode="wrap")
    return float(np.degrees(angles[peak] + angles[1] * (before - after) / (2 * (before - 2 * top + after))))


def rate_row(sheet: Sheet, row: Row, torque_nm: float, limits: Limits, noun: str, remedy: str) -> Sharing:
    """Publish `ideal`, `real` and the table `along` each profile, and check the real contacts."""
    rigid, sharing = contact.ideal_forces(row, torque_nm), contact.share_load(row, torque_nm)
    peak = np.unravel_index(rigid.argmax(), rigid.shape)
    weighted = np.maximum(row.lever, 0) / row.softness
    sheet.at("ideal")(
        contact.ideal_force, torque_nm, weighted[peak], (weighted * row.lever)[:, peak[1]].sum()
    )
    ideal, _ = _publish(sheet.at("ideal"), row, rigid, noun)
    for surface in row.surfaces:
        sheet.at(f"ideal.{surface.name}").results(peak_angle_deg=_smooth_peak_deg(row, surface, weighted))
    record_sharing(sheet.at("real"), row, sharing)
    real, stresses = _publish(sheet.at("real"), row, sharing.force, noun)
    peaks = peak_stresses(row, torque_nm, limits)
    for name, stress in stresses.items():
        _tabulate(sheet.at(f"along.{name}"), row, real[name])
        check_contact(sheet.at(name), stress, peaks[name], limits, remedy)
    for quantity in _PLOTS:
        sheet.plot(partial(_plot, quantity, row, {"real": real, "ideal": ideal}))
    sheet.note(
        "Contacts are frictionless Hertz line contacts between exact profiles, even along their length: "
        "errors of pitch, misalignment and edge stress are left to the safety factor. Each is a linear "
        "spring at the secant rate of the most loaded one. Contact limits are estimates, for unlimited life."
    )
    return sharing


def nominal_sharing(row: Row, torque_nm: float, limits: Limits) -> Sharing:
    """The design torque, shared as the nominal torque is: for the losses, and the push on the eccentrics.

    That push is all but in proportion to the torque, so one sharing serves the design torque and the peak.
    """
    nominal = contact.share_load(row, torque_nm / limits.application_factor)
    return replace(nominal, force=nominal.force * limits.application_factor)


def sliding_share(row: Row, sharing: Sharing, sliding: Real) -> float:
    """The sum of force times sliding, in mm for a radian of the output, over the torque."""
    return float((sharing.force * sliding).sum() / (sharing.force * row.lever).sum())


def twist(row: Row, sharing: Sharing) -> float:
    """The mean elastic wind-up, in radians."""
    return float((sharing.wind_up - row.free_play).mean())
