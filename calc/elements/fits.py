"""Limits and fits of ISO 286, for sizes up to 3150 mm and grades 4 to 13."""

import re

from drivewright.calc.tables import read_table


def _row(size_mm: float) -> dict[str, str]:
    for row in read_table("fits"):
        if 0 < size_mm <= float(row["size_mm"]):
            return {name: value for name, value in row.items() if value}
    raise LookupError(f"the table of fits has no size {size_mm:g} mm")


def _hole_top(row: dict[str, str], letter: str, grade: int, size_mm: float) -> float:
    """The upper deviation of K to U. In the finer grades it is raised by the step from the grade below."""
    if size_mm > 500:
        return 0 - float(row[letter])
    if grade > (8 if letter in "kmn" else 7):
        if letter == "k" and size_mm > 3:
            raise LookupError(f"ISO 286 has no K{grade}")
        return 0.0 if letter == "n" and size_mm > 3 else -float(row[letter])
    if (letter, grade) == ("m", 6) and 250 < size_mm <= 315:
        return -9.0  # the standard's one exception
    return (float(row[f"IT{grade}"]) - float(row[f"IT{grade - 1}"]) if size_mm > 3 else 0) - float(
        row[letter]
    )


def deviations_um(size_mm: float, fit: str) -> tuple[float, float]:
    """The lower and the upper deviation of a bore, such as `H7`, or of a shaft, such as `k6`."""
    match = re.fullmatch(r"([a-z]|js|[A-Z]|JS)([4-9]|1[0-3])", fit)
    if match is None:
        raise ValueError(f"{fit!r} is no tolerance class")
    row, letter, grade, bore = _row(size_mm), match[1].lower(), int(match[2]), match[1].isupper()
    tolerance = float(row[f"IT{grade}"])
    if letter == "js":
        return -tolerance / 2, tolerance / 2
    fundamental = float(row[letter])
    if letter <= "h":
        low = 0 - fundamental if bore else fundamental - tolerance
    elif bore:
        low = _hole_top(row, letter, grade, size_mm) - tolerance
    else:
        low = 0.0 if letter == "k" and grade > 7 else fundamental
    return low, low + tolerance
