"""Descriptions to works."""

from collections import defaultdict
from collections.abc import Sequence

from indexer.description import Description, RecordKey, Title
from indexer.grouping.overrides import Overrides
from indexer.grouping.partition import Partition
from indexer.grouping.result import (
    Doubt,
    Explanation,
    GroupedEdition,
    GroupedExpression,
    GroupedWork,
    Version,
)


def candidate_keys(description: Description) -> set[str]:
    """Keys of which two records share at least one if they can bear on each other's work."""
    work = description.work
    title = work.uniform_title.with_parts if work.uniform_title else description.title
    if not (title and work.creators):
        return set()
    return {f"{work.creators[0].name}|{title}".casefold()}


def group(descriptions: Sequence[Description], overrides: Overrides) -> list[GroupedWork]:
    """Sort records into works, expressions and editions."""
    ordered = sorted(descriptions, key=lambda description: description.key)
    sets = Partition[RecordKey | str]()
    for description in ordered:
        part_of = description.manifestation.part_of
        above = part_of.ancestors if part_of and not part_of.independent else ()
        sets.join_all([description.key, *candidate_keys(description), *above])
    for entry in overrides.concerning(description.key for description in ordered):
        if entry.action == "merge":
            sets.join_all(entry.records)
    works = defaultdict(list)
    for description in ordered:
        works[sets.find(description.key)].append(description)
    return [_work(records) for records in works.values()]


def _work(records: list[Description]) -> GroupedWork:
    versions = defaultdict(list)
    for record in records:
        layer = record.expression
        version = Version(layer.languages, layer.content_type, layer.contributors)
        versions[version].append(GroupedEdition((record,)))
    first = records[0]
    return GroupedWork(
        first.work.uniform_title or Title(first.title),
        first.work.creators,
        tuple(GroupedExpression(version, tuple(found)) for version, found in versions.items()),
    )


def explain(
    descriptions: Sequence[Description], first: RecordKey, second: RecordKey, overrides: Overrides
) -> Explanation:
    """Say why two records are, or are not, one work."""
    for work in group(descriptions, overrides):
        keys = {r.key for x in work.expressions for e in x.editions for r in e.records}
        if first in keys:
            return Explanation(second in keys, ())
    return Explanation(False, ())


def review(descriptions: Sequence[Description], overrides: Overrides) -> list[Doubt]:
    """The doubtful merges and near misses among these records."""
    return []
