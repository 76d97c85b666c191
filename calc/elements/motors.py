"""Three-phase induction motors in IEC 60072 frames."""

import math
from dataclasses import dataclass

from drivewright.calc.core.choosing import settle
from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.mechanics import torque_from_power
from drivewright.calc.core.numbers import at_least, at_most
from drivewright.calc.core.sheet import Sheet
from drivewright.calc.elements.bolts import BOLT_SIZES, thread
from drivewright.calc.elements.keys import LENGTHS_MM
from drivewright.calc.elements.mounting import Flange, ShaftEnd
from drivewright.calc.tables import read_table

POWERS_KW = tuple(sorted({float(row["power_kw"]) for row in read_table("motors")}))
_POLES, _USUAL_POLES = (2, 4, 6, 8), 4
_LEAST_SHARE_OF_SYNCHRONOUS = 0.88
"""A motor that is to run slower than this needs the frame of its torque, not of its power."""
_ENVELOPE_KG_MM3 = 2.5e-6
"""Mass over the volume of the body's envelope: an estimate."""


class MotorInputs(Inputs):
    power_kw: float | None = key(None, "Rated power", ge=0.01, le=5000)
    speed_rpm: float | None = key(None, "Speed at rated power", ge=50, le=6000)


@dataclass(frozen=True)
class Motor:
    """The shaft's shoulder and the flange face are z = 0, with the body above and the shaft below.

    The feet stand on x = -`shaft_height_mm`, and the terminal box reaches x = `box_height_mm`.
    `frame_power_kw` is the most that the frame gives at this speed.
    """

    power_kw: float
    speed_rpm: float
    poles: int
    frame: str
    frame_power_kw: float
    shaft_height_mm: float
    body_diameter_mm: float
    body_length_mm: float
    box_height_mm: float
    shaft: ShaftEnd
    flange: Flange
    foot_spacing_mm: float
    foot_width_mm: float
    foot_length_mm: float
    foot_offset_mm: float
    foot_bolt_mm: float

    @property
    def torque_nm(self) -> float:
        return float(torque_from_power(self.power_kw, self.speed_rpm))

    @property
    def mass_kg(self) -> float:
        return round(_ENVELOPE_KG_MM3 * math.pi / 4 * self.body_diameter_mm**2 * self.body_length_mm, 1)

    @property
    def foot_thickness_mm(self) -> float:
        return float(round(self.shaft_height_mm / 8))

    @property
    def foot_holes(self) -> list[tuple[float, float]]:
        """As (y, z)."""
        rows = (self.foot_offset_mm, self.foot_offset_mm + self.foot_length_mm)
        return [(side * self.foot_spacing_mm / 2, z) for z in rows for side in (-1, 1)]


def _row(power_kw: float, poles: int) -> dict[str, str]:
    rows = [row for row in read_table("motors") if int(row["poles"]) == poles]
    return next((row for row in rows if float(row["power_kw"]) >= power_kw - 1e-9), rows[-1])


def _poles(speed_rpm: float) -> int:
    return min(_POLES, key=lambda poles: abs(math.log(speed_rpm * poles / 6000)))


def _bolt_for(hole_mm: float) -> float:
    return max(size for size in BOLT_SIZES if thread(size).clearance_hole_mm <= hole_mm)


def rated_speed(power_kw: float, poles: int) -> float:
    return float(_row(power_kw, poles)["speed_rpm"])


def iec_motor(power_kw: float, speed_rpm: float) -> Motor:
    """A motor in the smallest frame that gives that power at that speed, or else in the largest."""
    poles = _poles(speed_rpm)
    derating = min(1.0, speed_rpm / (_LEAST_SHARE_OF_SYNCHRONOUS * 6000 / poles))
    rating = _row(power_kw / derating, poles)
    frames = {row["frame"]: row for row in read_table("motor_frames")}
    row = frames.get(f"{rating['frame']}-{poles}") or frames[rating["frame"]]
    size = {name: float(value) for name, value in row.items() if name != "frame"}
    bolts = 4 if size["M"] < 400 else 8
    key_length = at_most(0.9 * size["E"] - 2, LENGTHS_MM)
    return Motor(
        power_kw=power_kw,
        speed_rpm=speed_rpm,
        poles=poles,
        frame=rating["frame"],
        frame_power_kw=float(rating["power_kw"]) * derating,
        shaft_height_mm=size["H"],
        body_diameter_mm=size["AC"],
        body_length_mm=size["L"] - size["E"],
        box_height_mm=size["AD"],
        shaft=ShaftEnd(size["D"], 0.0, -size["E"], float(key_length)),
        flange=Flange(
            z_mm=0.0,
            outer_diameter_mm=size["P"],
            thickness_mm=float(round(size["P"] / 32 + 5)),
            spigot_diameter_mm=size["N"],
            spigot_length_mm=size["T"],
            bolt_circle_mm=size["M"],
            bolts=bolts,
            bolt_size_mm=_bolt_for(size["S"]),
            first_bolt_deg=180 / bolts,
            tapped=False,
        ),
        foot_spacing_mm=size["A"],
        foot_width_mm=size["AB"],
        foot_length_mm=size["B"],
        foot_offset_mm=size["C"],
        foot_bolt_mm=_bolt_for(size["K"]),
    )


def size_motor(sheet: Sheet, inputs: MotorInputs | None, needed_kw: float | None) -> Motor:
    """The given motor, or the next standard one above the power needed."""
    pins = inputs or MotorInputs()
    if pins.power_kw is None and needed_kw is None:
        raise sheet.refusal("power_kw", None, "nothing here says what power is needed", "Give it")
    poles = _poles(pins.speed_rpm) if pins.speed_rpm else _USUAL_POLES
    powers = (float(row["power_kw"]) for row in read_table("motors") if int(row["poles"]) == poles)
    power = pins.power_kw or at_least(needed_kw or 0, powers)
    motor = iec_motor(power, pins.speed_rpm or rated_speed(power, poles))
    settle(sheet, inputs, power_kw=power, speed_rpm=motor.speed_rpm)
    torque = sheet(torque_from_power, power, motor.speed_rpm)
    sheet.results(power_kw=power, speed_rpm=motor.speed_rpm, torque_nm=torque, frame=motor.frame, poles=poles)
    name = sheet.path("power_kw")
    if needed_kw is not None:
        remedy = f"Raise {name}, or lower the duty"
        sheet.check("power", needed_kw, at_most=power, unit="kW", source=DERIVED, remedy=remedy)
    if power > motor.frame_power_kw + 1e-9:
        remedy = f"Lower {name}: the table of frames ends here"
        sheet.check(
            "frame", power, at_most=motor.frame_power_kw, unit="kW", source="IEC 60072", remedy=remedy
        )
    if power not in POWERS_KW:
        sheet.note(f"{power:g} kW is no standard motor power; the frame is that of the next one up.")
    sheet.note(
        "The motor's mounting sizes are those of IEC 60072, its body one maker's, and its mass an estimate."
    )
    return motor
