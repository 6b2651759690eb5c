"""A worker packs mapped records with their keys, so that the spool need not unpack them."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import msgspec
import numpy as np

from indexer.generation.arrays import Array
from indexer.generation.blobs import Blobs
from indexer.generation.graph import Keys
from indexer.grouping import candidate_keys
from indexer.linking import Member, names_of, wanted_by
from indexer.model.description import RecordKey
from indexer.pipeline.mentions import MentionsCollector

_encode = msgspec.msgpack.Encoder().encode
decode_member = msgspec.msgpack.Decoder(Member).decode


class Prepared(NamedTuple):
    """Members on their way from a worker to the spool; keys name them by their place."""

    data: bytes
    lengths: Array
    is_title: Array
    names: Keys
    wants: Keys
    candidates: Keys
    headings: Keys
    clues: Keys
    heading_texts: Blobs

    def member(self, place: int) -> Member:
        start = self.lengths[:place].sum()
        return decode_member(self.data[start : start + self.lengths[place]])


class Preparation:
    """Packs members with their keys. One that links upwards gets candidate keys once linked."""

    def __init__(self, *, linked: bool = False, keys: bool = True) -> None:
        self._linked, self._with_keys = linked, keys
        self._encoded: list[bytes] = []
        self._is_title: list[bool] = []
        self._names: list[list[str]] = []
        self._wants: list[list[str]] = []
        self._candidates: list[Collection[str]] = []
        self._mentions = MentionsCollector()

    def __len__(self) -> int:
        return len(self._encoded)

    def add(self, members: Sequence[Member]) -> None:
        self._encoded += map(_encode, members)
        self._is_title += [member.description is not None for member in members]
        if not self._with_keys:
            return
        wants = [[] if self._linked else wanted_by(member) for member in members]
        self._wants += wants
        self._names += [] if self._linked else map(names_of, members)
        ready = [None if up else m.description for m, up in zip(members, wants, strict=True)]
        keys = iter(candidate_keys(filter(None, ready)))
        self._candidates += [next(keys) if description else () for description in ready]
        self._mentions.add(ready)

    def add_packed_title(self, key: RecordKey, description: msgspec.Raw) -> None:
        """Without keys."""
        self._encoded.append(_encode((key, description)))
        self._is_title.append(True)

    def finish(self) -> Prepared:
        mentions = self._mentions.finish()
        return Prepared(
            data=b"".join(self._encoded),
            lengths=np.array(list(map(len, self._encoded)), np.int64),
            is_title=np.array(self._is_title, np.bool_),
            names=Keys.of(self._names),
            wants=Keys.of(self._wants),
            candidates=Keys.of(self._candidates),
            headings=mentions.headings,
            clues=mentions.clues,
            heading_texts=mentions.texts,
        )
