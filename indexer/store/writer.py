"""Changes to the record store, all in one transaction, which is also the writers' lock."""

import json
import sqlite3
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from indexer.errors import CatalogError
from indexer.store.migration import migrate
from indexer.store.reader import StoreReader
from indexer.store.schema import Kind, connect


class StoreWriter(StoreReader):
    def __init__(self, catalog: Path, *, create: bool) -> None:
        super().__init__(connect(catalog, create=create))
        try:
            self.connection.executescript(
                # A store that was restored from a backup may have lost its journal mode.
                "PRAGMA busy_timeout = 200; PRAGMA journal_mode = WAL;"
                " PRAGMA cache_size = -100000; PRAGMA synchronous = FULL;"
            )
            self.connection.execute("BEGIN IMMEDIATE")
            migrate(self.connection, self.format_version)
        except sqlite3.Error as error:
            self.connection.close()
            if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
                raise CatalogError(
                    f"Another run is writing to {catalog}. Try again when it has ended."
                ) from error
            raise

    def add(self, source: str, record_id: str, kind: int, changed: str, digest: int) -> int:
        cursor = self.connection.execute(
            "INSERT INTO records VALUES (NULL, ?, ?, ?, ?, ?)",
            (source, record_id, kind, changed, digest),
        )
        return cursor.lastrowid or 0

    def update(self, number: int, kind: int, changed: str, digest: int) -> None:
        self.connection.execute(
            "UPDATE records SET kind = ?, changed = ?, digest = ? WHERE number = ?",
            (kind, changed, digest, number),
        )

    def set_contents(self, numbers_and_packed: Iterable[tuple[int, bytes]]) -> None:
        self.connection.executemany("REPLACE INTO contents VALUES (?, ?)", numbers_and_packed)

    def set_dictionary(self, source: str, dictionary: bytes) -> None:
        self.connection.execute("INSERT INTO dictionaries VALUES (?, ?)", (source, dictionary))

    def set_kinds(self, numbers_and_kinds: Iterable[tuple[int, int]]) -> None:
        self.connection.executemany(
            "UPDATE records SET kind = :kind WHERE number = :number AND kind != :kind",
            ({"number": number, "kind": kind} for number, kind in numbers_and_kinds),
        )

    def remove(self, number: int) -> None:
        self.connection.execute(
            f"UPDATE records SET kind = {Kind.DELETED}, digest = 0 WHERE number = ?", (number,)
        )
        self.connection.execute("DELETE FROM contents WHERE record = ?", (number,))

    def set_system_ids(self, source: str, number: int, names: Iterable[str]) -> None:
        self.connection.executemany(
            "REPLACE INTO system_ids VALUES (?, ?, ?)", ((source, name, number) for name in names)
        )

    def set_memberships(self, records_and_works: Iterable[tuple[int, int]]) -> None:
        self.connection.executemany("REPLACE INTO memberships VALUES (?, ?)", records_and_works)

    def retire_works(self, works_and_records: Iterable[tuple[int, int]]) -> None:
        self.connection.executemany("REPLACE INTO retired_works VALUES (?, ?)", works_and_records)

    def revive_works(self, works: Iterable[int]) -> None:
        self.connection.executemany("DELETE FROM retired_works WHERE work = ?", zip(works))

    def set_meta(self, key: str, value: str) -> None:
        self.connection.execute("REPLACE INTO meta VALUES (?, ?)", (key, value))

    def note_run(self, source: str, counts: dict[str, int]) -> None:
        finished = datetime.now(UTC).isoformat(timespec="seconds")
        self.connection.execute(
            "REPLACE INTO last_runs VALUES (?, ?, ?)", (source, finished, json.dumps(counts))
        )

    def commit(self) -> None:
        self.connection.execute("COMMIT")
        # The run stands even if its log cannot be folded in now; the next one will do it.
        with suppress(sqlite3.Error):
            self.connection.execute("PRAGMA busy_timeout = 5000")
            self.connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        """Close, and undo whatever was not committed."""
        self.connection.close()
