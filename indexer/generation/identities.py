"""A generation's identities: which record uses which heading, and whom it means there."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np
from xxhash import xxh3_64_intdigest

from indexer.generation.arrays import Array, is_among, joined
from indexer.generation.graph import Keys
from indexer.generation.layered_blobs import LayeredBlobs
from indexer.generation.layers import Layered
from indexer.identities.keys import qualified
from indexer.identities.result import Entry
from indexer.identities.stated import HeadingKind, Stated
from indexer.model.authority import Authority

IDENTITIES_FOLDER = "identities"

encode = msgspec.msgpack.Encoder().encode
decode_heading = msgspec.msgpack.Decoder(Stated).decode
decode_authority = msgspec.msgpack.Decoder(Authority).decode
decode_entry = msgspec.msgpack.Decoder(Entry).decode


def hash_of(data: bytes) -> int:
    return xxh3_64_intdigest(data) - 2**63


def key_hash(key: str) -> int:
    return hash_of(key.encode(errors="replace"))


class Pairs(NamedTuple):
    """Hashes of headings or identities, each with that of one of its keys."""

    owners: Array
    keys: Array

    @classmethod
    def join(cls, *parts: "Pairs") -> "Pairs":
        owners = joined([part.owners for part in parts], np.int64)
        return cls(owners, joined([part.keys for part in parts], np.int64))

    def where(self, mask: Array) -> "Pairs":
        return Pairs(self.owners[mask], self.keys[mask])

    def of_owners(self, owners: Array, *, others: bool = False) -> "Pairs":
        return self.where(is_among(self.owners, owners) != others)


class Uses(NamedTuple):
    """One for each heading of each record."""

    records: Array
    headings: Array
    identities: Array
    stamps: Array
    """A hash of what the record's documents say of the identity; 0 if the heading says it all."""

    @classmethod
    def join(cls, *parts: "Uses") -> "Uses":
        types = (np.int32, np.int64, np.int64, np.int64)
        return cls(*(joined([part[at] for part in parts], each) for at, each in enumerate(types)))

    def where(self, mask: Array) -> "Uses":
        return Uses(*(column[mask] for column in self))


class IdentityTables:
    """Each is opened when it is first needed, since a run writes them one after another."""

    def __init__(self, generation: Path | None) -> None:
        """Without a generation they are empty."""
        self._folder = generation / IDENTITIES_FOLDER if generation else None

    @classmethod
    def for_readers(cls, generation: Path) -> "IdentityTables":
        """What those need is mapped at once, and so outlives the generation's folder."""
        tables = cls(generation)
        for name in ("uses", "aliases", "entries"):
            getattr(tables, name)
        return tables

    @cached_property
    def uses(self) -> Layered[Uses]:
        return Layered(self._folder, "uses", Uses.join())

    @cached_property
    def clues(self) -> Layered[Keys]:
        return Layered(self._folder, "clues", Keys.join(), by_key=False)

    @cached_property
    def headings(self) -> LayeredBlobs:
        return LayeredBlobs(self._folder, "headings")

    @cached_property
    def candidates(self) -> Layered[Pairs]:
        """The headings' candidate keys."""
        return Layered(self._folder, "candidates", Pairs.join())

    @cached_property
    def lookups(self) -> Layered[Pairs]:
        """The keys by which the headings ask for authority records, hashed as the graph's are."""
        return Layered(self._folder, "lookups", Pairs.join(), by_key=False)

    @cached_property
    def reached(self) -> Layered[Pairs]:
        """The headings, each with the hash of an authority record that it has found."""
        return Layered(self._folder, "reached", Pairs.join())

    @cached_property
    def authorities(self) -> LayeredBlobs:
        return LayeredBlobs(self._folder, "authorities")

    @cached_property
    def decided(self) -> Layered[Pairs]:
        """The overrides, with the candidate keys of the headings that they name."""
        return Layered(self._folder, "decided", Pairs.join(), by_key=False)

    @cached_property
    def entries(self) -> LayeredBlobs:
        return LayeredBlobs(self._folder, "entries")

    @cached_property
    def aliases(self) -> Layered[Pairs]:
        """The identities' aliases."""
        return Layered(self._folder, "aliases", Pairs.join())

    def entry(self, identity: int) -> Entry:
        return decode_entry(self.entries[identity])

    def bearers_of(self, kind: HeadingKind, key: str) -> list[int]:
        return self.aliases.owners_of(key_hash(qualified(kind, key)))

    def known_as(self, kind: HeadingKind, key: str) -> list[Entry]:
        """The identities that a key may mean: the one that has it now, and then the most used."""
        entries = map(self.entry, self.bearers_of(kind, key))
        return sorted(entries, key=lambda entry: _claim(entry, key))


def has_identities(generation: Path) -> bool:
    """The first release's generations have none."""
    return (generation / IDENTITIES_FOLDER).is_dir()


def _claim(entry: Entry, key: str) -> tuple[bool, int, int, str]:
    stated = sum(member.records for member in entry.members if member.heading.key == key)
    used = sum(member.records for member in entry.members)
    return entry.identity.key != key, -stated, -used, entry.identity.key
