"""The works that a work is related to, whichever end's record says so."""

from collections.abc import Iterator
from typing import NamedTuple

from indexer.model.description import RelationKind, Title
from indexer.model.works import Statement, Work, WorkContext
from indexer.query.derivations import bare_title, implied_statements, kind_between
from indexer.query.lookup import Lookup
from indexer.query.other_ends import AMONG_EDITIONS, MOST_NAMESAKES, OtherEnds, batches, works_by_id
from indexer.schema.lookup_keys import TITLE, key_for_title, names_no_creator, pointing_at
from indexer.vocabulary.relations import inverse


class RelatedWork(NamedTuple):
    kind: RelationKind
    """Reads from the work that was asked about."""
    title: str
    creator: str
    work: Work | None
    is_inferred: bool = False
    """Such a kind gives way to one that a record states."""


def related_works(lookup: Lookup, work: Work) -> list[RelatedWork]:
    """All of them, each once for each kind of relationship, the weightiest first."""
    context = lookup.context(work)
    incoming = _naming(lookup, context)
    implied = _implied(lookup, work, context)
    ends = OtherEnds(lookup, [*context.statements, *(each for _, each in incoming + implied)])
    related = [found for each in context.statements for found in _stated(ends, each, work, context)]
    related += [
        _seen_from(work, other, statement.kind, work)
        for other, statement in incoming
        if any(meant.id == work.id for meant in ends.of(statement, other))
    ]
    for derived, statement in implied:
        main = ends.main_work(statement)
        if main and work.id in (derived.id, main.id):
            related.append(
                _seen_from(work, derived, statement.kind, main)._replace(is_inferred=True)
            )
    return sorted(_distinct(related, work), key=_weight)


def _stated(
    ends: OtherEnds, statement: Statement, work: Work, context: WorkContext
) -> Iterator[RelatedWork]:
    works = ends.of(statement, work)
    for other in works:
        yield _seen_from(work, work, statement.kind, other)
    if works or not statement.title or statement.kind in AMONG_EDITIONS:
        return
    if statement.kind in ("about", "has_part"):
        creator = statement.creator or _creator(work)
        titles = Title(statement.title), bare_title(statement.title)
        if any(key_for_title(title, creator) in context.lookup_keys for title in titles):
            return
    yield RelatedWork(statement.kind, statement.title, statement.creator, None)


def _implied(lookup: Lookup, work: Work, context: WorkContext) -> list[tuple[Work, Statement]]:
    """What the headings of this work and of its namesakes say."""
    keys = {k for k in context.lookup_keys if k.startswith(TITLE) and not names_no_creator(k)}
    namesakes = {
        other.id: other for batch in batches(sorted(keys)) for other in lookup.works_with(batch)
    }
    return [(other, each) for other in namesakes.values() for each in implied_statements(other)]


def _naming(lookup: Lookup, context: WorkContext) -> list[tuple[Work, Statement]]:
    """What other works state with one of this work's keys, though they may mean a namesake."""
    mine = {key for key in context.lookup_keys if not _is_commonplace(lookup, key)}
    contexts = {
        other.work_id: other
        for batch in batches(sorted(map(pointing_at, mine)))
        for other in lookup.contexts_with(batch)
        if other.work_id != context.work_id
    }
    works = works_by_id(lookup, list(contexts))
    return [
        (works[work_id], statement)
        for work_id, other in contexts.items()
        for statement in other.statements
        if not mine.isdisjoint(statement.lookup_keys)
    ]


def _is_commonplace(lookup: Lookup, key: str) -> bool:
    return names_no_creator(key) and len(lookup.works_with([key], MOST_NAMESAKES)) == MOST_NAMESAKES


def _distinct(related: list[RelatedWork], work: Work) -> list[RelatedWork]:
    linked = [entry for entry in related if entry.work and entry.work.id != work.id]
    stated = {e.work.id for e in linked if e.work and e.kind != "related" and not e.is_inferred}
    linked = [e for e in linked if not (e.work and e.is_inferred and e.work.id in stated)]
    told = {entry.work.id for entry in linked if entry.work and entry.kind != "related"}
    by_id = {
        (entry.kind, entry.work.id): entry
        for entry in linked
        if entry.work and not (entry.kind == "related" and entry.work.id in told)
    }
    shown = {_named(entry) for entry in linked}
    absent = {_named(entry): entry for entry in reversed(related) if not entry.work}
    return [*by_id.values(), *(entry for named, entry in absent.items() if named not in shown)]


def _named(entry: RelatedWork) -> tuple[str, str]:
    return entry.kind, key_for_title(Title(entry.title), entry.creator)


def _weight(entry: RelatedWork) -> tuple[int, int, str, str, str]:
    """By the number of editions, then the newest; what the catalogue lacks comes last."""
    other = entry.work
    if other is None:
        return 0, 0, entry.title, entry.creator, entry.kind
    editions = other.editions_total - other.volumes_total
    return -editions, -(other.year or 0), entry.title, other.id, entry.kind


def _creator(work: Work) -> str:
    return work.creators[0].name if work.creators else ""


def _seen_from(work: Work, stater: Work, stated: RelationKind, meant: Work) -> RelatedWork:
    """`work` is one of the two ends."""
    kind = kind_between(stater, stated, meant)
    seen, other = (kind, meant) if work.id == stater.id else (inverse(kind), stater)
    return RelatedWork(seen, other.title.with_parts, _creator(other), other, kind != stated)
