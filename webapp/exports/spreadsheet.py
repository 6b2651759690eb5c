"""CSV in which no cell can become a formula."""

import csv
import io
import re
from collections.abc import Iterable

BYTE_ORDER_MARK = "\ufeff"
"""Without it, Excel does not read UTF-8."""

_FORMULA_SIGNS = tuple("=+-@＝＋－＠")
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def csv_row(cells: Iterable[str]) -> str:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerow(map(_as_text, cells))
    return text.getvalue()


def _as_text(cell: str) -> str:
    """A spreadsheet that splits rows at semicolons heeds no quotes that open mid-cell."""
    parts = " ".join(_CONTROLS.sub("\ufffd", cell).split()).split(";")
    return ";".join(f"'{p}" if p.lstrip(' "').startswith(_FORMULA_SIGNS) else p for p in parts)
