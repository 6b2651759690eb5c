"""XLSX: every visible worksheet that has a row of known headings."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import chain, islice
from typing import IO, Any

from indexer.formats.chunk import Fault, Piece
from indexer.formats.sheets import rows

_LAST_ROW, _BATCH = 1 << 20, 32
_PADDED = re.compile("0{2,}")
_ESCAPED_CONTROL = re.compile("_x00[01][0-9A-F]_")
_NO_HEADINGS = 'no worksheet has a column headed "Titel" or "Title"'


def sheets(archive: IO[bytes]) -> Iterator[tuple[str, Iterator[Piece]]]:
    """Each worksheet's name and rows. The first that is read goes by the file's name alone."""
    # Imported here because it takes a fifth of a second, and most runs have no workbook.
    import openpyxl

    try:
        _refuse_doctypes(archive)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(archive, read_only=True, data_only=True, keep_links=False)
    except Exception as error:  # openpyxl lets out whatever a damaged part causes
        yield "", iter([_damaged(error)])
        return
    titled = False
    others: list[str] = []
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        name = sheet.title if titled else ""
        if (pieces := _pieces(sheet)) is not None:
            titled = True
            yield name, pieces
        elif isinstance(first := _first_filled_row(sheet), Fault):
            yield name, iter([first])
        elif first:
            others.append(sheet.title)
    book.close()
    if not titled:
        yield "", iter([Fault(_NO_HEADINGS, "file")])
        return
    reasons = (f'the worksheet "{name}" has no title column and was not read' for name in others)
    yield "", (Fault(reason, "warning") for reason in reasons)


def _refuse_doctypes(archive: IO[bytes]) -> None:
    with zipfile.ZipFile(archive) as parts:
        for name in parts.namelist():
            if name.endswith((".xml", ".rels")):
                with parts.open(name) as part:
                    if b"<!DOCTYPE" in part.read(1 << 16).replace(b"\x00", b""):
                        raise ValueError(f"{name} declares a DTD, which is never read")


def _pieces(sheet: Any) -> Iterator[Piece] | None:
    """None for a worksheet without headings."""
    pieces = rows.pieces(_rows(sheet), can_shift=False)
    try:
        return chain(list(islice(pieces, 1)), pieces)
    except rows.NoHeadingsError:
        return None


def _first_filled_row(sheet: Any) -> list[str] | Fault | None:
    return next((row for _, row in _rows(sheet) if isinstance(row, Fault) or any(row)), None)


def _rows(sheet: Any) -> Iterator[rows.Row]:
    # The stated size of a worksheet is often wrong.
    sheet.reset_dimensions()
    source = sheet.iter_rows()
    for first in range(1, _LAST_ROW + _BATCH, _BATCH):
        batch: list[list[str]] = []
        try:
            with warnings.catch_warnings(action="ignore"):
                batch.extend([_text(cell) for cell in row] for row in islice(source, _BATCH))
        except Exception as error:
            yield from enumerate(batch, first)
            yield first + len(batch), _damaged(error)
            return
        yield from enumerate(batch, first)
        if len(batch) < _BATCH:
            return
    yield _LAST_ROW, Fault(f"the worksheet goes on beyond row {_LAST_ROW:,}", "file")


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or cell.data_type == "e":
        return ""
    if isinstance(value, datetime.datetime):
        return str(value.year) if cell.number_format.lower() == "yyyy" else str(value.date())
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    if isinstance(value, int) and _PADDED.fullmatch(cell.number_format):
        return str(value).zfill(len(cell.number_format))
    return _ESCAPED_CONTROL.sub(lambda match: chr(int(match[0][2:6], 16)), str(value))


def _damaged(error: Exception) -> Fault:
    return Fault(f"the workbook cannot be read ({error})", "file")
