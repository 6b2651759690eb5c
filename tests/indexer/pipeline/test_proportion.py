"""A small update reads and writes little, and yet builds on nothing that is known to be damaged."""

import os
import time

import pytest

import werkschau
from indexer.generation import layers
from indexer.pipeline import foundation, grouping, identifying, remapping
from indexer.store.sources import Sources
from tests.indexer.pipeline.test_updates import index, observed
from tests.werkschau.damaging import flip
from tests.werkschau.operating import marc

BASE = "identities/entries.data.npy"
REBUILT = "does what `werkschau rebuild` does"


def book(number, *lines):
    author, subject = f"100 1_ $aAutor{'abcdefghij'[number % 10]}, Eva", "650 _4 $aGezeiten"
    return marc(f"b{number}", f"Roman {number}", author, subject, *lines)


@pytest.fixture
def stocked(library):
    library.index(b"".join(map(book, range(300))))
    return library


def generation(library):
    [name] = library.generations()
    return library.catalog / "index" / name


def written_by_an_update(library, number):
    # A linked file keeps the time at which it was first written.
    sealed = (generation(library) / "manifest.json").stat().st_mtime_ns
    library.index(book(number))
    stats = (path.stat() for path in generation(library).rglob("*") if path.is_file())
    return sum(stat.st_size for stat in stats if stat.st_mtime_ns > sealed)


def test_an_update_writes_no_more_into_a_larger_catalogue(stocked):
    in_small = written_by_an_update(stocked, 1000)
    stocked.index(b"".join(map(book, range(300, 1000))))
    assert 0 < written_by_an_update(stocked, 1001) < 1.05 * in_small


def test_an_update_does_not_count_all_records(stocked, monkeypatch):
    monkeypatch.delattr(Sources, "sizes")
    assert "holds 301 records" in stocked.index(book(300)).out


def test_headings_are_resolved_again_only_if_a_change_can_bear_on_them(stocked, monkeypatch):
    resolve, resolved = identifying.resolve_headings, []

    def counting(task):
        resolved.extend(task.headings)
        return resolve(task)

    monkeypatch.setattr(identifying, "resolve_headings", counting)
    stocked.index(book(7, "500 __ $aMit Register"))
    assert not resolved
    stocked.index(book(7, "264 _1 $c1920"))
    assert len(resolved) == 2


def test_the_other_editions_of_a_work_are_not_mapped_again(stocked, monkeypatch):
    def edition(number):
        return marc(f"e{number}", "Ebbe", "100 1_ $aAutora, Eva", f"264 _1 $c{1900 + number}")

    stocked.index(b"".join(map(edition, range(30))))
    monkeypatch.setattr(remapping, "remap_records", lambda task: pytest.fail("mapped again"))
    stocked.index(edition(30))
    assert [work["editions_matched"] for work in stocked.search("Ebbe")["works"]] == [31]


def test_works_that_only_share_a_title_are_not_indexed_again(library, engine_options, monkeypatch):
    def programme(number, *lines):
        title = f"Programm$bSpielzeit {1950 + number}"
        return marc(f"p{number}", title, "110 2_ $aStadttheater", *lines)

    def update(*records):
        index(library.catalog, "main", records, **engine_options)

    update(*map(programme, range(30)), *map(book, range(30)))
    rows_of, indexed = grouping.rows_of, []

    def counting(works, *rest):
        indexed.extend(str(edition.key) for whole in works for edition in whole.editions)
        return rows_of(works, *rest)

    monkeypatch.setattr(grouping, "rows_of", counting)
    update(programme(1, "500 __ $aMit Register"), programme(30), marc("p2", "", status="d"))
    update(programme(1, "500 __ $aMit Beilage"))
    update(marc("p3", "", status="d"))
    assert sorted(indexed) == ["main:p1", "main:p1", "main:p30"]
    with werkschau.open_catalog(library.catalog) as catalog, catalog.snapshot() as snapshot:
        assert len(snapshot.components.in_company().records) >= 29
        totals = [catalog.search(q)["total"] for q in ("programm", "register", "beilage")]
    assert totals == [29, 0, 1]

    fresh = library.catalog.with_name("fresh")
    held = [programme(n) for n in range(31) if n not in (1, 2, 3)]
    index(fresh, "main", [*held, programme(1, "500 __ $aMit Beilage"), *map(book, range(30))])
    assert observed(library.catalog) == observed(fresh)


class TestALargeIndex:
    @pytest.fixture(autouse=True)
    def checked_lately(self, stocked, monkeypatch):
        monkeypatch.setattr(foundation, "_ALWAYS_CHECKED", 0)
        stocked.index(book(1, "500 __ $aMit Register"))

    @staticmethod
    def rot(library):
        """Damage that leaves the file's time as it was."""
        path = generation(library) / BASE
        stat = path.stat()
        flip(path, stat.st_size - 1, 0)
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))

    def test_is_read_whole_only_once_an_hour(self, stocked, monkeypatch):
        self.rot(stocked)
        assert stocked.index(book(2, "500 __ $aMit Register")).err == ""
        now = time.time()
        monkeypatch.setattr(foundation.time, "time", lambda: now + 3601)
        err = stocked.index(book(3, "500 __ $aMit Register")).err
        assert f"wrong checksum of {BASE}" in err
        assert REBUILT in err

    def test_has_a_file_checked_that_was_written_to(self, stocked):
        self.rot(stocked)
        later = time.time() + 1
        os.utime(generation(stocked) / BASE, (later, later))
        assert REBUILT in stocked.index(book(2, "500 __ $aMit Register")).err

    def test_has_no_damage_merged_into_a_file_with_a_new_checksum(self, stocked, monkeypatch):
        self.rot(stocked)
        monkeypatch.setattr(layers, "is_due", lambda recent, base: True)
        change = book(2, "500 __ $aMit Register")
        assert f"wrong checksum of {BASE}" in stocked.index(change, status=1).err
        assert REBUILT in stocked.index(change).err
        assert stocked.run("verify").status == 0
