"""What a kind offers to a search: many candidates at once, rated by its own formulas on arrays."""

from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.calc.core.numbers import Array


@dataclass(frozen=True, eq=False)
class Screening:
    """Arrays with one entry for each candidate. A search verifies the most promising ones in full.

    `keys` are the dotted input keys that make a candidate; those that the user pinned are left out.
    `utilisations` are by check id: above 1, or NaN, rules a candidate out. `estimates` are by the name of
    the result that they foretell: `mass_kg`, `outer_size_mm`, `efficiency`, and any others.
    """

    keys: Mapping[str, Array]
    utilisations: Mapping[str, Array]
    estimates: Mapping[str, Array]
