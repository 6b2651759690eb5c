"""What the store knows of each source: its size, where its ids stand, the files that it took."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime

from msgspec import Struct

from indexer.store.reader import NO_AUTHORITY, StoreReader
from indexer.store.rows import write_rows
from indexer.store.schema import Kind

TABLES = (
    "CREATE TABLE id_fields (source TEXT PRIMARY KEY, id_field TEXT NOT NULL)",
    "CREATE TABLE last_changes (source TEXT PRIMARY KEY, moment TEXT NOT NULL)",
    # Format 1 knows only that there has been no change since the last run.
    "INSERT INTO last_changes SELECT source, finished FROM last_runs",
    "CREATE TABLE copy_counts (record INTEGER PRIMARY KEY, copies INTEGER NOT NULL)",
    """CREATE TABLE taken_files (
        source TEXT, digest TEXT, PRIMARY KEY (source, digest)
    ) WITHOUT ROWID""",
)

_EXPORTED = "exported:"


class Size(Struct):
    titles: int = 0
    holdings: int = 0
    copies: int = 0
    authorities: int = 0

    def count(self, kind: int, copies: int, times: int = 1) -> None:
        """Add a record, or with `times` -1 take it away."""
        if kind in (Kind.TITLE, Kind.HOLDINGS):
            self.titles += times * (kind == Kind.TITLE)
            self.holdings += times * (kind == Kind.HOLDINGS)
            self.copies += times * copies


class Sources:
    def __init__(self, store: StoreReader) -> None:
        self._store = store
        self._connection = store.connection

    def names(self) -> list[str]:
        return [name for (name,) in self._connection.execute("SELECT source FROM last_runs")]

    def sizes(self) -> dict[str, Size]:
        """Goes through all records."""
        return self._with_authorities(self._sizes_among(NO_AUTHORITY))

    def sizes_since(
        self, last: Mapping[str, Size], before: "Sources", changed: list[int]
    ) -> dict[str, Size]:
        """As `sizes`, if the store had the `last` ones `before` these records changed."""
        sizes: dict[str, Size] = defaultdict(Size)
        among = "number IN (SELECT value FROM json_each(?))", json.dumps(changed)
        for some, sign in (
            (last, 1),
            (self._sizes_among(*among), 1),
            (before._sizes_among(*among), -1),
        ):
            for name, size in some.items():
                sizes[name].titles += sign * size.titles
                sizes[name].holdings += sign * size.holdings
                sizes[name].copies += sign * size.copies
        return self._with_authorities({n: size for n, size in sizes.items() if size != Size()})

    def _sizes_among(self, condition: str, *parameters: str) -> dict[str, Size]:
        rows = self._connection.execute(
            f"SELECT source, sum(kind = {Kind.TITLE}), sum(kind = {Kind.HOLDINGS}), total(copies)"
            " FROM records LEFT JOIN copy_counts ON record = number"
            f" WHERE {condition} AND kind IN ({Kind.TITLE}, {Kind.HOLDINGS}) GROUP BY source",
            parameters,
        )
        return {
            name: Size(titles, holdings, int(copies)) for name, titles, holdings, copies in rows
        }

    def _with_authorities(self, sizes: dict[str, Size]) -> dict[str, Size]:
        for name, count in self._connection.execute("SELECT * FROM authority_counts WHERE records"):
            sizes.setdefault(name, Size()).authorities = count
        return sizes

    def source_and_copies(self, number: int) -> tuple[str, int]:
        source, copies = self._connection.execute(
            "SELECT source, copies FROM records LEFT JOIN copy_counts ON record = number"
            " WHERE number = ?",
            (number,),
        ).fetchone()
        return source, copies or 0

    def set_copies(self, records_and_copies: Iterable[tuple[int, int]]) -> None:
        """Only records with copies have a row."""
        counts = dict(records_and_copies)
        self._connection.executemany(
            "DELETE FROM copy_counts WHERE record = ?", [(n,) for n in counts if not counts[n]]
        )
        write_rows(
            self._connection,
            "INSERT INTO copy_counts VALUES {} ON CONFLICT (record)"
            " DO UPDATE SET copies = excluded.copies WHERE copies != excluded.copies",
            [pair for pair in counts.items() if pair[1]],
        )

    def id_fields(self) -> dict[str, str]:
        """The settings by which the stored records got their ids. Format 1 has noted none."""
        return dict(self._connection.execute("SELECT source, id_field FROM id_fields"))

    def set_id_field(self, source: str, id_field: str) -> None:
        self._connection.execute("REPLACE INTO id_fields VALUES (?, ?)", (source, id_field))

    def last_runs(self) -> dict[str, datetime]:
        rows = self._connection.execute("SELECT source, finished FROM last_runs ORDER BY 1")
        return {source: datetime.fromisoformat(moment) for source, moment in rows}

    def last_changes(self) -> dict[str, datetime]:
        """When an export last brought each source a new or changed record, or a deletion."""
        rows = self._connection.execute("SELECT source, moment FROM last_changes")
        return {source: datetime.fromisoformat(moment) for source, moment in rows}

    def note_change(self, source: str, exported: datetime | None = None) -> None:
        now = datetime.now(UTC)
        self._connection.execute(
            "REPLACE INTO last_changes VALUES (?, ?)", (source, now.isoformat(timespec="seconds"))
        )
        moment = min(exported or now, now).isoformat(timespec="seconds")
        self._connection.execute("REPLACE INTO meta VALUES (?, ?)", (_EXPORTED + source, moment))

    def exported(self, source: str) -> datetime | None:
        """When the export was made that last changed the source. Format 1 has not noted it."""
        moment = self._store.meta(_EXPORTED + source)
        return datetime.fromisoformat(moment) if moment else None

    def has_taken(self, source: str, digest: str) -> bool:
        query = "SELECT 1 FROM taken_files WHERE source = ? AND digest = ?"
        return bool(self._connection.execute(query, (source, digest)).fetchone())

    def note_taken(self, source: str, digests: Iterable[str]) -> None:
        self._connection.executemany(
            "INSERT OR IGNORE INTO taken_files VALUES (?, ?)", ((source, each) for each in digests)
        )
