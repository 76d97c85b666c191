"""From what a user names as the source of a design to its plain keys and values."""

import json
import os
import re
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from drivewright.calc.core import tree
from drivewright.calc.core.design import FORMAT
from drivewright.calc.core.errors import Fault, InputError, suggest
from drivewright.calc.core.text import read_text
from drivewright.kinds import KINDS, find_kind

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]

MAX_DEPTH = 12
_PATH_KEYS = ("catalogue",)


def load(source: Source, overrides: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """The keys of a design file, of a mapping, or of a kind's example, in lower case and overridden."""
    if isinstance(source, Mapping):
        data = _unwrap(_tidy(source))
    elif not isinstance(source, str | os.PathLike):
        raise InputError(Fault("source", source, "this is no design", "Give a file, a dict or a kind's name"))
    elif os.path.isfile(source) or _is_stream(source):
        data = _from_file(Path(source))
    else:
        data = _example(os.fspath(source))
    for key, value in (overrides or {}).items():
        try:
            tree.put(data, key.strip().casefold(), _tidy(value, key))
        except LookupError:
            problem = "its path runs through a plain value, or past the end of a list"
            raise InputError(Fault(key, value, problem, "Set the whole table or list instead")) from None
    return data


def parse_setting(setting: str) -> tuple[str, Any]:
    """`KEY=VALUE` from a command line. The value is TOML; failing that, it is text."""
    key, equals, text = setting.partition("=")
    if not equals or not key.strip():
        raise InputError(Fault("--set", setting, "this is not KEY=VALUE", "Write it as --set module_mm=5"))
    try:
        return key, tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return key, text.strip()


def listed_names(given: str | Iterable[str]) -> list[str]:
    """The names in a text with commas, or in several such texts, in lower case."""
    texts = [given] if isinstance(given, str) else given
    return [name.strip().casefold() for text in texts for name in text.split(",")]


def _is_stream(path: str | os.PathLike[str]) -> bool:
    return os.path.exists(path) and not os.path.isdir(path)


def _example(name: str) -> dict[str, Any]:
    try:
        kind = find_kind(name)
    except InputError:
        remedy = "Check the path" if re.search(r"[./\\]", name) else suggest(name, KINDS)
        raise InputError(Fault("source", name, "there is no such file or kind", remedy)) from None
    return {"kind": kind.name, **_tidy(kind.calculation.example)}


def _from_file(path: Path) -> dict[str, Any]:
    text = read_text(path, "source")
    try:
        is_json = path.suffix.casefold() == ".json" or text.lstrip().startswith("{")
        parsed = json.loads(text, object_pairs_hook=_unique) if is_json else tomllib.loads(text)
    except InputError:
        raise
    except RecursionError:
        raise InputError(_too_deep(path.name)) from None
    except ValueError as error:
        raise InputError(_syntax_fault(path, text, error)) from None
    if not isinstance(parsed, dict):
        raise InputError(
            Fault("source", str(path), "it holds no table of keys", "Start from `drivewright new`")
        )
    data = _unwrap(_tidy(parsed))
    data.setdefault("name", path.stem)
    for key, value in list(tree.leaves(data)):
        if key.rpartition(".")[2] in _PATH_KEYS and isinstance(value, str):
            tree.put(data, key, os.path.abspath(path.parent / value))
    return data


def _unwrap(data: dict[str, Any]) -> dict[str, Any]:
    """The design file inside a design.json, and without the key that names its schema to an editor."""
    data.pop("$schema", None)
    inputs = data.get("inputs")
    if "format" not in data or not isinstance(inputs, dict):
        return data
    if data["format"] != FORMAT:
        problem = f"this version of drivewright reads format {FORMAT}"
        raise InputError(Fault("format", data["format"], problem, "Upgrade drivewright"))
    return inputs


def _unique(pairs: list[tuple[str, Any]], where: str = "") -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(Fault(where + key, value, "the key is given twice", "Remove one of them"))
        table[key] = value
    return table


def _tidy(value: Any, where: str = "", depth: int = 0) -> Any:
    """A copy in plain types, with its keys in lower case."""
    if depth > MAX_DEPTH:
        raise InputError(_too_deep(where))
    prefix = f"{where}." if where else ""
    if isinstance(value, Mapping):
        table = _unique([(str(key).strip().casefold(), item) for key, item in value.items()], prefix)
        return {key: _tidy(item, prefix + key, depth + 1) for key, item in table.items()}
    if isinstance(value, list | tuple):
        return [_tidy(item, f"{prefix}{index}", depth + 1) for index, item in enumerate(value)]
    return os.fspath(value) if isinstance(value, os.PathLike) else tree.plain(value)


def _too_deep(where: str) -> Fault:
    return Fault(where, None, f"it is nested more than {MAX_DEPTH} deep", "Check that it is the right file")


def _syntax_fault(path: Path, text: str, error: ValueError) -> Fault:
    found = re.search(r"line (\d+)", str(error))
    lines = text.rstrip("\n").split("\n")
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()
    code = line.partition("#")[0]
    if comma := re.search(r"[=:]\s*([-+]?\d+),(\d+)", code):
        remedy = f"Use a point for decimals, and no thousands separator: {comma[1]}.{comma[2]}"
    elif re.search(r"[^\S \t]", code):
        remedy = "Replace the no-break space in it with a plain one"
    elif code.startswith("```"):
        remedy = "Remove the lines of ``` that were pasted with the text"
    elif re.search("[“”„«»‘’]", code):
        remedy = 'Use straight quotes: "text"'
    elif re.search(r"=\s*[-+]?[\d.]+\s+[^\s,}\]]", code):
        remedy = "Give the number alone, without spaces; the key names its unit"
    elif "\\" in code:
        remedy = "Write a path with forward slashes"
    elif "overwrite" in str(error) or "twice" in str(error):
        remedy = "Give each key and each table once"
    else:
        remedy = "Correct the line. Text goes in quotes, and a number has digits on both sides of its point"
    return Fault(f"{path.name}, line {number}", line, re.sub(r" \(at .*|: line .*", "", str(error)), remedy)
