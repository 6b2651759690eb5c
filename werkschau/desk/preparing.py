"""A list that takes too long for a request: it is made beside them, once for each state."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from indexer.errors import WerkschauError
from indexer.query.catalog import Catalog, Snapshot

T = TypeVar("T")

_SECONDS_BETWEEN_TRIES = 60
_log = logging.getLogger("werkschau")


class Prepared(Generic[T]):
    def __init__(self, catalog: Catalog, make: Callable[[Snapshot], T]) -> None:
        self.value: T | None = None
        """The last one that was made. It serves while the next is in the making."""
        self.failure = ""
        self._catalog = catalog
        self._make = make
        self._generation = ""
        self._next_try = 0.0
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()

    @property
    def is_busy(self) -> bool:
        return self._thread is not None and self._thread.is_alive()

    def follow(self, generation: str, *, is_outdated: bool = False) -> None:
        """Make it anew if the catalogue has changed. After a failure, try again now and then."""
        with self._starting:
            is_due = time.monotonic() > self._next_try if self.failure else is_outdated
            if (is_due or generation != self._generation) and not self.is_busy:
                self._generation, self.failure = generation, ""
                self._thread = threading.Thread(target=self._run, daemon=True)
                self._thread.start()

    def wait(self, seconds: float | None = None) -> None:
        if thread := self._thread:
            thread.join(seconds)

    def _run(self) -> None:
        try:
            with self._catalog.snapshot() as snapshot:
                self.value = self._make(snapshot)
        except WerkschauError as error:
            self.failure = str(error)
        # Nobody else would learn of it, and the page would wait for ever.
        except Exception as error:
            _log.exception("The desk could not make a list")
            self.failure = repr(error)
        self._next_try = time.monotonic() + _SECONDS_BETWEEN_TRIES
