"""Records are packed and mapped in batches, and each must come through as if it were alone."""

import sqlite3
from contextlib import closing
from random import Random

import pytest
import zstandard

import werkschau
from indexer import formats
from indexer.mappings.marc import subjects
from indexer.model.description import RecordKey
from indexer.store.reader import StoreReader
from indexer.store.schema import STORE_FILE, connect
from tests.werkschau.operating import marc


def wordy_books(ids):
    random = Random(1)
    return b"".join(
        marc(f"b{n}", f"Roman {n}", f"500 __ $a{random.randbytes(600).hex()}") for n in ids
    )


def index(folder, name, data, **options):
    (folder / name).write_bytes(data)
    return werkschau.index_files(folder / "catalog", folder / name, workers=1, **options)


@pytest.fixture
def catalog(tmp_path):
    """The first file teaches the source its dictionary, and the second is packed with it."""
    index(tmp_path, "1.mrc", wordy_books(range(800)))
    index(tmp_path, "2.mrc", wordy_books(range(800, 810)))
    index(tmp_path, "other.mrc", wordy_books([900]), source="other")
    return tmp_path / "catalog"


def test_records_come_back_whole_from_before_and_after_the_dictionary(catalog):
    with closing(connect(catalog)) as connection:
        store = StoreReader(connection)
        frames = [stored.packed for stored in store.packed_records([1, 801, 811])]
        assert [bool(zstandard.get_frame_parameters(f).dict_id) for f in frames] == [0, 1, 0]
        for source, name in (("main", "1.mrc"), ("main", "2.mrc"), ("other", "other.mrc")):
            for item in formats.read([catalog.parent / name]):
                key = RecordKey(source, item.record.fields[0].content)
                assert store.source_record(key) == item.record
    report = werkschau.rebuild(catalog, workers=1)
    assert (report.records, report.problems) == (811, [])


def test_a_record_is_unchanged_whether_or_not_it_was_packed_with_the_dictionary(catalog):
    report = index(catalog.parent, "1.mrc", wordy_books(range(800)))
    assert (report.unchanged, report.changed) == (800, 0)


def test_a_damaged_copy_costs_only_its_own_record(catalog):
    with closing(sqlite3.connect(catalog / STORE_FILE)) as connection, connection:
        connection.execute("UPDATE contents SET packed = substr(packed, 1, 99) WHERE record = 805")
    with pytest.raises(werkschau.CatalogError, match="main:b804"):
        werkschau.rebuild(catalog, workers=1)
    assert werkschau.delete_records(catalog, ["b804"]).removed == 1
    report = werkschau.rebuild(catalog, workers=1)
    assert (report.records, report.problems) == (810, [])


def test_a_useless_record_and_a_fault_cost_no_other_record(tmp_path, monkeypatch):
    def genres(record):
        if record["genres"]:
            raise IndexError
        return ()

    monkeypatch.setattr(subjects, "genres", genres)
    records = [marc("1", "Eins"), marc("2", ""), marc("3", "Drei", "655 _7 $aX"), marc("4", "Vier")]
    report = index(tmp_path, "1.mrc", b"".join(records))
    assert (report.indexed, report.rejected) == (2, 2)
    assert [(problem.position, problem.id) for problem in report.problems] == [(2, "2"), (3, "3")]
    assert "no title" in report.problems[0].reason
    assert "a fault in Werkschau" in report.problems[1].reason
