"""What stands still in a biplanetary mixer's train: deck, segments, synchronizers and brake shoes."""

import cmath
import math
from dataclasses import replace

import cadquery as cq

from drivewright.calc.elements.bolts import thread
from drivewright.calc.pan.biplanetary_mixer import BiplanetaryMixer
from drivewright.calc.pan.brake import DISCS, Brake, Drum, Shoe
from drivewright.calc.pan.segments import RELIEF, Segment, Track
from drivewright.calc.pan.synchronizer import LUG_MM, Lever, Spring
from drivewright.geometry.curves import (
    Arc,
    Contour,
    Line,
    Path,
    Profile,
    around,
    circle,
    polar,
    rectangle,
    ring_sector,
)
from drivewright.geometry.teeth import toothed_arc
from drivewright.parts.gears import tooth_blank, toothed_part
from drivewright.parts.pan_fittings import dowel_seat, joint_holes
from drivewright.parts.part import Blank, Colour, Part, Seat, amended, bought, bronze
from drivewright.parts.solids import cut, fuse, prism, radial_rod, rods, stepped, tube, turned

PIN_HEAD_MM = 3.0
END_PLAY_MM = 0.1
_CREST_FLAT_MM = 0.6


def _toothed(
    name: str, track: Track, teeth: Path, holes: list[Contour], cut_back_mm: float, seats: list[Seat]
) -> Part:
    """Teeth on the track's band, with tooth nil on +X. The band's far end is cut back."""
    gear, back = track.gear, track.back_mm
    start = teeth[0].start / abs(teeth[0].start)
    sweep = cmath.phase(teeth[-1].end / start) % math.tau - cut_back_mm / back
    behind = Arc(0, back * start, sweep).reversed()
    outline = Contour([*teeth, Line(teeth[-1].end, behind.start), behind, Line(behind.end, teeth[0].start)])
    profile = Profile(outline, holes)
    part = toothed_part(name, prism(profile, 0, gear.width_mm), gear, seats=seats)
    relief = (
        f"{RELIEF[0] * gear.module_mm:.2f} mm off the tip, {RELIEF[1] * gear.module_mm:.2f} mm off each flank"
    )
    return replace(amended(part, data={"End tooth": relief}), blanks=[tooth_blank(gear, profile)])


def _end_tooth(track: Track, number: int) -> Path:
    tip, flank = (share * track.gear.module_mm for share in RELIEF)
    return toothed_arc(track.gear, 1, number, [tip], [flank])


def segment_part(name: str, segment: Segment) -> Part:
    """Turned by its run's first angle, it stands in place. Its last tooth is relieved."""
    track, run, size = segment.track, segment.track.run, segment.bolts.size_mm
    teeth = [
        *toothed_arc(track.gear, run.count - 1 - segment.first, segment.first),
        *_end_tooth(track, run.count - 1),
    ]
    holes = [
        circle(size, polar(track.holes_mm, angle - run.first_deg))
        for angle in (*segment.bolts_deg, *segment.dowels_deg)
    ]
    return _toothed(name, track, teeth, holes, 0, [])


def lever_part(name: str, lever: Lever) -> Part:
    """Turned by its run's first angle, it rests on its stop. Its first tooth is relieved."""
    track = lever.track
    teeth = [*_end_tooth(track, 0), *toothed_arc(track.gear, lever.teeth - 1, 1)]
    pivot = circle(lever.pin_mm + 2, polar(track.holes_mm, lever.pivot_deg))
    stop = circle(lever.stop_mm + lever.stop_play_mm, track.holes_mm - track.sign * lever.stop_play_mm / 2)
    return _toothed(name, track, teeth, [pivot, stop], track.gap_mm, [Seat(lever.pin_mm + 2, "H8")])


def pivot_part(name: str, lever: Lever, grip_mm: float) -> Part:
    """Its shoulder is at z = 0, drawn up against the deck by a nut."""
    size, journal = lever.pin_mm, lever.track.gear.width_mm + END_PLAY_MM
    top = grip_mm + thread(size).nut_height_mm + 2
    solid = stepped(-journal - PIN_HEAD_MM, [(size + 6, -journal), (size + 2, 0), (size, top)])
    seats = [Seat(size + 2, "f7", 0.8), Seat(size, "h6")]
    return Part(name, solid, "42CrMo4", f"Threaded M{size:g} for the nut", colour=Colour.SHAFT, seats=seats)


def coil_spring_part(spring: Spring) -> Part:
    how = (
        f"Compression spring, {spring.rate_n_mm:g} N/mm: wire {spring.wire_mm:g}, "
        f"outside {spring.outer_mm:.1f}, "
        f"{spring.coils:.1f} active coils, free length {spring.length_mm:g}"
    )
    solid = tube(spring.outer_mm, spring.inner_mm, 0, spring.length_mm)
    return bought("lever_spring", solid, "spring steel", how, Colour.TOOL, density_kg_m3=4500)


def disc_stack_part(brake: Brake) -> Part:
    stack = brake.springs
    how = (
        f"{DISCS} disc springs in series, {stack.outer_mm:g}×{stack.outer_mm / 2:g}×{stack.thickness_mm:g}, "
        f"on a sleeve; shim them to {stack.force_n:.0f} N"
    )
    solid = tube(stack.outer_mm, brake.bolt_mm, 0, stack.length_mm)
    return bought("brake_springs", solid, "spring steel", how, Colour.TOOL, density_kg_m3=5000)


def shoe_part(name: str, shoe: Shoe, brake: Brake) -> Part:
    """It lies across +X, with its middle at z = 0."""
    drum, orbit = brake.drum, shoe.face_mm - shoe.sign * brake.drum.radius_mm
    face = Arc(
        0,
        polar(shoe.face_mm - shoe.sign * (drum.crest_mm - _CREST_FLAT_MM), -shoe.arc_deg / 2),
        math.radians(shoe.arc_deg),
    )
    high, low = complex(shoe.back_mm, face.end.imag), complex(shoe.back_mm, face.start.imag)
    outline = Contour([face, Line(face.end, high), Line(high, low), Line(low, face.start)])
    half, depth = brake.drum.height_mm / 2, 1.5 * brake.bolt_mm
    holes = [
        radial_rod(brake.bolt_mm, complex(shoe.back_mm, y), complex(shoe.back_mm - shoe.sign * depth, y), 0)
        for y in (-shoe.bolt_offset_mm, shoe.bolt_offset_mm)
    ]
    grooved = [(orbit + shoe.sign * radius, z) for radius, z in drum.section(-half)]
    holes.append(turned([(orbit, -half), *grooved, (orbit, half)], shoe.arc_deg + 20, -shoe.arc_deg / 2 - 10))
    part = bronze(
        name, cut(prism(outline, -half, half), holes), description="Round the leading edge of its face"
    )
    return replace(part, data=groove_data(drum))


def groove_data(drum: Drum) -> dict[str, str]:
    return {
        "Brake grooves": f"{drum.grooves}, pitch {drum.height_mm / drum.grooves:.2f} mm, "
        f"{2 * drum.crest_mm:.2f} mm deep"
    }


def shoe_z_mm(layout: BiplanetaryMixer) -> float:
    return layout.mixer.rotor.star_shaft.planet_hub_z_mm[1] - layout.brake.drum.height_mm / 2


def _pad(layout: BiplanetaryMixer, segment: Segment, lever: Lever) -> tuple[list[cq.Solid], list[cq.Solid]]:
    """What a track hangs from, the lug of its lever's spring, and the cutters for their holes."""
    track, run, spring, (under, top) = (
        segment.track,
        segment.track.run,
        layout.synchronizers.spring,
        layout.deck.plate_z_mm,
    )
    middle, size = layout.mixer.rotor.gear_z_mm, segment.bolts.size_mm
    face, turn = middle + track.gear.width_mm / 2, polar(1, run.first_deg)
    inner, outer = sorted((track.root_mm, track.back_mm))
    band = ring_sector(inner, outer, run.first_deg - run.pitch_deg / 2, run.count * run.pitch_deg)
    lug = rectangle(LUG_MM, spring.outer_mm + 4, lever.reach_mm(spring) - track.sign * LUG_MM / 2).moved(turn)
    holes = rods(
        (polar(track.holes_mm, angle) for angle in segment.bolts_deg),
        thread(size).clearance_hole_mm,
        face,
        top,
    )
    holes += rods((polar(track.holes_mm, angle) for angle in segment.dowels_deg), size, face, top)
    holes += rods([polar(track.holes_mm, run.first_deg + lever.pivot_deg)], lever.pin_mm, face, top)
    holes += rods([track.holes_mm * turn], lever.stop_mm, face, top)
    return [prism(band, face, under), prism(lug, middle - spring.outer_mm / 2, under)], holes


def _brake_lug(layout: BiplanetaryMixer, shoe: Shoe) -> tuple[list[cq.Solid], list[cq.Solid]]:
    brake, z, turn, (near, far) = layout.brake, shoe_z_mm(layout), polar(1, shoe.place_deg), shoe.lug_mm
    plan = rectangle(abs(far - near), shoe.lug_width_mm, (near + far) / 2).moved(turn)
    ys = -shoe.bolt_offset_mm, shoe.bolt_offset_mm
    holes = [radial_rod(brake.bolt_mm + 0.1, complex(near, y) * turn, complex(far, y) * turn, z) for y in ys]
    return [prism(plan, z - brake.springs.outer_mm / 2, layout.deck.plate_z_mm[0])], holes


def deck_part(layout: BiplanetaryMixer) -> Part:
    deck, levers, rotor, (under, top) = (
        layout.deck,
        layout.synchronizers,
        layout.mixer.rotor,
        layout.deck.plate_z_mm,
    )
    outer, hole = deck.joint.outer_diameter_mm, layout.mixer.axle.spindle_mm + 4
    bodies = [stepped(deck.foot_z_mm, [(outer, top)], [(deck.rim_bore_mm, under), (hole, top)])]
    windows = [
        circle(round(1.2 * layout.brake.drum.radius_mm), c) for c in around(8, 2 * rotor.stars.orbit_mm, 22.5)
    ]
    cutters = [prism(bolt, deck.foot_z_mm, top) for bolt in joint_holes(deck.joint)] + [
        prism(w, under, top) for w in windows
    ]
    hanging = [
        _pad(layout, segment, lever)
        for segment, lever in zip(layout.segments, (levers.sun, levers.ring), strict=True)
    ]
    for solids, holes in [
        *hanging,
        _brake_lug(layout, layout.brake.outer),
        _brake_lug(layout, layout.brake.inner),
    ]:
        bodies += solids
        cutters += holes
    return Part(
        "deck",
        cut(fuse(*bodies), cutters),
        description="Plate with welded rim, pads and lugs; machine it after welding",
        colour=Colour.HOUSING,
        treatment="stress-relieved",
        blanks=[Blank(Profile(circle(outer), [circle(hole), *windows]), top - under, label="plate")],
        seats=[dowel_seat(deck.joint)],
    )
