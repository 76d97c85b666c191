"""The carriers of a planetary gearbox, and the shafts that carriers and suns are made on."""

import math
from dataclasses import replace

import cadquery as cq

from drivewright.calc.elements.cartridge import HEAD_Z_MM, Cartridge
from drivewright.calc.elements.shaft_model import Groove, Segment, Shaft
from drivewright.calc.trains.carrier import Carrier
from drivewright.calc.trains.chamber import RING_SPIGOT_MM, Chamber, TurningRing, counterbore_depth
from drivewright.calc.trains.journal import Journal
from drivewright.calc.trains.stage import Stage
from drivewright.geometry.curves import Arc, Contour, Line, polar
from drivewright.parts.cartridge import cartridge_shaft_part
from drivewright.parts.fasteners import bolt_centres, counterbored_holes
from drivewright.parts.gears import cut_teeth, toothed_part
from drivewright.parts.part import Colour, Part, Seat, amended, machined
from drivewright.parts.planets import Section, turned_from
from drivewright.parts.shafts import shaft_part
from drivewright.parts.solids import cut, fuse, prism, tube

_WITH_CARRIER = "Turned and milled, with the carrier"


def pin_centres(stage: Stage) -> list[complex]:
    return [polar(stage.train.center_distance_mm, place) for place in stage.train.places_deg]


def _window(carrier: Carrier) -> Contour:
    """All that is milled from between the plates: the middle, and a slot for each planet."""
    half, places = carrier.slot_angle(carrier.post_radius_mm), carrier.places_deg
    near = polar(carrier.post_radius_mm, math.degrees(half))
    far = complex(carrier.outer_mm / 2 + 1, near.imag)
    segments: list[Line | Arc] = []
    for place, following in zip(places, [*places[1:], places[0] + 360], strict=True):
        slot = Line(near.conjugate(), far.conjugate()), Line(far.conjugate(), far), Line(far, near)
        post = Arc(0, near, math.radians(following - place) - 2 * half)
        segments += [segment.moved(polar(1, place)) for segment in (*slot, post)]
    return Contour(segments)


def _pin_holes(stage: Stage) -> list[cq.Solid]:
    carrier, ring, pin = stage.carrier, stage.carrier.pin_ring, stage.planet.pin_mm
    floor = carrier.held_plate_mm - carrier.seat_mm
    end, top = floor + carrier.pin_length_mm, carrier.height_mm
    groove = [(ring.groove_diameter_mm, end), (ring.groove_diameter_mm, end + ring.thickness_mm)]
    section = [(0, floor), (pin, floor), (pin, end), *groove, (pin, groove[1][1]), (pin, top), (0, top)]
    drill = turned_from([(diameter, top - z if carrier.held_above else z) for diameter, z in section])
    return [drill.moved(x=centre.real, y=centre.imag) for centre in pin_centres(stage)]


def _pockets(stage: Stage) -> list[cq.Solid]:
    """All that is cut from a carrier on z = 0, but the sun's hole."""
    carrier = stage.carrier
    return [
        prism(_window(carrier), carrier.lower_mm, carrier.lower_mm + carrier.window_mm),
        *_pin_holes(stage),
    ]


def journal_seat(journal: Journal, top_mm: float) -> Section:
    """The bore for a journal's bearing in a plate on z = 0, from the top down."""
    ring, floor = journal.outer_ring, top_mm - journal.below_top_mm
    seat, groove, low = ring.seat_mm, ring.groove_diameter_mm, floor + journal.bearing.width_mm
    grooved = [(seat, low + ring.thickness_mm), (groove, low + ring.thickness_mm), (groove, low), (seat, low)]
    return [(seat, top_mm), *grooved, (seat, floor), (journal.lip_mm, floor), (journal.lip_mm, 0)]


def cage(stage: Stage, pilot: Journal | None = None) -> cq.Solid:
    """A carrier by itself, on z = 0, perhaps with the seat of a bearing in its lower plate."""
    carrier = stage.carrier
    hole, top, floor = carrier.hole_mm, carrier.height_mm, carrier.lower_mm
    bore = [(0.0, floor), (0.0, 0.0)] if pilot is None else journal_seat(pilot, floor)
    inside = [(hole, top), (hole, floor + 1), (bore[0][0], floor + 1), *bore[1:]]
    return cut(turned_from([(carrier.outer_mm, 0), (carrier.outer_mm, top), *inside]), _pockets(stage))


def _ending_in(shaft: Shaft, length_mm: float, diameter_mm: float) -> Shaft:
    return replace(shaft, segments=(*shaft.segments[:-1], Segment(length_mm, diameter_mm)))


def _carrier_shaft(name: str, shaft: Shaft, bottom_mm: float, stage: Stage, description: str) -> Part:
    """The shaft's last segment, which was rated as the lower plate, becomes the whole carrier."""
    carrier = stage.carrier
    blank = _ending_in(shaft, carrier.height_mm, carrier.outer_mm)
    part = shaft_part(name, blank, bottom_mm, description=description)
    tools = [*_pockets(stage), tube(carrier.hole_mm, 0, carrier.lower_mm + 1, carrier.height_mm + 1)]
    lift = bottom_mm + shaft.length_mm - carrier.lower_mm
    return carrier_details(amended(part, less=[tool.moved(z=lift) for tool in tools]), stage)


def carrier_details(part: Part, stage: Stage) -> Part:
    """The part, with what the drawing needs to say of its carrier."""
    carrier, train = stage.carrier, stage.train
    data = {
        "Pins on the radius": f"{train.center_distance_mm:.4f} mm",
        "Pins at": ", ".join(f"{place:.6g}°" for place in carrier.places_deg),
        "Pin seats": f"{carrier.seat_mm:g} deep, closed by {carrier.pin_ring.designation}",
        "Slots": f"{carrier.slot_mm:g} × {carrier.window_mm:g} mm",
    }
    part = amended(part, seats=[Seat(stage.planet.pin_mm, "P7", 0.8)], data=data)
    return replace(part, colour=Colour.CARRIER)


def _with_sun(part: Part, stage: Stage, bottom_mm: float, turn_deg: float) -> Part:
    """A shaft's root cylinder, from that height up, becomes the stage's sun."""
    sun = stage.train.sun
    blank = fuse(part.solid, tube(sun.tip_diameter_mm, 0, bottom_mm, bottom_mm + sun.width_mm))
    toothed = toothed_part(
        part.name, cut_teeth(blank, sun, bottom_mm, turn_deg), sun, mate=stage.train.planet
    )
    data = {**toothed.data, **part.data}
    return replace(toothed, seats=part.seats, data=data, description="Turned, with the sun cut on it")


def upper_shaft_part(name: str, cartridge: Cartridge, chamber: Chamber, face_z_mm: float) -> Part:
    """In its cartridge's frame, which hangs upside down from `face_z_mm`."""
    stage, shaft = chamber.stage, cartridge.shaft
    if stage.flow.fixed != "sun":
        bottom = face_z_mm - chamber.teeth_z_mm(stage.train.sun)[1]
        return _with_sun(cartridge_shaft_part(name, cartridge), stage, bottom, -stage.train.rest.sun_deg)
    foot = shaft.segments[-2].diameter_mm + 2 * chamber.gap_mm  # room for the fillet
    stalk = _ending_in(shaft, stage.carrier.lower_mm, foot)
    part = shaft_part(f"{name}_shaft", stalk, cartridge.tip_z_mm, description=_WITH_CARRIER)
    pivot = (face_z_mm - chamber.carrier_z_mm) / 2
    solid = fuse(part.solid, cage(stage).rotate((0, 0, pivot), (1, 0, pivot), 180))
    return carrier_details(replace(part, solid=solid), stage)


def lower_shaft_part(name: str, cartridge: Cartridge, chamber: Chamber) -> Part:
    """In its cartridge's frame, with the carrier or with the disc of a turning ring."""
    ring = chamber.turning
    if ring is None:
        return _carrier_shaft(
            f"{name}_shaft", cartridge.shaft, cartridge.tip_z_mm, chamber.stage, _WITH_CARRIER
        )
    screw = ring.bolts.thread
    sunk, top = HEAD_Z_MM + counterbore_depth(screw), HEAD_Z_MM + ring.disc_mm
    holes = counterbored_holes(bolt_centres(ring.bolts), screw, HEAD_Z_MM, sunk, top)
    shaft = _beyond_disc(cartridge, chamber, ring)
    part = shaft_part(f"{name}_shaft", shaft, cartridge.tip_z_mm, description="Turned and drilled")
    return amended(part, less=holes)


def _beyond_disc(cartridge: Cartridge, chamber: Chamber, ring: TurningRing) -> Shaft:
    """The rated shaft with what carries no torque: the ring's spigot, and the stub for a free carrier."""
    shaft, steps, grooves = cartridge.shaft, [Segment(RING_SPIGOT_MM, ring.bore_mm, 0, 0, "k6")], []
    if pilot := chamber.pilot:
        bearing, shoulder = pilot.bearing, chamber.pilot_z_mm - chamber.carrier_z_mm + chamber.gap_mm
        steps.append(Segment(shoulder, pilot.shoulder_mm, 0, 1.0))
        steps.append(
            Segment(bearing.width_mm + pilot.overhang_mm, bearing.bore_mm, 0, bearing.fillet_mm, "h6")
        )
        grooves.append(Groove(chamber.pilot_z_mm + bearing.width_mm - cartridge.tip_z_mm, pilot.inner_ring))
    return replace(shaft, segments=(*shaft.segments, *steps), grooves=(*shaft.grooves, *grooves))


def link_part(name: str, shaft: Shaft, above: Stage, below: Stage) -> Part:
    """A carrier with the next stage's sun, which stands on z = 0."""
    part = _with_sun(_carrier_shaft(name, shaft, 0.0, above, ""), below, 0.0, below.train.rest.sun_deg)
    return replace(part, description="Turned and milled, with the next stage's sun", colour=Colour.CARRIER)


def free_carrier_part(name: str, stage: Stage, pilot: Journal) -> Part:
    """That of a 3K train, on z = 0."""
    steel, seats = stage.carrier.material, [Seat(pilot.bearing.outer_diameter_mm, "K7", 0.8)]
    return carrier_details(
        machined(name, cage(stage, pilot), steel, "Turned and milled", Colour.CARRIER, seats), stage
    )
