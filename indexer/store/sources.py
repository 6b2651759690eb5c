"""What the store knows of each source: its size, the rules it was read by, the files it took."""

from collections.abc import Iterable

from indexer.store.reader import StoreReader

TABLES = (
    """CREATE TABLE source_states (
        source TEXT PRIMARY KEY,
        id_field TEXT NOT NULL,
        suppression TEXT NOT NULL,
        last_change TEXT NOT NULL
    )""",
    "CREATE TABLE copy_counts (record INTEGER PRIMARY KEY, copies INTEGER NOT NULL)",
    """CREATE TABLE taken_files (
        source TEXT, digest TEXT, taken TEXT NOT NULL, PRIMARY KEY (source, digest)
    ) WITHOUT ROWID""",
)


class Sources:
    def __init__(self, store: StoreReader) -> None:
        self._store = store
        self._connection = store.connection

    def set_copies(self, records_and_copies: Iterable[tuple[int, int]]) -> None:
        """Only records with copies have a row."""
        counts = dict(records_and_copies)
        self._connection.executemany(
            "DELETE FROM copy_counts WHERE record = ?", [(n,) for n in counts if not counts[n]]
        )
        self._connection.executemany(
            "INSERT INTO copy_counts VALUES (?, ?) ON CONFLICT (record)"
            " DO UPDATE SET copies = excluded.copies WHERE copies != excluded.copies",
            [pair for pair in counts.items() if pair[1]],
        )
