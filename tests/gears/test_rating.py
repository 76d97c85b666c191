"""The rating against closed forms and independent methods, and what sizing and searching promise."""

import math

import numpy as np
import pytest
from designs import assert_round_trip, failed, refusal, result

import drivewright as dw
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.gears import root_form
from drivewright.calc.gears.efficiency import loss_factor
from drivewright.calc.gears.estimate import MODULES, first_module, first_width
from drivewright.calc.gears.fatigue import Curve
from drivewright.calc.gears.inputs import PairSpec, RatingInputs, ToothSystem
from drivewright.calc.gears.iso_load_factors import resonant_factor
from drivewright.calc.gears.load import Load
from drivewright.calc.gears.pair import design_pair
from drivewright.calc.materials import MaterialFigures, find_material
from drivewright.geometry.teeth import gear_outline

METHODS = ["iso6336", "iso6336-2006", "gost21354"]
PAIR = {
    "kind": "gear-pair",
    "module_mm": 4,
    "pinion": {"teeth": 23, "width_mm": 60},
    "wheel": {"teeth": 70, "width_mm": 60},
    "duty": {"torque_nm": 500, "speed_rpm": 100, "life_h": 500, "application_factor": 1},
}
BEVEL = {
    "kind": "bevel-pair",
    "module_mm": 4,
    "pinion": {"teeth": 23},
    "wheel": {"teeth": 46},
    "duty": {"torque_nm": 100, "speed_rpm": 100},
}
UNIT_FACTORS = {
    f"rating.{root}{name}_factor": 1
    for root in ("", "root_")
    for name in ("dynamic", "face_load", "transverse_load")
}


def test_contact_stress_is_hertzian_at_the_inner_point_of_single_contact():
    design = dw.design(PAIR, UNIT_FACTORS)
    alpha, ratio = math.radians(20), result(design, "mesh.transverse_contact_ratio")
    inner = math.sqrt(50**2 - (46 * math.cos(alpha)) ** 2) - 4 * math.pi * math.cos(alpha)
    curvature = 1 / inner + 1 / (186 * math.sin(alpha) - inner)
    force = 500e3 / (46 * math.cos(alpha)) * (4 - ratio) / 3
    hertz = math.sqrt(force / 60 * curvature * 206000 / (2 * (1 - 0.3**2)) / math.pi)
    assert result(design, "mesh.pinion.contact_stress_mpa") == pytest.approx(hertz, rel=1e-6)


@pytest.mark.parametrize(
    "keys",
    [
        {"teeth": 9, "shift": 0},
        {"teeth": 30, "shift": 0.7},
        {"teeth": 200, "pressure_angle_deg": 25},
        {"teeth": 40, "internal": True, "shift": -0.5},
        {"teeth": 120, "internal": True, "cutter": {"teeth": 25, "shift": 0.1}},
    ],
)
def test_the_critical_section_is_that_of_the_outline(keys):
    gear = dw.design({"kind": "gear", "module_mm": 1, **keys}).layout.gear
    form, shift, cutter = gear.form, gear.generating_shift, gear.cutter
    if cutter:
        section = root_form.shaped_section(
            form, -gear.teeth, shift, cutter.teeth, cutter.shift, cutter.tip_radius
        )
    else:
        tooth = root_form.shifted_tooth(gear.teeth, form.alpha_n, form.dedendum, shift)
        section = root_form.rack_section(tooth, form.root_radius)
    fillet, along = gear_outline(gear).sector[0], np.linspace(0, 1, 20001)
    speed, bend = fillet.at(along, 1), fillet.at(along, 2)
    slope = np.degrees(np.arctan2(speed.imag, gear.sign * speed.real))
    at = np.abs(slope - (60 if cutter else 30)).argmin()
    point, radius = fillet.at(along)[at], abs(speed[at]) ** 3 / abs((bend[at] * speed[at].conj()).imag)
    assert (-2 * point.imag, point.real) == pytest.approx((section.chord, abs(section.level)), abs=1e-3)
    assert radius == pytest.approx(section.radius, rel=0.02)


def test_miner_on_one_slope_is_the_equivalent_stress():
    curve = Curve((1e2, 1e14), (10000.0, 100.0), 10000.0)
    stresses, cycles = np.array([900.0, 700.0, 400.0]), np.array([1e4, 1e6, 1e8])
    damage = (cycles / (1e2 * (10000 / stresses) ** 6)).sum()
    assert curve.safety(stresses, cycles) == pytest.approx(damage ** (-1 / 6), rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_a_duty_table_adds_up_damage(method):
    def safeties(**duty):
        design = dw.design(PAIR | {"duty": PAIR["duty"] | {"life_h": 3000} | duty}, {"rating.method": method})
        return [result(design, f"mesh.pinion.{name}_safety") for name in ("contact", "root")]

    halves = [{"torque_share": 1, "time_share": 0.5}] * 2
    assert safeties(steps=halves) == pytest.approx(safeties(), rel=1e-4)
    idling = [{"torque_share": 1.3, "time_share": 0.1}, {"torque_share": 0, "time_share": 0.9}]
    assert safeties(steps=idling) == pytest.approx(safeties(torque_nm=650, life_h=300), rel=1e-4)
    mixed = safeties(steps=[idling[0], {"torque_share": 1.2, "time_share": 0.9}])
    assert np.all(np.less(safeties(torque_nm=650), mixed))
    assert np.all(np.less(mixed, np.minimum(safeties(steps=idling), safeties(torque_nm=600))))


@pytest.mark.parametrize("method", METHODS)
def test_a_peak_alone_can_fail_a_pair(method):
    design = dw.design(PAIR, {"rating.method": method, "duty.peak_factor": 30})
    assert {"pinion.peak_contact", "pinion.peak_root"} <= set(failed(design))
    assert not {"pinion.contact", "pinion.root"} & set(failed(design))


def test_gost_limits_of_a_tempered_steel():
    """2 HB + 70 at the base number of cycles; under a peak, the 2335 MPa that KOMPAS prints for 45Х."""
    base_h = 30 * 285**2.4 / 60 / 100
    steel = {"name": "45Х", "flank_rz_um": 6}
    found = dw.design(PAIR, {"rating.method": "gost21354", "material": steel, "duty.life_h": base_h}).results
    pinion = found["mesh"]["pinion"]
    assert pinion["contact_limit_mpa"] == pytest.approx(640)
    assert pinion["peak_contact_safety"] * pinion["peak_contact_stress_mpa"] == pytest.approx(2335, rel=2e-3)


@pytest.mark.parametrize(("teeth", "shift"), [(17, 0), (25, 0.3), (60, 0), (150, 0)])
def test_the_tip_loaded_root_that_scales_gosts_form_factor_is_near_that_factor(teeth, shift):
    tooth = root_form.shifted_tooth(teeth, math.radians(20), 1.25, shift)
    found = root_form.tip_loaded_form(Sheet(), tooth, 1 + shift, 0.38)
    gost = 3.47 + 13.2 / teeth - 27.9 * shift / teeth + 0.092 * shift**2
    assert pytest.approx(gost, rel=0.12) == found.Y_F * found.Y_S


def test_gost_charges_for_a_sharp_root_about_as_iso_does_and_gives_nothing_for_a_round_one():
    def gain(method, radius):
        stresses = (
            result(dw.design(PAIR, {"rating.method": method} | keys), "mesh.wheel.nominal_root_stress_mpa")
            for keys in ({"rack.root_radius": radius}, {})
        )
        return next(stresses) / next(stresses)

    assert gain("gost21354", 0.2) == pytest.approx(gain("iso6336", 0.2), rel=0.08)
    assert gain("gost21354", 0.45) == 1


def test_gost_fails_a_mesh_beyond_its_speed_and_sizing_keeps_below_it():
    """Its dynamic factor holds while v z / 1000 is under 1 for spur teeth."""
    edge = 1000 / 23 * 60000 / (math.pi * 92)
    for share, expected in ((0.99, []), (1.01, ["mesh.rated_speed"])):
        keys = {"rating.method": "gost21354", "duty.torque_nm": 100, "duty.speed_rpm": share * edge}
        assert failed(dw.design(PAIR, keys)) == expected
    fast = {"ratio": 2, "duty": {"torque_nm": 100, "speed_rpm": 12000}, "rating": {"method": "gost21354"}}
    assert failed(dw.design({"kind": "gear-pair", **fast})) == []


def test_the_dynamic_factor_of_spur_teeth_in_resonance_has_the_standards_coefficients():
    assert resonant_factor(1, 2, 3, 1, 1.7, 1.15) == pytest.approx(1 + 0.32 * 2 + 0.34 * 3 + 0.9)


@pytest.mark.parametrize(
    ("treatment", "hrc", "gost"), [("case-hardened", 45, 23 * 45), ("induction-hardened", 40, 17 * 40 + 200)]
)
def test_a_case_too_soft_for_iso_has_about_the_contact_limit_of_gosts_line(treatment, hrc, gost):
    steel = find_material(MaterialFigures(treatment=treatment, hardness_hrc=hrc))
    assert steel.contact_limit_mpa == pytest.approx(gost, rel=0.03)


@pytest.mark.parametrize(
    ("source", "keys"),
    [
        (PAIR, {"duty.speed_rpm": 500, "rating.method": "gost21354", "material": "45Х"}),
        (BEVEL, {"duty.speed_rpm": 6000}),
    ],
)
def test_stress_never_drops_as_a_light_load_rises(source, keys):
    pinned = dw.design(source, keys).inputs
    designs = [dw.design(pinned, {"duty.torque_nm": float(torque)}) for torque in np.geomspace(0.1, 400, 50)]
    for failure in ("contact", "root"):
        stresses = [result(design, f"mesh.pinion.{failure}_stress_mpa") for design in designs]
        assert (np.diff(stresses) > -1e-6).all()


@pytest.mark.parametrize("method", METHODS)
def test_a_mesh_is_rated_alike_from_either_gear(method):
    plain = {"bore_mm": 0, "web_mm": 0}
    first, second = PAIR["pinion"] | plain | {"shift": 0.3}, PAIR["wheel"] | plain | {"shift": 0.1}
    keys = PAIR | {"helix_angle_deg": 7, "rating": {"method": method}}
    down = dw.design(keys | {"pinion": first, "wheel": second}).results["mesh"]
    duty = PAIR["duty"] | {"torque_nm": 500 * 70 / 23, "speed_rpm": 100 * 23 / 70}
    up = dw.design(keys | {"pinion": second, "wheel": first, "duty": duty}).results["mesh"]
    assert up["wheel"] == pytest.approx(down["pinion"])
    assert up["efficiency"] == pytest.approx(down["efficiency"])


@pytest.mark.parametrize(("recess", "approach"), [(0.8, 0.7), (1.4, 0.1), (1.6, -0.2)])
def test_the_loss_factor_is_the_integral_of_sliding(recess, approach):
    place = np.linspace(-approach, recess, 200001)
    share = np.where((place > recess - 1) & (place < 1 - approach), 1, 0.5)
    sliding = math.tau * (1 / 20 + 1 / 50) * np.abs(place)
    assert loss_factor(20, 2.5, 0, recess, approach) == pytest.approx(
        np.trapezoid(share * sliding, place), rel=1e-4
    )


@pytest.mark.parametrize(
    "keys",
    [
        {"ratio": 4, "duty": {"power_kw": 11, "speed_rpm": 960}},
        {"ratio": 0.4, "helix_angle_deg": 12, "duty": {"torque_nm": 2e4, "speed_rpm": 20}, "material": "40Х"},
        {"ratio": 3, "wheel": {"internal": True}, "duty": {"torque_nm": 300, "speed_rpm": 50}},
        {
            "ratio": 6,
            "helix_angle_deg": 30,
            "herringbone": True,
            "gap_mm": 20,
            "duty": {"power_kw": 900, "speed_rpm": 990},
        },
        {"ratio": 2.5, "duty": {"torque_nm": 3, "speed_rpm": 3000}, "rating": {"method": "gost21354"}},
    ],
)
def test_ratio_and_duty_alone_size_a_pair_that_passes_with_little_to_spare(keys):
    design = dw.design({"kind": "gear-pair", **keys})
    assert failed(design) == []
    assert design.inputs["module_mm"] in MODULES
    assert design.results["ratio"] == pytest.approx(keys["ratio"], rel=0.03)
    assert design.layout.rating.load_share > 0.8
    assert_round_trip(design)


def test_a_centre_distance_is_filled_with_shifts_that_balance_the_sliding():
    design = dw.design({"kind": "gear-pair", "ratio": 3, "center_distance_mm": 125, "helix_angle_deg": 10})
    mesh = design.results["mesh"]
    assert (mesh["center_distance_mm"], failed(design)) == (125, [])
    assert mesh["pinion"]["specific_sliding"] == pytest.approx(mesh["wheel"]["specific_sliding"], abs=2e-3)
    assert "tangential_force_n" not in mesh


def test_a_pair_is_sized_round_what_a_machine_and_its_bores_ask():
    sheet, spec = Sheet(), PairSpec()
    pair = design_pair(spec, sheet, Load(50, 500), ratio=1, least_center_distance_mm=300, bores_mm=(200, 90))
    assert sheet.passed
    assert 300 <= pair.center_distance_mm < 315
    assert pair.pinion.largest_bore_mm >= 200
    design = dw.design("gear-pair", {"pinion.bore_mm": 80})
    assert failed(design) == []


def test_a_duty_that_no_standard_gears_carry_fails():
    design = dw.design("gear-pair", {"center_distance_mm": 40})
    assert "pinion.contact" in failed(design)


def test_first_sizes_are_near_the_full_rating():
    system, rating, load = ToothSystem(), RatingInputs(), Load(800, 600)
    module = float(first_module(system, rating, load, 24, 71, width_ratio=0.8))
    width = float(first_width(system, rating, load, 24, 71, 4))
    for size, face in ((module, 0.8 * 24 * module), (4, width)):
        gears = {name: {"teeth": z, "width_mm": face} for name, z in (("pinion", 24), ("wheel", 71))}
        spec = PairSpec(module_mm=size, center_distance_mm=47.5 * size, **gears)
        assert design_pair(spec, Sheet(), load).rating.load_share == pytest.approx(1, abs=0.08)


def test_a_search_finds_lighter_pairs_than_plain_sizing_and_keeps_what_is_pinned():
    pinned = {"module_mm": 2.5, "pinion.keyways": 1}
    found = dw.search("gear-pair", overrides=pinned, top=3)
    masses = [design.results["mass_kg"] for design in found.designs]
    assert masses == sorted(masses)
    assert len(masses) == 3
    assert masses[0] < dw.design("gear-pair", pinned).results["mass_kg"]
    assert all(design.passed and design.inputs["module_mm"] == 2.5 for design in found.designs)


@pytest.mark.parametrize(
    "spellings",
    [
        ("45Х", "45X", "45Kh", "45h", "сталь 45Х"),
        ("18ХГТ", "18KhGT", "18HGT"),
        ("42CrMo4", "42crmo4", "1.7225"),
    ],
)
def test_a_steel_is_found_in_either_alphabet(spellings):
    assert {find_material(name).name for name in spellings} == {spellings[0]}


def test_an_unknown_steel_is_refused_with_a_suggestion():
    assert "42CrMo4" in refusal("gear-pair", {"material": "42CrMo"})["material"].remedy
