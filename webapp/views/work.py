"""The work page: its versions and editions, and the means to order and narrow them."""

from itertools import islice
from typing import NamedTuple

from indexer.criteria.request import SearchRequest
from indexer.model.works import Work
from indexer.query.catalog import Snapshot
from indexer.query.narrowing import passing_editions
from indexer.schema.facets import YEAR_FACETS
from webapp.addresses import version_anchor
from webapp.covers import cover_url
from webapp.labels import label
from webapp.linked_data import work_data
from webapp.parameters import filter_parameters
from webapp.views.brief_editions import with_its_volumes
from webapp.views.contents import CELLS, Contents
from webapp.views.differences import differences
from webapp.views.edition_lists import as_one_list, under_versions
from webapp.views.editions import EditionLister, ListedEdition
from webapp.views.filters import VALUES_SHOWN, Choice, FacetView, FilterLinks, filter_links
from webapp.views.place import way_back
from webapp.views.related import related_groups
from webapp.views.shelf_questions import question_of_work
from webapp.views.versions import VersionRows, version_line, versions_in_order
from webapp.views.work_heading import work_heading
from webapp.views.work_overview import WorkOverview
from webapp.visit import Visit

_MOST_UNFOLDED = 4
"""So few editions are all shown at once."""
_COPIES_SHOWN = 3
_ASKED_FOR_A_COVER = 12


class Asked(NamedTuple):
    """What a reader can choose on this page, besides the filters of a search."""

    version: str
    order: str
    only: str

    @property
    def pairs(self) -> list[tuple[str, str]]:
        return [pair for pair in self._asdict().items() if pair[1]]


def work_page(
    visit: Visit, snapshot: Snapshot, work: Work, overview: WorkOverview
) -> dict[str, object]:
    parameters = visit.parameters
    searched = parameters.search_request()
    request = SearchRequest(filters=searched.filters, heading=searched.heading)
    # A link to a version that has since been joined with another still shows the work.
    version = parameters.text("version")
    asked = Asked(
        version if version in work.expression_ids and len(work.expression_ids) > 1 else "",
        parameters.choice("order", ("", "year")),
        parameters.choice("only", ("", "held")),
    )
    contents = _contents(visit, snapshot, work, overview, request, asked)
    back = way_back(visit, snapshot)
    kept = [*asked.pairs, *(back.pairs if back else ())]
    links = filter_links(visit, snapshot, visit.path, request, kept)
    lister = EditionLister(visit, snapshot, detailed=True, copies_shown=_COPIES_SHOWN)
    versions = versions_in_order(visit, work, contents.rows)
    return {
        **work_heading(visit, work, is_simple=contents.is_one_edition),
        **_lists(lister, work, contents, versions, links, asked),
        "canonical": visit.urls.work(work.id),
        "linked_data": work_data(visit.urls, work, overview.expressions),
        "work": work,
        "cover": _cover(visit, snapshot, work, versions),
        "asked": asked,
        "shelf_url": question_of_work(visit, work.id, overview.expressions),
        "total": contents.total,
        "matched": contents.matched,
        "links": links,
        "all_url": links.without((*filter_parameters(visit.declared), "version", "only")),
        "back_url": back and back.url,
        "kept": back and back.search,
        "facets": _facets(visit, contents, links),
        "values_shown": VALUES_SHOWN,
        "only_held": _only_held(visit, contents, links, asked),
        "related": related_groups(visit, overview.related),
    }


def _contents(
    visit: Visit,
    snapshot: Snapshot,
    work: Work,
    overview: WorkOverview,
    request: SearchRequest,
    asked: Asked,
) -> Contents:
    if not (request.filters or request.heading or asked.version or asked.only):
        return overview.contents
    admitted = None
    others = {name: chosen for name, chosen in request.filters.items() if name not in CELLS}
    if others or request.heading:
        rest = SearchRequest(filters=others, heading=request.heading)
        admitted = passing_editions(snapshot, work, rest)
    if asked.version:
        in_version = [e.id == asked.version for e in overview.expressions for _ in e.entries]
        admitted = list(map(min, admitted or in_version, in_version))
    site = visit.settings.site
    return Contents(overview.expressions, site, request, admitted, within_reach=bool(asked.only))


def _lists(
    lister: EditionLister,
    work: Work,
    contents: Contents,
    versions: list[VersionRows],
    links: FilterLinks,
    asked: Asked,
) -> dict[str, object]:
    """One of them is filled: the only edition, the languages with their versions, or editions."""
    lists: dict[str, object] = dict.fromkeys(("languages", "editions", "pager", "only_edition"))
    alone = version_line(lister.visit, work, versions[0]) if len(versions) == 1 else None
    if contents.is_one_edition:
        lists["only_edition"] = _only_edition(lister, work, contents)
    elif len(versions) > 1 and not asked.order:
        lists["languages"], lists["pager"] = under_versions(
            lister,
            work,
            versions,
            lambda version: f"{links.changed('version', version)}#{version_anchor(version)}",
        )
    else:
        rows = [row for version in versions for row in version.rows]
        if asked.order:
            rows.sort(key=lambda row: -row.newest)
        lists["editions"], lists["pager"] = as_one_list(
            lister, work, rows, of_one_version=alone is not None
        )
    return lists | {
        "version": alone,
        "versions_matched": len(versions),
        "unfolded": contents.matched <= _MOST_UNFOLDED,
    }


def _cover(visit: Visit, snapshot: Snapshot, work: Work, versions: list[VersionRows]) -> str:
    """From the version that the page lists first, so that a reader can read its title."""
    covers = visit.settings.covers
    if not (covers.url or covers.hosts):
        return ""
    rows = (row for each in versions for row in each.rows)
    keys = [row.entry.key for row in islice(rows, _ASKED_FOR_A_COVER)]
    return cover_url(snapshot.editions(work.id, keys), covers) if keys else ""


def _only_edition(lister: EditionLister, work: Work, contents: Contents) -> ListedEdition:
    [row] = contents.rows
    [edition] = lister.snapshot.editions(work.id, [row.entry.key])
    listed = with_its_volumes(lister, row, edition)
    listed.details += differences([edition.description], lister.visit.locale)[0]
    return listed


def _only_held(visit: Visit, contents: Contents, links: FilterLinks, asked: Asked) -> Choice | None:
    if not (asked.only or 0 < contents.within_reach < contents.matched):
        return None
    _ = visit.gettext
    url = links.changed("only", "" if asked.only else "held")
    name = _("With a copy or full text")
    return Choice(name, contents.within_reach, url, bool(asked.only), "only-held")


def _is_spread(contents: Contents, facet: str) -> bool:
    return contents.total > 2 and sum(map(bool, contents.counts(facet).values())) > 1


def _facets(visit: Visit, contents: Contents, links: FilterLinks) -> list[FacetView]:
    views = []
    for name in CELLS:
        view = FacetView(name, label("facet", name, visit.locale), [])
        counts, is_filtered = contents.counts(name), name in links.request.filters
        if name in YEAR_FACETS:
            if is_filtered or _is_spread(contents, name):
                chart = links.histogram(name, counts)
                views.append(view._replace(range=links.range_form(name, chart)))
        elif is_filtered or any(count < contents.matched for count in counts.values()):
            choices = [links.choice(name, *each) for each in counts.most_common()]
            views.append(view._replace(choices=choices))
    return views
