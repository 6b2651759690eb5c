"""Whichever block or bit of a store is hit, it is found, and only the records in it are lost."""

import shutil
import sqlite3
from contextlib import closing
from mmap import ACCESS_READ, mmap
from random import Random

import pytest

from indexer.pipeline.verification import store_damage
from indexer.store import spares
from indexer.store.pages import Pages
from indexer.store.rewriting import rewrite_store
from indexer.store.schema import PAGE_SIZE, STORE_FILE, Layout
from indexer.store.writer import StoreWriter
from tests.werkschau import damaging
from tests.werkschau.damaging import BLOCK, all_rows, ask, flip, pages_by_kind, zero


@pytest.fixture
def catalog(sound_library, tmp_path):
    shutil.copy(sound_library.catalog / STORE_FILE, tmp_path)
    return tmp_path


def mended(catalog):
    """The records that stay lost."""
    if store_damage(catalog).faults:
        rewrite_store(catalog)
    left = store_damage(catalog)
    assert left.faults == ()
    return {key.id for key in left.records}


def records_touching(catalog, start):
    """Those with some 16 bytes of their packed form in the block."""
    block = (catalog / STORE_FILE).read_bytes()[start : start + BLOCK]
    rows = ask(catalog, "SELECT id, packed FROM records JOIN contents ON record = number")
    return {
        id
        for id, packed in rows
        if any(packed[at : at + 16] in block for at in (*range(0, len(packed), 999), -17))
    }


def test_a_zeroed_block_costs_only_its_own_records(catalog):
    store, rows, random = catalog / STORE_FILE, all_rows(catalog), Random(1)
    whole, pages, losses = store.read_bytes(), pages_by_kind(catalog), 0
    assert {kind for name, kind in pages if name == "contents"} == {"leaf", "internal", "overflow"}
    places = [random.choice(pages[kind]) + random.choice((0, 3 * BLOCK)) for kind in sorted(pages)]
    places += [0, 3 * BLOCK, *(pages["contents", "leaf"][7] + n * BLOCK for n in range(4))]
    for start in places:
        at_risk = records_touching(catalog, start)
        zero(store, start)
        lost = mended(catalog)
        assert (lost <= at_risk, all_rows(catalog)) == (True, rows), start
        losses += len(lost)
        store.write_bytes(whole)
    assert losses


def test_a_flipped_bit_in_the_header_or_in_any_table_is_found_and_undone(catalog):
    store, rows, random = catalog / STORE_FILE, all_rows(catalog), Random(2)
    whole, pages = store.read_bytes(), pages_by_kind(catalog)
    # A page's cells lie at its end.
    ends = [random.choice(pages[kind]) + PAGE_SIZE for kind in sorted(pages) if kind[1] == "leaf"]
    places = [(end - random.randint(1, 3), random.randrange(8)) for end in ends if whole[end - 1]]
    for place, bit in (*places, (3, 0), (16, 0), (18, 0), (20, 0), (30, 0), (63, 0), (63, 1)):
        flip(store, place, bit)
        assert store_damage(catalog), (place, bit)
        assert (len(mended(catalog)) <= 1, all_rows(catalog)) == (True, rows), (place, bit)
        store.write_bytes(whole)


def test_the_first_page_can_be_lost_after_a_vacuum(catalog):
    with closing(StoreWriter(catalog, create=False)) as store:
        before = Layout.of(store.connection)
        store.commit()
        store.connection.execute("VACUUM")
        store.save_layout()
        assert Layout.of(store.connection) != before
    rows = all_rows(catalog)
    zero(catalog / STORE_FILE, 0)
    assert (mended(catalog), all_rows(catalog)) == (set(), rows)


@pytest.mark.parametrize("table", ["sqlite_schema", "records", "memberships"])
def test_format_1_gets_its_ids_and_works_back_from_its_indexes(catalog, table):
    damaging.to_format_1(catalog)
    query = "SELECT source, id, digest, work FROM records JOIN memberships ON record = number"
    before = set(ask(catalog, query))
    zero(catalog / STORE_FILE, pages_by_kind(catalog)[table, "leaf"][0])
    assert (mended(catalog), set(ask(catalog, query))) == (set(), before)
    assert len(list(catalog.glob("records.damaged-*.sqlite"))) == 1


def test_a_store_of_a_later_format_is_left_alone(victim):
    ask(victim.catalog, "PRAGMA user_version = 3")
    ask(victim.catalog, """UPDATE meta SET value = '{"format":3}' WHERE key = 'layout'""")
    for command in ("verify", "repair"):
        assert "from a newer Werkschau" in victim.run(command).err


def test_every_table_but_the_contents_has_a_spare(catalog):
    with closing(sqlite3.connect(catalog / STORE_FILE)) as store:
        spared = {name for t in spares.spared_tables(store) for name in (t.name, t.spare)}
    assert spared == all_rows(catalog).keys()


def test_the_pages_are_read_as_sqlite_reads_them(tmp_path):
    random = Random(3)
    values = [None, 0, 1, 1.5, "Bücher", *(sign * 2**n for n in range(63) for sign in (1, -1))]
    values += [random.randbytes(n) for n in (0, 4000, 4100, 16_340, 16_350, 18_500, 70_000)]
    rows = {
        random.randint(-(2**63), 2**63 - 1) >> n % 60: values[n % len(values)] for n in range(999)
    }
    with closing(sqlite3.connect(tmp_path / "file")) as db, db:
        db.execute(f"PRAGMA page_size = {PAGE_SIZE}")
        for name, kind in (("plain", ""), ("keyed", "WITHOUT ROWID")):
            db.execute(f"CREATE TABLE {name} (key INTEGER PRIMARY KEY, value) {kind}")
            db.executemany(f"INSERT INTO {name} VALUES (?, ?)", rows.items())
        roots = Layout.of(db).roots
    with (tmp_path / "file").open() as file, mmap(file.fileno(), 0, access=ACCESS_READ) as data:
        pages = Pages(data)
        assert {rowid: value for rowid, (_, value) in pages.tree(roots["plain"])} == rows
        assert dict(cell for _, cell in pages.tree(roots["keyed"])) == rows
        assert pages.skipped == 0
