"""A flange joint in which dowels locate and carry the torque, and bolts clamp."""

import math
from dataclasses import dataclass

from drivewright.calc.core.formula import RULE_OF_THUMB
from drivewright.calc.core.inputs import Inputs, Length, key
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BoltCircle, BoltInputs, chord, size_bolt_circle
from drivewright.calc.elements.dowels import DowelInputs, Dowels, size_dowels
from drivewright.calc.pan.weldments import PLATE_STEEL


class JointInputs(Inputs):
    circle_mm: Length | None = key(None, "Diameter of the circle of bolts and dowels", le=10_000)
    bolts: BoltInputs = key(BoltInputs, "Its bolts")
    dowels: DowelInputs = key(DowelInputs, "Its dowels")


@dataclass(frozen=True)
class Joint:
    """The first bolt is on +X, and each dowel stands half way between two bolts."""

    bolts: BoltCircle
    dowels: Dowels

    @property
    def circle_mm(self) -> float:
        return float(self.bolts.circle_mm)

    @property
    def edge_mm(self) -> float:
        """From the circle to either edge of the joint face."""
        return max(float(self.bolts.thread.edge_mm), 0.9 * self.dowels.diameter_mm)

    @property
    def outer_diameter_mm(self) -> float:
        return round_up(self.circle_mm + 2 * self.edge_mm, 2)

    @property
    def head_mm(self) -> float:
        return float(self.bolts.thread.head_height_mm)

    @property
    def depth_mm(self) -> float:
        """Of the deepest hole in the tapped part."""
        return max(float(self.bolts.thread.tapped_depth_mm), self.dowels.length_mm / 2)

    @property
    def dowel_angles_deg(self) -> list[float]:
        bolts, dowels = self.bolts.count, self.dowels.count
        return [360 * (index * bolts // dowels + 0.5) / bolts for index in range(dowels)]


def size_joint(
    sheet: Sheet,
    inputs: JointInputs,
    inner_mm: float,
    *,
    torque_nm: float,
    moment_nm: float = 0.0,
    shear_n: float = 0.0,
    least_bolt_mm: float = 8.0,
    most_bolt_mm: float = 48.0,
    least_bolts: int = 8,
    depth_mm: float = math.inf,
) -> Joint:
    """The smallest joint that lies outside `inner_mm`, for peak loads. `depth_mm` limits the dowels."""

    def attempt(trial: Sheet, circle: float) -> Joint:
        bolts = size_bolt_circle(
            trial.at("bolts"),
            inputs.bolts,
            circle,
            moment_nm=moment_nm,
            min_size_mm=least_bolt_mm,
            max_size_mm=max(most_bolt_mm, 5),
            min_count=least_bolts,
            multiple_of=4,
        )
        shared = torque_nm + shear_n * circle / 2000
        count = min(4, bolts.count)
        dowels = size_dowels(
            trial.at("dowels"), inputs.dowels, shared, circle, PLATE_STEEL, max_depth_mm=depth_mm, count=count
        )
        joint = Joint(bolts, dowels)
        _check_room(trial, joint, inner_mm)
        return joint

    margins = (16, 22, 28, 34, 40, 50, 60, 75, 90, 120, 160, 240)
    return sheet.size("circle_mm", inputs.circle_mm, [round_up(inner_mm + m, 2) for m in margins], attempt)


def _check_room(sheet: Sheet, joint: Joint, inner_mm: float) -> None:
    bolts, dowels, circle = joint.bolts, joint.dowels, joint.circle_mm
    if dowels.count > bolts.count:
        problem = "each dowel stands between two bolts"
        raise sheet.refusal("dowels.count", dowels.count, problem, f"Use 2 to {bolts.count}")
    head, apart = bolts.thread.head_diameter_mm, chord(circle, 2 * bolts.count)
    if circle - inner_mm < max(head, 1.2 * dowels.diameter_mm) or apart < (head + dowels.diameter_mm) / 2 + 2:
        problem = f"its bolts and dowels find no room outside Ø{inner_mm:g}"
        raise sheet.refusal("circle_mm", circle, problem, "Raise it, or leave it and the bolts out")
    edge, remedy = (circle - inner_mm) / 2, f"Raise {sheet.path('circle_mm')}"
    sheet.check("edge_distance", edge, at_least=joint.edge_mm, unit="mm", source=RULE_OF_THUMB, remedy=remedy)


def bolts_round(diameter_mm: float) -> int:
    """The fewest bolts that keep a large joint tight: one to every 320 mm, a rule of thumb."""
    return int(max(round_up(math.pi * diameter_mm / 320, 4), 8))


def largest_bolt(diameter_mm: float) -> float:
    """A large joint has a long lever, and takes many small bolts rather than a few that suit its size."""
    return next(
        (size for size, up_to in ((10.0, 1000), (12.0, 1400), (16.0, 2800)) if diameter_mm < up_to), 24.0
    )
