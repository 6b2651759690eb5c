"""The word lists of data/, in the spelling in which titles are compared."""

from collections.abc import Iterable

from indexer.grouping.compare.spelling import words
from indexer.vocabulary.articles import ALL_ARTICLES
from indexer.vocabulary.data_files import entries, read_rows, read_words


def _spelt(listed: Iterable[str]) -> frozenset[str]:
    return frozenset(" ".join(words(entry)) for entry in listed)


_MARKERS = {name: _spelt(entries(cell)) for name, cell in read_rows(__file__, "marker_words.tsv")}
_NUMBERS = read_rows(__file__, "number_words.tsv")

ARTICLES = _spelt(ALL_ARTICLES)
SILENT = _MARKERS["silent"]
STOP = _MARKERS["stop"] | SILENT
AND = _MARKERS["and"]
OTHER = _MARKERS["other"]
PART = _MARKERS["part"]
SELECTION = _MARKERS["selection"]
VERSION = _MARKERS["version"]
MODES = _MARKERS["mode"]
REISSUE = _MARKERS["reissue"]
APPENDED = _MARKERS["appended"]
BY = _MARKERS["by"]
ASIDE = _MARKERS["aside"]
DERIVED = _MARKERS["derived"]
DERIVED_PAIRS = _MARKERS["derived_pair"]
DERIVED_OPENINGS = _MARKERS["derived_opening"]
RETOLD_PAIRS = _MARKERS["retold_pair"]
FOLLOWED = _MARKERS["followed"]
OEUVRE = _MARKERS["oeuvre"]
SERIES = _MARKERS["series"]
TEXTBOOK = _MARKERS["textbook"]
GENERATIONS = {word: name for name in ("senior", "junior") for word in _MARKERS[name]}
CARDINALS = {word: row[0] for row in _NUMBERS for word in _spelt(entries(row[1]))}
ORDINALS = {word: row[0] for row in _NUMBERS for word in _spelt(entries(row[2]))}
FORMS = {
    word: form.strip("-")
    for form, cell in read_rows(__file__, "form_words.tsv")
    for word in _spelt(entries(cell))
}
MUSIC_FORMS = _spelt(read_words(__file__, "music_forms.txt"))
GENRES = _spelt(read_words(__file__, "genre_titles.txt"))
PERIODIC = _spelt(read_words(__file__, "periodic_words.txt"))
ORDINARY_NOUNS = _spelt(read_words(__file__, "ordinary_nouns.txt"))
GENERIC = _spelt(read_words(__file__, "generic_words.txt")).union(
    STOP, PART, SELECTION, FORMS, CARDINALS, MUSIC_FORMS, GENRES, PERIODIC
)
