"""A source record as the store keeps it: MessagePack, compressed with Zstandard.

A source's records repeat each other more than themselves, so they share a dictionary. That
halves both their size and the time that it takes to compress them.
"""

from collections.abc import Callable, Iterable
from functools import cached_property

import msgspec
import zstandard
from xxhash import xxh3_64_intdigest

from indexer.errors import RecordError
from indexer.formats.record import Record

NO_DICTIONARY = b""
FRAME_START = zstandard.FRAME_HEADER
_DICTIONARY_BYTES = 32_000
_LEVEL = 1
# A flipped bit may claim any size for a record.
_FAILURES = (zstandard.ZstdError, TypeError, MemoryError, OverflowError, SystemError)
_DAMAGED = "its stored copy is damaged"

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
    return dictionary_for(map(zstandard.ZstdDecompressor().decompress, packed))


def dictionary_for(serialised: Iterable[bytes]) -> bytes:
    try:
        trained = zstandard.train_dictionary(
            _DICTIONARY_BYTES, [*serialised], k=200, d=8, level=_LEVEL
        )
    except zstandard.ZstdError:
        return NO_DICTIONARY
    return trained.as_bytes()


def is_usable(dictionary: bytes) -> bool:
    """Whether what is packed with it can be unpacked again."""
    try:
        return Unpacker(dictionary).serialised(compressor(dictionary)(dictionary)) == dictionary
    except (RecordError, *_FAILURES):
        return False


def dictionary_id(dictionary: bytes) -> int:
    return zstandard.ZstdCompressionDict(dictionary).dict_id()


def dictionary_needed(packed: bytes) -> int:
    """The id of the dictionary that a record was packed with; 0 for none."""
    try:
        return zstandard.get_frame_parameters(packed).dict_id
    except _FAILURES as error:
        raise RecordError(_DAMAGED) from error


class Unpacker:
    """For the records of one source, of which the first were packed before it had a dictionary."""

    def __init__(self, dictionary: bytes) -> None:
        self._dictionary = dictionary
        self._without = zstandard.ZstdDecompressor()

    @cached_property
    def _with_dictionary(self) -> zstandard.ZstdDecompressor:
        return zstandard.ZstdDecompressor(_loaded(self._dictionary))

    def serialised(self, packed: bytes, digest: int | None = None) -> bytes:
        """The frame's checksum shows that it is whole, and `digest` that it is the right one."""
        try:
            decompressor = self._with_dictionary if dictionary_needed(packed) else self._without
            serialised = decompressor.decompress(packed)
        except _FAILURES as error:
            raise RecordError(_DAMAGED) from error
        if digest not in (None, digest_of(serialised)):
            raise RecordError(_DAMAGED)
        return serialised

    def is_sound(self, packed: bytes, digest: int) -> bool:
        try:
            self.serialised(packed, digest)
        except RecordError:
            return False
        return True

    def unpack(self, packed: bytes, digest: int | None = None) -> Record:
        try:
            return _decode(self.serialised(packed, digest))
        except msgspec.DecodeError as error:
            raise RecordError(_DAMAGED) from error
