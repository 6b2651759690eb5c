"""The names that `werkschau` exports."""

import re

import pytest
from starlette.testclient import TestClient

import werkschau
from tests.needs import ROOT
from tests.werkschau.operating import books, marc

MANUAL = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("spelled", [str, lambda path: path, lambda path: [str(path)]])
def test_one_path_or_several(library, spelled):
    report = werkschau.index_files(str(library.catalog), spelled(library.export(books(2))))
    assert (report.read, report.indexed, report.has_rejections) == (2, 2, False)


def test_python_the_command_and_the_site_answer_alike(library):
    library.index(books(2), marc("c", "Roman", "041 __ $acze"))
    with werkschau.open_catalog(library.catalog) as catalog:
        found = catalog.search("roman", language=["cze", "fre"])
        [hit] = found["works"]
        with TestClient(werkschau.create_app(catalog)) as client:
            assert client.get("/api/search?q=roman&language=cze&language=fre").json() == found
            assert client.get(f"/api/works/{hit['id']}").json() == catalog.work(hit["id"])
        assert catalog.work("nosuchwork") is None
    flags = ["--language", "cze", "--language", "fre", "--json"]
    assert library.run("search", "roman", *flags).json == found


def test_an_open_catalogue_follows_the_runs(library):
    library.index(books(3))
    with werkschau.open_catalog(library.catalog) as catalog:
        werkschau.delete_records(library.catalog, ["b1"])
        assert catalog.search()["total"] == 2
        assert werkschau.rebuild(library.catalog).works == 2


def test_failures_are_exceptions_that_say_why(library):
    with pytest.raises(werkschau.CatalogError, match="no catalogue"):
        werkschau.open_catalog(library.catalog)
    with pytest.raises(werkschau.WerkschauError, match="does not exist"):
        werkschau.index_files(library.catalog, ["missing.mrc"])
    library.index(books(3))
    with pytest.raises(werkschau.RefusedError) as refusal:
        werkschau.index_files(library.catalog, [library.export(books(1))], replace=True)
    assert refusal.value.report.removed == 2
    with werkschau.open_catalog(library.catalog) as catalog:
        with pytest.raises(werkschau.RequestError) as mistake:
            catalog.search(year_from="soon")
        assert mistake.value.parameter == "year_from"


def test_the_manual_names_every_export():
    assert [name for name in werkschau.__all__ if f"`{name}" not in MANUAL] == []


def test_the_manuals_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sample_data").symlink_to(ROOT / "sample_data")
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert "Kafka, Franz" in capsys.readouterr().out
