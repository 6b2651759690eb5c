"""The workers' share of finding identities: whole components of headings in, entries out."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, offsets_of, run_starts
from indexer.generation.blobs import Blobs
from indexer.generation.graph import Keys
from indexer.generation.identities import (
    IdentityTables,
    Pairs,
    decode_authority,
    decode_heading,
    encode,
    hash_of,
    key_hash,
)
from indexer.identities.authority_keys import lookup_keys, settled
from indexer.identities.context import Use
from indexer.identities.keys import aliases, candidate_keys, qualified
from indexer.identities.references import reference_aliases
from indexer.identities.resolving import resolve
from indexer.identities.result import Candidate, Entry
from indexer.identities.stated import Stated
from indexer.identities.variants import variant_aliases
from indexer.model.authority import Authority
from indexer.pipeline.decisions import Decision, places_by_record
from indexer.pipeline.mentions import uses_of


class KeysTask(NamedTuple):
    generation: Path
    headings: Array


def keys_of_headings(task: KeysTask) -> tuple[Pairs, Pairs]:
    """Their candidate keys, and those by which they ask for authority records."""
    owners = task.headings
    stated = list(map(decode_heading, IdentityTables(task.generation).headings.each(owners)))
    places, lookups = Keys.of(list(map(lookup_keys, stated)))
    return _pairs(owners, list(map(candidate_keys, stated))), Pairs(owners[places], lookups)


class ResolveTask(NamedTuple):
    generation: Path
    """It has the headings, the clues and the authority records already."""
    previous: Path | None
    headings: Array
    components: Array
    counts: Array
    """These three go together, component by component. The last says how many uses each has."""
    records: Array
    """Those of all the uses."""
    decisions: dict[int, list[Decision]]
    """By component."""


class ResolveResult(NamedTuple):
    identities: Array
    stamps: Array
    """With `identities`: one for each use."""
    entries: Blobs
    aliases: Pairs
    """With `entries`: only those of the identities that are not as they were."""


class _Sources:
    def __init__(self, generation: Path, records: Array) -> None:
        self.tables = IdentityTables(generation)
        self._records = records
        self.overridden: dict[int, frozenset[int]] = {}
        """By record, the overrides of the component at hand that name it."""

    def authorities(self, reached: list[Sequence[int]]) -> list[Authority]:
        if not any(reached):
            return []
        return settled(decode_authority(self.tables.authorities[h]) for h in set().union(*reached))

    def candidate(self, heading: Stated, start: int, end: int) -> Candidate:
        return Candidate(heading, end - start, partial(self._uses, heading, start, end))

    def _uses(self, heading: Stated, start: int, end: int) -> list[Use]:
        records = self._records[start:end]
        uses = uses_of(heading, self.tables.clues.keys_of_each(records))
        for place, record in enumerate(records.tolist() if self.overridden else ()):
            uses[place] = uses[place]._replace(overrides=self.overridden.get(record, frozenset()))
        return uses


def resolve_headings(task: ResolveTask) -> ResolveResult:
    sources = _Sources(task.generation, task.records)
    offsets = offsets_of(task.counts).tolist()
    headings = map(decode_heading, sources.tables.headings.each(task.headings))
    candidates = list(map(sources.candidate, headings, offsets, offsets[1:]))
    bounds = [*np.flatnonzero(run_starts(task.components)).tolist(), len(candidates)]
    reached, labels = sources.tables.reached.keys_of_each(task.headings), task.components.tolist()
    entries: dict[int, Entry] = {}
    # Runs of consecutive uses that mean one identity: their length, the identity and the stamp.
    runs: list[tuple[int, int, int]] = []
    for first, last in pairwise(bounds):
        decisions = task.decisions.get(labels[first], ())
        sources.overridden = places_by_record(decisions) if decisions else {}
        authorities = sources.authorities(reached[first:last])
        resolved = resolve(candidates[first:last], authorities, [d.override for d in decisions])
        hashes = [key_hash(qualified(e.kind, e.identity.key)) for e in resolved.entries]
        entries.update(zip(hashes, resolved.entries, strict=True))
        for candidate, meant in zip(candidates[first:last], resolved.places, strict=True):
            heading = candidate.heading
            if isinstance(meant, int):
                runs.append(
                    (candidate.records, hashes[meant], _stamp(resolved.entries[meant], heading))
                )
            else:
                stamps = {place: _stamp(resolved.entries[place], heading) for place in set(meant)}
                runs += [(1, hashes[place], stamps[place]) for place in meant]
    lengths, identities, run_stamps = np.array(runs, np.int64).T
    news = _changed({hashed: encode(entry) for hashed, entry in entries.items()}, task.previous)
    return ResolveResult(
        identities.repeat(lengths),
        run_stamps.repeat(lengths),
        news,
        _pairs(news.hashes, [_aliases(entries[hashed]) for hashed in news.hashes.tolist()]),
    )


def _changed(entries: dict[int, bytes], previous: Path | None) -> Blobs:
    last, hashes = IdentityTables(previous).entries, np.array(list(entries), np.int64)
    known = hashes[last.has(hashes)]
    same = {
        h for h, text in zip(known.tolist(), last.each(known), strict=True) if entries[h] == text
    }
    return Blobs.of({hashed: text for hashed, text in entries.items() if hashed not in same})


def _aliases(entry: Entry) -> set[str]:
    found = aliases(entry) | variant_aliases(entry)
    return found | reference_aliases(entry) if entry.authorities else found


def _stamp(entry: Entry, heading: Stated) -> int:
    if entry.identity == heading.by_itself and set(entry.variants) <= set(heading.variants):
        return 0
    return hash_of(encode((entry.identity, entry.variants)))


def _pairs(owners: Array, keys: list[set[str]]) -> Pairs:
    hashes = [key_hash(key) for of_one in keys for key in of_one]
    return Pairs(owners.repeat(list(map(len, keys))), np.array(hashes, np.int64))
