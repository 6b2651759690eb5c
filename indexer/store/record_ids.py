"""The other names of the stored records, and the ids that they have had before."""

from collections.abc import Iterable, Mapping, Sequence

from indexer.store.reader import MOST_PARAMETERS, NO_AUTHORITY, StoreReader
from indexer.store.rows import write_rows

TABLES = (
    """CREATE TABLE former_ids (
        id TEXT, source TEXT, record INTEGER NOT NULL, PRIMARY KEY (id, source)
    ) WITHOUT ROWID""",
    # Unlike format 1's system_ids it lets records share a name, so that a doubt can be seen.
    """CREATE TABLE other_names (
        source TEXT, name TEXT, record INTEGER, PRIMARY KEY (source, name, record)
    ) WITHOUT ROWID""",
    "INSERT INTO other_names SELECT source, name, record FROM system_ids",
    "DROP TABLE system_ids",
)

_SET_ASIDE = "\x1f"
"""Before a record's number, it makes an id that no record can state."""


class RecordIds:
    """Those of one source."""

    def __init__(self, store: StoreReader, source: str) -> None:
        self._connection = store.connection
        self._source = source

    def all(self) -> dict[int, str]:
        query = (
            f"SELECT number, id FROM records WHERE {NO_AUTHORITY} AND source = ? ORDER BY number"
        )
        return dict(self._connection.execute(query, (self._source,)))

    def once_named(self, name: str) -> list[int]:
        """The records of which some version bore this name."""
        query = "SELECT record FROM other_names WHERE source = ? AND name = ?"
        return [number for (number,) in self._connection.execute(query, (self._source, name))]

    def borne(self, names: Sequence[str]) -> set[str]:
        """Those of the names that some version of a record bore."""
        found: set[str] = set()
        for start in range(0, len(names), MOST_PARAMETERS):
            some = names[start : start + MOST_PARAMETERS]
            marks = ",".join("?" * len(some))
            query = f"SELECT name FROM other_names WHERE source = ? AND name IN ({marks})"
            found.update(name for (name,) in self._connection.execute(query, (self._source, *some)))
        return found

    def add_names(self, names: Mapping[int, Iterable[str]]) -> None:
        """By the number of the record that bears them."""
        rows = [(self._source, name, number) for number, own in names.items() for name in own]
        write_rows(self._connection, "INSERT OR IGNORE INTO other_names VALUES {}", rows)

    def rename(self, new_ids: Mapping[int, str]) -> None:
        """The records may take one another's ids. Their old ones go on leading to them."""
        self.lead_to(zip(new_ids, new_ids, strict=True))
        self.set_aside(new_ids)
        self._connection.executemany(
            "UPDATE records SET id = ? WHERE number = ?",
            zip(new_ids.values(), new_ids, strict=True),
        )

    def lead_to(self, records_and_targets: Iterable[tuple[int, int]]) -> None:
        """Let each record's id lead to its target, once the record has given that id up."""
        self._connection.executemany(
            "REPLACE INTO former_ids SELECT id, source, ? FROM records WHERE number = ?",
            ((target, number) for number, target in records_and_targets),
        )

    def set_aside(self, numbers: Iterable[int]) -> None:
        """Free the ids of these records for others."""
        self._connection.executemany(
            "UPDATE records SET id = ? || number WHERE number = ?",
            ((_SET_ASIDE, number) for number in numbers),
        )


def once_named(store: StoreReader, name: str) -> list[int]:
    """As `RecordIds.once_named`, for all sources, and also for a store of format 1."""
    table = "other_names" if store.format_version > 1 else "system_ids"
    query = (
        f"SELECT record FROM {table} WHERE source IN (SELECT source FROM last_runs) AND name = ?"
    )
    return [number for (number,) in store.connection.execute(query, (name,))]
