"""What speaks for or against a proposal. Each sign adds to the logarithm of the odds."""

from collections.abc import Iterable
from math import exp
from typing import NamedTuple

from indexer.query.proposals import sentences
from indexer.query.proposals.proposal import Sentence


class Sign(NamedTuple):
    weight: float
    sentence: Sentence | None = None


def weight_of(signs: Iterable[Sign]) -> float:
    return sum(sign.weight for sign in signs)


def said_by(signs: Iterable[Sign]) -> tuple[Sentence, ...]:
    return tuple(sign.sentence for sign in signs if sign.sentence)


def likelihood(weight: float, rivals: Iterable[float] = ()) -> float:
    """At most one of it and its rivals is right. The 1 stands for none of them."""
    return exp(weight) / (1 + exp(weight) + sum(map(exp, rivals)))


def of_lengths(first: int, second: int) -> Sign:
    """In pages; 0 is unknown."""
    if not (first and second):
        return Sign(0)
    ratio = min(first, second) / max(first, second)
    if ratio < 0.75:
        return Sign(-1.5 if ratio < 0.5 else -0.3)
    said = Sentence(sentences.LIKE_LENGTH, (str(first), str(second)))
    return Sign(1.5 if first == second else 0.4, said)
