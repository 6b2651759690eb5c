"""Joins records to a work under a title that other records give for it."""

from collections import defaultdict
from itertools import islice

from indexer.grouping import reasons
from indexer.grouping.clusters import MOST_RIVALS, Clusters, Reason, clear_favourite
from indexer.grouping.compare import lexicon
from indexer.grouping.compare.keys import title_keys, translation_outline
from indexer.grouping.compare.profile import MUSIC, Profile
from indexer.grouping.compare.spelling import misprinted
from indexer.grouping.compare.subtitles import Subtitle, subtitles_agree
from indexer.grouping.compare.title_groups import Circle, Mention
from indexer.grouping.compare.titles import ComparedTitle

# A retitled edition in the original's language vouches for this many records; a slip looks alike.
_FOLLOWERS_OF_A_RETITLING = 3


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
        if not any(_same_subtitle(witness, subtitle, has_rivals) for witness in witnesses):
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


def _same_subtitle(witness: Mention, subtitle: Subtitle, has_rivals: bool) -> bool:
    work = witness.profile.stated
    if work and work.stem != witness.title.stem and not has_rivals:
        # Each edition of a translation may render the subtitle anew.
        return True
    own = witness.profile.subtitle(witness.title)
    if has_rivals and bool(own.matter) != bool(subtitle.matter):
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
