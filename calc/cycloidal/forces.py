"""The forces that the rows put on the input shaft and its bearings, in the frame of the stack."""

from dataclasses import dataclass

import numpy as np

from drivewright.calc.core.mechanics import angular_speed
from drivewright.calc.cycloidal.cranks import CrankLoads
from drivewright.calc.cycloidal.duty import Load
from drivewright.calc.cycloidal.stack import Stack, centrifugal_force


@dataclass(frozen=True)
class Forces:
    """In N, on the bearings of one eccentric and on the worse support: at the design torque, and at the peak.

    `at_rest` is at the design torque, without the centrifugal forces. `on_shaft` are the heights and forces
    of the worst design case. There the application factor is on the centrifugal forces too, since a
    shaft's peak is taken in proportion.
    """

    omega: float
    eccentric: float
    eccentric_at_peak: float
    eccentric_at_rest: float
    support: float
    support_at_peak: float
    support_at_rest: float
    on_shaft: list[tuple[float, complex]]


def forces_in(stack: Stack, cranks: CrankLoads | None, load: Load) -> Forces:
    """Each is the worse of full load and none, as the centrifugal forces stay. A peak may come at rest."""
    mesh, omega = stack.mesh, float(angular_speed(load.input_speed_rpm))
    pins = (cranks.least_push_n, cranks.greatest_push_n) if cranks else (0.0,)
    # Friction in the mesh asks more torque of the eccentric, unless that torque was the one given.
    driven = mesh.push_n.real + 1j * mesh.push_n.imag * (1 if load.lossless else 1 + mesh.loss)
    pushes = mesh.rolling.limits.uneven * np.concatenate([driven - push for push in pins])

    def worst(share: float, speed: float) -> tuple[float, float, list[tuple[float, complex]]]:
        """On an eccentric, on a support and on the shaft, at a share of the design torque."""
        flung = centrifugal_force(stack.row_unbalance, speed)
        whole = np.abs(share * pushes + flung)
        states = stack.on_shaft(complex(share * pushes[whole.argmax()]), speed), stack.on_shaft(0, speed)
        supports = [max(map(abs, stack.reactions(forces))) for forces in states]
        return max(float(whole.max()), flung), max(supports), states[int(np.argmax(supports))]

    running, peak, at_rest = worst(1, omega), worst(load.overload, omega), worst(1, 0)
    shocked = worst(1, omega * load.application_factor**0.5)
    return Forces(
        omega=omega,
        eccentric=running[0],
        eccentric_at_peak=max(peak[0], load.overload * at_rest[0]),
        eccentric_at_rest=at_rest[0],
        support=running[1],
        support_at_peak=max(peak[1], load.overload * at_rest[1]),
        support_at_rest=at_rest[1],
        on_shaft=max(shocked, at_rest, key=lambda case: case[1])[2],
    )
