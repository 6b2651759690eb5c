"""Finds the words of a text that a query has matched."""

from functools import lru_cache
from typing import NamedTuple

from indexer.search.analysis import TEXT
from indexer.search.matching import KEY_FIELDS, SHORTEST_PREFIX
from indexer.search.spelling import (
    WORD,
    joined,
    lower_case,
    spellings,
    without_umlauts,
    word_groups,
)
from indexer.search.stemming import stem
from indexer.search.syntax import parse, sought_terms


class _Sought(NamedTuple):
    stems: frozenset[str]
    prefixes: tuple[str, ...]


def matched_spans(text: str, query: str) -> list[tuple[int, int]]:
    """Where they begin and end, in order. A compound is marked whole."""
    sought = _sought(query)
    spans: list[tuple[int, int]] = []
    previous = None
    for word in WORD.finditer(text):
        start = None
        if _matches(word[0], sought):
            start = word.start()
        elif (
            previous and word.start() - previous.end() == 1 and _join(previous[0], word[0], sought)
        ):
            start = previous.start()
        if start is not None:
            if spans and spans[-1][1] >= start:
                start = spans.pop()[0]
            spans.append((start, word.end()))
        previous = word
    return spans


@lru_cache(maxsize=256)
def _sought(query: str) -> _Sought:
    words: list[str] = []
    prefixes: list[str] = []
    for term in sought_terms(parse(query)):
        groups = [] if term.field in KEY_FIELDS else word_groups(term.text)
        own = [word for group in groups for word in group]
        if term.truncated and own and len(own[-1]) >= SHORTEST_PREFIX:
            prefixes += spellings(own.pop())
        words += own + [whole for group in groups if (whole := joined(group))]
    forms = {spelling for word in words for spelling in spellings(word)}
    return _Sought(frozenset(map(stem, forms | set(map(without_umlauts, forms)))), tuple(prefixes))


def _matches(word: str, sought: _Sought) -> bool:
    typed, _, stems, parts = TEXT[word]
    if not sought.stems.isdisjoint(f"{stems} {parts}".split()):
        return True
    return bool(sought.prefixes) and any(s.startswith(sought.prefixes) for s in spellings(typed))


def _join(left: str, right: str, sought: _Sought) -> bool:
    """Whether the two were sought as one word."""
    initial = TEXT[left][1][:1]
    if not any(each.startswith(initial) and len(each) > len(left) for each in sought.stems):
        return False
    return not sought.stems.isdisjoint(map(stem, spellings(lower_case(left + right))))
