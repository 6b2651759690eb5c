"""From the rows of a sheet, however it was saved, to records."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain, islice

import msgspec

from indexer.errors import RecordError
from indexer.formats.chunk import Chunk, Fault, Piece, Position
from indexer.formats.record import Field, Record
from indexer.formats.sheets.cells import RoundedError, restored
from indexer.formats.sheets.headings import (
    OWN_COLUMN,
    TAGS,
    UNKNOWN_COLUMN,
    is_accession_date,
    own_tag,
    tag_for,
)
from indexer.vocabulary.dates import typed_days

Row = tuple[int, list[str] | Fault]
"""The row's number, as the spreadsheet program shows it, and its cells."""

HEADING_ROWS = 50
_Cells = list[tuple[str, str]]
_decoder = msgspec.msgpack.Decoder(_Cells)
_ORDER = {tag: number for number, tag in enumerate(TAGS)}
# Windows-1252 leaves these five bytes unused. One of them is the "ü" of DOS.
_UNDECODED = re.compile("[\ufffd\x81\x8d\x8f\x90\x9d]")
_TIDYING = dict.fromkeys([*range(0x20), 0xA0], " ") | {0x0A: "\n", 0xFEFF: "", 0x200B: ""}


class NoHeadingsError(Exception):
    """No row near the top can be the headings."""


def heading_score(cells: list[str]) -> int:
    """How many columns the row would name; a title alone needs no company, others do."""
    tags = {tag_for(cell) for cell in cells[:500]} - {None}
    return len(tags) if "title" in tags or len(tags) > 1 else 0


def pieces(rows: Iterable[Row], *, can_shift: bool) -> Iterator[Piece]:
    """`can_shift`: a stray separator would move cells, so a row that is too long is not trusted."""
    filled = (row for row in rows if isinstance(row[1], Fault) or "".join(row[1]).strip())
    top = list(islice(filled, HEADING_ROWS))
    scores = [0 if isinstance(cells, Fault) else heading_score(cells) for _, cells in top]
    if not any(scores):
        raise NoHeadingsError
    at = scores.index(max(scores))
    headings = top[at][1]
    assert not isinstance(headings, Fault)
    tags = [tag_for(heading) for heading in headings]
    if "title" not in tags:
        found = ", ".join(f'"{heading.strip()}"' for heading in headings if heading.strip())
        yield Fault(f'the sheet has no column "Titel" or "Title"; it has {found}', "file")
        return
    for heading, tag in zip(headings, tags, strict=True):
        if heading.strip() and not (tag or is_accession_date(own_tag(heading) or "")):
            yield Fault(UNKNOWN_COLUMN.format(heading.strip()), "warning")
    tags = [tag or own_tag(heading) for heading, tag in zip(headings, tags, strict=True)]
    named = {column for column, heading in enumerate(headings) if heading.strip()}
    expected = None
    row_of_id: dict[str, int] = {}
    for number, cells in chain(top[at + 1 :], filled):
        if cells == headings:
            continue
        if number != expected:
            yield Position(number)
        expected = number + 1
        if isinstance(cells, Fault):
            yield cells
            continue
        known = [
            (tag, cell) for tag, cell in zip(tags, cells, strict=False) if tag and cell.strip()
        ]
        raw = msgspec.msgpack.encode(known)
        if can_shift and "".join(cells[len(tags) :]).strip():
            reason = "the row has more cells than there are headings; is a separator unquoted?"
            yield Fault(reason, raw=raw)
            continue
        for column, cell in enumerate(cells):
            if column not in named and cell.strip():
                named.add(column)
                yield Fault(f"column {column + 1} has no heading and was not read", "warning")
        if typed_id := dict(known).get("id", "").strip():
            if earlier := row_of_id.get(typed_id):
                reason = f"rows {earlier} and {number} have the ID {typed_id}; the later one counts"
                yield Fault(reason, "warning")
            row_of_id[typed_id] = number
        yield raw


def parse(raw: bytes, _: Chunk) -> Iterator[Record | Fault]:
    fields, own = [], []
    # In the template's order, so that moving a column changes no record.
    for tag, cell in sorted(_decoder.decode(raw), key=_place):
        text = _tidy(cell)
        if tag.startswith(OWN_COLUMN):
            own += [Field(tag, "", restored(tag, text))] if text else []
            if text and is_accession_date(tag):
                yield from _doubts_about_day(own[-1].content)
            continue
        try:
            text = restored(tag, text)
        except RoundedError:
            reason = (
                f"the {tag.upper() if tag in ('id', 'isbn') else tag} {text} was rounded by the "
                "spreadsheet and is left out; format the column as text and enter it again"
            )
            yield Fault(reason, "warning")
            continue
        if _UNDECODED.search(text):
            reason = f"the {tag} has a character that could not be decoded; is --encoding needed?"
            yield Fault(reason, "warning")
        if text:
            fields.append(Field(tag, "", text))
    if not fields:
        raise RecordError("the row has no title, nor anything else in a known column")
    yield Record("sheet", fields=(*fields, *own))


def _doubts_about_day(text: str) -> Iterator[Fault]:
    if text and len(days := typed_days(text)) != 1:
        doubt = f"may be {' or '.join(days)}" if days else "cannot be read as a day"
        reason = f'the accession date "{text}" {doubt}, and is left out; write it as YYYY-MM-DD'
        yield Fault(reason, "warning")


def _place(cell: tuple[str, str]) -> tuple[int, str]:
    return _ORDER.get(cell[0], len(_ORDER)), cell[0]


def salvage_id(raw: bytes) -> str | None:
    try:
        return restored("id", _tidy(dict(_decoder.decode(raw)).get("id", ""))) or None
    except ValueError:
        return None


def _tidy(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.replace("\r\n", "\n").translate(_TIDYING)).strip()
