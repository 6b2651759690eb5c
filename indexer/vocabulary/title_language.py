"""What the small words of a title say of its language. They settle doubts, and no more."""

from collections import Counter

from indexer.vocabulary.data_files import read_rows

_LANGUAGES = {
    word: codes.split()
    for codes, words in read_rows(__file__, "title_words.tsv")
    for word in words.split()
}


def title_languages(title: str) -> frozenset[str]:
    """The languages that account for most of its words; none for a title such as "Emma"."""
    votes = Counter(code for word in title.lower().split() for code in _LANGUAGES.get(word, ()))
    most = max(votes.values(), default=0)
    return frozenset(code for code, count in votes.items() if count == most)
