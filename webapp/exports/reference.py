"""What a citation says of an edition, whichever format it is then written in."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from indexer.model.description import Agent, Description, Host, Imprint, Series
from indexer.vocabulary.data_files import read_rows
from webapp.exports.text import one_line, web_address
from webapp.labels import name_parts

_PAGES = re.compile(r"\b(?:S\.|Sp\.|pp?\.|Seiten?|pages?)\s*\[?(\d+)\]?(?:\s*[-–]\s*\[?(\d+))?")
_BARE_PAGES = re.compile(r"(?:^(?!\d{4})|, )(\d+)\s*[-–]\s*(\d+)\.?$")
_VOLUME = re.compile(
    r"\b(\d{1,3})\. ?(?:Jg|Jahrgang)"  # 32. Jahrgang
    r"|\b(?:Bd|Band|Jg|Jahrgang|vol|volume|v)\.?\s*(\d+)"  # Bd. 56
    r"|(?:^|, )(\d{1,3})(?= ?\(\d{4}|\.\d{4})"  # 14(2003), 56.2011
    r"|^(\d{1,3}), ",  # 30, 2, 197-205
    re.IGNORECASE,
)
_ISSUE = re.compile(
    r"\b(?:H|Heft|Nr|no|issue)\.?\s*(\d+(?:/\d+)?)"  # H. 10
    r"|(?:\d{4}\),?|\d{4},|^\d{1,3},) ?(\d{1,3}(?:/\d+)?)(?:[,=]|$)",  # (2003)1, 2011, 3
    re.IGNORECASE,
)


class Types(NamedTuple):
    ris: str
    bibtex: str
    csl: str
    openurl: str


_TYPES = {row[0]: Types(*row[1:]) for row in read_rows(__file__, "reference_types.tsv")}


@dataclass(frozen=True)
class Name:
    heading: str
    is_person: bool

    @property
    def parts(self) -> tuple[str, str] | None:
        """Family and given name; None for a body or a name that has no such parts."""
        return name_parts(self.heading) if self.is_person else None


@dataclass(frozen=True)
class Reference:
    """All text is one line, without control characters."""

    id: str
    types: Types
    title: str
    authors: list[Name]
    editors: list[Name]
    translators: list[Name]
    directors: list[Name]
    others: list[Name]
    year: int | None
    place: str
    publisher: str
    edition: str
    extent: str
    series: str
    series_number: str
    container: str
    volume: str
    issue: str
    first_page: str
    last_page: str
    note: str
    isbns: list[str]
    issns: list[str]
    doi: str
    url: str
    languages: list[str]
    keywords: list[str]
    abstract: str
    shelfmarks: list[str]

    def pages(self, dash: str) -> str:
        return dash.join(filter(None, (self.first_page, self.last_page)))


def reference_to(description: Description, url: str = "") -> Reference:
    """`url` is the record's page; a citation gives the full text where there is no page."""
    book = description.manifestation
    host = book.host or Host()
    imprint = next((i for i in book.imprints if i.role == "publisher"), None)
    imprint = imprint or next(iter(book.imprints), Imprint())
    series = next(iter(book.series), Series(""))
    if book.part_of and book.part_of.independent and book.part_of.title and not book.series:
        series = Series(book.part_of.title.with_parts, book.part_of.number)
    # Some catalogues give an article's place in its host as its extent.
    place_in_host = host.details or (book.extent if book.host else "")
    pages = _pages(place_in_host) or _pages(book.extent) if book.host else None
    full_text = (link.url for link in book.links if link.kind == "full_text")
    names = _names_by_part(description)
    subtitle = book.title.subtitle if book.title else ""
    theses = [note.text for note in book.notes if note.kind == "thesis"]
    terms = (term.text for subject in description.work.subjects for term in subject.terms)
    return Reference(
        id=one_line(str(description.key)),
        types=_TYPES[_kind(description)],
        title=one_line(": ".join(filter(None, (description.title, subtitle)))),
        authors=names["author"],
        editors=names["edt"],
        translators=names["trl"],
        directors=names["drt"],
        others=names["other"],
        year=book.year,
        place=one_line(imprint.place),
        publisher=one_line(imprint.name),
        edition=one_line(book.edition),
        extent="" if book.host else one_line(book.extent),
        series=one_line(series.title or series.heading),
        series_number=one_line(series.number),
        container=one_line(host.title),
        volume=_found(_VOLUME, place_in_host),
        issue=_found(_ISSUE, place_in_host),
        first_page=pages[0] if pages else "",
        last_page=pages[1] if pages else "",
        # Volume, issue and pages are guessed from free text, so that goes along whole.
        note=one_line(". ".join(filter(None, (place_in_host, *theses)))),
        isbns=_numbers(description, "isbn"),
        issns=_numbers(description, "issn"),
        doi=next(iter(_numbers(description, "doi")), ""),
        url=next(filter(None, map(web_address, (url, *full_text))), ""),
        languages=_lines(description.expression.languages),
        keywords=_lines(tuple(terms)),
        abstract=one_line(description.work.abstract),
        shelfmarks=_lines(tuple(item.shelfmark for item in description.items)),
    )


def _kind(description: Description) -> str:
    book = description.manifestation
    if book.host:
        return "chapter" if any(n.startswith("isbn:") for n in book.host.ids) else "article"
    # A volume of a journal is cited as the book that it is.
    if book.part_of and book.publication_type in ("journal", "newspaper", "series"):
        return "book"
    return book.publication_type


def _names_by_part(description: Description) -> dict[str, list[Name]]:
    names: dict[str, list[Name]] = {part: [] for part in ("author", "edt", "trl", "drt", "other")}
    creators = set(description.work.creators)
    for agent in description.agents:
        if heading := one_line(agent.name):
            for part in ["author"] if agent in creators else _parts_played(agent):
                names[part].append(Name(heading, agent.kind == "person"))
    return {part: list(dict.fromkeys(found)) for part, found in names.items()}


def _parts_played(agent: Agent) -> list[str]:
    roles = ["drt" if role == "fmd" else role for role in agent.roles]
    return [role for role in roles if role in ("edt", "trl", "drt")] or ["other"]


def _numbers(description: Description, scheme: str) -> list[str]:
    """The valid numbers of the edition, and those of an article's host."""
    book = description.manifestation
    own = [number.value for number in book.identifiers if number.scheme == scheme and number.valid]
    of_host = (number.partition(":") for number in (book.host.ids if book.host else ()))
    return _lines((*own, *(value for kind, _, value in of_host if kind == scheme)))


def _lines(texts: tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(one_line, texts))))


def _pages(text: str) -> tuple[str, str] | None:
    found = _PAGES.search(text) or _BARE_PAGES.search(text)
    return (found[1], found[2] or "") if found else None


def _found(pattern: re.Pattern[str], text: str) -> str:
    found = pattern.search(text)
    return next(filter(None, found.groups())) if found else ""
