"""Whose version an edition is, where its record names too few people, too many or none."""

from collections import Counter, defaultdict
from collections.abc import Hashable

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.spelling import words
from indexer.grouping.versions.issue import Issue

_MOST_TEAMS = 32
_PERFORMED = ("moving_image", "performed_music", "spoken_word")


def complete_teams(issues: list[Issue], heading: str) -> None:
    if any(issue.people for issue in issues):
        _with_full_teams(issues)
        _with_one_cast(issues)
        _of_omnibuses(issues)
        _of_reissues(issues)
        _of_the_only_translation(issues, heading)


def _own_teams(issues: list[Issue]) -> dict[Hashable, Counter[frozenset[int]]]:
    """By language and content type. The translators of an omnibus have not all worked on this."""
    teams: dict[Hashable, Counter[frozenset[int]]] = defaultdict(Counter)
    for issue in issues:
        if issue.people and not issue.edition.contained:
            teams[issue.kind][issue.people] += 1
    return {kind: found for kind, found in teams.items() if len(found) <= _MOST_TEAMS}


def _with_full_teams(issues: list[Issue]) -> None:
    """A record often names only the first of several translators."""
    # A selection may draw on several translations.
    own_teams = _own_teams([issue for issue in issues if not _is_selection(issue)])
    for issue in issues:
        teams = own_teams.get(issue.kind)
        if teams and issue.people and issue.stated.content_type == "text":
            larger = [team for team in teams if team > issue.people]
            if len(larger) == 1 and teams[issue.people] <= teams[larger[0]]:
                issue.people = larger[0]


def _is_selection(issue: Issue) -> bool:
    title = issue.record.work.uniform_title
    return bool(title and not lexicon.SELECTION.isdisjoint(words(title.qualifier)))


def _with_one_cast(issues: list[Issue]) -> None:
    """Each record of a film or recording lists as many of its performers as it likes."""
    performed = [issue for issue in issues if issue.stated.content_type in _PERFORMED]
    own_teams = _own_teams(performed)
    translators = {person for issue in performed for person in issue.translators}
    for issue in performed:
        teams = own_teams.get(issue.kind)
        if teams and issue.people:
            # Musicians and readers meet again in other recordings.
            is_film = issue.stated.content_type == "moving_image"
            is_reading = issue.stated.content_type == "spoken_word"
            fuller = [
                team
                for team in teams
                if (team >= issue.people and (not is_reading or team - issue.people <= translators))
                or (is_film and _share_most(team, issue.people))
            ]
            fullest = max(fuller, key=lambda team: (len(team), teams[team]), default=issue.people)
            if is_film or all(team <= fullest for team in fuller):
                issue.people = fullest


def _share_most(first: frozenset[int], second: frozenset[int]) -> bool:
    return 2 * len(first & second) > min(len(first), len(second))


def _of_omnibuses(issues: list[Issue]) -> None:
    """Of the translators of an omnibus, this text is by those who are known to have made one."""
    own_teams = _own_teams(issues)
    for issue in issues:
        teams = own_teams.get(issue.kind, ())
        if issue.edition.contained and len(issue.translators) > 1 and issue.people not in teams:
            involved = [team for team in teams if team & issue.people]
            if len(involved) == 1:
                issue.people = involved[0]


def _of_reissues(issues: list[Issue]) -> None:
    """A record that names no translator takes the one that its publisher has for that title."""
    known = defaultdict(set)
    for issue in filter(_is_translated, issues):
        known[issue.kind, issue.title, issue.publisher].add(issue.people)
    for issue in issues:
        teams = known[issue.kind, issue.title, issue.publisher]
        if issue.publisher and not issue.people and len(teams) == 1:
            issue.people = min(teams)


def _of_the_only_translation(issues: list[Issue], heading: str) -> None:
    """A few such records beside many of a language's one translation are its reprints."""
    named: dict[Hashable, list[Issue]] = defaultdict(list)
    unnamed: dict[Hashable, list[Issue]] = defaultdict(list)
    for issue in issues:
        (named if issue.people else unnamed)[issue.kind].append(issue)
    for kind, bare in unnamed.items():
        known = [issue for issue in named[kind] if _is_translated(issue)]
        signatures = {issue.signature for issue in named[kind]}
        if len(signatures) != 1 or len(known) < 2 * len(bare):
            continue
        titles = {issue.title for issue in known} - {heading}
        first = min(filter(None, (issue.record.manifestation.year for issue in known)), default=0)
        for issue in bare:
            if issue.title in titles and (issue.record.manifestation.year or first) >= first:
                issue.people = known[0].people


def _is_translated(issue: Issue) -> bool:
    return bool(issue.named) and len(issue.translators) == len(issue.named)
