"""A cartridge's flanged housing: its joint to the gearbox, and the face that a machine or motor meets."""

from dataclasses import dataclass, replace

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.inputs import Length, key, without
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import at_least, round_down, round_up
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.elements.bolts import (
    BOLT_SIZES,
    BoltCircle,
    BoltInputs,
    Thread,
    chord,
    rate_bolt_circle,
    size_bolt_circle,
    thread,
)
from drivewright.calc.elements.cartridge import CartridgeInputs
from drivewright.calc.elements.cartridge_layout import Cartridge
from drivewright.calc.elements.motor_drive import STALL_FACTOR
from drivewright.calc.elements.mounting import Flange, ShaftEnd
from drivewright.calc.elements.plates import pushed_plate_stress, tilted_plate_stress

HOUSING_STEEL = "S355"
_ALLOWED_MPA = 150.0
"""Under the peak load: half the yield strength of thick plate, which also keeps the flange stiff."""
_POISSON = 0.3
_LANTERN_WALL_MM = 5.0


@without("count", "grade")
class LanternBoltInputs(BoltInputs):
    """Their number follows from their circle."""


class _HousedInputs(CartridgeInputs):
    flange_mm: Length | None = key(None, "Thickness of its housing's flange")


class InputEndInputs(_HousedInputs):
    mount: LanternBoltInputs = key(LanternBoltInputs, "The screws that hold a motor's lantern")


class OutputEndInputs(_HousedInputs):
    mount: BoltInputs = key(BoltInputs, "The bolts that hold the gearbox to its machine")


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
    mount: Flange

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
        return max(self.joint.outer_diameter_mm, self.cartridge.nose_mm, self.mount.outer_diameter_mm)

    @property
    def mass_kg(self) -> float:
        """An estimate, with the cartridge."""
        nose, joint = self.cartridge.nose_mm, self.joint
        steps = [
            (self.outer_diameter_mm, self.thickness_mm),
            (joint.spigot_diameter_mm, joint.spigot_length_mm),
            (self.mount.spigot_diameter_mm, self.mount.spigot_length_mm),
        ]
        return self.cartridge.mass_kg + sum(disc_kg(max(size, nose), nose, height) for size, height in steps)

    def flange(self, z0: float = 0.0, flipped: bool = False) -> Flange:
        """The outer face, with the cartridge's z = 0 at a height, and perhaps upside down about X."""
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


def _output_face(
    sheet: Sheet, inputs: BoltInputs, cartridge: Cartridge, joint: Joint, torque_nm: float
) -> Flange:
    """Its bolts stand outside the gearbox."""
    duty, spigot = cartridge.duty, _spigot(cartridge, joint, joint.bolts.circle_mm)
    body = max(joint.outer_diameter_mm, spigot)
    bolts = size_bolt_circle(
        sheet,
        inputs,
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


def _input_face(sheet: Sheet, inputs: BoltInputs, cartridge: Cartridge, joint: Joint) -> Flange:
    """Its bolts are chosen for a stalled motor of the next size above the duty, and rated for the peak."""
    diameter, duty = cartridge.end.diameter_mm, cartridge.duty
    wanted = max(cartridge.nose_mm + 10, 3 * diameter + 20, 0.45 * joint.bolts.circle_mm)
    spigot = _spigot(cartridge, joint, wanted)

    def holds(size: float) -> bool:
        trial, torque = Sheet(), max(1.5 * STALL_FACTOR, duty.peak) * duty.torque_nm
        rate_bolt_circle(trial, _lantern_bolts(joint, spigot, thread(size))[0], torque_nm=torque)
        return trial.passed

    least = at_least(max(6, 1.75 * diameter**0.5, 0.6 * spigot**0.5), BOLT_SIZES)
    sizes = BOLT_SIZES[BOLT_SIZES.index(least) :][:4]
    size = sheet.choose("size_mm", inputs.size_mm, lambda: next(filter(holds, sizes), sizes[-1]))
    bolts, first = _lantern_bolts(joint, spigot, thread(size))
    rate_bolt_circle(sheet, bolts, torque_nm=duty.peak * duty.torque_nm, inputs=inputs)
    return _face(spigot, bolts, first, tapped=True)


def _flange_stress(sheet: Sheet, cartridge: Cartridge, circle_mm: float, thickness_mm: float) -> float:
    plate = circle_mm / 2, min(cartridge.nose_mm, 0.9 * circle_mm) / 2, thickness_mm, _POISSON
    peak = cartridge.duty.peak
    tilted = sheet(tilted_plate_stress, peak * cartridge.tilt_nm, *plate)
    return float(tilted + sheet(pushed_plate_stress, peak * cartridge.thrust_n, *plate))


def _thickness(sheet: Sheet, given: float | None, cartridge: Cartridge, joint: Joint, face: Flange) -> float:
    """Of the flange, which holds its bolts and carries the shaft's tilt and thrust."""
    span = max(joint.bolts.circle_mm, face.bolt_circle_mm if not face.tapped else 0)
    holes = face.thickness_mm + 2 if face.tapped else 1.25 * face.bolt_size_mm
    least = round_up(max(joint.bolts.thread.tapped_depth_mm + (2 if joint.tapped else 0), holes, span / 30))
    strong = (_flange_stress(UNRECORDED, cartridge, span, 1) / _ALLOWED_MPA) ** 0.5
    thickness = sheet.choose("flange_mm", given, max(least, round_up(strong)))
    if thickness < least:
        problem = "it is too thin for its bolts and their circle"
        raise sheet.refusal("flange_mm", thickness, problem, f"Give {least:g} or more")
    if thickness > max(-cartridge.nose_z_mm, least, round_up(strong)):
        remedy = f"Give {least:g} to {max(-cartridge.nose_z_mm, least):g}, or raise {sheet.path('span_mm')}"
        raise sheet.refusal("flange_mm", thickness, "it would stand out past the bearings' housing", remedy)
    if cartridge.tilt_nm or cartridge.thrust_n:
        page, remedy = (
            sheet.at("flange"),
            f"Raise {sheet.path('flange_mm')} or span_mm, or lower the shaft's loads",
        )
        stress = _flange_stress(page, cartridge, span, min(thickness, -cartridge.nose_z_mm))
        page.check("stress", stress, at_most=_ALLOWED_MPA, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)
    return thickness


def house_cartridge(
    sheet: Sheet,
    inputs: InputEndInputs | OutputEndInputs,
    cartridge: Cartridge,
    joint: Joint,
    reaction_nm: float = 0.0,
) -> Housing:
    """An output's face has clearance holes, and holds the nominal `reaction_nm`; an input's is tapped."""
    screw, bore = joint.bolts.thread, cartridge.bearing.outer_diameter_mm
    least = bore + screw.size_mm + 6 if joint.tapped else cartridge.least_circle_mm(screw)
    if joint.bolts.circle_mm < least - 1e-6 or joint.spigot_diameter_mm < bore + 2:
        problem = (
            f"its housing needs a bolt circle of {least:g} mm, and the gearbox has {joint.bolts.circle_mm:g}"
        )
        raise sheet.refusal(
            "bearing.designation", cartridge.bearing.designation, problem, "Use a smaller one"
        )
    if isinstance(inputs, OutputEndInputs):
        face = _output_face(sheet.at("mount"), inputs.mount, cartridge, joint, reaction_nm)
    else:
        face = _input_face(sheet.at("mount"), inputs.mount, cartridge, joint)
    thickness = _thickness(sheet, inputs.flange_mm, cartridge, joint, face)
    depth = face.thickness_mm if face.tapped else thickness
    face = replace(face, z_mm=-joint.spigot_length_mm - thickness, thickness_mm=depth)
    return Housing(cartridge, joint, thickness, face)
