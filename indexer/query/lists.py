"""The editions of a list: those of a search's works, or those that a reader has named."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from indexer.criteria.request import MAX_PER_PAGE, SearchRequest
from indexer.model.description import RecordKey
from indexer.model.works import Edition
from indexer.query.result import Hit
from indexer.query.snapshot import Snapshot


def first_hits(snapshot: Snapshot, request: SearchRequest, limit: int) -> Iterator[Hit]:
    """From the top of the list, whichever page the request is for."""
    for start in range(0, limit, MAX_PER_PAGE):
        page = replace(request, page=1 + start // MAX_PER_PAGE, per_page=MAX_PER_PAGE)
        result = snapshot.bare_search(page)
        yield from result.hits[: limit - start]
        if result.total <= start + MAX_PER_PAGE:
            return


def named_editions(snapshot: Snapshot, keys: Sequence[RecordKey]) -> dict[RecordKey, Edition]:
    """For each key that still leads to one, also after a merger or a change of ids."""
    editions = snapshot.own_editions(keys) if keys else []
    by_record = {record.key: edition for edition in editions for record in edition.records}
    for key in set(keys) - by_record.keys():
        successor = snapshot.successor_of_record(key)
        if found := successor and snapshot.record(successor):
            by_record[key] = found[1]
    return {key: by_record[key] for key in keys if key in by_record}
