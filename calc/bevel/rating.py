"""Pitting and root rating of a bevel pair, after ISO 10300, method B1. The steels' limits are ISO 6336's."""

from numpy import cos, radians, sqrt

from drivewright.calc.bevel.inputs import BevelRatingInputs
from drivewright.calc.bevel.load_factors import Running, load_factors, pitch_tolerance
from drivewright.calc.bevel.virtual import PART_1, PART_2, PART_3, MeanPair, virtual_pair
from drivewright.calc.core.formula import Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears.fatigue import Curve
from drivewright.calc.gears.iso_load_factors import running_in
from drivewright.calc.gears.iso_strength import contact_curve, root_curve
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.safeties import LoadedMesh, Stresses, strength_of
from drivewright.calc.gears.stresses import elasticity_factor, pitch_line_speed, tangential_force
from drivewright.calc.materials import Material

BEVEL_GEAR_FACTOR = 1.2
"""Z_KP, by which tests put a bevel gear's pitting limit above a cylindrical gear's."""
_SOURCES_AND_REMEDIES = {
    "contact": (PART_2, "Give a larger module_mm or more teeth, a wider face, or a harder steel"),
    "root": (PART_3, "Give a larger module_mm, a wider face, or a stronger steel"),
}


@formula("sigma_H0", "MPa", PART_2)
def nominal_contact_stress(
    F_mt: Real, alpha_n: Real, beta_m: Real, l_bm: Real, rho_rel: Real, Z_MB: Real, Z_LS: Real, Z_E: Real
) -> Real:
    """Nominal contact stress on the middle line of contact."""
    F_n = F_mt / (cos(radians(alpha_n)) * cos(radians(beta_m)))
    return sqrt(F_n / (l_bm * rho_rel)) * Z_MB * Z_LS * Z_E


@formula("sigma_H", "MPa", PART_2)
def contact_stress(sigma_H0: Real, K_A: Real, K_v: Real, K_Hbeta: Real, K_Halpha: Real) -> Real:
    """Contact stress."""
    return sigma_H0 * sqrt(K_A * K_v * K_Hbeta * K_Halpha)


@formula("sigma_HG", "MPa", PART_2)
def bevel_contact_limit(sigma_H: Real, Z_KP: Real) -> Real:
    """Pitting limit of a bevel gear, from a cylindrical gear's at the same life."""
    return sigma_H * Z_KP


@formula("sigma_F0", "MPa", PART_3)
def nominal_root_stress(
    F_vmt: Real, b_v: Real, m_mn: Real, Y_Fa: Real, Y_Sa: Real, Y_eps: Real, Y_BS: Real, Z_LS: Real
) -> Real:
    """Nominal root stress."""
    return F_vmt / (b_v * m_mn) * Y_Fa * Y_Sa * Y_eps * Y_BS * Z_LS**2


@formula("sigma_F", "MPa", PART_3)
def root_stress(sigma_F0: Real, K_A: Real, K_v: Real, K_Fbeta: Real, K_Falpha: Real) -> Real:
    """Root stress."""
    return sigma_F0 * K_A * K_v * K_Fbeta * K_Falpha


class _Mesh(LoadedMesh):
    """What does not depend on the share of the load is worked out once."""

    def __init__(
        self,
        sheet: Sheet,
        inputs: BevelRatingInputs,
        pair: MeanPair,
        steels: tuple[Material, Material],
        grade: int,
        load: Load,
    ) -> None:
        self.inputs, self.pair, self.steels, self.load = inputs, pair, steels, load
        self.names, self.ratio = ("pinion", "wheel"), pair.gears[1].teeth / pair.gears[0].teeth
        self.virtual = virtual_pair(sheet, pair)
        virtual, diameter, module = self.virtual, pair.gears[0].diameter_mm, pair.normal_module_mm
        self.force = tangential_force(load.carried_nm, diameter)
        self.speed = sheet(pitch_line_speed, load.turning_rpm, diameter)
        self.tolerance = sheet(pitch_tolerance, max(gear.diameter_mm for gear in pair.gears), module, grade)
        elastic = [figure for steel in steels for figure in (steel.elastic_modulus_mpa, steel.poisson_ratio)]
        self.nominal_contact = sheet(
            nominal_contact_stress,
            self.force,
            pair.pressure_angle_deg,
            pair.spiral_angle_deg,
            virtual.contact_line_mm,
            virtual.curvature_mm,
            virtual.mid_zone_factor,
            virtual.load_sharing_factor,
            sheet(elasticity_factor, *elastic),
        )
        shared = virtual.contact_ratio_factor, virtual.spiral_angle_factor, virtual.load_sharing_factor
        section = self.force, pair.width_mm, module
        self.nominal_root = [
            sheet.at(name)(nominal_root_stress, *section, root.Y_F, root.Y_S, *shared)
            for name, root in zip(self.names, virtual.roots, strict=True)
        ]

    def stresses(self, sheet: Sheet, K_A: Real, speed_share: Real = 1.0) -> Stresses:
        worn = running_in(self.steels, self.tolerance, self.speed * speed_share)
        running = Running(self.force, K_A, self.load.turning_rpm * speed_share, self.tolerance - worn)
        K = load_factors(sheet, self.inputs, self.pair, self.virtual, running)
        contact = sheet(contact_stress, self.nominal_contact, K_A, *K.contact)
        roots = [sheet.at(self.names[i])(root_stress, self.nominal_root[i], K_A, *K.root) for i in (0, 1)]
        return Stresses([contact, contact], roots)

    def curves(self, sheet: Sheet, index: int, speed_share: Real = 1.0) -> tuple[Curve, Curve]:
        steel, root, gears = self.steels[index], self.virtual.roots[index], self.pair.gears
        flank = contact_curve(
            sheet,
            steel,
            self.steels[1 - index],
            speed_m_s=self.speed * speed_share,
            rho_red_mm=self.virtual.curvature_mm,
            viscosity_cst=self.inputs.oil_viscosity_cst,
            ratio=gears[index].teeth / gears[1 - index].teeth,
        )
        raised = tuple(sheet(bevel_contact_limit, stress, BEVEL_GEAR_FACTOR) for stress in flank.stresses)
        module, both_ways = self.pair.normal_module_mm, self.bent_both_ways(index)
        return Curve(flank.cycles, raised, BEVEL_GEAR_FACTOR * flank.peak), root_curve(
            sheet, steel, module_mm=module, q_s=root.q_s, Y_S=root.Y_S, reversed_bending=both_ways
        )

    def least_safeties(self, index: int) -> tuple[float, float, float, float]:
        contact = self.inputs.min_contact_safety
        root = self.inputs.min_root_safety or (1.3 if self.pair.spiral_angle_deg > 5 else 1.5)
        return contact, root, contact, root


def rate_pair(
    sheet: Sheet,
    inputs: BevelRatingInputs,
    pair: MeanPair,
    steels: tuple[Material, Material],
    grade: int,
    load: Load,
) -> None:
    """Results go under `mesh`, and checks under each gear's name."""
    page = sheet.at("mesh")
    mesh = _Mesh(page, inputs, pair, steels, grade, load)
    strength = strength_of(page, mesh)
    for name, safeties, needed in zip(mesh.names, strength.safeties, strength.needed, strict=True):
        for failure, safety in safeties.items():
            source, remedy = _SOURCES_AND_REMEDIES[failure.removeprefix("peak_")]
            sheet.at(name).check(failure, safety, at_least=needed[failure], source=source, remedy=remedy)
    _publish(page, mesh)


def _publish(sheet: Sheet, mesh: _Mesh) -> None:
    virtual, pair = mesh.virtual, mesh.pair
    sheet.results(
        pitch_line_speed_m_s=mesh.speed,
        virtual_transverse_contact_ratio=virtual.transverse_ratio,
        virtual_face_contact_ratio=virtual.face_ratio,
        nominal_contact_stress_mpa=mesh.nominal_contact,
    )
    remedy = "The rating ends here: raise the pressure angle, or give fewer teeth"
    sheet.check("rated_contact_ratio", virtual.transverse_ratio, at_most=2, source=PART_1, remedy=remedy)
    sheet.note(
        "Bevel teeth are rated for pitting and root breakage; "
        "scuffing and wear are not rated. ISO 10300 takes "
        "the contact pattern to cover 85 % of the face. The modelled flanks have no crowning: relieve or lap "
        "their ends, and check the pattern as rating.contact_pattern says."
    )
    if pair.spiral_angle_deg > 45 or pair.width_mm > 13 * pair.normal_module_mm:
        sheet.note(
            "Beyond 45° of spiral, or a face of 13 mean modules, ISO 10300 asks for proof by experience."
        )
    if max(gear.pitch_angle_deg for gear in pair.gears) > 90.01:
        sheet.note("The internal bevel gear is rated as a crown gear, which is on the safe side.")
