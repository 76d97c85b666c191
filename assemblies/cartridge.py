"""A cartridge on a gearbox."""

from drivewright.assemblies.fastening import place_bolt_circle, place_key
from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import Matrix, Member, at
from drivewright.calc.elements.cartridge_housing import Housing
from drivewright.parts.cartridge import cartridge_shaft_part, cover_part, housing_part
from drivewright.parts.hardware import bearing_part, lock_nut_part, seal_part
from drivewright.parts.part import Part


def place_cartridge(
    machine: Machine,
    housing: Housing,
    name: str,
    frame: Matrix,
    rotor: Member,
    *,
    shaft: Part | None = None,
) -> Piece:
    """`shaft` stands in for the plain shaft, in the same frame. Returns the shaft."""
    cartridge, joint = housing.cartridge, housing.joint
    machine.place(housing_part(name, housing), frame)
    piece = machine.place(shaft or cartridge_shaft_part(name, cartridge), frame, rotor)
    for z in cartridge.bearing_z_mm:
        machine.place(bearing_part(cartridge.bearing), frame @ at(0, z))
    machine.place(lock_nut_part(cartridge.nut), frame @ at(0, cartridge.nut_z_mm), rotor)
    place_key(machine, cartridge.key, cartridge.key_z_mm, rotor, frame)
    outside = cartridge.nose_z_mm - cartridge.cover_mm
    machine.place(cover_part(name, cartridge), frame)
    machine.place(seal_part(cartridge.seal), frame @ at(0, outside))
    place_bolt_circle(machine, cartridge.screws, outside, cartridge.cover_mm, down=False, frame=frame)
    if not joint.tapped:
        grip, first = housing.joint_z_mm - housing.head_z_mm + joint.through_mm, joint.first_bolt_deg
        place_bolt_circle(
            machine, joint.bolts, housing.head_z_mm, grip, first_deg=first, down=False, frame=frame
        )
    return piece
