"""A commented design file to start from, written from a kind's input model."""

from typing import Any

from drivewright.calc.core import tree
from drivewright.designing import design
from drivewright.kinds import Kind
from drivewright.toml_text import toml_value
from drivewright.validation import keys

_DEPTH = 3
_HEADING = """\
# {summary}.
# Left out is sized, given is checked: take the # from a line to pin its value.
# The values shown are those of this example. docs/keys/{name}.md lists every key.
kind = "{name}"
"""


def _find(data: Any, key: str) -> Any:
    try:
        return tree.get(data, key)
    except LookupError:
        return None


def template(kind: Kind) -> str:
    """Dotted keys throughout, so that any line means the same whichever others are commented out."""
    example = tree.plain(dict(kind.calculation.example))
    sized = design({"kind": kind.name, **example})
    given, optional = [], []
    for key, field in keys(kind.calculation.inputs):
        stated, value = _find(example, key), _find(sized.inputs, key)
        if stated is not None and not isinstance(stated, dict):
            given.append(f"{key} = {toml_value(stated)}  # {field.description}")
        elif isinstance(value, dict) and "." not in key:
            optional.append(f"\n## {field.description}")
        elif key in sized.origins and key.count(".") < _DEPTH and sized.origins[key] != "given":
            optional.append(f"# {key} = {toml_value(value)}  # {field.description} ({sized.origins[key]})")
    return "\n".join([_HEADING.format(summary=kind.summary, name=kind.name), *given, "", *optional, ""])
