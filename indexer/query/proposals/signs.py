"""What speaks for or against a proposal. Each sign adds to the logarithm of the odds."""

from collections.abc import Iterable
from math import exp
from typing import NamedTuple

from indexer.grouping.compare.corroboration import pages
from indexer.model.description import Description
from indexer.query.proposals import sentences
from indexer.query.proposals.proposal import Sentence


class Sign(NamedTuple):
    weight: float
    sentence: Sentence | None = None
    is_in_view: bool = True
    """Whether the two records that the proposal names show what the sentence says."""


def weight_of(signs: Iterable[Sign]) -> float:
    return sum(sign.weight for sign in signs)


def said_by(signs: Iterable[Sign]) -> tuple[Sentence, ...]:
    said = [(sign.sentence, sign.is_in_view) for sign in signs if sign.sentence]
    in_view = tuple(sentence for sentence, is_in_view in said if is_in_view)
    others = tuple(sentence for sentence, is_in_view in said if not is_in_view)
    return (*in_view, Sentence(sentences.OTHER_EDITIONS), *others) if others else in_view


def likelihood(weight: float, rivals: Iterable[float] = ()) -> float:
    """At most one of it and its rivals is right. The 1 stands for none of them."""
    return exp(weight) / (1 + exp(weight) + sum(map(exp, rivals)))


def of_usual_lengths(first: int, second: int, shown: Iterable[Description]) -> Sign:
    """Those of two works or versions, of which these two records are shown."""
    is_in_view = tuple(map(pages, shown)) == (first, second)
    return of_lengths(first, second)._replace(is_in_view=is_in_view)


def of_lengths(first: int, second: int) -> Sign:
    """In pages; 0 is unknown."""
    if not (first and second):
        return Sign(0)
    ratio = min(first, second) / max(first, second)
    if ratio < 0.75:
        return Sign(-1.5 if ratio < 0.5 else -0.3)
    said = Sentence(sentences.LIKE_LENGTH, (str(first), str(second)))
    return Sign(1.5 if first == second else 0.4, said)
