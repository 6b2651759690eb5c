"""A set and its dependent volumes are one work, but for volumes that are known as works."""

from collections import defaultdict

from indexer.grouping import reasons
from indexer.grouping.clusters import Clusters, Reason
from indexer.grouping.compare.keys import record_names, set_keys, standard_numbers, title_keys
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.titles import ComparedTitle


def free_volumes(profiles: list[Profile]) -> dict[int, Profile]:
    """The volumes whose titles also occur outside their sets, each as a title of its own."""
    volumes = [profile for profile in profiles if profile.volume_titles]
    if not volumes:
        return {}
    known: set[tuple[str, str]] = set()
    for profile in profiles:
        if profile.title and not profile.in_set:
            for title in (profile.title, *profile.aliases):
                known.update(_handles(profile, title))
    # "Mechanik" in two textbooks is two works; a novel in two editions of "Werke" is one.
    collected_in = defaultdict(set)
    for volume in volumes:
        if volume.by_person and volume.own and volume.own.generic:
            for handle in _handles(volume, volume.volume_titles[0]):
                collected_in[handle].add(tuple(set_keys(volume)[:1]))
    known.update(handle for handle, sets in collected_in.items() if len(sets) > 1)
    freed = {}
    for volume in volumes:
        for title in volume.volume_titles:
            if not known.isdisjoint(_handles(volume, title)):
                freed[volume.index] = Profile(volume.description, as_title=title)
                freed[volume.index].index = volume.index
                break
    return freed


def _handles(profile: Profile, title: ComparedTitle) -> list[tuple[str, str]]:
    keys = standard_numbers(profile.description)
    if profile.by_person:
        keys += title_keys(profile, title)
    return [(key, title.key) for key in keys]


def join_sets(clusters: Clusters, volumes: list[Profile]) -> None:
    """Only a split keeps one of `volumes` out of its set."""
    if not volumes:
        return
    heads: dict[str, Profile] = {}
    for profile in clusters.profiles:
        for name in record_names(profile.description):
            heads.setdefault(name, profile)
    for profile in clusters.profiles:
        if (
            profile.in_set
            and not profile.in_set.ancestors
            and profile.index not in clusters.set_aside
        ):
            for key in set_keys(profile):
                heads.setdefault(key, profile)
    for volume in sorted(volumes, key=lambda volume: volume.index in clusters.set_aside):
        member = clusters.profiles[volume.index]
        reason = Reason(reasons.SAME_SET, (volume.own.text if volume.own else "",))
        keys = set_keys(volume)
        for key in keys[:1] if volume.in_set and volume.in_set.ancestors else keys:
            head = heads.setdefault(key, member)
            if clusters.root(head) == clusters.root(member):
                continue
            if split := clusters.traits(head).split_from(clusters.traits(member)):
                clusters.refuse(head, member, split.message, *split.values)
            else:
                clusters.unite(head, member, reason)
