"""A worker's share of the authority records: their keys when they arrive, and all when in use."""

from collections.abc import Iterable
from typing import NamedTuple

from msgspec import Struct

from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.generation.graph import Keys
from indexer.grouping.compare.authorities import title_keys_of
from indexer.identities.authority_keys import keys_of, with_other_names
from indexer.mappings import authority as mapping
from indexer.model.authority import Authority
from indexer.pipeline.mapping import FAULTS
from indexer.store import packing
from indexer.store.reader import PackedRecord, StoreReader
from indexer.store.schema import Kind, UnsoundError


class Keyed(Struct, array_like=True, gc=False):
    kind: int
    hashes: bytes = b""
    """Those of its keys."""
    fault: str = ""
    """Why no title can use it."""


class AuthorityArrival(Struct, array_like=True, gc=False):
    file: str
    position: int
    id: str
    changed: str
    digest: int
    packed: bytes
    oai_id: str
    keyed: Keyed | None
    """None for a record that the last run left just so."""


def keyed(record: Record) -> Keyed:
    try:
        authority = mapping.describe(record, in_full=False)
        implied = with_other_names(authority) if authority else []
        keys = set().union(*map(_keys, implied))
    except FAULTS as error:
        return Keyed(Kind.AUTHORITY, fault=f"a fault in Werkschau kept it from use: {error!r}")
    if authority:
        return Keyed(Kind.AUTHORITY if authority.name else Kind.REDIRECT, Keys.packed(keys))
    if mapping.is_withdrawn(record):
        return Keyed(Kind.DELETED)
    has_heading = any(field.tag[:1] == "1" for field in record.fields)
    return Keyed(Kind.AUTHORITY, fault="" if has_heading else "it has no heading (1XX)")


def _keys(authority: Authority) -> set[str]:
    return keys_of(authority) | title_keys_of(authority) if authority.titles else keys_of(authority)


class StoredTask(NamedTuple):
    records: list[PackedRecord]
    dictionaries: dict[str, bytes]

    @classmethod
    def of(cls, store: StoreReader, numbers: Iterable[int]) -> "StoredTask":
        records = list(store.packed_records(numbers))
        sources = {record.source for record in records}
        return cls(records, {source: store.dictionary(source) for source in sources})

    def unpacked(self) -> Iterable[tuple[PackedRecord, Record]]:
        unpackers = {source: packing.Unpacker(data) for source, data in self.dictionaries.items()}
        for stored in self.records:
            try:
                yield stored, unpackers[stored.source].unpack(stored.packed, stored.digest)
            except RecordError as error:
                raise UnsoundError(f"record {stored.key}: {error}") from error


def key_stored(task: StoredTask) -> list[tuple[int, str, Keyed]]:
    """Each record's number and source, with its keys."""
    return [(stored.number, stored.source, keyed(record)) for stored, record in task.unpacked()]


def describe_stored(task: StoredTask) -> dict[int, list[tuple[Authority, set[int]]]]:
    """By number: what each record says or implies, with the hashes of its keys."""
    described = ((stored.number, mapping.describe(record)) for stored, record in task.unpacked())
    return {
        number: [
            (each, set(map(Keys.hash_of, _keys(each)))) for each in with_other_names(authority)
        ]
        for number, authority in described
        if authority
    }
