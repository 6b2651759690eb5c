"""Flipped bits, zeroed blocks, and a backup that lacked the logo."""

import shutil

import pytest

from indexer.store.schema import STORE_FILE
from tests.werkschau import damaging
from tests.werkschau.damaging import RECORDS, ask, flip_record, flip_value, works, zero


def flip_dictionary(library, *tables):
    for table in tables:
        flip_value(library.catalog, table, "data", "source = 'main'")


@pytest.mark.parametrize("store", ["of format 1", "with both copies hit"])
def test_a_flipped_dictionary_is_a_refusal_until_the_export_comes_again(victim, store):
    whole = works(victim)
    # From the very same first records, the very same dictionary would be trained again.
    assert victim.run("delete", "0" * 120).status == 0
    before = works(victim)
    if store == "of format 1":
        damaging.to_format_1(victim.catalog)
    else:
        flip_dictionary(victim, "spare_dictionaries")
    flip_dictionary(victim, "dictionaries")
    run = victim.run("rebuild")
    assert (run.status, works(victim)) == (1, before)
    assert "damaged dictionary" in run.err or "table dictionaries" in run.err
    assert victim.run("status").status == 1

    assert victim.index(*damaging.exports()[:2]).report["changed"] >= 10
    assert victim.run("rebuild").report["records"] == RECORDS
    assert (victim.run("verify").status, victim.run("status").status) == (0, 0)
    assert works(victim) == whole


def test_records_that_a_dictionary_has_cost_are_known_though_no_run_needs_them(victim):
    assert victim.run("delete", "0" * 120).status == 0
    flip_dictionary(victim, "dictionaries", "spare_dictionaries")
    assert "has a new dictionary" in victim.run("delete", "z0").err
    assert "main:late9" in victim.run("status").err


@pytest.mark.parametrize("table", ["dictionaries", "spare_dictionaries"])
def test_one_flipped_copy_of_a_dictionary_costs_nothing(victim, table):
    flip_dictionary(victim, table)
    assert "Novelle 3" in victim.run("show", "late3", "--as", "source").out
    for run in (victim.run("status"), victim.run("verify")):
        assert (run.status, 'dictionary of source "main"' in run.err) == (1, True)
    run = victim.run("rebuild")
    assert (run.status, run.report["records"], "is mended now" in run.err) == (0, RECORDS, True)
    assert (victim.run("status").status, victim.run("verify").status) == (0, 0)


def test_a_flipped_record_is_mended_by_its_export(victim):
    flip_record(victim.catalog, "late3")
    assert victim.run("verify", "--json").json["records"] == ["main:late3"]
    assert "main:late3" in victim.run("status").err
    run = victim.index(damaging.exports()[1])
    assert (run.report["changed"], run.report["unchanged"], "mended" in run.err) == (1, 9, True)
    assert "Novelle 3" in victim.run("show", "late3", "--as", "source").out
    assert (victim.run("status").status, victim.run("verify").status) == (0, 0)


def test_a_zeroed_block_of_a_table_in_the_index_is_found(victim):
    [table] = victim.catalog.glob("index/*/tables/title.codes.npy")
    zero(table, 200)
    for command in (["status"], ["search", "roman"], ["verify"]):
        run = victim.run(*command)
        assert (run.status, "tables/title.codes.npy" in run.err) == (1, True)
    assert victim.run("backup", victim.folder / "backup").status == 0


def test_a_zeroed_page_of_the_store_is_found_and_spares_the_backup(victim):
    backup = victim.folder / "backup"
    good = (backup / STORE_FILE).read_bytes()
    zero(victim.catalog / STORE_FILE, damaging.pages_by_kind(victim.catalog)["contents", "leaf"][3])
    for command in (["status"], ["rebuild"], ["verify"], ["backup", backup]):
        run = victim.run(*command)
        assert (run.status, "`werkschau repair`" in run.err) == (1, True)
    assert (backup / STORE_FILE).read_bytes() == good


def test_the_backup_has_the_logo_and_restores_as_documented(victim):
    before = works(victim)
    victim.catalog.rename(victim.folder / "old")
    shutil.copytree(victim.folder / "backup", victim.catalog)
    assert victim.run("rebuild").status == 0
    assert works(victim) == before
    for name, text in damaging.OWN_FILES.items():
        assert (victim.catalog / name).read_text() == text
    assert ask(victim.catalog, "PRAGMA journal_mode") == [("wal",)]
    assert victim.run("verify").status == 0
