"""The works that a work's page names besides its own."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.query.relationships import RelatedWork
from webapp.labels import codes
from webapp.views.text import shortened
from webapp.visit import Visit

_SHOWN = 12
_TITLE_LENGTH = 160


class RelatedGroup(NamedTuple):
    kind: str
    works: list[tuple[str, str, str]]
    """Title, creator and address; no address where the catalogue lacks the work."""
    more: int


def related_groups(visit: Visit, related: Sequence[RelatedWork]) -> list[RelatedGroup]:
    limit = None if visit.parameters.choice("related", ("some", "all")) == "all" else _SHOWN
    by_kind: dict[str, list[tuple[str, str, str]]] = {kind: [] for kind in codes("relation")}
    for other in related:
        url = visit.urls.work(other.work.id) if other.work else ""
        by_kind[other.kind].append((shortened(other.title, _TITLE_LENGTH), other.creator, url))
    return [
        RelatedGroup(kind, others[:limit], len(others) - len(others[:limit]))
        for kind, others in by_kind.items()
        if others
    ]
