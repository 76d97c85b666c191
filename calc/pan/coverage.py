"""The paths of the blades over the floor, and the share of it that they sweep."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.numbers import Floats, Points
from drivewright.calc.core.plots import Plot, Series
from drivewright.calc.core.sheet import Sheet

Edge = tuple[complex, complex]
"""The two ends of a blade's lower edge."""

_MAX_TURNS = 40


@dataclass(frozen=True)
class Orbit:
    """A star that starts at `centre`. `turn` gives its absolute angle for the carrier's, in radians."""

    centre: complex
    turn: Callable[[Floats], Floats]
    edges: Sequence[Edge]

    def path(self, point: complex, carrier_rad: Floats) -> Points:
        """The path over the floor of a point of the star."""
        return np.asarray(
            self.centre * np.exp(1j * carrier_rad) + point * np.exp(1j * self.turn(carrier_rad))
        )


def steady_orbit(centre: complex, phase_deg: float, rate: float, edges: Sequence[Edge]) -> Orbit:
    """A star that turns `rate` times for each turn of the carrier: its blades draw trochoids."""
    return Orbit(centre, lambda angle: math.radians(phase_deg) + rate * angle, edges)


@formula("N", "turns", DERIVED)
def closing_turns(z_f: int, z_p: int) -> int:
    """Carrier turns after which a blade's path closes; z_f is the fixed gear's tooth count."""
    return z_p // math.gcd(z_f, z_p)


@formula("v_max", "m/s", DERIVED)
def peak_blade_speed(n_c: Real, n_p: Real, a: Real, R: Real) -> Real:
    """Greatest speed of a blade's tip."""
    return np.pi * (abs(n_c) * a + abs(n_p) * R) / 30000


def swept_share(
    orbits: Sequence[Orbit], pan_radius: float, scraped_from: float, turns: float, cells: int = 160
) -> float:
    """The share of the floor that some blade has passed over after so many turns of the carrier.

    The floor is a grid of `cells` across. Scrapers clear everything outside the radius `scraped_from`.
    """
    cell = 2 * pan_radius / cells
    swept = np.zeros((cells + 1) ** 2, dtype=bool)
    end = math.tau * min(turns, _MAX_TURNS)
    for orbit in orbits:
        reach = max(abs(point) for edge in orbit.edges for point in edge)
        probe = np.linspace(0, end, 64 * math.ceil(end))
        travel = abs(orbit.centre) * end + reach * np.abs(np.diff(orbit.turn(probe))).sum()
        angles = np.linspace(0, end, min(math.ceil(travel / cell / 0.8), 200_000))
        centres = (orbit.centre * np.exp(1j * angles) + pan_radius * (1 + 1j)).astype(np.complex64) / cell
        turned = np.exp(1j * orbit.turn(angles)).astype(np.complex64) / cell
        for start, stop in orbit.edges:
            # A point marks a whole cell, which widens the band: the edge is shortened by as much.
            inset = min(0.5 * cell / abs(stop - start), 0.5)
            for share in np.linspace(inset, 1 - inset, math.ceil(abs(stop - start) / cell / 0.8) + 1):
                points = centres + np.complex64(start + share * (stop - start)) * turned
                rows, columns = (
                    np.clip(part, 0, cells).astype(np.int32) for part in (points.real, points.imag)
                )
                swept[rows * (cells + 1) + columns] = True
    across = (np.arange(cells + 1) + 0.5) * cell - pan_radius
    radii = np.hypot(across[:, None], across).ravel()
    return float((swept | (radii >= scraped_from))[radii <= pan_radius].mean())


def rate_coverage(
    sheet: Sheet, orbits: Sequence[Orbit], pan_radius: float, scraped_from: float, turns: float, least: float
) -> None:
    """Report and check the floor swept, and the rings of it that no blade can ever reach."""
    share = swept_share(orbits, pan_radius, scraped_from, turns)
    orbit = abs(orbits[0].centre)
    reach = max(abs(point) for point in orbits[0].edges[0])
    sheet.results(
        floor_coverage=share,
        dead_area_m2=(1 - share) * math.pi * pan_radius**2 / 1e6,
        dead_centre_diameter_mm=2 * max(orbit - reach, 0.0),
        dead_rim_mm=max(scraped_from - orbit - reach, 0.0),
    )
    sheet.check(
        "coverage",
        share,
        at_least=least,
        source=f"blades.min_coverage, {RULE_OF_THUMB}",
        remedy="Leave the train's teeth and module out, raise blades.width_mm, or lower pan.diameter_mm",
    )
    sheet.plot(
        lambda: paths_plot("Paths of the blades' middles", orbits, pan_radius, scraped_from, turns, share)
    )


def paths_plot(
    title: str, orbits: Sequence[Orbit], radius: float, scraped_from: float, turns: float, share: float
) -> Plot:
    angles = np.linspace(0, math.tau * min(turns, _MAX_TURNS), 1500)
    circle = np.exp(1j * np.linspace(0, math.tau, 181))
    series = [Series("Wall", radius * circle.real, radius * circle.imag)]
    series.append(
        Series("Scrapers reach in to", scraped_from * circle.real, scraped_from * circle.imag, "dashed")
    )
    for number, orbit in enumerate(orbits, 1):
        paths = np.concatenate([np.append(orbit.path(sum(edge) / 2, angles), np.nan) for edge in orbit.edges])
        series.append(Series(f"Star {number}", paths.real, paths.imag))
    title = f"{title}; the blades sweep {share:.0%} of the floor"
    return Plot(title, "x, mm", "y, mm", series, to_scale=True)
