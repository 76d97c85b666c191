"""The body under a gear's teeth: bore, keyways or spline, hub, web and holes; or a ring's rim."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from pydantic import ValidationError, field_validator, model_validator

from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.formula import Real
from drivewright.calc.core.inputs import Gap, Inputs, Length, key
from drivewright.calc.core.mechanics import steel_kg
from drivewright.calc.elements import keys, splines
from drivewright.calc.gears.cylindrical import Gear
from drivewright.calc.gears.toothing import Side

SHAFT_SHEAR_MPA = 35.0
"""Nominal shear in a keyed shaft, low enough to leave room for bending: a rule of thumb."""
_SPLINE_PLAY_MM = 0.5
LEAST_POCKET_MM = 60.0
LEAST_WEBBED_WIDTH_MM = 25.0


def _spline_size(size: str) -> str | None:
    """The designation in its plain form. The spline's own table says what is wrong with any other."""
    try:
        return splines.SplineInputs(size=size).size
    except ValidationError as error:
        raise error.errors()[0]["ctx"]["error"] from None


class BodyInputs(Inputs):
    """The body of a gear that stands by itself."""

    internal: bool = key(False, "An internal gear; in a pair, the wheel alone")
    bore_mm: Gap | None = key(None, "Bore; 0 for a gear that is one piece with its shaft")
    keyways: int | None = key(None, "Keyways of DIN 6885: none, one, or two opposite", ge=0, le=2)
    spline: str | None = key(None, "Straight spline of ISO 14 in place of a bore, such as 8x42x48")
    hub_diameter_mm: Length | None = key(None, "Outside of the hub")
    hub_length_mm: Length | None = key(None, "Length through the hub, which stands out on the upper side")
    web_mm: Gap | None = key(None, "Thickness of the web; 0 for a solid gear")
    rim_mm: Length | None = key(None, "Steel under the roots of a webbed wheel")
    holes: int | None = key(None, "Lightening holes", ge=0, le=60)
    hole_diameter_mm: Length | None = key(None, "Diameter of the lightening holes")
    outer_diameter_mm: Length | None = key(None, "Outside of an internal gear")

    @property
    def least_room_mm(self) -> float:
        """The circle round the bore or spline that was given, for which a gear must be sized."""
        if self.spline:
            return splines.all_splines()[self.spline].major_mm + _SPLINE_PLAY_MM
        bore = self.bore_mm or 0.0
        return 2 * keys.keyway_reach(bore) if bore and self.keyways != 0 else bore

    @field_validator("spline")
    @classmethod
    def _standard(cls, size: str | None) -> str | None:
        return size if size is None else _spline_size(size)

    @model_validator(mode="after")
    def _one_body(self) -> Self:
        given = [
            name for name in BodyInputs.model_fields if name != "internal" and getattr(self, name) is not None
        ]
        if self.internal:
            unused = dict.fromkeys(set(given) - {"outer_diameter_mm"}, "an internal gear is a plain ring")
        else:
            unused = {"outer_diameter_mm": "only an internal gear has one; the teeth's is tip_diameter_mm"}
            unused |= dict.fromkeys(
                ("bore_mm", "keyways") if self.spline else (), "the spline takes its place"
            )
            unused |= dict.fromkeys(("rim_mm",) if self.web_mm == 0 else (), "a solid gear has no rim")
            unused |= dict.fromkeys(("hole_diameter_mm",) if self.holes == 0 else (), "there are no holes")
        faults = [
            Fault(name, getattr(self, name), unused[name], "Leave it out") for name in given if name in unused
        ]
        if faults:
            raise InputError(*faults)
        return self


@dataclass(frozen=True)
class Body:
    """The teeth stand on z = 0, and so does the hub. A web lies at mid-width, out to `pocket_mm`."""

    hub_length_mm: float
    bore_mm: float = 0.0
    keyways: int = 0
    spline: splines.StraightSpline | None = None
    hub_diameter_mm: float = 0.0
    web_mm: float = 0.0
    pocket_mm: float = 0.0
    holes: int = 0
    hole_diameter_mm: float = 0.0
    hole_circle_mm: float = 0.0
    outer_diameter_mm: float = 0.0

    @property
    def over_bore_mm(self) -> float:
        """The circle round the bore with its keyways or splines."""
        if self.spline:
            return self.spline.major_mm + _SPLINE_PLAY_MM
        return 2 * keys.keyway_reach(self.bore_mm) if self.keyways else self.bore_mm

    @property
    def bore_area_mm2(self) -> float:
        """Within a fraction of a keyway."""
        ribs = 0.0
        if self.spline:
            ribs = self.spline.count * self.spline.width_mm * (self.over_bore_mm - self.bore_mm) / 2
        elif self.keyways:
            section = keys.key_section(self.bore_mm)
            ribs = self.keyways * section.width_mm * section.hub_depth_mm
        return math.pi / 4 * self.bore_mm**2 + ribs


def shaft_diameter(torque_nm: Real) -> Real:
    return (16000 * torque_nm / (math.pi * SHAFT_SHEAR_MPA)) ** (1 / 3)


def section_area(gear: Gear) -> float:
    """The area inside the outline of the teeth, in mm²."""
    cut = gear.generation
    diameters = np.linspace(gear.root_form_diameter_mm, gear.tip_diameter_mm, 12)
    fillet = cut.fillet(np.linspace(0, cut.form_tilt, 12))
    radii = np.concatenate([np.abs(fillet[:1]), np.abs(fillet), diameters / 2, diameters[-1:] / 2])
    angles = [math.pi / gear.teeth, *np.angle(fillet), *map(gear.half_angle, diameters), 0.0]
    return float(-gear.teeth * np.sum(radii[1:] * radii[:-1] * np.diff(angles)))


def mass_of(gear: Gear, body: Body) -> float:
    disc = math.pi / 4
    toothed = section_area(gear) * gear.face_width_mm + disc * gear.groove_diameter_mm**2 * gear.form.gap_mm
    if gear.internal:
        volume = disc * body.outer_diameter_mm**2 * gear.width_mm - toothed
    else:
        volume = toothed + disc * body.hub_diameter_mm**2 * (body.hub_length_mm - gear.width_mm)
        volume -= body.bore_area_mm2 * body.hub_length_mm
        volume -= body.holes * disc * body.hole_diameter_mm**2 * (body.web_mm or gear.width_mm)
        if body.web_mm:
            volume -= disc * (body.pocket_mm**2 - body.hub_diameter_mm**2) * (gear.width_mm - body.web_mm)
    return steel_kg(volume)


def rough_volume(side: Side, module: Real, torque_nm: Real | None) -> Real:
    """About the volume of the gear with the body that it would be given, for a search on arrays."""
    disc, middle = math.pi / 4, (side.tip + side.root) / 2
    if side.cutter:
        return (
            disc * ((side.root + 2 * np.maximum(3.5 * module, 0.03 * middle)) ** 2 - middle**2) * side.width
        )
    bore = np.minimum(0.25 * middle, 12 * module) if torque_nm is None else 1.08 * shaft_diameter(torque_nm)
    bore = bore * (1.2 * bore <= side.root - 2.4 * side.height)
    hub, pocket = 1.6 * bore, side.root - 2 * (1.2 * side.height + module + 2)
    webbed = (pocket - hub >= 2 * np.maximum(LEAST_POCKET_MM, side.width / 2)) & (
        side.width >= LEAST_WEBBED_WIDTH_MM
    )
    standing_out = 0 if torque_nm is None else np.maximum(1.2 * bore - side.width, 0) * (hub**2 - bore**2)
    return disc * ((middle**2 - bore**2 - 0.77 * webbed * (pocket**2 - hub**2)) * side.width + standing_out)
