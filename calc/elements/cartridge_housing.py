"""A cartridge's flanged housing: its joint to the gearbox, and the face that a machine or motor meets."""

from dataclasses import dataclass, replace
from typing import Literal

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import at_least, round_down, round_up
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.elements.bolts import (
    BOLT_SIZES,
    BoltCircle,
    Thread,
    chord,
    rate_bolt_circle,
    size_bolt_circle,
    thread,
)
from drivewright.calc.elements.cartridge_layout import Cartridge
from drivewright.calc.elements.motor_drive import STALL_FACTOR
from drivewright.calc.elements.mounting import Flange, ShaftEnd
from drivewright.calc.elements.plates import pushed_plate_stress, tilted_plate_stress

HOUSING_STEEL = "S355"
_ALLOWED_MPA = 150.0
"""Under the peak load: half the yield strength of thick plate, which also keeps the flange stiff."""
_POISSON = 0.3
_LANTERN_WALL_MM = 5.0


@dataclass(frozen=True)
class Joint:
    """To a gearbox's ring or casing. The spigot is a plateau from the joint face up to z = 0.

    Tapped holes are blind, and their bolts are the gearbox's. Other holes are counterbored, and their bolts
    come with the housing: they cross `through_mm` of the gearbox, and then enter its tapped holes.
    """

    outer_diameter_mm: float
    bolts: BoltCircle
    spigot_diameter_mm: float
    spigot_length_mm: float
    first_bolt_deg: float = 0.0
    tapped: bool = False
    through_mm: float = 0.0

    @property
    def hole_mm(self) -> float:
        return self.bolts.size_mm if self.tapped else self.bolts.thread.counterbore_mm


@dataclass(frozen=True)
class Housing:
    """`mount` is the outer face, in the cartridge's frame. `thickness_mm` is from there to the joint face."""

    cartridge: Cartridge
    joint: Joint
    thickness_mm: float
    mount: Flange | None

    @property
    def joint_z_mm(self) -> float:
        return -self.joint.spigot_length_mm

    @property
    def face_z_mm(self) -> float:
        return self.joint_z_mm - self.thickness_mm

    @property
    def head_z_mm(self) -> float:
        """The floor of the counterbores."""
        return self.face_z_mm + self.joint.bolts.thread.head_height_mm + 0.5

    @property
    def outer_diameter_mm(self) -> float:
        least = max(self.joint.outer_diameter_mm, self.cartridge.nose_mm)
        return max(least, self.mount.outer_diameter_mm) if self.mount else least

    @property
    def mass_kg(self) -> float:
        """An estimate, with the cartridge."""
        nose, joint = self.cartridge.nose_mm, self.joint
        steps = [
            (self.outer_diameter_mm, self.thickness_mm),
            (joint.spigot_diameter_mm, joint.spigot_length_mm),
        ]
        if self.mount:
            steps.append((self.mount.spigot_diameter_mm, self.mount.spigot_length_mm))
        return self.cartridge.mass_kg + sum(disc_kg(max(size, nose), nose, height) for size, height in steps)

    def flange(self, z0: float = 0.0, flipped: bool = False) -> Flange:
        """The outer face, with the cartridge's z = 0 at a height, and perhaps upside down about X."""
        if self.mount is None:
            raise ValueError("this housing has no mounting face")
        sense = -1 if flipped else 1
        angle = sense * self.mount.first_bolt_deg % (360 / self.mount.bolts)
        return replace(self.mount, z_mm=z0 + sense * self.face_z_mm, first_bolt_deg=angle)

    def shaft_end(self, z0: float = 0.0, flipped: bool = False) -> ShaftEnd:
        end, sense = self.cartridge.end, -1 if flipped else 1
        return replace(end, shoulder_z_mm=z0 + sense * end.shoulder_z_mm, tip_z_mm=z0 + sense * end.tip_z_mm)


def _spigot(cartridge: Cartridge, joint: Joint, wanted_mm: float) -> float:
    """It stays inside the counterbores."""
    most = wanted_mm if joint.tapped else joint.bolts.circle_mm - joint.hole_mm - 2
    spigot = round_down(min(wanted_mm, most), 5)
    return spigot if spigot >= cartridge.nose_mm + 2 else cartridge.nose_mm + 2


def _face(spigot: float, bolts: BoltCircle, first_deg: float, *, tapped: bool) -> Flange:
    """All but its height and, with clearance holes, its thickness."""
    outer, length = round_up(bolts.circle_mm + 2 * bolts.thread.edge_mm), round_up(2 + spigot / 120)
    depth = bolts.thread.tapped_depth_mm
    pattern = bolts.circle_mm, bolts.count, bolts.size_mm, first_deg
    return Flange(0.0, outer, depth, spigot, length, *pattern, tapped, bolts.grade)


def _output_face(sheet: Sheet, cartridge: Cartridge, joint: Joint, torque_nm: float) -> Flange:
    """Its bolts stand outside the gearbox."""
    duty, spigot = cartridge.duty, _spigot(cartridge, joint, joint.bolts.circle_mm)
    body = max(joint.outer_diameter_mm, spigot)
    bolts = size_bolt_circle(
        sheet.at("mount"),
        None,
        lambda screw: round_up(body + 2 * screw.edge_mm, 5),
        torque_nm=duty.peak * torque_nm,
        axial_n=duty.peak * cartridge.thrust_n,
        moment_nm=duty.peak * cartridge.tilt_nm,
        shear_n=duty.peak * duty.radial_n,
    )
    return _face(spigot, bolts, 180 / bolts.count, tapped=False)


def _lantern_bolts(joint: Joint, spigot: float, screw: Thread) -> tuple[BoltCircle, float]:
    """With the angle of the first. Near the joint's circle, they stand midway between its bolts."""
    theirs, apart = joint.bolts, (joint.hole_mm + screw.size_mm) / 2 + 2
    circle = round_up(spigot + 2 * (_LANTERN_WALL_MM + screw.edge_mm))
    if abs(circle - theirs.circle_mm) < 2 * apart:
        staggered = chord(theirs.circle_mm, 2 * theirs.count) >= apart
        if staggered and chord(circle, theirs.count) >= screw.spacing_mm:
            return BoltCircle(screw, theirs.count, circle, "10.9"), joint.first_bolt_deg + 180 / theirs.count
        circle = round_up(theirs.circle_mm + 2 * apart)
    return BoltCircle(screw, 6 if circle < 200 else 8, circle, "10.9"), 0.0


def _input_face(cartridge: Cartridge, joint: Joint) -> Flange:
    """Its bolts would hold a stalled motor of the next size above the duty."""
    diameter = cartridge.end.diameter_mm
    wanted = max(cartridge.nose_mm + 10, 3 * diameter + 20, 0.45 * joint.bolts.circle_mm)
    spigot = _spigot(cartridge, joint, wanted)
    least = at_least(max(6, 1.75 * diameter**0.5, 0.6 * spigot**0.5), BOLT_SIZES)
    for size in BOLT_SIZES[BOLT_SIZES.index(least) :][:4]:
        (bolts, first), trial = _lantern_bolts(joint, spigot, thread(size)), Sheet()
        rate_bolt_circle(trial, bolts, torque_nm=1.5 * STALL_FACTOR * cartridge.duty.torque_nm)
        if trial.passed:
            break
    return _face(spigot, bolts, first, tapped=True)


def _flange_stress(sheet: Sheet, cartridge: Cartridge, circle_mm: float, thickness_mm: float) -> float:
    plate = circle_mm / 2, min(cartridge.nose_mm, 0.9 * circle_mm) / 2, thickness_mm, _POISSON
    peak = cartridge.duty.peak
    tilted = sheet(tilted_plate_stress, peak * cartridge.tilt_nm, *plate)
    return float(tilted + sheet(pushed_plate_stress, peak * cartridge.thrust_n, *plate))


def house_cartridge(
    sheet: Sheet,
    cartridge: Cartridge,
    joint: Joint,
    mount: Literal["output", "input"] | None,
    *,
    torque_nm: float | None = None,
) -> Housing:
    """An output's face has clearance holes, and holds the nominal `torque_nm`; an input's is tapped."""
    screw, bore = joint.bolts.thread, cartridge.bearing.outer_diameter_mm
    least = bore + screw.size_mm + 6 if joint.tapped else cartridge.least_circle_mm(screw)
    if joint.bolts.circle_mm < least - 1e-6 or joint.spigot_diameter_mm < bore + 2:
        problem = (
            f"its housing needs a bolt circle of {least:g} mm, and the gearbox has {joint.bolts.circle_mm:g}"
        )
        raise sheet.refusal(
            "bearing.designation", cartridge.bearing.designation, problem, "Use a smaller one"
        )
    face = None
    if mount == "output":
        face = _output_face(
            sheet, cartridge, joint, cartridge.duty.torque_nm if torque_nm is None else torque_nm
        )
    elif mount == "input":
        face = _input_face(cartridge, joint)
    span = max(joint.bolts.circle_mm, face.bolt_circle_mm if face and not face.tapped else 0)
    strong = (_flange_stress(UNRECORDED, cartridge, span, 1) / _ALLOWED_MPA) ** 0.5
    holes = 0 if face is None else face.thickness_mm + 2 if face.tapped else 1.25 * face.bolt_size_mm
    thickness = round_up(max(screw.tapped_depth_mm + (2 if joint.tapped else 0), holes, strong, span / 30))
    if face is not None:
        depth = face.thickness_mm if face.tapped else thickness
        face = replace(face, z_mm=-joint.spigot_length_mm - thickness, thickness_mm=depth)
    if cartridge.tilt_nm or cartridge.thrust_n:
        page, remedy = sheet.at("flange"), f"Raise {sheet.path('span_mm')}, or lower the loads on the shaft"
        stress = _flange_stress(page, cartridge, span, min(thickness, -cartridge.nose_z_mm))
        page.check("stress", stress, at_most=_ALLOWED_MPA, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)
    return Housing(cartridge, joint, thickness, face)
