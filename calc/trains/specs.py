"""The keys of the planetary and the compound planetary gearbox."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.inputs import Factor, Inputs, Length, key, without
from drivewright.calc.elements.bearings import BearingInputs
from drivewright.calc.elements.bolts import BoltInputs
from drivewright.calc.elements.cartridge_housing import InputEndInputs, OutputEndInputs
from drivewright.calc.elements.cooling import CoolingInputs
from drivewright.calc.gears.inputs import GearInputs, MeshFactors, RingInputs, Service
from drivewright.calc.materials import find_material
from drivewright.calc.trains.inputs import DISTANCE, WIDTH_RATIO, TrainRating, TrainSpec, WidthRatio

MAX_STAGES = 4
Planets = Annotated[int, Field(ge=2, le=8)]
Member: TypeAlias = Literal["sun", "carrier", "ring"]
Posts: TypeAlias = Literal["slim", "deep", "full"]

_PLANET_BEARING = "Each of a planet's two bearings"
_CARRIER_POSTS = (
    "Posts at the carrier's rim (slim), in as far as they go (deep), or out to the ring too (full)"
)
_CARRIER_PLATE = "Thickness of the carrier's plate that takes the torque"
_CARRIER_BEARING = "The bearing of a carrier that has no shaft of its own"
_HOUSING_BOLTS = "The bolts that clamp the stage's housing"
_RING_BOLTS = "The bolts that hold a turning ring to its shaft"


class GearboxDuty(Service):
    """The load, given on the input or on the output shaft."""

    torque_nm: float | None = key(None, "Nominal input torque", ge=1e-4, le=1e8)
    power_kw: float | None = key(None, "Nominal input power, in place of a torque", ge=1e-6, le=1e5)
    output_torque_nm: float | None = key(
        None, "Nominal output torque, in place of the input's", ge=1e-4, le=1e8
    )
    speed_rpm: float | None = key(None, "Input speed", ge=1e-3, le=1e5)
    output_speed_rpm: float | None = key(
        None, "Output speed, in place of the input speed or of the ratio", ge=1e-4, le=1e5
    )
    output_radial_n: float = key(0.0, "Radial force on the middle of the output shaft's end", ge=0, le=1e8)
    output_axial_n: float = key(0.0, "Thrust on the output shaft, either way", ge=0, le=1e8)
    input_radial_n: float = key(0.0, "Radial force on the middle of the input shaft's end", ge=0, le=1e8)

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        faults = []
        if [self.torque_nm, self.power_kw, self.output_torque_nm].count(None) != 2:
            remedy = "Give one of torque_nm, power_kw and output_torque_nm"
            faults.append(Fault("torque_nm", self.torque_nm, "the load is needed once", remedy))
        if self.speed_rpm is None and self.output_speed_rpm is None:
            faults.append(Fault("speed_rpm", None, "a speed is needed", "Give it, or output_speed_rpm"))
        if faults:
            raise InputError(*faults)
        return self


@without("herringbone", "gap_mm")
class StageSpec(TrainSpec):
    """The gears of one stage, and what carries them. Sun and ring go in along the axis: no herringbone."""

    planets: Planets | None = key(None, "Number of planets")
    equal_spacing: bool = key(False, "Refuse teeth that do not let the planets stand at equal angles")
    planet_bearing: BearingInputs = key(BearingInputs, _PLANET_BEARING)
    carrier_posts: Posts | None = key(None, _CARRIER_POSTS)
    carrier_plate_mm: Length | None = key(None, _CARRIER_PLATE)
    carrier_bearing: BearingInputs | None = key(None, _CARRIER_BEARING)
    housing_bolts: BoltInputs = key(BoltInputs, _HOUSING_BOLTS)
    ring_bolts: BoltInputs | None = key(None, _RING_BOLTS)


class GearboxSpec(StageSpec):
    """What both gearboxes have."""

    ratio: float | None = key(
        None, "Input speed over output speed; negative if the output turns the other way", ge=-1e5, le=1e5
    )
    ratio_tolerance_percent: float = key(1.0, "How far the teeth may miss the ratio", ge=0, le=50)
    input_shaft: InputEndInputs = key(InputEndInputs, "The input shaft, with its bearings and key")
    output_shaft: OutputEndInputs = key(OutputEndInputs, "The output shaft, with its bearings and key")
    cooling: CoolingInputs = key(CoolingInputs, "Heat balance")

    @model_validator(mode="after")
    def _turns(self) -> Self:
        if self.ratio is not None and abs(self.ratio) < 1e-5:
            remedy = "Give input speed over output speed, such as 20"
            raise InputError(Fault("ratio", self.ratio, "no gears give this", remedy))
        return self


class LaterStage(Inputs):
    """A further stage. It shares the first one's tooth system, steel and rating method."""

    planets: Planets | None = key(None, "Number of planets; that of the first stage, if that is given")
    module_mm: float | None = key(None, "Normal module", ge=0.05, le=100)
    helix_angle_deg: float | None = key(
        None, "Helix angle, if it differs from the first stage's", ge=0, le=60
    )
    backlash_mm: float | None = key(None, "Least normal backlash of a mesh", ge=0, le=50)
    center_distance_mm: Length | None = key(None, DISTANCE)
    width_ratio: WidthRatio | None = key(None, WIDTH_RATIO)
    load_sharing_factor: Factor | None = key(None, "K_γ, if it differs from that under rating")
    sun: GearInputs = key(GearInputs, "The sun")
    planet: GearInputs = key(GearInputs, "Each planet")
    ring: RingInputs = key(RingInputs, "The ring")
    planet_bearing: BearingInputs = key(BearingInputs, _PLANET_BEARING)
    carrier_posts: Posts | None = key(None, _CARRIER_POSTS)
    carrier_plate_mm: Length | None = key(None, _CARRIER_PLATE)
    carrier_bearing: BearingInputs | None = key(None, _CARRIER_BEARING)
    housing_bolts: BoltInputs = key(BoltInputs, _HOUSING_BOLTS)
    ring_bolts: BoltInputs | None = key(None, _RING_BOLTS)


class PlanetarySpec(GearboxSpec):
    """The keys of gears at the top level are those of the first stage, counted from the input."""

    fixed: Member | None = key(
        None, "The member that is held: by the ratio if left out. Of several stages, that of the slowest"
    )
    input: Member | None = key(None, "The member that is driven; by the ratio if left out")
    stages: int | None = key(None, "Number of stages; the fewest that reach the ratio", ge=1, le=MAX_STAGES)
    stage_2: LaterStage | None = key(None, "The second stage from the input")
    stage_3: LaterStage | None = key(None, "The third stage")
    stage_4: LaterStage | None = key(None, "The fourth stage")

    @property
    def later_stages(self) -> tuple[LaterStage | None, ...]:
        return self.stage_2, self.stage_3, self.stage_4


class CompoundRating(TrainRating):
    output_mesh: MeshFactors = key(MeshFactors, "Load factors of the output ring's mesh")


@without("carrier_plate_mm")
class CompoundSpec(GearboxSpec):
    """`planet` meshes with the sun and the fixed ring; `output_planet` is on the same body."""

    output_planet: GearInputs = key(GearInputs, "The second rim of each planet")
    output_ring: RingInputs = key(RingInputs, "The ring that turns the output shaft")
    rating: CompoundRating = key(CompoundRating, "Rating method and load factors")

    @model_validator(mode="after")
    def _one_body(self) -> Self:
        first, second = self.planet.material, self.output_planet.material
        if first and second and find_material(first) != find_material(second):
            problem = "both rims of a planet are cut on one body, and so of one steel"
            raise InputError(
                Fault("output_planet.material", None, problem, "Leave it out, and give planet.material")
            )
        return self

    @property
    def gears(self) -> dict[str, GearInputs]:
        """A steel that is given for either rim of the planet is that of both."""
        rims = {"planet": self.planet, "output_planet": self.output_planet}
        if steel := self.planet.material or self.output_planet.material:
            rims = {name: rim.model_copy(update={"material": steel}) for name, rim in rims.items()}
        return super().gears | rims | {"output_ring": self.output_ring}
