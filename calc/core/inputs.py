"""The base of every input model, and the kinds of number that keys take.

A key whose default is None is chosen by the calculation when left out. Any other default is an
assumption, and is reported as one.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache
from types import UnionType
from typing import Annotated, Any, ClassVar, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator

Length = Annotated[float, Field(ge=1e-3, le=1e5)]
"""A size in millimetres."""
Gap = Annotated[float, Field(ge=0, le=1e5)]
"""A size in millimetres that may be nil."""
Positive = Annotated[float, Field(ge=1e-9, le=1e12)]
Share = Annotated[float, Field(ge=1e-3, le=1)]
"""An efficiency, or another part of a whole."""
Factor = Annotated[float, Field(ge=1, le=100)]
"""A load or safety factor."""
Count = Annotated[int, Field(ge=1, le=10_000)]


def key(default: Any, description: str, **limits: Any) -> Any:
    """Declare a key of a design file. A default of `...` makes it required.

    For a table whose own keys are all optional, give its model as the default. `limits` are
    pydantic's: `ge`, `le`, `min_length` and so on.
    """
    if isinstance(default, type):
        return Field(default_factory=default, description=description, **limits)
    return Field(default, description=description, **limits)


def alternatives(annotation: Any) -> Iterator[Any]:
    """The plain types that an annotation allows, with unions and `Annotated` unwrapped."""
    if get_origin(annotation) is Annotated:
        yield from alternatives(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from alternatives(member)
    else:
        yield annotation


@cache
def _accepted(model: type[BaseModel], name: str) -> tuple[bool, dict[str, str]]:
    """Whether a key takes a number and no free text, and the words that it takes."""
    types = list(alternatives(model.model_fields[name].annotation))
    words = [word for kind in types if get_origin(kind) is Literal for word in get_args(kind)]
    numeric = (float in types or int in types) and str not in types and bool not in types
    return numeric, {word.casefold(): word for word in words if isinstance(word, str)}


def read_number(text: str) -> str:
    """A typed number with its decimal comma made a point. `1,500` could mean two things, and is refused."""
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise ValueError(f"the comma is ambiguous. Write {whole} or {decimal}")
    return text.replace(",", ".") if re.fullmatch(r"[-+]?\d*,\d+([eE][-+]?\d+)?", text) else text


class Inputs(BaseModel):
    """A table of a design file. A validator of its own raises `ValueError("problem. Remedy")`."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True, defer_build=True)

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        """Where both a key and its type have a bound, pydantic keeps the last: make that the tighter."""
        for field in cls.model_fields.values():
            field.metadata.sort(
                key=lambda bound: getattr(bound, "ge", None) or -(getattr(bound, "le", None) or 0)
            )

    @model_validator(mode="before")
    @classmethod
    def _drop_nulls(cls, data: Any) -> Any:
        """A JSON null leaves its key out."""
        if isinstance(data, dict):
            return {k: v for k, v in data.items() if v is not None or k not in cls.model_fields}
        return data

    @field_validator("*", mode="before")
    @classmethod
    def _as_people_type(cls, value: Any, info: ValidationInfo) -> Any:
        numeric, words = _accepted(cls, info.field_name or "")
        if numeric and isinstance(value, bool):
            raise ValueError("a number is needed here. Give one in place of true or false")
        if isinstance(value, str):
            if value.strip().casefold() in words:
                return words[value.strip().casefold()]
            return read_number(value) if numeric else value
        return value


Table = TypeVar("Table", bound=Inputs)


def without(*names: str) -> Callable[[type[Table]], type[Table]]:
    """Take inherited keys out of a table whose kind has no use for them. Code still reads their defaults."""

    def narrowed(model: type[Table]) -> type[Table]:
        defaults = {name: model.model_fields[name].default for name in names}
        body = {"__annotations__": dict.fromkeys(names, ClassVar[Any]), "__module__": model.__module__}
        return type(model.__name__, (model,), body | defaults | {"__doc__": model.__doc__})

    return narrowed
