"""The keys of a pan mixer's gears, which are spur.

A hub hangs on its thrust bearing by its own weight, which the thrust of helical teeth could lift.
"""

from drivewright.calc.core.inputs import key, without
from drivewright.calc.gears.inputs import GearInputs, PairSpec, RatingInputs, RingInputs
from drivewright.calc.materials import MaterialInput
from drivewright.calc.trains.inputs import TrainRating, TrainSpec


@without("hand")
class SpurGear(GearInputs):
    pass


@without("hand")
class SpurRing(RingInputs):
    pass


@without("flank_modification_factor")
class SpurRating(RatingInputs):
    pass


@without("flank_modification_factor")
class SpurTrainRating(TrainRating):
    pass


@without("helix_angle_deg", "herringbone", "gap_mm")
class SpurPair(PairSpec):
    pinion: SpurGear = key(SpurGear, "The driving gear")
    wheel: SpurGear = key(SpurGear, "The driven gear")
    rating: SpurRating = key(SpurRating, "Rating method and load factors")


@without("helix_angle_deg")
class SpurTrain(TrainSpec):
    material: MaterialInput = key("42CrMo4", "Steel of the gears: a name, or a table of figures")
    sun: SpurGear = key(SpurGear, "The sun")
    planet: SpurGear = key(SpurGear, "Each planet")
    ring: SpurRing = key(SpurRing, "The ring")
    rating: SpurTrainRating = key(SpurTrainRating, "Rating method and load factors")
