"""A question for a cataloguer, with the entry of overrides.toml for each answer."""

import json
from collections.abc import Callable, Mapping
from math import sqrt
from typing import Literal, NamedTuple

from indexer.model.description import RecordKey

Kind = Literal["missed_merge", "doubtful_merge", "doubled_version", "doubled_identity"]


class Sentence(NamedTuple):
    template: str
    """In English, with {0} and {1} for the values. It is also the key of its translations."""
    values: tuple[str, ...] = ()


class Answer(NamedTuple):
    """An entry of overrides.toml: `[[action]]`, and under it each key with its list."""

    action: str
    table: Mapping[str, tuple[str, ...] | bool]

    @classmethod
    def about(cls, action: str, *records: RecordKey, key: str = "records") -> "Answer":
        return cls(action, {key: tuple(map(str, records))})

    @classmethod
    def one_work(cls, *records: RecordKey) -> "Answer":
        """The works of these records become one, with all their editions."""
        return cls("merge", {"records": tuple(map(str, records)), "whole": True})

    def __str__(self) -> str:
        lines = (f"{k} = {json.dumps(v, ensure_ascii=False)}\n" for k, v in self.table.items())
        return f"[[{self.action}]]\n{''.join(lines)}"


class Proposal(NamedTuple):
    kind: Kind
    records: tuple[RecordKey, ...]
    """One of each side first."""
    sentences: tuple[Sentence, ...]
    likelihood: float
    """A guess, from 0 to 1, of how likely the catalogue is wrong here."""
    editions: int
    """How many editions would move if it is."""
    same: Answer
    different: Answer

    @property
    def score(self) -> float:
        """From 0 to 1: the likelihood, less up to a fifth where few editions would move."""
        return round(self.likelihood * (1 - 0.2 / sqrt(max(self.editions, 1))), 3)

    @property
    def correction(self) -> Answer:
        """The answer that changes the catalogue; the other confirms it."""
        return self.different if self.kind == "doubtful_merge" else self.same

    def reason(self, translate: Callable[[str], str] = str) -> str:
        return " ".join(translate(each.template).format(*each.values) for each in self.sentences)
