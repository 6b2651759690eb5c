"""Joins the records that have one title, as far as their subtitles allow."""

from collections import defaultdict
from typing import NamedTuple

from indexer.grouping import reasons
from indexer.grouping.clusters import MOST_RIVALS, Clusters, Reason, clear_favourite
from indexer.grouping.compare.corroboration import CREATOR, NAMED
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.subtitles import Subtitle, read_subtitle, subtitles_agree
from indexer.grouping.compare.title_groups import Circle, Mention

_PLAIN_FOR_A_STRAY = 10


def join_holders(clusters: Clusters, circle: Circle, *, by_subtitle: bool = True) -> None:
    if len(circle.holders) < 2:
        return
    title = circle.holders[0].title

    def why(first: Profile, second: Profile) -> Reason:
        if circle.mark != CREATOR or first.creator is None:
            return Reason(
                circle.mark.reason,
                (title.text,),
                circle.mark == NAMED and not (first.stated and second.stated),
            )
        message = reasons.SAME_ORIGINAL if first.stated or second.stated else circle.mark.reason
        return Reason(message, (first.creator.name, (first.title or title).text), title.generic)

    for members in agreeing(clusters, circle.holders) if by_subtitle else [circle.holders]:
        clusters.join_all((mention.profile for mention in members), why)


class _Camp(NamedTuple):
    subtitles: list[Subtitle]
    members: list[Mention]


def agreeing(clusters: Clusters, mentions: list[Mention]) -> list[list[Mention]]:
    """Sort by subtitle. One that fits two camps, as a bare title does, must not bridge them."""
    if len({mention.title.subtitle for mention in mentions}) == 1:
        return [mentions]
    by_subtitle = defaultdict(list)
    read: dict[tuple[str, frozenset[str]], Subtitle] = {}
    for mention in mentions:
        written = mention.title.subtitle, mention.profile.name.words
        if written not in read:
            read[written] = read_subtitle(*written)
        by_subtitle[read[written]].append(mention)
    if len(by_subtitle) == 1:
        return [mentions]
    strictly = not mentions[0].profile.by_person
    rivals: list[_Camp] = []
    others: list[_Camp] = []
    for subtitle in sorted(
        by_subtitle, key=lambda s: (-len(s.matter), -len(s.numbers), -len(s.forms))
    ):
        members = by_subtitle[subtitle]
        fitting = _fitting(rivals, subtitle, strictly)
        is_open = len(rivals) < MOST_RIVALS and not (strictly and fitting[1:])
        if is_open and (camp := clear_favourite(fitting, lambda camp: len(camp.members))):
            camp.subtitles.append(subtitle)
            camp.members.extend(members)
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
            (rivals if is_open and not fitting else others).append(_Camp([subtitle], list(members)))
    camps = [camp.members for camp in rivals + others]
    if strictly or not _is_literature(by_subtitle):
        return camps
    return _with_stray_subtitles(rivals + others, by_subtitle)


def _is_literature(by_subtitle: dict[Subtitle, list[Mention]]) -> bool:
    """A novel's subtitle is decoration; that of a textbook says which book it is."""
    return any(
        subtitle.forms or any(mention.profile.stated for mention in mentions)
        for subtitle, mentions in by_subtitle.items()
    )


def _with_stray_subtitles(
    camps: list[_Camp], by_subtitle: dict[Subtitle, list[Mention]]
) -> list[list[Mention]]:
    """Beside dozens of editions under the plain title, a rare subtitle is a publisher's blurb."""
    plain = sum(len(found) for s, found in by_subtitle.items() if not (s.matter or s.numbers))
    largest = max(camps, key=lambda camp: len(camp.members))
    kept = [list(largest.members)]
    for camp in camps:
        if camp is largest:
            continue
        is_plain = not any(subtitle.matter or subtitle.numbers for subtitle in camp.subtitles)
        is_stray = not is_plain and _PLAIN_FOR_A_STRAY * len(camp.members) <= plain
        if is_stray and len(camps) <= MOST_RIVALS:
            kept[0] += camp.members
        else:
            kept.append(camp.members)
    return kept


def _fitting(camps: list[_Camp], subtitle: Subtitle, strictly: bool) -> list[_Camp]:
    return [
        camp
        for camp in camps
        if all(
            subtitles_agree(s, subtitle, strictly=strictly) for s in camp.subtitles[:MOST_RIVALS]
        )
    ]


def _note_refusal(clusters: Clusters, first: Mention, second: Mention, is_undecided: bool) -> None:
    if is_undecided:
        clusters.refuse(first.profile, second.profile, reasons.UNDECIDED, second.title.text)
    else:
        subtitles = (mention.title.subtitle.strip(" ;") for mention in (first, second))
        clusters.refuse(first.profile, second.profile, reasons.OTHER_SUBTITLES, *subtitles)
