"""The nightly job takes each change file once, and its monitoring notices a dead export."""

import gzip
import os
import re
import shutil
import subprocess
import sys
from datetime import UTC, datetime, timedelta

from indexer.store.writer import StoreWriter
from tests.needs import ROOT, shared
from tests.werkschau.operating import books, marc


def test_an_old_change_file_revives_nothing(library):
    dump, changes = shared("cases/nightly/full.mrk"), shared("cases/nightly/changes")
    library.index(dump, changes, flags="--once")
    assert "7" in library.titles()
    library.index(dump, flags="--replace")
    run = library.index(changes, flags="--once")
    assert (run.report["read"], run.report["files_passed_over"]) == (0, 1)
    assert "7" not in library.titles()


def test_the_documented_job(library):
    page = (ROOT / "docs/operations.md").read_text()
    script = re.search(r"```sh\n(#!/bin/sh\n.*?)```", page, re.DOTALL)[1]
    (source,) = set(re.findall(r"--source (\w+)", script))
    exports = shutil.copytree(shared("cases/nightly"), library.folder / "exports")
    (exports / "full").mkdir()
    shutil.move(exports / "full.mrk", exports / "full")
    library.index(exports / "full", flags=f"--source {source}")
    script = script.replace("/var/lib/werkschau", str(library.catalog))
    script = script.replace("/opt/werkschau/bin/werkschau", f'"{sys.executable} -m werkschau"')
    script = script.replace("/srv/exports", str(exports)).replace("$(date +%u)", "$DAY")
    for day in "71":
        environment = os.environ | {"DAY": day, "PYTHONPATH": str(ROOT)}
        subprocess.run(["sh", "-c", script], env=environment, check=True, capture_output=True)
        assert sorted(library.titles(source)) == list("012345")
    assert [each["name"] for each in library.run("status", "--json").json["sources"]] == [source]


def test_files_are_known_by_their_content_and_source(library):
    first = library.export(books(1))
    library.index(first, flags="--once --dry-run")
    assert library.index(first, books(1), flags="--once").report["read"] == 1
    assert library.index(books(1), flags="--once").report["read"] == 0
    assert library.index(first).report["read"] == 1
    assert library.index(first, flags="--once --source branch").report["read"] == 1
    first.write_bytes(books(2))
    assert library.index(first, flags="--once").report["read"] == 2


def test_a_file_of_which_nothing_was_read_is_tried_again_but_a_cut_one_is_not(library):
    unknown, cut = library.export(b"%PDF-1.4"), library.export(gzip.compress(books(50))[:-4])
    library.index(unknown, cut, flags="--once", status=3)
    run = library.index(unknown, cut, marc("new", "Witiko"), flags="--once", status=3)
    assert (run.report["read"], run.report["files_passed_over"]) == (1, 1)
    assert [problem["file"] for problem in run.report["problems"]] == [str(unknown)]


def test_an_empty_change_file_does_not_fail_a_quiet_night(library):
    taken = library.export(books(1))
    library.index(taken, flags="--once")
    library.index(taken, b"", flags="--once", status=3)


def test_a_dump_that_undoes_later_changes_says_so(library):
    dump = marc("1", "Amerika", changed="20250101") + books(9)
    library.index(dump, marc("1", "", status="d", changed="20260101"))
    assert "older than the version or deletion" in library.index(dump, flags="--replace").err
    assert library.index(dump, flags="--replace").err == ""


def test_one_nights_changes_do_not_take_the_place_of_a_lost_store(library):
    library.index(books(9))
    (library.catalog / "records.sqlite").unlink()
    assert "Restore it" in library.index(books(1), flags="--once", status=1).err
    library.index(books(9), flags="--replace")


def test_a_backup_keeps_the_last_copy_of_lost_settings(library):
    library.configure('[site]\nname = "Ostrau"')
    library.index(books(1))
    folder = library.folder / "backup"
    library.run("backup", folder)
    (library.catalog / "werkschau.toml").unlink()
    assert "is gone" in library.run("backup", folder).err
    assert "Ostrau" in (folder / "werkschau.toml.removed").read_text()


def test_a_refused_run_remembers_nothing(library):
    library.index(books(10))
    library.index(books(1), flags="--once --replace", status=1)
    assert library.index(books(1), flags="--once").report["read"] == 1


def test_a_dump_is_passed_over_whole_or_not_at_all(library):
    library.index(books(9), books(1, first=10), flags="--once --replace")
    assert (
        library.index(books(9), books(2, first=10), flags="--once --replace").report["read"] == 11
    )
    assert library.index(books(9), books(2, first=10), flags="--once --replace").report["read"] == 0
    assert len(library.titles()) == 11


def test_a_forgotten_or_mistyped_source_is_pointed_out(library):
    library.index(books(1), flags="--source opac")
    assert library.index(books(1), flags="--source branch").err == ""
    assert 'new source, "main"' in library.index(books(1)).err
    assert 'belong to "opac"' in library.index(books(1), flags="--source OPAC").err


def test_status_notices_runs_that_bring_nothing(library):
    library.index(books(2))
    store = StoreWriter(library.catalog, create=False)
    last_week = (datetime.now(UTC) - timedelta(days=7)).isoformat(timespec="seconds")
    store.connection.execute("UPDATE last_changes SET moment = ?", (last_week,))
    store.commit()
    store.close()
    empty = library.folder / "empty"
    empty.mkdir()
    library.index(empty, books(2), marc("absent", "", status="d"))
    library.run("rebuild")
    assert library.run("status", "--max-age", "1h", "--max-quiet", "8d").status == 0
    run = library.run("status", "--max-quiet", "3d")
    assert run.status == 1
    assert 'Source "main" is quiet' in run.err
    assert library.run("status", "--json").json["sources"][0]["last_change"][:10] == last_week[:10]
    library.index(marc("b1", "", status="d"))
    assert library.run("status", "--max-quiet", "1h").status == 0
