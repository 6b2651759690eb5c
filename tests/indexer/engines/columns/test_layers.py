"""Tables that came about by updates read as those that were written at once."""

import shutil
from itertools import count
from random import Random
from typing import NamedTuple

import numpy as np
import pytest

from indexer.engines.columns import facets
from indexer.engines.columns.column_writing import ColumnPart
from indexer.engines.columns.editions import EditionTables
from indexer.engines.columns.keeping import Documents
from indexer.engines.columns.layers import Layers
from indexer.engines.columns.rows import Rows
from indexer.engines.columns.writer import TablesWriter
from indexer.engines.columns.years import Spans
from indexer.generation import layers
from indexer.model.ids import work_id
from indexer.schema.declared import Declared
from indexer.settings import Settings

ODD_VALUES = ["", "a", "a b", "ab", "b", "c\x01d", "z", "ä", "語"]
FILLED = ("title", "name", "language", "subject", "shelf")


class Work(NamedTuple):
    number: int
    tie: int
    rows: list[dict]


def some_work(random, number, values):
    def row():
        cells = {name: random.sample(values, random.randrange(3)) for name in FILLED}
        cells["title"].append(random.choice(values))
        year = random.choice([None, 1899, 1950, 2001])
        return cells | {"year": (year, random.choice([None, 1975])), "day": random.randrange(3)}

    return Work(number, random.randrange(2), [row() for _ in range(random.choice([1, 1, 2, 5]))])


def as_rows(works):
    rows = [row for work in works for row in work.rows]
    return Rows(
        work_numbers=np.array([work.number for work in works], np.int64),
        work_sizes=np.array([len(work.rows) for work in works], np.int32),
        work_ties=np.array([work.tie for work in works], np.uint32),
        work_digests=np.zeros(len(works), np.uint64),
        **Documents.unknown(len(rows))._asdict(),
        days_added=np.array([row["day"] for row in rows], np.int32),
        spans={"year": Spans.of([row["year"] for row in rows])},
        columns={name: ColumnPart.of([row[name] for row in rows]) for name in FILLED},
    )


def write(folder, works, previous=None, dropped=()):
    (folder / "scratch").mkdir(parents=True)
    last, dropped = previous and Layers.open(previous), np.array(dropped, np.int64)
    writer = TablesWriter(folder, folder / "scratch", last, dropped, Declared.of(Settings()))
    writer.add(as_rows(works[:2]))
    writer.add(as_rows(works[2:]))
    writer.write()
    return folder


def read(tables, values):
    """All that readers can ask, but for the documents' numbers."""
    names = ("row_works", "work_rows", "work_numbers", "work_ranks", "work_sizes")
    found = {name: [getattr(tables, name)] for name in names}
    found["rest"] = [tables.added.days, *tables.spans["year"], [len(tables), tables.work_count]]
    found["works"] = [tables.rows_of_work(work_id(n)) for n in tables.work_numbers[::3].tolist()]
    for name in ("title", "name", "language", "subject", "series"):
        column = tables.columns[name]
        dictionary, codes = column.dictionary, np.arange(len(column.dictionary))
        found[name] = [
            *column.occurrences(codes[::-3]),
            *column.occurrences(range(len(codes) // 2, len(codes))),
            *column.occurrences(codes[:1]),
            dictionary.values(codes),
            [dictionary[code] for code in codes],
            [dictionary.position(value) for value in values],
            column.sizes,
            column.offsets,
            column.codes,
        ]
    for name in ("language", "subject", "year", "source"):
        found[f"tally of {name}"] = tables.facets[name].tally()
    shelf = tables.filed["shelf"]
    found["shelf"] = [shelf.rows, shelf.starts, shelf.works, list(shelf.dictionary)]
    return {name: [np.asarray(part).tolist() for part in parts] for name, parts in found.items()}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("values", "size"), [(ODD_VALUES, 3), ([*ODD_VALUES, *map(str, range(300))], 80)]
)
def test_updated_tables_are_those_of_a_fresh_build(tmp_path, monkeypatch, values, size, seed):
    random, numbers = Random(seed), count(1)
    works = [some_work(random, next(numbers) * 7919 % 1009, values) for _ in range(size)]
    last, gone = write(tmp_path / "first", works), []
    for step in range(12):
        monkeypatch.setattr(layers, "is_due", lambda recent, base, step=step: step % 5 == 4)
        dropped = {w.number for w in random.choices(works[-4:] * 9 + works, k=3)} if works else ()
        added = [n for n in (*dropped, *gone[-1:]) if random.random() < 0.5]
        added += [next(numbers) * 7919 % 1009 for _ in range(random.randrange(3))]
        gone = [number for number in (*gone, *dropped) if number not in added]
        present = Layers.open(last).present(np.array([*gone, *added], np.int64))
        assert sorted(present) == sorted(dropped)
        new = [some_work(random, number, values) for number in added]
        works = [work for work in works if work.number not in dropped] + new
        last = write(tmp_path / f"update-{step}", new, last, list(dropped))
        tables, fresh = EditionTables(last), write(tmp_path / f"fresh-{step}", works)
        assert read(tables, values) == read(EditionTables(fresh), values), step
        assert tables.rows_numbered(tables.numbers).tolist() == list(range(len(tables)))
        assert Layers.open(last).is_flat or step % 5 != 4


@pytest.fixture
def updated(tmp_path):
    random = Random(0)
    works = [some_work(random, number, ODD_VALUES) for number in range(9)]
    first = write(tmp_path / "first", works[:8])
    return first, write(tmp_path / "second", works[8:], first, [2])


def test_an_update_shares_the_base_and_outlives_its_files(updated):
    first, second = updated
    arrays = list(second.glob("tables/*.npy"))
    assert arrays
    assert all(path.samefile(first / "tables" / path.name) for path in arrays)
    expected, tables = read(EditionTables(second), ODD_VALUES), EditionTables(second)
    shutil.rmtree(first)
    shutil.rmtree(second)
    assert read(tables, ODD_VALUES) == expected


def test_the_first_update_of_a_decade_tallies_the_years_again(updated, tmp_path, monkeypatch):
    monkeypatch.setattr(facets, "present_decade", lambda: 300)
    assert EditionTables(updated[1]).facets["year"].tally() is None
    third = write(tmp_path / "third", [], updated[1])
    assert EditionTables(third).facets["year"].tally() is not None
