"""A carrier in one piece: two plates, joined by a post between each two planets.

Each planet goes in sideways through a slot between two posts. Its pin is pressed through one plate into a
blind seat in the other, the one that takes the torque, and a retaining ring closes the hole.
"""

import math
from dataclasses import dataclass, replace

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements import sections
from drivewright.calc.elements.axles import pin_pressure
from drivewright.calc.elements.retainers import RetainingRing, bore_ring
from drivewright.calc.elements.shaft_rating import first_diameter
from drivewright.calc.materials import Material
from drivewright.calc.trains.flow import Flow
from drivewright.calc.trains.gearing import Train
from drivewright.calc.trains.kinematics import gaps_deg
from drivewright.calc.trains.planets import PEAK_SAFETY, Planet, PlanetLoad, peak_pin_force, seat_depth
from drivewright.calc.trains.specs import Posts, StageSpec

_SEAT_PRESSURE = 0.5
"""Allowed pressure of a pin on its seat under the peak torque, over the yield strength."""
_LEAST_POST_MM = 2.0
_LEAST_HELD_PLATE_MM = 10.0


@dataclass(frozen=True)
class Carrier:
    """The sun comes through `hole_mm` in the upper plate. Posts run from `post_radius_mm` outwards."""

    material: Material
    outer_mm: float
    hole_mm: float
    held_above: bool
    held_plate_mm: float
    open_plate_mm: float
    window_mm: float
    seat_mm: float
    pin_ring: RetainingRing
    slot_mm: float
    post_radius_mm: float
    places_deg: tuple[float, ...]

    @property
    def lower_mm(self) -> float:
        return self.open_plate_mm if self.held_above else self.held_plate_mm

    @property
    def upper_mm(self) -> float:
        return self.held_plate_mm if self.held_above else self.open_plate_mm

    @property
    def height_mm(self) -> float:
        return self.lower_mm + self.window_mm + self.upper_mm

    @property
    def pin_length_mm(self) -> float:
        return self.window_mm + 2 * self.seat_mm

    def slot_angle(self, radius_mm: float) -> float:
        """From the middle of a slot to its side, in radians."""
        return math.asin(min(self.slot_mm / 2 / radius_mm, 1))

    def post_chord(self, gap_deg: float) -> float:
        """The mean length of a post round the axis."""
        radii = self.post_radius_mm, self.outer_mm / 2
        return sum(radius * (math.radians(gap_deg) - 2 * self.slot_angle(radius)) for radius in radii) / 2

    @property
    def post_depth_mm(self) -> float:
        return self.outer_mm / 2 - self.post_radius_mm

    @property
    def mass_kg(self) -> float:
        """With the pins."""
        plates = self.outer_mm**2 * (self.lower_mm + self.upper_mm) - self.hole_mm**2 * self.upper_mm
        pins = len(self.places_deg) * self.pin_ring.seat_mm**2 * self.window_mm
        posts = sum(map(self.post_chord, gaps_deg(self.places_deg))) * self.post_depth_mm * self.window_mm
        return steel_kg(math.pi / 4 * (plates + pins) + posts)


def size_carrier(
    sheet: Sheet,
    spec: StageSpec,
    flow: Flow,
    train: Train,
    planet: Planet,
    load: PlanetLoad,
    material: Material,
) -> Carrier:
    """The lightest of three carriers whose posts hold. `sheet` is the stage's."""
    distance, clear = train.center_distance_mm, min(planet.spacer_mm, train.sun.module_mm)
    seat, ring, tip = seat_depth(planet), bore_ring(planet.pin_mm), max(r.tip_diameter_mm for r in train.rims)
    widest = round_down(min(gear.tip_diameter_mm for gear in train.rings) - 2 * clear, 0.5)
    plate = round_up(max(1.4 * seat, seat + 3, _LEAST_HELD_PLATE_MM))
    if not flow.compound:
        torque = load.service.application_factor * abs(sum(load.forces_n)) * train.planets * distance / 1000
        plate = _held_plate(sheet, spec, plate, 0.45 * first_diameter(0, torque, material))
    full = Carrier(
        material=material,
        outer_mm=widest,
        hole_mm=round_up(train.sun.tip_diameter_mm + 2 * clear, 0.5),
        held_above=flow.fixed == "carrier",
        held_plate_mm=plate,
        open_plate_mm=round_up(seat + ring.thickness_mm + max(ring.edge_mm, 1), 0.5),
        window_mm=planet.window_mm,
        seat_mm=seat,
        pin_ring=ring,
        slot_mm=round_up(tip + clear, 0.1),
        post_radius_mm=0.0,
        places_deg=train.places_deg,
    )
    inmost = _inmost_post(sheet, train, full)
    slim = min(widest, round_up(2 * max(distance + max(1.1 * planet.pin_mm, 0.2 * tip), 1.3 * inmost)))
    shapes: dict[Posts, Carrier] = {
        "slim": replace(full, outer_mm=slim, post_radius_mm=max(inmost, round_down(0.36 * slim))),
        "deep": replace(full, outer_mm=slim, post_radius_mm=inmost),
        "full": replace(full, post_radius_mm=inmost),
    }
    across = load.sharing * load.service.greatest_factor * max(abs(force.imag) for force in planet.reactions)

    def attempt(trial: Sheet, posts: Posts) -> Carrier:
        return _rate_posts(
            trial, shapes[trial.choose("carrier_posts", spec.carrier_posts, posts)], across * distance
        )

    _rate_seats(sheet.at("carrier"), planet, load, material)
    return sheet.first_passing([spec.carrier_posts] if spec.carrier_posts else shapes, attempt)


def _held_plate(sheet: Sheet, spec: StageSpec, least_mm: float, stiff_mm: float) -> float:
    """`least_mm` holds the pins' blind seats, and `stiff_mm` is in proportion to a shaft for the torque."""
    plate = sheet.choose("carrier_plate_mm", spec.carrier_plate_mm, round_up(max(least_mm, stiff_mm)))
    if plate < least_mm:
        problem, remedy = "it is too thin for the blind seats of the pins", f"Give {least_mm:g} or more"
        raise sheet.refusal("carrier_plate_mm", plate, problem, remedy)
    remedy = f"Raise {sheet.path('carrier_plate_mm')}, or leave it out"
    sheet.check("carrier.plate", plate, at_least=stiff_mm, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
    return plate


def _rate_seats(sheet: Sheet, planet: Planet, load: PlanetLoad, material: Material) -> None:
    pressure = sheet(pin_pressure, peak_pin_force(planet, load), planet.pin_mm, seat_depth(planet))
    allowed = _SEAT_PRESSURE * material.yield_strength_mpa
    remedy = "Give planet_bearing a larger bore, or use more planets"
    sheet.check("pin_seat", pressure, at_most=allowed, unit="MPa", source=RULE_OF_THUMB, remedy=remedy)


def _inmost_post(sheet: Sheet, train: Train, carrier: Carrier) -> float:
    """The least radius at which the slots leave something of every post."""
    half = math.radians(min(gaps_deg(train.places_deg))) / 2
    radius = round_up(
        max((carrier.slot_mm + _LEAST_POST_MM) / 2 / math.sin(half), carrier.hole_mm / 2 + 1), 0.5
    )
    if radius + _LEAST_POST_MM > carrier.outer_mm / 2 or radius > 1.05 * train.center_distance_mm + 5:
        problem = "so many planets of this size have no room round the sun"
        raise sheet.refusal(
            "planets", train.planets, problem, "Use fewer, or a larger sun and smaller planets"
        )
    return radius


def _rate_posts(sheet: Sheet, carrier: Carrier, torque_nmm: float) -> Carrier:
    """Each post passes one pin's share of the torque from plate to plate, as a beam fixed at both ends."""
    force = torque_nmm / (carrier.post_radius_mm + carrier.post_depth_mm / 2)
    sections.rate_section(
        sheet.at("carrier.posts"),
        sections.rectangle(carrier.post_depth_mm, carrier.post_chord(min(gaps_deg(carrier.places_deg)))),
        carrier.material,
        moment_nm=force * carrier.window_mm / 2000,
        shear_n=force,
        min_safety=PEAK_SAFETY,
        remedy=f"Leave out {sheet.path('carrier_posts')}, or use fewer planets or larger gears",
    )
    return carrier
