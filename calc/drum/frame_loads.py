"""The forces on the frame, in each load case. Forces are complex, as points of the drum's side view are."""

from dataclasses import dataclass

from drivewright.calc.core.mechanics import GRAVITY
from drivewright.calc.drum.body import combined
from drivewright.calc.drum.frame import Frame
from drivewright.calc.drum.road import Case, cross, on_supports
from drivewright.calc.drum.tilting import Linkage, turn


@dataclass(frozen=True)
class Forces:
    """In newtons and newton metres, and as magnitudes, but for the cylinder's, which is positive as a push.

    Those of the pivot are on the worse of the two: upright, fore and aft, and across.
    """

    cylinder_n: float
    hub_n: float
    thrust_n: float
    hub_side_n: float
    tyre_n: float
    tyre_side_n: float
    upright_n: float
    level_n: float
    side_n: float
    rail_nm: float


def forces(frame: Frame, linkage: Linkage, case: Case, torque_nm: float) -> Forces:
    """The drum is full at every tilt, and the drive gives `torque_nm`."""
    gear, pivot, level = frame.cargo.gear, frame.pivot, turn(case.tilt_deg)
    drum, rear = gear.loaded(case.tilt_deg), combined(frame.rear_masses)
    whole, pull = combined([drum, rear, *frame.front_masses]), case.pull_n_kg
    hub = gear.hub.plan.bearing_z_mm
    borne = on_supports(drum, hub, gear.rollers.z_mm, case)

    along = linkage.span(case.tilt_deg) / abs(linkage.span(case.tilt_deg)) / level
    push = -cross(whole.point - pivot, whole.kg * pull) / cross(linkage.eye, along)
    on_pivots = (whole.kg * pull + push * along) * level

    # The two pivots alone resist rolling and yawing; the mix, lifted to one side, adds to the roll.
    side, arm = GRAVITY * case.sideways, (whole.point - pivot) * level
    roll = (whole.kg * side * abs(arm.imag) + 1000 * torque_nm) / frame.track_mm
    yaw = (whole.kg * side * abs(arm.real) + 1000 * torque_nm * abs(level.imag)) / frame.track_mm
    behind = ((pivot + linkage.eye, push * along), (hub, borne.hub_n), (rear.point, rear.kg * pull))
    bending = max(
        abs(sum(cross(point - complex(z, frame.middle_mm), force) for point, force in behind)) / 2
        for z in (frame.cross_z_mm[1], pivot.real)
    )
    span, rear_side = pivot.real - frame.cross_z_mm[0], borne.hub_side_n + rear.kg * side
    twisting = (1000 * torque_nm - rear_side * frame.middle_mm) / frame.track_mm * span
    return Forces(
        push,
        abs(borne.hub_n.imag),
        abs(borne.hub_n.real),
        abs(borne.hub_side_n),
        abs(borne.tyre_n),
        abs(borne.tyre_side_n),
        abs(on_pivots.imag) / 2 + roll,
        abs(on_pivots.real) / 2 + yaw,
        whole.kg * side / 2,
        (bending + twisting + rear_side * span / 4) / 1000,
    )
