"""Validating a design file's keys, and saying what is wrong with them in a user's terms."""

from collections.abc import Iterator, Sequence
from typing import Any, get_args, get_origin

from pydantic import ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from drivewright.calc.core.errors import Fault, InputError, suggest
from drivewright.calc.core.inputs import Inputs, alternatives

_BOUNDS = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}
_NEEDS = {
    "float": "a number",
    "finite": "a finite number",
    "int": "a whole number",
    "bool": "true or false",
    "string": "text in quotes",
    "model": "a table of keys",
    "dict": "a table of keys",
    "list": "a list",
    "tuple": "a list",
}


def validate(model: type[Inputs], data: dict[str, Any]) -> Inputs:
    """The data as a model, or else an `InputError` with every fault in it."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        found = [(_path(data, detail), detail) for detail in error.errors()]
    faults: dict[str, Fault] = {}
    # A key that takes one of several types fails once for each: keep the complaint that got furthest.
    for path, detail in sorted(found, key=lambda item: item[1]["type"].endswith("_type")):
        deeper = any(other[: len(path)] == path and other != path for other, _ in found)
        if not (deeper and detail["type"].endswith("_type")):
            for fault in _faults(model, path, detail):
                faults.setdefault(fault.key, fault)
    raise InputError(*faults.values())


def tables(annotation: Any) -> Iterator[type[Inputs]]:
    """The input models that a key may hold, alone or in a list."""
    for kind in alternatives(annotation):
        if get_origin(kind) in (list, tuple, Sequence):
            yield from tables(get_args(kind)[0])
        elif isinstance(kind, type) and issubclass(kind, Inputs):
            yield kind


def keys(model: type[Inputs], prefix: str = "") -> Iterator[tuple[str, FieldInfo]]:
    """Every key of a model by its dotted path, each table before the keys in it."""
    for name, field in model.model_fields.items():
        yield prefix + name, field
        for table in tables(field.annotation):
            yield from keys(table, f"{prefix}{name}.")


def _path(data: Any, detail: ErrorDetails) -> tuple[str, ...]:
    """The error's place in the file, without the names that pydantic gives to a union's members."""
    path = []
    for step in detail["loc"]:
        if (isinstance(data, dict) and step in data) or (isinstance(data, list) and isinstance(step, int)):
            path.append(str(step))
            data = data[step] if not isinstance(step, int) or step < len(data) else None  # type: ignore[index]
    if (
        detail["type"] == "missing"
        and isinstance(detail["loc"][-1], str)
        and path[-1:] != [detail["loc"][-1]]
    ):
        path.append(detail["loc"][-1])
    return tuple(path)


def _fields(model: type[Inputs], path: Sequence[str]) -> dict[str, Any]:
    """The keys of the table at a path."""
    fields = dict(model.model_fields)
    for step in path:
        if not step.isdecimal():
            models = tables(fields[step].annotation) if step in fields else ()
            fields = {name: field for table in models for name, field in table.model_fields.items()}
    return fields


def _faults(model: type[Inputs], path: tuple[str, ...], detail: ErrorDetails) -> Iterator[Fault]:
    key, value, kind, context = (
        ".".join(path) or "design",
        detail["input"],
        detail["type"],
        detail.get("ctx", {}),
    )
    bound = next((name for name in _BOUNDS if name in context), None)
    if isinstance(context.get("error"), InputError):
        for fault in context["error"].faults:
            inner = [] if fault.key in ("", *path[-1:]) else [fault.key]
            yield Fault(".".join([*path, *inner]), fault.value, fault.problem, fault.remedy)
    elif kind == "extra_forbidden":
        yield Fault(key, value, "there is no such key", suggest(path[-1], _fields(model, path[:-1])))
    elif kind == "missing":
        meaning = getattr(_fields(model, path[:-1]).get(path[-1]), "description", None)
        yield Fault(key, None, "this key is needed", f"Add it: {meaning}" if meaning else "Add it")
    elif kind == "literal_error":
        yield Fault(key, value, "this is not one of the choices", f"Use {context['expected']}")
    elif bound:
        tiny = bound == "ge" and 0 < context[bound] <= 1e-6
        limit = "more than 0" if tiny else f"{_BOUNDS[bound]} {context[bound]:g}"
        yield Fault(key, value, "this is out of range", f"Give {limit}")
    elif kind.partition("_")[0] in _NEEDS and kind.endswith(
        ("_type", "_parsing", "_number", "_float", "_size")
    ):
        need = _NEEDS[kind.partition("_")[0]]
        yield Fault(key, value, f"this is not {need}", f"Give {need}")
    else:
        problem, _, remedy = detail["msg"].removeprefix("Value error, ").partition(". ")
        yield Fault(key, None if isinstance(value, dict) else value, problem, remedy or "Correct it")
