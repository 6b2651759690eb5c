"""Finds records by their number in the library's system, where that is not their id."""

from indexer.criteria.request import SearchRequest
from indexer.mappings.ids import OWN_ID, SYSTEM_KEY
from indexer.mappings.system_keys import spellings
from indexer.model.description import RecordKey
from indexer.query.matching import whole_key_clause
from indexer.query.snapshot import Snapshot
from indexer.store.record_ids import once_named

_MOST_READ = 50


def keys_with_system_number(snapshot: Snapshot, number: str) -> list[RecordKey]:
    for name in (SYSTEM_KEY + spellings(number)[0], OWN_ID + number):
        named = snapshot.store.keys(once_named(snapshot.store, name))
        if keys := [key for key in named if key in snapshot.keys_with_id(key.id)]:
            return sorted(keys)
    # The index also knows other catalogues' numbers. One of those may be the same by chance.
    clause = whole_key_clause("id", number)
    _, found = snapshot.index.match_editions(clause, SearchRequest(), 0, _MOST_READ)
    records = (r for each in snapshot.numbered_editions(found).values() for r in each.records)
    return sorted(each.key for each in records if each.record.catalogue_number == number)
