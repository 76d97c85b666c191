"""The pendulum mixer's bowl, with its lining, its door and its hood. Heights are over the floor."""

from dataclasses import replace

from drivewright.calc.drum.rolled import cone
from drivewright.calc.elements.bolts import thread
from drivewright.calc.pendulum.bowl import DOOR_DEG, DOOR_GAP_MM, DOOR_LAP_DEG, LINER_DEG, Bowl
from drivewright.calc.pendulum.rollers import RUBBER_DENSITY_KG_M3
from drivewright.calc.pendulum.stand import Frame
from drivewright.geometry.curves import Contour, Profile, annulus, around, circle, polar, rectangle
from drivewright.geometry.outlines import Spoke, belt, spoked_disc
from drivewright.geometry.overlay import overlay
from drivewright.geometry.patterns import Cutout, Port, Window
from drivewright.parts.fittings import frame_plate, square_tube
from drivewright.parts.part import Blank, Colour, Part, Seat, plate
from drivewright.parts.plates import rolled_plate
from drivewright.parts.solids import cut, radial_rod, stepped, turned

_JOINT_DEG = 0.2
"""Between two segments of the lining."""


def floor(bowl: Bowl, frame: Frame) -> Part:
    """With an ear over each leg."""
    reach = abs(frame.legs[0]) + frame.pad_mm / 2
    ears = [Spoke(45 + 90 * index, frame.pad_mm, reach, round_end=False) for index in range(4)]
    profile = Profile(spoked_disc(bowl.rim_diameter_mm, ears), [circle(bowl.seal.shaft_mm + 4)])
    profile = profile.drilled(frame.ear_bolts, thread(frame.bolt_mm).clearance_hole_mm)
    return frame_plate("bowl_floor", profile, bowl.floor_mm, bowl.material)


def seal_collar(bowl: Bowl) -> Part:
    """It lifts the main shaft's seal out of the sand on the floor."""
    seal, top = bowl.seal, bowl.collar_mm
    hole, seat, ledge = seal.shaft_mm / 2 + 2, seal.outer_diameter_mm / 2, top - seal.width_mm
    solid = turned([(hole, 0), (seat + 14, 0), (seat + 6, top), (seat, top), (seat, ledge), (hole, ledge)])
    return Part(
        "seal_collar",
        solid,
        bowl.material,
        "Turned; welded to the floor",
        colour=Colour.FRAME,
        seats=[Seat(2 * seat, "H8")],
    )


def wall(bowl: Bowl) -> Part:
    inside, hole = bowl.wall_diameter_mm, thread(bowl.bolt_mm).clearance_hole_mm
    course = cone(inside, inside, 0, bowl.height_mm, bowl.wall_mm).sector(360, LINER_DEG / 2)
    ports = [Port(angle, z, hole) for angle in bowl.liner_angles_deg for z in bowl.liner_bolts_z_mm]
    door: list[Cutout] = [
        Window(DOOR_DEG - LINER_DEG / 2, LINER_DEG, 0, bowl.door_height_mm),
        Port(DOOR_DEG, bowl.liner_bolts_z_mm[1], hole),
    ]
    return rolled_plate(
        "bowl_wall", course, bowl.sheet, cutouts=[*ports, *door], material=bowl.material, colour=Colour.FRAME
    )


def liner(
    name: str, bowl: Bowl, heights: tuple[float, float], bolts_z: list[float], outer_diameter: float
) -> Part:
    """A segment about +X, with threaded inserts in its back."""
    inner, outer, (bottom, top), sweep = (
        bowl.diameter_mm / 2,
        outer_diameter / 2,
        heights,
        LINER_DEG - _JOINT_DEG,
    )
    body = turned([(inner, bottom), (outer, bottom), (outer, top), (inner, top)], sweep, -sweep / 2)
    holes = [radial_rod(bowl.bolt_mm, outer - bowl.insert_mm, outer + 1, z) for z in bolts_z]
    description = "Moulded, with threaded inserts on a steel backing"
    return Part(
        name,
        cut(body, holes),
        "rubber",
        description,
        colour=Colour.RUBBER,
        density_kg_m3=RUBBER_DENSITY_KG_M3,
    )


def door(bowl: Bowl) -> Part:
    """It laps over the outside of the wall."""
    inside, sweep = bowl.outer_diameter_mm, LINER_DEG + 2 * DOOR_LAP_DEG
    course = cone(inside, inside, DOOR_GAP_MM, bowl.door_height_mm + 10, bowl.wall_mm).sector(
        sweep, DOOR_DEG - sweep / 2
    )
    ports = [Port(DOOR_DEG, z, thread(bowl.bolt_mm).clearance_hole_mm) for z in bowl.door_bolts_z_mm]
    return rolled_plate("door", course, bowl.sheet, cutouts=ports, material=bowl.material, colour=Colour.TOOL)


def hinge_plates(bowl: Bowl) -> tuple[Part, Part]:
    """In the bowl's plan: the lug on the wall, and the door's arm with an eye for its cylinder."""
    pin, hinge, radius = bowl.hinge_pin_mm, bowl.hinge, bowl.outer_diameter_mm / 2
    outwards, face = hinge / abs(hinge), radius + bowl.wall_mm

    def seated(outline: Contour, on_radius: float, holes: list[complex]) -> Profile:
        return overlay(Profile(outline).drilled(holes, pin), less=[circle(2 * on_radius)])[0]

    foot = outwards * complex(radius - pin, 2 * pin)
    lug = seated(belt([(hinge, pin), (foot, 2 * pin)]), radius, [hinge])
    eye, end = polar(face + 2.5 * pin, DOOR_DEG), polar(face, DOOR_DEG - 0.4 * LINER_DEG)
    root = polar(face - pin, DOOR_DEG + 0.42 * LINER_DEG)
    arm = seated(belt([(end, pin / 2), (eye, pin), (hinge, pin), (root, pin / 2)]), face, [hinge, eye])
    size, seats = (bowl.hinge_plate_mm, bowl.material), [Seat(pin, "H9")]
    return (
        frame_plate("hinge_lug", lug, *size, "Welded to the wall", seats),
        replace(frame_plate("door_arm", arm, *size, "Welded to the door", seats), colour=Colour.TOOL),
    )


def hinge_pin(bowl: Bowl) -> Part:
    """Its head rests on z = 0."""
    pin = bowl.hinge_pin_mm
    solid = stepped(-3 * bowl.hinge_plate_mm, [(pin, 0), (1.5 * pin, pin / 2)])
    return Part("hinge_pin", solid, "C45", "Turned", colour=Colour.SHAFT, seats=[Seat(pin, "d9")])


def rim_flange(name: str, bowl: Bowl, inside_mm: float) -> Part:
    places = around(bowl.rim_bolts, bowl.rim_bolt_circle_mm)
    profile = annulus(bowl.rim_diameter_mm, inside_mm).drilled(places, thread(bowl.bolt_mm).clearance_hole_mm)
    return frame_plate(name, profile, bowl.wall_mm, bowl.material)


def hood_wall(bowl: Bowl) -> Part:
    bottom = bowl.height_mm + bowl.wall_mm
    course = cone(
        bowl.wall_diameter_mm, bowl.hood_diameter_mm, bottom, bowl.hood_top_mm, bowl.hood_plate_mm, level=True
    )
    return rolled_plate("hood_wall", course, bowl.sheet, material=bowl.material, colour=Colour.HOUSING)


def hood_top(bowl: Bowl) -> Part:
    """With the openings for the dosing hopper and the fan."""
    (hopper, side), (fan, diameter) = bowl.hopper_opening, bowl.fan_opening
    profile = Profile(
        circle(bowl.hood_diameter_mm + 6 * bowl.hood_plate_mm),
        [rectangle(side, side, hopper), circle(diameter, fan)],
    )
    return plate("hood_top", profile, bowl.hood_plate_mm, material=bowl.material, colour=Colour.HOUSING)


def hood_collars(bowl: Bowl) -> tuple[Part, Part]:
    """The square one for the hopper and the round one for the fan, each on z = 0 about its own middle."""
    side, diameter, thickness, height = (
        bowl.hopper_opening[1],
        bowl.fan_opening[1],
        bowl.hood_plate_mm,
        bowl.hood_collar_mm,
    )
    solid = square_tube(side + 2 * thickness, thickness, height)
    strips = Blank(Profile(rectangle(side + thickness, height)), thickness, 4)
    hopper = Part(
        "hopper_collar", solid, bowl.material, "Four strips, welded", colour=Colour.HOUSING, blanks=[strips]
    )
    course = cone(diameter, diameter, 0, height, thickness)
    return hopper, rolled_plate(
        "fan_collar", course, bowl.sheet, material=bowl.material, colour=Colour.HOUSING
    )
