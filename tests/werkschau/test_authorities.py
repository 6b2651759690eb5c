"""Authority records are loaded, changed and removed like any export."""

import sqlite3
from contextlib import closing

import pytest

import werkschau
from indexer.generation.identities import IdentityTables, decode_authority
from indexer.pipeline import authority_changes, authority_reading
from tests.authorities import authority, gnd, lc, redirect
from tests.werkschau.operating import Library, books, marc

TWAIN = "100 1_ $aTwain, Mark$d1835-1910"
CITING = "100 1_ $aTwain, M.$0(DE-588)11"


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


def in_use(library):
    """The variants of the authority records that some heading has reached."""
    [generation] = library.generations()
    used = IdentityTables(library.catalog / "index" / generation).authorities
    found = map(decode_authority, used.each(used.hashes()))
    return sorted(variant for each in found for variant in each.variants)


def twain(variant, **options):
    return gnd("11", TWAIN, f"400 0_ $a{variant}", **options)


def people(count):
    return b"".join(gnd(f"9{n}", f"100 1_ $aNiemand{n}, Nora") for n in range(count))


def counts(library):
    sources = library.run("status", "--json").json["sources"]
    return {source["name"]: source["authorities"] for source in sources}


def harvested(identifier, id=""):
    """An OAI-PMH answer with an authority record, or without `id` with a deleted header."""
    record = (
        '<metadata><record xmlns="http://www.loc.gov/MARC21/slim">'
        f'<leader>00000nz  a2200000n  4500</leader><controlfield tag="001">{id}</controlfield>'
        '<datafield tag="150" ind1=" " ind2=" "><subfield code="a">Eis</subfield></datafield>'
        "</record></metadata>"
    )
    status = "" if id else ' status="deleted"'
    return (
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords><record>'
        f"<header{status}><identifier>{identifier}</identifier></header>{record if id else ''}"
        "</record></ListRecords></OAI-PMH>"
    )


def test_they_are_skipped_and_counted_and_leave_a_title_of_the_same_id_alone(library):
    outcome = library.index(marc("11", "Roughing it", CITING), twain("Josh"), redirect("12", "11"))
    assert outcome.counts == {"indexed": 1, "skipped": 2} and outcome.report["authorities"] == 2
    assert "Authority records among those skipped: 2." in outcome.out
    assert counts(library) == {"main": 1} and "1 authority record" in library.run("status").out
    assert library.index(gnd("11", status="d")).report["authorities_removed"] == 1
    assert library.titles() == {"11": "Roughing it"} and counts(library) == {"main": 0}


def test_the_later_version_counts_and_a_deletion_holds_off_older_files(library):
    library.index(marc("b", "Roughing it", CITING), twain("Josh", changed="20200101"))
    library.index(twain("Sam", changed="20220101"))
    assert "left out" in library.index(twain("Josh", changed="20200101")).err
    assert in_use(library) == ["Sam"]
    library.index(gnd("11", status="d"))
    library.index(twain("Josh", changed="20200101"))
    assert in_use(library) == []
    library.index(twain("Josh", changed="20200101"), flags="--force")
    assert in_use(library) == ["Josh"]


def test_a_run_may_change_a_record_and_change_it_back(library):
    library.index(marc("b", "Roughing it", CITING), twain("Josh"))
    library.index(twain("Sam"), gnd("11", status="d"), twain("Josh"))
    assert in_use(library) == ["Josh"] and counts(library) == {"main": 1}


def test_unused_records_leave_the_index_alone_and_add_nothing_to_a_new_one(library):
    def sizes():
        files = (library.catalog / "index").rglob("*.npy")
        return {path.parts[-2:]: path.stat().st_size for path in files}

    library.index(marc("b", "Roughing it", TWAIN))
    generations, before = library.generations(), sizes()
    namesake = gnd("13", "100 1_ $aTwain, Mark$d1950-")
    library.index(people(50), namesake, flags="--source gnd")
    library.index(gnd("91", status="d"), flags="--source gnd")
    assert library.generations() == generations
    assert library.run("rebuild").status == 0 and sizes() == before


def test_only_the_records_in_use_are_read_until_the_mappings_change(library, monkeypatch):
    library.index(people(30), twain("Josh"), flags="--source gnd")
    read = []
    describe = authority_reading.mapping.describe
    monkeypatch.setattr(
        authority_reading.mapping, "describe", lambda r, **k: read.append(r) or describe(r, **k)
    )
    assert library.index(marc("b", "Roughing it", CITING)).err == ""
    assert library.run("rebuild").status == library.run("status").status == 0
    assert len(set(read)) == 1
    monkeypatch.setattr(authority_changes, "rules_digest", lambda: "other")
    library.run("rebuild")
    assert len(set(read)) == 31 and in_use(library) == ["Josh"] and counts(library)["gnd"] == 31


def test_keys_that_are_written_in_several_goes_are_the_same(library, monkeypatch):
    monkeypatch.setattr(authority_changes, "_MOST_WAITING", 100)
    library.index(marc("b", "Roughing it", CITING))
    library.index(twain("Sam"), people(9), gnd("11", status="d"), people(12), twain("Josh"))
    assert in_use(library) == ["Josh"] and counts(library) == {"main": 13}


def test_replace_removes_the_rest_within_its_guard(library):
    library.index(people(10), flags="--source gnd")
    refusal = library.index(people(7), flags="--source gnd --replace", status=1)
    assert "from 10 to 7 authority records" in refusal.err and counts(library) == {"gnd": 10}
    library.index(people(9), flags="--source gnd --replace")
    assert counts(library) == {"gnd": 9}
    cut = library.index(people(9)[:-9], flags="--source gnd --replace", status=1)
    assert "cut off" in cut.err and "authority records" in cut.err
    library.index(people(2), flags="--source gnd --replace --force")
    assert counts(library) == {"gnd": 2}


def test_a_dump_of_titles_leaves_the_authority_records_of_its_source(library):
    library.index(books(5), people(5))
    library.index(books(5), flags="--replace")
    assert counts(library) == {"main": 5}
    library.index(people(5), flags="--replace", status=1)
    assert len(library.titles()) == 5


def test_delete_takes_a_number_and_means_a_title_first(library):
    library.index(marc("11", "Roughing it", CITING), twain("Josh"), lc("n  501", TWAIN))
    assert library.run("delete", "authority:11", "n  501").report["authorities_removed"] == 2
    assert in_use(library) == [] and list(library.titles()) == ["11"]
    library.index(twain("Josh"), flags="--source gnd")
    assert library.run("delete", "gnd:11").status == 0
    assert library.run("delete", "gnd:11").status == 3 and list(library.titles()) == ["11"]


def test_two_files_may_use_one_number(library):
    library.index(*(authority("7", f"150 __ $a{org}", org=org) for org in ("XA", "XB")))
    assert counts(library) == {"main": 2}
    refusal = library.run("delete", "7")
    assert refusal.status == 1 and '"main:authority:7 (XA)"' in refusal.err
    library.run("delete", "main:authority:7 (XA)")
    library.index(authority("7", status="d"))
    assert counts(library) == {"main": 0}


def test_a_record_that_takes_the_place_of_another_is_named(library):
    outcome = library.index(*(authority("7", f"010 __ $an{n}", f"150 __ $aE{n}") for n in "12"))
    assert "another authority record with the same 001" in outcome.err


def test_a_record_without_a_heading_is_no_rejection(library):
    assert "it has no heading" in library.index(authority("7", "670 __ $aEtwas")).err


def test_a_title_cannot_take_the_place_of_an_authority_record_nor_the_reverse(library):
    library.index(gnd("11", TWAIN), marc("authority:12", "Titel"))
    library.index(marc("authority:11", "Titel"), gnd("12", TWAIN), status=3)
    assert list(library.titles()) == ["authority:12"] and counts(library) == {"main": 1}


@pytest.mark.parametrize("identifier", ["oai:example.org:7", "oai:example.org:other"])
def test_a_deleted_header_removes_what_was_harvested_under_it(library, identifier):
    library.index(marc("7", "Titel"), harvested(identifier, "7"))
    assert library.index(harvested(identifier)).counts == {"deleted": 1}
    assert library.index(harvested(identifier)).report["not_found"] == 1
    assert counts(library) == {"main": 0} and library.titles() == {"7": "Titel"}


def test_a_deleted_header_says_by_its_path_whether_it_means_a_title(library):
    library.index(marc("7", "Titel"), marc("8", "Titel"), gnd("7", TWAIN), gnd("8", TWAIN))
    library.index(harvested("oai:example.org/authorities/7"), harvested("oai:example.org/bib/8"))
    library.index(harvested("oai:example.org/authorities/7"), harvested("oai:example.org/bib/8"))
    assert list(library.titles()) == ["7"] and library.run("delete", "authority:8").status == 0


def test_once_and_a_dry_run(library):
    library.index(books(1))
    assert library.index(people(3), flags="--dry-run").report["authorities"] == 3
    assert counts(library) == {"main": 0}
    library.index(people(3), flags="--once")
    assert library.index(people(3), flags="--once").report["files_passed_over"] == 1


def test_a_new_id_field_leaves_them_alone(library):
    library.index(marc("b", "Roughing it", CITING, "999 __ $c5"), twain("Josh"))
    library.configure('[sources.main]\nid_field = "999$c"')
    library.index(twain("Sam"))
    assert list(library.titles()) == ["5"] and in_use(library) == ["Sam"]


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE contents SET packed = x'00' WHERE record > 1",
        "UPDATE authority_keys SET entries = zeroblob(8)",
    ],
)
def test_damage_is_found_and_mended(library, damage):
    export = library.export(twain("Josh"))
    library.index(books(1), export)
    with closing(sqlite3.connect(library.catalog / "records.sqlite")) as store, store:
        store.execute(damage)
    assert "damaged" in library.index(marc("b", "Roughing it", CITING), status=1).err
    assert library.run("verify").status == 1
    assert library.run("repair", export).status == library.run("verify").status == 0
    library.index(marc("b", "Roughing it", CITING))
    assert in_use(library) == ["Josh"]


def test_a_lost_record_can_be_deleted_after_an_upgrade(library, monkeypatch):
    library.index(marc("b", "Roughing it", CITING), twain("Josh"), people(1))
    with closing(sqlite3.connect(library.catalog / "records.sqlite")) as store, store:
        store.execute("DELETE FROM contents WHERE record = (SELECT max(number) FROM records)")
    monkeypatch.setattr(authority_changes, "rules_digest", lambda: "other")
    assert "authority:90" in library.run("rebuild").err
    assert library.run("repair", "--delete-lost").status == 0
    assert in_use(library) == ["Josh"] and counts(library) == {"main": 1}


def test_a_backup_has_them(library, tmp_path):
    library.index(marc("b", "Roughing it", CITING), twain("Josh"))
    restored = Library(tmp_path / "restored")
    restored.folder.mkdir()
    assert library.run("backup", restored.catalog).status == 0
    werkschau.rebuild(restored.catalog, workers=1)
    assert in_use(restored) == ["Josh"]
