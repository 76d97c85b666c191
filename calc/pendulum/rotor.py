"""The rotor: a hub with two discs, the pendulums between them, and arms for the ploughs and the scraper.

Heights are over the bowl's floor. In plan the lower roller stands near +X, and the rotor turns anticlockwise.
"""

import cmath
import math
from dataclasses import dataclass

from drivewright.calc.core.mechanics import angular_speed, centrifugal_force
from drivewright.calc.core.numbers import at_least, round_up
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BOLT_SIZES, BoltCircle, size_bolt_circle
from drivewright.calc.elements.keys import Key, size_key
from drivewright.calc.elements.retainers import LockNut, lock_nut
from drivewright.calc.elements.shaft_model import usual_fillet
from drivewright.calc.elements.welds import ring_weld, size_weld
from drivewright.calc.materials import Material, find_material
from drivewright.calc.pendulum.bars import held_factor, rate_bar, thickness_for
from drivewright.calc.pendulum.inputs import PendulumMixerInputs
from drivewright.calc.pendulum.linkage import turn_for
from drivewright.calc.pendulum.pendulums import Pendulum, Room, size_pendulums
from drivewright.calc.pendulum.ploughs import CLEARANCE_MM, Blade, Plough, size_ploughs
from drivewright.calc.pendulum.process import Process
from drivewright.calc.pendulum.rollers import Roller, place_rollers, size_roller

PLOUGH_ARMS_DEG = (80.0, 260.0)
SCRAPER_DEG = -50.0


@dataclass(frozen=True)
class Drive:
    """What turns the rotor: the motor's rated torque at the main shaft, and the speed that the gears give."""

    torque_nm: float
    speed_rpm: float
    load_factor: float
    peak_factor: float
    life_h: float

    @property
    def held_nm(self) -> float:
        """What welded parts are rated for."""
        return held_factor(self.load_factor, self.peak_factor) * self.torque_nm

    @property
    def peak_nm(self) -> float:
        return self.peak_factor * self.torque_nm


@dataclass(frozen=True)
class Hub:
    """It is welded into the lower disc, and ends in a spigot for the upper one."""

    bore_mm: float
    spigot_mm: float
    key: Key
    nut: LockNut
    bolts: BoltCircle
    weld_mm: float

    @property
    def chamfer_mm(self) -> float:
        return usual_fillet(self.bore_mm)

    @property
    def diameter_mm(self) -> float:
        return self.bolts.flange_diameter_mm


@dataclass(frozen=True)
class Scraper:
    """An upright blade at the wall, bolted to the front of a square bracket on the end of its arm."""

    inner_mm: float
    outer_mm: float
    bottom_mm: float
    top_mm: float
    thickness_mm: float
    bracket_mm: float
    bolt_mm: float
    bolts_z_mm: tuple[float, float]

    @property
    def bolt_radius_mm(self) -> float:
        return self.inner_mm + self.bracket_mm / 2


@dataclass(frozen=True)
class Rotor:
    """`bottom_mm` is the underside of the lower disc and of the hub."""

    roller: Roller
    pendulum: Pendulum
    ploughs: list[Plough]
    scraper: Scraper
    hub: Hub
    bottom_mm: float
    disc_mm: float
    steel: Material

    @property
    def disc_diameter_mm(self) -> float:
        return self.pendulum.disc_diameter_mm

    @property
    def upper_disc_z_mm(self) -> float:
        return self.bottom_mm + self.disc_mm + self.pendulum.spacing_mm

    @property
    def top_mm(self) -> float:
        """The top of the upper disc and of the hub."""
        return self.upper_disc_z_mm + self.disc_mm

    @property
    def plough_turns_deg(self) -> list[float]:
        """How each plough's own frame is turned, so that its post stands under its arm."""
        return [
            arm - math.degrees(cmath.phase(p.post))
            for arm, p in zip(PLOUGH_ARMS_DEG, self.ploughs, strict=True)
        ]


def size_rotor(
    inputs: PendulumMixerInputs,
    sheet: Sheet,
    process: Process,
    blade: Blade,
    drive: Drive,
    shaft_mm: float,
    seat_mm: float,
) -> Rotor:
    """The rotor for a main shaft of one diameter among the rollers and another in the hub."""
    steel, rollers, own = find_material(inputs.material), sheet.at("rollers"), sheet.at("rotor")
    path = place_rollers(inputs.rollers, rollers, process, shaft_mm)
    pressing = centrifugal_force(
        path.mass_kg, angular_speed(drive.speed_rpm), path.reach_mm - path.least_gap_mm
    )
    pins = find_material(inputs.pendulums.material)
    roller = size_roller(
        inputs.rollers,
        rollers,
        process,
        path,
        drive.load_factor * pressing,
        drive.speed_rpm,
        drive.life_h,
        pins,
    )
    blade_top = blade.widths_mm[1] * math.sin(math.radians(max(blade.angles_deg)))
    bottom = round_up(max(path.heights_mm[1] + roller.hub_height_mm + 10, blade_top + process.scaled(80, 70)))
    torques = drive.held_nm, drive.peak_nm
    ploughs = size_ploughs(inputs.ploughs, sheet.at("ploughs"), blade, *torques, bottom, steel)
    hub = _size_hub(inputs, own, seat_mm, drive, steel)
    disc = _disc_thickness(inputs, own, process, ploughs, 0.6 * path.reach_mm, steel)
    spacing = max(hub.key.length_mm + 2 * hub.chamfer_mm + 6 - 2 * disc, hub.bolts.thread.tapped_depth_mm)
    room = Room(bottom + disc, disc, spacing, hub.diameter_mm, drive.speed_rpm, drive.load_factor, steel)
    pendulum = size_pendulums(inputs.pendulums, sheet.at("pendulums"), roller, room)
    scraper = _size_scraper(process, ploughs, bottom + disc)
    rotor = Rotor(roller, pendulum, ploughs, scraper, hub, bottom, disc, steel)
    own.results(disc_diameter_mm=rotor.disc_diameter_mm, disc_thickness_mm=disc)
    own.note(
        "The scraper, its arm and its bolts are proportioned by a rule of thumb, and are not rated. Nor are "
        "the bolts of the ploughs' blades, which the sand presses against their posts."
    )
    _check_room(own, rotor)
    return rotor


def _size_hub(inputs: PendulumMixerInputs, sheet: Sheet, bore: float, drive: Drive, steel: Material) -> Hub:
    """The lower disc carries the ploughs' torque; the upper one only shares the rollers' drag."""
    key = size_key(
        sheet.at("key"), inputs.rotor.key, bore, drive.torque_nm, steel, peak_factor=drive.peak_factor
    )
    nut = lock_nut(bore - 1)
    spigot = round_up(max(bore + 5 * key.hub_depth_mm, nut.outer_diameter_mm), 2)
    bolts = size_bolt_circle(
        sheet.at("disc_bolts"),
        inputs.rotor.disc_bolts,
        lambda screw: round_up(spigot + 2 * screw.edge_mm),
        torque_nm=inputs.power.roller_share * drive.peak_nm / 2,
    )
    line = ring_weld(bolts.flange_diameter_mm)
    weld = size_weld(sheet.at("hub_weld"), inputs.rotor.hub_weld, line, steel, torque_nm=drive.peak_nm)
    return Hub(bore, spigot, key, nut, bolts, weld)


def _disc_thickness(
    inputs: PendulumMixerInputs,
    sheet: Sheet,
    process: Process,
    ploughs: list[Plough],
    root_mm: float,
    steel: Material,
) -> float:
    """The lower disc's arms are cantilevers, which the sand drags back, presses down and twists."""
    width, overhang = ploughs[0].flange_diameter_mm, max(ploughs[0].post.real - root_mm, 0) / 1000
    force = max(plough.force_n for plough in ploughs)
    down = max(plough.force_n / math.tan(math.radians(plough.angle_deg)) for plough in ploughs)
    moments = {
        "flatwise_nm": down * overhang,
        "edgewise_nm": force * overhang,
        "torque_nm": force * ploughs[0].top_mm / 1000,
    }
    needed = max(thickness_for(width, steel, **moments), round_up(process.scaled(24, 14), 2))
    thickness = sheet.choose("disc_thickness_mm", inputs.rotor.disc_thickness_mm, needed)
    rate_bar(
        sheet.at("plough_arm"), width, thickness, steel, **moments, remedy="Raise rotor.disc_thickness_mm"
    )
    return thickness


def _size_scraper(process: Process, ploughs: list[Plough], arm_top: float) -> Scraper:
    """It cleans the wall from the lower plough's crest to the rim."""
    bracket, thickness = process.scaled(45, 30), process.scaled(10, 6)
    outer = math.floor(math.sqrt((process.radius_mm - CLEARANCE_MM) ** 2 - (bracket / 2 + thickness) ** 2))
    held = min(arm_top, process.height_mm)
    bottom = float(math.floor(min(*(plough.height_mm for plough in ploughs), held / 2)))
    bolts = round(0.8 * bottom + 0.2 * held), round(0.2 * bottom + 0.8 * held)
    size = at_least(bracket / 4, BOLT_SIZES)
    return Scraper(outer - 2 * bracket, outer, bottom, process.height_mm, thickness, bracket, size, bolts)


def _check_room(sheet: Sheet, rotor: Rotor) -> None:
    """Clearances in plan, with the rollers at both ends of their adjustment and swing."""
    pendulum, path = rotor.pendulum, rotor.roller.path
    turns = [turn_for(pendulum.linkage, gap) for gap in (path.least_gap_mm, path.greatest_gap_mm)]
    centres = [
        side * pendulum.linkage.roller(turn, swing) for turn in turns for swing in (0, 1) for side in (1, -1)
    ]
    arm = max(abs(plough.post) + plough.flange_diameter_mm / 2 for plough in rotor.ploughs)
    wall = path.reach_mm + path.diameter_mm / 2 - CLEARANCE_MM
    remedy = "Lower ploughs.step_radius_mm or motor.power_kw, or raise bowl.diameter_mm"
    check_room(sheet, "wall_room", wall, arm, remedy)
    corners = [cmath.rect(rotor.scraper.inner_mm, math.radians(SCRAPER_DEG))]
    for plough, turn in zip(rotor.ploughs, rotor.plough_turns_deg, strict=True):
        for width, outer, inner in plough.blade.strips:
            edges = 0.0, plough.side(width, plough.thickness_mm).real
            places = [inner + (outer - inner) * step / 8 for step in range(9)]
            corners += [complex(x, y) * cmath.rect(1, math.radians(turn)) for x in places for y in edges]
        # The post, and its flange where that hangs as low as the upper roller.
        low = plough.top_mm - plough.flange_thickness_mm < path.heights_mm[1] + path.width_mm
        post = complex(plough.post_thickness_mm, plough.post_chord_mm) / 2
        rim = [plough.flange_diameter_mm / 2 * 1j ** (step / 6) for step in range(24)]
        offsets = rim if low else [post, -post, post.conjugate(), -post.conjugate()]
        corners += [(plough.post + offset) * cmath.rect(1, math.radians(turn)) for offset in offsets]
    nearest = min(abs(corner - centre) for corner in corners for centre in centres)
    remedy = "Raise ploughs.inner_radius_mm, or lower rollers.diameter_mm"
    check_room(sheet, "plough_room", nearest, path.diameter_mm / 2 + CLEARANCE_MM, remedy)
