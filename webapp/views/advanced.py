"""The advanced search form, filled from a search."""

from collections.abc import Collection

from indexer.criteria.filters import ADDED_SINCE
from indexer.criteria.request import SearchRequest
from indexer.query.catalog import Snapshot
from indexer.vocabulary.text import filing_key
from webapp.labels import codes, facet_value_name, label
from webapp.query_rows import Row
from webapp.views.filters import filter_links
from webapp.visit import Visit

_USUAL_FIELDS = ("title", "author", "subject", "any")
_LIMITS = ("language", "carrier", "type")


def advanced_form(
    visit: Visit,
    snapshot: Snapshot,
    request: SearchRequest,
    rows: list[Row],
    wordless: Collection[int] = (),
    too_long: bool = False,
) -> dict[str, object]:
    """The request's query is what the rows do not state. Rows count from 1."""
    facets = snapshot.search(SearchRequest(facets=_LIMITS, per_page=1)).facets

    def values_of(facet: str) -> list[tuple[str, str]]:
        values = {entry.value for entry in facets[facet].values} | set(request.selected(facet))
        named = [(v, facet_value_name(facet, v, visit.locale, visit.settings)) for v in values]
        return sorted(named, key=lambda option: (filing_key(option[1]), option[0]))

    links = filter_links(visit, snapshot, visit.urls.search(), request)
    chosen = {facet: value for facet in _LIMITS for value in request.selected(facet)[:1]}
    years = links.range_form("year").fields
    since = next(iter(request.selected(ADDED_SINCE)), "")
    shown = {("q", request.q), *chosen.items(), *years, (ADDED_SINCE, since)}
    others = [each for each in links.active() if each.pair and each.pair not in shown]
    shown.update(each.pair for each in others if each.pair)
    return {
        "canonical": f"{visit.urls.root}/advanced",
        "rows": rows,
        "query": request.q,
        "wordless": wordless,
        "too_long": too_long,
        "fields": [(name, visit.names.field(name)) for name in visit.declared.fields],
        "matches": [(code, label("match", code, visit.locale)) for code in codes("match")],
        "limits": [(facet, values_of(facet), chosen.get(facet, "")) for facet in _LIMITS],
        "years": dict(years),
        "added_since": since if since or snapshot.tables.added.has_any else None,
        "other_filters": others,
        "unshown": [pair for pair in links.pairs if pair not in shown],
    }


def with_empty_rows(rows: list[Row]) -> list[Row]:
    """Each row in its usual place if that keeps their order, and room for one more."""
    by_field = {row.field: row for row in rows}
    placed = [by_field.get(field, Row(field)) for field in _USUAL_FIELDS]
    if [row for row in placed if row.words] != rows:
        unused = [Row(field) for field in _USUAL_FIELDS if field not in by_field]
        placed = rows + unused[: max(0, len(_USUAL_FIELDS) - len(rows))]
    return [*placed, Row("any")] if all(row.words for row in placed) else placed
