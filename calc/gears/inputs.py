"""The keys of gears, of their duty and of their rating, for every kind that has gears."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.inputs import Factor, Inputs, Length, key
from drivewright.calc.core.mechanics import torque_from_power
from drivewright.calc.materials import MaterialInput

MAX_TEETH = 1000
Teeth = Annotated[int, Field(ge=4, le=MAX_TEETH)]
Shift = Annotated[float, Field(ge=-5, le=5)]
Method = Literal["iso6336", "iso6336-2006", "gost21354"]
LeadCorrection = Literal["none", "end-relief", "crowned"]


class Rack(Inputs):
    """The basic rack, in modules. The defaults are ISO 53 profile A, which is also that of GOST 13755."""

    addendum: float = key(1.0, "Addendum, in modules", ge=0.3, le=2)
    dedendum: float = key(1.25, "Dedendum, in modules", ge=0.4, le=2.5)
    root_radius: float | None = key(
        None, "Root radius, which is the hob's tip radius, in modules; 0.38 where that fits", ge=0, le=1
    )

    @model_validator(mode="after")
    def _has_clearance(self) -> Self:
        if self.dedendum <= self.addendum:
            raise ValueError("the rack has no tip clearance. Make dedendum greater than addendum")
        return self


class CutterInputs(Inputs):
    """The shaper cutter of an internal gear. Its addendum is the rack's dedendum."""

    teeth: Teeth | None = key(None, "Teeth of the shaper cutter")
    shift: Shift | None = key(None, "Profile shift of the cutter, in modules")
    tip_radius: float | None = key(None, "Tip radius of the cutter, in modules", ge=0, le=1)


class ToothSystem(Inputs):
    """What all the gears of a train have in common."""

    module_mm: float | None = key(None, "Normal module", ge=0.05, le=100)
    diametral_pitch: float | None = key(
        None, "Normal diametral pitch, in teeth an inch, in place of the module", ge=0.254, le=500
    )
    pressure_angle_deg: float = key(20.0, "Normal pressure angle", ge=10, le=35)
    helix_angle_deg: float = key(0.0, "Helix angle on the reference circle; 0 is spur", ge=0, le=60)
    herringbone: bool = key(False, "Two helices of opposite hand")
    gap_mm: float | None = key(None, "Groove between the helices, within the width", ge=0, le=1e4)
    rack: Rack = key(Rack, "Basic rack")
    accuracy_grade: int = key(7, "Flank tolerance class of ISO 1328-1, or grade of GOST 1643", ge=3, le=11)
    backlash_mm: float | None = key(
        None, "Least normal backlash of a mesh; each gear is thinned by half of it", ge=0, le=50
    )
    material: MaterialInput = key("16MnCr5", "Steel of the gears: a name, or a table of figures")

    @property
    def given_module_mm(self) -> float | None:
        return 25.4 / self.diametral_pitch if self.diametral_pitch else self.module_mm

    @model_validator(mode="after")
    def _one_system(self) -> Self:
        faults = []
        if self.module_mm and self.diametral_pitch:
            faults.append(
                Fault("diametral_pitch", self.diametral_pitch, "module_mm is given too", "Give one")
            )
        if self.herringbone and not self.helix_angle_deg:
            faults.append(
                Fault("herringbone", True, "the teeth have no helix", "Give helix_angle_deg, say 30")
            )
        if self.gap_mm and not self.herringbone:
            faults.append(
                Fault("gap_mm", self.gap_mm, "only a herringbone has a gap", "Set herringbone = true")
            )
        if 0 < (self.gap_mm or 0) < 0.01:
            faults.append(
                Fault("gap_mm", self.gap_mm, "no such groove can be cut", "Give 0, or 0.01 or more")
            )
        if faults:
            raise InputError(*faults)
        return self


class GearInputs(Inputs):
    """One gear of a train."""

    teeth: Teeth | None = key(None, "Number of teeth")
    shift: Shift | None = key(None, "Profile shift in modules; positive thickens the tooth, on a ring too")
    width_mm: float | None = key(None, "Face width", ge=0.05, le=1e4)
    hand: Literal["right", "left"] | None = key(None, "Hand of the helix; of a herringbone's lower half")
    tip_diameter_mm: Length | None = key(None, "Tip diameter; if left out, shortened as the mesh needs")
    tip_chamfer_mm: float | None = key(None, "Chamfer along the tips of the teeth", ge=0, le=50)
    material: MaterialInput | None = key(None, "Steel of this gear, if it differs from the others")
    thickness_tolerance_mm: float | None = key(None, "Tolerance on normal tooth thickness", ge=0, le=5)
    span_teeth: int | None = key(None, "Teeth in the span measurement; spaces, on a ring", ge=1, le=MAX_TEETH)
    measuring_pin_mm: Length | None = key(None, "Diameter of the measuring pins or balls")


class RingInputs(GearInputs):
    """An internal gear."""

    cutter: CutterInputs = key(CutterInputs, "Shaper cutter of an internal gear")


class MeshFactors(Inputs):
    """Load factors, which are computed unless given."""

    dynamic_factor: Factor | None = key(None, "K_v, or GOST's K_Hv")
    face_load_factor: Factor | None = key(None, "K_Hβ")
    transverse_load_factor: Factor | None = key(None, "K_Hα")
    root_dynamic_factor: Factor | None = key(None, "K_Fv, where it differs from the dynamic factor")
    root_face_load_factor: Factor | None = key(None, "K_Fβ")
    root_transverse_load_factor: Factor | None = key(None, "K_Fα")


class RatingInputs(MeshFactors):
    """How gears are rated."""

    method: Method = key("iso6336", "Rating method; iso6336 is the 2019 edition")
    oil_viscosity_cst: float = key(220.0, "Viscosity of the oil at 40 °C", ge=10, le=3000)
    min_contact_safety: float | None = key(
        None, "Least safety against pitting; ISO 1, GOST 1.1 or, if surface-hardened, 1.2", ge=0.5, le=10
    )
    min_root_safety: float | None = key(None, "Least safety of the root; ISO 1.4, GOST 1.7", ge=0.5, le=10)
    limited_pitting: bool = key(False, "Permit some pitting, which raises ISO's life factor")
    lead_correction: LeadCorrection = key("none", "Correction of the helix, for ISO's face load factor")
    flank_modification_factor: float = key(
        1.0,
        "f_ZCa of iso6336 for helical teeth: 1 optimised, 1.07 by experience, 1.2 unmodified",
        ge=1,
        le=1.2,
    )

    @model_validator(mode="after")
    def _within_method(self) -> Self:
        foreign = [] if self.method == "iso6336" else ["flank_modification_factor"]
        foreign += ["limited_pitting", "lead_correction"] if self.method == "gost21354" else []
        faults = [
            Fault(
                name, getattr(self, name), f"{self.method} has no use for it", "Leave it out, or use iso6336"
            )
            for name in foreign
            if getattr(self, name) != RatingInputs.model_fields[name].default
        ]
        if faults:
            raise InputError(*faults)
        return self


class DutyStep(Inputs):
    """A row of a duty table."""

    torque_share: float = key(..., "Torque, as a share of the nominal", ge=0, le=20)
    time_share: float = key(..., "Share of the life spent so", ge=1e-12, le=1)
    speed_share: float = key(1.0, "Speed, as a share of the nominal", ge=1e-6, le=20)


class Service(Inputs):
    """How hard and how long a drive works."""

    life_h: float = key(20000.0, "Required life", ge=1e-3, le=1e7)
    application_factor: Factor = key(1.25, "K_A, for shocks of the driver and the driven machine")
    peak_factor: Factor = key(2.0, "Greatest torque, as at a start or a jam, over the nominal")
    reversing: bool = key(False, "The torque reverses, so that teeth are bent both ways")
    steps: tuple[DutyStep, ...] | None = key(
        None, "Duty table; without one, the nominal load acts all the time", min_length=1, max_length=200
    )

    @property
    def table(self) -> tuple[DutyStep, ...]:
        """The steps, or else the nominal load all the time."""
        return self.steps or (DutyStep(torque_share=1, time_share=1),)

    @property
    def top_speed_share(self) -> float:
        return max(step.speed_share for step in self.table)

    @property
    def working_factor(self) -> float:
        """The greatest torque that recurs, over the nominal."""
        return self.application_factor * max(step.torque_share for step in self.table)

    @property
    def greatest_factor(self) -> float:
        """The greatest torque of all, over the nominal."""
        return max(self.peak_factor, self.working_factor)

    @model_validator(mode="after")
    def _whole_life(self) -> Self:
        total = math.fsum(step.time_share for step in self.steps or ())
        if self.steps and abs(total - 1) > 0.005:
            raise InputError(
                Fault("steps", None, f"the time shares add up to {total:g}", "Make them add up to 1")
            )
        if self.steps and max(step.torque_share for step in self.steps) < 1e-3:
            raise InputError(
                Fault("steps", None, "no step carries a load", "Give a torque_share above 0.001")
            )
        return self


class Duty(Service):
    """The load on the input member."""

    torque_nm: float | None = key(None, "Nominal torque", ge=1e-6, le=1e9)
    power_kw: float | None = key(None, "Nominal power, in place of the torque", ge=1e-9, le=1e6)
    speed_rpm: float = key(..., "Speed", ge=1e-4, le=2e5)

    @property
    def nominal_torque_nm(self) -> float:
        return self.torque_nm or float(torque_from_power(self.power_kw, self.speed_rpm))

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        if (self.torque_nm is None) == (self.power_kw is None):
            raise ValueError("the load is needed once. Give one of torque_nm and power_kw")
        return self


class PairSpec(ToothSystem):
    """Two gears in mesh, less their load and their bodies."""

    center_distance_mm: Length | None = key(None, "Working centre distance")
    width_ratio: float | None = key(
        None, "Greatest common face width, over the smaller reference diameter", ge=0.05, le=3
    )
    pinion: GearInputs = key(GearInputs, "The driving gear")
    wheel: GearInputs = key(GearInputs, "The driven gear")
    rating: RatingInputs = key(RatingInputs, "Rating method and load factors")

    @property
    def gears(self) -> tuple[GearInputs, GearInputs]:
        return self.pinion, self.wheel

    @property
    def assembled_axially(self) -> bool:
        """Whether a pinion is slid into its ring along the axis, and so need not pass the tips radially."""
        return False
