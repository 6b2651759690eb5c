"""Whatever goes wrong, a mirror holds one whole state of its original, and the next call works."""

import shutil
import signal
import sqlite3
from contextlib import closing

import pytest

from indexer.store.locking import keeping_runs_out
from tests.indexer.pipeline import interrupting
from tests.mirror.mirroring import bytes_received, rows
from tests.releases.running import RELEASES
from tests.werkschau.operating import books, marc

BEFORE = {f"b{n}": f"Roman {n}" for n in range(1, 11)}
UPDATE = marc("b1", "Novelle") + marc("new", "Gedichte")
AFTER = BEFORE | {"b1": "Novelle", "new": "Gedichte"}


@pytest.fixture
def lagging(library, mirror):
    library.index(books(10))
    mirror.call()
    library.index(UPDATE)
    return mirror


def flip(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.unlink()
    path.write_bytes(data)


def largest_index_file(library):
    return max(library.catalog.glob("index/*/*/*"), key=lambda path: path.stat().st_size)


@pytest.mark.parametrize("is_first", [True, False], ids=["first call", "later call"])
def test_a_kill_leaves_the_old_state_or_the_new(lagging, is_first):
    kept = shutil.copytree(lagging.catalog, lagging.folder / "kept")
    arguments = lagging.arguments(*lagging.call_arguments())

    def call(**ending):
        shutil.rmtree(lagging.catalog)
        if not is_first:
            shutil.copytree(kept, lagging.catalog)
        return interrupting.run(arguments, **ending)

    moments = call().moments
    commit = moments.index("COMMIT")
    renames = [at for at, moment in enumerate(moments) if moment == "os.rename"]
    for at in sorted({*renames, commit * 2 // 3, commit, commit + 1}):
        assert call(at=at).status == -signal.SIGKILL
        if at > commit or not is_first:
            assert lagging.titles() == (AFTER if at > commit else BEFORE)
            assert lagging.run("verify").status == 0
        else:
            assert "There is no catalogue" in lagging.run("search").err
        lagging.call()
        lagging.assert_is_current()


@pytest.mark.parametrize("fault", ["cut", "flipped length", "flipped content"])
def test_a_bad_connection_changes_nothing(lagging, fault):
    kept, before = shutil.copytree(lagging.catalog, lagging.folder / "kept"), rows(lagging)
    size = bytes_received(lagging.call())
    shutil.rmtree(lagging.catalog)
    kept.rename(lagging.catalog)

    def spoil(sent, data):
        if sent + len(data) <= place:
            return data
        at = 3 if fault == "flipped length" else len(data) - 1
        return None if fault == "cut" else data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]

    lagging.on_the_way = spoil
    for place in (100, size // 2, size * 3 // 4):  # noqa: B007
        message = lagging.call(status=1).err
        assert "was not brought up to date" in message
        assert ("connection to opac1 ended" if fault == "cut" else "damaged on the way") in message
        assert (rows(lagging), lagging.titles()) == (before, BEFORE)

    lagging.on_the_way = lambda sent, data: data
    assert bytes_received(lagging.call()) < size
    lagging.assert_is_current()


def test_runs_on_the_original_meanwhile_neither_fail_nor_mix_in(library, lagging, monkeypatch):
    # The run would wait five seconds for this reader before it leaves its log to the next.
    monkeypatch.setattr("indexer.store.writer.StoreWriter.commit", lambda s: s.connection.commit())
    monkeypatch.setattr("signal.signal", lambda *arguments: None)

    exports = [books(30, "Drama")]

    def run_once(sent, data):
        if sent and exports:
            library.index(exports.pop())
        return data

    lagging.on_the_way = run_once
    lagging.call()
    assert lagging.titles() == AFTER != library.titles()
    assert lagging.run("verify").status == 0
    lagging.call()
    lagging.assert_is_current()


@pytest.mark.parametrize(
    ("statement", "named"),
    [
        ("UPDATE contents SET packed = x'00' WHERE record = 1", "the record main:b1"),
        ("UPDATE spare_records SET changed = 'x' WHERE id = 'new'", "a row of records"),
        ("", "the file "),
    ],
)
def test_damage_in_the_original_is_not_taken_over(library, lagging, statement, named):
    with closing(sqlite3.connect(library.catalog / "records.sqlite")) as store, store:
        store.execute(statement)
    if not statement:
        known = {path.read_bytes() for path in lagging.catalog.glob("index/*/*/*.*")}
        for path in library.catalog.glob("index/*/*/*.*"):
            if path.read_bytes() not in {b"", *known}:
                flip(path)
    message = lagging.call(status=1).err
    assert named in message
    assert "Run `werkschau verify` there" in message
    assert lagging.titles() == BEFORE
    assert library.run("verify").status == 1
    assert "the original says" in lagging.call(status=1).err


@pytest.mark.parametrize("part", ["index", "store"])
def test_the_remedy_for_a_damaged_mirror_works(library, mirror, part):
    library.index(books(10))
    mirror.call()
    if part == "index":
        flip(largest_index_file(mirror))
    else:
        with closing(sqlite3.connect(mirror.catalog / "records.sqlite")) as store, store:
            store.execute("DELETE FROM memberships WHERE record = 2")
    for outcome in (mirror.run("verify"), mirror.run("status"), mirror.call(status=1)):
        assert outcome.status == 1
        assert "delete index/ and records.sqlite*" in outcome.err
    shutil.rmtree(mirror.catalog / "index")
    for path in mirror.catalog.glob("records.sqlite*"):
        path.unlink()
    mirror.call()
    mirror.assert_is_current()


def test_a_damaged_index_is_not_shared_with_the_next(lagging):
    flip(largest_index_file(lagging))
    assert lagging.run("verify").status == 1
    lagging.call()
    lagging.assert_is_current()


def test_it_overwrites_nothing_but_its_own_mirror(library, lagging):
    with keeping_runs_out(lagging.catalog):
        assert "Another run is writing" in lagging.call(status=1).err
    library.catalog = library.catalog.rename(library.folder / "moved")
    assert "add --force" in lagging.call(status=1).err
    assert lagging.titles() == BEFORE
    lagging.call("--force")
    lagging.call()
    lagging.assert_is_current()

    lagging.catalog = library.catalog
    assert "is a catalogue of its own" in lagging.call("--force", status=1).err
    lagging.catalog = library.folder
    assert "holds other files" in lagging.call("--force", status=1).err


def test_an_original_that_cannot_be_mirrored_is_named(library, mirror, monkeypatch):
    assert "the original says: There is no catalogue" in mirror.call(status=1).err
    shutil.copytree(RELEASES / "format-1" / "catalog", library.catalog)
    assert "Run `werkschau rebuild` there" in mirror.call(status=1).err
    shutil.rmtree(library.catalog)
    library.index(books(1))
    library.configure("[site")
    assert "werkschau.toml" in mirror.call(status=1).err
    library.configure("")
    monkeypatch.setattr("indexer.pipeline.mirror.sending.VERSIONS", [0])
    assert "different releases" in mirror.call(status=1).err
    assert not mirror.catalog.exists()


@pytest.mark.parametrize("name", ["../stray", "records.sqlite", "mirror.json"])
def test_no_file_is_written_out_of_place(library, lagging, monkeypatch, name):
    offered = {name: library.export("stray")}
    monkeypatch.setattr("indexer.pipeline.mirror.sending.mirrored_files", lambda *_: offered)
    assert "has no place in a mirror" in lagging.call(status=1).err
    assert lagging.titles() == BEFORE


def test_a_remote_shell_that_fails_is_quoted(mirror, monkeypatch):
    missing = mirror.call_the_program(program="no-such-werkschau").err
    assert "not found" in missing
    assert "--remote-werkschau" in missing
    chatty = mirror.call_the_program(program="echo Welcome to the library server; :")
    assert "start-up file" in chatty.err
    assert "no-such-ssh" in mirror.run("mirror", mirror.address, "--ssh", "no-such-ssh").err
    monkeypatch.setattr("indexer.pipeline.mirror.channel.PATIENCE_SECONDS", 0.05)
    assert "was silent" in mirror.call_the_program(program="read line; :").err
    assert not mirror.catalog.exists()


@pytest.mark.parametrize(
    "words",
    ["", "/mnt/opac", "opac1:", "ssh://opac1/x", "-- -oX=y:z", "opac1:x --send", "opac1:x --ssh '"],
)
def test_wrong_usage(mirror, words):
    assert mirror.run("mirror", "--ssh", "false", *words.split()).status == 2


def test_a_remote_shell_that_is_not_installed(mirror):
    called = mirror.run("mirror", "opac1:x", "--ssh", "no-such-shell -p 22")
    assert called.status == 1
    assert "this machine has no program no-such-shell" in called.err
