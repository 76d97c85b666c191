"""The ploughs: flat blades of two widths, each leaning back on a post.

In a plough's own frame X runs outwards along the blade's front edge, Y is the way it moves, and z is
the height over the floor.
"""

import math
from dataclasses import dataclass, replace

from numpy import radians, sin

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BOLT_SIZES, BoltCircle, size_bolt_circle
from drivewright.calc.elements.sections import rectangle_stress
from drivewright.calc.materials import Material, find_material
from drivewright.calc.pendulum.bars import allowed_stress, check_stress, rate_bar, thickness_for
from drivewright.calc.pendulum.inputs import PloughInputs
from drivewright.calc.pendulum.process import THESIS, Process

CLEARANCE_MM = 5.0
"""Between a blade and the floor or the wall."""
_NARROW = 0.25
_BOLT_PLACES = (0.5, 0.85)


@formula("gamma", "m⁴", THESIS)
def strip_shape_factor(b: Real, beta: Real, r_outer: Real, r_inner: Real) -> Real:
    """Shape factor of one strip of a plough, from its sizes in millimetres."""
    h = b * sin(radians(beta))
    return h * (r_outer**3 - r_inner**3) / 3e12


@dataclass(frozen=True)
class Blade:
    """Narrow from the first radius to the second, and wide from there to the third."""

    radii_mm: tuple[float, float, float]
    widths_mm: tuple[float, float]
    angles_deg: tuple[float, float]

    @property
    def strips(self) -> list[tuple[float, float, float]]:
        """Width, outer radius and inner radius."""
        return list(zip(self.widths_mm, self.radii_mm[1:], self.radii_mm[:-1], strict=True))

    def shape_factor(self, angle_deg: float) -> float:
        return float(sum(strip_shape_factor(width, angle_deg, *radii) for width, *radii in self.strips))

    @property
    def total_shape_factor(self) -> float:
        return sum(map(self.shape_factor, self.angles_deg))

    def moment(self, power: int, low: float = 0.0, high: float = math.inf) -> float:
        """The integral of width × radius^power. The sand's pressure rises in step with the radius."""
        spans = [(width, min(outer, high), max(inner, low)) for width, outer, inner in self.strips]
        return sum(
            b * (to ** (power + 1) - of ** (power + 1)) / (power + 1) for b, to, of in spans if to > of
        )

    def bending(self, radius: float, *, inner: bool) -> float:
        """The moment at a radius of the sand inside or outside it, for each newton on the blade."""
        span = (0.0, radius) if inner else (radius, math.inf)
        return abs(self.moment(2, *span) - radius * self.moment(1, *span)) / self.moment(1)


@dataclass(frozen=True)
class Plough:
    """`post` is the middle of its post, in its own plan; a flange tops the post at `top_mm`."""

    blade: Blade
    angle_deg: float
    thickness_mm: float
    material: Material
    force_n: float
    post: complex
    post_chord_mm: float
    post_thickness_mm: float
    top_mm: float
    bolt_mm: float
    flange_bolts: BoltCircle

    @property
    def height_mm(self) -> float:
        return CLEARANCE_MM + self.blade.widths_mm[1] * math.sin(math.radians(self.angle_deg))

    @property
    def flange_diameter_mm(self) -> float:
        return self.flange_bolts.flange_diameter_mm

    @property
    def flange_thickness_mm(self) -> float:
        return round_up(self.flange_bolts.thread.tapped_depth_mm)

    @property
    def bolt_places_mm(self) -> list[float]:
        """Up the slope of the blade."""
        return [round(share * self.blade.widths_mm[1]) for share in _BOLT_PLACES]

    def side(self, slope: float, depth: float = 0.0) -> complex:
        """As y + z·j, the point that lies up the blade's slope and at a depth behind its face."""
        up = complex(-math.cos(math.radians(self.angle_deg)), math.sin(math.radians(self.angle_deg)))
        return CLEARANCE_MM * 1j + up * complex(slope, depth)

    @property
    def post_outline(self) -> list[complex]:
        """The post from the side, as y + z·j: a wedge behind the blade, and an upright."""
        sole, top = 2 * CLEARANCE_MM, self.top_mm - self.flange_thickness_mm
        crest = self.side(self.blade.widths_mm[1], self.thickness_mm)
        toe = crest.real + (crest.imag - sole) / math.tan(math.radians(self.angle_deg))
        back = crest.real - self.post_chord_mm
        return [complex(toe, sole), crest, complex(crest.real, top), complex(back, top), complex(back, sole)]


def shape_blades(inputs: PloughInputs, sheet: Sheet, process: Process) -> tuple[Blade, float]:
    """The blades, and the shape factor for the power. Widths that are left out follow a pinned factor."""
    angles, radius = (inputs.first_angle_deg, inputs.second_angle_deg), process.radius_mm

    def blade(wide: float) -> Blade:
        lean = wide * math.cos(math.radians(min(angles)))
        outer = inputs.outer_radius_mm or round_down(
            math.sqrt(max((radius - 2 * CLEARANCE_MM) ** 2 - lean**2, 1))
        )
        step = inputs.step_radius_mm or round(0.723 * outer)
        inner = inputs.inner_radius_mm or round(0.603 * step)
        return Blade((inner, step, outer), (inputs.inner_width_mm or round(_NARROW * wide), wide), angles)

    wide = inputs.outer_width_mm or process.scaled(192)
    if inputs.outer_width_mm is None and inputs.shape_factor_m4 is not None:
        widths = range(round(0.5 * wide), round(1.5 * wide))
        wide = max(
            (b for b in widths if blade(b).total_shape_factor <= inputs.shape_factor_m4), default=widths[0]
        )
    made = blade(float(wide))
    names = ("inner_radius_mm", "step_radius_mm", "outer_radius_mm", "inner_width_mm", "outer_width_mm")
    for name, size in zip(names, (*made.radii_mm, *made.widths_mm), strict=True):
        sheet.results(**{name: sheet.choose(name, getattr(inputs, name), float(size))})
    _refuse_impossible(sheet, made, radius)
    each = [sum(sheet(strip_shape_factor, b, angle, *radii) for b, *radii in made.strips) for angle in angles]
    factor = sheet.choose("shape_factor_m4", inputs.shape_factor_m4, float(f"{sum(each):.5g}"))
    sheet.results(shape_factor_m4=factor, built_shape_factors_m4=each)
    remedy = "Raise ploughs.shape_factor_m4 or leave it out, or lower ploughs.outer_width_mm"
    sheet.check("shape_factor", sum(each), at_most=1.02 * factor, unit="m⁴", source=DERIVED, remedy=remedy)
    return made, factor


def _refuse_impossible(sheet: Sheet, blade: Blade, bowl_radius: float) -> None:
    (inner, step, outer), (narrow, wide) = blade.radii_mm, blade.widths_mm
    if math.hypot(outer, wide * math.cos(math.radians(min(blade.angles_deg)))) > bowl_radius - 1:
        remedy = "Lower it or ploughs.outer_width_mm, or raise bowl.diameter_mm"
        raise sheet.refusal("outer_radius_mm", outer, "the blade would reach the wall", remedy)
    if not 0.15 * bowl_radius <= inner < step <= 0.9 * outer:
        problem = (
            "it must lie between the inner radius, of at least "
            f"{0.15 * bowl_radius:.0f} mm, and {0.9 * outer:.0f} mm"
        )
        raise sheet.refusal("step_radius_mm", step, problem, "Change it or ploughs.inner_radius_mm")
    if narrow > wide:
        raise sheet.refusal("inner_width_mm", narrow, "it is above the outer width", f"Use {wide:g} or less")


def size_ploughs(
    inputs: PloughInputs,
    sheet: Sheet,
    blade: Blade,
    torque_nm: float,
    peak_nm: float,
    top_mm: float,
    steel: Material,
) -> list[Plough]:
    """Blades and posts for the torque, and bolts for the peak. Each plough takes its shape factor's share."""
    centre = blade.moment(2) / blade.moment(1)
    forces = [
        1000 * torque_nm * blade.shape_factor(a) / blade.total_shape_factor / centre for a in blade.angles_deg
    ]
    _, step, outer = blade.radii_mm
    radius = float(round(min(max(centre, 0.75 * step + 0.25 * outer), 0.25 * step + 0.75 * outer)))
    normal = max(force / math.sin(math.radians(a)) for force, a in zip(forces, blade.angles_deg, strict=True))
    material = find_material(inputs.material)
    thickness = _blade_thickness(inputs, sheet, blade, radius, normal, material)
    bolt = max((size for size in BOLT_SIZES if size <= min(blade.widths_mm[1] / 12, 24)), default=0)
    if bolt < 4 or thickness > blade.widths_mm[1] / 4:
        problem = f"a blade {thickness:g} mm thick is too narrow to be bolted to its post"
        raise sheet.refusal(
            "outer_width_mm", blade.widths_mm[1], problem, "Raise it, or lower ploughs.thickness_mm"
        )

    moment, twist = max(forces) * top_mm / 1000, max(forces) * abs(centre - radius) / 1000
    chord, across = _size_post(inputs, sheet, steel, moment, twist, bolt)
    peak = peak_nm / torque_nm
    bolts = size_bolt_circle(
        sheet.at("flange_bolts"),
        inputs.flange_bolts,
        lambda screw: round_up(math.hypot(chord, across) + 2 * screw.edge_mm),
        moment_nm=peak * moment,
        shear_n=peak * max(forces),
        torque_nm=peak * twist,
        min_size_mm=bolt,
    )
    sheet.results(thickness_mm=thickness, forces_n=forces)
    ploughs = []
    for angle, force in zip(blade.angles_deg, forces, strict=True):
        plough = Plough(blade, angle, thickness, material, force, 0j, chord, across, top_mm, bolt, bolts)
        ploughs.append(replace(plough, post=complex(radius, plough.post_outline[1].real - chord / 2)))
    return ploughs


def _size_post(
    inputs: PloughInputs, sheet: Sheet, steel: Material, moment_nm: float, twist_nm: float, bolt_mm: float
) -> tuple[float, float]:
    """Its chord and its thickness. The blade's bolts are tapped into it."""
    least = {"post_chord_mm": 4 * bolt_mm, "post_thickness_mm": round_up(2.5 * bolt_mm)}
    for name, size in least.items():
        if (getattr(inputs, name) or size) < size:
            problem = f"the post has no room for the blade's bolts of M{bolt_mm:g}"
            raise sheet.refusal(name, getattr(inputs, name), problem, f"Use {size:g} at least")
    usual = max(math.cbrt(14000 * moment_nm / allowed_stress(steel)), least["post_chord_mm"])
    chord = sheet.choose("post_chord_mm", inputs.post_chord_mm, round_up(usual, 5))
    moments = {"edgewise_nm": moment_nm, "torque_nm": twist_nm}
    usual = max(thickness_for(chord, steel, **moments), least["post_thickness_mm"])
    across = sheet.choose("post_thickness_mm", inputs.post_thickness_mm, usual)
    remedy = "Raise ploughs.post_chord_mm or ploughs.post_thickness_mm"
    rate_bar(sheet.at("post"), chord, across, steel, **moments, remedy=remedy)
    return chord, across


def _blade_thickness(
    inputs: PloughInputs, sheet: Sheet, blade: Blade, post_mm: float, force_n: float, material: Material
) -> float:
    """The blade is a beam that overhangs its post at both ends."""
    narrow, wide = blade.widths_mm
    at_post = max(blade.bending(post_mm, inner=side) for side in (True, False))
    sections = [(blade.bending(blade.radii_mm[1], inner=True), narrow), (at_post, wide)]
    ground = 1 / math.tan(math.radians(min(blade.angles_deg)))

    def worst(thickness: float) -> tuple[float, float, float]:
        """Grinding the lower edge level weakens a section as would 0.7 of the width that it takes."""
        lever, width = max(
            ((lever, b - 0.7 * ground * thickness) for lever, b in sections), key=lambda s: s[0] / s[1]
        )
        return force_n * lever / 1000, width, thickness

    sizes = [size for size in range(4, 201, 2) if size >= wide / 12 and ground * size <= 0.9 * narrow] or [4]
    thickness = sheet.choose(
        "thickness_mm",
        inputs.thickness_mm,
        lambda: float(
            min(sizes, key=lambda size: max(rectangle_stress(*worst(size)), allowed_stress(material)))
        ),
    )
    if ground * thickness > 0.9 * narrow:
        problem = (
            f"with its lower edge ground level, a blade {thickness:g} mm thick has nothing left of this width"
        )
        raise sheet.refusal("inner_width_mm", narrow, problem, "Raise it, or lower ploughs.thickness_mm")
    stress = sheet(rectangle_stress, *worst(thickness))
    check_stress(sheet.at("blade"), stress, material, "Raise ploughs.thickness_mm or ploughs.inner_width_mm")
    return thickness
