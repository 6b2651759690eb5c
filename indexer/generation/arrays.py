"""The few array operations that the tables and the link graph share."""

from pathlib import Path
from threading import Lock
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_SIEVE = 1 << 22
_LARGEST_READ = 100_000
"""Larger files are mapped. Each mapping keeps a file open, and a generation has hundreds."""
# NumPy reads a file's header with `ast`, which before Python 3.11.8 can raise a SystemError
# when two threads use it at once.
_LOADING = Lock()


def load(folder: Path, name: str) -> Array:
    path = folder / f"{name}.npy"
    mode: Literal["r"] | None = "r" if path.stat().st_size > _LARGEST_READ else None
    with _LOADING:
        # A plain view of the mapping: every operation on an np.memmap pays for its subclass.
        array = np.asarray(np.load(path, mmap_mode=mode))
    array.flags.writeable = False
    return array


def save(folder: Path, name: str, array: Array) -> None:
    np.save(folder / f"{name}.npy", array)


def offsets_of(lengths: Array, dtype: type = np.int64) -> Array:
    """Where each of some consecutive runs starts, and where the last one ends."""
    offsets: Array = np.zeros(len(lengths) + 1, dtype)
    lengths.cumsum(out=offsets[1:])
    return offsets


def inverse(order: Array) -> Array:
    """From the items in an order to the place of each, or back."""
    places = np.empty(len(order), np.int32)
    places[order] = np.arange(len(order), dtype=np.int32)
    return places


def spread(starts: Array, lengths: Array) -> Array:
    """The positions in all the runs with these starts and lengths."""
    offsets = offsets_of(lengths)
    positions: Array = np.repeat(starts - offsets[:-1], lengths) + np.arange(offsets[-1])
    return positions


def run_starts(values: Array) -> Array:
    """True where a value differs from the one before it."""
    starts = np.ones(len(values), np.bool_)
    np.not_equal(values[1:], values[:-1], out=starts[1:])
    return starts


def run_lengths(starts: Array, size: int) -> Array:
    """The length of each run, from where they start and how long they are together."""
    lengths = np.empty_like(starts)
    np.subtract(starts[1:], starts[:-1], out=lengths[:-1])
    lengths[-1:] = size - starts[-1:]
    return lengths


def runs_of(wanted: Array, column: Array, order: Array | None = None) -> tuple[Array, Array]:
    """Where each value's run starts, and its length, in a column that ascends or has an `order`."""
    # With values of another type, NumPy would convert the whole column first.
    wanted = wanted.astype(column.dtype, copy=False)
    starts = column.searchsorted(wanted, "left", order)
    return starts, column.searchsorted(wanted, "right", order) - starts


def is_among(values: Array, others: Array) -> Array:
    """As `np.isin`, but quicker for hashes, most of which their low bits tell from the others."""
    may_be = np.zeros(_SIEVE, np.bool_)
    may_be[others & (_SIEVE - 1)] = True
    found: Array = may_be.take(values & (_SIEVE - 1))
    doubtful, ordered = values[found], np.sort(others)
    found[found] = ordered.take(np.searchsorted(ordered, doubtful), mode="clip") == doubtful
    return found


def is_listed(values: Array, ordered: Array) -> Array:
    """As `np.isin`, at a cost that does not grow with `ordered`, which is ascending."""
    if not len(ordered):
        return np.zeros(len(values), np.bool_)
    # With values of another type, NumPy would convert all of `ordered` first.
    places = ordered.searchsorted(values.astype(ordered.dtype, copy=False))
    found: Array = ordered.take(places, mode="clip") == values
    return found


def without(values: Array, ordered: Array) -> Array:
    kept: Array = values[~is_listed(values, ordered)]
    return kept


def distinct(*arrays: Array) -> Array:
    """Their values in ascending order, each once. `np.unique` is slower for hashes."""
    values = np.concatenate(arrays)
    values.sort()
    once: Array = values[run_starts(values)]
    return once


def mask_of(places: Array, size: int) -> Array:
    mask = np.zeros(size, np.bool_)
    mask[places] = True
    return mask


def joined(arrays: list[Array], dtype: type) -> Array:
    return np.concatenate([np.empty(0, dtype), *arrays], dtype=dtype, casting="unsafe")
