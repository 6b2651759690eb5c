"""Brings records together by the keys of the rules, and applies the overrides and the rules."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from indexer.grouping.clusters import Clusters
from indexer.grouping.compare.profile import KeyMaker, Profile
from indexer.grouping.overrides import Override, Overrides
from indexer.grouping.partition import Partition
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.order import RULES
from indexer.grouping.rules.rule import Context
from indexer.grouping.rules.volumes import with_free_volumes
from indexer.model.description import Description, RecordKey

MERGED_BY_HAND = Reason("merged_by_hand", "The library has merged them (overrides.toml, line {0}).")

_KEY_MAKERS = tuple(dict.fromkeys(make for rule in RULES for make in rule.keys))


def candidate_keys(descriptions: Iterable[Description]) -> list[set[str]]:
    """Each record's keys for all rules. Those that keys connect, even indirectly, are compared."""
    profiles = list(map(Profile, descriptions))
    by_maker = [list(map(make, profiles)) for make in _KEY_MAKERS]
    return [set().union(*filter(None, made)) for made in zip(*by_maker, strict=True)]


class _Keys:
    """The keys of some records. Each kind is made once, and only if it is asked for."""

    def __init__(self, profiles: list[Profile]) -> None:
        self.profiles = profiles
        self._made: dict[KeyMaker, list[tuple[int, str]]] = {}

    def made_by(self, make: KeyMaker) -> list[tuple[int, str]]:
        """Each key with the place of its record."""
        if make not in self._made:
            self._made[make] = [
                (place, key) for place, profile in enumerate(self.profiles) for key in make(profile)
            ]
        return self._made[make]

    def shared(self, makers: tuple[KeyMaker, ...]) -> dict[str, list[Profile]]:
        """The records under each key that several of them have."""
        first_with: dict[str, int] = {}
        places: dict[str, set[int]] = {}
        for make in makers:
            for place, key in self.made_by(make):
                if (first := first_with.setdefault(key, place)) != place:
                    places.setdefault(key, {first}).add(place)
        return {key: [self.profiles[p] for p in sorted(found)] for key, found in places.items()}


def clustered(
    descriptions: Sequence[Description], overrides: Overrides
) -> Iterator[tuple[Clusters, list[Override]]]:
    """Apply the rules to each connected group of records on its own, with its overrides."""
    profiles = [Profile(d) for d in sorted(descriptions, key=lambda description: description.key)]
    keys = _Keys(profiles)
    for members in _connected(profiles, keys, overrides):
        for index, profile in enumerate(members):
            profile.index = index
        entries = overrides.concerning(profile.description.key for profile in members)
        yield _with_needed_splits(members, keys, entries), entries


def _connected(profiles: list[Profile], keys: _Keys, overrides: Overrides) -> list[list[Profile]]:
    components: Partition[int] = Partition()
    first_with: dict[str, int] = {}
    for make in _KEY_MAKERS:
        if components.joins == len(profiles) - 1:
            return [profiles]
        for place, key in keys.made_by(make):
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


def _with_needed_splits(profiles: list[Profile], keys: _Keys, entries: list[Override]) -> Clusters:
    """A split that only confirms the rules must not loosen its records from their own works."""
    idle = [entry for entry in entries if entry.action == "split" and len(entry.records) > 1]
    if not idle:
        return _with_whole_merges(profiles, keys, entries)
    while True:
        waiting = set(idle)
        clusters = _with_whole_merges(profiles, keys, [e for e in entries if e not in waiting])
        by_key = {profile.description.key: profile for profile in clusters.profiles}
        named = {entry: [by_key[key] for key in entry.records if key in by_key] for entry in idle}
        idle = [e for e, some in named.items() if len(clusters.distinct(some)) == len(some)]
        if len(idle) == len(named):
            break
    for entry in idle:
        for profile in named[entry]:
            clusters.traits(profile).splits[entry.line] = None
    return clusters


def _with_whole_merges(profiles: list[Profile], keys: _Keys, entries: list[Override]) -> Clusters:
    """They come after the rules, which would keep from a merged pair all that contradicts it."""
    late = [entry for entry in entries if entry.whole]
    if not late:
        return _apply_rules(profiles, keys, entries)
    early = [entry for entry in entries if not entry.whole]
    splits = [entry for entry in entries if entry.action == "split"]
    while True:
        clusters = _apply_rules(profiles, keys, early)
        by_key = {profile.description.key: profile for profile in clusters.profiles}
        for merge in late:
            named = [by_key[key] for key in merge.records if key in by_key]
            if parting := _parting(clusters, by_key, named, splits):
                if parting in early or len(set(parting.records)) == 1:
                    # Both entries can only hold if the work comes apart.
                    late.remove(merge)
                    parting = replace(merge, whole=False)
                early.append(parting)
                break
            for other in named[1:]:
                clusters.unite(named[0], other, MERGED_BY_HAND.of(str(merge.line)))
        else:
            return clusters


def _parting(
    clusters: Clusters,
    by_key: dict[RecordKey, Profile],
    named: list[Profile],
    splits: list[Override],
) -> Override | None:
    """Where merging these works would undo a split: the split that takes its record out first."""
    works = {clusters.root(profile): profile.description.key for profile in named}
    for split in splits:
        roots = {key: clusters.root(by_key[key]) for key in split.records if key in by_key}
        if len(inside := [key for key, root in roots.items() if root in works]) > 1:
            return replace(split, records=(works[roots[inside[1]]], inside[1]))
    return None


def _apply_rules(profiles: list[Profile], keys: _Keys, entries: list[Override]) -> Clusters:
    if len(profiles) == 1:
        return Clusters(profiles)
    clusters = Clusters(with_free_volumes(profiles))
    if clusters.profiles != keys.profiles:
        # These are only some of the records, or volumes have been freed and have other keys now.
        keys = _Keys(clusters.profiles)
    _obey(clusters, entries)
    contexts: dict[tuple[KeyMaker, ...], Context] = {}
    for rule in RULES:
        if clusters.is_one_work:
            break
        if rule.keys not in contexts:
            contexts[rule.keys] = Context(clusters, keys.shared(rule.keys))
        if contexts[rule.keys].by_key:
            rule.join(contexts[rule.keys])
    return clusters


def _obey(clusters: Clusters, entries: list[Override]) -> None:
    if not entries:
        return
    by_key = {profile.description.key: profile for profile in clusters.profiles}
    for entry in entries:
        named = [by_key[key] for key in entry.records if key in by_key]
        if entry.action == "merge":
            for other in named[1:]:
                clusters.unite(named[0], other, MERGED_BY_HAND.of(str(entry.line)))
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
