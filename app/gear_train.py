"""Trains of one's own: gears that are placed in mesh, phased and set turning by their tooth counts."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Real
from typing import Any

from drivewright.assemblies.machine import Machine, Piece
from drivewright.assemblies.motion import ORIGIN, Z_AXIS, Member, Vector, at, turning
from drivewright.calc.core.checks import Check
from drivewright.calc.core.design import Design
from drivewright.calc.core.errors import Fault, InputError, suggest
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.making import fit_tips
from drivewright.calc.gears.mesh import mesh_gears
from drivewright.calc.gears.shifts import center_distance_for
from drivewright.designing import design
from drivewright.geometry.curves import polar
from drivewright.geometry.teeth import mate_turn_deg
from drivewright.parts.gears import bodied_gear

_MUST_MATCH = ("module_mm", "pressure_angle_deg", "helix_angle_deg", "herringbone")
_TOOTH_SYSTEM = (*_MUST_MATCH, "diametral_pitch", "gap_mm", "rack")
_COAXIAL_MM = 1e-6


@dataclass(frozen=True)
class _Rotor:
    """A member that turns about an upright axis. `rate` is absolute; the frame has no carrier."""

    member: Member
    rate: Fraction
    centre: complex
    carrier: "_Rotor | None" = None

    def stays_in(self, other: "_Rotor") -> bool:
        """Whether its axis stands still, as the other sees it."""
        ground = self.carrier or self
        if other in (self, ground):
            return True
        return other.carrier is ground and abs(self.centre - other.centre) < _COAXIAL_MM


@dataclass(frozen=True)
class _Wheel:
    """A gear where it stands, with the height of its lower face."""

    keys: Mapping[str, Any]
    sized: Design
    rotor: _Rotor
    z_mm: float
    turn_deg: float = 0.0

    @property
    def gear(self) -> Gear:
        gear: Gear = self.sized.layout.gear
        return gear


class GearTrain(Machine):
    """A machine of gears on upright axes. `keys` are those of the `gear` kind that all its gears share."""

    def __init__(self, name: str = "gear-train", **keys: Any) -> None:
        super().__init__(name, loose=True)
        self._keys = keys
        self._rotors = {self.frame: _Rotor(self.frame, Fraction(0), 0)}
        self._wheels: dict[str, _Wheel] = {}
        self._turns = 1
        """The turns of the input that bring every gear and rotor round."""

    @property
    def rates(self) -> dict[str, float]:
        """Each gear's turns for one turn of the input, anticlockwise from above."""
        return {name: float(wheel.rotor.rate) for name, wheel in self._wheels.items()}

    def add_rotor(
        self, name: str, rate: float, *, axis: Vector = Z_AXIS, through: Vector = ORIGIN, on: str = "frame"
    ) -> Member:
        member = super().add_rotor(name, rate, axis=axis, through=through, on=on)
        own = Fraction(rate).limit_denominator()
        self._turns = math.lcm(self._turns, own.denominator)
        if member.parent in self._rotors and not axis[0] and not axis[1]:
            carrier = self._rotors[member.parent]
            turns = carrier.rate + (own if axis[2] > 0 else -own)
            self._rotors[member] = _Rotor(member, turns, complex(*through[:2]), carrier)
        return member

    def add_gear(
        self,
        name: str,
        *,
        meshes: str | None = None,
        direction_deg: float = 0.0,
        on: str | None = None,
        z_mm: float | None = None,
        **keys: Any,
    ) -> Piece:
        """Add a gear, given by keys of the `gear` kind. With neither `meshes` nor `on`, it is the input.

        If it `meshes` with another, its centre lies in `direction_deg` from that one's, and `on` names the
        rotor that carries its axle. Otherwise it is fixed to `on`, a gear or a rotor, on the same axis.
        `z_mm` is its lower face: by default it is level with its mate, or stands on the gear it is fixed to.
        """
        self._refuse_placing(name, meshes, direction_deg, z_mm)
        base = self._rotor(on or "frame")
        if meshes is not None:
            wheel, checks = self._meshed(name, keys, meshes, direction_deg, base, z_mm)
        else:
            sized = _sized(name, self._keys | keys)
            if z_mm is None:
                z_mm = self.piece(on).solid.BoundingBox().zmax if on and on in self._wheels else 0.0
            rotor = base if on else self._spin(name, Fraction(1), 0, base)
            wheel, checks = _Wheel(self._keys | keys, sized, rotor, z_mm), []
        self.checks += [*(replace(check, id=f"{name}.{check.id}") for check in wheel.sized.checks), *checks]
        part = bodied_gear(name, wheel.gear, wheel.sized.layout.body)
        piece = self.place(part, at(wheel.rotor.centre, wheel.z_mm, wheel.turn_deg), wheel.rotor.member)
        for other, known in self._wheels.items():
            if period := _period_deg(wheel, known):
                self.repeats([piece, self.piece(other)], period)
        self._wheels[name] = wheel
        self._turns = math.lcm(self._turns, wheel.rotor.rate.denominator)
        self.cycle_deg = 360.0 * self._turns
        return piece

    def _refuse_placing(
        self, name: str, meshes: str | None, direction_deg: float, z_mm: float | None
    ) -> None:
        faults = [
            Fault(key, value, "this is no place", "Give a finite number")
            for key, value in (("direction_deg", direction_deg), ("z_mm", z_mm or 0))
            if not isinstance(value, Real) or not math.isfinite(value)
        ]
        if not name.isprintable() or name.casefold() in map(str.casefold, ["", *self.members, *self.parts]):
            faults.append(Fault("name", name, "a gear needs a name of its own", "Choose a new one"))
        if meshes is not None and meshes not in self._wheels:
            faults.append(Fault("meshes", meshes, "there is no such gear", suggest(meshes, self._wheels)))
        if meshes is None and direction_deg:
            faults.append(Fault("direction_deg", direction_deg, "it leads from a mate", "Give `meshes` too"))
        if faults:
            raise InputError(*faults)

    def _rotor(self, name: str) -> _Rotor:
        if (member := self._carrier(name)) not in self._rotors:
            raise InputError(Fault("on", name, "it does not turn about an upright axis", "Give it axis Z"))
        return self._rotors[member]

    def _spin(self, name: str, rate: Fraction, centre: complex, carrier: _Rotor) -> _Rotor:
        motion = turning(float(rate - carrier.rate), through=(centre.real, centre.imag, 0))
        member = self.member(name, motion, carrier.member)
        self._rotors[member] = _Rotor(member, rate, centre, carrier)
        return self._rotors[member]

    def _meshed(
        self, name: str, own: dict[str, Any], meshes: str, direction: float, carrier: _Rotor, z: float | None
    ) -> tuple[_Wheel, list[Check]]:
        mate = self._wheels[meshes]
        shared = {key: value for key, value in self._keys.items() if key not in _TOOTH_SYSTEM}
        keys = shared | {key: value for key, value in mate.keys.items() if key in _TOOTH_SYSTEM} | own
        sized, distance, checks = _mate_for(mate.gear, (name, meshes), keys)
        gear, centre = sized.layout.gear, mate.rotor.centre + polar(distance, direction)
        seen_from = _common_ground(mate.rotor, _Rotor(Member(name), Fraction(0), centre, carrier))
        if seen_from is None:
            problem = f"its axle would not keep its distance from {meshes}"
            raise InputError(Fault(name, None, problem, "Put both on one carrier, or one on its axis"))
        ratio = Fraction(-gear.sign * mate.gear.sign * mate.gear.teeth, gear.teeth)
        rate = seen_from.rate + ratio * (mate.rotor.rate - seen_from.rate)
        level = mate.z_mm + (mate.gear.width_mm - gear.width_mm) / 2
        offset = 0.0 if z is None else z - level
        if abs(offset) >= (mate.gear.width_mm + gear.width_mm) / 2:
            raise InputError(Fault("z_mm", z, f"its teeth would miss {meshes}", f"Give about {level:g}"))
        turn = mate_turn_deg(mate.gear, gear, direction, mate.turn_deg, offset)
        return _Wheel(keys, sized, self._spin(name, rate, centre, carrier), level + offset, turn), checks


def _sized(name: str, keys: Mapping[str, Any]) -> Design:
    try:
        return design({**keys, "kind": "gear"})
    except InputError as error:
        raise InputError(*(replace(fault, key=f"{name}.{fault.key}") for fault in error.faults)) from None


def _mate_for(mate: Gear, names: tuple[str, str], keys: dict[str, Any]) -> tuple[Design, float, list[Check]]:
    """The new gear with the hand and the tips that suit its mate, their distance, and their mesh's checks."""
    if mate.helix_angle_deg:
        same = mate.internal or bool(keys.get("internal"))
        keys = {"hand": "right" if (mate.hand > 0) == same else "left", **keys}
    sized = _sized(names[0], keys)
    gear = sized.layout.gear
    faults = [
        Fault(f"{names[0]}.{key}", getattr(gear, key), f"{names[1]} has {getattr(mate, key)}", "Leave it out")
        for key in _MUST_MATCH
        if getattr(gear, key) != getattr(mate, key)
    ]
    if faults:
        raise InputError(*faults)
    step = -1 if gear.internal else 1  # a ring comes second
    first, second = [gear, replace(mate, tip_given=True)][::step]
    distance = center_distance_for(
        mate.form, first.teeth, second.teeth, gear.shift + mate.shift, second.internal
    )
    if first.internal or math.isnan(distance):
        remedy = "Change its teeth or its shift; a ring takes a smaller, external gear"
        raise InputError(Fault(names[0], None, f"it cannot mesh with {names[1]}", remedy))
    fitted = fit_tips([first, second], [(0, 1, distance)])[::step][0]
    if fitted.tip_diameter_mm != gear.tip_diameter_mm:
        sized = _sized(names[0], keys | {"tip_diameter_mm": fitted.tip_diameter_mm})
    sheet = Sheet()
    (first, second), (one, other) = [sized.layout.gear, mate][::step], list(names)[::step]
    mesh_gears(first, second, distance, sheet.at(f"{one}_{other}"), (one, other))
    return sized, distance, sheet.record.checks


def _common_ground(one: _Rotor, other: _Rotor) -> _Rotor | None:
    """A member in which both axes stand still."""
    grounds = (rotor.carrier or rotor for rotor in (one, other))
    return next((ground for ground in grounds if one.stays_in(ground) and other.stays_in(ground)), None)


def _period_deg(one: _Wheel, other: _Wheel) -> float:
    """The input angle in which both gears move on by whole teeth; nil if there is none."""
    if (ground := _common_ground(one.rotor, other.rotor)) is None:
        return 0.0
    first, second = ((wheel.rotor.rate - ground.rate) * wheel.gear.teeth for wheel in (one, other))
    common = math.gcd(first.numerator, second.numerator)
    return 360 * math.lcm(first.denominator, second.denominator) / common if common else 0.0
