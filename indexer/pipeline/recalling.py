"""Takes unchanged records from the last index, which is several times as quick as mapping them."""

import numpy as np
from msgspec import Raw
from msgspec.msgpack import Decoder

from indexer.engines.protocol import IndexReader
from indexer.generation.arrays import Array, distinct, mask_of
from indexer.model.description import RecordKey, Value
from indexer.model.ids import work_id
from indexer.pipeline.context import RunContext
from indexer.pipeline.preparation import Preparation

_WORKS_AT_ONCE = 1000


class _Edition(Value, frozen=True):
    """The beginning of a packed `Edition`, with its records left packed."""

    work_id: Raw
    expression_id: Raw
    version: Raw
    records: list[Raw]


class _RecordLayer(Value, frozen=True):
    id: str
    format: Raw
    source: str


class _Description(Value, frozen=True):
    record: _RecordLayer


_decode_edition, _decode_description = Decoder(_Edition).decode, Decoder(_Description).decode


def recall(context: RunContext, index: IndexReader, wanted: Array, works: Array) -> Array:
    """Spool the titles in the mask `wanted`, as they were grouped. Returns a mask of those found.

    Nothing that linking, authority records or identities have added to them may have changed.
    `works` has each record's work in that index.
    """
    numbers = np.flatnonzero(wanted & ~context.spool.holds(len(wanted)) & (works != 0)).tolist()
    sought = dict(zip(context.store.keys(numbers), numbers, strict=True))
    ids = list(map(work_id, distinct(works[numbers]).tolist()))
    found: list[int] = []
    for start in range(0, len(ids), _WORKS_AT_ONCE):
        preparation, first = Preparation(keys=False), len(found)
        for payload in index.fetch("manifestation", works=ids[start : start + _WORKS_AT_ONCE]):
            for description in _decode_edition(payload).records:
                record = _decode_description(description).record
                if number := sought.pop(key := RecordKey(record.source, record.id), 0):
                    preparation.add_packed_title(key, description)
                    found.append(number)
        context.spool.add(found[first:], preparation.finish())
    return mask_of(np.array(found, np.int64), len(wanted))
