"""What a citation says of an edition, whichever format it is then written in."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from indexer.model.description import Agent, Description, ManifestationLayer, Series
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.text import folded_words
from webapp.citations.credits import credits_of
from webapp.citations.hosts import Source, source_of
from webapp.citations.imprints import cited_publishers
from webapp.citations.names import Name, cited_name
from webapp.citations.theses import Thesis, thesis_of
from webapp.exports.text import language_tag, one_line, web_address
from webapp.i18n import LOCALES

_SERIALS = ("journal", "newspaper", "series")
_CENTURIES = range(1000, 2000, 100)
"""Without a printed date, such a year is far likelier the code "19uu" than 1900."""
_VAGUE_YEAR = re.compile(
    r"(?<!\d)(?:1\d|20)\d?(?: ?[-ux?.\]]|$)|\b(?:jh|jahrh|century)", re.IGNORECASE
)


class Types(NamedTuple):
    ris: str
    bibtex: str
    csl: str
    openurl: str


_TYPES = {row[0]: Types(*row[1:]) for row in read_rows(__file__, "reference_types.tsv")}


@dataclass(frozen=True)
class Reference:
    """All text is one line, without control characters."""

    id: str
    kind: str
    """One of data/reference_types.tsv."""
    title: str
    authors: list[Name]
    editors: list[Name]
    """Those of a chapter are its book's."""
    translators: list[Name]
    directors: list[Name]
    others: list[Name]
    container_authors: list[Name]
    year: int | None
    places: list[str]
    publishers: list[str]
    thesis: Thesis | None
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

    @property
    def types(self) -> Types:
        return _TYPES[self.kind]

    @property
    def place(self) -> str:
        return "; ".join(self.places)

    @property
    def publisher(self) -> str:
        return "; ".join(self.publishers)

    @property
    def school(self) -> str:
        return self.thesis.school if self.thesis else ""

    @property
    def issuer(self) -> str:
        """For a format with one field for both: a thesis's university, and the publisher."""
        school = "" if self.school in self.publisher else self.school
        return "; ".join(filter(None, (school, *(n for n in self.publishers if n not in school))))

    @property
    def genre(self) -> str:
        """The kind of thesis, in its own language if the site has that."""
        language = language_tag(self.languages[0]) if self.languages else ""
        return self.thesis.kind(language if language in LOCALES else "en") if self.thesis else ""

    def pages(self, dash: str) -> str:
        return dash.join(filter(None, (self.first_page, self.last_page)))


def reference_to(description: Description, url: str = "") -> Reference:
    """`url` is the record's page; a citation gives the full text where there is no page."""
    book = description.manifestation
    in_host = source_of(book)
    source = in_host or Source()
    credits = credits_of(description)
    places, publishers = cited_publishers(book.imprints, book.year)
    if source.imprints and not publishers:
        of_host = cited_publishers(source.imprints, book.year)
        places, publishers = of_host.places or places, of_host.names
    thesis = thesis_of(description, publishers) if book.publication_type == "thesis" else None
    series = _series(book)
    full_text = (link.url for link in book.links if link.kind == "full_text")
    subtitle = book.title.subtitle.replace(" : ", ": ") if book.title else ""
    theses = [note.text for note in book.notes if note.kind == "thesis"]
    terms = (term.text for subject in description.work.subjects for term in subject.terms)
    return Reference(
        id=one_line(str(description.key)),
        kind=_kind(book, in_host, thesis),
        title=one_line(_with_subtitle(description.title, subtitle)),
        authors=_names(credits.authors),
        editors=_names(source.credits.editors + credits.editors),
        translators=_names(credits.translators),
        directors=_names(credits.directors),
        others=_names(credits.others),
        container_authors=_names(source.credits.authors),
        year=_year(description),
        places=_lines(places),
        publishers=_lines(publishers),
        thesis=thesis and thesis._replace(school=one_line(thesis.school)),
        edition=one_line(_edition(book)),
        extent="" if in_host else one_line(book.extent),
        series=one_line(series.title or series.heading),
        series_number=one_line(series.number),
        container=one_line(source.title),
        volume=one_line(source.volume),
        issue=one_line(source.issue),
        first_page=one_line(source.first_page),
        last_page=one_line(source.last_page),
        # Volume, issue and pages are mostly read from free text, so that goes along whole.
        note=one_line(". ".join(filter(None, (source.details, *theses)))),
        isbns=_numbers(description, "isbn"),
        issns=_numbers(description, "issn"),
        doi=next(iter(_numbers(description, "doi")), ""),
        url=next(filter(None, map(web_address, (url, *full_text))), ""),
        languages=_lines(description.expression.languages),
        keywords=_lines(terms),
        abstract=one_line(description.work.abstract),
        shelfmarks=_lines(item.shelfmark for item in description.items),
    )


def _kind(book: ManifestationLayer, source: Source | None, thesis: Thesis | None) -> str:
    kind = book.publication_type
    if thesis:
        return "thesis" if thesis.degree in ("doctoral", "habilitation", "thesis") else "master"
    if source and (kind == "article" or (source.title and kind in ("book", "score", "thesis"))):
        return "chapter" if source.is_book else "article"
    # A volume of a journal is cited as the book that it is.
    return "book" if kind == "thesis" or (book.part_of and kind in _SERIALS) else kind


def _with_subtitle(title: str, subtitle: str) -> str:
    return (" " if title.endswith(("?", "!")) else ": ").join(filter(None, (title, subtitle)))


def _series(book: ManifestationLayer) -> Series:
    if book.part_of and book.part_of.independent and book.part_of.title and not book.series:
        return Series(book.part_of.title.with_parts, book.part_of.number)
    # The title of a dependent volume begins with that of its set.
    whole = book.part_of.title if book.part_of and not book.part_of.independent else None
    in_title = [folded_words(text) for text in (whole.text, whole.with_parts)] if whole else []
    others = (s for s in book.series if folded_words(s.title or s.heading) not in in_title)
    return next(others, Series(""))


def _edition(book: ManifestationLayer) -> str:
    whole = book.part_of.stand_in if book.part_of and not book.part_of.independent else None
    return book.edition or (whole.manifestation.edition if whole else "")


def _year(description: Description) -> int | None:
    """ "[19--]" is found under 1900, but was not published then."""
    book = description.manifestation
    if book.year is None or book.year % 10 or str(book.year) in book.date + book.run:
        return book.year
    is_vague = _VAGUE_YEAR.search(book.date) if book.date else book.year in _CENTURIES
    return None if is_vague and not book.host else book.year


def _names(agents: Iterable[Agent]) -> list[Name]:
    names = (cited_name(replace(agent, name=one_line(agent.name))) for agent in agents)
    return list(dict.fromkeys(name for name in names if name.family))


def _numbers(description: Description, scheme: str) -> list[str]:
    """The valid numbers of the edition, and those of an article's host."""
    book = description.manifestation
    own = [number.value for number in book.identifiers if number.scheme == scheme and number.valid]
    ids = book.host.ids if book.host and book.host.kind != "binding" else ()
    of_host = (number.partition(":") for number in ids)
    return _lines((*own, *(value for kind, _, value in of_host if kind == scheme)))


def _lines(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(one_line, texts))))
