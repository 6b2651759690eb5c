"""Ranks what a class number or a shelfmark has found."""

import re
from collections.abc import Iterator
from itertools import takewhile

from indexer.criteria.clauses import Clause, Prefix, Scoring, Token
from indexer.query.matching import any_of, whole_key_clause
from indexer.query.syntax import Term
from indexer.schema.class_numbers import scheme_key

WHOLE_SHELFMARK = 30.0
BEGINNING_OF_A_SHELFMARK = 45.0
"""In a query without a field. It is above loose words, and below a title or a short identifier."""
_BY_LIKELIHOOD = (30.0, 20.0, 10.0)

# The first shape that fits says which schemes are meant, the likeliest first. The German national
# bibliography and the ZDB have subject groups that follow Dewey.
_SCHEMES_BY_SHAPE = [
    (re.compile(shape, re.IGNORECASE), schemes)
    for shape, schemes in (
        (r"\d\d\.\d{0,2}", ("bk",)),
        (r"\d{1,3}|\d{3}[./][\d./']*", ("ddc", "sdnb", "udc")),
        (r"\d\d(?:[a-z]|-\d\d$)[\dx]{0,2}", ("msc",)),
        (r"[\d(].*", ("udc",)),
        (r"[a-z]+ ?\d+\.[\d/-]+:.*", ("sudocs",)),
        (r"[a-z]{2} \d+", ("rvk", "lcc", "nlm")),
        (r"[a-z]{1,3}(?: ?\d.*)?", ("lcc", "rvk", "nlm")),
    )
]
_MOST_RANKED = 4


def key_preferences(terms: list[Term]) -> tuple[Clause, ...]:
    places = [at for at, term in enumerate(terms) if term.field in ("class", "shelfmark")]
    found = []
    for at in places[:_MOST_RANKED]:
        choices = [each for value in _values(terms[at], terms[at + 1 :]) for each in _best(value)]
        if choices:
            found.append(any_of(choices))
    return tuple(found)


def _values(first: Term, following: list[Term]) -> Iterator[Term]:
    """The value may go on after a blank, as in `class:GM 47*`."""
    yield first
    rest = list(takewhile(lambda term: term.field == "any" and not term.quoted, following))
    if rest and not first.quoted:
        text = " ".join(term.text for term in (first, *rest))
        yield first._replace(text=text, truncated=rest[-1].truncated)


def _best(term: Term) -> Iterator[Clause]:
    if term.field == "shelfmark":
        if not term.truncated:
            yield Scoring(whole_key_clause(term.field, term.text), WHOLE_SHELFMARK)
        return
    likely = next((each for shape, each in _SCHEMES_BY_SHAPE if shape.fullmatch(term.text)), ())
    for scheme, score in zip(likely, _BY_LIKELIHOOD, strict=False):
        key = scheme_key(scheme, term.text)
        yield Scoring(Prefix("keys", key) if term.truncated else Token("keys", key), score)
