"""A whole gearbox from the plans of its stages: what the planetary and the compound kind share."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.calc.core.formula import DERIVED, RULE_OF_THUMB
from drivewright.calc.core.mechanics import output_torque, power_from_torque
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.cartridge_housing import Housing
from drivewright.calc.elements.cooling import size_cooling
from drivewright.calc.elements.mounting import Mounting
from drivewright.calc.trains import ends
from drivewright.calc.trains.casing import Casing, cover_wall, lay_casing, upper_face
from drivewright.calc.trains.chamber import lay_chamber
from drivewright.calc.trains.pools import Sets
from drivewright.calc.trains.specs import GearboxDuty, GearboxSpec
from drivewright.calc.trains.stage import Plan, Stage
from drivewright.calc.trains.staging import Aim, choose_sizes, run_stages

HEADLINE = {
    "ratio": "Ratio",
    "output_torque_nm": "Output torque",
    "output_speed_rpm": "Output speed",
    "efficiency": "Efficiency",
    "outer_size_mm": "Outside diameter",
    "length_mm": "Length over the shafts",
    "mass_kg": "Mass, estimated",
}


@dataclass(frozen=True)
class Gearbox:
    """`stages` run from the input. The casing is laid out with its suns on top, and is `inverted` if the
    output is at that end.
    """

    stages: tuple[Stage, ...]
    casing: Casing
    inverted: bool

    @property
    def ratio(self) -> float:
        return math.prod(stage.ratio for stage in self.stages)

    @property
    def efficiency(self) -> float:
        return math.prod(stage.efficiency for stage in self.stages)

    @property
    def input_torque_nm(self) -> float:
        return self.stages[0].duty.torque_nm

    @property
    def input_speed_rpm(self) -> float:
        return self.stages[0].duty.speed_rpm

    @property
    def output_speed_rpm(self) -> float:
        return self.input_speed_rpm / self.ratio

    @property
    def mass_kg(self) -> float:
        return self.casing.mass_kg

    @property
    def input(self) -> Housing:
        return self.casing.lower if self.inverted else self.casing.upper

    @property
    def output(self) -> Housing:
        return self.casing.upper if self.inverted else self.casing.lower

    @property
    def output_z_mm(self) -> float:
        """The height of the output cartridge's inner face, above the mounting face."""
        return -self.output.face_z_mm

    @property
    def input_z_mm(self) -> float:
        return self.output_z_mm + self.casing.top_z_mm

    @property
    def mounting(self) -> Mounting:
        plugged = (s.barrel.outer_mm + 2 * s.chamber.plug.head_height_mm for s in self.casing.storeys)
        return Mounting(
            self.ratio,
            self.efficiency,
            max(*plugged, self.input.outer_diameter_mm, self.output.outer_diameter_mm),
            self.output.flange(self.output_z_mm),
            self.output.shaft_end(self.output_z_mm),
            self.input.flange(self.input_z_mm, flipped=True),
            self.input.shaft_end(self.input_z_mm, flipped=True),
        )


def size_gearbox(
    sheet: Sheet,
    spec: GearboxSpec,
    duty: GearboxDuty,
    plans: Sequence[Plan],
    pools: Sequence[Sets],
    aim: Aim | None,
) -> Gearbox:
    """Size what is left out of these stages, which run from the input, and put them in a housing."""

    def leave_room_in_sun(page: Sheet, stage: Stage) -> None:
        if stage.flow.fixed == "sun":
            chamber = lay_chamber(page.trial(), stage, lowest=True)
            face = upper_face(chamber, cover_wall(chamber))
            ends.sun_tube(page, stage, ends.upper_shaft(sheet.trial(), spec, duty, chamber, face))

    stages = run_stages(sheet, plans, choose_sizes(sheet, plans, pools, duty, aim, leave_room_in_sun), duty)
    inverted, ratio = stages[0].flow.inverted, math.prod(stage.ratio for stage in stages)
    reaction = abs(stages[0].duty.torque_nm - math.copysign(stages[-1].output_torque_nm, ratio))
    box = Gearbox(
        tuple(stages), lay_casing(sheet, spec, duty, stages[:: -1 if inverted else 1], reaction), inverted
    )
    _record(sheet, box, reaction)
    _balance_heat(sheet, spec, duty, box, _drag(sheet, duty, box))
    if aim:
        error = round(100 * (abs(ratio / aim.ratio) - 1), 9)
        sheet.results(ratio_error_percent=error)
        remedy = "Leave out some of the teeth, or raise ratio_tolerance_percent"
        sheet.check(
            "ratio_error", abs(error), at_most=100 * aim.tolerance, unit="%", source=DERIVED, remedy=remedy
        )
    return box


def _record(sheet: Sheet, box: Gearbox, reaction_nm: float) -> None:
    mounting, back = box.mounting, math.prod(max(stage.back_efficiency, 0) for stage in box.stages)
    sheet.results(
        ratio=box.ratio,
        efficiency=box.efficiency,
        back_efficiency=back,
        self_locking=back <= 0,
        input_torque_nm=box.input_torque_nm,
        input_speed_rpm=box.input_speed_rpm,
        input_power_kw=sheet(power_from_torque, box.input_torque_nm, box.input_speed_rpm),
        output_torque_nm=sheet(output_torque, box.input_torque_nm, abs(box.ratio), box.efficiency),
        output_speed_rpm=box.output_speed_rpm,
        reaction_torque_nm=reaction_nm,
        outer_size_mm=mounting.body_diameter_mm,
        length_mm=mounting.input_shaft.tip_z_mm - mounting.output_shaft.tip_z_mm,
        mass_kg=box.mass_kg,
    )
    if any(stage.plan.spec.rating.load_sharing_factor is None for stage in box.stages):
        sheet.note(
            "The planets' load sharing factor is a rule of thumb by their number; give yours under rating."
        )
    sheet.note(
        "The carriers' plates and the housing are proportioned, not rated. Their deflection, the tilt of "
        "the planets, and the weight of a motor on the input flange are left out."
    )


def _drag(sheet: Sheet, duty: GearboxDuty, box: Gearbox) -> float:
    """Of the shafts' bearings and seals, at the input. A torque that is given there must overcome it."""
    drag = box.input.cartridge.drag_nm + box.output.cartridge.drag_nm / abs(box.ratio)
    sheet.results(drag_torque_nm=drag)
    sheet.note(
        "Efficiency counts the meshes and the planets' bearings. The shafts' bearings and seals add "
        "drag_torque_nm at the input. Churning is left out."
    )
    if duty.output_torque_nm is None:
        most = 0.9 * box.efficiency * box.input_torque_nm
        remedy = "Raise the input's torque or power: it does not overcome the drag of bearings and seals"
        sheet.check("input_shaft.drag", drag, at_most=most, unit="N·m", source=RULE_OF_THUMB, remedy=remedy)
    return drag


def _balance_heat(sheet: Sheet, spec: GearboxSpec, duty: GearboxDuty, box: Gearbox, drag_nm: float) -> None:
    """For the nominal load or, where that loses more, for the mean of the duty table."""
    lost_nm = box.input_torque_nm * (1 - box.efficiency)
    mean_nm = sum(s.time_share * s.speed_share * (s.torque_share * lost_nm + drag_nm) for s in duty.table)
    loss = power_from_torque(max(lost_nm + drag_nm, mean_nm), box.input_speed_rpm)
    casing = box.casing
    area = math.pi / 2 * casing.outer_mm**2 + math.pi * sum(
        storey.barrel.outer_mm * (storey.top_z_mm - storey.chamber.floor_z_mm) for storey in casing.storeys
    )
    area += math.pi * sum(-end.cartridge.nose_z_mm * end.cartridge.nose_mm for end in (box.input, box.output))
    size_cooling(sheet.at("cooling"), spec.cooling, loss, area / 1e6)
