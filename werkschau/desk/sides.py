"""The two sides of a case: works, versions or identities, each with one of its records."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from indexer.identities.keys import page_key
from indexer.model.description import Description, RecordKey
from indexer.model.works import Edition, Work
from indexer.query.entities import Entity, entity_works, find_entity
from indexer.query.record_names import names_in
from indexer.vocabulary.text import fold
from webapp import labels
from webapp.addresses import version_anchor
from webapp.views.text import shortened, work_title
from werkschau.desk.cases import Case
from werkschau.desk.comparison import Row, names, record_rows, rows
from werkschau.desk.visit import RefusalError, Visit
from werkschau.desk.wording import counted

_OTHER_TITLES = 4
_LANGUAGES = 3


class Side(NamedTuple):
    record: Description
    title: str
    url: str
    byline: str
    facts: list[str]
    """Its size first."""
    titles: str = ""
    work_id: str = ""
    """Set where the side is a whole work."""


def compared(visit: Visit, case: Case) -> tuple[list[Side], list[Row]]:
    keys = case.proposal.records[:2]
    if case.proposal.kind == "doubled_identity":
        entities = [_bearer(visit, case, key) for key in keys]
        sides = [_identity_side(visit, *pair) for pair in zip(keys, entities, strict=True)]
        stated = _identity_rows(visit, *entities)
        return sides, stated + record_rows(visit, sides[0].record, sides[1].record, briefly=True)
    side_of = _version_side if case.proposal.kind == "doubled_version" else work_side
    sides = [side_of(visit, key) for key in keys]
    return sides, record_rows(visit, sides[0].record, sides[1].record)


def work_side(visit: Visit, key: RecordKey) -> Side:
    _ = visit.gettext
    record, _edition, work = _found(visit, key)
    title = work_title(work) or record.title
    titles = Counter[str]()
    for expression in visit.snapshot.expressions(work) if work.editions_total > 1 else ():
        titles[expression.title] += len(expression.entries)
    others = _listed(other for other, _count in titles.most_common() if fold(other) != fold(title))
    url, facts = visit.site_urls.work(work.id), facts_of(work, visit.locale)
    also = others and _("Also as: {titles}").format(titles=others)
    return Side(record, title, url, names(work.creators), facts, also, work.id)


def facts_of(work: Work, locale: str) -> list[str]:
    languages = [labels.language_name(code, locale) for code in work.languages]
    listed = ", ".join(languages[:_LANGUAGES]) + (" …" if len(languages) > _LANGUAGES else "")
    size = counted("{n} edition", "{n} editions", work.editions_total, locale)
    return list(filter(None, (size, labels.year_span(work.year, work.last_year), listed)))


def _version_side(visit: Visit, key: RecordKey) -> Side:
    record, edition, work = _found(visit, key)
    expression = next(e for e in visit.snapshot.expressions(work) if e.id == edition.expression_id)
    years = sorted(entry.year for entry in expression.entries if entry.year)
    facts = [counted("{n} edition", "{n} editions", len(expression.entries), visit.locale)]
    facts += [labels.year_span(years[0], years[-1])] if years else []
    url = f"{visit.site_urls.work(work.id)}#{version_anchor(expression.id)}"
    byline = " / ".join(filter(None, (work_title(work), names(work.creators))))
    return Side(record, labels.version_label(edition.version, visit.locale), url, byline, facts)


def _bearer(visit: Visit, case: Case, key: RecordKey) -> Entity:
    """Whom the record means by one of the case's names. A bare name may have several bearers."""
    _ = visit.gettext
    headings, record = visit.snapshot.headings, _found(visit, key)[0]
    own = {name.key for name in names_in(headings, record)}
    for typed in dict(case.same.values)["names"]:
        for entry in headings.known_as("name", page_key("name", typed)):
            meant = entry.identity.key
            if meant in own and (entity := find_entity(visit.snapshot, "name", meant)):
                return entity
    raise RefusalError(404, _("The catalogue no longer has one of these headings."))


def _identity_side(visit: Visit, key: RecordKey, entity: Entity) -> Side:
    heading = entity.heading
    works = (
        work
        for role in entity.works
        for work in entity_works(visit.snapshot, entity, role, 0, _OTHER_TITLES)
    )
    return Side(
        _found(visit, key)[0],
        entity.entry.identity.name if entity.entry else heading.label,
        visit.site_urls.entity(heading.kind, heading.key),
        visit.snapshot.headings.detail(heading),
        [counted("{n} work", "{n} works", entity.total, visit.locale)],
        _listed(map(work_title, works)),
    )


def _identity_rows(visit: Visit, one: Entity, other: Entity) -> list[Row]:
    _ = visit.gettext

    def values(entity: Entity) -> list[str]:
        stated = [member.heading for member in entity.entry.members] if entity.entry else []
        forms = (", ".join(filter(None, (h.label, h.fuller_form, h.qualifier))) for h in stated)
        return [
            "; ".join(dict.fromkeys(forms)),
            entity.heading.dates,
            ", ".join(entity.entry.ids if entity.entry else ()),
        ]

    headings = _("Headings"), _("Dates"), _("Authority ids")
    return rows(zip(headings, values(one), values(other), strict=True))


def _listed(titles: Iterable[str]) -> str:
    different: dict[str, None] = {}
    for title in filter(None, titles):
        different[shortened(title, 60)] = None
        if len(different) == _OTHER_TITLES:
            break
    return "; ".join(different)


def _found(visit: Visit, key: RecordKey) -> tuple[Description, Edition, Work]:
    _ = visit.gettext
    found = visit.snapshot.record(key)
    work = found and visit.snapshot.work(found[1].work_id)
    if not (found and work):
        raise RefusalError(404, _("There is no record {name}.").format(name=key))
    return *found, work
