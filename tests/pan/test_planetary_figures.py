import math

import numpy as np
import pytest
import shapely
from designs import assert_round_trip, failed, refusal, result
from pan_mixers import PUBLISHED

import drivewright as dw
from drivewright.calc.pan.coverage import steady_orbit, swept_share
from drivewright.calc.pan.door import half_disc_moment, lens_area
from drivewright.calc.pan.stars import star_gap


@pytest.fixture(scope="module")
def published():
    return dw.design(PUBLISHED)


@pytest.fixture(scope="module", params=["ring", "carrier"])
def sized(request):
    return dw.design("planetary-mixer", {"drive": request.param})


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("train.ring.speed_rpm", 2.152 * 30 / math.pi),
        ("train.carrier.speed_rpm", 1.937 * 30 / math.pi),
        ("train.planet.speed_rpm", 2.421 * 30 / math.pi),
        ("blades.closes_after_turns", 4),
    ],
)
def test_the_published_mixer_turns_as_willis_says(published, path, expected):
    assert result(published, path) == pytest.approx(expected, rel=3e-4)


def test_its_torque_acts_at_the_rings_radius(published):
    # The thesis prints a torque 0.2 % above 37 kW · 0.84 / 2.152 rad/s.
    assert result(published, "train.ring.torque_nm") == pytest.approx(14_476, rel=3e-3)
    assert result(published, "train.ring.force_n") == pytest.approx(32_169, rel=3e-3)


def test_it_fails_because_its_input_pair_pits(published):
    assert {"input_pair.pinion.contact", "input_pair.wheel.contact"} <= set(failed(published))
    assert published.inputs["reducer"]["bought"]
    assert_round_trip(published)


def test_its_spline_fails_when_pinned():
    spline = {"star_shaft.spline": {"size": "6x26x30", "length_mm": 38}}
    assert any(name.startswith("star_shaft.spline") for name in failed(dw.design(PUBLISHED, spline)))


@pytest.mark.parametrize("drive", ["ring", "carrier"])
@pytest.mark.parametrize("litres", [250, 750, 3000])
def test_a_capacity_alone_gives_a_mixer_that_passes(litres, drive):
    design = dw.design("planetary-mixer", {"capacity_l": litres, "drive": drive})
    assert failed(design) == []
    pan = design.results["pan"]
    assert math.pi / 4 * pan["diameter_mm"] ** 2 * pan["charge_depth_mm"] == pytest.approx(litres * 1e6)


def test_the_stars_take_all_the_power_that_the_reducer_gives(sized):
    star = result(sized, "train.planet")
    taken = 2 * star["torque_nm"] * abs(star["speed_rpm"]) * math.pi / 30_000
    assert taken == pytest.approx(37 * result(sized, "reducer.efficiency"))


def test_the_stars_turn_against_the_orbit_when_the_carrier_is_driven(sized):
    same_way = result(sized, "train.planet.speed_rpm") * result(sized, "train.carrier.speed_rpm") > 0
    assert same_way == (sized.inputs["drive"] == "ring")


def test_more_power_on_the_same_machine_lowers_no_stress(sized):
    before = {check.id: check for check in sized.checks}
    rated = [
        c
        for c in dw.design(sized.inputs, {"motor.power_kw": 45}).checks
        if c.id.endswith(("contact", "root", "shaft.fatigue", "axle.fatigue", "arm"))
    ]
    assert len(rated) > 12
    assert all(check.utilisation > before[check.id].utilisation for check in rated if check.id in before)


def test_the_gap_between_stars_is_that_found_by_turning_them(sized):
    stars = sized.layout.mixer.rotor.stars
    blade = np.array(stars.arm.footprint) * np.exp(1j * np.arange(3) * math.tau / 3)[:, None]

    def hull(index, angle):
        points = stars.centres[index] + blade * np.exp(1j * np.radians(stars.phases_deg[index] + angle))
        return shapely.union_all(
            [shapely.MultiPoint(np.c_[row.real, row.imag]).convex_hull for row in points]
        )

    least = min(hull(0, angle).distance(hull(1, angle)) for angle in np.arange(0, 120, 0.25))
    assert star_gap(stars.arm, 3, stars.centres, stars.phases_deg) == pytest.approx(least, abs=0.1)


def test_a_scraper_under_a_high_lid_is_rated_where_it_hangs():
    design = dw.design("planetary-mixer", {"pan.wall_height_mm": 1200, "scrapers.bar_mm": 50})
    scrapers = design.layout.mixer.rotor.scrapers
    arm, force = scrapers.arm, 2 * result(design, "scrapers.force_n")
    sigma = force * (1212 - 4 - arm.height_mm / 3) / (50**3 / 6)
    tau = force * (arm.leg_radius_mm - scrapers.post_radius_mm) / (0.208 * 50**3)
    check = next(check for check in design.checks if check.id == "scrapers.hanger")
    assert check.value == pytest.approx(math.sqrt(sigma**2 + 3 * tau**2), rel=2e-3)
    assert not check.passed


def test_a_star_that_turns_with_the_carrier_sweeps_a_ring():
    orbit = steady_orbit(400, 0, 1, [(100, 300)])
    ring, rim = (700**2 - 500**2) / 1000**2, 1 - 0.9**2
    assert swept_share([orbit], 1000, 900, 1) == pytest.approx(ring + rim, abs=0.01)
    assert swept_share([orbit], 1000, 2000, 0.5) == pytest.approx(ring / 2, abs=0.01)


def test_the_doors_closed_forms_agree_with_its_polygon():
    pan, door = shapely.Point(0, 0).buffer(1000, 512), shapely.Point(1050, 0).buffer(400, 512)
    assert lens_area(1000, 400, 1050) == pytest.approx(pan.intersection(door).area / 1e6, rel=1e-4)
    half = door.intersection(shapely.box(0, -500, 1050, 500))
    assert half_disc_moment(0.01, 400) == pytest.approx(
        0.01 * half.area * (1050 - half.centroid.x) / 1000, rel=1e-4
    )


@pytest.mark.parametrize(
    ("key", "value", "check"),
    [
        ("blades.reach_mm", 660, "blades.wall_gap"),
        ("blades.bar_mm", 40, "blades.arm"),
        ("blades.reach_mm", 400, "blades.coverage"),
        ("motor.power_kw", 15, "motor.power"),
        ("star_shaft.diameter_mm", 50, "star_shaft.fatigue"),
        ("axle.diameter_mm", 80, "axle.deflection"),
        ("train.planet.width_mm", 12, "train.sun_planet.planet.contact"),
        ("cover.rib_mm", 5, "cover.rib"),
        ("pan.floor_thickness_mm", 5, "pan.floor"),
        ("frame.tube_mm", 40, "frame.leg"),
        ("door.pin_mm", 16, "door.pin"),
    ],
)
def test_what_is_pinned_is_kept_and_checked(key, value, check):
    design = dw.design("planetary-mixer", {key: value})
    assert design.origins[key] == "given"
    assert check in failed(design)


@pytest.mark.parametrize(
    ("settings", "key"),
    [
        (
            {"stars": 3, "train": {"sun": {"teeth": 20}, "planet": {"teeth": 80}, "ring": {"teeth": 180}}},
            "stars",
        ),
        ({"train.helix_angle_deg": 10}, "train.helix_angle_deg"),
        ({"duty.application_factor": 2.5, "duty.peak_factor": 1}, "duty"),
        ({"reducer.envelope.shaft_length_mm": 30}, "reducer.envelope.shaft_length_mm"),
        ({"reducer": {"bought": False, "ratio": 20.5}}, "reducer.ratio"),
        ({"reducer": {"bought": True, "rows": 2}}, "reducer.rows"),
        ({"drive": "carrier", "axle.sun_key.count": 2}, "axle.sun_key"),
        ({"pan.wall_height_mm": 300}, "pan.wall_height_mm"),
        ({"scrapers.count": 3}, "scrapers.count"),
        ({"door.radius_mm": 900}, "door.radius_mm"),
    ],
)
def test_what_cannot_be_built_is_refused_by_its_key(settings, key):
    assert key in refusal("planetary-mixer", settings)


def test_the_reducers_bolts_are_rated_in_the_grade_that_is_given():
    design = dw.design("planetary-mixer", {"capacity_l": 100, "reducer.output_shaft.mount.grade": "8.8"})
    assert result(design, "cover.reducer_bolts.grade") == "8.8"
