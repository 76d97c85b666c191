"""A mesh as the rating methods see it: floats for one pair, or arrays for many candidates at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from drivewright.calc.core.formula import Real
from drivewright.calc.gears import involute
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.mesh import Mesh
from drivewright.calc.gears.tooth_form import ToothForm
from drivewright.calc.materials import Material


@dataclass(frozen=True, eq=False)
class Side:
    """One gear. Sizes are positive; `width` has teeth, and `tip` is where the involute ends.

    `cutter` is a ring's shaper: its teeth, shift and tip radius.
    """

    name: str
    material: Material
    teeth: Real
    shift: Real
    width: Real
    tip: Real
    root: Real
    cutter: tuple[Real, Real, Real] | None = None
    rim: Real | None = None
    web: Real | None = None

    @property
    def sign(self) -> int:
        return -1 if self.cutter else 1

    @property
    def height(self) -> Real:
        return abs(self.tip - self.root) / 2


@dataclass(frozen=True, eq=False)
class Toothing:
    """`form` gives the angles, the rack and the grade; `module` and `thinning` stand in for its own.

    `path` is the first gear's radius of curvature at the start and the end of contact.
    """

    form: ToothForm
    module: Real
    thinning: Real
    sides: tuple[Side, Side]
    distance: Real
    alpha_wt: Real
    path: tuple[Real, Real]

    @property
    def sign(self) -> int:
        return self.sides[1].sign

    @cached_property
    def diameters(self) -> list[Real]:
        return [involute.reference_diameter(side.teeth, self.module, self.form.beta) for side in self.sides]

    @cached_property
    def base_diameters(self) -> list[Real]:
        return [involute.base_diameter(diameter, self.form.alpha_t) for diameter in self.diameters]

    @cached_property
    def u(self) -> Real:
        """The second gear's teeth over the first's; negative for a ring."""
        return self.sign * self.sides[1].teeth / self.sides[0].teeth

    @cached_property
    def width(self) -> Real:
        return np.minimum(self.sides[0].width, self.sides[1].width)

    @property
    def helices(self) -> int:
        return 2 if self.form.herringbone else 1

    @cached_property
    def eps_alpha(self) -> Real:
        return involute.transverse_contact_ratio(*self.path, self.base_diameters[0], self.sides[0].teeth)

    @cached_property
    def eps_beta(self) -> Real:
        return involute.overlap_ratio(self.width / self.helices, self.form.beta, self.module)

    @cached_property
    def base_pitch(self) -> Real:
        return np.pi * self.base_diameters[0] / self.sides[0].teeth

    @cached_property
    def pitch_roll(self) -> Real:
        """The first gear's radius of curvature at the pitch point."""
        return self.base_diameters[0] * np.tan(self.alpha_wt) / 2

    @cached_property
    def rho_red(self) -> Real:
        return involute.relative_curvature_radius(self.base_diameters[0], self.alpha_wt, self.u)

    def smaller_first(self, first: Real, second: Real) -> tuple[Real, Real]:
        """Two values that belong to the gears, with that of the gear with fewer teeth first."""
        swapped = (self.sides[0].teeth > self.sides[1].teeth) * (second - first)
        return first + swapped, second - swapped


def _side(gear: Gear, name: str) -> Side:
    cutter = (gear.cutter.teeth, gear.cutter.shift, gear.cutter.tip_radius) if gear.cutter else None
    sizes = gear.face_width_mm, gear.tip_form_diameter_mm, gear.root_diameter_mm
    return Side(name, gear.material, gear.teeth, gear.shift, *sizes, cutter, gear.rim_mm, gear.web_mm)


def toothing_of(mesh: Mesh) -> Toothing:
    form = mesh.pinion.form
    sides = _side(mesh.pinion, mesh.names[0]), _side(mesh.wheel, mesh.names[1])
    return Toothing(
        form, form.module_mm, form.thinning, sides, mesh.center_distance_mm, mesh.alpha_wt, mesh.path_mm
    )
