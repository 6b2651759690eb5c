"""Finding the records of an XML file by scanning its bytes.

Each record is parsed by itself later, so a flaw costs one record, memory stays flat, and no
parser ever sees a DTD. An OAI-PMH or SRU record is taken whole, with what it wraps. If it
wraps several records, each is given a copy of the wrapper.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from indexer.formats import xml_wrappers as wrappers
from indexer.formats.chunk import Chunk, Piece, cut_off
from indexer.formats.framing import SALVAGE_BYTES, too_large
from indexer.formats.limits import RECORD_BYTES, XML_DEPTH
from indexer.formats.stream import BLOCK, Stream
from indexer.formats.xml_envelope import Envelope
from indexer.formats.xml_wrappers import RECORD_START

_START_OR_COMMENT = re.compile(RECORD_START.pattern + rb"|<!--")
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_EMPTY_ELEMENT = re.compile(rb"<[^<>]*/>")
# A record inside one of its own name stands first in a wrapper, such as OAI-PMH's <metadata>.
_WRAPPER_TAG = re.compile(
    rb"<(?:[\w.-]+:)?(?:metadata|recordData|xmlData|extension|relatedItem|about|collection)"
    rb"(?:\s[^<>]*)?(?<!/)>(?:\s|<!--[^>]*>|<\?[^>]*>)*+\Z"
)
_HARVESTED_START = re.compile(rb"<[^<>]*>\s*<(?:[\w.-]+:)?header[\s>]")
_IN_PAYLOAD = re.compile(_START_OR_COMMENT.pattern + b"|" + wrappers.PAYLOAD_END)
_TAG_ROOM = 4096
_USUAL_RECORD = 1 << 16


def split(stream: Stream, _: Chunk) -> Iterator[Piece]:
    scanner = _Scanner(stream)
    while not scanner.is_done:
        yield from scanner.advance()


@lru_cache(maxsize=64)
def _tags_named(name: bytes) -> re.Pattern[bytes]:
    """Under any prefix, since the damage may be in the prefix."""
    named = rb"(?:[\w.-]{1,40}+:)?" + name.rpartition(b":")[2]
    return re.compile(rb"<(?:(%s)[\s>/]|(/)%s\s*>|!--|!\[CDATA\[)" % (named, named))


class _Scanner:
    def __init__(self, stream: Stream) -> None:
        self._stream = stream
        self._data = b""
        self._at = 0
        self._ended = False
        self._last_name = b""
        self._unclosed: set[bytes] = set()
        self._envelope = Envelope()
        self._wrapper: wrappers.Wrapper | None = None
        self.is_done = False
        self._fill()

    def advance(self) -> list[Piece]:
        """Go on to the end of the next record or comment, or of what has been read so far."""
        sought = _IN_PAYLOAD if self._wrapper else _START_OR_COMMENT
        match = sought.search(self._data, self._at)
        stop = match.start() if match else self._last_whole_tag()
        between, self._at = self._data[self._at : stop], stop
        pieces = self._envelope.take(between) if between and not between.isspace() else []
        if not match:
            if not self._fill():
                self.is_done = True
                pieces += self._envelope.finish(is_cut=bool(self._wrapper))
        elif match[1]:
            pieces += self._wrapper_or_record(match)
        elif self._wrapper and match[0] != b"<!--":
            self._leave_wrapper(self._wrapper.name, match.end())
        elif (end := self._skip(b"<!--", match.end())) is None:
            self._fill()
        else:
            self._at = end
        self.is_done |= self._envelope.refused
        return pieces

    def _wrapper_or_record(self, start: re.Match[bytes]) -> list[Piece]:
        data, at = self._data, self._at
        if not start[1].endswith(b"record") or wrappers.MARC_START.match(data, at):
            return self._record(start)
        if len(data) - at < _TAG_ROOM and self._fill():
            return []
        if wrappers.START.match(data, at):
            self._wrapper = None
        payload = wrappers.PAYLOAD_START.search(data, at, at + _TAG_ROOM)
        # The payload that was found may be that of the next wrapper.
        if not payload or _tags_named(start[1]).search(data, start.end(), payload.start()):
            return self._record(start)
        first_end = self._record_end(payload[3], payload.end(), payload.end(3) + 1)
        following = wrappers.AFTER_FIRST.search(data, first_end) if first_end else None
        if not (following and len(data) - following.end() >= _TAG_ROOM) and not self._cannot_wait():
            self._fill()
            return []
        if not (first_end and wrappers.has_more(data, first_end, following)):
            return self._record(start)
        self._wrapper, self._at = wrappers.wrapper(start, payload), payload.end()
        return [] if self._wrapper.opening else [wrappers.DAMAGED]

    def _leave_wrapper(self, name: bytes, at: int) -> None:
        """Pass over what the wrapper has after its records."""
        end = self._record_end(name, self._at, at)
        if end is None and not self._cannot_wait():
            self._fill()
        else:
            self._wrapper, self._at = None, end or at

    def _record(self, start: re.Match[bytes]) -> list[Piece]:
        """The record that starts here; nothing if more had to be read first."""
        data, at, name = self._data, self._at, start[1]
        if (end := self._record_end(name, at, start.end())) is not None:
            raw, self._at, self._last_name = data[at:end], end, name
            if self._wrapper:
                raw = self._wrapper.opening + raw + self._wrapper.closing
            record = raw if len(raw) <= RECORD_BYTES else too_large(raw)
            return [*self._envelope.before_record(), record]
        if len(data) - at > RECORD_BYTES:
            self._at = start.end()
            self._pass_over(name)
            return [too_large(data[at : at + SALVAGE_BYTES])]
        if self._fill():
            return []
        self.is_done = True
        return list(cut_off(data[at:]))

    def _fill(self) -> bool:
        """Read on. At the end of the file this succeeds once more, so that all is looked at."""
        if self._ended:
            return False
        rest = self._data[self._at :]
        wanted = max(BLOCK, min(len(rest), RECORD_BYTES + BLOCK - len(rest)))
        block = self._stream.read(wanted)
        self._data, self._at, self._ended = rest + block, 0, len(block) < wanted
        self._unclosed.clear()
        return True

    def _last_whole_tag(self) -> int:
        size = len(self._data)
        opening = self._data.rfind(b"<", max(self._at, size - SALVAGE_BYTES))
        return size if self._ended or opening < 0 else opening

    def _skip(self, opener: bytes, at: int) -> int | None:
        """Where a comment or CDATA section ends. One that never does is damage, and plain text."""
        closer = _CLOSERS[opener]
        if closer not in self._unclosed:
            end = self._data.find(closer, at)
            if end >= 0:
                return end + len(closer)
            if not self._cannot_wait():
                return None
            self._unclosed.add(closer)
        return at

    def _record_end(self, name: bytes, begin: int, at: int) -> int | None:
        """Where the record ends, or the next begins without that; None if more must be read."""
        data = self._data
        if empty := _EMPTY_ELEMENT.match(data, begin):
            return empty.end()
        # Most records hold their own name nowhere else, which `find` shows fastest.
        found = data.find(name, at, at + _USUAL_RECORD)
        end = found + len(name) + 1
        if found > 0 and data[found - 2 : end] == b"</%s>" % name:
            mark = data.find(b"!", at, found)
            if mark < 0 or data.find(b"<!", mark - 1, found) < 0:
                return end
        depth = 1
        tags = _tags_named(name)
        while match := tags.search(data, at):
            at = match.end()
            if match[2]:
                depth -= 1
                if not depth:
                    return at
            elif match[1]:
                start = match.start()
                is_wrapped = _WRAPPER_TAG.search(data, max(begin, start - _TAG_ROOM), start)
                if not is_wrapped or depth > XML_DEPTH or _HARVESTED_START.match(data, start):
                    return start
                depth += not _EMPTY_ELEMENT.match(data, start)
            elif (after := self._skip(match[0], at)) is not None:
                at = after
            else:
                return None
        # A stray start tag of another kind must not swallow the rest of the file.
        if self._last_name not in (b"", name) and self._cannot_wait():
            end = data.find(b"<" + self._last_name, begin + 1)
            return end if end > 0 else None
        return None

    def _cannot_wait(self) -> bool:
        return self._ended or len(self._data) - self._at > RECORD_BYTES

    def _pass_over(self, name: bytes) -> None:
        """Drop the rest of an oversized record."""
        closing = re.compile(rb"</%s\s*>" % re.escape(name))
        self._envelope.ignore_remains()
        self._at = max(self._at, len(self._data) - BLOCK * 2)
        while not (match := closing.search(self._data, self._at)):
            self._at = max(self._at, len(self._data) - _TAG_ROOM)
            if not self._fill():
                self._at = len(self._data)
                return
        self._at = match.end()
