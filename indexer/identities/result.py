"""What goes into the rules for identities, and what comes out."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from indexer.identities.context import Use
from indexer.identities.stated import HeadingKind, Stated
from indexer.model.authority import Authority
from indexer.model.description import Identity, Value


class Candidate(NamedTuple):
    heading: Stated
    records: int
    uses: Callable[[], Sequence[Use]]
    """One for each record, in no order that may matter. They are read only when asked for."""


class Member(Value, frozen=True):
    heading: Stated
    records: int
    reason: str = ""
    details: tuple[str, ...] = ()
    """The code of the reason why it belongs, and what its sentence names."""


class Entry(Value, frozen=True):
    """All that is known of one identity. Its key is unique within its kind."""

    kind: HeadingKind
    type: str
    identity: Identity
    members: tuple[Member, ...]
    ids: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()
    """Its other forms, by each of which all its titles are found."""
    namesakes: tuple[Identity, ...] = ()
    authorities: tuple[Authority, ...] = ()
    is_split: bool = False
    """Whether overrides.toml keeps it apart from another."""


class Resolved(NamedTuple):
    entries: list[Entry]
    places: list[int | list[int]]
    """For each candidate, the place of its entry; or that of each of its uses."""
