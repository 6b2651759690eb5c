"""MAB2 Diskettenformat: "###" and the leader, then a field to a line."""

import re
from collections.abc import Iterator

from indexer.errors import RecordError
from indexer.formats import charsets
from indexer.formats.charsets import MAB_ENCODINGS
from indexer.formats.chunk import Chunk, Fault, Form, Piece
from indexer.formats.lines import first_record, headed_records, text_lines
from indexer.formats.mab_fields import mab_record, made_up_leader, salvage_id, without_escapes
from indexer.formats.record import SUBFIELD, Record
from indexer.formats.stream import Stream

SIGNATURE = re.compile(rb"^###.*[\r\n]+\d{3}(?:[ a-z]|\xc2?\xa0)", re.MULTILINE)
_LEADER = re.compile(r".{6}M2\.0.{14}")
_TYPED_SUBFIELD = re.compile(r"\$(?=[0-9A-Za-z])")
_FIELD = re.compile(r"\d{3}(?:[ A-Za-z0-9\x1f]|$)|LOK \d{3}|[A-Z]\d\d[ a-z]")


def split(stream: Stream, _: Chunk) -> Iterator[Piece]:
    return headed_records(stream, b"###")


def parse(raw: bytes, chunk: Chunk) -> Iterator[Record | Fault]:
    raw, headless = first_record(raw, b"001 ")
    text, clean = charsets.decode(raw, chunk, MAB_ENCODINGS)
    heading, *lines = text_lines(without_escapes(text))
    if not heading.startswith("###"):
        raise RecordError('the record does not begin with "###"')
    fields: list[list[str]] = []
    for line in lines:
        # A continuation line may begin with a year, which would be a tag out of order.
        if _FIELD.match(line) and not (line[:4].isdigit() and fields and line < fields[-1][0]):
            # Someone who types a field cannot type 0x1F.
            is_typed = line[4:5] == "$" and line[5:6].isalpha()
            fields.append([_TYPED_SUBFIELD.sub(SUBFIELD, line) if is_typed else line])
        elif fields and line.strip():
            fields[-1][-1] = fields[-1][-1].rstrip()
            fields[-1].append(line.strip())
    if sum(field[0].startswith("001 ") for field in fields) > 1:
        raise RecordError("two records have run together")
    if not clean:
        yield charsets.UNDECODABLE
    leader = _LEADER.search(heading)
    yield mab_record(leader[0] if leader else made_up_leader("", ""), list(map(" ".join, fields)))
    yield from headless


FORM = Form("diskette", split, parse, salvage_id, MAB_ENCODINGS)
