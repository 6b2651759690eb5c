from random import Random

import numpy as np
import pytest

from indexer.engines.columns.column import Column
from indexer.engines.columns.column_writing import ColumnPart, write_column, write_updated_column

VALUES = ["", "a", "a b", "ab", "b", "c\x01d", "z", "ä", "語"]


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize(("values", "rows"), [(VALUES, 6), ([*VALUES, *map(str, range(300))], 400)])
def test_an_updated_column_is_the_one_that_a_fresh_build_writes(tmp_path, values, rows, seed):
    random = Random(seed)
    old, new = (
        [random.sample(values, random.randrange(3)) for _ in range(random.randrange(rows))]
        for _ in range(2)
    )
    kept = sorted(random.sample(range(len(old)), random.randint(0, len(old))))
    write_column(tmp_path, "old", [ColumnPart.of(old)])
    last, parts = Column.open(tmp_path, "old"), [ColumnPart.of(new[:2]), ColumnPart.of(new[2:])]
    write_updated_column(tmp_path, "updated", last, np.array(kept, np.int64), parts)

    column, rows = Column.open(tmp_path, "updated"), [old[row] for row in kept] + new
    entries = [value for row in rows for value in row]
    assert list(np.diff(column.offsets)) == list(map(len, rows))
    assert column.dictionary.values(column.codes) == entries
    assert column.dictionary.values(np.arange(len(column.dictionary))) == sorted(set(entries))
