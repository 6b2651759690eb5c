"""Sorts a record's fields into the elements that the tables in data/ give them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.subfields import other_than
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.entities import resolved
from indexer.vocabulary.text import clean

PART_SEPARATOR = "‡"


class Use(NamedTuple):
    element: str
    public_subfields: str
    private_subfields: re.Pattern[str]
    """Matches those that are neither public nor consulted by the mapping."""


Placed = tuple[Field, Use]


def _tags(cell: str) -> Iterator[str]:
    for first, last, step in re.findall(r"(\w{3})(?:-(\w{3})(?:/(\d+))?)?", cell):
        if last:
            numbers = range(int(first[1:]), int(last[1:]) + 1, int(step or 1))
            yield from (f"{first[0]}{number:02}" for number in numbers)
        else:
            yield first


def _read_uses(name: str) -> dict[str, Use]:
    return {
        tag: Use(element, codes.partition("+")[0], other_than(codes.replace("+", "")))
        for tags, element, codes in read_rows(__file__, name)
        for tag in _tags(tags)
    }


TITLE_FIELDS = _read_uses("fields.tsv")
LOCAL_FIELDS = _read_uses("local_fields.tsv")
ALEPH_LOCAL_FIELDS = _read_uses("aleph_local_fields.tsv")

CODES: dict[str, dict[str, str]] = defaultdict(dict)
for _list, _code, _meaning in read_rows(__file__, "codes.tsv"):
    CODES[_list][_code] = _meaning

PHRASES = {
    name: re.compile(pattern, re.IGNORECASE) for name, pattern in read_rows(__file__, "phrases.tsv")
}

_HOLDING_SUBFIELDS = re.compile(f"^{SUBFIELD}b|{SUBFIELD}[02f]")
_PICA_SUBFIELD = re.compile(r"(?<=\w)¤[a-z](?=\w)")
# In ISO 5426 an accent is a byte before its letter, so the letter outlives a wrong decoding.
_LOST_ACCENT = re.compile("(?<!\ufffd)\ufffd(?=[aeiouAEIOU])")


class Elements(defaultdict[str, list[Field]]):
    """The fields of each element, in the record's order."""

    def raw(self, element: str) -> str:
        """The first field's text, non-sort markers and all."""
        fields = self.get(element)
        return raw_text(fields[0]) if fields else ""

    def text(self, element: str) -> str:
        fields = self.get(element)
        return text(fields[0]) if fields else ""

    def texts(self, element: str) -> list[str]:
        fields = self.get(element)
        return list(dict.fromkeys(filter(None, map(text, fields)))) if fields else []

    def joined(self, element: str, separator: str = " ; ") -> str:
        return separator.join(self.texts(element))


def placed_title_fields(fields: Iterable[Field]) -> list[Placed]:
    """Those of a title record's fields that the tables list."""
    placed = []
    for field in fields:
        is_local = field.indicators[1:] == "9" or (field.tag == "200" and _is_serial_holding(field))
        if use := (ALEPH_LOCAL_FIELDS if is_local else TITLE_FIELDS).get(field.tag):
            placed.append((field, use))
    return placed


def sort_title_record(placed: Iterable[Placed]) -> tuple[Elements, Elements]:
    """The record's own elements, and those that Aleph has copied into it from its parent."""
    own, parent = Elements(list), Elements(list)
    for field, use in placed:
        if "&" in field.content and field.tag >= "089":
            field = Field(field.tag, field.indicators, resolved(field.content))
        is_copied = field.indicators[1:] == "2" and use.element not in ("aleph_item", "run")
        (parent if is_copied else own)[use.element].append(field)
    return own, parent


def sort_local_record(placed: Iterable[Placed]) -> Elements:
    elements = Elements(list)
    for field, use in placed:
        elements[use.element].append(field)
    return elements


def is_from_parent(field: Field) -> bool:
    """Items and runs carry the second indicator 2 as well, though they are the record's own."""
    is_own = field.tag == "Z30" or (field.tag == "200" and _is_serial_holding(field))
    return field.indicators[1:] == "2" and not is_own


def _is_serial_holding(field: Field) -> bool:
    """Aleph puts MAB-LOKAL's 200, a library's run of a serial, where the first body belongs."""
    return field.content.startswith(SUBFIELD) and bool(_HOLDING_SUBFIELDS.search(field.content))


def unwrap_local(field: Field) -> Field:
    """The field inside a LOK field, in which BSZ delivers local records with their title."""
    return Field(field.content[:3], field.content[3:4], field.content[4:])


def indicator(field: Field) -> str:
    return field.indicators[:1] or " "


def raw_text(field: Field) -> str:
    """A field's plain content, which Aleph moves to $a."""
    content = field.content
    if SUBFIELD not in content:
        return content
    return content.partition(SUBFIELD)[0].strip() or field.first("a")


def text(field: Field) -> str:
    """The content fit to show, without a comma or colon that only led on to the next field."""
    return trimmed(readable(raw_text(field)))


def trimmed(statement: str) -> str:
    return statement.strip(" ,;:").removeprefix("/ ") if statement != "." else ""


def readable(raw: str) -> str:
    return clean(without_leftovers(raw))


def without_leftovers(raw: str) -> str:
    """Without part separators, and what earlier conversions made of subfield marks and accents."""
    if PART_SEPARATOR in raw:
        raw = raw.replace(PART_SEPARATOR + ":", ":").replace(PART_SEPARATOR, " ")
    if "¤" in raw:
        raw = _PICA_SUBFIELD.sub(" : ", raw)
    return _LOST_ACCENT.sub("", raw) if "\ufffd" in raw else raw


def subfield(field: Field, code: str) -> str:
    value = field.first(code)
    return value and readable(value)


def parts(field: Field) -> list[str]:
    """The values of a field that lists several, between part separators or in repeated $a."""
    values = (
        [field.plain_text(), *field.values("a")] if SUBFIELD in field.content else [field.content]
    )
    return [part for value in values for p in value.split(PART_SEPARATOR) if (part := clean(p))]


def join(separator: str, *texts: str) -> str:
    return separator.join(filter(None, texts))
