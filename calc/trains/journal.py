"""The one bearing of a carrier that has no shaft of its own."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from drivewright.calc.core.mechanics import GRAVITY
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingInputs,
    BearingLoad,
    pick_bearing,
    rate_bearing,
    require_type,
)
from drivewright.calc.elements.cartridge_housing import HOUSING_STEEL
from drivewright.calc.elements.retainers import RetainingRing, bore_ring, rate_ring, shaft_ring
from drivewright.calc.materials import find_material
from drivewright.calc.trains.stage import Stage

_TYPES = ("deep-groove", "spherical-roller")
_PICKS = 10
_LEAST_STUB = 0.25
"""The stub that carries a free carrier, over the centre distance: a rule of thumb."""


@dataclass(frozen=True)
class Journal:
    """A bearing in a wall, between shoulders and retaining rings. Its carrier can tilt, and so floats."""

    bearing: Bearing
    gap_mm: float

    @property
    def inner_ring(self) -> RetainingRing:
        return shaft_ring(self.bearing.bore_mm)

    @property
    def outer_ring(self) -> RetainingRing:
        return bore_ring(self.bearing.outer_diameter_mm)

    @property
    def shoulder_mm(self) -> float:
        bearing = self.bearing
        return round_up(max(bearing.shaft_shoulder_mm, bearing.bore_mm + 2 * bearing.fillet_mm + 1), 0.5)

    @property
    def lip_mm(self) -> float:
        """The bore of the wall below the bearing."""
        bearing = self.bearing
        return min(bearing.housing_shoulder_mm, bearing.outer_diameter_mm - 2 * bearing.fillet_mm - 1)

    @property
    def overhang_mm(self) -> float:
        """Of the journal, past the bearing."""
        return round_up(self.inner_ring.thickness_mm + max(self.inner_ring.edge_mm, 1), 0.5)

    @property
    def below_top_mm(self) -> float:
        """From the top of the wall to the bearing's lower face."""
        closing = round_up(self.outer_ring.thickness_mm + max(self.outer_ring.edge_mm, 1), 0.5)
        return max(closing, self.overhang_mm) + self.bearing.width_mm

    @property
    def least_plate_mm(self) -> float:
        """For a journal that comes from below."""
        return self.below_top_mm + round_up(max(self.bearing.width_mm / 4, 2))

    @property
    def least_wall_mm(self) -> float:
        """For one that comes from above, and ends within the wall."""
        return max(self.least_plate_mm, self.below_top_mm + self.overhang_mm + self.gap_mm)

    @property
    def rings_clear(self) -> bool:
        """Whether what turns with the journal passes what stands in the wall."""
        turning = max(self.inner_ring.free_diameter_mm, self.shoulder_mm)
        return turning + 1 <= min(self.outer_ring.free_diameter_mm, self.lip_mm)


def _loads(stage: Stage, below: Stage | None) -> list[BearingLoad]:
    """The duty table, and then the peak. The weight counts both ways, as the gearbox may stand or lie."""
    service, weight = stage.duty.service, GRAVITY * stage.orbiting_kg
    radial = below.stray_force_n("sun") if below else 0
    thrust = below.thrust_n("sun") if below else stage.thrust_n("carrier")
    turning = stage.speeds_rpm["carrier"] - (0 if below else stage.speeds_rpm["output_ring"])

    def row(torque: float, speed: float, share: float) -> BearingLoad:
        return BearingLoad(torque * radial + weight, torque * thrust + weight, speed * turning, share)

    rows = [
        row(service.application_factor * step.torque_share, step.speed_share, step.time_share)
        for step in service.table
    ]
    return [*rows, row(service.greatest_factor, 0, 0)]


def size_journal(sheet: Sheet, stage: Stage, below: Stage | None) -> Journal:
    """For a carrier in one piece with the sun `below` or, without one, for a free one, between its pins."""
    page, rows, life = sheet.at("carrier_bearing"), _loads(stage, below), stage.duty.service.life_h
    inputs = stage.plan.spec.carrier_bearing or BearingInputs()
    distance = stage.train.center_distance_mm
    bore = below.train.sun.tip_diameter_mm + 0.5 if below else _LEAST_STUB * distance
    room = math.inf if below else 1.8 * distance - stage.planet.pin_mm - 2

    def journals() -> Iterator[Journal]:
        """Rising in size, for as long as the retaining rings ask for more."""
        outer = 0.0
        for _ in range(1 if inputs.designation else _PICKS):
            bearing = pick_bearing(
                inputs, rows, life, types=_TYPES, min_bore_mm=bore, min_outer_mm=outer, where=page.where
            )
            outer = bearing.outer_diameter_mm + 1
            yield Journal(bearing, stage.planet.spacer_mm)

    def attempt(trial: Sheet, journal: Journal) -> Journal:
        _require_fit(trial, journal, bore, room)
        rate_bearing(trial, journal.bearing, rows, life, inputs=inputs)
        remedy = f"Lower helix_angle_deg, or give {page.path('designation')} a larger size"
        mild = find_material(HOUSING_STEEL)
        for name, ring, steel in (
            ("inner_ring", journal.inner_ring, stage.carrier.material if below else mild),
            ("outer_ring", journal.outer_ring, mild),
        ):
            chamfer = journal.bearing.fillet_mm
            rate_ring(trial.at(name), ring, rows[-1].axial_n, steel, chamfer_mm=chamfer, remedy=remedy)
        return journal

    return page.first_passing(journals(), attempt)


def _require_fit(sheet: Sheet, journal: Journal, bore_mm: float, room_mm: float) -> None:
    bearing = journal.bearing
    require_type(sheet, bearing, _TYPES, "this bearing must hold the carrier both ways by itself")
    if bearing.bore_mm < bore_mm:
        problem = f"it needs a bore of {bore_mm:.4g} mm, and has {bearing.bore_mm:g}"
        remedy = "Use a larger bearing or, if there is none, lower the duty"
        raise sheet.refusal("designation", bearing.designation, problem, remedy)
    if bearing.outer_diameter_mm > room_mm:
        problem = f"it is {bearing.outer_diameter_mm:g} mm across, and the pins leave {room_mm:.4g}"
        raise sheet.refusal("designation", bearing.designation, problem, "Use a smaller one, or larger gears")
    if not journal.rings_clear:
        problem = "it is too thin for retaining rings inside and outside"
        raise sheet.refusal("designation", bearing.designation, problem, "Use a heavier series")
