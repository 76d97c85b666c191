"""A check: a value held against a limit. A failed check is data, not an error."""

import math
from dataclasses import asdict, dataclass
from typing import Any

MAX_UTILISATION = 999.0
_ROUNDING = 1e-9
_HUGE = 1e300


@dataclass(frozen=True)
class Check:
    """`utilisation` is the share of the limit that is used: above 1, the check fails."""

    id: str
    value: float
    limit: float
    utilisation: float
    passed: bool
    source: str
    unit: str
    remedy: str

    def as_dict(self) -> dict[str, Any]:
        """The check for JSON, which has no infinity and no NaN."""
        finite = {
            name: None if math.isnan(number) else max(-_HUGE, min(_HUGE, number))
            for name, number in (("value", self.value), ("limit", self.limit))
        }
        return asdict(self) | finite


def make_check(
    id: str,
    value: float,
    *,
    at_most: float | None = None,
    at_least: float | None = None,
    unit: str = "",
    source: str,
    remedy: str,
    scale: float | None = None,
) -> Check:
    """Hold `value` against one limit. NaN fails.

    Utilisation is the ratio of the two. Where they may be nil or negative, as for a shift, a ratio
    means nothing: give `scale`, the margin that counts as wholly unused.
    """
    limit = at_least if at_most is None else at_most
    if limit is None or (at_most is not None and at_least is not None):
        raise TypeError("a check takes one of at_most and at_least")
    value, limit = float(value), float(limit)
    demand, supply = (limit, value) if at_most is None else (value, limit)
    if scale is not None:
        used = 1 + (demand - supply) / float(scale)
    elif supply > 0:
        used = demand / supply
    else:
        used = 0.0 if demand <= supply else MAX_UTILISATION
    used = MAX_UTILISATION if math.isnan(used) else min(max(used, 0.0), MAX_UTILISATION)
    passed = used <= 1 + _ROUNDING
    return Check(id, value, limit, min(used, 1.0) if passed else used, passed, source, unit, remedy)
