"""Checks of a part's size against the room that it has."""

from math import inf

from drivewright.calc.core.formula import DERIVED
from drivewright.calc.core.sheet import Sheet


def check_room(sheet: Sheet, what: str, room_mm: float, needed_mm: float, remedy: str) -> None:
    """Hold the room that a part has against what it needs."""
    sheet.check(what, needed_mm, at_most=room_mm, unit="mm", source=DERIVED, remedy=remedy)


def check_fit(
    sheet: Sheet, what: str, size_mm: float, remedy: str, *, least: float = 0.0, most: float = inf
) -> None:
    """A stock size that fits is no margin of safety, so only a misfit is listed."""
    if size_mm < least - 1e-9:
        sheet.check(what, size_mm, at_least=least, unit="mm", source=DERIVED, remedy=remedy)
    elif size_mm > most + 1e-9:
        check_room(sheet, what, most, size_mm, remedy)
