"""A person's dates, for comparing."""

import re
from functools import lru_cache
from typing import NamedTuple

_YEAR = re.compile(r"(?<![\d.])\d{3,4}(?!\d|\s*\.?\s*(?:Jh|th|st|nd|rd))")
_DASH = re.compile("[-–]")
_NO_LIFE = re.compile(r"\b(?:fl|active|wirk|erw|jh|cent|v\d|b\.c|v\. ?chr)", re.IGNORECASE)
_VAGUE = re.compile(r"\b(?:ca|um|approx)|\?|\d[acp]\b")
_DEATH = re.compile(r"\s*(?:d\.|died|gest|\+|[^-–]*†)", re.IGNORECASE)


class Life(NamedTuple):
    born: int | None = None
    died: int | None = None
    is_vague: bool = False


@lru_cache(maxsize=4096)
def life_of(dates: str) -> Life:
    """Years of activity, centuries and years before the common era say too little to count."""
    if _NO_LIFE.search(dates):
        return Life()
    first, second, *_ = (*map(_year, _DASH.split(dates)), None)
    born, died = (None, first) if _DEATH.match(dates) else (first, second)
    return Life(born, died, bool(_VAGUE.search(dates)))


def _year(text: str) -> int | None:
    found = _YEAR.search(text)
    return int(found[0]) if found else None
