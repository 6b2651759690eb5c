"""Harvests that lost a record, settings that failed in silence, and templates that gave a 500."""

import shutil

import pytest

import werkschau
from tests.needs import shared
from tests.webapp.sites import index_records, marc, page, texts, visiting, work_url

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


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    book = marc("1", "245 10 $aNachsommer", "100 1  $aStifter, Adalbert", "852    $aDE-1$hA 1")
    return index_records(tmp_path_factory.mktemp("inputs") / "catalog", [book])


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built, tmp_path / "catalog")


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
