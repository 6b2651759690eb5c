"""Writes a column from the parts that the workers make."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import chain, compress, count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.tables.arrays import Array, joined, offsets_of, save
from indexer.tables.column import Column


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


def write_column(folder: Path, name: str, parts: Iterable[ColumnPart]) -> None:
    """Write the parts' rows one after another, with one dictionary of their values."""
    _save(folder, name, *_joined_parts(parts))


def write_updated_column(
    folder: Path, name: str, last: Column, kept_rows: Array, parts: Iterable[ColumnPart]
) -> None:
    """Write some rows of the last column and then the parts, with the values still in use."""
    added, added_lengths, added_codes = _joined_parts(parts)
    kept_codes = last.entries(kept_rows)[1]
    is_used = np.bincount(kept_codes, minlength=len(last.dictionary)) > 0
    kept = list(compress(last.dictionary.text.tobytes().split(b"\n"), is_used.tolist()))
    # Both lists are in order, so it is enough to know where each added value goes.
    places = [bisect_left(kept, value) for value in added]
    is_new = [kept[at : at + 1] != [value] for at, value in zip(places, added, strict=True)]
    gaps = np.array(list(compress(places, is_new)), np.int64)
    kept_places = is_used.cumsum() - 1
    kept_places += np.bincount(gaps, minlength=len(kept) + 1).cumsum()[kept_places]
    added_places = np.array(places, np.int64) + offsets_of(np.array(is_new, np.bool_))[:-1]
    _save(
        folder,
        name,
        sorted(chain(kept, compress(added, is_new))),
        joined([np.diff(last.offsets)[kept_rows], added_lengths], np.int32),
        joined([kept_places[kept_codes], added_places[added_codes]], np.int32),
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


def _save(folder: Path, name: str, values: list[bytes], lengths: Array, codes: Array) -> None:
    text = np.frombuffer(b"\n".join([*values, b""]), np.uint8)
    save(folder, f"{name}.text", text)
    save(folder, f"{name}.ends", np.append(0, np.flatnonzero(text == ord("\n")) + 1))
    save(folder, f"{name}.rows", offsets_of(lengths).astype(np.int32))
    save(folder, f"{name}.codes", codes)
