import math

import cadquery as cq
import numpy as np
import pytest
from designs import failed
from rigs import box, gear_pair, pan_with_blade, still

from drivewright.assemblies.interference import check_machine
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import IDENTITY, INPUT, X_AXIS, Stroke, at, rotation, translation, turning
from drivewright.parts.part import Part
from drivewright.parts.solids import tube, turned


def clearance(result, *names):
    return next(entry for entry in result.clearances if set(entry.pair) == set(names))


def shaft_in_bore(offset):
    hub, shaft = Part("hub", tube(700, 600, 0, 50)), Part("shaft", tube(600, 0, -20, 70))
    return check_machine(still((hub, IDENTITY), (shaft, at(offset, 0, 17.3)), loose=False))


def test_a_shaft_line_to_line_in_its_bore_is_no_clash_and_is_held():
    assert shaft_in_bore(0).passed


def test_the_same_shaft_a_tenth_off_centre_clashes():
    (clash,) = shaft_in_bore(0.1).clashes
    assert clash.volume_mm3 == pytest.approx(0.1 * 600 * 50, rel=0.1)
    assert clash.depth_mm == pytest.approx(0.1, abs=0.02)
    assert clash.place_mm[0] > 250


def test_overlapping_boxes_give_volume_depth_and_place():
    cube = box("cube", 10, 10, 10)
    (clash,) = check_machine(still((cube, at(100)), (cube, translation(108, 0, 0)))).clashes
    assert clash.pair == ("cube.1", "cube.2")
    assert (clash.volume_mm3, clash.depth_mm) == pytest.approx((200, 2), rel=0.01)
    assert clash.place_mm == pytest.approx((109, 5, 5), abs=0.05)


@pytest.mark.parametrize("moving", [False, True])
def test_a_buried_part_clashes(moving):
    machine = still((box("block", 200, 200, 50, (-100, -100, 0)), IDENTITY))
    member = machine.member("rotor", turning(1)) if moving else None
    machine.place(box("pebble", 4, 4, 4), translation(30, 0, 20), member)
    (clash,) = check_machine(machine).clashes
    assert (clash.volume_mm3, clash.depth_mm) == pytest.approx((64, 4), rel=0.01)


def test_a_part_placed_twice_in_one_spot_clashes():
    pin = Part("pin", tube(8, 0, 0, 30))
    assert check_machine(still((pin, IDENTITY), (pin, IDENTITY))).clashes


def test_a_small_deep_clash_is_not_diluted_by_the_film_of_a_wide_fit():
    stud = cq.Solid.makeBox(2, 1, 1, (299, 0, 20))
    shaft = Part("shaft", tube(600.03, 0, 0, 50).fuse(stud).Solids()[0])
    (clash,) = check_machine(still((Part("hub", tube(700, 600, 0, 50)), IDENTITY), (shaft, IDENTITY))).clashes
    assert clash.depth_mm == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize(("gap", "loose"), [(0.28, []), (0.32, ["cube.3"])])
def test_a_piece_must_touch_the_rest(gap, loose):
    cube = box("cube", 10, 10, 10)
    result = check_machine(still((cube, at(0)), (cube, at(10)), (cube, at(20 + gap)), loose=False))
    assert (result.loose, result.passed) == (loose, not loose)


def test_an_open_solid_is_named_and_fails():
    faces = cq.Solid.makeBox(5, 5, 5).Faces()[:5]
    result = check_machine(still((Part("open", cq.Solid.makeSolid(cq.Shell.makeShell(faces))), IDENTITY)))
    assert list(result.unchecked) == ["open.1"]
    assert not result.passed


def test_gears_in_phase_pass_with_half_their_normal_backlash_as_clearance():
    result = check_machine(gear_pair(backlash=0.2))
    assert result.passed
    (entry,) = result.clearances
    assert entry.clearance_mm == pytest.approx(0.1 * math.cos(math.radians(20)), abs=0.01)
    assert entry.method == "periodic"


def test_gears_without_backlash_only_touch():
    result = check_machine(gear_pair(backlash=0))
    assert result.passed
    assert result.clearances[0].clearance_mm == 0


def test_a_gear_out_of_phase_by_a_fortieth_of_a_pitch_clashes():
    (clash,) = check_machine(gear_pair(out_of_phase=1 / 40)).clashes
    assert clash.depth_mm == pytest.approx((3 * math.pi / 40 - 0.1) * math.cos(math.radians(20)), abs=0.02)


def test_a_period_that_is_declared_wrongly_is_found_out():
    (clash,) = check_machine(gear_pair(ratio_error=1e-4)).clashes
    assert clash.state[INPUT] > 360


def test_a_blade_clears_the_wall_by_what_its_reach_leaves():
    result = check_machine(pan_with_blade(195))
    assert result.passed
    entry = clearance(result, "wall.1", "blade.1")
    assert (entry.clearance_mm, entry.method) == (pytest.approx(5, abs=0.15), "enveloped")


def test_a_blade_that_is_too_long_clashes():
    (clash,) = check_machine(pan_with_blade(206)).clashes
    assert clash.pair == ("wall.1", "blade.1")
    assert math.hypot(*clash.place_mm[:2]) == pytest.approx(503, abs=3)


@pytest.mark.parametrize("angle", [0.77, 123.456, 359.1])
def test_a_thin_fast_part_cannot_slip_through_another(angle):
    """They overlap for 0.03° in a cycle of ten turns."""
    machine = Machine("needle", 3600, loose=True)
    machine.place(box("foil", 20, 0.3, 20, (990, 0, 0)), at(0, 0, angle))
    machine.place(box("needle", 2, 0.3, 2, (999, 0, 9)), on=machine.member("arm", turning(0.1)))
    (clash,) = check_machine(machine).clashes
    assert clash.state[INPUT] == pytest.approx(10 * angle, abs=0.2)


@pytest.mark.parametrize(("gap", "clashes"), [(1.5, False), (0, False), (-0.2, True)])
def test_a_lug_that_circles_in_a_cone(gap, clashes):
    machine = Machine("cone", 360, loose=True)
    cone = turned([(100, 0), (150, 0), (150, 100), (140, 40)], 300, 30)
    machine.place(Part("cone", cone))
    lug = turned([(90, 10), (110 - gap * math.sqrt(2), 10), (120 - gap * math.sqrt(2), 20), (90, 20)], 10, -5)
    machine.place(Part("lug", lug), on=machine.member("rotor", turning(1)))
    result = check_machine(machine)
    assert bool(result.clashes) == clashes
    if not clashes:
        (entry,) = result.clearances
        assert (entry.clearance_mm, entry.method) == (pytest.approx(gap, abs=0.05), "revolved")


def test_a_pin_that_circles_into_the_middle_of_a_wide_face_clashes():
    machine = Machine("pin", 360, loose=True)
    machine.place(box("wall", 900, 10, 700, (100, 0, 0)))
    machine.place(box("pin", 3, 3, 3), translation(-300, 0, 520), machine.member("rotor", turning(1)))
    assert check_machine(machine).clashes


@pytest.mark.parametrize(("swing", "clashes"), [(29, False), (30.1, True)])
def test_a_reversing_lever_clashes_only_if_it_swings_as_far_as_the_stop(swing, clashes):
    machine = Machine("lever", 360, loose=True)
    zigzag = machine.member(
        "lever", lambda state: rotation(np.interp(state[INPUT] % 360, [0, 111, 360], [0, swing, 0]))
    )
    machine.place(box("lever", 100, 5, 5, (200, -5, 0)), on=zigzag)
    machine.place(box("stop", 50, 50, 50, (240, 0, -20)), at(0, 0, 30))
    result = check_machine(machine)
    assert (bool(result.clashes), result.sampled) == (clashes, [])
    if not clashes:
        assert result.clearances[0].clearance_mm == pytest.approx(240 * math.sin(math.radians(1)), abs=0.15)


@pytest.mark.parametrize(("tilt", "clashes"), [(5, False), (12, True)])
def test_a_clash_that_needs_both_a_tilt_and_a_turn(tilt, clashes):
    machine = Machine("tilt", 360, loose=True)
    machine.strokes["tilt_deg"] = Stroke(0, tilt, 0)
    cradle = machine.member("cradle", lambda state: rotation(-state["tilt_deg"], X_AXIS))
    machine.place(box("arm", 200, 10, 10), on=machine.member("rotor", turning(1), cradle))
    machine.place(box("post", 30, 30, 50, (-15, 170, -80)))
    result = check_machine(machine)
    assert (bool(result.clashes), result.sampled) == (clashes, [])


def test_an_orbit_that_never_closes_is_settled_by_its_envelope():
    machine = pan_with_blade(195)
    machine.cycle_deg = 360e5 * math.sqrt(2)
    result = check_machine(machine)
    assert (result.passed, result.sampled) == (True, [])


def test_a_cycle_too_long_to_follow_is_sampled_and_does_not_pass():
    machine = gear_pair()
    machine.periods.clear()
    machine.cycle_deg = 360e5 * math.sqrt(2)
    result = check_machine(machine)
    assert (result.passed, result.sampled) == (False, [("pinion.1", "wheel.1")])
    assert failed(result) == ["assembly.sampled_pairs"]


@pytest.mark.parametrize(("height", "clashes"), [(9, False), (11, True)])
def test_a_stud_in_the_floor_under_an_orbiting_blade(height, clashes):
    machine = pan_with_blade(195)
    machine.place(box("stud", 80, 80, height, (-40, 260, 0)))
    result = check_machine(machine)
    assert bool(result.clashes) == clashes
    assert clashes or clearance(result, "blade.1", "stud.1").clearance_mm == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize(("swing", "lift", "gap"), [(-90, 0, 4), (-90, 3, 1), (-90, 5, None), (5, 0, None)])
def test_a_door_that_swings_past_a_roller_on_an_adjustable_arm(swing, lift, gap):
    """The roller reaches to 396 plus its lift, and the shut door's face is at 400."""
    machine = Machine("door", 360, loose=True)
    machine.strokes |= {"lift": Stroke(0, lift, 0), "door": Stroke(min(swing, 0), max(swing, 0), 0)}
    arm = machine.member("arm", lambda s: translation(-s["lift"]), machine.member("rotor", turning(1)))
    spin = machine.member("roller", turning(-7, through=(-346, 0, 0)), arm)
    machine.place(Part("roller", tube(100, 0, 0, 40)), at(-346), spin)
    hinge = machine.member("door", lambda s: rotation(s["door"], through=(410, -150, 0)))
    machine.place(box("door", 10, 300, 60, (400, -150, -10)), on=hinge)
    result = check_machine(machine)
    assert (bool(result.clashes), result.sampled) == (gap is None, [])
    assert gap is None or result.clearances[0].clearance_mm == pytest.approx(gap, abs=0.1)


def test_progress_runs_to_its_end():
    calls = []
    check_machine(gear_pair(), lambda done, total: calls.append(done / total))
    assert calls[-1] == 1
    assert (np.diff(calls) >= 0).all()


def test_the_depth_of_a_buried_cone_is_that_of_its_inscribed_ball():
    """From near its axis, every face of a round body is about as far."""
    outer, inner = (Part(f"cone_{r}", cq.Solid.makeCone(r, 0, 5 * r)) for r in (225, 200))
    (clash,) = check_machine(still((outer, IDENTITY), (inner, at(0, 10)))).clashes
    assert clash.depth_mm == pytest.approx(400 * math.tan(math.atan(5) / 2), rel=3e-3)
