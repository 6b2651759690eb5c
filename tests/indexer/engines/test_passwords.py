"""Solr's password is sent, but neither shown nor kept."""

import shutil
import sqlite3
from base64 import b64decode
from contextlib import closing

import pytest

from indexer.engines.passwords import PASSWORD_VARIABLE, without_password
from indexer.store.writer import StoreWriter
from tests.needs import ROOT
from tests.webapp.sites import visiting
from tests.werkschau.operating import Library, books, marc

PASSWORD = "Zq7wvx"
ENGINE = '{"name":"%s","solr":{"url":"%s","collection":"","shards":null,"replicas":null}}'


@pytest.fixture(autouse=True)
def no_password_in_the_environment(monkeypatch):
    monkeypatch.delenv(PASSWORD_VARIABLE, raising=False)


def files_with_password(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return [path.name for path in files if PASSWORD.encode() in path.read_bytes()]


def sent(library):
    return b64decode(library.relay.last_headers["Authorization"].split()[1]).decode()


def url_of(library, credentials):
    return library.relay.url.replace("//", f"//{credentials}@")


@pytest.mark.parametrize(
    ("url", "kept"),
    [
        ("http://vera:s@cr:et@solr.example:8983/solr", "http://vera@solr.example:8983/solr"),
        ("http://vera@solr.example:8983/solr", "http://vera@solr.example:8983/solr"),
        ("http://v@example.org:s@[::1]:8983/solr", "http://v@example.org@[::1]:8983/solr"),
        ("http://solr.example:8983/solr", "http://solr.example:8983/solr"),
    ],
)
def test_the_password_alone_is_left_out(url, kept):
    assert without_password(url) == kept


def test_a_password_on_the_command_line_serves_that_run_alone(library, monkeypatch):
    flags = f"--solr-url {url_of(library, f'vera:{PASSWORD}')}"
    first = library.index(books(3), flags=flags)
    assert sent(library) == f"vera:{PASSWORD}"
    assert PASSWORD_VARIABLE in first.err
    assert PASSWORD_VARIABLE not in library.index(books(4), flags=flags).err
    assert PASSWORD not in f"{first} {library.run('status', '--json')}"
    assert files_with_password(library.folder) == []

    library.relay.rule = lambda path, body: "unauthorized"
    assert PASSWORD_VARIABLE in library.index(books(5), status=1).err
    library.relay.mend()
    monkeypatch.setenv(PASSWORD_VARIABLE, "p@ß:wört/€")
    assert library.search()["total"] == 4
    assert sent(library) == "vera:p@ß:wört/€"


def test_a_password_in_the_settings_stays_there(library):
    url = url_of(library, f"vera:{PASSWORD}")
    library.configure(f'engine = "solr"\n[solr]\ncollection = "{library.alias}"\nurl = "{url}"')
    assert library.index(books(3)).err.count("warning") == 0
    assert library.search()["total"] == 3
    assert sent(library) == f"vera:{PASSWORD}"
    assert files_with_password(library.catalog) == ["werkschau.toml"]


def test_a_running_site_outlives_the_run_that_forgets_the_password(library):
    library.index(books(3), flags=f"--solr-url {url_of(library, 'vera')}")
    with closing(StoreWriter(library.catalog, create=False)) as store:
        store.set_meta("engine", store.meta("engine").replace("vera@", f"vera:{PASSWORD}@"))
        store.commit()
    with visiting(library.catalog) as client:
        assert PASSWORD_VARIABLE in library.index(marc("new", "Gedichte")).err
        assert client.get("/api/search").json()["total"] == 4
        assert sent(library) == f"vera:{PASSWORD}"


@pytest.fixture
def released(tmp_path):
    """A catalogue of format 1 that has left Solr, but remembers it, also in its free pages."""
    library = Library(tmp_path)
    shutil.copytree(ROOT / "tests/releases/format-1/catalog", library.catalog)
    engine = ENGINE % ("tantivy", f"http://vera:{PASSWORD}@127.0.0.1:8983/solr")
    with closing(sqlite3.connect(library.catalog / "records.sqlite")) as store, store:
        store.execute("PRAGMA secure_delete = OFF")
        store.execute("REPLACE INTO meta VALUES ('engine', ?)", (engine,))
        store.execute("INSERT INTO meta VALUES ('earlier', ?)", (engine * 20_000,))
        store.commit()
        store.execute("DELETE FROM meta WHERE key = 'earlier'")
    return library


def test_the_first_run_erases_the_password_of_a_released_catalogue(released):
    titles = released.descriptions()
    released.index(marc("new", "Gedichte"), flags="--dry-run")
    assert files_with_password(released.catalog) == ["records.sqlite"]
    with visiting(released.catalog):
        released.index(marc("new", "Gedichte"))
        assert files_with_password(released.catalog) == []
    assert len(released.descriptions()) == len(titles) + 1
    assert released.run("verify").status == 0


def test_what_a_run_could_not_erase_the_next_one_does(released, monkeypatch):
    with monkeypatch.context() as killed:
        killed.setattr("indexer.pipeline.passwords.erase_traces", lambda *_: None)
        released.index(marc("new", "Gedichte"))
    assert files_with_password(released.catalog) == ["records.sqlite"]
    released.index(marc("new", "Gedichte"))
    assert files_with_password(released.catalog) == []
    assert released.run("verify").status == 0


def test_a_backup_has_no_password(released):
    assert released.run("backup", released.folder / "backup").status == 0
    assert files_with_password(released.folder / "backup") == []
