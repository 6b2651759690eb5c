"""The years and decades under which an edition is found and counted.

The functions take one edition's years, or arrays with those of many.
"""

from datetime import date
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Years = TypeVar("Years", int, NDArray[Any])

Span = tuple[int | None, int | None]
"""An edition's year and, if it appeared over several, its last year."""


def decade_number(year: Years) -> Years:
    """195 for the 1950s."""
    number: Years = year // 10
    return number


def present_decade() -> int:
    """All open spans reach it, so what was counted in an earlier decade is outdated."""
    return decade_number(date.today().year)


def span_end(first: Years, last: Years) -> Years:
    """A span that goes on, such as a current journal's, reaches to the present."""
    return cast(Years, np.maximum(first, np.minimum(last, date.today().year)))


def decade_numbers(first: Years, last: Years) -> tuple[Years, Years]:
    """The number of a span's first decade, and of the one after its last."""
    return decade_number(first), decade_number(span_end(first, last)) + 1


def decade_value(number: int) -> str:
    """As a facet's value, a decade is its first year."""
    return str(10 * number)


def decade_values(span: Span) -> list[str]:
    first, last = span
    if first is None:
        return []
    return list(map(decade_value, range(*decade_numbers(first, last or first))))


def years_of_decade(value: str) -> tuple[int, int]:
    return int(value), int(value) + 9
