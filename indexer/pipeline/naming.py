"""Gives the records that a worker groups the identities that the run has found for them."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from indexer.generation.arrays import Array, offsets_of, spread
from indexer.generation.identities import IdentityTables, encode, hash_of
from indexer.identities.applying import with_identities
from indexer.identities.result import Entry
from indexer.identities.stated import Stated, of_agent
from indexer.model.description import Agent, Description, Identity, RecordKey
from indexer.model.works import WholeWork


class Meanings(NamedTuple):
    """Some records' uses of headings that do not say all by themselves."""

    generation: Path
    uses: Array
    """Their places in the generation's table."""


class MeaningsByRecord:
    def __init__(self, generation: Path, size: int) -> None:
        self._generation = generation
        uses = IdentityTables.open(generation).uses
        stamped = np.flatnonzero(uses.stamps)
        self._places = stamped[np.argsort(uses.records[stamped])]
        self._counts = np.bincount(uses.records[stamped], minlength=size)
        self._starts = offsets_of(self._counts)

    def of(self, records: Array) -> Meanings:
        places = self._places[spread(self._starts[records], self._counts[records])]
        return Meanings(self._generation, places)


class Naming:
    def __init__(self, meanings: Meanings) -> None:
        tables = IdentityTables.open(meanings.generation)
        records, headings, identities = (part[meanings.uses].tolist() for part in tables.uses[:3])
        entries = {identity: tables.entry(identity) for identity in set(identities)}
        self._meant: dict[int, dict[int, Entry]] = defaultdict(dict)
        for record, heading, identity in zip(records, headings, identities, strict=True):
            self._meant[record][heading] = entries[identity]
        self._meant_in: dict[RecordKey, dict[int, Entry]] = {}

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
