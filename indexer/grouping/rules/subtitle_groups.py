"""Sorts the records of one title into groups whose subtitles agree."""

from collections import defaultdict
from typing import NamedTuple

from indexer.grouping.clusters import MOST_RIVALS, UNDECIDED, Clusters, clear_favourite
from indexer.grouping.compare.subtitles import (
    Subtitle,
    read_subtitle,
    subtitles_agree,
)
from indexer.grouping.compare.title_groups import Mention
from indexer.grouping.reasons import Reason

OTHER_SUBTITLES = Reason(
    "other_subtitles", "The same title has different subtitles: “{0}” and “{1}”."
)


class _SubtitleGroup(NamedTuple):
    subtitles: list[Subtitle]
    members: list[Mention]


def agreeing(clusters: Clusters, mentions: list[Mention]) -> list[list[Mention]]:
    """Sort by subtitle. One that fits two groups, as a bare title does, must not bridge them."""
    if len({mention.title.subtitle for mention in mentions}) == 1:
        return [mentions]
    by_subtitle = _by_subtitle(mentions)
    if len(by_subtitle) == 1:
        return [mentions]
    strictly = not mentions[0].profile.by_person
    rivals: list[_SubtitleGroup] = []
    others: list[_SubtitleGroup] = []
    for subtitle in sorted(
        by_subtitle, key=lambda s: (-len(s.matter), -len(s.numbers | s.letters), -len(s.forms))
    ):
        members = by_subtitle[subtitle]
        fitting = _fitting(rivals, subtitle, strictly)
        is_open = len(rivals) < MOST_RIVALS and not (strictly and fitting[1:])
        if is_open and (group := clear_favourite(fitting, lambda group: len(group.members))):
            group.subtitles.append(subtitle)
            group.members.extend(members)
            continue
        if rivals:
            _note_refusal(clusters, (fitting or rivals)[0].members[0], members[0], bool(fitting))
        if (
            fitting
            and (peers := _fitting(others[-MOST_RIVALS:], subtitle, strictly))
            and not (peers[1:] or peers[0].subtitles[0].matter or peers[0].subtitles[0].numbers)
        ):
            peers[0].members.extend(members)
        else:
            (rivals if is_open and not fitting else others).append(
                _SubtitleGroup([subtitle], list(members))
            )
    return [group.members for group in rivals + others]


def _by_subtitle(mentions: list[Mention]) -> dict[Subtitle, list[Mention]]:
    by_subtitle = defaultdict(list)
    read: dict[tuple[str, frozenset[str]], Subtitle] = {}
    for mention in mentions:
        written = mention.title.subtitle, mention.profile.name.words
        if written not in read:
            read[written] = read_subtitle(*written)
        by_subtitle[read[written]].append(mention)
    return by_subtitle


def _fitting(
    groups: list[_SubtitleGroup], subtitle: Subtitle, strictly: bool
) -> list[_SubtitleGroup]:
    return [
        group
        for group in groups
        if all(
            subtitles_agree(s, subtitle, strictly=strictly) for s in group.subtitles[:MOST_RIVALS]
        )
    ]


def _note_refusal(clusters: Clusters, first: Mention, second: Mention, is_undecided: bool) -> None:
    if is_undecided:
        clusters.refuse(first.profile, second.profile, UNDECIDED.of(second.title.text))
    else:
        subtitles = (mention.title.subtitle.strip(" ;") for mention in (first, second))
        clusters.refuse(first.profile, second.profile, OTHER_SUBTITLES.of(*subtitles))
