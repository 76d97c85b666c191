"""The calculation sheet: it records steps, choices, results and checks under dotted paths."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, ParamSpec, TypeVar

from drivewright.calc.core import tree
from drivewright.calc.core.checks import Check, make_check
from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.formula import TAGS, Tag
from drivewright.calc.core.inputs import Table
from drivewright.calc.core.plots import Plot

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Candidate = TypeVar("Candidate")


@dataclass(frozen=True)
class Step:
    """One recorded call of a formula."""

    where: str
    tag: Tag
    function: Callable[..., Any]
    args: tuple[Any, ...]
    kwargs: dict[str, Any]
    value: Any


@dataclass
class Record:
    """All that a calculation wrote down."""

    steps: list[Step] = field(default_factory=list)
    chosen: dict[str, Any] = field(default_factory=dict)
    results: dict[str, Any] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    notes: list[tuple[str, str]] = field(default_factory=list)
    plots: list[Callable[[], Plot]] = field(default_factory=list)


class Sheet:
    """A view of a record at one path. An element writes under the path that its machine hands it.

    A search tries a candidate on a fresh `Sheet()`, reads `passed` and throws the sheet away.
    """

    def __init__(self, record: Record | None = None, where: str = "") -> None:
        self.record = Record() if record is None else record
        self.where = where

    def path(self, name: str) -> str:
        return f"{self.where}.{name}" if self.where and name else self.where or name

    def at(self, name: str) -> "Sheet":
        """The same record, further down."""
        return Sheet(self.record, self.path(name))

    def __call__(
        self, function: Callable[Arguments, Value], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Value:
        """Evaluate a formula and record the step."""
        value = function(*args, **kwargs)
        self.record.steps.append(Step(self.where, TAGS[function], function, args, kwargs, value))
        return value

    def choose(self, key: str, given: Value | None, choice: Value | Callable[[], Value]) -> Value:
        """The given value of an input key or, where it was left out, our choice, which fills that key."""
        if given is not None:
            return given
        value = choice() if callable(choice) else choice
        self.record.chosen[self.path(key)] = tree.plain(value)
        return value

    def results(self, **values: Any) -> None:
        """Publish results. Their names are permanent, and carry their unit."""
        for name, value in values.items():
            tree.put(self.record.results, self.path(name), tree.plain(value), gaps=True)

    def check(
        self,
        what: str,
        value: float,
        *,
        at_most: float | None = None,
        at_least: float | None = None,
        unit: str = "",
        source: str,
        remedy: str,
        scale: float | None = None,
    ) -> Check:
        """Record a check; see `make_check`. `remedy` says what to change if it fails."""
        check = make_check(
            self.path(what),
            value,
            at_most=at_most,
            at_least=at_least,
            unit=unit,
            source=source,
            remedy=remedy,
            scale=scale,
        )
        self.record.checks.append(check)
        return check

    @property
    def passed(self) -> bool:
        """Whether every check in the whole record holds."""
        return all(check.passed for check in self.record.checks)

    @property
    def overload(self) -> float:
        """How far the failed checks of the whole record are past their limits, in sum."""
        return sum(check.utilisation - 1 for check in self.record.checks if not check.passed)

    def trial(self) -> "Sheet":
        """An empty sheet at the same path, to `adopt` or to throw away."""
        return Sheet(where=self.where)

    def adopt(self, trial: "Sheet") -> None:
        """Take over all that was written on a trial sheet."""
        ours, theirs = self.record, trial.record
        ours.steps += theirs.steps
        ours.chosen |= theirs.chosen
        ours.checks += theirs.checks
        ours.plots += theirs.plots
        tree.merge(ours.results, theirs.results)
        for where, text in theirs.notes:
            Sheet(ours, where).note(text)

    def pin(self, inputs: Table, trial: "Sheet") -> Table:
        """Take over a trial's choices alone. Returns `inputs`, the table at this path, filled in."""
        data = tree.plain(inputs.model_dump(exclude_unset=True, exclude_none=True))
        prefix = f"{self.where}." if self.where else ""
        for path, value in trial.record.chosen.items():
            tree.put(data, path.removeprefix(prefix), value)
        self.record.chosen |= trial.record.chosen
        return inputs.model_validate(data)

    def first_passing(
        self, candidates: Iterable[Candidate], attempt: "Callable[[Sheet, Candidate], Value]"
    ) -> Value:
        """Adopt the first attempt whose checks hold or, if none does, the one that comes nearest.

        An attempt may refuse its candidate. If all do, the first refusal is raised.
        """
        tried: list[tuple[Sheet, Value]] = []
        refusals: list[InputError] = []
        for candidate in candidates:
            trial = self.trial()
            try:
                tried.append((trial, attempt(trial, candidate)))
            except InputError as refusal:
                refusals.append(refusal)
                continue
            if trial.passed:
                break
        if not tried:
            raise refusals[0]
        trial, value = min(tried, key=lambda entry: entry[0].overload)
        self.adopt(trial)
        return value

    def size(
        self,
        key: str,
        given: float | None,
        series: Iterable[float],
        attempt: "Callable[[Sheet, float], Value]",
    ) -> Value:
        """The attempt with the given size or, where that is left out, with the first passing of a series."""

        def filling(trial: Sheet, size: float) -> Value:
            return attempt(trial, trial.choose(key, given, float(size)))

        return self.first_passing(series if given is None else [given], filling)

    def note(self, text: str) -> None:
        """State a limit of the method, an estimate or an assumption. The same text is kept once."""
        if all(text != earlier for _, earlier in self.record.notes):
            self.record.notes.append((self.where, text))

    def plot(self, make: Callable[[], Plot]) -> None:
        """Offer a plot, which is worked out only if a report is written."""
        self.record.plots.append(make)

    def fault(self, key: str, value: object, problem: str, remedy: str) -> Fault:
        """A fault in an input key under this path, for `InputError(*faults)`."""
        return Fault(self.path(key), tree.plain(value), problem, remedy)

    def refusal(self, key: str, value: object, problem: str, remedy: str) -> InputError:
        """The error to raise for one impossible input."""
        return InputError(self.fault(key, value, problem, remedy))


class _Unrecorded(Sheet):
    def __call__(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        return function(*args, **kwargs)

    def at(self, name: str) -> Sheet:
        return self

    def results(self, **values: Any) -> None:
        pass

    def choose(self, key: str, given: Any, choice: Any) -> Any:
        return Sheet().choose(key, given, choice)

    def note(self, text: str) -> None:
        pass


UNRECORDED: Sheet = _Unrecorded()
"""A sheet that evaluates formulas and keeps nothing. It is not for checks."""
