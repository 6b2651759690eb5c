"""The page of a person or body, a subject or a series."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.criteria.heading import HeadingFilter
from indexer.criteria.request import MAX_QUERY_LENGTH, SearchRequest
from indexer.query.browse import place_of
from indexer.query.catalog import Snapshot
from indexer.query.entities import Entity, entity_works, numbered_editions, series_titles
from indexer.schema.headings import ABOUT, BY, IN_SERIES
from webapp.addresses import with_query
from webapp.labels import label
from webapp.parameters import UNNAMED_ROLE, heading_pairs
from webapp.query_builder import build_query
from webapp.views.editions import EditionLister, ListedEdition
from webapp.views.filters import Choice, FilterLinks
from webapp.views.histogram import Histogram
from webapp.views.hits import ListedWork, listed_works
from webapp.views.news import feed_url
from webapp.views.paging import Pager, page_of
from webapp.views.portrait import portrait_part
from webapp.views.roles import role_label
from webapp.views.text import wants_full_titles
from webapp.visit import Visit

PER_PAGE = 30
_PER_ROLE_IN_OVERVIEW = 10
_FEWEST_IN_TIMELINE = 3
_SEARCH_FIELDS = {"name": "author", "subject": "subject", "series": "series"}


class RoleSection(NamedTuple):
    role: str
    label: str
    total: int
    hits: Sequence[ListedWork] = ()
    titles: Sequence[tuple[str, ListedEdition]] = ()
    """For a series: its editions with their numbers."""
    pager: Pager | None = None
    more_url: str = ""


def _kind(entity: Entity) -> str:
    is_name = entity.heading.kind == "name"
    return entity.entry.type if is_name and entity.entry else entity.heading.kind


def entity_page(visit: Visit, snapshot: Snapshot, entity: Entity) -> dict[str, object]:
    heading, asked = entity.heading, visit.parameters.text("role")
    # The last work in a role may have left since the link was made.
    chosen = next((role for role in entity.works if (role or UNNAMED_ROLE) == asked), None)
    roles = list(entity.works) if chosen is None else [chosen]
    if heading.kind == "series":
        sections = [_series(visit, snapshot, entity)]
    else:
        sections = [_role(visit, snapshot, entity, role, len(roles) == 1) for role in roles]
    return portrait_part(visit, snapshot, entity) | {
        "canonical": visit.urls.entity(heading.kind, heading.key),
        "heading": heading,
        "kind": label("entity", _kind(entity), visit.locale),
        "total": entity.total,
        "role_is_empty": bool(asked) and chosen is None and heading.kind == "name",
        "timeline": _timeline(visit, snapshot, entity, roles[0]),
        "sections": sections,
        "roles": [
            Choice(
                role_label(visit, heading.kind, role),
                len(works),
                visit.path if role == chosen else _role_url(visit, role),
                role == chosen,
            )
            for role, works in entity.works.items()
        ],
        "full": wants_full_titles(visit),
        "search_url": _search_url(visit, snapshot, entity, chosen),
        "feed_url": _feed_url(visit, snapshot, entity, chosen),
        "index_url": visit.urls.browse(heading.kind, place_of(heading.filing)),
    }


def _role(visit: Visit, snapshot: Snapshot, entity: Entity, role: str, alone: bool) -> RoleSection:
    heading, total = entity.heading, len(entity.works[role])
    part, pager = slice(0, _PER_ROLE_IN_OVERVIEW), None
    if alone:
        part, pager = page_of(visit, total, PER_PAGE, may_have_shrunk=True)
    works = entity_works(snapshot, entity, role, part.start, part.stop - part.start)
    hits = listed_works(visit, works, part.start)
    own_url = visit.urls.entity(heading.kind, heading.key)
    for hit in hits:
        if role == BY and [url for _, url in hit.creators] == [own_url]:
            hit.creators = []
    return RoleSection(
        role or UNNAMED_ROLE,
        role_label(visit, heading.kind, role),
        total,
        hits=hits,
        pager=pager,
        more_url=_role_url(visit, role) if not alone and total > len(works) else "",
    )


def _series(visit: Visit, snapshot: Snapshot, entity: Entity) -> RoleSection:
    titles, lister = series_titles(snapshot, entity), EditionLister(visit, snapshot)
    part, pager = page_of(visit, len(titles), PER_PAGE, may_have_shrunk=True)
    return RoleSection(
        IN_SERIES,
        role_label(visit, "series", IN_SERIES),
        len(titles),
        titles=[(n, lister.listed(e)) for n, e in numbered_editions(snapshot, titles[part])],
        pager=pager,
    )


def _timeline(visit: Visit, snapshot: Snapshot, entity: Entity, role: str) -> Histogram | None:
    """Of the works that stand below it, by the years of their editions."""
    if not snapshot.headings.has_entries or len(entity.works[role]) < _FEWEST_IN_TIMELINE:
        return None
    request = SearchRequest(heading=_as_filter(entity, role), facets=("year",), per_page=1)
    counts = {each.value: each.count for each in snapshot.search(request).facets["year"].values}
    links = FilterLinks(visit, visit.urls.search(), SearchRequest(heading=request.heading), [])
    return links.histogram("year", counts, most_spans=11, most_ticks=6)


def _search_url(visit: Visit, snapshot: Snapshot, entity: Entity, role: str | None) -> str:
    if snapshot.headings.has_entries:
        return visit.urls.search(visit.with_held(heading_pairs(_as_filter(entity, role))))
    # The first release's index can be asked only for the words of a heading.
    heading = entity.heading
    is_subject = role == ABOUT or list(entity.works) == [ABOUT]
    field = "subject" if is_subject else _SEARCH_FIELDS[heading.kind]
    query = build_query([(field, "phrase", heading.label[: MAX_QUERY_LENGTH // 2])])
    return visit.urls.search([("q", query)])


def _feed_url(visit: Visit, snapshot: Snapshot, entity: Entity, role: str | None) -> str:
    has_filter = snapshot.headings.has_entries
    return feed_url(visit, heading_pairs(_as_filter(entity, role))) if has_filter else ""


def _as_filter(entity: Entity, role: str | None) -> HeadingFilter:
    kind = entity.heading.kind
    return HeadingFilter(kind, entity.heading.key, role if kind == "name" else None)


def _role_url(visit: Visit, role: str) -> str:
    return with_query(visit.path, [("role", role or UNNAMED_ROLE)])
