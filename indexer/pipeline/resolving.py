"""The workers' share of finding identities: whole components of headings in, entries out."""

from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, load, offsets_of, run_starts, spread
from indexer.generation.blobs import Blobs
from indexer.generation.graph import Keys
from indexer.generation.identities import (
    IDENTITIES_FOLDER,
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
    places: Array
    """Of headings."""


def keys_of_headings(task: KeysTask) -> tuple[Pairs, Pairs]:
    """Their candidate keys, and those by which they ask for authority records."""
    headings = Blobs.open(task.generation / IDENTITIES_FOLDER, "headings")
    stated = list(map(decode_heading, headings.each(task.places)))
    owners = headings.hashes[task.places]
    places, lookups = Keys.of(list(map(lookup_keys, stated)))
    return _pairs(owners, list(map(candidate_keys, stated))), Pairs(owners[places], lookups)


class ResolveTask(NamedTuple):
    generation: Path
    """It has the headings, the clues and the authority records already."""
    scratch: Path
    """It has the records that use each heading, and where each record's clues start."""
    places: Array
    components: Array
    """Of headings, component by component."""
    decisions: dict[int, list[Decision]]
    """By component."""


class ResolveResult(NamedTuple):
    uses: Array
    identities: Array
    stamps: Array
    """With `identities`: one for each of the `uses`, which are given by their places."""
    entries: Blobs
    aliases: Pairs


class _Sources:
    def __init__(self, generation: Path, scratch: Path) -> None:
        folder = generation / IDENTITIES_FOLDER
        self.headings = Blobs.open(folder, "headings")
        self.use_starts, self._records, self._clue_starts = (
            load(scratch, name) for name in ("use_starts", "use_records", "clue_starts")
        )
        self._clues = load(folder, "clues.hashes")
        self.overridden: dict[int, frozenset[int]] = {}
        """By record, the overrides of the component at hand that name it."""
        self._authorities = Blobs.open(folder, "authorities")
        self._reaching, self._reached = load(folder, "reached.owners"), load(folder, "reached.keys")

    def reached_by(self, places: Array) -> list[list[int]]:
        """For each heading, the places of its authority records."""
        hashes = self.headings.hashes[places]
        starts, ends = (self._reaching.searchsorted(hashes, side) for side in ("left", "right"))
        found = self._authorities.hashes.searchsorted(self._reached[spread(starts, ends - starts)])
        listed = found.tolist()
        return [listed[start:end] for start, end in pairwise(offsets_of(ends - starts).tolist())]

    def authorities(self, reached: list[list[int]]) -> list[Authority]:
        if not any(reached):
            return []
        return settled(decode_authority(self._authorities.at(at)) for at in set().union(*reached))

    def candidate(self, heading: Stated, start: int, end: int) -> Candidate:
        return Candidate(heading, end - start, partial(self._uses, heading, start, end))

    def _uses(self, heading: Stated, start: int, end: int) -> list[Use]:
        records = self._records[start:end]
        firsts, lasts = self._clue_starts[records].tolist(), self._clue_starts[records + 1].tolist()
        clues = self._clues.data
        uses = uses_of(heading, (clues[a:b] for a, b in zip(firsts, lasts, strict=True)))
        for place, record in enumerate(records.tolist() if self.overridden else ()):
            uses[place] = uses[place]._replace(overrides=self.overridden.get(record, frozenset()))
        return uses


def resolve_headings(task: ResolveTask) -> ResolveResult:
    sources = _Sources(task.generation, task.scratch)
    starts, ends = sources.use_starts[task.places], sources.use_starts[task.places + 1]
    headings = map(decode_heading, sources.headings.each(task.places))
    candidates = list(map(sources.candidate, headings, starts.tolist(), ends.tolist()))
    bounds = [*np.flatnonzero(run_starts(task.components)).tolist(), len(candidates)]
    reached, labels = sources.reached_by(task.places), task.components.tolist()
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
    return ResolveResult(
        spread(starts, ends - starts),
        identities.repeat(lengths),
        run_stamps.repeat(lengths),
        Blobs.of({hashed: encode(entry) for hashed, entry in entries.items()}),
        _pairs(np.array(list(entries), np.int64), list(map(_aliases, entries.values()))),
    )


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
