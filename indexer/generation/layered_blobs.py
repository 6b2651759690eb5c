"""Blobs in the two layers that `layers` describes. A recent one hides the base's of its hash."""

from pathlib import Path
from typing import Self

import numpy as np

from indexer.generation import layers
from indexer.generation.arrays import Array, distinct, is_listed, save, without
from indexer.generation.blobs import BlobFile, Blobs, write_merged
from indexer.generation.layers import RECENT, link_arrays, load_withdrawn


class LayeredBlobs:
    def __init__(self, folder: Path | None, name: str) -> None:
        """Without a folder it is empty."""
        self._folder, self._name = folder, name
        withdrawn, none = load_withdrawn(folder, name), Blobs.of({})
        self._base = Blobs.open(folder, name) if folder else none
        self.has_layers = withdrawn is not None
        self._recent = Blobs.open(folder, name + RECENT) if folder and self.has_layers else none
        self._withdrawn = none.hashes if withdrawn is None else withdrawn

    def hashes(self) -> Array:
        """All of them, ascending."""
        return distinct(without(self._base.hashes, self._withdrawn), self._recent.hashes)

    def has(self, hashes: Array) -> Array:
        in_base = is_listed(hashes, self._base.hashes) & ~is_listed(hashes, self._withdrawn)
        found: Array = in_base | is_listed(hashes, self._recent.hashes)
        return found

    def __getitem__(self, hashed: int) -> memoryview:
        found = self._recent.get(hashed) if self.has_layers else None
        if found is None and (found := self._base.get(hashed)) is None:
            raise KeyError(hashed)
        return found

    def each(self, hashes: Array) -> list[memoryview]:
        """As `[]`, but quicker for many. It must have them all."""
        is_recent = is_listed(hashes, self._recent.hashes)
        base, recent = (
            iter(layer.each(layer.hashes.searchsorted(hashes[its])))
            for layer, its in ((self._base, ~is_recent), (self._recent, is_recent))
        )
        return [next(recent if each else base) for each in is_recent.tolist()]

    def files(self) -> list[BlobFile]:
        names = [self._name, *[self._name + RECENT] * self.has_layers]
        return [BlobFile.open(self._folder, name) for name in names] if self._folder else []

    def spans(self, hashes: Array) -> tuple[Array, Array, Array]:
        """For each blob, which of the `files` has it, where it starts there, and its length."""
        sources = is_listed(hashes, self._recent.hashes).astype(np.int64)
        starts, lengths = np.empty_like(sources), np.empty_like(sources)
        for source, file in enumerate(self.files()):
            its = sources == source
            starts[its], lengths[its] = file.spans(file.hashes.searchsorted(hashes[its]))
        return sources, starts, lengths

    def replaced(self, folder: Path, gone: Array, added: Array, news: BlobFile) -> Self:
        """Write the next generation's. `news` has at least the blobs that are `added`."""
        gone, base = distinct(gone), self._base.hashes
        recent = distinct(without(self._recent.hashes, gone), added)
        withdrawn = distinct(self._withdrawn, gone[is_listed(gone, base)])
        if self._folder is None or layers.is_due(len(recent) + len(withdrawn), len(base)):
            wanted = np.append(without(base, withdrawn), recent)
            write_merged(folder, self._name, [*self.files(), news], wanted)
        else:
            link_arrays(self._folder, folder, self._name, Blobs._fields)
            if len(recent) or len(withdrawn):
                write_merged(folder, self._name + RECENT, [*self.files()[1:], news], recent)
                save(folder, f"{self._name}.withdrawn", withdrawn)
        return type(self)(folder, self._name)
