"""Finds the records that give one title under one creator."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from indexer.grouping import reasons
from indexer.grouping.compare.corroboration import (
    CREATOR,
    NAMED,
    Mark,
    marks,
    may_be_first_edition,
    may_follow_uniform_title,
)
from indexer.grouping.compare.keys import title_keys
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.titles import ComparedTitle, wording_key
from indexer.grouping.partition import Partition

_FIGURES = re.compile(r"\d+")


class Mention(NamedTuple):
    profile: Profile
    title: ComparedTitle

    @property
    def is_alias(self) -> bool:
        return self.title is not self.profile.title


class Circle(NamedTuple):
    """Records that give one title, under one creator, and share what else it takes."""

    mark: Mark
    holders: list[Mention]
    """Those for which it is the title of the work."""
    witnesses: list[Mention]
    """Those that give it as another title of their work."""

    def without_omnibuses(self) -> "Circle":
        holders = [m for m in self.holders if m.profile.stated or not m.profile.contents]
        return self._replace(holders=holders)


def title_circles(profiles: list[Profile]) -> list[Circle]:
    mentions = [
        Mention(profile, title)
        for profile in profiles
        if profile.title and not (profile.in_set and profile.in_set.ancestors)
        for title in (profile.title, *profile.aliases)
    ]
    return _circles(mentions, lambda mention: mention.title.key)


def wording_circles(profiles: list[Profile]) -> list[Circle]:
    """Libraries differ in where the title ends and the subtitle or the name of a part begins."""
    mentions = [
        Mention(profile, title)
        for profile in profiles
        if (title := profile.title) and not profile.in_set and (title.tail or title.subtitle)
    ]
    if not any(mention.title.tail for mention in mentions):
        return []
    return _circles(mentions, _wording)


def _wording(mention: Mention) -> Hashable:
    title = mention.title
    return title.stem, title.number, title.tail + wording_key(title.subtitle)


def _circles(mentions: list[Mention], sameness: Callable[[Mention], Hashable]) -> list[Circle]:
    by_title = defaultdict(list)
    for mention in mentions:
        by_title[sameness(mention)].append(mention)
    return [
        circle
        for same_title in by_title.values()
        if len(same_title) > 1
        for same_creator in _by_creator(same_title)
        for circle in _by_mark(same_creator)
    ]


def _by_creator(mentions: list[Mention]) -> list[list[Mention]]:
    creators: Partition[str] = Partition()
    keyed = [(mention, title_keys(*mention)) for mention in mentions]
    for _, keys in keyed:
        creators.join_all(keys)
    found = defaultdict(list)
    for mention, keys in keyed:
        if keys:
            found[creators.find(keys[0]), mention.profile.kind].append(mention)
    return [members for members in found.values() if len(members) > 1]


def _by_mark(mentions: list[Mention]) -> Iterable[Circle]:
    marked = [(mention, marks(*mention)) for mention in mentions]
    if any(NAMED in found and not mention.is_alias for mention, found in marked):
        for mention, found in marked:
            if NAMED not in found and may_follow_uniform_title(mention.profile):
                found.append(NAMED)
    if any(CREATOR in found for _, found in marked):
        for mention, found in marked:
            if CREATOR not in found and may_be_first_edition(*mention):
                found.append(CREATOR)
    by_mark = defaultdict(list)
    for mention, found in marked:
        for mark in found:
            by_mark[mark].append(mention)
    for mark, members in by_mark.items():
        by_imprint = mark.reason == reasons.SAME_TITLE_AND_IMPRINT
        by_editor = mark.reason == reasons.SAME_TITLE_AND_EDITOR and _in_one_series(members)
        for alike in _by_series_number(members) if by_imprint or by_editor else [members]:
            if len(alike) > 1 and not (by_imprint and are_look_alikes(alike)):
                holders = [mention for mention in alike if not mention.is_alias]
                yield Circle(mark, holders, [mention for mention in alike if mention.is_alias])


def _in_one_series(mentions: list[Mention]) -> bool:
    books = [m.profile.description.manifestation for m in mentions if not m.profile.creator]
    return len({book.series[0].title.lower() for book in books if book.series}) == 1


def _by_series_number(mentions: list[Mention]) -> list[list[Mention]]:
    """Papers and proceedings of one title are told apart by their numbers in a series."""
    by_number = defaultdict(list)
    for mention in mentions:
        numbers = (series.number for series in mention.profile.description.manifestation.series)
        figures = _FIGURES.findall(next(filter(None, numbers), ""))
        by_number[figures[-1].lstrip("0") if figures else ""].append(mention)
    return list(by_number.values()) if len(by_number.keys() - {""}) > 1 else [mentions]


def are_look_alikes(mentions: list[Mention]) -> bool:
    """A library does not describe one thing over and over: these are sheets or issues."""
    first = mentions[0]
    is_vague = first.title.generic or first.profile.description.expression.content_type == "map"
    copies = Counter(
        (
            m.profile.description.record.source,
            m.profile.description.manifestation.carriers,
            m.title.subtitle,
        )
        for m in mentions
    )
    return max(copies.values()) > (1 if is_vague else 2)
