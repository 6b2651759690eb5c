"""The work page: its editions by version, the means to narrow them, and its related works."""

from collections import Counter
from itertools import groupby
from typing import NamedTuple

from msgspec.structs import replace

from indexer.catalog import Snapshot
from indexer.navigation.relationships import related_works
from indexer.search.request import SearchRequest
from indexer.works import Expression, Work
from webapp.addresses import version_anchor
from webapp.labels import codes, language_name, version_label, version_label_parts
from webapp.linked_data import work_data
from webapp.views import contents
from webapp.views.contents import Row
from webapp.views.differences import differences
from webapp.views.editions import VOLUMES_SHOWN, EditionLister, ListedEdition
from webapp.views.filters import Choice, FilterLinks
from webapp.views.headings import name_links, subject_chains
from webapp.views.hits import work_facts
from webapp.views.paging import page_of
from webapp.views.text import shortened, title_pairs, work_lang, work_title
from webapp.visit import Visit

EDITIONS_PER_PAGE = 40
_SUBJECTS_SHOWN = 12
_RELATED_SHOWN = 12
_VERSIONS_IN_MARGIN = 30
_RELATED_TITLE_LENGTH = 160


class VersionSection(NamedTuple):
    anchor: str
    kind: str
    credits: str
    editions: list[ListedEdition]


class RelatedGroup(NamedTuple):
    kind: str
    works: list[tuple[str, str, str]]
    """Title, creator and address; no address where the catalogue lacks the work."""
    more: int


def work_page(visit: Visit, snapshot: Snapshot, work: Work) -> dict[str, object]:
    request = _request(visit)
    expressions = snapshot.expressions(work)
    all_rows = contents.rows_by_language(expressions)
    rows = contents.matching(all_rows, request)
    part, pager = page_of(visit, len(rows), EDITIONS_PER_PAGE, anchor="#editions")
    links = FilterLinks(visit, visit.path, request, title_pairs(visit))
    lister = EditionLister(visit, snapshot, detailed=True)
    versions = [
        _version(lister, work, list(group), request)
        for _, group in groupby(rows[part], lambda row: row.expression.id)
    ]
    decades = contents.decade_counts(all_rows, request)
    spread = len(all_rows) > 2 and len(decades) > 1
    canonical = visit.urls.work(work.id)
    return {
        "canonical": canonical,
        "linked_data": work_data(visit.urls, work, expressions),
        "work": work,
        "title": work_title(work) or visit.gettext("[Untitled]"),
        "lang": work_lang(work),
        "creators": name_links(visit.urls, work.creators),
        "facts": _facts(visit, work),
        "subjects": subject_chains(visit.urls, work.subjects[:_SUBJECTS_SHOWN]),
        "total": len(all_rows),
        "matched": len(rows),
        "full": lister.full,
        "links": links,
        "timeline": links.histogram(decades, most_spans=11, most_ticks=6) if spread else None,
        "facets": _facets(all_rows, links, with_years=spread or request.has_years),
        "contents": _contents(visit, rows, links),
        "versions": versions,
        "pager": pager,
        "related": _related(visit, snapshot, work),
    }


def _request(visit: Visit) -> SearchRequest:
    asked = visit.parameters.search_request()
    filters = {
        name: asked.filters[name] for name in ("language", "carrier") if name in asked.filters
    }
    return replace(
        SearchRequest(), filters=filters, year_from=asked.year_from, year_to=asked.year_to
    )


def _facts(visit: Visit, work: Work) -> list[str]:
    facts = work_facts(work, visit.locale)
    if work.original_languages and work.original_languages != work.languages:
        _ = visit.gettext
        names = ", ".join(language_name(code, visit.locale) for code in work.original_languages)
        facts.append(_("Original: {languages}").format(languages=names))
    return facts


def _version(
    lister: EditionLister, work: Work, rows: list[Row], request: SearchRequest
) -> VersionSection:
    expression: Expression = rows[0].expression
    volume_keys = [
        [entry.key for entry in row.entries[1:] if contents.matches(entry, request)] for row in rows
    ]
    editions = lister.snapshot.editions(work.id, [row.key for row in rows])
    telling = differences([edition.description for edition in editions], lister.visit.locale)
    listed = []
    for row, edition, keys, details in zip(rows, editions, volume_keys, telling, strict=True):
        narrowed = len(keys) < len(row.entries) - 1
        volumes = lister.snapshot.editions(work.id, keys[:VOLUMES_SHOWN]) if narrowed else []
        listed.append(lister.listed(edition, volumes))
        listed[-1].details += details
    kind, credits = version_label_parts(expression.version, lister.visit.locale)
    return VersionSection(version_anchor(expression.id), kind, credits, listed)


def _facets(
    rows: list[Row], links: FilterLinks, with_years: bool
) -> list[tuple[str, list[Choice]]]:
    facets = []
    for name in ("language", "carrier"):
        counts = contents.value_counts(rows, links.request, name).most_common()
        if name in links.request.filters or any(count < len(rows) for _, count in counts):
            facets.append((name, [links.choice(name, value, count) for value, count in counts]))
    return [facet for facet in facets if facet[1]] + ([("year", [])] if with_years else [])


def _contents(visit: Visit, rows: list[Row], links: FilterLinks) -> list[Choice]:
    """A table of contents, for a list that is too long to take in at a glance."""
    sizes = Counter(row.expression.id for row in rows)
    if len(rows) <= EDITIONS_PER_PAGE // 4 or not 1 < len(sizes) <= _VERSIONS_IN_MARGIN:
        return []
    entries, at = [], 0
    for expression_id, size in sizes.items():
        name = version_label(rows[at].expression.version, visit.locale)
        url = f"{links.page(at // EDITIONS_PER_PAGE + 1)}#{version_anchor(expression_id)}"
        entries.append(Choice(name, size, url))
        at += size
    return entries


def _related(visit: Visit, snapshot: Snapshot, work: Work) -> list[RelatedGroup]:
    limit = None if visit.parameters.choice("related", ("some", "all")) == "all" else _RELATED_SHOWN
    by_kind: dict[str, list[tuple[str, str, str]]] = {kind: [] for kind in codes("relation")}
    for other in related_works(snapshot, work):
        url = visit.urls.work(other.work.id) if other.work else ""
        by_kind[other.kind].append(
            (shortened(other.title, _RELATED_TITLE_LENGTH), other.creator, url)
        )
    return [
        RelatedGroup(kind, others[:limit], len(others) - len(others[:limit]))
        for kind, others in by_kind.items()
        if others
    ]
