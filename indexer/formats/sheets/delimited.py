"""CSV and TSV, with whichever separator makes a row of known headings."""

import csv
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain, count, islice, tee

from indexer.formats import charsets, mistakes
from indexer.formats.charsets.mending import without_double_encoding
from indexer.formats.chunk import CUT_OFF_FILE, Chunk, Fault, Form, Piece
from indexer.formats.framing import Rest, frames, line_end
from indexer.formats.sheets import misreading, rows
from indexer.formats.stream import Stream
from indexer.textfiles import decoded

_SEPARATORS = "\t;,|"
_LINES_IN_A_ROW = 500
_HEAD_BYTES = 1 << 16


def split(stream: Stream, file: Chunk) -> Iterator[Piece]:
    separator = separator_of(_head(stream, file.encoding))
    try:
        if separator is None:
            raise rows.NoHeadingsError
        watch = misreading.Watch()
        found = _rows(_lines(stream, file.encoding, watch), separator)
        yield from rows.pieces(watch.looking_at(found), can_shift=True)
        yield from watch.warnings()
    except rows.NoHeadingsError:
        yield Fault(mistakes.UNKNOWN, "file")


def separator_of(head: str) -> str | None:
    lines = (line + "\n" for line in head.split("\n") if line.strip(_SEPARATORS + ' \r"'))
    top = list(islice(lines, rows.HEADING_ROWS))

    def score(separator: str) -> int:
        found = (cells for _, cells in _rows(top, separator) if not isinstance(cells, Fault))
        return max(map(rows.heading_score, found), default=0)

    best = max(_SEPARATORS, key=score)
    return best if score(best) else None


def _head(stream: Stream, encoding: str | None) -> str:
    head = Stream(BytesIO(stream.peek(_HEAD_BYTES)).read)
    lines = _lines(head, encoding, misreading.Watch())
    return "".join(line for line in lines if isinstance(line, str))


def _lines(stream: Stream, encoding: str | None, watch: misreading.Watch) -> Iterator[str | Fault]:
    """Each line is decoded by itself, since rows are often appended from another program."""
    end = line_end(stream)
    for frame in frames(stream, end):
        if not isinstance(frame, Rest):
            yield frame if isinstance(frame, Fault) else _text(frame, end, encoding, watch)
        elif last := frame.data.rstrip(b"\x00\x1a"):
            yield _text(last, end, encoding, watch)


def _text(line: bytes, end: bytes, encoding: str | None, watch: misreading.Watch) -> str | Fault:
    # The line end tells a Macintosh's file. Before a bare LF, ftfy would take "À" for a NUL.
    data = line.rstrip(b"\r") + (b"\r" if end == b"\r" else b"\r\n")
    try:
        text = charsets.decode_as(data, encoding) if encoding else decoded(data)
    except UnicodeDecodeError:
        return Fault("the row is in UTF-16, unlike the rows before it")
    is_utf8 = data.endswith(text.encode(errors="replace"))
    watch.has_guessed |= not (encoding or is_utf8 or end == b"\r")
    return without_double_encoding(text).rstrip("\r\n") + "\n"


def _rows(lines: Iterable[str | Fault], separator: str) -> Iterator[rows.Row]:
    """A quote that is never closed costs its own row, not all that follow."""
    source = iter(lines)
    for number in count(1):
        line = next(source, None)
        if line is None:
            return
        if isinstance(line, Fault) or '"' not in line:
            yield number, line if isinstance(line, Fault) else line.rstrip("\r\n").split(separator)
            continue
        cells, is_cut_off, source = _quoted_row(line, source, separator)
        yield number, cells
        if is_cut_off:
            yield number, Fault(CUT_OFF_FILE, "file")


def _quoted_row(
    line: str, source: Iterator[str | Fault], separator: str
) -> tuple[list[str] | Fault, bool, Iterator[str | Fault]]:
    """The row's cells, whether the file ends inside them, and the lines that follow the row.

    A quoted cell may go on in the next lines, which are only taken if the quote closes.
    """
    source, ahead = tee(source)
    row_lines = _until_fault(chain([line], islice(ahead, _LINES_IN_A_ROW)))
    reader = csv.reader(row_lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        source, ahead = tee(source)
        is_cut_off = line.count('"') % 2 == 1 and next(ahead, None) is None
        return _badly_quoted(line, separator), is_cut_off, source
    for _ in range(reader.line_num - 1):
        next(source)
    return cells, False, source


def _until_fault(lines: Iterable[str | Fault]) -> Iterator[str]:
    for line in lines:
        if isinstance(line, Fault):
            return
        yield line


def _badly_quoted(line: str, separator: str) -> list[str] | Fault:
    if len(line) > csv.field_size_limit():
        return Fault(f"a quoted cell is longer than {csv.field_size_limit():,} characters")
    if line.count('"') % 2:
        return Fault("a quotation mark in the row is never closed")
    # Typed by hand, as in: "Faust" auf der Bühne;1998
    cells: list[str] = []
    for part in line.rstrip("\r\n").split(separator):
        if cells and cells[-1].count('"') % 2:
            cells[-1] += separator + part
        else:
            cells.append(part)
    return [_unquoted(cell.strip()) for cell in cells]


def _unquoted(cell: str) -> str:
    is_quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"') if is_quoted else cell


FORM = Form("sheet", split, rows.parse, rows.salvage_id)
