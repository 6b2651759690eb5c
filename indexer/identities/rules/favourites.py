"""Joins a name to the only one, or by far the likeliest, of those that are spelt so."""

from collections import defaultdict

from indexer.identities.clusters import Cluster, by_filing, join, may_join, standing

_CLEAR_LEAD = 3
"""A favourite has so many times the records of all its namesakes together."""
_MOST_NAMESAKES = 50


def join_known(clusters: list[Cluster]) -> None:
    """For those with an id or dates: one file's id and another's, or an id and dates."""
    for namesakes in by_filing(cluster for cluster in clusters if not cluster.is_bare).values():
        for cluster in reversed(namesakes[:_MOST_NAMESAKES]):
            if cluster.merged_into or not cluster.records:
                continue
            others = [o for o in standing(namesakes) if o is not cluster and may_join(cluster, o)]
            others = [other for other in others if _fits(other, cluster) and _fits(cluster, other)]
            best, reason = _favourite(others)
            # Two that exclude each other must not both be taken for the same third.
            rivals = [
                o for o in standing(namesakes) if best and o is not best and may_join(best, o)
            ]
            if best and (
                _favourite(rivals)[0] is cluster
                or (best.records >= _CLEAR_LEAD * cluster.records and len(rivals) < 2)
            ):
                join(best, cluster, reason)


def place_bare_names(clusters: list[Cluster]) -> None:
    known = [cluster for cluster in clusters if not cluster.is_bare]
    if not known:
        return
    spelt, with_variant = by_filing(known), defaultdict(list)
    for cluster in known:
        for filing in cluster.other_filings():
            with_variant[filing].append(cluster)
    moves = []
    for bare in (cluster for cluster in clusters if cluster.is_bare):
        (filing,) = bare.filings
        namesakes = [c for c in spelt.get(filing) or with_variant[filing] if may_join(bare, c)]
        if namesakes:
            moves += _moves(bare, namesakes, filing)
    for target, moving, reason in moves:
        target.absorb(moving, *reason)


def _moves(
    bare: Cluster, namesakes: list[Cluster], filing: str
) -> list[tuple[Cluster, Cluster, tuple[str, ...]]]:
    moves = []
    is_dated = any(cluster.born for cluster in namesakes)
    for part in bare.parts:
        leaving: dict[tuple[Cluster, ...], list[int]] = defaultdict(list)
        for place, use in part.uses().items() if is_dated else ():
            leaving[tuple(c for c in namesakes if c.could_be_in(use))].append(place)
        for fitting, places in leaving.items() if is_dated else [(tuple(namesakes), [])]:
            best, reason = _favourite(list(fitting))
            if best is None or not (part.records and _may_stand_for(best, bare, filing)):
                continue
            moving = Cluster([part.give_up(places) if places else part.give_up_all()])
            is_variant = filing not in best.filings
            moves.append(
                (
                    best,
                    moving,
                    ("authority", *best.authorities[0].ids[:1]) if is_variant else (reason,),
                )
            )
    return moves


def _may_stand_for(known: Cluster, bare: Cluster, filing: str) -> bool:
    """A spelling that only a few of its records have does not draw in many others."""
    with_spelling = sum(part.records for part in known.parts if part.heading.filing == filing)
    is_its_name = 2 * with_spelling >= known.records or bool(known.authorities)
    return is_its_name or with_spelling >= bare.records


def _fits(dated: Cluster, other: Cluster) -> bool:
    return not dated.born or all(map(dated.could_be_in, other.uses()))


def _favourite(clusters: list[Cluster]) -> tuple[Cluster | None, str]:
    """`clusters` has the largest first."""
    if len(clusters) == 1:
        return clusters[0], "only"
    rest = sum(cluster.records for cluster in clusters[1:])
    if clusters and clusters[0].records >= max(_CLEAR_LEAD * rest, 1):
        return clusters[0], "favourite"
    return None, ""
