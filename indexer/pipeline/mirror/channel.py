"""Messages over a pair of pipes, each with a checksum."""

import select
import struct
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO, Any

import msgspec
from xxhash import xxh3_64_intdigest

from indexer.errors import CatalogError
from indexer.pipeline.mirror.messages import Question

PATIENCE_SECONDS = 600
_HEAD = struct.Struct("<?IQ")
"""Whether the message is a refusal, its length, and its checksum."""
_SEAL_BYTES = 8


class HungUpError(CatalogError):
    def __init__(self) -> None:
        super().__init__("the connection was closed.")


class Channel:
    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        """Both are unbuffered, so that waiting for the one and writing to the other tell true."""
        self._incoming, self._outgoing = incoming, outgoing
        self.bytes_received = 0

    def send(self, message: object, *, is_refusal: bool = False) -> None:
        body = msgspec.msgpack.encode(message)
        head = _HEAD.pack(is_refusal, len(body), xxh3_64_intdigest(body))
        left = memoryview(head + _seal(head) + body)
        try:
            while left:
                left = left[self._outgoing.write(left) :]
        except ConnectionError as error:
            raise HungUpError from error

    def receive(self, kind: Any) -> Any:
        # With a damaged length, both sides would wait for each other.
        head = self._read(_HEAD.size)
        if self._read(_SEAL_BYTES) != _seal(head):
            raise self._damaged()
        is_refusal, length, checksum = _HEAD.unpack(head)
        if xxh3_64_intdigest(body := self._read(length)) != checksum:
            raise self._damaged()
        if is_refusal:
            raise CatalogError(f"the original says: {msgspec.msgpack.decode(body)}")
        return msgspec.msgpack.decode(body, type=kind)

    def ask(self, question: Question) -> Iterator[Any]:
        """The items of the answer, which must be read to its end."""
        self.send(question)
        while items := self.receive(list):
            yield from items

    def answer(self, items: Iterable[object], at_once: int) -> None:
        rest = iter(items)
        while some := list(islice(rest, at_once)):
            self.send(some)
        self.send([])

    def _read(self, size: int) -> bytes:
        data, waiting = bytearray(), select.poll()
        waiting.register(self._incoming, select.POLLIN)
        while len(data) < size:
            if not waiting.poll(1000 * PATIENCE_SECONDS):
                raise CatalogError(f"the other side was silent for {PATIENCE_SECONDS} seconds.")
            if not (part := self._incoming.read(size - len(data))):
                raise HungUpError
            data += part
        self.bytes_received += size
        return bytes(data)

    def _damaged(self) -> CatalogError:
        if self.bytes_received == _HEAD.size + _SEAL_BYTES:
            return CatalogError(
                "the answer is not Werkschau's. Does a start-up file of the other machine's shell"
                " print something?"
            )
        return CatalogError("data were damaged on the way. Try again.")


def _seal(head: bytes) -> bytes:
    return xxh3_64_intdigest(head).to_bytes(_SEAL_BYTES)
