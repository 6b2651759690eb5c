"""A forward-only byte stream that can be looked into, and that ends where its source breaks."""

import codecs
import lzma
import zipfile
import zlib
from collections.abc import Callable

from indexer.formats.limits import MEGABYTE

BLOCK = MEGABYTE
SOURCE_ERRORS = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


class Stream:
    """Reads from `source`, which returns at most as many bytes as asked, and none at its end.

    A failing source ends the stream and leaves its error in `error`, so that the bytes before
    a cut in a compressed file still reach the reader.
    """

    def __init__(self, source: Callable[[int], bytes]) -> None:
        self.error: Exception | None = None
        self._source = source
        self._ahead = b""
        self._offset = 0
        self._ended = False

    def peek(self, size: int) -> bytes:
        missing = size - len(self._ahead) + self._offset
        if missing > 0 and not self._ended:
            blocks = [self._ahead[self._offset :]]
            while missing > 0 and (block := self._pull(min(max(missing, 1 << 16), BLOCK))):
                blocks.append(block)
                missing -= len(block)
            self._ahead, self._offset = b"".join(blocks), 0
        return self._ahead[self._offset : self._offset + size]

    def read(self, size: int = BLOCK) -> bytes:
        data = self.peek(size)
        self._offset += len(data)
        return data

    def drain(self) -> None:
        while self.read():
            pass

    def _pull(self, size: int) -> bytes:
        try:
            block = self._source(size)
        except SOURCE_ERRORS as error:
            self.error, block = error, b""
        self._ended = not block
        return block


def transcoded(stream: Stream, encoding: str) -> Stream:
    """The same text as UTF-8, so that readers can go on looking for ASCII bytes."""
    decoder = codecs.getincrementaldecoder(encoding)(errors="replace")

    def source(size: int) -> bytes:
        while block := stream.read(max(size // 2, 4)):
            if text := decoder.decode(block):
                return text.encode()
        return decoder.decode(b"", final=True).encode()

    return Stream(source)
