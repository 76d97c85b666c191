"""Every key changes the design, every bad one is named, and random designs hold their promises."""

import math

import numpy as np
import pytest
from designs import assert_round_trip, assert_sound, failed, refusal, result
from gear_samples import random_gear, random_pair
from OCP.BRepAdaptor import BRepAdaptor_Surface

import drivewright as dw
from drivewright.calc.core import tree
from drivewright.calc.core.inputs import Inputs, alternatives
from drivewright.calc.gears.gear import SingleGearInputs
from drivewright.calc.gears.gear_pair import GearPairInputs
from drivewright.calc.materials import MaterialFigures
from drivewright.geometry.teeth import gear_outline

GEAR = {"kind": "gear", "module_mm": 4, "teeth": 31}
HELICAL, RING, WEB = {"helix_angle_deg": 20}, {"internal": True, "teeth": 80}, {"teeth": 90, "web_mm": 12}
STEPS = [{"torque_share": 1.2, "time_share": 0.3}, {"torque_share": 1.1, "time_share": 0.7}]
PAIR = {
    "kind": "gear-pair",
    "module_mm": 4,
    "pinion": {"teeth": 31, "width_mm": 40},
    "wheel": {"teeth": 70, "width_mm": 40},
    "duty": {"torque_nm": 400, "speed_rpm": 300, "life_h": 100},
}

# By key: a value, and what else it needs to have a meaning.
SYSTEM_CHANGES = {
    "module_mm": (3, {}),
    "diametral_pitch": (8, {"module_mm": None, "diametral_pitch": 6}),
    "pressure_angle_deg": (22.5, {}),
    "helix_angle_deg": (10, {}),
    "herringbone": (True, HELICAL),
    "gap_mm": (5, HELICAL | {"herringbone": True}),
    "rack.addendum": (0.9, {}),
    "rack.dedendum": (1.35, {}),
    "rack.root_radius": (0.2, {}),
    "accuracy_grade": (5, {}),
    "backlash_mm": (0.4, {}),
    "material": ("42CrMo4", {}),
}
GEAR_CHANGES = {
    "teeth": (33, {}),
    "shift": (0.2, {}),
    "width_mm": (36, {}),
    "hand": ("left", HELICAL),
    "tip_diameter_mm": (131, {}),
    "tip_chamfer_mm": (0.3, {}),
    "thickness_tolerance_mm": (0.01, {}),
    "span_teeth": (5, {}),
    "measuring_pin_mm": (7.5, {}),
    "internal": (True, {}),
    "cutter.teeth": (25, RING),
    "cutter.shift": (0.2, RING),
    "cutter.tip_radius": (0.1, RING),
    "outer_diameter_mm": (400, RING),
    "bore_mm": (28, {}),
    "keyways": (2, {}),
    "spline": ("8x42x48", {}),
    "hub_diameter_mm": (84, {"hub_length_mm": 60}),
    "hub_length_mm": (70, {}),
    "web_mm": (15, WEB),
    "rim_mm": (25, WEB),
    "holes": (5, WEB),
    "hole_diameter_mm": (30, WEB),
}
SIZED = {"pinion.teeth": None, "wheel.teeth": None, "ratio": 2.31}
PAIR_CHANGES = {
    "center_distance_mm": (204, {}),
    "width_ratio": (0.2, {}),
    "ratio": (3, SIZED),
    "ratio_tolerance": (1e-3, SIZED),
    "assembly": ("axial", {"wheel.internal": True}),
    "pinion_shaft.span_mm": (300, {"pinion_shaft": {"span_mm": 200, "offset_mm": 30, "diameter_mm": 50}}),
    "pinion_shaft.offset_mm": (130, {"pinion_shaft": {"span_mm": 200, "offset_mm": 30, "diameter_mm": 50}}),
    "pinion_shaft.diameter_mm": (40, {"pinion_shaft": {"span_mm": 200, "offset_mm": 30, "diameter_mm": 50}}),
    "duty.torque_nm": (450, {}),
    "duty.power_kw": (9, {"duty.torque_nm": None, "duty.power_kw": 8}),
    "duty.speed_rpm": (400, {}),
    "duty.life_h": (50, {}),
    "duty.application_factor": (1.5, {}),
    "duty.peak_factor": (3, {}),
    "duty.reversing": (True, {}),
    "duty.steps": (STEPS, {}),
    "rating.method": ("iso6336-2006", {}),
    "rating.oil_viscosity_cst": (68, {}),
    "rating.min_contact_safety": (1.3, {}),
    "rating.min_root_safety": (2, {}),
    "rating.limited_pitting": (True, {}),
    "rating.lead_correction": ("crowned", {}),
    "rating.flank_modification_factor": (1.2, HELICAL),
    **{
        f"rating.{root}{name}_factor": (1.77, {})
        for root in ("", "root_")
        for name in ("dynamic", "face_load", "transverse_load")
    },
}
STEEL_CHANGES = {
    "name": "C45",
    "treatment": "nitrided",
    "tensile_strength_mpa": 900,
    "yield_strength_mpa": 700,
    "hardness_hb": 250,
    "hardness_hrc": 25,
    "contact_limit_mpa": 600,
    "bending_limit_mpa": 250,
    "elastic_modulus_mpa": 170000,
    "poisson_ratio": 0.27,
    "flank_rz_um": 3,
    "root_rz_um": 8,
}


def keys_of(model, prefix=""):
    for name, field in model.model_fields.items():
        tables = [
            kind
            for kind in alternatives(field.annotation)
            if isinstance(kind, type) and issubclass(kind, Inputs)
        ]
        if tables and name != "material":
            yield from keys_of(tables[0], f"{prefix}{name}.")
        else:
            yield prefix + name


def outcome(design):
    """What a user sees, less the inputs themselves."""
    seen = [design.results, [(check.id, check.limit) for check in design.checks]]
    if design.kind == "gear":
        part = dw.assemble(design).parts["gear"]
        seen += [part.data, part.material]
    return seen


def test_no_key_is_left_out_of_these_tests():
    assert set(keys_of(SingleGearInputs)) == {*SYSTEM_CHANGES, *GEAR_CHANGES}
    of_gears = {f"{gear}.{name}" for gear in ("pinion", "wheel") for name in (*GEAR_CHANGES, "material")}
    assert set(keys_of(GearPairInputs)) == {*SYSTEM_CHANGES, *PAIR_CHANGES, *of_gears}
    assert set(STEEL_CHANGES) == set(MaterialFigures.model_fields)


def assert_changes(source, name, value, context):
    assert outcome(dw.design(source, context | {name: value})) != outcome(dw.design(source, context))


@pytest.mark.parametrize("name", SYSTEM_CHANGES | GEAR_CHANGES)
def test_each_key_of_a_gear_changes_it(name):
    assert_changes(GEAR, name, *(SYSTEM_CHANGES | GEAR_CHANGES)[name])


@pytest.mark.parametrize("name", SYSTEM_CHANGES | PAIR_CHANGES)
def test_each_key_of_a_pair_changes_it(name):
    assert_changes(PAIR, name, *(SYSTEM_CHANGES | PAIR_CHANGES)[name])


@pytest.mark.parametrize("name", [name for name in GEAR_CHANGES if name != "hand"] + ["material"])
@pytest.mark.parametrize("gear", ["pinion", "wheel"])
def test_each_key_of_a_gear_in_a_pair_changes_it_or_is_refused(gear, name):
    value, context = (GEAR_CHANGES | SYSTEM_CHANGES)[name]
    context = {f"{gear}.{key}": given for key, given in context.items()}
    source = PAIR | {"pinion": PAIR["pinion"] | {"teeth": 31 if gear == "pinion" else 20}}
    source["wheel"] = PAIR["wheel"] | {"teeth": 31 if gear == "wheel" and name != "internal" else 70}
    if gear == "pinion" and (name == "internal" or "pinion.internal" in context):
        assert any(key.startswith("pinion.") for key in refusal(source, context | {f"pinion.{name}": value}))
    else:
        assert_changes(source, f"{gear}.{name}", value, context)


@pytest.mark.parametrize("gear", ["pinion", "wheel"])
def test_the_hand_of_either_gear_sets_both(gear):
    for hand, other in (("left", "right"), ("right", "left")):
        inputs = dw.design(PAIR | HELICAL, {f"{gear}.hand": hand}).inputs
        assert inputs["wheel" if gear == "pinion" else "pinion"]["hand"] == other


@pytest.mark.parametrize("name", STEEL_CHANGES)
def test_each_figure_of_a_steel_changes_the_rating(name):
    steel = {"name": "42CrMo4"}
    assert_changes(PAIR | {"material": steel}, "material", steel | {name: STEEL_CHANGES[name]}, {})


@pytest.mark.parametrize(
    ("source", "keys", "named"),
    [
        (GEAR, {"module_mm": None}, "module_mm"),
        (GEAR, {"diametral_pitch": 8}, "diametral_pitch"),
        (GEAR, {"bore_mm": 118}, "bore_mm"),
        (GEAR, {"spline": "7x1x2"}, "spline"),
        (GEAR, {"hand": "left"}, "hand"),
        (GEAR, {"gap_mm": 4}, "gap_mm"),
        (GEAR, {"cutter.teeth": 20}, "cutter"),
        (GEAR, {"outer_diameter_mm": 200}, "outer_diameter_mm"),
        (GEAR, {"tip_diameter_mm": 150}, "tip_diameter_mm"),
        (GEAR, {"rack.root_radius": 0.6}, "rack.root_radius"),
        (GEAR, {"teeth": 5, "shift": -1}, "shift"),
        (GEAR, {"span_teeth": 15}, "span_teeth"),
        (GEAR, {"measuring_pin_mm": 2}, "measuring_pin_mm"),
        (GEAR, RING | {"bore_mm": 20}, "bore_mm"),
        (GEAR, RING | {"outer_diameter_mm": 325}, "outer_diameter_mm"),
        (GEAR, WEB | {"hole_diameter_mm": 200}, "hole_diameter_mm"),
        (PAIR, {"center_distance_mm": 150}, "center_distance_mm"),
        (PAIR, {"center_distance_mm": 210, "pinion.shift": 0, "wheel.shift": 0}, "center_distance_mm"),
        (PAIR, {"wheel.teeth": None}, "ratio"),
        (PAIR, {"wheel.internal": True, "wheel.teeth": 31}, "wheel.teeth"),
        (PAIR, {"duty": None, "rating.method": "gost21354"}, "rating"),
        (PAIR | HELICAL, {"pinion.hand": "left", "wheel.hand": "left"}, "wheel.hand"),
    ],
)
def test_impossible_input_is_refused_by_its_key(source, keys, named):
    assert named in refusal(source, keys)


def test_a_diametral_pitch_is_a_module():
    design = dw.design(GEAR, {"module_mm": None, "diametral_pitch": 10, "teeth": 30})
    assert result(design, "tip_diameter_mm") == pytest.approx(25.4 * 32 / 10)


@pytest.mark.parametrize("keys", [{"teeth": 20}, {"teeth": 21, "shift": 0.3}, RING, RING | {"teeth": 41}])
def test_pins_at_the_limit_of_size_rest_on_the_outline(keys):
    design = dw.design(GEAR, keys)
    teeth, pin, ring = design.inputs["teeth"], result(design, "measuring_pin_mm"), design.inputs["internal"]
    across = result(design, "over_pins_min_mm") + pin if ring else result(design, "over_pins_max_mm") - pin
    centre = across / 2 / math.cos(teeth % 2 * math.pi / 2 / teeth) * np.exp(1j * math.pi / teeth)
    assert np.abs(gear_outline(design.layout.gear).points(1e-6) - centre).min() == pytest.approx(
        pin / 2, abs=2e-4
    )


@pytest.mark.parametrize(
    ("keys", "diameters"),
    [
        ({"module_mm": 5, "teeth": 21, "bore_mm": 30}, [30]),
        (
            WEB | HELICAL | {"bore_mm": 50, "keyways": 1, "hub_diameter_mm": 90, "hole_diameter_mm": 44},
            [50, 90, 44],
        ),
        (RING | {"teeth": 41, "outer_diameter_mm": 210}, [210]),
    ],
)
def test_bores_and_rims_are_true_cylinders_and_odd_gears_sit_on_their_axis(keys, diameters):
    solid = dw.assemble(dw.design(GEAR, keys)).parts["gear"].solid
    cylinders = [
        BRepAdaptor_Surface(face.wrapped).Cylinder()
        for face in solid.Faces()
        if face.geomType() == "CYLINDER"
    ]
    assert set(diameters) <= {round(2 * cylinder.Radius(), 9) for cylinder in cylinders}
    if "keyways" not in keys:
        assert solid.Center().toTuple()[:2] == pytest.approx((0, 0), abs=1e-5)


def accepted(sample, seed):
    """The first design from this seed on that is not refused; a refusal must give its reasons."""
    for attempt in range(50):
        try:
            return dw.design(sample(1000 * attempt + seed))
        except dw.InputError as error:
            assert all(fault.key and fault.problem and fault.remedy for fault in error.faults)
    raise AssertionError("every design was refused")


def seeds(quick, wide):
    return [*range(quick), *(pytest.param(seed, marks=pytest.mark.long) for seed in range(quick, wide))]


@pytest.mark.parametrize("seed", seeds(6, 200))
def test_a_random_gear_is_a_valid_solid_of_the_calculated_mass(seed):
    design = accepted(lambda number: random_gear(number, 70), seed)
    assert_round_trip(design)
    part = dw.assemble(design).parts["gear"]
    assert part.solid.isValid()
    assert part.mass_kg == pytest.approx(design.results["mass_kg"], rel=0.02)


@pytest.mark.parametrize("seed", seeds(1, 40))
def test_a_random_pair_that_passes_builds_and_turns(seed):
    designs = (accepted(lambda number: random_pair(number, 14), seed + 100 * turn) for turn in range(60))
    assert_sound(dw.assemble(next(design for design in designs if not failed(design))))


@pytest.mark.parametrize("seed", seeds(60, 1000))
def test_a_random_pair_comes_round_and_a_heavier_duty_never_lowers_a_stress(seed):
    design = accepted(random_pair, seed)
    assert_round_trip(design)
    if "duty" in design.inputs:
        heavier = dw.design(design.inputs, {"duty.torque_nm": 1.3 * design.inputs["duty"]["torque_nm"]})
        for name, value in tree.leaves(design.results["mesh"], "mesh"):
            # GOST's root stress is level over some light loads, where rounding decides the last digit.
            assert not name.endswith("stress_mpa") or result(heavier, name) >= value * (1 - 1e-14), name


@pytest.mark.parametrize("speed_rpm", [4000, 5000])
def test_stress_does_not_drop_as_a_light_load_rises_out_of_resonance(speed_rpm):
    plain = {f"{gear}.{key}": 0 for gear in ("pinion", "wheel") for key in ("bore_mm", "web_mm")}
    keys = plain | {"duty.speed_rpm": speed_rpm}
    designs = [
        dw.design(PAIR, keys | {"duty.torque_nm": float(torque)}) for torque in np.geomspace(1, 400, 40)
    ]
    assert [any("resonance" in note for note in design.notes) for design in (designs[0], designs[-1])] == [
        True,
        False,
    ]
    stresses = np.array([result(design, "mesh.pinion.contact_stress_mpa") for design in designs])
    assert (np.diff(stresses) > -1e-6).all()
