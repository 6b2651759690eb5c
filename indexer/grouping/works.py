"""Descriptions to works."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from indexer.grouping.clustering import clustered
from indexer.grouping.clusters import Clusters
from indexer.grouping.compare.profile import Profile
from indexer.grouping.distinctions import distinctions, may_have_distinctions, told_apart
from indexer.grouping.editions import editions_of
from indexer.grouping.expressions import expressions_of, version_of
from indexer.grouping.heading import heading_creators, heading_title, is_plain, with_override
from indexer.grouping.overrides import Override, Overrides
from indexer.grouping.result import GroupedEdition, GroupedExpression, GroupedWork
from indexer.model.description import Agent, Description, RecordKey, Title


def group(descriptions: Sequence[Description], overrides: Overrides) -> list[GroupedWork]:
    """Sort linked records into works, in the order of each work's first record key."""
    if len(descriptions) == 1 and not (
        overrides.entries and overrides.concerning([descriptions[0].key])
    ):
        return [_lone_work(descriptions[0])]
    return by_all_rules(descriptions, overrides)


def _lone_work(description: Description) -> GroupedWork:
    """Most records share no key with another, so no rule has anything to say about them."""
    title, creators = description.manifestation.title, description.work.creators
    expressions = (GroupedExpression(version_of(description), (GroupedEdition((description,)),)),)
    if title is not None and is_plain(description) and not may_have_distinctions(description):
        return GroupedWork(title, creators, expressions)
    profiles = [Profile(description)]
    title = heading_title(profiles)
    return GroupedWork(title, creators, expressions, _ids(profiles), (), distinctions(profiles))


def by_all_rules(descriptions: Sequence[Description], overrides: Overrides) -> list[GroupedWork]:
    works = [
        keyed
        for clusters, entries in clustered(descriptions, overrides)
        for keyed in _works(clusters, entries)
    ]
    return [work for _, work in sorted(works, key=lambda keyed: keyed[0])]


def _works(clusters: Clusters, entries: list[Override]) -> Iterator[tuple[RecordKey, GroupedWork]]:
    members, evidence = defaultdict(list), defaultdict(list)
    for profile in clusters.profiles:
        members[clusters.root(profile)].append(profile)
    for step in clusters.joins:
        evidence[clusters.root(step.first)].append(step.evidence)
    headings = {entry.records[0]: entry for entry in entries if entry.action == "heading"}
    of_versions = [e for e in entries if e.action in ("merge_versions", "split_versions")]
    editions = {
        root: editions_of([p.description for p in found]) for root, found in members.items()
    }
    omnibuses = _omnibuses_by_work(clusters)
    edition_of = (
        {r.key: e for found in editions.values() for e in found for r in e.records}
        if omnibuses
        else {}
    )
    works = []
    for root, profiles in members.items():
        title, creators = _heading(profiles, headings)
        containing = (edition_of[profile.description.key] for profile in omnibuses.get(root, ()))
        contained = {
            e.records[0].key: GroupedEdition(e.records, contained=True) for e in containing
        }
        expressions = expressions_of(
            [*editions[root], *contained.values()], title.text, of_versions
        )
        ids, joins = _ids(profiles), tuple(evidence[root])
        work = GroupedWork(title, creators, expressions, ids, joins, distinctions(profiles))
        works.append((work, profiles))
    keys = (profiles[0].description.key for profiles in members.values())
    return zip(keys, told_apart(works), strict=True)


def _heading(
    profiles: list[Profile], headings: dict[RecordKey, Override]
) -> tuple[Title, tuple[Agent, ...]]:
    title, creators = heading_title(profiles), heading_creators(profiles)
    keys = (profile.description.key for profile in profiles)
    if headings and (set_by := [headings[key] for key in keys if key in headings]):
        return with_override(title, creators, min(set_by, key=lambda entry: entry.line))
    return title, creators


def _omnibuses_by_work(clusters: Clusters) -> dict[int, list[Profile]]:
    """For the root of each work's cluster, the records of other works that contain it."""
    found = defaultdict(list)
    for omnibus, under in clusters.listings:
        if clusters.root(under) != clusters.root(omnibus):
            found[clusters.root(under)].append(omnibus)
    return found


def _ids(profiles: list[Profile]) -> tuple[str, ...]:
    return tuple(sorted({work_id for profile in profiles for work_id in profile.known_ids}))
