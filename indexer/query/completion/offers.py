"""What is offered, and in which order."""

from typing import Literal, NamedTuple

# How much an edition counts, by the way in which its title or name fits.
AT_THE_START = 4
FURTHER_IN = 1
LOOSELY = 0
"""With another article, or by a variant: offered only where there is room."""

Rank = tuple[int, int]


class Completion(NamedTuple):
    text: str
    kind: Literal["title", "name"]
    key: str = ""
    """A name's."""
    detail: str = ""
    """A title's creator, or a name's dates and what else tells it from its namesakes."""
    needs_creator: bool = False
    """Whether the reader has typed some of the creator's name, and so means no other work."""


class Offer(NamedTuple):
    rank: Rank
    completion: Completion


def rank(fit: int, editions: int) -> Rank:
    """The lowest comes first."""
    return -fit * editions, -editions
