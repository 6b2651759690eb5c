"""Headings as the records state them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from indexer.model.authority import Authority
from indexer.model.description import (
    Agent,
    Description,
    Identity,
    Series,
    Term,
    Title,
    Value,
)
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import filing_key, name_key

HeadingKind = Literal["name", "subject", "series"]

NAME_KINDS = frozenset({"person", "body"})
SORT_LENGTH = 120

_BIRTH_YEAR = re.compile(r"[^-\d]*(\d{3,4})")


class Stated(Value, frozen=True, order=True):
    kind: HeadingKind
    type: str
    """"person", "body" or "conference"; the kind of a subject's term; "" for a series."""
    filing: str
    label: str
    dates: str = ""
    ids: tuple[str, ...] = ()
    """Authority ids; for a series also its ISSN and its records in union catalogues."""
    variants: tuple[str, ...] = ()
    qualifier: str = ""
    fuller_form: str = ""
    former: tuple[str, ...] = ()
    """The labels by which the first release named its page, if others. They are no evidence."""

    @property
    def key(self) -> str:
        """The key that it has by itself."""
        return preferred_id(self.ids) or key_without_id(self.filing, self.dates)

    @property
    def birth_year(self) -> str:
        return birth_year(self.dates)

    @property
    def by_itself(self) -> Identity:
        return Identity(self.key, self.label, self.filing, self.dates)


@lru_cache(maxsize=1024)
def birth_year(dates: str) -> str:
    found = _BIRTH_YEAR.match(dates)
    return found[1] if found else ""


def key_without_id(filing: str, dates: str = "") -> str:
    born = birth_year(dates) if dates else ""
    return filing.replace(" ", "-") + (f"~{born}" if born else "")


def preferred_id(ids: Sequence[str]) -> str:
    for each in ids:
        if each.startswith("gnd:"):
            return each
    return ids[0] if ids else ""


def name_filing(name: str) -> str:
    return (name_key(name) or "0")[:SORT_LENGTH].rstrip()


def text_filing(text: str) -> str:
    return (filing_key(text) or "0")[:SORT_LENGTH].rstrip()


def filing_of(kind: HeadingKind, label: str) -> str:
    if kind == "name":
        return name_filing(label)
    return text_filing(filing_text(Title(label)) if kind == "series" else label)


def subject_label(term: Term) -> str:
    return f"{term.creator}: {term.text}" if term.creator else term.text


def of_agent(agent: Agent) -> Stated:
    filing = name_filing(agent.filing or agent.name)
    return _name(agent, agent.kind, filing, agent.name)


def kind_of(term: Term) -> HeadingKind:
    return "name" if term.kind in NAME_KINDS else "subject"


@lru_cache(maxsize=4096)
def of_term(term: Term) -> Stated:
    label = subject_label(term)
    if term.kind in NAME_KINDS:
        return _name(term, term.kind, name_filing(term.filing or label), label)
    former = tuple(f"{each}: {term.text}" if term.creator else each for each in term.former)
    return Stated(
        "subject", term.kind, text_filing(label), label, "", term.ids, term.variants, former=former
    )


def _name(of: Agent | Term, kind: str, filing: str, label: str) -> Stated:
    # A firm of printers is often entered as a person.
    kind = "body" if " & " in label else kind
    return Stated(
        "name",
        kind,
        filing,
        label,
        of.dates,
        of.ids,
        of.variants,
        of.qualifier,
        of.fuller_form,
        of.former,
    )


def creator_as_subject(term: Term) -> Term | None:
    """A study of a work is also one of its author."""
    if not term.creator or term.kind in NAME_KINDS:
        return None
    return Term(
        term.creator,
        term.creator_kind,
        term.creator_ids,
        dates=term.dates,
        identity=term.creator_identity,
        filing=term.filing,
        qualifier=term.qualifier,
        fuller_form=term.fuller_form,
        former=term.former,
    )


@lru_cache(maxsize=1024)
def of_series(series: Series) -> Stated:
    label = series.heading or series.title
    records = tuple(target for target in series.targets if target.startswith("("))
    filing = filing_of("series", label)
    return Stated(
        "series",
        "",
        filing,
        label,
        "",
        tuple(dict.fromkeys(records + series.ids)),
        series.variants,
        former=series.former,
    )


@lru_cache(maxsize=256)
def of_authority(authority: Authority) -> Stated:
    """Its preferred heading, as a title record would state it."""
    ids, variants = authority.ids, authority.variants
    if authority.is_series:
        return of_series(Series(authority.name, ids=ids, variants=variants))
    if authority.kind in NAME_KINDS:
        filing = name_filing(authority.filing or authority.name)
        details = authority.dates, ids, variants, authority.qualifier, authority.fuller_form
        return Stated("name", authority.kind, filing, authority.name, *details)
    creator = authority.creator.name if authority.creator else ""
    return of_term(Term(authority.name, authority.kind, ids, variants, creator))


def stated_in(description: Description) -> list[Stated]:
    """All that are listed under a heading. `applying` visits the same places."""
    work, book = description.work, description.manifestation
    agents = work.creators + description.expression.contributors + book.contributors
    found = list(map(of_agent, agents))
    for subject in work.subjects:
        for term in subject.terms:
            found.append(of_term(term))
            if term.creator and (creator := creator_as_subject(term)):
                found.append(of_term(creator))
    for series in book.series:
        if series.heading or series.title:
            found.append(of_series(series))
    return found
