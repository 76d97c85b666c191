"""The bevel-helical gearbox under the bowl: both pairs, the shafts that follow from them, and the housing."""

import math
from dataclasses import dataclass, replace

from drivewright.calc.bevel.blank import Body
from drivewright.calc.bevel.pair import BevelPair, design_bevel_pair
from drivewright.calc.core.choosing import filled
from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BoltCircle, size_bolt_circle
from drivewright.calc.elements.seals import OilPlug, oil_plug
from drivewright.calc.elements.shaft_rating import first_diameter
from drivewright.calc.gears.estimate import MODULES
from drivewright.calc.gears.load import Load, PinionShaft
from drivewright.calc.gears.pair import Pair, design_pair
from drivewright.calc.materials import find_material
from drivewright.calc.pendulum.input_shaft import InputShaft, size_input_shaft
from drivewright.calc.pendulum.inputs import DutyInputs, GearboxInputs, MixerHelical
from drivewright.calc.pendulum.journals import bores_from
from drivewright.calc.pendulum.shafts import (
    CLEARANCE_MM,
    RECESS_MM,
    Levels,
    RotorSeat,
    Upright,
    output_body,
    size_intermediate_shaft,
    wheel_seat,
)
from drivewright.calc.pendulum.stages import Counts, Flow

_SIZING_MARGIN = 1.06
"""On the helical pair's torque, for its shaft's bending, which is known only afterwards."""


@dataclass(frozen=True)
class Train:
    """The gears, and the two shafts that owe nothing to the rotor."""

    bevel: BevelPair
    helical: Pair
    input_shaft: InputShaft
    intermediate: Upright
    bevel_wheel: Body
    levels: Levels


def size_train(
    inputs: GearboxInputs,
    sheet: Sheet,
    counts: Counts,
    flows: list[Flow],
    duty: DutyInputs,
    closest_mm: float,
) -> Train:
    """`closest_mm` is the least distance between the upright shafts, as far as it is known."""
    bevel, drive = _first_stage(inputs, sheet, counts, flows[0], duty)
    # A left-hand pinion is pushed up, against the bevel wheel's thrust.
    wanted: dict[str, object] = {"pinion.teeth": counts.helical[0], "wheel.teeth": counts.helical[1]}
    if inputs.helical.helix_angle_deg and not inputs.helical.wheel.hand:
        wanted["pinion.hand"] = "left"
    helical = filled(inputs.helical, sheet.at("helical"), wanted)

    def stage(page: Sheet, module_mm: float) -> Train:
        spec, counted = helical, sum(counts.helical) / (2 * math.cos(math.radians(helical.helix_angle_deg)))
        if not helical.given_module_mm:
            sizes = {"module_mm": module_mm}
            if helical.pinion.shift is None and helical.wheel.shift is None:
                sizes["center_distance_mm"] = round_up(module_mm * counted)
            spec = filled(helical, page.at("helical"), sizes)
        return _second_stage(inputs, page, spec, bevel, drive, flows[1], duty)

    if helical.given_module_mm:
        return stage(sheet, helical.given_module_mm)
    closest = 0.0 if helical.center_distance_mm else max(closest_mm, 1.4 * bevel.cones.wheel.outer_radius_mm)
    load = Load(_SIZING_MARGIN * flows[1].torque_nm, flows[1].speed_rpm, duty.service)
    first = design_pair(
        helical, sheet.at("helical").trial(), load, least_center_distance_mm=closest
    ).pinion.module_mm
    larger = [] if helical.center_distance_mm else [module for module in MODULES if module > first][:6]
    return sheet.first_passing([first, *larger], stage)


def _first_stage(
    inputs: GearboxInputs, sheet: Sheet, counts: Counts, flow: Flow, duty: DutyInputs
) -> tuple[BevelPair, InputShaft]:
    """A larger pinion has smaller forces, so the module is raised if no bearing carries them."""
    teeth = {"pinion.teeth": counts.bevel[0], "wheel.teeth": counts.bevel[1]}
    spec, own = filled(inputs.bevel, sheet.at("bevel"), teeth), inputs.input_shaft
    load = Load(flow.torque_nm, flow.speed_rpm, duty.service)

    def stage(trial: Sheet, module_mm: float) -> tuple[BevelPair, InputShaft]:
        sized, page = filled(spec, trial.at("bevel"), {"module_mm": module_mm}), trial.at("input_shaft")
        bevel = design_bevel_pair(sized, trial.at("bevel"), counts.bevel, load)
        least = 1.15 * first_diameter(flow.torque_nm, flow.torque_nm, bevel.materials["pinion"])
        bores = bores_from(least, own.bearing, page)
        drive = page.size(
            "diameter_mm",
            own.diameter_mm,
            bores,
            lambda scratch, bore: size_input_shaft(own, scratch, bevel, flow, duty, bore),
        )
        return bevel, drive

    if spec.module_mm:
        return stage(sheet, spec.module_mm)
    first = design_bevel_pair(spec, sheet.at("bevel").trial(), counts.bevel, load).cones.pinion.module_mm
    return sheet.first_passing([module for module in MODULES if module >= first][:4], stage)


def _second_stage(
    inputs: GearboxInputs,
    sheet: Sheet,
    spec: MixerHelical,
    bevel: BevelPair,
    drive: InputShaft,
    flow: Flow,
    duty: DutyInputs,
) -> Train:
    """The helical pair is sized on an estimate of its shaft, and rated on the shaft that comes of it."""
    own, page = inputs.intermediate_shaft, sheet.at("intermediate_shaft")
    scratch = sheet.at("helical").trial()
    span = bevel.cones.pinion.outer_radius_mm * 7
    guess = 1.4 * first_diameter(flow.torque_nm, flow.torque_nm, find_material(spec.material))
    load = Load(flow.torque_nm, flow.speed_rpm, duty.service, shaft=PinionShaft(span, 0.2 * span, guess))
    design_pair(spec, scratch, replace(load, torque_nm=_SIZING_MARGIN * flow.torque_nm))
    spec = sheet.at("helical").pin(spec, scratch)
    helical = design_pair(spec, scratch.trial(), load)
    least = 0.9 * first_diameter(flow.torque_nm, flow.torque_nm, helical.pinion.material)
    shaft, wheel, levels = page.size(
        "diameter_mm",
        own.diameter_mm,
        bores_from(least, own.bearing, page),
        lambda trial, bore: size_intermediate_shaft(own, trial, bevel, helical, drive, flow, duty, bore),
    )
    span = levels.ceiling_mm + 2 * RECESS_MM + shaft.bearing.width_mm
    carried = PinionShaft(
        span, abs(levels.mesh_mm - levels.ceiling_mm / 2), wheel_seat(shaft.bearing.bore_mm)
    )
    return Train(
        bevel,
        design_pair(spec, sheet.at("helical"), replace(load, shaft=carried)),
        drive,
        shaft,
        wheel,
        levels,
    )


@dataclass(frozen=True)
class Housing:
    """A tub with a flange at its top and at its foot, and a flat cover.

    Inside, its plan is drawn round a circle about the output shaft and two rounded corners at the input end.
    """

    radius_mm: float
    end_mm: float
    half_width_mm: float
    corner_mm: float
    wall_mm: float
    floor_mm: float
    cover_bolts: BoltCircle
    foot_bolts: BoltCircle
    plug: OilPlug

    @property
    def flange_mm(self) -> float:
        """The thickness of the top flange and of the cover."""
        return round_up(max(1.5 * self.wall_mm, self.cover_bolts.thread.engagement_mm + 3))

    @property
    def dowel_mm(self) -> float:
        return self.cover_bolts.size_mm

    @property
    def drain_mm(self) -> tuple[float, float]:
        """The x of the drain plug's seat, and its height."""
        return -self.radius_mm - max(
            self.wall_mm + 3, self.plug.length_mm
        ), self.plug.head_diameter_mm / 2 + 2

    @property
    def filler(self) -> complex:
        """Over a corner at the input end, where no gear reaches."""
        return complex(self.end_mm, self.half_width_mm) - (
            0.3 * self.corner_mm + 0.75 * self.plug.thread_mm
        ) * (1 + 1j)

    @property
    def foot_offset_mm(self) -> float:
        """From the inside of the wall to the edge of the foot."""
        return self.wall_mm + 2 * self.foot_bolts.thread.edge_mm


@dataclass(frozen=True)
class Gearbox:
    train: Train
    output: Upright
    housing: Housing
    ratio: float

    @property
    def uprights(self) -> list[tuple[complex, Upright]]:
        """With their places in plan."""
        return [(0j, self.output), (complex(self.train.helical.center_distance_mm), self.train.intermediate)]

    @property
    def wheel_pocket_mm(self) -> tuple[float, float]:
        """The radius and the depth of the pockets beside the helical wheel's web; a small wheel has none."""
        wheel = self.train.helical.wheel
        radius = round_down(wheel.largest_bore_mm / 2 - wheel.module_mm)
        return radius, round_down(wheel.width_mm / 4) if radius > 0.7 * self.output.hub_mm else 0.0


def size_housing(
    inputs: GearboxInputs,
    sheet: Sheet,
    train: Train,
    output: Upright,
    rotor: RotorSeat,
    torque_nm: float,
    floor_z_mm: float,
) -> Housing:
    """`torque_nm` is the peak on the output shaft, and `floor_z_mm` the height of the bowl's floor."""
    page, distance, drive = sheet.at("housing"), train.helical.center_distance_mm, train.input_shaft
    _check_room(sheet, train, output)
    wall = sheet.choose("wall_mm", inputs.wall_mm, round_up(max(0.025 * distance + 3, 8)))
    page.check(
        "wall",
        wall,
        at_least=0.02 * distance + 1,
        unit="mm",
        source=RULE_OF_THUMB,
        remedy="Raise gearbox.wall_mm",
    )
    turning = (
        max(train.bevel.cones.wheel.outer_radius_mm, train.helical.pinion.tip_diameter_mm / 2) + CLEARANCE_MM
    )
    reach = round_up(max(turning, train.intermediate.cap.diameter_mm / 2 + 2))
    if reach + max(wall, drive.cap.bolts.thread.tapped_depth_mm) + 2 > drive.boss_face_mm:
        problem = "the bevel pinion's sleeve would end inside the housing"
        raise sheet.refusal(
            "bevel.module_mm",
            train.bevel.cones.pinion.module_mm,
            problem,
            "Raise it, or lower gearbox.helical.module_mm",
        )
    corner = round_up(0.35 * reach)
    half = round_up(max(reach, drive.cap.diameter_mm / 2 + corner + 2))
    radius = round_up(
        max(train.helical.wheel.tip_diameter_mm / 2 + CLEARANCE_MM, output.cap.diameter_mm / 2 + 2, half + 1)
    )
    # Bolts round the plan are rated as if they stood on a circle of its width, which is on the safe side.
    tilting = rotor.couple_nm + rotor.side_force_n * (floor_z_mm + rotor.z_mm[1]) / 1000
    parting = 1000 * (torque_nm / distance + tilting / train.levels.ceiling_mm) / 2
    cover = size_bolt_circle(
        page.at("cover_bolts"),
        None,
        2 * radius,
        shear_n=parting,
        min_size_mm=8,
        min_count=2 * math.ceil((math.pi * radius + distance) / 160),
    )
    feet = size_bolt_circle(
        page.at("foot_bolts"),
        None,
        2 * radius,
        torque_nm=torque_nm,
        moment_nm=tilting,
        shear_n=rotor.side_force_n,
        min_size_mm=12,
    )
    page.results(
        length_mm=radius + distance + reach + 2 * wall,
        width_mm=2 * (radius + wall),
        inside_height_mm=train.levels.ceiling_mm,
    )
    sheet.note(
        "The gearbox's walls are proportioned by a rule of thumb; "
        "their stress and stiffness are not computed."
    )
    return Housing(
        radius, distance + reach, half, corner, wall, round_up(1.6 * wall), cover, feet, oil_plug(2 * radius)
    )


def needed_distance(train: Train, output: Upright) -> float:
    """Between the upright shafts: for their caps, and for the bevel wheel to pass the helical wheel's hub."""
    beside = (
        output.hub_mm if output.hub_z_mm[0] < train.levels.apex_mm else output_body(output.bearing.bore_mm)
    )
    past_wheel = train.bevel.cones.wheel.outer_radius_mm + beside / 2 + 3
    return max(past_wheel, (output.cap.diameter_mm + train.intermediate.cap.diameter_mm) / 2 + 2)


def _check_room(sheet: Sheet, train: Train, output: Upright) -> None:
    distance, needed = train.helical.center_distance_mm, needed_distance(train, output)
    if distance < needed:
        problem = (
            f"the output shaft needs {needed:.0f} mm, to clear the bevel wheel and the other shaft's cap"
        )
        raise sheet.refusal(
            "helical.center_distance_mm",
            distance,
            problem,
            "Raise it, or the helical pair's module_mm or teeth",
        )
    bore, largest = (
        wheel_seat(output.bearing.bore_mm) + 2 * output.key.hub_depth_mm,
        train.helical.wheel.largest_bore_mm,
    )
    if bore > largest:
        problem = "the helical wheel has no full rim over a keyway on this shaft"
        raise sheet.refusal(
            "output_shaft.diameter_mm",
            output.bearing.bore_mm,
            problem,
            "Lower it, or raise gearbox.helical.module_mm",
        )
