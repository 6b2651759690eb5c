"""Makes the answers of the JSON API from the catalogue."""

from datetime import date

from msgspec import UNSET
from msgspec.structs import asdict

from indexer.criteria.request import SearchRequest
from indexer.model.description import OPEN_END, Item
from indexer.model.works import Edition, Work
from indexer.query.catalog import Snapshot
from indexer.query.portrait import namesakes, portrait
from indexer.query.relationships import related_works
from indexer.query.result import Hit
from indexer.schema.local_fields import shown_fields
from indexer.settings import Settings
from webapp import answers
from webapp.copies import shown_items
from webapp.facet_names import FacetNames
from webapp.labels import library_name, location_name, policy_name, version_label

EDITIONS_PER_PAGE = 100


def search_answer(snapshot: Snapshot, request: SearchRequest, locale: str = "en") -> answers.Result:
    result = snapshot.search(request)
    names = FacetNames(snapshot, locale)
    return answers.Result(
        total=result.total,
        page=request.page,
        per_page=request.per_page,
        works=[_hit(hit, snapshot, locale, with_days=request.asks_by_day) for hit in result.hits],
        facets={
            name: [
                answers.FacetValue(
                    value=entry.value,
                    label=names.value(name, entry.value),
                    count=entry.count,
                )
                for entry in facet.values
            ]
            for name, facet in result.facets.items()
        },
        facets_cut_short=[name for name, facet in result.facets.items() if facet.cut_short],
        suggestion=result.suggestion,
        lift=list(result.repair.lifted) if result.repair else [],
        name=next((answers.MeantName(h.key, h.label, h.dates) for h in result.names), None),
    )


def work_answer(snapshot: Snapshot, work: Work, page: int = 1, locale: str = "en") -> answers.Work:
    """A work with the expressions that have editions on this page."""
    expressions = snapshot.expressions(work)
    keys = [entry.key for expression in expressions for entry in expression.entries]
    start = (page - 1) * EDITIONS_PER_PAGE
    listed: dict[str, list[answers.Edition]] = {}
    for edition in snapshot.editions(work.id, keys[start : start + EDITIONS_PER_PAGE]):
        listed.setdefault(edition.expression_id, []).append(_edition(edition, snapshot, locale))
    return answers.Work(
        **asdict(_summary(work)),
        page=page,
        expressions=[
            answers.Expression(
                id=expression.id,
                label=version_label(expression.version, locale),
                languages=list(expression.version.languages),
                content_type=expression.version.content_type,
                contributors=[agent.name for agent in expression.version.contributors],
                manifestations=listed[expression.id],
            )
            for expression in expressions
            if expression.id in listed
        ],
        related=[
            answers.RelatedWork(other.kind, other.work.id if other.work else None, other.title)
            for other in related_works(snapshot, work)
        ],
    )


def name_answer(snapshot: Snapshot, key: str) -> answers.Name | None:
    """For an earlier key, the answer has the present one."""
    headings = snapshot.headings
    found = headings.with_key("name", key)
    if found is None:
        return None
    heading = found.heading
    entry = headings.entry("name", heading.key)
    known = portrait(headings, heading, entry)
    others = known.see_also + [other for other, _ in namesakes(headings, heading, entry)]
    return answers.Name(
        key=heading.key,
        name=heading.label,
        dates=heading.dates,
        ids=known.ids,
        variants=known.variants,
        see_also=[answers.SeeAlso(o.key, o.name, o.dates, o.relation) for o in others],
    )


def _summary(work: Work) -> answers.WorkSummary:
    return answers.WorkSummary(
        id=work.id,
        title=work.title.with_parts,
        creators=[agent.name for agent in work.creators],
        year=work.year,
        last_year=_last_year(work.last_year),
        languages=list(work.languages),
        carriers=list(work.carriers),
        editions_total=work.editions_total,
        volumes_total=work.volumes_total,
        distinctions=[answers.Distinction(each.kind, each.detail) for each in work.distinctions],
    )


def _hit(hit: Hit, snapshot: Snapshot, locale: str, *, with_days: bool) -> answers.Hit:
    editions = [_edition(e, snapshot, locale, answers.ITEMS_PER_HIT_EDITION) for e in hit.editions]
    if with_days:
        for answer, edition in zip(editions, hit.editions, strict=True):
            answer.added = date.fromisoformat(edition.added) if edition.added else None
    return answers.Hit(
        **asdict(_summary(hit.work)),
        editions=editions,
        editions_matched=hit.editions_matched,
    )


def _edition(
    edition: Edition, snapshot: Snapshot, locale: str, item_limit: int | None = None
) -> answers.Edition:
    description, settings = edition.description, snapshot.settings
    part_of = description.manifestation.part_of
    above = part_of.ancestors[0] if part_of and part_of.ancestors else None
    year, last_year = edition.years
    items = shown_items(edition.items, settings.site)
    # Two records of an edition may report the same copy, and the first one's source names it.
    sources = {id(item): each.record.source for each in edition.records for item in each.items}
    return answers.Edition(
        source=description.record.source,
        id=description.record.id,
        title=description.title,
        year=year,
        last_year=_last_year(last_year),
        ongoing=last_year == OPEN_END,
        languages=list(edition.languages),
        carriers=list(edition.carriers),
        expression=edition.expression_id,
        volume=(part_of.number or None) if part_of else None,
        set=answers.RecordKey(above.source, above.id) if above else None,
        omnibus=edition.own_work_id or None,
        other_records=[
            answers.RecordKey(other.record.source, other.record.id) for other in edition.records[1:]
        ],
        items=[_item(item, sources[id(item)], settings, locale) for item in items[:item_limit]],
        items_total=len(items),
        fields=_fields(edition, snapshot, locale) or UNSET,
    )


def _fields(edition: Edition, snapshot: Snapshot, locale: str) -> list[answers.LocalField]:
    if not any(each.record.local_fields for each in edition.records):
        return []
    label, shown = FacetNames(snapshot, locale).field, shown_fields(edition)
    return [answers.LocalField(name, label(name), values) for name, values in shown.items()]


def _item(item: Item, source: str, settings: Settings, locale: str) -> answers.Item:
    name = library_name(item.library, settings, locale) if settings.libraries else ""
    # Without a table for the source, its codes have no names.
    has_names = source in settings.sources
    location = location_name(item, source, settings, locale) if has_names else item.location
    policy = policy_name(item, source, settings, locale) if has_names else ""
    return answers.Item(
        library=item.library,
        location=item.location,
        shelfmark=item.shelfmark,
        library_name=name or UNSET,
        location_name=location if location != item.location else UNSET,
        policy_name=policy or UNSET,
        volume=item.volume or UNSET,
        loan=item.loan or item.loan_text or UNSET,
        status=item.status or UNSET,
        run=item.run or UNSET,
        gaps=item.gaps or UNSET,
        on_loan=item.on_loan or UNSET,
        due=item.due or UNSET,
    )


def _last_year(year: int | None) -> int | None:
    return None if year == OPEN_END else year
