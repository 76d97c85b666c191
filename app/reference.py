"""A kind's keys for people and for editors, written from its input model.

`python -m drivewright.reference FOLDER` writes the page of each kind.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from drivewright.calc.core.inputs import Inputs
from drivewright.kinds import KINDS, Kind
from drivewright.toml_text import toml_value
from drivewright.validation import keys, tables

_HEADING = """\
# Keys of `{name}`

Generated from the input models by `make docs`. [The kind's page](../kinds/{name}.md) gives method and limits;
[design files](../design-files.md) gives the syntax. A key with no default may be left out: it is then sized,
or its feature is absent.
"""
_TYPES = {
    "number": "number",
    "integer": "whole number",
    "boolean": "true, false",
    "string": "text",
    "array": "list",
}


def schema(kind: Kind) -> dict[str, Any]:
    """The JSON Schema of a design file, in its usual spelling."""
    made: dict[str, Any] = kind.calculation.inputs.model_json_schema()
    common = {
        "$schema": {"type": "string"},
        "kind": {"const": kind.name, "description": kind.summary},
        "name": {"type": "string", "description": "Name of the design, and of its output folder"},
    }
    return made | {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": kind.name,
        "description": kind.summary,
        "properties": common | made["properties"],
        "required": ["kind", *made.get("required", ())],
    }


def _takes(entry: dict[str, Any]) -> Iterator[str]:
    if "anyOf" in entry:
        for option in entry["anyOf"]:
            yield from _takes(option)
    elif "enum" in entry or "const" in entry:
        yield ", ".join(f"`{toml_value(word)}`" for word in entry.get("enum") or [entry["const"]])
    elif "$ref" in entry or entry.get("type") == "object":
        yield "table"
    elif entry.get("type") == "array" and "$ref" in entry.get("items", ()):
        yield "list of tables"
    elif "minimum" in entry and "maximum" in entry:
        whole = "whole, " if entry["type"] == "integer" else ""
        yield f"{whole}{entry['minimum']:g} to {entry['maximum']:g}"
    elif entry.get("type") in _TYPES:
        yield _TYPES[entry["type"]]


def _rows(model: type[Inputs]) -> Iterator[str]:
    made = model.model_json_schema()
    for name, field in model.model_fields.items():
        entry = made["properties"][name]
        default = "" if entry.get("default") is None else f"`{toml_value(entry['default'])}`"
        default = "needed" if field.is_required() else default
        meaning = (field.description or "").replace("|", "\\|")
        yield f"| `{name}` | {meaning} | {' or '.join(dict.fromkeys(_takes(entry)))} | {default} |"


def key_page(kind: Kind) -> str:
    """Tables that have the same keys stand once, under all their paths."""
    top = kind.calculation.inputs
    places: dict[type[Inputs], list[str]] = {top: []}
    for path, field in keys(top):
        for table in tables(field.annotation):
            places.setdefault(table, []).append(f"`{path}`")
    lines = [_HEADING.format(name=kind.name)]
    for model, paths in places.items():
        lines += [f"## {paths[0] if paths else 'Top level'}", ""]
        lines += [f"Also {', '.join(paths[1:])}.", ""] if paths[1:] else []
        lines += ["| Key | Meaning | Takes | Default |", "|---|---|---|---|", *_rows(model), ""]
    return "\n".join(lines)


if __name__ == "__main__":
    for each in KINDS.values():
        Path(sys.argv[1], f"{each.name}.md").write_text(key_page(each), encoding="utf-8", newline="\n")
