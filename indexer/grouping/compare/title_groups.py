"""Finds the records that give one title under one creator."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

from indexer.grouping.compare.corroboration import (
    SAME_CREATOR,
    SAME_UNIFORM,
    Corroboration,
    corroborations,
    may_be_first_edition,
    may_follow_uniform_title,
)
from indexer.grouping.compare.keys import title_keys
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.titles import ComparedTitle, wording_key
from indexer.grouping.partition import Partition

_FIGURES = re.compile(r"\d+")


class Mention(NamedTuple):
    """A record with one of its titles."""

    profile: Profile
    title: ComparedTitle

    @property
    def is_alias(self) -> bool:
        return self.title is not self.profile.title


class TitleGroup(NamedTuple):
    """Records that give one title, under one creator, and share what else it takes."""

    corroboration: Corroboration
    as_title: list[Mention]
    """Those for which it is the title of the work."""
    as_alias: list[Mention]
    """Those that give it as another title of their work."""

    def without_omnibuses(self) -> "TitleGroup":
        as_title = [m for m in self.as_title if m.profile.stated or not m.profile.contents]
        return self._replace(as_title=as_title)


def groups_by_title(profiles: list[Profile]) -> list[TitleGroup]:
    mentions = [
        Mention(profile, title)
        for profile in profiles
        if profile.title and not (profile.in_set and profile.in_set.ancestors)
        for title in (profile.title, *profile.aliases)
    ]
    return _groups(mentions, lambda mention: mention.title.key)


def groups_by_wording(profiles: list[Profile]) -> list[TitleGroup]:
    """Libraries differ in where the title ends and the subtitle or the name of a part begins."""
    mentions = [
        Mention(profile, title)
        for profile in profiles
        if (title := profile.title) and not profile.in_set and (title.tail or title.subtitle)
    ]
    if not any(mention.title.tail for mention in mentions):
        return []
    return _groups(mentions, _wording)


def groups_by_designation(profiles: list[Profile]) -> list[TitleGroup]:
    """One record numbers its volume in the title, and another in the series or the edition."""
    titled = [Mention(p, p.title) for p in profiles if p.title and not (p.in_set or p.contents)]
    if not any(mention.profile.designations for mention in titled):
        return []
    return _groups([m for m in titled if m.title.number or m.profile.designations], _designation)


def _designation(mention: Mention) -> Hashable:
    title = mention.title
    stated = {kind: value for kind, value, _ in mention.profile.designations}
    return title.stem, title.tail, title.number or stated.get("volume"), stated.get("level")


def _wording(mention: Mention) -> Hashable:
    title = mention.title
    return title.stem, title.number, title.tail + wording_key(title.subtitle)


def _groups(mentions: list[Mention], sameness: Callable[[Mention], Hashable]) -> list[TitleGroup]:
    by_title = defaultdict(list)
    for mention in mentions:
        by_title[sameness(mention)].append(mention)
    return [
        group
        for same_title in by_title.values()
        if len(same_title) > 1
        for same_creator in _by_creator(same_title)
        for group in _by_corroboration(same_creator)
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


def _by_corroboration(mentions: list[Mention]) -> Iterator[TitleGroup]:
    by_corroboration = defaultdict(list)
    for mention, found in _corroborated(mentions):
        for corroboration in found:
            by_corroboration[corroboration].append(mention)
    for corroboration, members in by_corroboration.items():
        by_imprint = corroboration.basis == "imprint"
        by_editor = corroboration.basis == "editor" and _in_one_series(members)
        for alike in _by_series_number(members) if by_imprint or by_editor else [members]:
            if len(alike) > 1 and not (by_imprint and _are_look_alikes(alike)):
                as_title = [mention for mention in alike if not mention.is_alias]
                yield TitleGroup(
                    corroboration, as_title, [mention for mention in alike if mention.is_alias]
                )


def _corroborated(mentions: list[Mention]) -> list[tuple[Mention, list[Corroboration]]]:
    """A bare title may borrow what another record of that title states."""
    corroborated = [(mention, corroborations(*mention)) for mention in mentions]
    if any(SAME_UNIFORM in found and not mention.is_alias for mention, found in corroborated):
        for mention, found in corroborated:
            if SAME_UNIFORM not in found and may_follow_uniform_title(mention.profile):
                found.append(SAME_UNIFORM)
    if any(SAME_CREATOR in found for _, found in corroborated):
        for mention, found in corroborated:
            if SAME_CREATOR not in found and may_be_first_edition(*mention):
                found.append(SAME_CREATOR)
    return corroborated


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


def are_sheets(mentions: list[Mention]) -> bool:
    """The sheets of a map and the issues of a report are often copied from one record."""
    is_vague = any(
        title.generic or profile.description.expression.content_type == "map"
        for profile, title in mentions[:1]
    )
    return is_vague and _are_look_alikes(mentions)


def _are_look_alikes(mentions: list[Mention]) -> bool:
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
