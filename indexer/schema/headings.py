"""The titles, names, subjects and series under which editions are listed."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from msgspec import Struct

from indexer.model.description import Agent, Series, Term, Title
from indexer.model.works import Edition, Work
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import filing_key, name_key, natural_key

HeadingKind = Literal["name", "subject", "series"]

SEPARATOR = "\x01"
"""Parts a stored value's sort key from its label. It sorts before every letter and the blank."""

COLUMN_OF = {"title": "title", "name": "name", "subject": "topic", "series": "series"}

_BIRTH_YEAR = re.compile(r"[^-\d]*(\d{3,4})")
_NAME_KINDS = frozenset({"person", "body"})
_SORT_LENGTH = 120
_LABEL_LENGTH = 300


class Heading(Struct, frozen=True, order=True, gc=False):
    kind: HeadingKind
    filing: str
    label: str
    dates: str = ""
    authority_id: str = ""

    @property
    def key(self) -> str:
        """What its page is addressed by."""
        born = f"~{self.birth_year}" if self.birth_year else ""
        return self.authority_id or self.filing.replace(" ", "-") + born

    @property
    def birth_year(self) -> str:
        found = _BIRTH_YEAR.match(self.dates)
        return found[1] if found else ""


class Listing(NamedTuple):
    """A heading with the role that it has for an edition, or the edition's number in a series."""

    heading: Heading
    role: str
    number: str = ""

    @classmethod
    def parse(cls, kind: HeadingKind, stored: str) -> "Listing":
        filing, label, dates, authority_id, role, number = stored.split(SEPARATOR)
        return cls(Heading(kind, filing, label, dates, authority_id), role, number)


class TitleListing(NamedTuple):
    filing: str
    creator_filing: str
    label: str
    creator: str


def name_heading(agent: Agent) -> Heading:
    filing = name_filing(agent.filing or agent.name)
    return Heading("name", filing, agent.name, agent.dates, _preferred(agent.ids))


def subject_label(term: Term) -> str:
    return f"{term.creator}: {term.text}" if term.creator else term.text


def subject_heading(term: Term) -> Heading:
    label = subject_label(term)
    if term.kind in _NAME_KINDS:
        return Heading("name", name_filing(label), label, "", _preferred(term.ids))
    return Heading("subject", _filing(label), label, "", _preferred(term.ids))


def series_heading(series: Series) -> Heading:
    label = series.heading or series.title
    record = next((target for target in series.targets if target.startswith("(")), "")
    return Heading("series", _filing(filing_text(Title(label))), label, "", record)


def _filing(text: str) -> str:
    return (filing_key(text) or "0")[:_SORT_LENGTH].rstrip()


def name_filing(name: str) -> str:
    return (name_key(name) or "0")[:_SORT_LENGTH].rstrip()


def _preferred(ids: Sequence[str]) -> str:
    for each in ids:
        if each.startswith("gnd:"):
            return each
    return ids[0] if ids else ""


def _stored(heading: Heading, role: str, number: str = "") -> str:
    parts = heading.filing, heading.label, heading.dates, heading.authority_id, role, number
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
    return SEPARATOR.join((filing[:_SORT_LENGTH], name_filing(creator), label, creator))


def _names(edition: Edition, work: Work) -> list[str]:
    if edition.own_work_id:
        return []
    values = [_name_listing(agent, "by") for agent in work.creators]
    creators = {creator.name for creator in work.creators}
    for record in edition.records:
        if record.work.creators != work.creators:
            values += [_name_listing(agent, "by") for agent in record.work.creators]
        for agent in record.expression.contributors + record.manifestation.contributors:
            for role in agent.roles:
                values.append(_name_listing(agent, role))
            if not agent.roles and agent.name not in creators:
                values.append(_name_listing(agent, ""))
    for term in _terms(edition):
        if term.kind in _NAME_KINDS:
            values.append(_subject_listing(term))
        elif term.creator:
            # A study of a work is also one of its author.
            values.append(_subject_listing(Term(term.creator, "person")))
    return list(dict.fromkeys(values))


def _name_listing(agent: Agent, role: str) -> str:
    return _stored(name_heading(agent), role)


def _terms(edition: Edition) -> list[Term]:
    terms: list[Term] = []
    for record in edition.records:
        for subject in record.work.subjects:
            terms += subject.terms
    return terms


@lru_cache(maxsize=2048)
def _subject_listing(term: Term) -> str:
    return _stored(subject_heading(term), "about")


def _topics(edition: Edition, work: Work) -> list[str]:
    terms = [] if edition.own_work_id else _terms(edition)
    return list({_subject_listing(term): None for term in terms if term.kind not in _NAME_KINDS})


def _series(edition: Edition, work: Work) -> list[str]:
    values = []
    for record in () if edition.own_work_id else edition.records:
        for series in record.manifestation.series:
            if series.heading or series.title:
                place = natural_key(series.sort_number or series.number)
                values.append(_stored(series_heading(series), place, series.number))
    return list(dict.fromkeys(values))


HEADING_COLUMNS: dict[str, Callable[[Edition, Work], Sequence[str]]] = {
    "title": _titles,
    "name": _names,
    "topic": _topics,
    "series": _series,
}
