"""A mirror holds what its original holds, and takes only what has changed."""

import json
import random
import shutil
from urllib.request import ProxyHandler, build_opener

import pytest
from starlette.testclient import TestClient

import werkschau
from tests.mirror.mirroring import Mirror, bytes_received
from tests.werkschau.operating import books, marc

UPDATE = marc("b1", "Novelle") + marc("b2", "", status="d") + marc("new", "Gedichte")


def get(address):
    with build_opener(ProxyHandler({})).open(address, timeout=120) as response:
        return response.read().decode()


def test_two_servers_give_the_same_answers_after_an_update(library, tmp_path, engine_options):
    mirror = Mirror(tmp_path / "second", library)
    werkschau.index_files(library.catalog, library.export(books(10)), workers=1, **engine_options)
    assert mirror.call_the_program().status == 0

    with library.serving() as first, mirror.serving() as second:

        def answers(site):
            found = json.loads(get(f"{site}/api/search?facets=all&sort=title"))
            paths = ["/records/main/b1", "/browse/title", f"/works/{found['works'][0]['id']}"]
            pages = [get(site + path).replace(site, "") for path in paths]
            return json.dumps(found).replace(site, ""), pages

        before = answers(first)
        assert answers(second) == before
        library.index(UPDATE)
        assert answers(second) == before != answers(first)
        assert "3 records changed" in mirror.call_the_program().out
        assert answers(second) == answers(first)
        assert "Novelle" in get(f"{second}/records/main/b1")
    mirror.assert_is_current()


def test_it_follows_any_series_of_runs(library, mirror, monkeypatch):
    monkeypatch.setattr("indexer.pipeline.mirror.rows.LONG_SPAN", 8)
    monkeypatch.setattr("indexer.pipeline.mirror.rows.SHORT_SPAN", 2)
    monkeypatch.setattr("indexer.pipeline.mirror.rows._LONG_SPANS_AT_ONCE", 2)
    chance = random.Random(21)

    def some_record():
        number, title = chance.randrange(60), f"Roman {chance.randrange(20)}"
        lines = ("100 1_ $aKafka, Franz", f"999 __ $c{100 - number}")
        return marc(f"b{number}", title, *lines, status=chance.choice("nnd"))

    library.index(books(50))
    mirror.call()
    shutil.copytree(library.catalog, library.folder / "earlier")
    for step in range(4):
        if step == 3:
            library.configure('[sources.main]\nid_field = "999$c"')
        for _ in range(1 + step % 2):
            library.index(b"".join(some_record() for _ in range(6)), flags="--force")
        mirror.call()
        mirror.assert_is_current()

    shutil.rmtree(library.catalog)
    (library.folder / "earlier").rename(library.catalog)
    mirror.call()
    mirror.assert_is_current()
    assert not (mirror.catalog / "werkschau.toml").exists()


def test_only_what_has_changed_is_sent(library, mirror):
    notes = (random.Random(number).randbytes(600).hex() for number in range(600))
    library.index(b"".join(marc(f"b{n}", "Roman", f"500 __ $a{x}") for n, x in enumerate(notes)))
    whole = bytes_received(mirror.call())
    before = {
        path.stat().st_ino: path.stat().st_size for path in mirror.catalog.glob("index/*/*/*")
    }

    asked = []
    mirror.on_the_way = lambda sent, data: asked.append(data) or data
    assert "0 records changed" in mirror.call().out
    assert len(asked) == 2

    library.index(marc("new", "Gedichte"))
    outcome = mirror.call()
    assert "1 record changed" in outcome.out
    assert bytes_received(outcome) < whole / 4
    largest = max(before, key=before.get)
    assert largest in {path.stat().st_ino for path in mirror.catalog.glob("index/*/*/*")}
    mirror.assert_is_current()


def test_a_run_that_changes_no_record_is_followed_too(library, mirror):
    library.index(books(3))
    mirror.call()
    library.index(books(2))
    mirror.call()
    mirror.assert_is_current()


def test_records_that_were_packed_otherwise_are_taken_again(library, mirror):
    def drafts(seed):
        notes = (random.Random(seed + number).randbytes(600).hex() for number in range(1000))
        return b"".join(marc("b1", "Entwurf", f"500 __ $a{note}") for note in notes)

    for seed in (0, 5000):
        shutil.rmtree(library.catalog, ignore_errors=True)
        library.index(drafts(seed))
        library.index(books(3))
        mirror.call()
        mirror.assert_is_current()


def test_own_files_come_along_and_a_running_site_shows_them(library, mirror, tmp_path):
    library.index(books(3))
    (tmp_path / "logo.svg").write_text("<svg/>")
    library.configure('[site]\nname = "Musterstadt"\ntemplates = "theme"\nlogo = "../logo.svg"')
    style = library.catalog / "theme" / "static" / "custom.css"
    style.parent.mkdir(parents=True)
    own = {style: "a { color: red }", "synonyms.txt": "", "overrides.toml": "", "de.po": ""}
    for name, text in (own | {"usage.sqlite": "", "solr.id": "", ".env": "KEY=1"}).items():
        (library.catalog / name).write_text(text)
    assert "logo.svg is missing" in mirror.call().err
    assert {path.name for path in mirror.catalog.iterdir()} == {
        *("werkschau.toml", "synonyms.txt", "overrides.toml", "de.po", "theme"),
        *("records.sqlite", "index", "mirror.json"),
    }

    (mirror.catalog / "usage.sqlite").write_text("its own counts")
    with (
        werkschau.open_catalog(mirror.catalog) as catalog,
        TestClient(werkschau.create_app(catalog)) as site,
    ):
        assert "Musterstadt" in site.get("/").text
        assert "red" in site.get("/static/custom.css").text
        style.write_text("a { color: blue }")
        (library.catalog / "synonyms.txt").unlink()
        (mirror.catalog / "overrides.toml").write_text("# edited in the wrong place")
        mirror.call()
        assert "blue" in site.get("/static/custom.css").text
    assert not (mirror.catalog / "synonyms.txt").exists()
    assert (mirror.catalog / "overrides.toml").read_text() == ""
    assert (mirror.catalog / "usage.sqlite").read_text() == "its own counts"


def test_a_mirror_says_what_it_is_refuses_changes_and_can_be_promoted(library, mirror):
    library.index(books(3))
    mirror.call()
    assert f"A read-only mirror of {mirror.address}, current as of" in mirror.run("status").out
    assert mirror.run("status", "--json").json["mirror"]["original"] == mirror.address
    assert library.run("status", "--json").json["mirror"] is None

    export = mirror.export(UPDATE)
    calls = [("index", export), ("harvest",), ("delete", "b1"), ("rebuild",), ("repair",)]
    for call in (*calls, ("desk", "--port", 0), ("language", "de")):
        outcome = mirror.run(*call)
        assert outcome.status == 1
        assert f"delete {mirror.catalog / 'mirror.json'}" in outcome.err
    with pytest.raises(werkschau.CatalogError, match="read-only mirror"):
        werkschau.index_files(mirror.catalog, export)
    mirror.assert_is_current()

    (mirror.catalog / "mirror.json").unlink()
    assert not mirror.index(UPDATE).report["rebuilt"]
    library.index(UPDATE)
    assert mirror.search() == library.search()
    assert mirror.run("verify").status == 0
    assert "is a catalogue of its own" in mirror.call(status=1).err
