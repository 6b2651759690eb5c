"""The reasons for and against two records being one work. Each is declared where it is found."""

from dataclasses import dataclass
from typing import NamedTuple

# Two records of one book have one author and are one piece, whatever each cites for them.
SAME_BOOK = ("person", "born", "qualifier", "catalogue", "scale")


@dataclass(frozen=True, eq=False)
class Reason:
    code: str
    """What the index stores. Once released, it keeps its meaning."""
    sentence: str
    """In English, with {0} and {1} for the values. It is also the key of its translations."""
    outweighs: tuple[str, ...] = ()
    """The matters in which records may differ and yet be joined for this reason."""

    def of(self, *values: str, doubtful: bool = False) -> "Finding":
        return Finding(self, values, doubtful)


class Finding(NamedTuple):
    """A reason as it holds for two particular records."""

    reason: Reason
    values: tuple[str, ...]
    doubtful: bool
    """Whether a join rests on thin evidence, so that `werkschau review` lists it."""
