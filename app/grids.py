"""What sweeps and searches share: a design worked out over a grid of keys, and its figures by name."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from contextlib import suppress
from itertools import islice, product
from typing import Any

from drivewright.calc.core import tree
from drivewright.calc.core.design import Design
from drivewright.calc.core.errors import Fault, InputError, suggest
from drivewright.designing import design
from drivewright.progress import Progress

MAX_POINTS = 10_000


def make_grid(vary: Mapping[str, Iterable[Any]]) -> list[dict[str, Any]]:
    """Every combination of the values, with the first key changing fastest."""
    axes: dict[str, Any] = {}
    for key, values in vary.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError(Fault(key, values, "these are no values to vary", "Give a list or a range"))
        axes[key.strip().casefold()] = (
            values if isinstance(values, Sized) else list(islice(values, MAX_POINTS + 1))
        )
    refuse_size({key: len(values) for key, values in axes.items()})
    columns = [[tree.plain(value) for value in values] for values in axes.values()]
    return [dict(zip(axes, point[::-1], strict=True)) for point in product(*columns[::-1])]


def refuse_size(counts: Mapping[str, int]) -> None:
    for key in (key for key, count in counts.items() if not count):
        raise InputError(Fault(key, None, "there is no value to try", "Give at least one"))
    if (size := math.prod(counts.values())) > MAX_POINTS:
        sides = f"{' × '.join(map(str, counts.values()))} = " if len(counts) > 1 else ""
        problem = f"a grid of {sides}{size} designs is too large to finish"
        raise InputError(
            Fault("vary", list(counts), problem, f"Take longer steps: at most {MAX_POINTS} in all")
        )


def work_out(
    data: Mapping[str, Any], grid: Sequence[dict[str, Any]], progress: Progress
) -> Iterator[tuple[dict[str, Any], Design | InputError]]:
    """The design at each point, or its refusal. A fault that every point has is the user's, and is raised."""
    common: dict[tuple[str, str], Fault] | None = None
    for done, point in enumerate(grid):
        progress("Working out the designs", done, len(grid))
        outcome = attempt(data, point)
        faults = outcome.faults if isinstance(outcome, InputError) else ()
        found = {(fault.key, fault.problem): fault for fault in faults}
        common = found if common is None else {key: fault for key, fault in common.items() if key in found}
        yield point, outcome
    if common:
        raise InputError(*common.values())


def attempt(data: Mapping[str, Any], point: Mapping[str, Any]) -> Design | InputError:
    try:
        return design(data, point)
    except InputError as refusal:
        return refusal
    except ArithmeticError as error:
        if not point:
            raise
        key, value = next(iter(point.items()))
        return InputError(
            Fault(key, value, f"the design cannot be worked out ({error})", "Try another value")
        )


def figure(sized: Design, key: str) -> Any:
    """A result or, failing that, an input of that name."""
    for table in (sized.results, sized.inputs):
        with suppress(LookupError):
            return tree.get(table, key)
    return None


def require_figures(sized: Design, keys: Iterable[str], option: str) -> None:
    known = [key for table in (sized.results, sized.inputs) for key, _ in tree.leaves(table)]
    faults = []
    for key in (key for key in keys if key not in known):
        alike = [name for name in known if name.endswith(f".{key}") or name.startswith(f"{key}.")]
        nearest = suggest(key, alike or known).partition(", or another")[0]
        remedy = f"{nearest}; " if len(nearest) < 300 else ""
        faults.append(Fault(option, key, "there is no such result", f"{remedy}`calc --json` lists them all"))
    if faults:
        raise InputError(*faults)
