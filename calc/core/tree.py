"""Nested tables addressed by dotted paths, such as `supports.0.force_n`."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

import numpy as np


def plain(value: Any) -> Any:
    """The value in JSON's types: no NumPy numbers and no tuples."""
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    if isinstance(value, dict):
        return {name: plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def get(tree: Any, path: str) -> Any:
    """The value at a path; `LookupError` if there is none."""
    for step in path.split("."):
        if isinstance(tree, list) and step.isdecimal():
            tree = tree[int(step)]
        elif isinstance(tree, dict):
            tree = tree[step]
        else:
            raise KeyError(path)
    return tree


def put(tree: Any, path: str, value: Any, *, gaps: bool = False) -> None:
    """Set the value at a path, making tables and lists on the way.

    A list grows by one item at most or, with `gaps`, by empty tables up to the place.
    """
    step, _, rest = path.partition(".")
    empty: Any = [] if rest.partition(".")[0].isdecimal() else {}
    place: int | str = step
    if isinstance(tree, list) and step.isdecimal():
        place = int(step)
        if gaps:
            tree.extend({} for _ in range(len(tree), place))
        if place == len(tree):
            tree.append(empty)
    elif isinstance(tree, dict):
        tree.setdefault(step, empty)
    else:
        raise KeyError(path)
    if rest:
        put(tree[place], rest, value, gaps=gaps)
    else:
        tree[place] = value


def leaves(tree: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Every plain value in a tree, with its path."""
    if isinstance(tree, dict | list):
        for name, item in tree.items() if isinstance(tree, dict) else enumerate(tree):
            yield from leaves(item, f"{path}.{name}" if path else str(name))
    else:
        yield path, tree


def merge(tree: Any, other: Any) -> Any:
    """This tree with another's values added. Lists of tables are merged item by item."""
    if isinstance(tree, dict) and isinstance(other, dict):
        tree.update({name: merge(tree.get(name), item) for name, item in other.items()})
        return tree
    if isinstance(tree, list) and isinstance(other, list) and all(isinstance(item, dict) for item in other):
        return [merge(ours or {}, theirs or {}) for ours, theirs in zip_longest(tree, other)]
    return other
