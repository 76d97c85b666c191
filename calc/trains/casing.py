"""The housing: a barrel round each stage, walls between them, and a shaft's cartridge at each end.

It is put together from the bottom up. The bolts of each barrel come from above, through whatever covers it,
and enter the wall or the cartridge below.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypedDict

from drivewright.calc.core.choosing import settle
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BoltCircle, Thread, pick_bolt_circle, rate_bolt_circle
from drivewright.calc.elements.cartridge import HEAD_Z_MM, Cartridge
from drivewright.calc.elements.cartridge_housing import Housing, Joint, house_cartridge
from drivewright.calc.elements.shaft_model import Shaft
from drivewright.calc.trains import ends
from drivewright.calc.trains.chamber import Chamber, bolted_plate_mm, lay_chamber
from drivewright.calc.trains.journal import Journal, size_journal
from drivewright.calc.trains.specs import GearboxDuty, GearboxSpec
from drivewright.calc.trains.stage import Stage

_LAND_MM = 2.0
"""The least steel between a hole and its neighbour or an edge."""
_LEAST_WALL_MM = 8.0
_LEAST_OIL_HOLE_MM = 5.0


@dataclass(frozen=True)
class Barrel:
    """A tube with holes along it; a fixed ring's teeth are cut in it."""

    bore_mm: float
    bolts: BoltCircle
    first_bolt_deg: float

    @property
    def outer_mm(self) -> float:
        screw = self.bolts.thread
        return round_up(self.bolts.circle_mm + max(2 * screw.edge_mm, screw.counterbore_mm + 2 * _LAND_MM))

    def between_bolts_deg(self, index: int) -> float:
        return self.first_bolt_deg + 360 * (index + 0.5) / self.bolts.count


@dataclass(frozen=True)
class Wall:
    """The roof of a chamber. It holds the bearing of a carrier, or a fixed carrier, or a fixed sun.

    `link` runs from the sun below to the carrier above. `tube_mm` is the outside and the bore of a fixed sun.
    """

    thickness_mm: float
    journal: Journal | None
    link: Shaft | None = None
    tube_mm: tuple[float, float] | None = None
    oil_circle_mm: float = 0.0
    oil_hole_mm: float = 0.0


@dataclass(frozen=True)
class Storey:
    chamber: Chamber
    barrel: Barrel
    wall: Wall | None

    @property
    def top_z_mm(self) -> float:
        return self.chamber.roof_z_mm + (self.wall.thickness_mm if self.wall else 0)

    def mass_kg(self, spigot_mm: float) -> float:
        """An estimate, without what is counted with the cartridges' shafts."""
        chamber, barrel, wall, stage = self.chamber, self.barrel, self.wall, self.chamber.stage
        carrier, ring, sun = stage.carrier, chamber.fixed_ring, stage.train.sun
        mass = stage.orbiting_kg + (chamber.turning.mass_kg if chamber.turning else 0)
        mass += disc_kg(barrel.outer_mm, barrel.bore_mm, chamber.height_mm + 2 * spigot_mm)
        mass += disc_kg(barrel.bore_mm, ring.reference_diameter_mm, ring.width_mm) if ring else 0
        if not carrier.held_above and not chamber.pilot:  # that plate is the end of a shaft
            mass -= disc_kg(carrier.outer_mm, 0, carrier.lower_mm)
        if wall is None:
            return mass
        hole = wall.journal.shoulder_mm if wall.journal else carrier.hole_mm
        if wall.tube_mm:
            hole, length = wall.tube_mm[1], chamber.roof_z_mm - chamber.teeth_z_mm(sun)[0]
            mass += disc_kg(sun.reference_diameter_mm, hole, length)
        return (
            mass + disc_kg(barrel.outer_mm, hole, wall.thickness_mm) + (wall.link.mass_kg if wall.link else 0)
        )


@dataclass(frozen=True)
class Casing:
    """`storeys` run from the top down. The cartridges' inner faces are at nil and at `top_z_mm`."""

    storeys: tuple[Storey, ...]
    spigot_mm: float
    upper: Housing
    lower: Housing
    top_z_mm: float

    @property
    def outer_mm(self) -> float:
        return max(storey.barrel.outer_mm for storey in self.storeys)

    @property
    def mass_kg(self) -> float:
        """An estimate, without the fasteners."""
        storeys = sum(storey.mass_kg(self.spigot_mm) for storey in self.storeys)
        return storeys + self.upper.mass_kg + self.lower.mass_kg


def cover_wall(chamber: Chamber) -> Wall | None:
    """Between the top chamber and the upper cartridge, where the sun or the carrier is fixed."""
    thickness = round_up(max(_LEAST_WALL_MM, chamber.least_bore_mm / 22))
    return None if chamber.fixed_ring else Wall(thickness, None)


def upper_face(chamber: Chamber, wall: Wall | None) -> float:
    """The height of the upper cartridge's inner face. Over a wall, it leaves room for the shaft's collar."""
    return chamber.roof_z_mm + (wall.thickness_mm + HEAD_Z_MM + chamber.gap_mm if wall else 0)


def lay_casing(
    sheet: Sheet, spec: GearboxSpec, duty: GearboxDuty, stages: Sequence[Stage], reaction_nm: float
) -> Casing:
    """`stages` run from the top down; `reaction_nm` is the nominal torque that holds the gearbox."""
    pages, last = [sheet.at(stage.plan.where) for stage in stages], len(stages) - 1
    chambers = [lay_chamber(pages[i], stage, lowest=i == last) for i, stage in enumerate(stages)]
    cover = cover_wall(chambers[0])
    upper = ends.upper_shaft(sheet, spec, duty, chambers[0], upper_face(chambers[0], cover))
    lower = ends.lower_shaft(sheet, spec, duty, chambers[-1])
    if cover and stages[0].flow.fixed == "sun":
        cover = replace(cover, tube_mm=ends.sun_tube(pages[0], stages[0], upper))
    journals = [size_journal(pages[i], stages[i], stages[i + 1]) for i in range(last)]
    inverted = stages[0].flow.inverted
    barrels: list[Barrel] = []
    for index, chamber in enumerate(chambers):
        beside = [cartridge for cartridge, end in ((upper, 0), (lower, last)) if index == end]
        held = stages[index:] if inverted else stages[: index + 1]
        loads = _joint_loads(held, chambers, lower if inverted else upper)
        seated, above = journals[max(index - 1, 0) : index + 1], barrels[-1] if barrels else None
        barrels.append(_barrel(pages[index], chamber, beside, seated, above, loads))
    spigot = round_up(2.5 + max(barrel.bore_mm for barrel in barrels) / 200)
    storeys = _stacked(pages, chambers, barrels, cover, journals, spigot)
    top = upper_face(storeys[0].chamber, cover)

    def housed(cartridge: Cartridge, joint: Joint, output: bool) -> Housing:
        if output:
            return house_cartridge(sheet.at("output_shaft"), spec.output_shaft, cartridge, joint, reaction_nm)
        return house_cartridge(sheet.at("input_shaft"), spec.input_shaft, cartridge, joint)

    through = top - storeys[0].chamber.floor_z_mm + 2 * spigot
    roof = housed(upper, replace(_joint(barrels[0], spigot, -1), through_mm=through), inverted)
    floor = housed(lower, replace(_joint(barrels[-1], spigot, 1), tapped=True), not inverted)
    return Casing(storeys, spigot, roof, floor, top)


def _joint(barrel: Barrel, spigot_mm: float, sense: int) -> Joint:
    return Joint(barrel.outer_mm, barrel.bolts, barrel.bore_mm, spigot_mm, sense * barrel.first_bolt_deg)


class _JointLoads(TypedDict):
    torque_nm: float
    axial_n: float
    moment_nm: float
    shear_n: float


def _joint_loads(stages: Sequence[Stage], chambers: Sequence[Chamber], driving: Cartridge) -> _JointLoads:
    """The peak loads on a joint, which holds these stages and the input shaft against the mounting flange."""
    peak = stages[0].duty.service.greatest_factor
    length = 1.5 * sum(chamber.height_mm for chamber in chambers)
    return {
        "torque_nm": peak * sum(stage.torque_nm(stage.flow.fixed) for stage in stages),
        "axial_n": peak * max(stage.thrust_n(gear) for stage in stages for gear in ("sun", "ring")),
        "moment_nm": peak * driving.duty.radial_n * (length - driving.key_z_mm) / 1000,
        "shear_n": peak * driving.duty.radial_n,
    }


def _barrel(
    sheet: Sheet,
    chamber: Chamber,
    cartridges: Sequence[Cartridge],
    journals: Sequence[Journal],
    above: Barrel | None,
    loads: _JointLoads,
) -> Barrel:
    """No narrower than the one above, and wide enough for the bearings in its roof and floor."""
    seats = [cartridge.bearing.outer_diameter_mm for cartridge in cartridges]
    seats += [journal.bearing.outer_diameter_mm for journal in journals]
    bore, ring = round_up(max(chamber.least_bore_mm, 1.1 * max(seats) + 8)), chamber.fixed_ring

    def circle(screw: Thread) -> float:
        least = [max(bore, above.bore_mm if above else 0) + screw.counterbore_mm + 2 * _LAND_MM]
        least += [ring.outer_diameter_mm + 2 * ring.full_rim_mm + screw.clearance_hole_mm] if ring else []
        least += [above.bolts.circle_mm] if above else []
        return round_up(max(*least, *(cartridge.least_circle_mm(screw) for cartridge in cartridges), 0))

    inputs, page = chamber.stage.plan.spec.housing_bolts, sheet.at("housing_bolts")
    bolts = pick_bolt_circle(inputs, circle, **loads)
    screw = bolts.thread
    pitch = max(screw.spacing_mm, screw.clearance_hole_mm + chamber.plug.thread_mm + 2 * _LAND_MM)
    bolts = replace(bolts, circle_mm=max(bolts.circle_mm, round_up(pitch / math.sin(math.pi / bolts.count))))
    barrel = _clear_of(Barrel(bore, bolts, 0.0), above) if above else Barrel(bore, bolts, 0.0)
    settle(page, inputs, size_mm=bolts.size_mm, count=bolts.count, grade=bolts.grade)
    rate_bolt_circle(page, barrel.bolts, inputs=inputs, **loads)
    return barrel


def _clear_of(barrel: Barrel, above: Barrel) -> Barrel:
    """Turned, or else widened, until its counterbores in the wall miss the holes for the barrel above."""
    ours, theirs = barrel.bolts, above.bolts
    half_step = 180 / math.lcm(ours.count, theirs.count)
    needed = (ours.thread.counterbore_mm + theirs.size_mm) / 2 + _LAND_MM
    if abs(cmath.rect(ours.circle_mm, math.radians(half_step)) - theirs.circle_mm) / 2 < needed:
        ours = replace(ours, circle_mm=round_up(theirs.circle_mm + 2 * needed))
    return Barrel(barrel.bore_mm, ours, above.first_bolt_deg + half_step)


def _stacked(
    pages: Sequence[Sheet],
    chambers: Sequence[Chamber],
    barrels: Sequence[Barrel],
    cover: Wall | None,
    journals: Sequence[Journal],
    spigot_mm: float,
) -> tuple[Storey, ...]:
    """Each chamber on the wall of the one below, with the shafts that pass those walls."""
    chamber, storeys = chambers[-1], []
    for index in range(len(chambers) - 1, 0, -1):
        barrel, upper, journal = barrels[index], barrels[index - 1], journals[index - 1]
        rim = max(bolted_plate_mm(barrel.bolts.thread), upper.bolts.thread.tapped_depth_mm + _LAND_MM)
        thickness = max(rim + 2 * spigot_mm, journal.least_wall_mm)
        above = replace(chambers[index - 1], floor_z_mm=chamber.roof_z_mm + thickness)
        link = ends.linking_shaft(
            pages[index], above, chamber, journal, above.floor_z_mm - journal.below_top_mm
        )
        room = (min(barrel.bore_mm, upper.bore_mm) - journal.outer_ring.groove_diameter_mm) / 2 - 2 * _LAND_MM
        hole = round_down(min(room / 2, 30)) if chamber.stage.flow.fixed == "ring" else 0
        circle = round_down(min(barrel.bore_mm, upper.bore_mm) - hole - 2 * _LAND_MM)
        oil = (circle, hole) if hole >= _LEAST_OIL_HOLE_MM else (0.0, 0.0)
        storeys.append(Storey(chamber, barrel, Wall(thickness, journal, link, None, *oil)))
        chamber = above
    return Storey(chamber, barrels[0], cover), *reversed(storeys)
