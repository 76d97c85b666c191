"""The duty of a machine that is rated at its motor's full power."""

from typing import Self

from pydantic import model_validator

from drivewright.calc.core.inputs import Inputs


class MachineDuty(Inputs):
    """Each machine gives these keys its own defaults."""

    life_h: float
    application_factor: float
    peak_factor: float

    @model_validator(mode="after")
    def _peak_is_greatest(self) -> Self:
        if self.peak_factor < self.application_factor:
            raise ValueError(
                "the peak is below the working load. Raise peak_factor to application_factor or more"
            )
        return self
