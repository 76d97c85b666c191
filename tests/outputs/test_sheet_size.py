"""Every plate of a machine is split to suit the user's sheet; gears are not."""

import numpy as np
import pytest

import drivewright as dw


@pytest.mark.parametrize(
    ("kind", "table"),
    [
        ("drum-mixer", "drum.sheet"),
        ("pendulum-mixer", "sheet"),
        ("planetary-mixer", "sheet"),
        ("biplanetary-mixer", "sheet"),
    ],
)
def test_every_blank_without_teeth_fits_a_small_sheet(kind, table):
    machine = dw.assemble(dw.design(kind, {f"{table}.length_mm": 500, f"{table}.width_mm": 300}))
    too_large = set()
    for name, part in machine.parts.items():
        if "Teeth" in part.data:
            assert all(blank.count == 1 for blank in part.blanks)
        elif not name.startswith("reducer_"):
            for blank in part.blanks:
                points = blank.profile.outline.points()
                short, long = sorted((np.ptp(points.real), np.ptp(points.imag)))
                if short > 300.1 or long > 500.1:
                    too_large.add(name)
    assert not too_large
