"""The rules in their order: the surest evidence first, so that it can veto the weaker."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from indexer.grouping import by_number, by_set, by_title, by_witness, reasons
from indexer.grouping.clusters import Clusters, Reason
from indexer.grouping.compare.keys import keys_of
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.title_groups import title_circles, wording_circles
from indexer.grouping.overrides import Override, Overrides
from indexer.grouping.partition import Partition
from indexer.model.description import Description


def clustered(
    descriptions: Sequence[Description], overrides: Overrides
) -> Iterator[tuple[Clusters, list[Override]]]:
    """Apply the rules to each connected group of records on its own, with its overrides."""
    profiles = [Profile(d) for d in sorted(descriptions, key=lambda description: description.key)]
    for members in _connected(profiles, overrides):
        for index, profile in enumerate(members):
            profile.index = index
        entries = overrides.concerning(profile.description.key for profile in members)
        yield _apply_rules(members, entries), entries


def _connected(profiles: list[Profile], overrides: Overrides) -> list[list[Profile]]:
    if len(profiles) == 1:
        return [profiles]
    components: Partition[int] = Partition()
    first_with: dict[str, int] = {}
    for place, profile in enumerate(profiles):
        for key in keys_of(profile):
            if (first := first_with.setdefault(key, place)) != place:
                components.join(first, place)
    if overrides.entries:
        places = {profile.description.key: place for place, profile in enumerate(profiles)}
        for entry in overrides.concerning(places):
            components.join_all(places[key] for key in entry.records if key in places)
    found = defaultdict(list)
    for place, profile in enumerate(profiles):
        found[components.find(place)].append(profile)
    return list(found.values())


def _apply_rules(read: list[Profile], entries: list[Override]) -> Clusters:
    if len(read) == 1:
        return Clusters(read)
    freed = by_set.free_volumes(read)
    profiles = [freed.get(profile.index, profile) for profile in read]
    clusters = Clusters(profiles)
    _obey(clusters, entries)
    by_set.join_sets(clusters, [profile for profile in profiles if profile.in_set])
    by_number.join_by_work_id(clusters)
    circles = title_circles(profiles)
    # An omnibus often bears the title of one of its works, so those works are formed first.
    first_circles = [circle.without_omnibuses() for circle in circles]
    for circle in first_circles:
        by_title.join_holders(clusters, circle)
    if len(clusters.joins) < len(profiles) - 1:
        for circle in first_circles:
            by_witness.follow_witnesses(clusters, circle)
        for circle, first in zip(circles, first_circles, strict=True):
            if len(circle.holders) > len(first.holders):
                by_title.join_holders(clusters, circle)
        for circle in wording_circles(profiles):
            by_title.join_holders(clusters, circle, by_subtitle=False)
        by_witness.follow_near_titles(clusters)
        by_witness.join_selections(clusters)
        by_number.join_by_standard_number(clusters)
        by_number.join_by_link(clusters)
        by_set.join_sets(clusters, [read[i] for i in freed if clusters.size(profiles[i]) == 1])
    return clusters


def _obey(clusters: Clusters, entries: list[Override]) -> None:
    if not entries:
        return
    by_key = {profile.description.key: profile for profile in clusters.profiles}
    for entry in entries:
        named = [by_key[key] for key in entry.records if key in by_key]
        if entry.action == "merge":
            for other in named[1:]:
                clusters.unite(named[0], other, Reason(reasons.MERGED_BY_HAND, (str(entry.line),)))
        elif entry.action == "split" and len(entry.records) == 1:
            clusters.traits(named[0]).alone = entry.line
            clusters.set_aside.add(named[0].index)
        elif entry.action == "split":
            for profile in named:
                clusters.traits(profile).splits[entry.line] = None
            clusters.set_aside.update(profile.index for profile in named[1:])
    # What is merged with a record that a split takes out goes with it.
    taken_out = {clusters.root(clusters.profiles[index]) for index in clusters.set_aside}
    clusters.set_aside.update(p.index for p in clusters.profiles if clusters.root(p) in taken_out)
