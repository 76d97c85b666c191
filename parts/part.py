"""A part: one solid, and what the bill of materials, the cutting shop and the drawing need to know."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import cadquery as cq

from drivewright.calc.core.mechanics import STEEL_DENSITY_KG_M3
from drivewright.calc.materials import Material
from drivewright.geometry.curves import Profile
from drivewright.parts.solids import cut, prism


class Colour:
    """One palette for all machines, by what a part is for."""

    STEEL = "#a9b0b8"
    FRAME = "#4f6d8a"
    HOUSING = "#6f93b3"
    GEAR = "#d2a24c"
    SHAFT = "#c9ced4"
    CARRIER = "#7fa37a"
    TOOL = "#d9692f"
    BEARING = "#8a7fb0"
    FASTENER = "#4a4f55"
    RUBBER = "#26282b"
    BRONZE = "#b9783f"
    MOTOR = "#2f7f7a"


@dataclass(frozen=True)
class Blank:
    """A shape to cut from plate, `count` times for each part. `label` tells a part's blanks apart.

    One that is `whole` is never split to suit the sheet: it has teeth, or was laid out to fit.
    """

    profile: Profile
    thickness_mm: float
    count: int = 1
    label: str = ""
    whole: bool = False


@dataclass(frozen=True)
class Seat:
    """A diameter of the solid that has a fit. As in ISO 286, `H7` is a bore and `k6` a shaft.

    `z_mm`, any height within the seat, tells apart two seats of one diameter.
    """

    diameter_mm: float
    fit: str
    roughness_ra_um: float = 1.6
    z_mm: float | None = None


@dataclass(frozen=True, eq=False)
class Part:
    """One piece, in its own frame: a turning part has its axis on Z through the origin.

    `name` is in lower case with underscores; parts of one name must be alike. `description` is the
    designation to order by, or a line on how it is made. `known_mass_kg` overrides the solid's, for
    the envelope of a bought part. `data` is the drawing's table, by caption.
    """

    name: str
    solid: cq.Solid
    material: str = "S355"
    description: str = ""
    bought: bool = False
    colour: str = Colour.STEEL
    treatment: str = ""
    density_kg_m3: float = STEEL_DENSITY_KG_M3
    known_mass_kg: float | None = None
    blanks: Sequence[Blank] = ()
    seats: Sequence[Seat] = ()
    data: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def mass_kg(self) -> float:
        if self.known_mass_kg is not None:
            return self.known_mass_kg
        return self.solid.Volume() * self.density_kg_m3 * 1e-9


def plate(
    name: str,
    profile: Profile,
    thickness_mm: float,
    *,
    material: str = "S355",
    description: str = "",
    colour: str = Colour.STEEL,
    seats: Sequence[Seat] = (),
) -> Part:
    """A flat part that stands on z = 0, with its cutting file."""
    return Part(
        name,
        prism(profile, 0, thickness_mm),
        material,
        description,
        colour=colour,
        blanks=[Blank(profile, thickness_mm)],
        seats=seats,
    )


def bronze(name: str, solid: cq.Solid, seats: Sequence[Seat] = (), description: str = "") -> Part:
    """A bush or a washer of bearing bronze."""
    return Part(name, solid, "CuSn12", description, colour=Colour.BRONZE, density_kg_m3=8700.0, seats=seats)


def machined(
    name: str,
    solid: cq.Solid,
    steel: Material,
    description: str,
    colour: str,
    seats: Sequence[Seat] = (),
    data: Mapping[str, str] | None = None,
) -> Part:
    """A part of a rated steel, with the heat treatment that the rating counts on."""
    return Part(
        name,
        solid,
        steel.name,
        description,
        colour=colour,
        treatment=steel.heat_treatment,
        seats=seats,
        data=data or {},
    )


def bought(
    designation: str,
    solid: cq.Solid,
    material: str,
    description: str,
    colour: str = Colour.FASTENER,
    *,
    density_kg_m3: float = STEEL_DENSITY_KG_M3,
    mass_kg: float | None = None,
) -> Part:
    """The envelope of a bought part, named after its designation."""
    name = re.sub(r"[\W_]+", "_", designation.casefold().replace("×", "x")).strip("_")
    return Part(
        name, solid, material, description, True, colour, density_kg_m3=density_kg_m3, known_mass_kg=mass_kg
    )


def amended(
    part: Part,
    *,
    less: Sequence[cq.Shape] = (),
    seats: Sequence[Seat] = (),
    data: Mapping[str, str] | None = None,
) -> Part:
    """The part with more cut from it, more seats, or more rows in its table."""
    return replace(
        part, solid=cut(part.solid, less), seats=[*part.seats, *seats], data={**part.data, **(data or {})}
    )
