"""The kept folder of format 1 can be verified, migrates by itself, and survives a kill."""

import json
import signal
from datetime import date, timedelta

import pytest

from indexer.store.schema import FORMAT_VERSION, STORE_FILE
from tests.indexer.pipeline import interrupting
from tests.releases import contents
from tests.releases.running import RELEASES, output, run, working_copy
from tests.werkschau.damaging import all_rows, ask, flip, pages_by_kind

UPDATE = "index exports/later.mrk --source branch --workers 1"


@pytest.fixture
def folder(tmp_path):
    return working_copy(RELEASES / "format-1", tmp_path)


def format_of(folder):
    return json.loads(output(folder, "status --json"))["format"]


def packed(folder):
    return set(ask(folder / "catalog", "SELECT * FROM contents"))


def test_it_is_read_as_it_is_until_a_run_migrates_it(folder):
    assert "format 1, in which only the records have checksums" in output(folder, "verify")
    output(folder, f"{UPDATE} --dry-run")
    assert format_of(folder) == 1
    records, works = packed(folder), contents.works(folder)
    output(folder, UPDATE)
    assert format_of(folder) == FORMAT_VERSION
    assert records < packed(folder)
    assert works.keys() < contents.works(folder).keys()
    assert "only" not in output(folder, "verify")


def test_nothing_is_new_in_it_before_or_after_its_migration(folder):
    def total(flags):
        return json.loads(output(folder, f"search --json --sort added {flags}"))["total"]

    since = f"--added-since {date.today() - timedelta(days=1)}"
    assert (total("") > 0, total(since)) == (True, 0)
    output(folder, "rebuild --workers 1")
    assert (format_of(folder), total(since)) == (FORMAT_VERSION, 0)


def test_a_kill_during_the_migration_loses_nothing(folder):
    def arguments(within):
        update = UPDATE.replace("exports", str(within / "exports"))
        return [*update.split(), "--catalog", str(within / "catalog")]

    unharmed = working_copy(RELEASES / "format-1", folder / "unharmed")
    moments = interrupting.run(arguments(unharmed)).moments
    first = moments.index("BEGIN IMMEDIATE")
    last = max(n for n, moment in enumerate(moments) if moment.startswith("CREATE TEMP"))
    before = all_rows(folder / "catalog"), packed(folder), contents.works(folder)
    version = f"PRAGMA user_version = {FORMAT_VERSION}"
    for at in (*range(first, last, (last - first) // 6), version, "COMMIT"):
        assert interrupting.run(arguments(folder), at=at).status == -signal.SIGKILL
        assert (all_rows(folder / "catalog"), packed(folder)) == before[:2]
    assert (format_of(folder), contents.works(folder)) == (1, before[2])
    after_commit = "PRAGMA wal_checkpoint(TRUNCATE)"
    assert interrupting.run(arguments(folder), at=after_commit).status == -signal.SIGKILL
    assert (format_of(folder), contents.works(folder)) == (FORMAT_VERSION, contents.works(unharmed))
    output(folder, "verify")


def test_the_migration_does_not_vouch_for_a_flipped_work_id(folder):
    [page] = pages_by_kind(folder / "catalog")["memberships", "leaf"]
    flip(folder / "catalog" / STORE_FILE, page + 16383)
    for line in ("verify", UPDATE):
        refusal = run(folder, line)
        assert (refusal.exit_code, "`werkschau repair`" in refusal.stderr) == (1, True)
    assert ask(folder / "catalog", "PRAGMA user_version") == [(1,)]


@pytest.mark.parametrize(
    "change",
    [
        "meta SET value = replace(value, '{', 'z')",
        "last_runs SET counts = replace(counts, 'read', 'reed')",
        "records SET changed = CAST(x'32b030' AS TEXT) WHERE number = 7",
    ],
)
def test_a_garbled_row_is_found_without_a_checksum(folder, change):
    ask(folder / "catalog", f"UPDATE {change}")
    for line in (UPDATE, "verify", "status"):
        refusal = run(folder, line)
        assert (refusal.exit_code, "`werkschau repair`" in refusal.stderr) == (1, True)
    output(folder, "repair")
    assert json.loads(output(folder, "status --json"))["index_problem"] == ""


def test_tantivys_own_checksums_are_read(folder):
    path = min(folder.glob("catalog/index/*/tantivy/*.idx"))
    flip(path, 20)
    found = run(folder, "verify")
    assert (found.exit_code, path.name in found.stderr) == (1, True)
    assert run(folder, "status").exit_code == 1
