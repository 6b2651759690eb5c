"""A set and its dependent volumes are one work."""

from indexer.grouping.compare.corroboration import publisher
from indexer.grouping.compare.keys import (
    record_names,
)
from indexer.grouping.compare.profile import Profile
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.rule import Context, Rule
from indexer.linking.members import spellings

SAME_SET = Reason("same_set", "Both belong to the multi-volume work “{0}”.")


def set_keys(profile: Profile) -> list[str]:
    """The names of the set of which the record is a dependent volume."""
    part_of, source = profile.in_set, profile.description.record.source
    if part_of is None:
        return []
    keys = [str(key) for key in part_of.ancestors[:1]]
    keys += [name for target in part_of.targets for name in spellings(source, target)]
    if part_of.stand_in and part_of.stand_in.record.id:
        keys.append(f"{source}:{part_of.stand_in.record.id}")
    if not keys and profile.own:
        issuer = publisher(profile.description)
        if profile.creator or issuer or not profile.own.generic:
            keys.append(
                f"set|{source}|{profile.name.key}{profile.name.forenames}|{issuer}|{profile.own.key}"
            )
    return keys


def _join(context: Context) -> None:
    join_to_sets(context, [profile for profile in context.candidates if profile.in_set])


def join_to_sets(context: Context, volumes: list[Profile]) -> None:
    """Only a split keeps one of `volumes` out of its set."""
    if not volumes:
        return
    clusters = context.clusters
    heads: dict[str, Profile] = {}
    for profile in context.candidates:
        for name in record_names(profile):
            heads.setdefault(name, profile)
    for profile in context.candidates:
        if (
            profile.in_set
            and not profile.in_set.ancestors
            and profile.index not in clusters.set_aside
        ):
            for key in set_keys(profile):
                heads.setdefault(key, profile)
    for volume in sorted(volumes, key=lambda volume: volume.index in clusters.set_aside):
        member = clusters.profiles[volume.index]
        finding = SAME_SET.of(volume.own.text if volume.own else "")
        keys = set_keys(volume)
        for key in keys[:1] if volume.in_set and volume.in_set.ancestors else keys:
            head = heads.setdefault(key, member)
            if clusters.root(head) == clusters.root(member):
                continue
            if split := clusters.traits(head).split_from(clusters.traits(member)):
                clusters.refuse(head, member, split)
            else:
                clusters.unite(head, member, finding)


RULE = Rule(
    name="Set",
    summary="A multi-volume set and its dependent volumes are one work.",
    keys=(record_names, set_keys),
    join=_join,
    reasons=(SAME_SET,),
)
