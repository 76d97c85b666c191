import cadquery as cq
import pytest

import drivewright as dw

ARM = cq.Workplane().box(100, 10, 10, centered=False)
POST = cq.Workplane().box(10, 10, 30)


def test_a_part_on_a_moving_member_is_followed_through_a_whole_turn():
    machine = dw.Machine("rig", loose=True)
    machine.add_rotor("spindle", 1 / 7)
    machine.add(ARM, "arm", on="spindle")
    machine.add(POST, "post", at=(0, -90, 0))
    assert dw.check(machine.to_cadquery()).passed
    (clash,) = dw.check(machine).clashes
    assert clash.state["input_angle_deg"] / 7 == pytest.approx(267, abs=7)
    assert not dw.check(machine.to_cadquery(**clash.state)).passed


def test_a_fixed_part_is_checked_against_a_whole_turn_of_a_gear():
    """The pair's own cycle is one tooth, in which the keyway never leaves the pin."""
    keys = {"kind": "gear-pair", "module_mm": 3, "pinion": {"teeth": 24, "bore_mm": 30, "keyways": 1}}
    machine = dw.assemble(dw.design(keys | {"wheel": {"teeth": 25}}))
    machine.add(cq.Workplane().circle(0.3).extrude(10), "pin", at=(16, 2, 0))
    assert machine.cycle_deg == pytest.approx(25 * 360)
    assert [clash.pair for clash in dw.check(machine).clashes] == [("pinion.1", "pin.1")]


def test_a_part_that_nothing_holds_fails():
    machine = dw.Machine("rig")
    machine.add(POST, "post")
    machine.add(machine.parts["post"], at=(10, 0, 0))
    machine.add(ARM, "arm", at=cq.Location((0, 0, 20), (0, 0, 90)))
    assert dw.check(machine).loose == ["arm.1"]
    assert machine.piece("post.2").solid.Center().toTuple() == pytest.approx((10, 0, 0))


@pytest.mark.parametrize(
    ("shape", "name", "options", "key"),
    [
        (ARM, "POST", {}, "name"),
        (ARM, None, {}, "name"),
        (cq.Workplane().box(30, 10, 10), "post", {}, "name"),
        (ARM, "arm", {"density_kg_m3": float("nan")}, "density_kg_m3"),
        (ARM, "arm", {"density_kg_m3": 0}, "density_kg_m3"),
        (ARM, "arm", {"on": "pots"}, "on"),
        (ARM, "arm", {"at": (1, 2)}, "at"),
        (cq.Workplane().rect(1, 1), "flat", {}, "flat"),
    ],
)
def test_a_wrong_part_is_refused_by_key(shape, name, options, key):
    machine = dw.Machine("rig")
    machine.add(POST, "post")
    with pytest.raises(dw.InputError) as refusal:
        machine.add(shape, name, **options)
    assert [fault.key for fault in refusal.value.faults] == [key]


def test_a_part_keeps_its_own_material():
    machine = dw.Machine("rig")
    post = machine.add(POST, "post", density_kg_m3=2000).part
    assert post.mass_kg == pytest.approx(3000 * 2000e-9)
    with pytest.raises(dw.InputError, match="material"):
        machine.add(post, material="oak")


def test_an_unknown_stroke_is_refused_by_name():
    with pytest.raises(dw.InputError, match="tilt"):
        dw.Machine("rig").to_cadquery(tilt=3)


def test_a_member_that_never_comes_round_lengthens_the_cycle_once():
    machine = dw.Machine("rig")
    machine.add_rotor("spindle", 1)
    machine.add_rotor("odd", 2**-0.5)
    for height in (0, 50, 100):
        machine.add(POST, "post", at=(0, 0, height), on="odd")
    assert machine.cycle_deg == 10_000 * 360
