"""Searches: screen many candidates on arrays, then work the best of them out in full."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from drivewright.calc.core.design import Design
from drivewright.calc.core.errors import Fault, InputError, suggest
from drivewright.calc.core.screening import Screening
from drivewright.design_file import Source, load
from drivewright.export.folder import file_name, staged
from drivewright.grids import attempt, figure, make_grid, require_figures, work_out
from drivewright.kinds import KINDS, Kind, find_kind
from drivewright.progress import Progress, unreported
from drivewright.toml_text import toml_file
from drivewright.validation import validate

MAX_TOP = 100
SHORT_NAMES = {"mass": "mass_kg", "size": "outer_size_mm"}
MAIN_RESULTS = (*SHORT_NAMES.values(), "efficiency")

_VERIFIED = (3, 8)
"""For each place on the shortlist: passing designs that are enough, and designs worked out at most."""
_MARGIN = 0.02
"""An estimate may be past a user's limit by this share, and its candidate still be worked out."""


@dataclass(frozen=True)
class Shortlist:
    """Passing designs, the best first, ranked by the result named `objective`.

    `keys` are the inputs that the search chose. `ruled_out` counts the candidates that each check or
    limit rules out, the largest count first; a candidate may count under several.
    """

    designs: Sequence[Design]
    objective: str
    keys: Sequence[str]
    screened: int
    verified: int
    ruled_out: Mapping[str, int]

    def write(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write each design as a design file, in place of those of an earlier search."""
        if Path(folder, "design.json").exists():
            raise InputError(Fault("folder", os.fspath(folder), "it holds a build", "Choose another folder"))
        names = [f"{file_name(sized.name)}-{rank}.toml" for rank, sized in enumerate(self.designs, 1)]
        with staged(Path(folder)) as stage:
            for name, sized in zip(names, self.designs, strict=True):
                (stage / name).write_text(toml_file(sized.inputs), encoding="utf-8", newline="\n")
        return [Path(folder, name) for name in names]


@dataclass(frozen=True)
class _Limit:
    """`sign` is 1 for an upper limit and -1 for a lower one."""

    key: str
    sign: int
    value: float

    def __str__(self) -> str:
        return f"{self.key} {'≤' if self.sign > 0 else '≥'} {self.value:g}"

    def excess(self, values: Any) -> Any:
        return self.sign * (values - self.value) / (abs(self.value) or 1.0)


def search(
    source: Source,
    *,
    minimise: str | None = None,
    maximise: str | None = None,
    at_most: Mapping[str, float] | None = None,
    at_least: Mapping[str, float] | None = None,
    top: int = 5,
    vary: Mapping[str, Iterable[Any]] | None = None,
    overrides: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
) -> Shortlist:
    """The `top` passing designs by `mass` (the default), `size`, `efficiency` or any numeric result.

    Whatever the source pins is kept. `at_most` and `at_least` limit results, by name. Gear pairs and
    reducers have candidates of their own; for any kind, `vary` gives a grid of keys to try instead.
    """
    limits = [
        _Limit(_full_name(key), sign, value)
        for sign, table in ((1, at_most), (-1, at_least))
        for key, value in (table or {}).items()
    ]
    _refuse_options(minimise, maximise, limits, top)
    data = load(source, overrides)
    trial = _Trial(data, _full_name(maximise or minimise or "mass"), -1 if maximise else 1, limits, top)
    report = progress or unreported
    if vary:
        grid = make_grid(vary)
        for _, outcome in work_out(data, grid, report):
            trial.judge(outcome)
        return trial.shortlist(list(grid[0]), len(grid))
    report("Screening", 0, 1)
    screening = _screen(find_kind(data.get("kind")), data)
    _Verification(trial, screening).run(report)
    return trial.shortlist(list(screening.keys), len(screening.estimates["mass_kg"]))


def _full_name(result: str) -> str:
    tidy = result.strip().casefold()
    return SHORT_NAMES.get(tidy, tidy)


def _refuse_options(minimise: str | None, maximise: str | None, limits: Sequence[_Limit], top: int) -> None:
    faults = [
        Fault(limit.key, limit.value, "this cannot be a limit", "Give a finite number")
        for limit in limits
        if not isinstance(limit.value, Real) or not math.isfinite(limit.value)
    ]
    if minimise and maximise:
        faults.append(Fault("maximise", maximise, "a search has one aim", "Make one of the two a limit"))
    if minimise and minimise.strip().casefold() == "efficiency":
        faults.append(Fault("minimise", minimise, "this would find the worst", "Maximise it instead"))
    if not isinstance(top, Integral) or not 1 <= top <= MAX_TOP:
        faults.append(Fault("top", top, "this is out of range", f"Give 1 to {MAX_TOP}"))
    if faults:
        raise InputError(*faults)


def _screens(kind: Kind) -> Mapping[str, Callable[[Any], Screening]]:
    module = f"drivewright.calc.{kind.package}.screening"
    return import_module(module).SCREENS if find_spec(module) else {}


def _screen(kind: Kind, data: Mapping[str, Any]) -> Screening:
    if kind.name not in _screens(kind):
        screened = ", ".join(other.name for other in KINDS.values() if other.name in _screens(other))
        remedy = f"Name the keys to try with --vary, or search one of {screened}"
        raise InputError(Fault("kind", kind.name, "this kind has no candidates of its own", remedy))
    inputs = validate(kind.calculation.inputs, {k: v for k, v in data.items() if k not in ("kind", "name")})
    with np.errstate(all="ignore"):
        return _screens(kind)[kind.name](inputs)


class _Trial:
    """Holds designs that have been worked out in full against the checks and the user's limits."""

    def __init__(
        self, data: Mapping[str, Any], objective: str, sign: int, limits: Sequence[_Limit], top: int
    ) -> None:
        self.data, self.objective, self.sign, self.limits = data, objective, sign, list(limits)
        self.top = top
        self.passing: list[Design] = []
        self.passed = self.verified = 0
        self.ruled_out: dict[str, int] = {}
        self._named = False

    def judge(self, outcome: Design | InputError) -> list[str]:
        """What rules the design out; if nothing does, it is kept while it is among the best."""
        self.verified += 1
        if isinstance(outcome, InputError):
            reasons = [f"{fault.key} (infeasible)" for fault in outcome.faults]
        else:
            if not self._named:
                self._require_numbers(outcome)
            reasons = [check.id for check in outcome.checks if not check.passed]
            reasons += [
                str(limit) for limit in self.limits if not limit.excess(_number(outcome, limit.key)) <= 0
            ]
            if not reasons and all(outcome.inputs != other.inputs for other in self.passing):
                self.passed += 1
                self.passing = sorted([*self.passing, outcome], key=self._rank)[: self.top]
        for reason in reasons:
            self.ruled_out[reason] = self.ruled_out.get(reason, 0) + 1
        return reasons

    def shortlist(self, keys: Sequence[str], screened: int) -> Shortlist:
        counts = {name: count for name, count in sorted(self.ruled_out.items(), key=lambda e: -e[1]) if count}
        return Shortlist(self.passing, self.objective, keys, screened, self.verified, counts)

    def _rank(self, sized: Design) -> float:
        value = self.sign * _number(sized, self.objective)
        return math.inf if math.isnan(value) else value

    def _require_numbers(self, sized: Design) -> None:
        """Only with a design at hand can the names of the aim and of the limits be checked."""
        if self.objective in MAIN_RESULTS and self.objective not in sized.results:
            problem = f"a {sized.kind} has no such result"
            raise InputError(Fault("objective", self.objective, problem, "Name a result of `calc --json`"))
        for option, keys in (("objective", [self.objective]), ("limit", [one.key for one in self.limits])):
            require_figures(sized, keys, option)
            for key in (key for key in keys if isinstance(figure(sized, key), str)):
                raise InputError(Fault(option, key, "this is text", "Name a result that is a number"))
        self._named = True


class _Verification:
    """Works out the screened candidates in the order of their promise, and learns how the screen errs."""

    def __init__(self, trial: _Trial, screening: Screening) -> None:
        self.trial, self.screening = trial, screening
        self._ratios: dict[str, list[float]] = {}
        self._fails_in_a_row = 0

    def run(self, progress: Progress) -> None:
        trial, screening = self.trial, self.screening
        enough, most = (count * max(trial.top, 5) for count in _VERIFIED)
        progress("Verifying the best", 0, most)
        trial.judge(attempt(trial.data, {}))  # so that a search never does worse than plain sizing
        failing = {name: ~(used <= 1) for name, used in screening.utilisations.items()}
        sound = np.flatnonzero(
            ~np.any([np.zeros(len(screening.estimates["mass_kg"]), bool), *failing.values()], 0)
        )
        for done, index in zip(range(most), self._candidates(sound), strict=False):
            progress("Verifying the best", done, most)
            outcome = attempt(
                trial.data, {key: values[index].item() for key, values in screening.keys.items()}
            )
            self._fails_in_a_row = self._fails_in_a_row + 1 if trial.judge(outcome) else 0
            if isinstance(outcome, Design):
                self._learn(outcome, index)
            if trial.passed >= enough:
                break
        self._count(failing, sound)

    def _candidates(self, sound: NDArray[np.intp]) -> Iterator[int]:
        """The best first. After failures in a row it strides on, as neighbours tend to fail alike."""
        promise = self._estimate(self.trial.objective)
        if promise is None:
            choices = [*SHORT_NAMES, *self.screening.estimates]
            problem = "the candidates cannot be screened for this"
            raise InputError(Fault("objective", self.trial.objective, problem, suggest("", choices)))
        order = sound[
            np.lexsort([self.screening.estimates["mass_kg"][sound], self.trial.sign * promise[sound]])
        ]
        untried, place = np.ones(len(order), bool), 0
        while True:
            allowed = untried.copy()
            for limit in self.trial.limits:
                if (estimate := self._estimate(limit.key)) is not None:
                    allowed &= limit.excess(estimate[order]) <= _MARGIN
            open_places = np.flatnonzero(allowed)
            if not len(open_places):
                return
            stride = int(1.6 ** max(self._fails_in_a_row - 2, 0))
            ahead = np.searchsorted(open_places, place) + stride - 1
            place = int(open_places[ahead if ahead < len(open_places) else ahead % len(open_places)])
            untried[place] = False
            yield int(order[place])

    def _estimate(self, key: str) -> NDArray[Any] | None:
        """The screen's estimate of a result, corrected by how it has compared with the full designs."""
        values = self.screening.estimates.get(key, self.screening.keys.get(key))
        if values is None or values.dtype.kind not in "fiu":
            return None
        return np.asarray(values * np.median(self._ratios.get(key, [1.0])))

    def _learn(self, sized: Design, index: int) -> None:
        for key in {limit.key for limit in self.trial.limits}:
            ratios = self._ratios.pop(key, [])
            estimate = self._estimate(key)
            if estimate is not None and estimate[index] and _number(sized, key) / estimate[index] > 0:
                ratios.append(_number(sized, key) / estimate[index])
            if ratios:
                self._ratios[key] = ratios[-5:]

    def _count(self, failing: Mapping[str, NDArray[np.bool_]], sound: NDArray[np.intp]) -> None:
        """A user's limit counts the candidates that pass the checks, as those are what it takes away."""
        counts = self.trial.ruled_out
        for limit in self.trial.limits:
            if (estimate := self._estimate(limit.key)) is not None:
                counts[str(limit)] = max(
                    int((limit.excess(estimate[sound]) > 0).sum()), counts.get(str(limit), 0)
                )
        if not len(sound):
            counts.update({name: int(mask.sum()) for name, mask in failing.items()})


def _number(sized: Design, key: str) -> float:
    value = figure(sized, key)
    return float(value) if isinstance(value, int | float) else math.nan
