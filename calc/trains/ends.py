"""The shafts of a gearbox, each in one piece with the member that it turns."""

from dataclasses import replace

from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements import sections
from drivewright.calc.elements.bearings import Bearing
from drivewright.calc.elements.cartridge import (
    HEAD_Z_MM,
    Cartridge,
    CartridgeDuty,
    CartridgeInputs,
    Head,
    size_cartridge,
)
from drivewright.calc.elements.shaft_model import Groove, Load, Segment, Shaft, Support
from drivewright.calc.elements.shaft_rating import rate_shaft
from drivewright.calc.materials import find_material
from drivewright.calc.trains.chamber import Chamber, sun_neck
from drivewright.calc.trains.journal import Journal
from drivewright.calc.trains.planets import PEAK_SAFETY
from drivewright.calc.trains.specs import GearboxDuty, GearboxSpec
from drivewright.calc.trains.stage import Stage

_LEAST_TUBE_WALL_MM = 2.0


def _duty(stage: Stage, member: str, duty: GearboxDuty) -> CartridgeDuty:
    """The heaviest step of a duty table is taken to act through all its turns, at its greatest speed."""
    driving, turns = member == stage.flow.input, sum(s.time_share * s.speed_share for s in duty.table)
    return CartridgeDuty(
        torque_nm=stage.torque_nm(member),
        speed_rpm=abs(stage.speeds_rpm[member]) * duty.top_speed_share,
        life_h=duty.life_h * turns / duty.top_speed_share,
        radial_n=duty.input_radial_n if driving else duty.output_radial_n,
        axial_n=0.0 if driving else duty.output_axial_n,
        application_factor=duty.working_factor,
        peak_factor=duty.greatest_factor,
        torque_ratio=-1.0 if duty.reversing else 0.0,
    )


def _push(stage: Stage, member: str, at_mm: float, mass_kg: float = 0.0) -> Load:
    return Load(at_mm, stage.stray_force_n(member), axial_n=stage.thrust_n(member), mass_kg=mass_kg)


def _end(sheet: Sheet, spec: GearboxSpec, stage: Stage, member: str) -> tuple[Sheet, CartridgeInputs]:
    if member == stage.flow.input:
        return sheet.at("input_shaft"), spec.input_shaft
    return sheet.at("output_shaft"), spec.output_shaft


def lower_shaft(sheet: Sheet, spec: GearboxSpec, duty: GearboxDuty, chamber: Chamber) -> Cartridge:
    """It ends in the carrier's lower plate, or in the disc of a turning ring."""
    stage, ring, carrier = chamber.stage, chamber.turning, chamber.stage.carrier
    member = ring.member if ring else "carrier"
    disc = Segment(ring.disc_mm, ring.outer_mm) if ring else Segment(carrier.lower_mm, carrier.outer_mm)
    meshing = chamber.planet_z_mm - chamber.floor_z_mm + stage.planet.bands[-1][0] - HEAD_Z_MM
    load = _push(stage, member, meshing, ring.mass_kg if ring else stage.orbiting_kg)
    page, inputs = _end(sheet, spec, stage, member)
    head = Head((disc,), loads=(load,), torque_at_mm=disc.length_mm / 2)
    cartridge = size_cartridge(page, inputs, _duty(stage, member, duty), head)
    if ring and (room := ring.bolts.circle_mm - ring.bolts.thread.counterbore_mm) < cartridge.collar_mm:
        remedy = "The ring's bolts cannot pass the collar: raise module_mm, or lower the loads on the shaft"
        page.check("collar", cartridge.collar_mm, at_most=room, unit="mm", source=DERIVED, remedy=remedy)
    return cartridge


def upper_shaft(
    sheet: Sheet, spec: GearboxSpec, duty: GearboxDuty, chamber: Chamber, face_z_mm: float
) -> Cartridge:
    """It ends in the sun or, where that is held, passes through it to the carrier's lower plate."""
    stage, sun = chamber.stage, chamber.stage.train.sun
    member = "carrier" if stage.flow.fixed == "sun" else "sun"
    page, inputs = _end(sheet, spec, stage, member)
    above = face_z_mm - HEAD_Z_MM - chamber.teeth_z_mm(sun)[1]
    middle = above + sun.width_mm / 2

    def pinion(bearing: Bearing) -> Head:
        steps = sun_neck(sun, above, bearing.bore_mm), Segment(sun.width_mm, sun.inner_diameter_mm)
        return Head(steps, loads=(_push(stage, "sun", middle),), torque_at_mm=middle)

    def stalk(bearing: Bearing) -> Head:
        carrier = stage.carrier
        length = face_z_mm - HEAD_Z_MM - chamber.carrier_z_mm - carrier.lower_mm
        steps = (
            Segment(length, bearing.bore_mm, 0, chamber.gap_mm / 2),
            Segment(carrier.lower_mm, carrier.outer_mm),
        )
        load = _push(stage, "carrier", middle, stage.orbiting_kg)
        return Head(steps, loads=(load,), torque_at_mm=length + carrier.lower_mm / 2)

    if member == "sun":
        steel = stage.plan.spec.sun.material or stage.plan.spec.material
        if inputs.material and find_material(inputs.material) != sun.material:
            problem = "the sun is cut on this shaft, and so sets its steel"
            raise page.refusal("material", None, problem, "Leave it out, and give the sun's material")
        inputs = inputs.model_copy(update={"material": steel})
    return size_cartridge(page, inputs, _duty(stage, member, duty), pinion if member == "sun" else stalk)


def sun_tube(sheet: Sheet, stage: Stage, cartridge: Cartridge) -> tuple[float, float]:
    """The outside and the bore of a held sun, which slides on over the collar of the carrier's shaft."""
    sun, page = stage.train.sun, sheet.at("sun")
    bore, outer = round_up(cartridge.collar_mm + 2), sun_neck(sun, 0, sun.inner_diameter_mm).diameter_mm
    remedy = "The carrier's shaft passes through the sun: give it more teeth or a larger module_mm"
    if bore + 2 * _LEAST_TUBE_WALL_MM > outer:
        problem = f"its roots are {sun.inner_diameter_mm:.4g} mm across, and it needs a bore of {bore:g} mm"
        raise page.refusal("teeth", sun.teeth, problem, remedy)
    page.check("bore", bore, at_most=sun.largest_bore_mm, unit="mm", source="ISO 6336-3", remedy=remedy)
    torque, tube = stage.duty.service.greatest_factor * stage.torque_nm("sun"), sections.tube(outer, bore)
    sections.rate_section(
        page.at("tube"), tube, sun.material, torque_nm=torque, min_safety=PEAK_SAFETY, remedy=remedy
    )
    return outer, bore


def linking_shaft(
    sheet: Sheet, above: Chamber, below: Chamber, journal: Journal, bearing_z_mm: float
) -> Shaft:
    """From a sun's lower face up to the carrier that drives it. `sheet` is that of the sun's stage."""
    stage, sun, bearing, carrier = below.stage, below.stage.train.sun, journal.bearing, above.stage.carrier
    bottom, top = below.teeth_z_mm(sun)
    steps = (
        Segment(sun.width_mm, sun.inner_diameter_mm),
        sun_neck(sun, bearing_z_mm - journal.overhang_mm - top, sun.inner_diameter_mm),
        Segment(journal.overhang_mm + bearing.width_mm, bearing.bore_mm, 0, bearing.fillet_mm, "k6"),
        Segment(above.carrier_z_mm - bearing_z_mm - bearing.width_mm, journal.shoulder_mm, 0, 1.0),
        Segment(carrier.lower_mm, carrier.outer_mm),
    )
    groove = Groove(bearing_z_mm - journal.inner_ring.thickness_mm - bottom, journal.inner_ring)
    shaft, service = Shaft(steps, sun.material, grooves=(groove,)), stage.duty.service
    load = replace(_push(stage, "sun", sun.width_mm / 2), torque_nm=stage.torque_nm("sun"))
    rate_shaft(
        sheet.at("sun_shaft"),
        shaft,
        [Support(shaft.length_mm - carrier.lower_mm / 2, axial=True, clamped=True)],
        [load.scaled(service.working_factor)],
        abs(stage.speeds_rpm["sun"]) * service.top_speed_share,
        peak_factor=service.greatest_factor / service.working_factor,
        torque_ratio=-1.0 if service.reversing else 0.0,
        remedy=f"Give {sheet.path('sun')} more teeth, a larger module or a stronger steel",
    )
    return shaft
