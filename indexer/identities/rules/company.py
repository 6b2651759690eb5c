"""Joins like names by what else their records have in common: a work, a co-author, a series."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import combinations, product, starmap

from indexer.identities.clusters import (
    Cluster,
    are_split,
    dates_conflict,
    ids_conflict,
    join,
    may_join,
    qualifiers_conflict,
    standing,
)
from indexer.identities.context import Use
from indexer.identities.spelling import family_of, is_common, may_be_one

Clue = tuple[str, int]

_WEIGHTS = {"work": 8, "person": 4, "series": 2, "issuer": 1}
_SURE = ("work", "person")
"""The clues that count for names that are not spelt alike."""
_MOST_SHARING = 8
"""A clue that more namesakes share tells nothing."""
_SMALL_FAMILY = 12
"""To compare so many names in pairs is quicker than to read their clues."""
_ROUNDS = 2
_STRAY_RATIO = 5


def join_known(clusters: list[Cluster]) -> None:
    """For those that have an id or dates."""
    for family in _families(cluster for cluster in clusters if not cluster.is_bare):
        _join_sharing(family)


def join_bare_names(clusters: list[Cluster]) -> None:
    for family in _families(cluster for cluster in clusters if cluster.is_bare):
        _join_sharing(family)


def place_bare_names(clusters: list[Cluster]) -> None:
    """Record by record, since a bare name may mean one person here and another there."""
    for family in _families(clusters):
        known = [cluster for cluster in family if not cluster.is_bare and cluster.records]
        bare = [cluster for cluster in family if cluster.is_bare]
        if len(known) == 1 and not known[0].is_person:
            # Without a rival, the same spelling needs no clue.
            bare = [cluster for cluster in bare if cluster.filings.isdisjoint(known[0].filings)]
        if len(family) <= _SMALL_FAMILY and not any(map(_may_be_alike, product(bare, known))):
            continue
        for _ in range(_ROUNDS if known and bare else 0):
            with_clue = _by_clue(known)
            moves = [move for cluster in bare for move in _moves(cluster, with_clue)]
            for target, moving, reason in moves:
                target.absorb(moving, reason)
            if not moves:
                break


def _families(clusters: Iterable[Cluster]) -> Iterator[list[Cluster]]:
    families = defaultdict(list)
    for cluster in clusters:
        for family in set(map(family_of, cluster.filings)):
            families[family].append(cluster)
    for family in sorted(families):
        if len(families[family]) > 1 and len(members := standing(families[family])) > 1:
            yield members


def _clues(use: Use, *, of_person: bool) -> Iterator[Clue]:
    """The name of a subject or series is no more the same for standing beside the same person."""
    for each in use.works:
        yield "work", each
    for each in use.issuers:
        yield "issuer", each
    if of_person:
        for each in use.persons:
            yield "person", each
        for each in use.series:
            yield "series", each


def _by_clue(clusters: list[Cluster]) -> dict[Clue, list[Cluster]]:
    found = defaultdict(list)
    for cluster in clusters:
        is_person = cluster.is_person
        for clue in {clue for use in cluster.uses() for clue in _clues(use, of_person=is_person)}:
            found[clue].append(cluster)
    return found


def _join_sharing(family: list[Cluster]) -> None:
    if len(family) <= _SMALL_FAMILY and not any(map(_may_be_alike, combinations(family, 2))):
        return
    with_clue = _by_clue(family)
    ranks = {cluster: place for place, cluster in enumerate(family)}
    # The namesakes in one record share all its clues.
    sorts_of = defaultdict(set)
    for (sort, _), sharing in with_clue.items():
        if 1 < len(sharing) <= _MOST_SHARING:
            sorts_of[tuple(sharing)].add(sort)
    pairs = {
        (-_WEIGHTS[sort], sort, ranks[one], ranks[other])
        for sharing, sorts in sorts_of.items()
        for one, other in filter(_may_be_alike, combinations(sharing, 2))
        for sort in sorts
    }
    for _, sort, first, second in sorted(pairs):
        one, other = family[first].current, family[second].current
        if one is not other and _are_one(one, other, sort, with_clue):
            join(one, other, sort)


def _may_be_alike(pair: tuple[Cluster, Cluster]) -> bool:
    forms = product(*(each.filings | each.fuller_forms for each in pair))
    return any(starmap(may_be_one, forms))


def _are_one(one: Cluster, other: Cluster, sort: str, with_clue: dict[Clue, list[Cluster]]) -> bool:
    if are_split(one, other) or dates_conflict(one, other) or qualifiers_conflict(one, other):
        return False
    is_spelt_alike = not one.filings.isdisjoint(other.filings)
    are_persons = one.is_person and other.is_person
    if ids_conflict(one, other):
        # Cataloguers link one author now to this record and now to that, and files have doubles.
        is_telling = sort in _SURE or not any(map(is_common, one.filings))
        is_vouched_for = bool(one.authorities and other.authorities)
        return are_persons and is_spelt_alike and is_telling and not is_vouched_for
    if sort not in _SURE:
        return are_persons and is_spelt_alike
    if is_spelt_alike or not are_persons:
        return is_spelt_alike
    are_co_authors = any(
        other in (each.current for each in with_clue.get(("person", own), ()))
        for own in {use.own for use in one.uses()}
    )
    return may_be_one(one.fullest_filing, other.fullest_filing) and not are_co_authors


def _moves(
    bare: Cluster, with_clue: dict[Clue, list[Cluster]]
) -> Iterator[tuple[Cluster, Cluster, str]]:
    """Takes out of `bare` the uses that point to one of the others."""
    (filing,) = bare.filings
    is_person = bare.is_person

    @cache
    def sorts_for(known: Cluster) -> Collection[str]:
        if not may_join(bare, known):
            return ()
        if filing in known.filings:
            return _WEIGHTS
        is_alike = is_person and known.is_person and may_be_one(filing, known.fullest_filing)
        return _SURE if is_alike else ()

    @cache
    def names_of(known: Cluster) -> set[int]:
        return {use.own for use in known.uses()}

    for part in bare.parts:
        leaving = defaultdict(list)
        for place, use in part.uses().items():
            shared: dict[Cluster, set[str]] = defaultdict(set)
            for clue in _clues(use, of_person=is_person):
                for known in with_clue.get(clue, ()):
                    if clue[0] in sorts_for(known) and known.could_be_in(use):
                        shared[known].add(clue[0])
            scores = Counter({
                known: sum(map(_WEIGHTS.__getitem__, sorts))
                for known, sorts in shared.items()
                if filing in known.filings or use.persons.isdisjoint(names_of(known))
            })  # fmt: skip
            if best := _clear_winner(scores):
                leaving[best, max(shared[best], key=_WEIGHTS.__getitem__)].append(place)
        for (known, sort), places in leaving.items():
            yield known, Cluster([part.give_up(places)]), sort


def _clear_winner(scores: Counter[Cluster]) -> Cluster | None:
    """Of equals, one with far more records; a namesake's record may be a wrongly linked one."""
    best = [cluster for cluster in scores if scores[cluster] == max(scores.values())]
    best.sort(key=lambda cluster: -cluster.records)
    is_clear = best and all(best[0].records >= _STRAY_RATIO * other.records for other in best[1:])
    return best[0] if is_clear else None
