"""Makes a column of the parts that the workers hand back."""

from collections.abc import Iterable, Sequence
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.column import Column, Dictionary
from indexer.errors import CatalogError
from indexer.generation.arrays import Array, joined, offsets_of

MOST_VALUES = 2**31 - 1


class ColumnPart(NamedTuple):
    """Some consecutive rows, with a dictionary of their own."""

    values: bytes
    """Each followed by a line break, in any order."""
    lengths: Array
    codes: Array

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]]) -> "ColumnPart":
        entries = list(chain.from_iterable(rows))
        known = dict(zip(dict.fromkeys(entries), count(), strict=False))
        values = "\n".join([*known, ""])
        if values.count("\n") != len(known):
            values = "".join(value.replace("\n", " ") + "\n" for value in known)
        codes = np.fromiter(map(known.__getitem__, entries), np.int32, len(entries))
        return cls(values.encode(), np.fromiter(map(len, rows), np.int32, len(rows)), codes)


def column_of(name: str, parts: Iterable[ColumnPart]) -> Column:
    """The parts' rows one after another, with one dictionary of their values."""
    values, lengths, codes = _joined_parts(parts)
    refuse_overflow(name, len(codes))
    text = np.frombuffer(b"\n".join([*values, b""]), np.uint8)
    ends = np.append(0, np.flatnonzero(text == ord("\n")) + 1)
    return Column(Dictionary(text, ends), offsets_of(lengths, np.int32), codes)


def refuse_overflow(name: str, values: int) -> None:
    if values > MOST_VALUES:
        raise CatalogError(
            f"The editions have {values:,} values for {name}, but an index holds at most"
            f" {MOST_VALUES:,}."
        )


def _joined_parts(parts: Iterable[ColumnPart]) -> tuple[list[bytes], Array, Array]:
    """The distinct values in order, how many each row has, and their codes."""
    places: dict[bytes, int] = {}
    unused = count()
    lengths, codes = [], []
    for part in parts:
        values = part.values.split(b"\n")[:-1]
        known = np.fromiter(map(places.setdefault, values, unused), np.int32, len(values))
        lengths.append(part.lengths)
        codes.append(known[part.codes])
    distinct = sorted(places)
    recoded = np.zeros(next(unused), np.int32)
    recoded[list(map(places.__getitem__, distinct))] = np.arange(len(distinct))
    return distinct, joined(lengths, np.int32), recoded[joined(codes, np.int32)]
