"""Finds the words of a text that a query has matched."""

import re
from functools import lru_cache
from typing import Literal

from indexer.query.matching import SHORTEST_PREFIX
from indexer.query.syntax import FIELD_OF, parse, sought_terms
from indexer.schema.analysis import TEXT
from indexer.schema.fields import KEY_FIELDS
from indexer.schema.spelling import (
    WORD,
    joined,
    lower_case,
    spellings,
    without_umlauts,
    word_groups,
)
from indexer.schema.stemming import stem
from indexer.vocabulary.early_print import read_as_early

_REMEMBERED = 2000
_MAYBE_A_FIELD = re.compile(r"(?<![^\s(-])[a-z][a-z0-9_]*(?=:\S)")
"""If it is no local field of this catalogue, then one word goes unmarked."""


def matched_spans(text: str, query: str) -> list[tuple[int, int]]:
    """Where they begin and end, in order. A compound is marked whole."""
    verdicts = _verdicts(query)
    if not any(map(verdicts.__getitem__, WORD.findall(text))):
        return []
    spans: list[tuple[int, int]] = []
    opening = None
    for word in WORD.finditer(text):
        verdict = verdicts[word[0]]
        start = word.start() if verdict == "matches" else None
        if opening and word.start() - opening.end() == 1 and verdicts.join(opening[0], word[0]):
            start = opening.start()
        if start is not None:
            if spans and spans[-1][1] >= start:
                start = min(start, spans.pop()[0])
            spans.append((start, word.end()))
        opening = word if verdict else None
    return spans


class _Verdicts(dict[str, Literal["matches", "opens", ""]]):
    """Whether a word matches a query, or else may open one of its words: Reichs Abschiede."""

    def __init__(self, stems: frozenset[str], prefixes: tuple[str, ...]) -> None:
        self._stems = stems
        self._prefixes = prefixes

    def __missing__(self, word: str) -> Literal["matches", "opens", ""]:
        if len(self) >= _REMEMBERED:
            self.clear()
        _, stems, parts, _ = TEXT.of_word(word)
        forms = spellings(lower_case(word))
        # A hit may have matched as an early print, which its text does not show.
        stems += stem(read_as_early(forms[0])) if forms[0].isascii() else ""
        verdict: Literal["matches", "opens", ""] = ""
        if not self._stems.isdisjoint(f"{stems} {parts}".split()) or (
            self._prefixes and any(form.startswith(self._prefixes) for form in forms)
        ):
            verdict = "matches"
        elif any(each.startswith(forms) for each in self._stems):
            verdict = "opens"
        self[word] = verdict
        return verdict

    def join(self, left: str, right: str) -> bool:
        """Whether the two were sought as one word."""
        # A short word would pass for an ending: "Kind es".
        whole = spellings(lower_case(left + right))
        return len(right) > 2 and not self._stems.isdisjoint(map(stem, whole))


@lru_cache(maxsize=32)
def _verdicts(query: str) -> _Verdicts:
    words: list[str] = []
    prefixes: list[str] = []
    local_fields = tuple(name for name in _MAYBE_A_FIELD.findall(query) if name not in FIELD_OF)
    for term in sought_terms(parse(query, local_fields)):
        groups = [] if term.field in KEY_FIELDS else word_groups(term.text)
        own = [word for group in groups for word in group]
        if term.truncated and own and len(own[-1]) >= SHORTEST_PREFIX:
            prefixes += spellings(own.pop())
        words += own + [whole for group in groups if (whole := joined(group))]
    forms = {spelling for word in words for spelling in spellings(word)}
    stems = frozenset(map(stem, forms | set(map(without_umlauts, forms))))
    return _Verdicts(stems, tuple(prefixes))
