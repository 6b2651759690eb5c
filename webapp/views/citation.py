"""A record as it is cited: with what the catalogue knows of its set and its host."""

from collections.abc import Sequence

from msgspec.structs import replace

from indexer.model.description import Description
from indexer.model.works import Edition
from indexer.query.catalog import Snapshot
from indexer.query.hosts import hosts_of
from webapp.citations.context import in_context


def citable(
    snapshot: Snapshot, description: Description, edition: Edition, ancestors: Sequence[Description]
) -> Description:
    host = None
    if description.manifestation.host:
        # A shelfmark would lead to what the copy is bound with, which is not where it appeared.
        alone = replace(edition, records=(replace(description, items=()),))
        host = next((each.description for each in hosts_of(snapshot, alone)), None)
    return in_context(description, ancestors, host)
