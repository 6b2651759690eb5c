"""Finds the persons and bodies whose name a query is."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.column import Column
from indexer.identities.lives import life_of
from indexer.identities.variants import filed_forms, variant_alias, without_dots
from indexer.query.identities import Headings
from indexer.query.remembered import birth_year
from indexer.query.syntax import Group, Term, parse
from indexer.schema.headings import ABOUT, BY, SEPARATOR, Heading, Listing
from indexer.schema.initials import MOST_INITIALS
from indexer.schema.small_words import SMALL_WORDS
from indexer.schema.spelling import words_of
from indexer.vocabulary.names import NAME_PARTICLES, without_particles
from indexer.vocabulary.text import filing_key, name_key

MOST_BEARERS = 7

_LONGEST_NAME = 12
_LONGEST_PERSON = 6
_LONGEST_FAMILY = 3
_LISTINGS_READ = 30
_MOST_WITH_VARIANT = 20
_HONORIFICS = ("sir", "dr", "prof")
_END_OF_SURNAME = re.compile("[,(]")
_MAYBE_UMLAUT = re.compile("[aou](?!e)")
_EXACT = 4
"""How many times as much an edition counts if the query is the whole name, or spells it so."""


class Bearer(NamedTuple):
    heading: Heading
    editions: Counter[str]
    """By role."""
    is_surname: bool
    """Whether the query gives only the family name."""
    is_exact: bool
    is_as_typed: bool
    """Whether its surname has the query's umlauts and accents."""

    @property
    def contributions(self) -> int:
        return self.editions.total() - self.editions[BY] - self.editions[ABOUT]

    @property
    def renown(self) -> float:
        own = self.editions[BY]
        likeness: int = _EXACT ** (self.is_exact + self.is_as_typed)
        return (own + (self.editions.total() - own) / 4) * likeness


def name_terms(q: str, local_fields: tuple[str, ...] = ()) -> list[Term]:
    """The terms of a query that may be a name, or else none."""
    members = [
        member
        for each in parse(q, local_fields).members
        for member in (each.members if isinstance(each, Group) and each.kind == "all" else [each])
    ]
    terms = [m for m in members if isinstance(m, Term) and not m.truncated]
    fields = {term.field for term in terms}
    return terms if len(terms) == len(members) and fields <= {"any", "author"} else []


def bearers_of(headings: Headings, terms: list[Term]) -> list[Bearer]:
    """The best known first. Dates after the name choose among them."""
    if terms[1:] and (born := birth_year(terms[-1])):
        dated = [b for b in _bearers(headings, terms[:-1]) if life_of(b.heading.dates).born == born]
        if dated:
            return dated[:MOST_BEARERS]
    return _bearers(headings, terms)[:MOST_BEARERS]


def _bearers(headings: Headings, terms: list[Term]) -> list[Bearer]:
    typed = " ".join(term.text for term in terms)
    if not typed.isupper():
        typed = " ".join(" ".join(t.text) if _is_small_in_capitals(t) else t.text for t in terms)
    words = filing_key(typed).split()
    words = [word for word in words if word not in _HONORIFICS] if words[2:] else words
    if not 0 < len(words) <= _LONGEST_NAME or not headings.has_entries:
        return []
    if SMALL_WORDS.issuperset(words) or all(len(w) < 2 and w.isascii() for w in words):
        return []
    column = headings.tables.columns["name"]
    names: dict[Heading, list[str]] = {}
    for family, given in _readings(words):
        for heading in _filed_so(column, family, given):
            if heading not in names:
                names[heading] = [heading.filing, name_key(heading.label)]
        names |= _known_so(headings, variant_alias(family + without_particles(given)[:1]))
    fit_of = _Fits(words)
    fitting = {heading: fit for heading in names if (fit := fit_of.best(names[heading]))}
    editions = _editions(column, list(fitting))
    written = set(words_of(typed))
    found = [
        Bearer(
            heading,
            editions[heading.key],
            is_surname=fit == "surname",
            is_exact=fit == "exact",
            is_as_typed=written.issuperset(words_of(_END_OF_SURNAME.split(heading.label)[0])),
        )
        for heading, fit in fitting.items()
    ]
    by_key: dict[str, Bearer] = {}
    for bearer in sorted(found, key=lambda each: (-each.renown, each.heading)):
        by_key.setdefault(bearer.heading.key, bearer)
    return list(by_key.values())


def _is_small_in_capitals(term: Term) -> bool:
    """Then it is no article or preposition, but initials: "EL Doctorow"."""
    return term.text.isupper() and term.text.lower() in SMALL_WORDS


def _readings(words: list[str]) -> Iterator[tuple[list[str], list[str]]]:
    """A family name, and what is left. Readers put it first or last, and don't mark its end."""
    yield words, []
    if len(words) > 1 and words[0] in SMALL_WORDS:
        yield words[1:], []
    for length in range(1, min(len(words), _LONGEST_FAMILY + 1)):
        if len(words) <= _LONGEST_PERSON:
            yield words[-length:], words[:-length]
            yield words[:length], words[length:]


def _filed_so(column: Column, family: list[str], given: list[str]) -> Iterator[Heading]:
    """The much-listed among those of this family, and among those with this initial or forename."""
    dictionary = column.dictionary
    for surname in _with_umlauts(" ".join(family)):
        start = dictionary.position(surname)
        if start == len(dictionary) or not dictionary[start].startswith(surname):
            continue
        whole_family = dictionary.starting_with(f"{surname}  ")
        ranges = [whole_family] if given else [whole_family, _filed_as(column, surname)]
        if given and len(whole_family) > _LISTINGS_READ:
            first = without_particles(given)[0]
            forenames = (first[0], *_with_umlauts(first), " ".join(given), " ".join(first))
            ranges += [dictionary.starting_with(f"{surname}  {each}") for each in forenames]
        for codes in ranges:
            sizes = column.sizes[codes.start : codes.stop]
            for place in np.argsort(-sizes, kind="stable")[:_LISTINGS_READ].tolist():
                yield Listing.parse("name", dictionary[codes.start + place]).heading


def _known_so(headings: Headings, alias: str) -> dict[Heading, list[str]]:
    """Those who have such a variant, each with all their forms."""
    if not 0 < headings.count_known_as("name", alias) <= _MOST_WITH_VARIANT:
        return {}
    return {
        listed.heading: filed_forms(entry)
        for entry in headings.known_as("name", alias)
        for listed in headings.filed_under("name", entry.identity.filing)
        if listed.heading.key == entry.identity.key
    }


def _filed_as(column: Column, filing: str) -> range:
    return column.dictionary.starting_with(filing + SEPARATOR)


def _with_umlauts(filed: str) -> list[str]:
    """Umlauts are filed written out, and one may have been typed without its dots."""
    vowels = [found.end() for found in _MAYBE_UMLAUT.finditer(filed)][:4]
    return list(dict.fromkeys([filed, *(f"{filed[:at]}e{filed[at:]}" for at in vowels)]))


def _editions(column: Column, headings: list[Heading]) -> dict[str, Counter[str]]:
    editions: dict[str, Counter[str]] = defaultdict(Counter)
    for filing in {heading.filing for heading in headings}:
        for code in _filed_as(column, filing):
            listing = Listing.parse("name", column.dictionary[code])
            editions[listing.heading.key][listing.role] += int(column.sizes[code])
    return editions


class _Fits(dict[str, str]):
    """How the words are the name that is filed so: "exact", "surname", "partly", or "" for not."""

    def __init__(self, words: list[str]) -> None:
        self._typed = list(map(without_dots, words))
        self._whole, self._telling = "".join(self._typed), without_particles(self._typed)
        # A variant that is the bare surname must not make its bearer outweigh the others.
        self._order = ("exact", "partly", "surname") if words[1:] else ("surname", "exact")

    def best(self, filings: list[str]) -> str:
        fits = set(map(self.__getitem__, filings))
        return next(filter(fits.__contains__, self._order), "")

    def __missing__(self, filing: str) -> str:
        fit = self[filing] = self._fit(without_dots(filing))
        return fit

    def _fit(self, filing: str) -> str:
        if self._whole == filing.replace(" ", ""):
            return "exact"
        family_name, _, forenames = filing.partition("  ")
        family, given = family_name.split(), forenames.split()
        if not given:
            return "exact" if self._typed[1:] == family and self._typed[0] in SMALL_WORDS else ""
        family, given, typed = without_particles(family), without_particles(given), self._telling
        for surname, rest in (
            (typed[-len(family) :], typed[: -len(family)]),
            (typed[: len(family)], typed[len(family) :]),
        ):
            if surname != family:
                continue
            if not rest:
                return "surname"
            if rest == given:
                return "exact"
            if _are_forenames(rest, given) or _are_initials("".join(rest), given):
                return "partly"
        return ""


def _are_forenames(typed: list[str], given: list[str]) -> bool:
    """Some of them in their order, as in "Conan Doyle". An initial must keep its place."""
    if typed[0][0] != given[0][0] and typed[0] not in given:
        return False
    left = iter(given)
    return all(word in left for word in typed) or (
        len(typed) <= len(given)
        and all(
            word == name or (len(word) == 1 and word == name[0]) or (place and name == word[0])
            for place, (word, name) in enumerate(zip(typed, given, strict=False))
        )
    )


def _are_initials(typed: str, given: list[str]) -> bool:
    if len(typed) > MOST_INITIALS or typed in SMALL_WORDS or typed in NAME_PARTICLES:
        return False
    return "".join(name[0] for name in given).startswith(typed)
