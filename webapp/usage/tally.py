"""One server process's counts, until they are added to the ledger. No request waits for that."""

import logging
import threading
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path

from indexer.errors import CatalogError
from webapp.usage.ledger import MOST_QUERIES, Asked, Ledger, Series

BUCKETS = (0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.5, 5.0, 15.0)
"""In seconds."""
_SECONDS_UNTIL_WRITTEN = 2.0
_LONGEST_QUERY = 200
_log = logging.getLogger("werkschau")


class Tally:
    def __init__(self, catalog: Path) -> None:
        self.ledger = Ledger(catalog)
        self._lock, self._writing = threading.Lock(), threading.Lock()
        self._counts: dict[Series, float] = defaultdict(float)
        self._queries: Counter[Asked] = Counter()
        self._totals: dict[Series, int] = {}
        self._timer: threading.Timer | None = None
        self._failure = ""

    def count_request(self, route: str, status: int, seconds: float) -> None:
        with self._lock:
            self._counts["requests", route, str(status)] += 1
            self._counts["bucket", route, str(bisect_left(BUCKETS, seconds))] += 1
            self._counts["seconds", route] += seconds
            self._write_soon()

    def count(self, *series: str) -> None:
        with self._lock:
            self._counts[series] += 1
            self._write_soon()

    def catch_up(self, totals: Mapping[Series, int]) -> None:
        """For what another part of this process has counted since it began."""
        with self._lock:
            for series, total in totals.items():
                if more := total - self._totals.get(series, 0):
                    self._counts[series] += more
                    self._totals[series] = total
                    self._write_soon()

    def count_empty_query(self, query: str, offered: str) -> None:
        # Readers paste whole paragraphs, and sometimes their e-mail address.
        if len(query) > _LONGEST_QUERY or "@" in query:
            return
        with self._lock:
            if len(self._queries) < MOST_QUERIES:
                self._queries[Asked(" ".join(query.lower().split()), offered.lower())] += 1
                self._write_soon()

    def write(self) -> None:
        """What cannot be written is kept for the next try."""
        with self._writing:
            with self._lock:
                if self._timer:
                    self._timer.cancel()
                counts, queries = self._counts, self._queries
                self._counts, self._queries, self._timer = defaultdict(float), Counter(), None
            try:
                if counts or queries:
                    self.ledger.add(counts, queries)
                self._failure = ""
            except CatalogError as error:
                if str(error) != self._failure:
                    self._failure = str(error)
                    _log.error("%s", error)
                with self._lock:
                    self._queries.update(queries)
                    for series, value in counts.items():
                        self._counts[series] += value

    def _write_soon(self) -> None:
        if self._timer is None:
            self._timer = threading.Timer(_SECONDS_UNTIL_WRITTEN, self.write)
            self._timer.daemon = False
            self._timer.start()
