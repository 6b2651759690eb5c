"""Answers a costly clause in pieces, since a call of Tantivy cannot be stopped once it has begun.

A search would also run the whole clause up to three times: to rank, to list, and to rank further.
Here each piece runs once, and the ranking only needs to know which editions were found.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec.structs import replace
from tantivy import Query, Searcher

from indexer.criteria.clauses import (
    AllOf,
    AnyOf,
    Clause,
    Near,
    OfWork,
    Phrase,
    Prefix,
    Scoring,
    Token,
)
from indexer.engines.tantivy.common_words import CommonWords
from indexer.engines.tantivy.listing import numbers_by_blocks
from indexer.engines.tantivy.queries import any_of, boolean, to_query, unscored
from indexer.generation.arrays import Array, mask_of

MOST_AT_ONCE = 240
"""The cost of about four quoted phrases or truncated words."""
MOST_FOR_RANKING = 1200
"""Only SRU, which ranks by each of up to 51 terms, can ask for more. Weight alone then decides."""
_MOST_NAMED = 2000
"""Up to so many matches are named to Tantivy, and beyond that it ranks every edition."""


def cost(clause: Clause) -> int:
    """Of finding the matches, in tokens, if all its words are common ones."""
    match clause:
        case Token() | OfWork():
            return 1
        case Phrase(_, tokens):
            return 6 + len(tokens)
        case Prefix() | Near():
            return 8
        case AllOf(required, excluded, _):
            return sum(map(cost, required + excluded))
        case AnyOf(choices):
            return sum(map(cost, choices))
        case Scoring(inner, _):
            return cost(inner)


def is_costly(clause: Clause) -> bool:
    return cost(clause) > MOST_AT_ONCE


def _cost_of_ranking(clause: Clause) -> int:
    match clause:
        case Scoring() if is_costly(clause):
            return 0
        case AllOf(required, excluded, preferred):
            kept = () if is_costly(clause) else excluded
            return sum(map(_cost_of_ranking, required)) + sum(map(cost, kept + preferred))
        case AnyOf(choices):
            return sum(map(_cost_of_ranking, choices))
    return cost(clause)


def without_ranking(clause: Clause) -> Clause:
    return replace(clause, preferred=()) if isinstance(clause, AllOf) else clause


def packed(numbers: Array, size: int) -> Array:
    return np.packbits(mask_of(numbers, size))


def unpacked(bits: Array) -> Array:
    return np.flatnonzero(np.unpackbits(bits).view(np.bool_))


class Piecewise:
    """Serves one search. Sets of editions are packed bits, and `living` has those of all."""

    def __init__(self, searcher: Searcher, common: CommonWords, living: Array) -> None:
        self._searcher = searcher
        self._common = common
        self._living = living
        self._known: dict[Clause, Array] = {}

    def matches(self, clause: Clause) -> Array:
        if clause not in self._known:
            self._known[clause] = self._find(clause)
        return self._known[clause]

    def ranking(self, clause: Clause) -> Query:
        """A cheap query that gives the clause's matches their scores, but may match others too."""
        if _cost_of_ranking(clause) > MOST_FOR_RANKING:
            return Query.const_score_query(self._covering(self.matches(clause)), 1.0)
        return self._ranking(clause)

    def _ranking(self, clause: Clause) -> Query:
        match clause if is_costly(clause) else None:
            case Scoring(inner, score):
                return Query.const_score_query(self._covering(self.matches(inner)), score)
            case AllOf(required, _, preferred):
                musts = list(map(self._ranking, required)) or [self._covering(self.matches(clause))]
                return boolean(musts, preferred=map(to_query, preferred))
            case AnyOf(choices):
                return Query.disjunction_max_query([self._choice(c, clause) for c in choices])
        return to_query(clause)

    def _choice(self, choice: Clause, among: Clause) -> Query:
        """It must not lend its score to editions that only another choice has found."""
        if not is_costly(choice):
            return to_query(choice)
        others = unpacked(self.matches(among) & ~self.matches(choice)).tolist()
        return boolean([self._ranking(choice)], excluded=[any_of("number", others)])

    def _covering(self, bits: Array) -> Query:
        numbers = unpacked(bits)
        if len(numbers) > _MOST_NAMED:
            return to_query(AllOf())
        return unscored(any_of("number", numbers.tolist()))

    def _find(self, clause: Clause) -> Array:
        match clause if is_costly(clause) else None:
            case Scoring(inner, _):
                return self.matches(inner)
            case AnyOf(choices):
                found = np.zeros_like(self._living)
                for piece in _pieces(choices):
                    found |= self.matches(AnyOf(piece) if piece[1:] else piece[0])
                return found
            case AllOf(required, excluded, _):
                found = self._living.copy()
                for piece in _pieces(required):
                    found &= self.matches(AllOf(piece) if piece[1:] else piece[0])
                    if not found.any():
                        return found
                return found & ~self.matches(AnyOf(excluded)) if excluded else found
        return self._list(without_ranking(clause))

    def _list(self, piece: Clause) -> Array:
        size = 8 * len(self._living)
        if self._common.cover(piece):
            bits: Array = packed(self._common.matches(piece, self._searcher, size), size)
            return bits & self._living
        return packed(numbers_by_blocks(self._searcher, to_query(piece), size), size)


def _pieces(clauses: Sequence[Clause]) -> Iterator[tuple[Clause, ...]]:
    """Runs of clauses that are not costly together. A costly clause is a run of its own."""
    piece: list[Clause] = []
    spent = 0
    for clause in clauses:
        if piece and spent + cost(clause) > MOST_AT_ONCE:
            yield tuple(piece)
            piece, spent = [], 0
        piece.append(clause)
        spent += cost(clause)
    if piece:
        yield tuple(piece)
