"""Days as library systems export them, and as people type them."""

import re
from datetime import date
from functools import lru_cache

from indexer.vocabulary.data_files import read_rows

_YEAR_FIRST = re.compile(r"(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)")
_THREE_NUMBERS = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)(?!\d)")
_LAST_SHORT_YEAR = "2068"
"""As POSIX has it, "68" is 2068 and "69" is 1969."""
_MONTHS = {name: number for number, *names in read_rows(__file__, "months.tsv") for name in names}
_TYPED = re.compile(
    r"(\d+|[^\W\d]+)(?:st|nd|rd|th)?([-/., ]+)(\d+|[^\W\d]+)(?:st|nd|rd|th)?[-/., ]+(\d+)(?![\d:])"
)


@lru_cache(maxsize=4096)
def accession_date(text: str, order: str = "") -> str:
    """As `iso_date`, but it may lie in the last century."""
    day = iso_date(text, order)
    return f"19{day[2:]}" if day[:4] > _LAST_SHORT_YEAR and day[:4] not in text else day


def iso_date(text: str, order: str = "") -> str:
    """ "" for what is no date, and for 01/02/2027 if `order` does not say how to read it."""
    if found := _YEAR_FIRST.match(text):
        parts = dict(zip("ymd", found.groups(), strict=True))
    elif (found := _THREE_NUMBERS.match(text)) and (order or found[2] == "."):
        parts = dict(zip(order or "dmy", found.group(1, 3, 4), strict=True))
    else:
        return ""
    year, month, day = (int(parts[name]) for name in "ymd")
    try:
        return date(year + 2000 if year < 100 else year, month, day).isoformat()
    except ValueError:
        return ""


@lru_cache(maxsize=4096)
def typed_days(text: str) -> tuple[str, ...]:
    """The days that an accession date may mean if nobody has said in which order it is written."""
    if day := accession_date(text):
        return (day,)
    if not (found := _TYPED.match(text.lower())):
        return ()
    first, sign, second, third = found.groups()
    if len(first) == 4 and first.isdigit():
        numbers = first, _MONTHS.get(second, second).zfill(2), third.zfill(2)
        return tuple(filter(None, [accession_date("-".join(numbers))]))
    if first in _MONTHS:
        first, orders = _MONTHS[first], ["mdy"]
    elif second in _MONTHS:
        second, orders = _MONTHS[second], ["dmy"]
    else:
        orders = ["dmy", "mdy", *(["ymd"] if sign == "-" and len(first + third) == 4 else [])]
    days = {accession_date(f"{first}/{second}/{third}", order) for order in orders}
    return tuple(sorted(days - {""}))
