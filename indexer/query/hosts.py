"""The edition whose copies a reader must ask for: an article's journal, a bound volume's first."""

import re

from indexer.model.works import Edition
from indexer.query.lookup import Lookup
from indexer.schema.lookup_keys import key_for_shelfmark, keys_for_targets

_BOUND_WITH = re.compile(
    r"(?:\d+\.?\s*)?(?:an|in|angeb\.?(?: an)?|angebunden(?: an)?|bound with)\s*:\s*(.+)"
    # Without the colon, "An 12" is a shelfmark like any other.
    r"|(?:\d+\.?\s+an|angeb(?:\.|unden) an|bound with)\s+(.+)"
    r"|(.+?)[\s,#/(]+(?:angeb(?:\.|unden)?|beib(?:an)?d\.?)\s*\d*\)?",
    re.IGNORECASE,
)
_MAX_HOSTS = 5


def hosts_of(lookup: Lookup, edition: Edition) -> list[Edition]:
    found: list[Edition] = []
    for record in edition.records:
        source, host = record.record.source, record.manifestation.host
        if host is not None:
            by_id = lookup.editions_with(keys_for_targets(source, host.targets, ()), _MAX_HOSTS)
            found += by_id or lookup.editions_with(
                keys_for_targets(source, (), host.ids), _MAX_HOSTS
            )
        marks = (_BOUND_WITH.fullmatch(item.shelfmark) for item in record.items)
        if lookup_keys := [
            key_for_shelfmark(source, mark[mark.lastindex or 0]) for mark in marks if mark
        ]:
            found += lookup.editions_with(lookup_keys, _MAX_HOSTS)
    return list({host.key: host for host in found if host.key != edition.key}.values())
