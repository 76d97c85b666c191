"""The kind `bevel-pair`: two straight or spiral bevel gears, each on a hub or a shank."""

import math
from dataclasses import dataclass, replace
from typing import Self

from pydantic import model_validator

from drivewright.calc.bevel import blank
from drivewright.calc.bevel.blank import Body
from drivewright.calc.bevel.charts import axial_section
from drivewright.calc.bevel.forces import Rotation
from drivewright.calc.bevel.inputs import BevelGearInputs, BevelRatingInputs, BevelSpec
from drivewright.calc.bevel.pair import BevelPair, choose_teeth, design_bevel_pair
from drivewright.calc.bevel.teeth import Teeth
from drivewright.calc.core.design import Calculation
from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.numbers import at_most, round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.keys import LENGTHS_MM, Key, KeyInputs, key_carries, pick_key, rate_key
from drivewright.calc.elements.shaft_rating import first_diameter
from drivewright.calc.gears.inputs import Duty
from drivewright.calc.gears.load import Load
from drivewright.calc.materials import ESTIMATE_NOTE, Material

_SMALLEST_KEYED_MM = 6.0
_RATIO_TOLERANCE = 0.02


class BodyInputs(Inputs):
    bore_mm: float | None = key(None, "Bore; 0 makes the hub a solid shank", ge=0, le=5000)
    keyways: int | None = key(None, "Keyways of DIN 6885 in the bore: none, one, or two opposite", ge=0, le=2)
    hub_diameter_mm: float | None = key(None, "Diameter of the hub or the shank", ge=0.2, le=2e4)
    mounting_distance_mm: float | None = key(None, "From the apex to the hub's back face", ge=-2e4, le=2e4)


class WholeGearInputs(BodyInputs, BevelGearInputs):
    """A bevel gear with its body."""


class BevelDuty(Duty):
    rotation: Rotation = key("clockwise", "Of the driving pinion, seen from its back towards the apex")


class BevelPairInputs(BevelSpec):
    shaft_angle_deg: float = key(90.0, "Angle between the shafts", ge=5, le=175)
    ratio: float | None = key(None, "Wheel teeth over pinion teeth, to choose them by", ge=0.04, le=25)
    ratio_tolerance: float | None = key(None, "How far the teeth may miss ratio, as a share", ge=0, le=0.2)
    pinion: WholeGearInputs = key(WholeGearInputs, "The driving gear")
    wheel: WholeGearInputs = key(WholeGearInputs, "The driven gear")
    duty: BevelDuty | None = key(None, "The pinion's load; without it, the pair is not rated")

    @model_validator(mode="after")
    def _all_used(self) -> Self:
        faults = []
        if self.duty is None and self.rating != BevelRatingInputs():
            faults.append(Fault("rating", None, "there is no duty to rate", "Give a [duty], or leave it out"))
        if self.ratio is None and self.ratio_tolerance is not None:
            faults.append(
                Fault("ratio_tolerance", self.ratio_tolerance, "there is no ratio", "Give ratio too")
            )
        if faults:
            raise InputError(*faults)
        return self


@dataclass(frozen=True)
class BevelLayout:
    pair: BevelPair
    bodies: dict[str, Body]


@dataclass(frozen=True)
class _Drive:
    """A gear's nominal torque, with the duty's factors."""

    torque_nm: float
    duty: Duty
    material: Material

    def keyed_by(self, bore_mm: float, keyways: int) -> bool:
        return key_carries(bore_mm, self.torque_nm, self.material, keyways, self.duty.greatest_factor)

    def key(self, bore_mm: float, keyways: int, room_mm: float = math.inf) -> Key:
        pins, peak = KeyInputs(count=keyways), self.duty.greatest_factor
        return pick_key(pins, bore_mm, self.torque_nm, self.material, max_length_mm=room_mm, peak_factor=peak)


def calculate(inputs: BevelPairInputs, sheet: Sheet) -> BevelLayout:
    duty, tolerance = inputs.duty, _RATIO_TOLERANCE
    if inputs.ratio is not None:
        tolerance = sheet.choose("ratio_tolerance", inputs.ratio_tolerance, tolerance)
    counts = choose_teeth(inputs, sheet, inputs.ratio, tolerance, inputs.shaft_angle_deg)
    if inputs.ratio is not None:
        miss, remedy = (
            abs(counts[1] / counts[0] / inputs.ratio - 1),
            "Change the teeth, or raise ratio_tolerance",
        )
        limit = max(tolerance, 1e-9)
        sheet.check("mesh.ratio", miss, at_most=limit, source=DERIVED, remedy=remedy)

    def bodies(page: Sheet, pair: BevelPair) -> dict[str, Body]:
        made = {}
        for name, own in (("pinion", inputs.pinion), ("wheel", inputs.wheel)):
            teeth = pair.cones.gears[name]
            share = teeth.count / counts[0]
            drive = _Drive(share * duty.nominal_torque_nm, duty, pair.materials[name]) if duty else None
            made[name] = _size_body(own, page.at(name), teeth, drive)
        return made

    pair = design_bevel_pair(
        inputs,
        sheet,
        counts,
        Load(duty.nominal_torque_nm, duty.speed_rpm, duty) if duty else None,
        shaft_angle_deg=inputs.shaft_angle_deg,
        rotation=duty.rotation if duty else "clockwise",
        fits=bodies,
    )
    made = bodies(sheet, pair)
    if duty:
        sheet.note(ESTIMATE_NOTE)
    sheet.plot(lambda: axial_section(pair.cones, made))
    return BevelLayout(pair, made)


def _size_body(own: BodyInputs, sheet: Sheet, teeth: Teeth, drive: _Drive | None) -> Body:
    step = blank.step_for(teeth)
    bore = sheet.choose("bore_mm", own.bore_mm, lambda: _usual_bore(own, teeth, drive))
    keyways = sheet.choose("keyways", own.keyways, _usual_keyways(bore, drive))
    if keyways and bore < _SMALLEST_KEYED_MM:
        problem = f"keys begin at a bore of {_SMALLEST_KEYED_MM:g} mm, and this one is {bore:g} mm"
        raise sheet.refusal("keyways", keyways, problem, "Give 0, or a larger bore_mm")
    if 0 < bore < 0.1:
        raise sheet.refusal("bore_mm", bore, "no such bore can be made", "Give 0, or 0.1 or more")
    if bore:
        blank.check_bore(sheet, teeth, bore, keyways)
    hub = _size_hub(own, sheet, teeth, bore, keyways)
    body = blank.shortest_body(teeth, hub, bore, keyways)
    wanted = 0.8 * bore if bore else body.length_mm + 1.5 * hub
    if drive and keyways:
        wanted = drive.key(bore, keyways).length_mm
    shortest = body.mounting_distance_mm
    usual = round_up(max(wanted - body.rim.front[1], shortest + teeth.module_mm), step)
    distance = sheet.choose("mounting_distance_mm", own.mounting_distance_mm, usual)
    if distance < shortest:
        problem = "the back face would cut into the rim under the teeth"
        raise sheet.refusal("mounting_distance_mm", distance, problem, f"Give {shortest:g} or more")
    body = replace(body, mounting_distance_mm=distance)
    sheet.results(bore_mm=bore, hub_diameter_mm=hub, mounting_distance_mm=distance, length_mm=body.length_mm)
    if drive and keyways:
        _rate_keys(sheet, body, drive)
    elif drive:
        sheet.note(
            "A gear without a keyway is to be pressed on, or made with its shaft; that joint is not rated."
        )
    return body


def _usual_keyways(bore: float, drive: _Drive | None) -> int:
    if bore < _SMALLEST_KEYED_MM:
        return 0
    return 1 if drive is None or drive.keyed_by(bore, 1) else 2


def _usual_bore(own: BodyInputs, teeth: Teeth, drive: _Drive | None) -> float:
    """One for a shaft that carries the torque. A gear too small for that is made in one piece with it."""
    if drive is None:
        wanted = min(teeth.root(teeth.inner_distance_mm)[0], 10 * teeth.module_mm)
        bore = round_down(min(wanted, (own.hub_diameter_mm or 2 * wanted) / 1.6), blank.step_for(teeth))
    else:
        working = drive.duty.working_factor * drive.torque_nm
        bore = round_up(max(first_diameter(0.5 * working, working, drive.material), _SMALLEST_KEYED_MM))
        while not drive.keyed_by(bore, own.keyways or 1) and bore < 2 * teeth.outer_radius_mm:
            bore = round_up(1.03 * bore)
    if own.keyways:
        return max(bore, _SMALLEST_KEYED_MM)
    keyways = _usual_keyways(bore, drive) if own.keyways is None else 0
    roomy = blank.toe_wall(teeth, bore, keyways) >= blank.least_wall(teeth)
    return bore if roomy and 1.4 * bore <= min(own.hub_diameter_mm or 1e9, blank.largest_hub(teeth)) else 0.0


def _size_hub(own: BodyInputs, sheet: Sheet, teeth: Teeth, bore: float, keyways: int) -> float:
    largest, step = blank.largest_hub(teeth), blank.step_for(teeth)
    shank = min(0.85 * largest, 14 * teeth.module_mm)
    usual = blank.usual_hub(teeth, bore, keyways) if bore else max(round_down(shank, step), step)
    hub = sheet.choose("hub_diameter_mm", own.hub_diameter_mm, usual)
    least = 2 * blank.bore_reach(bore, keyways) + 0.2 * teeth.module_mm
    if not least <= hub <= largest:
        problem = "it must lie between the bore, with its keyway, and the roots at the heel"
        remedy = f"Give {round_up(least, 0.1):g} to {round_down(largest, 0.1):g}, or change bore_mm"
        raise sheet.refusal("hub_diameter_mm", hub, problem, remedy)
    if bore:
        remedy = f"Raise {sheet.path('hub_diameter_mm')}, or lower {sheet.path('bore_mm')}"
        sheet.check("hub", hub, at_least=1.3 * bore, unit="mm", source=RULE_OF_THUMB, remedy=remedy)
    return hub


def _rate_keys(sheet: Sheet, body: Body, drive: _Drive) -> None:
    """The longest keys that bear within the bore, in a shaft as strong as the gear."""
    peak = drive.duty.greatest_factor
    fitted = replace(drive, torque_nm=math.inf).key(
        body.bore_mm, body.keyways, at_most(body.length_mm, LENGTHS_MM)
    )
    if fitted.length_mm > body.length_mm:
        problem = f"the bore is {body.length_mm:.1f} mm long, which is too short for a key"
        raise sheet.refusal("mounting_distance_mm", body.mounting_distance_mm, problem, "Raise it")
    remedy = f"Raise {sheet.path('bore_mm')}, {sheet.path('keyways')} or {sheet.path('mounting_distance_mm')}"
    rate_key(sheet.at("key"), fitted, drive.torque_nm, drive.material, peak_factor=peak, remedy=remedy)


CALCULATION = Calculation(
    BevelPairInputs,
    calculate,
    {"ratio": 3, "spiral_angle_deg": 35, "duty": {"power_kw": 15, "speed_rpm": 1460}},
    {
        "pinion.teeth": "Pinion teeth",
        "wheel.teeth": "Wheel teeth",
        "mesh.module_mm": "Outer module",
        "mesh.width_mm": "Face width",
        "wheel.tip_diameter_mm": "Outside diameter of the wheel",
        "pinion.mounting_distance_mm": "Mounting distance of the pinion",
        "wheel.mounting_distance_mm": "Mounting distance of the wheel",
        "mesh.pinion.contact_safety": "Safety of the pinion against pitting",
        "mesh.pinion.root_safety": "Safety of the pinion's root",
    },
)
