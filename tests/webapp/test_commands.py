"""`show` and `export` say what the pages say."""

import pytest
from click.testing import CliRunner

import werkschau
from indexer.query.catalog import Catalog
from tests.needs import shared
from tests.webapp.exports.corpus import essentials
from tests.webapp.real_records import ALL_FOLDERS, WHOLE_CORPUS
from tests.webapp.sites import link, page, text, texts, visiting
from werkschau.commands import export, show

SETTINGS = """
[site]
base_url = "https://example.org"
[libraries]
DBF = "Frankfurt"
"""
RECORDS = ["970846126", "00155925", "00004510", "972782109", "972768815", "972768890"]


def output(module, catalog, *arguments):
    result = CliRunner().invoke(module.command, [*arguments, "--catalog", str(catalog)])
    assert result.exit_code == 0, result.output
    return result.stdout


@pytest.fixture(scope="module")
def six(tmp_path_factory):
    folder = tmp_path_factory.mktemp("six") / "catalog"
    werkschau.index_files(folder, [shared("examples/six-records.mab")], workers=1)
    (folder / "werkschau.toml").write_text(SETTINGS)
    with visiting(folder) as client:
        yield client


def test_the_papers_examples_on_the_pages(six):
    assert texts(page(six, "/search"), "h1") == ["3 works"]
    [amerika] = page(six, "/search?q=Amerika").cssselect(".hit")
    assert sorted(texts(amerika, ".version b")) == ["Czech", "German", "German (Spoken word)"]
    assert texts(amerika, ".shelfmark") == ["2004 A 67787"]
    for query in ("Nezvestny", "&language=cze"):
        assert texts(page(six, f"/search?q={query}"), ".hit h2, .repair") == ["Amerika"]
    czech_audio = "search?language=cze&carrier=audio"
    assert six.get(f"/api/{czech_audio}").json()["total"] == 0
    [notice] = texts(page(six, f"/{czech_audio}"), ".repair")
    assert notice.startswith("Nothing was found with all your filters.")
    [serbian] = page(six, "/search?q=Untergang+des+Abendlandes").cssselect(".hit")
    [volume] = serbian.cssselect(".volumes .edition")
    assert texts(volume, ".imprint, .shelfmark") == ["2003", "F 2003 A 3996"]


@pytest.mark.parametrize("record_id", RECORDS)
def test_show_prints_the_words_of_the_record_page(six, record_id):
    def shown(form):
        arguments = (record_id, "--as", form, "--locale", "de")
        return output(show, six.app.state.catalog.path, *arguments).split()

    record = page(six, f"/records/main/{record_id}", headers={"Accept-Language": "de"})
    assert shown("header") == text(record.cssselect("h1")[0]).split()
    assert shown("isbd") == text(record.get_element_by_id("isbd")).split()
    rows = zip(texts(record, "#layers dt"), texts(record, "#layers dd"), strict=True)
    layers = " ".join(shown("layers"))
    assert [label for label, value in rows if f"{label}: {value}" not in layers] == []
    whole = page(six, f"/sets/main/{record_id}", headers={"Accept-Language": "de"})
    # The page names the language, of which the specified display gives the code.
    names = {"ger": "Deutsch", "cze": "Tschechisch", "fre": "Französisch", "srp": "Serbisch"}
    named = [names.get(word, word) for word in shown("fields")]
    assert named == " ".join(texts(whole, "dt, dd")).split()


@pytest.mark.parametrize("form", ["short", "full"])
def test_show_prints_the_entry_of_a_list(six, form):
    results = page(six, link(page(six, "/search?q=Propast"), f"{form.title()} titles"))
    entry = " ".join(texts(results, ".edition > .title, .edition > .imprint bdi"))
    assert (
        output(show, six.app.state.catalog.path, "972768815", "--as", form).split() == entry.split()
    )


def described(folder):
    with Catalog(folder) as catalog, catalog.snapshot() as snapshot:
        records = (record for edition in snapshot.all_editions() for record in edition.records)
        return {r.record.id: essentials(r) for r in records}


@pytest.mark.parametrize("name", ALL_FOLDERS if WHOLE_CORPUS else ["mab/mpdl-dlc", "marc/marc4j"])
def test_indexing_the_mods_of_a_corpus_source_gives_it_again(tmp_path, name):
    first, second, mods = tmp_path / "first", tmp_path / "second", tmp_path / "export.xml"
    werkschau.index_files(first, [shared(f"corpus/{name}")], workers=1)
    mods.write_text(output(export, first, "--as", "mods"), encoding="utf-8")
    werkschau.index_files(second, [mods], workers=1)
    before = described(first)
    assert before
    assert described(second) == before
