"""Writing TOML, which the standard library only reads."""

import json
from collections.abc import Mapping
from typing import Any


def toml_value(value: Any) -> str:
    """A value as TOML, on one line."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml_value(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False).removesuffix(".0")


def toml_file(inputs: Mapping[str, Any]) -> str:
    """The plain keys, then a section for each table."""
    tables = {name: table for name, table in inputs.items() if isinstance(table, dict) and table}
    lines = [f"{key} = {toml_value(value)}" for key, value in inputs.items() if key not in tables]
    for name, table in tables.items():
        lines += ["", f"[{name}]", *(f"{key} = {toml_value(value)}" for key, value in table.items())]
    return "\n".join([*lines, ""])
