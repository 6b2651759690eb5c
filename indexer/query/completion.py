"""Completes what a reader has begun to type to titles and names."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from indexer.engines.columns.column import Column
from indexer.engines.columns.editions import EditionTables
from indexer.generation.arrays import Array
from indexer.model.description import Title
from indexer.schema.headings import SEPARATOR, Listing, TitleListing
from indexer.schema.spelling import lower_case
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import filing_key

_SHORTEST = 2
_LONGEST = 120
_CANDIDATES = 40
_LONGEST_SURNAME = 3
_MAYBE_UMLAUT = re.compile("[aou](?!e)")

_editions_by_value: WeakKeyDictionary[Column, Array] = WeakKeyDictionary()


class Completion(NamedTuple):
    text: str
    kind: Literal["title", "name"]


def complete(tables: EditionTables, typed: str, limit: int = 8) -> list[Completion]:
    """The titles and names that begin so, those with most editions first."""
    typed = lower_case(typed[:_LONGEST])
    key = filing_key(typed)
    if len(key) < (_SHORTEST if key.isascii() else 1):
        return []
    ending = " " if typed.endswith(" ") else ""
    found: Counter[Completion] = Counter()
    for label, count in _titles(tables.columns["title"], typed, ending):
        found[Completion(label, "title")] += count
    for name, count in _names(tables.columns["name"], key, ending):
        found[Completion(name, "name")] += count
    return [completion for completion, _ in found.most_common(limit)]


def _titles(column: Column, typed: str, ending: str) -> Iterator[tuple[str, int]]:
    """A title is filed without its article, and may be typed with it."""
    key, after_article = filing_key(typed), filing_key(filing_text(Title(typed)))
    for start in dict.fromkeys((key, after_article)):
        article = key.removesuffix(start).strip()
        for value, count in _commonest(column, start, ending):
            label = TitleListing(*value.split(SEPARATOR)).label
            if filing_key(label).startswith(article):
                yield label, count


def _names(column: Column, key: str, ending: str) -> Iterator[tuple[str, int]]:
    # Two blanks end a family name, and the reader does not say where that is.
    blanks = [at for at, letter in enumerate(key) if letter == " "][:_LONGEST_SURNAME]
    for start in (key, *(f"{key[:at]} {key[at:]}" for at in blanks)):
        for value, count in _commonest(column, start, ending):
            yield Listing.parse("name", value).heading.label, count
    # "Franz Kaf" is filed under its last word.
    forenames, _, surname = key.rpartition(" ")
    if forenames and len(surname) >= _SHORTEST:
        for value, count in _commonest(column, surname, ending):
            label = Listing.parse("name", value).heading.label
            if filing_key(label.partition(",")[2]).startswith(forenames):
                yield label, count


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
