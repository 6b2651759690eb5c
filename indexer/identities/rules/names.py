"""Joins headings by their names and dates."""

from collections import defaultdict

from indexer.identities.clusters import (
    Cluster,
    are_split,
    by_filing,
    dates_conflict,
    ids_conflict,
    join,
    standing,
)
from indexer.identities.spelling import family_of, may_be_one


def join_by_dates(clusters: list[Cluster]) -> None:
    """The same spelling comes first, then an authority record's variant, then a like spelling."""
    dated = [cluster for cluster in clusters if cluster.is_dated]
    for step in ("same", "variant", "like") if len(dated) > 1 else ():
        alike = defaultdict(list)
        for cluster in standing(dated):
            for name in _names(cluster, step):
                for year in (*cluster.born, *(-year for year in cluster.died)):
                    alike[name, year].append(cluster)
        for key in sorted(alike):
            first, *others = standing(alike[key])
            for other in others:
                if reason := _reason(first, other, step):
                    first = join(first, other, *reason)


def _names(cluster: Cluster, step: str) -> set[str]:
    if step == "like":
        return set(map(family_of, cluster.filings))
    return cluster.filings | cluster.other_filings() if step == "variant" else cluster.filings


def _reason(one: Cluster, other: Cluster, step: str) -> tuple[str, ...]:
    if are_split(one, other) or dates_conflict(one, other):
        return ()
    if ids_conflict(one, other):
        # Files have doubles; but two records that are both at hand are taken at their word.
        is_double = step == "same" and not (one.authorities and other.authorities)
        return ("dates",) if is_double else ()
    if step == "variant":
        records = one.authorities + other.authorities
        return ("authority", *records[0].ids[:1]) if records else ()
    return (
        ("dates",) if may_be_one(one.fullest_filing, other.fullest_filing) or step == "same" else ()
    )


def pool_bare_names(clusters: list[Cluster]) -> None:
    """Until something tells them apart, the bearers of one bare name are one."""
    for first, *others in by_filing(cluster for cluster in clusters if cluster.is_bare).values():
        for other in others:
            if not are_split(first, other):
                first.absorb(other)
