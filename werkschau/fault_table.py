"""The faults of `werkschau check` as a file for a spreadsheet."""

import csv
import io
from collections.abc import Callable, Iterable

from indexer.query.checks import Fault
from werkschau.terminal import printable

_COLUMNS = ("check", "source", "id", "title", "message")
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def as_csv(faults: Iterable[Fault], translate: Callable[[str], str]) -> bytes:
    """With a byte order mark, without which Excel does not read UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(_COLUMNS)
    for fault in faults:
        key = fault.record
        cells = (fault.check, key.source, key.id, fault.title, fault.message(translate))
        writer.writerow(map(_as_text, cells))
    return text.getvalue().encode("utf-8-sig")


def _as_text(cell: str) -> str:
    """A spreadsheet that splits rows at semicolons heeds no quotes that open mid-cell."""
    parts = " ".join(printable(cell).split()).split(";")
    return ";".join(f"'{p}" if p.lstrip(' "').startswith(_FORMULA_SIGNS) else p for p in parts)
