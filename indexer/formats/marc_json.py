"""MARC-in-JSON: one record, an array of them, or one after another."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate

import msgspec

from indexer.errors import RecordError
from indexer.formats import charsets
from indexer.formats.charsets.mending import normalised
from indexer.formats.chunk import CUT_OFF_FILE, Chunk, Fault, Form, Piece, cut_off
from indexer.formats.framing import too_large
from indexer.formats.limits import RECORD_BYTES
from indexer.formats.marc_fields import indicator, marc_record
from indexer.formats.record import SUBFIELD, Field, Record
from indexer.formats.stream import BLOCK, Stream

SIGNATURE = re.compile(rb'"leader"\s*:\s*"|"fields"\s*:\s*\[\s*\{\s*"\w{3}"|\A\s*\[\s*\]\s*\Z')
# A quote is escaped inside a string, so these keys are always structure.
_KEY = re.compile(rb'"(?:leader"\s*:|fields"\s*:\s*\[)')
_OPENING = re.compile(rb'\{\s*(?:"[^"]*"\s*:\s*(?:"[^"]*"|[\w.-]+)\s*,\s*)*+')
_OPENING_ROOM = 2048
_ID = re.compile(rb'"001"\s*:\s*"([^"]+)"')
_NOT_BRACES = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|[^"{}]++')
_ENCODINGS = ("latin-1",)
_SEPARATORS = b" \t\r\n,]\x1e\x00\x1a"


class _DataField(msgspec.Struct, gc=False):
    subfields: list[dict[str, str | int | None]]
    ind1: str | int | None = None
    ind2: str | int | None = None


class _Record(msgspec.Struct, gc=False):
    fields: list[dict[str, str | int | _DataField]]
    leader: str | None = None


_decoder = msgspec.json.Decoder(_Record)


def split(stream: Stream, _: Chunk) -> Iterator[Piece]:
    data, in_record = b"", False
    closing = b"]" if stream.peek(100).lstrip().startswith(b"[") else b"}"
    while block := stream.read(max(BLOCK, len(data) // 4)):
        data += block
        at = 0
        for start in _record_starts(data):
            raw, at = data[at:start], start
            if raw and in_record:
                yield raw if len(raw) <= RECORD_BYTES else too_large(raw)
            elif b'"subfields"' in raw and len(raw) < BLOCK // 2:
                yield Fault("the start of the record is damaged", raw=raw)
            in_record = True
        data = data[at:]
        if len(data) > RECORD_BYTES:
            if in_record:
                yield too_large(data)
            data, in_record = data[-BLOCK:], False
    depths = _depths(data) if in_record else [0]
    if 0 not in depths:
        yield from cut_off(data)
        return
    if in_record:
        yield data
    elif b'"subfields"' in data and len(data) < BLOCK // 2:
        yield Fault("the start of the record is damaged", raw=data)
    if depths[-1] > 0 or not data.rstrip(b" \t\r\n\x00\x1a").endswith(closing):
        yield Fault(CUT_OFF_FILE, "file")


def parse(raw: bytes, chunk: Chunk) -> Iterator[Record | Fault]:
    text, clean = charsets.decode(raw.rstrip(_SEPARATORS), chunk, _ENCODINGS)
    rest = ""
    try:
        record = _decoder.decode(text)
    except (ValueError, RecursionError):
        record, rest = _decode_first(text)
    if not clean:
        yield charsets.UNDECODABLE
    fields = [_field(tag, value) for field in record.fields for tag, value in field.items()]
    yield marc_record(record.leader or "", fields)
    if '"subfields"' in rest:
        yield Fault("the start of the record is damaged", raw=rest.encode())


def salvage_id(raw: bytes) -> str | None:
    match = _ID.search(raw)
    return match[1].decode(errors="replace").strip() if match else None


def _record_starts(data: bytes) -> Iterator[int]:
    for key in _KEY.finditer(data):
        brace = data.rfind(b"{", max(key.start() - _OPENING_ROOM, 0), key.start())
        if brace >= 0 and _OPENING.fullmatch(data, brace, key.start()):
            yield brace


def _depths(raw: bytes) -> list[int]:
    """How many objects are open after each brace."""
    return list(accumulate(1 if b == ord("{") else -1 for b in _NOT_BRACES.sub(b"", raw)))


def _decode_first(text: str) -> tuple[_Record, str]:
    """The record at the start of the text, and whatever follows it."""
    try:
        end = json.JSONDecoder().raw_decode(text)[1]
        return _decoder.decode(text[:end]), text[end:]
    except msgspec.ValidationError as error:
        raise RecordError(f"the record is not MARC-in-JSON ({error})") from None
    except RecursionError:
        raise RecordError("the record's JSON is nested too deeply") from None
    except ValueError as error:
        raise RecordError(f"the record is not valid JSON ({error})") from None


def _field(tag: str, value: str | int | _DataField) -> Field:
    if not isinstance(value, _DataField):
        return Field(tag, "", normalised(str(value)))
    content = "".join(
        [
            f"{SUBFIELD}{code[:1] or ' '}{_text(text)}"
            for subfield in value.subfields
            for code, text in subfield.items()
        ]
    )
    return Field(
        tag, indicator(_text(value.ind1)) + indicator(_text(value.ind2)), normalised(content)
    )


def _text(value: str | int | None) -> str:
    return "" if value is None else str(value)


FORM = Form("json", split, parse, salvage_id)
