import math

import ezdxf
import pytest
from designs import assert_round_trip, assert_sound, failed, refusal
from pytest import approx

import drivewright as dw


def trochoid(rolling, fixed, radius, distance, **more):
    keys = {"fixed_radius_mm": fixed, "rolling_radius_mm": radius, "point_distance_mm": distance}
    return dw.design({"kind": "trochoid", "rolling": rolling, **keys, **more})


@pytest.mark.parametrize(
    ("curve", "lobes", "length", "area"),
    [
        pytest.param(("inside", 30, 10, 10), 3, 160, 200 * math.pi, id="deltoid"),
        pytest.param(("inside", 40, 10, 10), 4, 240, 600 * math.pi, id="astroid"),
        pytest.param(("outside", 10, 10, 10), 1, 160, 600 * math.pi, id="cardioid"),
        pytest.param(("outside", 20, 10, 10), 2, 240, 1200 * math.pi, id="nephroid"),
        pytest.param(("inside", 20, 10, 5), 2, 66.82447, 75 * math.pi, id="ellipse of 15 by 5"),
    ],
)
def test_closed_forms(curve, lobes, length, area):
    found = trochoid(*curve).results
    assert (found["lobes"], found["length_mm"], found["area_mm2"]) == approx((lobes, length, area), abs=1e-4)


def test_an_offset_curve_gives_a_plate_of_its_area():
    design = dw.design("trochoid")
    machine = dw.assemble(design)
    assert_round_trip(design)
    assert_sound(machine)
    assert machine.parts["trochoid"].solid.Volume() == approx(
        10 * (design.results["area_mm2"] - math.pi * 15**2), rel=1e-4
    )


@pytest.mark.parametrize(
    ("curve", "offset", "reason"),
    [
        (("inside", 30, 10, 10), 0, "cusps"),
        (("outside", 30, 10, 15), 0, "crosses itself"),
        (("outside", 50, 5, 4.5), -12, "undercuts"),
    ],
)
def test_a_flawed_curve_goes_to_dxf_and_is_refused_as_a_solid(curve, offset, reason, tmp_path):
    design = trochoid(*curve, offset_mm=offset)
    assert failed(design) == ["curve.solid"]
    built = dw.build(design, tmp_path / "curve", only=["step", "dxf"])
    assert failed(built) == ["curve.solid"]
    assert reason in next(check.remedy for check in built.checks if not check.passed)
    assert not list(tmp_path.rglob("*.step"))
    (file,) = tmp_path.rglob("*.dxf")
    assert len(ezdxf.readfile(file).modelspace().query("LWPOLYLINE")) == 1


@pytest.mark.parametrize(
    ("overrides", "key"),
    [
        ({"rolling_radius_mm": 5.0123456}, "rolling_radius_mm"),
        ({"bore_mm": 120}, "bore_mm"),
        ({"bore_mm": 0, "outer_diameter_mm": 90}, "outer_diameter_mm"),
    ],
)
def test_what_cannot_be_made_is_refused_by_its_key(overrides, key):
    assert key in refusal("trochoid", overrides)
