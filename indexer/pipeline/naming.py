"""Gives the records that a worker groups the identities that the run has found for them."""

import os
from collections import defaultdict
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

import numpy as np
from msgspec import Raw
from msgspec.msgpack import Decoder
from msgspec.structs import replace

from indexer.generation.arrays import Array, load, runs_of, save, spread
from indexer.generation.identities import IdentityTables, encode, hash_of
from indexer.identities.applying import with_identities
from indexer.identities.stated import Stated, of_agent
from indexer.model.description import Agent, Description, Identity, RecordKey, Value
from indexer.model.works import WholeWork

_TABLE = "meanings"
"""A row for each use: its record and heading, and the file and span of its identity's entry."""


class Meanings(NamedTuple):
    """Some records' uses of headings that do not say all by themselves."""

    entries: list[Path]
    scratch: Path
    rows: Array
    """Their places in the table."""


class MeaningsByRecord:
    """Lays out the uses by record, so that a worker need not search the tables of the whole."""

    def __init__(self, generation: Path, scratch: Path, affected: Array) -> None:
        tables = IdentityTables(generation)
        uses = tables.uses.all() if affected.all() else tables.uses.of_owners(affected.nonzero()[0])
        places = np.flatnonzero(uses.stamps)
        places = places[np.argsort(uses.records[places], kind="stable")]
        self._records = uses.records[places]
        distinct, which = np.unique(uses.identities[places], return_inverse=True)
        spans = [column[which] for column in tables.entries.spans(distinct)]
        save(scratch, _TABLE, np.column_stack([self._records, uses.headings[places], *spans]))
        self._entries, self._scratch = [file.path for file in tables.entries.files()], scratch

    def of(self, records: Array) -> Meanings:
        return Meanings(self._entries, self._scratch, spread(*runs_of(records, self._records)))


class Meant(Value, frozen=True):
    """The beginning of a packed `Entry`. What documents do not say of it is left packed."""

    kind: Raw
    type: Raw
    identity: Identity
    members: Raw
    ids: Raw = Raw()
    variants: tuple[str, ...] = ()


_decode = Decoder(Meant).decode


class Naming:
    def __init__(self, meanings: Meanings) -> None:
        self._meant: dict[int, dict[int, Meant]] = defaultdict(dict)
        self._meant_in: dict[RecordKey, dict[int, Meant]] = {}
        rows = load(meanings.scratch, _TABLE)[meanings.rows].tolist()
        entries: dict[tuple[int, int], Meant] = {}
        with ExitStack() as stack:
            files = [stack.enter_context(path.open("rb")).fileno() for path in meanings.entries]
            for record, heading, file, start, length in rows:
                if (file, start) not in entries:
                    entries[file, start] = _decode(os.pread(files[file], length, start))
                self._meant[record][heading] = entries[file, start]

    def named(self, number: int, description: Description) -> Description:
        if not (meant := self._meant.get(number)):
            return description
        self._meant_in[description.key] = meant

        def identity_of(heading: Stated) -> Identity | None:
            entry = meant.get(hash_of(encode(heading)))
            return entry.identity if entry else None

        return with_identities(description, identity_of)

    def completed(self, whole: WholeWork) -> WholeWork:
        """With its identities' other forms, and the identity of a creator that an override gave."""
        records = (record for edition in whole.editions for record in edition.records)
        found = [self._meant_in[r.key] for r in records if r.key in self._meant_in]
        if not found:
            return whole
        entries = (entry for meant in found for entry in meant.values())
        forms = {entry.identity.key: entry.variants for entry in entries if entry.variants}
        creators = whole.work.creators
        if len(creators) == 1 and creators[0] == Agent(creators[0].name, main=True):
            heading = hash_of(encode(of_agent(creators[0])))
            identity = next((meant[heading].identity for meant in found if heading in meant), None)
            creators = (replace(creators[0], identity=identity),)
        work = replace(whole.work, creators=creators, other_forms=tuple(forms.items()))
        return replace(whole, work=work)
