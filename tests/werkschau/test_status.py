"""`status`, and `rebuild` as the cure for what it finds."""

import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
from tantivy import SchemaBuilder

from indexer.engines.tantivy import reader
from indexer.generation import staleness
from indexer.pipeline import run as pipeline_run
from indexer.schema import facets
from indexer.store.schema import FORMAT_VERSION, STORE_FILE
from tests.werkschau.operating import books


@pytest.fixture(autouse=True)
def two_sources(library):
    library.index(books(3))
    library.index(books(1, "Novelle"), flags="--source branch")


def change_store(library, statement, *values):
    with closing(sqlite3.connect(library.catalog / STORE_FILE)) as store, store:
        store.execute(statement, values)


def age(library, source, **span):
    finished = (datetime.now(UTC) - timedelta(**span)).isoformat()
    change_store(library, "UPDATE last_runs SET finished = ? WHERE source = ?", finished, source)


def test_sources_counts_last_runs_and_format(library):
    run = library.run("status")
    heading, branch, main = run.out.splitlines()
    assert run.status == 0
    assert heading == f"Format {FORMAT_VERSION}, engine tantivy, 4 records in 4 works"
    assert branch.split()[:2] == ["branch", "1"]
    assert "3 read, 3 added, 0 changed, 0 removed, 0 rejected; it last brought a change" in main
    sources = library.run("status", "--json").json["sources"]
    assert [(s["name"], s["records"]) for s in sources] == [("branch", 1), ("main", 3)]


@pytest.mark.parametrize(
    ("limit", "status"), [("26h", 1), ("26", 1), ("1d", 1), ("2d", 0), ("1700m", 0), ("soon", 2)]
)
def test_max_age(library, limit, status):
    age(library, "branch", hours=27)
    run = library.run("status", "--max-age", limit)
    assert run.status == status
    assert ('Source "branch" is stale' in run.err) == (status == 1)
    assert '"main"' not in run.err


def test_max_age_for_some_sources(library):
    age(library, "branch", days=300)
    assert library.run("status", "--max-age", "1d", "--source", "main").status == 0
    assert library.run("status", "--max-age", "1d", "--source", "mian").status == 1


def test_only_a_finished_run_freshens_a_source(library):
    age(library, "main", days=3)
    library.index(books(1), flags="--replace", status=1)
    library.run("rebuild")
    assert library.run("status", "--max-age", "1d").status == 1
    library.index(books(3))
    assert library.run("status", "--max-age", "1d").status == 0


@pytest.mark.parametrize("command", [["status"], ["rebuild"], ["search", "x"], ["delete", "b1"]])
def test_a_newer_format_is_refused(library, command):
    change_store(library, f"PRAGMA user_version = {FORMAT_VERSION + 1}")
    run = library.run(*command)
    assert run.status == 1
    assert f"format {FORMAT_VERSION + 1}, from a newer Werkschau" in run.err


def test_a_damaged_store_is_named(library):
    (library.catalog / STORE_FILE).write_bytes(b"no database" * 1000)
    for run in (library.run("status"), library.index(books(1), status=1)):
        assert "Restore it from a backup" in run.err


def index_files(library):
    found = (path for path in (library.catalog / "index").rglob("*") if path.is_file())
    return sorted(path for path in found if path.stat().st_size and path.name[0] != ".")


def largest(library):
    return max(index_files(library), key=lambda path: path.stat().st_size)


# After opening an index, Tantivy reads it once more in a thread that nothing can wait for. That
# thread maps the files, which must not be cut under it, and makes a lock file in their folder.
def overwrite(path, content):
    path.unlink()
    path.write_bytes(content)


def take_away(library, folder):
    folder.rename(library.folder / "gone")


def overwrite_all_but_the_manifest(library):
    for path in index_files(library):
        if path.name != "manifest.json":
            overwrite(path, bytes(path.stat().st_size))


DAMAGES = {
    "missing": lambda library: take_away(library, library.catalog / "index"),
    "a file gone": lambda library: largest(library).unlink(),
    "a file cut": lambda library: overwrite(largest(library), b"x"),
    "zeroed": overwrite_all_but_the_manifest,
}


@pytest.mark.parametrize("damage", DAMAGES.values(), ids=DAMAGES)
def test_an_unusable_index_is_named_and_rebuilt_with_the_same_ids(library, damage):
    before = sorted(library.run("export", "--as", "works").out.splitlines())
    damage(library)
    for command in (["status"], ["search", "roman"], ["serve", "--port", 0]):
        run = library.run(*command)
        assert run.status == 1
        assert "`werkschau rebuild`" in run.err
    assert library.run("rebuild").counts == {"indexed": 4}
    assert sorted(library.run("export", "--as", "works").out.splitlines()) == before


def test_whichever_file_is_overwritten_no_command_ends_in_a_traceback(library):
    for path in index_files(library):
        whole = path.read_bytes()
        overwrite(path, b"\xff" * len(whole))
        status, search = library.run("status"), library.run("search", "roman")
        overwrite(path, whole)
        assert "`werkschau rebuild`" in status.err, path
        assert search.out.startswith("3 works") or "`werkschau rebuild`" in search.err, path


@pytest.mark.parametrize("damage", DAMAGES.values(), ids=DAMAGES)
def test_the_nightly_run_mends_the_index_by_itself(library, damage):
    damage(library)
    assert "does what `werkschau rebuild` does" in library.index(books(1, first=4)).err
    assert library.search()["total"] == 5


@pytest.mark.parametrize("lacks", ["a facet", "a field"])
def test_an_index_that_lacks_something_declared_is_not_called_damaged(library, monkeypatch, lacks):
    if lacks == "a facet":
        monkeypatch.setitem(facets.FACETS, "colour", facets.local_facet("colour"))
    else:
        monkeypatch.setattr(reader, "schema", lambda: SchemaBuilder().build())
    assert "was built by another version of Werkschau. `werkschau" in library.run("status").err


def test_an_index_built_by_other_mappings_is_served_with_a_warning(library, monkeypatch):
    for module in (staleness, pipeline_run):
        monkeypatch.setattr(module, "rules_digest", lambda: "those of a later release")
    run = library.run("status")
    assert (run.status, library.search()["total"]) == (0, 4)
    assert "was built by other mappings. `werkschau rebuild`" in run.err
    library.run("rebuild")
    assert library.run("status").err == ""


def test_a_copy_of_the_store_is_a_whole_backup(library):
    before, backup = library.search(), library.folder / "backup.sqlite"
    with closing(sqlite3.connect(library.catalog / STORE_FILE)) as store:
        store.execute("VACUUM INTO ?", (str(backup),))
    take_away(library, library.catalog)
    library.catalog.mkdir()
    backup.rename(library.catalog / STORE_FILE)
    assert library.run("rebuild").status == 0
    assert library.search() == before
    with closing(sqlite3.connect(library.catalog / STORE_FILE)) as store:
        # Without the log, a run would lock readers out.
        assert store.execute("PRAGMA journal_mode").fetchone() == ("wal",)
