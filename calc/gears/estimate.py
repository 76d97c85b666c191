"""Unrecorded ratings of gears that have not been made yet: first sizes, and candidates on arrays."""

import math
from dataclasses import dataclass

import numpy as np

from drivewright.calc.core.formula import Real
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.gears import involute
from drivewright.calc.gears.inputs import RatingInputs, ToothSystem
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.making import tooth_form
from drivewright.calc.gears.rating import method_for
from drivewright.calc.gears.safeties import strength_of
from drivewright.calc.gears.toothing import Side, Toothing
from drivewright.calc.materials import Material, find_material

FIRST_CHOICE = (0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)
_SECOND_CHOICE = (0.7, 0.9, 1.125, 1.375, 1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 7, 9, 11, 14, 18, 22, 28, 36, 45)
MODULES = tuple(sorted(float(module) for module in (*FIRST_CHOICE, *_SECOND_CHOICE)))
"""The modules of ISO 54, with the fine ones of DIN 780."""


def usual_width_ratio(material: Material) -> float:
    """Face width over the smaller gear's diameter, by a rule of thumb: soft flanks run in."""
    return 0.8 if material.surface_hardened else 1.0


@dataclass(frozen=True)
class Blanks:
    """Solid gears of one tooth system, from arrays of their main sizes."""

    system: ToothSystem
    steels: tuple[Material, Material]
    internal: bool = False

    def toothing(
        self,
        teeth: tuple[Real, Real],
        module: Real,
        widths: tuple[Real, Real],
        distance: Real | None = None,
        shifts: tuple[float | None, float | None] = (None, None),
    ) -> Toothing:
        """`widths` have teeth. A shift that is not given takes about the share that balances the sliding."""
        form, sign = tooth_form(self.system, Sheet(), 1.0, 100.0), -1 if self.internal else 1
        diameters = [involute.reference_diameter(count, module, form.beta) for count in teeth]
        reference = (diameters[1] + sign * diameters[0]) / 2
        distance = reference if distance is None else distance
        angle = involute.working_pressure_angle(reference, distance, form.alpha_t)
        total = involute.shift_sum(teeth[0], sign * teeth[1], angle, form.alpha_t, form.alpha_n)
        backlash = self.system.backlash_mm
        if backlash is None:
            backlash = np.minimum(involute.recommended_backlash(distance, module), 0.1 * module)
        thinning = -involute.generating_shift(0, backlash, module, form.alpha_n)
        rack = form.dedendum, form.root_radius, form.alpha_n, form.alpha_t, form.beta
        least = [involute.undercut_shift(count, *rack) + thinning for count in teeth]
        first = self._first_shift(teeth, total, least) if shifts[1] is None else total - shifts[1]
        first = first if shifts[0] is None else shifts[0]
        cut = 0.0 if self.internal else total - (distance - reference) / module
        sides, rolls = [], []
        for index, (shift, own) in enumerate(((first, 1), (total - first, sign))):
            tip = diameters[index] + 2 * own * module * (form.addendum + shift - cut)
            root = involute.root_diameter(own * diameters[index], module, form.dedendum, shift)
            rolls.append(
                np.sqrt(np.maximum(tip**2 - (diameters[index] * math.cos(form.alpha_t)) ** 2, 0)) / 2
            )
            shaper = (
                np.minimum(np.maximum(50, teeth[1] / 4), 0.6 * teeth[1]),
                -shift,
                2 / 3 * form.root_radius,
            )
            name, steel = ("pinion", "wheel")[index], self.steels[index]
            sides.append(
                Side(name, steel, teeth[index], shift, widths[index], tip, root, shaper if own < 0 else None)
            )
        fillet = np.maximum(first - least[0], 0) * module / math.sin(form.alpha_t)
        path = np.maximum(sign * (distance * np.sin(angle) - rolls[1]), fillet), rolls[0]
        return Toothing(form, module, thinning, (sides[0], sides[1]), distance, angle, path)

    def _first_shift(self, teeth: tuple[Real, Real], total: Real, least: list[Real]) -> Real:
        if self.internal:
            return np.maximum(0.2 + total / 2, least[0])
        balanced = (0.5 * (teeth[1] - teeth[0]) + total * teeth[0]) / (teeth[0] + teeth[1])
        return np.minimum(np.maximum(balanced, least[0]), np.maximum(total - least[1], least[0]))


def _load_share(
    blanks: Blanks, rating: RatingInputs, load: Load, teeth: tuple[Real, Real], module: Real, width: Real
) -> Real:
    with np.errstate(all="ignore"):
        method = method_for(UNRECORDED, blanks.toothing(teeth, module, (width, width)), load, rating)
        return strength_of(UNRECORDED, method).load_share


def _blanks(system: ToothSystem, materials: tuple[Material, Material] | None, internal: bool) -> Blanks:
    return Blanks(system, materials or (find_material(system.material),) * 2, internal)


def first_module(
    system: ToothSystem,
    rating: RatingInputs,
    load: Load,
    z1: Real,
    z2: Real,
    *,
    width_ratio: Real,
    internal: bool = False,
    materials: tuple[Material, Material] | None = None,
) -> Real:
    """About the least module that carries the load, unrounded. The width is a share of the first diameter."""
    blanks, slender = _blanks(system, materials, internal), z1 * width_ratio
    module = (1000 * max(abs(load.torque_nm), 1e-6) / (slender * z1**2)) ** (1 / 3)
    for _ in range(3):
        width = slender * module / math.cos(math.radians(system.helix_angle_deg))
        module = module * _load_share(blanks, rating, load, (z1, z2), module, width) ** 0.36
    return module


def first_width(
    system: ToothSystem,
    rating: RatingInputs,
    load: Load,
    z1: Real,
    z2: Real,
    module_mm: Real,
    *,
    internal: bool = False,
    materials: tuple[Material, Material] | None = None,
) -> Real:
    """About the least face width that carries the load."""
    blanks, width = _blanks(system, materials, internal), 0.5 * z1 * module_mm
    for _ in range(4):
        width = width * _load_share(blanks, rating, load, (z1, z2), module_mm, width)
        width = np.minimum(np.maximum(width, 0.1 * module_mm), 10 * z1 * module_mm)
    return width
