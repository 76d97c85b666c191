"""Filling the keys that were left out, and naming them in remedies.

A machine that offers no keys for an element passes None as its inputs.
"""

from collections.abc import Mapping
from typing import Any

from drivewright.calc.core.inputs import Inputs, Table
from drivewright.calc.core.sheet import Sheet

NO_SIZE = "Lower the duty: no standard size that fits here carries it"
"""The remedy of an element that has no keys."""


def settle(sheet: Sheet, inputs: Inputs | None, **values: Any) -> None:
    """Fill the keys that were left out with the values chosen, as far as the table offers them."""
    if inputs is not None:
        for name, value in values.items():
            if name in type(inputs).model_fields:
                sheet.choose(name, getattr(inputs, name), value)


def filled(inputs: Table, sheet: Sheet, values: Mapping[str, object]) -> Table:
    """The inputs, with those of these dotted keys chosen that were left out."""
    for path, value in values.items():
        name, _, rest = path.partition(".")
        given = getattr(inputs, name)
        made = filled(given, sheet.at(name), {rest: value}) if rest else sheet.choose(name, given, value)
        inputs = inputs.model_copy(update={name: made})
    return inputs


def advice(sheet: Sheet, inputs: Inputs | None, verb: str, *keys: str) -> str:
    """A remedy that names the element's keys, where it has any."""
    if inputs is None:
        return NO_SIZE
    offered = (sheet.path(name) for name in keys if name in type(inputs).model_fields)
    return f"{verb} {' or '.join(offered)}, or lower the duty"
