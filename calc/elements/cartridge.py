"""Sizing and rating a cartridge: a gearbox's input or output shaft, with its bearings, nut, seal and key."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from drivewright.calc.core.choosing import advice, settle
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.numbers import round_down, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bearings import (
    Bearing,
    BearingInputs,
    BearingLoad,
    BearingRoom,
    bearing_bores,
    carries,
    opposed_duty,
    rate_bearing,
    require_type,
    settled_bearing,
)
from drivewright.calc.elements.cartridge_layout import (
    HEAD_Z_MM,
    Cartridge,
    CartridgeDuty,
    Head,
    least_bore,
    least_span,
)
from drivewright.calc.elements.keys import (
    LENGTHS_MM,
    EndKeyInputs,
    Key,
    KeyInputs,
    key_carries,
    key_section,
    size_key,
)
from drivewright.calc.elements.retainers import lock_nut, rate_lock_nut
from drivewright.calc.elements.seals import rate_seal
from drivewright.calc.elements.shaft_model import Load, Support, usual_fillet
from drivewright.calc.elements.shaft_rating import first_diameter, rate_shaft
from drivewright.calc.materials import Material, MaterialInput, find_material

__all__ = [
    "HEAD_Z_MM",
    "SHAFT_STEEL",
    "Cartridge",
    "CartridgeDuty",
    "CartridgeInputs",
    "Head",
    "size_cartridge",
]

SHAFT_STEEL = "42CrMo4"
END_DIAMETERS_MM = (
    *(10, 12, 14, 16, 19, 22, 25, 28, 32, 35, 38, 42, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100),
    *(110, 120, 130, 140, 150, 160, 170, 180, 190, 200, 220, 240, 260, 280, 300, 320, 340),
)
_TYPES = ("deep-groove", "tapered-roller", "angular-contact", "spherical-roller")
_TRIES = 12


class CartridgeInputs(Inputs):
    diameter_mm: float | None = key(None, "Diameter of the keyed end", ge=8, le=END_DIAMETERS_MM[-1])
    length_mm: float | None = key(None, "Length of the keyed end", ge=10, le=1500)
    span_mm: float | None = key(None, "From the middle of one bearing to that of the other", ge=5, le=3000)
    material: MaterialInput | None = key(None, "Steel of the shaft")
    bearing: BearingInputs = key(BearingInputs, "Its two bearings, set back to back")
    key: EndKeyInputs = key(EndKeyInputs, "The key in its end")


@dataclass(frozen=True)
class _Task:
    inputs: CartridgeInputs
    duty: CartridgeDuty
    head: Callable[[Bearing], Head]
    material: Material
    min_end_mm: float

    def end_length(self, diameter: float) -> float:
        usual = max(
            1.7 * diameter + 3, self.min_end_mm, (self.inputs.key.length_mm or 0) + 2 * _key_margin(diameter)
        )
        return self.inputs.length_mm or round_up(usual, 5)

    def laid_out(self, fitted: Key, bearing: Bearing) -> Cartridge:
        """An overhung load asks for a longer span."""
        length, head = self.end_length(fitted.shaft_diameter_mm), self.head(bearing)
        overhung = self.duty.radial_n or any(load.force_x_n or load.force_y_n for load in head.loads)
        usual = round_up(max(least_span(bearing), (1.3 if overhung else 0.8) * bearing.bore_mm))
        return Cartridge(
            self.duty, head, self.material, fitted, length, bearing, self.inputs.span_mm or usual
        )


def _key_margin(diameter: float) -> float:
    """Between a keyway and the shoulder or the tip."""
    return usual_fillet(diameter) + 1.5


def _bearing_duty(cartridge: Cartridge) -> list[BearingLoad]:
    """With the thrust either way."""
    duty, thrusts = cartridge.duty, (cartridge.thrust_n, -cartridge.thrust_n)
    factors = duty.application_factor, duty.peak
    return opposed_duty(cartridge.bearing, cartridge.radial_loads_n, thrusts, duty.speed_rpm, *factors)


def _with_bearing(sheet: Sheet, task: _Task, fitted: Key, bore: float) -> Cartridge:
    """Light ball bearings where they will do, and else tapered rollers. Their loads depend on their width."""
    pins, life = task.inputs.bearing, task.duty.life_h
    least_outer = 1.1 * lock_nut(bore).outer_diameter_mm + 2
    room: BearingRoom = {"min_bore_mm": bore, "max_bore_mm": bore, "min_outer_mm": least_outer}

    def loads(bearing: Bearing) -> list[BearingLoad]:
        return _bearing_duty(task.laid_out(fitted, bearing))

    for kinds in (_TYPES,) if pins.catalogue or pins.type or pins.designation else (_TYPES[:1], _TYPES[1:2]):
        room["types"] = kinds
        bearing = settled_bearing(pins, loads, life, sheet.path("bearing"), **room)
        light = bearing.outer_diameter_mm <= 1.7 * bore + 12
        if light and carries(bearing, loads(bearing), life, min_safety=pins.min_static_safety):
            break
    return task.laid_out(fitted, bearing)


def _refuse_misfits(sheet: Sheet, cartridge: Cartridge) -> None:
    bearing, diameter = cartridge.bearing, cartridge.key.shaft_diameter_mm
    require_type(sheet.at("bearing"), bearing, _TYPES, "these two bearings take both radial load and thrust")
    least, name = least_bore(diameter), bearing.designation
    if bearing.bore_mm < least or cartridge.nut.thread_mm != bearing.bore_mm:
        problem = (
            f"behind a {diameter:g} mm end, the bore must suit a lock nut, and be {least:.4g} mm at least"
        )
        raise sheet.refusal("bearing.designation", name, problem, "Use a larger bearing, or leave it out")
    if bearing.outer_diameter_mm < cartridge.nut.outer_diameter_mm + 2:
        problem = f"its lock nut, of {cartridge.nut.outer_diameter_mm:g} mm, would rub in the housing"
        raise sheet.refusal("bearing.designation", name, problem, "Use a heavier series")
    if cartridge.span_mm < least_span(bearing):
        problem = f"two bearings {name} and the shoulder between them need more"
        raise sheet.refusal("span_mm", cartridge.span_mm, problem, f"Use {least_span(bearing):g} at least")


def _size_key(sheet: Sheet, task: _Task, diameter: float) -> Key:
    """It fills the end, since the hub is not known."""
    length = task.end_length(diameter)
    least = max(task.min_end_mm, key_section(diameter).width_mm + 2 * _key_margin(diameter) + 2)
    if length < least:
        problem = "the end is too short for its key and its hub"
        raise sheet.refusal("length_mm", length, problem, f"Use {round_up(least):g} at least")
    room, page = round_down(length - 2 * _key_margin(diameter), 0.1), sheet.at("key")
    longest = max(
        (size for size in LENGTHS_MM if key_section(diameter).width_mm < size <= room), default=room
    )
    pins = KeyInputs(length_mm=page.choose("length_mm", task.inputs.key.length_mm, float(longest)), count=1)
    torque, peak = task.duty.torque_nm, task.duty.peak
    return size_key(
        page, pins, diameter, torque, task.material, max_length_mm=room, max_count=1, peak_factor=peak
    )


def _working_loads(cartridge: Cartridge) -> list[Load]:
    duty, lift = cartridge.duty, HEAD_Z_MM - cartridge.tip_z_mm
    nominal = [
        Load(cartridge.end_length_mm / 2, duty.radial_n, axial_n=duty.axial_n, torque_nm=-duty.torque_nm),
        Load(lift + cartridge.head.torque_at_mm, torque_nm=duty.torque_nm),
        *(replace(load, at_mm=lift + load.at_mm) for load in cartridge.head.loads),
    ]
    return [load.scaled(duty.application_factor) for load in nominal]


def _attempt(sheet: Sheet, task: _Task, diameter: float, bore: float) -> Cartridge:
    inputs, duty = task.inputs, task.duty
    cartridge = _with_bearing(sheet, task, _size_key(sheet, task, diameter), bore)
    _refuse_misfits(sheet, cartridge)
    sizes = {"diameter_mm": diameter, "length_mm": cartridge.end_length_mm, "span_mm": cartridge.span_mm}
    settle(sheet, inputs, **sizes)
    sheet.results(**sizes)
    bearing, remedy = cartridge.bearing, advice(sheet, inputs, "Raise", "diameter_mm")
    rate_bearing(sheet.at("bearing"), bearing, _bearing_duty(cartridge), duty.life_h, inputs=inputs.bearing)
    rate_seal(sheet.at("seal"), cartridge.seal, duty.speed_rpm)
    thrust = max(load.axial_n for load in _bearing_duty(cartridge))
    rate_lock_nut(sheet.at("nut"), cartridge.nut, thrust, task.material, remedy=remedy)
    middles = [z + bearing.width_mm / 2 - cartridge.tip_z_mm for z in cartridge.bearing_z_mm]
    rate_shaft(
        sheet,
        cartridge.shaft,
        [Support(middles[0]), Support(middles[1], axial=True)],
        _working_loads(cartridge),
        duty.speed_rpm,
        peak_factor=duty.peak / duty.application_factor,
        torque_ratio=duty.torque_ratio,
        max_slope_rad=bearing.max_slope_rad,
        remedy=remedy,
    )
    return cartridge


def _candidates(sheet: Sheet, task: _Task) -> Iterator[tuple[float, float]]:
    """The end and the bearings' bore. Where the end is free, both grow together."""
    inputs, duty = task.inputs, task.duty
    bores = bearing_bores(inputs.bearing, sheet.path("bearing"))
    if inputs.bearing.designation is None:
        bores = [bore for bore in bores if lock_nut(bore).thread_mm == bore]

    def bores_behind(diameter: float) -> list[float]:
        least = least_bore(diameter)
        return [bore for bore in bores if bore >= least] or bores[-1:] or [least]

    if inputs.diameter_mm is not None:
        yield from ((inputs.diameter_mm, bore) for bore in bores_behind(inputs.diameter_mm)[:_TRIES])
        return
    ends = [float(end) for end in END_DIAMETERS_MM if least_bore(end) <= max(bores, default=0)] or [10.0]

    def may_do(end: float) -> bool:
        moment = duty.application_factor * duty.radial_n * task.end_length(end) / 2000
        guess = first_diameter(moment, duty.application_factor * duty.torque_nm, task.material)
        return end >= 0.85 * guess and key_carries(end, duty.torque_nm, task.material, 1, duty.peak)

    first = next((i for i, end in enumerate(ends) if may_do(end)), len(ends) - 1)
    yield from ((end, bores_behind(end)[0]) for end in ends[first : first + _TRIES])


def size_cartridge(
    sheet: Sheet,
    inputs: CartridgeInputs,
    duty: CartridgeDuty,
    head: Head | Callable[[Bearing], Head],
    *,
    min_end_mm: float = 0.0,
) -> Cartridge:
    """The smallest that passes, or else the nearest. `min_end_mm` is a length for its keyed end."""
    material = find_material(sheet.choose("material", inputs.material, SHAFT_STEEL))
    task = _Task(inputs, duty, cache(head) if callable(head) else lambda _: head, material, min_end_mm)
    sheet.note("The key in a shaft's end is rated for a hub that covers it, and is as strong as the key.")
    return sheet.first_passing(_candidates(sheet, task), lambda trial, sizes: _attempt(trial, task, *sizes))
