"""CSV and TSV, with whichever separator makes a row of known headings."""

import csv
from collections import deque
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain, count, islice

from indexer.formats import charsets, mistakes
from indexer.formats.chunk import CUT_OFF_FILE, Chunk, Fault, Form, Piece
from indexer.formats.framing import Frames, line_end
from indexer.formats.sheets import rows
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
        yield from rows.pieces(_rows(_lines(stream, file.encoding), separator), can_shift=True)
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
    lines = _lines(Stream(BytesIO(stream.peek(_HEAD_BYTES)).read), encoding)
    return "".join(line for line in lines if isinstance(line, str))


def _lines(stream: Stream, encoding: str | None) -> Iterator[str | Fault]:
    """Each line is decoded by itself, since rows are often appended from another program."""
    end = line_end(stream)
    frames = Frames(stream, end)
    for frame in frames:
        yield frame if isinstance(frame, Fault) else _text(frame, end, encoding)
    if frames.rest.strip(b"\x00\x1a"):
        yield _text(frames.rest.rstrip(b"\x00\x1a"), end, encoding)


def _text(line: bytes, end: bytes, encoding: str | None) -> str | Fault:
    # The line end tells a Macintosh's file. Before a bare LF, ftfy would take "À" for a NUL.
    data = line.rstrip(b"\r") + (b"\r" if end == b"\r" else b"\r\n")
    try:
        text = charsets.decode_as(data, encoding) if encoding else decoded(data)
    except UnicodeDecodeError:
        return Fault("the row is in UTF-16, unlike the rows before it")
    return charsets.without_double_encoding(text).rstrip("\r\n") + "\n"


def _rows(lines: Iterable[str | Fault], separator: str) -> Iterator[rows.Row]:
    """A quote that is never closed costs its own row, not all that follow."""
    source = iter(lines)
    ahead: deque[str | Fault] = deque()
    for number in count(1):
        line = ahead.popleft() if ahead else next(source, None)
        if line is None:
            return
        if isinstance(line, Fault) or '"' not in line:
            yield number, line if isinstance(line, Fault) else line.rstrip("\r\n").split(separator)
            continue
        taken: list[str | Fault] = []
        more = _continuation(ahead, source, taken)
        try:
            cells = next(_reader(chain([line], more), separator))
        except csv.Error:
            ahead.extendleft(reversed(taken))
            yield number, _badly_quoted(line, separator)
            if not ahead and line.count('"') % 2 and not taken:
                yield number, Fault(CUT_OFF_FILE, "file")
        else:
            yield number, cells


def _continuation(
    ahead: deque[str | Fault], source: Iterator[str | Fault], taken: list[str | Fault]
) -> Iterator[str]:
    while len(taken) < _LINES_IN_A_ROW:
        line = ahead.popleft() if ahead else next(source, None)
        if line is None:
            return
        taken.append(line)
        if isinstance(line, Fault):
            return
        yield line


def _reader(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)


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
