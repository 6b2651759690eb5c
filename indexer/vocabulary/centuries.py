"""Dates that name only a century: "Ende 18. Jh.", "second half of the 16th century"."""

from indexer.vocabulary.numbering import number_of
from indexer.vocabulary.patterns import Deferred
from indexer.vocabulary.text import fold

_NUMBER = r"\b(\d\d?|[ivx]+|[a-z-]+(?=\W))(?:st|nd|rd|th|e|eme|de|ste)?\b\.?"
_BEFORE_ITS_WORD = Deferred(
    rf"{_NUMBER}(?: ?(?:[-–/]|\b(?:or|to|and|oder|bis|und|ou|et)\b) ?{_NUMBER})?[ -]?"
    r"(?:jh|jahrh|jhd|century|centuries|cent\.|siecle|secolo|eeuw)"
)
_AFTER_ITS_WORD = Deferred(r"\b(?:s|sa?ec|secolo|siglo|saeculum)\b\.? ?([ivx]+)\b(?!\.? ?\d)")
_FRACTION = Deferred(r"(\w+)\.? ?(halfte|half|moitie|drittel|third|tiers|viertel|quarter|quart)\b")
_YEARS_OF_FRACTION = {"ha": 50, "mo": 50, "dr": 33, "th": 33, "ti": 33, "vi": 25, "qu": 25}
_LAST = ("letzt", "last", "derni")
_MIDDLE = Deferred(r"\b(?:mitte|mid|middle|milieu|med)\b")
_END = Deferred(r"\b(?:ende?|late|fine?|ex|spat\w*|ausgehend\w*)\b")
_LONGEST = 100


def year_of_century(date: str) -> int | None:
    """The year with which the century, or the part of it that is named, begins."""
    text = fold(date[:_LONGEST])
    found = _BEFORE_ITS_WORD.search(text) or _AFTER_ITS_WORD.search(text)
    numbers = map(number_of, filter(None, found.groups() if found else ()))
    century = next(filter(None, numbers), 0)
    return 100 * (century - 1) + _years_into(text) if 1 < century <= 21 else None


def _years_into(text: str) -> int:
    if fraction := _FRACTION.search(text):
        length = _YEARS_OF_FRACTION[fraction[2][:2]]
        last = 100 // length
        place = last if fraction[1].startswith(_LAST) else number_of(fraction[1])
        return length * (place - 1) if 0 < place <= last else 0
    return 50 if _MIDDLE.search(text) else 90 if _END.search(text) else 0
