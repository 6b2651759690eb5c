"""Draws known-item queries from a catalogue's editions, without regard to how they rank."""

import re
import string
from collections import defaultdict
from collections.abc import Callable, Iterable
from random import Random
from typing import NamedTuple

from indexer.model.description import Title
from indexer.model.works import Edition
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import fold, folded_words

_LETTERS = re.compile(r"[^\W\d_]+")
_WRITTEN_OUT = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"}
)
_LONGEST = 900


class Known(NamedTuple):
    query: str
    work_id: str


def pasted(title: Title) -> str:
    return f"{title.with_parts} : {title.subtitle}" if title.subtitle else title.with_parts


class KnownItems:
    def __init__(self, editions: list[Edition]) -> None:
        self._editions = [each for each in editions if _own_title(each)]
        self._works_by_title: dict[str, set[str]] = defaultdict(set)
        self._works_by_word: dict[str, set[str]] = defaultdict(set)
        for edition in editions:
            for record in edition.records:
                book = record.manifestation
                titles = [book.title, record.work.uniform_title, Title(record.title)]
                for title in filter(None, (*titles, *book.parallel_titles)):
                    for form in (title.text, title.with_parts, pasted(title)):
                        self._works_by_title[_comparable(form)].add(edition.work_id)
                    self._add_words(pasted(title), edition)
                self._add_words(" ".join(agent.name for agent in record.agents), edition)

    def titles(self, random: Random, form: Callable[[Title], str] = pasted) -> list[Known]:
        """As the record has them, where no other work has that title."""
        drawn = (
            Known(form(title), edition.work_id)
            for edition in self._editions
            if (title := _own_title(edition))
        )
        return _shuffled(
            (k for k in drawn if self._works_by_title[_comparable(k.query)] == {k.work_id}), random
        )

    def surnames_with_words(self, random: Random) -> list[Known]:
        """Where no other work has all of these words in its titles and names."""
        drawn = []
        for edition in self._editions:
            title = _own_title(edition)
            persons = [a for a in edition.description.work.creators if a.kind == "person"]
            words = [w for w in _LETTERS.findall(pasted(title)) if len(w) > 2] if title else []
            if persons and len(words) >= 3:
                chosen = [words[at] for at in sorted(random.sample(range(len(words)), 3))]
                query = " ".join((persons[0].name.partition(",")[0], *chosen))
                fitting = set.intersection(*(self._works_by_word[w] for w in folded_words(query)))
                if fitting == {edition.work_id}:
                    drawn.append(Known(query, edition.work_id))
        return _shuffled(drawn, random)

    def _add_words(self, text: str, edition: Edition) -> None:
        for word in folded_words(text):
            self._works_by_word[word].add(edition.work_id)


def written_out(query: str, random: Random) -> str:
    return query.translate(_WRITTEN_OUT)


def without_accents(query: str, random: Random) -> str:
    return "".join(c if c.isascii() else fold(c) for c in query)


def with_typo(query: str, random: Random) -> str:
    """A letter dropped, added, replaced or swapped, anywhere in a word of five letters or more."""
    words = [word for word in _LETTERS.finditer(query) if len(word[0]) >= 5]
    if not words:
        return query
    word = random.choice(words)
    at = random.randrange(word.start(), word.end())
    letter = random.choice(string.ascii_lowercase)
    swap = min(at, word.end() - 2)
    return random.choice(
        (
            query[:at] + query[at + 1 :],
            query[:at] + letter + query[at:],
            query[:at] + letter + query[at + 1 :],
            query[:swap] + query[swap + 1] + query[swap] + query[swap + 2 :],
        )
    )


def _own_title(edition: Edition) -> Title | None:
    """A dependent volume's title, such as "Register", is not what a reader would paste."""
    book = edition.description.manifestation
    return book.title if book.part_of is None or book.part_of.independent else None


def _comparable(title: str) -> str:
    return "".join(folded_words(filing_text(Title(title))))


def _shuffled(drawn: Iterable[Known], random: Random) -> list[Known]:
    by_query = {known.query: known for known in drawn if len(known.query) <= _LONGEST}
    ordered = [by_query[query] for query in sorted(by_query)]
    random.shuffle(ordered)
    return ordered
