"""Searches one generation's documents in Solr."""

import math
import re
from base64 import b64decode
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from indexer.criteria.clauses import Clause
from indexer.criteria.deadline import OutOfTimeError, check_deadline
from indexer.criteria.request import EDITIONS_PER_HIT, SearchRequest
from indexer.engines.protocol import DocumentKind, Matches, WorkMatch
from indexer.engines.solr.client import READER, Answer, Parameters, SolrClient, SolrError
from indexer.engines.solr.facets import first_limits, read_counts, wider_limits
from indexer.engines.solr.history import History
from indexer.engines.solr.placement import Placement, marker_id
from indexer.engines.solr.queries import any_of
from indexer.engines.solr.requests import (
    edition_parameters,
    facet_parameters,
    lookup_parameters,
    search_parameters,
)
from indexer.engines.solr.schema import text_field
from indexer.errors import CatalogError, RequestError
from indexer.generation.folder import needs_rebuild
from indexer.schema.days import NO_DAY, last_day_number
from indexer.schema.documents import CONTAINED, LOOKUP_FIELD, Document
from indexer.store.mirrors import is_mirror

_TOO_MANY_CLAUSES = re.compile("too many (boolean|nested) clauses")
_FIRST_LOOK = 500
"""How many documents to ask for before it is known how many there are."""


class SolrReader:
    """Asks Solr nothing until it is used, so that a site can start while Solr is down."""

    def __init__(self, client: SolrClient, generation: Path) -> None:
        self._client = client
        self._folder = generation
        self._generation = History.read(generation)
        self._placement = Placement.read(generation)
        self._is_confirmed = False
        self._is_mirror = is_mirror(generation.parent.parent)

    def search_request(
        self, clause: Clause | None, request: SearchRequest
    ) -> tuple[str, Parameters]:
        """The path below Solr's URL and the form with which `match` begins."""
        parameters = search_parameters(clause, request, self._generation, self._placement.shards)
        return f"{self._placement.collection}/select", parameters

    def match(self, clause: Clause | None, request: SearchRequest) -> Matches:
        shards = self._placement.shards
        answer = self._ask("select", self.search_request(clause, request)[1])
        others = answer.get("expanded", {})
        page = [_work_match(head, others.get(head["work"])) for head in answer["response"]["docs"]]
        facets, limits = answer.get("facets", {}), first_limits(request, shards)
        counts: dict[str, dict[str, int]] = {}
        while True:
            counts |= {facet: read_counts(facets, facet, request) for facet in limits}
            if not (limits := wider_limits(facets, request, limits, shards)):
                return Matches(answer["response"]["numFound"], page, counts)
            again = facet_parameters(clause, request, self._generation, shards, limits)
            facets = self._ask("select", again)["facets"]

    def match_editions(
        self, clause: Clause, request: SearchRequest, start: int, limit: int
    ) -> tuple[int, list[int]]:
        own = f"-{any_of(LOOKUP_FIELD, [CONTAINED])}"
        parameters = edition_parameters(clause, request, self._generation, own)
        found = self._ask("select", parameters | {"start": start, "rows": limit})["response"]
        return found["numFound"], [document["number"] for document in found["docs"]]

    def fetch(
        self,
        kind: DocumentKind,
        *,
        works: Sequence[str] | None = None,
        lookup_keys: Sequence[str] | None = None,
        limit: int | None = None,
    ) -> list[bytes]:
        wanted = {"kind": [kind], "work": works, LOOKUP_FIELD: lookup_keys}
        given = {name: values for name, values in wanted.items() if values is not None}
        if not all(given.values()):
            return []
        conditions = [any_of(name, values) for name, values in given.items()]
        parameters = lookup_parameters(self._generation, *conditions) | {"fl": "payload"}
        found = self._ask("select", parameters | {"rows": limit or _FIRST_LOOK})["response"]
        if limit is None and found["numFound"] > _FIRST_LOOK:
            found = self._ask("select", parameters | {"rows": found["numFound"]})["response"]
        return [b64decode(document["payload"]) for document in found["docs"]]

    def fetch_numbered(self, numbers: Sequence[int]) -> dict[int, bytes]:
        if not (wanted := set(numbers)):
            return {}
        parameters = lookup_parameters(self._generation, any_of("number", list(map(str, wanted))))
        parameters |= {"fl": "number,payload", "rows": len(wanted)}
        found = self._ask("select", parameters)["response"]["docs"]
        if len(found) < len(wanted):
            self._confirm()
        return {document["number"]: b64decode(document["payload"]) for document in found}

    def tokens(self, field: str, prefix: str, limit: int | None = None) -> list[tuple[str, int]]:
        return self._terms(field, {"terms.prefix": prefix, "terms.limit": limit or -1})

    def frequencies(self, field: str, tokens: Iterable[str]) -> dict[str, int]:
        listed = ",".join(t.replace("\\", "\\\\").replace(",", "\\,") for t in tokens if t)
        counts = self._terms(field, {"terms.list": listed, "terms.limit": -1}) if listed else []
        return {token: count for token, count in counts if count}

    def neighbours(self, words: Collection[str]) -> None:
        return None

    def _terms(self, field: str, parameters: Parameters) -> list[tuple[str, int]]:
        name = text_field(field)
        answer = self._ask("terms", {"terms.fl": name, "expandMacros": "false", **parameters})
        return [(token, count) for token, count in dict(answer["terms"]).get(name, ())]

    def _ask(self, handler: str, parameters: Parameters) -> Answer:
        if not self._is_confirmed:
            self._confirm()
        answer = self._request(handler, parameters)
        if self._is_mirror:
            # No run waits for a mirror. If the marker is there now, nothing was missing before.
            self._confirm()
        return answer

    def _confirm(self) -> None:
        marker: Parameters = {"q": any_of("id", [marker_id(self._folder)]), "rows": 0}
        self._is_confirmed = self._request("select", marker)["response"]["numFound"] > 0
        if not self._is_confirmed:
            raise self._lost(f"is not the one that {self._client} holds")

    def _request(self, handler: str, parameters: Parameters) -> Answer:
        if math.isfinite(seconds := check_deadline()):
            # Beyond that nobody waits for Solr. Only the header says that it has stopped short.
            allowed = math.ceil(1000 * min(seconds, READER.seconds))
            parameters = {**parameters, "timeAllowed": allowed, "omitHeader": "false"}
        try:
            answer = self._client.ask(f"{self._placement.collection}/{handler}", parameters, READER)
        except SolrError as error:
            check_deadline()
            if _TOO_MANY_CLAUSES.search(str(error)):
                raise RequestError("q", "has too many words for this catalogue") from error
            if error.status == 500 and "words" in parameters and "distrib" not in parameters:
                # Why a shard has failed is told only to those who ask it directly.
                self._request(handler, {**parameters, "distrib": "false"})
            if error.status in (404, 405):
                raise self._lost(f"has no collection in {self._client}") from error
            raise
        if answer.get("responseHeader", {}).get("partialResults"):
            raise OutOfTimeError
        return answer

    def _lost(self, state: str) -> CatalogError:
        if not self._folder.exists():
            return CatalogError("A run has replaced the index while it was being read. Try again.")
        if self._is_mirror:
            return CatalogError(
                f"The index of the mirror in {self._folder.parent.parent} {state}, as it lags too"
                " far behind its original. `werkschau mirror` brings it up to date."
            )
        return needs_rebuild(self._folder, state)


def _merit(edition: Document) -> float:
    """Its score or its day, whichever was asked for."""
    day: int = edition.get("added", NO_DAY)
    return edition.get("score") or (day if day <= last_day_number() else NO_DAY)


def _work_match(head: Document, others: Answer | None) -> WorkMatch:
    editions = [head, *(others["docs"] if others else ())]
    editions.sort(key=lambda edition: (-_merit(edition), edition["number"]))
    best = [edition["number"] for edition in editions[:EDITIONS_PER_HIT]]
    return WorkMatch(head["work"], best, 1 + (others["numFound"] if others else 0))
