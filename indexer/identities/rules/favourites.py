"""Joins a name to the only one, or by far the likeliest, of those that are spelt so."""

from collections import defaultdict

from indexer.identities.clusters import Cluster, by_filing, join, may_join, standing
from indexer.identities.spelling import is_common, lacks_its_place, spelt

_CLEAR_LEAD = 3
"""A favourite has so many times the records of all its namesakes together."""
_WELL_KNOWN = 5
"""So many records make one the likely bearer even of a common name."""
_MOST_NAMESAKES = 50


def join_known(clusters: list[Cluster]) -> None:
    """For those with an id or dates: one file's id and another's, or an id and dates."""
    for namesakes in by_filing(cluster for cluster in clusters if not cluster.is_bare).values():
        for cluster in reversed(namesakes[1:_MOST_NAMESAKES]):
            # What a librarian has split off is not to fall to the next namesake for want of rivals.
            if cluster.merged_into or cluster.sides:
                continue
            best, reason = _favourite(_partners(cluster, namesakes))
            if best is None or (best.sides and not (best.ids or best.is_dated)):
                continue
            if not _is_plausible(best, cluster):
                continue
            # Two that exclude each other must not both be taken for the same third.
            rivals = [each for each in _partners(best, namesakes) if not may_join(each, cluster)]
            if cluster.records >= _CLEAR_LEAD * sum(r.records for r in rivals if r is not cluster):
                join(best, cluster, reason)


def _partners(cluster: Cluster, namesakes: list[Cluster]) -> list[Cluster]:
    others = (each for each in standing(namesakes[:_MOST_NAMESAKES]) if each is not cluster)
    return [o for o in others if may_join(cluster, o) and _fits(o, cluster) and _fits(cluster, o)]


def _is_plausible(known: Cluster, other: Cluster) -> bool:
    """One book by a Hans Müller says little of the next, and many by a Herta Müller say much."""
    if next(other.headings()).type == "body" and any(map(lacks_its_place, other.filings)):
        return False
    is_famous = known.records >= _WELL_KNOWN
    is_qualified = known.qualifiers & other.qualifiers or known.fuller_forms & other.fuller_forms
    return bool(is_famous or is_qualified) or not any(map(is_common, known.filings & other.filings))


def place_bare_names(clusters: list[Cluster]) -> None:
    known = [cluster for cluster in clusters if not cluster.is_bare]
    if not known:
        return
    with_name, with_variant = by_filing(known), defaultdict(list)
    for cluster in known:
        for filing in cluster.other_filings():
            with_variant[filing].append(cluster)
    moves = []
    for bare in (cluster for cluster in clusters if cluster.is_bare):
        (filing,) = bare.filings
        namesakes = [c for c in with_name.get(filing) or with_variant[filing] if may_join(bare, c)]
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
    with_spelling = sum(
        part.records for part in known.parts if spelt(part.heading.filing) == filing
    )
    is_its_name = 2 * with_spelling >= known.records or bool(known.authorities)
    return _is_plausible(known, bare) and (
        is_its_name or _CLEAR_LEAD * with_spelling >= bare.records
    )


def _fits(dated: Cluster, other: Cluster) -> bool:
    return not dated.born or all(map(dated.could_be_in, other.uses()))


def _favourite(clusters: list[Cluster]) -> tuple[Cluster | None, str]:
    """`clusters` has the largest first. Those that might be the same as it are no rivals."""
    if not clusters:
        return None, ""
    first, *others = clusters
    rivals = [other for other in others if not may_join(first, other)]
    if not rivals:
        return first, "only"
    # To take a body for its predecessor does less harm than to give a person another's book.
    rest = sum(cluster.records for cluster in rivals)
    is_clear = first.records >= max(_CLEAR_LEAD * rest if first.is_person else rest + 1, 1)
    return (first, "favourite") if is_clear else (None, "")
