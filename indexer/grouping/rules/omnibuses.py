"""Finds the works under which an omnibus is listed besides its own."""

from collections import Counter, defaultdict

from indexer.grouping.clusters import Listing, clear_favourite
from indexer.grouping.compare.keys import (
    creator_keys,
    title_keys,
    work_title_keys,
)
from indexer.grouping.compare.names import may_be_one_person, name_of
from indexer.grouping.compare.profile import Contained, Profile
from indexer.grouping.compare.titles import ComparedTitle
from indexer.grouping.rules.rule import Context, Rule
from indexer.model.description import Agent

_MOST_NAMESAKES = 32


def _content_keys(profile: Profile) -> list[str]:
    keys: list[str] = []
    for title in profile.titles_in_title():
        keys += title_keys(profile, title)
    for creator, title in _contents(profile):
        keys += creator_keys(creator, title)
    return keys


def _list_under_works(context: Context) -> None:
    wanted = [
        (profile, entries, pieces)
        for profile in context.candidates
        for entries, pieces in [(_contents(profile), profile.titles_in_title())]
        if entries or pieces
    ]
    if not wanted:
        return
    clusters, works = context.clusters, _Works(context)
    for profile, entries, pieces in wanted:
        roots = [works.find(creator, title) for creator, title in entries if creator]
        of_pieces = [works.find(profile.creator, title) for title in pieces]
        if None not in of_pieces or " ; " in (profile.own.text if profile.own else ""):
            roots += of_pieces
        for root in dict.fromkeys(roots):
            if root is not None:
                clusters.listings.append(Listing(profile, under=clusters.profiles[root]))


def _contents(profile: Profile) -> list[Contained]:
    listed = profile.listed_contents()
    if not (profile.contents or listed):
        return []
    entries = profile.contents + [Contained(profile.creator, title) for title in listed]
    return [entry for entry in entries if not entry.title.generic]


class _Works:
    def __init__(self, context: Context) -> None:
        self._clusters = clusters = context.clusters
        self._counts: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)
        for profile in context.candidates:
            if profile.title and profile.creator and not (profile.kind or profile.is_selection):
                for title in (profile.title, *profile.aliases):
                    for key in creator_keys(profile.creator, title):
                        self._counts[key, title.key][clusters.root(profile)] += 1

    def find(self, creator: Agent | None, title: ComparedTitle) -> int | None:
        # Authority ids come last among the keys, and are the surest.
        for key in reversed(creator_keys(creator, title)):
            counts = self._counts.get((key, title.key))
            if counts and creator and len(counts) <= _MOST_NAMESAKES:
                roots = [root for root in counts if self._is_by(root, creator)]
                return clear_favourite(roots, counts.__getitem__)
        return None

    def _is_by(self, root: int, creator: Agent) -> bool:
        other = self._clusters.profiles[root]
        if other.creator and not set(creator.ids).isdisjoint(other.creator.ids):
            return True
        return may_be_one_person(name_of(creator), other.name)


RULE = Rule(
    name="Contents of an omnibus",
    summary="An omnibus stays a work of its own, but is also listed under each work in it. Its"
    " contents are taken from analytical entries, contents notes and titles such as “Die"
    " Verwandlung. Das Urteil”.",
    keys=(_content_keys, work_title_keys),
    join=_list_under_works,
    reasons=(),
)
