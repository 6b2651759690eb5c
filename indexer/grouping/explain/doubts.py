"""The merges and the near misses that deserve a librarian's look."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence

from indexer.grouping.clustering import clustered
from indexer.grouping.clusters import UNDECIDED, Step
from indexer.grouping.compare.traits import (
    NAMESAKES,
    OTHER_CREATORS,
    OTHER_ORIGINALS,
    OTHER_WORK_IDS,
)
from indexer.grouping.overrides import Action, Overrides
from indexer.grouping.rules.links import LINK_CONTRADICTED
from indexer.grouping.rules.second_titles import OTHER_LANGUAGES, TOO_FEW_WITNESSES
from indexer.grouping.rules.subtitle_groups import OTHER_SUBTITLES
from indexer.model.description import Description, RecordKey, Value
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
    evidence: tuple[Evidence, ...]
    override: str
    """The entry for overrides.toml that decides it the other way."""


def review(descriptions: Sequence[Description], overrides: Overrides) -> list[Doubt]:
    """The doubtful merges and the near misses, less those that an override has settled."""
    if len(descriptions) < 2:
        return []
    doubts = []
    for clusters, _ in clustered(descriptions, overrides):
        doubts += [_doubt(step, merged=True) for step in clusters.joins if step.finding.doubtful]
        misses: dict[frozenset[int], Step] = {}
        for step in _without_series_titles(clusters.refusals):
            roots = frozenset((clusters.root(step.first), clusters.root(step.second)))
            is_split = clusters.traits(step.first).split_from(clusters.traits(step.second))
            if len(roots) == 2 and step.finding.reason in _NEAR_MISSES and not is_split:
                misses.setdefault(roots, step)
        doubts += [_doubt(step, merged=False) for step in misses.values()]
    return sorted(doubts, key=lambda doubt: (doubt.first.key, doubt.second.key))


def _without_series_titles(refusals: list[Step]) -> list[Step]:
    """A title with dozens of subtitles, one for each county, heads that many works."""

    def title(step: Step) -> str:
        by_subtitle = step.finding.reason == OTHER_SUBTITLES
        return step.second.own.key if by_subtitle and step.second.own else ""

    rivals = Counter(title for title, _ in {(title(s), s.second.index) for s in refusals})
    return [step for step in refusals if not title(step) or rivals[title(step)] <= _MOST_SUBTITLES]


def _doubt(step: Step, *, merged: bool) -> Doubt:
    first, second = step.first.description, step.second.description
    override = _entry_text("split" if merged else "merge", (first.key, second.key))
    return Doubt(merged, first, second, (step.evidence,), override)


def _entry_text(action: Action, records: Iterable[RecordKey]) -> str:
    """A merge or split, ready to paste into the file."""
    names = json.dumps([str(key) for key in records], ensure_ascii=False)
    return f"[[{action}]]\nrecords = {names}\n"
