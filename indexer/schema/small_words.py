"""Articles, "and", "by" and prepositions: the words that readers do not remember."""

from collections.abc import Sequence

from indexer.schema.spelling import common_spelling
from indexer.vocabulary.data_files import read_groups

_BY_KIND = read_groups(__file__, "small_words.tsv")

OPTIONAL_WORDS = frozenset(_BY_KIND["optional"])
SMALL_WORDS = frozenset(map(common_spelling, (*OPTIONAL_WORDS, *_BY_KIND["other"])))
"""In their common spelling."""


def telling(words: Sequence[str]) -> Sequence[str]:
    """Without the small words, unless there are no others."""
    return [word for word in words if word not in SMALL_WORDS] or words
