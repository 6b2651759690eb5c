"""Writes a column from the parts that the workers make."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import chain, compress, count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.column import Column, Dictionary
from indexer.errors import CatalogError
from indexer.generation.arrays import Array, joined, offsets_of, save

MOST_VALUES = 2**31 - 1
_MARK_EVERY = 32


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
    values, lengths, codes = _joined_parts(parts)
    text = np.frombuffer(b"\n".join([*values, b""]), np.uint8)
    ends = np.append(0, np.flatnonzero(text == ord("\n")) + 1)
    _save(folder, name, Dictionary(text, ends), lengths, codes)


def write_updated_column(
    folder: Path, name: str, last: Column, kept_rows: Array, parts: Iterable[ColumnPart]
) -> None:
    """Write some rows of the last column and then the parts, with the values still in use."""
    added, added_lengths, added_codes = _joined_parts(parts)
    lengths = np.diff(last.offsets)
    is_kept = np.zeros(len(lengths), np.bool_)
    is_kept[kept_rows] = True
    kept_codes = last.codes[is_kept.repeat(lengths)]
    places, is_new = _places_in(last.dictionary, added)
    is_used = np.zeros(len(last.dictionary), np.bool_)
    is_used[kept_codes] = is_used[places[~is_new]] = True
    # A value's new code is the number of used and of new values before it.
    used_before = offsets_of(is_used)
    new_before = np.bincount(places[is_new], minlength=len(used_before)).cumsum()
    recoded = (used_before + new_before).astype(np.int32)
    added_places = used_before[places] + offsets_of(is_new)[:-1]
    new = list(compress(added, is_new.tolist()))
    _save(
        folder,
        name,
        _spliced(last.dictionary, is_used, places[is_new], new),
        joined([lengths[kept_rows], added_lengths], np.int32),
        joined([recoded.take(kept_codes), added_places[added_codes]], np.int32),
    )


def _places_in(dictionary: Dictionary, values: list[bytes]) -> tuple[Array, Array]:
    """Where each value stands in the dictionary or would have to go, and whether it is new."""
    text, ends = dictionary.text.tobytes(), dictionary.offsets.data
    codes = range(len(dictionary))

    def value_of(code: int) -> bytes:
        return text[ends[code] : ends[code + 1] - 1]

    # Most steps of each search are taken in a list of every few values, and so within C.
    marks = list(map(value_of, codes[::_MARK_EVERY]))
    places, is_new = [], []
    for value in values:
        end = min(bisect_left(marks, value) * _MARK_EVERY, len(codes))
        place = bisect_left(codes, value, max(end - _MARK_EVERY, 0), end, key=value_of)
        places.append(place)
        is_new.append(place == len(codes) or value_of(place) != value)
    return np.array(places, np.int64), np.array(is_new, np.bool_)


def _spliced(last: Dictionary, is_used: Array, gaps: Array, new: list[bytes]) -> Dictionary:
    """The values in use, with each new one before the value whose code is its gap."""
    dropped = np.flatnonzero(~is_used)
    cuts = np.append(gaps, dropped)
    order = np.argsort(cuts, kind="stable")
    stops, starts = last.offsets[cuts[order]], last.offsets[np.append(gaps, dropped + 1)[order]]
    insertions = [value + b"\n" for value in new] + [b""] * len(dropped)
    text, start = last.text.data, 0
    pieces: list[bytes | memoryview] = []
    for stop, cut, resume in zip(stops.tolist(), order.tolist(), starts.tolist(), strict=True):
        pieces += text[start:stop], insertions[cut]
        start = resume
    sizes = np.insert(
        np.diff(last.offsets)[is_used], offsets_of(is_used)[gaps], [len(v) + 1 for v in new]
    )
    return Dictionary(np.frombuffer(b"".join([*pieces, text[start:]]), np.uint8), offsets_of(sizes))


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


def _save(folder: Path, name: str, dictionary: Dictionary, lengths: Array, codes: Array) -> None:
    if len(codes) > MOST_VALUES:
        raise CatalogError(
            f"The editions have {len(codes):,} values for {name}, but an index holds at most"
            f" {MOST_VALUES:,}."
        )
    save(folder, f"{name}.text", dictionary.text)
    save(folder, f"{name}.ends", dictionary.offsets)
    save(folder, f"{name}.rows", offsets_of(lengths).astype(np.int32))
    save(folder, f"{name}.codes", codes)
