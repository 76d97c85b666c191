"""The `planetary-mixer` kind. Its input is the motor's shaft."""

from drivewright.assemblies.fastening import place_key
from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import Member, at, turning
from drivewright.assemblies.pan_frame import place_frame
from drivewright.assemblies.pan_head import (
    check_hanging_mass,
    place_drive,
    place_head,
    place_hub,
    place_joint,
)
from drivewright.assemblies.pan_rotor import place_carrier, place_stars
from drivewright.calc.pan.axle import Sun
from drivewright.calc.pan.duty import GAP_MM
from drivewright.calc.pan.hubs import Hub
from drivewright.calc.pan.planetary_mixer import PlanetaryMixer
from drivewright.calc.pan.ring import Bell, Idler
from drivewright.geometry.blade_paths import blade_paths
from drivewright.parts.fittings import spacer_part
from drivewright.parts.gears import gear_part
from drivewright.parts.hardware import groove_cutter, ring_part
from drivewright.parts.pan_carrier import carrier_part
from drivewright.parts.pan_fittings import joint_taps
from drivewright.parts.pan_gears import bell_part, fixed_sun_part, planet_part, ring_gear_part
from drivewright.parts.part import Seat, amended, bronze
from drivewright.parts.solids import stepped, tube


def assemble(layout: PlanetaryMixer) -> Machine:
    mixer, rotor, axle = layout.mixer, layout.mixer.rotor, layout.mixer.axle
    running, motor_rpm = rotor.running, mixer.drive.wheel_rpm * mixer.drive.ratio
    orbit, spin = running.carrier_rpm / motor_rpm, (running.star_rpm - running.carrier_rpm) / motor_rpm
    machine = Machine("planetary-mixer", 360 * layout.closing_turns / orbit, sheet=mixer.sheet)
    carrier = machine.member("carrier", turning(orbit))
    stars = [
        machine.member(f"star_{number}", turning(spin, through=(centre.real, centre.imag, 0)), carrier)
        for number, centre in enumerate(rotor.stars.centres, 1)
    ]
    gears = place_stars(machine, rotor, planet_part(rotor), stars)
    if layout.bell and axle.sun and axle.ring_hub:
        central = machine.member("ring", turning(1 / mixer.drive.ratio))
        place_carrier(machine, mixer, carrier)
        gears.append(_place_fixed_sun(machine, layout, axle.sun))
        gears.append(_place_driven_ring(machine, layout, layout.bell, axle.ring_hub, axle.sun, central))
        place_head(machine, mixer)
        place_drive(machine, mixer, central, rotor.train.rest.ring_deg)
    else:
        assert layout.idler is not None
        sun, planet, _ = rotor.train.teeth
        central = machine.member("sun", turning(orbit - spin * planet / sun))
        gears += [
            _place_idle_sun(machine, layout, layout.idler, central, carrier),
            _place_fixed_ring(machine, layout),
        ]
        place_drive(machine, mixer, carrier)
    machine.repeats(gears, 360 / rotor.train.planet.teeth / spin)
    place_frame(machine, mixer)
    check_hanging_mass(machine, mixer, [carrier, central, *stars])
    machine.curves["blade_paths"] = blade_paths(layout.orbits, layout.mixing_turns)
    return machine


def _place_fixed_sun(machine: Machine, layout: PlanetaryMixer, sun: Sun) -> Piece:
    rotor, below = layout.mixer.rotor, layout.mixer.axle.carrier_hub
    seat, bearing, length = sun.key.shaft_diameter_mm, below.bearing, sun.hub_z_mm[0] - below.upper_z_mm
    machine.place(spacer_part("sun_spacer", bearing.shaft_shoulder_mm, seat, length), at(0, below.upper_z_mm))
    place_key(machine, sun.key, sum(sun.hub_z_mm) / 2)
    return machine.place(fixed_sun_part(rotor, sun))


def _place_driven_ring(
    machine: Machine, layout: PlanetaryMixer, bell: Bell, hub: Hub, sun: Sun, on: Member
) -> Piece:
    rotor, joint = layout.mixer.rotor, layout.ring_joint
    width, turn = rotor.train.ring.width_mm, at(0, 0, rotor.train.rest.ring_deg)
    top = rotor.gear_z_mm + width / 2
    place_hub(machine, "ring", hub, sun.hub_z_mm[1])
    machine.place(bell_part(layout, bell, hub, top), turn, on)
    place_joint(
        machine,
        joint,
        top,
        bell.plate_z_mm[1] - top,
        on,
        turn,
        min(width, joint.bolts.thread.tapped_depth_mm),
    )
    return machine.place(ring_gear_part(layout, tapped=True), turn @ at(0, top - width), on)


def _place_fixed_ring(machine: Machine, layout: PlanetaryMixer) -> Piece:
    train, joint, shelf = layout.mixer.rotor.train, layout.ring_joint, layout.mixer.housing.shelf_z_mm[1]
    turn = train.rest.ring_deg
    place_head(
        machine, layout.mixer, [hole.rotate((0, 0, 0), (0, 0, 1), turn) for hole in joint_taps(joint, shelf)]
    )
    place_joint(machine, joint, shelf, train.ring.width_mm, frame=at(0, 0, turn))
    return machine.place(ring_gear_part(layout, tapped=False), at(0, shelf, turn))


def _place_idle_sun(
    machine: Machine, layout: PlanetaryMixer, idler: Idler, on: Member, carrier: Member
) -> Piece:
    """The bush stands on the upper disc; a washer and a retaining ring hold the sun down on its flange."""
    mixer, sun = layout.mixer, layout.mixer.rotor.train.sun
    sleeve, deck = mixer.axle.spindle_mm, mixer.rotor.star_shaft.levels.deck_z_mm
    low, high = mixer.rotor.gear_z_mm - sun.width_mm / 2, mixer.rotor.gear_z_mm + sun.width_mm / 2
    flange, washer = idler.bush_mm + GAP_MM, 4.0
    bush = stepped(deck, [(flange, low), (idler.bush_mm, high)], [(sleeve, high)])
    seats = [Seat(sleeve, "H7"), Seat(idler.bush_mm, "e8", 0.8)]
    machine.place(bronze("sun_bush", bush, seats), on=carrier)
    machine.place(bronze("sun_washer", tube(flange, sleeve, 0, washer)), at(0, high), carrier)
    machine.place(ring_part(idler.ring), at(0, high + washer), carrier)
    groove = groove_cutter(idler.ring, high + washer)
    place_carrier(
        machine, mixer, carrier, amended(carrier_part(mixer), less=[groove], seats=[Seat(sleeve, "k6")])
    )
    return machine.place(
        gear_part("sun", sun, bore=idler.bush_mm, mate=mixer.rotor.train.planet), at(0, low), on
    )
