"""Pitting and root stresses by ISO 6336 method B, in the editions of 2019 and 2006."""

import math

import numpy as np
from numpy import cos, maximum, minimum, pi, sqrt

from drivewright.calc.core.formula import Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears import iso_load_factors as general
from drivewright.calc.gears.fatigue import Curve
from drivewright.calc.gears.inputs import MeshFactors, RatingInputs
from drivewright.calc.gears.iso_strength import BENDING, PITTING, contact_curve, root_curve
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.root_form import load_distribution_factor, rim_factor_of, root_form
from drivewright.calc.gears.stresses import Factors, Method, root_face_load_factor, transverse_load_factor
from drivewright.calc.gears.toothing import Toothing

LEAST_CONTACT_SAFETY = 1.0
LEAST_ROOT_SAFETY = 1.4
_RESONANCE_TOP = 1.15
_TWIST_SHARE = 0.7
"""Of the standard's 0.023 µm·mm/N, torsion alone is 4 / (π G) = 0.016. In a sun, bending cancels."""


@formula("Z_beta", "", PITTING)
def helix_angle_factor(beta: Real) -> Real:
    """Helix angle factor of the flank."""
    return 1 / sqrt(cos(beta))


@formula("M", "", PITTING)
def curvature_ratio(rho_C1: Real, rho_C2: Real, rho_1: Real, rho_2: Real) -> Real:
    """Stress at the inner point of single contact, over that at the pitch point."""
    return sqrt(rho_C1 * rho_C2 / (rho_1 * rho_2))


@formula("Z_B", "", PITTING)
def single_contact_factor(M: Real, epsilon_beta: Real, f_ZCa: Real) -> Real:
    """Single pair contact factor."""
    return maximum(M, 1) + minimum(epsilon_beta, 1) * (sqrt(f_ZCa) - maximum(M, 1))


@formula("Y_beta", "", "ISO 6336-3:2006")
def root_helix_factor_2006(epsilon_beta: Real, beta: Real) -> Real:
    """Helix angle factor of the root."""
    return 1 - minimum(epsilon_beta, 1) * minimum(beta, pi / 6) / (2 * pi / 3)


@formula("Y_beta", "", "ISO 6336-3:2019")
def root_helix_factor(epsilon_beta: Real, beta: Real) -> Real:
    """Helix angle factor of the root."""
    return (1 - minimum(epsilon_beta, 1) * minimum(beta, pi / 6) / (2 * pi / 3)) / cos(
        minimum(beta, pi / 6)
    ) ** 3


@formula("Y_DT", "", BENDING)
def deep_tooth_factor(epsilon_alphan: Real) -> Real:
    """Deep tooth factor, for grade 4 or finer."""
    return minimum(maximum(2.366 - 0.666 * epsilon_alphan, 0.7), 1)


@formula("sigma_F0", "MPa", BENDING)
def nominal_root_stress(
    F_t: Real, b: Real, m_n: Real, Y_F: Real, Y_S: Real, Y_beta: Real, Y_B: Real, Y_DT: Real
) -> Real:
    """Nominal root stress."""
    return F_t / (b * m_n) * Y_F * Y_S * Y_beta * Y_B * Y_DT


class Iso6336(Method):
    def __init__(
        self, sheet: Sheet, teeth: Toothing, load: Load, inputs: RatingInputs, pins: MeshFactors | None
    ):
        super().__init__(sheet, teeth, load, inputs, pins)
        self.early = inputs.method == "iso6336-2006"
        self.source = f"ISO 6336:{2006 if self.early else 2019}, method B"
        self.compliance = general.Compliance(sheet, teeth, load.contacts, self.early)
        self.single_contact = [
            self._single_contact(sheet.at(side.name), i) for i, side in enumerate(teeth.sides)
        ]
        self._roots(sheet)
        if inputs.lead_correction != "none":
            sheet.note(
                "The rating counts on a lead correction, which the solids do not show: put it on the order."
            )
        if not teeth.form.beta and inputs.flank_modification_factor > 1:
            sheet.note("flank_modification_factor is for helical teeth, and has no effect on a spur mesh.")
        if teeth.form.beta and not self.early and inputs.flank_modification_factor < 1.2:
            sheet.note(
                "Helical flanks are rated as relieved for the load; if not, give flank_modification_factor."
            )

    def helix_factor(self, sheet: Sheet) -> Real:
        return sheet(helix_angle_factor, self.teeth.form.beta) if self.teeth.form.beta else 1.0

    def _single_contact(self, sheet: Sheet, index: int) -> Real:
        """From a contact ratio of 2 on, the point is the inner one of double contact."""
        teeth = self.teeth
        if teeth.sides[index].cutter:
            return 1.0
        pitches = np.floor(teeth.eps_alpha) * teeth.base_pitch
        roll = teeth.path[0] + pitches if index else teeth.path[1] - pitches
        mate, least = teeth.pitch_roll * abs(teeth.u), 1e-3 * teeth.module
        radii = maximum(roll, least), maximum(mate - teeth.sign * (roll - teeth.pitch_roll), least)
        ratio = sheet(curvature_ratio, teeth.pitch_roll, mate, *radii)
        return sheet(single_contact_factor, ratio, teeth.eps_beta, self.inputs.flank_modification_factor)

    def _roots(self, sheet: Sheet) -> None:
        teeth, form = self.teeth, self.teeth.form
        virtual = teeth.eps_alpha / math.cos(form.beta_b) ** 2
        Y_beta = sheet(root_helix_factor_2006 if self.early else root_helix_factor, teeth.eps_beta, form.beta)
        Y_DT = sheet(deep_tooth_factor, virtual) if form.accuracy_grade <= 4 else 1.0
        thinning, f_epsilon = teeth.thinning, 1.0
        if self.early:  # this edition neglects a thickness allowance of up to 0.05 modules
            thinning = thinning * (2 * thinning * math.tan(form.alpha_n) > 0.05)
        else:
            deep = 1 - (0.5 if form.beta else 0.51) * (virtual >= 2)
            f_epsilon = sheet(load_distribution_factor, maximum(virtual, 1), teeth.eps_beta, deep)
        self.forms, nominal = [], []
        for index, side in enumerate(teeth.sides):
            page = sheet.at(side.name)
            found = root_form(page, teeth, index, side.shift - thinning, f_epsilon, self.early)
            width = minimum(side.width, teeth.width + 2 * teeth.module)
            factors = found.Y_F, found.Y_S, Y_beta, rim_factor_of(page, side, teeth.module), Y_DT
            nominal.append(page(nominal_root_stress, self.force, width, teeth.module, *factors))
            page.results(form_factor=found.Y_F, stress_correction_factor=found.Y_S)
            if np.ndim(found.q_s) == 0 and found.q_s >= 8:
                page.note(
                    "A root is sharper than ISO 6336-3 covers (q_s of 8), so its stress is extrapolated."
                )
            self.forms.append(found)
        self.nominal_root = nominal

    def factors(self, sheet: Sheet, line_load: Real, speed_share: Real) -> Factors:
        teeth, mesh, speed = self.teeth, self.compliance, self.speed * speed_share
        moduli = [steel.elastic_modulus_mpa for steel in self.steels]
        modulus = 2 * math.prod(moduli) / sum(moduli)
        single = sheet(
            general.single_stiffness, mesh.c_th, mesh.C_R, mesh.C_B, teeth.form.beta, modulus, line_load
        )
        stiffness = sheet(general.mesh_stiffness, single, teeth.eps_alpha)
        K_v = self.pinned(
            "dynamic_factor", lambda: self._dynamic(sheet, line_load, speed_share, single, stiffness)
        )
        K_Hbeta = self.pinned(
            "face_load_factor", lambda: self._face(sheet, K_v * line_load, speed, stiffness)
        )
        total, error = teeth.eps_alpha + teeth.eps_beta, maximum(mesh.f_pb, mesh.f_f)
        error = error - general.running_in(self.steels, error, speed)

        def transverse(most: Real) -> Real:
            return sheet(transverse_load_factor, total, stiffness, error, K_v * K_Hbeta * line_load, most)

        def for_both(most: Real) -> Real:
            return self.pinned("transverse_load_factor", lambda: transverse(most))

        height = maximum(teeth.sides[0].height, teeth.sides[1].height)
        return Factors(
            (K_v, K_Hbeta, for_both(total / (teeth.eps_alpha * self.Z_epsilon**2))),
            (
                self.pinned("root_dynamic_factor", lambda: K_v),
                self.pinned(
                    "root_face_load_factor",
                    lambda: sheet(root_face_load_factor, K_Hbeta, teeth.width / teeth.helices, height),
                ),
                self.pinned(
                    "root_transverse_load_factor", lambda: for_both(total / (0.25 * teeth.eps_alpha + 0.75))
                ),
            ),
        )

    def _excitation(self, line_load: Real, single: Real, errors: list[Real]) -> tuple[Real, Real, Real, Real]:
        """B_p, B_f, B_k and the total contact ratio."""
        teeth = self.teeth
        relief = sum((steel.contact_limit_mpa / 97 - 18.45) ** 2 / 18 + 1.5 for steel in self.steels) / 2
        B_k = abs(1 - single * relief / line_load) if teeth.form.accuracy_grade <= 5 else 1.0
        B_p, B_f = (single * error / line_load for error in errors)
        return B_p, B_f, B_k, teeth.eps_alpha + teeth.eps_beta

    def _dynamic(
        self, sheet: Sheet, line_load: Real, speed_share: Real, single: Real, stiffness: Real
    ) -> Real:
        """The resonance range widens under a light load, so the standard's stress drops as the load rises
        out of it. Here the teeth carry at least what they did at that edge.
        """
        teeth, mesh, speed = self.teeth, self.compliance, self.speed * speed_share
        turning = self.load.turning_rpm * speed_share
        N = sheet(general.resonance_ratio, turning, teeth.sides[0].teeth, mesh.m_red, stiffness)
        sheet.results(resonance_ratio=N)
        errors = [f - general.running_in(self.steels, f, speed) for f in (mesh.f_pb, mesh.f_f)]
        terms, light = self._excitation(line_load, single, errors), minimum(line_load / 100, 1)
        edge = general.resonance_edge(N * light**0.125)
        at_edge = self._excitation(edge, single * (edge / 100 / light) ** 0.25, errors)
        least = edge / line_load * general.resonant_factor(1, *at_edge, _RESONANCE_TOP)
        below = 0.5 + 0.35 * sqrt(light) >= N
        if np.all(below):
            return maximum(sheet(general.subcritical_factor, N, *terms), least)
        sheet.note("A mesh runs in or above its main resonance: have its dynamics analysed.")
        subcritical = maximum(general.subcritical_factor(N, *terms), least)
        return np.where(below, subcritical, sheet(general.resonant_factor, N, *terms, _RESONANCE_TOP))[()]

    def _face(self, sheet: Sheet, line_load: Real, speed: Real, stiffness: Real) -> Real:
        teeth = self.teeth
        bent: Real = 0.0
        for side, diameter, count in zip(teeth.sides, teeth.diameters, self.load.contacts, strict=True):
            if not side.cutter:
                share = max(_TWIST_SHARE * count, 1) * (3 if teeth.form.herringbone else 1)
                sizes = teeth.width / teeth.helices, diameter
                bent = maximum(
                    bent, sheet.at(side.name)(general.pinion_misalignment, line_load, share, *sizes)
                )
        correction = general.LEAD_CORRECTIONS[self.inputs.lead_correction]
        bent = bent + self.shaft_bending(sheet, line_load)
        slopes = self.compliance.f_Hbeta
        initial = sheet(general.initial_misalignment, correction, bent, slopes[0], slopes[1], line_load)
        worn = general.running_in(self.steels, initial, speed, 2)
        return sheet(general.face_load_factor, initial, worn, stiffness, line_load)

    def curves(self, sheet: Sheet, index: int, speed_share: Real = 1.0) -> tuple[Curve, Curve]:
        teeth, steel, form = self.teeth, self.steels[index], self.forms[index]
        flank = contact_curve(
            sheet,
            steel,
            self.steels[1 - index],
            speed_m_s=self.speed * speed_share,
            rho_red_mm=teeth.rho_red,
            viscosity_cst=self.inputs.oil_viscosity_cst,
            ratio=teeth.sides[index].teeth / teeth.sides[1 - index].teeth,
            limited_pitting=self.inputs.limited_pitting,
        )
        both_ways = self.bent_both_ways(index)
        return flank, root_curve(
            sheet, steel, module_mm=teeth.module, q_s=form.q_s, Y_S=form.Y_S, reversed_bending=both_ways
        )

    def least_safeties(self, index: int) -> tuple[float, float, float, float]:
        contact = self.inputs.min_contact_safety or LEAST_CONTACT_SAFETY
        root = self.inputs.min_root_safety or LEAST_ROOT_SAFETY
        return contact, root, contact, root
