"""What `gear-pair` offers to a search: teeth, modules, centre distances and widths."""

from collections.abc import Callable
from typing import Any

import numpy as np

from drivewright.calc.core.formula import Real
from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.core.screening import Screening
from drivewright.calc.core.sheet import UNRECORDED, Sheet
from drivewright.calc.gears.body import rough_volume
from drivewright.calc.gears.candidates import Candidates, extra_width, list_candidates, toothing, utilisations
from drivewright.calc.gears.efficiency import efficiency_of
from drivewright.calc.gears.gear_pair import GearPairInputs
from drivewright.calc.gears.pair import require_task
from drivewright.calc.gears.stresses import pitch_line_speed, tangential_force

_MOST_TEETH = 70
_SHIFT_SUMS = 0.0, 0.4, 0.8
_WIDTH_SHARES = np.linspace(0.4, 1, 7)


def _keys(inputs: GearPairInputs, found: Candidates) -> dict[str, Real]:
    pinion, wheel, task = inputs.pinion, inputs.wheel, inputs.task
    width = found.width + task.form.gap_mm
    offered = {
        "module_mm": (found.module, inputs.given_module_mm),
        "pinion.teeth": (found.z1, pinion.teeth),
        "wheel.teeth": (found.z2, wheel.teeth),
        "center_distance_mm": (
            found.distance,
            inputs.center_distance_mm or pinion.shift is not None or wheel.shift is not None,
        ),
        "pinion.width_mm": (width + extra_width(task, found.module), task.given_width_mm),
        "wheel.width_mm": (width, task.given_width_mm),
    }
    return {name: values for name, (values, pinned) in offered.items() if not pinned}


def _estimates(inputs: GearPairInputs, found: Candidates) -> dict[str, Real]:
    teeth, load = toothing(inputs.task, found), inputs.load
    torque = load.torque_nm * load.service.application_factor if load else None
    volume = sum(
        rough_volume(side, found.module, None if torque is None else torque * side.teeth / found.z1)
        for side in teeth.sides
    )
    pinion, wheel = teeth.sides
    across = wheel.root + 7 * found.module if wheel.cutter else found.distance + (pinion.tip + wheel.tip) / 2
    estimates = {
        "mass_kg": steel_kg(volume),
        "outer_size_mm": across,
        "ratio": found.z2 / found.z1,
        "mesh.center_distance_mm": found.distance,
        "mesh.face_width_mm": found.width,
        "mesh.transverse_contact_ratio": teeth.eps_alpha,
        "mesh.total_contact_ratio": teeth.eps_alpha + teeth.eps_beta,
    }
    if load:
        diameter = teeth.diameters[0]
        running = tangential_force(load.torque_nm, diameter), pitch_line_speed(load.speed_rpm, diameter)
        estimates["efficiency"] = efficiency_of(UNRECORDED, teeth, *running, inputs.rating.oil_viscosity_cst)
    return estimates


def screen_pairs(inputs: GearPairInputs) -> Screening:
    task = inputs.task
    require_task(task, Sheet())
    found = list_candidates(
        task, _MOST_TEETH, tuple(total * (-1 if task.internal else 1) for total in _SHIFT_SUMS)
    )
    found = found if task.given_width_mm else found.narrowed(_WIDTH_SHARES)
    return Screening(_keys(inputs, found), utilisations(task, found), _estimates(inputs, found))


SCREENS: dict[str, Callable[[Any], Screening]] = {"gear-pair": screen_pairs}
