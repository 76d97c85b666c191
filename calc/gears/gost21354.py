"""Contact and bending stresses by GOST 21354-87, below resonance."""

import math
from bisect import bisect_left

import numpy as np
from numpy import cos, log10, maximum, minimum, pi, sqrt

from drivewright.calc.core.formula import Real, formula
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.gears import tolerances
from drivewright.calc.gears.fatigue import Curve
from drivewright.calc.gears.inputs import MeshFactors, RatingInputs
from drivewright.calc.gears.iso_load_factors import mesh_stiffness
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.root_form import rim_factor_of, shifted_tooth, tip_loaded_form
from drivewright.calc.gears.stresses import Factors, Method, root_face_load_factor, transverse_load_factor
from drivewright.calc.gears.tooth_form import ToothForm
from drivewright.calc.gears.toothing import Toothing
from drivewright.calc.materials import Material

GOST = "GOST 21354-87"
_PEAK_ROOT_SAFETY = 1.75
_STANDARD_RACK = math.radians(20), 1.0, 1.25, 0.38
"""Pressure angle, addendum, dedendum and root radius."""
_IDLE_N_MM = 1e-9
_ROOT_LOAD_KEYS = "dynamic_factor", "face_load_factor", "root_dynamic_factor", "root_face_load_factor"

# By module, up to 3.55, up to 10 and above; and by grade, from 5 to 10.
_MODULE_STEPS = np.array([3.55, 10])
_PITCH_FACTORS = np.array(
    [[2.8, 3.8, 4.7, 5.6, 7.3, 10], [3.1, 4.2, 5.3, 6.1, 8.2, 11], [3.7, 4.8, 6.4, 7.3, 10, 13.5]]
)
_MOST_DYNAMIC_LOAD = np.array(
    [[85, 160, 240, 380, 700, 1200], [105, 194, 310, 410, 880, 1500], [150, 250, 450, 590, 1050, 1800]]
)


@formula("K_v", "", GOST)
def dynamic_factor(delta: Real, g_0: Real, v: Real, a: Real, u: Real, w_max: Real, w: Real) -> Real:
    """Dynamic factor, under a line load w."""
    return 1 + minimum(delta * g_0 * v * sqrt(a / u), w_max) / w


@formula("c_prime", "N/(mm·µm)", GOST)
def single_stiffness(z_v1: Real, z_v2: Real, x_1: Real, x_2: Real) -> Real:
    """Stiffness of one pair of teeth; a ring counts as a rack."""
    q_1 = (0.1425 - 0.1027 * x_1) / z_v1 - 0.01 * x_1 + 0.00734 * x_1**2
    q_2 = (0.186 + 0.3762 * x_2) / z_v2 + 0.00455 * x_2 - 0.00054 * x_2**2
    return 1 / maximum(0.05139 + q_1 + q_2, 0.04)


@formula("K_Hbeta0", "", GOST)
def initial_face_load_factor(
    f_kY: Real, c_prime: Real, alpha_t: Real, w_m: Real, Z_epsilon: Real, K_K: Real, b: Real, d_1: Real
) -> Real:
    """Face load factor before running in."""
    return 1 + 0.4 * f_kY * c_prime * cos(alpha_t) / (w_m * Z_epsilon**2) + K_K * (b / d_1) ** 2


@formula("K_Hbeta", "", GOST)
def face_load_factor(K_Hbeta0: Real, HV: Real, v: Real) -> Real:
    """Face load factor after running in, by the hardness of the softer gear."""
    K_Hw = 1 - 20 / ((0.01 * HV + 2) ** 2 * (v + 4) ** 0.25)
    return 1 + (K_Hbeta0 - 1) * maximum(K_Hw, 0)


@formula("Y_FS", "", GOST)
def form_factor(z_v: Real, x: Real) -> Real:
    """Factor of tooth form and stress concentration."""
    return 3.47 + 13.2 / z_v - 27.9 * x / z_v + 0.092 * x**2


@formula("Y_FS", "", "derived, with the tip-loaded root of ISO 6336-3")
def other_rack_factor(Y_FS0: Real, Y_rack: Real, Y_standard: Real) -> Real:
    """The factor for another rack than the standard one; a stronger rack earns nothing."""
    return Y_FS0 * maximum(Y_rack / Y_standard, 1)


@formula("Y_beta", "", GOST)
def root_helix_factor(epsilon_beta: Real, beta: Real) -> Real:
    """Helix angle factor of the root."""
    return maximum(1 - epsilon_beta * beta / (2 * pi / 3), 0.7)


@formula("Y_epsilon", "", GOST)
def overlap_factor(epsilon_alpha: Real, epsilon_beta: Real) -> Real:
    """Overlap factor of helical teeth."""
    return 1 / epsilon_alpha + (epsilon_beta < 1) * (0.2 - 0.2 / epsilon_alpha)


@formula("sigma_F0", "MPa", GOST)
def nominal_root_stress(
    F_t: Real, b: Real, m_n: Real, Y_FS: Real, Y_beta: Real, Y_epsilon: Real, Y_B: Real
) -> Real:
    """Nominal root stress, on the common width. The rim factor is that of ISO 6336-3."""
    return F_t / (b * m_n) * Y_FS * Y_beta * Y_epsilon * Y_B


@formula("sigma_Href", "MPa", GOST)
def contact_reference(sigma_Hlim: Real, Z_R: Real, v: Real, k: Real, n: Real, d: Real) -> Real:
    """Contact limit at the base number of cycles, with the factors of roughness, speed and size."""
    Z_v = maximum(k * v**n, 1)
    Z_X = sqrt(minimum(maximum(1.07 - d / 10000, 0.5625), 1))
    return sigma_Hlim * Z_R * Z_v * Z_X


@formula("sigma_Fref", "MPa", GOST)
def root_reference(sigma_Flimb: Real, Y_A: Real, m_n: Real, Y_X: Real) -> Real:
    """Root limit at the base number of cycles."""
    Y_delta = 1.082 - 0.172 * log10(maximum(m_n, 1))
    return sigma_Flimb * Y_A * Y_delta * Y_X


def _form_factor(sheet: Sheet, form: ToothForm, z_v: Real, x: Real) -> Real:
    # The fit falls without end as the shift rises; the standard's chart stops near 3.2.
    Y_FS = maximum(sheet(form_factor, z_v, x), 3.2)
    rack = form.alpha_n, form.addendum, form.dedendum, form.root_radius
    if rack == _STANDARD_RACK:
        return Y_FS

    def tip_loaded(alpha: float, addendum: float, dedendum: float, radius: float) -> Real:
        found = tip_loaded_form(UNRECORDED, shifted_tooth(z_v, alpha, dedendum, x), addendum + x, radius)
        return found.Y_F * found.Y_S

    sheet.note("GOST's Y_FS is for the standard 20° rack; it is raised here if this rack's root is weaker.")
    return sheet(other_rack_factor, Y_FS, tip_loaded(*rack), tip_loaded(*_STANDARD_RACK))


def endurance_limits(steel: Material) -> tuple[float, float, float]:
    """σ_Hlim, σ_Flimb and the contact stress allowed under a peak; the first two may have been given."""
    hrc, strength = steel.surface_hrc, steel.yield_strength_mpa
    contact, root, peak = {
        "case-hardened": (23 * hrc, 800.0, 44 * hrc),
        "induction-hardened": (17 * hrc + 200, 580.0, 44 * hrc),
        "nitrided": (1050.0, 290 + 1.2 * steel.hardness_hb, 3 * steel.surface_hv),
    }.get(steel.treatment, (2 * steel.hardness_hb + 70, 1.75 * steel.hardness_hb, 2.8 * strength))
    if steel.hard and not steel.surface_hardened:
        contact, root, peak = 17 * min(hrc, 50) + 100, 500.0, min(peak, 2.8 * 1200)
    return (
        steel.contact_limit_mpa if "contact_limit_mpa" in steel.given else contact,
        steel.bending_limit_mpa if "bending_limit_mpa" in steel.given else root,
        peak,
    )


def peak_root_limit(steel: Material) -> float:
    """σ_FSt: the top of the fatigue curve raised for a single blow, and for a soft steel at most 6.5 HB."""
    limit = endurance_limits(steel)[1] * (2.5 * 1.2 if steel.surface_hardened else 4.0 * 1.3)
    return limit if steel.hard else min(limit, 6.5 * steel.hardness_hb)


class Gost21354(Method):
    source = GOST

    def __init__(
        self, sheet: Sheet, teeth: Toothing, load: Load, inputs: RatingInputs, pins: MeshFactors | None
    ):
        super().__init__(sheet, teeth, load, inputs, pins)
        form, sides = teeth.form, teeth.sides
        self.hard = all(steel.hard for steel in self.steels)
        self.single_contact = (1.0, 1.0)
        virtual = [side.teeth / math.cos(form.beta) ** 3 for side in sides]
        shifts = [minimum(maximum(side.shift, -1), 1) for side in sides]
        z_1, z_2 = teeth.smaller_first(*virtual)
        self.single = sheet(
            single_stiffness, z_1, z_2 if teeth.sign > 0 else math.inf, *teeth.smaller_first(*shifts)
        )
        helical = 1.0, 1.0
        if form.beta:
            Y_epsilon = sheet(overlap_factor, teeth.eps_alpha, teeth.eps_beta)
            helical = sheet(root_helix_factor, teeth.eps_beta, form.beta), Y_epsilon
        nominal = []
        for side, z_v in zip(sides, virtual, strict=True):
            page = sheet.at(side.name)
            Y_FS = _form_factor(page, form, z_v, minimum(side.shift, 0) if side.cutter else side.shift)
            page.results(form_factor=Y_FS)
            rim = rim_factor_of(page, side, teeth.module)
            nominal.append(
                page(nominal_root_stress, self.force, teeth.width, teeth.module, Y_FS, *helical, rim)
            )
        self.nominal_root = nominal
        if not (self.given("dynamic_factor") and self.given("root_dynamic_factor")):
            self.top_speed_m_s = (1400 if form.beta else 1000) / minimum(sides[0].teeth, sides[1].teeth)
        sheet.note("GOST's endurance limits by treatment, and its tolerances by grade, are estimates.")
        if teeth.sign < 0:
            sheet.note("A ring's Y_FS is taken as that of an external gear with as many teeth.")

    def helix_factor(self, sheet: Sheet) -> Real:
        return 1.0

    def factors(self, sheet: Sheet, line_load: Real, speed_share: Real) -> Factors:
        teeth, form, speed = self.teeth, self.teeth.form, self.speed * speed_share
        deltas = ((0.02, 0.04) if form.beta else (0.06, 0.14))[self.hard], 0.06 if form.beta else 0.16
        K_Hv = self.pinned("dynamic_factor", lambda: self._dynamic(sheet, deltas[0], speed, line_load))
        K_Fv = self.pinned("root_dynamic_factor", lambda: self._dynamic(sheet, deltas[1], speed, line_load))
        initial = self.pinned("face_load_factor", lambda: self._initial(sheet, K_Hv * line_load))
        softer = min(steel.surface_hv for steel in self.steels)
        K_Hbeta = self.pinned("face_load_factor", lambda: sheet(face_load_factor, initial, softer, speed))
        face = teeth.width / teeth.helices, 2 * teeth.module / (1 if form.beta else teeth.eps_alpha)
        K_Fbeta = self.pinned("root_face_load_factor", lambda: sheet(root_face_load_factor, initial, *face))
        if not any(map(self.given, _ROOT_LOAD_KEYS)):
            # The standard's root stress first falls as the load rises from nil: keep it at that of idling.
            flank, root = (_IDLE_N_MM * self._dynamic(UNRECORDED, d, speed, _IDLE_N_MM) for d in deltas)
            idling = root * root_face_load_factor(self._initial(UNRECORDED, flank), *face)
            K_Fbeta = maximum(K_Fbeta, idling / (K_Fv * line_load))
        total = teeth.eps_alpha + teeth.eps_beta
        most = total / (teeth.eps_alpha * self.Z_epsilon**2)
        K_Halpha = self.pinned(
            "transverse_load_factor", lambda: self._transverse(sheet, K_Hv * K_Hbeta * line_load, most)
        )
        K_Falpha = self.pinned(
            "root_transverse_load_factor", lambda: self._transverse(sheet, K_Fv * K_Fbeta * line_load, total)
        )
        return Factors((K_Hv, K_Hbeta, K_Halpha), (K_Fv, K_Fbeta, K_Falpha))

    def _dynamic(self, sheet: Sheet, delta: float, speed: Real, line_load: Real) -> Real:
        teeth, grade = self.teeth, self.teeth.form.accuracy_grade
        place = np.searchsorted(_MODULE_STEPS, teeth.module), min(max(grade, 5), 10) - 5
        g_0, u = _PITCH_FACTORS[place] * (1.4 if grade > 10 else 1), maximum(self.ratio, 1 / self.ratio)
        return sheet(
            dynamic_factor, delta, g_0, speed, teeth.distance, u, _MOST_DYNAMIC_LOAD[place], line_load
        )

    def _initial(self, sheet: Sheet, line_load: Real) -> Real:
        """The torque is taken to enter on the side that makes the misalignment worse."""
        teeth, width = self.teeth, self.teeth.width / self.teeth.helices
        made = sheet(tolerances.gost_helix, width, tolerances.GOST_HELIX[teeth.form.accuracy_grade])
        misalignment = (0.5 if self.hard else 0.3) * made + self.shaft_bending(sheet, line_load)
        twist = 0.14 * teeth.smaller_first(*self.load.contacts)[0] * (3 if teeth.form.herringbone else 1)
        terms = (
            self.single,
            teeth.form.alpha_t,
            line_load,
            self.Z_epsilon,
            twist,
            width,
            minimum(*teeth.diameters),
        )
        return sheet(initial_face_load_factor, misalignment, *terms)

    def _transverse(self, sheet: Sheet, line_load: Real, most: Real) -> Real:
        """Running in is left out, which is on the safe side."""
        teeth = self.teeth
        if not teeth.form.beta:
            return 1.0
        grade = tolerances.GOST_PITCH[teeth.form.accuracy_grade]
        errors = [sheet(tolerances.gost_base_pitch, teeth.module, size, *grade) for size in teeth.diameters]
        error = (0.3 if self.hard else 0.2) * np.hypot(*errors)
        stiffness = sheet(mesh_stiffness, self.single, teeth.eps_alpha)
        return sheet(
            transverse_load_factor, teeth.eps_alpha + teeth.eps_beta, stiffness, error, line_load, most
        )

    def curves(self, sheet: Sheet, index: int, speed_share: Real = 1.0) -> tuple[Curve, Curve]:
        steel, diameter = self.steels[index], self.teeth.diameters[index]
        contact, root, peak = endurance_limits(steel)
        roughness = (1.0, 0.95, 0.9)[bisect_left((6.3, 10), max(other.flank_rz_um for other in self.steels))]
        speed = self.speed * speed_share, *((0.925, 0.05) if steel.hard else (0.85, 0.1))
        knee = sheet(contact_reference, contact, roughness, *speed, diameter)
        base, most = min(30 * steel.surface_hb**2.4, 1.2e8), 1.8 if steel.surface_hardened else 2.6
        flank = Curve((base / most**6, base, base / 0.75**20), (most * knee, knee, 0.75 * knee), peak)

        loss = 0.1 if steel.treatment == "nitrided" else 0.25 if steel.surface_hrc > 45 else 0.35
        size = maximum(1.05 - 0.000125 * diameter, 0.7)
        knee = sheet(root_reference, root, 1 - loss * self.bent_both_ways(index), self.teeth.module, size)
        slope, most = (9, 2.5) if steel.surface_hardened else (6, 4.0)
        return flank, Curve((4e6 / most**slope, 4e6), (most * knee, knee), peak_root_limit(steel) * size)

    def least_safeties(self, index: int) -> tuple[float, float, float, float]:
        contact = self.inputs.min_contact_safety or (1.2 if self.steels[index].surface_hardened else 1.1)
        return contact, self.inputs.min_root_safety or 1.7, 1.0, _PEAK_ROOT_SAFETY
