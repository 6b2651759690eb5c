"""The proposals of `review` as cases, which a cataloguer answers with same or different."""

from hashlib import blake2b
from typing import NamedTuple

from indexer.query.inspection import Proposal
from werkschau.desk.entries import Entry


class Case(NamedTuple):
    id: str
    """It stays the same when the list is made again."""
    proposal: Proposal
    same: Entry
    different: Entry
    answers: frozenset[object]
    """The meanings of those two."""
    sources: frozenset[str]
    libraries: frozenset[str]


def case_of(proposal: Proposal, libraries: frozenset[str]) -> Case:
    same, different = (Entry.of(*answer) for answer in (proposal.same, proposal.different))
    sides = sorted((key, sorted(values)) for key, values in same.values)
    return Case(
        blake2b(repr((proposal.kind, sides)).encode(), digest_size=8).hexdigest(),
        proposal,
        same,
        different,
        frozenset((same.meaning, different.meaning)),
        frozenset(key.source for key in proposal.records),
        libraries,
    )
