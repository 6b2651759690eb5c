"""The engine for a catalogue that outgrows one machine: SolrCloud finds, counts and orders works.

Each document notes the generation in which it was born. An update adds its works beside their
old versions, and these are deleted only once the store has named the new generation, or some
updates later if the catalogue has mirrors.
"""

import time
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import msgspec

from indexer.engines.columns.editions import EditionTables
from indexer.engines.solr.client import PROBE, WRITER, Parameters, SolrClient, SolrError
from indexer.engines.solr.cluster import Cluster
from indexer.engines.solr.encoding import Encoded, encode
from indexer.engines.solr.history import History
from indexer.engines.solr.owner import owner_id
from indexer.engines.solr.placement import Placement, marker_id
from indexer.engines.solr.queries import any_of
from indexer.engines.solr.reader import SolrReader
from indexer.engines.solr.schema import layout_digest
from indexer.engines.solr.writer import SolrWriter, update
from indexer.generation.folder import sequence_number
from indexer.model.works import WholeWork
from indexer.settings import SolrSettings

GRACE_SECONDS = 2.0
"""How long a replaced collection stays for the searches that are under way."""
_WORKS_PER_DELETION = 1000


class SolrEngine:
    def __init__(self, settings: SolrSettings, generation: Path) -> None:
        """`generation` is the folder of the one that is to be written or read."""
        self._settings = settings
        self._catalog = generation.parent.parent
        self._born = sequence_number(generation.name)

    def encode(self, works: Sequence[WholeWork]) -> Encoded:
        return encode(works, self._born)

    def writer(self, generation: Path, previous: Path | None) -> SolrWriter:
        client, history = self._client(), History.of_new(generation, previous)
        if previous is None:
            placement = self._placement(generation)
            self._cluster().create(placement)
        else:
            placement = Placement.read(previous)
            # What a run sent that then failed.
            _delete(client, placement, f"born:[{self._born} TO *]")
            if history.oldest < history.own:
                _delete(client, placement, _markers_before(history.oldest))
        placement.write(generation)
        history.write(generation)
        undo = partial(self._remove, placement if previous is None else None)
        return SolrWriter(client, placement, generation, undo)

    def reader(self, generation: Path, tables: EditionTables) -> SolrReader:
        return SolrReader(self._client(), generation)

    def reach(self) -> None:
        self._cluster().collections()

    def objection(self, generation: Path) -> str:
        placement, client = Placement.read(generation), self._client()
        if placement.collection not in self._cluster().collections():
            return f"has no collection of its own in {client}"
        if placement != msgspec.structs.replace(
            self._placement(generation), collection=placement.collection
        ):
            return "was built with other settings for Solr"
        marker = client.ask(f"{placement.collection}/get", {"id": marker_id(generation)}, PROBE)
        return "" if marker.get("doc") else f"is not the one that {client} holds"

    def settle(self, generation: Path, replaced: Sequence[str]) -> None:
        placement, cluster = Placement.read(generation), self._cluster()
        cluster.switch_alias(placement)
        client, history = self._client(), History.read(generation)
        _delete(client, placement, _markers_before(history.oldest))
        for born in history.to_settle:
            ids = replaced if born == history.own else _buried_works(client, placement, born)
            for start in range(0, len(ids), _WORKS_PER_DELETION):
                works = any_of("work", ids[start : start + _WORKS_PER_DELETION])
                _delete(client, placement, f"+born:[* TO {born}}} +{works}")
        _delete(client, placement, f"+kind:tombstone +born:[* TO {history.oldest}]")
        # Without a new searcher, whoever still reads the last generation can go on.
        update(client, placement.collection, b'{"commit":{"openSearcher":false}}')
        self._remove_all_but(placement)

    def leave(self) -> None:
        self._remove_all_but(None)

    def _remove_all_but(self, kept: Placement | None) -> None:
        cluster = self._cluster()
        if set(cluster.collections()) - {kept and kept.collection}:
            time.sleep(GRACE_SECONDS)
        cluster.remove_all_but(kept)

    def _remove(self, unfinished: Placement | None) -> None:
        # If it cannot be done now, the next run does it.
        with suppress(SolrError):
            if unfinished:
                self._cluster().remove(unfinished.collection)

    def _placement(self, generation: Path) -> Placement:
        name = self._settings.collection
        return Placement(
            collection=self._cluster().collection_name(name or "werkschau", generation.name),
            alias=name or f"werkschau_{owner_id(self._catalog)}",
            shards=self._settings.shards or 1,
            replicas=self._settings.replicas or 1,
            layout=layout_digest(),
        )

    def _client(self) -> SolrClient:
        return SolrClient(self._settings.urls)

    def _cluster(self) -> Cluster:
        return Cluster(self._client(), owner_id(self._catalog))


def _markers_before(born: int) -> str:
    return f"+kind:generation +born:[* TO {born}}}"


def _buried_works(client: SolrClient, placement: Placement, born: int) -> list[str]:
    """Those that an earlier update has replaced."""
    path = f"{placement.collection}/select"
    stones: Parameters = {"q": f"+kind:tombstone +born:{born}", "fl": "work", "rows": 0}
    count = client.ask(path, stones, WRITER)["response"]["numFound"]
    found = client.ask(path, {**stones, "rows": count}, WRITER)["response"]["docs"]
    return [stone["work"] for stone in found]


def _delete(client: SolrClient, placement: Placement, query: str) -> None:
    update(client, placement.collection, msgspec.json.encode({"delete": {"query": query}}))
