"""Fits, motors, seals and couplings."""

import pytest

from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.couplings import size_coupling
from drivewright.calc.elements.fits import deviations_um
from drivewright.calc.elements.motors import iec_motor, size_motor
from drivewright.calc.elements.seals import lip_seal, rate_seal, seal_diameter
from drivewright.parts.fasteners import bolt_part


@pytest.mark.parametrize(
    ("size", "fit", "limits"),
    [
        (25, "H7", (0, 21)),
        (30, "g6", (-20, -7)),
        (30.1, "k6", (2, 18)),
        (60, "r6", (41, 60)),
        (60, "js6", (-9.5, 9.5)),
        (40, "F8", (25, 64)),
        (40, "K7", (-18, 7)),
        (40, "N7", (-33, -8)),
        (40, "R7", (-50, -25)),
        (12, "P9", (-61, -18)),
        (12, "N9", (-43, 0)),
        (300, "M6", (-41, -9)),
        (1000, "h11", (-560, 0)),
        (700, "M7", (-110, -30)),
    ],
)
def test_limits_of_iso_286(size, fit, limits):
    assert deviations_um(size, fit) == limits


def test_what_the_table_of_fits_lacks():
    for size, fit in ((4000, "H7"), (0, "H7"), (50, "z6"), (50, "6g"), (900, "u6"), (50, "K9")):
        with pytest.raises((LookupError, ValueError)):
            deviations_um(size, fit)


@pytest.mark.parametrize(
    ("power", "speed", "frame", "shaft", "flange"),
    [
        (1.5, 1420, "90L", 24, 200),
        (7.5, 1450, "132M", 38, 300),
        (37, 980, "250M", 65, 550),
        (45, 2960, "225M", 55, 450),
    ],
)
def test_iec_frames(power, speed, frame, shaft, flange):
    motor = iec_motor(power, speed)
    assert (motor.frame, motor.shaft.diameter_mm, motor.flange.outer_diameter_mm) == (frame, shaft, flange)


def test_the_next_motor_up_and_none_beyond_the_table():
    assert size_motor(Sheet(), None, 30.1).power_kw == 37
    sheet = Sheet(where="motor")
    size_motor(sheet, None, 2000)
    assert [check.id for check in sheet.record.checks if not check.passed] == ["motor.power"]


def test_a_seal_is_held_to_its_rubbing_speed():
    assert seal_diameter(51) == 55
    for speed, passed in ((3000, True), (4000, False)):  # 15.7 and 20.9 m/s
        sheet = Sheet()
        rate_seal(sheet, lip_seal(100), speed)
        assert sheet.passed == passed


def test_a_coupling_is_chosen_by_torque_or_by_bore_and_checked_for_both():
    assert size_coupling(Sheet(), None, 300, (19, 40), (19, 40), 1500).size == 42
    assert size_coupling(Sheet(), None, 3, (19, 40), (60, 140), 1500).size == 48
    sheet = Sheet()
    size_coupling(sheet, None, 1e5, (19, 40), (400, 140), 100)
    assert [check.id for check in sheet.record.checks if not check.passed] == ["torque", "bore"]


def test_a_bolt_of_a_length_that_is_not_made_is_ordered_longer_and_cut():
    assert bolt_part(12, 100).description.endswith("M12×100, 8.8")
    assert bolt_part(12, 108).description.endswith("M12×110, 8.8, cut to 108 mm")
