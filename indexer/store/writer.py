"""Changes to the record store, all in one transaction, which is also the writers' lock."""

import json
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, suppress
from datetime import UTC, datetime
from pathlib import Path

from indexer.store import spares
from indexer.store.dictionaries import mend_dictionaries
from indexer.store.locking import another_run, keeping_repairs_out
from indexer.store.migration import migrate
from indexer.store.reader import StoreReader
from indexer.store.rows import write_rows
from indexer.store.schema import LAYOUT_KEY, Kind, Layout, UnsoundError, connect


class StoreWriter(StoreReader):
    def __init__(self, catalog: Path, *, create: bool) -> None:
        super().__init__(connect(catalog, create=create))
        self._lock = ExitStack()
        self._last_added = 0
        try:
            self._lock.enter_context(keeping_repairs_out(catalog))
            self.connection.executescript(
                # A store that was restored from a backup may have lost its journal mode.
                "PRAGMA busy_timeout = 200; PRAGMA journal_mode = WAL;"
                " PRAGMA cache_size = -100000; PRAGMA synchronous = FULL;"
            )
            self.connection.execute("BEGIN IMMEDIATE")
            migrate(self.connection, self.format_version)
            spares.keep_up(self.connection)
            self.mended = mend_dictionaries(self.connection)
            """What had to be mended before anything could be written."""
        except BaseException as error:
            self.close()
            if getattr(error, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY:
                raise another_run(catalog) from error
            raise

    def add(
        self, source: str, record_id: str, kind: int, changed: str, digest: int, number: int = 0
    ) -> int:
        """Without a `number`, it gets the next of those below the authority records'."""
        number = number or self.new_numbers(1)[0]
        self.add_all([(number, source, record_id, int(kind), changed, digest)])
        return number

    def new_numbers(self, count: int) -> range:
        first = (self._last_added or self.last_number()) + 1
        self._last_added = first + count - 1
        return range(first, first + count)

    def add_all(self, rows: Sequence[tuple[int, str, str, int, str, int]]) -> None:
        """Each row has a record's number, source, id, kind, time of change and digest."""
        self.connection.executemany("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?)", rows)
        self.connection.executemany(
            "INSERT INTO spare_records VALUES (?, ?, ?, ?, ?, ?, ?)",
            [(*row, spares.checksum(*row)) for row in rows],
        )

    def update(self, number: int, kind: int, changed: str, digest: int) -> None:
        self.connection.execute(
            "UPDATE records SET kind = ?, changed = ?, digest = ? WHERE number = ?",
            (kind, changed, digest, number),
        )

    def set_contents(self, numbers_and_packed: Iterable[tuple[int, bytes]]) -> None:
        self.connection.executemany("REPLACE INTO contents VALUES (?, ?)", numbers_and_packed)

    def mend(self, number: int, source: str, packed: bytes) -> bool:
        """Given the very record that is stored, replace the stored copy if that is damaged."""
        (stored,) = self.packed_records([number])
        if stored.packed == packed or self.unpacker(source).is_sound(stored.packed, stored.digest):
            return False
        self.set_contents([(number, packed)])
        return True

    def check_rows(self, numbers: list[int]) -> None:
        """Raise unless the ids and works of these records are as they were written."""
        for table, key in (("records", "number"), ("memberships", "record")):
            rows, second = (
                self.connection.execute(
                    f"SELECT * FROM {name} WHERE {key} IN (SELECT value FROM json_each(?))"
                    f" ORDER BY {key}",
                    (json.dumps(numbers),),
                ).fetchall()
                for name in (table, f"spare_{table}")
            )
            if rows != [spare[:-1] for spare in second]:
                raise UnsoundError(f"the table {table} and its spare differ")

    def set_dictionary(self, source: str, dictionary: bytes) -> None:
        self._unpackers.pop(source, None)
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

    def set_memberships(self, records_and_works: Iterable[tuple[int, int]]) -> None:
        write_rows(self.connection, "REPLACE INTO memberships VALUES {}", records_and_works)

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

    def save_layout(self) -> None:
        """Needed after a VACUUM too, which moves the tables."""
        if (layout := Layout.of(self.connection).as_text()) != self.meta(LAYOUT_KEY):
            self.set_meta(LAYOUT_KEY, layout)

    def commit(self) -> None:
        self.save_layout()
        self.connection.execute("COMMIT")
        # The run stands even if its log cannot be folded in now; the next one will do it.
        with suppress(sqlite3.Error):
            self.connection.execute("PRAGMA busy_timeout = 5000")
            self.connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        """Close, and undo whatever was not committed."""
        self.connection.close()
        self._lock.close()
