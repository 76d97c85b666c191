"""Running a kind's calculation on a design file."""

import math
import unicodedata
from collections.abc import Mapping
from typing import Any

from drivewright.calc.core import tree
from drivewright.calc.core.design import Design, Origin
from drivewright.calc.core.errors import Fault, InputError
from drivewright.calc.core.sheet import Sheet
from drivewright.design_file import Source, load
from drivewright.kinds import find_kind
from drivewright.validation import validate

MAX_NAME = 120


def design(source: Source, overrides: Mapping[str, Any] | None = None) -> Design:
    """Size and check a design, without loading the CAD kernel.

    `source` is a TOML or JSON file, a dict of the same keys, or a kind's name for its example.
    `overrides` sets dotted keys, as in `{"motor.power_kw": 45}`. A failed check is reported in the
    design; wrong or impossible input raises `InputError`.
    """
    data = load(source, overrides)
    kind = find_kind(data.pop("kind", None))
    name = data.pop("name", kind.name)
    if isinstance(name, str):
        name = "".join(" " if unicodedata.category(letter) == "Zs" else letter for letter in name)
    faults = _name_faults(name)
    try:
        inputs = validate(kind.calculation.inputs, data)
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(*faults)

    sheet = Sheet()
    layout = kind.calculation.calculate(inputs, sheet)
    _settle(sheet.record.results)
    filled = tree.plain(inputs.model_dump(exclude_none=True))
    for key, value in sheet.record.chosen.items():
        tree.put(filled, key, value)
    origins = _origins(filled, data, sheet.record.chosen)
    filled = {"kind": kind.name, "name": str(name), **filled}
    return Design(kind.name, str(name), filled, origins, sheet.record, layout, kind.calculation.headline)


def _name_faults(name: object) -> list[Fault]:
    if not isinstance(name, str | int) or not 0 < len(str(name).strip()) <= MAX_NAME:
        return [Fault("name", name, "this cannot name a design", f"Give 1 to {MAX_NAME} characters")]
    if hidden := next((letter for letter in str(name) if not letter.isprintable()), None):
        problem = f"it holds U+{ord(hidden):04X}, which does not print"
        return [Fault("name", name, problem, "Remove it, and keep the name to one line")]
    return []


def _settle(results: dict[str, Any]) -> None:
    """JSON has no infinity, so an unbounded life or safety is null. NaN is never an answer."""
    for key, value in list(tree.leaves(results)):
        if isinstance(value, float) and not math.isfinite(value):
            if math.isnan(value):
                raise ArithmeticError(f"the result {key} is not a number")
            tree.put(results, key, None)


def _origins(filled: dict[str, Any], given: dict[str, Any], chosen: dict[str, Any]) -> dict[str, Origin]:
    marked: dict[str, Origin] = {key: "given" for key, value in tree.leaves(given) if value is not None}
    marked |= dict.fromkeys(chosen, "chosen")

    def origin(key: str) -> Origin:
        while key and key not in marked:
            key = key.rpartition(".")[0]
        return marked.get(key, "assumed")

    return {key: origin(key) for key, _ in tree.leaves(filled)}
