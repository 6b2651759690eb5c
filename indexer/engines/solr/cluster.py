"""Makes and removes one catalogue's collections, configsets and alias, and no other's."""

from indexer.engines.solr.client import PROBE, WRITER, Answer, Patience, SolrClient, SolrError
from indexer.engines.solr.placement import Placement
from indexer.engines.solr.schema import configset

# Making or removing a collection fails if it is repeated.
_ONCE = Patience(WRITER.seconds, ())


class Cluster:
    def __init__(self, client: SolrClient, owner: str) -> None:
        self._client = client
        self._mark = f"_{owner}_"

    def collection_name(self, name: str, generation: str) -> str:
        return f"{name}{self._mark}{generation}"

    def collections(self) -> list[str]:
        return self._own(self._admin("collections", "LIST", PROBE)["collections"])

    def create(self, placement: Placement) -> None:
        name = placement.collection
        upload = f"admin/configs?action=UPLOAD&overwrite=true&name={name}"
        self._client.send(upload, configset(), "application/octet-stream", PROBE)
        parameters: dict[str, str | int] = {
            "name": name,
            "collection.configName": name,
            "numShards": placement.shards,
            "replicationFactor": placement.replicas,
            "waitForFinalState": "true",
        }
        self._admin("collections", "CREATE", _ONCE, **parameters)

    def switch_alias(self, placement: Placement) -> None:
        if self._aliases().get(placement.alias) != placement.collection:
            alias = {"name": placement.alias, "collections": placement.collection}
            self._admin("collections", "CREATEALIAS", PROBE, **alias)

    def remove_all_but(self, kept: Placement | None) -> None:
        for alias, target in self._aliases().items():
            if self._mark in target and (kept is None or alias != kept.alias):
                self._admin("collections", "DELETEALIAS", PROBE, name=alias)
        for name in {*self.collections(), *self._configsets()} - {kept and kept.collection}:
            self.remove(name)

    def remove(self, name: str) -> None:
        if name in self.collections():
            self._admin("collections", "DELETE", _ONCE, name=name)
        if name in self._configsets():
            self._admin("configs", "DELETE", _ONCE, name=name)

    def _aliases(self) -> dict[str, str]:
        return dict(self._admin("collections", "LISTALIASES", PROBE)["aliases"])

    def _configsets(self) -> list[str]:
        return self._own(self._admin("configs", "LIST", PROBE)["configSets"])

    def _own(self, names: list[str]) -> list[str]:
        return [name for name in names if self._mark in name]

    def _admin(self, api: str, action: str, patience: Patience, **parameters: str | int) -> Answer:
        answer = self._client.ask(f"admin/{api}", {"action": action, **parameters}, patience)
        if failure := answer.get("failure"):
            raise SolrError(f"{self._client} failed to {action.lower()}: {failure}.", 500)
        return answer
