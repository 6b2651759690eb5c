"""From a grouped work to the linked work, expressions and editions that are indexed."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import TypeVar

from indexer.grouping.accession import day_added
from indexer.grouping.blurbs import blurbs_of
from indexer.grouping.compare.profile import dependent_part
from indexer.grouping.result import GroupedExpression, GroupedWork
from indexer.linking.inheritance import volume_order
from indexer.model.description import Carrier, Description, RecordKey, Subject
from indexer.model.works import Edition, EditionEntry, Expression, Version, WholeWork, Work

T = TypeVar("T")

# Every edition is searched by its work's subjects, and a classic gathers thousands.
MAX_SUBJECTS = 30


def assemble(
    grouped: GroupedWork,
    work_ids: Mapping[RecordKey, str],
    volumes: Mapping[RecordKey, tuple[RecordKey, ...]],
    work_id: str,
    arrivals: Mapping[RecordKey, str] = MappingProxyType({}),
) -> WholeWork:
    """`work_ids` has the work of each record, and `volumes` the records below each set."""
    expressions: list[Expression] = []
    editions: list[Edition] = []
    taken: set[int] = set()
    for part in grouped.expressions:
        expression_id = _expression_id(work_id, part.version, taken)
        unordered = _editions(part, work_id, expression_id, work_ids, volumes, arrivals)
        entries, heads = [], []
        for e, under in _in_page_order(unordered):
            editions.append(e)
            entries.append(_entry(e, under))
            if not (under or e.own_work_id):
                heads.append(e.description)
        title = _title_of(heads)
        expressions.append(Expression(expression_id, work_id, part.version, title, tuple(entries)))
    work = _summary(grouped, work_id, expressions, editions)
    return WholeWork(work, tuple(expressions), tuple(editions), grouped.evidence)


def only_expression(edition: Edition) -> Expression:
    """Of a work that has no other edition."""
    title, entries = edition.description.title, (_entry(edition, None),)
    return Expression(edition.expression_id, edition.work_id, edition.version, title, entries)


def _title_of(editions: list[Description]) -> str:
    """The commonest. Where each is another volume's, it is the one that they begin with."""
    titles = [edition.title for edition in editions]
    if len(titles) > 1 and len(set(titles)) == len(titles):
        wholes = [(dependent_part(each) or each.manifestation).title for each in editions]
        titles = [whole.text for whole in wholes if whole] or titles
    return _by_frequency(titles)[0] if titles else ""


def _editions(
    part: GroupedExpression,
    work_id: str,
    expression_id: str,
    work_ids: Mapping[RecordKey, str],
    volumes: Mapping[RecordKey, tuple[RecordKey, ...]],
    arrivals: Mapping[RecordKey, str],
) -> list[Edition]:
    editions = []
    for edition in part.editions:
        own_work_id = work_ids[edition.records[0].key] if edition.contained else ""
        below: tuple[RecordKey, ...] = ()
        for record in edition.records:
            below += volumes.get(record.key, ())
        records, languages = edition.records, edition.weighed_languages
        added = day_added(records, arrivals)
        editions.append(
            Edition(
                work_id, expression_id, part.version, records, own_work_id, below, languages, added
            )
        )
    return editions


def _entry(edition: Edition, under: RecordKey | None) -> EditionEntry:
    holders: dict[str, None] = {}
    licensees: dict[str, None] = {}
    online = set()
    for record in edition.records:
        for link in record.manifestation.links:
            if link.kind == "full_text":
                licensees["" if link.access == "free" else link.library] = None
                if link.library:
                    online.add(link.library)
    for item in edition.items:
        # The holding that a library's link comes with stands on no shelf.
        if not item.status and (item.shelfmark or item.library not in online):
            holders[item.library] = None
    return EditionEntry(
        edition.key,
        edition.languages,
        edition.carriers,
        *edition.years,
        under,
        bool(edition.own_work_id),
        tuple(holders),
        tuple(licensees),
    )


def _expression_id(work_id: str, version: Version, taken: set[int]) -> str:
    # The first release did not read these partners, and its addresses must last.
    people = [agent.name for agent in version.contributors if not agent.is_uncoded_partner]
    names = (*version.languages, version.content_type, *people)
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
    below = _by_set(editions)

    def with_volumes(edition: Edition, top: Edition) -> Iterator[tuple[Edition, RecordKey | None]]:
        yield edition, None if edition is top else top.key
        if volumes := below.pop(edition.key, None):
            for volume in sorted(volumes, key=lambda volume: volume_order(volume.description)):
                yield from with_volumes(volume, top)

    # The volumes of a set whose own record is absent stay together, in their order.
    wholes = {edition.key: _whole_of(edition) for edition in editions}
    sizes = Counter(wholes.values())
    latest: dict[str, int] = defaultdict(int)
    for edition in editions:
        whole = wholes[key := edition.key]
        for each in (edition, *below.get(key, ())):
            latest[whole] = max(latest[whole], each.years[0] or 0)

    def newest_first(edition: Edition) -> tuple[object, ...]:
        whole = wholes[edition.key]
        place = volume_order(edition.description) if sizes[whole] > 1 else ()
        return bool(edition.own_work_id), -latest[whole], whole, place

    # Whatever is left after the tops was made a ring by duplicates that disagree on their set.
    while below:
        for top in sorted(
            below.pop(None if None in below else next(iter(below))), key=newest_first
        ):
            yield from with_volumes(top, top)


def _by_set(editions: list[Edition]) -> dict[RecordKey | None, list[Edition]]:
    """By the nearest set that is among them."""
    if not any(edition.description.manifestation.part_of for edition in editions):
        return {None: editions}
    by_record = {record.key: edition for edition in editions for record in edition.records}
    below: dict[RecordKey | None, list[Edition]] = defaultdict(list)
    for edition in editions:
        part_of = edition.description.manifestation.part_of
        above = (by_record.get(key) for key in (part_of.ancestors if part_of else ()))
        parent = next((other for other in above if other and other is not edition), None)
        below[parent.key if parent else None].append(edition)
    return below


def _whole_of(edition: Edition) -> str:
    """Names the set that a dependent volume belongs to, or else the edition itself."""
    part_of = edition.description.manifestation.part_of
    if part_of is None or part_of.independent:
        return str(edition.key)
    named = part_of.targets[0] if part_of.targets else part_of.title and part_of.title.with_parts
    return f"{edition.key.source}:{named or edition.key.id}"


def _summary(
    grouped: GroupedWork, work_id: str, expressions: list[Expression], editions: list[Edition]
) -> Work:
    years: list[int] = []
    languages: list[str] = []
    carriers: list[Carrier] = []
    volumes_total = 0
    for expression in expressions:
        for entry in expression.entries:
            if entry.year is not None:
                years += entry.year, entry.last_year or entry.year
            languages += entry.languages
            carriers += [carrier for carrier in entry.carriers if carrier != "unknown"]
            volumes_total += entry.set is not None
    subjects: list[Subject] = []
    original_languages: list[str] = []
    has_abstract = False
    for edition in editions:
        for record in () if edition.own_work_id else edition.records:
            subjects += record.work.subjects
            original_languages += record.work.original_languages
            has_abstract = has_abstract or bool(record.work.abstract)
    blurbs = blurbs_of(grouped, editions) if has_abstract else ()
    first, last = (min(years), max(years)) if years else (None, None)
    return Work(
        id=work_id,
        title=grouped.title,
        creators=grouped.creators,
        expression_ids=tuple([expression.id for expression in expressions]),
        editions_total=len(editions),
        languages=tuple(dict.fromkeys((*languages[:1], *_by_frequency(languages)))),
        carriers=_by_frequency(carriers) or ("unknown",),
        year=first,
        last_year=last if last != first else None,
        volumes_total=volumes_total,
        subjects=_by_frequency(subjects)[:MAX_SUBJECTS],
        original_languages=_by_frequency(original_languages),
        ids=grouped.ids,
        abstract=blurbs[0].text if blurbs else "",
        blurbs=blurbs if any(blurb.language for blurb in blurbs) else (),
        distinctions=grouped.distinctions,
        added=min([edition.added for edition in editions]),
    )


def _by_frequency(values: list[T]) -> tuple[T, ...]:
    """The distinct values, commonest first, and else in the order that they came."""
    if len(values) < 2:
        return tuple(values)
    counts: dict[T, int] = {}
    for value in values:
        counts[value] = counts.get(value, 0) + 1
    return tuple(sorted(counts, key=counts.__getitem__, reverse=True))
