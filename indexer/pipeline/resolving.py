"""The workers' share of finding identities: whole components of headings in, entries out."""

from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array, load, run_starts, spread
from indexer.generation.blobs import Blobs
from indexer.generation.identities import Pairs, decode_heading, encode, hash_of, key_hash
from indexer.identities.context import Use
from indexer.identities.keys import aliases, candidate_keys, qualified
from indexer.identities.resolving import resolve
from indexer.identities.result import Candidate, Entry
from indexer.identities.stated import Stated
from indexer.pipeline.mentions import use_of


class KeysTask(NamedTuple):
    scratch: Path
    places: Array
    """Of headings."""


def keys_of_headings(task: KeysTask) -> Pairs:
    headings = Blobs.open(task.scratch, "headings")
    keys = [candidate_keys(decode_heading(headings.at(place))) for place in task.places.tolist()]
    return _pairs(headings.hashes[task.places], keys)


class ResolveTask(NamedTuple):
    scratch: Path
    """It holds the headings, the records that use them, and those records' clues."""
    places: Array
    components: Array
    """Of headings, component by component."""


class ResolveResult(NamedTuple):
    uses: Array
    identities: Array
    stamps: Array
    """With `identities`: one for each of the `uses`, which are given by their places."""
    entries: Blobs
    aliases: Pairs


class _Sources:
    def __init__(self, scratch: Path) -> None:
        self.headings = Blobs.open(scratch, "headings")
        self.use_starts, self._records, self._clue_starts, self._clues = (
            load(scratch, name) for name in ("use_starts", "use_records", "clue_starts", "clues")
        )

    def candidate(self, place: int, start: int, end: int) -> Candidate:
        heading = decode_heading(self.headings.at(place))
        return Candidate(heading, end - start, partial(self._uses, heading, start, end))

    def _uses(self, heading: Stated, start: int, end: int) -> list[Use]:
        records = self._records[start:end]
        spans = zip(self._clue_starts[records], self._clue_starts[records + 1], strict=True)
        return [use_of(heading, self._clues[first:last]) for first, last in spans]


def resolve_headings(task: ResolveTask) -> ResolveResult:
    sources = _Sources(task.scratch)
    starts, ends = sources.use_starts[task.places], sources.use_starts[task.places + 1]
    candidates = list(map(sources.candidate, task.places.tolist(), starts.tolist(), ends.tolist()))
    bounds = [*np.flatnonzero(run_starts(task.components)).tolist(), len(candidates)]
    entries: dict[int, Entry] = {}
    # Runs of consecutive uses that mean one identity: their length, the identity and the stamp.
    runs: list[tuple[int, int, int]] = []
    for first, last in pairwise(bounds):
        resolved = resolve(candidates[first:last])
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
        _pairs(np.array(list(entries), np.int64), list(map(aliases, entries.values()))),
    )


def _stamp(entry: Entry, heading: Stated) -> int:
    if entry.identity == heading.by_itself and set(entry.variants) <= set(heading.variants):
        return 0
    return hash_of(encode((entry.identity, entry.variants)))


def _pairs(owners: Array, keys: list[set[str]]) -> Pairs:
    hashes = [key_hash(key) for of_one in keys for key in of_one]
    return Pairs(owners.repeat(list(map(len, keys))), np.array(hashes, np.int64))
