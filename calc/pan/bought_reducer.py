"""A bought coaxial reducer, of which only the envelope is known."""

from dataclasses import dataclass

from drivewright.calc.core.choosing import settle
from drivewright.calc.core.formula import RULE_OF_THUMB, Real, formula
from drivewright.calc.core.inputs import Inputs, Length, Positive, key, without
from drivewright.calc.core.mechanics import disc_kg
from drivewright.calc.core.numbers import at_least, at_most, round_up
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BOLT_SIZES, BoltInputs, GradeInput, pick_bolt_circle, thread
from drivewright.calc.elements.keys import LENGTHS_MM, key_section
from drivewright.calc.elements.motors import Motor
from drivewright.calc.elements.mounting import Flange, Mounting, ShaftEnd

USUAL_EFFICIENCY = 0.9
_SPIGOT_MM = 6.0
_BOLTS, _GRADE = 12, "10.9"


@without("count", "grade")
class FlangeBoltInputs(BoltInputs):
    count: int | None = key(_BOLTS, "Number of bolts")
    grade: GradeInput | None = key(_GRADE, "Property class")


class EnvelopeInputs(Inputs):
    diameter_mm: Length | None = key(None, "Diameter of the body", ge=100, le=3000)
    height_mm: Length | None = key(None, "From its mounting face to the motor's lantern", ge=100, le=5000)
    shaft_diameter_mm: Length | None = key(None, "Diameter of the output shaft", ge=16, le=500)
    shaft_length_mm: Length | None = key(None, "Length of the output shaft's keyed end", ge=30, le=1000)
    mass_kg: Positive | None = key(None, "Mass", le=1e5)
    bolts: FlangeBoltInputs = key(FlangeBoltInputs, "The twelve bolts of its mounting flange")


@dataclass(frozen=True)
class BoughtReducer:
    mounting: Mounting
    body_mm: float
    mass_kg: float
    description: str


@formula("d", "mm", RULE_OF_THUMB)
def output_shaft_diameter(T: Real) -> Real:
    """Output shaft that reducers of this torque usually have."""
    return 5.6 * T ** (1 / 3)


def _keyed_end(diameter: float, shoulder: float, tip: float, thread_mm: float = 0.0) -> ShaftEnd:
    length = at_most(abs(tip - shoulder) - 8, LENGTHS_MM)
    return ShaftEnd(diameter, shoulder, tip, float(length), thread_mm)


def _flange(z: float, spigot: float, inside: float, bolt: float, tapped: bool) -> Flange:
    edge = thread(bolt).edge_mm
    circle = round_up(inside + 2 * edge, 5)
    return Flange(
        z, circle + 2 * edge, 2 * bolt, spigot, _SPIGOT_MM, circle, _BOLTS, bolt, 180 / _BOLTS, tapped, _GRADE
    )


def size_bought_reducer(
    sheet: Sheet,
    inputs: EnvelopeInputs | None,
    motor: Motor,
    ratio: float,
    efficiency: float,
    radial_n: float,
    least_end_mm: float,
    peak_factor: float,
) -> BoughtReducer:
    """`sheet` is at `reducer`. Its output turns against its input, like that of the built one."""
    pins, at, torque = inputs or EnvelopeInputs(), sheet.at("envelope"), motor.torque_nm * ratio * efficiency
    usual = max(round_up(sheet(output_shaft_diameter, torque), 5), 20)
    shaft = at.choose("shaft_diameter_mm", pins.shaft_diameter_mm, min(usual, 500))
    end = at.choose("shaft_length_mm", pins.shaft_length_mm, round_up(max(1.5 * shaft, least_end_mm), 5))
    output_end = _keyed_end(shaft, -_SPIGOT_MM - 2, -_SPIGOT_MM - 2 - end, at_least(shaft / 5, BOLT_SIZES))
    if output_end.key_length_mm <= key_section(shaft).width_mm:
        problem = f"it has no room for the key of a {shaft:g} mm shaft"
        raise at.refusal("shaft_length_mm", end, problem, "Raise it, or leave it out")
    least = round_up(max(1.6 * shaft, 2 * motor.shaft.diameter_mm + 60), 10)
    body = at.choose("diameter_mm", pins.diameter_mm, max(round_up(3.2 * shaft, 10), least, 100))
    if body < least:
        raise at.refusal("diameter_mm", body, "its shafts do not fit in it", f"Use {least:g} at least")
    bolt = pick_bolt_circle(
        pins.bolts,
        lambda screw: body + 2 * screw.edge_mm,
        torque_nm=peak_factor * torque,
        shear_n=peak_factor * radial_n,
        moment_nm=peak_factor * radial_n * (end + 100) / 1000,
    ).size_mm
    settle(at.at("bolts"), pins.bolts, size_mm=bolt)
    height = at.choose("height_mm", pins.height_mm, round_up(max(1.1 * body, 6 * bolt), 10))
    if height < 6 * bolt:
        raise at.refusal("height_mm", height, "its flanges do not fit in it", f"Use {6 * bolt:g} at least")
    mass = at.choose("mass_kg", pins.mass_kg, round_up(0.8 * disc_kg(body, 0, height)))
    output = _flange(0.0, round_up(0.75 * body, 5), body, bolt, tapped=False)
    spigot = 2 * motor.shaft.diameter_mm
    top = _flange(height, spigot, spigot, at_least(max(spigot / 12, 6), BOLT_SIZES), tapped=True)
    above = height + _SPIGOT_MM + 2
    mounting = Mounting(
        ratio=-ratio,
        efficiency=efficiency,
        body_diameter_mm=output.outer_diameter_mm,
        output_flange=output,
        output_shaft=output_end,
        input_flange=top,
        input_shaft=_keyed_end(motor.shaft.diameter_mm, above, above + motor.shaft.length_mm),
    )
    rpm = motor.speed_rpm / ratio
    duty = f"ratio {ratio:.4g}, {torque:.0f} N·m out at {rpm:.1f} rpm, {radial_n:.0f} N overhung"
    sheet.note(
        f"The reducer is bought and is not rated here. Order it for {duty}. Unless reducer.envelope gives "
        "its sizes, they are estimates."
    )
    sheet.results(ratio=-ratio, efficiency=efficiency, output_torque_nm=torque, mass_kg=mass)
    return BoughtReducer(mounting, body, mass, f"Coaxial flange-mounted reducer, output down: {duty}")
