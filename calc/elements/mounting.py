"""How a gearbox meets the machine around it.

Every coaxial gearbox is laid out in the same way: its axis is Z, its mounting face is z = 0, its output
shaft points down and its input shaft up. With the input at nil, the keys of both shafts face +X.
"""

from dataclasses import dataclass

from drivewright.calc.elements.bolts import BoltCircle, thread


@dataclass(frozen=True)
class Flange:
    """A joint face at `z_mm`, with a spigot that stands out of it and a circle of bolts.

    The holes are tapped, `thickness_mm` deep, or else are clearance holes through that thickness.
    """

    z_mm: float
    outer_diameter_mm: float
    thickness_mm: float
    spigot_diameter_mm: float
    spigot_length_mm: float
    bolt_circle_mm: float
    bolts: int
    bolt_size_mm: float
    first_bolt_deg: float
    tapped: bool
    grade: str = "8.8"
    """The property class that its bolts were rated with."""

    @property
    def circle(self) -> BoltCircle:
        return BoltCircle(thread(self.bolt_size_mm), self.bolts, self.bolt_circle_mm, self.grade)


@dataclass(frozen=True)
class ShaftEnd:
    """A keyed shaft end, from the shoulder that a hub bears on to the tip. The gearbox brings the key."""

    diameter_mm: float
    shoulder_z_mm: float
    tip_z_mm: float
    key_length_mm: float
    tip_thread_mm: float = 0.0
    """The size of the tapped hole in the tip, two sizes deep, for an end washer; nil if there is none."""
    fillet_mm: float = 0.0
    """At the shoulder: a hub that bears on it needs a chamfer of this size."""

    @property
    def length_mm(self) -> float:
        return abs(self.tip_z_mm - self.shoulder_z_mm)


@dataclass(frozen=True)
class Mounting:
    """`ratio` is input speed over output speed, signed. `body_diameter_mm` holds the whole gearbox."""

    ratio: float
    efficiency: float
    body_diameter_mm: float
    output_flange: Flange
    output_shaft: ShaftEnd
    input_flange: Flange
    input_shaft: ShaftEnd
