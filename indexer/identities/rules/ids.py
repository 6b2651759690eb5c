"""Joins headings by their authority ids."""

from collections import defaultdict
from itertools import product, starmap

from rapidfuzz import fuzz

from indexer.identities.clusters import (
    Cluster,
    are_split,
    by_filing,
    dates_conflict,
    file_of,
    join,
    standing,
)
from indexer.identities.stated import preferred_id

_NATIONAL_FILES = ("gnd", "lcnaf")
_LIKE_TITLE = 88
_STRAY_RATIO = 30
"""So many times more records must cite the other id."""


def join_by_id(clusters: list[Cluster]) -> None:
    citing = defaultdict(list)
    for cluster in clusters:
        for each in cluster.ids:
            citing[each].append(cluster)
    # The national files come first, so that they can show where another id has been misplaced.
    for each in sorted(citing, key=lambda each: (file_of(each) not in _NATIONAL_FILES, each)):
        first, *others = standing(citing[each])
        for other in others:
            if not (are_split(first, other) or _are_two(first, other, file_of(each))):
                first = join(first, other, "id", each)


def _are_two(one: Cluster, other: Cluster, shared_file: str) -> bool:
    """A pseudonym and its bearer, for one, have two records in the GND and often one ISNI."""
    if shared_file == "issn":
        # A subseries often bears the ISSN of its main series.
        return (
            max(starmap(fuzz.ratio, product(one.filings, other.filings)), default=0) < _LIKE_TITLE
        )
    files = {file_of(each) for each in one.ids} & {file_of(each) for each in other.ids}
    parted = files - {file_of(each) for each in one.ids & other.ids}
    is_unlike = one.filings.isdisjoint(other.filings) or dates_conflict(one, other)
    return is_unlike and shared_file != "gnd" and not parted.isdisjoint(_NATIONAL_FILES)


def join_strays(clusters: list[Cluster]) -> None:
    """A second id without dates is mostly a doubled or undifferentiated authority record."""
    for namesakes in by_filing(cluster for cluster in clusters if not cluster.is_bare).values():
        first, *others = standing(namesakes)
        for other in others:
            is_known = any(not each.is_undifferentiated for each in other.authorities)
            is_rare = other.ids and first.records >= _STRAY_RATIO * other.records > 0
            if is_rare and not (other.is_dated or is_known or are_split(first, other)):
                first.absorb(other, "stray_id", preferred_id(sorted(other.ids)))
