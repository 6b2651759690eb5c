"""The id under which a record is kept."""

from hashlib import blake2b

import msgspec

from indexer.formats.record import Record
from indexer.mappings.packages import mapping_of


def identify(record: Record) -> str:
    """The record's own id, or else one that is the same whenever the record is."""
    if own := mapping_of(record.format).identify(record):
        return own
    basis = record.oai_id or (record.fields, record.xml)
    return "x" + blake2b(msgspec.msgpack.encode(basis), digest_size=8).hexdigest()
