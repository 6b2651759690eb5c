"""Aleph's sequential form, of MARC 21 or MAB2: "000000001 24510 L $$aTitle", a field to a line."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from indexer.errors import RecordError
from indexer.formats import charsets, marcxml
from indexer.formats.aleph_framing import HAS_LEADERS, split
from indexer.formats.charsets.mending import normalised
from indexer.formats.chunk import Chunk, Fault, Form
from indexer.formats.marc_fields import indicator
from indexer.formats.record import SUBFIELD, Field, Record

SIGNATURE = re.compile(
    rb"(?:^|\r)[ \t]*+\d{9}_\w{3}(?:[!-~]|_){2}_[A-Z]_[ -~]".replace(b"_", rb"(?: |\xc2\xa0)"),
    re.MULTILINE,
)
_ENCODINGS = ("latin-1", "marc8", "iso5426", "cp850")
# The system number, the tag, two indicators, a letter for the script, and the content.
_LINE = re.compile(r"(\d{9}) (\w{3})([ -~])([ -~]) [A-Za-z](?: (.*))?", re.ASCII)
# A price may end in a dollar sign, just before the next subfield.
_SUBFIELD_MARK = re.compile(r"\$\$(?=[^$\s])")
_ID = re.compile(rb"^\d{9} 001.[^2] \w (?:\$\$a)?([^\r\n$]+)[\r\n$]", re.MULTILINE)
_NUMBER = re.compile(rb"^(\d{9}) ", re.MULTILINE)
_OUTER_CARETS = re.compile(rf"(?<={SUBFIELD}.)\^+|\^+(?={SUBFIELD}|\Z)")
_NEXT_SUBFIELD, _SAME_SUBFIELD = (f"{SUBFIELD}9{mark}{SUBFIELD}" for mark in ("^", "^^"))


def parse(raw: bytes, chunk: Chunk) -> Iterator[Record | Fault]:
    text, clean = charsets.decode(raw, chunk, _ENCODINGS)
    number, fields = _fields(text)
    leader = next((field.content for field in fields if field.tag == "LDR"), "")
    if not leader and chunk.context == HAS_LEADERS and all(f.tag != "DEL" for f in fields):
        raise RecordError("the record's LDR line is missing or damaged")
    fields = [_with_blanks(field) for field in fields if field.tag != "LDR"]
    if all(field.tag != "SYS" for field in fields):
        fields.append(Field("SYS", "", number))
    record = marcxml.assemble(leader.replace("^", " "), fields)
    if not clean:
        yield charsets.UNDECODABLE
    yield _as_marc(record) if record.format == "marc" else record


def salvage_id(raw: bytes) -> str | None:
    match = _ID.search(raw) or _NUMBER.search(raw)
    return match[1].decode(errors="replace").replace("^", " ").strip() if match else None


def _fields(text: str) -> tuple[str, list[Field]]:
    """The system number, and the fields with their continuations joined."""
    numbers: set[str] = set()
    lines: list[tuple[str, str, list[str]]] = []
    for line in text.removesuffix("\n").split("\n"):
        if not (match := _LINE.fullmatch(line.rstrip("\r\x00\x1a \t"))):
            raise RecordError(f'a line of the record is damaged; it begins "{line[:18].strip()}"')
        number, tag, first, second, content = match.groups("")
        if tag != "FMT":
            numbers.add(number)
        content = _SUBFIELD_MARK.sub(SUBFIELD, content)
        if content.startswith((_NEXT_SUBFIELD, _SAME_SUBFIELD)):
            _continue(lines, tag, indicator(first) + indicator(second), content)
        else:
            lines.append((tag, indicator(first) + indicator(second), [content]))
    if len(numbers) != 1:
        listed = " and ".join(sorted(numbers)[:2])
        raise RecordError(
            f"the record's lines have the numbers {listed}" if numbers else "the record is empty"
        )
    return numbers.pop(), [_field(tag, marks, "".join(parts)) for tag, marks, parts in lines]


def _continue(lines: list[tuple[str, str, list[str]]], tag: str, marks: str, content: str) -> None:
    """Aleph cuts a field of over 2,000 bytes: "$$9^" between subfields, "$$9^^" within one."""
    rest = content[content.index(SUBFIELD, 1) :]
    if not lines or lines[-1][0] != tag:
        lines.append((tag, marks, [rest]))
        return
    parts = lines[-1][2]
    if content.startswith(_SAME_SUBFIELD):
        # A blank at the cut is written as a caret. Without one, the cut is inside a word.
        if parts[-1].endswith("^"):
            parts[-1] = parts[-1][:-1] + " "
        rest = rest[2:]
    parts.append(rest)


def _field(tag: str, indicators: str, content: str) -> Field:
    is_control = SUBFIELD not in content and not indicators.strip()
    return Field(tag, "" if is_control else indicators, normalised(content))


def _with_blanks(field: Field) -> Field:
    """A caret stands for a blank that must not be trimmed. Inside a text it is itself: "x^2"."""
    if "^" not in field.content:
        return field
    if not field.indicators:
        return replace(field, content=field.content.replace("^", " "))
    return replace(field, content=_OUTER_CARETS.sub(lambda m: " " * len(m[0]), field.content))


def _as_marc(record: Record) -> Record:
    # A library may have Aleph write its blanks as hyphens, which no MARC leader has otherwise.
    has_hyphens = "-" in record.leader
    fields = (_marc_field(field, has_hyphens) for field in record.fields)
    return Record("marc", record.leader.replace("-", " "), tuple(fields))


def _marc_field(field: Field, has_hyphens: bool) -> Field:
    if field.tag < "010":
        content = field.content.removeprefix(SUBFIELD + "a").replace("^", " ")
        is_coded = has_hyphens and field.tag in ("006", "007", "008")
        return Field(field.tag, "", content.replace("-", " ") if is_coded else content)
    if field.tag.isdigit() and ("-" in field.indicators or not field.indicators):
        return replace(field, indicators=field.indicators.replace("-", " ") or "  ")
    return field


FORM = Form("sequential", split, parse, salvage_id, _ENCODINGS)
