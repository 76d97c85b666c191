"""The carrier: a sleeve on the axle, a tube for each star, a post for each scraper, and box spokes between.

A disc on each face closes the gearbox from below; a rubber ring on its rim runs in the housing.
"""

from dataclasses import dataclass

from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import GRAVITY, disc_kg, steel_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.seals import rubbing_speed
from drivewright.calc.elements.sections import box, section_stress
from drivewright.calc.pan.duty import GAP_MM, Running
from drivewright.calc.pan.scrapers import Scrapers
from drivewright.calc.pan.star_shaft import StarShaft
from drivewright.calc.pan.stars import Stars
from drivewright.calc.pan.weldments import check_steel, weldment_plates

SEAL_GAP_MM = 4.0
"""From a disc's rim to the housing, which its rubber ring fills."""
SEAL_LIP_MM = (12.0, 3.0)
"""How far that ring reaches over the disc's faces, and how thick it is there."""


class CarrierInputs(Inputs):
    height_mm: Length | None = key(None, "Height, which is the span of a star's bearings", le=3000)
    plate_mm: Length | None = key(None, "Plate of the box spokes", ge=3, le=80)


@dataclass(frozen=True)
class Carrier:
    spoke_mm: float
    """The width of a spoke."""
    plate_mm: float
    post_mm: float
    post_floor_mm: float
    bore_mm: float
    """Of the housing, where the discs run."""
    mass_kg: float
    """An upper estimate, with stars, scrapers and discs but without the sleeve."""

    @property
    def disc_diameter_mm(self) -> float:
        return self.bore_mm - 2 * SEAL_GAP_MM


def size_carrier(
    sheet: Sheet,
    inputs: CarrierInputs,
    running: Running,
    stars: Stars,
    scrapers: Scrapers,
    unit: StarShaft,
    gear_force_n: float,
    least_bore_mm: float,
) -> Carrier:
    """`sheet` is at `carrier`. A spoke is rated at the axis, with each force pointing the worst way."""
    orbit, levels, peak = stars.orbit_mm, unit.levels, running.duty.peak_factor
    post = max(scrapers.flange_diameter_mm, 6 * unit.screw.edge_mm)
    width, middle = round_up(0.7 * min(unit.tube_mm, post), 5), levels.bottom_z_mm + levels.height_mm / 2
    drag = max(stars.drag_n, scrapers.drag_n)
    twist = peak * (drag * (middle - stars.arm.drag_z_mm) + gear_force_n * (unit.gear_z_mm - middle)) / 1000
    sideways = (
        peak * max((stars.drag_n + gear_force_n) * orbit, scrapers.drag_n * scrapers.arm.reach_mm) / 1000
    )
    sagging = unit.mass_kg * GRAVITY * orbit / 1000

    def attempt(trial: Sheet, plate: float) -> float:
        if plate > min(width, levels.height_mm) / 3:
            raise trial.refusal("plate_mm", plate, f"a spoke is only {width:g} mm wide", "Lower it")
        section = box(levels.height_mm, width, plate)
        stress = section_stress(trial, section, sideways + sagging, torque_nm=twist)
        check_steel(trial, "spoke", stress, plate, "Raise carrier.plate_mm or carrier.height_mm")
        return plate

    plate = sheet.size("plate_mm", inputs.plate_mm, weldment_plates(orbit / 80), attempt)
    rim = SEAL_LIP_MM[0] + SEAL_GAP_MM + GAP_MM / 2
    bore = round_up(max(2 * (orbit + rim) + max(unit.tube_mm, post), least_bore_mm), 5)
    floor = round_up(max(scrapers.bolts.thread.tapped_depth_mm, unit.screw.tapped_depth_mm) + 4)

    count, posts, height = len(stars.centres), len(scrapers.angles_deg), levels.height_mm
    spokes = steel_kg((count + posts) * height * (2 * plate * orbit * (1 + width / height) + width**2))
    mass = (
        count * (unit.mass_kg + disc_kg(unit.tube_mm, 0, height + 30))
        + spokes
        + 2 * disc_kg(bore, 0, levels.disc_mm)
    )
    mass += posts * (scrapers.mass_kg + disc_kg(post, 0, height))
    sheet.results(
        plate_mm=plate,
        disc_diameter_mm=bore - 2 * SEAL_GAP_MM,
        seal_speed_m_s=rubbing_speed(bore, running.carrier_rpm),
    )
    return Carrier(width, plate, post, floor, bore, mass)
