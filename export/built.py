"""A design as built: its machine, the verdict on it, and its bill of materials."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from drivewright.assemblies.interference import Interference
from drivewright.assemblies.machine import Machine
from drivewright.calc.core.checks import Check
from drivewright.calc.core.design import Design


@dataclass(frozen=True, eq=False)
class Built:
    """`parts` is the bill of materials: made parts, then bought ones. Its paths are relative to `folder`."""

    design: Design
    machine: Machine = field(repr=False)
    interference: Interference = field(repr=False)
    folder: Path
    parts: list[dict[str, Any]] = field(repr=False)

    @property
    def checks(self) -> list[Check]:
        """The calculation's checks, then those on the solids."""
        return [*self.design.checks, *self.machine.checks, *self.interference.checks]

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def as_dict(self) -> dict[str, Any]:
        """The object in design.json."""
        return self.design.as_dict() | {
            "passed": self.passed,
            "checks": [check.as_dict() for check in self.checks],
            "mass_kg": float(f"{self.machine.mass_kg:.6g}"),
            "parts": self.parts,
            "interference": self.interference.as_dict(),
        }
