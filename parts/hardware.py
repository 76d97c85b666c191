"""Bought parts of a shaft line, as light envelopes: bearings, keys, rings, lock nuts, seals and plugs.

Unless it says otherwise, each stands on z = 0.
"""

from functools import cache

import cadquery as cq

from drivewright.calc.elements.bearing_types import Bearing
from drivewright.calc.elements.keys import KEY_STEEL, Key, parallel_key
from drivewright.calc.elements.mounting import ShaftEnd
from drivewright.calc.elements.retainers import LockNut, RetainingRing
from drivewright.calc.elements.seals import LipSeal, OilPlug
from drivewright.geometry.curves import rectangle
from drivewright.parts.part import Colour, Part, bought
from drivewright.parts.solids import prism, stepped, tube, turned

_SEAL_DENSITY_KG_M3 = 1500.0


@cache
def bearing_part(bearing: Bearing) -> Part:
    """One ring of the catalogue's size and mass, chamfered to clear the fillets of its seats."""
    inner, outer = bearing.bore_mm / 2, bearing.outer_diameter_mm / 2
    top, c = bearing.width_mm, bearing.fillet_mm
    lower = [(inner, c), (inner + c, 0), (outer - c, 0), (outer, c)]
    solid = turned([*lower, *((r, top - z) for r, z in reversed(lower))])
    name, size = f"bearing {bearing.designation}", f"{2 * inner:g}×{2 * outer:g}×{top:g}"
    rating = f"C {bearing.dynamic_rating_n / 1000:.4g} kN"
    description = f"{bearing.type.replace('-', ' ').capitalize()} {name}, {size}, {rating}"
    return bought(name, solid, "bearing steel", description, Colour.BEARING, mass_kg=bearing.mass_kg)


def _key_solid(key: Key, bottom_x: float, top_x: float) -> cq.Solid:
    plan = rectangle(key.length_mm, key.width_mm, radius=key.width_mm / 2)
    return prism(plan, bottom_x, top_x).rotate((0, 0, 0), (0, 1, 0), 90)


@cache
def key_part(key: Key) -> Part:
    """A key along Z with its middle at z = 0 and its underside on x = 0."""
    name = f"key {key.width_mm:g}×{key.height_mm:g}×{key.length_mm:g}"
    return bought(
        name, _key_solid(key, 0, key.height_mm), KEY_STEEL, f"Parallel key DIN 6885 {key.designation}"
    )


def end_key(end: ShaftEnd) -> tuple[Key, float]:
    """The key of a shaft end, and the height of its middle."""
    return parallel_key(end.diameter_mm, end.key_length_mm), (end.shoulder_z_mm + end.tip_z_mm) / 2


def keyway_cutters(key: Key, centre_z: float) -> list[cq.Solid]:
    """The pockets to cut from a shaft."""
    radius = key.shaft_diameter_mm / 2
    pocket = _key_solid(key, radius - key.shaft_depth_mm, radius + 0.5).translate(cq.Vector(0, 0, centre_z))
    return [pocket.rotate((0, 0, 0), (0, 0, 1), angle) for angle in key.angles_deg]


@cache
def ring_part(ring: RetainingRing) -> Part:
    inner, outer = sorted((ring.groove_diameter_mm, ring.free_diameter_mm))
    name = f"{'bore' if ring.internal else 'shaft'} ring {ring.seat_mm:g}"
    return bought(
        name, tube(outer, inner, 0, ring.thickness_mm), "spring steel", f"Retaining ring {ring.designation}"
    )


def groove_cutter(ring: RetainingRing, z: float) -> cq.Solid:
    """The groove to cut, upward from `z`."""
    return ring_part(ring).solid.translate(cq.Vector(0, 0, z))


@cache
def lock_nut_part(nut: LockNut) -> Part:
    solid = tube(nut.outer_diameter_mm, nut.thread_mm, 0, nut.width_mm)
    description = f"Lock nut {nut.designation}, {nut.thread_name}, secured with thread locker"
    return bought(f"lock nut {nut.designation}", solid, "steel", description)


@cache
def seal_part(seal: LipSeal) -> Part:
    name = f"seal {seal.shaft_mm:g}×{seal.outer_diameter_mm:g}×{seal.width_mm:g}"
    solid = tube(seal.outer_diameter_mm, seal.shaft_mm, 0, seal.width_mm)
    description = f"Rotary shaft lip seal {seal.designation}"
    return bought(name, solid, "rubber", description, Colour.RUBBER, density_kg_m3=_SEAL_DENSITY_KG_M3)


@cache
def plug_part(plug: OilPlug) -> Part:
    """A plug with its head above z = 0 and its thread below."""
    solid = stepped(-plug.length_mm, [(plug.thread_mm, 0), (plug.head_diameter_mm, plug.head_height_mm)])
    description = f"Screw plug DIN 908 {plug.designation}, with sealing ring"
    return bought(f"oil plug M{plug.thread_mm:g}", solid, "steel", description, Colour.BRONZE)
