"""The titles, names, subjects and series under which editions are listed."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from indexer.identities.stated import (
    NAME_KINDS,
    SORT_LENGTH,
    HeadingKind,
    Stated,
    creator_as_subject,
    key_without_id,
    kind_of,
    name_filing,
    of_agent,
    of_series,
    of_term,
    preferred_id,
)
from indexer.model.description import Agent, Identity, Series, Term, Title
from indexer.model.works import Edition, Work
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.numbering import place_key
from indexer.vocabulary.roles import ENGLISH_NAMES
from indexer.vocabulary.text import filing_key

SEPARATOR = "\x01"
"""Parts a stored value's sort key from its label. It sorts before every letter and the blank."""

COLUMN_OF = {"title": "title", "name": "name", "subject": "topic", "series": "series"}

BY, ABOUT, IN_SERIES = "by", "about", "in"
"""The roles besides relator codes, and "" for a contribution that has no name."""

_NAMED_ROLES = ENGLISH_NAMES.keys() - {"oth"}
_LABEL_LENGTH = 300


class Heading(Struct, frozen=True, order=True, gc=False):
    kind: HeadingKind
    filing: str
    label: str
    dates: str = ""
    stated_key: str = ""
    """Left out where the filing form and the dates give it."""

    @property
    def key(self) -> str:
        """What its page is addressed by."""
        return self.stated_key or key_without_id(self.filing, self.dates)


class Listing(NamedTuple):
    """A heading with the role that it has for an edition, or the edition's number in a series."""

    heading: Heading
    role: str
    number: str = ""

    @classmethod
    def parse(cls, kind: HeadingKind, stored: str) -> "Listing":
        filing, label, dates, stated_key, role, number = stored.split(SEPARATOR)
        return cls(Heading(kind, filing, label, dates, stated_key), role, number)


class TitleListing(NamedTuple):
    filing: str
    creator_filing: str
    label: str
    creator: str


def name_heading(agent: Agent) -> Heading:
    return _meant("name", agent.identity) if agent.identity else _stated(of_agent(agent))


def subject_heading(term: Term) -> Heading:
    return _meant(kind_of(term), term.identity) if term.identity else _stated(of_term(term))


def series_heading(series: Series) -> Heading:
    return _meant("series", series.identity) if series.identity else _stated(of_series(series))


def _meant(kind: HeadingKind, meant: Identity) -> Heading:
    return Heading(kind, meant.filing, meant.name, meant.dates, meant.key)


def _stated(stated: Stated) -> Heading:
    return Heading(stated.kind, stated.filing, stated.label, stated.dates, preferred_id(stated.ids))


def _stored(heading: Heading, role: str, number: str = "") -> str:
    parts = heading.filing, heading.label, heading.dates, heading.stated_key, role, number
    return SEPARATOR.join(parts)


def _titles(edition: Edition, work: Work) -> list[str]:
    """The work's heading first: it is what hits are sorted by."""
    creator = work.creators[0].name if work.creators else ""
    values = [_title_listing(work.title, work.original_languages + work.languages, creator)]
    book = edition.records[0].manifestation
    stands_alone = not edition.own_work_id and (book.part_of is None or book.part_of.independent)
    if stands_alone and book.title and book.title.text != work.title.text:
        values.append(_title_listing(book.title, edition.languages, creator))
    return values


# The editions of a work follow one another, so a short memory is enough.
@lru_cache(maxsize=16)
def _title_listing(title: Title, languages: tuple[str, ...], creator: str) -> str:
    filing = filing_key(f"{filing_text(title, languages)} {title.number} {title.part}")
    label = title.with_parts[:_LABEL_LENGTH]
    return SEPARATOR.join((filing[:SORT_LENGTH], name_filing(creator), label, creator))


def listed_agents(edition: Edition, work: Work) -> list[tuple[Agent, str]]:
    """Each with its role. They may repeat."""
    listed = [(agent, BY) for agent in work.creators]
    creators: set[str] = set()
    for record in edition.records:
        if record.work.creators != work.creators:
            listed += [(agent, BY) for agent in record.work.creators]
        for agent in record.expression.contributors + record.manifestation.contributors:
            for role in agent.roles:
                listed.append((agent, role if role in _NAMED_ROLES else ""))
            if not agent.roles:
                # By the key, since a son may edit his father of the same name.
                creators = creators or set(map(key_of_agent, work.creators))
                if key_of_agent(agent) not in creators:
                    listed.append((agent, ""))
    return listed


def key_of_agent(agent: Agent) -> str:
    return (agent.identity or of_agent(agent)).key


def listed_terms(edition: Edition) -> list[Term]:
    terms: list[Term] = []
    for record in edition.records:
        for subject in record.work.subjects:
            terms += subject.terms
    return terms


def name_as_subject(term: Term) -> Term | None:
    return term if term.kind in NAME_KINDS else creator_as_subject(term)


def listed_series(edition: Edition) -> list[Series]:
    return [
        series
        for record in edition.records
        for series in record.manifestation.series
        if series.heading or series.title
    ]


def _names(edition: Edition, work: Work) -> list[str]:
    if edition.own_work_id:
        return []
    values = [_stored(name_heading(agent), role) for agent, role in listed_agents(edition, work)]
    values += map(_subject_listing, filter(None, map(name_as_subject, listed_terms(edition))))
    return list(dict.fromkeys(values))


@lru_cache(maxsize=4096)
def _subject_listing(term: Term) -> str:
    return _stored(subject_heading(term), ABOUT)


def _topics(edition: Edition, work: Work) -> list[str]:
    terms = [] if edition.own_work_id else listed_terms(edition)
    return list({_subject_listing(term): None for term in terms if term.kind not in NAME_KINDS})


def _series(edition: Edition, work: Work) -> list[str]:
    values = []
    for series in () if edition.own_work_id else listed_series(edition):
        place = place_key(series.number, series.sort_number)
        values.append(_stored(series_heading(series), place, series.number))
    return list(dict.fromkeys(values))


HEADING_COLUMNS: dict[str, Callable[[Edition, Work], Sequence[str]]] = {
    "title": _titles,
    "name": _names,
    "topic": _topics,
    "series": _series,
}
