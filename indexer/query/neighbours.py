"""Tells cheaply when no slip in a query can have cost it many hits, which is nearly always."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import product

from rapidfuzz import process
from rapidfuzz.distance import OSA

from indexer.criteria.clauses import AnyOf, Clause, Token
from indexer.criteria.request import SearchRequest
from indexer.engines.protocol import IndexReader
from indexer.query.matching import all_of, any_of, term_clause
from indexer.query.syntax import Term
from indexer.query.typed import Typed, Word
from indexer.schema import stemming
from indexer.schema.small_words import OPTIONAL_WORDS
from indexer.schema.spelling import plain, spellings
from indexer.schema.stemming import stem
from indexer.vocabulary.data_files import read_lookup

_SHORTEST_STEM = 3
_LONGEST_ENDING = 6
_INFLECTIONS = ("", "e", "em", "en", "er", "n", "s", "ed", "ing")
_CHAINS = set(map("".join, product(_INFLECTIONS, repeat=3)))
_ENDINGS = {chain for chain in _CHAINS if stem(f"regel{chain}") == "regel"}
"""What a word may have behind its stem. After this one, all endings are possible."""
_IRREGULAR = [plain(form) for form in read_lookup(stemming.__file__, "irregular_forms.tsv")]


def may_find_more(index: IndexReader, typed: Typed, doubted: Sequence[Word], fewest: int) -> bool:
    """False if no query that mends one slip in one of these words has so many editions."""
    choices: list[Clause] = []
    for word in doubted:
        stems = _mended_stems(index, word)
        # Mended to a word that a query may do without, it would no longer narrow the search.
        if stems is None or any(_near(form, OPTIONAL_WORDS) for form in _forms(word)):
            return True
        counts = index.frequencies("any", stems.difference(word.stems))
        if common := sorted(each for each, editions in counts.items() if editions >= fewest):
            others = (term_clause(Term(w.text, 0)) or AnyOf(()) for w in typed.telling if w != word)
            choices.append(all_of((any_of(Token("any", each) for each in common), *others)))
    if not choices or len(typed.telling) == 1:
        return bool(choices)
    page = index.match(
        any_of(choices), SearchRequest(facets=(), per_page=fewest, sort="title")
    ).page
    return sum(match.editions_matched for match in page) >= fewest


def _forms(word: Word) -> set[str]:
    return {word.common, *spellings(word.text)}


def _mended_stems(index: IndexReader, word: Word) -> set[str] | None:
    """A slip may lie in the stem, may have made what looks like an ending, or have spoilt one."""
    beginnings: set[str] = set()
    stems: set[str] = set()
    for form in _forms(word):
        own = stem(form)
        beginnings |= {own, *(form[:end] for end in range(len(own), len(form) + 1))}
        stems.update(map(stem, _near(form, _IRREGULAR)))
        first_end = max(len(form) - _LONGEST_ENDING, _SHORTEST_STEM)
        for end in range(first_end, min(len(own), len(form))):
            beginning, rest = form[:end], form[end:]
            if rest in _ENDINGS:
                beginnings.add(beginning)
            # The last letter may be doubled before an ending: "stopping".
            if _is_near_an_ending(rest) or _is_near_an_ending(rest.removeprefix(beginning[-1])):
                stems.add(beginning)
            left_out, swapped = beginning + rest[1:], beginning[:-1] + rest[0] + beginning[-1]
            stems |= {stem(left_out), stem(swapped + rest[1:])}
    found = index.neighbours(beginnings)
    return None if found is None else found | stems


@lru_cache(maxsize=8192)
def _is_near_an_ending(rest: str) -> bool:
    return bool(_near(rest, _ENDINGS))


def _near(text: str, others: Collection[str]) -> list[str]:
    found = process.extract(text, others, scorer=OSA.distance, score_cutoff=1, limit=None)
    return [other for other, _, _ in found]
