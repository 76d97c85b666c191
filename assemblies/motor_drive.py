"""A motor on a machine: on its feet, or on a lantern with a coupling."""

from drivewright.assemblies.fastening import place_bolt_circle, place_key
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import IDENTITY, Matrix, Member, at
from drivewright.calc.elements.couplings import Coupling
from drivewright.calc.elements.motor_drive import FlangedMotor, MotorDrive
from drivewright.parts.couplings import hub_part, lantern_part, spider_part
from drivewright.parts.hardware import end_key
from drivewright.parts.motors import Mount, motor_parts


def place_motor(
    machine: Machine,
    motor: FlangedMotor,
    mount: Mount,
    frame: Matrix = IDENTITY,
    *,
    rotor: Member,
    on: Member | None = None,
) -> None:
    """The body on a member, and its shaft end and key on `rotor`."""
    body, shaft = motor_parts(motor, mount)
    machine.place(body, frame, on)
    machine.place(shaft, frame, rotor)
    place_key(machine, *end_key(motor.shaft), rotor, frame)


def place_coupling(machine: Machine, coupling: Coupling, frame: Matrix, rotor: Member) -> None:
    """The tip of the first shaft is at z = 0, with that shaft below. Both keys face +X."""
    machine.place(hub_part(coupling, 0), frame, rotor)
    machine.place(spider_part(coupling), frame, rotor)
    machine.place(hub_part(coupling, 1), frame @ at(0, coupling.gap_mm, flipped=True), rotor)


def place_lantern(
    machine: Machine, drive: MotorDrive, frame: Matrix = IDENTITY, *, rotor: Member, on: Member | None = None
) -> None:
    """All of the drive but its motor. `frame` is where the gearbox stands, and `rotor` its input member."""
    flange, theirs = drive.flange, drive.motor.flange
    machine.place(lantern_part(drive), frame, on)
    place_bolt_circle(
        machine,
        drive.bolts,
        flange.z_mm + drive.foot_mm,
        drive.foot_mm + (0 if flange.tapped else flange.thickness_mm),
        first_deg=flange.first_bolt_deg,
        nut=not flange.tapped,
        depth_mm=flange.thickness_mm,
        on=on,
        frame=frame,
    )
    place_coupling(machine, drive.coupling, frame @ at(0, drive.shaft.tip_z_mm), rotor)
    seat = frame @ at(0, drive.motor_z_mm)
    grip, first = theirs.thickness_mm, theirs.first_bolt_deg
    place_bolt_circle(
        machine, theirs.circle, grip, grip, first_deg=first, depth_mm=drive.top_mm, on=on, frame=seat
    )


def place_motor_drive(
    machine: Machine, drive: MotorDrive, frame: Matrix = IDENTITY, *, rotor: Member, on: Member | None = None
) -> None:
    """The whole drive; see `place_lantern`."""
    place_lantern(machine, drive, frame, rotor=rotor, on=on)
    place_motor(machine, drive.motor, "flange", frame @ at(0, drive.motor_z_mm), rotor=rotor, on=on)
