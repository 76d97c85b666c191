"""How a planetary mixer holds its ring: under a bell that turns on the axle, or on the housing's shelf."""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.mechanics import GRAVITY, disc_kg
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.room import check_room
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.retainers import RetainingRing, shaft_ring
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.pan.duty import GAP_MM
from drivewright.calc.pan.joints import Joint, JointInputs, bolts_round, largest_bolt, size_joint
from drivewright.calc.pan.mixer import Mixer, Rotor
from drivewright.calc.pan.weldments import size_plate

_BUSH_PRESSURE_MPA = 5.0


class RingMountInputs(Inputs):
    joint: JointInputs = key(JointInputs, "The ring's bolts and dowels")
    plate_mm: Length | None = key(None, "Plate of the bell, if the ring is driven", ge=4, le=100)


@dataclass(frozen=True)
class Bell:
    """Its rim stands on the ring, and its plate passes over the planets to the hub."""

    plate_z_mm: tuple[float, float]
    mass_kg: float
    """With the ring, but without the hub."""


@dataclass(frozen=True)
class Idler:
    """A sun that idles on a flanged bush round the carrier's sleeve, under a retaining ring."""

    bush_mm: float
    ring: RetainingRing


@formula("m", "N·mm/mm", DERIVED)
def bell_moment(G: Real, R: Real, r: Real, M: Real) -> Real:
    """Moment at the hub of a plate, as radial strips, under a weight at its rim and a tilt."""
    return G * (R - r) / (2 * math.pi * r) + 1000 * M / (math.pi * r)


def size_ring_joint(sheet: Sheet, inputs: JointInputs, rotor: Rotor, *, stands: bool) -> Joint:
    """A ring that `stands` is bolted to the shelf; one that turns has the bell's bolts tapped into it."""
    ring, peak = rotor.train.ring, rotor.running.duty.peak_factor
    inner = max(ring.outer_diameter_mm + 2 * ring.full_rim_mm, rotor.carrier.bore_mm if stands else 0)
    torque = peak * len(rotor.stars.centres) * rotor.train.forces_n[1] * ring.reference_diameter_mm / 2000
    joint = size_joint(
        sheet,
        inputs,
        inner,
        torque_nm=torque,
        shear_n=peak * rotor.tooth_force_n,
        most_bolt_mm=min(largest_bolt(inner), math.inf if stands else ring.width_mm),
        least_bolts=bolts_round(inner),
        depth_mm=ring.width_mm,
    )
    if not stands:
        check_room(
            sheet,
            "thread",
            ring.width_mm,
            joint.bolts.size_mm,
            "Raise train.ring.width_mm, or use smaller bolts",
        )
    return joint


def size_bell(sheet: Sheet, inputs: RingMountInputs, rotor: Rotor, joint: Joint) -> Bell:
    """The hub is not known yet, and is taken to be no wider than a star's tube."""
    ring, unit, outer = rotor.train.ring, rotor.star_shaft, joint.outer_diameter_mm
    ring_top = rotor.gear_z_mm + ring.width_mm / 2
    bottom = max(unit.top_z_mm, rotor.gear_z_mm + rotor.train.sun.width_mm / 2, ring_top) + GAP_MM
    least = outer / 120
    rim_kg = disc_kg(outer, ring.inner_diameter_mm, bottom - ring_top + ring.width_mm)
    tilt = rotor.running.duty.peak_factor * rotor.tooth_force_n * (bottom - rotor.gear_z_mm) / 1000
    moment = sheet(
        bell_moment, (rim_kg + disc_kg(outer, 0, least)) * GRAVITY, outer / 2, unit.tube_mm / 2, tilt
    )
    plate = size_plate(sheet, "plate", inputs.plate_mm, moment, least)
    return Bell((bottom, bottom + plate), rim_kg + disc_kg(outer, 0, plate))


def size_idler(sheet: Sheet, mixer: Mixer) -> Idler:
    """`sheet` is at `train.sun`."""
    sun: Gear = mixer.rotor.train.sun
    sleeve = mixer.axle.spindle_mm
    bush = round_up(1.03 * sleeve + 6, 2)
    check_room(sheet, "bush_room", sun.largest_bore_mm, bush, 'Raise train.sun.teeth, or use drive = "ring"')
    force = mixer.rotor.train.forces_n[0] * mixer.rotor.running.duty.peak_factor
    sheet.check(
        "bush_pressure",
        force / (sleeve * sun.width_mm),
        at_most=_BUSH_PRESSURE_MPA,
        unit="MPa",
        source=f"oiled bronze, {RULE_OF_THUMB}",
        remedy="Raise train.sun.width_mm",
    )
    return Idler(bush, shaft_ring(sleeve))
