"""The word lists of data/, in the spelling in which titles are compared."""

from indexer.grouping.compare.spelling import words
from indexer.vocabulary.articles import ALL_ARTICLES
from indexer.vocabulary.data_files import read_rows, read_words
from indexer.vocabulary.han import has_han


def _spelt(entry: str) -> str:
    """Chinese entries are listed as they are compared, so that loading them needs no OpenCC."""
    return entry if has_han(entry) else " ".join(words(entry))


def _list(name: str) -> frozenset[str]:
    return frozenset(map(_spelt, read_words(__file__, f"{name}.txt")))


def _table(name: str) -> dict[str, str]:
    return {_spelt(entry): value for value, entry in read_rows(__file__, f"{name}.tsv")}


ARTICLES = frozenset(map(_spelt, ALL_ARTICLES))
SILENT = _list("markers/silent")
STOP = _list("markers/stop") | SILENT
AND = _list("markers/and")
OTHER = _list("markers/other")
PART = _list("markers/part")
SELECTION = _list("markers/selection")
VERSION = _list("markers/version")
MODES = _list("markers/mode")
REISSUE = _list("markers/reissue")
APPENDED = _list("markers/appended")
BY = _list("markers/by")
ASIDE = _list("markers/aside")
DERIVED = _list("markers/derived")
DERIVED_PAIRS = _list("markers/derived_pair")
DERIVED_OPENINGS = _list("markers/derived_opening")
RETOLD_PAIRS = _list("markers/retold_pair")
FOLLOWED = _list("markers/followed")
OEUVRE = _list("markers/oeuvre")
SERIES = _list("markers/series")
ATTRIBUTES = _list("markers/attribute")
LEVEL = _list("markers/level")
NUMBER_SIGNS = _list("markers/number_sign")
SETTING = _list("markers/setting")
CYCLE = _list("markers/cycle")
BRAILLE = _list("markers/braille")
EXCERPT = _list("markers/excerpt")
ADAPTED = _list("markers/adapted") | RETOLD_PAIRS
RETOLD = _list("markers/retold")
DIRECTED = _list("markers/directed")
TEXTBOOK = _list("markers/textbook")
GENERATIONS = {word: name for name in ("senior", "junior") for word in _list(f"markers/{name}")}
CARDINALS = _table("cardinals")
ORDINALS = _table("ordinals")
LEVEL_NAMES = _table("level_names")
FORMS = {word: form.strip("-") for word, form in _table("form_words").items()}
PUBLISHER_WORDS = _list("publisher_words") | STOP
MUSIC_FORMS = _list("music_forms")
GENRES = _list("genre_titles")
PERIODIC = _list("periodic_words")
ORDINARY_NOUNS = _list("ordinary_nouns")
GENERIC = _list("generic_words").union(
    STOP, PART, SELECTION, FORMS, CARDINALS, MUSIC_FORMS, GENRES, PERIODIC
)
