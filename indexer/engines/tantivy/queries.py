"""Clauses as Tantivy queries."""

from collections.abc import Iterable, Sequence

from tantivy import Occur, Query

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
from indexer.engines.tantivy.schema import schema


def to_query(clause: Clause) -> Query:
    match clause:
        case Token(field, text):
            return Query.term_query(schema(), field, text, "freq")
        case Phrase(field, tokens):
            return Query.phrase_query(schema(), field, list(tokens))
        case Prefix(field, text, then):
            literal = "".join(c if c.isalnum() else f"\\x{{{ord(c):x}}}" for c in text)
            return Query.regex_query(schema(), field, f"{literal}{then}.*")
        case Near(field, text, slips):
            return Query.fuzzy_term_query(schema(), field, text, slips)
        case OfWork(work_id):
            return any_of("work", [work_id])
        case AllOf(required, excluded, preferred):
            musts = list(map(to_query, required)) or [unscored(any_of("kind", ["manifestation"]))]
            return boolean(musts, map(to_query, excluded), map(to_query, preferred))
        case AnyOf(choices):
            queries = list(map(to_query, choices))
            return Query.disjunction_max_query(queries) if queries else Query.empty_query()
        case Scoring(inner, score):
            return Query.const_score_query(to_query(inner), score)


def boolean(
    required: Iterable[Query], excluded: Iterable[Query] = (), preferred: Iterable[Query] = ()
) -> Query:
    return Query.boolean_query(
        [(Occur.Must, query) for query in required]
        + [(Occur.MustNot, query) for query in excluded]
        + [(Occur.Should, query) for query in preferred]
    )


def any_of(field: str, values: Sequence[str] | Sequence[int]) -> Query:
    # A term set builds an automaton and a bitset of all documents: too much for a few terms.
    if len(values) > 200:
        return Query.term_set_query(schema(), field, values)
    terms = (Query.term_query(schema(), field, value, "basic") for value in values)
    return Query.boolean_query([(Occur.Should, term) for term in terms])


def all_of(*queries: Query) -> Query:
    return boolean(queries)


def unscored(query: Query) -> Query:
    return Query.const_score_query(query, 0.0)
