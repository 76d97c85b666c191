"""Tables as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any


def as_csv(headings: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> bytes:
    """The byte-order mark makes spreadsheets read Cyrillic and Ø rightly."""
    stream = io.StringIO()
    lines = [headings, *([row[heading] for heading in headings] for row in rows)]
    csv.writer(stream).writerows(map(_inert, line) for line in lines)
    return stream.getvalue().encode("utf-8-sig")


def _inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    runs = isinstance(cell, str) and (cell.lstrip()[:1] in ("=", "+", "-", "@") or cell[:1] in ("\t", "\r"))
    return f"'{cell}" if runs else cell
