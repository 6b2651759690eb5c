"""The rules in the order in which they act, the surest first."""

from collections.abc import Callable
from typing import NamedTuple

from indexer.identities.clusters import Cluster
from indexer.identities.rules import company, favourites, ids, names


class Rule(NamedTuple):
    name: str
    """Its row in docs/identities.md."""
    join: Callable[[list[Cluster]], None]
    """It gets the clusters as they stand, the largest first."""


RULES = (
    Rule("Misplaced id", ids.drop_misplaced_ids),
    Rule("Authority id", ids.join_by_id),
    Rule("Name and dates", names.join_by_dates),
    Rule("Same spelling", names.pool_bare_names),
    Rule("Shared work or co-author", company.join_known),
    Rule("Stray id", ids.join_strays),
    Rule("No rival", favourites.join_known),
    Rule("Company of a bare name", company.place_bare_names),
    Rule("Clear favourite", favourites.place_bare_names),
    Rule("Spellings of a bare name", company.join_bare_names),
)
