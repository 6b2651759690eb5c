"""The work page: its editions by version, the means to narrow them, and its related works."""

from itertools import groupby
from typing import NamedTuple

from indexer.criteria.request import SearchRequest
from indexer.model.works import Edition, Work
from indexer.query.catalog import Snapshot
from indexer.query.narrowing import passing_editions
from indexer.schema.facets import YEAR_FACETS
from webapp.addresses import version_anchor
from webapp.labels import label, language_name, version_label, version_label_parts
from webapp.linked_data import work_data
from webapp.views.contents import CELLS, Contents, Row
from webapp.views.differences import differences
from webapp.views.editions import VOLUMES_SHOWN, EditionLister, ListedEdition
from webapp.views.filters import Choice, FacetView, FilterLinks, filter_links
from webapp.views.headings import name_links, subject_chains
from webapp.views.histogram import Histogram
from webapp.views.hits import work_facts
from webapp.views.paging import page_of
from webapp.views.place import way_back
from webapp.views.related import related_groups
from webapp.views.text import work_lang, work_title
from webapp.views.work_overview import WorkOverview
from webapp.visit import Visit

EDITIONS_PER_PAGE = 40
_SUBJECTS_SHOWN = 8
_VERSIONS_IN_MARGIN = 30


class VersionSection(NamedTuple):
    anchor: str
    kind: str
    credits: str
    editions: list[ListedEdition]


def work_page(
    visit: Visit, snapshot: Snapshot, work: Work, overview: WorkOverview
) -> dict[str, object]:
    asked = visit.parameters.search_request()
    request = SearchRequest(filters=asked.filters, heading=asked.heading)
    contents = _contents(snapshot, work, overview, request)
    part, pager = page_of(visit, contents.matched, EDITIONS_PER_PAGE, anchor="#editions")
    back = way_back(visit, snapshot)
    links = filter_links(visit, snapshot, visit.path, request, back.pairs if back else ())
    lister = EditionLister(visit, snapshot, detailed=True)
    rows = contents.rows(part)
    editions = snapshot.editions(work.id, [row.entry.key for row in rows])
    versions = [
        _version(lister, work, list(group))
        for _, group in groupby(
            zip(rows, editions, strict=True), lambda pair: pair[0].expression.id
        )
    ]
    canonical = visit.urls.work(work.id)
    return {
        "canonical": canonical,
        "linked_data": work_data(visit.urls, work, overview.expressions),
        "work": work,
        "title": work_title(work) or visit.gettext("[Untitled]"),
        "lang": work_lang(work),
        "creators": name_links(visit.urls, work.creators),
        "facts": _facts(visit, work),
        "subjects": subject_chains(visit.urls, work.subjects[:_SUBJECTS_SHOWN]),
        "total": contents.total,
        "matched": contents.matched,
        "full": lister.full,
        "links": links,
        "back_url": back and back.url,
        "kept": back and back.search,
        "timeline": _timeline(contents, links),
        "facets": _facets(visit, contents, links),
        "contents": _table_of_contents(visit, contents, links),
        "versions": versions,
        "pager": pager,
        "related": related_groups(visit, overview.related),
    }


def _contents(
    snapshot: Snapshot, work: Work, overview: WorkOverview, request: SearchRequest
) -> Contents:
    others = {name: chosen for name, chosen in request.filters.items() if name not in CELLS}
    if others or request.heading:
        rest = SearchRequest(filters=others, heading=request.heading)
        return Contents(overview.expressions, request, passing_editions(snapshot, work, rest))
    return Contents(overview.expressions, request) if request.filters else overview.contents


def _facts(visit: Visit, work: Work) -> list[str]:
    facts = work_facts(work, visit.locale)
    if work.original_languages and work.original_languages != work.languages:
        _ = visit.gettext
        names = ", ".join(language_name(code, visit.locale) for code in work.original_languages)
        facts.append(_("Original: {languages}").format(languages=names))
    return facts


def _version(lister: EditionLister, work: Work, rows: list[tuple[Row, Edition]]) -> VersionSection:
    expression, locale = rows[0][0].expression, lister.visit.locale
    telling = differences([edition.description for _, edition in rows], locale)
    listed = []
    for (row, edition), details in zip(rows, telling, strict=True):
        keys = [entry.key for entry in row.volumes[:VOLUMES_SHOWN]]
        volumes = lister.snapshot.editions(work.id, keys) if keys else []
        listed.append(lister.listed(edition, volumes))
        listed[-1].details += details
    kind, credits = version_label_parts(expression.version, locale)
    return VersionSection(version_anchor(expression.id), kind, credits, listed)


def _timeline(contents: Contents, links: FilterLinks) -> Histogram | None:
    if not _is_spread(contents, "year"):
        return None
    return links.histogram("year", contents.counts("year"), most_spans=11, most_ticks=6)


def _is_spread(contents: Contents, facet: str) -> bool:
    return contents.total > 2 and sum(map(bool, contents.counts(facet).values())) > 1


def _facets(visit: Visit, contents: Contents, links: FilterLinks) -> list[FacetView]:
    views = []
    for name in CELLS:
        view = FacetView(name, label("facet", name, visit.locale), [])
        counts, is_filtered = contents.counts(name).most_common(), name in links.request.filters
        if name in YEAR_FACETS:
            if is_filtered or _is_spread(contents, name):
                views.append(view._replace(range=links.range_form(name)))
        elif is_filtered or any(count < contents.total for _, count in counts):
            views.append(view._replace(choices=[links.choice(name, *each) for each in counts]))
    return views


def _table_of_contents(visit: Visit, contents: Contents, links: FilterLinks) -> list[Choice]:
    """For a list that is too long to take in at a glance."""
    versions = contents.versions
    if contents.matched <= EDITIONS_PER_PAGE // 4 or not 1 < len(versions) <= _VERSIONS_IN_MARGIN:
        return []
    entries, at = [], 0
    for expression, size in versions:
        url = f"{links.page(at // EDITIONS_PER_PAGE + 1)}#{version_anchor(expression.id)}"
        entries.append(Choice(version_label(expression.version, visit.locale), size, url))
        at += size
    return entries
