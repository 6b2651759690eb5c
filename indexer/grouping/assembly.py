"""From a grouped work to the linked work, expressions and editions that are indexed."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import TypeVar

from indexer.grouping.result import GroupedExpression, GroupedWork
from indexer.linking.inheritance import volume_order
from indexer.model.description import RecordKey
from indexer.model.works import Edition, EditionEntry, Expression, Version, WholeWork, Work

T = TypeVar("T")

# Every edition is searched by its work's subjects, and a classic gathers thousands.
MAX_SUBJECTS = 30


def assemble(
    grouped: GroupedWork,
    work_ids: Mapping[RecordKey, str],
    volumes: Mapping[RecordKey, tuple[RecordKey, ...]],
    work_id: str,
) -> WholeWork:
    """`work_ids` has the work of each record, and `volumes` the records below each set."""
    first = grouped.expressions[0]
    if len(grouped.expressions) == len(first.editions) == len(first.editions[0].records) == 1:
        return _of_one_record(grouped, volumes, work_id)
    return of_many_records(grouped, work_ids, volumes, work_id)


def of_many_records(
    grouped: GroupedWork,
    work_ids: Mapping[RecordKey, str],
    volumes: Mapping[RecordKey, tuple[RecordKey, ...]],
    work_id: str,
) -> WholeWork:
    expressions: list[Expression] = []
    editions: list[Edition] = []
    taken: set[int] = set()
    for part in grouped.expressions:
        expression_id = _expression_id(work_id, part.version, taken)
        listed = list(_in_page_order(_editions(part, work_id, expression_id, work_ids, volumes)))
        editions += [edition for edition, _ in listed]
        entries = tuple(
            EditionEntry(e.key, e.languages, e.carriers, *e.years, under, bool(e.own_work_id))
            for e, under in listed
        )
        titles = [e.description.title for e, under in listed if not under and not e.own_work_id]
        title = next(iter(_by_frequency(titles)), "")
        expressions.append(Expression(expression_id, work_id, part.version, title, entries))
    work = _summary(grouped, work_id, expressions, editions)
    return WholeWork(work, tuple(expressions), tuple(editions), grouped.evidence)


def _of_one_record(
    grouped: GroupedWork, volumes: Mapping[RecordKey, tuple[RecordKey, ...]], work_id: str
) -> WholeWork:
    """Most works have one record, and then there is nothing to sort or count."""
    version, records = grouped.expressions[0].version, grouped.expressions[0].editions[0].records
    record = records[0]
    key, layer = record.key, record.work
    expression_id = _expression_id(work_id, version, set())
    edition = Edition(work_id, expression_id, version, records, "", volumes.get(key, ()))
    entry = EditionEntry(key, edition.languages, edition.carriers, *edition.years)
    work = Work(
        id=work_id,
        title=grouped.title,
        creators=grouped.creators,
        expression_ids=(expression_id,),
        editions_total=1,
        languages=entry.languages,
        carriers=entry.carriers,
        year=entry.year,
        last_year=entry.last_year if entry.last_year != entry.year else None,
        subjects=tuple(dict.fromkeys(layer.subjects))[:MAX_SUBJECTS],
        original_languages=layer.original_languages,
        ids=grouped.ids,
        abstract=layer.abstract,
    )
    expression = Expression(expression_id, work_id, version, record.title, (entry,))
    return WholeWork(work, (expression,), (edition,), ())


def _editions(
    part: GroupedExpression,
    work_id: str,
    expression_id: str,
    work_ids: Mapping[RecordKey, str],
    volumes: Mapping[RecordKey, tuple[RecordKey, ...]],
) -> list[Edition]:
    return [
        Edition(
            work_id,
            expression_id,
            part.version,
            edition.records,
            work_ids[edition.records[0].key] if edition.contained else "",
            tuple(key for record in edition.records for key in volumes.get(record.key, ())),
        )
        for edition in part.editions
    ]


def _expression_id(work_id: str, version: Version, taken: set[int]) -> str:
    names = (*version.languages, version.content_type, *[a.name for a in version.contributors])
    checksum = zlib.crc32("|".join(names).encode()) % 0x10000
    while checksum in taken:
        # Not the next number: with thousands of expressions, those grow into long runs.
        checksum += 0x10000
    taken.add(checksum)
    return f"{work_id}-{checksum:04x}"


def _in_page_order(editions: list[Edition]) -> Iterator[tuple[Edition, RecordKey | None]]:
    """Each edition with the set that it stands under: newest first, omnibuses last."""
    if len(editions) == 1:
        yield editions[0], None
        return
    by_record = {record.key: edition for edition in editions for record in edition.records}
    below: dict[RecordKey | None, list[Edition]] = defaultdict(list)
    for edition in editions:
        part_of = edition.description.manifestation.part_of
        above = (by_record.get(key) for key in (part_of.ancestors if part_of else ()))
        parent = next((other for other in above if other and other is not edition), None)
        below[parent.key if parent else None].append(edition)

    def with_volumes(edition: Edition, top: Edition) -> Iterator[tuple[Edition, RecordKey | None]]:
        yield edition, None if edition is top else top.key
        volumes = below.pop(edition.key, [])
        for volume in sorted(volumes, key=lambda volume: volume_order(volume.description)):
            yield from with_volumes(volume, top)

    def newest_first(edition: Edition) -> tuple[object, ...]:
        years = [e.years[0] or 0 for e in (edition, *below.get(edition.key, ()))]
        part_of = edition.description.manifestation.part_of
        # The volumes of a set whose own record is absent still belong in their order.
        is_stray = part_of is not None and not part_of.independent
        order = volume_order(edition.description) if is_stray else ()
        return bool(edition.own_work_id), order, -max(years), edition.key

    # Whatever is left after the tops was made a ring by duplicates that disagree on their set.
    while below:
        for top in sorted(
            below.pop(None if None in below else next(iter(below))), key=newest_first
        ):
            yield from with_volumes(top, top)


def _summary(
    grouped: GroupedWork, work_id: str, expressions: list[Expression], editions: list[Edition]
) -> Work:
    entries = [entry for expression in expressions for entry in expression.entries]
    layers = [record.work for e in editions if not e.own_work_id for record in e.records]
    years = [
        year for e in entries if e.year is not None for year in (e.year, e.last_year or e.year)
    ]
    first, last = min(years, default=None), max(years, default=None)
    carriers = _by_frequency(c for entry in entries for c in entry.carriers if c != "unknown")
    return Work(
        id=work_id,
        title=grouped.title,
        creators=grouped.creators,
        expression_ids=tuple(expression.id for expression in expressions),
        editions_total=len(entries),
        languages=tuple(dict.fromkeys(code for entry in entries for code in entry.languages)),
        carriers=carriers or ("unknown",),
        year=first,
        last_year=last if last != first else None,
        volumes_total=sum(entry.set is not None for entry in entries),
        subjects=_of_all([layer.subjects for layer in layers])[:MAX_SUBJECTS],
        original_languages=_of_all([layer.original_languages for layer in layers]),
        ids=grouped.ids,
        abstract=next((layer.abstract for layer in layers if layer.abstract), ""),
    )


def _of_all(lists: list[tuple[T, ...]]) -> tuple[T, ...]:
    """Most works have the same in every record."""
    is_uniform = lists.count(lists[0]) == len(lists)
    return _by_frequency(lists[0] if is_uniform else chain.from_iterable(lists))


def _by_frequency(values: Iterable[T]) -> tuple[T, ...]:
    """The distinct values, commonest first, and else in the order that they came."""
    listed = tuple(values)
    distinct = tuple(dict.fromkeys(listed))
    if len(distinct) in (1, len(listed)):
        return distinct
    return tuple(value for value, _ in Counter(listed).most_common())
