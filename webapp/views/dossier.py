"""What the page of a work needs besides the editions that it lists."""

from threading import Lock
from typing import NamedTuple

from indexer.criteria.request import SearchRequest
from indexer.model.evidence import Evidence
from indexer.model.works import Expression, Work
from indexer.query.catalog import Snapshot
from indexer.query.relationships import RelatedWork, related_works
from webapp.views.contents import Contents

_LARGE_WORK = 200
_LARGE_WORKS_KEPT = 16


class Dossier(NamedTuple):
    expressions: list[Expression]
    contents: Contents
    """Without filters."""
    evidence: tuple[Evidence, ...]
    related: list[RelatedWork]


_kept: dict[tuple[str, str], Dossier] = {}
_keeping = Lock()


def dossier_of(snapshot: Snapshot, work: Work) -> Dossier:
    """Loading it takes longer the larger the work, so the last few large ones are kept."""
    key = snapshot.generation, work.id
    with _keeping:
        dossier = _kept.pop(key, None)
    if dossier is None:
        related = related_works(snapshot, work)
        expressions = snapshot.expressions(work)
        contents = Contents(expressions, SearchRequest())
        dossier = Dossier(expressions, contents, snapshot.evidence(work), related)
    if work.editions_total >= _LARGE_WORK:
        with _keeping:
            _kept[key] = dossier
            if len(_kept) > _LARGE_WORKS_KEPT:
                del _kept[next(iter(_kept))]
    return dossier
