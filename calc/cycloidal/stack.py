"""The rows on the eccentric shaft: where they stand, what they weigh, and the forces that they make.

Heights are from the face of the output shaft's head. Forces are complex, in the frame that turns with the
input shaft, with the first row's eccentricity along +X.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from numpy import cbrt

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.mechanics import STEEL_DENSITY_KG_M3
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.cycloidal.cranks import Cranks
from drivewright.calc.cycloidal.mesh import END_PLAY_MM, Mesh
from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.elements.keys import keyway_reach

DENSITY = STEEL_DENSITY_KG_M3 * 1e-9
"""In kg/mm³."""
RUNNING_GAP_MM = 1.0
"""Between parts that pass each other and must never touch."""


@formula("F_c", "N", DERIVED)
def centrifugal_force(U: Real, omega: Real) -> Real:
    """Force of an unbalance in kg·mm."""
    return U * omega**2 / 1000


@formula("v", "mm/s", RULE_OF_THUMB)
def free_vibration(U: Real, U_c: Real, D: Real, omega: Real, m: Real) -> Real:
    """Speed at which a free body of mass m and diameter D shakes, from U in kg·mm and its couple."""
    return (U + U_c / D) * omega / m


def sleeve_wall(shaft_diameter: float) -> float:
    """The least wall of an eccentric sleeve, through which its keyway may run."""
    return keyway_reach(shaft_diameter) - shaft_diameter / 2 + max(0.8, 0.025 * shaft_diameter)


def hub_wall(bearing: Bearing) -> float:
    """The least steel round the outer ring of an eccentric bearing."""
    return round_up(max(2.0, 0.05 * bearing.outer_diameter_mm), 0.5)


@dataclass(frozen=True, eq=False)
class Stack:
    mesh: Mesh
    bearing: Bearing
    bearings: int
    shaft_bearing: Bearing
    cranks: Cranks | None
    counterweight_mm: float

    @property
    def rows(self) -> int:
        return self.mesh.rolling.rows

    @property
    def shaft_diameter_mm(self) -> float:
        return self.shaft_bearing.bore_mm

    @property
    def crown_turns(self) -> bool:
        """Whether the crown is the output, and the pins stand in the cover."""
        return self.mesh.ratio > 0

    @property
    def seat_mm(self) -> float:
        """The length of a sleeve."""
        return self.bearings * self.bearing.width_mm

    @property
    def hub_mm(self) -> float:
        return max(self.seat_mm, self.mesh.length_mm)

    @property
    def hub_radius_mm(self) -> float:
        """A cam's hub lies inside its holes, and an eccentric is as wide as its hub throughout."""
        if self.cranks is None:
            return self.mesh.solid_radius_mm
        inside = (self.cranks.circle_mm - self.cranks.hole_diameter_mm) / 2 - 0.15
        return min(self.bearing.outer_diameter_mm / 2 + hub_wall(self.bearing), inside)

    @property
    def row_mm(self) -> float:
        """The height between two guide rings."""
        return (self.mesh.height_mm if self.cranks else self.hub_mm) + 2 * END_PLAY_MM

    @cached_property
    def pitch_mm(self) -> float:
        least = round_up(max(2.0, 0.02 * self.bearing.outer_diameter_mm))
        land = 0 if self.cranks else max(3.0, 1.2 * self.mesh.roller_radius_mm)
        needed = max(self.seat_mm + 2 * least, self.row_mm + least, self.mesh.length_mm + land)
        return self.seat_mm + 2 * round_up((needed - self.seat_mm) / 2, 0.5)

    @property
    def washer_mm(self) -> float:
        return (self.pitch_mm - self.seat_mm) / 2

    @property
    def end_mm(self) -> float:
        """Free height below and above the parts on the shaft."""
        return round_up(
            max(
                2.0, 0.04 * self.shaft_diameter_mm, 0 if self.cranks else 0.6 * self.mesh.roller_radius_mm + 1
            )
        )

    @property
    def span_mm(self) -> float:
        """The height of the rows with their guide rings: the free length of the pins."""
        return self.rows * self.pitch_mm + 2 * (self.counterweight_mm + self.end_mm)

    @property
    def height_mm(self) -> float:
        """From the output shaft's head to the cover."""
        return self.span_mm + (self.cranks.plate_mm + RUNNING_GAP_MM if self.cranks else 0)

    @property
    def separator_mm(self) -> float:
        return self.span_mm - RUNNING_GAP_MM / 2

    @property
    def end_guide_mm(self) -> float:
        """The thickness of the guide rings below and above the rows."""
        room = (self.span_mm - (self.rows - 1) * self.pitch_mm - self.row_mm) / 2
        return room if self.cranks else room - RUNNING_GAP_MM / 2

    @property
    def plate_diameter_mm(self) -> float:
        """Of the support plate and of the flange opposite, which back the outer guide rings."""
        return round_down(2 * self.mesh.guide_radius_mm - RUNNING_GAP_MM, 0.5)

    @property
    def plate_bore_mm(self) -> float:
        inside = self.cranks.circle_mm - 2.5 * self.cranks.diameter_mm if self.cranks else 0.0
        return round_up(max(inside, self.shaft_bearing.shaft_shoulder_mm + 2 * RUNNING_GAP_MM), 0.5)

    @property
    def bottom_mm(self) -> float:
        return self.height_mm - self.span_mm if self.crown_turns else 0.0

    @property
    def middle_mm(self) -> float:
        return self.bottom_mm + self.span_mm / 2

    @property
    def centres_mm(self) -> list[float]:
        return [self.middle_mm + (row - (self.rows - 1) / 2) * self.pitch_mm for row in range(self.rows)]

    @property
    def phases(self) -> list[complex]:
        """The direction of each row's eccentricity."""
        return [cmath.exp(1j * math.tau * row / self.rows) for row in range(self.rows)]

    @property
    def supports_mm(self) -> tuple[float, float]:
        return -self.shaft_bearing.width_mm / 2, self.height_mm + self.shaft_bearing.width_mm / 2

    @property
    def guide_bore_mm(self) -> float:
        """Guide rings lie outside the bushes, or on the rim of an eccentric."""
        if self.cranks:
            return self.cranks.circle_mm + self.cranks.bush_diameter_mm + RUNNING_GAP_MM
        land = max(1.0, 0.04 * self.mesh.solid_radius_mm)
        inner = self.mesh.solid_radius_mm - self.mesh.throw_mm - land
        return round_down(2 * max(inner, self.bearing.shaft_shoulder_mm / 2 + self.mesh.throw_mm + 1), 0.5)

    @cached_property
    def lightening(self) -> tuple[int, float, float]:
        """Count, diameter and circle of the holes in a thick eccentric; a count of nil for none."""
        inner, outer = self.bearing.outer_diameter_mm / 2, self.mesh.solid_radius_mm
        diameter = round_down(outer - inner - 2 * max(hub_wall(self.bearing), 0.12 * outer))
        if self.cranks or diameter < 0.12 * outer:
            return 0, 0.0, 0.0
        return int(math.pi * (inner + outer) / (1.35 * diameter)), diameter, inner + outer

    @cached_property
    def orbiter_kg(self) -> float:
        """The mass of one cam, disc or eccentric."""
        bore = math.pi * self.bearing.outer_diameter_mm**2 / 4
        count, hole = (
            (self.cranks.count, self.cranks.hole_diameter_mm) if self.cranks else self.lightening[:2]
        )
        face = self.mesh.orbit_area_mm2 - bore - count * math.pi * hole**2 / 4
        hub = math.pi * self.hub_radius_mm**2 - bore if self.cranks else face
        return DENSITY * max(face * self.mesh.length_mm + hub * (self.hub_mm - self.mesh.length_mm), 0)

    @cached_property
    def row_unbalance(self) -> float:
        """In kg·mm. The shaft fills the holes of sleeve and washers, so they count as whole discs."""
        discs = (
            self.bearing.bore_mm**2 * self.seat_mm + 2 * self.bearing.shaft_shoulder_mm**2 * self.washer_mm
        )
        steel = DENSITY * (math.pi / 4 * discs + self.mesh.roller_volume_mm3 / 2)
        return (self.orbiter_kg + self.bearings * self.bearing.mass_kg + steel) * self.mesh.throw_mm

    @property
    def weight_heights_mm(self) -> tuple[float, float]:
        half = (self.rows * self.pitch_mm + self.counterweight_mm) / 2
        return self.middle_mm - half, self.middle_mm + half

    @cached_property
    def wanted_weights(self) -> tuple[complex, complex]:
        """The unbalances, below and above the rows, that cancel theirs."""
        force, couple = self._resultant([(z, self.row_unbalance * u) for z, u in self._rows()])
        low, high = self.weight_heights_mm
        return -force / 2 + couple / (high - low), -force / 2 - couple / (high - low)

    @property
    def weight_hub_radius_mm(self) -> float:
        return self.shaft_diameter_mm / 2 + round_up(sleeve_wall(self.shaft_diameter_mm) + 1, 0.5)

    @property
    def weight_room_mm(self) -> float:
        """The greatest radius of a counterweight."""
        inside = self.cranks.circle_mm - self.cranks.bush_diameter_mm if self.cranks else self.guide_bore_mm
        return max(inside / 2 - RUNNING_GAP_MM, self.weight_hub_radius_mm + 0.5)

    def weight_unbalance(self, radius: float) -> float:
        """Of a half disc on a round hub, for each millimetre of thickness."""
        return DENSITY * 2 / 3 * (radius**3 - self.weight_hub_radius_mm**3)

    @cached_property
    def weight_radius_mm(self) -> float:
        wanted = abs(self.wanted_weights[0]) / self.counterweight_mm
        exact = round(float(cbrt(1.5 * wanted / DENSITY + self.weight_hub_radius_mm**3)), 1)
        return min(max(exact, self.weight_hub_radius_mm + 0.2), self.weight_room_mm)

    @cached_property
    def weights(self) -> list[tuple[float, complex]]:
        """The height and unbalance of each counterweight, as built."""
        if not self.counterweight_mm:
            return []
        size = self.weight_unbalance(self.weight_radius_mm) * self.counterweight_mm
        return [
            (z, size * u / abs(u)) for z, u in zip(self.weight_heights_mm, self.wanted_weights, strict=True)
        ]

    @property
    def residual(self) -> tuple[float, float]:
        """The unbalance that is left, in kg·mm, and its couple, in kg·mm²."""
        force, couple = self._resultant(
            [*((z, self.row_unbalance * u) for z, u in self._rows()), *self.weights]
        )
        return round(abs(force), 9), round(abs(couple), 9)

    @property
    def shaken_body(self) -> tuple[float, float]:
        """The diameter and mass that the unbalance shakes: the mesh and its ring, taken as solid."""
        diameter = 2.4 * self.mesh.outer_radius_mm
        return diameter, DENSITY * math.pi / 4 * diameter**2 * self.height_mm

    @property
    def mass_kg(self) -> float:
        """Of all that lies between the input shaft and the ring."""
        mesh, cranks, quarter = self.mesh, self.cranks, math.pi / 4
        sleeve = quarter * (self.bearing.bore_mm**2 - self.shaft_diameter_mm**2) * self.pitch_mm
        guides = (
            quarter
            * (4 * mesh.guide_radius_mm**2 - self.guide_bore_mm**2)
            * (self.span_mm - self.rows * self.row_mm)
        )
        volume = self.rows * (sleeve + mesh.roller_volume_mm3) + guides
        if mesh.ring_bore_mm:
            volume += mesh.count * math.pi * mesh.roller_radius_mm**2 * self.span_mm
        if self.counterweight_mm:
            volume += math.pi * self.weight_radius_mm**2 * self.counterweight_mm
        if cranks:
            volume += quarter * cranks.count * cranks.bush_diameter_mm**2 * self.span_mm
            volume += quarter * (self.plate_diameter_mm**2 - self.plate_bore_mm**2) * cranks.plate_mm
        bearings = self.rows * self.bearings * self.bearing.mass_kg + 2 * self.shaft_bearing.mass_kg
        return DENSITY * volume + self.rows * self.orbiter_kg + bearings

    def _rows(self) -> list[tuple[float, complex]]:
        return list(zip(self.centres_mm, self.phases, strict=True))

    def _resultant(self, vectors: list[tuple[float, complex]]) -> tuple[complex, complex]:
        return sum((v for _, v in vectors), 0j), sum(((z - self.middle_mm) * v for z, v in vectors), 0j)

    def on_shaft(self, row_force: complex, omega: float) -> list[tuple[float, complex]]:
        """The heights and forces on the shaft, with the unbalances at a speed in rad/s."""
        whole = row_force + centrifugal_force(self.row_unbalance, omega)
        return [
            *((z, whole * u) for z, u in self._rows()),
            *((z, centrifugal_force(u, omega)) for z, u in self.weights),
        ]

    def reactions(self, forces: list[tuple[float, complex]]) -> tuple[complex, complex]:
        """What the shaft passes to its lower and its upper bearing."""
        low, high = self.supports_mm
        upper = sum((force * (z - low) / (high - low) for z, force in forces), 0j)
        return sum((force for _, force in forces), 0j) - upper, upper
