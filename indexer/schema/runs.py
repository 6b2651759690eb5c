"""The years in which a journal or a set appeared, as keys.

A key stands for a year, a decade or a century, so that a long run has few, and one that goes on
needs no new ones as time passes.
"""

from functools import lru_cache

from indexer.model.works import Edition, Work
from indexer.vocabulary.years import LATEST, closed, year_span


def run_keys(edition: Edition, work: Work) -> list[str]:
    keys: list[str] = []
    for record in edition.records:
        book = record.manifestation
        if book.year and book.last_year:
            keys += _covering(book.year, book.last_year)
        elif record.record.issuance == "serial":
            # Where the dates give no end, the numbering and the holdings may.
            for stated in {book.run, *(item.run or item.volume for item in record.items)}:
                first, last = year_span(stated)
                if first:
                    keys += _covering(first, closed(first, last) or first)
    return sorted(set(keys)) if keys else keys


def keys_for_year(year: int) -> list[str]:
    """A run with this year in it has one of them."""
    return [_key(year, length) for length in (1, 10, 100)]


@lru_cache(maxsize=4096)
def _covering(first: int, last: int) -> list[str]:
    keys, end = [], min(last, LATEST) + 1
    while first < end:
        length = next(each for each in (100, 10, 1) if first % each == 0 and first + each <= end)
        keys.append(_key(first, length))
        first += length
    return keys


def _key(year: int, length: int) -> str:
    return f"y:{year - year % length}+{length}"
