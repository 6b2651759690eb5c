"""What runs do about a damaged store, and the ways to mend it."""

import sqlite3
from contextlib import closing

import pytest

import werkschau
from indexer.errors import RecordError
from indexer.mappings.marc import subjects
from indexer.store.schema import STORE_FILE
from indexer.store.writer import StoreWriter
from tests.indexer.pipeline import interrupting
from tests.werkschau import damaging
from tests.werkschau.damaging import OWN_FILES, RECORDS, ask, flip_record, flip_value, works, zero
from tests.werkschau.operating import books, marc


def test_no_run_takes_an_unreadable_record_for_a_deletion(victim):
    before = works(victim)
    flip_record(victim.catalog, "late2")
    ask(victim.catalog, "DELETE FROM contents WHERE record = ?", RECORDS)
    # New overrides have the records that they name mapped again.
    overrides = victim.catalog / "overrides.toml"
    overrides.write_text('[[split]]\nrecords = ["main:late2"]\n')
    for run in (victim.run("rebuild"), victim.index(marc("late1", "Anders"), status=1)):
        assert (run.status, "2 records (main:late2, branch:z2)" in run.err) == (1, True)
    assert (victim.run("status").status, works(victim)) == (1, before)
    assert "`werkschau repair PATH...`" in victim.run("show", "late2", "--as", "source").err
    overrides.write_text(OWN_FILES["overrides.toml"])
    # They join late1 to late2, whose description the index still has.
    victim.index(marc("late1", "Anders"))
    assert works(victim) == before
    assert victim.index(books(1, "Drama")).report["added"] == 1
    assert victim.run("status").status == 1


@pytest.mark.parametrize("origin", ["backup", "exports"])
def test_records_of_several_sources_are_mended_and_nothing_else_changes(victim, origin):
    assert victim.run("delete", "z0").status == 0
    before = works(victim)
    for id in ("late5", "z1"):
        flip_record(victim.catalog, id)
    assert victim.run("repair").status == 1
    run = victim.run("repair", victim.folder / origin)
    assert (run.status, run.out) == (0, "Stored records mended: 2.\n")
    assert (victim.run("status").status, victim.run("verify").status) == (0, 0)
    assert works(victim) == before


@pytest.mark.parametrize("way", ["delete", "--replace", "--delete-lost"])
def test_a_record_that_cannot_be_mended_can_be_removed(victim, way):
    before = works(victim)
    flip_record(victim.catalog, "late9")
    assert victim.run("verify").status == 1
    first, late, _ = damaging.exports()
    if way == "--replace":
        victim.index(first, late[: late.rindex(b"\x1d", 0, -1) + 1], flags=way)
    else:
        command = ["delete", "late9"] if way == "delete" else ["repair", way]
        assert victim.run(*command).status == 0
    assert (victim.run("status").status, victim.run("verify").status) == (0, 0)
    assert [row.split()[1] for row in set(before) - set(works(victim))] == ["late9"]
    victim.index(late)
    assert works(victim) == before


@pytest.mark.parametrize(
    ("table", "column", "key"),
    [("records", "id", "number"), ("records", "kind", "number"), ("memberships", "work", "record")],
)
def test_no_run_builds_on_a_flipped_row(victim, table, column, key):
    before = works(victim)
    flip_value(victim.catalog, table, column, f"{key} = 145")
    for run in (victim.run("rebuild"), victim.index(books(1), status=1), victim.run("status")):
        assert (run.status, f"the table {table} and its spare differ" in run.err) == (1, True)
    assert victim.run("repair").status == 0
    assert (victim.run("rebuild").status, works(victim)) == (0, before)
    assert list(victim.catalog.glob("records.damaged*")) == []


def test_a_change_to_a_flipped_row_does_not_vouch_for_it(victim):
    flip_value(victim.catalog, "records", "source", "number = 145")
    with (
        closing(StoreWriter(victim.catalog, create=False)) as store,
        pytest.raises(sqlite3.IntegrityError, match="fails its checksum"),
    ):
        store.set_kinds([(145, 0)])


def test_a_store_put_back_by_hand_is_not_held_to_be_damaged(victim):
    flip_value(victim.catalog, "memberships", "work", "record = 1")
    assert victim.run("verify").status == 1
    (victim.catalog / STORE_FILE).write_bytes((victim.folder / "backup" / STORE_FILE).read_bytes())
    victim.index(books(1))
    assert victim.run("status").status == 0


def test_a_repair_reaches_an_open_site_and_keeps_what_is_only_in_the_log(victim):
    with werkschau.open_catalog(victim.catalog) as catalog:
        with closing(StoreWriter(victim.catalog, create=False)) as store:
            store.set_meta("late", "news")
            store.connection.execute("COMMIT")
        flip_value(victim.catalog, "records", "id", "id = 'late4'")
        assert (victim.catalog / f"{STORE_FILE}-wal").stat().st_size
        assert victim.run("repair").status == 0
        with catalog.snapshot() as snapshot:
            assert (snapshot.store.meta("late"), bool(snapshot.keys_with_id("late4"))) == (
                "news",
                1,
            )


def test_a_repair_waits_its_turn(victim):
    flip_value(victim.catalog, "memberships", "work", "record = 1")
    with closing(StoreWriter(victim.catalog, create=False)):
        assert "Another run is writing" in victim.run("repair").err


def test_a_kill_during_a_repair_loses_nothing(victim):
    rows = damaging.all_rows(victim.catalog)
    zero(victim.catalog / STORE_FILE, 0)
    for at in ("COMMIT", "PRAGMA writable_schema = ON", "PRAGMA wal_checkpoint(TRUNCATE)"):
        assert interrupting.run(victim.arguments("repair"), at=at).status < 0
    assert (victim.run("repair").status, damaging.all_rows(victim.catalog)) == (0, rows)
    assert victim.run("verify").status == 0


def test_a_crash_of_the_mapping_deletes_no_record_but_a_rejection_is_reported(library, monkeypatch):
    library.index(books(9), marc("odd", "Seltsam", "655 _7 $aX"))

    def failing_with(error):
        def genres(record):
            if record["genres"]:
                raise error
            return ()

        monkeypatch.setattr(subjects, "genres", genres)
        return library.run("rebuild")

    run = failing_with(IndexError())
    assert (run.status, "main:odd" in run.err, len(library.titles())) == (1, True, 10)
    run = failing_with(RecordError("it is of no use"))
    assert (run.status, "main:odd" in run.err, len(library.titles())) == (3, True, 9)
    monkeypatch.undo()
    assert library.run("rebuild").report["records"] == 10
