"""Finds the authority records that headings reach."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from indexer.generation.arrays import Array
from indexer.generation.blobs import Blobs
from indexer.generation.identities import Pairs, decode_heading, encode, hash_of, key_hash
from indexer.generation.layered_blobs import LayeredBlobs
from indexer.identities import authority_keys
from indexer.identities.keys import candidate_keys
from indexer.identities.stated import Stated, of_authority
from indexer.model.authority import Authority
from indexer.pipeline.authority_file import AuthorityFile, hashes_of
from indexer.pipeline.context import RunContext
from indexer.store.authorities import StoredAuthorities

_BATCH = 40_000
_MOST_BY_NAME = 3 * authority_keys.MOST_NAMESAKES
"""The records of a person's other names count too, until they are read."""


class Reached(NamedTuple):
    """The owners are headings."""

    records: Pairs
    """Their keys are the hashes in `texts`."""
    texts: Blobs
    lookups: Pairs
    """The keys that were followed from those records."""
    candidates: Pairs
    """Those that the records give."""


def reach_authorities(
    context: RunContext, texts: LayeredBlobs, headings: Array
) -> Iterator[Reached]:
    if not StoredAuthorities(context.store).has_keys():
        return
    for start in range(0, len(headings), _BATCH):
        some = headings[start : start + _BATCH]
        stated = list(map(decode_heading, texts.each(some)))
        yield _reached(_file_for(context, stated), stated, some.tolist())


def _file_for(context: RunContext, headings: list[Stated]) -> AuthorityFile:
    file = AuthorityFile(context)
    by_name = (key for heading in headings for key in authority_keys.keys_by_name(heading))
    found = file.fetch(hashes_of(by_name), _MOST_BY_NAME)
    found += file.fetch(hashes_of(key for heading in headings for key in heading.ids))
    while found:
        named = file.follow(found, lambda authority: authority.ids)
        own_names = (key for each in named for key in authority_keys.keys_of_own_name(each))
        found = [
            each for each in file.fetch(hashes_of(own_names), _MOST_BY_NAME) if each.is_implied
        ]
    return file


def _reached(file: AuthorityFile, headings: list[Stated], hashes: list[int]) -> Reached:
    texts: dict[int, bytes] = {}
    known: dict[Authority, tuple[int, set[int]]] = {}
    records, lookups, candidates = [], [], []
    for heading, owner in zip(headings, hashes, strict=True):
        found, followed = authority_keys.reach(heading, file.__getitem__)
        if not found:
            continue
        for authority in found:
            if authority not in known:
                text = encode(authority)
                keys = candidate_keys(of_authority(authority)) if authority.name else set()
                known[authority] = hash_of(text), {hash_of(text), *map(key_hash, keys)}
                texts[hash_of(text)] = text
        records += [(owner, known[each][0]) for each in found]
        lookups += [(owner, key) for key in hashes_of(followed).tolist()]
        candidates += [(owner, key) for key in set().union(*(known[each][1] for each in found))]
    return Reached(_pairs(records), Blobs.of(texts), _pairs(lookups), _pairs(candidates))


def _pairs(rows: list[tuple[int, int]]) -> Pairs:
    return Pairs(*np.array(rows, np.int64).reshape(-1, 2).T)
