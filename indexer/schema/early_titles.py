"""The date of a print tells what a word alone cannot: that its "loue" and "neuer" have a v."""

from indexer.model.works import Edition
from indexer.schema.spelling import plain, standard, words_of
from indexer.vocabulary.early_print import read_as_early

_LAST_YEAR = 1700
_LANGUAGES = frozenset({"eng", "enm", "sco", "lat", "ita", "spa", "por"})
"""In German, Dutch and French a u between vowels is mostly a u: "neuer", "jouer"."""


def modern_readings(edition: Edition, titles: list[str]) -> list[str]:
    """Those of an early print's titles that read differently for being early."""
    year = edition.records[0].manifestation.year
    if not year or year > _LAST_YEAR or _LANGUAGES.isdisjoint(edition.languages[:1]):
        return []
    readings = []
    for title in dict.fromkeys(titles):
        words = list(map(plain, words_of(title)))
        reading = list(map(read_as_early, words))
        if reading != list(map(standard, words)):
            readings.append(" ".join(reading))
    return readings
