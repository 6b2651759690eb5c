"""The merges and the near misses that deserve a librarian's look."""

from collections import Counter
from collections.abc import Iterator, Sequence

from indexer.grouping.clustering import clustered
from indexer.grouping.clusters import UNDECIDED, Step
from indexer.grouping.compare.traits import (
    NAMESAKES,
    OTHER_CREATORS,
    OTHER_ORIGINALS,
    OTHER_WORK_IDS,
)
from indexer.grouping.overrides import Overrides
from indexer.grouping.partition import Partition
from indexer.grouping.rules.links import LINK_CONTRADICTED
from indexer.grouping.rules.second_titles import OTHER_LANGUAGES, TOO_FEW_WITNESSES
from indexer.grouping.rules.subtitle_groups import OTHER_SUBTITLES
from indexer.model.description import Description, Value
from indexer.model.evidence import Evidence

# Refusals that a cataloguer may well overrule. The others rest on what the records state.
_NEAR_MISSES = frozenset({
    NAMESAKES, OTHER_ORIGINALS, OTHER_SUBTITLES, UNDECIDED, OTHER_LANGUAGES, TOO_FEW_WITNESSES,
    LINK_CONTRADICTED, OTHER_CREATORS, OTHER_WORK_IDS,
})  # fmt: skip
_MOST_SUBTITLES = 4


class Doubt(Value, frozen=True):
    """A merge that may be wrong, or one that was nearly made."""

    merged: bool
    first: Description
    second: Description
    evidence: Evidence
    moved: int
    """How many records the smaller side has."""


def review(descriptions: Sequence[Description], overrides: Overrides) -> list[Doubt]:
    """The doubtful merges and the near misses, less those that an override has settled."""
    if len(descriptions) < 2:
        return []
    doubts: list[Doubt] = []
    for clusters, _ in clustered(descriptions, overrides):
        doubts += _doubtful_merges(clusters.joins)
        misses: dict[frozenset[int], Step] = {}
        for step in _without_series_titles(clusters.refusals):
            roots = frozenset((clusters.root(step.first), clusters.root(step.second)))
            is_split = clusters.traits(step.first).split_from(clusters.traits(step.second))
            if len(roots) == 2 and step.finding.reason in _NEAR_MISSES and not is_split:
                misses.setdefault(roots, step)
        for step in misses.values():
            moved = min(clusters.size(step.first), clusters.size(step.second))
            doubts.append(_doubt(step, moved, merged=False))
    return sorted(doubts, key=lambda doubt: (doubt.first.key, doubt.second.key))


def _without_series_titles(refusals: list[Step]) -> list[Step]:
    """A title with dozens of subtitles, one for each county, heads that many works."""

    def title(step: Step) -> str:
        by_subtitle = step.finding.reason == OTHER_SUBTITLES
        return step.second.own.key if by_subtitle and step.second.own else ""

    rivals = Counter(title for title, _ in {(title(s), s.second.index) for s in refusals})
    return [step for step in refusals if not title(step) or rivals[title(step)] <= _MOST_SUBTITLES]


def _doubtful_merges(joins: list[Step]) -> Iterator[Doubt]:
    """The joins are made once more, to learn what each side was at the time."""
    sides, sizes = Partition[int](), dict[int, int]()
    for step in joins:
        first, second = sides.find(step.first.index), sides.find(step.second.index)
        counts = sizes.get(first, 1), sizes.get(second, 1)
        if step.finding.doubtful:
            yield _doubt(step, min(counts), merged=True)
        larger, smaller = (first, second) if counts[0] >= counts[1] else (second, first)
        sides.join(larger, smaller)
        sizes[larger] = sum(counts)


def _doubt(step: Step, moved: int, *, merged: bool) -> Doubt:
    return Doubt(merged, step.first.description, step.second.description, step.evidence, moved)
