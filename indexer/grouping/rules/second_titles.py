"""Joins records to a work under a title that other records give for it.

A witness gives the title beside that of its work. A follower has only that title.
"""

from collections import defaultdict

from indexer.grouping.clusters import MOST_RIVALS, UNDECIDED, Clusters, clear_favourite
from indexer.grouping.compare.keys import (
    work_title_keys,
)
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.subtitles import (
    Subtitle,
    subtitles_agree,
)
from indexer.grouping.compare.title_groups import Mention, TitleGroup
from indexer.grouping.compare.titles import ComparedTitle
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.rule import Context, Rule

SECOND_TITLE = Reason(
    "second_title", "One has the title “{0}”, which the other gives as a title of the work “{1}”."
)
MISPRINTED = Reason(
    "misprinted", "Both have the title “{0}”, and their original titles are nearly the same."
)
OTHER_LANGUAGES = Reason(
    "other_languages", "The title “{0}” is known for the work “{1}” only in another language."
)
TOO_FEW_WITNESSES = Reason(
    "too_few_witnesses", "Too few records say that “{0}” is another title of “{1}”."
)

# A retitled edition in the original's language vouches for this many records; a slip looks alike.
_FOLLOWERS_OF_A_RETITLING = 3


def _join(context: Context) -> None:
    for group in context.title_groups:
        if group.as_alias:
            _follow_witnesses(context.clusters, group.without_omnibuses())


def _follow_witnesses(clusters: Clusters, group: TitleGroup) -> None:
    """Lead the records that have only a translated title to the work that others name for it."""
    witnesses = [m for m in group.as_alias if m.profile.index not in clusters.set_aside]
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
    for follower in group.as_title:
        followers[clusters.root(follower.profile)].append(follower)
    if len(by_work) > MOST_RIVALS or len(followers) > MOST_RIVALS:
        return
    for members in sorted(followers.values(), key=len, reverse=True):
        _follow(clusters, members, list(by_work.values()), has_rivals=len(followers) > 1)


def _join_misprints(clusters: Clusters, works: list[Profile], title: ComparedTitle) -> None:
    """Different original titles are a conflict, so only those that are nearly the same get by."""
    works.sort(key=clusters.size, reverse=True)
    for other in works[1:MOST_RIVALS]:
        clusters.join(works[0], other, MISPRINTED.of(title.text, doubtful=True))


def _follow(
    clusters: Clusters, members: list[Mention], works: list[list[Mention]], *, has_rivals: bool
) -> None:
    follower, title = members[0]
    subtitle = follower.subtitle(title)
    credible = []
    for witnesses in works:
        if not any(_same_subtitle(witness, subtitle, has_rivals) for witness in witnesses):
            clusters.refuse(witnesses[0].profile, follower, UNDECIDED.of(title.text))
        else:
            credible.append(witnesses)
    chosen = clear_favourite(credible, len)
    if chosen is None:
        for witnesses in credible:
            clusters.refuse(witnesses[0].profile, follower, UNDECIDED.of(title.text))
        return
    witness = chosen[0].profile
    values = (title.text, witness.title.text if witness.title else "")
    if objection := _objection(clusters, chosen, members):
        clusters.refuse(witness, follower, objection.of(*values))
    else:
        is_doubtful = len(credible) > 1 or (len(chosen) == 1 and len(members) > 1)
        clusters.join(witness, follower, SECOND_TITLE.of(*values, doubtful=is_doubtful))


def _same_subtitle(witness: Mention, subtitle: Subtitle, has_rivals: bool) -> bool:
    work = witness.profile.stated
    if work and work.stem != witness.title.stem and not has_rivals:
        # Each edition of a translation may render the subtitle anew.
        return True
    own = witness.profile.subtitle(witness.title)
    if has_rivals and bool(own.matter) != bool(subtitle.matter):
        return not subtitle.matter and not subtitle.numbers
    return subtitles_agree(own, subtitle, strictly=False)


def _objection(
    clusters: Clusters, witnesses: list[Mention], followers: list[Mention]
) -> Reason | None:
    """Untranslated books in the language of the original are likely a work of their own."""
    first = witnesses[0]
    if not first.profile.stated or any(mention.profile.is_translation for mention in followers):
        return None
    languages, spoken = _languages(followers), _languages(witnesses)
    if not languages or not languages <= clusters.traits(first.profile).untranslated:
        return None
    if spoken and languages.isdisjoint(spoken) and first.title is first.profile.own:
        return OTHER_LANGUAGES
    is_outnumbered = len(followers) > _FOLLOWERS_OF_A_RETITLING * len(witnesses)
    return TOO_FEW_WITNESSES if is_outnumbered else None


def _languages(mentions: list[Mention]) -> set[str]:
    return {code for m in mentions for code in m.profile.description.expression.languages}


RULE = Rule(
    name="Second title",
    summary="A record that gives two titles, such as “The tin drum” and the original “Die"
    " Blechtrommel”, brings the author's records with only the first title to that work. If the"
    " title is given for several works, one of them needs three times as many such records as"
    " the others.",
    keys=(work_title_keys,),
    join=_join,
    reasons=(SECOND_TITLE, MISPRINTED, OTHER_LANGUAGES, TOO_FEW_WITNESSES),
)
