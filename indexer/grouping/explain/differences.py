"""What keeps two records apart where no rule has refused to join them."""

from indexer.grouping.clusters import UNDECIDED
from indexer.grouping.compare.corroboration import corroborations, is_article
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.subtitles import subtitles_agree
from indexer.grouping.compare.titles import AND_OTHERS, ComparedTitle, wording_key
from indexer.grouping.compare.traits import (
    OTHER_CONTENTS,
    OTHER_CREATORS,
    OTHER_ORIGINALS,
    OTHER_PARTS,
)
from indexer.grouping.reasons import Finding, Reason
from indexer.grouping.rules.subtitle_groups import OTHER_SUBTITLES
from indexer.model.description import Agent

GENERIC = Reason(
    "generic",
    "“{0}” is a generic title, and neither editor, contents nor imprint show the same work.",
)
TITLE_ALONE = Reason(
    "title_alone",
    "They share the title “{0}”, but neither a creator nor an editor, imprint or year.",
)
OTHER_TITLES = Reason(
    "other_titles", "Their titles differ, and no record gives both: “{0}” and “{1}”."
)
OTHER_ADDITIONS = Reason(
    "other_additions", "The same title has different additions: “{0}” and “{1}”."
)
ONLY_A_SELECTION = Reason("only_a_selection", "One is only a selection from “{0}”.")
OTHER_SELECTIONS = Reason(
    "other_selections", "They are selections from one work under different titles: “{0}” and “{1}”."
)
ONE_HOLDS_MORE = Reason("one_holds_more", "One holds further works besides “{0}”.")
IN_A_SET = Reason("in_a_set", "One is a volume of the set “{0}”, and stays with that set.")
NO_CREATOR = Reason(
    "no_creator", "They share the title “{0}”, but only one names {1} as its creator."
)
OTHER_PLACES = Reason(
    "other_places",
    "They share the title “{0}”, but one is an article or chapter, and the other is not known to"
    " have appeared in the same place.",
)
BODY_ALONE = Reason(
    "body_alone", "They share the title “{0}” and its creator, but neither a year nor an editor."
)
ONE_IS_A_SERIAL = Reason("one_is_a_serial", "They share the title “{0}”, but only one is a serial.")
DIFFERENCES = (
    GENERIC, TITLE_ALONE, OTHER_TITLES, OTHER_ADDITIONS, ONLY_A_SELECTION, OTHER_SELECTIONS,
    ONE_HOLDS_MORE, IN_A_SET, NO_CREATOR, OTHER_PLACES, BODY_ALONE, ONE_IS_A_SERIAL,
)  # fmt: skip


def difference(one: Profile, other: Profile) -> Finding:
    """What stands between two records that no rule has compared."""
    mine, theirs = one.title, other.title
    if not (mine and theirs):
        return OTHER_TITLES.of(one.description.title, other.description.title)
    if mine.stem != theirs.stem:
        return _between_main_titles(one, other, mine, theirs)
    if one.creator and other.creator and (finding := _between_creators(one, other, mine.text)):
        return finding
    if mine.key != theirs.key:
        return _between_additions(one, other, mine, theirs)
    return _under_one_title(one, other, mine, theirs)


def _with_dates(agent: Agent) -> str:
    return f"{agent.name} ({agent.dates})" if agent.dates else agent.name


def _between_main_titles(
    one: Profile, other: Profile, mine: ComparedTitle, theirs: ComparedTitle
) -> Finding:
    """Quote the titles that were compared, which need not be those on the books."""
    if bool(one.in_set) != bool(other.in_set):
        return IN_A_SET.of((mine if one.in_set else theirs).text)
    shown = [title.source.with_parts for title in (mine, theirs)]
    if shown[0] == shown[1]:
        # Only one record takes the name in the title for that of its author.
        return _between_creators(one, other, shown[0]) or TITLE_ALONE.of(shown[0])
    is_stated = one.stated and other.stated
    return (OTHER_ORIGINALS if is_stated else OTHER_TITLES).of(*shown)


def _between_additions(
    one: Profile, other: Profile, mine: ComparedTitle, theirs: ComparedTitle
) -> Finding:
    if one.is_selection and other.is_selection and one.own and other.own:
        return OTHER_SELECTIONS.of(one.own.in_full, other.own.in_full)
    if one.is_selection or other.is_selection:
        return ONLY_A_SELECTION.of((mine if one.is_selection else theirs).source.with_parts)
    holds_more = [AND_OTHERS in title.tail for title in (mine, theirs)]
    if holds_more[0] != holds_more[1]:
        return ONE_HOLDS_MORE.of((theirs if holds_more[0] else mine).text)
    if wording_key(mine.in_full) == wording_key(theirs.in_full):
        if one.contents or other.contents:
            return OTHER_CONTENTS.of()
        return _under_one_title(one, other, mine, theirs)
    reason = OTHER_PARTS if mine.number != theirs.number else OTHER_ADDITIONS
    return reason.of(mine.in_full, theirs.in_full)


def _between_creators(one: Profile, other: Profile, title: str) -> Finding | None:
    if one.creator and other.creator:
        names = [_with_dates(agent) for agent in (one.creator, other.creator)]
        return OTHER_CREATORS.of(*names) if one.name.key != other.name.key else None
    creator = one.creator or other.creator
    return NO_CREATOR.of(title, creator.name) if creator else None


def _under_one_title(
    one: Profile, other: Profile, mine: ComparedTitle, theirs: ComparedTitle
) -> Finding:
    if finding := _between_creators(one, other, mine.text):
        return finding
    subtitles = one.subtitle(mine), other.subtitle(theirs)
    if (
        mine.subtitle
        and theirs.subtitle
        and not subtitles_agree(*subtitles, strictly=not one.by_person)
    ):
        return OTHER_SUBTITLES.of(mine.subtitle.strip(" ;"), theirs.subtitle.strip(" ;"))
    if set(corroborations(one, mine)).intersection(corroborations(other, theirs)):
        is_volume = any(p.in_set and p.in_set.ancestors for p in (one, other))
        return (IN_A_SET if is_volume else GENERIC if mine.generic else UNDECIDED).of(mine.text)
    books = one.description, other.description
    if any(map(is_article, books)):
        return OTHER_PLACES.of(mine.text)
    if len({book.record.issuance == "serial" for book in books}) > 1:
        return ONE_IS_A_SERIAL.of(mine.text)
    if mine.generic:
        return GENERIC.of(mine.text)
    return (BODY_ALONE if one.creator else TITLE_ALONE).of(mine.text)
