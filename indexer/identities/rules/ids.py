"""Joins headings by their authority ids."""

from collections import defaultdict

from indexer.identities.clusters import (
    Cluster,
    are_split,
    by_filing,
    dates_conflict,
    join,
    standing,
)
from indexer.identities.stated import preferred_id

_STRAY_RATIO = 30
"""So many times more records must cite the other id."""


def join_by_id(clusters: list[Cluster]) -> None:
    citing = defaultdict(list)
    for cluster in clusters:
        for each in cluster.ids:
            citing[each].append(cluster)
    # The GND's come first, so that they can show where another file's id has been misplaced.
    for each in sorted(citing, key=lambda each: (not each.startswith("gnd:"), each)):
        first, *others = standing(citing[each])
        for other in others:
            if not (are_split(first, other) or _are_two_in_gnd(first, other)):
                first = join(first, other, "id", each)


def _are_two_in_gnd(one: Cluster, other: Cluster) -> bool:
    first, second = ({each for each in c.ids if each.startswith("gnd:")} for c in (one, other))
    is_unlike = one.filings.isdisjoint(other.filings) or dates_conflict(one, other)
    return bool(first and second) and first.isdisjoint(second) and is_unlike


def join_strays(clusters: list[Cluster]) -> None:
    """A second id without dates is mostly a doubled or undifferentiated authority record."""
    for namesakes in by_filing(cluster for cluster in clusters if not cluster.is_bare).values():
        first, *others = standing(namesakes)
        for other in others:
            is_known = any(not each.is_undifferentiated for each in other.authorities)
            if other.ids and not (other.is_dated or is_known or are_split(first, other)):
                if first.records >= _STRAY_RATIO * other.records:
                    first.absorb(other, "stray_id", preferred_id(sorted(other.ids)))
