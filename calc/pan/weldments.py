"""A pan mixer's welded parts: their steel, their plates and their rating."""

from drivewright.calc.core.formula import RULE_OF_THUMB, Real, formula
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.plates import plate_stress, plates_from
from drivewright.calc.materials import find_material

PLATE_STEEL = find_material("S355")
"""The steel of every weldment."""
_THINNEST_MM = 4
YIELD_SAFETY = 1.5


@formula("R_e", "MPa", f"{RULE_OF_THUMB}, after EN 10025-2")
def thick_plate_yield(R_e16: Real, t: Real) -> Real:
    """Yield strength of structural steel, which falls with its thickness."""
    return R_e16 * min(1, (16 / t) ** 0.11)


def check_steel(sheet: Sheet, what: str, stress_mpa: float, thickness_mm: float, remedy: str) -> None:
    """Hold a weldment's stress at peak load against yield."""
    sheet.note(
        "Weldments are rated against yield at peak load, with full-penetration welds. "
        "The fatigue of their welds is not rated."
    )
    strength = sheet(thick_plate_yield, PLATE_STEEL.yield_strength_mpa, thickness_mm)
    source = f"yield over {YIELD_SAFETY}, {RULE_OF_THUMB}"
    sheet.check(what, stress_mpa, at_most=strength / YIELD_SAFETY, unit="MPa", source=source, remedy=remedy)


def weldment_plates(least_mm: float) -> list[float]:
    """The stock thicknesses from a size up, of those that are thick enough to weld into a pan mixer."""
    return plates_from(max(least_mm, _THINNEST_MM))


def size_plate(sheet: Sheet, name: str, given: float | None, moment: float, least_mm: float) -> float:
    """The thickness `<name>_mm` of a plate under a peak moment on each millimetre of its width."""

    def attempt(trial: Sheet, plate: float) -> float:
        check_steel(trial, name, trial(plate_stress, moment, plate), plate, f"Raise {trial.path(name)}_mm")
        trial.results(**{f"{name}_mm": plate})
        return plate

    return sheet.size(f"{name}_mm", given, weldment_plates(least_mm), attempt)
