"""A cylindrical gear as frozen data, with the sizes that follow from it."""

import math
from dataclasses import dataclass
from functools import cached_property

from drivewright.calc.gears import involute
from drivewright.calc.gears.generation import Hobbing, Shaping
from drivewright.calc.gears.tooth_form import Cutter, ToothForm
from drivewright.calc.materials import Material


@dataclass(frozen=True)
class Gear:
    """Sizes are nominal and positive, on a ring too; those called generated carry the backlash.

    A gear with a `cutter` is internal. `hand` is +1 for right and -1 for left. `rim_mm` is the steel
    under the root and `web_mm` the thickness of a web; None stands for a solid body. The inspection
    sizes are those that the user gave, until `describe_gear` fills in the rest.
    """

    form: ToothForm
    teeth: int
    shift: float
    width_mm: float
    tip_diameter_mm: float
    material: Material
    hand: int = 1
    cutter: Cutter | None = None
    tip_chamfer_mm: float = 0.0
    tip_given: bool = False
    rim_mm: float | None = None
    web_mm: float | None = None
    thickness_tolerance_mm: float | None = None
    span_teeth: int | None = None
    measuring_pin_mm: float | None = None

    @property
    def internal(self) -> bool:
        return self.cutter is not None

    @property
    def sign(self) -> int:
        """-1 for a ring, whose teeth point inwards."""
        return -1 if self.internal else 1

    @property
    def module_mm(self) -> float:
        return self.form.module_mm

    @property
    def pressure_angle_deg(self) -> float:
        return self.form.pressure_angle_deg

    @property
    def helix_angle_deg(self) -> float:
        return self.form.helix_angle_deg

    @property
    def herringbone(self) -> bool:
        return self.form.herringbone

    @property
    def face_width_mm(self) -> float:
        """The width that has teeth."""
        return self.width_mm - self.form.gap_mm

    @property
    def reference_diameter_mm(self) -> float:
        return self.teeth * self.form.transverse_module_mm

    @property
    def base_diameter_mm(self) -> float:
        return self.teeth * self.form.base_module_mm

    @property
    def root_diameter_mm(self) -> float:
        signed = self.sign * self.reference_diameter_mm
        return float(involute.root_diameter(signed, self.module_mm, self.form.dedendum, self.shift))

    @property
    def tip_form_diameter_mm(self) -> float:
        """Where the involute ends and the chamfer, if any, begins."""
        return self.tip_diameter_mm - 2 * self.sign * self.tip_chamfer_mm

    @property
    def tip_roll_mm(self) -> float:
        return involute.roll_length(self.tip_form_diameter_mm, self.base_diameter_mm)

    @property
    def tooth_height_mm(self) -> float:
        return abs(self.tip_diameter_mm - self.root_diameter_mm) / 2

    @property
    def generating_shift(self) -> float:
        return self.shift - self.form.thinning

    @cached_property
    def generation(self) -> Hobbing | Shaping:
        """The cut that leaves the root."""
        if self.cutter:
            return Shaping(self.form, self.teeth, self.generating_shift, self.cutter)
        return Hobbing(self.form, self.teeth, self.generating_shift)

    @property
    def generated_root_diameter_mm(self) -> float:
        return self.generation.root_diameter_mm

    @property
    def root_form_diameter_mm(self) -> float:
        """Where the generated involute begins."""
        return math.hypot(self.base_diameter_mm, 2 * self.generation.form_roll_mm)

    @property
    def outer_diameter_mm(self) -> float:
        """The outside of the band that the teeth fill, with a herringbone's groove."""
        return max(self.tip_diameter_mm, self.groove_diameter_mm)

    @property
    def inner_diameter_mm(self) -> float:
        return min(self.tip_diameter_mm, self.groove_diameter_mm)

    @property
    def groove_diameter_mm(self) -> float:
        """The floor of a herringbone's groove, which clears the cutter; without one, the root."""
        return self.generated_root_diameter_mm - self.sign * (self.module_mm / 2 if self.form.gap_mm else 0)

    @property
    def full_rim_mm(self) -> float:
        """The least steel under the root that ISO 6336-3 rates as solid."""
        return 3.5 * self.module_mm if self.internal else 1.2 * self.tooth_height_mm

    @property
    def least_rim_mm(self) -> float:
        """The least steel under the root that ISO 6336-3 rates at all."""
        return 1.75 * self.module_mm if self.internal else 0.5 * self.tooth_height_mm

    @property
    def largest_bore_mm(self) -> float:
        """The bore that leaves a full rim."""
        return self.generated_root_diameter_mm - 2 * self.full_rim_mm

    def half_angle(self, diameter_mm: float) -> float:
        """From the middle of a generated tooth to its involute at a diameter, in radians."""
        slope = 2 * involute.roll_length(diameter_mm, self.base_diameter_mm) / self.base_diameter_mm
        base = self.form.base_half_angle(self.sign * self.teeth, self.generating_shift)
        return base - self.sign * (slope - math.atan(slope))

    def thickness_at(self, diameter_mm: float) -> float:
        """The normal thickness of a generated tooth."""
        slope = math.tan(self.form.beta) * diameter_mm / self.reference_diameter_mm
        return diameter_mm * self.half_angle(diameter_mm) / math.hypot(1, slope)

    def twist(self, above_middle_mm: float) -> float:
        """How far the section at a height is turned from that at mid-width, in radians."""
        rise = -abs(above_middle_mm) if self.herringbone else above_middle_mm
        return 2 * self.hand * rise * math.tan(self.form.beta) / self.reference_diameter_mm
