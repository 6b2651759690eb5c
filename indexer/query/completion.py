"""Completes what a reader has begun to type to titles and names."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from indexer.criteria.request import SearchRequest
from indexer.engines.columns.column import Column
from indexer.generation.arrays import Array
from indexer.model.description import Title
from indexer.query.compiling import compile_query
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import SEPARATOR, Heading, Listing, TitleListing, name_heading
from indexer.schema.spelling import WORD, lower_case
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import filing_key, folded_words

_SHORTEST = 2
_SHORTEST_VARIANT = 4
_WORKS_FOR_VARIANTS = 5
_LONGEST = 120
_CANDIDATES = 40
_LONGEST_SURNAME = 3
_MAYBE_UMLAUT = re.compile("[aou](?!e)")

_editions_by_value: WeakKeyDictionary[Column, Array] = WeakKeyDictionary()


class Completion(NamedTuple):
    text: str
    kind: Literal["title", "name"]
    key: str = ""
    detail: str = ""
    """A name's key, and its dates and what else tells it from its namesakes."""


def complete(snapshot: Snapshot, typed: str, limit: int = 8) -> list[Completion]:
    """The titles and names that begin so, those with most editions first."""
    typed = lower_case(typed[:_LONGEST])
    key = filing_key(typed)
    if len(key) < (_SHORTEST if key.isascii() else 1):
        return []
    ending = " " if typed.endswith(" ") else ""
    columns, headings = snapshot.tables.columns, snapshot.headings
    found: Counter[str | Heading] = Counter()
    for label, count in _titles(columns["title"], typed, ending):
        found[label] += count
    for heading, count in _names(columns["name"], key, ending):
        # The first release's index does not say which headings are one, so its names have no key.
        found[heading if headings.has_entries else Heading("name", "", heading.label)] += count
    best = [each for each, _ in found.most_common(limit)]
    if len(best) < limit and len(key) >= _SHORTEST_VARIANT and headings.has_entries:
        best = list(dict.fromkeys([*best, *_by_variant(snapshot, typed, ending)]))[:limit]
    return [
        Completion(each, "title")
        if isinstance(each, str)
        else Completion(each.label, "name", each.key, headings.detail(each))
        for each in best
    ]


def _by_variant(snapshot: Snapshot, typed: str, ending: str) -> Iterator[Heading]:
    """Variants are in no sorted list, but they find the editions of those who have them."""
    words = WORD.findall(typed)[: _LONGEST_SURNAME + 2]
    query = " ".join(f"author:{word}" for word in words) + ("" if ending else "*")
    request = SearchRequest(facets=(), per_page=_WORKS_FOR_VARIANTS)
    matches = snapshot.index.match(compile_query(query), request).page if words else []
    editions = snapshot.numbered_editions([match.editions[0] for match in matches])
    named = (a for match in matches for a in editions[match.editions[0]].description.agents)
    for heading in dict.fromkeys(map(name_heading, named)):
        entry = snapshot.headings.entry("name", heading.key)
        if entry and any(_begins(variant, typed) for variant in entry.variants):
            yield heading


def _begins(name: str, typed: str) -> bool:
    family, _, given = name.partition(",")
    start = " ".join(folded_words(typed))
    forms = (name, f"{given} {family}") if " " in start else (name,)
    return any(" ".join(folded_words(form)).startswith(start) for form in forms)


def _titles(column: Column, typed: str, ending: str) -> Iterator[tuple[str, int]]:
    """A title is filed without its article, and may be typed with it."""
    key, after_article = filing_key(typed), filing_key(filing_text(Title(typed)))
    for start in dict.fromkeys((key, after_article)):
        article = key.removesuffix(start).strip()
        for value, count in _commonest(column, start, ending):
            label = TitleListing(*value.split(SEPARATOR)).label
            if filing_key(label).startswith(article):
                yield label, count


def _names(column: Column, key: str, ending: str) -> Iterator[tuple[Heading, int]]:
    # Two blanks end a family name, and the reader does not say where that is.
    blanks = [at for at, letter in enumerate(key) if letter == " "][:_LONGEST_SURNAME]
    for start in (key, *(f"{key[:at]} {key[at:]}" for at in blanks)):
        for value, count in _commonest(column, start, ending):
            yield Listing.parse("name", value).heading, count
    # "Franz Kaf" is filed under its last word.
    forenames, _, surname = key.rpartition(" ")
    if forenames and len(surname) >= _SHORTEST:
        for value, count in _commonest(column, surname, ending):
            heading = Listing.parse("name", value).heading
            if filing_key(heading.label.partition(",")[2]).startswith(forenames):
                yield heading, count


def _commonest(column: Column, start: str, ending: str) -> Iterator[tuple[str, int]]:
    """The stored values that begin so, also where one umlaut was typed without its dots."""
    if not start:
        return
    if column not in _editions_by_value:
        counts = np.bincount(column.codes, minlength=len(column.dictionary))
        _editions_by_value[column] = counts.astype(np.int32)
    vowels = [found.end() for found in _MAYBE_UMLAUT.finditer(start[:-1])][:6]
    for variant in (start, *(f"{start[:at]}e{start[at:]}" for at in vowels)):
        codes = column.dictionary.starting_with(variant)
        if ending:
            # The word is finished: a blank follows, or the separator, which sorts before it.
            codes = range(codes.start, column.dictionary.position(variant + "!"))
        counts = _editions_by_value[column][codes.start : codes.stop]
        for place in np.argsort(-counts, kind="stable")[:_CANDIDATES].tolist():
            yield column.dictionary[codes.start + place], int(counts[place])
