"""What the page of a work shows of the work as a whole, whichever of its editions it lists."""

from threading import Lock
from typing import NamedTuple

from indexer.criteria.request import SearchRequest
from indexer.model.evidence import Evidence
from indexer.model.works import Expression, Work
from indexer.query.catalog import Snapshot
from indexer.query.relationships import RelatedWork, related_works
from indexer.settings import SiteSettings
from webapp.views.contents import Contents

_LARGE_WORK = 200
_LARGE_WORKS_KEPT = 16


class WorkOverview(NamedTuple):
    expressions: list[Expression]
    contents: Contents
    """Without filters."""
    evidence: tuple[Evidence, ...]
    related: list[RelatedWork]


_kept: dict[tuple[str, str, SiteSettings], WorkOverview] = {}
_keeping = Lock()


def overview_of(snapshot: Snapshot, work: Work) -> WorkOverview:
    """Loading it takes longer the larger the work, so the last few large ones are kept."""
    key = snapshot.generation, work.id, snapshot.settings.site
    with _keeping:
        overview = _kept.pop(key, None)
    if overview is None:
        related = related_works(snapshot, work)
        expressions = snapshot.expressions(work)
        contents = Contents(expressions, snapshot.settings.site, SearchRequest())
        overview = WorkOverview(expressions, contents, snapshot.evidence(work), related)
    if work.editions_total >= _LARGE_WORK:
        with _keeping:
            _kept[key] = overview
            if len(_kept) > _LARGE_WORKS_KEPT:
                del _kept[next(iter(_kept))]
    return overview
