"""The years and decades that an edition's span covers."""

from datetime import date

import numpy as np

from indexer.generation.arrays import Array, spread

DECADES = 1000


def present_decade() -> int:
    return date.today().year // 10


def span_ends(first: Array, last: Array) -> Array:
    """A span that goes on, such as a current journal's, reaches to the present."""
    ends: Array = np.maximum(first, np.minimum(last, date.today().year))
    return ends


def decade_entries(first: Array, last: Array) -> tuple[Array, Array]:
    """Every decade of these spans: for each, its span's place, and its first year over ten."""
    starts = first // 10
    lengths = np.where(first < 0, 0, span_ends(first, last) // 10 - starts + 1)
    return np.repeat(np.arange(len(first)), lengths), spread(starts, lengths)
