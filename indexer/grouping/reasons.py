"""The reasons for and against two records being one work. Each is declared where it is found."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True, eq=False)
class Reason:
    code: str
    """What the index stores. Once released, it keeps its meaning."""
    sentence: str
    """In English, with {0} and {1} for the values. It is also the key of its translations."""
    same_book: bool = False
    """Whether it shows one book, whose author is one whatever authority records are cited."""

    def of(self, *values: str, doubtful: bool = False) -> "Finding":
        return Finding(self, values, doubtful)


class Finding(NamedTuple):
    """A reason as it holds for two particular records."""

    reason: Reason
    values: tuple[str, ...]
    doubtful: bool
    """Whether a join rests on thin evidence, so that `werkschau review` lists it."""
