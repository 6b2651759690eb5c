"""Joins the copies of one record, and records that name each other as editions."""

from collections import defaultdict

from indexer.grouping.clusters import MOST_RIVALS, Clusters
from indexer.grouping.compare import lexicon
from indexer.grouping.compare.keys import (
    EDITION_LINKS,
    record_names,
)
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.spelling import alike, words
from indexer.grouping.compare.subtitles import (
    numbers_differ,
    subtitles_agree,
)
from indexer.grouping.compare.title_groups import Mention, are_sheets
from indexer.grouping.compare.titles import ComparedTitle
from indexer.grouping.reasons import SAME_BOOK, Reason
from indexer.grouping.rules.rule import Context, Rule
from indexer.linking.members import spellings
from indexer.model.description import Relation

SAME_RECORD = Reason("same_record", "Both are the record {0}.", outweighs=SAME_BOOK)
LINKED = Reason(
    "linked", "One names the other as another edition or a reproduction.", outweighs=SAME_BOOK
)
LINKED_TO_THIRD = Reason(
    "linked_to_third", "Both name the record {0} as another edition or as their original."
)
LINK_CONTRADICTED = Reason(
    "link_contradicted", "They are linked as editions, but their titles disagree: “{0}” and “{1}”."
)

_SHARE_OF_SAME_WORDS = 0.7


def _join_copies(context: Context) -> None:
    for name, twins in _by_name(context.candidates).items():
        if len(twins) > 2 and are_sheets([Mention(t, t.own) for t in twins if t.own]):
            continue
        for twin in twins[1:]:
            is_twin = twin.description.record.source != twins[0].description.record.source
            if _titles_agree(twins[0], twin, strictly=not is_twin):
                context.clusters.join(twins[0], twin, SAME_RECORD.of(name))


def _by_name(profiles: list[Profile]) -> dict[str, list[Profile]]:
    named = defaultdict(list)
    for profile in profiles:
        for name in record_names(profile):
            named[name].append(profile)
    return named


def _links(profile: Profile) -> list[tuple[Relation, str]]:
    """The record's links to other editions, with each name that the other end may have."""
    description = profile.description
    return [
        (relation, name)
        for relation in description.manifestation.relations
        if relation.kind in EDITION_LINKS
        for target in relation.targets
        for name in spellings(description.record.source, target)
    ]


def _link_targets(profile: Profile) -> list[str]:
    has_relations = profile.description.manifestation.relations
    return [name for _, name in _links(profile)] if has_relations else []


def _join_linked(context: Context) -> None:
    named = _by_name(context.candidates)
    first_to_name: dict[str, Profile] = {}
    for profile in context.candidates:
        for relation, target in _links(profile):
            for other in named.get(target, [])[:MOST_RIVALS]:
                _follow_link(context.clusters, profile, relation, other)
            if target not in named and target.startswith("("):
                other = first_to_name.setdefault(target, profile)
                if other is not profile and _titles_agree(other, profile, strictly=True):
                    context.clusters.join(other, profile, LINKED_TO_THIRD.of(target))


def _follow_link(clusters: Clusters, profile: Profile, relation: Relation, other: Profile) -> None:
    if clusters.root(profile) == clusters.root(other) or not (profile.own and other.own):
        return
    is_same_text = relation.kind in ("other_carrier", "reproduction_of", "reproduced_as")
    if _titles_agree(profile, other, strictly=not is_same_text):
        clusters.join(profile, other, LINKED.of())
    elif not is_same_text and _may_be_retitled(profile, other):
        clusters.join(profile, other, LINKED.of(doubtful=True))
    else:
        clusters.refuse(
            profile, other, LINK_CONTRADICTED.of(profile.own.in_full, other.own.in_full)
        )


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


COPY_RULE = Rule(
    name="Same record",
    summary="Records that bear the same record number, such as that of a union catalogue, are"
    " joined unless their titles contradict it.",
    keys=(record_names,),
    join=_join_copies,
    reasons=(SAME_RECORD,),
)
RULE = Rule(
    name="Link between editions",
    summary="Records are joined if one names the other as an edition, translation or"
    " reproduction (MARC 765, 767, 775 and 776; MAB 527), or if both name the same absent"
    " record, unless their titles contradict it.",
    keys=(record_names, _link_targets),
    join=_join_linked,
    reasons=(LINKED, LINKED_TO_THIRD, LINK_CONTRADICTED),
)
