"""Joins the scores and recordings of one musical work by its catalogue or opus number.

An aria or a movement often bears the number of its whole work, and an opus may hold several works.
So the titles must allow it too.
"""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from indexer.grouping.clusters import MOST_RIVALS, Clusters, always
from indexer.grouping.compare import music
from indexer.grouping.compare.corroboration import SAME_CREATOR
from indexer.grouping.compare.keys import work_title_keys
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.title_groups import Mention
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.rule import Context, Rule
from indexer.grouping.rules.titles import SAME_CREATOR_AND_TITLE

SAME_CATALOGUE_NUMBER = Reason(
    "same_catalogue_number",
    "Both are by {0} and have the catalogue or opus number {1}.",
    # "Symphonies, no. 41, K. 551" is "Sinfonien, KV 551".
    outweighs=("part", "original"),
)

_WHOLE = "whole"


class _Name(NamedTuple):
    """A title that names no form, and so may be that of the work or of a song in it."""

    stem: str


def _keys(profile: Profile) -> list[str]:
    if not profile.citations or profile.contents or profile.kind or profile.is_selection:
        return []
    if profile.in_set or not profile.title:
        return []
    return [f"catalogue {profile.name.key} {citation}" for citation in profile.citations]


def _join(context: Context) -> None:
    by_number = defaultdict(list)
    for profile in context.candidates:
        for key, citation in zip(_keys(profile), profile.citations, strict=False):
            by_number[key, citation].append(profile)
    for (_, citation), profiles in by_number.items():
        by_extent = defaultdict(list)
        for profile in profiles:
            by_extent[_extent(profile, citation)].append(profile)
        composer = profiles[0].creator.name if profiles[0].creator else ""
        finding = SAME_CATALOGUE_NUMBER.of(composer, str(citation))
        for alike in by_extent.values():
            context.clusters.join_all(alike, always(finding))
        if citation.catalogue != music.OPUS:
            named = [found for extent, found in by_extent.items() if isinstance(extent, _Name)]
            whole = by_extent.get(_WHOLE, [])
            whole += _without_rivals(context.clusters, named, whole)
            context.clusters.join_all(whole, always(finding._replace(doubtful=True)))
    for group in context.title_groups if by_number else ():
        if group.corroboration == SAME_CREATOR:
            _join_bare_titles(context.clusters, group.without_omnibuses().as_title)


def _join_bare_titles(clusters: Clusters, mentions: list[Mention]) -> None:
    """A bare title that fitted several subtitles has its work, once their number makes them one."""
    numbered = clusters.distinct(profile for profile, _ in mentions if profile.citations)
    if len(numbered) != 1 or not numbered[0].creator:
        return
    for profile, title in mentions:
        subtitle = profile.subtitle(title)
        if not (subtitle.matter or subtitle.numbers or profile.index in clusters.set_aside):
            finding = SAME_CREATOR_AND_TITLE.of(numbered[0].creator.name, title.text)
            clusters.join(numbered[0], profile, finding)


def _extent(profile: Profile, citation: music.Citation) -> Hashable:
    """Equal for records that hold the same part of what the number stands for."""
    uniform, own = profile.description.work.uniform_title, profile.description.manifestation.title
    is_heading = uniform is not None and citation in music.citations(music.whole_text(uniform))
    title = uniform if uniform and (is_heading or profile.stated) else own
    if title is None or profile.title is None:
        return profile.index
    text = music.whole_text(title)
    parts = music.part_numbers(title) or (music.part_numbers(own) if own else ())
    if title.part or (not is_heading and music.marks_excerpts(text)):
        return profile.title.key
    if parts and "/" not in citation.number:
        return parts
    forms = music.forms(text)
    if citation.catalogue == music.OPUS:
        if not forms or (forms[0].scale == "piece" and not music.forms(title.text)):
            return _Name(profile.title.key)
        return forms[0].family, "" if "/" in citation.number else music.serial_number(text)
    if is_heading:
        return _WHOLE
    # "Sonata K. 331 : Rondo" is a movement, and "overture to the opera" is no opera.
    pieces = frozenset(form.family for form in forms if form.scale in ("piece", "drawn"))
    if pieces:
        return pieces
    return _WHOLE if forms else _Name(profile.title.key)


def _without_rivals(
    clusters: Clusters, named: list[list[Profile]], whole: list[Profile]
) -> list[Profile]:
    """A work has one name in a language. Where there are more, some are those of its pieces."""
    if len(named) > MOST_RIVALS:
        return []
    names_of_whole = [p for p in whole if p.own and not music.forms(p.own.text)]
    others = [*named, *([profile] for profile in clusters.distinct(names_of_whole))]
    return [
        profile
        for found in named
        if not any(_are_rivals(clusters, found, other) for other in others)
        for profile in found
    ]


def _are_rivals(clusters: Clusters, first: list[Profile], second: list[Profile]) -> bool:
    names = {found[0].title.key for found in (first, second) if found[0].title}
    if len(names) == 1 or clusters.root(first[0]) == clusters.root(second[0]):
        return False
    mine, theirs = (
        {code for profile in found for code in profile.description.expression.languages}
        for found in (first, second)
    )
    return not (mine and theirs and mine.isdisjoint(theirs))


RULE = Rule(
    name="Catalogue number",
    summary="Scores and recordings by one composer are joined if they have one number in a"
    " catalogue, such as K 620 or BWV 232, unless a title shows an aria or a movement. With an"
    " opus number, they must also name the same form, such as a symphony, in any language.",
    keys=(_keys, work_title_keys),
    join=_join,
    reasons=(SAME_CATALOGUE_NUMBER, SAME_CREATOR_AND_TITLE),
)
