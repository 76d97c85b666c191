"""Give it a duty, get a machine you can make. docs/api.md is the reference."""

from importlib import import_module
from typing import TYPE_CHECKING

from drivewright.api import assemble, build
from drivewright.calc.core.checks import Check
from drivewright.calc.core.design import Design
from drivewright.calc.core.errors import InputError, SetupError
from drivewright.checking import check
from drivewright.designing import design
from drivewright.kernel import load_kernel as _load_kernel
from drivewright.searching import search
from drivewright.sweeping import sweep

if TYPE_CHECKING:
    from drivewright.assemblies.machine import Machine
    from drivewright.gear_train import GearTrain

__all__ = [
    "Check",
    "Design",
    "GearTrain",
    "InputError",
    "Machine",
    "SetupError",
    "assemble",
    "build",
    "check",
    "design",
    "search",
    "sweep",
]

_WITH_KERNEL = {"GearTrain": "gear_train", "Machine": "assemblies.machine"}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def __getattr__(name: str) -> object:
    """The classes that need the CAD kernel load it when they are first named."""
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name not in _WITH_KERNEL:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    _load_kernel()
    return getattr(import_module(f"drivewright.{_WITH_KERNEL[name]}"), name)
