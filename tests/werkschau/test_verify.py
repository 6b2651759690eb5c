"""Whichever file is damaged, `verify` names it, no command crashes, and the remedy works."""

import subprocess
from random import Random

import pytest
from starlette.testclient import TestClient

import werkschau
from indexer.generation import folder as generation_folder
from indexer.pipeline import verification
from indexer.pipeline.progress import Progress
from indexer.query import snapshot
from indexer.store.schema import STORE_FILE
from tests.needs import ROOT
from tests.werkschau import damaging
from tests.werkschau.damaging import RECORDS, flip, follow, works, zero
from tests.werkschau.operating import COMMAND, books

READING = (
    ["status"],
    ["search", "roman"],
    ["show", "late5", "--as", "source"],
    ["explain", "late1", "late2"],
    ["review", "--limit", "1"],
    ["export", "--as", "works"],
)
INDEX_FILES = (
    "manifest.json",
    "tables/*.npy",
    "tables/recent.msgpack",
    "graph/*.npy",
    "common_words/*.npy",
    "neighbours/*.npy",
    "tantivy/meta.json",
    "tantivy/.managed.json",
    *(f"tantivy/*.{kind}" for kind in ("fast", "fieldnorm", "idx", "pos", "store", "term")),
)
STORE_PAGES = (
    ("sqlite_schema", "leaf"),
    ("records", "leaf"),
    ("sqlite_autoindex_records_1", "internal"),
    ("memberships", "leaf"),
    ("contents", "internal"),
    ("contents", "leaf"),
    ("contents", "overflow"),
    ("dictionaries", "overflow"),
)


@pytest.fixture(scope="module")
def sound_works(sound_library):
    return works(sound_library)


def damage(path, random):
    size = path.stat().st_size
    if random.random() < 0.5:
        flip(path, random.randrange(size), random.randrange(8))
    else:
        zero(path, random.choice([n for n, byte in enumerate(path.read_bytes()) if byte]))


def assert_named_and_mended(library, name, sound_works, capfd):
    # A crash would be raised here, and a panic in Rust is printed past Python's streams.
    for command in (*READING, ["backup", library.folder / "second"], ["delete", "z1", "--dry-run"]):
        run = library.run(*command)
        assert run.status == 0 or (run.status == 1 and run.err.startswith("Error: ")), command
    assert capfd.readouterr().err == ""
    found = library.run("verify")
    assert (found.status, name in found.err) == (1, True), found.err
    follow(library, found.err)
    assert (library.run("verify").err, library.run("status").status) == ("", 0)
    assert works(library) == sound_works


@pytest.mark.parametrize("pattern", INDEX_FILES)
def test_each_kind_of_file_in_the_index(victim, sound_works, capfd, pattern):
    random = Random(pattern)
    paths = victim.catalog.glob(f"index/*/{pattern}")
    path = random.choice(sorted(paths, key=lambda path: (path.stat().st_size, path.name)))
    damage(path, random)
    assert_named_and_mended(victim, path.name, sound_works, capfd)


@pytest.mark.parametrize("page", STORE_PAGES, ids="-".join)
def test_each_kind_of_page_in_the_store(victim, sound_works, capfd, page):
    start = Random(str(page)).choice(damaging.pages_by_kind(victim.catalog)[page])
    zero(victim.catalog / STORE_FILE, start)
    assert_named_and_mended(victim, STORE_FILE, sound_works, capfd)


@pytest.mark.parametrize("name", damaging.OWN_FILES)
def test_each_file_of_the_librarys_own(victim, sound_works, capfd, name):
    zero(victim.catalog / name, 3)
    assert_named_and_mended(victim, name, sound_works, capfd)


@pytest.mark.parametrize("size", [None, 0, 100_000], ids=["gone", "empty", "cut"])
def test_a_store_that_is_gone_or_cut(victim, sound_works, capfd, size):
    store = victim.catalog / STORE_FILE
    if size is None:
        store.unlink()
    else:
        store.write_bytes(store.read_bytes()[:size])
        assert victim.index(books(1), status=1).err.startswith("Error: ")
    if size:
        # So much is gone that only the second remedy is left.
        assert "Restore it from a backup" in victim.run("verify").err
        follow(victim, "Restore it from a backup")
        assert works(victim) == sound_works
    else:
        assert_named_and_mended(victim, STORE_FILE, sound_works, capfd)


def test_every_flipped_bit_of_the_manifest_is_found(victim):
    [manifest] = victim.catalog.glob("index/*/manifest.json")
    whole, random = manifest.read_bytes(), Random(1)
    keys = [whole.index(key) + 1 for key in (b'"checksums"', b'"seal"', b'"file_sizes"')]
    for place in (*keys, *random.sample(range(len(whole)), 100)):
        flip(manifest, place, random.randrange(8))
        with pytest.raises(werkschau.CatalogError, match=r"manifest\.json"):
            generation_folder.read_manifest(manifest.parent)
        manifest.write_bytes(whole)


def segment_file(library):
    return max(library.catalog.glob("index/*/tantivy/*.store"), key=lambda p: p.stat().st_size)


def test_no_run_builds_on_a_damaged_generation(victim):
    flip(segment_file(victim), 100)
    run = victim.index(books(1, "Drama"))
    assert "wrong checksum of tantivy/" in run.err
    assert (run.report["records"], victim.run("verify").status) == (RECORDS + 1, 0)


def test_a_shared_file_is_read_once_and_keeps_its_checksum(victim, monkeypatch):
    shared, read, checksum_of = segment_file(victim), [], generation_folder.checksum_of

    def damaging_afterwards(path):
        read.append(path.name)
        checksum = checksum_of(path)
        if path == shared:
            with path.open("r+b") as file:
                file.write(b"\xff\xff")
        return checksum

    with monkeypatch.context() as patch:
        patch.setattr(generation_folder, "checksum_of", damaging_afterwards)
        victim.index(books(1, "Drama"))
    assert read.count(shared.name) == 1
    assert shared.name in victim.run("verify").err


def test_a_large_index_is_read_after_a_failure_and_then_refused(victim, monkeypatch):
    monkeypatch.setattr(snapshot, "_CHECKED_ON_OPENING", 0)
    [table] = victim.catalog.glob("index/*/tables/row_works.npy")
    damaging.rewrite(table, 128, b"\x7f" * 400)
    assert victim.run("status").status == 0
    with (
        werkschau.open_catalog(victim.catalog) as catalog,
        pytest.raises(werkschau.CatalogError, match="row_works"),
    ):
        catalog.search("roman")
    assert "row_works" in victim.run("status").err


def test_the_site_answers_503_from_the_finding_until_the_repair(victim):
    with (
        werkschau.open_catalog(victim.catalog) as catalog,
        TestClient(werkschau.create_app(catalog)) as site,
    ):
        flip(segment_file(victim), 100)
        assert victim.run("verify").status == 1
        page = site.get("/search?q=roman")
        assert (page.status_code, site.get("/healthz").status_code) == (503, 503)
        assert page.headers["content-type"].startswith("text/html")
        assert victim.run("repair").status == 0
        assert site.get("/search?q=roman").status_code == 200


def test_verify_and_backup_during_a_run(victim):
    runs = []

    class Meanwhile(Progress):
        def begin(self, stage, *_):
            if stage == "Finishing":
                runs.extend([victim.run("verify"), victim.run("backup", victim.folder / "backup")])

    werkschau.index_files(victim.catalog, victim.export(books(2, "Drama")), progress=Meanwhile())
    assert [(run.status, f" {RECORDS}" in run.out) for run in runs] == [(0, True)] * 2


def test_a_generation_that_a_run_replaces_meanwhile_is_not_called_damaged(victim, monkeypatch):
    check_files = verification.check_files

    def after_a_run(*arguments):
        monkeypatch.undo()
        werkschau.delete_records(victim.catalog, ["z1"])
        check_files(*arguments)

    monkeypatch.setattr(verification, "check_files", after_a_run)
    assert verification.verify(victim.catalog).damage == []


def test_a_folder_without_a_catalogue(library):
    for command in (["verify"], ["repair"], ["backup", library.folder / "backup"]):
        run = library.run(*command)
        assert (run.status, "There is no catalogue" in run.err) == (1, True)
    assert list(library.folder.iterdir()) == []


def test_output_to_a_full_disk_ends_with_a_message(sound_library):
    arguments = sound_library.arguments("export", "--as", "works")
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        run = subprocess.run([*COMMAND, *arguments], stdout=full, stderr=subprocess.PIPE, cwd=ROOT)
    assert (run.returncode, run.stderr) == (1, b"Error: No space left on device.\n")
