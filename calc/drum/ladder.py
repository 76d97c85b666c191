"""Sizing of dimensions that bear on each other: each climbs its series until its own checks hold."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from drivewright.calc.core.sheet import Sheet

Layout = TypeVar("Layout")
Sizes: TypeAlias = Mapping[str, float]
"""A value for each ladder, by its key."""


@dataclass(frozen=True)
class Ladder:
    """An input key at a sheet's path, its rising series, and the checks there that a step up relieves."""

    sheet: Sheet
    key: str
    given: float | None
    series: Sequence[float]
    checks: Sequence[str]
    outer_checks: Sequence[str] = ()
    """More such checks, by their whole ids."""

    def relieves(self, failed: Iterable[str]) -> bool:
        mine = (*map(self.sheet.path, self.checks), *self.outer_checks)
        return self.given is None and any(check.startswith(mine) for check in failed)


def steps(first: float, last: float, step: float) -> list[float]:
    return [first + step * index for index in range(max(0, int((last - first) / step)) + 1)]


def climb(sheet: Sheet, ladders: Sequence[Ladder], rate: Callable[[Sheet, Sizes], Layout]) -> Layout:
    """Try sizes on scrap sheets, from the smallest, and record the first that need not or cannot grow."""
    rungs = dict.fromkeys((ladder.key for ladder in ladders), 0)
    while True:
        sizes = {
            ladder.key: float(ladder.series[rungs[ladder.key]]) if ladder.given is None else ladder.given
            for ladder in ladders
        }
        scrap = sheet.trial()
        layout = rate(scrap, sizes)
        failed = [check.id for check in scrap.record.checks if not check.passed]
        rising = [
            step.key for step in ladders if step.relieves(failed) and rungs[step.key] + 1 < len(step.series)
        ]
        if not rising:
            break
        rungs.update({name: rungs[name] + 1 for name in rising})
    for ladder in ladders:
        Sheet(sheet.record, ladder.sheet.where).choose(ladder.key, ladder.given, sizes[ladder.key])
    sheet.adopt(scrap)
    return layout
