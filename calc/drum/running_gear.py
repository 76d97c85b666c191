"""All that carries the turning drum, sized together: the tyre and rollers, and the bottom and hub."""

import math
from dataclasses import dataclass, replace

from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.drum.body import Body, Mass
from drivewright.calc.drum.duty import Schedule, hub_torque, lifting_torque, roller_torque, size_torque
from drivewright.calc.drum.hub import JOURNALS_MM, Hub, HubDuty, HubPlan, require_bolt_room, size_hub
from drivewright.calc.drum.inputs import DrumInputs
from drivewright.calc.drum.ladder import Ladder, Sizes, climb
from drivewright.calc.drum.mixer_inputs import DutyInputs, HubInputs, RollerInputs
from drivewright.calc.drum.road import on_supports, on_the_road
from drivewright.calc.drum.rollers import DIAMETERS_MM, Rollers, size_rollers
from drivewright.calc.drum.supports import (
    Drum,
    Reactions,
    drum_ladders,
    greatest,
    make_drum,
    rate_bottom,
    rate_tyre,
    reactions,
)
from drivewright.calc.elements.bearings import bearing_bores

_DRUM_PER_ROLLER = 12
"""Smaller rollers would spin fast, and stop at every stone."""


@dataclass(frozen=True)
class RunningGear:
    """`peak` has the greatest of each reaction on the road."""

    drum: Drum
    rollers: Rollers
    hub: Hub
    torque_nm: float
    peak: Reactions

    def loaded(self, tilt_deg: float) -> Mass:
        return self.drum.loaded(tilt_deg, self.hub.plan.mass)


@dataclass(frozen=True)
class RunningInputs:
    drum: DrumInputs
    duty: DutyInputs
    rollers: RollerInputs
    hub: HubInputs
    braking_g: float


def _on_the_road(
    sheet: Sheet, inputs: RunningInputs, drum: Drum, plan: HubPlan, tilts: list[float]
) -> tuple[Reactions, float]:
    """The greatest reactions, and the greatest pull on the hub. Its weight alone keeps the tyre seated."""
    angle, supports = inputs.rollers.angle_deg, (plan.bearing_z_mm, drum.tyre.z_mm)
    cases = on_the_road(tilts, inputs.drum.shock_factor, inputs.braking_g)
    borne = [on_supports(drum.loaded(case.tilt_deg, plan.mass), *supports, case) for case in cases]
    peak = greatest(
        Reactions(on.tyre_n, on.rollers_n(angle)[1], math.hypot(on.hub_n.imag, on.hub_side_n), on.hub_n.real)
        for on in borne
    )
    sheet.at("reactions.peak").results(**vars(peak))
    lighter, heavier = min(on.rollers_n(angle) for on in borne)
    remedy = "The drum would roll off in a bend. Raise rollers.angle_deg, or lower frame.braking_g"
    even = max(abs(lighter + heavier) / 2, 1.0)
    sheet.check("rollers.seated", lighter, at_least=0, scale=even, unit="N", source=DERIVED, remedy=remedy)
    return peak, max(0, *(on.hub_n.real for on in borne))


def _rate(
    sheet: Sheet, inputs: RunningInputs, body: Body, schedule: Schedule, tilts: list[float], sizes: Sizes
) -> RunningGear:
    drum, fill, angle = make_drum(inputs.drum, body, sizes), body.fill, inputs.rollers.angle_deg
    plan, place = HubPlan(sizes["hub.journal_mm"], -drum.bottom_thickness_mm), sheet.at("reactions")
    by_tilt = {
        tilt: reactions(place, drum.loaded(tilt, plan.mass), plan.bearing_z_mm, body.tyre_z_mm, tilt, angle)
        for tilt in tilts
    }
    held, working = greatest(by_tilt.values()), by_tilt[fill.tilt_deg]
    place.results(**vars(held))
    peak, pull = _on_the_road(sheet, inputs, drum, plan, tilts)
    rate_tyre(sheet.at("drum"), inputs.drum, drum.tyre, held, peak, angle)
    diameter, on_roller = sizes["rollers.diameter_mm"], (held.roller_n, peak.roller_n)
    rollers = size_rollers(sheet.at("rollers"), inputs.rollers, drum, diameter, *on_roller, schedule)

    duty = sheet.at("duty")
    lifting = duty(lifting_torque, fill.mass_kg, fill.pool.drop_mm, inputs.duty.repose_deg, fill.tilt_deg)
    friction = duty(
        roller_torque, working.roller_n, drum.tyre.diameter_mm / 2, diameter / 2, rollers.bearing.bore_mm
    )
    friction += duty(hub_torque, abs(working.hub_n), working.thrust_n, plan.journal_mm)
    torque = size_torque(sheet, inputs.duty, schedule, lifting, friction)
    on_hub = HubDuty(held, peak, pull, schedule, torque, inputs.duty.relief_factor)
    hub = size_hub(sheet.at("hub"), inputs.hub, drum, plan, on_hub, inputs.drum.min_safety)
    overhang = plan.overhang_mm + drum.bottom_thickness_mm / 2
    rate_bottom(sheet.at("drum"), inputs.drum, drum, hub.bolts.circle_mm / 2, overhang, held, peak)
    return RunningGear(drum, rollers, hub, torque, peak)


def _journals(sheet: Sheet, inputs: HubInputs, body: Body) -> list[float]:
    """The journals that the bottom has room for, or the bore of the bearing that the user gave."""
    if inputs.bearing.designation is None:
        return [size for size in JOURNALS_MM if size <= max(0.75 * body.shape.radii[0], JOURNALS_MM[0])]
    (bore,) = bearing_bores(inputs.bearing, sheet.path("hub.bearing"))
    if bore != (inputs.journal_mm or bore) or not 35 <= bore <= 400:
        problem = f"its bore of {bore:g} mm is not the journal's diameter, which lies between 35 and 400 mm"
        remedy = "Choose another bearing, or leave hub.journal_mm out"
        raise sheet.refusal("hub.bearing.designation", inputs.bearing.designation, problem, remedy)
    return [bore]


def size_running_gear(
    sheet: Sheet, inputs: RunningInputs, body: Body, schedule: Schedule, tilts: list[float]
) -> RunningGear:
    tyre, bottom = drum_ladders(sheet.at("drum"), inputs.drum, body)
    roller_checks = ["rollers.contact", "rollers.bearing.outer"]
    if inputs.rollers.bearing.designation is None:
        roller_checks += ["rollers.bearing", "rollers.pin"]
    hub_checks = ["hub.stub", "hub.flange", "hub.key", "hub.bearing", "hub.bolts"]
    diameters = [size for size in DIAMETERS_MM if size >= body.shape.diameter_mm / _DRUM_PER_ROLLER]
    ladders = [
        replace(tyre, outer_checks=[sheet.path("rollers.clearance")]),
        bottom,
        Ladder(sheet, "rollers.diameter_mm", inputs.rollers.diameter_mm, diameters, roller_checks),
        Ladder(
            sheet, "hub.journal_mm", inputs.hub.journal_mm, _journals(sheet, inputs.hub, body), hub_checks
        ),
    ]
    gear = climb(sheet, ladders, lambda trial, sizes: _rate(trial, inputs, body, schedule, tilts, sizes))
    require_bolt_room(sheet.at("hub"), gear.hub)
    return gear
