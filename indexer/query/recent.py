"""The works and editions that searches without words have loaded last.

Such a search begins with the largest works, whatever its filters, and so with the same 200 editions
again and again. Other searches share too little to make up for the cost of keeping theirs.
"""

from collections import OrderedDict
from collections.abc import Callable, Mapping, Sequence
from threading import Lock
from typing import Generic, TypeVar

from indexer.engines.protocol import IndexReader
from indexer.model.works import Edition, Work
from indexer.query.lookup import Lookup

Key = TypeVar("Key")
Document = TypeVar("Document")

KEPT = 512
"""As many as Solr's cache of documents has."""


class _Recent(Generic[Key, Document]):
    def __init__(self) -> None:
        self._kept: OrderedDict[Key, Document] = OrderedDict()
        self._lock = Lock()

    def get(
        self, keys: Sequence[Key], load: Callable[[list[Key]], Mapping[Key, Document]]
    ) -> dict[Key, Document]:
        kept = self._kept
        with self._lock:
            found = {key: kept.pop(key) for key in keys if key in kept}
            kept.update(found)
        if missing := [key for key in keys if key not in found]:
            found.update(loaded := load(missing))
            with self._lock:
                kept.update(loaded)
                while len(kept) > KEPT:
                    kept.popitem(last=False)
        return found


class RecentDocuments:
    """Those of one generation."""

    def __init__(self, index: IndexReader) -> None:
        self._lookup = Lookup(index)
        self._works: _Recent[str, Work] = _Recent()
        self._editions: _Recent[int, Edition] = _Recent()

    def works_by_id(self, ids: Sequence[str]) -> dict[str, Work]:
        return self._works.get(ids, self._lookup.works_by_id)

    def numbered_editions(self, numbers: Sequence[int]) -> dict[int, Edition]:
        return self._editions.get(numbers, self._lookup.numbered_editions)
