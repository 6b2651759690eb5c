"""Which works and editions keep their documents although they are grouped again."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import msgspec
import numpy as np
from xxhash import xxh3_64_intdigest

from indexer.engines.columns.layers import Layers
from indexer.generation.arrays import Array
from indexer.model.works import WholeWork
from indexer.schema.digests import NO_DIGEST, edition_digests

NO_NUMBER = -1

_encode = msgspec.msgpack.Encoder().encode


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


def work_digest(whole: WholeWork) -> int:
    return xxh3_64_intdigest(_encode(whole))


def work_digests(tables: Layers, work_numbers: Array) -> dict[int, int]:
    """For each of these works that has one."""
    found: dict[int, int] = {}
    for layer, places in zip((tables.base, tables.recent), tables.find(work_numbers), strict=True):
        numbers, digests = layer["work_numbers"][places], layer["work_digests"][places]
        has_one = digests != NO_DIGEST
        found.update(zip(numbers[has_one].tolist(), digests[has_one].tolist(), strict=True))
    return found


class Keepable(NamedTuple):
    """What the last generation knows of some works, by their numbers."""

    digests: dict[int, int]
    documents: dict[int, Documents]

    @classmethod
    def of(cls, tables: Layers | None, works: Array) -> "Keepable":
        if tables is None:
            return cls({}, {})
        return cls(work_digests(tables, works), documents_to_keep(tables, works))

    def among(self, works: list[int]) -> "Keepable":
        return Keepable(
            {number: self.digests[number] for number in works if number in self.digests},
            {number: self.documents[number] for number in works if number in self.documents},
        )
