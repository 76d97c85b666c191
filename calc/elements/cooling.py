"""The heat balance of a closed gearbox, and the oil cooler that it may call for."""

from numpy import maximum

from drivewright.calc.core.formula import DERIVED, Real, formula
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.core.numbers import round_up
from drivewright.calc.core.sheet import Sheet

_COOLER_MARGIN = 1.1


class CoolingInputs(Inputs):
    ambient_c: float = key(25.0, "Temperature of the air", ge=-60, le=100)
    max_oil_c: float = key(90.0, "Highest running temperature of the oil", ge=20, le=200)
    heat_transfer_w_m2_k: float = key(
        17.0, "Heat that the housing sheds, per m² and kelvin; about 35 under a fan", ge=1, le=1000
    )
    cooler_kw: float | None = key(None, "Heat that an oil cooler must remove; 0 forbids one", ge=0, le=1e12)


@formula("P_h", "kW", DERIVED)
def heat_shed(k: Real, A: Real, Delta_theta: Real) -> Real:
    """Heat that a surface of A m² sheds with the oil at its greatest rise above the air."""
    return k * A * Delta_theta / 1000


@formula("theta", "°C", DERIVED)
def running_temperature(theta_air: Real, P_v: Real, P_c: Real, k: Real, A: Real) -> Real:
    """Steady temperature of the oil, from the loss and the cooler's duty in kW."""
    return theta_air + 1000 * maximum(P_v - P_c, 0) / (k * A)


def size_cooling(sheet: Sheet, inputs: CoolingInputs, loss_kw: float, area_m2: float) -> float:
    """Check the running temperature. Returns the cooler's duty, which is nil if the housing suffices."""
    air, limit, transfer = inputs.ambient_c, inputs.max_oil_c, inputs.heat_transfer_w_m2_k
    if limit <= air:
        raise sheet.refusal("max_oil_c", limit, f"the air is at {air:g} °C already", "Raise it above that")
    shed = sheet(heat_shed, transfer, area_m2, limit - air)
    needed = max(loss_kw - shed, 0) * _COOLER_MARGIN
    cooler = sheet.choose("cooler_kw", inputs.cooler_kw, round_up(needed, 0.1))
    temperature = sheet(running_temperature, air, loss_kw, cooler, transfer, area_m2)
    sheet.results(loss_kw=loss_kw, housing_kw=shed, cooler_kw=cooler, oil_temperature_c=temperature)
    sheet.check(
        "temperature",
        temperature,
        at_most=limit,
        scale=limit - air,
        unit="°C",
        source="steady heat balance",
        remedy=f"Raise {sheet.path('cooler_kw')} or leave it out, or lower the power",
    )
    sheet.note("The heat balance is for steady running. The housing's heat transfer is a rule of thumb.")
    if cooler:
        sheet.note(
            f"REQUIRED: an oil cooler that removes {cooler:g} kW from oil at {limit:g} °C, piped to the "
            f"drain and filler ports. It is not in the parts list. {sheet.path('cooler_kw')} = 0 forbids it."
        )
    return cooler
