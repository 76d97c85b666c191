import math
from functools import cache

import numpy as np
import pytest
from designs import assert_round_trip, failed, refusal, result
from pytest import approx
from scipy.optimize import minimize

import drivewright as dw
from drivewright.calc.cycloidal import contact, paths
from drivewright.calc.cycloidal.cam_mesh import CamMesh
from drivewright.calc.cycloidal.slot_mesh import SlotMesh

KINDS = {"free-cage-reducer": "cam", "pin-reducer": "disc", "roller-reducer": "crown"}
sized = cache(dw.design)


def pinned(kind, overrides):
    return dw.design(sized(kind).inputs, overrides)


@pytest.mark.parametrize("kind", KINDS)
def test_the_example_passes_and_comes_back_the_same(kind):
    assert failed(sized(kind)) == []
    assert_round_trip(sized(kind))


@pytest.mark.parametrize(("kind", "surface"), KINDS.items())
def test_real_sharing_tends_to_the_ideal_as_the_clearance_goes(kind, surface):
    designs = [pinned(kind, {"clearance_mm": clearance}) for clearance in (0.03, 0.01, 0.001, 0)]
    real = [result(design, f"real.{surface}.max_force_n") for design in designs]
    assert real == sorted(real, reverse=True)
    assert real[0] > 1.1 * real[-1]
    tight, ideal = (dict(result(designs[-1], f"{model}.{surface}")) for model in ("real", "ideal"))
    # The peak is flat, and only the ideal one's angle is taken from a smoothed envelope.
    assert tight.pop("peak_angle_deg") == approx(ideal.pop("peak_angle_deg"), abs=2)
    assert tight == approx(ideal, rel=1e-6)
    assert result(designs[-1], "backlash_arcmin") == 0


@pytest.mark.parametrize(("kind", "surface"), KINDS.items())
def test_the_rating_is_of_the_real_contact(kind, surface):
    check = next(check for check in sized(kind).checks if check.id == f"{surface}.contact")
    real = result(sized(kind), f"real.{surface}.max_contact_stress_mpa")
    assert check.value == approx(real * math.sqrt(result(sized(kind), "load_sharing_factor")))


@pytest.mark.parametrize("kind", KINDS)
def test_the_push_on_the_eccentrics_takes_the_input_torque(kind):
    """Without friction, the work of the throw is that of the output."""
    mesh = sized(kind).layout.stack.mesh
    torque = -mesh.push_n.imag * mesh.throw_mm / 1000 * mesh.rolling.rows
    assert torque == approx(400 * 1.25 / abs(mesh.ratio), rel=1e-6)


def test_the_forces_with_clearance_are_those_of_least_energy():
    mesh, rolling = CamMesh(21, 40.0, 1.4, 4.0), sized("pin-reducer").layout.stack.mesh.rolling
    row = mesh.row(rolling, [mesh.surface("disc", paths.CAM, 0.02)], 40 - 40 / 21, 10)
    sharing = contact.share_load(row, 200)
    lever, rate = row.lever[:, 3], sharing.rate[:, 3]
    least = minimize(
        lambda kn: 1e3 * (kn**2 / (2 * rate)).sum() + 0.02 * kn.sum(),
        np.maximum(lever, 0) / 30,
        bounds=[(0, None)] * 21,
        constraints={"type": "eq", "fun": lambda kn: kn @ lever - 200},
        tol=1e-14,
    )
    assert sharing.force[:, 3] == approx(1000 * least.x, abs=1)


@pytest.mark.parametrize("side", [paths.CAM, paths.CROWN])
def test_the_closed_form_of_curvature_is_that_of_the_path(side):
    count, radius, offset = 17, 30.0, 1.4
    make = paths.cam_path if side == paths.CAM else paths.crown_path
    path, phi = make(count, offset * radius, radius / count), np.linspace(0, math.pi, 2001)
    t, step = phi / (count - side), 1e-4
    before, here, after = (path.at(t + shift) for shift in (-step, 0, step))
    turned = 2 * side * np.angle((after - here) / (here - before)) / np.abs(after - before)
    closed = paths.path_curvature(count, radius, offset, paths.pole_distance(radius, offset, phi), side)
    assert closed == approx(turned, abs=1e-3)
    assert paths.least_convex_radius(count, radius, offset, side) == approx(1 / turned.max(), rel=1e-3)


def test_a_roller_in_its_slot_is_in_balance():
    mesh, rolling = SlotMesh(20, 50.0, 1.2, 4.0), sized("roller-reducer").layout.stack.mesh.rolling
    eccentric, slot, crown = (surface.share for surface in mesh.row(rolling, 10).surfaces)
    along = np.exp(1j * mesh.angles)
    from_eccentric = (mesh.reach * along - 1.2) / 54
    velocity = mesh.path.jet(mesh.angles / 21)[1] * np.exp(-1j * mesh.angles / 21) * along
    from_crown = 1j * velocity / np.abs(velocity)
    assert np.abs(eccentric * from_eccentric + crown * from_crown + slot * 1j * along).max() < 1e-12


def test_either_member_of_a_free_cage_can_be_the_output():
    rollers = {"ratio": None, "rollers.count": 21}
    by_cam = dw.design("free-cage-reducer", rollers)
    assert_round_trip(by_cam)
    assert result(by_cam, "ratio") == -10
    assert result(dw.design("free-cage-reducer", rollers | {"output": "crown"}), "ratio") == 11


@pytest.mark.parametrize("kind", KINDS)
def test_twice_the_torque_fails_the_sized_reducer(kind):
    assert "eccentric.bearing.life" in failed(pinned(kind, {"duty.output_torque_nm": 800}))


def test_power_at_the_input_comes_out_less_the_losses():
    design = dw.design("roller-reducer", {"duty": {"power_kw": 3, "speed_rpm": 1450}})
    found = design.results
    assert found["input_power_kw"] == approx(3)
    assert found["output_torque_nm"] * 1450 / 24 * math.pi / 30 == approx(3000 * found["efficiency"])
    assert found["cooling"]["loss_kw"] == approx(3 * (1 - found["efficiency"]))


def test_a_cooler_is_required_in_so_many_words_and_can_be_forbidden():
    assert any(note.startswith("REQUIRED: an oil cooler") for note in sized("roller-reducer").notes)
    assert failed(pinned("roller-reducer", {"cooling.cooler_kw": 0})) == ["cooling.temperature"]


def test_one_row_is_balanced_by_counterweights():
    heavy = {"discs": 1, "ratio": 11, "duty.speed_rpm": 2900}
    assert result(dw.design("pin-reducer", heavy), "balance.counterweight_mm") > 0
    assert "balance.vibration" in failed(dw.design("pin-reducer", heavy | {"balance.counterweight_mm": 0}))


@pytest.mark.parametrize(
    ("kind", "count", "key"),
    [
        ("pin-reducer", 10, "pins.count"),
        ("roller-reducer", 9, "rollers.count"),
        ("free-cage-reducer", 20, "rollers.count"),
    ],
)
def test_a_drive_of_10_to_1_with_a_lobe_too_few_is_refused(kind, count, key):
    assert f"Make it {count + 1}" in refusal(kind, {"ratio": 10, key: count})[key].remedy


@pytest.mark.parametrize(
    ("kind", "overrides", "key", "word"),
    [
        (
            "pin-reducer",
            {"ratio": 10, "pin_circle_radius_mm": 60, "eccentricity_mm": 4, "pins.radius_mm": 4},
            "eccentricity_mm",
            "below 3.6",
        ),
        (
            "pin-reducer",
            {"ratio": 20, "pin_circle_radius_mm": 60, "eccentricity_mm": 4, "pins.radius_mm": 4},
            "eccentricity_mm",
            "loop",
        ),
        ("roller-reducer", {"eccentricity_mm": 3, "rollers.radius_mm": 3}, "eccentricity_mm", "below half"),
    ],
)
def test_an_eccentricity_as_large_as_the_roller_is_refused_with_its_limit(kind, overrides, key, word):
    assert word in str(refusal(kind, overrides)[key])


def test_in_a_free_cage_it_fails_with_its_limit_and_has_no_loops():
    design = dw.design("free-cage-reducer", {"generating_radius_mm": 82, "rollers.radius_mm": 2})
    check = next(check for check in design.checks if check.id == "rollers.lobe_room")
    assert (check.passed, check.limit) == (False, 4)
    assert all(part.solid.isValid() for part in dw.assemble(design).parts.values())


@pytest.mark.parametrize(
    ("kind", "overrides", "key"),
    [
        ("pin-reducer", {"ratio": 3}, "ratio"),
        ("pin-reducer", {"ratio": None}, "ratio"),
        ("free-cage-reducer", {"ratio": -20, "output": "crown"}, "ratio"),
        ("pin-reducer", {"duty.power_kw": 2}, "duty"),
        ("pin-reducer", {"clearance_mm": 4, "pin_circle_radius_mm": 70}, "clearance_mm"),
        (
            "pin-reducer",
            {"pin_circle_radius_mm": 70, "output_pins.diameter_mm": 60},
            "output_pins.circle_diameter_mm",
        ),
        (
            "roller-reducer",
            {"eccentric_radius_mm": 40, "eccentric.bearing.designation": "NU 320"},
            "eccentric.bearing.designation",
        ),
        (
            "roller-reducer",
            {"input_shaft.diameter_mm": 25, "input_shaft.end_diameter_mm": 28},
            "input_shaft.end_diameter_mm",
        ),
        ("roller-reducer", {"housing.bolts.count": 100}, "housing.bolts.count"),
    ],
)
def test_what_cannot_be_made_is_refused_by_its_key(kind, overrides, key):
    assert key in refusal(kind, overrides)


def test_a_duty_that_no_bearing_carries_never_passes():
    try:
        design = dw.design("pin-reducer", {"duty.output_torque_nm": 2e6})
    except dw.InputError as error:
        assert "bearing" in str(error)
    else:
        assert any("bearing" in check for check in failed(design))


@pytest.mark.parametrize("kind", KINDS)
def test_a_search_gives_passing_designs_no_heavier_than_plain_sizing(kind):
    found = dw.search(kind, top=3)
    masses = [design.results["mass_kg"] for design in found.designs]
    assert found.screened > 50_000
    assert len(masses) == 3
    assert masses == sorted(masses)
    assert masses[0] <= sized(kind).results["mass_kg"]
    assert all(design.passed for design in found.designs)


def test_a_search_keeps_what_is_pinned():
    found = dw.search("pin-reducer", top=2, overrides={"discs": 3, "pins.radius_mm": 4})
    assert [(design.inputs["discs"], design.inputs["pins"]["radius_mm"]) for design in found.designs] == [
        (3, 4)
    ] * 2


def test_a_nitrided_case_takes_the_peak_that_it_does_on_a_gear():
    """GOST 21354 allows three times the Vickers hardness, and 55 HRC is 595 HV."""
    design = pinned("pin-reducer", {"material": {"treatment": "nitrided", "hardness_hrc": 55}})
    assert next(check.limit for check in design.checks if check.id == "disc.peak_contact") == approx(3 * 595)


def test_the_housings_bolts_are_held_against_opening_under_the_peak():
    designs = [pinned("pin-reducer", {"duty.peak_factor": peak}) for peak in (2, 3)]
    low, high = (next(c.value for c in d.checks if c.id == "housing.bolts.opening") for d in designs)
    assert high == approx(1.5 * low)


@pytest.mark.parametrize(("kind", "surface"), KINDS.items())
def test_the_peak_is_rated_as_that_torque_would_be_in_running(kind, surface):
    def value(design, what):
        return next(check.value for check in design.checks if check.id == f"{surface}.{what}")

    running = pinned(kind, {"duty.application_factor": 2})
    assert value(sized(kind), "peak_contact") == approx(value(running, "contact"))


def test_the_screws_of_a_turning_crown_are_kept_and_checked():
    design = dw.design("free-cage-reducer", {"output": "crown"})
    assert "crown.bolts.slip" in failed(dw.design(design.inputs, {"duty.peak_factor": 20}))
    assert "crown" in refusal("free-cage-reducer", {"crown.bolts.count": 8})
