"""Harvests that lost a record, settings that failed in silence, and templates that gave a 500."""

import shutil
import subprocess
from urllib.request import urlopen

import pytest

import werkschau
from tests.needs import ROOT, shared
from tests.webapp.sites import index_records, marc, page, texts, visiting, work_url
from tests.werkschau.operating import COMMAND, Library

GOOD = '{% extends "werkschau/base.html" %}{% block footer %}Open until six{% endblock %}'
BROKEN = {
    '{% extends "werkschau/bse.html" %}': "werkschau/bse.html",
    '{% extends "base.html" %}': "extends itself",
    "{% if %}": "base.html, line 1",
    GOOD.replace("Open", "\n{{ site.hours }}"): "base.html, line 2: UndefinedError",
    GOOD.replace("Open", "{{ 1 / 0 }}"): "ZeroDivisionError",
}


def titles(folder):
    with werkschau.open_catalog(folder) as catalog:
        return sorted(work["title"] for work in catalog.search()["works"])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("sru-several-in-one.xml", ["Drittes Heft", "Erstes Heft", "Zweites Heft"]),
        ("mets2.xml", ["METS two"]),
    ],
)
def test_every_record_is_indexed(tmp_path, name, expected):
    report = werkschau.index_files(tmp_path / "catalog", [shared(f"cases/{name}")], workers=1)
    assert (titles(tmp_path / "catalog"), report.problems) == (expected, [])


def test_an_aleph_deletion_without_001_finds_its_record(tmp_path):
    def lines(number, *fields):
        fields = ("LDR   L 00000nam^a2200000^c^4500", *fields)
        return "".join(f"{number:09} {field}\n" for field in fields)

    library = Library(tmp_path)
    library.index(
        lines(1, "001   L 000000002", "24510 L $$aStays")
        + lines(2, "001   L b2", "24510 L $$aGoes")
        + lines(3, "24510 L $$aMisspelt")
    )
    library.index(lines(2, "DEL   L $$aY") + lines(3, "24510 L $$aMended"))
    assert library.titles() == {"000000002": "Stays", "000000003": "Mended"}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    book = marc("1", "245 10 $aNachsommer", "100 1  $aStifter, Adalbert", "852    $aDE-1$hA 1")
    return index_records(tmp_path_factory.mktemp("inputs") / "catalog", [book])


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built, tmp_path / "catalog")


SETTINGS = """
[site]
logo = "missing.png"
templates = "own"
our_libraries = ["DE1"]
[libraries]
de-1 = "Zentrale"
[sources.Main]
[sources.main]
record_url = "https://example.org/{ID}"
suppress_fields = [{tag = "852b"}]
"""
NAMED = ("sources.Main", '"852b"', "{ID}", '"DE1"', "libraries.de-1", "missing.png", "bse.html")


@pytest.fixture
def library(folder):
    save(folder, next(iter(BROKEN)))
    library = Library(folder.parent)
    library.configure(SETTINGS)
    return library


def times_named(text):
    warnings = [line for line in text.splitlines() if "warning" in line]
    return [sum(entry in line for line in warnings) for entry in NAMED]


@pytest.mark.parametrize("command", ["index", "rebuild", "status"])
def test_a_command_names_the_settings_that_cannot_be_meant(library, command):
    files = [library.export("Titel\nWitiko\n"), "--source", "gifts"] if command == "index" else []
    run = library.run(command, *files)
    assert (run.status, times_named(run.err)) == (0, [1] * len(NAMED))
    if run.report:
        reported = (f"{p['scope']}: {p['reason']}" for p in run.report["problems"])
        assert times_named("\n".join(reported)) == [1] * len(NAMED)


def test_serve_names_them_once_and_serves(library):
    command = [*COMMAND, *library.arguments("serve", "--port", 0)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, cwd=ROOT, **pipes) as server:
        try:
            address = server.stdout.readline().partition(" at ")[2].split()[0]
            with urlopen(f"{address}search") as response:
                assert "Nachsommer" in response.read().decode()
        finally:
            server.terminate()
        errors = server.stderr.read()
    assert (times_named(errors), errors.count("missing.png")) == ([1] * len(NAMED), 1)


def save(folder, template):
    (folder / "own").mkdir(exist_ok=True)
    (folder / "own/base.html").write_text(template, encoding="utf-8")
    with (folder / "werkschau.toml").open("a") as settings:
        settings.write("\n" if settings.tell() else '[site]\ntemplates = "own"\n')


@pytest.mark.parametrize(("template", "cause"), BROKEN.items())
def test_a_broken_template_leaves_the_last_good_one(folder, caplog, template, cause):
    save(folder, GOOD)
    with visiting(folder) as client:
        for _ in range(2):
            save(folder, template)
            assert texts(page(client, "/?lang=de"), "footer") == ["Open until six"]
        assert texts(page(client, "/nowhere", 404), "footer") == ["Open until six"]
        assert cause in caplog.text
        save(folder, GOOD.replace("six", "ten"))
        assert texts(page(client, "/"), "footer") == ["Open until ten"]


def test_an_edit_is_not_seen_before_the_settings_are_saved(folder):
    save(folder, GOOD)
    with visiting(folder) as client:
        (folder / "own/base.html").write_text("{% if %}")
        assert texts(page(client, "/?lang=de"), "footer") == ["Open until six"]


def test_a_folder_that_has_gone_leaves_the_last_good_templates_and_styles(folder):
    (folder / "own/static").mkdir(parents=True)
    (folder / "own/static/custom.css").write_text("h1 { color: teal }")
    save(folder, "\ufeff" + GOOD)
    with visiting(folder) as client:
        (folder / "werkschau.toml").write_text('site.templates = "gone"')
        assert texts(page(client, "/"), "footer") == ["Open until six"]
        assert client.get("/").text.lower().startswith("<!doctype")
        assert "teal" in client.get("/static/custom.css").text
        (folder / "werkschau.toml").write_text("")
        assert "six" not in client.get("/").text


@pytest.mark.parametrize("template", [next(iter(BROKEN)), GOOD.replace("Open", "{{ 1 / 0 }}")])
def test_with_no_good_template_of_its_own_a_site_serves_the_built_in_pages(
    folder, caplog, template
):
    def pages():
        with visiting(folder) as client:
            work = work_url(client, 1)
            urls = [
                "/",
                "/search",
                "/advanced",
                "/browse/name",
                "/facets/library",
                "/records/main/1",
            ]
            return [texts(page(client, url), "body") for url in (*urls, work, f"{work}/why")]

    built_in = pages()
    save(folder, template)
    assert pages() == built_in
    assert sum(record.levelname == "ERROR" for record in caplog.records) == 1
