"""MarcEdit's and MARCMaker's text form of MARC 21, .mrk."""

import re
import unicodedata
from collections.abc import Iterator
from html.entities import name2codepoint

from indexer.errors import RecordError
from indexer.formats import charsets
from indexer.formats.charsets import marc8
from indexer.formats.charsets.mending import normalised
from indexer.formats.chunk import Chunk, Fault, Form, Piece
from indexer.formats.lines import first_record, headed_records, text_lines
from indexer.formats.marc_fields import field_from_text, marc_record
from indexer.formats.record import SUBFIELD, Field, Record
from indexer.formats.stream import Stream
from indexer.vocabulary.data_files import read_rows

SIGNATURE = re.compile(rb"(?:^|\r)=LDR ", re.MULTILINE)
_ENCODINGS = ("latin-1", "marc8", "cp850")
_FIELD = re.compile(r"=(\w{3})(?:  ?|$)")
_ID = re.compile(rb"\n=001  ([^\r\n]+)[\r\n]")
_MNEMONIC = re.compile(r"\{([\w+]{2,10})\}")
_CODE_POINT = re.compile(r"U\+([0-9A-Fa-f]{4,6})")
_BYTES = {f"{byte:02X}": byte for byte in (0x1B, *range(0x80, 0x100))} | {
    name: int(byte, 16) for name, byte in read_rows(__file__, "mrk_mnemonics.tsv")
}


def split(stream: Stream, _: Chunk) -> Iterator[Piece]:
    return headed_records(stream, b"=LDR")


def parse(raw: bytes, chunk: Chunk) -> Iterator[Record | Fault]:
    raw, headless = first_record(raw, b"=001 ")
    text, clean = charsets.decode(raw, chunk, _ENCODINGS)
    heading, *lines = text_lines(text)
    if not heading.startswith("=LDR"):
        raise RecordError('the record does not begin with "=LDR"')
    tagged: list[tuple[str, list[str]]] = []
    for line in lines:
        if match := _FIELD.match(line):
            tagged.append((match[1], [line[match.end() :]]))
        elif tagged and line.strip():
            tagged[-1][1].append(line.strip())
    if sum(tag == "001" for tag, _ in tagged) > 1 and sum(tag == "008" for tag, _ in tagged) > 1:
        raise RecordError("two records have run together")
    if not clean:
        yield charsets.UNDECODABLE
    leader = heading[4:].removeprefix(" ").removeprefix(" ").replace("\\", " ")[:24]
    yield marc_record(leader, [_field(tag, " ".join(parts)) for tag, parts in tagged])
    yield from headless


def salvage_id(raw: bytes) -> str | None:
    match = _ID.search(raw)
    return match[1].decode(errors="replace").replace("\\", " ").strip() if match else None


def _field(tag: str, text: str) -> Field:
    is_control = tag < "010" or (not tag.isdigit() and "$" not in text[:3])
    text = text.replace("\\", " ") if is_control else text.replace("$", SUBFIELD)
    if "{" in text:
        text = _spelled_out(text)
    return field_from_text(tag, normalised(text))


def _spelled_out(text: str) -> str:
    if text.isascii() and ("{esc}" in text or "{1B}" in text):
        as_bytes = _MNEMONIC.sub(lambda m: chr(_BYTES[m[1]]) if m[1] in _BYTES else m[0], text)
        return marc8.decode(as_bytes.encode("latin-1"))
    result: list[str] = []
    accents = ""
    for number, part in enumerate(_MNEMONIC.split(text)):
        characters = _character(part) if number % 2 else part
        # A named accent stands before its letter, as in MARC-8.
        if number % 2 and part in _BYTES and unicodedata.combining(characters):
            accents += characters
        elif characters.startswith(SUBFIELD):
            result.append(accents + characters)
            accents = ""
        elif characters:
            result.append(characters[0] + accents + characters[1:])
            accents = ""
    return "".join(result) + accents


def _character(name: str) -> str:
    if name in _BYTES:
        return marc8.TABLE[_BYTES[name]]
    if match := _CODE_POINT.fullmatch(name):
        return marc8.resolve_references(f"&#x{match[1]};")
    # MarcEdit names accented letters as HTML does: {eacute}, {uuml}.
    code = name2codepoint.get(name, 0)
    return chr(code) if 0xA0 < code < 0x180 else f"{{{name}}}"


FORM = Form("mrk", split, parse, salvage_id, _ENCODINGS)
