"""The faults of `werkschau check` as a file for a spreadsheet."""

from collections.abc import Callable, Iterable

from indexer.query.checks import Fault
from webapp.exports.spreadsheet import BYTE_ORDER_MARK, csv_row

_COLUMNS = ("check", "source", "id", "title", "message")


def as_csv(faults: Iterable[Fault], translate: Callable[[str], str]) -> bytes:
    rows = ((f.check, f.record.source, f.record.id, f.title, f.message(translate)) for f in faults)
    return (BYTE_ORDER_MARK + "".join(map(csv_row, (_COLUMNS, *rows)))).encode()
