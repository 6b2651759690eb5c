"""Completes what a reader has begun to type to titles and names.

The sorted tables give those that begin so, and the engine those that have the words further in.
Neither goes through a whole column.
"""

from indexer.query.completion.beginning import Beginning
from indexer.query.completion.names import name_offers
from indexer.query.completion.offers import Completion
from indexer.query.completion.titles import title_offers
from indexer.query.snapshot import Snapshot

__all__ = ["Completion", "complete"]


def complete(snapshot: Snapshot, typed: str, limit: int = 8) -> list[Completion]:
    """Each work and each identity once, the much-published first."""
    beginning = Beginning(typed)
    if not beginning.is_enough:
        return []
    offers = title_offers(snapshot, beginning, limit) + name_offers(snapshot, beginning, limit)
    offers.sort(key=lambda offer: offer.rank)
    return [offer.completion for offer in offers[:limit]]
