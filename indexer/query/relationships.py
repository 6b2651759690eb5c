"""The works that a work is related to, whichever end's record says so."""

from collections.abc import Iterator
from typing import NamedTuple

from indexer.model.description import RelationKind
from indexer.model.works import Statement, Work
from indexer.query.lookup import Lookup
from indexer.schema.lookup_keys import TITLE, pointing_at
from indexer.vocabulary.relations import inverse

MAX_STATEMENTS = 200
_MAX_ANSWERS = 5
# Where the catalogue lacks the other end, these name only another edition of the work itself.
_AMONG_EDITIONS = frozenset({"other_edition", "other_carrier", "translation_of", "translated_as"})


class RelatedWork(NamedTuple):
    kind: RelationKind
    """Reads from the work that was asked about."""
    title: str
    creator: str
    work: Work | None
    phrase: str = ""


def related_works(lookup: Lookup, work: Work) -> list[RelatedWork]:
    context = lookup.context(work)
    related = [
        found
        for statement in context.statements[:MAX_STATEMENTS]
        for found in _stated_here(lookup, statement)
    ]
    related += _stated_elsewhere(lookup, context.lookup_keys)
    told = {entry.work.id for entry in related if entry.work and entry.kind != "related"}
    distinct: dict[tuple[str, str], RelatedWork] = {}
    for entry in related:
        other = entry.work.id if entry.work else entry.title.casefold()
        if other != work.id and not (entry.kind == "related" and other in told):
            distinct.setdefault((entry.kind, other), entry)
    return list(distinct.values())


def _stated_here(lookup: Lookup, statement: Statement) -> Iterator[RelatedWork]:
    ids = [key for key in statement.lookup_keys if not key.startswith(TITLE)]
    titles = [key for key in statement.lookup_keys if key.startswith(TITLE)]
    editions = lookup.editions_with(ids, _MAX_ANSWERS)
    works = lookup.works(list(dict.fromkeys(edition.work_id for edition in editions)))
    works = works or lookup.works_with(ids, _MAX_ANSWERS)
    works = works or [found for title in titles for found in _titled(lookup, title)]
    for other in works:
        yield _related(statement.kind, other, statement.phrase)
    if not works and statement.title and statement.kind not in _AMONG_EDITIONS:
        yield RelatedWork(
            statement.kind, statement.title, statement.creator, None, statement.phrase
        )


def _stated_elsewhere(lookup: Lookup, lookup_keys: tuple[str, ...]) -> list[RelatedWork]:
    mine = {key for key in lookup_keys if not key.startswith(TITLE) or _titled(lookup, key)}
    contexts = lookup.contexts_with(list(map(pointing_at, mine)), MAX_STATEMENTS)
    works = {other.id: other for other in lookup.works([context.work_id for context in contexts])}
    found = [
        _related(inverse(statement.kind), works[context.work_id])
        for context in contexts
        for statement in context.statements
        if not mine.isdisjoint(statement.lookup_keys)
    ]
    return sorted(found, key=lambda entry: (entry.title, entry.creator))


def _titled(lookup: Lookup, key: str) -> list[Work]:
    """The work with this title and creator, unless several have them."""
    works = lookup.works_with([key], 2)
    return works if len(works) == 1 else []


def _related(kind: RelationKind, other: Work, phrase: str = "") -> RelatedWork:
    creator = other.creators[0].name if other.creators else ""
    return RelatedWork(kind, other.title.with_parts, creator, other, phrase)
