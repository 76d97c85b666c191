"""Sizing and rating the frame, its pivots and its tilt cylinder together."""

import math
from dataclasses import dataclass, replace
from functools import partial

from drivewright.calc.core.mechanics import GRAVITY
from drivewright.calc.core.numbers import at_least, round_down
from drivewright.calc.core.room import check_fit
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.drum import gimbal as gimbal_sizes
from drivewright.calc.drum.body import combined
from drivewright.calc.drum.cylinders import Supply, cylinder_ladders, make_cylinder, rate_cylinder
from drivewright.calc.drum.frame import Cargo, Frame
from drivewright.calc.drum.frame_loads import Forces, forces
from drivewright.calc.drum.ladder import Ladder, Sizes, climb
from drivewright.calc.drum.mixer_inputs import CylinderInputs, FrameInputs
from drivewright.calc.drum.pins import PINS_MM, collar_diameter, rate_clevis, rate_pin
from drivewright.calc.drum.road import Case, on_the_road
from drivewright.calc.drum.tilting import Base, Linkage, lay_base, lay_linkage
from drivewright.calc.elements.notches import in_section
from drivewright.calc.elements.plates import plates_from
from drivewright.calc.elements.sections import (
    TUBES_MM,
    Section,
    box,
    rate_section,
    rectangle,
    section_stress,
    section_stresses,
)
from drivewright.calc.elements.welds import box_weld, size_weld, weld_stress
from drivewright.calc.materials import Material, find_material

SIDES_MM = tuple(TUBES_MM)
WALLS_MM = (3, 4, 5, 6, 8, 10, 12.5, 16, 20, 25)
_SIDE_PER_WALL = (5, 16)
"""The least and the usual."""
_LEAST_PLATE_MM = 6
_TUBE_CHECKS = ("frame.rail", "frame.cross", "frame.bracket", "frame.base")


@dataclass(frozen=True)
class FrameDuty:
    """`torque_nm` is the most that the drive can give."""

    discharge_deg: float
    torque_nm: float
    shock_factor: float
    min_safety: float
    supply: Supply


@dataclass(frozen=True)
class Chassis:
    """The tilting frame, its cylinder and its base, with the throats of their rated welds."""

    frame: Frame
    linkage: Linkage
    base: Base
    material: Material
    bracket_throat_mm: float
    cross_throat_mm: float


@dataclass(frozen=True)
class _Loads:
    """On a member's worst section, in one case."""

    moment_nm: float
    normal_n: float = 0.0
    shear_n: float = 0.0
    torque_nm: float = 0.0


class _Rating:
    """One trial of the sizes."""

    def __init__(
        self, sheet: Sheet, inputs: FrameInputs, duty: FrameDuty, frame: Frame, linkage: Linkage
    ) -> None:
        self.sheet, self.inputs, self.duty, self.frame, self.linkage = sheet, inputs, duty, frame, linkage
        self.steel = find_material(inputs.material)
        self.tube = box(frame.side_mm, frame.side_mm, frame.wall_mm)
        cases = on_the_road(linkage.tilts_deg, duty.shock_factor, inputs.braking_g)
        self.cases: list[Forces] = [forces(frame, linkage, case, duty.torque_nm) for case in cases]
        self.thicker_tube = f"Raise {sheet.path('section_mm')} or {sheet.path('wall_mm')}"
        self.thicker_plate = f"Raise {sheet.path('plate_mm')}"

    def member(self, name: str, section: Section, cases: list[_Loads]) -> None:
        loads = max(cases, key=lambda case: section_stress(UNRECORDED, section, **vars(case)))
        steel, remedy = self.steel, self.thicker_tube
        if section is not self.tube:
            steel, remedy = in_section(steel, self.frame.mount_mm), self.thicker_plate
        least = self.duty.min_safety
        rate_section(self.sheet.at(name), section, steel, min_safety=least, remedy=remedy, **vars(loads))

    def weld(self, name: str, cases: list[_Loads]) -> float:
        line, inputs = box_weld(self.frame.side_mm, self.frame.side_mm), getattr(self.inputs, name)
        loads = max(
            cases, key=lambda case: weld_stress(*section_stresses(UNRECORDED, line.unit, **vars(case)))
        )
        most = 1.2 * self.frame.wall_mm
        return size_weld(self.sheet.at(name), inputs, line, self.steel, max_throat_mm=most, **vars(loads))

    def brackets(self) -> float:
        """Cantilevers from the base. A square tube's corner feels the sum of the two moments."""
        height = -self.linkage.deck_mm / 1000
        cases = [
            _Loads((f.level_n + f.side_n) * height, f.upright_n, math.hypot(f.level_n, f.side_n))
            for f in self.cases
        ]
        self.sheet.at("bracket").results(height_mm=1000 * height)
        self.member("bracket", self.tube, cases)
        return self.weld("bracket_weld", cases)

    def cross_tubes(self) -> float:
        """Each is rated as simply supported, and its welds as if they clamped it."""
        frame, cases = self.frame, []
        span, rear_n = (
            frame.track_mm / 1000,
            combined(frame.rear_masses).kg * GRAVITY * self.duty.shock_factor,
        )
        for f in self.cases:
            # The cylinder is taken at its worst slant, and the thrust as a couple on the two rear tubes.
            couple = -f.thrust_n * frame.middle_mm / (frame.cross_z_mm[1] - frame.cross_z_mm[0])
            rolling = (self.duty.torque_nm - f.hub_side_n * frame.middle_mm / 1000) / 2
            lug = (frame.side_mm / 2 + self.linkage.cylinder.stand_off_mm) / 1000
            push, hub = abs(f.cylinder_n), f.hub_n + couple + rear_n / 2
            cases += [
                _Loads(math.sqrt(2) * push * span / 4, 0, push / 2, push * lug / 2),
                _Loads(
                    hub * (span - 2 * frame.cheek_mm / 1000) / 4 + f.thrust_n * span / 8 + rolling, 0, hub / 2
                ),
                _Loads(
                    f.tyre_n * span / 4 - f.tyre_side_n * frame.middle_mm / 2000, f.tyre_side_n, f.tyre_n / 2
                ),
            ]
        self.member("cross", self.tube, cases)
        return self.weld("cross_weld", [replace(case, moment_nm=case.moment_nm / 2) for case in cases])

    def rails(self) -> None:
        cases = [_Loads(f.rail_nm, (abs(f.cylinder_n) + f.thrust_n) / 2, f.upright_n) for f in self.cases]
        self.member("rail", self.tube, cases)

    def base_rails(self, base: Base) -> None:
        """Each spans its two feet, under a bracket's moment and half the cylinder's push."""
        height, foot = -self.linkage.deck_mm, -self.linkage.foot.real
        span = -base.rear_mm - self.frame.side_mm / 2
        arm = foot * (span - foot) / span
        cases = [
            _Loads(
                max(f.level_n * height, f.level_n * height * (1 - foot / span) + abs(f.cylinder_n) / 2 * arm)
                / 1000,
                f.level_n,
            )
            for f in self.cases
        ]
        self.member("base", self.tube, cases)

    def pedestal(self) -> None:
        """One cheek takes all the side load above its web. The reducer and the motor hang from the mount."""
        frame, sheet, (rear, front) = self.frame, self.sheet, self.frame.cheek_z_mm
        width = min(front - rear, -2 * frame.web_top_mm)
        cases = [
            _Loads(-f.hub_side_n * frame.web_top_mm / 1000, f.hub_n / 2, f.thrust_n / 2) for f in self.cases
        ]
        self.member("pedestal.cheek", rectangle(width, frame.plate_mm), cases)
        drive = frame.cargo.drive
        moment = self.duty.shock_factor * GRAVITY * drive.kg * (frame.cargo.face_z_mm - drive.z_mm) / 1000
        self.member("pedestal.mount", rectangle(2 * frame.cheek_mm, frame.mount_mm), [_Loads(moment)])
        shear = max(math.hypot(f.hub_n, f.thrust_n) for f in self.cases) / 2
        pin = frame.cargo.gimbal.pin_mm
        seat = min(frame.plate_mm, pin)
        moment = shear * (gimbal_sizes.GAP_MM + seat / 2) / 1000
        remedy = f"Raise gimbal.pin_mm or {sheet.path('plate_mm')}"
        rate_pin(sheet.at("pedestal.pin"), pin, moment, shear, seat, remedy)

    def pivots(self) -> None:
        frame, sheet = self.frame, self.sheet.at("pivot")
        force = max(math.hypot(f.upright_n, f.level_n) for f in self.cases)
        remedy = f"Raise {self.sheet.path('pivot_pin_mm')} or {self.sheet.path('plate_mm')}"
        rate_clevis(sheet, frame.pin_mm, force, frame.side_mm, frame.plate_mm, remedy)
        sheet.results(force_n=force)
        drop = (frame.top_mm - frame.side_mm - frame.pivot.imag) / 1000
        # The pin's head and ring tie the two ears together, so they share the side load.
        cases = [_Loads(f.side_n * drop / 2, f.upright_n / 2, f.level_n / 2) for f in self.cases]
        self.member("ear", rectangle(2 * frame.ear_base_mm, frame.plate_mm), cases)
        bush, room = collar_diameter(frame.pin_mm), frame.side_mm - 2 * frame.wall_mm - 2
        check_fit(sheet, "room", bush, self.thicker_tube, most=room)


def _rate_cylinder(sheet: Sheet, inputs: CylinderInputs, rating: _Rating) -> None:
    """It works with the machine at rest. On the road it is closed, and only its pins feel the shock."""
    frame, linkage, cylinder = rating.frame, rating.linkage, rating.linkage.cylinder
    pushes = [forces(frame, linkage, Case(tilt), 0).cylinder_n for tilt in linkage.tilts_deg]
    rate_cylinder(
        sheet,
        inputs,
        cylinder,
        rating.duty.supply,
        push_n=max(*pushes, 0),
        pull_n=max(-min(pushes), 0),
        stroke_mm=linkage.stroke_mm,
        closed_mm=linkage.closed_mm,
    )
    force, remedy = (
        max(abs(f.cylinder_n) for f in rating.cases),
        f"Raise {sheet.path('pin_mm')} or frame.plate_mm",
    )
    rate_clevis(sheet.at("pin"), cylinder.pin_mm, force, cylinder.eye_width_mm, frame.plate_mm, remedy)


def _ladders(sheet: Sheet, inputs: FrameInputs, cargo: Cargo) -> list[Ladder]:
    widest, wall = round_down(cargo.widest_tube_mm), inputs.wall_mm
    if (inputs.section_mm or SIDES_MM[0]) > widest:
        problem, remedy = (
            "the cross tubes would run into each other",
            f"Lower it to {widest:g}, or enlarge the drum",
        )
        raise sheet.refusal("section_mm", inputs.section_mm, problem, remedy)
    thickest = (inputs.section_mm or max(side for side in SIDES_MM if side <= widest)) / _SIDE_PER_WALL[0]
    if wall and wall > thickest:
        raise sheet.refusal("wall_mm", wall, "no tube has so thick a wall", f"Lower it to {thickest:g}")
    sides = [side for side in SIDES_MM if _SIDE_PER_WALL[0] * (wall or 0) <= side <= widest]
    plates = plates_from(_LEAST_PLATE_MM)
    on_plate = ["pedestal.cheek", "pedestal.mount", "pedestal.pin.pressure", "ear", "pivot.pressure"]
    return [
        Ladder(sheet, "section_mm", inputs.section_mm, sides, ["pivot.room"], _TUBE_CHECKS),
        Ladder(sheet, "plate_mm", inputs.plate_mm, plates, on_plate),
        Ladder(sheet, "pivot_pin_mm", inputs.pivot_pin_mm, PINS_MM, ["pivot.stress", "pivot.pressure"]),
    ]


def size_chassis(
    sheet: Sheet, inputs: FrameInputs, cylinder: CylinderInputs, cargo: Cargo, duty: FrameDuty
) -> Chassis:
    """Writes under `frame` and `hydraulics.cylinder`."""
    working = cargo.gear.drum.body.fill.tilt_deg
    ladders = _ladders(sheet.at("frame"), inputs, cargo)

    def rate(sheet: Sheet, sizes: Sizes, wall_step: int) -> Chassis:
        place, side = sheet.at("frame"), sizes["section_mm"]
        walls = [size for size in WALLS_MM if size <= side / _SIDE_PER_WALL[0]]
        usual = walls.index(at_least(side / _SIDE_PER_WALL[1], walls))
        wall = place.choose("wall_mm", inputs.wall_mm, float(walls[min(usual + wall_step, len(walls) - 1)]))
        frame = Frame(cargo, side, wall, sizes["plate_mm"], sizes["pivot_pin_mm"])
        linkage = lay_linkage(frame, make_cylinder(sizes), working, duty.discharge_deg)
        rating = _Rating(place, inputs, duty, frame, linkage)
        place.results(section_mm=side, wall_mm=wall, plate_mm=frame.plate_mm, track_mm=frame.track_mm)
        base = lay_base(frame, linkage)
        rating.rails()
        rating.base_rails(base)
        throats = rating.brackets(), rating.cross_tubes()
        rating.pedestal()
        rating.pivots()
        _rate_cylinder(sheet.at("hydraulics.cylinder"), cylinder, rating)
        return Chassis(frame, linkage, base, rating.steel, *throats)

    ladders += cylinder_ladders(sheet.at("hydraulics.cylinder"), cylinder)
    # The wall grows past its usual share only where the tube itself cannot.
    for step in range(1 if inputs.wall_mm else 5):
        trial = sheet.trial()
        chassis = climb(trial, ladders, partial(rate, wall_step=step))
        failed = [check.id for check in trial.record.checks if not check.passed]
        if not any(name.startswith(_TUBE_CHECKS) for name in failed):
            break
    sheet.adopt(trial)
    if "frame.pivot.room" in failed:
        problem, remedy = (
            "its bush would cut through the bracket",
            "Lower it or frame.wall_mm, or raise frame.section_mm",
        )
        raise sheet.refusal("frame.pivot_pin_mm", chassis.frame.pin_mm, problem, remedy)
    sheet.note(
        "The frame is rated against yield by beam statics, with a full drum: a bump at every tilt, braking "
        "either way, and a bend. Fatigue, local bending of tube walls, the welds of lugs and plates, and "
        "the supports of the hopper and the chute are left out. "
        "The base's feet are taken to stand on a stiff chassis; their bolts are not rated."
    )
    return chassis
