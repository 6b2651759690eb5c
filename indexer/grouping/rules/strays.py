"""Joins stray records to a large work.

Beside dozens of editions of a novel or an opera, a rare subtitle is a publisher's blurb, and a
title that differs by a letter is a misprint.
"""

from collections import defaultdict

from rapidfuzz.distance import OSA

from indexer.grouping.clusters import MOST_RIVALS, Clusters, clear_favourite
from indexer.grouping.compare import music
from indexer.grouping.compare.corroboration import SAME_CREATOR
from indexer.grouping.compare.keys import work_title_keys
from indexer.grouping.compare.profile import MUSIC, Profile
from indexer.grouping.compare.subtitles import subtitles_agree
from indexer.grouping.compare.title_groups import Mention
from indexer.grouping.compare.titles import ComparedTitle
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.rule import Context, Rule

STRAY = Reason(
    "stray",
    "Both are by {0} and have the title “{1}”, which many editions show to be one work whatever"
    " its subtitle.",
)
MISPRINTED_TITLE = Reason(
    "misprinted_title", "Both are by {0}, and “{1}” looks like a misprint of the title “{2}”."
)

_PLAIN_FOR_A_STRAY = 10
# A subtitle that names the form, as "ein Stück, das kein Theater spielen will" does, needs fewer.
_PLAIN_FOR_A_FORM = 3
_SHORTEST_MISPRINTED = 7
_OF_ONE_WORK = ("text", "spoken_word", "moving_image", *MUSIC)


def _join(context: Context) -> None:
    if len(context.candidates) <= _PLAIN_FOR_A_STRAY:
        return
    for group in context.title_groups:
        mentions = group.as_title + group.as_alias
        if len(mentions) > _PLAIN_FOR_A_STRAY and group.corroboration == SAME_CREATOR:
            profile, title = mentions[0]
            if profile.by_person and not title.generic:
                _gather(context.clusters, mentions)


def _gather(clusters: Clusters, mentions: list[Mention]) -> None:
    works = defaultdict(list)
    for mention in mentions:
        works[clusters.root(mention.profile)].append(mention)
    if len(works) == 1:
        return
    plain = {root: sum(map(_is_plain, found)) for root, found in works.items()}
    chosen = clear_favourite([root for root in works if plain[root]], plain.__getitem__)
    if chosen is None or not any(map(_is_literature_or_music, works[chosen])):
        return
    large, title = works.pop(chosen)[0]
    finding = STRAY.of(large.creator.name if large.creator else "", title.text, doubtful=True)
    for found in works.values():
        strays = [mention.profile for mention in found]
        needed = _PLAIN_FOR_A_FORM if all(map(_names_the_form, found)) else _PLAIN_FOR_A_STRAY
        if needed * clusters.size(strays[0]) <= plain[chosen] and not _is_other(strays, clusters):
            clusters.join(large, strays[0], finding)


def _is_plain(mention: Mention) -> bool:
    subtitle = mention.profile.subtitle(mention.title)
    return not (subtitle.matter or subtitle.numbers)


def _is_literature_or_music(mention: Mention) -> bool:
    """A novel's subtitle is decoration; that of a textbook says which book it is."""
    profile, title = mention
    return bool(profile.stated or profile.citations or profile.subtitle(title).forms)


def _names_the_form(mention: Mention) -> bool:
    profile, title = mention
    is_for_the_stage = any(form.scale == "stage" for form in music.forms(title.subtitle))
    return is_for_the_stage or bool(profile.subtitle(title).forms)


def _is_other(strays: list[Profile], clusters: Clusters) -> bool:
    """An omnibus has had its turn, and the second book of a series is no blurb for the first."""
    return any(
        stray.contents
        or stray.description.expression.content_type not in _OF_ONE_WORK
        or stray.index in clusters.set_aside
        or any(designation.value != "1" for designation in stray.designations)
        for stray in strays
    )


def _outline(profile: Profile) -> list[str]:
    """The ends of a title. A slip there may be none: "Der Assistent", "Die Assistentin"."""
    title = profile.title
    if not (title and profile.by_person) or title.generic or title.tail or profile.in_set:
        return []
    return [f"outline {profile.name.key} {title.stem[:4]} {title.stem[-2:]} {title.number}"]


def _join_misprints(context: Context) -> None:
    clusters = context.clusters
    for _, profiles in sorted(context.by_key.items()):
        if len(profiles) <= _PLAIN_FOR_A_STRAY:
            continue
        spellings = defaultdict(list)
        for profile in profiles:
            if profile.title:
                spellings[clusters.root(profile), profile.title.stem].append(profile)
        usual = [found for found in spellings.values() if len(found) >= _PLAIN_FOR_A_STRAY]
        for stray, *_ in spellings.values():
            size = clusters.size(stray)
            for found in usual[:MOST_RIVALS]:
                if _PLAIN_FOR_A_STRAY * size <= len(found) and not _is_other([stray], clusters):
                    _join_if_misprinted(clusters, found[0], stray)


def _join_if_misprinted(clusters: Clusters, large: Profile, stray: Profile) -> None:
    if not (large.title and stray.title and large.creator):
        return
    is_same_book = subtitles_agree(
        large.subtitle(large.title), stray.subtitle(stray.title), strictly=False
    )
    if is_same_book and _one_word_misprinted(large.title, stray.title):
        values = large.creator.name, stray.title.text, large.title.text
        clusters.join(large, stray, MISPRINTED_TITLE.of(*values, doubtful=True))


def _one_word_misprinted(first: ComparedTitle, second: ComparedTitle) -> bool:
    if len(first.words) != len(second.words):
        return False
    differing = [(a, b) for a, b in zip(first.words, second.words, strict=True) if a != b]
    if len(differing) != 1:
        return False
    one, other = differing[0]
    has_same_ends = (one[:3], one[-1]) == (other[:3], other[-1])
    is_long = min(len(one), len(other)) >= _SHORTEST_MISPRINTED and (one + other).isalpha()
    return has_same_ends and is_long and OSA.distance(one, other) == 1


RULE = Rule(
    name="Stray record",
    summary="A few records that only their subtitle keeps from a large work of literature or"
    " music join it, if it has ten times as many records under the plain title. Three times as"
    " many are enough for a subtitle that names the form, such as a play or an opera.",
    keys=(work_title_keys,),
    join=_join,
    reasons=(STRAY,),
)
MISPRINT_RULE = Rule(
    name="Misprinted title",
    summary="A record joins a work of its author whose title differs only by a misprint inside"
    " one long word, if ten times as many records have that title.",
    keys=(_outline,),
    join=_join_misprints,
    reasons=(MISPRINTED_TITLE,),
)
