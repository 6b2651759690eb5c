"""Joins records by their titles, and by the titles that other records vouch for."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from itertools import islice
from typing import NamedTuple

from indexer.grouping import lexicon, reasons
from indexer.grouping.clusters import MOST_RIVALS, Clusters, Reason, clear_favourite
from indexer.grouping.corroboration import CREATOR, NAMED, Mark, marks, may_follow_uniform_title
from indexer.grouping.keys import title_keys, translation_outline
from indexer.grouping.partition import Partition
from indexer.grouping.profile import MUSIC, Profile
from indexer.grouping.spelling import misprinted
from indexer.grouping.subtitles import Subtitle, subtitles_agree
from indexer.grouping.titles import ComparedTitle, telling_skeleton

# A retitled edition in the original's language vouches for this many records; a slip looks alike.
_FOLLOWERS_OF_A_RETITLING = 3
_PLAIN_FOR_A_STRAY = 10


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
    return title.stem, title.number, title.tail + telling_skeleton(title.subtitle)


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
    creators = Partition[str]()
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
    by_mark = defaultdict(list)
    for mention, found in marked:
        for mark in found:
            by_mark[mark].append(mention)
    for mark, members in by_mark.items():
        if len(members) > 1 and not (
            mark.reason == reasons.SAME_TITLE_AND_IMPRINT and are_look_alikes(members)
        ):
            holders = [mention for mention in members if not mention.is_alias]
            yield Circle(mark, holders, [mention for mention in members if mention.is_alias])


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
    by_subtitle = defaultdict(list)
    for mention in mentions:
        by_subtitle[mention.profile.subtitle(mention.title)].append(mention)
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
    return camps if strictly else _with_stray_subtitles(rivals + others, by_subtitle)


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


def follow_witnesses(clusters: Clusters, circle: Circle) -> None:
    """Lead the records that have only a translated title to the work that others name for it."""
    witnesses = [m for m in circle.witnesses if m.profile.index not in clusters.set_aside]
    if not witnesses:
        return
    stating = (
        mention.profile
        for mention in witnesses
        if mention.profile.stated and mention.profile.by_person
    )
    _join_misprints(clusters, clusters.distinct(stating), witnesses[0].title)
    by_work = defaultdict(list)
    for witness in witnesses:
        by_work[clusters.root(witness.profile)].append(witness)
    followers = defaultdict(list)
    for holder in circle.holders:
        followers[clusters.root(holder.profile)].append(holder)
    if len(by_work) > MOST_RIVALS or len(followers) > MOST_RIVALS:
        return
    for members in sorted(followers.values(), key=len, reverse=True):
        _follow(clusters, members, list(by_work.values()), has_rivals=len(followers) > 1)


def _join_misprints(clusters: Clusters, works: list[Profile], title: ComparedTitle) -> None:
    """Different original titles are a conflict, so only those that are nearly the same get by."""
    works.sort(key=clusters.size, reverse=True)
    for other in works[1:MOST_RIVALS]:
        clusters.join(works[0], other, Reason(reasons.MISPRINTED, (title.text,), doubtful=True))


def _follow(
    clusters: Clusters, members: list[Mention], works: list[list[Mention]], *, has_rivals: bool
) -> None:
    follower, title = members[0]
    subtitle = follower.subtitle(title)
    credible = []
    for witnesses in works:
        if has_rivals and not any(_same_subtitle(witness, subtitle) for witness in witnesses):
            clusters.refuse(witnesses[0].profile, follower, reasons.UNDECIDED, title.text)
        else:
            credible.append(witnesses)
    chosen = clear_favourite(credible, len)
    if chosen is None:
        for witnesses in credible:
            clusters.refuse(witnesses[0].profile, follower, reasons.UNDECIDED, title.text)
        return
    witness = chosen[0].profile
    values = (title.text, witness.title.text if witness.title else "")
    if objection := _objection(clusters, chosen, members):
        clusters.refuse(witness, follower, objection, *values)
    else:
        is_doubtful = len(credible) > 1 or (len(chosen) == 1 and len(members) > 1)
        clusters.join(witness, follower, Reason(reasons.VOUCHED, values, is_doubtful))


def _same_subtitle(witness: Mention, subtitle: Subtitle) -> bool:
    own = witness.profile.subtitle(witness.title)
    if bool(own.matter) != bool(subtitle.matter):
        return not subtitle.matter and not subtitle.numbers
    return subtitles_agree(own, subtitle, strictly=False)


def _objection(clusters: Clusters, witnesses: list[Mention], followers: list[Mention]) -> str:
    """Untranslated books in the language of the original are likely a work of their own."""
    first = witnesses[0]
    if not first.profile.stated or any(mention.profile.is_translation for mention in followers):
        return ""
    languages, spoken = _languages(followers), _languages(witnesses)
    if not languages or not languages <= clusters.traits(first.profile).untranslated:
        return ""
    if spoken and languages.isdisjoint(spoken) and first.title is first.profile.own:
        return reasons.OTHER_LANGUAGES
    is_outnumbered = len(followers) > _FOLLOWERS_OF_A_RETITLING * len(witnesses)
    return reasons.TOO_FEW_WITNESSES if is_outnumbered else ""


def _languages(mentions: list[Mention]) -> set[str]:
    return {code for m in mentions for code in m.profile.description.expression.languages}


def follow_near_titles(clusters: Clusters) -> None:
    """Titles in foreign languages are those that get mistyped."""
    by_outline = defaultdict(list)
    for profile in clusters.profiles:
        if (
            profile.own
            and profile.index not in clusters.set_aside
            and (outline := translation_outline(profile))
        ):
            by_outline[outline].append(Mention(profile, profile.own))
    for mentions in by_outline.values():
        witnesses = {clusters.root(m.profile): m for m in mentions if m.profile.stated}
        if len(witnesses) != 1:
            continue
        (witness,) = witnesses.values()
        for follower in mentions:
            if (
                not follower.profile.stated
                and follower.title.key != witness.title.key
                and _nearly_same(witness.title, follower.title)
            ):
                values = (witness.title.text, follower.title.text)
                clusters.join(
                    witness.profile, follower.profile, Reason(reasons.NEAR_TITLES, values, True)
                )


def _nearly_same(first: ComparedTitle, second: ComparedTitle) -> bool:
    mine, theirs = ([w for w in title.words if w not in lexicon.STOP] for title in (first, second))
    differing = [(a, b) for a, b in zip(mine, theirs, strict=True) if a != b]
    return not differing or (len(differing) == 1 and misprinted(*differing[0]))


def join_selections(clusters: Clusters) -> None:
    """A selection is an abridgement of its work if its title says so: "Poems from The Flounder"."""
    selections = [profile for profile in clusters.profiles if profile.is_selection]
    if not selections:
        return
    wholes: dict[str, dict[str, Profile]] = defaultdict(dict)
    for profile in clusters.profiles:
        if (
            profile.by_person
            and profile.title
            and profile.own
            and not profile.is_selection
            and not (profile.title.tail or profile.title.number)
        ):
            wholes[title_keys(profile, profile.title)[0]].setdefault(profile.own.stem, profile)
    for selection in selections:
        if (
            selection.title
            and selection.own
            and selection.description.expression.content_type not in MUSIC
        ):
            known_as = (
                wholes[title_keys(selection, selection.title)[0]] if selection.by_person else {}
            )
            for stem, whole in islice(known_as.items(), 4 * MOST_RIVALS):
                if whole.title and selection.own.stem.endswith(stem):
                    clusters.join(whole, selection, Reason(reasons.SELECTION, (whole.title.text,)))
                    break
