"""For each common word, the numbers of the documents that have it.

Listing thousands of matches through Tantivy's bindings takes as long as ranking them. Generations
share the base, and those that updates have added since are kept apart, as `layers` describes.
"""

from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import msgspec
import numpy as np
from numpy.lib.format import write_array_header_1_0
from tantivy import Searcher

from indexer.criteria.clauses import AllOf, AnyOf, Clause, Scoring, Token
from indexer.engines.tantivy.listing import all_numbers
from indexer.engines.tantivy.queries import to_query
from indexer.generation import layers
from indexer.generation.arrays import Array, distinct, joined, load, mask_of, offsets_of, save
from indexer.generation.folder import link_or_copy

FIELD = "any"
FEWEST_EDITIONS = 1000
SAMPLED = 50
"""The words of one edition in so many tell which may be common."""
_LISTED_AT_ONCE = 32
_FOLDER = "common_words"


class CommonWords:
    """The numbers of deleted documents stay. The first release's index has no such words."""

    def __init__(self, generation: Path) -> None:
        self.folder = folder = generation / _FOLDER
        self.places: dict[str, int] = {}
        if folder.exists():
            self.places = {word: at for at, word in enumerate(load(folder, "words").tolist())}
            self.starts, self.base = load(folder, "starts"), load(folder, "base")
            self.recent = load(folder, "recent")
            """A word's place in the upper half of each, and a number in the lower. Ascending."""

    def of_place(self, place: int) -> Array:
        base = self.base[self.starts[place] : self.starts[place + 1]]
        start, stop = self.recent.searchsorted([place << 32, (place + 1) << 32])
        return base if start == stop else joined([base, self.recent[start:stop]], np.int32)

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

    def promise_many(self, clause: Clause) -> bool:
        """Whether one common word is enough to match the clause."""
        match clause:
            case Scoring(inner, _) | AllOf((inner,), (), _):
                return self.promise_many(inner)
            case AnyOf(choices):
                return any(map(self.promise_many, choices))
        return isinstance(clause, Token) and self.cover(clause)

    def matches(self, clause: Clause, searcher: Searcher, size: int) -> Array:
        """The numbers of a clause's matches, ascending, which all lie below `size`."""
        match clause if self.cover(clause) else None:
            case Token(_, text):
                return self.of_place(self.places[text])
            case Scoring(inner, _):
                return self.matches(inner, searcher, size)
            case AllOf(required, excluded, _):
                found, *others = sorted(
                    (self.matches(c, searcher, size) for c in required), key=len
                )
                for other in others:
                    found = found.compress(mask_of(other, size).take(found))
                for other in (self.matches(c, searcher, size) for c in excluded):
                    found = found.compress(~mask_of(other, size).take(found))
                return found
            case AnyOf(choices):
                return distinct(*(self.matches(c, searcher, size) for c in choices))
        return all_numbers(searcher, to_query(clause), size).astype(np.int32)


def write_new(generation: Path, searcher: Searcher, sample: Counter[str], size: int) -> None:
    """`sample` counts the words of some of the `size` documents, none of which is deleted."""
    fewest = FEWEST_EDITIONS // SAMPLED // 3
    likely = (word for word, count in sample.items() if count >= fewest)
    counts = {word: searcher.doc_freq(FIELD, word) for word in sorted(likely)}
    words = [word for word, count in counts.items() if count >= FEWEST_EDITIONS]
    starts = offsets_of(np.array([counts[word] for word in words], np.int64))

    def listed(word: str) -> bytes:
        query = to_query(Token(FIELD, word))
        return all_numbers(searcher, query, size, counts[word]).astype("<i4").tobytes()

    folder = generation / _FOLDER
    folder.mkdir()
    with (folder / "base.npy").open("wb") as file, ThreadPoolExecutor(2) as threads:
        header = {"descr": "<i4", "fortran_order": False, "shape": (int(starts[-1]),)}
        write_array_header_1_0(file, header)
        for at in range(0, len(words), _LISTED_AT_ONCE):
            file.writelines(threads.map(listed, words[at : at + _LISTED_AT_ONCE]))
    save(folder, "words", np.array(words, np.str_))
    save(folder, "starts", starts)
    save(folder, "recent", np.empty(0, np.int64))


class _Words(msgspec.Struct):
    text: str = msgspec.field(default="", name=FIELD)


def words_of(document: bytes) -> set[str]:
    """The tokens of `FIELD` in a document's JSON."""
    return set(msgspec.json.decode(document, type=_Words).text.split())


class CommonWordsUpdate:
    """The words stay those of the last full build."""

    def __init__(self, previous: Path) -> None:
        self._last = CommonWords(previous)
        self._added: list[Array] = []

    def add(self, documents: Sequence[set[str]], first_number: int) -> None:
        """From the words of each. Their numbers must be higher than any before."""
        places = self._last.places
        entries = (
            places[word] << 32 | number
            for number, words in enumerate(documents, first_number)
            for word in places.keys() & words
        )
        self._added.append(np.fromiter(entries, np.int64))

    def write(self, generation: Path) -> None:
        folder, last = generation / _FOLDER, self._last
        if not last.folder.exists():
            return
        folder.mkdir()
        link_or_copy(last.folder / "words.npy", folder / "words.npy")
        recent = np.sort(np.concatenate([last.recent, *self._added]))
        if layers.is_due(len(recent), len(last.base)):
            places, numbers = recent >> 32, recent.astype(np.int32)
            save(folder, "base", np.insert(last.base, last.starts[places + 1], numbers))
            save(folder, "starts", last.starts + places.searchsorted(np.arange(len(last.starts))))
            recent = recent[:0]
        else:
            for name in ("base.npy", "starts.npy"):
                link_or_copy(last.folder / name, folder / name)
        save(folder, "recent", recent)
