"""The gears of one train at one size: cut, meshed, phased and rated."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.describe import describe_gear
from drivewright.calc.gears.inputs import Service
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.making import fit_tips, make_gear, tooth_form
from drivewright.calc.gears.mesh import Mesh, mesh_gears
from drivewright.calc.gears.rating import Rating, rate_mesh
from drivewright.calc.trains import kinematics
from drivewright.calc.trains.coaxial import RINGS, coaxial_shifts, meshes_of
from drivewright.calc.trains.inputs import TrainSpec
from drivewright.calc.trains.kinematics import RestAngles

MESH_NAMES = ("sun_planet", "planet_ring", "output_mesh")
LOAD_SHARING = {1: 1.0, 2: 1.16, 3: 1.23, 4: 1.32, 5: 1.35, 6: 1.38, 7: 1.47, 8: 1.52}
"""K_γ by the number of planets, where no member floats: a rule of thumb."""
_LEAST_NEIGHBOUR_GAP = 0.5
"""In modules."""


@dataclass(frozen=True)
class Size:
    """What sizing proposes; whatever the user gave wins. There is a width for each rim of a planet."""

    teeth: tuple[int, ...]
    planets: int
    module_mm: float
    widths_mm: tuple[float, ...]


@dataclass(frozen=True)
class Radii:
    """Reference radii, and the centre distance."""

    sun_mm: float
    planet_mm: float
    ring_mm: float
    center_distance_mm: float


@dataclass(frozen=True)
class Train:
    """The meshes of sun and planet, of planet and ring and, in a 3K train, of output planet and output ring.

    `forces_n` are the nominal tangential forces on one planet, a mesh each, once it has been rated.
    """

    meshes: tuple[Mesh, ...]
    places_deg: tuple[float, ...]
    rest: RestAngles
    load_sharing_factor: float = 1.0
    forces_n: tuple[float, ...] = ()
    ratings: tuple[Rating, ...] = ()

    @property
    def sun_mesh(self) -> Mesh:
        return self.meshes[0]

    @property
    def ring_mesh(self) -> Mesh:
        return self.meshes[1]

    @property
    def sun(self) -> Gear:
        return self.sun_mesh.pinion

    @property
    def planet(self) -> Gear:
        return self.ring_mesh.pinion

    @property
    def ring(self) -> Gear:
        return self.ring_mesh.wheel

    @property
    def rims(self) -> tuple[Gear, ...]:
        """The gears on one planet."""
        return tuple(mesh.pinion for mesh in self.meshes[1:])

    @property
    def rings(self) -> tuple[Gear, ...]:
        return tuple(mesh.wheel for mesh in self.meshes[1:])

    @property
    def teeth(self) -> tuple[int, int, int]:
        return self.sun.teeth, self.planet.teeth, self.ring.teeth

    @property
    def planets(self) -> int:
        return len(self.places_deg)

    @property
    def center_distance_mm(self) -> float:
        return self.sun_mesh.center_distance_mm

    @property
    def radii(self) -> Radii:
        sun, planet, ring = (gear.reference_diameter_mm / 2 for gear in (self.sun, self.planet, self.ring))
        return Radii(sun, planet, ring, self.center_distance_mm)

    @property
    def load_shares(self) -> tuple[float, ...]:
        """For each rim of a planet, the load over the greatest that its meshes carry."""
        shares = [rating.load_share for rating in self.ratings]
        return max(shares[:2]), *shares[2:]

    def bored(self, bore_mm: float) -> "Train":
        """With planets of this bore, so that a thin rim counts against their roots."""
        rims = [replace(rim, rim_mm=(rim.generated_root_diameter_mm - bore_mm) / 2) for rim in self.rims]
        inner = (replace(mesh, pinion=rim) for mesh, rim in zip(self.meshes[1:], rims, strict=True))
        return replace(self, meshes=(replace(self.sun_mesh, wheel=rims[0]), *inner))


def require_spacing(sheet: Sheet, teeth: Sequence[int], planets: int, key: str = "planets") -> None:
    """Refuse planets that cannot stand at equal angles."""
    places = teeth[0] + teeth[2]
    if not kinematics.spaces_equally(teeth[0], teeth[2], planets):
        others = " or ".join(str(count) for count in range(2, 9) if places % count == 0)
        problem = f"they cannot be spaced equally, as ({teeth[0]} + {teeth[2]}) / {planets} is not whole"
        remedy = f"Use {others}, or change the teeth" if others else "Change the teeth"
        raise sheet.refusal(key, planets, problem, remedy)


def cut_train(
    spec: TrainSpec, sheet: Sheet, size: Size, *, sun_deg: float | None = None, inspect: bool = True
) -> Train:
    """Make the gears and put them in mesh. A trial can do without the inspection sizes."""
    teeth, names = size.teeth, list(spec.gears)
    module = spec.given_module_mm or size.module_mm
    form = tooth_form(spec, sheet, module, module * (teeth[0] + teeth[1]) / 2)
    distance, shifts = coaxial_shifts(spec, sheet, form, teeth)
    gears = [
        make_gear(
            form,
            inputs,
            sheet.at(name),
            teeth=teeth[index],
            shift=shifts[index],
            width_mm=size.widths_mm[index // 3],
            internal=index in RINGS,
            hand=_sun_hand(spec) * (-1 if index else 1),
        )
        for index, (name, inputs) in enumerate(spec.gears.items())
    ]
    if len(gears) > 3 and gears[3].hand != gears[1].hand:
        problem = "the rims of a stepped planet need one hand, or their thrusts add up"
        raise sheet.refusal("output_planet.hand", spec.gears[names[3]].hand, problem, "Leave it out")
    gears = fit_tips(gears, [(a, b, distance) for a, b in meshes_of(teeth)])
    gears = [describe_gear(gear, sheet.at(name), inspect) for name, gear in zip(names, gears, strict=True)]
    along_axis = not form.herringbone
    meshes = tuple(
        mesh_gears(
            gears[a], gears[b], distance, sheet.at(name), (names[a], names[b]), axial_assembly=along_axis
        )
        for name, (a, b) in zip(MESH_NAMES, meshes_of(teeth), strict=False)
    )
    places = kinematics.planet_angles(teeth[0], teeth[2], size.planets)
    train = Train(
        meshes, places, kinematics.rest_angles((teeth[0], teeth[1], teeth[2]), places, sun_deg=sun_deg)
    )
    _record_places(spec, sheet, train)
    return train


def _sun_hand(spec: TrainSpec) -> int:
    """Right, unless a hand that is given says otherwise."""
    for index, inputs in enumerate(spec.gears.values()):
        if inputs.hand:
            return (1 if inputs.hand == "right" else -1) * (-1 if index else 1)
    return 1


def _record_places(spec: TrainSpec, sheet: Sheet, train: Train) -> None:
    gaps, module = kinematics.gaps_deg(train.places_deg), train.sun.module_mm
    equal = max(gaps) - min(gaps) < 1e-9
    sheet.results(module_mm=module, center_distance_mm=train.center_distance_mm, planets=train.planets)
    sheet.results(planet_angles_deg=train.places_deg, equal_spacing=equal)
    if not equal:
        angles = ", ".join(f"{place:.4f}°" for place in train.places_deg)
        sheet.note(f"The teeth do not let the planets stand at equal angles: they stand at {angles}.")
    if train.planets > 1:
        tip = max(rim.tip_diameter_mm for rim in train.rims)
        sheet.check(
            "planet.neighbour_gap",
            sheet(kinematics.neighbour_gap, train.center_distance_mm, tip, min(gaps)),
            at_least=_LEAST_NEIGHBOUR_GAP * module,
            unit="mm",
            source=RULE_OF_THUMB,
            remedy="Use fewer planets, or a larger sun",
        )
    if spec.width_ratio:
        smaller = min(train.sun.reference_diameter_mm, train.planet.reference_diameter_mm)
        ratio, remedy = train.sun_mesh.face_width_mm / smaller, "Raise width_ratio or module_mm"
        sheet.check("width_ratio", ratio, at_most=spec.width_ratio, source="as given", remedy=remedy)


def spacing_factor(places_deg: Sequence[float]) -> float:
    """The worst planet's load over the mean, where unequally spaced planets leave no force on the sun."""
    if len(places_deg) < 3:
        return 1.0
    angles = np.radians(places_deg)
    balance = np.array([np.ones_like(angles), np.cos(angles), np.sin(angles)])
    return round(float(np.linalg.lstsq(balance, np.array([len(angles), 0, 0]))[0].max()), 4)


def usual_load_sharing(places_deg: Sequence[float]) -> float:
    return LOAD_SHARING[len(places_deg)] * spacing_factor(places_deg)


def mesh_loads(
    teeth: Sequence[int],
    planets: int,
    torques_nm: Sequence[float],
    sun_speed_rpm: float,
    service: Service,
    sharing: float,
) -> list[Load]:
    """The load on each mesh, from the torque on its first gear and the sun's speed on the carrier."""
    sun, planet = abs(sun_speed_rpm), abs(sun_speed_rpm) * teeth[0] / teeth[1]
    ways = (
        (sun, (planets, 1), (False, True)),
        (planet, (1, planets), (True, False)),
        (planet, (1, planets), (False, False)),
    )
    return [
        Load(abs(torque), speed, service, contacts, bent_both_ways, sharing)
        for torque, (speed, contacts, bent_both_ways) in zip(torques_nm, ways, strict=False)
    ]


def rate_train(
    spec: TrainSpec,
    sheet: Sheet,
    train: Train,
    forces_n: Sequence[float],
    sun_speed_rpm: float,
    service: Service,
    sharing: float,
) -> Train:
    """Rate each mesh under its nominal force on one planet. The speed is relative to the carrier."""
    torques = [
        force * mesh.pinion.reference_diameter_mm / 2000
        for force, mesh in zip(forces_n, train.meshes, strict=True)
    ]
    loads = mesh_loads(train.teeth, train.planets, torques, sun_speed_rpm, service, sharing)
    ratings = tuple(
        rate_mesh(mesh, load, spec.rating, sheet.at(name), factors=getattr(spec.rating, name))
        for name, mesh, load in zip(MESH_NAMES, train.meshes, loads, strict=False)
    )
    sheet.results(load_sharing_factor=sharing)
    return replace(train, load_sharing_factor=sharing, forces_n=tuple(forces_n), ratings=ratings)
