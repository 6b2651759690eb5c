"""The page of a person or body, a subject or a series."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import quote

from indexer.criteria.request import MAX_QUERY_LENGTH
from indexer.query.catalog import Snapshot
from indexer.query.entities import Entity, entity_works, series_titles
from indexer.schema.headings import Heading
from indexer.vocabulary.data_files import read_rows
from webapp.addresses import with_query
from webapp.labels import label, role_name
from webapp.query_builder import build_query
from webapp.views.editions import EditionLister, ListedEdition
from webapp.views.filters import Choice
from webapp.views.headings import TextLink
from webapp.views.hits import ListedWork, listed_works
from webapp.views.paging import Pager, page_of
from webapp.views.text import wants_full_titles
from webapp.visit import Visit

PER_PAGE = 30
_PER_ROLE_IN_OVERVIEW = 10
_UNNAMED_ROLE = "unnamed"
_SEARCH_FIELDS = {"name": "author", "subject": "subject", "series": "series"}
_AUTHORITY_PAGES = {row[0]: row[1:] for row in read_rows(__file__, "authority_pages.tsv")}


class RoleSection(NamedTuple):
    role: str
    label: str
    total: int
    hits: Sequence[ListedWork] = ()
    titles: Sequence[tuple[str, ListedEdition]] = ()
    """For a series: its editions with their numbers."""
    pager: Pager | None = None
    more_url: str = ""


def entity_page(visit: Visit, snapshot: Snapshot, entity: Entity) -> dict[str, object]:
    heading = entity.heading
    totals = {role or _UNNAMED_ROLE: total for role, total in entity.roles}
    chosen = visit.parameters.choice("role", ("", *totals))
    if heading.kind == "series":
        sections = [_series(visit, snapshot, entity)]
    else:
        roles = [chosen] if chosen else list(totals)
        sections = [_role(visit, snapshot, entity, r, totals[r], len(roles) == 1) for r in roles]
    field = "subject" if list(totals) == ["about"] else _SEARCH_FIELDS[heading.kind]
    query = build_query([(field, "phrase", heading.label[: MAX_QUERY_LENGTH // 2])])
    return {
        "canonical": visit.urls.entity(heading.kind, heading.key),
        "heading": heading,
        "kind": label("entity", heading.kind, visit.locale),
        "sections": sections,
        "roles": [
            Choice(
                _role_label(visit, heading, role),
                total,
                visit.path if role == chosen else _role_url(visit, role),
                role == chosen,
            )
            for role, total in totals.items()
        ],
        "full": wants_full_titles(visit),
        "search_url": visit.urls.search([("q", query)]),
        "authorities": _authority_links(visit, heading),
    }


def _role(
    visit: Visit, snapshot: Snapshot, entity: Entity, role: str, total: int, alone: bool
) -> RoleSection:
    part, pager = (
        page_of(visit, total, PER_PAGE) if alone else (slice(0, _PER_ROLE_IN_OVERVIEW), None)
    )
    code = "" if role == _UNNAMED_ROLE else role
    works = entity_works(snapshot, entity, code, part.start, part.stop - part.start)
    hits = listed_works(visit, works, part.start)
    for hit in hits:
        if role == "by" and [name for name, _ in hit.creators] == [entity.heading.label]:
            hit.creators = []
    return RoleSection(
        role,
        _role_label(visit, entity.heading, role),
        total,
        hits=hits,
        pager=pager,
        more_url=_role_url(visit, role) if not alone and total > len(works) else "",
    )


def _series(visit: Visit, snapshot: Snapshot, entity: Entity) -> RoleSection:
    offset = (visit.parameters.count("page", 1) - 1) * PER_PAGE
    total, numbered = series_titles(snapshot, entity, offset, PER_PAGE)
    lister = EditionLister(visit, snapshot)
    return RoleSection(
        "in",
        _role_label(visit, entity.heading, "in"),
        total,
        titles=[(number, lister.listed(edition)) for number, edition in numbered],
        pager=page_of(visit, total, PER_PAGE)[1],
    )


def _role_url(visit: Visit, role: str) -> str:
    return with_query(visit.path, [("role", role)])


def _role_label(visit: Visit, heading: Heading, role: str) -> str:
    _ = visit.gettext
    match role:
        case "by":
            return _("Own works")
        case "about":
            return _("As a subject") if heading.kind == "name" else _("Works on this subject")
        case "in":
            return _("Titles in this series")
    if role == _UNNAMED_ROLE:
        return _("Other contributions")
    return _("Contributed: {role}").format(role=role_name(role, visit.locale))


def _authority_links(visit: Visit, heading: Heading) -> list[TextLink]:
    scheme, _colon, number = heading.stated_key.partition(":")
    if scheme not in _AUTHORITY_PAGES:
        return []
    name, address = _AUTHORITY_PAGES[scheme]
    _ = visit.gettext
    return [TextLink(_("Authority record ({file})").format(file=name), address + quote(number))]
