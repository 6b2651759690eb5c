"""Decides which of some connected headings are one."""

from collections.abc import Sequence

from indexer.identities.clusters import Cluster, Part, standing
from indexer.identities.entries import entries_of
from indexer.identities.overrides import HeadingOverride
from indexer.identities.result import Candidate, Entry, Member, Resolved
from indexer.identities.rules.decided import apply_overrides
from indexer.identities.rules.order import RULES
from indexer.model.authority import Authority


def resolve(
    candidates: Sequence[Candidate],
    authorities: Sequence[Authority] = (),
    overrides: Sequence[HeadingOverride] = (),
) -> Resolved:
    """The result depends on the order of neither the candidates, their uses nor the authorities."""
    if len(candidates) == 1 and not (authorities or overrides or candidates[0].heading.ids[1:]):
        return Resolved([_alone(candidates[0])], [0])
    clusters = [Cluster([Part(place, each)]) for place, each in enumerate(candidates)]
    clusters += [Cluster(authority=authority) for authority in authorities]
    apply_overrides(clusters, overrides)
    for rule in RULES:
        if len(clusters := standing(clusters)) < 2:
            break
        rule.join(clusters)
    used = [cluster for cluster in standing(clusters) if cluster.records]
    return Resolved(entries_of(used), _places(candidates, used))


def _alone(candidate: Candidate) -> Entry:
    """Most headings have no other to be compared with."""
    heading = candidate.heading
    variants = tuple(sorted({*heading.variants} - {heading.label})) if heading.variants else ()
    member = Member(heading, candidate.records)
    return Entry(heading.kind, heading.type, heading.by_itself, (member,), heading.ids, variants)


def _places(candidates: Sequence[Candidate], clusters: list[Cluster]) -> list[int | list[int]]:
    whole: dict[int, int] = {}
    divided: dict[int, list[int]] = {}
    for place, cluster in enumerate(clusters):
        for part in cluster.parts:
            if part.chosen is None:
                whole[part.place] = place
            for use in part.chosen or ():
                if part.place not in divided:
                    divided[part.place] = [0] * part.candidate.records
                divided[part.place][use] = place
    return [whole[n] if n in whole else divided[n] for n in range(len(candidates))]
