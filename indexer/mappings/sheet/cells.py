"""The cells of a row, and the values that people type into them."""

import re

from indexer.formats.record import Field, Record
from indexer.mappings.series import with_plain_heading
from indexer.model.description import Agent, Identifier, Series, Subject, Term, Title
from indexer.vocabulary import numbers, roles
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.entities import resolved
from indexer.vocabulary.names import Name, taken_apart
from indexer.vocabulary.text import clean, with_filing

LINES = re.compile(r"[\r\n|]")
LIST = re.compile(r"[\r\n|]|;(?![^(\[]{0,80}[)\]])")
"""A semicolon separates values too, except within brackets: "(Hrsg.; Übers.)"."""
PERSONS = re.compile(LIST.pattern + r"| (?:/|&|und|and) (?![^(\[]{0,80}[)\]])")

_BRACKETED_END = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]+)[)\]]")
_DATES = re.compile(r"\d{3,4}\s*[-–]\s*(\d{3,4})?")
_NOTHING = read_words(__file__, "placeholders.txt")


class Cells:
    def __init__(self, record: Record) -> None:
        # Any text may be the title of a book.
        self._fields = [
            field if field.tag == "id" else Field(field.tag, "", resolved(field.content))
            for field in record.fields
            if field.tag in ("title", "id") or field.content.strip().lower() not in _NOTHING
        ]

    def raw(self, column: str) -> list[str]:
        return [field.content for field in self._fields if field.tag == column]

    def text(self, column: str, joiner: str = " ; ") -> str:
        return joiner.join(filter(None, map(clean, self.raw(column))))

    def values(self, column: str, separator: re.Pattern[str] = LIST) -> list[str]:
        """The values of a column that may be repeated, and may hold several to a cell."""
        parts = (part.strip() for cell in self.raw(column) for part in separator.split(cell))
        return list(dict.fromkeys(part for part in parts if clean(part)))


def read_title(text: str) -> Title | None:
    """ "Amerika : Roman" has a subtitle; a colon without a blank before it is part of the title."""
    proper, _, subtitle = " ".join(text.split()).partition(" : ")
    shown, filing = with_filing(proper)
    return Title(shown, filing, clean(subtitle)) if shown else None


def read_name(text: str, *, is_person: bool = True) -> Agent:
    """A name, with the dates and roles that follow it: "Brod, Max (1884-1968) [Hrsg.]"."""
    name, filing = with_filing(text)
    dates, role_text = "", ""
    codes: tuple[str, ...] = ()
    while True:
        bracketed = _BRACKETED_END.fullmatch(name)
        rest, last = bracketed.groups() if bracketed else name.rpartition(", ")[::2]
        if rest and not dates and _DATES.fullmatch(last):
            dates = last
        elif rest and not codes and (bracketed or "," in rest) and roles.from_words(last):
            codes, role_text = roles.from_words(last), last
        else:
            break
        name = rest.rstrip(", ")
    filing = filing if name.startswith(filing) or name.endswith(filing) else ""
    stated = Name(name, filing, dates)
    parts = taken_apart(stated) if is_person else stated
    return parts.as_agent(roles=codes, role_text=role_text)


def read_standard_numbers(text: str) -> list[Identifier]:
    """The ISBNs of a cell, or its ISSN. What is neither is kept as an invalid ISBN."""
    text = clean(text).replace("–", "-")
    isbns = [isbn for part in re.split("[,/]", text) if (isbn := numbers.find_isbn(part))]
    if isbns:
        return [Identifier("isbn", isbn, valid=bool(numbers.isbn13(isbn))) for isbn in isbns]
    if ("-" in text or "ISSN" in text) and (issn := numbers.find_issn(text)):
        return [Identifier("issn", issn)]
    return [Identifier("isbn", text, valid=False)]


def read_series(text: str) -> Series:
    title, _, number = clean(text).partition(";")
    return with_plain_heading(Series(title.strip(), number.strip()))


def read_subject(text: str) -> Subject:
    """A heading, or a chain of them: "Prag / Literatur"."""
    return Subject(tuple(Term(term) for term in re.split(r" / | -- ", clean(text)) if term))
