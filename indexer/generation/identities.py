"""A generation's identities: which record uses which heading, and whom it means there."""

from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np
from xxhash import xxh3_64_intdigest

from indexer.generation.arrays import Array, is_among, joined, load, save
from indexer.generation.blobs import Blobs
from indexer.generation.graph import Keys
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
    """One for each heading of each record, in the order of the headings' hashes."""

    records: Array
    headings: Array
    identities: Array
    stamps: Array
    """A hash of what the record's documents say of the identity; 0 if the heading says it all."""


class IdentityTables(NamedTuple):
    uses: Uses
    clues: Keys
    """In the order of the records."""
    candidates: Pairs
    """The headings' candidate keys."""
    aliases: Pairs
    """The identities' aliases, in the order of those."""
    headings: Blobs
    entries: Blobs
    lookups: Pairs
    """The keys by which the headings ask for authority records, hashed as the graph's are."""
    reached: Pairs
    """The headings, each with the hash of an authority record that it has found."""
    authorities: Blobs
    decided: Pairs
    """The overrides, with the candidate keys of the headings that they name."""

    @classmethod
    def empty(cls) -> "IdentityTables":
        none = np.empty(0, np.int64)
        uses = Uses(np.empty(0, np.int32), none, none, none)
        pairs, blobs = Pairs.join(), Blobs.of({})
        return cls(uses, Keys.join(), pairs, pairs, blobs, blobs, pairs, pairs, blobs, pairs)

    @classmethod
    def open(cls, generation: Path) -> "IdentityTables":
        folder = generation / IDENTITIES_FOLDER
        return cls(
            *(
                part(*(load(folder, f"{name}.{array}") for array in part._fields))
                for name, part in cls.__annotations__.items()
            )
        )

    def entry(self, identity: int) -> Entry:
        return decode_entry(self.entries.at(int(self.entries.hashes.searchsorted(identity))))

    def known_as(self, kind: HeadingKind, key: str) -> list[Entry]:
        """The identities that a key may mean: the one that has it now, and then the most used."""
        wanted = key_hash(qualified(kind, key))
        start, end = (self.aliases.keys.searchsorted(wanted, side) for side in ("left", "right"))
        entries = map(self.entry, self.aliases.owners[start:end].tolist())
        return sorted(entries, key=lambda entry: _claim(entry, key))


def write_table(generation: Path, name: str, table: Uses | Keys | Pairs) -> None:
    """One of the `IdentityTables`. A run writes each when it is ready, and so need not hold all."""
    for field, values in zip(table._fields, table, strict=True):
        save(generation / IDENTITIES_FOLDER, f"{name}.{field}", values)


def has_identities(generation: Path) -> bool:
    """The first release's generations have none."""
    return (generation / IDENTITIES_FOLDER).is_dir()


def _claim(entry: Entry, key: str) -> tuple[bool, int, int, str]:
    stated = sum(member.records for member in entry.members if member.heading.key == key)
    used = sum(member.records for member in entry.members)
    return entry.identity.key != key, -stated, -used, entry.identity.key
