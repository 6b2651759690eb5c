"""Sends a generation's documents to Solr, where no reader of an older generation sees them."""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import msgspec

from indexer.criteria.request import ALL_FACETS, SearchRequest
from indexer.engines.solr.client import WRITER, Parameters, SolrClient, SolrError
from indexer.engines.solr.encoding import Encoded, tombstone
from indexer.engines.solr.history import History
from indexer.engines.solr.placement import Placement, marker_id
from indexer.engines.solr.requests import search_parameters
from indexer.generation.folder import sequence_number

_TOMBSTONES_PER_BATCH = 5000


class SolrWriter:
    def __init__(
        self, client: SolrClient, placement: Placement, generation: Path, undo: Callable[[], None]
    ) -> None:
        self._client = client
        self._collection = placement.collection
        self._shards = placement.shards
        self._folder = generation
        self._born = sequence_number(generation.name)
        self._undo = undo
        self._senders = min(8, 1 + placement.shards)
        self._pool = ThreadPoolExecutor(self._senders, thread_name_prefix="werkschau-solr")
        self._under_way: deque[Future[None]] = deque()
        self._sent = 0

    def remove_works(self, work_ids: Sequence[str]) -> None:
        for start in range(0, len(work_ids), _TOMBSTONES_PER_BATCH):
            batch = work_ids[start : start + _TOMBSTONES_PER_BATCH]
            stones = [tombstone(work_id, self._born) for work_id in batch]
            self._send(msgspec.json.encode(stones), len(stones))

    def add(self, encoded: object, first_number: int) -> None:
        assert isinstance(encoded, Encoded)
        self._send(encoded.numbered(first_number), encoded.documents)

    def finish(self) -> None:
        marker = {"id": marker_id(self._folder), "kind": "generation", "born": self._born}
        self._send(msgspec.json.encode([marker]), 1)
        self._wait(0)
        self._pool.shutdown()
        update(self._client, self._collection, b'{"commit":{}}')
        count: Parameters = {"q": f"{{!cache=false}}born:{self._born}", "rows": 0}
        held = self._client.ask(f"{self._collection}/select", count, WRITER)["response"]["numFound"]
        if held != self._sent:
            raise SolrError(
                f"{self._client} holds {held:,} of this run's {self._sent:,} documents.", 200
            )
        # So that no reader has to wait while Solr prepares its fields for counting.
        warming = search_parameters(
            None, SearchRequest(facets=ALL_FACETS), History.read(self._folder), self._shards
        )
        self._client.ask(f"{self._collection}/select", warming, WRITER)

    def abandon(self) -> None:
        self._client.give_up()
        self._pool.shutdown(cancel_futures=True)
        self._undo()

    def _send(self, body: bytes, documents: int) -> None:
        self._wait(2 * self._senders)
        self._under_way.append(self._pool.submit(update, self._client, self._collection, body))
        self._sent += documents

    def _wait(self, until_left: int) -> None:
        while len(self._under_way) > until_left:
            self._under_way.popleft().result()


def update(client: SolrClient, collection: str, commands: bytes) -> None:
    client.send(f"{collection}/update", commands, "application/json", WRITER)
