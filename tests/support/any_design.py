"""Random designs of any kind, drawn from its example and its keys, so that no key is left untried."""

import random
from contextlib import suppress

import drivewright as dw
from drivewright.calc.core import tree
from drivewright.kinds import KINDS
from drivewright.reference import schema

ATTEMPTS = 2000


def _words(entry, definitions, path=""):
    """The keys that take one of a few words, with those words."""
    for option in entry.get("anyOf", [entry]):
        option = definitions[option["$ref"].split("/")[-1]] if "$ref" in option else option
        if "enum" in option:
            yield path, option["enum"]
        for name, inner in option.get("properties", {}).items():
            yield from _words(inner, definitions, f"{path}.{name}".lstrip("."))


def _varied(pick, value, spread):
    if isinstance(value, bool):
        return not value
    scaled = value * spread ** pick.uniform(-1, 1)
    return round(scaled) if isinstance(value, int) else float(f"{scaled:.3g}")


def _draw(kind, pick):
    """The example at another size, then with a few more keys set off the values that sizing gave them."""
    source = {"kind": kind, **KINDS[kind].calculation.example}
    keys = {
        key: _varied(pick, value, 2.5)
        for key, value in tree.leaves(source)
        if type(value) in (int, float) and pick.random() < 0.4
    }
    model = schema(KINDS[kind])
    worded = list(_words(model, model.get("$defs")))
    chosen = pick.sample(worded, min(pick.randint(0, 4), len(worded)))
    keys |= {key: pick.choice(words) for key, words in chosen}
    sized = dw.design(source, keys)
    numbers = [(key, value) for key, value in tree.leaves(sized.inputs) if isinstance(value, int | float)]
    pinned = {key: _varied(pick, value, 1.8) for key, value in pick.sample(numbers, pick.randint(1, 4))}
    # Among the sized inputs nothing can give way, so only a check can catch a key that does not fit.
    if pick.random() < 0.5 or any(part.isdecimal() for key in pinned for part in key.split(".")):
        return dw.design(sized.inputs, pinned), f"{keys}, then among its inputs {pinned}"
    return dw.design(source, keys | pinned), str(keys | pinned)


def any_design(kind, seed, passing):
    """The first design with that verdict, and the keys that were set."""
    pick = random.Random(f"{kind} {seed} {passing}")
    for _ in range(ATTEMPTS):
        with suppress(dw.InputError):
            design, keys = _draw(kind, pick)
            if design.passed == passing:
                return design, keys
    raise AssertionError(f"none of {ATTEMPTS} designs has that verdict")
