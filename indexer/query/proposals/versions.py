"""Two versions of a work in one language that may be one translation or one reading."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from rapidfuzz import fuzz

from indexer.grouping.compare.corroboration import publisher
from indexer.grouping.compare.titles import wording_key
from indexer.model.description import Agent
from indexer.model.works import Edition
from indexer.query.proposals import sentences
from indexer.query.proposals.decided import Decided
from indexer.query.proposals.outlines import Outline, editions_by_work
from indexer.query.proposals.proposal import Answer, Proposal, Sentence
from indexer.query.proposals.signs import Sign, likelihood, of_usual_lengths, said_by, weight_of
from indexer.query.snapshot import Snapshot
from indexer.vocabulary.text import folded_words

_LEAST_LIKELIHOOD = 0.3
_MOST_RIVALS = 30
_LIKE_NAMES = 75


class _Version:
    def __init__(self, editions: list[Edition]) -> None:
        self.id = editions[0].expression_id
        self.outline = Outline(editions)
        self.people = editions[0].version.contributors
        self.key = self.outline.records[0].key
        self.titles = {wording_key(record.title) for record in self.outline.records}
        self.publishers = set(map(publisher, self.outline.records)) - {""}


def doubled_versions(snapshot: Snapshot, decided: Decided) -> Iterator[Proposal]:
    for editions in editions_by_work(snapshot, np.flatnonzero(snapshot.tables.work_sizes > 1)):
        kinds: dict[object, dict[str, list[Edition]]] = defaultdict(lambda: defaultdict(list))
        for edition in editions:
            kind = frozenset(edition.version.languages), edition.version.content_type
            kinds[kind][edition.expression_id].append(edition)
        for alike in kinds.values():
            if len(alike) > 1:
                originals = {c for e in editions for c in e.description.work.original_languages}
                yield from _among(list(map(_Version, alike.values())), originals, decided)


def _among(versions: list[_Version], originals: set[str], decided: Decided) -> Iterator[Proposal]:
    versions.sort(key=lambda version: (not version.people, -version.outline.size, version.key))
    for place, second in enumerate(versions):
        candidates = [
            (first, [people, *_of_books(first, second)])
            for first in versions[: min(place, _MOST_RIVALS)]
            if not decided.has(first.id, second.id)
            and (people := _of_people(first, second, originals))
        ]
        if not candidates:
            continue
        (first, signs), *rivals = sorted(candidates, key=lambda each: -weight_of(each[1]))
        chance = likelihood(weight_of(signs), (weight_of(other) for _, other in rivals))
        if chance >= _LEAST_LIKELIHOOD:
            keys = first.key, second.key
            answers = (Answer.about(action, *keys, key="versions") for action in ("merge", "split"))
            moved = min(first.outline.size, second.outline.size)
            yield Proposal("doubled_version", keys, said_by(signs), chance, moved, *answers)


def _of_people(first: _Version, second: _Version, originals: set[str]) -> Sign | None:
    """None where they are plainly two."""
    names = ["; ".join(agent.name for agent in each.people) for each in (first, second)]
    if second.people:
        fewer, more = sorted((first.people, second.people), key=len)
        is_alike = all(any(_are_alike(one, other) for other in more) for one in fewer)
        return Sign(-0.3, Sentence(sentences.LIKE_PEOPLE, tuple(names))) if is_alike else None
    is_translated = any("trl" in agent.roles for agent in first.people)
    if (
        is_translated
        and second.outline.languages
        and originals.isdisjoint(second.outline.languages)
    ):
        return Sign(-1, Sentence(sentences.NO_TRANSLATOR, (names[0],)))
    return None


def _are_alike(first: Agent, second: Agent) -> bool:
    one, other = (" ".join(folded_words(agent.name)) for agent in (first, second))
    return max(fuzz.ratio(one, other), fuzz.token_set_ratio(one, other)) >= _LIKE_NAMES


def _of_books(first: _Version, second: _Version) -> Iterator[Sign]:
    one, other = first.outline.records[0], second.outline.records[0]
    if first.titles.isdisjoint(second.titles):
        yield Sign(-1.5)
    else:
        is_in_view = wording_key(one.title) == wording_key(other.title)
        yield Sign(1, Sentence(sentences.SAME_TITLE), is_in_view)
    if not first.publishers.isdisjoint(second.publishers):
        yield Sign(1, Sentence(sentences.SAME_PUBLISHER), publisher(one) == publisher(other) != "")
    yield of_usual_lengths(first.outline.pages, second.outline.pages, (one, other))
    if not second.people and 0 < second.outline.year < first.outline.year - 5:
        yield Sign(-1.5)
