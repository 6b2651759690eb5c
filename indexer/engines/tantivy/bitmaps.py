"""For each of the commonest words, a bit for every document number.

Listing 100,000 matches through Tantivy's bindings takes longer than all the rest of a search.
"""

from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import reduce
from pathlib import Path

import numpy as np
from tantivy import FieldType, Query, Searcher

from indexer.criteria.clauses import AllOf, AnyOf, Clause, Scoring, Token
from indexer.engines.tantivy.listing import all_numbers
from indexer.engines.tantivy.queries import all_of, to_query
from indexer.engines.tantivy.schema import schema
from indexer.generation.arrays import Array, load, save

FIELD = "any"
COMMON_SHARE = 1 / 100
FEWEST_EDITIONS = 2000
MOST_WORDS = 512
_FOLDER = "bitmaps"


class Bitmaps:
    """The bits of deleted documents stay set."""

    def __init__(self, generation: Path) -> None:
        folder = generation / _FOLDER
        self.bits = load(folder, "bits")
        self.words: list[str] = load(folder, "words").tolist()
        self._places = {word: place for place, word in enumerate(self.words)}

    def cover(self, clause: Clause) -> bool:
        """Whether what is left for Tantivy to list is only alternatives and exclusions."""
        match clause:
            case Token(field, text):
                return field == FIELD and text in self._places
            case Scoring(inner, _):
                return self.cover(inner)
            case AllOf(required, _, _):
                return bool(required) and all(map(self.cover, required))
            case AnyOf(choices):
                return any(map(self.cover, choices))
        return False

    def matches(self, clause: Clause, searcher: Searcher) -> Array:
        """The packed bits of a clause's matches."""
        match clause if self.cover(clause) else None:
            case Token(_, text):
                bits: Array = self.bits[self._places[text]]
                return bits
            case Scoring(inner, _):
                return self.matches(inner, searcher)
            case AllOf(required, excluded, _):
                parts = [self.matches(part, searcher) for part in required]
                parts += [~self.matches(part, searcher) for part in excluded]
                return reduce(np.bitwise_and, parts)
            case AnyOf(choices):
                return reduce(np.bitwise_or, (self.matches(part, searcher) for part in choices))
        size = 8 * self.bits.shape[1]
        return packed(all_numbers(searcher, to_query(clause), size), size)


def packed(numbers: Array, size: int) -> Array:
    mask = np.zeros(size, np.bool_)
    mask[numbers] = True
    return np.packbits(mask)


def unpacked(bits: Array) -> Array:
    return np.flatnonzero(np.unpackbits(bits).view(np.bool_))


def common_words(searcher: Searcher, sample: Counter[str], size: int) -> list[str]:
    """`sample` counts the words of some of the `size` documents."""
    fewest = max(FEWEST_EDITIONS, COMMON_SHARE * size)
    likely = (word for word, _ in sample.most_common(MOST_WORDS))
    return [word for word in likely if searcher.doc_freq(FIELD, word) >= fewest]


def write_new(generation: Path, searcher: Searcher, words: list[str], size: int) -> None:
    def new(place: int) -> Array:
        return packed(all_numbers(searcher, to_query(Token(FIELD, words[place])), size), size)

    _write(generation, words, size, new)


def write_updated(generation: Path, searcher: Searcher, last: Bitmaps, added: range) -> None:
    """The words stay those of the last full build; `added` has the new documents' numbers."""
    size = max(added.stop, 8 * last.bits.shape[1])
    new = Query.range_query(schema(), "number", FieldType.Unsigned, added.start, None)

    def updated(place: int) -> Array:
        word, bits = last.words[place], last.bits[place]
        mask = np.zeros(size, np.bool_)
        mask[: added.start] = np.unpackbits(bits, count=added.start)
        mask[all_numbers(searcher, all_of(to_query(Token(FIELD, word)), new), size)] = True
        return np.packbits(mask)

    _write(generation, last.words, size, updated)


def _write(generation: Path, words: list[str], size: int, row: Callable[[int], Array]) -> None:
    bits = np.empty((len(words), (size + 7) // 8), np.uint8)
    with ThreadPoolExecutor(2) as threads:
        for place, found in enumerate(threads.map(row, range(len(words)))):
            bits[place] = found
    (generation / _FOLDER).mkdir()
    save(generation / _FOLDER, "words", np.array(words, np.str_))
    save(generation / _FOLDER, "bits", bits)
