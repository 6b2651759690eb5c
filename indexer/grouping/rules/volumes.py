"""A volume with a title of its own belongs to the work of that title, and else to its set."""

from collections import defaultdict

from indexer.grouping.compare.keys import (
    record_names,
    standard_numbers,
    title_keys,
    work_title_keys,
)
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.titles import ComparedTitle
from indexer.grouping.rules.numbers import number_keys, own_number_keys
from indexer.grouping.rules.rule import Context, Rule
from indexer.grouping.rules.sets import SAME_SET, join_to_sets, set_keys


def with_free_volumes(profiles: list[Profile]) -> list[Profile]:
    """Read each volume whose title also occurs outside its set as a title of its own."""
    volumes = [profile for profile in profiles if profile.volume_titles]
    if not volumes:
        return profiles
    known: set[tuple[str, str]] = set()
    for profile in profiles:
        if profile.title and not profile.in_set:
            for title in (profile.title, *profile.aliases):
                known.update(_title_signs(profile, title))
    # "Mechanik" in two textbooks is two works; a novel in two editions of "Werke" is one.
    collected_in = defaultdict(set)
    for volume in volumes:
        if volume.by_person and volume.own and volume.own.generic:
            for sign in _title_signs(volume, volume.volume_titles[0]):
                collected_in[sign].add(tuple(set_keys(volume)[:1]))
    known.update(sign for sign, sets in collected_in.items() if len(sets) > 1)
    freed = list(profiles)
    for volume in volumes:
        for title in volume.volume_titles:
            if not known.isdisjoint(_title_signs(volume, title)):
                freed[volume.index] = volume.freed(title)
                break
    return freed


def _title_signs(profile: Profile, title: ComparedTitle) -> list[tuple[str, str]]:
    keys = standard_numbers(profile.description)
    if profile.by_person:
        keys += title_keys(profile, title)
    return [(key, title.key) for key in keys]


def _volume_keys(profile: Profile) -> list[str]:
    if profile.as_volume:
        return set_keys(profile.as_volume)
    if not profile.volume_titles:
        return []
    keys = [key for title in profile.volume_titles for key in title_keys(profile, title)]
    return keys + number_keys(profile, profile.volume_titles[0])


def _return_to_sets(context: Context) -> None:
    strays = [
        profile.as_volume
        for profile in context.candidates
        if profile.as_volume and context.clusters.size(profile) == 1
    ]
    join_to_sets(context, strays)


RULE = Rule(
    name="Volume with its own title",
    summary="If the title of a volume also occurs outside its set, the rules above treat the"
    " volume as a book of that title. If none of them joins it to anything, it returns to its"
    " set.",
    keys=(_volume_keys, work_title_keys, own_number_keys, record_names, set_keys),
    join=_return_to_sets,
    reasons=(SAME_SET,),
)
