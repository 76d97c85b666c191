"""What is rated is what is built, also after an edit to a design's filled-in `inputs`."""

from collections import Counter

import pytest
from designs import failed, refusal, result

import drivewright as dw
from drivewright.calc.core import tree

MIXERS = ("planetary-mixer", "drum-mixer", "pendulum-mixer", "biplanetary-mixer")


def edited(kind, keys):
    return dw.design(dw.design(kind).inputs, keys)


def check(design, name):
    return next(check for check in design.checks if check.id == name)


@pytest.mark.parametrize("grade", [None, "12.9"])
@pytest.mark.parametrize("kind", MIXERS)
def test_every_rated_bolt_is_in_the_machine_in_its_grade(kind, grade):
    design = dw.design(kind)
    if grade:
        keys = [key for key, _ in tree.leaves(design.inputs) if key.endswith(".grade")]
        design = dw.design(design.inputs, dict.fromkeys(keys, grade))
    else:
        keys = [key for key, _ in tree.leaves(design.results) if key.endswith(".grade")]
    bolts = [piece.part for piece in dw.assemble(design).pieces if piece.part.name.startswith("bolt_")]
    built = Counter((bolt.name.split("x")[0], bolt.material) for bolt in bolts)
    assert keys
    for key in keys:
        rated = result(design, key.removesuffix(".grade"))
        assert built[f"bolt_m{rated['size_mm']:g}", f"steel {grade or rated['grade']}"] >= rated["count"], key


def test_a_lantern_takes_no_weaker_screws_than_its_reducer_was_rated_with():
    assert "10.9" in refusal("drum-mixer", {"lantern.bolts.grade": "8.8"})["lantern.bolts.grade"].remedy


@pytest.mark.parametrize("rim", ["planet", "output_planet"])
def test_both_rims_of_a_stepped_planet_are_rated_in_the_steel_of_its_body(rim):
    soft = edited("compound-planetary", {f"{rim}.material": "C45"})
    assert {"planet_ring.planet.contact", "output_mesh.output_planet.contact"} <= set(failed(soft))
    steels = {piece.part.material for piece in dw.assemble(soft).pieces if piece.part.name == "planet"}
    assert steels == {"C45"}


def test_a_stepped_planet_of_two_steels_is_refused():
    keys = {"planet.material": "C45", "output_planet.material": "16MnCr5"}
    assert "output_planet.material" in refusal("compound-planetary", keys)


def test_the_limit_of_a_rolling_contact_follows_its_steel():
    soft = edited("drum-mixer", {"drum.tyre.material": {"name": "S355", "hardness_hb": 100}})
    assert check(soft, "rollers.contact").limit == 2.5 * 100


@pytest.mark.parametrize(
    ("kind", "table", "weld"),
    [("drum-mixer", "frame.", "frame.cross_weld"), ("pendulum-mixer", "", "rotor.hub_weld")],
)
def test_the_limit_of_a_weld_follows_its_steel(kind, table, weld):
    def limit(tensile_mpa):
        steel = {"name": "S235", "tensile_strength_mpa": tensile_mpa}
        return check(edited(kind, {f"{table}material": steel}), f"{weld}.stress").limit

    assert limit(300) == pytest.approx(limit(400) * 3 / 4, abs=1)


def test_the_static_safety_of_a_bearing_follows_its_type():
    keys = {"supports.1.bearing.designation": "6205", "supports.1.bearing.type": "deep-groove"}
    assert check(dw.design("shaft"), "supports.1.bearing.static").limit == 1.5
    assert check(edited("shaft", keys), "supports.1.bearing.static").limit == 1.0


def test_the_root_safety_of_a_bevel_follows_its_spiral_angle():
    assert check(edited("bevel-pair", {"spiral_angle_deg": 4}), "pinion.root").limit == 1.5


def test_the_load_sharing_of_a_reducer_follows_its_rows():
    single = dw.design("pin-reducer", {"discs": 1})
    assert result(single, "load_sharing_factor") == 1
    assert result(dw.design(single.inputs, {"discs": 2}), "load_sharing_factor") == 1.15


def test_the_peak_torque_of_a_drum_follows_its_mix():
    heavy = edited("drum-mixer", {"drum.density_kg_m3": 3600})
    assert result(heavy, "peak_torque_nm") >= result(heavy, "duty.derived_torque_nm")


def test_the_pulses_on_a_synchronizer_follow_the_carriers_speed():
    rpm = dw.design("biplanetary-mixer").inputs["carrier_speed_rpm"] * 1.03
    faster = edited("biplanetary-mixer", {"carrier_speed_rpm": rpm})
    omega = result(faster, "synchronizer.pulse_frequency_rad_s")
    assert omega == pytest.approx(130.08 * rpm / 110, abs=0.01)
