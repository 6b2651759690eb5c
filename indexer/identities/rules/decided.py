"""Carries out the librarian's overrides, before any rule."""

from collections.abc import Sequence

from indexer.identities.clusters import Cluster, join, standing
from indexer.identities.overrides import HeadingOverride, is_named


def apply_overrides(clusters: list[Cluster], overrides: Sequence[HeadingOverride]) -> None:
    """A heading that is named in only some of its records adds a cluster."""
    for place, override in enumerate(overrides):
        sides = [_named(clusters, override, key) for key in override.keys]
        if override.records is not None:
            rest, sides[0] = sides[0], _taken_out(sides[0], place)
            clusters += sides[0]
            if override.action == "split":
                sides.append(rest)
        if override.action == "merge":
            _merge([cluster for side in sides for cluster in side])
            continue
        for number, side in enumerate(sides):
            if number < len(override.keys):
                _merge(side)
            for cluster in standing(side):
                cluster.sides.add((place, number))
                cluster.is_alone |= number == 0 and len(override.keys) == 1


def _named(clusters: list[Cluster], override: HeadingOverride, key: str) -> list[Cluster]:
    return [
        cluster
        for cluster in standing(clusters)
        if any(h.kind == override.kind and is_named(h, key) for h in cluster.headings())
    ]


def _taken_out(clusters: list[Cluster], place: int) -> list[Cluster]:
    """The ids and dates that these records state may be the very mistake, so they do not count."""
    taken = []
    for part in (part for cluster in clusters for part in cluster.parts):
        if named := [at for at, use in part.uses().items() if place in use.overrides]:
            cluster = Cluster([part.give_up(named)])
            cluster.ids, cluster.born, cluster.died = set(), set(), set()
            taken.append(cluster)
    return taken


def _merge(clusters: list[Cluster]) -> None:
    first, *others = standing(clusters) or [Cluster()]
    for other in others:
        first = join(first, other, "override")
    first.is_decided = True
