"""A query over finished tokens, as every engine receives it."""

from __future__ import annotations

from msgspec import Struct


class Token(Struct, frozen=True):
    """Scores by BM25."""

    field: str
    text: str


class Phrase(Struct, frozen=True):
    field: str
    tokens: tuple[str, ...]
    """Two or more."""


class Prefix(Struct, frozen=True):
    """Scores 1."""

    field: str
    text: str
    then: str = ""
    """A class of characters as in a regular expression, "[0-9]". One of them must follow."""


class Near(Struct, frozen=True):
    """Any token that is at most so many slips away, where two swapped letters are one slip."""

    field: str
    text: str
    slips: int


class OfWork(Struct, frozen=True):
    work_id: str


class AllOf(Struct, frozen=True):
    """Scores the sum. With nothing required, every edition that is not excluded matches."""

    required: tuple[Clause, ...] = ()
    excluded: tuple[Clause, ...] = ()
    preferred: tuple[Clause, ...] = ()
    """These only add to the score."""


class AnyOf(Struct, frozen=True):
    """Scores as the best of the choices that match. With no choices, nothing matches."""

    choices: tuple[Clause, ...]


class Scoring(Struct, frozen=True):
    """Gives every match of the clause the same score."""

    clause: Clause
    score: float


Clause = Token | Phrase | Prefix | Near | OfWork | AllOf | AnyOf | Scoring
