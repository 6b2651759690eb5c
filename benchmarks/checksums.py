"""What checksums and spares add to a build, as a share of that build's CPU time.

    python -m benchmarks.checksums EXPORT...

The difference between two builds is smaller than their noise. So the rows that one build wrote are
written again, with spares and without, and its index and rows are checked again.
"""

import argparse
import sqlite3
import tempfile
import time
from contextlib import closing
from pathlib import Path

import werkschau
from indexer.generation.folder import check_files, read_manifest
from indexer.pipeline.verification import verify
from indexer.store import spares
from indexer.store.rows import write_rows
from indexer.store.schema import STORE_FILE
from indexer.store.writer import StoreWriter

ROUNDS = 5


def seconds(work, *arguments, **options):
    start = time.process_time()
    work(*arguments, **options)
    return time.process_time() - start


def writing(tables, folder, *, with_spares):
    def write():
        for name, rows in tables.items():
            if name != "records":
                write_rows(store.connection, f"INSERT INTO {name} VALUES {{}}", rows)
            elif with_spares:
                store.add_all(rows)
            else:
                store.connection.executemany("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?)", rows)
        if with_spares:
            store.check_rows([row[0] for row in tables["records"]])

    with closing(StoreWriter(folder, create=True)) as store:
        triggers = store.connection.execute("SELECT name FROM sqlite_temp_master").fetchall()
        for (name,) in () if with_spares else triggers:
            store.connection.execute(f"DROP TRIGGER {name}")
        return seconds(write)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exports", nargs="+", type=Path)
    exports = parser.parse_args().exports
    with tempfile.TemporaryDirectory() as scratch:
        catalog = Path(scratch) / "catalog"
        build = seconds(werkschau.index_files, catalog, exports, workers=1)
        with closing(sqlite3.connect(catalog / STORE_FILE)) as store:
            names = [table.name for table in spares.spared_tables(store)]
            tables = {name: store.execute(f"SELECT * FROM {name}").fetchall() for name in names}
        tables = {name: rows for name, rows in tables.items() if rows}
        with_spares, without = (
            min(writing(tables, Path(scratch), with_spares=wanted) for _ in range(ROUNDS))
            for wanted in (True, False)
        )
        [generation] = catalog.glob("index/*")
        hashing = min(
            seconds(check_files, generation, read_manifest(generation)) for _ in range(ROUNDS)
        )
        costs = {
            "build": build,
            "spares": with_spares - without,
            "reading the index against its checksums": hashing,
            "verify": seconds(verify, catalog),
        }
    records = len(tables["records"])
    print(f"{records:,} records")
    for name, cost in costs.items():
        print(f"{name}: {cost / records * 1e6:,.1f} µs a record, {cost / build:.2%} of the build")


if __name__ == "__main__":
    main()
