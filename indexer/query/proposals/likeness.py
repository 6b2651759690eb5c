"""How alike the titles of one creator's works look, in whatever language."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import log, sqrt
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel

from indexer.model.description import Description
from indexer.query.proposals.multilingual import SentenceModel
from indexer.query.proposals.outlines import Outline, Wording

_MOST_BEARERS = 200
"""Letters that so many titles of one creator have lead to none of them, and cost most time."""
_LEAST_LIKENESS = 0.12
_LEAST_COSINE = 0.4
_SHORTEST_VARIED = 5
_LETTERS_OF_A_STEM = 7
_KINDRED = 0.7
_FIGURES = re.compile(r"[1-9]\d*")


class Likeness(NamedTuple):
    value: float
    own: Wording
    other: Wording
    has_hallmark: bool = False
    """Whether they share a long word that, by its editions, stands for the other's work."""

    @property
    def is_across_languages(self) -> bool:
        own, other = self.own.languages, self.other.languages
        return bool(own and other) and own.isdisjoint(other)


def is_within(first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether one title only adds words. Where each has its own, they name different things."""
    return any(
        "".join(part) in "".join(whole) or all(_is_among(word, whole) for word in part)
        for part, whole in ((first, second), (second, first))
    )


def _is_among(word: str, others: Sequence[str]) -> bool:
    if word in others or len(word) < _SHORTEST_VARIED or word.isdigit():
        return word in others
    return any(word[0] == other[0] and Indel.distance(word, other) <= 2 for other in others)


def have_kindred_words(first: Sequence[str], second: Sequence[str]) -> bool:
    """As "Kristallwelt" and "crystal" are. Any two titles share a few letters by chance."""
    for one, other in product(first, second):
        shorter, longer = sorted((one, other), key=len)
        if Indel.normalized_similarity(one, other) >= _KINDRED or (
            len(shorter) >= _SHORTEST_VARIED and shorter in longer
        ):
            return True
    return False


def figures_differ(first: Description, second: Description) -> bool:
    """Whether each title has a number that the other lacks, as the reports for two years do."""
    ours, theirs = (set(_FIGURES.findall(full_title(record))) for record in (first, second))
    return bool(ours - theirs and theirs - ours)


def full_title(record: Description) -> str:
    title = record.manifestation.title
    return f"{record.title} {title.subtitle}".strip() if title else record.title


@lru_cache(maxsize=50_000)
def _trigrams(word: str) -> tuple[str, ...]:
    padded = f" {word} "
    return tuple(padded[start : start + 3] for start in range(len(word)))


class Spellings:
    """Compares runs of three letters. Those that many of the works have count for less."""

    def __init__(self, works: Sequence[Outline]) -> None:
        self._titles = [(work, wording) for work in works for wording in work.wordings]
        self._runs = [{run for w in each.words for run in _trigrams(w)} for _, each in self._titles]
        self._places: dict[Outline, list[int]] = defaultdict(list)
        self._bearers: dict[str, list[int]] = defaultdict(list)
        for place, (work, _) in enumerate(self._titles):
            self._places[work].append(place)
            for run in self._runs[place]:
                self._bearers[run].append(place)
        counts = Counter(
            run
            for places in self._places.values()
            for run in set().union(*(self._runs[place] for place in places))
        )
        self._editions = Counter[str]()
        for work in works:
            for stem in {stem for each in work.wordings for stem in _stems(each)}:
                self._editions[stem] += work.size
        self._weights = {run: _weight(count) for run, count in counts.items()}
        self._lengths = [sqrt(sum(map(self._weights.__getitem__, runs))) for runs in self._runs]

    def like(self, work: Outline) -> Iterator[tuple[Outline, Likeness]]:
        """By the cosine, from 0 to 1."""
        for place in self._places[work]:
            shared: dict[int, float] = defaultdict(float)
            for run in self._runs[place]:
                if 1 < len(bearers := self._bearers[run]) <= _MOST_BEARERS:
                    weight = self._weights[run]
                    for bearer in bearers:
                        shared[bearer] += weight
            for bearer, weight in shared.items():
                value = weight / (self._lengths[place] * self._lengths[bearer])
                other, wording = self._titles[bearer]
                if value >= _LEAST_LIKENESS and other is not work:
                    # Sets have no order, and the last digits of a sum depend on it.
                    own = self._titles[place][1]
                    has_hallmark = other.size > 1 and any(
                        3 * other.size >= 2 * self._editions[stem]
                        for stem in _stems(own) & _stems(wording)
                    )
                    yield other, Likeness(round(value, 6), own, wording, has_hallmark)


def _stems(wording: Wording) -> set[str]:
    return {word[:_LETTERS_OF_A_STEM] for word in wording.words if len(word) >= _LETTERS_OF_A_STEM}


@lru_cache(maxsize=1024)
def _weight(works: int) -> float:
    return 1 / (1 + 0.5 * log(max(works - 2, 1))) ** 2


class Meanings:
    """Compares titles in different languages by the vectors of a sentence model."""

    def __init__(self, works: Sequence[Outline], model: SentenceModel) -> None:
        self._titles = [(work, wording) for work in works for wording in work.wordings]
        self._vectors = model.vectors([wording.text for _, wording in self._titles])
        self._places: dict[Outline, list[int]] = defaultdict(list)
        for place, (work, _) in enumerate(self._titles):
            self._places[work].append(place)

    def like(self, work: Outline) -> Iterator[tuple[Outline, Likeness]]:
        for place in self._places[work]:
            cosines = self._vectors @ self._vectors[place]
            for near in np.flatnonzero(cosines >= _LEAST_COSINE).tolist():
                other, wording = self._titles[near]
                found = Likeness(float(cosines[near]), self._titles[place][1], wording)
                if other is not work and found.is_across_languages:
                    yield other, found
