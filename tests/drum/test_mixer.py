"""The `drum-mixer` kind: its statics against the solids, its motion, and its answers to poor input."""

import math

import numpy as np
import pytest
from designs import assert_round_trip, assert_sound, failed, refusal, result

import drivewright as dw
from drivewright.assemblies.interference import check_machine
from drivewright.assemblies.machine import Machine
from drivewright.calc.drum.fill import settled
from drivewright.calc.drum.frame_loads import forces
from drivewright.calc.drum.road import Case


@pytest.fixture(scope="module")
def design():
    return dw.design("drum-mixer")


@pytest.fixture(scope="module")
def machine(design):
    return dw.assemble(design)


def piece(machine, name):
    return next(piece for piece in machine.pieces if piece.name == name)


def tilting(machine):
    def tilts(member):
        return member is not None and (member.name == "tilting_frame" or tilts(member.parent))

    return [piece for piece in machine.pieces if tilts(piece.member)]


def test_the_example_passes_and_round_trips(design):
    assert failed(design) == []
    assert_round_trip(design)


def test_nothing_clashes_as_the_drum_turns_and_the_frame_tilts(machine):
    assert_sound(machine)


def test_an_obstacle_that_the_hatch_meets_only_some_way_round_is_found(machine):
    cover, drum = piece(machine, "hatch_cover.1"), machine.members["drum"]
    rig = Machine("rig", machine.cycle_deg, loose=True)
    rig.strokes, rig.members = machine.strokes, machine.members
    rig.place(cover.part, cover.placement, drum)
    far_side = drum.motion(machine.state(0.4 * machine.cycle_deg)) @ cover.placement
    rig.place(cover.part, far_side, machine.members["tilting_frame"])
    assert check_machine(rig).clashes


def test_the_drum_turns_once_in_a_cycle_with_the_reducers_output(machine, design):
    state = machine.state(90 * result(design, "reducer.ratio"), tilt_deg=8)
    drum, output = (machine.members[name].pose(state) for name in ("drum", "reducer_output"))
    assert drum == pytest.approx(output, abs=1e-6)
    turned = machine.members["drum"].motion(state)
    assert np.trace(turned[:3, :3]) == pytest.approx(1)
    assert machine.members["drum"].pose(machine.state(machine.cycle_deg)) == pytest.approx(
        np.eye(4), abs=1e-6
    )


def test_the_rollers_roll_on_the_tyre_without_slip(machine, design):
    tyre, roller = piece(machine, "tyre.1"), piece(machine, "roller.1")
    centre = np.linalg.inv(tyre.placement) @ roller.placement[:, 3]
    scale = result(design, "drum.tyre.diameter_mm") / 2 / math.hypot(*centre[:2])
    contact = tyre.placement @ (centre * (scale, scale, 1, 1))
    moved = [one.member.pose(machine.state(0.01)) @ contact - contact for one in (tyre, roller)]
    assert np.linalg.norm(moved[0] - moved[1]) < 1e-3 * np.linalg.norm(moved[0])


@pytest.mark.parametrize("tilt", [5, 9, 15])
def test_the_rod_stays_on_its_pin_and_the_axis_has_the_tilt(machine, design, tilt):
    state, closed = machine.state(tilt_deg=tilt), result(design, "hydraulics.cylinder.closed_length_mm")
    eye = piece(machine, "cylinder_rod.1").pose(state) @ (0, 0, closed, 1)
    assert eye[[0, 2]] == pytest.approx(piece(machine, "cylinder_pin.2").pose(state)[[0, 2], 3], abs=1e-6)
    assert piece(machine, "tyre.1").pose(state)[2, 2] == pytest.approx(math.sin(math.radians(tilt)))


def test_the_cylinders_force_by_virtual_work_on_the_solids(machine, design):
    """The work of the cylinder over a small stroke is the gain in height of every piece, and of the mix."""
    chassis, pieces, tyre = design.layout.chassis, tilting(machine), piece(machine, "tyre.1")
    body = chassis.frame.cargo.gear.drum.body
    pool = settled(body.shape, 10, body.fill.mix_m3)
    centres = {name: (*part.solid.Center().toTuple(), 1) for name, part in machine.parts.items()}

    def energy_and_length(tilt):
        state = machine.state(tilt_deg=tilt)
        moment = sum(p.part.mass_kg * (p.pose(state) @ centres[p.part.name])[2] for p in pieces)
        moment += body.fill.mass_kg * (tyre.pose(state) @ (0, -pool.drop_mm, pool.z_mm, 1))[2]
        pins = [piece(machine, f"cylinder_pin.{n}").pose(state)[[0, 2], 3] for n in (1, 2)]
        return np.array([9.81 * moment, math.dist(*pins)])

    work, stroke = energy_and_length(9.99) - energy_and_length(10.01)
    assert forces(chassis.frame, chassis.linkage, Case(10), 0).cylinder_n == pytest.approx(
        work / stroke, rel=0.03
    )
    assert sum(p.part.mass_kg for p in pieces) == pytest.approx(design.results["tilting_mass_kg"], rel=0.05)


def test_the_pivots_and_the_cylinder_carry_the_whole_weight(design):
    chassis = design.layout.chassis
    found, along = forces(chassis.frame, chassis.linkage, Case(15), 0), chassis.linkage.span(15)
    push = found.cylinder_n * along / abs(along)
    assert 2 * found.upright_n + push.imag == pytest.approx(9.81 * (design.results["tilting_mass_kg"] + 1440))
    assert 2 * found.level_n == pytest.approx(abs(push.real))


def test_the_hub_and_the_rollers_bear_braking_and_a_bend(design):
    """By the balance of forces along the axis, and of moments about the hub's bearing."""
    gear, tilt = design.layout.chassis.frame.cargo.gear, math.radians(15)
    drum, hub = gear.loaded(15), gear.hub.plan.bearing_z_mm
    thrust = 9.81 * drum.kg * (math.sin(tilt) + 0.5 * math.cos(tilt))
    assert result(design, "hub.bearing.axial_load_n") == pytest.approx(thrust)
    ahead, share = drum.z_mm - hub, 9.81 * drum.kg / (gear.rollers.z_mm - hub)
    down, across = share * (ahead * math.cos(tilt) + drum.drop_mm * math.sin(tilt)), 0.5 * share * ahead
    seated = next(check for check in design.checks if check.id == "rollers.seated")
    assert seated.value == pytest.approx(down / math.sqrt(3) - across)


def test_another_cylinder_is_sized_on_the_same_pump():
    """40 kN at 16 MPa, the pressure left under the relief valve, needs a bore of 58.8 mm."""
    design = dw.design(
        "drum-mixer",
        {"hydraulics.other_cylinders": [{"force_n": 40_000, "stroke_mm": 600, "flow_l_min": 20}]},
    )
    cylinder = result(design, "hydraulics.other_cylinders.0")
    assert cylinder["bore_mm"] == 63
    assert cylinder["stroke_time_s"] == pytest.approx(math.pi / 4 * 0.63**2 * 6 / 20 * 60)
    assert_round_trip(design)


def test_several_other_cylinders_are_each_sized():
    others = [{"force_n": force, "stroke_mm": 100} for force in (40_000, 10_000)]
    design = dw.design("drum-mixer", {"hydraulics.other_cylinders": others})
    assert [each["bore_mm"] for each in result(design, "hydraulics.other_cylinders")] == [63, 32]
    assert_round_trip(design)


@pytest.mark.parametrize(
    ("overrides", "check"),
    [
        ({"drum.tilt_deg": 10}, "drum.mouth.spill"),
        ({"drum.aggregate_mm": 80}, "hopper.outlet.aggregate"),
        ({"duty.peak_speed_rpm": 30}, "duty.speed.cling"),
        ({"rollers.allowed_contact_mpa": 150, "rollers.diameter_mm": 140}, "rollers.contact"),
        ({"rollers.angle_deg": 22}, "rollers.seated"),
        ({"hub.journal_mm": 50}, "hub.key.pressure"),
        ({"gimbal.bar_mm": 12}, "gimbal.ring.stress"),
        ({"frame.section_mm": 60}, "frame.bracket.safety"),
        ({"frame.bracket_weld.throat_mm": 2, "frame.section_mm": 100}, "frame.bracket_weld.stress"),
        ({"frame.pivot_pin_mm": 12}, "frame.pivot.stress"),
        ({"hydraulics.motor.displacement_cm3": 10}, "hydraulics.motor.pressure"),
        ({"hydraulics.pump.displacement_cm3": 10}, "hydraulics.pump.speed"),
        ({"hydraulics.cylinder.bore_mm": 25}, "hydraulics.cylinder.pressure"),
        ({"hydraulics.cooler_kw": 0, "hydraulics.cooling_area_m2": 0.5}, "hydraulics.oil.heat"),
    ],
)
def test_a_size_that_is_too_small_fails_with_a_remedy(design, overrides, check):
    poor = dw.design("drum-mixer", {"reducer": design.inputs["reducer"], **overrides})
    assert check in failed(poor)
    assert all(check.remedy for check in poor.checks)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("frame.discharge_tilt_deg", 15),
        ("frame.section_mm", 400),
        ("frame.pivot_pin_mm", 250),
        ("gimbal.pin_mm", 100),
        ("hub.bolts.count", 200),
        ("gear_coupling.pitch_diameter_mm", 50),
        ("hydraulics.pump.efficiency", 0.99),
        ("chute.length_mm", 50),
        ("hopper.inlet_mm", 200),
    ],
)
def test_impossible_mixers_are_refused(design, key, value):
    assert key in refusal("drum-mixer", {"reducer": design.inputs["reducer"], key: value})
