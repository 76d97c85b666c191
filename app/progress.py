"""How a long job reports its progress: a stage's caption, the steps done and the steps in all."""

from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = Callable[[str, int, int], None]


def unreported(stage: str, done: int, total: int) -> None:
    """For a caller that takes no reports."""
