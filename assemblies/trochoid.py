"""A plate bounded by a trochoid or, where the curve bounds none, the curve alone."""

from dataclasses import replace

from drivewright.assemblies.machine import Machine
from drivewright.calc.cycloidal.trochoid import TrochoidLayout
from drivewright.geometry.curves import Profile, circle
from drivewright.geometry.trochoids import lobed_contour, lobed_curve
from drivewright.parts.part import Colour, Part, plate


def _plate(layout: TrochoidLayout) -> Part:
    inputs, contour = layout.inputs, lobed_contour(layout.path, layout.offset_mm)
    if inputs.outer_diameter_mm:
        profile = Profile(circle(inputs.outer_diameter_mm), [contour])
    else:
        profile = Profile(contour, [circle(inputs.bore_mm)] if inputs.bore_mm else [])
    data = {
        "Curve": "epitrochoid" if inputs.rolling == "outside" else "hypotrochoid",
        "Lobes": str(layout.lobes),
        "Fixed radius": f"{inputs.fixed_radius_mm:g} mm",
        "Rolling radius": f"{inputs.rolling_radius_mm:g} mm",
        "Point distance": f"{inputs.point_distance_mm:g} mm",
        "Offset": f"{layout.offset_mm:g} mm",
    }
    part = plate("trochoid", profile, inputs.thickness_mm, material=layout.material.name, colour=Colour.GEAR)
    return replace(part, treatment=layout.material.heat_treatment, data=data)


def assemble(layout: TrochoidLayout) -> Machine:
    machine = Machine("trochoid", loose=True)
    if layout.flaw:
        machine.curves["trochoid"] = lobed_curve(layout.path, layout.lobes, layout.offset_mm, layout.cusped)
    else:
        machine.place(_plate(layout))
    return machine
