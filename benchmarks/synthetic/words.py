"""An endless vocabulary: real words, commonest first, and after them invented ones."""

import re
from collections import Counter
from collections.abc import Iterable
from random import Random

WORD = re.compile(r"[^\W\d_]{5,}")


def zipf_rank(random: Random, commonest: int, size: int) -> int:
    """A rank below `size` by Zipf's law, flattened over the `commonest` ranks."""
    return int(commonest * (size / commonest) ** random.random()) - commonest


class Vocabulary:
    def __init__(self, texts: Iterable[str], size: int) -> None:
        counts = Counter(word for text in texts for word in WORD.findall(text))
        self._real = [word for word, _ in counts.most_common()] or ["Beispiel"]
        self._size = size

    def draw(self, random: Random, commonest: int) -> str:
        rank = zipf_rank(random, commonest, self._size)
        if rank < len(self._real):
            return self._real[rank]
        first = self._real[rank % len(self._real)]
        second = self._real[rank * 7919 // len(self._real) % len(self._real)]
        return first[: 3 + rank % 5] + second[-4 - rank % 3 :].lower()


class Replacements(dict[str, str]):
    """Replaces a share of all words, and each always in the same way."""

    def __init__(self, vocabulary: Vocabulary, seed: str, share: float, commonest: int) -> None:
        self._vocabulary = vocabulary
        self._random = Random(seed)
        self._share = share
        self._commonest = commonest

    def __missing__(self, word: str) -> str:
        is_replaced = self._random.random() < self._share
        self[word] = self._vocabulary.draw(self._random, self._commonest) if is_replaced else word
        return self[word]

    def apply(self, text: str) -> str:
        return WORD.sub(lambda found: self[found[0]], text)
