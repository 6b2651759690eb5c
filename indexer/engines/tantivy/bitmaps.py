"""For each of the commonest words, a bit for every document number.

Listing 100,000 matches through Tantivy's bindings takes longer than all the rest of a search.
Generations share the base. The recent bits begin with a copy of its last byte, which may have room.
"""

from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import reduce
from pathlib import Path

import msgspec
import numpy as np
from tantivy import Searcher

from indexer.criteria.clauses import AllOf, AnyOf, Clause, Scoring, Token
from indexer.engines.tantivy.listing import all_numbers
from indexer.engines.tantivy.queries import to_query
from indexer.generation import layers
from indexer.generation.arrays import Array, load, mask_of, save
from indexer.generation.folder import link_or_copy

FIELD = "any"
COMMON_SHARE = 1 / 100
FEWEST_EDITIONS = 2000
MOST_WORDS = 512
_FOLDER = "bitmaps"
_RECENT = "recent_bits"


class Bitmaps:
    """The bits of deleted documents stay set."""

    def __init__(self, generation: Path) -> None:
        self.folder = folder = generation / _FOLDER
        has_recent = (folder / f"{_RECENT}.npy").exists()
        self.words: list[str] = load(folder, "words").tolist()
        self.places = {word: place for place, word in enumerate(self.words)}
        whole = load(folder, "bits")
        self.base, last_byte = whole[:, :-1], whole[:, -1:]
        self.recent = load(folder, _RECENT) if has_recent else last_byte
        self.size = 8 * (self.base.shape[1] + self.recent.shape[1])
        """How many bits each word has."""

    def of_word(self, word: str) -> Array:
        place = self.places[word]
        return np.concatenate([self.base[place], self.recent[place]])

    def cover(self, clause: Clause) -> bool:
        """Whether what is left for Tantivy to list is only alternatives and exclusions."""
        match clause:
            case Token(field, text):
                return field == FIELD and text in self.places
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
                return self.of_word(text)
            case Scoring(inner, _):
                return self.matches(inner, searcher)
            case AllOf(required, excluded, _):
                parts = [self.matches(part, searcher) for part in required]
                parts += [~self.matches(part, searcher) for part in excluded]
                return reduce(np.bitwise_and, parts)
            case AnyOf(choices):
                return reduce(np.bitwise_or, (self.matches(part, searcher) for part in choices))
        return packed(all_numbers(searcher, to_query(clause), self.size), self.size)


def packed(numbers: Array, size: int) -> Array:
    return np.packbits(mask_of(numbers, size))


def unpacked(bits: Array) -> Array:
    return np.flatnonzero(np.unpackbits(bits).view(np.bool_))


def common_words(searcher: Searcher, sample: Counter[str], size: int) -> list[str]:
    """`sample` counts the words of some of the `size` documents."""
    fewest = max(FEWEST_EDITIONS, COMMON_SHARE * size)
    likely = (word for word, _ in sample.most_common(MOST_WORDS))
    return [word for word in likely if searcher.doc_freq(FIELD, word) >= fewest]


def write_new(generation: Path, searcher: Searcher, words: list[str], size: int) -> None:
    def row(word: str) -> Array:
        return packed(all_numbers(searcher, to_query(Token(FIELD, word)), size), size)

    bits = np.empty((len(words), (size + 7) // 8), np.uint8)
    with ThreadPoolExecutor(2) as threads:
        for place, found in enumerate(threads.map(row, words)):
            bits[place] = found
    (generation / _FOLDER).mkdir()
    save(generation / _FOLDER, "words", np.array(words, np.str_))
    save(generation / _FOLDER, "bits", bits)


class _Words(msgspec.Struct):
    text: str = msgspec.field(default="", name=FIELD)


def text_of(document: bytes) -> str:
    """The tokens of `FIELD` in a document's JSON."""
    return msgspec.json.decode(document, type=_Words).text


class BitmapsUpdate:
    """The words stay those of the last full build."""

    def __init__(self, previous: Path) -> None:
        self._last = Bitmaps(previous)
        self._start = 8 * self._last.base.shape[1]
        self._recent = np.array(self._last.recent)

    def add(self, documents: Sequence[bytes], first_number: int) -> None:
        """From their JSON. Their numbers must never have been used."""
        first, places = first_number - self._start, self._last.places
        if (missing := (first + len(documents) + 7) // 8 - self._recent.shape[1]) > 0:
            self._recent = np.pad(self._recent, ((0, 0), (0, missing)))
        for bit, document in enumerate(documents if places else (), first):
            words = text_of(document).split()
            self._recent[[places[w] for w in places.keys() & words], bit >> 3] |= 128 >> (bit & 7)

    def write(self, generation: Path) -> None:
        folder, last = generation / _FOLDER, self._last
        folder.mkdir()
        link_or_copy(last.folder / "words.npy", folder / "words.npy")
        if layers.is_due(8 * self._recent.shape[1], self._start):
            save(folder, "bits", np.hstack([last.base, self._recent]))
        else:
            link_or_copy(last.folder / "bits.npy", folder / "bits.npy")
            save(folder, _RECENT, self._recent)
