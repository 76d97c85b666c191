"""What the three reducers' meshes have in common, and what the rest of a reducer needs to know of one."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.formula import RULE_OF_THUMB, Real, formula
from drivewright.calc.core.numbers import Points, round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal.contact import Row, contacts, ideal_forces
from drivewright.calc.cycloidal.duty import Load, row_torque
from drivewright.calc.cycloidal.paths import LobedPath
from drivewright.calc.cycloidal.rating import Limits, limits_of, needed_length
from drivewright.calc.cycloidal.spec import ReducerSpec, RollerInputs
from drivewright.calc.materials import ESTIMATE_NOTE, Material, MaterialFigures, find_material

END_PLAY_MM = 0.1
"""The axial gap at each face that runs against another."""
ROLLING_RESISTANCE = 0.002
"""Force of rolling resistance over the load, at each contact: an estimate."""
SMALLEST_ROLLER_MM = 1.0
"""The least radius that sizing chooses."""
NARROWEST, WIDEST = 0.13, 0.4
"""The contact lengths that sizing chooses, over the radius of the roller circle."""
SLENDEREST = 6.0
"""The greatest length that sizing gives a loose roller, over its diameter."""
_UNEVEN_ROWS = 1.15
_ROLLER_STEEL = "100Cr6"


@dataclass(frozen=True)
class Trial:
    """One candidate of the search. A pinned key overrides its part of it."""

    radius_mm: float
    shape: float
    rows: int
    bearings: int = 1


@dataclass(frozen=True)
class Rolling:
    """What every mesh settles first."""

    rows: int
    torque_nm: float
    """At the output, for each row, with the application factor."""
    clearance_mm: float
    material: Material
    roller_material: Material
    limits: Limits


@dataclass(frozen=True)
class Lobes:
    """A profile: `offset_mm` outside a path, with the running clearance."""

    path: LobedPath
    offset_mm: float

    @property
    def count(self) -> int:
        return round(math.tau / self.path.pitch)


@dataclass(frozen=True)
class Cage:
    """A comb with a pocket for each roller."""

    outer_radius_mm: float
    inner_radius_mm: float
    pocket_radius_mm: float
    thickness_mm: float


@dataclass(frozen=True)
class Separator:
    inner_radius_mm: float
    outer_radius_mm: float
    slot_mm: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Mesh:
    """A rated mesh. Its orbiting part is a cam, a disc or a round eccentric."""

    rolling: Rolling
    ratio: float
    count: int
    roller_radius_mm: float
    length_mm: float
    circle_radius_mm: float
    eccentricity_mm: float
    throw_mm: float
    inner: Lobes | None = None
    outer: Lobes | None = None
    cage: Cage | None = None
    separator: Separator | None = None
    ring_bore_mm: float = 0.0
    """Of a ring with grooves for pins."""
    height_mm: float
    """The least that a row takes, with its cages."""
    solid_radius_mm: float
    """The orbiting part is solid within this."""
    orbit_area_mm2: float
    guide_radius_mm: float
    """The bore in which the guide rings lie."""
    outer_radius_mm: float
    """The deepest reach into the ring around the mesh."""
    roller_volume_mm3: float = 0.0
    """Of what orbits, in each row, at half the throw."""
    crank_share: float = 0.0
    """The torque that parallel cranks take from the orbiting part, over the output's; nil without them."""
    push_n: Points
    """The rollers' force on the orbiting part at each phase, with the eccentricity along +X."""
    outer_force_n: float
    """The greatest force of a roller on the ring around the mesh."""
    output_push_n: complex = 0
    """The rollers' mean force on a crown or separator that is the output, shared the worse way; else nil."""
    loss: float
    """Lost power over the output's, at the nominal torque."""
    free_play_rad: float
    twist_rad: float
    """Elastic wind-up of the output at the design torque."""


@formula("j", "mm", RULE_OF_THUMB)
def usual_clearance(r_c: Real) -> Real:
    """Running clearance for ground profiles."""
    return 0.006 + r_c / 12000


@formula("z_m", "", "Coulomb friction, and rolling resistance")
def mesh_loss(mu: Real, s_slide: Real, f: Real, s_roll: Real) -> Real:
    """Loss over output power; each s is the sum of force times travel, over the output's work."""
    return mu * s_slide + f * s_roll


def fine_step(size: float) -> float:
    """A step that rounds a size by a few per cent at most."""
    return next((step for step in (1.0, 0.5, 0.25, 0.1, 0.05, 0.01) if size >= 12 * step), 0.001)


def tidy_down(size: float) -> float:
    return max(round_down(size, fine_step(size)), 0.001)


def rolling_of(
    sheet: Sheet, spec: ReducerSpec, rollers: RollerInputs, load: Load, rows: int, clearance: float
) -> Rolling:
    own = spec.material if isinstance(spec.material, MaterialFigures) else _ROLLER_STEEL
    steels = [find_material(spec.material), find_material(rollers.material or own), *spec.other_steels]
    uneven = spec.load_sharing_factor or (_UNEVEN_ROWS if rows > 1 else 1.0)
    sheet.results(load_sharing_factor=uneven)
    limits = limits_of(sheet, steels, spec.min_contact_safety, load, uneven)
    torque = sheet(row_torque, load.output_torque_nm, load.application_factor, rows)
    return Rolling(rows, torque, clearance, steels[0], steels[1], limits)


def start_mesh(
    sheet: Sheet, spec: ReducerSpec, rollers: RollerInputs, noun: str, load: Load, rows: int, radius: float
) -> Rolling:
    """Settle the steels, the clearance and the torque on one row. `noun` is the rollers' table."""
    figures = isinstance(spec.material, MaterialFigures) and spec.material.model_dump(exclude_none=True)
    usual: Any = _ROLLER_STEEL if figures is False else figures
    sheet.choose(f"{noun}.material", rollers.material, usual)
    clearance = sheet.choose("clearance_mm", spec.clearance_mm, round_up(usual_clearance(radius), 0.002))
    rolling = rolling_of(sheet, spec, rollers, load, rows, clearance)
    sheet.results(clearance_mm=clearance, allowed_contact_stress_mpa=rolling.limits.allowed_mpa)
    sheet.note(ESTIMATE_NOTE)
    return rolling


def contact_radius(
    spec: ReducerSpec, rollers: RollerInputs, load: Load, rows: int, like: Callable[[Rolling, float], Row]
) -> float:
    """Invert the contact condition: the radius at which the widest ideal mesh reaches the allowed stress.

    `like` gives a row of a mesh of the same proportions, for a contact length.
    """
    rolling = rolling_of(Sheet(), spec, rollers, load, rows, 0.0)
    radius = like(rolling, 1.0).part_radius_mm
    row = like(rolling, WIDEST * radius)
    forces = ideal_forces(row, rolling.torque_nm * rolling.limits.uneven)
    stress = max(contacts(row, surface, forces).stress.max() for surface in row.surfaces)
    return float(radius * (stress / rolling.limits.allowed_mpa) ** (2 / 3))


def usual_length(
    row_of: Callable[[float], Row], rolling: Rolling, radius: float, roller_radius: float
) -> float:
    """The contact length that the torque needs, within what stays square to the axis."""
    most = min(WIDEST * radius, 2 * SLENDEREST * roller_radius)
    return needed_length(row_of, rolling.torque_nm, rolling.limits, max(NARROWEST * radius, 4.0), most)


def check_undercut(sheet: Sheet, offset: float, least: float, remedy: str) -> None:
    """Short of a loop, a profile that nearly has one comes to an edge."""
    if least < math.inf:
        sheet.results(least_path_radius_mm=least)
        sheet.check("undercut", offset, at_most=0.95 * least, unit="mm", source=RULE_OF_THUMB, remedy=remedy)


def undercut(
    sheet: Sheet, key: str, radius: float, offset: float, least: float, part: str, other: str
) -> list[Fault]:
    """A fault if a profile at `offset` from its path, whose least convex radius is `least`, would loop."""
    if offset < 0.995 * least:
        return []
    problem = f"the {part} would be undercut: its path's least convex radius is {least:.4g} mm"
    return [sheet.fault(key, radius, problem, f"Keep it, with the clearance, below that; or {other}")]


def refuse(faults: list[Fault]) -> None:
    if faults:
        raise InputError(*faults)


def check_clearance(sheet: Sheet, clearance: float, eccentricity: float) -> None:
    if clearance > eccentricity / 2:
        problem, remedy = "the lobes would slip past the rollers", f"Keep it below {eccentricity / 2:.3g}"
        raise sheet.refusal("clearance_mm", clearance, problem, f"{remedy}, half the eccentricity")
