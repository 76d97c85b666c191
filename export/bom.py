"""The bill of materials as CSV."""

from collections.abc import Sequence
from typing import Any

from drivewright.export.csv_table import as_csv


def bom_csv(parts: Sequence[dict[str, Any]]) -> bytes:
    rows = list(map(_row, parts))
    return as_csv(list(rows[0]) if rows else ["item", "name", "quantity"], rows)


def _row(part: dict[str, Any]) -> dict[str, Any]:
    """`plate_m2` is the area of the rectangles round the blanks, for the whole quantity."""
    blanks = part["blanks"]
    plate = part["quantity"] * sum(b["count"] * b["length_mm"] * b["width_mm"] for b in blanks) / 1e6
    return {
        **{
            key: part[key]
            for key in ("item", "name", "description", "quantity", "material", "treatment", "mass_kg")
        },
        "total_mass_kg": f"{part['mass_kg'] * part['quantity']:.6g}",
        "bought": "yes" if part["bought"] else "no",
        "thickness_mm": " | ".join(f"{b['thickness_mm']:g}" for b in blanks),
        "blank_mm": " | ".join(f"{b['count']} of {b['length_mm']:g} x {b['width_mm']:g}" for b in blanks),
        "plate_m2": f"{plate:.4g}" if blanks else "",
        "step": part["step"],
        "dxf": " | ".join(b["dxf"] for b in blanks if b["dxf"]),
        "drawing": part["drawing"],
    }
