"""Candidates for a search of the three reducers: a grid of meshes, rated all at once.

A candidate is a column of a row that is sampled at a few angles of its loaded half. The contacts and their
sharing are those of the full calculation; bearings, pins and mass are first estimates.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy import maximum, minimum, pi

from drivewright.calc.core import tree
from drivewright.calc.core.formula import Real
from drivewright.calc.core.numbers import Floats, Points
from drivewright.calc.core.screening import Screening
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.cycloidal import (
    contact,
    cranks,
    free_cage_reducer,
    mesh,
    paths,
    pin_reducer,
    roller_reducer,
)
from drivewright.calc.cycloidal.cam_mesh import CamMesh
from drivewright.calc.cycloidal.contact import Row, Sharing
from drivewright.calc.cycloidal.duty import Counting, Load, load_of
from drivewright.calc.cycloidal.mesh import Rolling
from drivewright.calc.cycloidal.paths import CAM, CROWN
from drivewright.calc.cycloidal.slot_mesh import SlotMesh, allowed_web_stress, web_stress
from drivewright.calc.cycloidal.spec import OutputPinInputs, ReducerSpec, RollerInputs
from drivewright.calc.cycloidal.stack import DENSITY
from drivewright.calc.elements.axles import bending_stress, pin_pressure
from drivewright.calc.elements.bearings import all_bearings, life_hours, rating_life
from drivewright.calc.elements.drag import BEARING_FRICTION

_ANGLES = (np.arange(9)[:, None] + 0.5) * pi / 9
_RADII, _SHAPES, _ROLLERS = 110, 14, 10
_SPREAD = (0.55, 3.0)
"""The radii to try, over a first guess."""
_OFFSETS, _STEEPEST = (1.15, 3.4), (0.3, 0.75)
_SUPPORT_SHARES = {1: 0.5, 2: 0.27, 3: 0.38}
"""The force on a bearing of the input shaft over that on one row, by the number of rows."""
_PIN_CROWDING = 1.2
"""What clearance adds to the force on a crank's pin."""
_CONTACT_WIDTH = 0.03
"""A usual half-width over the roller's radius, for the contacts' stiffness."""


class _Cams(CamMesh):
    @cached_property
    def angles(self) -> Floats:
        return _ANGLES


class _Slots(SlotMesh):
    @cached_property
    def angles(self) -> Floats:
        return _ANGLES


@dataclass(frozen=True, eq=False)
class _Rated:
    """Meshes of one number of rows. `push` is on the orbiting part, which is solid within `solid`."""

    keys: Mapping[str, Real]
    used: Mapping[str, Real]
    length: Real
    height: Real
    throw: Real
    solid: Real
    outer: Real
    push: Points
    loss: Real
    crank_torque_nm: Real = 0.0


def _axis(pinned: float | None, span: tuple[float, float], count: int) -> Floats:
    return np.array([pinned]) if pinned else np.geomspace(*span, count)


def _radii(pinned: float | None, load: Load, rolling: Rolling, least: float) -> Floats:
    """About the size that the bearings ask, or the contacts if the steel is soft."""
    guess = 8 * load.design_torque_nm ** (1 / 3) * max(1300 / rolling.limits.allowed_mpa, 1) ** (2 / 3)
    guess = max(guess, least, 25)
    return np.unique(
        _axis(pinned, (_SPREAD[0] * guess, _SPREAD[1] * guess), _RADII).round(6 if pinned else 1)
    )


def _grid(*axes: Floats) -> list[Floats]:
    return [values.ravel() for values in np.meshgrid(*axes)]


def _given_or(pinned: float | None, values: Floats) -> Floats:
    return np.full_like(values, pinned) if pinned else maximum(values.round(2), 0.05)


def _clearance(spec: ReducerSpec, rolling: Rolling, radius: Floats) -> Rolling:
    return replace(
        rolling, clearance_mm=mesh.usual_clearance(radius) if spec.clearance_mm is None else spec.clearance_mm
    )


def _share(row: Row, rolling: Rolling, count: int, pinned: bool) -> tuple[Sharing, dict[str, Real], Real]:
    """The force of each sample, which stands for several rollers; the contacts; and the length needed."""
    each, radius = count / (2 * len(_ANGLES)), row.roller_radius_mm
    compliance = contact.approach(
        1, row.modulus_mpa, row.length_mm, _CONTACT_WIDTH * radius, radius, row.part_radius_mm
    )
    rate, clearance = each / (row.softness * compliance), row.clearance
    angle = contact.wind_up(row.lever, rate, clearance, 1000 * rolling.torque_nm)
    force, used = maximum(contact.spring_force(rate, angle, row.lever, clearance), 0), {}
    for surface in row.surfaces:
        reduced = contact.reduced_radius(radius, surface.curvature)
        load = rolling.limits.uneven * force * surface.share / each
        stress = contact.contact_stress(load, row.modulus_mpa, reduced, row.length_mm).max(axis=0)
        used[f"{surface.name}.contact"] = stress / rolling.limits.allowed_mpa
    needed = row.length_mm * np.maximum.reduce(list(used.values())) ** 2
    least = minimum(maximum(mesh.NARROWEST * row.part_radius_mm, 4), row.length_mm)
    return Sharing(force, angle, rate), used, row.length_mm if pinned else maximum(needed, least)


def _loss(spec: ReducerSpec, row: Row, sharing: Sharing, sliding: Real, rolled: Real) -> Real:
    slip, roll = ((sharing.force * travel).sum(axis=0) for travel in (sliding, rolled))
    work = (sharing.force * row.lever).sum(axis=0)
    return mesh.mesh_loss(spec.friction_coefficient, slip / work, mesh.ROLLING_RESISTANCE, roll / work)


def _longest(pinned: float | None, circle: Floats, roller: Real) -> Real:
    return pinned or minimum(mesh.WIDEST * circle, 2 * mesh.SLENDEREST * roller)


def _cam_room(cams: CamMesh, rolling: Rolling) -> tuple[Real, Real]:
    """The shares used of the limit of undercut, and of the room between the rollers."""
    least = paths.least_convex_radius(cams.count, cams.generating_radius, cams.offset, CAM)
    gap = paths.roller_gap(cams.circle_radius, cams.roller_radius, cams.count)
    return (cams.roller_radius + rolling.clearance_mm) / (0.95 * least), 0.25 * cams.roller_radius / maximum(
        gap, 1e-9
    )


def _free_cages(inputs: free_cage_reducer.FreeCageInputs, count: int, load: Load, rolling: Rolling) -> _Rated:
    radii = _radii(inputs.generating_radius_mm, load, rolling, 0.4 * count)
    size, offset, stout = _grid(
        radii, _axis(inputs.offset_coefficient, _OFFSETS, _SHAPES), _stouts(inputs.rollers, 2.05)
    )
    offset = _given_or(inputs.offset_coefficient, offset)
    size = _given_or(inputs.generating_radius_mm, size / offset)
    cams = _Cams(count, size, offset, _given_or(inputs.rollers.radius_mm, stout * size / count))
    e, circle, roller = cams.eccentricity, cams.circle_radius, cams.roller_radius
    rolling, centroid = _clearance(inputs, rolling, circle), size + (e if inputs.output == "crown" else -e)
    surfaces = [
        cams.surface(name, side, rolling.clearance_mm / 2) for name, side in (("cam", CAM), ("crown", CROWN))
    ]
    row = cams.row(rolling, surfaces, centroid, _longest(inputs.rollers.length_mm, circle, roller))
    sharing, used, length = _share(row, rolling, count, bool(inputs.rollers.length_mm))
    used["cam.undercut"], used["cage.web"] = _cam_room(cams, rolling)
    slip = free_cage_reducer.roller_slip(cams.pole_distance, count, roller)
    return _Rated(
        {
            "generating_radius_mm": size,
            "offset_coefficient": offset,
            "rollers.radius_mm": roller,
            "cams": rolling.rows,
        },
        used | {"rollers.lobe_room": 2 * e / roller},
        length,
        length + 2 * maximum(0.3 * roller, 1),
        2 * e,
        circle - e - roller,
        circle + e + roller,
        cams.push(sharing.force),
        _loss(inputs, row, sharing, slip, cams.pole_distance),
        rolling.torque_nm * (size - e) / centroid,
    )


def _stouts(rollers: RollerInputs, least: float) -> Floats:
    """Radii of rollers, in eccentricities."""
    return _axis(rollers.radius_mm, (least, 4.5), _ROLLERS)


def _pin_rings(inputs: pin_reducer.PinInputs, count: int, load: Load, rolling: Rolling) -> _Rated:
    radii = _radii(inputs.pin_circle_radius_mm, load, rolling, 0.4 * count)
    circle, offset, stout = _grid(
        radii, _axis(inputs.eccentricity_mm, _OFFSETS, _SHAPES), _stouts(inputs.pins, 1.3)
    )
    e = _given_or(inputs.eccentricity_mm, circle / (offset * count))
    pin, rolling = _given_or(inputs.pins.radius_mm, stout * e), _clearance(inputs, rolling, circle)
    cams = _Cams(count, count * e, circle / (count * e), pin)
    surfaces = [cams.surface("disc", CAM, rolling.clearance_mm)]
    row = cams.row(rolling, surfaces, (count - 1) * e, _longest(inputs.disc_width_mm, circle, np.inf))
    sharing, used, length = _share(row, rolling, count, bool(inputs.disc_width_mm))
    used["disc.undercut"], used["pins.spacing"] = _cam_room(cams, rolling)
    wrap = pin_reducer.groove_wrap(pin_reducer.ring_radius(circle, e, pin), circle, pin)
    return _Rated(
        {"pin_circle_radius_mm": circle, "eccentricity_mm": e, "pins.radius_mm": pin, "discs": rolling.rows},
        used | {"pins.groove": pin_reducer.force_swing(cams.offset) / wrap},
        length,
        length,
        e,
        circle - e - pin,
        circle + pin,
        cams.push(sharing.force),
        _loss(inputs, row, sharing, abs(cams.pole_distance - pin), 0),
        rolling.torque_nm,
    )


def _separators(inputs: roller_reducer.RollerSpec, count: int, load: Load, rolling: Rolling) -> _Rated:
    radii = _radii(inputs.eccentric_radius_mm, load, rolling, 0.4 * count)
    shapes = _axis(inputs.eccentricity_mm, _STEEPEST, _SHAPES)
    size, steep, fill = _grid(radii, shapes, _axis(inputs.rollers.radius_mm, (0.3, 0.7), _ROLLERS))
    roller = _given_or(inputs.rollers.radius_mm, size / (1 / (fill * np.sin(pi / count)) - 1))
    e = _given_or(inputs.eccentricity_mm, steep * (size + roller) / (count + 1))
    slots, rolling = _Slots(count, size, e, roller), _clearance(inputs, rolling, size + roller)
    row = slots.row(rolling, _longest(inputs.rollers.length_mm, slots.radius, roller))
    sharing, used, length = _share(row, rolling, count, bool(inputs.rollers.length_mm))
    in_slot = (sharing.force * row.surfaces[1].share).max(axis=0) * 2 * len(_ANGLES) / count
    web = web_stress(*slots.web_loading(rolling, in_slot, length))
    used["separator.web"] = abs(web) / allowed_web_stress(inputs.other_steels[0], rolling)
    used["separator.wall"] = slots.stroke / maximum(slots.half_wall, 1e-9)
    used["crown.undercut"] = maximum(slots.bend.max(axis=0), 0) * (roller + rolling.clearance_mm) / 0.95
    return _Rated(
        {
            "eccentric_radius_mm": size,
            "eccentricity_mm": e,
            "rollers.radius_mm": roller,
            "rows": rolling.rows,
        },
        used,
        length,
        length + 1.2 * roller,
        e,
        size,
        slots.radius + e + roller,
        slots.push(sharing.force),
        _loss(inputs, row, sharing, *slots.travels(row, sharing)),
    )


def _lasting(kind: str, force: Real, speed: float, life_h: float, least_bore: Real, by_bore: bool) -> Floats:
    """Bore, outside diameter and width of the smallest bearing that lasts; NaN if there is none."""
    table = [bearing for bearing in all_bearings() if bearing.type == kind]
    table.sort(key=lambda bearing: (bearing.bore_mm * by_bore, bearing.outer_diameter_mm, bearing.width_mm))
    exponent = table[0].life_exponent
    needed = (life_h / life_hours(rating_life(1, force, exponent), speed)) ** (1 / exponent)
    index = np.full(len(needed), len(table))
    for place, bearing in reversed(list(enumerate(table))):
        index[(needed <= bearing.dynamic_rating_n) & (least_bore <= bearing.bore_mm)] = place
    sizes = np.array([*((b.bore_mm, b.outer_diameter_mm, b.width_mm) for b in table), [np.nan] * 3])
    return np.asarray(sizes[index].T)


def _pin_strain(pins: OutputPinInputs, rated: _Rated, rolling: Rolling, bore: Real, span: Real) -> Real:
    """The share of their limits used by the stoutest pins that fit between the bearing and the lobes."""
    sizes = np.array([pins.diameter_mm] if pins.diameter_mm else cranks.DIAMETERS_MM, float)
    bushes = np.array([cranks.Cranks(0, size, 0, 0).bush_diameter_mm for size in sizes])
    band = rated.solid - bore / 2
    index = np.searchsorted(bushes, minimum(band / 1.24, band - 3) - 2 * rated.throw - 0.1) - 1
    diameter, hole = (
        np.where((index >= 0) & (band > 0), sizes[index], np.nan),
        bushes[index] + 2 * rated.throw,
    )
    wall = maximum(1.5, 0.12 * hole)
    circle = pins.circle_diameter_mm or 2 * (rated.solid - wall) - hole
    count = pins.count or np.clip(pi / np.arcsin((hole + wall) / circle) // 2 * 2, 6, 12)
    force = (
        _PIN_CROWDING * rolling.limits.uneven * contact.peak_force(rated.crank_torque_nm, count, circle / 2)
    )
    bending = bending_stress(cranks.pin_moment(force, span, rolling.rows), diameter)
    pressure = pin_pressure(force, diameter, rated.length)
    return maximum(bending / pins.allowed_bending_mpa, pressure / pins.allowed_pressure_mpa)


def _dressed(
    rated: _Rated, rolling: Rolling, pins: OutputPinInputs | None, load: Load, ratio: float, bearings: int
) -> tuple[Mapping[str, Real], ...]:
    """Keys, utilisations and estimates, with bearings and pins."""
    push = rated.push.real + 1j * rated.push.imag * (1 if load.lossless else 1 + rated.loss)
    force = rolling.limits.uneven * abs(push - 4000 * rated.crank_torque_nm / (pi * 0.75 * rated.solid))
    speed, life = load.input_speed_rpm * (1 + 1 / ratio), load.life_h
    shaft = _lasting("deep-groove", _SUPPORT_SHARES[rolling.rows] * force, speed, life, 0, True)[0]
    seat = 1.25 * np.nan_to_num(shaft, nan=0.0) + 2 * rated.throw + 2
    _, bore, width = _lasting("cylindrical-roller", force / bearings, speed, life, seat, False)
    pitch = maximum(bearings * width + 2 * np.ceil(maximum(0.02 * bore, 2)), rated.height + 2.5)
    span = (rolling.rows if rolling.rows > 1 else 1.6) * pitch + 4
    if pins:
        room = {"output_pins.bending": _pin_strain(pins, rated, rolling, bore, span)}
    else:
        room = {"eccentric.bearing.life": maximum(1.1 * bore, bore + 5) / (2 * rated.solid)}
    diameter = 2.3 * rated.outer + 26
    mass = DENSITY * pi / 4 * diameter**2 * (span + 0.75 * bore + 20) + 0.02 * load.design_torque_nm
    drag = BEARING_FRICTION * force * 0.25 * bore * ratio / (1000 * rolling.torque_nm)
    estimates = {"mass_kg": mass, "outer_size_mm": 1.2 * diameter, "efficiency": 1 / (1 + rated.loss + drag)}
    return {**rated.keys, "eccentric.bearings": bearings}, {**rated.used, **room}, estimates


def _joined(tables: list[Mapping[str, Real]], size: int) -> dict[str, Any]:
    return {
        name: np.concatenate([np.broadcast_to(table[name], size) for table in tables]) for name in tables[0]
    }


def _screen(
    inputs: Any, rollers: RollerInputs, rows: int | None, counting: Counting, rate: Callable[..., _Rated]
) -> Screening:
    sheet = Sheet()
    count = counting.settle(sheet, rollers.count, inputs.ratio)
    load, ratio = load_of(sheet, inputs.duty, counting.ratio(count)), abs(counting.ratio(count))
    pins, counts = (
        getattr(inputs, "output_pins", None),
        [inputs.eccentric.bearings] if inputs.eccentric.bearings else [1, 2],
    )

    def families() -> Iterator[tuple[Mapping[str, Real], ...]]:
        for rolling in (
            mesh.rolling_of(sheet, inputs, rollers, load, n, 0.0) for n in ([rows] if rows else [1, 2, 3])
        ):
            rated = rate(inputs, count, load, rolling)
            yield from (_dressed(rated, rolling, pins, load, ratio, bearings) for bearings in counts)

    keys, used, estimates = (list(tables) for tables in zip(*families(), strict=True))
    size, given = len(estimates[0]["mass_kg"]), inputs.model_dump()
    free = {name: values for name, values in _joined(keys, size).items() if tree.get(given, name) is None}
    return Screening(free, _joined(used, size), _joined(estimates, size))


SCREENS: dict[str, Callable[[Any], Screening]] = {
    "free-cage-reducer": lambda x: _screen(
        x, x.rollers, x.cams, free_cage_reducer.COUNTING[x.output], _free_cages
    ),
    "pin-reducer": lambda x: _screen(x, x.pins, x.discs, pin_reducer.COUNTING, _pin_rings),
    "roller-reducer": lambda x: _screen(x, x.rollers, x.rows, roller_reducer.COUNTING, _separators),
}
