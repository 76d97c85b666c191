"""What stands still in the pendulum mixer: the frame, the bowl with its door, and the hood."""

from functools import cache

from drivewright.assemblies.fastening import place_bolts
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import Y_AXIS, Matrix, along, at, rotation
from drivewright.calc.elements.bolts import thread
from drivewright.calc.pendulum.bowl import DOOR_DEG, DOOR_GAP_MM, Bowl
from drivewright.calc.pendulum.pendulum_mixer import PendulumMixer
from drivewright.calc.pendulum.stand import Frame
from drivewright.geometry.curves import Profile, around, rectangle
from drivewright.geometry.outlines import belt
from drivewright.parts import pendulum_bowl as parts
from drivewright.parts.fittings import frame_plate, tube_part
from drivewright.parts.hardware import seal_part
from drivewright.parts.part import Part
from drivewright.parts.pendulum_housing import foot_bolt_places


def place_frame(machine: Machine, layout: PendulumMixer) -> None:
    frame, steel = layout.frame, layout.bowl.material
    side, rail, leg, level = frame.tube_mm, frame.rail_y_mm, frame.leg_mm, frame.plate_mm + frame.tube_mm / 2

    @cache
    def cut_to(name: str, length: float) -> Part:
        return tube_part(f"frame_{name}", side, frame.tube_wall_mm, length, steel)

    def tube(name: str, length: float, placement: Matrix) -> None:
        machine.place(cut_to(name, length), placement)

    under_pad = frame.floor_z_mm - layout.bowl.floor_mm - frame.plate_mm
    pad = Profile(rectangle(frame.pad_mm, frame.pad_mm)).drilled(
        frame.pad_bolts, thread(frame.bolt_mm).clearance_hole_mm
    )
    foot = frame_plate("frame_pad", pad, frame.plate_mm, steel)
    for place in frame.legs:
        machine.place(foot, at(place))
        tube("leg", under_pad - frame.plate_mm, at(place, frame.plate_mm))
        machine.place(foot, at(place, under_pad, 45))
        start = rail + side / 2 if place.imag > 0 else side / 2 - leg
        tube("outrigger", leg - rail - side, along(Y_AXIS, (place.real, start, level)))
    grip = layout.bowl.floor_mm + frame.plate_mm
    place_bolts(machine, frame.bolt_mm, frame.ear_bolts, frame.floor_z_mm, grip, nut=True)
    for y in (rail, -rail):
        tube("rail", frame.rail_end_mm + leg + side / 2, along((1, 0, 0), (-leg - side / 2, y, level)))
        for x in frame.rail_feet_mm:
            machine.place(foot, at(complex(x, y)))
    for x in frame.ties_mm:
        tube("tie", 2 * rail - side, along(Y_AXIS, (x, side / 2 - rail, level)))
    for name, deck in (("gearbox", frame.gearbox_deck), ("motor", frame.motor_deck)):
        height = deck.top_mm - frame.deck_mm - frame.plate_mm - side
        for x in (deck.start_mm + side / 2, deck.end_mm - side / 2):
            for y in (rail, -rail):
                tube(f"{name}_riser", height, at(complex(x, y), frame.plate_mm + side))
    _place_decks(machine, layout, frame)


def _place_decks(machine: Machine, layout: PendulumMixer, frame: Frame) -> None:
    gearbox, motor, width = layout.gearbox, layout.motor, 2 * frame.rail_y_mm + frame.tube_mm
    bosses = belt([(centre, upright.cap.diameter_mm / 2 + 1) for centre, upright in gearbox.uprights])
    motor_bolts = [complex(frame.motor_x_mm + z, y) for y, z in motor.foot_holes]
    for name, deck, openings, bolts, size in (
        (
            "gearbox",
            frame.gearbox_deck,
            [bosses],
            foot_bolt_places(gearbox.housing),
            gearbox.housing.foot_bolts.size_mm,
        ),
        ("motor", frame.motor_deck, [], motor_bolts, motor.foot_bolt_mm),
    ):
        outline = rectangle(deck.end_mm - deck.start_mm, width, (deck.start_mm + deck.end_mm) / 2)
        part = frame_plate(
            f"frame_{name}_deck",
            Profile(outline, openings).drilled(bolts, size),
            frame.deck_mm,
            layout.bowl.material,
        )
        machine.place(part, at(0, deck.top_mm - frame.deck_mm))
    head, grip = frame.motor_deck.top_mm + motor.foot_thickness_mm, motor.foot_thickness_mm
    place_bolts(machine, motor.foot_bolt_mm, motor_bolts, head, grip, depth_mm=frame.deck_mm)


def place_bowl(machine: Machine, bowl: Bowl, frame: Frame) -> None:
    floor, (low, high) = at(0, frame.floor_z_mm), bowl.liner_bolts_z_mm
    machine.place(parts.floor(bowl, frame), floor @ at(0, -bowl.floor_mm))
    machine.place(parts.seal_collar(bowl), floor)
    machine.place(seal_part(bowl.seal), floor @ at(0, bowl.collar_mm - bowl.seal.width_mm))
    machine.place(parts.wall(bowl), floor)
    segment = parts.liner("liner_segment", bowl, (0, bowl.height_mm), [low, high], bowl.wall_diameter_mm)
    for angle in bowl.liner_angles_deg:
        _place_liner(machine, bowl, segment, floor @ rotation(angle), [low, high], bowl.outer_diameter_mm)
    lintel = parts.liner(
        "liner_over_door", bowl, (bowl.door_height_mm, bowl.height_mm), [high], bowl.wall_diameter_mm
    )
    _place_liner(machine, bowl, lintel, floor @ rotation(DOOR_DEG), [high], bowl.outer_diameter_mm)
    _place_door(machine, bowl, floor)
    _place_hood(machine, bowl, floor)


def _place_liner(
    machine: Machine,
    bowl: Bowl,
    part: Part,
    frame: Matrix,
    bolts_z: list[float],
    outside_mm: float,
) -> None:
    machine.place(part, frame)
    places, radial = [complex(-z) for z in bolts_z], frame @ rotation(90, Y_AXIS)
    place_bolts(
        machine,
        bowl.bolt_mm,
        places,
        outside_mm / 2,
        bowl.wall_mm,
        depth_mm=bowl.insert_mm,
        frame=radial,
    )


def _place_door(machine: Machine, bowl: Bowl, floor: Matrix) -> None:
    """Shut, as it is while the rotor mixes."""
    machine.place(parts.door(bowl), floor)
    bolts, heights = list(bowl.door_bolts_z_mm), (DOOR_GAP_MM, bowl.door_height_mm - DOOR_GAP_MM)
    plug = parts.liner("door_liner", bowl, heights, bolts, bowl.outer_diameter_mm)
    _place_liner(
        machine, bowl, plug, floor @ rotation(DOOR_DEG), bolts, bowl.outer_diameter_mm + 2 * bowl.wall_mm
    )
    (lug, arm), pin = parts.hinge_plates(bowl), parts.hinge_pin(bowl)
    for z in bowl.hinges_z_mm:
        machine.place(lug, floor @ at(0, z - bowl.hinge_plate_mm))
        machine.place(arm, floor @ at(0, z))
        machine.place(pin, floor @ at(bowl.hinge, z + bowl.hinge_plate_mm))


def _place_hood(machine: Machine, bowl: Bowl, floor: Matrix) -> None:
    rim, flange, top = bowl.height_mm, bowl.wall_mm, bowl.hood_top_mm + bowl.hood_plate_mm
    machine.place(parts.rim_flange("bowl_flange", bowl, bowl.outer_diameter_mm), floor @ at(0, rim - flange))
    machine.place(parts.rim_flange("hood_flange", bowl, bowl.diameter_mm + bowl.liner_mm), floor @ at(0, rim))
    places = around(bowl.rim_bolts, bowl.rim_bolt_circle_mm)
    place_bolts(machine, bowl.bolt_mm, places, rim + flange, 2 * flange, nut=True, frame=floor)
    machine.place(parts.hood_wall(bowl), floor)
    machine.place(parts.hood_top(bowl), floor @ at(0, bowl.hood_top_mm))
    for collar, (centre, _) in zip(
        parts.hood_collars(bowl), (bowl.hopper_opening, bowl.fan_opening), strict=True
    ):
        machine.place(collar, floor @ at(centre, top))
