"""The pinion and the wheel of an eccentric-cycloidal pair. Each face runs up from z = 0."""

import math

import numpy as np

from drivewright.calc.cycloidal.ec_pair import EcPair
from drivewright.geometry.curves import Contour, Profile, circle
from drivewright.geometry.fitting import fit_spline
from drivewright.geometry.hubs import keyed_bore
from drivewright.geometry.trochoids import lobed_contour
from drivewright.parts.helical import helical
from drivewright.parts.part import Colour, Part, Seat, machined
from drivewright.parts.solids import prism, stepped
from drivewright.parts.walls import swap_cylinder

_HANDS = {1: "right", -1: "left"}


def pinion_part(pair: EcPair) -> Part:
    """At both ends of the face, its section stands out towards +X."""
    mesh, width, journal = pair.mesh, pair.mesh.width, pair.journal_diameter_mm / 2
    half = fit_spline(lambda t: mesh.eccentricity + mesh.radius * np.exp(1j * t), 0, math.pi, degree=5)
    wall = helical(Contour([half, half.mirrored().reversed()]), [(0, 0), (width, pair.hand * math.tau)])
    tip, low, high = mesh.radius + mesh.eccentricity, -pair.journal_length_mm, width + pair.journal_length_mm
    blank = stepped(low, [(2 * journal, 0), (2 * tip, width), (2 * journal, high)])
    solid, seats = swap_cylinder(blank, 2 * tip, wall, hollow=False), [Seat(2 * journal, "k6", 0.8)]
    data = {
        "Section": f"a circle of Ø{2 * mesh.radius:g} mm",
        "Eccentricity": f"{mesh.eccentricity:g} mm",
        "Lead": f"{width:g} mm, {_HANDS[pair.hand]} hand",
        "Centre distance": f"{mesh.centre_distance:g} mm",
    }
    return machined(
        "pinion", solid, pair.material, "Grind the flank from the journals", Colour.TOOL, seats, data
    )


def wheel_part(pair: EcPair) -> Part:
    """At z = 0 it has a valley on +X."""
    mesh, rim = pair.mesh, 2 * pair.mesh.centre_distance
    wall = helical(
        lobed_contour(pair.wheel.path, pair.wheel.offset_mm),
        [(0, 0), (mesh.width, -pair.hand * math.tau / mesh.lobes)],
    )
    blank = prism(Profile(circle(rim), [keyed_bore(pair.bore_mm)] if pair.bore_mm else []), 0, mesh.width)
    solid, seats = (
        swap_cylinder(blank, rim, wall, hollow=False),
        [Seat(pair.bore_mm, "H7")] if pair.bore_mm else [],
    )
    data = {
        "Lobes": str(mesh.lobes),
        "Path of the pinion's section": f"a·exp(it) − e·exp({mesh.lobes + 1}it)",
        "Centre distance a": f"{mesh.centre_distance:g} mm",
        "Eccentricity e": f"{mesh.eccentricity:g} mm",
        "Profile's offset from the path": f"{pair.wheel.offset_mm:+.4f} mm",
        "Clearance in that offset": f"{pair.clearance_mm:g} mm",
        "Lead": f"{mesh.lobes * mesh.width:g} mm, {_HANDS[-pair.hand]} hand",
    }
    description = "Mill and grind the lobes from the STEP file"
    return machined("wheel", solid, pair.material, description, Colour.GEAR, seats, data)
