"""Which editions keep their documents although their work is indexed again."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from indexer.engines.columns.layers import Layers
from indexer.generation.arrays import Array
from indexer.model.works import WholeWork
from indexer.schema.digests import NO_DIGEST, edition_digests

NO_NUMBER = -1


class Documents(NamedTuple):
    """Those of some editions."""

    digests: Array
    numbers: Array

    @classmethod
    def unknown(cls, size: int) -> "Documents":
        return cls(np.full(size, NO_DIGEST, np.uint64), np.full(size, NO_NUMBER))

    @classmethod
    def of(cls, works: Sequence[WholeWork], last: Iterable["Documents"]) -> "Documents":
        """An edition has a number if one of the last documents has its digest."""
        digests = [digest for whole in works for digest in edition_digests(whole)]
        known: dict[int, int] = {}
        for documents in last:
            known.update(zip(documents.digests.tolist(), documents.numbers.tolist(), strict=True))
        numbers = [known.pop(digest, NO_NUMBER) for digest in digests]
        return cls(np.array(digests, np.uint64), np.array(numbers, np.int64))

    @property
    def kept(self) -> set[int]:
        """The places of the editions that need no new document."""
        return set(np.flatnonzero(self.numbers != NO_NUMBER).tolist())


def documents_to_keep(tables: Layers, work_numbers: Array) -> dict[int, Documents]:
    """For each of these works whose editions have digests."""
    found = {}
    for layer, places in zip((tables.base, tables.recent), tables.find(work_numbers), strict=True):
        work_rows, digests = layer["work_rows"], layer["digests"]
        for place in places[digests[work_rows[places]] != NO_DIGEST].tolist():
            rows = slice(*work_rows[place : place + 2])
            documents = Documents(digests[rows], layer["numbers"][rows])
            found[int(layer["work_numbers"][place])] = documents
    return found
