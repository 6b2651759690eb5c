"""A source record as the store keeps it: MessagePack, compressed with Zstandard."""

import threading
from hashlib import blake2b

import msgspec
import zstandard

from indexer.errors import RecordError
from indexer.formats.record import Record

_DECODER = msgspec.msgpack.Decoder(Record)


class _Codecs(threading.local):
    def __init__(self) -> None:
        self.compress = zstandard.ZstdCompressor(level=1, write_checksum=True).compress
        self.decompress = zstandard.ZstdDecompressor().decompress


_CODECS = _Codecs()


def serialise(record: Record) -> tuple[bytes, int]:
    """The record's bytes, and the digest that tells whether it has changed."""
    data = msgspec.msgpack.encode(record)
    return data, int.from_bytes(blake2b(data, digest_size=8).digest(), signed=True)


def compress(serialised: bytes) -> bytes:
    return _CODECS.compress(serialised)


def unpack(packed: bytes) -> Record:
    try:
        return _DECODER.decode(_CODECS.decompress(packed))
    except (zstandard.ZstdError, msgspec.DecodeError) as error:
        raise RecordError("its stored copy is damaged; index it again") from error
