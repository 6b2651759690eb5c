"""Joins the records that have one title and one creator, or whatever else that title needs."""

from functools import partial

from indexer.grouping.clusters import Clusters
from indexer.grouping.compare.corroboration import Basis
from indexer.grouping.compare.keys import (
    work_title_keys,
)
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.title_groups import (
    TitleGroup,
    groups_by_designation,
    groups_by_wording,
)
from indexer.grouping.compare.titles import ComparedTitle
from indexer.grouping.reasons import Finding, Reason
from indexer.grouping.rules.rule import Context, Rule
from indexer.grouping.rules.subtitle_groups import OTHER_SUBTITLES, agreeing

SAME_CREATOR_AND_TITLE = Reason(
    "same_creator_and_title", "Both are by {0} and have the title “{1}”."
)
SAME_ORIGINAL = Reason(
    "same_original",
    "Both are by {0} and have “{1}” as their title, uniform title or original title.",
)
SAME_UNIFORM_TITLE = Reason(
    "same_uniform_title", "Both have “{0}” as their title or uniform title."
)
SAME_TITLE_AND_EDITOR = Reason(
    "same_title_and_editor",
    "Both have the title “{0}” and name the same editor or other contributor.",
)
SAME_TITLE_AND_IMPRINT = Reason(
    "same_title_and_imprint",
    "Both have the title “{0}” and agree in when and by whom they were issued.",
)
SAME_TITLE_AND_PUBLISHER = Reason(
    "same_title_and_publisher",
    "Both have the title “{0}” and are numbered editions from one publisher.",
)
SAME_TITLE_AND_EXTENT = Reason(
    "same_title_and_extent",
    "Both have the title “{0}”, the same publisher and the same number of pages.",
)
SAME_TITLE_AND_CONTENTS = Reason(
    "same_title_and_contents", "Both have the title “{0}” and the same contents."
)

_REASON_BY_BASIS: dict[Basis, Reason] = {
    "creator": SAME_CREATOR_AND_TITLE,
    "uniform title": SAME_UNIFORM_TITLE,
    "editor": SAME_TITLE_AND_EDITOR,
    "imprint": SAME_TITLE_AND_IMPRINT,
    "publisher": SAME_TITLE_AND_PUBLISHER,
    "extent": SAME_TITLE_AND_EXTENT,
    "contents": SAME_TITLE_AND_CONTENTS,
}
_REASONS = (*_REASON_BY_BASIS.values(), SAME_ORIGINAL, OTHER_SUBTITLES)


def _join_single_works(context: Context) -> None:
    for group in context.title_groups:
        _join_group(context.clusters, group.without_omnibuses())


def _join_by_designation(context: Context) -> None:
    for group in groups_by_designation(context.candidates):
        _join_group(context.clusters, group)


def _join_omnibuses(context: Context) -> None:
    for group in context.title_groups:
        if len(group.as_title) > len(group.without_omnibuses().as_title):
            _join_group(context.clusters, group)


def _join_by_wording(context: Context) -> None:
    for group in groups_by_wording(context.clusters.profiles):
        _join_group(context.clusters, group, by_subtitle=False)


def _join_group(clusters: Clusters, group: TitleGroup, *, by_subtitle: bool = True) -> None:
    if len(group.as_title) < 2:
        return
    why = partial(_finding, group.as_title[0].title, group.corroboration.basis)
    for members in agreeing(clusters, group.as_title) if by_subtitle else [group.as_title]:
        clusters.join_all((mention.profile for mention in members), why)


def _finding(title: ComparedTitle, basis: Basis, first: Profile, second: Profile) -> Finding:
    if basis != "creator" or first.creator is None:
        is_doubtful = basis == "uniform title" and not (first.stated and second.stated)
        return _REASON_BY_BASIS[basis].of(title.text, doubtful=is_doubtful)
    reason = SAME_ORIGINAL if first.stated or second.stated else SAME_CREATOR_AND_TITLE
    return reason.of(first.creator.name, (first.title or title).text, doubtful=title.generic)


DESIGNATION_RULE = Rule(
    name="Volume or level",
    summary="Records that would be joined by their title go first if they state the same volume or"
    " level, be that in the title, in the edition statement, or in a series that has their title.",
    keys=(work_title_keys,),
    join=_join_by_designation,
    reasons=_REASONS,
)
RULE = Rule(
    name="Title",
    summary="Records by one person with the same uniform, original or own title are joined if"
    " their subtitles agree. A generic title, or one without a personal author, needs more; see"
    " the next table.",
    keys=(work_title_keys,),
    join=_join_single_works,
    reasons=_REASONS,
)
OMNIBUS_RULE = Rule(
    name="Title of an omnibus",
    summary="Omnibuses are joined by their titles in the same way, but only now, because an"
    " omnibus often bears the title of one of its works.",
    keys=(work_title_keys,),
    join=_join_omnibuses,
    reasons=_REASONS,
)
WORDING_RULE = Rule(
    name="Same wording",
    summary="Titles with the same words are joined although one record gives as a subtitle what"
    " the other gives as the name of a part or as the rest of the title.",
    keys=(work_title_keys,),
    join=_join_by_wording,
    reasons=_REASONS,
)
