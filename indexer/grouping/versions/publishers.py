"""A publisher is no translator, though a licensed edition may credit it as one."""

from collections import defaultdict

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.spelling import words
from indexer.grouping.versions.issue import Issue
from indexer.model.description import Agent


def without_publishers(issues: list[Issue]) -> None:
    """An edition that credits only a publisher has the translators of that publisher's editions."""
    of_publisher: dict[frozenset[str], list[Issue]] = defaultdict(list)
    spellings: dict[int, dict[Agent, None]] = defaultdict(dict)
    credited: dict[int, list[Issue]] = defaultdict(list)
    for issue in issues:
        of_publisher[frozenset(issue.publisher.split())].append(issue)
        for person in issue.translators:
            spellings[person][issue.named[person]] = None
            credited[person].append(issue)
    for person, agents in spellings.items():
        in_full = [
            i for key in set(map(_in_full, agents)) - {frozenset()} for i in of_publisher[key]
        ]
        by_surname = [
            i for key in set(map(_surname, agents)) - {frozenset()} for i in of_publisher[key]
        ]
        if not (in_full or by_surname):
            continue
        theirs = {i.translators - {person} for i in in_full + by_surname} - {frozenset()}
        is_beside_theirs = any(i.translators - {person} in theirs for i in credited[person])
        # A person whom the catalogue knows may well have published their own translation.
        is_known = any(a.kind == "person" and (a.dates or a.ids) for a in agents)
        is_own = any(person in issue.translators for issue in in_full + by_surname)
        if (in_full and not (is_known and is_own and not theirs)) or (
            is_beside_theirs and not is_own
        ):
            for issue in credited[person]:
                issue.drop(frozenset([person]))
                if not issue.people and len(theirs) == 1:
                    issue.people = min(theirs)


def is_its_publisher(agent: Agent, publisher: str) -> bool:
    """For an edition that has no others to be compared with."""
    is_known = agent.kind == "person" and (agent.dates or agent.ids)
    return bool(publisher) and not is_known and _in_full(agent) == frozenset(publisher.split())


def _telling(name: str) -> frozenset[str]:
    return frozenset(w for w in words(name) if len(w) > 1 and w not in lexicon.PUBLISHER_WORDS)


def _in_full(agent: Agent) -> frozenset[str]:
    telling = _telling(agent.name)
    return telling if agent.kind != "person" or len(telling) > 1 else frozenset()


def _surname(agent: Agent) -> frozenset[str]:
    return _telling(agent.name.partition(",")[0])
