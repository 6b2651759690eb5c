"""Joins records by authority ids of works, standard numbers, and links between editions."""

from collections import defaultdict
from collections.abc import Callable

from stdnum import ean

from indexer.grouping import reasons
from indexer.grouping.by_title import agreeing
from indexer.grouping.clusters import MOST_RIVALS, Clusters, Reason
from indexer.grouping.compare import lexicon
from indexer.grouping.compare.keys import (
    EDITION_LINKS,
    link_targets,
    record_names,
    standard_numbers,
)
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.spelling import alike, words
from indexer.grouping.compare.subtitles import numbers_differ, subtitles_agree
from indexer.grouping.compare.title_groups import Mention, are_look_alikes
from indexer.grouping.compare.titles import ComparedTitle
from indexer.model.description import Relation

_SHARE_OF_SAME_WORDS = 0.7


def _because(message: str, *values: str) -> Callable[[Profile, Profile], Reason]:
    return lambda first, second: Reason(message, values)


def join_by_work_id(clusters: Clusters) -> None:
    """The parts of a work often bear the id of the whole."""
    by_id = defaultdict(list)
    for profile in clusters.profiles:
        work = profile.description.work
        if profile.work_ids:
            part = profile.own.number if profile.own and len(profile.own.number) < 4 else ""
            if work.uniform_title and (work.uniform_title.number or work.uniform_title.part):
                part = ""
            for work_id in profile.work_ids:
                by_id[work_id, part].append(profile)
    for (work_id, _), profiles in by_id.items():
        clusters.join_all(profiles, _because(reasons.SAME_WORK_ID, work_id))


def join_by_standard_number(clusters: Clusters) -> None:
    """With the title, since all volumes of a set may bear its ISBN, and publishers reuse them."""
    by_number = defaultdict(list)
    for profile in clusters.profiles:
        if profile.own:
            for number in dict.fromkeys(standard_numbers(profile.description)):
                by_number[number, profile.own.key].append(Mention(profile, profile.own))
    for (number, _), mentions in by_number.items():
        if len(clusters.distinct(mention.profile for mention in mentions)) > 1:
            if _are_sheets(mentions):
                continue
            why = _because(reasons.SAME_NUMBER, _shown(number), mentions[0].title.text)
            for members in agreeing(clusters, mentions):
                clusters.join_all((mention.profile for mention in members), why)


def _are_sheets(mentions: list[Mention]) -> bool:
    """The sheets of a map and the issues of a report are often copied from one record."""
    is_vague = any(
        title.generic or profile.description.expression.content_type == "map"
        for profile, title in mentions[:1]
    )
    return is_vague and are_look_alikes(mentions)


def _shown(number: str) -> str:
    scheme, _, value = number.partition(":")
    if scheme == "isbn" and value.isascii() and value.isdigit():
        value += ean.calc_check_digit(value)
    elif scheme in ("issn", "zdb"):
        cut = 4 if scheme == "issn" else -1
        value = f"{value[:cut]}-{value[cut:]}".upper()
    return f"{scheme.upper()} {value}"


def join_by_link(clusters: Clusters) -> None:
    named = defaultdict(list)
    for profile in clusters.profiles:
        for name in record_names(profile.description):
            named[name].append(profile)
    for name, twins in named.items():
        if len(twins) > 2 and _are_sheets([Mention(t, t.own) for t in twins if t.own]):
            continue
        for twin in twins[1:]:
            is_twin = twin.description.record.source != twins[0].description.record.source
            if _titles_agree(twins[0], twin, strictly=not is_twin):
                clusters.join(twins[0], twin, Reason(reasons.SAME_RECORD, (name,)))
    first_to_name: dict[str, Profile] = {}
    for profile in clusters.profiles:
        for relation in profile.description.manifestation.relations:
            if relation.kind not in EDITION_LINKS:
                continue
            for target in link_targets(profile.description, relation):
                for other in named.get(target, [])[:MOST_RIVALS]:
                    _follow_link(clusters, profile, relation, other)
                if target not in named and target.startswith("("):
                    other = first_to_name.setdefault(target, profile)
                    if other is not profile and _titles_agree(other, profile, strictly=True):
                        clusters.join(other, profile, Reason(reasons.LINKED_TO_THIRD, (target,)))


def _follow_link(clusters: Clusters, profile: Profile, relation: Relation, other: Profile) -> None:
    if clusters.root(profile) == clusters.root(other) or not (profile.own and other.own):
        return
    is_same_text = relation.kind in ("other_carrier", "reproduction_of", "reproduced_as")
    if _titles_agree(profile, other, strictly=not is_same_text):
        clusters.join(profile, other, Reason(reasons.LINKED))
    elif not is_same_text and _may_be_retitled(profile, other):
        clusters.join(profile, other, Reason(reasons.LINKED, doubtful=True))
    else:
        clusters.refuse(profile, other, reasons.LINK_CONTRADICTED, profile.own.text, other.own.text)


def _may_be_retitled(first: Profile, second: Profile) -> bool:
    """A translation, or an author's new edition under another title."""
    if not (first.title and second.title) or first.title.number != second.title.number:
        return False
    if first.in_set or second.in_set or first.contents or second.contents:
        return False
    mine, theirs = (set(p.description.expression.languages) for p in (first, second))
    if mine and theirs and mine.isdisjoint(theirs):
        return True
    return first.by_person and first.name.key == second.name.key


def _titles_agree(first: Profile, second: Profile, *, strictly: bool = False) -> bool:
    """Links also lead from one volume to a whole set, and from a paper to its regional editions."""
    mine, theirs = first.own, second.own
    if not (mine and theirs) or mine.number != theirs.number:
        return False
    subtitles = first.subtitle(mine), second.subtitle(theirs)
    if numbers_differ(*subtitles):
        return False
    if mine.key == theirs.key:
        return not strictly or subtitles_agree(*subtitles, strictly=False)
    if strictly or bool(first.in_set) != bool(second.in_set):
        return False
    my_words, their_words = _all_words(mine), _all_words(theirs)
    only_mine, only_theirs = sorted(my_words - their_words), sorted(their_words - my_words)
    if any(word.isdigit() for word in only_mine + only_theirs):
        return False
    # One may say more than the other, but not something else: "Ohio" for "Texas".
    if only_mine and only_theirs and not alike("".join(only_mine), "".join(only_theirs)):
        return False
    shared = len(my_words & their_words)
    return shared > 0 and shared >= _SHARE_OF_SAME_WORDS * max(len(my_words), len(their_words))


def _all_words(title: ComparedTitle) -> set[str]:
    return {*title.words, *words(title.subtitle)} - lexicon.STOP
