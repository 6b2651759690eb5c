"""Finding the records of Aleph's sequential form, in which each line begins with their number.

A new number begins a record. A line whose number is damaged must not, or the pieces of one
record would be indexed in its place: such a line stays with its record, which is then rejected.
"""

import re
from collections.abc import Iterator
from itertools import chain, pairwise

from indexer.formats.chunk import Chunk, Context, Fault, Piece, cut_off
from indexer.formats.framing import PADDING, Rest, frames, too_large, with_line_feeds
from indexer.formats.limits import RECORD_BYTES
from indexer.formats.lines import COMPARED, NO_LINE_END, stops_short
from indexer.formats.stream import Stream

HAS_LEADERS = b"LDR"
"""The context of a file whose records have leaders. An export of chosen fields may have none."""

_NUMBER = re.compile(rb"\d{9} ")
_LEADER_LINE = re.compile(rb"\d{9} LDR")
_FIELD_LINE = re.compile(rb"\d{9} .{5} \S \S")
_LIKE_A_FIELD = re.compile(rb"\$\$|\d{6}| L ")
_NUMERIC_TAG = re.compile(rb"^\d{9} (\d{3})", re.MULTILINE)
_LEADING = PADDING + b"\xef\xbb\xbf"
_HEAD_BYTES = 1 << 17


class _Lines:
    """Consecutive lines. Those beyond the limit of a record are dropped."""

    def __init__(self, number: bytes = b"") -> None:
        self.number = number
        self.lines: list[bytes] = []
        self.size = 0
        self.has_leader = False

    def add(self, other: "_Lines") -> None:
        if self.size <= RECORD_BYTES:
            self.lines += other.lines
            self.size += other.size
        self.has_leader |= other.has_leader

    @property
    def first_tag(self) -> bytes:
        return self.lines[0][10:13]

    def as_piece(self) -> bytes | Fault:
        raw = b"\n".join(self.lines) + b"\n"
        return raw if self.size <= RECORD_BYTES else too_large(raw)


def split(stream: Stream, _: Chunk) -> Iterator[Piece]:
    has_leaders = bool(_LEADER_LINE.search(_plain(stream.peek(_HEAD_BYTES))))
    yield Context(HAS_LEADERS * has_leaders)
    file = _File(with_line_feeds(stream))
    earlier: list[list[bytes]] = []
    for piece, following in pairwise(chain(_records(file.runs(), has_leaders), [None])):
        if following is None and file.open_line and isinstance(piece, bytes):
            yield from _last_record(piece, file, earlier)
        elif piece is not None:
            yield piece
            if isinstance(piece, bytes) and len(earlier) < COMPARED and not _is_stub(piece):
                earlier.append(_NUMERIC_TAG.findall(piece))


class _File:
    def __init__(self, stream: Stream) -> None:
        self._stream = stream
        self.open_line = b""
        """The last line, if it has no line end."""

    @property
    def ends_in_stump(self) -> bool:
        line = self.open_line
        return line[:1].isdigit() and not _FIELD_LINE.match(line)

    def runs(self) -> Iterator[_Lines]:
        """The lines that share a number and at most one leader, or that all lack a number."""
        run = _Lines()
        for line in self._lines():
            is_leader = line[10:13] == b"LDR"
            if is_leader or not (run.number and line.startswith(run.number)):
                number = line[:10] if _NUMBER.match(line) else b""
                is_new = number != run.number or (is_leader and len(run.lines) > 2)
                if is_new and run.lines:
                    ended, run = run, _Lines()
                    # FMT stands before the leader, and is sometimes given the wrong number.
                    if is_leader and len(ended.lines) > 2 and ended.lines[-1][10:13] == b"FMT":
                        run.lines.append(ended.lines.pop())
                    yield ended
                run.number = number
                run.has_leader |= is_leader
            if run.size <= RECORD_BYTES:
                run.lines.append(line)
                run.size += len(line) + 1
        if run.lines:
            yield run

    def _lines(self) -> Iterator[bytes]:
        for frame in frames(self._stream, b"\n"):
            if isinstance(frame, bytes):
                if line := _plain(frame):
                    yield line
            elif isinstance(frame, Rest):
                self.open_line = _plain(frame.data).rstrip(b"\x00\x1a")
                if self.open_line and not self.ends_in_stump:
                    yield self.open_line
            elif frame.raw:
                yield frame.raw.ljust(RECORD_BYTES + 1)


def _plain(line: bytes) -> bytes:
    """Text copied from a web page has no-break spaces, even after the number."""
    line = line.lstrip(_LEADING)
    return line.replace(b"\xc2\xa0", b" ") if line[9:11] == b"\xc2\xa0" else line


def _records(runs: Iterator[_Lines], has_leaders: bool) -> Iterator[bytes | Fault]:
    record, strays = _Lines(), _Lines()
    for run, following in pairwise(chain(runs, [_Lines()])):
        is_enclosed = bool(record.number) and following.number == record.number
        if run.number and run.number == record.number and not _is_again(record, run):
            record.add(strays)
            record.add(run)
        elif _is_stray(run, has_leaders, is_enclosed and not following.has_leader):
            strays.add(run)
            continue
        else:
            yield from _closed(record, strays, run)
            record = run
        strays = _Lines()
    yield from _closed(record, strays, None)


def _is_again(record: _Lines, run: _Lines) -> bool:
    """Change files that were joined may have two versions of a record in a row."""
    return record.has_leader and run.has_leader


def _is_stray(run: _Lines, has_leaders: bool, is_enclosed: bool) -> bool:
    if not run.number:
        return True
    return len(run.lines) == 1 and (is_enclosed or (has_leaders and run.first_tag != b"DEL"))


def _closed(record: _Lines, strays: _Lines, following: _Lines | None) -> Iterator[bytes | Fault]:
    """A record, once the stray lines after it have been given to it or to the next."""
    if strays.lines and not any(map(_LIKE_A_FIELD.search, strays.lines)):
        text = strays.lines[0][:40].decode(errors="replace").strip()
        yield Fault(f'text that is no field was passed over: "{text}"', "warning")
    elif strays.lines and following and _lacks_its_start(following, record):
        following.lines[:0] = strays.lines
        following.size += strays.size
    elif strays.lines and record.lines and not _begins_a_record(strays, record):
        record.add(strays)
    elif strays.lines:
        if record.lines:
            yield record.as_piece()
        record = strays
    if record.lines:
        yield record.as_piece()


def _lacks_its_start(run: _Lines, before: _Lines) -> bool:
    if run.first_tag == b"FMT":
        return False
    return not before.lines or before.first_tag == b"FMT" or run.first_tag != before.first_tag


def _begins_a_record(strays: _Lines, before: _Lines) -> bool:
    return strays.first_tag in (b"FMT", b"LDR", before.first_tag)


def _is_stub(raw: bytes) -> bool:
    return b" DEL" in raw


def _last_record(raw: bytes, file: _File, earlier: list[list[bytes]]) -> Iterator[Piece]:
    """The form has no mark for its end, so a cut must be told from an editor's missing line end."""
    stump = file.open_line if file.ends_in_stump else b""
    if stump and (not raw.startswith(stump[:10]) or stump[10:13] in (b"FMT", b"LDR")):
        yield raw
        yield from cut_off(stump)
    elif len(stump) >= len("000000001") or (
        not _is_stub(raw) and stops_short(_NUMERIC_TAG.findall(raw), earlier)
    ):
        yield from cut_off(raw)
    elif stump:
        yield raw
        yield from cut_off(b"")
    else:
        yield from (raw, NO_LINE_END)
