"""Finding the records of an XML file by scanning its bytes.

Each record is parsed by itself later, so a flaw costs one record, memory stays flat, and no
parser ever sees a DTD. An OAI-PMH or SRU record is taken whole, with what it wraps.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from indexer.formats.chunk import Chunk, Piece, cut_off
from indexer.formats.framing import SALVAGE_BYTES, too_large
from indexer.formats.limits import RECORD_BYTES, XML_DEPTH
from indexer.formats.stream import BLOCK, Stream
from indexer.formats.xml_envelope import Envelope

RECORD_START = re.compile(rb"<((?:[\w.-]{1,40}:)?(?:record|datensatz|mods|mets))[\s>/]")
_START_OR_COMMENT = re.compile(RECORD_START.pattern + rb"|<!--")
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_EMPTY_ELEMENT = re.compile(rb"<[^<>]*/>")
# A record inside one of its own name stands first in a wrapper, such as OAI-PMH's <metadata>.
_WRAPPER_TAG = re.compile(
    rb"<(?:[\w.-]+:)?(?:metadata|recordData|xmlData|extension|relatedItem|about|collection)"
    rb"(?:\s[^<>]*)?(?<!/)>(?:\s|<!--[^>]*>|<\?[^>]*>)*+\Z"
)
_HARVESTED_START = re.compile(rb"<[^<>]*>\s*<(?:[\w.-]+:)?header[\s>]")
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
        self.is_done = False
        self._fill()

    def advance(self) -> list[Piece]:
        """Go on to the end of the next record or comment, or of what has been read so far."""
        match = _START_OR_COMMENT.search(self._data, self._at)
        stop = match.start() if match else self._last_whole_tag()
        between, self._at = self._data[self._at : stop], stop
        pieces = self._envelope.take(between) if between and not between.isspace() else []
        if not match:
            if not self._fill():
                self.is_done = True
                pieces += self._envelope.finish()
        elif match[1]:
            pieces += self._record(match)
        elif (end := self._skip(b"<!--", match.end())) is None:
            self._fill()
        else:
            self._at = end
        self.is_done |= self._envelope.refused
        return pieces

    def _record(self, start: re.Match[bytes]) -> list[Piece]:
        """The record that starts here; nothing if more had to be read first."""
        data, at, name = self._data, self._at, start[1]
        if (end := self._record_end(name, start.end())) is not None:
            raw, self._at, self._last_name = data[at:end], end, name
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

    def _record_end(self, name: bytes, at: int) -> int | None:
        """Where the record ends, or the next begins without that; None if more must be read."""
        data = self._data
        if empty := _EMPTY_ELEMENT.match(data, self._at):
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
                is_wrapped = _WRAPPER_TAG.search(data, max(self._at, start - _TAG_ROOM), start)
                if not is_wrapped or depth > XML_DEPTH or _HARVESTED_START.match(data, start):
                    return start
                depth += not _EMPTY_ELEMENT.match(data, start)
            elif (after := self._skip(match[0], at)) is not None:
                at = after
            else:
                return None
        # A stray start tag of another kind must not swallow the rest of the file.
        if self._last_name not in (b"", name) and self._cannot_wait():
            end = data.find(b"<" + self._last_name, self._at + 1)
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
