"""MARC 21 as ISO 2709.

Lengths and offsets are so often wrong that the separators decide where a field is; the
directory gives the tags, and tells a damaged record from a miscounted one.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from struct import Struct

from indexer.errors import RecordError
from indexer.formats import charsets
from indexer.formats.charsets import MARC_ENCODINGS, marc8
from indexer.formats.charsets.mending import nfc
from indexer.formats.chunk import Chunk, Fault, Form, Piece, cut_off
from indexer.formats.framing import FIELD_END, PADDING, RECORD_END, Rest, frames
from indexer.formats.marc_fields import field_from_text, marc_record
from indexer.formats.record import SUBFIELD, Field, Record
from indexer.formats.stream import Stream

LEADER, ENTRY = 24, 12
DIRECTORY_END = re.compile(rb"[0-9A-Za-z]{3}\d{9}\x1e")
_RECORD_START = re.compile(rb"[\d ]{5}[a-z][ -~]{4}22[\d ]{5}[ -~]{7}(?:\w{3}\d{9}){2}")
_ENTRIES = re.compile(rb"(?:[ -~]{3}\d{9})+")
_INDICATORS, _CONTENT = slice(2), slice(2, None)


def split(stream: Stream, _: Chunk) -> Iterator[Piece]:
    for frame in frames(stream, RECORD_END):
        if isinstance(frame, Rest):
            yield from _unended(frame.data.strip(PADDING))
        elif isinstance(frame, Fault) or frame[-1:] == FIELD_END or frame.strip(PADDING):
            yield frame


def _unended(rest: bytes) -> Iterator[Piece]:
    if rest.endswith(FIELD_END) and rest[:5] == b"%05d" % (len(rest) + 1):
        yield rest
    elif rest[:1].isdigit() or FIELD_END in rest:
        yield from cut_off(rest)
    elif rest:
        yield Fault("text after the last record was passed over", "warning")


def parse(raw: bytes, chunk: Chunk) -> Iterator[Record | Fault]:
    if not raw[:1].isdigit():
        raw = _without_padding(raw)
    try:
        yield from _parse_one(raw, chunk)
    except RecordError:
        # A record that has lost its end must not take the next one with it.
        starts = [match.start() for match in _RECORD_START.finditer(raw, 1)]
        if not starts:
            raise
        for start, end in zip([0, *starts], [*starts, len(raw)], strict=True):
            try:
                yield from _parse_one(raw[start:end].rstrip(PADDING), chunk)
            except RecordError as error:
                yield Fault(str(error), raw=raw[start:end])


def salvage_id(raw: bytes) -> str | None:
    directory, *fields = _without_padding(raw).split(FIELD_END, 20)
    for number, field in enumerate(fields[:-1]):
        if directory.startswith(b"001%04d" % (len(field) + 1), LEADER + number * ENTRY):
            return field.decode(errors="replace").strip() or None
    return None


def _without_padding(raw: bytes) -> bytes:
    """Blanks can be padding or a leader's unfilled length; the directory's size tells which."""
    raw = raw.lstrip(b"\r\n\t\x00\x1a").removeprefix(b"\xef\xbb\xbf")
    surplus = raw.find(FIELD_END) % ENTRY
    return raw if raw[:surplus].strip(PADDING) else raw[surplus:]


def _parse_one(raw: bytes, chunk: Chunk) -> list[Record | Fault]:
    base = raw.find(FIELD_END)
    if base <= LEADER or base % ENTRY:
        # One system leaves out the leader's last character, and counts accordingly.
        if base <= LEADER or (base + 1) % ENTRY or raw[12:17] != b"%05d" % (base + 1):
            raise RecordError("the record's leader or directory is damaged")
        raw, base = raw[: LEADER - 1] + b"0" + raw[LEADER - 1 :], base + 1
    body = raw[base + 1 :]
    count = (base - LEADER) // ENTRY
    text, clean = _decode(body, chunk)
    parts = text.split("\x1e")
    if not parts[-1].strip("\r\n \x00\x1a"):
        parts.pop()
    if len(parts) != count:
        raise RecordError(f"the directory lists {count} fields, but the record has {len(parts)}")
    entries = _directory(count).unpack_from(raw, LEADER)
    tags, offsets = map(_tag, entries[::2]), list(entries[1::2])
    outcome: list[Record | Fault] = [] if clean else [charsets.UNDECODABLE]
    end = raw[base - 9 : base]
    in_order = offsets == sorted(offsets)
    if not (in_order and end.isdigit() and int(end[:4]) + int(end[4:]) == len(body)):
        parts = _by_directory(raw[LEADER:base], body, parts, outcome)
    if not text.isascii():
        parts = [part if part.isascii() else nfc(part) for part in parts]
    # A well-formed data field keeps its indicators as they are.
    fields = [
        Field(tag, part[_INDICATORS], content)
        if (content := part[_CONTENT]) and content[0] == SUBFIELD
        else field_from_text(tag, part)
        for tag, part in zip(tags, parts, strict=True)
    ]
    outcome.append(marc_record(raw[:LEADER].decode("latin-1"), fields))
    return outcome


@lru_cache(maxsize=256)
def _directory(count: int) -> Struct:
    """It gives each entry's tag and offset, and passes over its length."""
    return Struct("3s4x5s" * count)


@lru_cache(maxsize=2048)
def _tag(raw: bytes) -> str:
    return raw.decode("latin-1")


def _decode(body: bytes, chunk: Chunk) -> tuple[str, bool]:
    text, clean = charsets.decode(body, chunk, MARC_ENCODINGS)
    # MARC-8 can write any script in seven bits, which passes for UTF-8 or survives a conversion.
    if "\x1b" in text:
        escaped, text = text, marc8.resolve_escapes(text)
        clean = clean and text.count("\ufffd") == escaped.count("\ufffd")
    return marc8.resolve_references(text), clean


def _by_directory(
    directory: bytes, body: bytes, parts: list[str], outcome: list[Record | Fault]
) -> list[str]:
    """The fields in the directory's order, provided that its lengths bear them out."""
    if not _ENTRIES.fullmatch(directory):
        raise RecordError("the record's directory is damaged")
    entries = [directory[at : at + ENTRY] for at in range(0, len(directory), ENTRY)]
    stored = body.split(FIELD_END)
    as_listed = list(range(len(entries)))
    by_offset = sorted(as_listed, key=lambda number: entries[number][7:])

    def misfits(order: list[int]) -> int:
        # Some writers count characters, or leave the terminator out; others recode afterwards.
        surplus = [
            (int(entries[number][3:7]) - len(field)) % 10000
            for number, field in zip(order, stored, strict=False)
            if field.isascii() and len(field) < 9999
        ]
        return len(surplus) - max(surplus.count(0), surplus.count(1))

    # Offsets overflow in a record of more than 99,999 bytes.
    order = min(by_offset, as_listed, key=misfits)
    if (wrong := misfits(order)) > 2:
        raise RecordError(f"{wrong} fields are not as long as the directory says")
    if wrong:
        outcome.append(Fault("a field is not as long as the directory says", "warning"))
    return [part for _, part in sorted(zip(order, parts, strict=True))]


FORM = Form("iso2709", split, parse, salvage_id, MARC_ENCODINGS)
