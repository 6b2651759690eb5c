"""Tables in two layers: a base that generations share, and the rows of the latest updates.

An update links the base and writes only the recent layer, until that has grown worth merging.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Generic, NamedTuple, Self, TypeVar

import numpy as np

from indexer.generation.arrays import (
    Array,
    distinct,
    is_listed,
    joined,
    load,
    runs_of,
    save,
    spread,
)
from indexer.generation.folder import link_or_copy

RECENT = ".recent"
_FEWEST_MERGED = 2000
_SHARE_MERGED = 1 / 16

Rows = TypeVar("Rows", bound=NamedTuple)


def is_due(recent: int, base: int) -> bool:
    """Whether so many rows, added or withdrawn, are better merged into their base."""
    return recent > max(_FEWEST_MERGED, _SHARE_MERGED * base)


def link_arrays(source: Path, target: Path, name: str, parts: Sequence[str]) -> None:
    for part in parts:
        link_or_copy(source / f"{name}.{part}.npy", target / f"{name}.{part}.npy")


def load_withdrawn(folder: Path | None, name: str) -> Array | None:
    """What no longer counts in the base. None where the base is all that there is."""
    has_layers = folder and (folder / f"{name}.withdrawn.npy").exists()
    return load(folder, f"{name}.withdrawn") if folder and has_layers else None


class _Layer(NamedTuple):
    columns: Sequence[Array]
    """In the order of the owners."""
    by_key: Array

    def places_of(self, owners: Array) -> Array:
        return spread(*runs_of(owners, self.columns[0]))

    def places_with(self, keys: Array) -> Array:
        places: Array = self.by_key[spread(*runs_of(keys, self.columns[1], self.by_key))]
        return places


class Layered(Generic[Rows]):
    """The first column names each row's owner, and the second its key. Either finds it.

    An update replaces all the rows of an owner at once.
    """

    def __init__(self, folder: Path | None, name: str, empty: Rows, *, by_key: bool = True) -> None:
        """Without a folder it has no rows. Without `by_key` they are only found by owner."""
        self._folder, self._name, self._empty, self._by_key = folder, name, empty, by_key
        withdrawn = load_withdrawn(folder, name)
        self._base = self._layer(folder, name)
        self._recent = self._layer(None if withdrawn is None else folder, name + RECENT)
        self._withdrawn = empty[0] if withdrawn is None else withdrawn
        self.has_layers = withdrawn is not None

    def all(self) -> Rows:
        if not self.has_layers:
            return self._empty._make(self._base.columns)
        return self._rows(~is_listed(self._base.columns[0], self._withdrawn), slice(None))

    def of_owners(self, owners: Array) -> Rows:
        """An owner's rows are consecutive."""
        owners = distinct(owners)
        standing = owners[~is_listed(owners, self._withdrawn)]
        return self._rows(self._base.places_of(standing), self._recent.places_of(owners))

    def with_keys(self, keys: Array) -> Rows:
        keys = distinct(keys)
        places = self._base.places_with(keys)
        standing = places[~is_listed(self._base.columns[0][places], self._withdrawn)]
        return self._rows(standing, self._recent.places_with(keys))

    def keys_of_each(self, owners: Array) -> list[Sequence[int]]:
        """As `of_owners`, for those who take them one by one."""
        found = self._keys_in(self._base, owners)
        if self.has_layers:
            recent = self._keys_in(self._recent, owners)
            for place, is_withdrawn in enumerate(is_listed(owners, self._withdrawn).tolist()):
                if is_withdrawn or len(recent[place]):
                    found[place] = recent[place]
        return found

    def owners_of(self, key: int) -> list[int]:
        """As `with_keys`, but quicker for one."""
        owners = self._owners_in(self._base, key)
        if not self.has_layers:
            return owners.tolist()  # type: ignore[no-any-return]
        standing = owners[~is_listed(owners, self._withdrawn)] if len(owners) else owners
        return [*standing.tolist(), *self._owners_in(self._recent, key).tolist()]

    def replaced(self, folder: Path, owners: Array, rows: Rows) -> Self:
        """Write the next generation's table, in which `rows` stand for all that `owners` had."""
        if self._folder is None:
            self._write(folder, self._name, rows)
        else:
            owners = distinct(owners)
            kept = ~is_listed(self._recent.columns[0], owners)
            recent = self._joined([column[kept] for column in self._recent.columns], rows)
            in_base = self._base.columns[0]
            withdrawn = distinct(self._withdrawn, owners[is_listed(owners, in_base)])
            if is_due(len(recent[0]) + int(runs_of(withdrawn, in_base)[1].sum()), len(in_base)):
                kept = ~is_listed(in_base, withdrawn)
                base = [column[kept] for column in self._base.columns]
                self._write(folder, self._name, self._joined(base, recent))
            else:
                parts = [*self._empty._fields, *["by_key"] * self._by_key]
                link_arrays(self._folder, folder, self._name, parts)
                if len(recent[0]) or len(withdrawn):
                    self._write(folder, self._name + RECENT, recent)
                    save(folder, f"{self._name}.withdrawn", withdrawn)
        return type(self)(folder, self._name, self._empty, by_key=self._by_key)

    def _layer(self, folder: Path | None, name: str) -> _Layer:
        no_order = np.empty(0, np.intp)
        if folder is None:
            return _Layer(self._empty, no_order)
        columns = [load(folder, f"{name}.{field}") for field in self._empty._fields]
        return _Layer(columns, load(folder, f"{name}.by_key") if self._by_key else no_order)

    def _write(self, folder: Path, name: str, rows: Rows) -> None:
        order = np.argsort(rows[0], kind="stable")
        for field, column, empty in zip(self._empty._fields, rows, self._empty, strict=True):
            save(folder, f"{name}.{field}", column.astype(empty.dtype, copy=False)[order])
        if self._by_key:
            save(folder, f"{name}.by_key", np.argsort(rows[1][order]))

    def _rows(self, in_base: Array, in_recent: Array | slice) -> Rows:
        base = [column[in_base] for column in self._base.columns]
        if not self.has_layers:
            return self._empty._make(base)
        return self._joined(base, [column[in_recent] for column in self._recent.columns])

    def _joined(self, first: Sequence[Array], second: Sequence[Array]) -> Rows:
        columns = zip(first, second, self._empty, strict=True)
        return self._empty._make(joined([a, b], empty.dtype.type) for a, b, empty in columns)

    @staticmethod
    def _keys_in(layer: _Layer, owners: Array) -> list[Sequence[int]]:
        starts, lengths = runs_of(owners, layer.columns[0])
        keys = layer.columns[1].data
        return [keys[a : a + n] for a, n in zip(starts.tolist(), lengths.tolist(), strict=True)]

    @staticmethod
    def _owners_in(layer: _Layer, key: int) -> Array:
        keys, order = layer.columns[1], layer.by_key
        run = slice(keys.searchsorted(key, "left", order), keys.searchsorted(key, "right", order))
        owners: Array = layer.columns[0][order[run]]
        return owners
