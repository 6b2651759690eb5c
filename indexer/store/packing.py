"""A source record as the store keeps it: MessagePack, compressed with Zstandard.

A source's records repeat each other more than themselves, so they share a dictionary. That
halves both their size and the time that it takes to compress them.
"""

from collections.abc import Callable, Iterable

import msgspec
import zstandard
from xxhash import xxh3_64_intdigest

from indexer.errors import RecordError
from indexer.formats.record import Record

NO_DICTIONARY = b""
_DICTIONARY_BYTES = 32_000
_LEVEL = 1

serialise = msgspec.msgpack.Encoder().encode
_decode = msgspec.msgpack.Decoder(Record).decode


def digest_of(serialised: bytes) -> int:
    """Tells whether a record has changed. It is signed, as SQLite's integers are."""
    return xxh3_64_intdigest(serialised) - 2**63


def _loaded(dictionary: bytes) -> zstandard.ZstdCompressionDict | None:
    return zstandard.ZstdCompressionDict(dictionary) if dictionary else None


def compressor(dictionary: bytes) -> Callable[[bytes], bytes]:
    shared = _loaded(dictionary)
    return zstandard.ZstdCompressor(level=_LEVEL, dict_data=shared, write_checksum=True).compress


def train_dictionary(packed: Iterable[bytes]) -> bytes:
    """From records that were packed without one."""
    samples = list(map(zstandard.ZstdDecompressor().decompress, packed))
    try:
        trained = zstandard.train_dictionary(
            _DICTIONARY_BYTES, [*samples], k=200, d=8, level=_LEVEL
        )
    except zstandard.ZstdError:
        return NO_DICTIONARY
    return trained.as_bytes()


class Unpacker:
    """For the records of one source, of which the first were packed before it had a dictionary."""

    def __init__(self, dictionary: bytes) -> None:
        self._with_dictionary = zstandard.ZstdDecompressor(_loaded(dictionary))
        self._without = zstandard.ZstdDecompressor()

    def unpack(self, packed: bytes) -> Record:
        try:
            needs_dictionary = zstandard.get_frame_parameters(packed).dict_id
            decompressor = self._with_dictionary if needs_dictionary else self._without
            return _decode(decompressor.decompress(packed))
        except (zstandard.ZstdError, msgspec.DecodeError) as error:
            raise RecordError("its stored copy is damaged; index it again") from error
