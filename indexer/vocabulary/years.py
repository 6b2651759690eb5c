"""Years from dates as cataloguers write them."""

import re
from functools import lru_cache

from indexer.model.description import OPEN_END, Host, Issuance, PublicationType
from indexer.vocabulary.centuries import year_of_century
from indexer.vocabulary.patterns import Deferred

LATEST = 2099

_YEAR = re.compile(r"(?<!\d)(1\d\d\d|20\d\d)(?!\d)")
_CORRECTED = re.compile(r"(?:i\.\s?e\.|d\.\s?h\.|vielm\w*\.?|erschienen|ersch\.|=)\s*(\d{4})\b")
_VAGUE = re.compile(r"(?<!\d)(1\d|20)(\d|[ux?.-])(?:[ux?-]|(?<=\.)\.)(?!\d)", re.IGNORECASE)
_SHORT_END = re.compile(r"(?<!\d)(\d\d)(\d\d)\s*-\s*(\d\d)(?![\d./-])")
_OPEN = re.compile(r"\d[^-]*-[\s.]*$")
_BEFORE_CHRIST = Deferred(
    r"(?<!\d)(?:\d{1,4}\W{0,3}(?:(?:and|or|und|oder|bis)\W{1,2})?){1,2}"
    r"(?:(?:st|nd|rd|th)? ?(?:cent|j[ah]|mill)\w{0,9}\W{0,2})?"
    r"(?:b\.? ?c\b|bce\b|v(?:or)?\.? ?(?:chr|u\. ?z)|av\w{0,3}\.? ?j\.?-?c|a\. ?c\.)",
    re.IGNORECASE,
)
_CEASED = Deferred(r"\bceased\b|ersch\w*\.? eingest|mehr nicht ersch", re.IGNORECASE)
_GOING_ON = frozenset({
    "serial", "integrating", "journal", "newspaper", "series", "database", "website",
})  # fmt: skip
_ROMAN_RUN = re.compile(r"\bM[MDCLXVI. ]+\b", re.IGNORECASE)
_ROMAN_YEAR = re.compile(r"M{1,2}(CM|CD|D?C{0,4})(XC|XL|L?X{0,4})(IX|IV|V?I{0,4})")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}


@lru_cache(maxsize=8192)
def year_span(date: str) -> tuple[int | None, int | None]:
    """The year of a date, and the last year if it is a span; OPEN_END if that goes on.

    A vague date, "19uu" or "[198-?]", counts as the first year that it may be. One before
    Christ gives no year.
    """
    text = re.sub(r"[\[\]<>]", "", date).replace("–", "-")
    text = _BEFORE_CHRIST.sub("", text)
    if corrected := _CORRECTED.search(text):
        text = corrected[1] if "-" not in text and _YEAR.fullmatch(corrected[1]) else text
    years = [int(year) for year in _YEAR.findall(text)]
    if not years:
        if year := year_of_century(text):
            return year, None
        if vague := _VAGUE.search(text):
            return int(vague[1] + (vague[2] if vague[2].isdigit() else "0") + "0"), None
        return _roman_year(text), None
    first = years[0]
    if _OPEN.search(text):
        return first, OPEN_END
    if short := _SHORT_END.search(text):
        years.append(int(short[1] + short[3]))
    last = max(years)
    return first, last if "-" in text and last > first else None


def year_of_host(host: Host | None) -> int | None:
    """A chapter appeared when its book did. A journal's date is only that of its first issue."""
    if host is None or host.kind in ("serial", "binding"):
        return None
    year, last_year = year_span(host.date)
    return None if last_year else year


def may_go_on(*kinds: Issuance | PublicationType) -> bool:
    """Whether an open date reaches to the present. A book's only says that more was to follow."""
    return not _GOING_ON.isdisjoint(kinds)


def has_ceased(run: str) -> bool:
    """Whether a serial's statement of its run says so."""
    return _CEASED.search(run) is not None


def closed(year: int | None, last_year: int | None, run: str = "") -> int | None:
    """The last year of what does not go on: if the date leaves it open, the last in its run."""
    if last_year != OPEN_END or year is None:
        return last_year
    last = max(map(int, _YEAR.findall(run)), default=year)
    return last if last > year else None


def _roman_year(text: str) -> int | None:
    for run in _ROMAN_RUN.findall(text):
        numeral = re.sub("[. ]", "", run).upper()
        if len(numeral) > 1 and _ROMAN_YEAR.fullmatch(numeral):
            digits = [_ROMAN_DIGITS[letter] for letter in numeral]
            following = [*digits[1:], 0]
            year = sum(-d if d < then else d for d, then in zip(digits, following, strict=True))
            # Earlier "years" are initials and words: nothing was printed before 1450.
            if 1450 <= year <= LATEST and (year != 1500 or "." not in run):
                return year
    return None
