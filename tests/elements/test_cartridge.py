"""The cartridge and the motor drive that the gearboxes share."""

import random

import pytest
from designs import assert_sound
from pytest import approx

import drivewright as dw
from drivewright.assemblies.cartridge import place_cartridge
from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import at, turning
from drivewright.assemblies.motor_drive import place_motor_drive
from drivewright.calc.core import tree
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import pick_bolt_circle
from drivewright.calc.elements.cartridge import CartridgeDuty, CartridgeInputs, Head, size_cartridge
from drivewright.calc.elements.cartridge_housing import (
    InputEndInputs,
    Joint,
    OutputEndInputs,
    house_cartridge,
)
from drivewright.calc.elements.motor_drive import size_motor_drive
from drivewright.calc.elements.motors import POWERS_KW, iec_motor, rated_speed
from drivewright.calc.elements.mounting import Mounting

DUTY = CartridgeDuty(500, 60, 20_000, radial_n=8000, axial_n=1500, application_factor=1.25)


def seeds(quick, wide):
    return [*range(quick), *(pytest.param(n, marks=pytest.mark.long) for n in range(quick, wide))]


def sized(duty, **pins):
    sheet = Sheet()
    return sheet, size_cartridge(sheet, CartridgeInputs(**pins), duty, Head())


def housed(sheet, cartridge, mount, rng):
    body = rng.uniform(1, 3) * cartridge.nose_mm
    bolts = pick_bolt_circle(None, lambda screw: max(round(body), cartridge.least_circle_mm(screw)))
    edge = 2 * bolts.thread.edge_mm
    joint = Joint(
        bolts.circle_mm + edge, bolts, bolts.circle_mm - edge, 3, rng.choice([0, 15]), rng.random() < 0.5
    )
    inputs = OutputEndInputs() if mount == "output" else InputEndInputs()
    return house_cartridge(sheet, inputs, cartridge, joint, cartridge.duty.torque_nm)


def random_duty(rng):
    torque = 10 ** rng.uniform(0.7, 4.7)
    radial = rng.choice([0, 1, 2]) * 125 * torque**0.5
    return CartridgeDuty(torque, rng.uniform(5, 300), 20_000, radial, rng.choice([0, 0.3]) * radial, 1.25)


def test_ball_bearings_share_an_overhung_load_as_a_lever_does():
    _, cartridge = sized(CartridgeDuty(100, 100, 1000, radial_n=1000))
    overhang = cartridge.bearing_z_mm[0] + cartridge.bearing.width_mm / 2 - cartridge.key_z_mm
    assert cartridge.bearing.type == "deep-groove"
    assert cartridge.radial_loads_n == approx(
        (1000 * (1 + overhang / cartridge.span_mm), 1000 * overhang / cartridge.span_mm)
    )


@pytest.mark.parametrize("seed", range(25))
def test_a_sized_cartridge_passes_can_be_put_together_and_is_the_same_when_pinned(seed):
    duty = random_duty(random.Random(seed))
    sheet, cartridge = sized(duty)
    assert sheet.passed
    diameters = [step.diameter_mm for step in cartridge.shaft.segments]
    assert diameters == sorted(diameters)
    assert cartridge.seal.shaft_mm < cartridge.nut.thread_mm - 1.08 * cartridge.nut.pitch_mm
    pins = {}
    for path, value in sheet.record.chosen.items():
        tree.put(pins, path, value)
    again, same = sized(duty, **pins)
    assert (same, again.record.checks, again.record.chosen) == (cartridge, sheet.record.checks, {})


def test_a_pinned_end_is_kept_and_checked():
    sheet, cartridge = sized(DUTY, diameter_mm=25)
    assert cartridge.end.diameter_mm == 25
    assert {"key.pressure", "fatigue"} <= {check.id for check in sheet.record.checks if not check.passed}


@pytest.mark.parametrize(
    ("pins", "key"),
    [
        ({"diameter_mm": 50, "bearing": {"designation": "6208"}}, "bearing.designation"),
        ({"bearing": {"type": "cylindrical-roller"}}, "bearing.type"),
        ({"span_mm": 6}, "span_mm"),
        ({"length_mm": 10}, "length_mm"),
    ],
)
def test_pins_that_do_not_fit_are_refused(pins, key):
    with pytest.raises(dw.InputError) as caught:
        sized(DUTY, **pins)
    assert caught.value.faults[0].key == key


@pytest.mark.parametrize("seed", seeds(3, 25))
def test_an_output_cartridge_turns_without_a_clash(seed):
    rng = random.Random(seed)
    sheet, cartridge = sized(random_duty(rng))
    housing, machine = housed(sheet, cartridge, "output", rng), Machine("rig", 360)
    place_cartridge(machine, housing, "output", at(), machine.member("shaft", turning(1)))
    assert sheet.passed
    assert_sound(machine)
    assert housing.mass_kg == approx(machine.mass_kg, rel=0.1)


@pytest.mark.parametrize("seed", seeds(3, 30))
def test_a_motor_on_an_input_cartridge_turns_without_a_clash(seed):
    rng = random.Random(seed)
    power = rng.choice([power for power in POWERS_KW if power <= 160])
    motor = iec_motor(power, rated_speed(power, rng.choice([2, 4, 6])))
    sheet, cartridge = sized(CartridgeDuty(rng.choice([1, 1, 4]) * motor.torque_nm, motor.speed_rpm, 20_000))
    housing = housed(sheet, cartridge, "input", rng)
    face, end = housing.flange(50, flipped=True), housing.shaft_end(50, flipped=True)
    drive, machine = (
        size_motor_drive(sheet, motor, Mounting(1, 1, 1, face, end, face, end)),
        Machine("rig", 360),
    )
    rotor = machine.member("shaft", turning(1))
    place_cartridge(machine, housing, "input", at(0, 50, flipped=True), rotor)
    place_motor_drive(machine, drive, rotor=rotor)
    assert [check.id for check in sheet.record.checks if not check.passed] == []
    assert_sound(machine)
    assert housing.mass_kg + drive.mass_kg == approx(machine.mass_kg, rel=0.1)
