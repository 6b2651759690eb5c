"""Finds what a query may have meant: a search that forgives, and then a look at its best hits.

A correction is thus always a word that stands beside the query's other words in a public record,
spelt as it is there. No dictionary has to be built, and none gives away a suppressed record.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from indexer.criteria.clauses import AllOf, AnyOf, Clause, Near, Scoring, Token
from indexer.criteria.request import SearchRequest
from indexer.engines.protocol import IndexReader
from indexer.model.works import Edition, Work
from indexer.query import ranking
from indexer.query.lookup import Lookup
from indexer.query.matching import all_of, any_of, term_clause
from indexer.query.syntax import Term
from indexer.query.typed import Typed, Word
from indexer.schema.analysis import TEXT
from indexer.schema.fields import words_found_by
from indexer.schema.search_keys import title_key
from indexer.schema.small_words import SMALL_WORDS, telling
from indexer.schema.spelling import WORD, common_spelling, lower_case, plain, spellings, words_of
from indexer.schema.stemming import stem

_PROBE = SearchRequest(facets=(), per_page=8)
_WIDE_PROBE = SearchRequest(facets=(), per_page=32)
"""Many words lie two slips from another, and a short query has little else to choose by."""
_NEAR_IN = {"title": ranking.TITLE, "author": ranking.CREATOR, "any": ranking.FOUND}
_WHOLE_TITLE = 30.0
_SMALL = 0.35
"""What a small word counts for, beside another."""


class Guess(NamedTuple):
    corrections: dict[Word, str]
    dropped: Term | None
    slips: int
    fit: float
    """How well the query then describes the best work that it finds."""
    editions: int
    is_title: bool = False
    """Whether the query then has all of that work's title."""
    is_creator: bool = False
    """Whether it then has only words of its creator's name."""


class Hit:
    """An edition's words, to hold a query against."""

    def __init__(self, edition: Edition, work: Work) -> None:
        self._texts = words_found_by(edition, work)
        titles = (work.title.with_parts, edition.description.title)
        self._titles = [list(map(common_spelling, words_of(title))) for title in titles]
        book = edition.description.manifestation
        subtitle = words_of(book.title.subtitle if book.title else "")
        self._names = {common_spelling(w) for agent in work.creators for w in words_of(agent.name)}
        self._beside = self._names.union(map(common_spelling, subtitle))
        self._editions = max(work.editions_total - work.volumes_total, 1)
        found = map(TEXT.of_word, " ".join(self._texts).split())
        self._stems = {s for _, stems, parts, _ in found for s in (stems + parts).split()}

    def has(self, word: Word) -> bool:
        return not self._stems.isdisjoint(word.stems)

    def nearest(self, word: Word, slips: int) -> tuple[str, int] | None:
        """As the record spells it, with its distance."""
        written: dict[str, str] = {}
        for each in WORD.findall(" ".join(self._texts)):
            lower = lower_case(each)
            for form in (lower,) if lower.isascii() else (*spellings(lower), lower):
                written.setdefault(form, each)
        found = [
            (nearest[1], place, written[nearest[0]])
            for place, typed in enumerate(dict.fromkeys((word.text, *spellings(word.text))))
            if (nearest := process.extractOne(typed, list(written), scorer=OSA.distance))
        ]
        distance, _, other = min(found, default=(math.inf, 0, ""))
        if OSA.distance(common_spelling(lower_case(other)), word.common) < distance:
            distance = max(OSA.distance(common_spelling(lower_case(other)), word.common), 1)
        return (other, int(distance)) if distance <= slips else None

    def has_title_among(self, words: Sequence[str]) -> bool:
        """One word of it may be missing if the others stand as typed: "Mario und der"."""
        return any(
            set(words).issuperset(telling(title)) or (words[1:] and title[:-1] == list(words))
            for title in filter(None, self._titles)
        )

    def is_by(self, words: Sequence[str]) -> bool:
        return self._names.issuperset(telling(words))

    def fit(self, words: Sequence[str], asked: Sequence[str]) -> float:
        """The share of the query in its title and name, of its title in the query, and its fame."""
        best = 0.0
        for title in filter(None, self._titles):
            found = [word for word in words if word in title or word in self._beside]
            covered = [word for word in telling(title) if word in words]
            share = _weight(found) / _weight(asked) + len(covered) / len(telling(title)) / 2
            best = max(best, share)
        return best + 0.06 * math.log2(self._editions)


def guesses(
    index: IndexReader, typed: Typed, slips: Mapping[Word, int], losable: Sequence[Term] = ()
) -> list[Guess]:
    """The likeliest first. A word may have so many `slips`, and one of `losable` may be missing."""
    probe = _WIDE_PROBE if len(typed.telling) <= 2 and 2 in slips.values() else _PROBE
    matches = index.match(_forgiving(typed, slips, losable), probe).page
    lookup = Lookup(index)
    editions = lookup.numbered_editions([match.editions[0] for match in matches])
    found: dict[str, Guess] = {}
    votes: Counter[str] = Counter()
    for match, work in zip(matches, lookup.works([m.work_id for m in matches]), strict=True):
        if guess := _guess(typed, Hit(editions[match.editions[0]], work), slips, losable):
            text = plain(lower_case(typed.changed(guess.corrections, guess.dropped)))
            votes[text] += match.editions_matched
            if text not in found or guess.fit > found[text].fit:
                found[text] = guess
    counted = (guess._replace(editions=votes[text]) for text, guess in found.items())
    return sorted(counted, key=likelihood, reverse=True)


def likelihood(guess: Guess) -> float:
    return guess.fit + 0.05 * math.log2(guess.editions) - 0.25 * guess.slips


def _guess(
    typed: Typed, hit: Hit, slips: Mapping[Word, int], losable: Sequence[Term]
) -> Guess | None:
    corrections, made, missing = {}, 0, []
    for word in typed.telling:
        if not hit.has(word):
            if near := word in slips and hit.nearest(word, slips[word]):
                corrections[word], made = near[0], made + near[1]
            elif word.term in losable:
                missing.append(word.term)
    dropped = missing[0] if missing else None
    corrections = {word: new for word, new in corrections.items() if word.term != dropped}
    if not corrections and not dropped:
        return None
    asked = [common_spelling(lower_case(corrections.get(word, word.text))) for word in typed.words]
    kept = [form for word, form in zip(typed.words, asked, strict=True) if word.term != dropped]
    fit = hit.fit(kept, asked)
    return Guess(corrections, dropped, made, fit, 1, hit.has_title_among(kept), hit.is_by(kept))


def _forgiving(typed: Typed, slips: Mapping[Word, int], losable: Sequence[Term]) -> Clause:
    """It ignores quotes and fields, since each guess is tried as a real query afterwards."""
    by_term: dict[Term, list[Clause]] = {}
    preferred = ranking.by_words([term._replace(field="any") for term in typed.terms])
    for word in typed.telling:
        share = 1 / len(typed.telling)
        choices = [Scoring(term_clause(Term(word.text, 0)) or AnyOf(()), ranking.AS_TYPED * share)]
        for field, score in _NEAR_IN.items() if word in slips else ():
            near = (Near(field, form, slips[word]) for form in _sought(word, field))
            choices.append(Scoring(any_of(near), score * share))
        by_term.setdefault(word.term, []).append(any_of(choices))
    required = [all_of(by_term[t]) for t in typed.required if t in by_term and t not in losable]
    if alternatives := [all_of(by_term[term]) for term in by_term if term not in typed.required]:
        required.append(any_of(alternatives))
    if doubted := [all_of(by_term[term]) for term in losable if term in by_term]:
        required += _all_but_one(doubted)
        preferred.append(Scoring(any_of(_titles_without_one(typed, losable)), _WHOLE_TITLE))
    return AllOf(tuple(required), preferred=tuple(preferred))


def _sought(word: Word, field: str) -> list[str]:
    """The slip itself may have made what looks like an umlaut: "woen" for "women"."""
    forms = [word.common, plain(word.text)] if word.text.isascii() else [word.common]
    return list(dict.fromkeys(map(stem, forms) if field == "any" else forms))


def _all_but_one(clauses: list[Clause]) -> list[Clause]:
    """By halves, so that the clause does not grow with the square of the words."""
    if len(clauses) == 1:
        return []
    left, right = clauses[: len(clauses) // 2], clauses[len(clauses) // 2 :]
    return [any_of((all_of(left + _all_but_one(right)), all_of(_all_but_one(left) + right)))]


def _titles_without_one(typed: Typed, losable: Sequence[Term]) -> Iterator[Clause]:
    for term in losable:
        if words := [word.common for word in typed.words if word.term != term]:
            yield Token("keys", title_key(telling(words)))


def _weight(words: Sequence[str]) -> float:
    return sum(_SMALL if word in SMALL_WORDS else 1 for word in words)
