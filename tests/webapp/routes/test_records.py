import pytest
from lxml import etree

from indexer.model.description import RecordKey
from indexer.query.catalog import Catalog
from tests.webapp.sites import index_records, link, marc, page, text, texts, visiting
from webapp import displays


def test_the_page_has_the_words_of_the_displays(sample, sample_catalog):
    with Catalog(sample_catalog) as catalog, catalog.snapshot() as snapshot:
        volume, _ = snapshot.record(RecordKey("main", "100056"))
        shown = displays.Shown(volume, snapshot.ancestors(volume))
    record = page(sample, "/records/main/100056")
    assert texts(record, "h1 span") == displays.header(shown, "en")
    isbd = displays.isbd(shown, "en", "http://testserver/records/main/100056")
    assert record.get_element_by_id("isbd").text == isbd
    for name, sections in (("fields", displays.fields), ("layers", displays.layers)):
        stated = [row for section in sections(shown, "en") for row in section.rows]
        named = {("Language", "srp"): "Serbian"}
        rows = [named.get((row.label, row.text), row.text) for row in stated]
        rows += [number.value for number in volume.work.classes if name == "fields"]
        assert [dd.text_content() for dd in record.cssselect(f"#{name} dd")] == rows


@pytest.mark.parametrize("view", ["records", "sets"])
def test_languages_are_named_in_the_readers_language(site, view):
    client = site([marc("1", "041 0  $aeng$ager", "245 10 $aWitiko", language="eng")])
    for locale, label, names in (
        ("en", "Language", "English, German"),
        ("de", "Sprache", "Englisch, Deutsch"),
    ):
        shown = page(client, f"/{view}/main/1?lang={locale}")
        labels = shown.cssselect("#fields dt, .set-view dt")
        assert [text(dt.getnext()) for dt in labels if text(dt) == label] == [names]


def test_the_source_record(sample):
    assert "Nezvěstný" in texts(page(sample, "/records/main/100004"), "#source td")


def test_names_subjects_and_series_are_links(sample):
    record = page(sample, "/records/main/100002")
    folders = {text(a): a.get("href").split("/")[1] for a in record.cssselect("#fields a")}
    assert folders["Kafka, Franz"] == "names"
    assert folders["Auswanderer"] == "subjects"
    assert folders["Süddeutsche Zeitung Bibliothek"] == "series"


@pytest.mark.parametrize("record_id", ["a/b", "a b", "oai:x:1", "http://x//y/", "50%?#", "ü/../x"])
def test_any_id_has_a_page(site, record_id):
    client = site([marc(record_id, "245 10 $aWitiko")])
    record = page(client, link(page(client, "/search"), "Witiko", ".edition a"))
    assert record_id in texts(record, "#fields dd")
    assert "Witiko" in client.get(link(record, "RIS")).text


def test_references_to_take_away(sample):
    record = page(sample, "/records/main/100004")
    files = {name: sample.get(link(record, name, "aside a")) for name in ("RIS", "BibTeX", "MODS")}
    assert files["RIS"].text.startswith("TY  - BOOK")
    assert files["BibTeX"].headers["content-disposition"] == 'attachment; filename="100004.bib"'
    assert etree.fromstring(files["MODS"].content).findtext(".//{*}recordIdentifier") == "100004"
    assert sample.get(link(record, "CSL-JSON")).json()[0]["title"].startswith("Nezvěstný")
    assert record.cssselect(".Z3988")[0].get("title").startswith("ctx_ver=Z39.88-2004")


def test_a_provisional_record_says_so(site):
    client = site([marc("1", "245 10 $aWitiko", leader="00000nam a22000008c 4500")])
    assert "provisional record" in text(page(client, "/records/main/1"))
    assert "Provisional record" in texts(page(client, "/search"), ".tag")


def test_vufinds_addresses_redirect(site, folder):
    client = site([marc("1", "245 10 $aWitiko"), marc("2", "245 10 $aNachsommer")])
    for url in ("/Record/1", "/Record/1/Holdings"):
        moved = client.get(url, follow_redirects=False)
        assert (moved.status_code, moved.headers["location"]) == (301, "/records/main/1")
    assert client.get("/Record/3").status_code == 404
    index_records(folder, [marc("2", "245 10 $aBergkristall")], source="other")
    assert sorted(texts(page(client, "/Record/2"), ".hit h2")) == ["Bergkristall", "Nachsommer"]


def test_the_set_view_is_a_page_without_links_that_leads_back(sample):
    results = "/search?q=buddenbrooks&titles=full"
    view = page(sample, page(sample, results).cssselect("a[data-overlay]")[0].get("href"))
    assert not view.cssselect(".set-view a")
    assert [each for each in texts(view, "dd") if "Rara" in each] == [
        f"Universitätsbibliothek Musterstadt, Sondersammlungen: Rara 919-{n}" for n in (1, 2)
    ]
    assert link(view, "Close").startswith(f"{results}&open=")


@pytest.mark.parametrize("back", ["//example.org", "https://example.org", "/\\example.org", "x"])
def test_the_set_view_leads_back_to_this_site_only(sample, back):
    view = page(sample, "/sets/main/100030", params={"back": back})
    assert link(view, "Close") == "/records/main/100030"


def test_the_specifications_set_shows_its_four_volumes_in_order(corpus_catalog):
    expected = [f"Dt 9 Aa 14 Q [{number}]" for number in (1, 2, 3, 4)]
    with visiting(corpus_catalog) as client:
        view = page(client, "/sets/mab-mpdl-dlc/42916")
        assert [each for each in texts(view, "dd") if each.startswith("Dt 9")] == expected
        assert texts(page(client, "/records/mab-mpdl-dlc/42916"), "#volumes .shelfmark") == expected
