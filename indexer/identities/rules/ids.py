"""Joins headings by their authority ids."""

from collections import defaultdict
from itertools import product, starmap
from math import inf

from rapidfuzz import fuzz

from indexer.identities.clusters import (
    NATIONAL_FILES,
    Cluster,
    are_split,
    by_filing,
    dates_conflict,
    file_of,
    join,
    standing,
)
from indexer.identities.spelling import family_of
from indexer.identities.stated import preferred_id

_LIKE_TITLE = 88
_MISPLACED_RATIO = 10
_STRAY_RATIO = 30
"""So many times more records must cite the other id."""


def drop_misplaced_ids(clusters: list[Cluster]) -> None:
    """One record that gives Vermont the id of Texas must not make one state of the two."""
    if not (shared := _citing(clusters)):
        return
    with_name = by_filing(clusters)
    misplaced = []
    for each, citing in shared.items():
        by_name = by_filing(citing)
        if len(by_name) < 2:
            continue
        weights = {name: _weight(found) for name, found in by_name.items()}
        known = {name for cluster in citing for name in cluster.other_filings()}
        for name in by_name.keys() - known:
            rivals = (other for other in by_name if not _are_alike(name, other))
            if any(weights[other] >= weights[name] for other in rivals) and _is_anothers(
                with_name[name], each, weights[name]
            ):
                misplaced += [
                    (cluster, each) for cluster in by_name[name] if not cluster.is_decided
                ]
    for cluster, each in misplaced:
        cluster.ids.discard(each)


def _weight(clusters: list[Cluster]) -> float:
    return inf if any(c.authorities for c in clusters) else sum(c.records for c in clusters)


def _are_alike(name: str, other: str) -> bool:
    is_cut = any(
        f"{longer} ".startswith(f"{shorter} ") for shorter, longer in ((name, other), (other, name))
    )
    return is_cut or family_of(name) == family_of(other) or fuzz.ratio(name, other) >= _LIKE_TITLE


def _is_anothers(namesakes: list[Cluster], cited: str, citations: float) -> bool:
    """Whether the name mostly has another id of that file, or nearly always lacks this one."""
    others = [cluster for cluster in namesakes if cited not in cluster.ids]
    with_other_id = [c for c in others if file_of(cited) in map(file_of, c.ids)]
    return (
        _weight(with_other_id) > citations
        or sum(c.records for c in others) >= _MISPLACED_RATIO * citations
    )


def _citing(clusters: list[Cluster]) -> dict[str, list[Cluster]]:
    """For each id that several cite."""
    citing = defaultdict(list)
    for cluster in clusters:
        for each in cluster.ids:
            citing[each].append(cluster)
    return {each: found for each, found in citing.items() if len(found) > 1}


def join_by_id(clusters: list[Cluster]) -> None:
    citing = _citing(clusters)
    # The national files come first, so that they can show where another id has been misplaced.
    for each in sorted(citing, key=lambda each: (file_of(each) not in NATIONAL_FILES, each)):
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
    return is_unlike and shared_file != "gnd" and not parted.isdisjoint(NATIONAL_FILES)


def join_strays(clusters: list[Cluster]) -> None:
    """A second id without dates is mostly a doubled or undifferentiated authority record."""
    for namesakes in by_filing(cluster for cluster in clusters if not cluster.is_bare).values():
        first, *others = standing(namesakes)
        for other in others:
            is_known = any(not each.is_undifferentiated for each in other.authorities)
            is_rare = other.ids and first.records >= _STRAY_RATIO * other.records > 0
            is_known |= not other.filings <= first.filings
            if is_rare and not (other.is_dated or is_known or are_split(first, other)):
                first.absorb(other, "stray_id", preferred_id(sorted(other.ids)))
