"""Finds the words that are one slip from a given one, among those that several editions have.

Most searches with few hits ask whether there is such a word, and Tantivy's fuzzy search would take
longer to say no than all the rest of the search. Two words can be one slip apart only if they are
the same once each has lost a letter, or none. So each word has an entry for each such remnant: its
hash, and the place and the code of the lost letter.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from string import ascii_lowercase
from zlib import crc32

import numpy as np
from rapidfuzz.distance import OSA
from tantivy import Searcher

from indexer.engines.protocol import FEWEST_OF_A_NEIGHBOUR
from indexer.engines.tantivy.common_words import FIELD
from indexer.generation import layers
from indexer.generation.arrays import Array, is_listed, load, save
from indexer.generation.folder import link_or_copy

_FOLDER = "neighbours"
_BASE, _RECENT = "base", "recent"


class Neighbours:
    """It has the words in ASCII that begin with a letter. Those that have become rare stay."""

    def __init__(self, generation: Path) -> None:
        self.folder = folder = generation / _FOLDER
        self.base, self.recent = load(folder, _BASE), load(folder, _RECENT)

    @classmethod
    def open(cls, generation: Path) -> "Neighbours | None":
        """The first release's index has none."""
        return cls(generation) if (generation / _FOLDER).exists() else None

    def of(self, words: Iterable[str]) -> set[str]:
        """With the words themselves, if it has them. A clash of hashes may add one that is none."""
        remnants = [(word, rest) for word in words for rest in _remnants(word.encode())]
        firsts = np.array([crc32(rest) << 32 for _, rest in remnants], np.uint64)
        found = set()
        for layer in filter(len, (self.base, self.recent)):
            starts, stops = layer.searchsorted(firsts), layer.searchsorted(firsts | 0xFFFFFFFF)
            for at in (starts < stops).nonzero()[0].tolist():
                word, rest = remnants[at]
                for entry in layer[starts[at] : stops[at]].tolist():
                    place, lost = entry >> 8 & 0xFFFF, bytes([entry & 0xFF]).strip(b"\0")
                    other = (rest[:place] + lost + rest[place:]).decode(errors="replace")
                    if OSA.distance(word, other) <= 1:
                        found.add(other)
        return found


def write_new(generation: Path, searcher: Searcher) -> None:
    words = (
        word
        for letter in ascii_lowercase
        for word, editions in searcher.terms_with_prefix(FIELD, letter)
        if editions >= FEWEST_OF_A_NEIGHBOUR and word.isascii()
    )
    folder = generation / _FOLDER
    folder.mkdir()
    save(folder, _BASE, _entries(words))
    save(folder, _RECENT, _entries([]))


def write_updated(generation: Path, searcher: Searcher, previous: Path, added: set[str]) -> None:
    """`added` has the words of the new documents. No other word can have become common."""
    if (last := Neighbours.open(previous)) is None:
        return
    words = [word for word in added if word.isascii() and word[0] in ascii_lowercase]
    whole = np.array([crc32(word.encode()) << 32 | len(word) << 8 for word in words], np.uint64)
    is_known = is_listed(whole, last.base) | is_listed(whole, last.recent)
    unknown = (word for word, known in zip(words, is_known.tolist(), strict=True) if not known)
    common = (word for word in unknown if searcher.doc_freq(FIELD, word) >= FEWEST_OF_A_NEIGHBOUR)
    recent = np.sort(np.concatenate([last.recent, _entries(common)]))
    folder = generation / _FOLDER
    folder.mkdir()
    if layers.is_due(len(recent), len(last.base)):
        save(folder, _BASE, np.sort(np.concatenate([last.base, recent])))
        recent = recent[:0]
    else:
        link_or_copy(last.folder / f"{_BASE}.npy", folder / f"{_BASE}.npy")
    save(folder, _RECENT, recent)


def _remnants(word: bytes) -> list[bytes]:
    """Without each of its letters in turn, and then whole."""
    return [word[:place] + word[place + 1 :] for place in range(len(word) + 1)]


def _entries(words: Iterable[str]) -> Array:
    def each() -> Iterator[int]:
        for word in map(str.encode, words):
            for place, (rest, lost) in enumerate(zip(_remnants(word), word + b"\0", strict=True)):
                yield crc32(rest) << 32 | place << 8 | lost

    return np.sort(np.fromiter(each(), np.uint64))
