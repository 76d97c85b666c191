"""The machined parts that carry and drive a drum, and envelopes of its bought coupling and cylinder."""

import cadquery as cq

from drivewright.calc.drum.gear_coupling import GearCoupling
from drivewright.calc.drum.gimbal import Gimbal
from drivewright.calc.drum.hub import COUPLING_STEEL, Hub
from drivewright.calc.drum.rollers import Rollers
from drivewright.calc.drum.tilting import Linkage
from drivewright.calc.elements.mounting import ShaftEnd
from drivewright.calc.elements.retainers import bore_ring
from drivewright.geometry.curves import Profile, circle, rectangle
from drivewright.geometry.hubs import keyed_bore
from drivewright.parts.fasteners import bolt_centres
from drivewright.parts.part import Blank, Colour, Part, Seat, amended, bought, machined
from drivewright.parts.shafts import shaft_part
from drivewright.parts.solids import (
    both_halves,
    chamfer_cutter,
    cut,
    fuse,
    prism,
    radial_rod,
    rods,
    stepped,
    turned,
)


def hub_part(hub: Hub) -> Part:
    """Where it stands in the drum."""
    part = shaft_part("hub", hub.shaft, hub.end.tip_z_mm, description="Turned from a forging")
    bolts, face = hub.bolts, hub.plan.face_z_mm
    holes = rods(bolt_centres(bolts), bolts.size_mm, face - hub.plan.flange_mm - 1, face + 1)
    return amended(part, less=holes)


def roller_part(rollers: Rollers) -> Part:
    """With its middle at z = 0, and a bearing's seat in each end."""
    bearing, rim, end = rollers.bearing, rollers.diameter_mm / 2, rollers.width_mm / 2
    seat, shoulder, floor = (
        bearing.outer_diameter_mm / 2,
        bearing.housing_shoulder_mm / 2,
        end - bearing.width_mm,
    )
    upper = [(rim, end - 1), (rim - 1, end), (seat, end), (seat, floor), (shoulder, floor)]
    solid, seats = turned(both_halves(upper)), [Seat(bearing.outer_diameter_mm, "N7")]
    description = "Turned from bar; fit sealed bearings"
    return machined("roller", solid, rollers.material, description, Colour.CARRIER, seats)


def housing_part(gimbal: Gimbal) -> Part:
    """With the bearing's middle at z = 0, its shoulder below and its ring's groove above."""
    bearing, side, end = gimbal.bearing, gimbal.housing_mm, gimbal.housing_depth_mm / 2
    seat, face = bearing.outer_diameter_mm, bearing.width_mm / 2
    ring = bore_ring(seat)
    groove = ring.groove_diameter_mm, face + ring.thickness_mm
    bore = stepped(-end, [(bearing.housing_shoulder_mm, -face), (seat, face), groove, (seat, end)])
    sockets = [
        radial_rod(gimbal.pin_mm, way * (side / 2 - gimbal.socket_mm), way * side, 0) for way in (1j, -1j)
    ]
    return Part(
        "gimbal_housing",
        cut(prism(rectangle(side, side, radius=side / 4), -end, end), [bore, *sockets]),
        gimbal.material.name,
        "Cut from plate and bored; fit a sealed bearing",
        colour=Colour.HOUSING,
        seats=[Seat(bearing.outer_diameter_mm, "H7"), Seat(gimbal.pin_mm, "H7")],
    )


def gimbal_ring_part(gimbal: Gimbal) -> Part:
    """With its middle at the origin, and a hole in each bar."""
    width, height, bar, end = (
        2 * gimbal.half_width_mm,
        2 * gimbal.half_height_mm,
        gimbal.bar_mm,
        gimbal.ring_depth_mm / 2,
    )
    corner = gimbal.housing_mm / 4
    profile = Profile(
        rectangle(width, height, radius=corner + bar),
        [rectangle(width - 2 * bar, height - 2 * bar, radius=corner)],
    )
    holes = [radial_rod(gimbal.pin_mm, way * corner, way * width, 0) for way in (1, 1j, -1, -1j)]
    return Part(
        "gimbal_ring",
        cut(prism(profile, -end, end), holes),
        gimbal.material.name,
        "Cut from plate; the pins are pressed into the side bars, and turn in "
        "the upper and lower ones (ream these 0.1 over)",
        colour=Colour.CARRIER,
        blanks=[Blank(profile, gimbal.ring_depth_mm)],
        seats=[Seat(gimbal.pin_mm, "H7")],
    )


def coupling_hub_part(name: str, coupling: GearCoupling, end: ShaftEnd, keys: int, chamfer: float) -> Part:
    """Its teeth, as a plain rim, stand on z = 0 at the shaft's tip; the shaft's shoulder is above."""
    bore = [keyed_bore(end.diameter_mm, keys)]
    rim = prism(Profile(circle(coupling.pitch_diameter_mm), bore), 0, coupling.face_mm)
    boss = prism(Profile(circle(coupling.boss_mm), bore), coupling.face_mm, end.length_mm)
    boss = cut(boss, [chamfer_cutter(end.diameter_mm, end.length_mm, chamfer)])
    description = (
        f"Gear coupling hub, crowned teeth on Ø{coupling.pitch_diameter_mm:g}, bored Ø{end.diameter_mm:g} H7 "
        f"with {'two keyways' if keys > 1 else 'a keyway'} (envelope)"
    )
    return bought(name, fuse(rim, boss), COUPLING_STEEL, description, Colour.GEAR)


def coupling_sleeve_part(coupling: GearCoupling) -> Part:
    """With its middle at z = 0."""
    outer, teeth, lip = (
        coupling.outer_diameter_mm / 2,
        coupling.pitch_diameter_mm / 2,
        coupling.boss_mm / 2 + 2,
    )
    inside = coupling.gap_mm / 2 + coupling.face_mm + 1
    upper = [
        (outer, inside + coupling.lip_mm),
        (lip, inside + coupling.lip_mm),
        (lip, inside),
        (teeth, inside),
    ]
    solid = turned(both_halves(upper))
    description = (
        f"Gear coupling sleeve with removable end rings, teeth on Ø{coupling.pitch_diameter_mm:g} (envelope)"
    )
    return bought("gear_coupling_sleeve", solid, COUPLING_STEEL, description, Colour.STEEL)


def cylinder_parts(linkage: Linkage) -> tuple[Part, Part]:
    """The barrel and the rod, closed, along Z from the foot's pin. The pins lie along Y."""
    cylinder, closed = linkage.cylinder, linkage.closed_mm
    bore, rod, barrel, eye = (
        cylinder.bore_mm / 2,
        cylinder.rod_mm / 2,
        cylinder.barrel_mm / 2,
        cylinder.eye_radius_mm,
    )
    start, end, side = 1.5 * eye, closed - 1.5 * eye - 5, 0.5j * cylinder.eye_width_mm
    cap = start + 0.6 * bore + 5
    piston = cap + 1.2 * bore
    gland = piston + linkage.stroke_mm

    def with_eye(section: list[tuple[float, float]], z: float) -> cq.Solid:
        whole = fuse(turned(section), radial_rod(2 * eye, -side, side, z))
        return cut(whole, [radial_rod(cylinder.pin_mm, -2 * side, 2 * side, z)])

    outside = [(0, 0), (rod, 0), (rod, start), (barrel, start), (barrel, end)]
    housing = with_eye([*outside, (rod, end), (rod, gland), (bore, gland), (bore, cap), (0, cap)], 0)
    plunger = with_eye(
        [(0, cap), (bore, cap), (bore, piston), (rod, piston), (rod, closed), (0, closed)], closed
    )
    description = (
        f"Double-acting cylinder {cylinder.bore_mm:g}/{cylinder.rod_mm:g}, stroke {linkage.stroke_mm:.0f}, "
        f"{closed:.0f} closed, eyes Ø{cylinder.pin_mm:g}, with load-holding valves (envelope)"
    )
    return (
        bought("cylinder_barrel", housing, "steel", description, Colour.MOTOR),
        bought(
            "cylinder_rod", plunger, "steel", "The cylinder's own rod; not to be ordered apart", Colour.SHAFT
        ),
    )
