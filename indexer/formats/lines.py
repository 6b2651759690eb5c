"""Records in a line format, each of which begins with a heading line: Diskette and .mrk."""

import re
from collections.abc import Iterator

from indexer.formats.chunk import Fault, Piece, cut_off
from indexer.formats.framing import PADDING, Rest, frames, with_line_feeds
from indexer.formats.stream import Stream

_EMPTY_LINE = re.compile(rb"\n\r?\n")
_TAG = re.compile(rb"\n=?(\d{3})")
_ENOUGH_TO_COMPARE = 3
COMPARED = 50
NO_LINE_END = Fault("the last line has no line end; check that the file is complete", "warning")


def headed_records(stream: Stream, heading: bytes) -> Iterator[Piece]:
    lead = b""
    earlier: list[bytes] = []
    for frame in frames(with_line_feeds(stream), b"\n" + heading):
        if isinstance(frame, Fault):
            yield frame
        elif isinstance(frame, Rest):
            if frame.data.strip(PADDING):
                last = lead + frame.data if lead else frame.data.lstrip(PADDING)
                yield from _last_record(last, heading, earlier)
        elif lead or _TAG.search(frame):
            yield (raw := lead + frame if lead else frame.lstrip(PADDING))
            if len(earlier) < COMPARED:
                earlier.append(raw[: 1 << 14])
        lead = heading


def _last_record(last: bytes, heading: bytes, earlier: list[bytes]) -> Iterator[Piece]:
    if last.rstrip(b" \t\x00\x1a").endswith((b"\n", b"\r")):
        yield last
    elif _TAG.search(last) and heading.startswith(last.rpartition(b"\n")[2]):
        yield last.rpartition(b"\n")[0]
        yield from cut_off(b"")
    elif _breaks_off(last, earlier):
        yield from cut_off(last)
    else:
        yield from (last, NO_LINE_END)


def first_record(raw: bytes, id_tag: bytes) -> tuple[bytes, list[Fault]]:
    """Part a record from any after it that have lost their heading line."""
    if raw.count(b"\n" + id_tag) < 2:
        return raw, []
    first, *others = _EMPTY_LINE.split(raw)
    if not all(b"\n" + id_tag in b"\n" + other for other in others if other.strip()):
        return raw, []
    reason = "the record's first line is missing or damaged"
    return first, [Fault(reason, raw=b"\n" + other + b"\n") for other in others if other.strip()]


def text_lines(text: str) -> list[str]:
    """Text copied from a web page has no-break spaces, and fixed-width exports pad with NUL."""
    plain = text.replace("\r", "").replace("\x00", "").replace("\xa0", " ")
    return plain.rstrip("\x1a").split("\n")


def _breaks_off(last: bytes, earlier: list[bytes]) -> bool:
    """Tell a cut from an editor's missing line end, as these forms have no mark for their end.

    A record is cut if its last line is a stump, or it stops short of a tag that all others have.
    """
    tags = _TAG.findall(last)
    if not tags or len(last.rpartition(b"\n")[2].lstrip(b"=").strip()) < 5:
        return True
    return stops_short(tags, [_TAG.findall(raw) for raw in earlier])


def stops_short(tags: list[bytes], earlier: list[list[bytes]]) -> bool:
    """Whether a record ends before a tag that each of the earlier records has."""
    if len(earlier) < _ENOUGH_TO_COMPARE:
        return False
    usual = set.intersection(*map(set, earlier))
    return any(tag > max(tags, default=b"") for tag in usual)
